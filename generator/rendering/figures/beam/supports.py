"""The symbols for supports."""

from ....steps.pictures import Prop
from ..canvas import DASHED, FINE, HOLLOW, LINE, Canvas
from ..geometry import arc, bounds
from ..rows import hang
from ..shapes import Point
from .arrows import SMALL_HEAD, arrow
from .bar import HALF_BREAK, Bar, outer_side, outward
from .labels import Tag

_GROUND = LINE._replace(weight=0.9)
_SPIRAL = LINE._replace(layer=5)
_HEIGHT = 13.0
_HALF_GROUND = 10.5
_HALF_WALL = 16.0
_HATCH = 4.0

# A label, the places to try for it, and the x at which it hangs under the beam if none is free.
Pending = tuple[Tag, list[Point], float]


def draw_support(bar: Bar, prop: Prop) -> list[Pending]:
    """Draw a support, and return its labels, which wait until the loads are drawn."""
    x, level = bar.face(prop.x, 1)
    side, scale = outer_side(prop.x), bar.scale
    labels: list[tuple[Tag, list[Point]]] = []
    if prop.kind in ("pin", "roller"):
        level = _rocker(bar, (x, level), prop.kind == "roller")
    elif prop.kind == "fixed":
        _wall(bar, prop.x)
    elif prop.kind == "guided":
        level = _guide(bar, prop.x)
    if prop.stiffness is not None:
        coil_x = x - outward(prop.x) * 6 * scale if prop.kind in ("fixed", "guided") else x
        if prop.kind in ("pin", "roller"):
            bar.canvas.line([(x - 8 * scale, level), (x + 8 * scale, level)], _GROUND)
        top, level = level, _coil(bar.canvas, (coil_x, level), scale)
        tag = bar.lettering.label(prop.stiffness)
        middle = (top + level) / 2 + 2
        spots = [tag.beside((coil_x + s * gap * scale, middle), s, 0) for gap in (5, 12) for s in (side, -side)]
        labels.append((tag, spots))
        x = coil_x
    grounded = prop.stiffness is not None or prop.kind in ("pin", "roller")
    left, right = x - _HALF_GROUND * scale, x + _HALF_GROUND * scale
    if prop.rotational_stiffness is not None:
        level = level if grounded else level + _HEIGHT * scale
        foot = _spiral(bar.canvas, bar.frame.x(prop.x), level, side, scale)
        left, right = (left, right) if grounded else (foot - 6 * scale, foot + 6 * scale)
        left, right, grounded = min(left, foot - 4 * scale), max(right, foot + 4 * scale), True
        tag = bar.lettering.label(prop.rotational_stiffness)
        spots = [tag.beside((foot, 0.0), side, 0), tag.beside((foot, -7 * scale), side, -1)]
        labels.append((tag, [*spots, tag.beside((x, -11 * scale), 0, -1)]))
    if grounded:
        _ground(bar.canvas, (left, level), (right, level), (0, 1), scale)
    if prop.settlement is not None:
        tag = bar.lettering.label(prop.settlement)
        middle = _settlement(bar.canvas, x, prop.settles_down, scale)
        labels.append((tag, [tag.beside((x + s * gap, middle), s, 0) for gap in (2, 8) for s in (side, -side)]))
    return [(tag, spots, x) for tag, spots in labels]


def draw_slide(bar: Bar, along: float) -> None:
    """A plate on each side of a break, with rollers between them."""
    x = bar.frame.x(along)
    for side in (-1, 1):
        bar.canvas.line([(x + side * HALF_BREAK, -9.0), (x + side * HALF_BREAK, 9.0)], _SPIRAL._replace(weight=1.4))
        bar.canvas.circle((x, side * 4.5), HALF_BREAK - 0.8, HOLLOW._replace(layer=7))


def write_pending(canvas: Canvas, labels: list[Pending]) -> None:
    for tag, spots, x in labels:
        if canvas.write_first(tag, spots) is None:
            hang(canvas, tag, (x, canvas.edge(1, x - 5, x + 5)), 1)


def _rocker(bar: Bar, apex: Point, wheels: bool) -> float:
    """A pin's triangle, or a roller's on its wheels. Returns the level of the ground."""
    (x, top), scale = apex, bar.scale
    ground, radius = top + _HEIGHT * scale, 1.9 * scale
    base, half = (ground - 2 * radius, 6.5 * scale) if wheels else (ground, 7 * scale)
    bar.canvas.ink([apex, (x + half, base), (x - half, base)], HOLLOW, closed=True)
    for side in (-1, 1):
        bar.canvas.line([apex, (x + side * half, base)], FINE)
        if wheels:
            bar.canvas.circle((x + side * 3.5 * scale, ground - radius), radius, HOLLOW)
    return ground


