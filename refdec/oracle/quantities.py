"""The named quantities of a mesh under any conventions."""

from refdec.calculus.generic import matrix
from refdec.calculus.operators import d, star
from refdec.calculus.quantities import FAMILIES, Quantity, parse_quantity, quantity, quantity_names
from refdec.errors import RefdecError, quoted, unknown_name
from refdec.exact.matrix import Matrix
from refdec.exact.scalar import parity_sign
from refdec.oracle.conventions import Conventions
from refdec.oracle.duals import reweighted
from refdec.oracle.tables import is_integer
from refdec.topology.complex import Complex

_WEIGHTS = ("duals", "top_orientation")


def switches_of(family: str) -> tuple[str, ...]:
    """The switches that can change a family of quantities."""
    return {
        "d": ("dual_d",),
        "boundary": ("dual_d",),
        "star": _WEIGHTS,
        "codifferential": (*_WEIGHTS, "dual_d"),
        "laplacian": (*_WEIGHTS, "laplacian"),
        "stiffness": (*_WEIGHTS, "laplacian"),
        "dual_volume": ("duals",),
        "support_volume": ("duals",),
    }.get(family, ())


def parse(name: str, n: int) -> Quantity:
    """As `parse_quantity`, which does not know `stiffness0` and its like."""
    stiffnesses = [f"stiffness{k}" for k in range(n)]
    if name in stiffnesses:
        return Quantity("stiffness", stiffnesses.index(name), False)
    if name.rstrip("0123456789") not in FAMILIES:
        raise unknown_name("quantity", name, [*quantity_names(n), *stiffnesses])
    if name in FAMILIES:
        raise RefdecError(f"the quantity needs a degree, as in {name}1")
    return parse_quantity(name, n)


def evaluate(complex: Complex, wanted: Quantity, conventions: Conventions) -> Matrix:
    """A quantity's matrix. Under every convention δ is the adjoint of d, and ∂ its transpose."""
    family, degree, dual = wanted
    if not is_integer(degree) or not isinstance(dual, bool):
        raise RefdecError(f"degree is a whole number and dual true or false, not {quoted((degree, dual))}")
    conventions = conventions.restricted(switches_of(family))
    weighted, n = reweighted(complex, conventions), complex.dimension
    if family == "boundary" and dual:
        complex.check_degree(degree)
        return evaluate(complex, Quantity("d", degree - 1, True), conventions).T
    if family == "stiffness":
        # d∗d maps to dual forms; the sign makes it dᵀ∗d, which is ∗δd.
        result = parity_sign(degree + 1) * matrix(lambda form: d(star(d(form))), weighted, degree)
    else:
        result = quantity(weighted, f"{'dual_' if dual else ''}{family}{degree}")
    flipped = conventions.laplacian == "negative"
    if dual and family in ("d", "codifferential"):
        k = n - degree + (family == "codifferential")  # The dual d in question acts on duals of k-simplices.
        exponent = {"primal-degree": k, "dual-degree": n - k, "transpose": 0}[conventions.dual_d]
        flipped = (exponent - k) % 2 == 1
    return -result if flipped else result
