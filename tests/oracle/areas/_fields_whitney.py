"""The de Rham map and Whitney forms in floating point, by quadrature."""

from collections import defaultdict
from itertools import combinations, product
from math import factorial, prod

import numpy as np

from tests.oracle.areas._fields_mesh import Form, ascending, parity, respond


def simplex_integral(terms, corners):
    """Exact for quadratics: their mean is a combination of the values at the corners and at the centroid."""
    k, edges = len(corners) - 1, corners[1:] - corners[0]

    def density(x):
        return sum(factor * prod(x[powers]) * np.linalg.det(edges[:, axes]) for factor, powers, axes in terms)

    mean = (np.mean([density(x) for x in corners]) + (k + 1) * density(corners.mean(0))) / (k + 2)
    return mean / factorial(k)


def de_rham(mesh, degree, terms, dual):
    def on_dual_cell(s):
        return sum(
            mesh.orientation[top]
            * parity(s + joining)
            * simplex_integral(terms, np.array([*map(mesh.centre, flag)]))
            for top in mesh.around(s)
            for joining, flag in mesh.flags(s, top)
        )

    return Form(
        mesh, degree, dual, on_dual_cell if dual else lambda s: simplex_integral(terms, mesh.corners(s))
    )


def basis_form(slopes, face, weights):
    """The components of a simplex's Whitney form where the barycentric coordinates are `weights`."""
    k, width = len(face) - 1, len(slopes[face[0]])
    total = 0
    for i, v in enumerate(face):
        rows = np.array([slopes[w] for w in face if w != v]).reshape(k, width)
        minors = [np.linalg.det(rows[:, list(axes)]) for axes in combinations(range(width), k)]
        total = total + (-1) ** i * weights[v] * np.array(minors)
    return factorial(k) * total


def interpolant(a, top, weights):
    slopes = a.mesh.slopes(top)
    return sum(a[face] * basis_form(slopes, face, weights) for face in combinations(top, a.degree + 1))


def coordinates(mesh, top, point):
    return {v: (v == top[0]) + slope @ (point - mesh.points[top[0]]) for v, slope in mesh.slopes(top).items()}


def whitney(mesh, form, cell, point):
    top = ascending(tuple(cell))
    return [[i, x] for i, x in enumerate(interpolant(form, top, coordinates(mesh, top, np.array(point))))]


def whitney_mass(mesh, degree):
    n, entries = mesh.n, defaultdict(float)
    for top in mesh.tops:
        slopes, faces = mesh.slopes(top), list(combinations(top, degree + 1))
        nodes = [(1 / ((n + 1) * (n + 2)), {v: v == u for v in top}) for u in top]
        nodes.append(((n + 1) / (n + 2), dict.fromkeys(top, 1 / (n + 1))))
        for weight, node in nodes:
            values = {face: basis_form(slopes, face, node) for face in faces}
            for s, t in product(faces, faces):
                entries[s, t] += weight * mesh.volume(top) * values[s] @ values[t]
    return [[*key, value] for key, value in entries.items()]


def whitney_stiffness(mesh, degree):
    entries = defaultdict(float)
    for s, t, value in whitney_mass(mesh, degree + 1):
        for i, j in product(range(degree + 2), repeat=2):
            entries[s[:i] + s[i + 1 :], t[:j] + t[j + 1 :]] += (-1) ** (i + j) * value
    return [[*key, value] for key, value in entries.items()]


def answer(request):
    return respond((de_rham, whitney, whitney_mass, whitney_stiffness), request)
