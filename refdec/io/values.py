"""Forms and vector fields from JSON and CSV.

A CSV file does not say how it is laid out. So each layout is tried, and exactly one result must come of it.
"""

import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeAlias, TypeVar

from refdec.errors import MismatchError, RefdecError, RefdecWarning, SimplexError, quoted
from refdec.exact.parse import parse_decimal
from refdec.geometry.mesh import Mesh, require_mesh
from refdec.geometry.vector_field import VectorField
from refdec.io.decimals import Reading, Written, written_number
from refdec.io.decode import Decoder
from refdec.io.json_text import parsed
from refdec.io.read import extension
from refdec.io.table import Row, Table, parse_table
from refdec.io.text import Path, at_line, naming, prefixed, read_text
from refdec.topology.complex import Complex
from refdec.topology.form import Form
from refdec.topology.simplex import Simplex, vertex_tuple

Value = TypeVar("Value", Form, VectorField)
# One way to read a table: its name, and a function that gives the result and how many rows were left out.
Layout: TypeAlias = tuple[str, Callable[[], tuple[Value, int]]]


def read_form(
    path: Path,
    mesh: Complex | None = None,
    degree: int | None = None,
    *,
    dual: bool | None = None,
    numbers: str = "decimal",
    tolerance: Any = None,
) -> Form:
    """A form from JSON or CSV: its values in basis order, or each after the vertices of its simplex.

    The mesh, the degree and the side may be left out where the file shows them, and must agree with it
    where it states them. `numbers` and `tolerance` are those of `refdec.read`.
    """
    reading, text = Reading(numbers, tolerance), read_text(path)
    if mesh is not None and not isinstance(mesh, Complex):
        raise RefdecError(f"read_form takes a mesh or a complex second, not {quoted(mesh)}")
    if mesh is not None and degree is not None:
        mesh.check_degree(degree)
    with naming(path):
        if _is_json(path, text):
            return _from_json(Form, text, Decoder(reading, mesh), {"degree": degree, "dual": dual})
        if mesh is None:
            raise RefdecError("a CSV file has no mesh: give one")
        return _only_result(path, list(_form_layouts(_table(text), mesh, degree, bool(dual), reading)))


def read_vector_field(
    path: Path,
    mesh: Mesh | None = None,
    *,
    dual: bool | None = None,
    numbers: str = "decimal",
    tolerance: Any = None,
) -> VectorField:
    """A field from JSON or CSV: its vectors in basis order, or each after its vertex or top simplex."""
    reading, text = Reading(numbers, tolerance), read_text(path)
    if mesh is not None:
        require_mesh(mesh, "a vector field").require_points("a vector field")
    with naming(path):
        if _is_json(path, text):
            return _from_json(VectorField, text, Decoder(reading, mesh), {"dual": dual})
        if mesh is None:
            raise RefdecError("a CSV file has no mesh: give one")
        return _only_result(path, list(_field_layouts(_table(text), mesh, dual, reading)))


def _is_json(path: Path, text: str) -> bool:
    return extension(path) == "json" or (extension(path) != "csv" and text.lstrip()[:1] in ("{", "["))


def _from_json(kind: type[Value], text: str, decoder: Decoder, wanted: dict[str, Any]) -> Value:
    stated = {key: value for key, value in wanted.items() if value is not None}
    noun = "form" if kind is Form else "vector field"
    with parsed(text) as document:
        body = {"values": document} if isinstance(document, list) else document
        found = decoder.document(body, noun.replace(" ", "-"), stated)
    results = found.values() if isinstance(found, dict) else [found]
    candidates = [result for result in results if isinstance(result, kind)]
    fitting = [item for item in candidates if all(getattr(item, key) == stated[key] for key in stated)]
    if len(fitting) == 1:
        return fitting[0]
    if len(candidates) == 1:
        asked = ", ".join(f"{key}={value}" for key, value in stated.items())
        raise MismatchError(f"the file holds a {candidates[0].kind}, where one with {asked} is needed")
    raise RefdecError(f"the file holds {len(fitting)} {noun}s that fit, and not one")


def _table(text: str) -> Table:
    """The table without the nameless column of row numbers that pandas and R write first."""
    table = parse_table(text)
    labels = [row.cells[0] for row in table.rows]
    counting = [str(number) for number in range(len(labels) + 1)]
    if table.header[:1] == ("",) and labels in (counting[:-1], counting[1:]):
        return Table(table.header[1:], [Row(row.line, row.cells[1:]) for row in table.rows])
    return table


def _only_result(path: Path, layouts: Sequence[Layout[Value]]) -> Value:
    """The result of the layouts that fit, if they agree. If none does, the first one's error."""
    results: list[tuple[str, Value, int]] = []
    errors = []
    for name, attempt in layouts:
        try:
            results.append((name, *attempt()))
        except RefdecError as error:
            errors.append(error)
    if not results:
        raise errors[0]
    name, result, missing = results[0]
    for other_name, other, _ in results[1:]:
        if other != result:
            raise RefdecError(f"the file is ambiguous: it reads as {name}, and also as {other_name}")
    if missing:
        notice = f"{path}: no row for {missing} of the {len(result.basis)} simplices, which get 0"
        warnings.warn(notice, RefdecWarning, stacklevel=3)
    return result


