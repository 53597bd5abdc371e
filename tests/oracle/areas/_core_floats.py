"""DEC in floats, by another route than refdec's.

Each cell is laid out in its own coordinates, dual volumes are sums over the flags of Definition 3.7, δ is
the weighted transpose of d, and the wedge is the paper's sum over all permutations.
"""

import json
from functools import cache
from itertools import combinations, permutations
from math import comb, factorial

import numpy as np

from tests.oracle.seeding import Refused, Unsupported, table


def parity(vertices):
    return (-1) ** sum(a > b for a, b in combinations(vertices, 2))


def require(condition, reason):
    if not condition:
        raise Refused(reason)


def simplex_volume(corners):
    k = len(corners) - 1
    if k == 0:
        return 1.0
    heights = np.linalg.qr((corners[1:] - corners[0]).T, mode="r").diagonal()
    return abs(heights.prod()) / factorial(k)


def circumcentre(corners):
    edges = corners[1:] - corners[0]
    if not len(edges):
        return corners[0]
    return corners[0] + np.linalg.lstsq(edges, (edges * edges).sum(axis=1) / 2, rcond=None)[0]


class Mesh:
    def __init__(self, data):
        self.cells = [tuple(cell) for cell in data["cells"]]
        self.n = n = max(map(len, self.cells)) - 1
        require(all(len(set(cell)) == len(cell) for cell in self.cells), "a vertex is repeated")
        require(len(set(map(frozenset, self.cells))) == len(self.cells), "a cell is repeated")
        require(min(map(min, self.cells)) >= 0, "a vertex number is negative")
        self.points = np.array(data["points"], dtype=float) if "points" in data else None
        self.squares = {frozenset(edge): square for edge, square in data.get("squared_lengths", ())}
        self.faces = [
            sorted({face for cell in self.cells for face in combinations(sorted(cell), k + 1)})
            for k in range(n + 1)
        ]
        self.index = {face: i for faces in self.faces for i, face in enumerate(faces)}
        if self.points is not None or self.squares:
            require(min(map(len, self.cells)) == n + 1, "the cells differ in dimension")
            self.charts = {top: self.chart(top) for top in self.faces[n]}
        self.volumes, self.duals = cache(self.volumes), cache(self.duals)

    def chart(self, top):
        """The corners of a cell, with its first vertex at the origin."""
        if self.points is not None:
            require(max(top) < len(self.points), "a vertex is out of range")
            corners = self.points[list(top)] - self.points[top[0]]
        else:
            require(
                all(frozenset(edge) in self.squares for edge in combinations(top, 2)), "a length is missing"
            )
            square = np.array([[self.squares.get(frozenset((u, v)), 0.0) for v in top] for u in top])
            values, vectors = np.linalg.eigh((square[0, 1:, None] + square[0, 1:] - square[1:, 1:]) / 2)
            require(values.min() > 0, "no simplex has these lengths")
            corners = np.vstack([np.zeros(self.n), vectors * np.sqrt(abs(values))])
        require(simplex_volume(corners) > 1e-13 * abs(corners).max() ** self.n, "a cell is degenerate")
        return corners

    def corners(self, face, top=None):
        top = top or next(top for top in self.charts if set(face) <= set(top))
        return self.charts[top][[top.index(vertex) for vertex in face]]

    def volumes(self, k):
        return np.array([simplex_volume(self.corners(face)) for face in self.faces[k]])

    def pieces(self, top, k):
        """The signed volume of each k-face's dual inside one simplex, which need not be a top one."""
        home = next(cell for cell in self.charts if set(top) <= set(cell))
        centre = cache(lambda face: circumcentre(self.corners(sorted(face), home)))
        found = {}
        for face in combinations(top, k + 1):
            found[face] = 0.0
            for joining in permutations(set(top) - set(face)):
                piece, below = 1 / factorial(len(joining)), frozenset(face)
                for vertex in joining:
                    step = centre(below | {vertex}) - centre(below)
                    side = np.sign(step @ (self.corners([vertex], home)[0] - centre(below)))
                    piece *= side * np.linalg.norm(step)
                    below |= {vertex}
                found[face] += piece
        return found

    def duals(self, k):
        result = np.zeros(len(self.faces[k]))
        for top in self.faces[self.n]:
            for face, piece in self.pieces(top, k).items():
                result[self.index[face]] += piece
        return result

    def holders(self, face):
        return [top for top in self.faces[self.n] if set(face) <= set(top)]

    def winding(self, cell):
        """The sign of a cell's determinant on a flat mesh, and else 1."""
        if self.points is None or self.points.shape[1] != self.n:
            return 1
        return int(np.sign(np.linalg.det(self.points[list(cell[1:])] - self.points[cell[0]])))

    def given(self, face):
        return next((cell for cell in self.cells if set(cell) == set(face)), face)

    def weights(self, k):
        return self.duals(k) / self.volumes(k)

    def inverse_weights(self, k):
        weights = self.weights(k)
        unit = self.volumes(1).min() ** (self.n - 2 * k)
        require(abs(weights).min() > 1e-13 * min(unit, abs(weights).max()), "a dual volume is 0")
        return np.divide(1, weights, out=np.zeros_like(weights), where=weights != 0)

    def incidence(self, k):
        """d from k-forms to (k+1)-forms."""
        matrix = np.zeros((len(self.faces[k + 1]), len(self.faces[k])))
        for row, simplex in enumerate(self.faces[k + 1]):
            for i in range(k + 2):
                matrix[row, self.index[simplex[:i] + simplex[i + 1 :]]] = (-1) ** i
        return matrix

    def basis(self, degree, dual):
        return self.faces[self.n - degree if dual else degree]

    def d(self, degree, dual):
        k = self.n - degree
        return (-1) ** k * self.incidence(k - 1).T if dual else self.incidence(degree)

    def mass(self, degree, dual):
        return self.inverse_weights(self.n - degree) if dual else self.weights(degree)

    def star(self, degree, dual):
        sign = (-1) ** (degree * (self.n - degree)) if dual else 1
        return sign * np.diag(self.mass(degree, dual))

    def codifferential(self, degree, dual):
        inverse = self.mass(self.n - degree + 1, not dual)
        return inverse[:, None] * self.d(degree - 1, dual).T * self.mass(degree, dual)

    def laplacian(self, degree, dual):
        result = np.zeros((len(self.basis(degree, dual)),) * 2)
        if degree > 0:
            result += self.d(degree - 1, dual) @ self.codifferential(degree, dual)
        if degree < self.n:
            result += self.codifferential(degree + 1, dual) @ self.d(degree, dual)
        return result

    def stiffness(self, k):
        return self.incidence(k).T * self.weights(k + 1) @ self.incidence(k)

    def orientation(self):
        flat = self.points is not None and self.points.shape[1] == self.n
        signs = {top: self.winding(top) for top in self.faces[self.n]} if flat else {}
        for cell in self.cells:
            queue = [tuple(sorted(cell))]
            signs.setdefault(queue[0], parity(cell))
            for top in queue:
                for apex in top:
                    facet = tuple(vertex for vertex in top if vertex != apex)
                    others = [other for other in self.holders(facet) if other != top]
                    require(len(others) < 2, "it is no manifold")
                    for other in others:
                        (tip,) = set(other) - set(facet)
                        wanted = -signs[top] * parity((apex, *facet)) * parity((tip, *facet))
                        queue += [other] * (other not in signs)
                        require(signs.setdefault(other, wanted) == wanted, "it is not orientable")
        return signs

    def wedge(self, first, second, variant):
        k, l, a, b = first["degree"], second["degree"], table(first), table(second)
        for simplex in self.faces[k + l]:
            shares = dict.fromkeys(simplex, 1 / (k + l + 1))
            if variant == "metric":
                whole = simplex_volume(self.corners(simplex))
                shares = {vertex: piece / whole for (vertex,), piece in self.pieces(simplex, 0).items()}
            terms = (
                parity(order) * shares[order[k]] * value(a, order[: k + 1]) * value(b, order[k:])
                for order in permutations(simplex)
            )
            yield simplex, sum(terms) / factorial(k + l)

    def inner(self, first, second, variant):
        k, dual, a, b = first["degree"], first["dual"], table(first), table(second)
        divisor = {"plain": 1, "support": comb(self.n, k), "printed": self.n}[variant]
        return (
            sum(a[face] * b[face] * w for face, w in zip(self.basis(k, dual), self.mass(k, dual))) / divisor
        )


