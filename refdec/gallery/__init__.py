"""Named meshes, each built by code."""

import re
from collections.abc import Callable

from refdec.errors import RefdecError, check_choice, quoted
from refdec.gallery.flat import (
    acute_triangle,
    annulus,
    grid,
    non_delaunay_pair,
    obtuse_tetrahedron,
    obtuse_triangle,
    regular_simplex,
    square,
    standard_simplex,
)
from refdec.gallery.hole import bridged_fan
from refdec.gallery.spaces import (
    bings_house,
    bouquet,
    dunce_hat,
    klein_bottle,
    projective_plane,
    sphere,
    torus,
)
from refdec.gallery.star_shaped import hexagon, shell_ball, tiled_cubes
from refdec.gallery.surfaces import cube, flat_torus, icosahedron, mobius_strip, octahedron, tetrahedron
from refdec.topology.complex import Complex

__all__ = [
    "acute_triangle",
    "annulus",
    "bings_house",
    "bouquet",
    "bridged_fan",
    "cube",
    "dunce_hat",
    "flat_torus",
    "grid",
    "hexagon",
    "icosahedron",
    "klein_bottle",
    "load",
    "mobius_strip",
    "names",
    "non_delaunay_pair",
    "obtuse_tetrahedron",
    "obtuse_triangle",
    "octahedron",
    "projective_plane",
    "regular_simplex",
    "shell_ball",
    "sphere",
    "square",
    "standard_simplex",
    "tetrahedron",
    "tiled_cubes",
    "torus",
]


def names() -> list[str]:
    """The names that `load` knows."""
    return [name for name in __all__ if name not in ("load", "names")]


def load(name: str) -> Complex:
    """A mesh by name, with any whole-number arguments after a colon: `octahedron`, `grid:4,4,2`."""
    import inspect

    if not isinstance(name, str):
        raise RefdecError(f"a gallery name is text, such as 'grid:4,4', not {quoted(name)}")
    head, colon, tail = name.partition(":")
    head = head.replace("-", "_")
    check_choice("gallery name", head, names())
    if colon and not re.fullmatch(r"[0-9]{1,9}([,x][0-9]{1,9})*", tail):
        raise RefdecError(f"{quoted(name)}: after the colon come whole numbers, such as grid:4,4")
    build: Callable[..., Complex] = globals()[head]
    arguments = [int(word) for word in re.findall("[0-9]+", tail)]
    try:
        inspect.signature(build).bind(*arguments)
    except TypeError:
        raise RefdecError(f"{quoted(name)}: {head} does not take {len(arguments)} numbers") from None
    return build(*arguments)
