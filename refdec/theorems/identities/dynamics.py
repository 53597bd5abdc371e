"""Identities of pull-backs, subdivisions and remeshing (§§13 and 14).

Each needs a second complex, which is made from the first. Most cost too much for a large mesh: they then
cover its first cells, and say so.
"""

import random
from collections.abc import Callable
from fractions import Fraction
from itertools import count, product
from math import factorial

from refdec.calculus.generic import generic_form
from refdec.calculus.remesh import transfer_matrix
from refdec.calculus.transport import pullback, pushforward
from refdec.calculus.wedge import wedge
from refdec.errors import UndecidedError
from refdec.exact.dense import Vector, combine
from refdec.exact.matrix import Matrix
from refdec.exact.polynomial import Polynomial
from refdec.geometry.diffeomorphism import Diffeomorphism
from refdec.geometry.mesh import Mesh
from refdec.geometry.realisation import Realisation
from refdec.geometry.refinement import Subdivision
from refdec.geometry.subdivide import barycentric_subdivision, edgewise_subdivision
from refdec.geometry.vector_field import VectorField
from refdec.theorems.identity import Identity, Inapplicable, expect_zero, for_each, needs_mesh
from refdec.topology.complex import Complex
from refdec.topology.simplex import Simplex
from refdec.topology.simplicial_map import SimplicialMap

_CELLS_TO_COLLAPSE = 4
_MOST_DIMENSION = 5
_MOST_DIMENSION_TO_CLIP = 4


def _first_cells(complex: Complex, wanted: int, most_dimension: int) -> tuple[tuple[Simplex, ...], str]:
    """At least one cell, and the words to add if they are not all."""
    if complex.dimension > most_dimension:
        raise Inapplicable(f"it costs too much above dimension {most_dimension}")
    cells = complex.maximal_simplices[: max(wanted, 1)]
    whole = len(complex.maximal_simplices)
    return cells, f"; only on the first {len(cells)} of {whole} cells" if len(cells) < whole else ""


def _map_onto(complex: Complex, collapsed: int) -> SimplicialMap:
    """A map onto a complex, from a shuffled copy in which some cells have a vertex doubled."""
    images = [*complex.vertices, *(cell[0] for cell in complex.maximal_simplices[:collapsed])]
    numbers = random.Random(0).sample(range(len(images)), len(images))
    copies, twins = dict(zip(complex.vertices, numbers)), numbers[len(complex.vertices) :]
    cells = [[copies[vertex] for vertex in cell] for cell in complex.maximal_simplices]
    cells += [[twin, *cell[:-1]] for twin, cell in zip(twins, cells)]
    return SimplicialMap(Complex(cells), complex, dict(zip(numbers, images)))


def _commutes_with_d(matrices: list[Matrix], old: Complex, new: Complex) -> str:
    def check(k: int) -> None:
        before, after = matrices[k + 1] @ old.coboundary_matrix(k), new.coboundary_matrix(k) @ matrices[k]
        if before != after:
            expect_zero(before - after, f"degree {k}")

    return for_each("degree", range(old.dimension), check)


def _pullback_derivative(complex: Complex) -> str:
    f = _map_onto(complex, _CELLS_TO_COLLAPSE)
    matrices = [f.pullback_matrix(k) for k in range(complex.dimension + 1)]
    return _commutes_with_d(matrices, complex, f.source) + "; f shuffles the vertices and collapses cells"


