"""d and the natural wedge commute with pull-back by every simplicial map (Definitions 13.6, 13.8).

The value of either side on a simplex σ involves f on σ alone. There f is a product of elementary maps:
swaps of two vertices in a row, merges of two vertices in a row, and inclusions of a facet. Pull-back
turns products into products, so it is enough to check those maps on one simplex, with an indeterminate
on each face of the target. This is done up to dimension 6 for d, and 5 for the wedge.
"""

import pytest

from refdec.theorems.statements.wedge import natural_d, natural_wedge

each_theorem = pytest.mark.parametrize("theorem", [natural_d, natural_wedge], ids=lambda s: s.name)


@each_theorem
def test_proved(theorem):
    assert theorem().scope == "for all complexes"


@each_theorem
def test_refuted_if_the_pull_back_forgets_orientation(theorem, monkeypatch):
    monkeypatch.setattr("refdec.topology.simplicial_map.oriented", lambda s: (tuple(sorted(s)), 1))
    assert not theorem()


def test_refuted_by_a_wrong_sign_in_the_wedge(wedge_with_a_wrong_sign):
    assert not natural_wedge()
