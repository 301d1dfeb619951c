"""The free body of a beam that bends so far that its lever arms change."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from ....steps.pictures import BeamPicture, Label, Span, Spread, Turn
from ..canvas import BOLD, FINE, LINE, Canvas
from ..geometry import arc, bounds, cut_at, height_at, on_circle, thinned
from ..rows import hang
from ..scales import SMALL_FRAMES, Frame
from ..shapes import Drawing, Point
from .arrows import SMALL_HEAD, arrow
from .bar import Bar, outer_side
from .dimensions import draw_dimensions
from .labels import Lettering

_TALLEST, _SHAFT, _SPREAD, _RADIUS, _HEAD = 90.0, 24.0, 14.0, 11.0, 5.0
_ARROWS_ALONG = 14
_AXIS, _FORCE = BOLD._replace(weight=2.0), BOLD._replace(weight=0.8)


def draw_bent_body(picture: BeamPicture, latex: Callable[[Label], str]) -> Drawing:
    left, low, right, high = bounds(picture.axis)
    room = SMALL_FRAMES[1]
    rate = min(room.length / max(right - left, 1e-9), _TALLEST / max(high - low, 1e-9))
    frame = Frame(room.width, (room.width - rate * (right - left)) / 2)
    axis = [(frame.margin + rate * (x - left), -rate * y) for x, y in picture.axis]
    canvas, lettering = Canvas(frame.width), Lettering(latex, 9.0, frame.width - 8)
    canvas.line(thinned(axis), _AXIS)

    peak = max((abs(w) for spread in picture.spreads for _, w in spread.profile), default=0.0)
    loaded = [force.x for force in picture.forces if not force.reaction]
    labels = [
        label for spread in picture.spreads if peak for label in _spread(canvas, axis, spread, _SPREAD / peak, loaded)
    ]
    for force in picture.forces:
        shaft = _SHAFT + _SPREAD * (bool(picture.spreads) and not force.reaction)
        (x, y), down = _place(axis, force.x), 1 if force.reaction else -1
        inner, outer = (x, y + 1.5 * down), (x, y + shaft * down)
        arrow(canvas, [outer, inner] if force.up == force.reaction else [inner, outer], _FORCE, _HEAD)
        labels.append((force.label, outer, down))
    labels += [_turn(canvas, _place(axis, turn.x), turn) for turn in picture.turns]
    for label, point, down in labels:
        hang(canvas, lettering.label(label), point, down)
    for mark in picture.marks:
        tag, point, side = lettering.tag(mark.name), _place(axis, mark.x), outer_side(mark.x)
        ways = ((side, 0), (0, 1), (side, 1), (-side, 1), (side, -1), (0, -1))
        if not canvas.write_first(tag, (tag.beside(point, *way, gap) for gap in (4, 8, 14) for way in ways)):
            hang(canvas, tag, point, 1)

    spans = []
    for span in picture.dimensions:
        start, end = sorted((_place(axis, at)[0] - frame.margin) / frame.length for at in (span.start, span.end))
        spans.append(Span(start, end, span.label))
    draw_dimensions(Bar(replace(picture, dimensions=tuple(spans)), canvas, frame, lettering, 0.7))
    return canvas.finish(narrow=True)


def _place(axis: Sequence[Point], along: float) -> Point:
    index = min(math.floor(along * (len(axis) - 1)), len(axis) - 2)
    (x0, y0), (x1, y1), share = axis[index], axis[index + 1], along * (len(axis) - 1) - index
    return (x0 + share * (x1 - x0), y0 + share * (y1 - y0))


def _spread(
    canvas: Canvas, axis: Sequence[Point], spread: Spread, rate: float, loaded: Sequence[float]
) -> list[tuple[Label, Point, int]]:
    """Upright arrows that follow the beam. Returns the labels, each with where it hangs from and which way."""
    profile = cut_at(spread.profile, 0.0)
    start, end = profile[0][0], profile[-1][0]
    count = max(round((end - start) * _ARROWS_ALONG), 2)

    def top(along: float) -> Point:
        x, y = _place(axis, along)
        return (x, y - 1 - rate * abs(height_at(profile, along)))

    canvas.line(thinned([top(start + (end - start) * n / (4 * count)) for n in range(4 * count + 1)]), LINE)
    for along in (start + (end - start) * n / count for n in range(count + 1)):
        (x, y), size = _place(axis, along), rate * height_at(profile, along)
        if abs(size) > SMALL_HEAD:
            arrow(canvas, [top(along), (x, y - 1)][:: 1 if size > 0 else -1], FINE, SMALL_HEAD)
    # A label that holds all along the load goes in the widest gap between point loads.
    stops = sorted([start, end, *(at for at in loaded if start < at < end)])
    clear = sum(max(pairwise(stops), key=lambda bay: bay[1] - bay[0])) / 2
    return [(label, top(clear if start < along < end else along), -1) for along, label in spread.labels]


def _turn(canvas: Canvas, centre: Point, turn: Turn) -> tuple[Label, Point, int]:
    middle, sense = 90.0 - 90 * outer_side(turn.x), -1 if turn.clockwise else 1
    points = arc(centre, _RADIUS, middle - sense * 72, middle + sense * 46)
    arrow(canvas, [*points, on_circle(centre, _RADIUS, middle + sense * 72)], _FORCE, _HEAD)
    return turn.label, (centre[0] + outer_side(turn.x) * _RADIUS, centre[1] - _RADIUS), -1
