"""Exact bounding boxes, to find the pairs of cells that may meet without trying every pair."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from refdec.exact.dense import Vector
from refdec.exact.scalar import Scalar

Box: TypeAlias = tuple[tuple[Scalar, Scalar], ...]  # (least, greatest) on each axis


def bounding_box(points: Sequence[Vector]) -> Box:
    return tuple((min(axis), max(axis)) for axis in zip(*points))


def meeting_boxes(first: Sequence[Box], second: Sequence[Box]) -> Iterator[tuple[int, int]]:
    """Each (i, j) for which the closed boxes first[i] and second[j] meet, by a sweep along one axis."""
    boxes = _by_rank([*first, *second])
    active: tuple[list[int], list[int]] = ([], [])
    for index in sorted(range(len(boxes)), key=boxes.__getitem__):
        box, side = boxes[index], int(index >= len(first))
        others = active[1 - side]
        others[:] = [other for other in others if boxes[other][0][1] >= box[0][0]]
        for other in others:
            if all(a <= d and c <= b for (a, b), (c, d) in zip(box, boxes[other])):
                yield min(index, other), max(index, other) - len(first)
        active[side].append(index)


def _by_rank(boxes: Sequence[Box]) -> list[tuple[tuple[int, int], ...]]:
    """The boxes with each coordinate replaced by its rank, so that the sweep compares small integers."""
    axes = []
    for intervals in zip(*boxes):
        ends = [end for interval in intervals for end in interval]
        order = sorted(range(len(ends)), key=ends.__getitem__)
        ranks = [0] * len(ends)
        for previous, current in pairwise(order):
            ranks[current] = ranks[previous] + (ends[current] != ends[previous])
        axes.append(list(zip(ranks[::2], ranks[1::2])))
    return list(zip(*axes))
