"""§12 in floating point: products by Kronecker's rule, and solvers by dense linear algebra."""

from itertools import pairwise
from math import comb

import numpy as np

from tests.oracle.areas._topology_floats import Space
from tests.oracle.seeding import Refused, Unsupported, table


class Cells:
    """All degrees at once: one list of cells, one matrix d, and one vector of Hodge weights."""

    def __init__(self, cells, degrees, d, weights):
        self.cells, self.degrees, self.d, self.weights = cells, np.array(degrees), d, weights
        self.n = max(degrees)

    def vector(self, form):
        values = table(form)
        return np.array([values.get(cell, 0) for cell in self.cells], float)

    def rows(self, k, vector):
        return [[cell, x] for cell, degree, x in zip(self.cells, self.degrees, vector) if degree == k]

    def entries(self, k, matrix):
        kept = zip(*np.nonzero(matrix * (self.degrees == k)))
        return [[self.cells[i], self.cells[j], matrix[i, j]] for i, j in kept]

    def inverse(self):
        """An infinity would spread to the other degrees, which do not divide by that weight."""
        return np.divide(1, self.weights, out=np.zeros(len(self.cells)), where=self.weights != 0)

    def operators(self, dual):
        """d and δ, where δ is the adjoint of d for the weights of primal forms or their inverses."""
        d = self.d.T * (-1.0) ** self.degrees if dual else self.d
        weights, inverse = (self.inverse(), self.weights) if dual else (self.weights, self.inverse())
        adjoint = d.T * weights * inverse[:, None]
        return d, adjoint

    def rim(self):
        found = (self.degrees == self.n - 1) & (abs(self.d).sum(axis=0) == 1)
        for _ in range(self.n):
            found = found | (abs(self.d).T @ found > 0)
        return found


def simplicial(mesh):
    space = Space(mesh)
    cells = [cell for k in range(space.n + 1) for cell in space.cells(k)]
    degrees = np.array([len(cell) - 1 for cell in cells])
    d = np.zeros((len(cells), len(cells)))
    for k in range(space.n):
        d[np.ix_(degrees == k + 1, degrees == k)] = space.d(k)
    return Cells(cells, degrees, d, np.concatenate([space.weights(k) for k in range(space.n + 1)]))


def product(first, second):
    def parts(cell):
        return cell if isinstance(cell[0], tuple) else (cell,)

    signs = np.diag((-1.0) ** first.degrees)
    d = np.kron(first.d, np.eye(len(second.cells))) + np.kron(signs, second.d)
    cells = [(*parts(a), b) for a in first.cells for b in second.cells]
    weights = np.kron(first.weights, second.weights)
    return Cells(cells, np.add.outer(first.degrees, second.degrees).ravel(), d, weights)


def spacetime(space, times):
    time = simplicial({"points": [[t] for t in times], "cells": list(pairwise(range(len(times))))})
    time.weights = time.weights * np.where(time.degrees == 1, -1, 1)
    return product(space, time)


def star(space, k, dual):
    inverse_sign = (-1) ** (k * (space.n - k))
    return np.diag(inverse_sign * space.inverse() if dual else space.weights)


def on_product(name, mesh, factor, degree, dual):
    space = product(simplicial(mesh), simplicial(factor))
    k = space.n - degree if dual else degree
    d, delta = space.operators(dual)
    matrices = {
        "d": d,
        "star": star(space, k, dual),
        "codifferential": delta,
        "laplacian": d @ delta + delta @ d,
    }
    return space.entries(k, matrices[name])


def causality(mesh, times, degree):
    space = spacetime(simplicial(mesh), times)
    return space.rows(degree, [3 - 2 * len(cell[-1]) for cell in space.cells])


def lorentzian_star(mesh, times, degree, dual, variant):
    space = spacetime(simplicial(mesh), times)
    k = space.n - degree if dual else degree
    return space.entries(k, star(space, k, dual) * (-1 if dual and variant == "smooth" else 1))


def lorentzian_codifferential(mesh, times, degree):
    space = spacetime(simplicial(mesh), times)
    return space.entries(degree, space.operators(False)[1])


def divisor(space, k, variant):
    return {"plain": 1, "support": comb(space.n, k), "printed": space.n}[variant]


