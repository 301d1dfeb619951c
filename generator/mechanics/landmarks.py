"""The ends, jumps, corners, turning points and zeros of a curve, for one set of values of its symbols."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from sympy import Add, Expr, Pow, cos, exp, sin

from ..model.beam import X
from ..model.quantities import Side
from .curves import Piece
from .numeric import (
    Function,
    Sample,
    crossings,
    evaluate,
    fastest_rate,
    fitted_polynomial,
    function_of,
    gradient_of,
    horner,
    polynomial_crossings,
)

Reason = Literal["end", "jump", "corner", "stationary"]

# The zeros of a wave are sought on a grid, which is finer for one that repeats often.
LEAST_GRID, GRID_A_CYCLE, MAX_CYCLES = 600, 40, 100
# Terms that cancel to less than this share of their size leave floats too few figures.
CANCELLING = 1e-4
# Values that differ by less than this share of the largest are equal but for rounding.
NOISE = 1e-11


class FloatPiece:
    """A piece in floats, as a function of t from 0 at its start to 1 at its end.

    The change of variable is exact, so that no figures are lost far along a beam.
    """

    def __init__(self, piece: Piece, sample: Sample) -> None:
        start, end = evaluate(piece.start, sample), evaluate(piece.end, sample)
        exact = [evaluate(coefficient, sample) for coefficient in piece.coefficients]
        for low in range(len(exact) - 1 if start else 0):
            for n in range(len(exact) - 2, low - 1, -1):
                exact[n] += start * exact[n + 1]
        self.start, self.length = float(start), float(end - start)
        self.coefficients = [float(size) * self.length**n for n, size in enumerate(exact)]
        self._gradients = [n * size for n, size in enumerate(self.coefficients) if n]
        self._wave = self._wave_gradient = None
        self.wavy = bool(piece.wave != 0)
        if self.wavy:
            self._wave = function_of(piece.wave, X, sample)
            self._wave_gradient = gradient_of(piece.wave, X, sample)
            self._cycles = fastest_rate(piece.wave, X, sample, sin, cos) * self.length / math.tau
            if self._cancels(piece.wave, sample):
                self._fit(piece, sample, start, end)

    def _cancels(self, wave: Expr, sample: Sample) -> bool:
        """Whether the terms nearly cancel, as they do on a stretch much shorter than the wave."""
        if fastest_rate(wave, X, sample, sin, cos, exp) * self.length > 1 or any(
            power.base == X and not power.exp.is_Integer for power in wave.atoms(Pow)
        ):
            return False
        terms = sum(abs(function_of(term, X, sample)(self.x(1))) for term in Add.make_args(wave))
        return max(abs(self.value(t)) for t in (0, 0.3, 0.6, 1)) < CANCELLING * terms

    def _fit(self, piece: Piece, sample: Sample, start: Fraction, end: Fraction) -> None:
        self.coefficients = fitted_polynomial(piece.expr, X, sample, start, end)
        self._gradients = [n * size for n, size in enumerate(self.coefficients) if n]
        self._wave = self._wave_gradient = None

    @property
    def straight(self) -> bool:
        return self._wave is None and len(self.coefficients) < 3

    @property
    def level(self) -> bool:
        return self._wave is None and not any(self._gradients)

    def x(self, t: float) -> float:
        return self.start + t * self.length

    def value(self, t: float) -> float:
        return horner(self.coefficients, t) + (self._wave(self.x(t)) if self._wave else 0.0)

    def gradient(self, t: float) -> float:
        """The derivative with respect to t."""
        wave = self._wave_gradient(self.x(t) or 1e-300) * self.length if self._wave_gradient else 0.0
        return horner(self._gradients, t) + wave

    def zeros(self) -> list[float]:
        return polynomial_crossings(self.coefficients) if self._wave is None else self._on_grid(self.value)

    def turns(self) -> list[float]:
        return polynomial_crossings(self._gradients) if self._wave is None else self._on_grid(self.gradient)

    def _on_grid(self, function: Function) -> list[float]:
        count = max(LEAST_GRID, math.ceil(GRID_A_CYCLE * min(self._cycles, MAX_CYCLES)))
        grid = [n / count for n in range(count + 1)]
        return crossings(function, grid, NOISE * max(abs(function(t)) for t in grid[1::7]))


class Landmark(NamedTuple):
    """A point on one of the pieces. `side` is set at a jump."""

    index_of_piece: int
    t: float
    value: float
    reason: Reason
    side: Side | None = None

    @property
    def inside(self) -> bool:
        return 0 < self.t < 1


def traces_of(pieces: Sequence[Piece], sample: Sample) -> list[FloatPiece]:
    return [FloatPiece(piece, sample) for piece in pieces]


def _noises(traces: Sequence[FloatPiece]) -> list[float]:
    """The size that counts as zero on each piece. A polynomial's follows its own size; a wave's does not."""
    sizes = [max(abs(trace.value(t)) for t in (0, 0.3, 0.6, 1)) for trace in traces]
    largest = max(sizes)
    return [
        NOISE * (largest if trace.wavy else max(size, 1e-20 * largest))
        for trace, size in zip(traces, sizes, strict=True)
    ]


def _sign(value: float, noise: float) -> int:
    return (value > noise) - (value < -noise)


def landmarks(traces: Sequence[FloatPiece]) -> list[Landmark]:
    """Every point at which the curve can be greatest or least, from left to right."""
    noises = _noises(traces)
    found = [Landmark(0, 0.0, traces[0].value(0), "end")]
    for index, trace in enumerate(traces):
        found += [Landmark(index, t, trace.value(t), "stationary") for t in trace.turns()]
        value = trace.value(1)
        if index + 1 == len(traces):
            found.append(Landmark(index, 1.0, value, "end"))
            break
        following = traces[index + 1]
        before, after = _sign(trace.gradient(1), noises[index]), _sign(following.gradient(0), noises[index + 1])
        if abs(following.value(0) - value) > max(noises[index : index + 2]):
            found.append(Landmark(index, 1.0, value, "jump", "left"))
            found.append(Landmark(index + 1, 0.0, following.value(0), "jump", "right"))
        elif before * after <= 0 and not (trace.level and following.level):
            found.append(Landmark(index, 1.0, value, "corner" if before or after else "stationary"))
    return [mark._replace(value=0.0) if abs(mark.value) <= noises[mark.index_of_piece] else mark for mark in found]


def greatest(marks: Sequence[Landmark], sign: int = 0) -> Landmark | None:
    """The leftmost landmark of largest size. With a sign, only on that side of zero, or None if there is none."""
    sizes = [mark.value * sign if sign else abs(mark.value) for mark in marks]
    best = max(sizes)
    if sign and best <= 0:
        return None
    return next(mark for mark, size in zip(marks, sizes, strict=True) if size >= best * (1 - NOISE))


def sign_changes(traces: Sequence[FloatPiece]) -> list[Landmark]:
    """Where the curve passes from one side of zero to the other. Across a stretch at zero, where that begins."""
    found, last, ending = [], 0, None
    for index, (trace, noise) in enumerate(zip(traces, _noises(traces), strict=True)):
        for low, high in pairwise([0.0, *trace.zeros(), 1.0]):
            sign = _sign(max((trace.value(low + (high - low) * share) for share in (0.3, 0.6)), key=abs), noise)
            if sign:
                if ending and sign != last:
                    found.append(ending)
                value = trace.value(high)
                last, ending = sign, Landmark(index, high, value, "jump" if abs(value) > noise else "corner")
    return found


def simple_fraction(t: float) -> Fraction:
    return Fraction(t).limit_denominator(720)
