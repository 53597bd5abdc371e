"""The barycentric coordinates λ of a top simplex, and their gradients."""

from collections.abc import Sequence

from refdec.exact.dense import Rows, Vector, combine, subtract
from refdec.exact.minors import cleared, dense_minors
from refdec.exact.scalar import ZERO, Scalar, divide, dot, parity_sign, total
from refdec.geometry.mesh import Mesh
from refdec.topology.simplex import Simplex


def gradients(mesh: Mesh, top: Simplex) -> Sequence[Vector]:
    """∇λ for each vertex of an ascending top simplex. They are tangent to it, and sum to zero."""
    known: dict[Simplex, Sequence[Vector]] = vars(mesh).setdefault("_gradients", {})  # freed with the mesh
    if top not in known:
        edges = mesh.edge_vectors(top)
        if mesh.is_flat():
            others = _inverse(edges)
        else:
            others = [combine(row, edges) for row in _inverse([[dot(u, v) for v in edges] for u in edges])]
        first = combine([-1] * len(others), others) or (ZERO,) * len(mesh.require_points()[0])
        known[top] = [first, *others]
    return known[top]


def gradient_products(mesh: Mesh, top: Simplex) -> list[Vector]:
    """∇λᵢ · ∇λⱼ for each two vertices of an ascending top simplex, from its edge lengths alone."""
    apex, *others = top

    def square(u: int, v: int) -> Scalar:
        return ZERO if u == v else mesh.squared_volume((u, v))

    gram = [[divide(square(apex, u) + square(apex, v) - square(u, v), 2) for v in others] for u in others]
    rows = [(-total(row), *row) for row in _inverse(gram)]
    return [combine([-1] * len(rows), rows) or (ZERO,), *rows]


def barycentric_coordinates(mesh: Mesh, top: Simplex, point: Sequence[Scalar]) -> Vector:
    """λ at a point, or at its orthogonal projection if it is off the simplex's plane."""
    offset = subtract(point, mesh.require_points()[top[0]])
    first, *others = (dot(gradient, offset) for gradient in gradients(mesh, top))
    return (1 + first, *others)


def _inverse(rows: Rows) -> list[Vector]:
    """The columns of the inverse. Cofactors keep rational input in integers until the last step."""
    whole, scale = cleared(rows)
    size = range(len(rows))
    columns = []
    for i in size:
        minors = dense_minors([*whole[:i], *whole[i + 1 :]])
        cofactors = [parity_sign(i + j) * minors.get((*size[:j], *size[j + 1 :]), 0) for j in size]
        determinant = dot(whole[i], cofactors)
        columns.append(tuple([divide(scale * cofactor, determinant) for cofactor in cofactors]))
    return columns
