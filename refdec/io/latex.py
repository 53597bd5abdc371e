"""`latex`: any exact value as LaTeX."""

from collections.abc import Mapping
from typing import Any

from refdec.errors import RefdecError, quoted
from refdec.exact.convert import number
from refdec.exact.latex import matrix_latex, number_latex
from refdec.exact.matrix import Matrix
from refdec.geometry.latex import field_latex, vector_latex
from refdec.geometry.vector_field import VectorField
from refdec.io.results import as_matrix, unpacked
from refdec.topology.cells import CellComplex
from refdec.topology.chain import Chain
from refdec.topology.form import Form
from refdec.topology.graded import Graded
from refdec.topology.latex import chain_latex, form_latex


def latex(value: Any) -> str:
    """A number, sequence of numbers, matrix, chain, form or vector field as LaTeX for math mode.

    The result needs no package. Matrices, forms and fields are labelled by simplex.
    """
    if isinstance(value, Chain):
        return chain_latex(value)
    if isinstance(value, Form):
        return form_latex(value)
    if isinstance(value, VectorField):
        return field_latex(value)
    if isinstance(value, CellComplex):
        raise RefdecError(f"latex takes values on a mesh, not {quoted(value)} itself: draw gives its TikZ")
    if isinstance(value, Matrix | Graded | Mapping):
        return matrix_latex(as_matrix(value))
    items = unpacked(value)
    if not isinstance(items, list):
        return number_latex(number(value))
    if items and all(isinstance(unpacked(row), list) for row in items):
        return matrix_latex(as_matrix(items))
    return vector_latex([number(entry) for entry in items])
