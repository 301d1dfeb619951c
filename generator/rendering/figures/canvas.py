"""A drawing in the making, which knows what room is taken."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, product
from typing import NamedTuple

from .beam.labels import Box, Tag
from .geometry import bounds
from .shapes import Circle, Drawing, Path, Point, Shape

_MARGIN, _SIDE_MARGIN = 2.0, 3.0
_CLEAR_ACROSS, _CLEAR_DOWN = 1.8, 1.0
# With more obstacles than this, they are looked up by the squares of a grid.
_CROWD, _SQUARE = 400, 16.0


class Pen(NamedTuple):
    """Higher layers are drawn over lower ones."""

    layer: int
    stroke: float | None = 0.0
    weight: float = 0.6
    fill: float | None = None
    dashed: bool = False


SHADE = Pen(0, None, fill=0.92)
GUIDE = Pen(1, 0.72, 0.35)
FINE = Pen(2, weight=0.35)
LINE = Pen(2)
DASHED = Pen(6, weight=0.7, dashed=True)
BODY = Pen(3, weight=0.7, fill=0.84)
HOLLOW = Pen(4, fill=1.0)
BOLD = Pen(5, weight=1.1)
SOLID = Pen(5, None, fill=0.0)

# A box, and for a sloping line across it, 1 if the line falls to the right or -1 if it rises. Else 0.
Obstacle = tuple[float, float, float, float, int]


def _squares(left: float, top: float, right: float, bottom: float) -> Iterable[tuple[int, int]]:
    return product(
        range(int(left // _SQUARE), int(right // _SQUARE) + 1), range(int(top // _SQUARE), int(bottom // _SQUARE) + 1)
    )


class Canvas:
    """x is as in the finished drawing. y is from any level, as the drawing is cropped to its ink."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.obstacles: list[Obstacle] = []
        self.tags: list[tuple[Tag, Point]] = []
        self._runs: defaultdict[tuple[Pen, bool], list[Sequence[Point]]] = defaultdict(list)
        self._circles: list[tuple[Pen, Point, float]] = []
        self._grid: defaultdict[tuple[int, int], list[Obstacle]] = defaultdict(list)
        self._gridded = 0

    def ink(self, points: Sequence[Point], pen: Pen, closed: bool = False) -> None:
        """Draw without taking room, within an area that is taken as a whole or may be written on."""
        self._runs[pen, closed].append(points)

    def take(self, box: Box) -> None:
        self.obstacles.append((*box, 0))

    def line(self, points: Sequence[Point], pen: Pen = LINE) -> None:
        self.ink(points, pen)
        for (x0, y0), (x1, y1) in zip(points, points[1:], strict=False):
            if x1 < x0:
                x0, y0, x1, y1 = x1, y1, x0, y0
            slope = 0 if x0 == x1 or y0 == y1 else 1
            self.obstacles.append((x0, y0, x1, y1, slope) if y0 < y1 else (x0, y1, x1, y0, -slope))

    def polygon(self, points: Sequence[Point], pen: Pen) -> None:
        self.ink(points, pen, closed=True)
        self.take(bounds(points))

    def circle(self, centre: Point, radius: float, pen: Pen) -> None:
        self._circles.append((pen, centre, radius))
        self.take((centre[0] - radius, centre[1] - radius, centre[0] + radius, centre[1] + radius))

    def write(self, tag: Tag, centre: Point) -> None:
        self.tags.append((tag, centre))
        # Labels side by side need more than a word space between them.
        left, top, right, bottom = tag.box(centre)
        self.take((left - 0.2 * tag.size, top, right + 0.2 * tag.size, bottom))

    def write_first(self, tag: Tag, centres: Iterable[Point], room: float = 0.0) -> Point | None:
        """Write the tag at the first centre where it is clear of everything, with `room` to spare, if there is one."""
        across, down = _CLEAR_ACROSS + room, _CLEAR_DOWN + room
        for centre in centres:
            left, top, right, bottom = tag.box(centre)
            padded = (left - across, top - down, right + across, bottom + down)
            if left >= 0 and right <= self.width and self.is_free(padded):
                self.write(tag, centre)
                return centre
        return None

    def is_free(self, box: Box) -> bool:
        left, top, right, bottom = box
        for x0, y0, x1, y1, slope in self._near(box):
            if x0 < right and x1 > left and y0 < bottom and y1 > top:
                if not slope:
                    return False
                rate = (y1 - y0) / (x1 - x0)
                near, far = (left - x0, right - x0) if slope > 0 else (x1 - right, x1 - left)
                if y0 + rate * near < bottom and y0 + rate * far > top:
                    return False
        return True

    def _near(self, box: Box) -> Iterable[Obstacle]:
        if len(self.obstacles) < _CROWD:
            return self.obstacles
        for obstacle in self.obstacles[self._gridded :]:
            for square in _squares(*obstacle[:4]):
                self._grid[square].append(obstacle)
        self._gridded = len(self.obstacles)
        return chain.from_iterable(map(self._grid.__getitem__, _squares(*box)))

    def lettered(self, box: Box) -> list[Box]:
        """The labels that reach into a box."""
        boxes = (tag.box(centre) for tag, centre in self.tags)
        return [b for b in boxes if b[0] < box[2] and b[2] > box[0] and b[1] < box[3] and b[3] > box[1]]

    def edge(self, down: int, left: float = -math.inf, right: float = math.inf) -> float:
        """How far the ink between two verticals reaches: down the page for 1, up it for -1."""
        levels = [item[2 + down] for item in self.obstacles if item[0] <= right and item[2] >= left]
        return max(levels, default=0.0) if down > 0 else min(levels, default=0.0)

    def inside(self, tag: Tag, x: float) -> float:
        """The nearest x at which the tag can be centred."""
        return min(max(x, tag.width / 2 + 0.5), self.width - tag.width / 2 - 0.5)

    def absorb(self, other: "Canvas", drop: float) -> None:
        """Add all of another canvas, moved down."""
        self.obstacles += [(x0, y0 + drop, x1, y1 + drop, slope) for x0, y0, x1, y1, slope in other.obstacles]
        self.tags += [(tag, (x, y + drop)) for tag, (x, y) in other.tags]
        self._circles += [(pen, (x, y + drop), radius) for pen, (x, y), radius in other._circles]
        for style, runs in other._runs.items():
            self._runs[style] += [[(x, y + drop) for x, y in run] for run in runs]

    def finish(self, narrow: bool = False) -> Drawing:
        """Crop above and below, and if `narrow` at the sides too."""
        dx, dy, width = 0.0, _MARGIN - self.edge(-1), self.width
        if narrow:
            dx = min(_SIDE_MARGIN - min(item[0] for item in self.obstacles), 0.0)
            width = min(max(item[2] for item in self.obstacles) + _SIDE_MARGIN, width) + dx
        layers: list[tuple[int, Shape]] = []
        for (pen, closed), runs in self._runs.items():
            first, *others = [tuple([(x + dx, y + dy) for x, y in run]) for run in runs]
            layers.append((pen.layer, Path(first, closed, pen.stroke, pen.fill, pen.weight, pen.dashed, tuple(others))))
        for pen, (x, y), radius in self._circles:
            layers.append((pen.layer, Circle((x + dx, y + dy), radius, pen.stroke, pen.fill, pen.weight)))
        shapes = [shape for _, shape in sorted(layers, key=lambda item: item[0])]
        shapes += [tag.caption((x + dx, y + dy)) for tag, (x, y) in self.tags]
        return Drawing(width, self.edge(1) + dy + _MARGIN, tuple(shapes))
