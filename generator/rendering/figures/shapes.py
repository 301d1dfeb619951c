"""A finished drawing. Lengths are in points, from the top left corner."""

from dataclasses import dataclass

Point = tuple[float, float]

MAX_WIDTH = 450.0
DASH = (3.0, 2.0)


@dataclass(frozen=True)
class Path:
    """Straight lines through the points. Shades run from 0 for black to 1 for white; None is no ink.

    `others` are separate runs of points in the same style: one long path is far quicker to set than many short ones.
    """

    points: tuple[Point, ...]
    closed: bool = False
    stroke: float | None = 0.0
    fill: float | None = None
    weight: float = 0.6
    dashed: bool = False
    others: tuple[tuple[Point, ...], ...] = ()

    @property
    def runs(self) -> tuple[tuple[Point, ...], ...]:
        return (self.points, *self.others)


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    stroke: float | None = 0.0
    fill: float | None = None
    weight: float = 0.6


@dataclass(frozen=True)
class Caption:
    """LaTeX maths centred on a point, or a user's plain text if not `maths`."""

    centre: Point
    text: str
    maths: bool = True
    size: float = 9.0

    @property
    def baseline(self) -> float:
        """The baseline's y, the same for a whole row whatever its letters. Maths is set in display style."""
        return self.centre[1] + 0.28 * self.size


Shape = Path | Circle | Caption


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: tuple[Shape, ...]