def _pullback_wedge(complex: Complex) -> str:
    n = complex.dimension
    cells, note = _first_cells(complex, 512 // 5**n, _MOST_DIMENSION)
    f = _map_onto(Complex(cells), 1)

    def check(degrees: tuple[int, ...]) -> None:
        fresh = count()
        a, b = (generic_form(f.target, k, fresh) for k in degrees)
        expect_zero(pullback(f, wedge(a, b)) - wedge(pullback(f, a), pullback(f, b)), f"degrees {degrees}")

    return for_each("degrees", (kl for kl in product(range(n + 1), repeat=2) if sum(kl) <= n), check) + note


def _sheared(point: Vector) -> Vector:
    """A linear map that is neither symmetric nor orthogonal."""
    return tuple([-2 * x + y for x, y in zip(point, (*point[1:], 0))])


def _embedded_patch(complex: Complex, wanted: int, most_dimension: int) -> tuple[Mesh, str]:
    """The first cells, with only their own points. Roots cost far more than rationals, so they get fewer."""
    points = needs_mesh(complex).points
    if points is None or not complex.dimension:
        raise Inapplicable("the mesh has no edges" if points else "the mesh has lengths and no points")
    if not all(type(x) is Fraction for point in points for x in point):
        wanted, most_dimension = wanted // 8, most_dimension - 1
    cells, note = _first_cells(complex, wanted, most_dimension)
    return Mesh(points[: max(map(max, cells)) + 1], cells), note


def _pushforward_field(complex: Complex) -> str:
    mesh, note = _embedded_patch(complex, 128 // (complex.dimension + 1), _MOST_DIMENSION)
    f, fresh = Diffeomorphism(mesh, _sheared), map(Polynomial.indeterminate, count())
    frames = map(mesh.edge_vectors, mesh.simplices(mesh.dimension))
    field = VectorField(mesh, [combine([next(fresh) for _ in edges], edges) for edges in frames], dual=True)
    pushed = pushforward(f, field)
    for (top, vector), image, back in zip(field.items(), pushed.vectors, pullback(f, pushed).vectors):
        for found, expected in zip(image + back, _sheared(vector) + vector):
            expect_zero(found - expected, f"the vector at {top}")
    return "every dual field, under a shear" + note


def _subdivisions(complex: Complex) -> str:
    n = complex.dimension
    cells, note = _first_cells(complex, 1536 // (factorial(n + 1) * 2**n), _MOST_DIMENSION_TO_CLIP)
    coarse = Complex(cells)
    for subdivision in (barycentric_subdivision(coarse), edgewise_subdivision(coarse)):
        ups = [subdivision.prolongation(k) for k in range(n + 1)]
        downs = [subdivision.restriction(k) for k in range(n + 1)]
        for k, (up, down) in enumerate(zip(ups, downs)):
            expect_zero(down @ up - Matrix.diagonal([1] * up.shape[1]), f"degree {k}")
        if n:
            _commutes_with_d(ups, coarse, subdivision.fine)
            _commutes_with_d(downs, subdivision.fine, coarse)
    return "every degree, barycentric and edgewise" + note


def _starred(mesh: Mesh) -> Subdivision:
    """Each cell cut into cones from a point off its centre."""
    points, n = list(mesh.require_points()), mesh.dimension
    shares = [Fraction(2 * (i + 1), (n + 1) * (n + 2)) for i in range(n + 1)]
    cells, weights = [], {}
    for top in mesh.simplices(n):
        cells += [(len(points), *facet) for facet in mesh.faces(top)]
        weights[len(points)] = dict(zip(top, shares))
        points.append(combine(shares, [points[vertex] for vertex in top]))
    return Subdivision(mesh, Mesh(points, cells), weights)


def _between_subdivisions(check: Callable[[Subdivision, Subdivision], str]) -> Callable[[Complex], str]:
    """A check on two subdivisions of a mesh, neither of which refines the other."""

    def on(complex: Complex) -> str:
        mesh, note = _embedded_patch(complex, 400 // 5**complex.dimension, _MOST_DIMENSION_TO_CLIP)
        try:
            for first, second in Realisation(mesh).overlapping_cells():
                raise Inapplicable(f"the cells {first} and {second} overlap")
            covered = check(_starred(mesh), edgewise_subdivision(mesh))
        except UndecidedError:
            raise Inapplicable("how its cells intersect depends on the values of symbols") from None
        return f"{covered}, between two subdivisions{note}"

    return on


def _remesh_derivative(old: Subdivision, new: Subdivision) -> str:
    matrices = [transfer_matrix(old.fine, new.fine, k) for k in range(old.coarse.dimension + 1)]
    return _commutes_with_d(matrices, old.fine, new.fine)


def _keeps_integrals(old: Subdivision, new: Subdivision, k: int, variant: str) -> None:
    """The rows of a restriction are the chains that tile each coarse simplex."""
    transfer = transfer_matrix(old.fine, new.fine, k, variant)
    expect_zero(new.restriction(k) @ transfer - old.restriction(k), f"degree {k}")


def _remesh_integrals(old: Subdivision, new: Subdivision) -> str:
    degrees = range(old.coarse.dimension + 1)
    return for_each("degree", degrees, lambda k: _keeps_integrals(old, new, k, "whitney"))


def _remesh_printed(old: Subdivision, new: Subdivision) -> str:
    return for_each("degree", [old.coarse.dimension], lambda k: _keeps_integrals(old, new, k, "printed"))


IDENTITIES = (
    Identity("pullback-d", "f*dα = d f*α", "Definition 13.6", _pullback_derivative),
    Identity("pullback-wedge", "f*(α ∧ β) = f*α ∧ f*β", "Definition 13.8", _pullback_wedge),
    Identity("pushforward-field", "f∗X = Tf·X and f*f∗X = X", "Definitions 13.4, 13.5", _pushforward_field),
    Identity("subdivision", "RP = I, dP = Pd and dR = Rd", "§14", _subdivisions),
    Identity(
        "remesh-d", "remeshing commutes with d", "§14, repaired", _between_subdivisions(_remesh_derivative)
    ),
    Identity(
        "remesh-integrals",
        "remeshing keeps integrals over common chains",
        "§14, repaired",
        _between_subdivisions(_remesh_integrals),
    ),
    Identity(
        "remesh-printed",
        "the printed transfer keeps integrals of n-forms",
        "§14",
        _between_subdivisions(_remesh_printed),
    ),
)
