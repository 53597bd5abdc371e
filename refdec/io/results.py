"""Named results, as `refdec compute` prints them in text and in LaTeX."""

from typing import Any, NamedTuple

from refdec.calculus.quantities import Quantity
from refdec.exact.digits import format_number
from refdec.exact.matrix import Matrix
from refdec.geometry.vector_field import VectorField
from refdec.io.matrix_market import as_matrix
from refdec.io.plain import listing, matrix_lines
from refdec.topology.graded import Graded

# For each family of quantities: what it is in words, and its symbol.
_FAMILIES = {
    "d": ("d on {side} {k}-forms", r"\mathbf{{d}}_{{{k}}}"),
    "star": ("the diagonal of ∗ on {side} {k}-forms", r"{{\ast}}_{{{k}}}"),
    "codifferential": ("δ on {side} {k}-forms", r"\delta_{{{k}}}"),
    "laplacian": ("Δ on {side} {k}-forms", r"\Delta_{{{k}}}"),
    "boundary": ("∂ on {k}-chains", r"\partial_{{{k}}}"),
    "volume": ("the volumes of the {k}-simplices", r"|\sigma^{{{k}}}|"),
    "dual_volume": ("the signed volumes of the duals of the {k}-simplices", r"|{{\star}}\sigma^{{{k}}}|"),
    "support_volume": ("the signed support volumes of the {k}-simplices", r"|V_{{\sigma^{{{k}}}}}|"),
    "circumcentre": ("the circumcentres of the {k}-simplices", r"c(\sigma^{{{k}}})"),
    "whitney_mass": ("the mass matrix of Whitney {k}-forms", r"M_{{{k}}}"),
}


class Result(NamedTuple):
    """A quantity's matrix, or what an operator gave: a form, a vector field or a number."""

    name: str
    value: Any
    quantity: Quantity | None = None


def quantity_symbol(quantity: Quantity) -> str:
    """A quantity's name in LaTeX."""
    symbol = _FAMILIES[quantity.family][1].format(k=quantity.degree)
    return symbol + r"^{\mathrm{dual}}" if quantity.dual else symbol


def result_text(result: Result) -> str:
    """A heading, and below it the values."""
    _, value, quantity = result
    if not isinstance(value, Matrix | Graded | VectorField):
        return f"{result.name}: {format_number(value)}\n"
    matrix = as_matrix(value)
    if quantity is None:
        lines = listing(matrix, getattr(value, "dual", False)) or ["0"]
    elif quantity.family == "star":
        lines = listing(matrix, quantity.dual, diagonal=True)
    elif matrix.column_labels is None:
        lines = listing(matrix, quantity.dual_rows)
    else:
        lines = matrix_lines(matrix, quantity.dual_rows, quantity.dual)
    return "\n  ".join([_heading(result), *lines]) + "\n"


def result_latex(result: Result) -> str:
    """A displayed equation, after a comment that names it."""
    from refdec.exact.latex import matrix_latex
    from refdec.io.latex import latex

    name, value, quantity = result
    if quantity is None:
        symbol, body = r"\mathrm{" + name.replace("_", r"\_") + "}", latex(value)
    else:
        symbol, body = quantity_symbol(quantity), matrix_latex(value, quantity.dual_rows, quantity.dual)
    return f"% {name}\n\\[\n{symbol} = {body}\n\\]\n"


def _heading(result: Result) -> str:
    name, value, quantity = result
    if quantity is None:
        return f"{name}: {value.kind}"
    words = _FAMILIES[quantity.family][0]
    return f"{name}: {words.format(side='dual' if quantity.dual else 'primal', k=quantity.degree)}"
