"""The boundary of a dual cell (Definition 5.8) needs the sign (−1)^(k+1).

Definition 3.7 makes ⋆σᵏ a chain of the circumcentric subdivision, so its boundary is already determined.
For even k the printed sum is the negative of that boundary.

⋆σ is a sum over the top simplices at σ, with signs that depend on no length. A face of it lies inside
one top simplex, or between two, or in the boundary of the mesh, where the paper leaves it out. So one
simplex and one pair of neighbours settle each dimension, here 1 to 4.
"""

from refdec.theorems.statements.derivative import dual_boundary, dual_boundary_printed


def test_the_printed_sum_has_the_wrong_sign_at_a_vertex():
    assert dual_boundary_printed().counterexample.value == 1 - (-1)


def test_the_repair_is_proved():
    assert dual_boundary().scope == "for all oriented meshes"


def test_refuted_if_the_sign_is_always_minus(monkeypatch):
    monkeypatch.setattr("refdec.topology.chain.parity_sign", lambda exponent: -1)
    assert not dual_boundary()
