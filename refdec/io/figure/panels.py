"""Several panels as one figure, and the paper's table of simplices, dual cells and support volumes."""

from collections.abc import Sequence
from itertools import accumulate
from math import dist

from refdec.io.figure.compose import Layers, compose
from refdec.io.figure.layout import Layout
from refdec.io.figure.measure import text_size
from refdec.io.figure.plane import Box, area, mean
from refdec.io.figure.scene import Label, Mark, Pen, Scene, Stroke, bounds, shifted
from refdec.topology.simplex import Simplex

_PADDING = 7
_TABLE_PANEL = 105
_RULE = Pen("ink", 0.4)


def captioned(scene: Scene, caption: str, box: Box | None = None) -> Scene:
    """A scene with a line of text below it, or below `box`."""
    box = box or bounds(scene)
    return [*scene, Label(((box.left + box.right) / 2, box.bottom - 3 - text_size(caption)[1] / 2), caption)]


def arranged(rows: Sequence[Sequence[Scene]], ruled: bool = False) -> Scene:
    """Panels in a grid. Those of one row keep their heights, so that copies of one mesh line up."""
    boxes = [[bounds(scene).padded(_PADDING) for scene in row] for row in rows]
    columns = range(max(map(len, rows)))
    lefts = [0, *accumulate(max(row[j].width for row in boxes if j < len(row)) for j in columns)]
    spans = [Box.around(corner for box in row for corner in box.corners) for row in boxes]
    tops = [0, *accumulate(-span.height for span in spans)]
    marks: list[Mark] = []
    for row, row_boxes, span, top in zip(rows, boxes, spans, tops):
        for scene, box, left, right in zip(row, row_boxes, lefts, lefts[1:]):
            marks += shifted(scene, ((left + right - box.left - box.right) / 2, top - span.top))
    if ruled:
        marks.append(Stroke([[(0, y), (lefts[-1], y)] for y in tops], _RULE))
        marks.append(Stroke([[(x, 0), (x, tops[-1])] for x in lefts], _RULE))
    return marks


def duality_table(layout: Layout, size: float | None) -> Scene:
    """The tables after Definition 3.8: a row for each degree, on one flag near the middle of the mesh."""
    rows: list[list[Scene]] = [
        [[Label((0, 0), title)] for title in ("Primal simplex", "Dual cell", "Support volume")]
    ]
    for k, simplex in enumerate(_central_flag(layout)):
        sigma = rf"\sigma^{{{k}}}"
        panels = {
            f"${sigma}$, {k}-simplex": Layers(simplices=[simplex]),
            rf"${{\star}}{sigma}$, {layout.dimension - k}-cell": Layers(dual_cells=[simplex]),
            rf"$V_{{{sigma}}} = V_{{{{\star}}{sigma}}}$": Layers(
                supports=[simplex],
                simplices=[simplex] if k < layout.dimension else [],
                dual_cells=[simplex] if k > 0 else [],
            ),
        }
        scenes = [compose(layout, layers, size or _TABLE_PANEL) for layers in panels.values()]
        box = Box.around(corner for scene in scenes for corner in bounds(scene).corners)
        rows.append([captioned(scene, caption, box) for scene, caption in zip(scenes, panels)])
    return arranged(rows, ruled=True)


def _central_flag(layout: Layout) -> list[Simplex]:
    def rank(simplex: Simplex) -> tuple[float, ...]:
        corners = layout.corners(simplex)
        middle = mean(corners)
        if layout.in_space and layout.dimension == 2:
            return (-round(middle[2], 6),)
        # A face that is seen squarely would show its dual end on.
        seen = round(abs(area(corners)), 6) if len(simplex) == 3 and layout.in_space else 0
        return round(dist(middle, layout.middle), 6), seen, -round(middle[1], 6)

    flag = [min(layout.complex.simplices(0), key=rank)]
    while len(flag) <= layout.mesh.dimension:
        flag.append(min(layout.complex.cofaces(flag[-1]), key=rank))
    return flag
