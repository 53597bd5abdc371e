"""Remeshing and subdivision in floating point, written apart from refdec."""

from functools import cache
from itertools import combinations, permutations

import numpy as np

from tests.oracle.areas._clipping_floats import EPSILON, share
from tests.oracle.areas._transport_floats import dimension, simplices
from tests.oracle.seeding import Refused, table

inverse = cache(np.linalg.pinv)


def barycentric(cell, corners):
    """The coordinates of some corners in a cell, or None if they leave its plane."""
    inner = (corners - cell[0]) @ inverse(tuple(map(tuple, cell[1:] - cell[0])))
    weights = np.column_stack([1 - inner.sum(axis=1), inner])
    return weights if abs(weights @ cell - corners).max() < 1e-6 else None


def whitney(weights, face):
    """k! Σ (−1)^i λᵢ dλ₀ ∧ … ∧ dλₖ without dλᵢ, at the centre of a simplex, times its volume 1/k!."""
    centre, steps = weights.mean(axis=0)[face], (weights[1:] - weights[0])[:, face]
    return sum((-1) ** i * centre[i] * np.linalg.det(np.delete(steps, i, axis=1)) for i in range(len(face)))


def parts(old, points, corners):
    """Each old cell that holds a part of a simplex, once for each face that does."""
    seen = set()
    for top in simplices(old, dimension(old)):
        weights = barycentric(points[list(top)], corners)
        if weights is not None and (size := share(weights)) > EPSILON:
            carrier = tuple(np.array(top)[abs(weights).max(axis=0) > EPSILON])
            if carrier not in seen:
                yield top, weights, size
            seen.add(carrier)


def by_whitney_forms(old, new, points, k, values):
    for tau in simplices(new, k):
        found = 0.0
        for top, weights, size in parts(old, points[0], points[1][list(tau)]):
            for face in map(list, combinations(range(len(top)), k + 1)):
                found += size * whitney(weights, face) * values[tuple(top[i] for i in face)]
        yield [tau, found]


def circumcentre(corners):
    sides = corners[1:] - corners[0]
    return corners[0] + np.linalg.solve(2 * sides @ sides.T, (sides * sides).sum(axis=1)) @ sides


def supports(mesh, points, k):
    """The simplices of each support volume, with their signed volumes."""
    n, found = dimension(mesh), {}
    for top in simplices(mesh, n):
        for face in combinations(top, k + 1):
            for rest in permutations(set(top) - set(face)):
                order = points[[*face, *rest]]
                shard = np.array(
                    [*order[: k + 1], *(circumcentre(order[: m + 1]) for m in range(k + 1, n + 1))]
                )
                size = np.linalg.det(shard[1:] - shard[0]) * np.sign(np.linalg.det(order[1:] - order[0]))
                found.setdefault(face, []).extend([(shard, size)] * int(abs(size) > EPSILON))
    return found


def by_support_volumes(old, new, points, k, values):
    sources = supports(old, points[0], k)
    for tau, shards in supports(new, points[1], k).items():
        found = 0.0
        for sigma, others in sources.items():
            sides = [p[list(s[1:])] - p[s[0]] for p, s in zip(points, (sigma, tau))]
            sign = np.sign(np.round(np.linalg.det(sides[0] @ sides[1].T), 6))
            common = sum(np.sign(a) * b * share(barycentric(x, y)) for x, a in shards for y, b in others)
            found += sign * common / sum(size for _, size in others) * values[sigma]
        yield [tau, found]


def remesh(old, target, form, variant, chart=None):
    points = [np.array(given, dtype=float) for given in chart or (old["points"], target["points"])]
    for (first, there), (second, here) in permutations(zip((old, target), points)):
        for top in simplices(second, dimension(second)):
            if abs(sum(size for _, _, size in parts(first, there, here[list(top)])) - 1) > 1e-6:
                raise Refused
    transfer = by_whitney_forms if variant == "whitney" else by_support_volumes
    return list(transfer(old, target, points, form["degree"], table(form)))


def fine_simplices(top, kind, k):
    """Each is a tuple of faces, which stand for their centres: nested ones, or ones that interlace."""
    sizes = range(1, len(top) + 1) if kind == "barycentric" else (1, 2)
    faces = [face for size in sizes for face in combinations(top, size)]

    def joined(a, b):
        if kind == "barycentric":
            return set(a) < set(b)
        return a[0] <= b[0] <= a[-1] <= b[-1] or b[0] <= a[0] <= b[-1] <= a[-1]

    return [s for s in combinations(faces, k + 1) if all(joined(a, b) for a, b in combinations(s, 2))]


def prolongation(mesh, kind, degree):
    n, entries = dimension(mesh), {}
    centres = [face for m in range(1, n + 1) for face in simplices(mesh, m)]
    first = len(mesh["points"]) if "points" in mesh else max(map(max, mesh["cells"])) + 1
    numbers = {face: number for number, face in enumerate(centres, first)}
    for top in simplices(mesh, n):
        for fine in fine_simplices(top, kind, degree):
            weights = np.array([[(vertex in face) / len(face) for vertex in top] for face in fine])
            tau = tuple(numbers.get(face, face[0]) for face in fine)
            for face in map(list, combinations(range(n + 1), degree + 1)):
                sigma = tuple(top[i] for i in face)
                entries[tau, sigma] = whitney(weights, face), set().union(*fine) == set(sigma)
    return entries


def answer(request):
    name, mesh, inputs = request["operator"], request["mesh"], request["inputs"]
    if name == "remesh":
        return remesh(mesh, **inputs)
    entries = prolongation(mesh, **inputs).items()
    if name == "prolongation":
        return [[tau, sigma, value] for (tau, sigma), (value, _) in entries]
    return [[sigma, tau, np.sign(value) * inside] for (tau, sigma), (value, inside) in entries]
