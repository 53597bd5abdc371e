"""What the tests of §11 share."""

from itertools import count

import refdec as rd
from refdec.calculus.generic import generic_form


def simplices(complex):
    return [simplex for k in range(complex.dimension + 1) for simplex in complex.simplices(k)]


def unit(complex, *vertices):
    """The chain of one oriented simplex."""
    return complex.chain(len(vertices) - 1, {vertices: 1})


def assert_homotopy(p):
    """p∂ + ∂p = I − π on every simplex, and Hd + dH = I − π on every form, with π written out."""
    complex, h = p.complex, p.cocone
    for simplex in simplices(complex):
        c = unit(complex, *simplex)
        expected = c if c.degree else c - unit(complex, p.apex)
        assert p(rd.boundary(c)) + rd.boundary(p(c)) == expected
    for k in range(complex.dimension + 1):
        a = generic_form(complex, k, count())
        expected = a if k else a.with_values(value - a[p.apex] for value in a.values)
        assert h(rd.d(a)) + rd.d(h(a)) == expected == a - h.projection(a)


def assert_certificate(error):
    assert rd.boundary(error.cycle) == 0
    assert rd.pair(error.form, error.cycle) != 0


def squares(complex, k, dual=False):
    """A form with no pattern that would make it closed or exact."""
    return complex.form(
        k, [(i * i + k) % 11 - 3 for i in range(len(complex.form(k, dual=dual).values))], dual=dual
    )
