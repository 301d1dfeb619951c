"""From values to the page: the x scale that beams and plots share, so that they line up, and a plot's y scale."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ...steps.pictures import Plot, PlotStack, Trace
from .geometry import bounds, cut_at
from .shapes import MAX_WIDTH, Point

_HEIGHT, _LOW_HEIGHT, _SMALL_HEIGHT = 38.0, 32.0, 56.0
_TALL_HEIGHT, _TRUE_HEIGHT = 105.0, 220.0
_OVERSHOOT = 0.45  # how far a dashed curve at true scale may run beyond the others, in beam lengths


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
# Narrowest first. The first is for a cut piece, and two of the second stand side by side.
SMALL_FRAMES = (Frame(216.0, 56.0), Frame(232.0, 36.0), Frame(296.0, 38.0))
_SMALL_PLOT = Frame(230.0, 29.0)


def frame_of(stack: PlotStack) -> Frame:
    return _SMALL_PLOT if stack.small else FULL


def type_size(spacing: float) -> float:
    return 9.0 if spacing > 30 else 8.0 if spacing > 18 else 7.0


@dataclass(frozen=True)
class Scale:
    """On the page, the plot's axis is y = 0. Only values from `low` to `high` are shown."""

    left: float
    across: float
    down: float
    low: float
    high: float

    def __call__(self, x: float, y: float) -> Point:
        return (self.left + x * self.across, y * self.down)

    def shows(self, y: float) -> bool:
        return self.low <= y <= self.high

    def shown(self, trace: Trace) -> list[Sequence[Point]]:
        """The pieces of a trace that lie within the plot."""
        if not trace.dashed:
            return [trace.points] if trace.points else []
        points = cut_at(cut_at(trace.points, self.low), self.high)
        return [list(run) for within, run in groupby(points, key=lambda point: self.shows(point[1])) if within]


def scales_of(stack: PlotStack) -> list[Scale]:
    height = _HEIGHT if len(stack.plots) < 4 else _LOW_HEIGHT
    if stack.small and not stack.plots[1:]:
        height = _SMALL_HEIGHT
    scales = [_scale_of(plot, height, frame_of(stack)) for plot in stack.plots]
    if not stack.one_scale:
        return scales
    ranges = [scale.high - scale.low for scale in scales]
    rate = min(_TALL_HEIGHT / max(ranges), height * len(ranges) / sum(ranges))
    return [replace(scale, down=rate if scale.down > 0 else -rate) for scale in scales]


def _scale_of(plot: Plot, height: float, frame: Frame) -> Scale:
    """The scale that fits a plot. `height` is that of an ordinary plot's curves."""
    points = [(0.0, 0.0), (1.0, 0.0), *(point for trace in plot.traces for point in trace.points)]
    points += [(note.x, note.y) for note in plot.notes]
    points += [(gap.x, y) for gap in plot.gaps for y in (gap.start, gap.end)]
    left, low, right, high = bounds(points)
    sign = 1 if plot.downward else -1
    if not plot.true_scale:
        rate = (_TALL_HEIGHT if plot.tall else height) / (high - low) if high > low else 0.0
        return Scale(frame.margin, frame.length, sign * rate, low, high)
    # Small-deflection theory can give several times the beam's length, which would dwarf the true curve.
    kept = [y for trace in plot.traces if not trace.dashed for _, y in trace.points]
    if kept:
        kept += [y for gap in plot.gaps for y in (gap.start, gap.end)]
        low, high = max(low, min(0.0, *kept) - _OVERSHOOT), min(high, max(0.0, *kept) + _OVERSHOOT)
    rate = min(frame.length / (right - left), _TRUE_HEIGHT / max(high - low, 1e-9))
    return Scale((frame.width - rate * (left + right)) / 2, rate, sign * rate, low, high)
