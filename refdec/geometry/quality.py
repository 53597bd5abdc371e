"""Exact tests of a mesh's shape: well-centred, Delaunay, and embedded."""

from collections.abc import Sequence
from itertools import combinations

from refdec.exact.dense import Vector, has_nonnegative_solution
from refdec.exact.scalar import Scalar, sign
from refdec.geometry.boxes import bounding_box, meeting_boxes
from refdec.geometry.metric import Metric
from refdec.topology.simplex import Simplex


def off_centre_simplices(metric: Metric) -> tuple[Simplex, ...]:
    """The simplices, of any dimension, whose circumcentre has a barycentric coordinate ≤ 0."""
    return tuple(
        simplex
        for k in range(2, metric.complex.dimension + 1)
        for simplex, numerators in zip(metric.complex.simplices(k), zip(*metric.numerators[k]))
        if any(sign(numerator) <= 0 for numerator in numerators)
    )


def non_delaunay_facets(metric: Metric) -> tuple[Simplex, ...]:
    """The facets where two neighbours, unfolded flat, have their circumcentres in the wrong order."""
    n = metric.complex.dimension
    # Up to a positive factor of the facet's own, these are the circumcentres' signed heights above it.
    heights: list[list[Scalar]] = [[] for _ in metric.complex.simplices(n - 1)]
    for facets, numerators in zip(metric.complex.facet_columns(n), metric.numerators[n]):
        for facet, numerator, weight in zip(facets, numerators, metric.hodge(n)):
            heights[facet].append(numerator * weight)
    return tuple(
        facet
        for facet, above in zip(metric.complex.simplices(n - 1), heights)
        if any(sign(a + b) < 0 for a, b in combinations(above, 2))
    )


def overlapping_cells(
    points: Sequence[Vector], cells: Sequence[Simplex]
) -> tuple[tuple[Simplex, Simplex], ...]:
    """The pairs of cells whose intersection is not their common face."""
    boxes = [bounding_box([points[vertex] for vertex in cell]) for cell in cells]
    candidates = sorted((cells[i], cells[j]) for i, j in meeting_boxes(boxes, boxes) if i < j)
    return tuple(pair for pair in candidates if _overlap(points, *pair))


def _overlap(points: Sequence[Vector], first: Simplex, second: Simplex) -> bool:
    """Whether a point has barycentric coordinates in both, with weight on a vertex that is not shared."""
    columns: list[list[Scalar]] = [[*points[vertex], 1, int(vertex not in second)] for vertex in first]
    columns += ([*(-x for x in points[vertex]), -1, int(vertex not in first)] for vertex in second)
    rows = list(zip(*columns))
    return has_nonnegative_solution(rows, [0] * (len(rows) - 1) + [1])
