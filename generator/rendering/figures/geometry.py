"""Plane geometry for layout. y runs down the page."""

import math
from collections.abc import Sequence

from .beam.labels import Box
from .shapes import Point

_UNSEEN = 0.06  # points


def thinned(points: Sequence[Point]) -> list[Point]:
    """The same line to the eye, without the points that add nothing to it."""
    kept = list(points[:1])
    # A run can become one stroke while some direction from its start passes close to all its points.
    low, high, reach, heading = -math.pi, math.pi, 0.0, None
    for previous, point in zip(points, points[1:], strict=False):
        for _ in range(2):
            dx, dy = point[0] - kept[-1][0], point[1] - kept[-1][1]
            distance = math.hypot(dx, dy)
            if distance <= _UNSEEN and heading is None:
                break
            angle = math.atan2(dy, dx)
            heading = angle if heading is None else heading
            turn = (angle - heading + math.pi) % math.tau - math.pi
            if low <= turn <= high and distance >= reach:
                low, high, reach = max(low, turn - _UNSEEN / distance), min(high, turn + _UNSEEN / distance), distance
                break
            kept.append(previous)
            low, high, reach, heading = -math.pi, math.pi, 0.0, None
    return [*kept, *points[-1:]]


def on_circle(centre: Point, radius: float, degrees: float) -> Point:
    """Angles run anticlockwise on the page, from the right."""
    angle = math.radians(degrees)
    return (centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle))


def arc(centre: Point, radius: float, start: float, end: float, growth: float = 0.0) -> list[Point]:
    """An arc, or a spiral whose radius grows by `growth` in all."""
    count = max(round(abs(end - start) / 15), 2)
    return [on_circle(centre, radius + growth * i / count, start + (end - start) * i / count) for i in range(count + 1)]


def corners(box: Box) -> list[Point]:
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def bounds(points: Sequence[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys), max(xs), max(ys))


def height_at(line: Sequence[Point], x: float) -> float:
    """y on a line whose points run from left to right. Beyond its ends, the line is level."""
    if x <= line[0][0]:
        return line[0][1]
    for (x0, y0), (x1, y1) in zip(line, line[1:], strict=False):
        if x0 < x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return line[-1][1]


def encloses(outline: Sequence[Point], point: Point) -> bool:
    x, y = point
    edges = zip(outline, [*outline[1:], outline[0]], strict=True)
    crossed = (y0 + (y1 - y0) * (x - x0) / (x1 - x0) > y for (x0, y0), (x1, y1) in edges if (x0 > x) != (x1 > x))
    return sum(crossed) % 2 == 1


def cut_at(points: Sequence[Point], level: float) -> list[Point]:
    """The same line, with a point wherever it crosses y = level."""
    result = list(points[:1])
    for (x0, y0), (x1, y1) in zip(points, points[1:], strict=False):
        if (y0 - level) * (y1 - level) < 0:
            result.append((x0 + (x1 - x0) * (level - y0) / (y1 - y0), level))
        result.append((x1, y1))
    return result
