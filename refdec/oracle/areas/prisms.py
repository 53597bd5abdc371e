"""Cases for product complexes, and for the Lorentzian star and norm on K × time (§12)."""

from collections.abc import Callable, Iterator
from typing import Any

from refdec.calculus.generic import matrix
from refdec.calculus.operators import codifferential, d, inner, laplacian, star
from refdec.exact.matrix import Matrix
from refdec.exact.scalar import Scalar, dot
from refdec.geometry.mesh import Mesh
from refdec.geometry.product import Product
from refdec.geometry.spacetime import Spacetime
from refdec.oracle.case import Case, make_case
from refdec.oracle.magnitudes import weight_sizes
from refdec.oracle.meshes import MESHES
from refdec.oracle.operator import Operator, Questions
from refdec.oracle.specimen import sample_form
from refdec.oracle.tables import MATRIX, MEASURES, SCALAR
from refdec.oracle.tolerance import largest
from refdec.physics.actions import lorentzian_star
from refdec.topology.form import Form

TIMES = (0, 0.5, 2)

FAULT_KINDS = {
    "product-sign": "the sign (−1)^dim(σ) in the boundary of σ × τ is missing",
    "product-weight": "the Hodge weight of σ × τ is not the product of its factors' weights",
    "product-operator": "the codifferential has the wrong sign on a product",
    "causality": "the causality sign is missing, or is on the wrong cells",
    "lorentzian-square": "the Lorentzian star of dual forms has the other variant's sign",
    "lorentzian-factor": "the Lorentzian inner product has another variant's factor",
}

_PRODUCT = "on the product of the mesh and the mesh `factor`, whose cells are pairs of simplices"
_SPACETIME = "on the mesh times the line of `times`, whose cells are a simplex and [n] or [n, n+1]"
_PAIRS = (
    ("path", "segment-reversed"),
    ("segment", "obtuse-triangle-120"),
    ("acute-triangle", "acute-triangle"),
)
_SPACES = ("path", "obtuse-triangle-012", "acute-tetrahedron")


def _on_products(name: str, symbol: str, definition: str, operator: Callable[[Form], Form]) -> Operator:
    def compute(mesh: Mesh, factor: Mesh, degree: int, dual: bool) -> Matrix:
        return matrix(operator, Product(mesh, factor), degree, dual=dual)

    summary = f"The matrix of {symbol} on primal or `dual` forms of one `degree`, {_PRODUCT}."
    return Operator(f"product_{name}", f"{definition}, §12", summary, compute, MATRIX, integers=operator is d)


def _causality(mesh: Mesh, times: Any, degree: int) -> dict[Any, int]:
    spacetime = Spacetime(mesh, times)
    return {cell: spacetime.causality(cell) for cell in spacetime.form(degree).basis}


def _star(mesh: Mesh, times: Any, degree: int, dual: bool, variant: str) -> Matrix:
    return matrix(lambda form: lorentzian_star(form, variant), Spacetime(mesh, times), degree, dual=dual)


def _star_scale(mesh: Mesh, times: Any, degree: int, dual: bool, variant: str) -> float:
    """A dual star divides by weights in space, whose pieces may nearly cancel."""
    k = mesh.dimension + 1 - degree if dual else degree
    weights = Spacetime(mesh, times).hodge(k)
    if not dual:
        return largest(weights)
    spatial = (m for m in (k - 1, k) if 0 <= m <= mesh.dimension)
    loss = largest(size / float(w) for m in spatial for size, w in zip(weight_sizes(mesh, m), mesh.hodge(m)))
    return loss * largest(1 / float(weight) for weight in weights)


def _codifferential(mesh: Mesh, times: Any, degree: int) -> Matrix:
    return matrix(codifferential, Spacetime(mesh, times), degree)


def _norm(mesh: Mesh, times: Any, degree: int, form: Any, variant: str) -> Scalar:
    given = Spacetime(mesh, times).form(degree, form)
    return inner(given, given, variant)


def _norm_scale(mesh: Mesh, times: Any, degree: int, form: Any, variant: str) -> Scalar:
    given = Spacetime(mesh, times).form(degree, form)
    return dot([abs(weight) for weight in given.complex.hodge(degree)], [x * x for x in given.values])


def _degrees(mesh: Mesh, least: int = 0) -> Questions:
    for k in range(least, mesh.dimension + 2):
        yield str(k), {"times": TIMES, "degree": k}


