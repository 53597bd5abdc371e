"""One panel: which layers it has, and a scale at which its labels have room."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import mean
from typing import TypeAlias

from refdec.errors import RefdecWarning
from refdec.geometry.vector_field import VectorField
from refdec.io.figure import cells, values
from refdec.io.figure.canvas import Canvas
from refdec.io.figure.layout import Layout
from refdec.io.figure.measure import text_size
from refdec.io.figure.scene import Scene
from refdec.topology.chain import Chain
from refdec.topology.complex import Complex
from refdec.topology.form import Form
from refdec.topology.simplex import Simplex

Shown: TypeAlias = Form | Chain | VectorField

POINTS_PER_CM = 72.27 / 2.54
_USUAL_SIZE, _TEXT_WIDTH, _LARGEST_SIZE = 170, 420, 5_000
_USUAL_EDGE, _EDGE_WITH_VALUES = 30, 52
_GROWTH = (1, 1.2, 1.45, 1.75)
_MOST_LABELS_TO_RETRY = 150
_MOST_VERTICES_TO_LABEL = 30


@dataclass(frozen=True)
class Layers:
    """What a panel shows. `ascending` orients top simplices as the bases do, not as the mesh does."""

    shown: Sequence[Shown] = ()
    simplices: Sequence[Simplex] = ()
    dual_mesh: bool = False
    dual_cells: Sequence[Simplex] = ()
    support_degree: int | None = None
    supports: Sequence[Simplex] = ()
    circumcentres: bool = False
    orientation: bool = False
    ascending: bool = False
    quantity: str | None = None
    vertex_labels: bool = False
    values: bool = True


def has_few_vertices(complex: Complex) -> bool:
    """Whether there is room to label them all."""
    return len(complex.simplices(0)) <= _MOST_VERTICES_TO_LABEL


def compose(layout: Layout, layers: Layers, size: float | None = None) -> Scene:
    """The panel, with the mesh `size` points across, or by default as large as its labels need."""
    span = max(layout.box.width, layout.box.height) or 1
    usual = min(max(_USUAL_SIZE / span, _USUAL_EDGE / layout.typical_edge), _TEXT_WIDTH / span)
    canvas = _painted(layout, layers, usual if size is None else size / span)
    if size is None and canvas.requests:
        scene = _roomy(canvas, layers, _LARGEST_SIZE / 3 / span)
    else:
        scene, _ = canvas.finish()
    if canvas.cut:
        notice = "some circumcentres lie far outside the mesh, and the figure is cut off before them"
        warnings.warn(notice, RefdecWarning, stacklevel=3)
    return scene


def _roomy(first: Canvas, layers: Layers, largest: float) -> Scene:
    """The smallest of a few scales at which the fewest labels are crowded."""
    layout = first.layout
    label_width = mean(text_size(request.text)[0] for request in first.requests)
    has_values = (layers.values and layers.shown) or layers.quantity
    edge = _EDGE_WITH_VALUES if has_values else _USUAL_EDGE
    start = max(first.scale, (edge + 1.5 * label_width) / layout.typical_edge)
    attempts = []
    for growth in _GROWTH if len(first.requests) <= _MOST_LABELS_TO_RETRY else _GROWTH[1:2]:
        scale = min(start * growth, largest)
        attempts.append((first if scale == first.scale else _painted(layout, layers, scale)).finish())
        if not attempts[-1][1]:
            break
    return min(attempts, key=lambda attempt: attempt[1])[0]


def _painted(layout: Layout, layers: Layers, scale: float) -> Canvas:
    canvas = Canvas(layout, scale)
    cells.paint_mesh(canvas)
    _paint_cells(canvas, layers)
    _paint_values(canvas, layers)
    if layers.orientation:
        # A form, or a chain, has arrows of its own.
        taken = {each.degree for each in layers.shown if not isinstance(each, VectorField) and not each.dual}
        cells.paint_orientation(canvas, [k for k in (1, 2) if k not in taken], layers.ascending)
    if layers.vertex_labels:
        cells.label_vertices(canvas)
    return canvas


def _paint_cells(canvas: Canvas, layers: Layers) -> None:
    needs_duals = any(isinstance(each, Form) and each.dual for each in layers.shown)
    needs_duals |= str(layers.quantity).startswith("dual_volume")
    if layers.support_degree is not None:
        cells.paint_supports(canvas, layers.support_degree)
    if layers.dual_mesh or needs_duals:
        cells.paint_dual_mesh(canvas, tinted=layers.dual_mesh and layers.support_degree is None)
    if layers.dual_mesh or needs_duals or layers.circumcentres:
        cells.paint_circumcentres(canvas)
    for simplex in layers.supports:
        cells.paint_support(canvas, simplex)
    for simplex in layers.dual_cells:
        cells.paint_dual_cell(canvas, simplex)
    for simplex in layers.simplices:
        cells.paint_simplex(canvas, simplex, "primal")


def _paint_values(canvas: Canvas, layers: Layers) -> None:
    uses = dict.fromkeys(("primal", "support", "field", "dual"), 0)
    for each in layers.shown:
        favourite = "field" if isinstance(each, VectorField) else "dual" if each.dual else "primal"
        colour = min([favourite, *uses], key=uses.__getitem__)
        uses[colour] += 1
        if isinstance(each, VectorField):
            values.paint_field(canvas, each, colour, layers.values)
        elif isinstance(each, Chain):
            values.paint_chain(canvas, each, colour, layers.values)
        else:
            values.paint_form(canvas, each, colour, layers.values, layers.ascending)
    if layers.quantity is not None:
        values.paint_quantity(canvas, layers.quantity)
