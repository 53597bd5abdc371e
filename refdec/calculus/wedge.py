"""The wedge product, for whichever sides its factors are on."""

from refdec.calculus.primal_wedge import primal_wedge
from refdec.errors import MismatchError
from refdec.topology.form import Form, check_forms
from refdec.topology.graded import check_same_complex


def wedge(first: Form, second: Form, variant: str = "natural") -> Form:
    """α ∧ β. The variants are "natural" (Definition 13.8) and "metric" (Definition 8.1)."""
    check_forms("wedge", first, second)
    check_same_complex(first, second, "wedge")
    if first.dual or second.dual:
        raise MismatchError(f"cannot wedge a {first.kind} and a {second.kind}: primal and dual do not mix")
    return primal_wedge(first, second, variant)
