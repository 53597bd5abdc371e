"""One saved matrix against the exact one. Each row has its own tolerance, so one sliver hides no fault."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from refdec.calculus.quantities import Quantity
from refdec.errors import RefdecError, SimplexError
from refdec.exact.digits import format_number
from refdec.exact.matrix import Matrix
from refdec.geometry.mesh import Mesh, require_mesh
from refdec.oracle.compare import describe_gap, worst_gap
from refdec.oracle.conventions import Conventions
from refdec.oracle.diagnosis import diagnose
from refdec.oracle.magnitudes import row_scales
from refdec.oracle.matrix_files import Saved
from refdec.oracle.quantities import evaluate, switches_of
from refdec.oracle.tables import MATRIX, MEASURES, VECTORS, Key, Layout, canonical, tabulate
from refdec.oracle.tolerance import LOOSEST, cell_conditioning, largest, raw_bound
from refdec.topology.complex import Complex
from refdec.topology.simplex import Simplex

_FEWEST_DIGITS_TO_MENTION = 4


class Difference(NamedTuple):
    """`problem` is None if every entry is within its bound. `loose` rows have a bound too wide to judge."""

    problem: str | None
    diagnosis: str
    rows: int
    loose: int


def compare_saved(
    complex: Complex,
    wanted: Quantity,
    readings: Sequence[Saved],
    orders: Sequence[Sequence[Simplex]],
    conventions: Conventions,
    precision: str,
) -> Difference:
    """Compare a matrix whose simplices of each dimension are in basis order, or as one of `orders` lists."""
    exact = evaluate(complex, wanted, conventions)
    layout = (
        MATRIX
        if exact.column_labels is not None
        else VECTORS
        if wanted.family == "circumcentre"
        else MEASURES
    )
    got = _keyed(complex, exact, layout, readings, orders, wanted.family == "star")
    values = _table(exact, layout)
    expected = {key: float(value) for key, value in values.items()}
    bounds, loose = _row_bounds(complex, wanted, exact, conventions, precision)

    def allowed(key: Key) -> float:
        return bounds.get(key[0], 0.0)

    def agrees(other: Conventions) -> bool:
        try:
            matrix = evaluate(complex, wanted, other)
        except RefdecError:  # Under those conventions a dual volume is 0.
            return False
        limits, _ = _row_bounds(complex, wanted, matrix, other, precision)
        doubles = {key: float(value) for key, value in _table(matrix, layout).items()}
        return worst_gap(doubles, got, lambda key: limits.get(key[0], 0.0)) is None

    gap = worst_gap(expected, got, allowed)
    if gap is None:
        return Difference(None, "", exact.shape[0], loose)
    text = format_number(values.get(gap.key, 0))
    problem = describe_gap(gap, text, expected.get(gap.key, 0.0), {gap.key: 0.0} | got, allowed(gap.key))
    diagnosis = _rounding(expected, got, allowed, readings[0].digits)
    diagnosis = (
        diagnosis or diagnose(expected, got, allowed, conventions, switches_of(wanted.family), agrees).text
    )
    return Difference(problem, diagnosis, exact.shape[0], loose)


def _table(exact: Matrix, layout: Layout) -> dict[Key, Any]:
    if layout != MEASURES:
        return tabulate(exact, layout)
    return tabulate(dict(zip(exact.row_labels or (), (row.get(0, 0) for row in exact.rows))), layout)


def _rounding(
    expected: dict[Key, float], got: dict[Key, float], allowed: Callable[[Key], float], digits: int | None
) -> str:
    """Whether the file merely has too few digits."""
    if digits is None or digits < _FEWEST_DIGITS_TO_MENTION:
        return ""
    if worst_gap(
        expected, got, lambda key: allowed(key) + 10.0 ** (1 - digits) * abs(expected.get(key, 0.0))
    ):
        return ""
    return f"equal to the {digits} digits that the file holds: save 17, or pass --precision float32"


def _keyed(
    complex: Complex,
    exact: Matrix,
    layout: Layout,
    readings: Sequence[Saved],
    orders: Sequence[Sequence[Simplex]],
    diagonal: bool,
) -> dict[Key, float]:
    """The entries of the first reading whose shape fits, under their simplices."""
    given = _checked_orders(complex, orders)
    for (height, width), entries, *_ in readings:
        if (layout == MEASURES or diagonal) and 1 in (height, width):  # a vector, lying or standing
            height, width = height * width, height * width if diagonal else 1
            entries = {(i + j, i + j if diagonal else 0): value for (i, j), value in entries.items()}
        rows = _labels(complex, exact.row_labels or (), height, given)
        columns: Sequence[Any] | None = range(width) if width == exact.shape[1] else None
        if layout == MATRIX:
            columns = _labels(complex, exact.column_labels or (), width, given)
        elif layout == VECTORS and (width, exact.shape[1]) == (3, 2):  # The mesh has dropped z = 0.
            columns = range(width)
        if rows is not None and columns is not None:
            keys = (canonical((rows[i], columns[j])[: len(layout)], layout) for i, j in entries)
            return {key: sign * value for (key, sign), value in zip(keys, entries.values())}
    shape = readings[0].shape
    hint = ": it may be the transpose" if shape[::-1] == exact.shape else ""
    raise RefdecError(f"the file is {shape[0]} by {shape[1]}, not {exact.shape[0]} by {exact.shape[1]}{hint}")


def _checked_orders(complex: Complex, orders: Sequence[Sequence[Simplex]]) -> dict[int, Sequence[Simplex]]:
    given: dict[int, Sequence[Simplex]] = {}
    for order in orders:
        k = len(order[0]) - 1
        if k in given:
            raise RefdecError(f"the order of the {k}-simplices is given twice")
        listed = {complex.find(simplex)[0] for simplex in order}
        if missing := [simplex for simplex in complex.simplices(k) if simplex not in listed]:
            raise SimplexError(f"the list of {k}-simplices lacks {missing[0]}", missing[0])
        if len(order) > len(listed):
            raise RefdecError(f"the list of {k}-simplices holds one of them twice")
        given[k] = order
    return given


def _labels(
    complex: Complex, basis: Sequence[Simplex], count: int, given: dict[int, Sequence[Simplex]]
) -> Sequence[Simplex] | None:
    """The simplices along one side of the file. Most programs keep a row for a point that no cell uses."""
    k = len(basis[0]) - 1
    if count == len(basis):
        return given.get(k, basis)
    points = getattr(complex, "points", None) or ()
    return (
        [(vertex,) for vertex in range(count)] if k == 0 and k not in given and count == len(points) else None
    )


def _row_bounds(
    complex: Complex, wanted: Quantity, exact: Matrix, conventions: Conventions, precision: str
) -> tuple[dict[Simplex, float], int]:
    """The bound of each row, from the cells round its simplex; and how many are too loose to judge."""
    if wanted.family in ("d", "boundary"):
        return {}, 0
    mesh = require_mesh(complex, wanted.family)
    near = _worst_at_vertices(mesh, cell_conditioning(mesh, precision))
    if wanted.dual:  # A dual row also divides by the weights of its simplex's neighbours.
        near = _worst_at_vertices(mesh, [max(near[v] for v in top) for top in mesh.simplices(mesh.dimension)])
    bounds, loose = {}, 0
    for simplex, row, scale in zip(exact.row_labels or (), exact.rows, row_scales(mesh, wanted, conventions)):
        scale = max(scale, largest(row.values()))
        bounds[simplex] = raw_bound(precision, max(near[vertex] for vertex in simplex), scale)
        loose += bounds[simplex] > LOOSEST * scale or not math.isfinite(scale)
    return bounds, loose


def _worst_at_vertices(mesh: Mesh, values: Sequence[float]) -> dict[int, float]:
    worst = dict.fromkeys(mesh.vertices, 0.0)
    for top, value in zip(mesh.simplices(mesh.dimension), values):
        for vertex in top:
            worst[vertex] = max(worst[vertex], value)
    return worst
