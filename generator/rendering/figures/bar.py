"""The beam itself, to which supports and loads are attached."""

from dataclasses import dataclass

from ...steps.pictures import BeamPicture
from .canvas import BODY, Canvas
from .frame import Frame
from .shapes import Point
from .tags import Lettering

_AT_END = 1e-6


@dataclass(frozen=True)
class Bar:
    """A beam whose axis is y = 0. `scale` is the size of its symbols, 1 where there is room."""

    picture: BeamPicture
    canvas: Canvas
    frame: Frame
    lettering: Lettering
    scale: float

    def half_depth(self, along: float) -> float:
        """At a step, that of the deeper side."""
        plain = 1.0 + 1.8 * self.scale
        spans = self.picture.stiffnesses
        if len({span.depth for span in spans}) < 2:
            return plain
        depth = max((span.depth for span in spans if span.start <= along <= span.end), default=0.5)
        return plain * (0.45 + 1.35 * depth)

    def face(self, along: float, down: int) -> Point:
        """A point on the underside (1) or the top (-1)."""
        return (self.frame.x(along), down * self.half_depth(along))

    def draw(self) -> None:
        steps = sorted({0.0, 1.0, *(end for span in self.picture.stiffnesses for end in (span.start, span.end))})
        underside: list[Point] = []
        for start, end in zip(steps, steps[1:], strict=False):
            left, right, half = self.frame.x(start), self.frame.x(end), self.half_depth((start + end) / 2)
            underside += [(left, half), (right, half)]
            self.canvas.take((left, -half, right, half))
        self.canvas.ink([*underside, *((x, -y) for x, y in reversed(underside))], BODY, closed=True)


def outward(along: float) -> int:
    """-1 at the left end, 1 at the right, and 0 between."""
    return -1 if along < _AT_END else 1 if along > 1 - _AT_END else 0


def outer_side(along: float) -> int:
    """The side on which the nearer end lies."""
    return -1 if along < 0.5 else 1