def _wall(bar: Bar, along: float) -> None:
    (x, half), scale = bar.face(along, 1), bar.scale
    if side := outward(along):
        reach = _HALF_WALL * max(scale, 0.7)
        _ground(bar.canvas, (x, -reach), (x, reach), (side, 0), 1.3 * scale)
        return
    for down in (-1, 1):
        left, right, near, far = x - 7 * scale, x + 7 * scale, down * half, down * (half + 7 * scale)
        _ground(bar.canvas, (left, near), (right, near), (0, down), 1.75 * scale)
        bar.canvas.line([(left, near), (left, far), (right, far), (right, near)])


def _guide(bar: Bar, along: float) -> float:
    """A plate that rolls up and down a wall, or in mid-beam a stem between two. Returns the level of its foot."""
    (x, half), scale = bar.face(along, 1), bar.scale
    radius, side = 2.1 * scale, outward(along)
    top, bottom = (-11 * scale, 11 * scale) if side else (half, half + 20 * scale)
    bar.canvas.line([(x, top), (x, bottom)], LINE._replace(weight=1.6 * scale))
    for s in (side,) if side else (-1, 1):
        for share in (0.25, 0.75) if side else (0.4, 0.78):
            bar.canvas.circle((x + s * (radius + 0.8 * scale), top + share * (bottom - top)), radius, HOLLOW)
        wall = x + s * (2 * radius + 1.1 * scale)
        ends = (-_HALF_WALL * scale, _HALF_WALL * scale) if side else (top + 4 * scale, bottom)
        _ground(bar.canvas, (wall, ends[0]), (wall, ends[1]), (s, 0), scale)
    return half if side else bottom


def _coil(canvas: Canvas, top: Point, scale: float) -> float:
    x, y = top
    zigzag = [(x + (-1) ** i * 4 * scale, y + (5.25 + 2.5 * i) * scale) for i in range(6)]
    points = [top, (x, y + 4 * scale), *zigzag, (x, y + 19 * scale), (x, y + 23 * scale)]
    canvas.ink(points, LINE)
    canvas.take(bounds(points))
    return points[-1][1]


def _spiral(canvas: Canvas, x: float, ground: float, side: int, scale: float) -> float:
    """A clock spring round the beam's axis. Returns the x at which its tail meets the ground."""
    turns = [(x + side * dx, y) for dx, y in arc((0.0, 0.0), 1.2 * scale, 810, 0, growth=9.8 * scale)]
    foot = turns[-1][0]
    canvas.ink(turns, _SPIRAL)
    canvas.take(bounds(turns))
    canvas.line([turns[-1], (foot, ground)], _SPIRAL)
    return foot


def _settlement(canvas: Canvas, x: float, down: bool, scale: float) -> float:
    """A fine arrow between the support and a dashed level, unlike any force. Returns the level of its middle."""
    top = canvas.edge(1, x - 6 * scale, x + 6 * scale) + 1.5
    ends = [(x, top), (x, top + 14)]
    arrow(canvas, ends if down else ends[::-1], LINE, SMALL_HEAD)
    canvas.line([(x - 6.5, top + 14.4), (x + 6.5, top + 14.4)], DASHED)
    return top + 7


def _ground(canvas: Canvas, start: Point, end: Point, behind: tuple[int, int], scale: float) -> None:
    """A level or upright face, from its left or top end, hatched on the side `behind`."""
    depth = _HATCH * scale
    length = end[0] - start[0] + end[1] - start[1]
    ux, uy = abs(behind[1]), abs(behind[0])
    sign = behind[0] + behind[1]
    count = max(round(length / 3), 3)
    for i in range(count + int(depth * count / length) + 1):
        # Each stroke runs back at 45 degrees, and is cut off at the ends of the face.
        along = (i + 0.5) * length / count
        near, far = max(along - length, 0.0), min(along, depth)
        if near < far:
            offsets = ((along - d, d) if sign > 0 else (length - along + d, -d) for d in (near, far))
            canvas.ink([(start[0] + a * ux + d * uy, start[1] + a * uy + d * ux) for a, d in offsets], FINE)
    canvas.ink([start, end], _GROUND)
    canvas.take(bounds([start, (end[0] + behind[0] * depth, end[1] + behind[1] * depth)]))
