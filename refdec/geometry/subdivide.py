"""The barycentric and the edgewise subdivision, in any dimension."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations
from math import factorial
from typing import TypeAlias

from refdec.bounds import limits
from refdec.errors import RefdecError, quoted
from refdec.exact.scalar import Scalar, dot
from refdec.geometry.mesh import Mesh
from refdec.geometry.refinement import Place, Subdivision, check_complex, point_at
from refdec.topology.complex import Complex
from refdec.topology.simplex import Simplex, oriented, permutation_sign

Bag: TypeAlias = tuple[int, ...]  # ascending vertices, perhaps repeated; it stands for their mean
Pattern: TypeAlias = Sequence[tuple[Sequence[Bag], int]]  # cells in the simplex (0, …, n), and their signs


def barycentric_subdivision(complex: Complex) -> Subdivision:
    """Cut each n-simplex into (n+1)! at the barycentres of its faces.

    Old vertices keep their numbers. The barycentres follow the last point, by dimension and in basis order.
    """
    check_complex(complex)
    limits.check("cells", sum(factorial(len(cell)) for cell in complex.maximal_simplices), "this subdivision")
    return _subdivided(complex, [_flag_pattern(len(cell) - 1) for cell in complex.maximal_simplices])


def edgewise_subdivision(complex: Complex, parts: int = 2) -> Subdivision:
    """Cut each edge into equal parts, and each n-simplex into partsⁿ of equal volume (Freudenthal).

    Old vertices keep their numbers. With two parts, the midpoints follow the last point in basis order.
    From dimension 3, the inner edges depend on the numbering of the vertices.
    """
    check_complex(complex)
    if not hasattr(parts, "__index__") or isinstance(parts, bool) or parts < 1:
        raise RefdecError(f"the number of parts must be a whole number of at least 1, not {quoted(parts)}")
    dimensions = [len(cell) - 1 for cell in complex.maximal_simplices]
    limits.check("cells", sum(int(parts) ** n for n in dimensions), "this subdivision")
    return _subdivided(complex, [_edgewise_pattern(n, int(parts)) for n in dimensions])


@cache
def _flag_pattern(n: int) -> Pattern:
    return [
        ([tuple(sorted(order[: count + 1])) for count in range(n + 1)], permutation_sign(order))
        for order in permutations(range(n + 1))
    ]


@cache
def _edgewise_pattern(n: int, parts: int) -> Pattern:
    """The paths of bags that raise one entry from i − 1 to i, once for each i, and stay ascending."""
    paths: list[tuple[list[Bag], Simplex]] = [
        ([bag], ()) for bag in combinations_with_replacement(range(n + 1), parts)
    ]
    for _ in range(n):
        paths = [
            ([*path, _raised(path[-1], i)], (*steps, i))
            for path, steps in paths
            for i in range(1, n + 1)
            if i not in steps and i - 1 in path[-1]
        ]
    return [(path, permutation_sign(steps)) for path, steps in paths]


def _raised(bag: Bag, i: int) -> Bag:
    place = bag.index(i - 1)
    return tuple(sorted((*bag[:place], i, *bag[place + 1 :])))


def _subdivided(coarse: Complex, patterns: Sequence[Pattern]) -> Subdivision:
    """Apply a pattern to each maximal simplex. Fine cells keep the order and the winding of the cells."""
    by_simplex = dict(zip(coarse.maximal_simplices, patterns))
    wound: list[list[Bag]] = []
    for simplex, winding in map(oriented, coarse.cells):
        for corners, sign in by_simplex.get(simplex, ()):
            bags = [tuple([simplex[i] for i in corner]) for corner in corners]
            wound.append(bags if sign == winding else [*bags[1::-1], *bags[2:]])
    points = coarse.points if isinstance(coarse, Mesh) else None
    all_bags = {bag for bags in wound for bag in bags}
    fresh = sorted((bag for bag in all_bags if bag[0] != bag[-1]), key=lambda bag: (len(set(bag)), bag))
    numbers = {bag: bag[0] for bag in all_bags}
    numbers |= {bag: i for i, bag in enumerate(fresh, len(points) if points else coarse.vertices[-1] + 1)}
    weights: dict[int, Place] = {
        numbers[bag]: {vertex: Fraction(count, len(bag)) for vertex, count in Counter(bag).items()}
        for bag in sorted(all_bags, key=numbers.__getitem__)
    }
    cells = [[numbers[bag] for bag in bags] for bags in wound]
    if points:
        fine: Complex = Mesh([*points, *(point_at(weights[numbers[bag]], points) for bag in fresh)], cells)
    elif isinstance(coarse, Mesh):
        edges = {edge for cell in cells for edge in combinations(sorted(cell), 2)}
        lengths = {(u, v): _squared_distance(coarse, weights[u], weights[v]) for u, v in edges}
        fine = Mesh.from_squared_lengths(cells, lengths)
    else:
        fine = Complex(cells)
    return Subdivision.trusted(coarse, fine, weights)


def _squared_distance(mesh: Mesh, start: Place, end: Place) -> Scalar:
    """−Σ uᵢuⱼ|vᵢvⱼ|² over i < j, for the difference u of two places in one simplex."""
    step = {vertex: end.get(vertex, 0) - start.get(vertex, 0) for vertex in {*start, *end}}
    edges = list(combinations(step, 2))
    return dot([-step[i] * step[j] for i, j in edges], map(mesh.squared_volume, edges))
