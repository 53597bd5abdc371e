"""Faults in the wedges with a dual factor, in contraction and in the Lie derivative."""

from tests.oracle.areas import _fields_products as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault("leaves out the weights", "wedge-weight", mutant(floats, 'if variant != "printed":', "if False:")),
    Fault(
        "counts each distinct term once",
        "wedge-weight",
        mutant(floats, "total += term", "total += term / (factorial(k) * factorial(l))"),
    ),
    Fault(
        "takes one line of Definition 12.1 for another",
        "wedge-weight",
        mutant(
            floats,
            '{"plain": 1, "support": 1 / comb(n, k), "printed": 1 / n}',
            '{"plain": 1 / n, "support": 1 / (n + 1), "printed": 1}',
        ),
    ),
    Fault("lets the factors commute", "wedge-sign", mutant(floats, "swap * factor", "factor")),
    Fault(
        "ignores the orientation",
        "top-orientation",
        mutant(floats, "parity(order + s) * mesh.orientation[top]", "parity(order + s)"),
    ),
    Fault(
        "leaves out the sign of Lemma 10.2",
        "contraction-sign",
        mutant(floats, "(-1) ** (k * (n - k)) * result[s]", "result[s]"),
    ),
    Fault(
        "subtracts d i_X", "contraction-sign", mutant(floats, "inner[s] + change[s]", "inner[s] - change[s]")
    ),
    Fault(
        "reads the cell that the flow comes from",
        "upwind",
        mutant(floats, "middle @ wall >= -slack", "middle @ wall <= slack"),
    ),
    Fault(
        "decides at the centroid of the whole simplex",
        "upwind",
        mutant(
            floats, "for part in split(piece, wall)]\n        total", "for part in [piece]]\n        total"
        ),
    ),
    Fault(
        "counts a flow along a face once for each cell",
        "upwind",
        mutant(floats, "np.mean(readings)", "np.mean(readings) * max(1, len(entered))"),
    ),
    Fault(
        "takes the form to be 0 outside",
        "outflow",
        mutant(floats, "np.mean(readings)", "np.mean(readings) * bool(entered)"),
    ),
]
