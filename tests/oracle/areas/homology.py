"""Seeded faults in homology."""

from tests.oracle.areas import _topology_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer


def fault(name, kind, old, new):
    return Fault(name, kind, mutant(floats, old, new))


FAULTS = [
    *(
        fault(
            f"takes ranks modulo {p}",
            "homology-field",
            "k: rank(space.d(k))",
            f"k: sum(x % {p} > 0 for x in diagonal(space.d(k)))",
        )
        for p in (2, 3)
    ),
    fault("counts all closed forms", "homology-quotient", " - ranks[k - 1]]", "]"),
    fault(
        "returns all cycles",
        "homology-quotient",
        "kernel(space.d(degree - 1).T, space.d(degree))",
        "kernel(space.d(degree - 1).T)",
    ),
    fault(
        "returns all closed forms",
        "homology-quotient",
        "kernel(space.d(degree), space.d(degree - 1).T)",
        "kernel(space.d(degree))",
    ),
    fault(
        "returns chains that are no cycles",
        "homology-quotient",
        "shortest + space.d(degree)[:1]",
        "shortest + space.d(degree - 1).T[:1]",
    ),
    fault(
        "counts exact products",
        "homology-quotient",
        "rank(np.vstack([cups, exact])) - rank(exact)",
        "rank(np.array(cups))",
    ),
    fault("ignores the subcomplex", "homology-relative", " - closure(subcomplex)", ""),
    fault(
        "keeps the subcomplex's faces",
        "homology-relative",
        "closure(subcomplex)",
        "set(map(tuple, subcomplex))",
    ),
    fault(
        "puts torsion one degree up", "homology-torsion", "diagonal(space.d(k))", "diagonal(space.d(k - 1))"
    ),
    fault("sees only 2-torsion", "homology-torsion", "if order > 1", "if order == 2"),
]
