"""Diagrams along the beam, one above another."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...steps.pictures import Gap, Label, Mark, Note, Plot, PlotStack, Trace
from .arrows import SMALL_HEAD, arrow, double_arrow
from .canvas import BOLD, DASHED, GUIDE, LINE, SHADE, SOLID, Canvas
from .frame import FULL, type_size
from .geometry import bounds, cut_at, thinned
from .rows import hang, hang_row
from .shapes import Drawing, Point
from .tags import Lettering

_HEIGHT, _LOW_HEIGHT, _TALL_HEIGHT, _TRUE_HEIGHT = 48.0, 36.0, 105.0, 230.0
_BETWEEN = 9.0
_DOT = 1.4
_CURVE = BOLD._replace(weight=1.0)
_AXIS = LINE._replace(weight=0.5)
_OVERSHOOT = 0.45  # how far a dashed curve at true scale may run beyond the others, in beam lengths


@dataclass(frozen=True)
class _Scale:
    """From a plot's own values to the page, on which its axis is y = 0. Only y from `low` to `high` is shown."""

    left: float
    across: float
    down: float
    low: float
    high: float

    def __call__(self, x: float, y: float) -> Point:
        return (self.left + x * self.across, y * self.down)


def draw_plots(stack: PlotStack, latex: Callable[[Label], str]) -> Drawing:
    lettering = Lettering(latex, type_size(FULL.spacing(mark.x for mark in stack.marks)), FULL.length)
    canvas = Canvas(FULL.width)
    guided: list[tuple[float, float]] = []
    for plot in stack.plots:
        part = _draw_plot(plot, _scale(plot, _HEIGHT if len(stack.plots) < 5 else _LOW_HEIGHT), lettering, stack.marks)
        drop = canvas.edge(1) + _BETWEEN - part.edge(-1) if canvas.obstacles else 0.0
        canvas.absorb(part, drop)
        if not plot.true_scale:
            guided.append((part.edge(-1) + drop, part.edge(1) + drop))
    if guided:
        top, bottom = guided[0][0], guided[-1][1]
        for mark in stack.marks:
            _guide(canvas, FULL.x(mark.x), top - 1, bottom)
        names = [((FULL.x(mark.x), top - 1), lettering.tag(mark.name)) for mark in stack.marks]
        hang_row(canvas, names, -1, may_drop=False)
    return canvas.finish()


def _scale(plot: Plot, height: float) -> _Scale:
    points = [(0.0, 0.0), (1.0, 0.0), *(point for trace in plot.traces for point in trace.points)]
    points += [(note.x, note.y) for note in plot.notes]
    points += [(gap.x, y) for gap in plot.gaps for y in (gap.start, gap.end)]
    left, low, right, high = bounds(points)
    sign = 1 if plot.downward else -1
    if not plot.true_scale:
        rate = (_TALL_HEIGHT if plot.tall else height) / (high - low) if high > low else 0.0
        return _Scale(FULL.margin, FULL.length, sign * rate, low, high)
    # Small-deflection theory can give several times the beam's length, which would dwarf the true curve.
    if solid := [y for trace in plot.traces if not trace.dashed for _, y in trace.points]:
        low, high = max(low, min(0.0, *solid) - _OVERSHOOT), min(high, max(0.0, *solid) + _OVERSHOOT)
    rate = min(FULL.length / (right - left), _TRUE_HEIGHT / max(high - low, 1e-9))
    return _Scale((FULL.width - rate * (left + right)) / 2, rate, sign * rate, low, high)


def _draw_plot(plot: Plot, scale: _Scale, lettering: Lettering, marks: Sequence[Mark]) -> Canvas:
    canvas = Canvas(FULL.width)
    canvas.line([scale(0, 0), scale(1, 0)], _AXIS)
    for trace in plot.traces:
        _draw_trace(canvas, trace, scale)
    for gap in plot.gaps:
        double_arrow(canvas, scale(gap.x, gap.start), scale(gap.x, gap.end))
    _write_name(canvas, plot, lettering)
    for gap in plot.gaps:
        _write_gap(canvas, gap, scale, lettering)
    written: set[tuple[int, int, str]] = set()
    for note in sorted(plot.notes, key=lambda note: (-note.rank, -abs(note.y))):
        _write_note(canvas, note, plot, scale, lettering, written)
    for mark in marks if plot.true_scale else ():
        tag, point = lettering.tag(mark.name), scale(mark.x, 0)
        canvas.line([(point[0], -2.0), (point[0], 2.0)], _AXIS)
        if canvas.write_first(tag, [tag.beside(point, 0, down, 4) for down in (-1, 1)]) is None:
            hang(canvas, tag, point, -1)
    return canvas


