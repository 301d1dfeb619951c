"""Distributed loads: an outline of each one's size, with arrows for its direction."""

from ....steps.pictures import Spread
from ..canvas import FINE, LINE, SOLID
from ..geometry import cut_at, height_at, thinned
from ..shapes import Point
from .arrows import SMALL_HEAD, head
from .bar import Bar, outward
from .labels import Tag

_LEAST_HEIGHT = 9.0
_SHAFT = FINE._replace(weight=0.45)


def draw_spreads(bar: Bar) -> list[tuple[Point, Tag]]:
    """Loads that overlap go in tiers, with the longest next to the beam.

    Returns the labels that have no room between the point loads, and so must go above them.
    """
    spreads = [spread for spread in bar.picture.spreads if spread.profile]
    peak = max((abs(w) for spread in spreads for _, w in spread.profile), default=0.0)
    tallest = (17.0 if all(map(_uniform, spreads)) else 27.0) * max(bar.scale, 0.7)
    tiers: list[list[Spread]] = []
    for spread in sorted(spreads, key=lambda spread: spread.profile[0][0] - spread.profile[-1][0]):
        free = next((tier for tier in tiers if not any(_overlap(spread, other) for other in tier)), None)
        if free is None:
            tiers.append([spread])
        else:
            free.append(spread)
    unplaced = []
    for tier in tiers:
        tier.sort(key=lambda spread: spread.profile[0])
        bases = [None if tier is tiers[0] else _base(bar, spread) for spread in tier]
        outlines = [_draw(bar, spread, base, tallest, peak) for spread, base in zip(tier, bases, strict=True)]
        for outline, spread in zip(outlines, tier, strict=True):
            unplaced += _write_labels(bar, outline, spread)
    return unplaced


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
    busy = _busy(bar, base is None)
    canvas.line(outline, LINE)
    if base is not None:
        canvas.line([(left, base), (right, base)], FINE)
    count = max(round((right - left) / (13 * max(bar.scale, 0.5))), 1)
    pitch = (right - left) / count
    for i in range(count + 1):
        x = left + i * pitch
        size = height_at(sizes, x)
        top = (x, level - abs(size))
        foot = bar.face(start + (end - start) * i / count, -1) if base is None else (x, base)
        canvas.take((max(x - pitch / 2, left - 1.3), top[1], min(x + pitch / 2, right + 1.3), foot[1]))
        if abs(size) > SMALL_HEAD + 0.5 and not any(low < x < high for low, high in busy):
            tail, tip = (top, foot) if size > 0 else (foot, top)
            corners, neck = head(tail, tip, SMALL_HEAD)
            canvas.ink([tail, neck], _SHAFT)
            canvas.ink(corners, SOLID, closed=True)
        elif i in (0, count):
            canvas.ink([top, foot], _SHAFT)
    return outline


def _busy(bar: Bar, on_beam: bool) -> list[tuple[float, float]]:
    """The stretches in which a load's arrows give way to a point load, a hinge, a clamp or a clock spring."""
    picture = bar.picture
    halves = [(force.x, 3.5) for force in picture.forces if not force.reaction]
    if on_beam:
        halves += [(hinge, 4.5) for hinge in picture.hinges]
        halves += [(gap.x, 5.5) for gap in picture.breaks]
        halves += [(prop.x, 8.5) for prop in picture.props if prop.kind == "fixed" and not outward(prop.x)]
        halves += [(prop.x, 11.0) for prop in picture.props if prop.rotational_stiffness is not None]
    return [(bar.frame.x(x) - half * bar.scale, bar.frame.x(x) + half * bar.scale) for x, half in halves]


def _write_labels(bar: Bar, outline: list[Point], spread: Spread) -> list[tuple[Point, Tag]]:
    unplaced = []
    for along, label in spread.labels:
        tag, x = bar.lettering.label(label), bar.frame.x(along)
        if bar.canvas.write_first(tag, _spots(bar, tag, outline, x, _uniform(spread))) is None:
            unplaced.append(((x, height_at(outline, x)), tag))
    return unplaced


def _uniform(spread: Spread) -> bool:
    return len({w for _, w in spread.profile}) == 1


def _spots(bar: Bar, tag: Tag, outline: list[Point], x: float, slide: bool) -> list[Point]:
    """Places just over the outline, out of the way of point loads. A uniform load's label may slide along it."""
    half = tag.width / 2
    forces = [bar.frame.x(force.x) for force in bar.picture.forces if not force.reaction]
    inward = half + 4.5 if x - outline[0][0] < outline[-1][0] - x else -half - 4.5
    # Where two loads meet, each label leans over its own.
    meeting = sum(abs(bar.frame.x(at) - x) < 1 for spread in bar.picture.spreads for at, _ in spread.labels) > 1
    shifts = [inward, 0.0, -inward] if meeting and not slide else [0.0, inward, -inward]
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
    return [(centre, y - lift) for lift in (0, 4, 8, 12, 16) for centre, y in spots]