def _form_layouts(
    table: Table, mesh: Complex, degree: int | None, dual: bool, reading: Reading
) -> Iterator[Layout[Form]]:
    names = [name.lower() for name in table.header]
    rows = table.rows
    if "value" in names[:-1]:
        column = names.index("value")
        rows = [Row(line, [*cells[:column], *cells[column + 1 :], cells[column]]) for line, cells in rows]
    width = len(rows[0].cells)
    if width > 1:
        yield (
            "simplices and values (a header such as `vertex,value` says so)",
            partial(_labelled_form, rows, mesh, degree, dual, reading),
        )
    listed = partial(_listed_form, mesh=mesh, degree=degree, dual=dual, reading=reading)
    if width == 1:
        yield "a column of values", partial(listed, rows)
    elif len(rows) == 1 and "value" not in names:
        yield (
            "a row of values (write them as a column)",
            partial(listed, [Row(rows[0].line, [cell]) for cell in rows[0].cells]),
        )
    if column_table := table.as_one_column():
        yield "values with decimal commas (the header `value` says so)", partial(listed, column_table.rows)


def _labelled_form(
    rows: Sequence[Row], mesh: Complex, degree: int | None, dual: bool, reading: Reading
) -> tuple[Form, int]:
    if degree is None:
        with at_line(rows[0].line):
            k = len(_simplex(rows[0].cells[:-1])) - 1
    else:
        k = mesh.dimension - degree if dual else degree
    simplices = _simplices(rows, 1, mesh, k)
    values = [value for (value,) in reading.rows(_numbers(rows, 1))]
    form = mesh.form(mesh.dimension - k if dual else k, dict(zip(simplices, values)), dual=dual)
    return form, len(form.basis) - len(rows)


def _listed_form(
    rows: Sequence[Row], mesh: Complex, degree: int | None, dual: bool, reading: Reading
) -> tuple[Form, int]:
    values = [value for (value,) in reading.rows(_numbers(rows, 1))]
    if degree is None:
        counts = mesh.counts[::-1] if dual else mesh.counts
        if counts.count(len(values)) != 1:
            raise RefdecError(f"give the degree: there are {len(values)} values, for {mesh.counts} simplices")
        degree = counts.index(len(values))
    return mesh.form(degree, values, dual=dual), 0


def _field_layouts(
    table: Table, mesh: Mesh, dual: bool | None, reading: Reading
) -> Iterator[Layout[VectorField]]:
    columns, dimension = len(table.rows[0].cells), len(mesh.require_points()[0])
    widths = [dimension]
    if dimension == 2 and columns > 2:  # Like the points, vectors in the plane may come with z = 0.
        last = table.header[-1].lower()[-1:] if table.header else ""
        widths = {"z": [3], "y": [2]}.get(last, [2, 3])
    sides = [dual] if dual is not None else [False, True] if mesh.is_flat() else [True]
    for width in sorted(widths, key=lambda width: width != columns):
        for side in sides:
            name = f"a {'dual' if side else 'primal'} field of {width} components"
            hint = "give `dual`" if len(widths) == 1 else "give `dual`, and a header that ends in y or z"
            yield f"{name} ({hint})", partial(_field, table.rows, width, mesh, side, reading)
    if dimension == 1 and (column_table := table.as_one_column()):
        for side in sides:
            yield "values with decimal commas", partial(_field, column_table.rows, 1, mesh, side, reading)


def _field(
    rows: Sequence[Row], width: int, mesh: Mesh, dual: bool, reading: Reading
) -> tuple[VectorField, int]:
    k = mesh.dimension if dual else 0
    is_labelled = len(rows[0].cells) > width
    simplices = _simplices(rows, width, mesh, k) if is_labelled else mesh.simplices(k)
    vectors = reading.rows(_numbers(rows, width))
    try:
        field = mesh.vector_field(dict(zip(simplices, vectors)) if is_labelled else vectors, dual=dual)
    except SimplexError as error:
        lines = [row.line for row, simplex in zip(rows, simplices) if set(simplex) == set(error.simplex)]
        raise (prefixed(error, f"line {lines[0]}") if lines else error) from None
    return field, len(field.basis) - len(rows)


def _numbers(rows: Sequence[Row], width: int) -> list[list[Written]]:
    """The last columns."""
    numbers = []
    for line, cells in rows:
        try:
            if "" in cells:
                raise RefdecError("a cell is empty")
            numbers.append(list(map(written_number, cells[-width:])))
        except RefdecError as error:
            raise prefixed(error, f"line {line}") from None
    return numbers


def _simplices(rows: Sequence[Row], width: int, mesh: Complex, k: int) -> list[Simplex]:
    """The k-simplex that each row names before its last columns."""
    simplices = []
    lines: dict[int, int] = {}
    for line, cells in rows:
        try:
            simplices.append(_simplex(cells[:-width]))
            position, _ = mesh.locate(k, simplices[-1])
            if lines.setdefault(position, line) != line:
                raise SimplexError(
                    f"{simplices[-1]} has a value on line {lines[position]} too", simplices[-1]
                )
        except RefdecError as error:
            raise prefixed(error, f"line {line}") from None
    return simplices


def _simplex(cells: Sequence[str]) -> Simplex:
    """Vertex numbers in columns of their own, or in one such as `(0, 1)`. NumPy writes 2 as `2.0e+00`."""
    vertices = list(map(parse_decimal, re.findall(r"[^][(),\s]+", " ".join(cells))))
    if not vertices or any(vertex.denominator > 1 for vertex in vertices):
        raise RefdecError(f"expected the vertex numbers of a simplex, not {quoted(' '.join(cells))}")
    return vertex_tuple(map(int, vertices))
