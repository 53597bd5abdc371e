"""`latex`: any exact value as LaTeX."""

from typing import Any

from refdec.errors import RefdecError, quoted
from refdec.exact.convert import number
from refdec.exact.latex import matrix_latex, number_latex
from refdec.exact.matrix import Matrix
from refdec.geometry.latex import field_latex, vector_latex
from refdec.geometry.vector_field import VectorField
from refdec.io.matrix_market import as_matrix
from refdec.topology.cells import CellComplex
from refdec.topology.chain import Chain
from refdec.topology.form import Form
from refdec.topology.graded import Graded
from refdec.topology.latex import chain_latex, form_latex


def latex(value: Any) -> str:
    """A number, sequence of numbers, matrix, chain, form or vector field as LaTeX for math mode.

    The result needs no package. Matrices, forms and fields are labelled by simplex.
    """
    if isinstance(value, Matrix):
        return matrix_latex(value)
    if isinstance(value, Chain):
        return chain_latex(value)
    if isinstance(value, Form):
        return form_latex(value)
    if isinstance(value, Graded):  # a form on support volumes
        return matrix_latex(as_matrix(value))
    if isinstance(value, VectorField):
        return field_latex(value)
    if isinstance(value, CellComplex):
        raise RefdecError(f"latex takes values on a mesh, not {quoted(value)} itself: draw gives its TikZ")
    if not isinstance(value, list | tuple):
        return number_latex(number(value))
    if value and all(isinstance(row, list | tuple) for row in value):
        return matrix_latex(Matrix.from_rows(value))
    return vector_latex([number(entry) for entry in value])