def value(form, vertices):
    return parity(vertices) * form[tuple(sorted(vertices))]


@cache
def build(text):
    return Mesh(json.loads(text))


def entries(matrix, rows, columns):
    return [[rows[i], columns[j], matrix[i, j]] for i, j in zip(*matrix.nonzero())]


def answer(request):
    name, inputs = request["operator"], request["inputs"]
    if name not in OPERATORS:
        raise Unsupported(name)
    return OPERATORS[name](build(json.dumps(request["mesh"])), **inputs)


def cup(mesh, first, second):
    k, l, a, b = first["degree"], second["degree"], table(first), table(second)
    return [[simplex, a[simplex[: k + 1]] * b[simplex[k:]]] for simplex in mesh.faces[k + l]]


def centres(mesh, degree):
    require(mesh.points is not None, "it has no points")
    for face in mesh.faces[degree]:
        yield from ([face, axis, x] for axis, x in enumerate(circumcentre(mesh.points[list(face)])))


def stepping(method, step):
    """An operator that changes the degree by `step` and keeps the side."""
    return lambda mesh, degree, dual: entries(
        method(mesh, degree, dual), mesh.basis(degree + step, dual), mesh.basis(degree, dual)
    )


OPERATORS = {
    "d": stepping(Mesh.d, 1),
    "boundary": stepping(lambda mesh, degree, dual: mesh.d(degree - 1, dual).T, -1),
    "star": stepping(Mesh.star, 0),
    "codifferential": stepping(Mesh.codifferential, -1),
    "laplacian": stepping(Mesh.laplacian, 0),
    "stiffness": lambda mesh, degree: entries(mesh.stiffness(degree), mesh.faces[degree], mesh.faces[degree]),
    "volume": lambda mesh, degree: zip(mesh.faces[degree], mesh.volumes(degree)),
    "dual_volume": lambda mesh, degree: zip(mesh.faces[degree], mesh.duals(degree)),
    "support_volume": lambda mesh, degree: zip(
        mesh.faces[degree], mesh.volumes(degree) * mesh.duals(degree) / comb(mesh.n, degree)
    ),
    "circumcentre": centres,
    "orientation": lambda mesh: mesh.orientation().items(),
    "wedge": Mesh.wedge,
    "cup": cup,
    "pair": lambda mesh, form, chain: [[sum(c * table(form)[face] for face, c in table(chain).items())]],
    "inner": lambda mesh, first, second, variant: [[mesh.inner(first, second, variant)]],
    "norm": lambda mesh, form, variant: [[np.sqrt(abs(mesh.inner(form, form, variant)))]],
}
