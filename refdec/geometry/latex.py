"""Vectors and vector fields as LaTeX for math mode."""

from collections.abc import Sequence

from refdec.exact.latex import (
    MOST_NOTEBOOK_ENTRIES,
    array_latex,
    cell_latex,
    check_size,
    displayed,
    number_latex,
)
from refdec.exact.scalar import Scalar
from refdec.geometry.vector_field import VectorField


def vector_latex(vector: Sequence[Scalar]) -> str:
    """A point or a vector, as a row in brackets."""
    entries = ", ".join(map(number_latex, vector))
    return rf"\left({entries}\right)" if r"\frac" in entries else f"({entries})"


def field_latex(field: VectorField) -> str:
    """A vector field as a table, with a row for each vertex or dual vertex."""
    check_size(len(field.vectors))
    rows = [[cell_latex(simplex, field.dual), vector_latex(vector)] for simplex, vector in field.items()]
    return array_latex("c|c", None, rows)


def notebook_latex(field: VectorField) -> str | None:
    """What Jupyter shows, or None where the plain `repr` serves better."""
    if len(field.vectors) > MOST_NOTEBOOK_ENTRIES // 10:
        return None
    return displayed(rf"\text{{{field.kind}:}}\quad {field_latex(field)}")
