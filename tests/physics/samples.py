"""Seeded meshes and forms for the tests of §12."""

import random
from fractions import Fraction
from itertools import count

import refdec as rd
from refdec.calculus.generic import generic_form
from refdec.gallery.flat import grid_cells

FRESH = count()


def jittered(*sizes):
    """A grid of simplices with every point moved, so that no dual volume is 0 and some are negative."""
    generator = random.Random(1)
    points, cells = grid_cells(sizes)
    return rd.Mesh([[x + Fraction(generator.randint(-9, 9), 64) for x in point] for point in points], cells)


def sample(complex, degree, seed=0):
    generator = random.Random(seed)
    return complex.form(degree, [generator.randint(-9, 9) for _ in complex.basis(degree)])


def generic(complex, degree, dual=False):
    return generic_form(complex, degree, FRESH, dual)


def function(domain, formula):
    """A formula in the coordinates, at each vertex of a mesh or a product."""
    point = (lambda vertex: domain.points[vertex[0]]) if isinstance(domain, rd.Mesh) else domain.point
    return domain.form(0, [formula(*point(vertex)) for vertex in domain.basis(0)])
