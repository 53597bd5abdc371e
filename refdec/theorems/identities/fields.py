"""Identities of vector fields and the remaining products (§§7–10).

With generic forms and fields these cost milliseconds for each cell. So on a large mesh they are checked
on a patch of it, taken as a mesh of its own, and the line says how many cells that is.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import islice

from refdec.calculus.extrusion import OverlapError
from refdec.errors import ZeroDualVolumeError
from refdec.geometry.mesh import Mesh
from refdec.theorems import field_defects as defects
from refdec.theorems.identity import Identity, Inapplicable, expect_zero, needs_flat_mesh, needs_mesh
from refdec.topology.complex import Complex

_PATCH = 48
# The cost of one cell by dimension, where a triangle's is 4.
_COST = {1: 2, 2: 4, 3: 5, 4: 32, 5: 192}


def _needs_points(complex: Complex) -> Mesh:
    mesh = needs_mesh(complex)
    if mesh.points is None:
        raise Inapplicable("the mesh has lengths and no points")
    return mesh


def _needs_triangles(complex: Complex) -> Mesh:
    if complex.dimension != 2:
        raise Inapplicable("the cells are not triangles")
    return needs_mesh(complex)


def _patch(mesh: Mesh, cells: int) -> Mesh:
    """So many cells around a vertex of the highest valence, or the mesh if it has no more."""
    n = mesh.dimension
    if len(mesh.cells) <= cells:
        return mesh
    valences = Counter(vertex for cell in mesh.cells for vertex in cell)
    chosen = [mesh.cofaces(max(mesh.vertices, key=valences.__getitem__), n)[0]]
    for top in islice(chosen, cells):
        chosen += [other for facet in mesh.faces(top) for other in mesh.cofaces(facet) if other not in chosen]
    return mesh.submesh(chosen[:cells])


def _identity(
    name: str,
    statement: str,
    source: str,
    differences: Callable[[Mesh], defects.Defects],
    needs: Callable[[Complex], Mesh],
    covered: str,
    cost: int | None = 1,
) -> Identity:
    """`cost` divides the size of the patch. It is 0 for the whole mesh, and None where one cell will do."""

    def check(complex: Complex) -> str:
        mesh = needs(complex)
        if mesh.dimension not in _COST:
            raise Inapplicable(f"it is checked in dimensions 1 to {max(_COST)}")
        part = _patch(mesh, _cells(mesh, cost))
        where = ""
        if part is not mesh:
            size = f"; only on a patch of {len(part.cells)} of the {len(mesh.cells)} cells"
            where = "; on one cell, an affine image of every other" if cost is None else size
        try:
            for case, difference in differences(part):
                expect_zero(difference, case + where)
        except ZeroDualVolumeError as error:
            raise Inapplicable(f"the dual volume of {error.simplex} is 0{where}") from None
        except OverlapError as error:
            raise Inapplicable(str(error)) from None
        return covered + where

    return Identity(name, statement, source, check)


def _cells(mesh: Mesh, cost: int | None) -> int:
    if not cost:
        return 1 if cost is None else len(mesh.cells)
    return max(2, _PATCH * _COST[2] // (cost * _COST[mesh.dimension]))


_ALL = "all degrees"
_SAME = "the same by extrusion"

# fmt: off
IDENTITIES = (
    _identity("de-rham-d", "dR = Rd", "§5",
              partial(defects.de_rham_d, dual=False), _needs_points, "quadratic forms of all degrees", None),
    _identity("whitney-inverse", "RW = I", "§5",
              defects.whitney_inverse, _needs_points, _ALL, None),
    _identity("whitney-d", "dW = Wd", "§5",
              defects.whitney_d, _needs_points, _ALL, None),
    _identity("whitney-wedge", "α∧β = R(Wα ∧ Wβ)", "Definition 13.8",
              defects.whitney_wedge, _needs_points, _ALL, None),
    _identity("whitney-mass", "⟨Rω, M Rω⟩ = ∫|ω|² for constant ω", "§5",
              defects.whitney_mass_of_constants, needs_flat_mesh, _ALL),
    _identity("flat", "♭ is exact on constant fields", "Definition 7.3",
              defects.flat_of_constants, needs_flat_mesh, "primal and dual fields and forms"),
    _identity("sharp", "♯ gives constant fields back", "Definition 7.4, repaired",
              defects.sharp_of_constants, needs_flat_mesh, "to vertices and to top simplices"),
    _identity("divergence-theorem", "⟨∗div X, c⟩ is the flux out of c", "Definition 9.1",
              defects.divergence_theorem, _needs_points, "all dual fields and dual n-chains"),
    _identity("div-grad", "div grad = −Δ", "§9",
              defects.div_grad, _needs_points, "all functions"),
    _identity("curl-grad", "curl grad = 0", "§9",
              defects.curl_grad, _needs_points, "all functions"),
    _identity("cotangent-weights", "|⋆e|/|e| = (cot α + cot β)/2", "§9",
              defects.cotangent_weights, _needs_triangles, "every edge", 0),
    _identity("cotangent-laplacian", "Δ sums differences with those weights", "§9",
              defects.cotangent_laplacian, needs_mesh, "all functions"),
    _identity("dual-wedge-unit", "1∧β = β on dual forms", "Definition 8.2, repaired",
              defects.dual_wedge_unit, needs_mesh, _ALL),
    _identity("dual-wedge-anticommutativity", "α∧β = (−1)^(kl) β∧α on dual forms", "Definition 8.2",
              defects.dual_wedge_commutator, needs_mesh, _ALL),
    _identity("dual-wedge-constants", "∧ is exact on constant dual forms", "Definition 8.2, repaired",
              defects.dual_wedge_of_constants, needs_flat_mesh, _ALL),
    _identity("primal-dual-wedge", "α∧∗β = |V_σ| αβ/|σ|² on V_σ", "Definition 12.1",
              defects.primal_dual_wedge, needs_mesh, _ALL),
    _identity("contraction", "i_X is exact on constant fields and forms", "Lemma 10.2",
              partial(defects.contraction_of_constants, method="algebraic"), needs_flat_mesh,
              "primal and dual forms of all degrees", 2),
    _identity("contraction-extrusion", _SAME, "Lemma 10.1",
              partial(defects.contraction_of_constants, method="extrusion"), needs_flat_mesh,
              "all degrees, X along each axis and one oblique", 2),
    _identity("lie-d", "d£_X = £_X d", "§10",
              partial(defects.lie_d, method="algebraic"), _needs_points,
              "primal and dual forms of all degrees, one field", 2),
    _identity("lie-d-extrusion", _SAME, "Lemma 10.3",
              partial(defects.lie_d, method="extrusion"), needs_flat_mesh, "all degrees, one field", 2),
)
# fmt: on
