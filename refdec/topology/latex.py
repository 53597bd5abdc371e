"""Chains and forms as LaTeX for math mode."""

from refdec.exact.digits import join_terms
from refdec.exact.latex import (
    MOST_NOTEBOOK_ENTRIES,
    array_latex,
    cell_latex,
    check_size,
    displayed,
    multiple_latex,
    number_latex,
)
from refdec.topology.chain import Chain
from refdec.topology.form import Form
from refdec.topology.graded import Graded


def chain_latex(chain: Chain) -> str:
    """A chain as the formal sum of Definition 5.1."""
    return join_terms([multiple_latex(value, cell_latex(cell, chain.dual)) for cell, value in chain.items()])


def form_latex(form: Form) -> str:
    """A form as the table of its values, with a row for each cell."""
    check_size(len(form.values))
    rows = [[cell_latex(cell, form.dual), number_latex(value)] for cell, value in form.items()]
    return array_latex("c|c", None, rows) if rows else "0"


def notebook_latex(value: Graded) -> str | None:
    """What Jupyter shows, or None where the plain `repr` serves better."""
    kind = rf"\text{{{value.kind}:}}\quad "
    if isinstance(value, Chain) and len(value.coefficients) <= MOST_NOTEBOOK_ENTRIES:
        return displayed(kind + chain_latex(value))
    if isinstance(value, Form) and len(value.values) <= MOST_NOTEBOOK_ENTRIES // 10:
        return displayed(kind + form_latex(value))
    return None
