"""The options that say where the vertices of a figure go, which `draw` and `example` share."""

import re
from typing import Any


def add_placing_arguments(group: Any) -> None:
    group.add_argument(
        "--view",
        type=float,
        nargs=2,
        metavar=("AZIMUTH", "ELEVATION"),
        help="in degrees, for a mesh in space",
    )
    group.add_argument(
        "--points",
        type=_points,
        metavar="'X,Y X,Y …'",
        help="where to draw the vertices, if the mesh has no coordinates or symbolic ones",
    )


def _points(text: str) -> list[list[str]]:
    """Points as `0,0 4,0`, as `0, 0; 4, 0`, or pasted from Python as `[(0, 0), (4, 0)]`."""
    text = re.sub(r"\s*,\s*", ",", text.strip())
    if re.match(r"\[|\([^()]*(\([^()]*\)[^()]*)*,", text):  # and not a formula, as in (1+sqrt(5))/2,0
        inner = re.sub(r"^(\[\s*)?[\[(]|[\])](\s*\])?$", "", text)
        points = re.split(r"[\])](?:,|[\s;]+)[\[(]", inner)
    else:
        points = re.findall(r"[^\s;]+", text)
    return [point.split(",") for point in points]
