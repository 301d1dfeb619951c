"""Arrows, straight and curved."""

import math
from collections.abc import Sequence

from ..canvas import FINE, SOLID, Canvas, Pen
from ..shapes import Point

SMALL_HEAD = 4.2


def head(behind: Point, tip: Point, length: float) -> tuple[list[Point], Point]:
    """An arrowhead's corners, and the point within it at which the shaft should stop."""
    distance = math.dist(behind, tip) or 1.0
    dx, dy = (tip[0] - behind[0]) * length / distance, (tip[1] - behind[1]) * length / distance
    x, y = tip[0] - dx, tip[1] - dy
    return [tip, (x - 0.3 * dy, y + 0.3 * dx), (x + 0.3 * dy, y - 0.3 * dx)], (x + 0.2 * dx, y + 0.2 * dy)


def arrow(canvas: Canvas, points: Sequence[Point], pen: Pen, head_length: float) -> None:
    """An arrow through the points to the last. Its head lies along the last stretch."""
    corners, neck = head(points[-2], points[-1], head_length)
    canvas.line([*points[:-1], neck], pen)
    canvas.polygon(corners, SOLID)


def double_arrow(canvas: Canvas, start: Point, end: Point) -> None:
    """A dimension line. One too short for its heads has them outside, pointing in."""
    length = math.dist(start, end)
    canvas.line([start, end], FINE)
    for tip, other in ((start, end), (end, start)):
        if length > 2.6 * SMALL_HEAD:
            canvas.polygon(head(other, tip, SMALL_HEAD)[0], SOLID)
        elif length:
            reach = 2 * SMALL_HEAD / length
            tail = (tip[0] + (tip[0] - other[0]) * reach, tip[1] + (tip[1] - other[1]) * reach)
            arrow(canvas, [tail, tip], FINE, SMALL_HEAD)
