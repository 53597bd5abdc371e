"""The marks of a finished figure, in TeX points, which every output format draws alike."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from refdec.io.figure.measure import text_size
from refdec.io.figure.plane import Box, Point, moved

# Blue, orange and green differ in lightness too, and whatever is negative is also hatched or dashed.
COLOURS = {
    "ink": "1A1A1A",
    "grey": "8C8C8C",
    "paper": "FFFFFF",
    "face": "F4F4F2",
    "shade": "5A6270",
    "dual": "1F5FA8",
    "negative": "C62828",
    "primal": "BD5A00",
    "support": "2E7D4F",
    "field": "7440A0",
    "sky": "56A8E0",
    "sand": "E6B422",
    "mint": "4DB690",
    "lilac": "A58AD6",
    "slate": "7C8FA3",
    "olive": "A3B545",
}
TINTS = ("sky", "sand", "mint", "lilac", "slate", "olive")
FONT_SIZE = 10
MARGIN = 3


class Pen(NamedTuple):
    colour: str
    width: float
    dashed: bool = False
    opacity: float = 1

    @property
    def dashes(self) -> tuple[float, float]:
        """The lengths of a dash and of a gap."""
        return 2 + self.width, 1.5 + 1.5 * self.width


class Fill(NamedTuple):
    """Polygons, all wound alike, painted as one shape so that no seam shows."""

    paths: Sequence[Sequence[Point]]
    colour: str
    opacity: float = 1


class Stroke(NamedTuple):
    paths: Sequence[Sequence[Point]]
    pen: Pen


class Dot(NamedTuple):
    centre: Point
    radius: float
    colour: str
    hollow: bool = False


class Label(NamedTuple):
    """Plain text with formulas between dollar signs. A backed label hides the lines behind it."""

    centre: Point
    text: str
    colour: str = "ink"
    backed: bool = False


Mark: TypeAlias = Fill | Stroke | Dot | Label
Scene: TypeAlias = Sequence[Mark]


def extent(mark: Dot | Label) -> Box:
    """The room that a dot or a label takes."""
    width, height = text_size(mark.text) if isinstance(mark, Label) else (2 * mark.radius,) * 2
    x, y = mark.centre[:2]
    return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def bounds(scene: Scene) -> Box:
    """The box round every mark, with a margin."""
    return Box.around(point for mark in scene for point in _points(mark)).padded(MARGIN)


def shifted(scene: Scene, offset: Point) -> list[Mark]:
    return [
        mark._replace(paths=[[moved(point, offset) for point in path] for path in mark.paths])
        if isinstance(mark, Fill | Stroke)
        else mark._replace(centre=moved(mark.centre, offset))
        for mark in scene
    ]


def _points(mark: Mark) -> Iterator[Point]:
    for path in mark.paths if isinstance(mark, Fill | Stroke) else [extent(mark).corners]:
        yield from path
