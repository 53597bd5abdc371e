"""When lengths can be realised by points (§4).

The axioms of a local metric do not embed a simplex: base edges 9 and legs 5 meet them all, and the Gram
determinant is negative. Positive squared volumes do. The proof writes down the points, from the
triangular factor of the Gram matrix, and checks every distance with symbolic lengths.

Example 4.1: four points of a circle, 1 apart in turn and 2 apart across, embed in no R^N. Any four points
have Σ sides² − Σ diagonals² = |v₀ − v₁ + v₂ − v₃|². That is a polynomial identity in one coordinate, and
summing it over the coordinates gives it in every R^N. For the circle the left side is 4 − 8.
"""

from fractions import Fraction

import refdec as rd
from refdec.geometry.metric import Metric
from refdec.theorems.statements.embedding import (
    ARC_LENGTHS,
    axioms_embed,
    circle_has_no_embedding,
    positive_volumes_embed,
)


def test_the_axioms_are_not_enough():
    """The base has the squared area 3·9⁴/16 and the squared circumradius 27, so the height² is 25 − 27."""
    assert axioms_embed().counterexample.value == Fraction(3 * 9**4, 16) * (25 - 27) / 9


def test_positive_volumes_are_enough():
    assert positive_volumes_embed().scope == "for all triangles and tetrahedra"


def test_refuted_if_a_volume_lacks_its_factorial(monkeypatch):
    monkeypatch.setattr(
        Metric, "squared_volume", lambda self, k, i: self.denominators[k][i] * Fraction(1, 2**k)
    )
    assert not positive_volumes_embed()


def test_the_circle_has_no_embedding():
    assert circle_has_no_embedding().scope == "for every N"


def test_refuted_for_four_points_of_a_line(monkeypatch):
    for u, v in ARC_LENGTHS:
        monkeypatch.setitem(ARC_LENGTHS, (u, v), v - u)
    assert not circle_has_no_embedding()


def test_its_local_metric_is_that_of_the_unit_square():
    sides = [(0, 1), (1, 2), (2, 3), (0, 3)]
    circle = rd.Mesh.from_squared_lengths(sides, {side: ARC_LENGTHS[side] ** 2 for side in sides})
    square = rd.Mesh([(0, 0), (1, 0), (1, 1), (0, 1)], sides)
    assert circle.hodge(0) == square.hodge(0) == circle.hodge(1) == square.hodge(1) == (1, 1, 1, 1)
