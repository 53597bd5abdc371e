"""Tables of numbers as spreadsheets and scripts save them.

The separator is a semicolon, a tab, a comma or spaces. Rows of text above the numbers are a title and a
header, and `#` begins a comment.
"""

import csv
import re
from typing import NamedTuple

from refdec.errors import RefdecError, quoted
from refdec.exact.parse import is_decimal

# What is meant as a number, sound or not: such a row is data, so its faults are reported.
_MEANT_AS_NUMBER = re.compile(
    r"[-+(\s]*(?:[.,]?[0-9][-+*/^()0-9.,e\s]*|(?:[0-9.]+\*)?(?:sqrt|sin|cos)\(.*|nan|inf(?:inity)?|pi)",
    re.IGNORECASE,
)
_COMMENT = re.compile(r"(?:^|\s)#(?!N/A|DIV|NUM|VALUE|REF|NAME).*")  # Those are a spreadsheet's errors.
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_SPELLINGS = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{NO-BREAK SPACE}": " ", "\N{NARROW NO-BREAK SPACE}": " "}
)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    """Rows of one width, with points for decimal commas. `header` is empty if there is none."""

    header: tuple[str, ...]
    rows: list[Row]
    one_column: list[Row] | None = None

    def as_one_column(self) -> "Table | None":
        """The other reading of rows such as `0,5`, as one number each, where nothing rules it out."""
        return None if self.one_column is None else Table((), self.one_column)


def parse_table(text: str) -> Table:
    declared = re.match(r'"?sep=(.)"?\s*\n', text)  # Excel's way to name the separator
    lines = [_COMMENT.sub("", line) for line in text.translate(_SPELLINGS).split("\n")]
    numbered = [
        (n, line) for n, line in enumerate(lines, 1) if line.strip(' \t,;"') and not (declared and n == 1)
    ]
    if not numbered:
        raise RefdecError("the file is empty")
    separator = declared[1] if declared else _separator([line for _, line in numbered])
    rows = [Row(number, _cells(line, separator, number)) for number, line in numbered]
    start = next((i for i, row in enumerate(rows) if any(map(_MEANT_AS_NUMBER.fullmatch, row.cells))), None)
    if start is None:
        raise RefdecError("the file has no row of numbers")
    heading, data = rows[start - 1].cells if start else [], rows[start:]
    joined = (
        _joined(data, numbered[start:]) if separator == "," and not declared and len(heading) != 2 else None
    )
    if joined and ("".join(heading).lower() == "value" or _is_ragged_by_whole_values(data)):
        return Table(tuple(heading[:1]), joined)
    header, data = _squared(heading, data)
    return Table(header, _with_points(data, separator), joined)


def _separator(lines: list[str]) -> str:
    """Decided by the last row, which is data where the first may be a title."""
    last = re.sub('"[^"]*"', "x", lines[-1]).strip(" ")
    if ";" in last:
        return ";"
    if "\t" in last.strip() and not re.search(r",\s|\s,", last):
        return "\t"
    words = last.split()
    if len(words) > 1 and all(is_decimal(word.replace(",", ".")) for word in words) and ", " not in last:
        return " "
    return ","


def _cells(line: str, separator: str, number: int) -> list[str]:
    if separator == " " and '"' not in line:
        return line.split()
    try:
        cells = (
            next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if '"' in line
            else line.split(separator)
        )
    except csv.Error as error:
        raise RefdecError(f"line {number}: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _joined(data: list[Row], lines: list[tuple[int, str]]) -> list[Row] | None:
    """The rows as one column with decimal commas, if each can be read so and one has a comma."""
    texts = [line.strip() for _, line in lines]
    if not any("," in text for text in texts) or not all(
        re.fullmatch(r"[-+]?[0-9]+(,[0-9]+)?([eE][-+]?[0-9]+)?", text) for text in texts
    ):
        return None
    return [Row(row.line, [text.replace(",", ".")]) for row, text in zip(data, texts)]


def _is_ragged_by_whole_values(data: list[Row]) -> bool:
    """Whether only some rows have a comma, and not because a numbered row has lost its value."""
    firsts = [row.cells[0] for row in data]
    counting = [str(number) for number in range(len(data) + 1)]
    return {len(row.cells) for row in data} == {1, 2} and firsts not in (counting[:-1], counting[1:])


def _squared(heading: list[str], data: list[Row]) -> tuple[tuple[str, ...], list[Row]]:
    """The header and the rows without any empty columns at the left. A ragged row is refused."""
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in data)
    first = data[0]
    for row in data:
        if len(row.cells) != len(first.cells):
            raise RefdecError(
                f"line {row.line} has {len(row.cells) - margin} columns, "
                f"but line {first.line} has {len(first.cells) - margin}"
            )
    header = tuple(heading[margin:]) if len(heading) == len(first.cells) else ()
    return header, [Row(row.line, row.cells[margin:]) for row in data] if margin else data


def _with_points(data: list[Row], separator: str) -> list[Row]:
    """The rows with decimal commas as points, unless a comma or a point might mark thousands."""
    cells = [(row.line, cell) for row in data for cell in row.cells]
    commas = [(line, cell) for line, cell in cells if "," in cell and is_decimal(cell.replace(",", "."))]
    if not commas:
        return data
    line, cell = commas[0]
    if points := [pair for pair in cells if "." in pair[1]]:
        raise RefdecError(
            f"line {line} has {quoted(cell)} and line {points[0][0]} has {quoted(points[0][1])}: "
            "use one decimal mark, and none for thousands"
        )
    if separator != ";" and all(_MAYBE_THOUSANDS.fullmatch(cell) for _, cell in commas):
        raise RefdecError(
            f"line {line}: the comma in {quoted(cell)} may mark decimals or thousands; use a point"
        )
    changed = {cell: cell.replace(",", ".") for _, cell in commas}
    return [Row(row.line, [changed.get(cell, cell) for cell in row.cells]) for row in data]
