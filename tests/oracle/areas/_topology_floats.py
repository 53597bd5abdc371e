"""Homology, cones and harmonic forms in floating point, by dense linear algebra and nothing of refdec's."""

import json
from functools import cache
from itertools import combinations, permutations
from math import factorial, gcd, lcm

import numpy as np

from tests.oracle.seeding import Refused, Unsupported, table

SMALL = 1e-9


def closure(cells):
    return {
        face for cell in cells for size in range(len(cell)) for face in combinations(sorted(cell), size + 1)
    }


def parity(vertices):
    return (-1) ** sum(a > b for a, b in combinations(vertices, 2))


class Space:
    def __init__(self, mesh, subcomplex=()):
        self.mesh = mesh
        self.n = max(map(len, mesh["cells"])) - 1
        self.all = sorted(closure(mesh["cells"]) - closure(subcomplex))

    def cells(self, k):
        return [s for s in self.all if len(s) == k + 1]

    def d(self, k):
        columns = {s: j for j, s in enumerate(self.cells(k))}
        matrix = np.zeros((len(self.cells(k + 1)), len(columns)))
        for row, s in zip(matrix, self.cells(k + 1)):
            for i in range(len(s)):
                if (face := s[:i] + s[i + 1 :]) in columns:
                    row[columns[face]] = (-1) ** i
        return matrix

    def vector(self, k, form):
        values = table(form)
        return np.array([values.get(s, 0) for s in self.cells(k)], float)

    def rows(self, k, vectors):
        return [[i, s, x] for i, vector in enumerate(vectors) for s, x in zip(self.cells(k), vector)]

    def corners(self, top):
        """A top simplex laid out in Rⁿ."""
        if "points" in self.mesh:
            points = np.array([self.mesh["points"][v] for v in top], float)
            squares = ((points[:, None] - points) ** 2).sum(axis=2)
        else:
            given = {tuple(edge): value for edge, value in self.mesh["squared_lengths"]}
            squares = np.array([[given.get((min(u, v), max(u, v)), 0) for u in top] for v in top])
        gram = (squares[0, 1:, None] + squares[0, 1:] - squares[1:, 1:]) / 2
        return np.vstack([np.zeros(self.n), np.linalg.cholesky(gram)])

    def weights(self, k):
        return known_weights(json.dumps(self.mesh), k)

    def flag_weights(self, k):
        """|⋆σ|/|σ|, from the signed heights of each flag of circumcentres."""
        weights = dict.fromkeys(self.cells(k), 0.0)
        for top in self.cells(self.n):
            x = self.corners(top)
            for face in combinations(range(self.n + 1), k + 1):
                edges = x[list(face[1:])] - x[face[0]]
                volume = np.sqrt(np.linalg.det(edges @ edges.T)) / factorial(k)
                for rest in permutations(set(range(self.n + 1)) - set(face)):
                    piece = 1 / factorial(self.n - k)
                    for i, v in enumerate(rest):
                        below = x[[*face, *rest[:i]]]
                        step = centre(np.vstack([below, x[v]])) - centre(below)
                        piece *= np.copysign(np.linalg.norm(step), step @ (x[v] - below[0]))
                    weights[tuple(top[i] for i in face)] += piece / volume
        return np.array(list(weights.values()))


@cache
def known_weights(mesh, k):
    return Space(json.loads(mesh)).flag_weights(k)


def centre(points):
    edges = points[1:] - points[0]
    return points[0] + edges.T @ np.linalg.solve(edges @ edges.T, (edges**2).sum(axis=1) / 2)


def rank(matrix):
    return int((np.linalg.svd(matrix, compute_uv=False) > SMALL).sum())


def kernel(*matrices):
    stacked = np.vstack(matrices)
    return np.linalg.svd(stacked)[2][rank(stacked) :]


def image(matrix):
    return np.linalg.svd(matrix)[0][:, : rank(matrix)].T


