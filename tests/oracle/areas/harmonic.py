"""Seeded faults in harmonic forms."""

from tests.oracle.areas import _topology_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer


def fault(name, kind, old, new):
    return Fault(name, kind, mutant(floats, old, new))


FAULTS = [
    fault(
        "uses the graph Laplacian", "harmonic-metric", "= space.weights(k)", "= np.ones(len(space.cells(k)))"
    ),
    fault("drops the weights' signs", "harmonic-metric", "= space.weights(k)", "= abs(space.weights(k))"),
    fault("weights dual forms like primal ones", "harmonic-metric", "1 / weights", "weights"),
    fault(
        "finds no harmonic part",
        "harmonic-part",
        "given - closed, closed - exact",
        "given - exact, 0 * exact",
    ),
    fault("solves a singular system", "harmonic-degenerate", "rank(gram) < len(gram)", "False"),
]
