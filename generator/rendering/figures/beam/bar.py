"""The beam itself, to which supports and loads are attached."""

from dataclasses import dataclass
from itertools import pairwise

from ....steps.pictures import BeamPicture
from ..canvas import BODY, Canvas
from ..scales import Frame
from ..shapes import Point
from .labels import Lettering

HALF_BREAK = 3.0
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
        """Half the beam's depth. At a step, that of the deeper side."""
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
        """Draw each length between breaks as a body of its own."""
        for start, end in pairwise([0.0, *sorted(gap.x for gap in self.picture.breaks), 1.0]):
            inner = (at for span in self.picture.stiffnesses for at in (span.start, span.end) if start < at < end)
            low, high = self.frame.x(start) + HALF_BREAK * (start > 0), self.frame.x(end) - HALF_BREAK * (end < 1)
            underside: list[Point] = []
            for near, far in pairwise(sorted({start, end, *inner})):
                left, right = max(self.frame.x(near), low), min(self.frame.x(far), high)
                half = self.half_depth((near + far) / 2)
                underside += [(left, half), (right, half)]
                self.canvas.take((left, -half, right, half))
            self.canvas.ink([*underside, *((x, -y) for x, y in reversed(underside))], BODY, closed=True)


def outward(along: float) -> int:
    """-1 at the left end, 1 at the right, and 0 between."""
    return -1 if along < _AT_END else 1 if along > 1 - _AT_END else 0


def outer_side(along: float) -> int:
    """The side on which the nearer end lies."""
    return -1 if along < 0.5 else 1
