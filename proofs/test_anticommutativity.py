"""α ∧ β = (−1)^(kl) β ∧ α, for the metric wedge (Lemma 8.1) and the natural one (Definition 13.8).

The value of either wedge on a (k+l)-simplex involves only the values of α and β on its faces and, for
the metric wedge, the share |σ ∩ ⋆v| / |σ| of each vertex. We make all of these indeterminates, with the
shares summing to 1. A polynomial identity in them holds on every complex, with every metric. This is done
for every pair of degrees with k + l ≤ 8.

refdec collects the (k+l+1)! printed terms before it adds them, so the first theorem checks that nothing
was lost: it writes them all out.
"""

import pytest

from refdec.theorems.statements.wedge import anticommutative, anticommutative_metric, wedge_definitions

each_theorem = pytest.mark.parametrize(
    "theorem", [wedge_definitions, anticommutative, anticommutative_metric], ids=lambda s: s.name
)


@each_theorem
def test_proved(theorem):
    assert theorem().scope == "for all complexes"


@each_theorem
def test_refuted_by_a_wrong_sign(theorem, wedge_with_a_wrong_sign):
    assert not theorem()


@each_theorem
def test_refuted_by_a_wrong_weight(theorem, wedge_with_a_wrong_weight):
    assert not theorem()