def _draw_trace(canvas: Canvas, trace: Trace, scale: _Scale) -> None:
    runs: list[list[Point]] = [[]]
    for x, y in _clipped(trace, scale):
        if scale.low <= y <= scale.high:
            runs[-1].append(scale(x, y))
        elif runs[-1]:
            runs.append([])
    for run in filter(None, runs):
        if trace.filled:
            run = [(run[0][0], 0.0), *run, (run[-1][0], 0.0)]
        points = thinned(run)
        if trace.filled:
            canvas.ink(points, SHADE, closed=True)
        canvas.line(points, DASHED if trace.dashed else _CURVE)


def _clipped(trace: Trace, scale: _Scale) -> Sequence[Point]:
    return cut_at(cut_at(trace.points, scale.low), scale.high) if trace.dashed else trace.points


def _write_name(canvas: Canvas, plot: Plot, lettering: Lettering) -> None:
    """The name over its unit, left of the axis. Beside them, an arrow shows an axis that is positive downward."""
    right = min(item[0] for item in canvas.obstacles) - 9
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


def _write_gap(canvas: Canvas, gap: Gap, scale: _Scale, lettering: Lettering) -> None:
    tag = lettering.label(gap.label)
    (x, start), (_, end) = scale(gap.x, gap.start), scale(gap.x, gap.end)
    sides = (1, -1) if gap.x > 0.25 else (-1, 1)
    levels = [start + share * (end - start) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
    if canvas.write_first(tag, (tag.beside((x, y), side, 0, 3.5) for y in levels for side in sides)) is None:
        down = 1 if start + end > 0 else -1
        hang(canvas, tag, (x, max(start, end) if down > 0 else min(start, end)), down)


def _write_note(
    canvas: Canvas, note: Note, plot: Plot, scale: _Scale, lettering: Lettering, written: set[tuple[int, int, str]]
) -> None:
    """A note goes on the side away from the axis if it can. Only one that must be shown goes far from its point."""
    tag, point, dot = lettering.label(note.label), scale(note.x, note.y), note.dot
    if not scale.low <= note.y <= scale.high:
        shown = [p for trace in plot.traces for p in _clipped(trace, scale) if scale.low <= p[1] <= scale.high]
        point, dot = scale(*min(shown, key=lambda p: (abs(p[1] - note.y), abs(p[0] - note.x)))), False
    key = (round(point[0]), round(point[1]), tag.text)
    if key in written:
        return
    written.add(key)
    out = 1 if point[1] > 0 else -1
    lean = note.lean or (1 if note.x < 0.02 else -1 if note.x > 0.98 else 0)
    side = lean or 1
    slim = (tag.width / 2 - 1) / (tag.width / 2 + 3)
    ways = [(lean * slim, out), (0, out), (side, out), (-side, out), (-side, 0), (side, 0)]
    ways += [(lean, -out), (side, -out), (-side, -out)]
    spots = (tag.beside(point, across, down, gap) for gap in (3.0, 6.5) for across, down in ways)
    placed = canvas.write_first(tag, spots) is not None or (note.rank > 1 and hang(canvas, tag, point, out))
    if placed and dot and not _written_over(canvas, point):
        canvas.circle(point, _DOT, SOLID)


def _written_over(canvas: Canvas, point: Point) -> bool:
    boxes = (tag.box(centre) for tag, centre in canvas.tags)
    return any(b[0] - _DOT < point[0] < b[2] + _DOT and b[1] - _DOT < point[1] < b[3] + _DOT for b in boxes)


def _guide(canvas: Canvas, x: float, top: float, bottom: float) -> None:
    """A faint upright line, broken where it would cross a label."""
    boxes = [tag.box(centre) for tag, centre in canvas.tags]
    breaks = sorted((box[1] - 1.5, box[3] + 1.5) for box in boxes if box[0] - 1.5 < x < box[2] + 1.5)
    for start, end in [*breaks, (bottom, bottom)]:
        if min(start, bottom) - top > 3:
            canvas.ink([(x, top), (x, min(start, bottom))], GUIDE)
        top = max(top, end)
