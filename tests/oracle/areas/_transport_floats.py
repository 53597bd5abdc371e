"""Pull-back and push-forward in floating point, written apart from refdec."""

from itertools import combinations

import numpy as np

from tests.oracle.areas._fields_mesh import Mesh
from tests.oracle.seeding import Refused, table


def simplices(mesh, k):
    return sorted({face for cell in mesh["cells"] for face in combinations(sorted(cell), k + 1)})


def dimension(mesh):
    return max(map(len, mesh["cells"])) - 1


def parity(vertices):
    return (-1) ** sum(a > b for a, b in combinations(vertices, 2))


def edges(points, simplex):
    corners = np.array([points[vertex] for vertex in simplex], dtype=float)
    return corners[1:] - corners[0]


def orientation_kept(source, target, images):
    """On connected meshes, one cell tells."""
    top, sign = next(iter(Mesh(source).orientation.items()))
    image = [images[vertex] for vertex in top]
    return sign * parity(image) * Mesh(target).orientation[tuple(sorted(image))]


def pull_form(source, target, images, form):
    values, k = table(form), dimension(source) - form["degree"] if form["dual"] else form["degree"]
    kept = orientation_kept(source, target, images) if form["dual"] else 1
    rows = []
    for simplex in simplices(source, k):
        image = [images[vertex] for vertex in simplex]
        value = values[tuple(sorted(image))] if len(set(image)) > k else 0
        rows.append([simplex, kept * parity(image) * value])
    return rows


def pull_field(source, target, images, field):
    values, rows = table(field), []
    for top in simplices(source, dimension(source)):
        image = [images[vertex] for vertex in top]
        here, there = edges(source["points"], top), edges(target["points"], image)
        vector = [values[tuple(sorted(image)), axis] for axis in range(there.shape[1])]
        rows += [[top, axis, x] for axis, x in enumerate(vector @ np.linalg.pinv(there) @ here)]
    return rows


def inverse(source, target, images):
    for k in range(dimension(source) + 1):
        if sorted(tuple(sorted(map(images.get, s))) for s in simplices(source, k)) != simplices(target, k):
            raise Refused
    return {image: vertex for vertex, image in images.items()}


def circumcentre_velocity(mesh, velocities):
    """By a complex step, which differentiates the circumcentre with no cancellation."""
    step, rows = 2.0**-100, []
    for top in simplices(mesh, dimension(mesh)):
        corners = np.array([np.array(mesh["points"][v]) + 1j * step * np.array(velocities[v]) for v in top])
        sides = corners[1:] - corners[0]
        weights = np.linalg.solve(2 * sides @ sides.T, (sides * sides).sum(axis=1))
        rows += [[top, axis, x.imag / step] for axis, x in enumerate(corners[0] + weights @ sides)]
    return rows


def answer(request):
    name, mesh, inputs = request["operator"], request["mesh"], request["inputs"]
    if name == "circumcentre_velocity":
        return circumcentre_velocity(mesh, inputs["velocities"])
    pull, operand = (pull_field, inputs["field"]) if "field" in inputs else (pull_form, inputs["form"])
    images = table(inputs["vertices"])
    if name.startswith("pullback"):
        return pull(inputs["source"], mesh, images, operand)
    return pull(inputs["target"], mesh, inverse(mesh, inputs["target"], images), operand)