def lorentzian_norm(mesh, times, degree, form, variant):
    space = spacetime(simplicial(mesh), times)
    return [[space.weights @ space.vector(form) ** 2 / divisor(space, degree, variant)]]


def action(derivative, mesh, form, variant, times=None):
    space, k = (spacetime(simplicial(mesh), times), 1) if times else (simplicial(mesh), 0)
    a = space.vector(form)
    gradient = space.d.T @ (space.weights * (space.d @ a)) / divisor(space, k + 1, variant)
    return space.rows(k, gradient) if derivative else [[a @ gradient / 2]]


def metric_pairing(mesh, first, second):
    space, k = simplicial(mesh), first["degree"]
    return space.rows(k, space.vector(first) * space.vector(second) * space.weights / comb(space.n, k))


def poisson(mesh, source, dirichlet, neumann, mean=None):
    space = Space(mesh)
    vertices, mass = space.cells(0), space.weights(0)
    stiffness = space.d(0).T * space.weights(1) @ space.d(0)
    load = space.vector(0, source) * (1 if source["dual"] else mass)
    for facet, derivative in table(neumann).items():
        shares = Space(mesh | {"cells": [facet]}).weights(0) if space.n > 1 else [1]
        load[[vertices.index((v,)) for v in facet]] += derivative * np.array(shares)
    free = np.array([vertex not in table(dirichlet) for vertex in vertices])
    if free.all() and (mean is None or abs(load.sum()) > 1e-9):
        raise Refused("singular or inconsistent")
    values = space.vector(0, dirichlet)
    values[free] = np.linalg.lstsq(stiffness[np.ix_(free, free)], (load - stiffness @ values)[free], 1e-12)[0]
    shift = 0 if mean is None else mean - np.average(values, weights=mass)
    return [[vertex, x + shift] for vertex, x in zip(vertices, values)]


def spectrum(polynomial, mesh, degree, boundary):
    space = simplicial(mesh)
    d, delta = space.operators(False)
    kept = (space.degrees == degree) & ~(space.rim() & (boundary == "dirichlet"))
    values = np.linalg.eigvals((delta @ d + d @ delta)[np.ix_(kept, kept)])
    return list(enumerate(np.poly(values).real if polynomial else np.sort(values.real)))


def maxwell(name, mesh, times, electric, potential, boundary, currents=(), scalar_potentials=(), factor=None):
    space = product(simplicial(mesh), simplicial(factor)) if factor else simplicial(mesh)
    d, delta = space.operators(False)
    moving = ~(space.rim() & (boundary == "conductor"))
    steps = np.diff(times)
    j = [space.vector(current) for current in currents] or [0] * len(steps)
    phi = [space.vector(scalar) for scalar in scalar_potentials] or [0 * space.weights] * len(steps)
    e, a = [space.vector(electric)], [space.vector(potential)]
    for n, step in enumerate(steps):
        if n:
            e.append(e[-1] + moving * (steps[n - 1] + step) / 2 * (delta @ d @ a[n] - j[n - 1]))
        a.append(a[n] - step * (e[n] + d @ phi[n]))
    if name == "electric":
        return [[n, *row] for n, field in enumerate(e) for row in space.rows(1, field)]
    if name == "energy":
        return [[n, space.weights @ (e[n] ** 2 + (d @ a[n]) * (d @ a[n + 1])) / 2] for n in range(len(e))]
    parts = [((n,), space.rows(1, field)) for n, field in enumerate(a)]
    parts += [((n, n + 1), space.rows(0, -step * phi[n])) for n, step in enumerate(steps)]
    return [[(*(cell if factor else [cell]), moment), x] for moment, rows in parts for cell, x in rows]


def answer(request):
    name, mesh, inputs = request["operator"], request["mesh"], request["inputs"]
    family, _, rest = name.partition("_")
    for function in (
        causality,
        lorentzian_star,
        lorentzian_codifferential,
        lorentzian_norm,
        metric_pairing,
        poisson,
    ):
        if name == function.__name__:
            return function(mesh, **inputs)
    if name in ("characteristic_polynomial", "eigenvalues"):
        return spectrum(name != "eigenvalues", mesh, **inputs)
    if rest in ("action", "euler_lagrange"):
        return action(rest != "action", mesh, **inputs)
    if family in ("product", "maxwell"):
        return (on_product if family == "product" else maxwell)(rest, mesh, **inputs)
    raise Unsupported(name)
