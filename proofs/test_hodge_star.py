"""∗∗ = (−1)^(k(n−k)) (Lemma 6.1), and δ is the adjoint of d (Definition 6.2).

∗ reads neighbouring simplices, but only to find its diagonal. So we let the diagonal be symbols. The
value of ∗∗α on a cell involves one of them. Each side of ⟨dα, β⟩ = ⟨α, δβ⟩ has one term for each
incidence σ ≺ τ, which involves two. An identity in those symbols holds for any weights that are not 0,
and so on every mesh with no zero dual volume. This is done in dimensions 1 to 4, primal and dual.

So δd is positive semidefinite where the weights are positive. It is the negative of div grad, where §§1
and 9 make the two equal.
"""

import pytest

from refdec.theorems.statements.derivative import adjoint, div_grad_printed, star_twice

each_theorem = pytest.mark.parametrize("theorem", [star_twice, adjoint], ids=lambda s: s.name)


@each_theorem
def test_proved(theorem):
    assert theorem().scope == "for all meshes with no zero dual volume"


@each_theorem
def test_refuted_if_the_sign_of_an_even_exponent_is_wrong(theorem, monkeypatch):
    monkeypatch.setattr("refdec.calculus.operators.parity_sign", lambda exponent: -1)
    assert not theorem()


@each_theorem
def test_refuted_if_the_star_of_a_dual_form_multiplies_by_the_weight(theorem, monkeypatch):
    monkeypatch.setattr("refdec.calculus.operators.divide", lambda value, weight: value * weight)
    assert not theorem()


def test_div_grad_is_not_the_laplacian():
    """On [0, 1], the function with the values 1, 0 has div grad = −2 and δd = 2 at vertex 0."""
    assert div_grad_printed().counterexample.value == -2 - 2
