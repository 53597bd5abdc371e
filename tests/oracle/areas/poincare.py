"""Seeded faults in potentials and cones."""

from tests.oracle.areas import _topology_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer


def fault(name, kind, old, new):
    return Fault(name, kind, mutant(floats, old, new))


FAULTS = [
    fault(
        "takes dual d for a plain transpose",
        "potential-sign",
        "(-1) ** (k + 1) * space.d(k).T",
        "space.d(k).T",
    ),
    fault(
        "returns a least-squares potential",
        "ignores-hole",
        "not np.allclose(matrix @ solution, given)",
        "False",
    ),
    fault(
        "checks connectedness alone",
        "ignores-hole",
        "sum(count for _, count in betti(mesh))",
        "betti(mesh)[0][1]",
    ),
    fault("subtracts the mean", "cone-apex", "h = h - h[space.cells(0).index((apex,))]", "pass"),
    fault(
        "gives up where no face is free",
        "cone-collapse",
        "h = np.linalg.pinv(space.d(k), SMALL)",
        "h = np.linalg.pinv(space.d(k), SMALL) * (k == 0 or 1 in abs(space.d(space.n - 1)).sum(axis=0))",
    ),
    fault("leaves tiles in ascending order", "cone-sign", "np.sign(share)", "1"),
    fault("sorts the carried simplices", "cone-sign", "[phi[v] for v in t]", "sorted(phi[v] for v in t)"),
    fault("adds p[v₀, σ] in every degree", "cone-sign", "(-1) ** len(face) * parity(old)", "parity(old)"),
    fault(
        "keeps only the tile at the apex",
        "cone-tiles",
        "for t, share in tiles.items()]",
        "for t, share in tiles.items() if apex in t]",
    ),
    fault(
        "does not check that the tiles fill the cone",
        "cone-tiles",
        "abs(sum(map(abs, tiles.values())) - 1) > SMALL",
        "False",
    ),
    fault("accepts any base on the boundary", "cone-base", "centre not in s or ", ""),
    fault("accepts a base inside", "cone-base", 'in mesh["cells"]) != 1', 'in mesh["cells"]) < 1'),
]
