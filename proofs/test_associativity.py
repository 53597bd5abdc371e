"""Both wedges are associative on closed forms (Lemma 8.3), and neither is on all forms (§8).

A closed form on a complex restricts to a closed form on each simplex. So it is enough to take one
(k+l+m)-simplex, and on it the general solutions of dα = dβ = dγ = 0, which are linear in some
indeterminates. For the metric wedge, the weights of each face are further indeterminates that sum to 1.
The associator is then the zero polynomial. This is done for every triple of degrees with k + l + m ≤ 6.
"""

from fractions import Fraction

import pytest

from refdec.theorems.statements.wedge import (
    associative,
    associative_closed,
    associative_closed_metric,
    associative_metric,
)

each_theorem = pytest.mark.parametrize(
    "theorem", [associative_closed, associative_closed_metric], ids=lambda s: s.name
)


@each_theorem
def test_proved_for_closed_forms(theorem):
    assert theorem().scope == "for all complexes"


@pytest.mark.parametrize("claim", [associative, associative_metric], ids=lambda s: s.name)
def test_false_for_general_forms(claim):
    """On an edge, a function acts by its mean. If f is 1 at one end, f² has the mean ½, and not ½ · ½."""
    assert claim().counterexample.value == Fraction(1, 2) - Fraction(1, 4)


@each_theorem
def test_refuted_by_a_wrong_sign(theorem, wedge_with_a_wrong_sign):
    assert not theorem()


@each_theorem
def test_refuted_by_a_wrong_weight(theorem, wedge_with_a_wrong_weight):
    assert not theorem()
