"""Where labels go: never on one another or on a dot, and off the lines if there is room."""

from collections.abc import Iterator, Sequence
from itertools import count
from math import cos, pi, sin
from typing import NamedTuple

from refdec.io.figure.measure import text_size
from refdec.io.figure.plane import Box, Index, Point, Segment, inside, moved
from refdec.io.figure.scene import Label, Mark, Pen, Stroke, extent

_COMPASS = [(cos(i * pi / 12), sin(i * pi / 12)) for i in range(24)]
_SPACING = 40
_CLEARANCE = 1.0
_FIRST_LEADER, _LEADER_STEP = 18, 9
_CROSSING_COST, _LEADER_COST, _STRIKING_COST = 30, 20, 40


class Spot(NamedTuple):
    """A place for a label: `gap` from `anchor` in a direction, or on it if that is (0, 0)."""

    anchor: Point
    direction: Point = (0, 0)
    gap: float = 0
    cost: float = 0


class Request(NamedTuple):
    text: str
    colour: str
    spots: Sequence[Spot]


def around(anchor: Point, gap: float, favourite: Point = (0, 1)) -> list[Spot]:
    """The places on three rings round a point, cheapest in the favourite direction."""
    return [
        Spot(anchor, way, gap + more, 3 + more - 2 * (way[0] * favourite[0] + way[1] * favourite[1]))
        for more in (0, 3.5, 7)
        for way in _COMPASS
    ]


class Placer:
    """Places labels one by one. `crowded` counts those that lie on a line or needed a leader."""

    def __init__(self, lines: Sequence[Segment], solids: Sequence[Box], hatching: Sequence[Segment]) -> None:
        self.crowded = 0
        self._lines: Index[Segment] = Index(_SPACING)
        self._solids: Index[Box] = Index(_SPACING)
        self._labels: Index[Box] = Index(_SPACING)
        self._hatching: Index[Segment] = Index(_SPACING)
        for stroke in hatching:
            self._hatching.add(Box.around(stroke), stroke)
        for line in lines:
            self._lines.add(Box.around(line), line)
        for box in solids:
            self._solids.add(box, box)

    def place(self, request: Request) -> list[Mark]:
        """The label, after its leader line if it needs one."""
        best: tuple[float, Spot, Label] | None = None
        for spot in _spots(request):
            if best is not None and spot.cost >= best[0]:
                break
            label = Label(_centre(spot, request.text), request.text, request.colour)
            box = extent(label).padded(_CLEARANCE)
            if self._solids.meeting(box):
                continue
            crossings = sum(bool(inside(*line, box.corners)) for line in self._lines.meeting(box))
            is_hatched = any(inside(*stroke, box.corners) for stroke in self._hatching.meeting(box))
            cost = spot.cost + (_CROSSING_COST + min(crossings, 8) if crossings else 3 * is_hatched)
            if spot not in request.spots:
                cost += _STRIKING_COST * self._is_struck(spot.anchor, box.nearest(spot.anchor))
            if best is None or cost < best[0]:
                best = cost, spot, label._replace(backed=crossings > 0 or is_hatched)
        assert best is not None
        self.crowded += best[0] >= _LEADER_COST
        return self._commit(*best[1:], has_leader=best[1] not in request.spots)

    def _is_struck(self, start: Point, end: Point) -> bool:
        """Whether a leader would run through a label."""
        return any(inside(start, end, box.corners) for box in self._labels.meeting(Box.around([start, end])))

    def _commit(self, spot: Spot, label: Label, has_leader: bool) -> list[Mark]:
        box = extent(label)
        self._solids.add(box, box)
        self._labels.add(box, box)
        if not has_leader:
            return [label]
        leader = spot.anchor, box.nearest(spot.anchor)
        self._lines.add(Box.around(leader), leader)
        return [Stroke([leader], Pen(label.colour, 0.35)), label]


def _spots(request: Request) -> Iterator[Spot]:
    """By ascending cost: the places asked for, and then ever wider rings, one of which must be free."""
    yield from sorted(request.spots, key=lambda spot: spot.cost)
    for gap in count(_FIRST_LEADER, _LEADER_STEP):
        yield from (Spot(request.spots[0].anchor, way, gap, _LEADER_COST + gap / 2) for way in _COMPASS)


def _centre(spot: Spot, text: str) -> Point:
    width, height = text_size(text)
    reach = (width * abs(spot.direction[0]) + height * abs(spot.direction[1])) / 2
    return moved(spot.anchor, spot.direction, reach + spot.gap)