def diagonal(matrix):
    """The invariant factors, by Euclid's algorithm on Python's integers."""
    a, found = matrix.astype(int).astype(object), []
    while len(entries := np.argwhere(a != 0)):
        i, j = min(entries, key=lambda place: abs(a[tuple(place)]))
        for other in np.flatnonzero(a[:, j]):
            a[other] -= (other != i) * (a[other, j] // a[i, j]) * a[i]
        for other in np.flatnonzero(a[i]):
            a[:, other] -= (other != j) * (a[i, other] // a[i, j]) * a[:, j]
        if np.count_nonzero(a[i]) == np.count_nonzero(a[:, j]) == 1:
            found.append(abs(int(a[i, j])))
            a[i, j] = 0
    for i, j in combinations(range(len(found)), 2):
        found[i], found[j] = gcd(found[i], found[j]), lcm(found[i], found[j])
    return found


def betti(mesh, subcomplex=()):
    space = Space(mesh, subcomplex)
    ranks = {k: rank(space.d(k)) for k in range(-1, space.n + 1)}
    return [[k, len(space.cells(k)) - ranks[k] - ranks[k - 1]] for k in range(space.n + 1)]


def torsion(mesh, subcomplex):
    space = Space(mesh, subcomplex)
    orders = [[order for order in diagonal(space.d(k)) if order > 1] for k in range(space.n + 1)]
    return [[k, i, order] for k, found in enumerate(orders) for i, order in enumerate(found)]


def cycles(mesh, degree):
    space = Space(mesh)
    shortest = kernel(space.d(degree - 1).T, space.d(degree))
    return space.rows(degree, shortest + space.d(degree)[:1].sum(axis=0))  # Any boundary may be added.


def cocycles(mesh, degree):
    space = Space(mesh)
    shortest = kernel(space.d(degree), space.d(degree - 1).T)
    return space.rows(degree, shortest + space.d(degree - 1).T[:1].sum(axis=0))


def wedge_rank(mesh, degrees):
    space, (k, l) = Space(mesh), degrees
    left, right = ([dict(zip(space.cells(m), a)) for a in kernel(space.d(m))] for m in degrees)
    cups = [[a[s[: k + 1]] * b[s[k:]] for s in space.cells(k + l)] for a in left for b in right]
    exact = space.d(k + l - 1).T
    return [[rank(np.vstack([cups, exact])) - rank(exact)]]


def potential(mesh, form):
    space = Space(mesh)
    if form["dual"]:
        k = space.n - form["degree"]
        matrix, cells = (-1) ** (k + 1) * space.d(k).T, space.cells(k + 1)
    else:
        k = form["degree"]
        matrix, cells = space.d(k - 1), space.cells(k - 1)
    given = space.vector(k, form)
    solution = np.linalg.pinv(matrix, SMALL) @ given
    if not np.allclose(matrix @ solution, given):
        raise Refused("the form is not exact")
    return list(zip(cells, solution))


def cocone(mesh, apex):
    space, rows = Space(mesh), []
    if sum(count for _, count in betti(mesh)) != 1:
        raise Refused("the complex is not acyclic")
    for k in range(space.n):
        h = np.linalg.pinv(space.d(k), SMALL)
        if k == 0:
            h = h - h[space.cells(0).index((apex,))]
        rows += [[s, t, x] for s, row in zip(space.cells(k), h) for t, x in zip(space.cells(k + 1), row)]
    return rows


def trivial_cone(mesh, apex):
    space, rows = Space(mesh), []
    points = np.array([[1, *point] for point in mesh["points"]], float)
    for s in space.all:
        frame = points[[apex, *s]]
        if rank(frame) <= len(s):
            continue
        weights = points @ np.linalg.pinv(frame)
        inside = (weights.min(axis=1) > -SMALL) & (abs(weights @ frame - points).max(axis=1) < SMALL)
        tiles = {t: np.linalg.det(weights[list(t)]) for t in space.cells(len(s)) if inside[list(t)].all()}
        if abs(sum(map(abs, tiles.values())) - 1) > SMALL:
            raise Refused("a cone is no chain")
        rows += [[s, t, np.sign(share)] for t, share in tiles.items()]
    return rows


def logical_cone(mesh, model, apex, isomorphism):
    phi = table(isomorphism)
    return [[[phi[v] for v in s], [phi[v] for v in t], x] for s, t, x in trivial_cone(model, apex)]


def augmented_cone(mesh, apex, base, vertex, centre):
    rows = trivial_cone(mesh, apex)
    if any(centre not in s or sum(set(s) <= set(cell) for cell in mesh["cells"]) != 1 for s in base):
        raise Refused("the base is no cone on the boundary")
    for face in [(), *(face for face in closure(base) if centre not in face)]:
        old, new = (centre, *face), (*face, vertex)
        sign = (-1) ** len(face) * parity(old)
        rows += [[new, (centre, *new), 1], *([new, t, sign * x] for s, t, x in rows if set(s) == set(old))]
    return rows


def sides(space, degree, dual):
    """The degree of the indexing cells, the inner product's weights, d on this degree, and d into it."""
    k = space.n - degree if dual else degree
    weights = space.weights(k)
    if dual:
        return k, 1 / weights, space.d(k - 1).T, space.d(k).T
    return k, weights, space.d(k), space.d(k - 1)


def harmonic_forms(mesh, degree, dual):
    space = Space(mesh)
    k, weights, out, into = sides(space, degree, dual)
    return space.rows(k, kernel(out, into.T * weights))


def hodge_decomposition(mesh, form):
    space = Space(mesh)
    k, weights, out, into = sides(space, form["degree"], form["dual"])
    given = space.vector(k, form)

    def projection(basis):
        gram = basis * weights @ basis.T
        if rank(gram) < len(gram):
            raise Refused("the inner product is degenerate")
        return basis.T @ np.linalg.pinv(gram, SMALL) @ (basis * weights @ given)

    exact, closed = projection(image(into)), projection(kernel(out))
    return space.rows(k, [exact, given - closed, closed - exact])


def answer(request):
    functions = [betti, torsion, cycles, cocycles, wedge_rank, potential, cocone, trivial_cone, logical_cone]
    known = {f.__name__: f for f in (*functions, augmented_cone, harmonic_forms, hodge_decomposition)}
    if (function := (known | {"relative_betti": betti}).get(request["operator"])) is None:
        raise Unsupported(request["operator"])
    return function(request["mesh"], **request["inputs"])
