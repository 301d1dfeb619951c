"""Distributed loads: an outline of each one's size, with arrows for its direction."""

from ...steps.pictures import Spread
from .arrows import SMALL_HEAD, head
from .bar import Bar
from .canvas import FINE, LINE, SOLID
from .geometry import cut_at, height_at, thinned
from .rows import hang
from .shapes import Point
from .tags import Tag

_LEAST_HEIGHT = 9.0
_SHAFT = FINE._replace(weight=0.45)


def draw_spreads(bar: Bar) -> None:
    """Loads that overlap go in tiers, with the longest next to the beam."""
    spreads = [spread for spread in bar.picture.spreads if spread.profile]
    peak = max((abs(w) for spread in spreads for _, w in spread.profile), default=0.0)
    flat = all(len({w for _, w in spread.profile}) == 1 for spread in spreads)
    tallest = (17.0 if flat else 27.0) * max(bar.scale, 0.7)
    tiers: list[list[Spread]] = []
    for spread in sorted(spreads, key=lambda spread: spread.profile[0][0] - spread.profile[-1][0]):
        free = next((tier for tier in tiers if not any(_overlap(spread, other) for other in tier)), None)
        if free is None:
            tiers.append([spread])
        else:
            free.append(spread)
    for tier in tiers:
        bases = [None if tier is tiers[0] else _base(bar, spread) for spread in tier]
        outlines = [_draw(bar, spread, base, tallest, peak) for spread, base in zip(tier, bases, strict=True)]
        _write_labels(bar, sorted(zip(outlines, tier, strict=True), key=lambda pair: pair[0]))


def _overlap(one: Spread, other: Spread) -> bool:
    return min(one.profile[-1][0], other.profile[-1][0]) - max(one.profile[0][0], other.profile[0][0]) > 1e-9


def _base(bar: Bar, spread: Spread) -> float:
    return bar.canvas.edge(-1, bar.frame.x(spread.profile[0][0]) - 2, bar.frame.x(spread.profile[-1][0]) + 2) - 3.5


def _draw(bar: Bar, spread: Spread, base: float | None, tallest: float, peak: float) -> list[Point]:
    """Draw a load on a line at `base`, or else on the beam, and return its outline."""
    canvas, frame = bar.canvas, bar.frame
    start, end = spread.profile[0][0], spread.profile[-1][0]
    own_peak = max(abs(w) for _, w in spread.profile)
    rate = max(tallest / peak, _LEAST_HEIGHT / own_peak) if own_peak else 0.0
    sizes = cut_at(thinned([(frame.x(x), w * rate) for x, w in spread.profile]), 0.0)
    level = -max(bar.half_depth(start + (end - start) * i / 8) for i in range(9)) if base is None else base
    outline = [(x, level - abs(size)) for x, size in sizes]
    left, right = outline[0][0], outline[-1][0]
    canvas.line(outline, LINE)
    if base is not None:
        canvas.line([(left, base), (right, base)], FINE)
    forces = [frame.x(force.x) for force in bar.picture.forces if not force.reaction]
    count = max(round((right - left) / (13 * max(bar.scale, 0.5))), 1)
    pitch = (right - left) / count
    for i in range(count + 1):
        x = left + i * pitch
        size = height_at(sizes, x)
        top = (x, level - abs(size))
        foot = bar.face(start + (end - start) * i / count, -1) if base is None else (x, base)
        canvas.take((max(x - pitch / 2, left), top[1], min(x + pitch / 2, right), foot[1]))
        if any(abs(x - force) < 3.5 for force in forces) and 0 < i < count:
            continue
        if abs(size) > SMALL_HEAD + 0.5:
            tail, tip = (top, foot) if size > 0 else (foot, top)
            corners, neck = head(tail, tip, SMALL_HEAD)
            canvas.ink([tail, neck], _SHAFT)
            canvas.ink(corners, SOLID, closed=True)
        elif i in (0, count):
            canvas.ink([top, foot], _SHAFT)
    return outline


def _write_labels(bar: Bar, drawn: list[tuple[list[Point], Spread]]) -> None:
    previous: Tag | None = None
    for outline, spread in drawn:
        for along, label in spread.labels:
            tag = bar.lettering.label(label)
            x = bar.frame.x(along)
            spots = _spots(bar, tag, outline, x, slide=len({w for _, w in spread.profile}) == 1)
            if bar.canvas.write_first(tag, spots) is None:
                hang(bar.canvas, tag, (x, height_at(outline, x)), -1, rows=2.5 if tag == previous else None)
            previous = tag


def _spots(bar: Bar, tag: Tag, outline: list[Point], x: float, slide: bool) -> list[Point]:
    """Places just over the outline, out of the way of point loads. A uniform load's label may slide along it."""
    half = tag.width / 2
    forces = [bar.frame.x(force.x) for force in bar.picture.forces if not force.reaction]
    shifts = [0.0, -half - 4.5, half + 4.5]
    centres = [x + shift for shift in shifts]
    if slide:
        stops = sorted([outline[0][0], outline[-1][0], *(f for f in forces if outline[0][0] < f < outline[-1][0])])
        bays = sorted(zip(stops, stops[1:], strict=False), key=lambda bay: round(bay[0] - bay[1]))
        centres[1:1] = [(a + b) / 2 for a, b in bays]
    clear = [centre for centre in centres if all(abs(centre - force) > half + 4 for force in forces)]
    spots = []
    for centre in clear:
        under = [y for px, y in outline if abs(px - centre) < half + 2]
        top = min(height_at(outline, centre - half - 2), height_at(outline, centre + half + 2), *under)
        spots.append(tag.beside((centre, top), 0, -1, 2.0))
    return spots
