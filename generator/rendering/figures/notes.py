"""The values written on a plot."""

import math
from collections.abc import Iterator

from ...steps.pictures import Gap, Note, Plot
from .beam.labels import Lettering, Tag
from .canvas import FINE, SOLID, Canvas
from .geometry import encloses
from .rows import hang
from .scales import Scale
from .shapes import Point

_DOT = 1.4


def write_gap(canvas: Canvas, gap: Gap, scale: Scale, lettering: Lettering) -> None:
    tag = lettering.label(gap.label)
    (x, start), (_, end) = scale(gap.x, gap.start), scale(gap.x, gap.end)
    sides = (1, -1) if gap.x > 0.25 else (-1, 1)
    levels = [start + share * (end - start) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
    if canvas.write_first(tag, (tag.beside((x, y), side, 0, 3.5) for y in levels for side in sides)) is None:
        down = 1 if start + end > 0 else -1
        hang(canvas, tag, (x, max(start, end) if down > 0 else min(start, end)), down)


def write_notes(canvas: Canvas, plot: Plot, scale: Scale, lettering: Lettering) -> None:
    """Write each note nearer to its own point than to any other, unless it must be shown and has no such place."""
    distinct: dict[tuple[int, int, str], tuple[Note, Tag, Point]] = {}
    for note in sorted(plot.notes, key=lambda note: (note.guide, bool(note.within), -note.rank, -abs(note.y))):
        tag, point = lettering.label(note.label), _point(note, plot, scale)
        distinct.setdefault((round(point[0]), round(point[1]), tag.text), (note, tag, point))
    for note, tag, point in distinct.values():
        if note.within:
            _name_area(canvas, tag, point, [scale(*corner) for corner in note.within])
            continue
        rivals = [p for n, t, p in distinct.values() if n.dot and t != tag and abs(p[0] - point[0]) < 2 * tag.width]
        spots = (
            spot
            for spot in _spots(note, tag, point)
            if all(math.dist(spot, rival) + 3 > math.dist(spot, point) for rival in rivals)
        )
        placed = canvas.write_first(tag, spots) or (note.rank > 1 and hang(canvas, tag, point, _outward(point)))
        dot = (point[0] - _DOT, point[1] - _DOT, point[0] + _DOT, point[1] + _DOT)
        if placed and note.dot and scale.shows(note.y) and not canvas.lettered(dot):
            canvas.circle(point, _DOT, SOLID)


def _name_area(canvas: Canvas, tag: Tag, centroid: Point, outline: list[Point]) -> None:
    """Never in a neighbouring area, whose name it would seem to be."""
    x, y = centroid
    canvas.circle(centroid, _DOT, SOLID)
    ways = [(across, down) for down in (0, 0.4, -0.4, 1, -1) for across in (-1, 1)] + [(0, 1), (0, -1)]
    spots = (tag.beside(centroid, across, down, gap) for gap in (3.5, 7, 12) for across, down in ways)
    if canvas.write_first(tag, (spot for spot in spots if encloses(outline, spot))):
        return
    out, half = _outward(centroid), tag.width / 2 + 2
    places = [canvas.inside(tag, x + shift * half) for shift in (0, -1, 1, -2, 2)]
    edges = [(at, canvas.edge(out, at - half, at + half)) for at in places]
    edge = min(edges, key=lambda edge: math.dist(edge, centroid))
    canvas.write(tag, tag.beside(edge, 0, out, 4))
    canvas.line([(x, y), (edge[0], edge[1] + 3 * out)], FINE)


def _point(note: Note, plot: Plot, scale: Scale) -> Point:
    """The point that a note hangs from. For a curve that runs off the plot, where it leaves."""
    if scale.shows(note.y):
        return scale(note.x, note.y)
    shown = [point for trace in plot.traces for run in scale.shown(trace) for point in run]
    return scale(*min(shown, key=lambda point: (abs(point[1] - note.y), abs(point[0] - note.x))))


def _outward(point: Point) -> int:
    return 1 if point[1] > 0 else -1


def _spots(note: Note, tag: Tag, point: Point) -> Iterator[Point]:
    """Places for a note, best first: on the side away from the axis, and on its own side of a jump."""
    out = _outward(point)
    lean = note.lean or (1 if note.x < 0.02 else -1 if note.x > 0.98 else 0)
    side = lean or 1
    flush = (tag.width / 2 - 1) / (tag.width / 2 + 3)
    ways: list[tuple[float, float]] = [(lean * flush, out), (0, out), (side, out), (-side, out), (-side, 0), (side, 0)]
    ways += [(lean, -out), (side, -out), (-side, -out)]
    if note.x > 0.999 and tag.height > 1.5 * tag.size:
        # In the margin, a fraction adds nothing to the plot's height.
        yield tag.beside((point[0] + 1.5, point[1]), 1, -0.4 * out)
    if note.lean and not note.dot:
        # Across the jump, a height would stand in the next area.
        yield from (tag.beside((point[0], point[1] + out * drop), lean, out) for drop in (0, 4, 8, 12))
    for gap in (3.0, 6.5):
        for across, down in ways:
            yield tag.beside(point, across, down, gap)
