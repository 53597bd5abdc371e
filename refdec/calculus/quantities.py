"""The quantities of a mesh that have names, such as `d0` and `star1`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from refdec.calculus.generic import matrix
from refdec.calculus.operators import codifferential, d, laplacian, star
from refdec.errors import RefdecError, unknown_name
from refdec.exact.matrix import DualCells, Matrix, side_labels
from refdec.exact.scalar import Scalar
from refdec.geometry.mesh import Mesh, require_mesh
from refdec.topology.complex import Complex
from refdec.topology.form import Form

# Each takes a degree, and `dual_` before it for dual forms: `dual_d1` is d on dual 1-forms.
OPERATORS: dict[str, Callable[[Form], Form]] = {
    "d": d,
    "star": star,
    "codifferential": codifferential,
    "laplacian": laplacian,
}

# Each takes the degree of the primal simplices.
VOLUMES: dict[str, Callable[[Mesh, int], tuple[Scalar, ...]]] = {
    "volume": Mesh.volumes,
    "dual_volume": Mesh.dual_volumes,
    "support_volume": Mesh.support_volumes,
}

# Every name is one of these, followed by a degree.
FAMILIES = (
    *OPERATORS,
    *(f"dual_{name}" for name in OPERATORS),
    "boundary",
    *VOLUMES,
    "circumcentre",
    "whitney_mass",
)


class Quantity(NamedTuple):
    """A parsed name: `dual_star1` has the family `star`, degree 1, and is dual."""

    family: str
    degree: int
    dual: bool


def quantity_names(n: int) -> list[str]:
    """Every name that has a meaning on a mesh of dimension n."""
    degrees = {"d": range(n), "codifferential": range(1, n + 1), "boundary": range(1, n + 1)}
    return [f"{name}{k}" for name in FAMILIES for k in degrees.get(name.removeprefix("dual_"), range(n + 1))]


def parse_quantity(name: str, n: int) -> Quantity:
    """The parts of a name, or an error that suggests the nearest one."""
    names = quantity_names(n)
    match = re.fullmatch(r"([a-z_]+)([0-9]+)", name)
    if match is None or name not in names:
        if match and match[1] in FAMILIES:
            raise RefdecError(f"a mesh of dimension {n} has no {name}: the degree is out of range")
        raise unknown_name("quantity", name, names)
    dual = match[1].removeprefix("dual_") in OPERATORS and match[1].startswith("dual_")
    return Quantity(match[1].removeprefix("dual_") if dual else match[1], int(match[2]), dual)


def quantity(complex: Complex, name: str) -> Matrix:
    """A named quantity as a matrix. Volumes are one column, and circumcentres one row each."""
    family, k, dual = parse_quantity(name, complex.dimension)
    if family == "boundary":
        return complex.boundary_matrix(k)
    if family == "d":
        return matrix(d, complex, k, dual=True) if dual else complex.coboundary_matrix(k)
    mesh = require_mesh(complex, name)
    if family == "star" and not dual:
        cells = mesh.simplices(k)
        return Matrix(Matrix.diagonal(mesh.hodge(k)).rows, len(cells), DualCells(cells), cells)
    if family in OPERATORS:
        return matrix(OPERATORS[family], mesh, k, dual=dual)
    if family == "whitney_mass":
        from refdec.calculus.whitney import whitney_mass

        return whitney_mass(mesh, k)
    if family == "circumcentre":
        table = Matrix.from_rows([mesh.circumcentre(simplex) for simplex in mesh.simplices(k)])
    else:
        table = Matrix.from_rows([[value] for value in VOLUMES[family](mesh, k)])
    return Matrix(table.rows, table.shape[1], side_labels(mesh.simplices(k), family == "dual_volume"))
