"""What the areas of the core operators share: the kinds of fault, and operators from named quantities."""

from collections.abc import Callable, Iterator
from typing import Any

from refdec.calculus.quantities import Quantity
from refdec.exact.scalar import permutation_sign
from refdec.geometry.mesh import Mesh
from refdec.oracle.conventions import DEFAULT, Conventions
from refdec.oracle.duals import reweighted, windings
from refdec.oracle.magnitudes import row_scales
from refdec.oracle.meshes import MESHES
from refdec.oracle.operator import Operator, Questions
from refdec.oracle.quantities import evaluate, switches_of
from refdec.oracle.specimen import Specimen
from refdec.oracle.tables import MATRIX, MEASURES, Layout
from refdec.topology.complex import Complex

FAULT_KINDS = {
    "dual-volume-sign": "a piece of a dual cell that lies beyond a face has the wrong sign or is dropped",
    "top-orientation": "the winding of a top simplex is applied twice or never",
    "edge-reversal": "the result changes when a simplex is listed in another order",
    "incidence-sign": "the alternating signs of the boundary are wrong",
    "operator-sign": "the sign of the inverse star, of the codifferential or of the dual d is wrong",
    "boundary-dual": "dual cells at the mesh's boundary are left out or completed",
    "laplacian-kernel": "constants are not in the Laplacian's kernel",
    "laplacian-term": "one of the Laplacian's two terms is missing or has the wrong sign",
    "cotangent": "cotangent weights are clamped or halved",
    "volume-factor": "a volume lacks a factorial, a binomial or a square root",
    "unit-volume": "a vertex, or the dual of a top simplex, has a volume other than 1",
    "star-direction": "the ratio of the dual to the primal volume is upside down",
    "wrong-centre": "another point stands in for a circumcentre",
    "basis-order": "values are listed in another order than their simplices",
    "label-order": "an order is taken from a set of vertex numbers",
    "unused-vertex": "a point that no cell uses shifts the numbering or gets a value",
    "non-manifold": "a face is assumed to lie in at most two cells",
    "embedding": "coordinates past the mesh's own dimension are ignored",
    "absolute-epsilon": "a fixed small number is added or compared with, so the result depends on scale",
    "cancellation": "digits are lost on a thin cell or far from the origin",
    "wedge-weight": "the wedge's weights or normalisation are wrong",
    "wedge-sign": "a term of a product has the wrong sign or reads the wrong face",
    "inner-weight": "the inner product has the wrong weights or factor",
    "accepts-invalid": "input that has no answer gets one",
}
INNER_VARIANTS = ("plain", "support", "printed")


def quantity_operator(
    name: str, definition: str, summary: str, degrees: Callable[[int], range], keys: Layout = MATRIX
) -> Operator:
    """The operator for a family of quantities, whose degrees in dimension n are `degrees(n)`."""
    integers = name in ("d", "boundary")
    sided = keys == MATRIX and name != "stiffness"

    def compute(mesh: Complex, degree: int, dual: bool = False, conventions: Conventions = DEFAULT) -> Any:
        result = evaluate(mesh, Quantity(name, degree, dual), conventions)
        if keys == MATRIX:
            return result
        rows = zip(mesh.simplices(degree), result.tolist())
        return {simplex: row[0] if keys == MEASURES else row for simplex, row in rows}

    def scale(mesh: Mesh, degree: int, dual: bool = False, conventions: Conventions = DEFAULT) -> float:
        return max(row_scales(mesh, Quantity(name, degree, dual), conventions))

    def questions(mesh: Complex) -> Questions:
        for dual in (False, True) if sided else (False,):
            for degree in degrees(mesh.dimension):
                if sided:
                    yield f"{side(dual)}-{degree}", {"degree": degree, "dual": dual}
                else:
                    yield str(degree), {"degree": degree}

    return Operator(
        name, definition, summary, compute, keys, questions, integers, scale=scale, switches=switches_of(name)
    )


def side(dual: bool) -> str:
    return "dual" if dual else "primal"


def every_degree(n: int) -> range:
    return range(n + 1)


def held(conditions: dict[str, Any]) -> Iterator[str]:
    """The kinds of fault whose condition holds."""
    return (kind for kind, condition in conditions.items() if condition)


def has_odd_cell(complex: Complex) -> bool:
    """Whether a top simplex was given in an odd order."""
    return any(permutation_sign(cell) < 0 for cell in complex.cells if len(cell) > complex.dimension)


def has_negative_cell(mesh: Mesh) -> bool:
    return mesh.is_flat() and -1 in windings(mesh)


def metric_specimens() -> list[Specimen]:
    return [specimen for specimen in MESHES.values() if "no-metric" not in specimen.tags]


def weight_faults(specimen: Specimen, k: int) -> dict[str, Any]:
    """The kinds of fault that the Hodge weights of the k-simplices show."""
    mesh, n = specimen.mesh, specimen.mesh.dimension
    if k == n:
        return {}
    weights = mesh.hodge(k)
    holders = dict(zip(mesh.simplices(n - 1), map(len, mesh.boundary_matrix(n).rows)))
    return {
        "dual-volume-sign": weights != reweighted(mesh, Conventions(duals="unsigned")).hodge(k),
        "wrong-centre": n > 1 and len(set(mesh.squared_volumes(1))) > 1,
        "boundary-dual": k == n - 1 and any(holders[s] == 1 and w for s, w in zip(holders, weights)),
        "non-manifold": k == n - 1 and max(holders.values()) > 2,
        "cotangent": (n, k) == (2, 1),
        "unused-vertex": "unused-point" in specimen.tags,
    }
