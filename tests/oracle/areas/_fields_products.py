"""Wedges, contraction and the Lie derivative in floating point, by sums over permutations."""

from collections import defaultdict
from itertools import combinations, permutations
from math import comb, factorial, prod

import numpy as np

from tests.oracle.areas._fields_floats import flat, vertex_means
from tests.oracle.areas._fields_mesh import TINY, Form, ascending, d, others, parity, respond, star
from tests.oracle.areas._fields_whitney import interpolant


def primal_wedge(mesh, a, b, variant):
    k, l = a.degree, b.degree

    def value(s):
        metric = {v: mesh.dual_part((v,), s) / mesh.volume(s) for v in s}
        weights = metric if variant == "metric" else dict.fromkeys(s, 1 / len(s))
        return sum(parity(t) * weights[t[k]] * a[t[: k + 1]] * b[t[k:]] for t in permutations(s)) / factorial(
            k + l
        )

    return Form(mesh, k + l, False, value)


def dual_wedge(mesh, first, second, variant):
    n, k, l = mesh.n, first.degree, second.degree
    factor = factorial(n - k) * factorial(n - l) / prod(map(factorial, (n, n - k - l, k, l)))

    def value(s):
        total = 0
        for top in mesh.around(s):
            for order in permutations(others(top, s)):
                front, back = order[:l] + s, order[l:] + s
                term = parity(order + s) * mesh.orientation[top] * first[front] * second[back]
                if variant != "printed":
                    below = mesh.divisor(ascending(front)) * mesh.divisor(ascending(back)) * mesh.volume(top)
                    term *= factor * mesh.dual_part(s, top) / mesh.volume(s) / below
                total += term
        return total

    return Form(mesh, k + l, True, value)


def primal_dual_wedge(mesh, first, second, variant):
    n, k = mesh.n, (second if first.dual else first).degree
    factor = {"plain": 1, "support": 1 / comb(n, k), "printed": 1 / n}[variant]
    swap = (-1) ** (k * (n - k)) if first.dual else 1
    return [[s, swap * factor * first[s] * second[s]] for s in mesh.faces(k)]


def split(piece, wall):
    """Cut a simplex, given by barycentric rows, until a linear function has one sign on each part."""
    heights = piece @ wall
    high, low = heights.argmax(), heights.argmin()
    if min(heights[high], -heights[low]) <= TINY * abs(wall).max():
        return [piece]
    halves = [piece.copy(), piece.copy()]
    halves[0][high] = halves[1][low] = (heights[high] * piece[low] - heights[low] * piece[high]) / (
        heights[high] - heights[low]
    )
    return [part for half in halves for part in split(half, wall)]


def extrusion(mesh, field, a):
    def value(s):
        tops, vectors = mesh.around(s), np.array([field[v,] for v in s])
        walls = {
            top: [vectors @ slope for w, slope in mesh.slopes(top).items() if w not in s] for top in tops
        }
        pieces = [np.eye(len(s))]
        for wall in (wall for top in tops for wall in walls[top]):
            pieces = [part for piece in pieces for part in split(piece, wall)]
        total, slack = 0, TINY * max(abs(wall).max() for top in tops for wall in walls[top])
        for piece in pieces:
            middle = piece.mean(0)
            entered = [top for top in tops if all(middle @ wall >= -slack for wall in walls[top])]
            frame = np.vstack([middle @ vectors, mesh.edges(s)])
            minors = [np.linalg.det(frame[:, list(axes)]) for axes in combinations(range(mesh.n), len(s))]
            readings = [
                interpolant(a, top, defaultdict(float, zip(s, middle))) @ minors for top in entered or tops
            ]
            total += abs(np.linalg.det(piece)) * np.mean(readings) / factorial(len(s) - 1)
        return total

    return Form(mesh, a.degree - 1, False, value)


def contract(mesh, field, form, method, variant):
    n, k = mesh.n, form.degree
    if not 0 < k <= n:
        return Form(mesh, k - 1, form.dual, lambda s: 0)
    if method == "extrusion":
        return extrusion(mesh, vertex_means(mesh, lambda top, _: field[top]) if field.dual else field, form)
    times = primal_wedge if form.dual else dual_wedge
    result = star(times(mesh, star(form), flat(mesh, field, not form.dual), variant))
    return Form(mesh, k - 1, form.dual, lambda s: (-1) ** (k * (n - k)) * result[s])


def lie(mesh, field, form, method, variant):
    inner, outer = (
        contract(mesh, field, d(form), method, variant),
        contract(mesh, field, form, method, variant),
    )
    change = d(outer) if form.degree else defaultdict(float)
    return Form(mesh, form.degree, form.dual, lambda s: inner[s] + change[s])


def answer(request):
    return respond((dual_wedge, primal_dual_wedge, contract, lie), request)
