"""Labels that hang above or below points, and step outward where they are crowded."""

from collections.abc import Iterable

from .beam.labels import Tag
from .canvas import GUIDE, Canvas
from .shapes import Point

_STEP = 3.5
_ROWS_BEFORE_DROPPING = 2.5
_LEADER = GUIDE._replace(stroke=0.45)


def hang(canvas: Canvas, tag: Tag, point: Point, down: int, x: float | None = None, rows: float | None = None) -> bool:
    """Write a tag as near as it fits above (-1) or below (1) a point, centred on `x` if that is given.

    It always finds room, unless it may go only so many `rows` out.
    """
    x = canvas.inside(tag, point[0] if x is None else x)
    nearest = tag.beside(point, 0, down, 2.0)[1]
    reach = abs(canvas.edge(down) - point[1]) + 2 * _STEP if rows is None else rows * (tag.height + 2)
    steps = range(int(reach / _STEP) + 1)
    centre = canvas.write_first(tag, ((x, nearest + down * _STEP * step) for step in steps))
    if centre is not None and abs(centre[1] - nearest) > 2 * _STEP:
        _lead(canvas, point[0], point[1] + 2 * down, centre[1] - down * (tag.height / 2 + 0.5))
    return centre is not None


def hang_row(canvas: Canvas, items: Iterable[tuple[Point, Tag]], down: int, may_drop: bool = True) -> None:
    """Hang each tag from its point. One that only repeats its neighbour is left out if it is far from fitting."""
    row = sorted(items, key=lambda item: item[0])
    # In a row that must be staggered anyway, each label is clearest straight over its point.
    crowded = len(row) > 5 and sum(tag.width + 4 for _, tag in row[1:]) > row[-1][0][0] - row[0][0][0]
    for i, (point, tag) in enumerate(row):
        before, after = row[i - 1] if i else None, row[i + 1] if i + 1 < len(row) else None
        half = tag.width / 2 + 2.0
        low = _share(point[0], tag, before) + half if before else 0.0
        high = _share(point[0], tag, after) - half if after else canvas.width
        x = min(max(point[0], low), high)
        if low > high or abs(x - point[0]) > half or crowded:
            x = point[0]
        repeated = may_drop and before is not None and before[1] == tag and before[0][0] != point[0]
        hang(canvas, tag, point, down, x, _ROWS_BEFORE_DROPPING if repeated else None)


def _share(x: float, tag: Tag, neighbour: tuple[Point, Tag]) -> float:
    """Where the room between two points divides, in proportion to their tags."""
    (other, _), other_tag = neighbour
    return x + (other - x) * (tag.width + 1) / (tag.width + other_tag.width + 2)


def _lead(canvas: Canvas, x: float, start: float, end: float) -> None:
    """A fine line from a point to its distant label, unless it would strike another label."""
    top, bottom = sorted((start, end))
    if not canvas.lettered((x - 1, top, x + 1, bottom)):
        canvas.line([(x, start), (x, end)], _LEADER)
