"""Faults in the de Rham map and in Whitney forms."""

from tests.oracle.areas import _fields_whitney as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault(
        "integrates by the midpoint rule",
        "quadrature",
        mutant(floats, "return mean / factorial(k)", "return density(corners.mean(0)) / factorial(k)"),
    ),
    Fault(
        "lumps the mass at the vertices",
        "quadrature",
        mutant(
            floats,
            "for weight, node in nodes:",
            "for weight, node in [(1 / (n + 1), at) for _, at in nodes[:-1]]:",
        ),
    ),
    Fault(
        "orients dual cells by the vertex order alone",
        "dual-orientation",
        mutant(floats, "* parity(s + joining)", "** 2 * parity(s + joining)"),
    ),
    Fault("leaves out k!", "whitney-factor", mutant(floats, "return factorial(k) * total", "return total")),
    Fault("adds the terms", "whitney-sign", mutant(floats, "(-1) ** i * weights[v]", "weights[v]")),
]
