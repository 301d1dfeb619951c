"""A finished drawing. Lengths are in points, from the top left corner."""

from dataclasses import dataclass

Point = tuple[float, float]

MAX_WIDTH = 450.0


@dataclass(frozen=True)
class Path:
    """Straight lines through the points. Shades run from 0 for black to 1 for white; None is no ink."""

    points: tuple[Point, ...]
    closed: bool = False
    stroke: float | None = 0.0
    fill: float | None = None
    weight: float = 0.6
    dashed: bool = False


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


Shape = Path | Circle | Caption


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: tuple[Shape, ...]
