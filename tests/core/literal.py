"""The paper's definitions as printed, in SymPy and from coordinates. Nothing here calls refdec's geometry."""

from functools import cache
from itertools import combinations, permutations
from math import factorial

import sympy
from sympy.combinatorics import Permutation
from sympy.polys.matrices import DomainMatrix


def parity(items):
    return Permutation([sorted(items).index(item) for item in items]).signature()


def gram(vectors):
    rows = [[sum(x * y for x, y in zip(u, v)) for v in vectors] for u in vectors]
    return DomainMatrix(rows, (len(rows), len(rows)), sympy.QQ)


def minus(head, tail):
    return [x - y for x, y in zip(head, tail)]


def volume(corners):
    edges = [minus(corner, corners[0]) for corner in corners[1:]]
    return sympy.sqrt(sympy.QQ.to_sympy(gram(edges).det())) / factorial(len(edges)) if edges else sympy.S.One


class Literal:
    def __init__(self, points, cells):
        self.points = [[sympy.QQ(x.numerator, x.denominator) for x in point] for point in points]
        self.cells = [tuple(sorted(cell)) for cell in cells]
        self.centre = cache(self.centre)

    def centre(self, simplex):
        """Definition 3.5: the point of the simplex's plane at one distance from all its vertices."""
        origin = self.points[simplex[0]]
        edges = [minus(self.points[vertex], origin) for vertex in simplex[1:]]
        if not edges:
            return origin
        halves = DomainMatrix([[sum(x * x for x in edge) / 2] for edge in edges], (len(edges), 1), sympy.QQ)
        weights = gram(edges).lu_solve(halves).to_list_flat()
        return [x + sum(w * edge[axis] for w, edge in zip(weights, edges)) for axis, x in enumerate(origin)]

    def volume(self, simplex):
        return volume([self.points[vertex] for vertex in simplex])

    def dual_volume_in(self, face, top):
        """Definition 3.7. A step counts negatively if it leads away from the vertex that joins."""
        result = 0
        for joining in permutations(set(top) - set(face)):
            centres = [self.centre(tuple(sorted(face + joining[:i]))) for i in range(len(joining) + 1)]
            sign = 1
            for vertex, before, after in zip(joining, centres, centres[1:]):
                towards = sum(x * y for x, y in zip(minus(after, before), minus(self.points[vertex], before)))
                sign *= 1 if towards > 0 else -1
            result += sign * volume(centres)
        return result

    def hodge(self, face):
        tops = [top for top in self.cells if set(face) <= set(top)]
        return [self.dual_volume_in(face, top) / self.volume(face) for top in tops]

    def simplices(self, k):
        return sorted({face for cell in self.cells for face in combinations(cell, k + 1)})


def wedge(a, b, simplex, weight):
    """Definition 8.1, as a sum over all permutations."""
    k, l = a.degree, b.degree
    terms = (
        parity(order) * weight(order[k]) * a[order[: k + 1]] * b[order[k:]] for order in permutations(simplex)
    )
    return sum(terms) / factorial(k + l)