def _star_questions(mesh: Mesh) -> Questions:
    for label, inputs in _degrees(mesh):
        yield label, inputs | {"dual": False, "variant": "printed"}
        for variant in ("printed", "smooth"):
            yield f"dual-{label}-{variant}", inputs | {"dual": True, "variant": variant}


def _norm_questions(mesh: Mesh) -> Questions:
    for label, inputs in _degrees(mesh):
        form = sample_form(Spacetime(mesh, TIMES), inputs["degree"])
        for variant in ("plain", "support", "printed"):
            yield f"{label}-{variant}", inputs | {"form": form, "variant": variant}


PRODUCT_D = _on_products("d", "d", "Definition 5.6", d)
PRODUCT_STAR = _on_products("star", "∗", "Definition 6.1", star)
PRODUCT_CODIFFERENTIAL = _on_products("codifferential", "δ", "Definition 6.2", codifferential)
PRODUCT_LAPLACIAN = _on_products("laplacian", "dδ + δd", "Definition 6.2", laplacian)
CAUSALITY = Operator(
    "causality",
    "Definition 12.4",
    f"The causality sign of each cell of one `degree`, {_SPACETIME}.",
    _causality,
    MEASURES,
    _degrees,
    integers=True,
)
STAR = Operator(
    "lorentzian_star",
    "Definition 12.4",
    f"The matrix of ∗ on primal or `dual` forms of one `degree`, {_SPACETIME}. The `variant` printed has "
    "∗∗ = (−1)^(k(n−k)), and smooth has one more minus on dual forms.",
    _star,
    MATRIX,
    _star_questions,
    scale=_star_scale,
)
CODIFFERENTIAL = Operator(
    "lorentzian_codifferential",
    "Definitions 6.2, 12.4",
    f"The matrix of the Lorentzian adjoint of d, on primal forms of one `degree`, {_SPACETIME}.",
    _codifferential,
    MATRIX,
)
NORM = Operator(
    "lorentzian_norm",
    "Definition 12.5",
    f"The squared Lorentzian norm of a primal `form` of one `degree`, {_SPACETIME}. The `variant` plain has "
    "no factor, support has 1/C(n,k), and printed has 1/n.",
    _norm,
    SCALAR,
    _norm_questions,
    scale=_norm_scale,
)
OPERATORS = [
    *(PRODUCT_D, PRODUCT_STAR, PRODUCT_CODIFFERENTIAL, PRODUCT_LAPLACIAN),
    *(CAUSALITY, STAR, CODIFFERENTIAL, NORM),
]


def _product_cases(name: str, other: str) -> Iterator[Case]:
    product = Product(MESHES[name].mesh, MESHES[other].mesh)
    n = product.dimension
    for dual in (False, True):
        for k in range(n + 1):
            inputs = {"factor": MESHES[other].mesh, "degree": k, "dual": dual}
            label = f"{'dual-' * dual}{k}-times-{other}"
            flags = {PRODUCT_STAR: ["product-weight"], PRODUCT_LAPLACIAN: ["product-weight"]}
            if k < n:
                # The sign shows on σ × τ with σ of odd dimension and τ no vertex.
                cells = product.basis(n - k if dual else k + 1)
                signed = any(len(sigma) % 2 == 0 and len(tau) > 1 for sigma, tau in cells)
                flags[PRODUCT_D] = ["product-sign"] if signed else []
            if k > 0:
                flags[PRODUCT_CODIFFERENTIAL] = ["product-operator"]
            for operator, catches in flags.items():
                yield make_case(operator, label, MESHES[name], inputs, catches)


def _spacetime_cases(name: str) -> Iterator[Case]:
    specimen = MESHES[name]
    for operator in (CAUSALITY, STAR, NORM):
        for label, inputs in operator.ask(specimen.mesh):
            catches = ["causality"]
            if operator is STAR and inputs["dual"]:
                catches.append("lorentzian-square")
            if operator is NORM and inputs["variant"] == "printed":
                catches.append("lorentzian-factor")
            yield make_case(operator, label, specimen, inputs, catches)
    for label, inputs in _degrees(specimen.mesh, 1):
        yield make_case(CODIFFERENTIAL, label, specimen, inputs, ["causality"])


def cases() -> Iterator[Case]:
    for pair in _PAIRS:
        yield from _product_cases(*pair)
    for name in _SPACES:
        yield from _spacetime_cases(name)
