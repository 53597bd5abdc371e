"""Flat, sharp, gradient, curl and divergence in floating point."""

from collections import defaultdict
from itertools import combinations, permutations

import numpy as np

from tests.oracle.areas._fields_mesh import Form, ascending, d, field_of, others, parity, respond, star
from tests.oracle.areas._fields_whitney import coordinates, interpolant


def vector_at(mesh, field, top, point):
    return field[top] if field.dual else sum(x * field[v,] for v, x in coordinates(mesh, top, point).items())


def flat(mesh, field, dual):
    def on_edge(e):
        (step,) = mesh.edges(e)
        if not field.dual:
            return (field[e[:1]] + field[e[1:]]) / 2 @ step
        weights = [mesh.dual_part(e, top) / (mesh.divisor(e) * mesh.volume(e)) for top in mesh.around(e)]
        return sum(weight * field[top] for weight, top in zip(weights, mesh.around(e))) @ step

    def on_dual_edge(facet):
        total = 0
        for top in mesh.around(facet):
            start, end = mesh.centre(facet), mesh.centre(top)
            sign = parity(facet + others(top, facet)) * mesh.orientation[top]
            total += sign * vector_at(mesh, field, top, (start + end) / 2) @ (end - start)
        return total

    return Form(mesh, 1, dual, on_dual_edge if dual else on_edge)


def vertex_means(mesh, read):
    def mean(v):
        return sum(mesh.dual_part(v, top) / mesh.divisor(v) * read(top, v) for top in mesh.around(v))

    return field_of({v: mean(v) for v in mesh.faces(0)}, False)


def printed_sharp(mesh, form):
    vectors = defaultdict(float)
    for top in mesh.tops:
        for v, w, far in permutations(top):
            normal = mesh.slopes(top)[far] / np.linalg.norm(mesh.slopes(top)[far])
            vectors[v,] += form[v, w] * mesh.dual_part((v,), top) / mesh.volume(top) * normal
    return field_of(vectors, False)


def raviart_thomas(mesh, form, top):
    centroid, total = mesh.corners(top).mean(0), 0
    for facet in combinations(top, mesh.n):
        (v,) = others(top, facet)
        inflow = mesh.orientation[top] * parity((*facet, v)) * form[facet] / mesh.divisor(facet)
        total = total + inflow * (mesh.points[v] - centroid) / (mesh.n * mesh.volume(top))
    return total


def sharp(mesh, form, variant, dual):
    def on_top(top, _=None):
        middle = dict.fromkeys(top, 1 / len(top))
        return raviart_thomas(mesh, form, top) if form.dual else interpolant(form, top, middle)

    if variant == "printed":
        return printed_sharp(mesh, form)
    if dual:
        return field_of({top: on_top(top) for top in mesh.tops}, True)
    return vertex_means(
        mesh, on_top if form.dual else lambda top, v: interpolant(form, top, {w: (w,) == v for w in top})
    )


def grad(mesh, form, dual):
    return sharp(mesh, d(form), "repaired", dual)


def curl(mesh, field):
    return star(d(flat(mesh, field, False)))


def div(mesh, field, boundary):
    def value(v):
        outflow = 0
        for top in mesh.around(v):
            for w in others(top, v):
                step = mesh.points[w] - mesh.points[v[0]]
                vector = vector_at(mesh, field, top, mesh.points[w] - step / 2)
                outflow += mesh.dual_part(ascending(v, (w,)), top) * vector @ step / np.linalg.norm(step)
                facet, inward = others(top, (w,)), mesh.slopes(top)[w]
                if boundary and len(mesh.around(facet)) == 1:
                    outflow -= (
                        mesh.dual_part(v, facet)
                        * field[top if field.dual else v]
                        @ inward
                        / np.linalg.norm(inward)
                    )
        return outflow / mesh.divisor(v)

    return Form(mesh, 0, False, value)


def answer(request):
    return respond((flat, sharp, grad, curl, div), request)
