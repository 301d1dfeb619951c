"""Diagrams along the beam, one above another."""

from collections.abc import Callable, Sequence

from ...steps.pictures import Label, Mark, Plot, PlotStack, Trace
from .beam.arrows import SMALL_HEAD, arrow, double_arrow
from .beam.beams import beam_canvas
from .beam.labels import Lettering
from .canvas import BOLD, DASHED, GUIDE, LINE, SHADE, Canvas
from .geometry import height_at, thinned
from .notes import write_gap, write_notes
from .rows import hang, hang_row
from .scales import Scale, frame_of, scales_of, type_size
from .shapes import Drawing

_BETWEEN, _NARROW_MARGIN = 5.0, 35.0
_CURVE = BOLD._replace(weight=1.0)
_AXIS = LINE._replace(weight=0.5)


def draw_plots(stack: PlotStack, latex: Callable[[Label], str]) -> Drawing:
    frame = frame_of(stack)
    lettering = Lettering(latex, type_size(frame.spacing(mark.x for mark in stack.marks)), frame.length)
    canvas = Canvas(frame.width)
    guided: list[tuple[float, float]] = []
    places: dict[float, float] = {}

    def add(part: Canvas, gap: float = _BETWEEN) -> float:
        """Put a part under the others, and return the level of its axis."""
        drop = canvas.edge(1) + gap - part.edge(-1) if canvas.obstacles else 0.0
        canvas.absorb(part, drop)
        return drop

    if stack.above:
        add(beam_canvas(stack.above, latex))
    starts = [canvas.edge(1, frame.x(mark.x) - 1, frame.x(mark.x) + 1) + 2 for mark in stack.marks]
    for plot, scale in zip(stack.plots, scales_of(stack), strict=True):
        part = _draw_plot(plot, scale, lettering, stack.marks, frame.width)
        drop = add(part)
        if not plot.true_scale:
            guided.append((part.edge(-1) + drop, part.edge(1) + drop))
        for x, level in places.items():
            _guide(canvas, x, level, drop + _farthest(plot, scale, x))
        places = {frame.x(note.x): drop for note in plot.notes if note.guide}
    if guided:
        top, bottom = guided[0][0], guided[-1][1]
        for mark, start in zip(stack.marks, starts, strict=True):
            _guide(canvas, frame.x(mark.x), start if stack.above else top - 1, bottom)
        if not stack.above:
            names = [((frame.x(mark.x), top - 1), lettering.tag(mark.name)) for mark in stack.marks]
            hang_row(canvas, names, -1, may_drop=False)
    if stack.below:
        add(beam_canvas(stack.below, latex), 2 * _BETWEEN)
    return canvas.finish()


def _farthest(plot: Plot, scale: Scale, x: float) -> float:
    """How far down a guide must run at x, to meet both the plot's axis and its curve."""
    return max([0.0, *(height_at([scale(*point) for point in trace.points], x) for trace in plot.traces)])


def _draw_plot(plot: Plot, scale: Scale, lettering: Lettering, marks: Sequence[Mark], width: float) -> Canvas:
    canvas = Canvas(width)
    canvas.line([scale(0, 0), scale(1, 0)], _AXIS)
    for trace in plot.traces:
        _draw_trace(canvas, trace, scale)
    for gap in plot.gaps:
        double_arrow(canvas, scale(gap.x, gap.start), scale(gap.x, gap.end))
    _write_name(canvas, plot, lettering)
    for gap in plot.gaps:
        write_gap(canvas, gap, scale, lettering)
    write_notes(canvas, plot, scale, lettering)
    for mark in marks if plot.true_scale else ():
        tag, point = lettering.tag(mark.name), scale(mark.x, 0)
        canvas.line([(point[0], -2.0), (point[0], 2.0)], _AXIS)
        if canvas.write_first(tag, [tag.beside(point, 0, down, 4) for down in (-1, 1)]) is None:
            hang(canvas, tag, point, -1)
    return canvas


def _draw_trace(canvas: Canvas, trace: Trace, scale: Scale) -> None:
    for shown in scale.shown(trace):
        run = [scale(x, y) for x, y in shown]
        if trace.filled:
            run = [(run[0][0], 0.0), *run, (run[-1][0], 0.0)]
        points = thinned(run)
        if trace.filled:
            canvas.ink(points, SHADE, closed=True)
        canvas.line(points, DASHED if trace.dashed else _CURVE)


def _write_name(canvas: Canvas, plot: Plot, lettering: Lettering) -> None:
    """The name over its unit, left of the axis. Beside them, an arrow shows an axis that is positive downward."""
    right = min(item[0] for item in canvas.obstacles)
    right -= 9 if right > _NARROW_MARGIN else 5
    if plot.downward:
        arrow(canvas, [(right + 2, 0.0), (right + 2, 17.0)], _AXIS, SMALL_HEAD)
        plus = lettering.tag("+", maths=True)
        canvas.write(plus, plus.beside((right + 2, 17.0), 0, 1, 0.5))
        right -= 4
    narrow = Lettering(lettering.latex, 10.0, right - 1)
    tags = [narrow.label(plot.name)]
    if plot.unit is not None:
        tags.append(Lettering(lettering.latex, 8.0, right - 1).tag(f"({lettering.latex(plot.unit)})", maths=True))
    if min(tag.size for tag in tags) < 7:
        _write_heading(canvas, plot, lettering)
        return
    x = right - max(tag.width for tag in tags) / 2
    y = -sum(tag.height + 2 for tag in tags) / 2
    for tag in tags:
        canvas.write(tag, (x, y + tag.height / 2 + 1))
        y += tag.height + 2


def _write_heading(canvas: Canvas, plot: Plot, lettering: Lettering) -> None:
    """A name too long for the margin goes over the plot's left end."""
    unit = "" if plot.unit is None else rf"\text{{ }}({lettering.latex(plot.unit)})"
    tag = lettering.tag(lettering.latex(plot.name) + unit, maths=True)
    canvas.write(tag, tag.beside((0.0, canvas.edge(-1, 0, tag.width + 5) - 12), 1, -1))


def _guide(canvas: Canvas, x: float, top: float, bottom: float) -> None:
    """A faint upright line, broken where it would cross a label."""
    breaks = sorted((box[1] - 1.5, box[3] + 1.5) for box in canvas.lettered((x - 1.5, top, x + 1.5, bottom)))
    for start, end in [*breaks, (bottom, bottom)]:
        if min(start, bottom) - top > 3:
            canvas.ink([(x, top), (x, min(start, bottom))], GUIDE)
        top = max(top, end)
