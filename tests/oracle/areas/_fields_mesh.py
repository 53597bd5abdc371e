"""Meshes, forms and fields in floating point, from coordinates and flags. No code is refdec's."""

import json
from collections import defaultdict
from functools import cache, cached_property
from itertools import combinations, permutations
from math import factorial, prod

import numpy as np

from tests.oracle.seeding import Refused, Unsupported, table

TINY = 1e-11


@cache
def parity(items):
    return (-1) ** sum(a > b for a, b in combinations(items, 2))


def ascending(*parts):
    return tuple(sorted(sum(parts, ())))


def others(top, face):
    return tuple(v for v in top if v not in face)


class Mesh:
    def __init__(self, data):
        self.given = [tuple(cell) for cell in data["cells"]]
        self.tops = sorted(map(ascending, self.given))
        self.n = len(self.tops[0]) - 1
        self.points = np.array(data["points"], float) if "points" in data else None
        self.squares = {tuple(edge): value for edge, value in data.get("squared_lengths", ())}
        for name in ("faces", "around", "volume", "slopes", "centre", "leg", "dual_part", "divisor"):
            setattr(self, name, cache(getattr(self, name)))

    def faces(self, k):
        return sorted({face for top in self.tops for face in combinations(top, k + 1)}) if k >= 0 else []

    def around(self, face):
        return [top for top in self.tops if set(face) <= set(top)]

    def corners(self, simplex):
        if self.points is not None:
            return self.points[list(simplex)]
        squares = np.array(
            [[self.squares.get(ascending((u, v)), 0) for v in simplex] for u in simplex], float
        )
        gram = (squares[0, 1:, None] + squares[0, None, 1:] - squares[1:, 1:]) / 2
        return np.vstack([np.zeros(len(gram)), np.linalg.cholesky(gram)])

    def edges(self, simplex):
        corners = self.corners(simplex)
        return corners[1:] - corners[0]

    def volume(self, simplex):
        k = len(simplex) - 1
        return prod(np.linalg.svd(self.edges(simplex), compute_uv=False)) / factorial(k) if k else 1.0

    def slopes(self, top):
        rest = np.linalg.pinv(self.edges(top)).T
        return dict(zip(top, [-rest.sum(0), *rest]))

    def centre(self, simplex):
        first, edges = self.corners(simplex)[0], self.edges(simplex)
        return first + (np.linalg.pinv(edges) @ (edges**2).sum(1) / 2 if len(edges) else 0)

    def flags(self, face, top):
        for joining in permutations(others(top, face)):
            yield joining, [ascending(face, joining[:i]) for i in range(len(joining) + 1)]

    def dual_part(self, face, top):
        """|⋆σ ∩ T|: each flag is an orthoscheme, with signed legs."""
        legs = [prod(map(self.leg, joining, flag)) for joining, flag in self.flags(face, top)]
        return sum(legs) / factorial(len(top) - len(face))

    def leg(self, vertex, face):
        coface = ascending(face, (vertex,))
        inward, base = self.slopes(coface)[vertex], self.corners(coface)[coface.index(face[0])]
        return (self.centre(coface) - base) @ inward / np.linalg.norm(inward)

    def dual_volume(self, face):
        return sum(self.dual_part(face, top) for top in self.around(face))

    def hodge(self, face):
        return self.dual_volume(face) / self.volume(face)

    def divisor(self, face):
        if abs(self.dual_volume(face)) * self.volume(face) < TINY * self.volume(self.around(face)[0]):
            raise Refused(f"the dual volume of {face} is 0")
        return self.hodge(face)

    @cached_property
    def orientation(self):
        if self.points is not None and self.points.shape[1] == self.n:
            return {top: np.sign(np.linalg.det(self.edges(top))) for top in self.tops}
        signs = {}
        for cell in self.given:
            reached = [] if ascending(cell) in signs else [ascending(cell)]
            signs.setdefault(ascending(cell), parity(cell))
            for top in reached:
                for facet in combinations(top, self.n):
                    for other in set(self.around(facet)) - {top}:
                        sign = (
                            -signs[top]
                            * parity(others(top, facet) + facet)
                            * parity(others(other, facet) + facet)
                        )
                        reached += [] if other in signs else [other]
                        if signs.setdefault(other, sign) != sign:
                            raise Refused("the mesh has no orientation")
        return signs


class Form:
    def __init__(self, mesh, degree, dual, value):
        self.mesh, self.degree, self.dual = mesh, degree, dual
        self.values = {face: value(face) for face in mesh.faces(mesh.n - degree if dual else degree)}

    def __getitem__(self, face):
        return parity(face) * self.values[ascending(face)]


class Field(dict):
    dual = False


def field_of(vectors, dual):
    field = Field(vectors)
    field.dual = dual
    return field


def d(a):
    mesh = a.mesh
    if not a.dual:
        return Form(
            mesh, a.degree + 1, False, lambda s: sum((-1) ** i * a[s[:i] + s[i + 1 :]] for i in range(len(s)))
        )

    def value(s):
        return (-1) ** len(s) * sum(a[v, *s] for v in {v for top in mesh.around(s) for v in others(top, s)})

    return Form(mesh, a.degree + 1, True, value)


def star(a):
    mesh, k = a.mesh, a.degree
    if a.dual:
        return Form(mesh, mesh.n - k, False, lambda s: (-1) ** (k * (mesh.n - k)) * a[s] / mesh.divisor(s))
    return Form(mesh, mesh.n - k, True, lambda s: a[s] * mesh.hodge(s))


def decode(mesh, given):
    if not isinstance(given, dict):
        return given
    values = defaultdict(float, table(given))
    if given["type"] == "form":
        return Form(mesh, given["degree"], given["dual"], values.__getitem__)
    cells, axes = mesh.faces(mesh.n if given["dual"] else 0), range(mesh.points.shape[1])
    return field_of({cell: np.array([values[cell, axis] for axis in axes]) for cell in cells}, given["dual"])


@cache
def read_mesh(text):
    return Mesh(json.loads(text))


def respond(operators, request):
    operator = {function.__name__: function for function in operators}.get(request["operator"])
    if operator is None:
        raise Unsupported(request["operator"])
    mesh = read_mesh(json.dumps(request["mesh"]))
    result = operator(mesh, **{name: decode(mesh, given) for name, given in request["inputs"].items()})
    if isinstance(result, Field):
        return [[cell, axis, x] for cell, vector in result.items() for axis, x in enumerate(vector)]
    return list(map(list, result.values.items())) if isinstance(result, Form) else result
