"""The barycentric coordinates λ of a top simplex, and their gradients."""

from collections.abc import Sequence

from refdec.exact.dense import Vector, combine, solve, subtract
from refdec.exact.scalar import ZERO, Scalar, divide, dot, total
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


def _inverse(rows: Sequence[Sequence[Scalar]]) -> list[Vector]:
    """The columns of the inverse."""
    columns = solve(rows, [[int(i == j) for j in range(len(rows))] for i in range(len(rows))])
    assert columns is not None, "a mesh has no degenerate cell"
    return columns
