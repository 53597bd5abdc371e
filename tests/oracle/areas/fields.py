"""Faults in flat, sharp and the divergence."""

from tests.oracle.areas import _fields_floats as floats
from tests.oracle.seeding import Fault, mutant

answer = floats.answer
FAULTS = [
    Fault(
        "uses the unit tangent",
        "flat-length",
        mutant(floats, "(step,) = mesh.edges(e)", "(step,) = mesh.edges(e) / mesh.volume(e)"),
    ),
    Fault(
        "reads the tail of an edge",
        "flat-weight",
        mutant(floats, "(field[e[:1]] + field[e[1:]]) / 2", "field[e[:1]]"),
    ),
    Fault(
        "averages the cells at an edge",
        "flat-weight",
        mutant(floats, "weight * field[top] for", "field[top] / len(weights) for"),
    ),
    Fault(
        "orients dual edges by the vertex order alone",
        "dual-orientation",
        mutant(floats, "others(top, facet)) * mesh.orientation[top]", "others(top, facet))"),
    ),
    Fault(
        "weights the cells at a vertex equally",
        "sharp-weight",
        mutant(floats, "mesh.dual_part(v, top) / mesh.divisor(v)", "1 / len(mesh.around(v))"),
    ),
    Fault(
        "divides by the cell's volume, as printed",
        "sharp-weight",
        mutant(
            floats, "mesh.dual_part(v, top) / mesh.divisor(v)", "mesh.dual_part(v, top) / mesh.volume(top)"
        ),
    ),
    Fault(
        "turns the normal outwards",
        "sharp-weight",
        mutant(floats, "normal = mesh.slopes", "normal = -mesh.slopes"),
    ),
    Fault(
        "sums over the corners of a cell",
        "sharp-weight",
        mutant(floats, "dict.fromkeys(top, 1 / len(top))", "dict.fromkeys(top, 1)"),
    ),
    Fault(
        "takes a flux for a density",
        "sharp-weight",
        mutant(floats, "form[facet] / mesh.divisor(facet)", "form[facet] / mesh.dual_volume(facet) / 2"),
    ),
    Fault("never counts the boundary", "boundary-flux", mutant(floats, "if boundary and", "if False and")),
    Fault("always counts the boundary", "boundary-flux", mutant(floats, "if boundary and", "if")),
]
