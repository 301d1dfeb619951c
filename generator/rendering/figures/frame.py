"""The x scale that beams and plots share, so that they line up on the page."""

from collections.abc import Iterable
from dataclasses import dataclass

from .shapes import MAX_WIDTH


@dataclass(frozen=True)
class Frame:
    width: float
    margin: float

    @property
    def length(self) -> float:
        return self.width - 2 * self.margin

    def x(self, along: float) -> float:
        return self.margin + along * self.length

    def spacing(self, positions: Iterable[float]) -> float:
        """The usual distance between neighbours. One close pair does not make a figure crowded."""
        xs = sorted(set(positions))
        gaps = sorted(b - a for a, b in zip(xs, xs[1:], strict=False))
        return self.length * (gaps[len(gaps) // 2] if len(gaps) > 3 else 1.0)


FULL = Frame(MAX_WIDTH, 58.0)
SMALL = Frame(250.0, 36.0)


def type_size(spacing: float) -> float:
    return 9.0 if spacing > 30 else 8.0 if spacing > 18 else 7.0
