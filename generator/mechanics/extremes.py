"""Where a curve is greatest, and where it changes sign, in numbers or in symbols.

Floats choose the place and exact arithmetic gives the value. A curve whose shape changes with its symbols is tried
over the whole range that they may take, and gets an answer only if one formula serves throughout.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import cast

from sympy import Add, Expr, S, Symbol

from ..model.beam import X
from ..model.expressions import symbols_in
from .algebra import Algebra
from .curves import Piece
from .landmarks import FloatPiece, Landmark, greatest, landmarks, sign_changes, traces_of
from .numeric import Sample, approximation, evaluate
from .roots import Root, closed_roots, matches, root_near
from .sampling import Sampler
from .terms import at_point

TRIALS_A_RATIO = 36
MAX_TRIALS = 120


class DependsOnSizes(Exception):
    """No one formula gives the answer for all sizes of the symbols. If `settled`, the stretch at least is known."""

    def __init__(self, symbols: set[Symbol], settled: bool = False) -> None:
        super().__init__(symbols)
        self.symbols = sorted(symbols, key=str)
        self.settled = settled


@dataclass(frozen=True)
class CriticalPoint:
    """A landmark with its position as a formula. `value_on` works out the curve's piece there."""

    mark: Landmark
    at: Expr
    value_on: Callable[[Piece], Expr]
    exact: bool = True

    @property
    def index(self) -> int:
        return self.mark.index_of_piece


def symbols_of(pieces: Sequence[Piece]) -> set[Symbol]:
    parts = [part for piece in pieces for part in (piece.start, piece.end, piece.wave, *piece.coefficients)]
    return symbols_in(*(part for part in parts if not part.is_Rational)) - {X}


@dataclass(frozen=True)
class ScaledCurve:
    """Pieces without symbols, which `length` and `height` stretch into the real ones."""

    pieces: Sequence[Piece]
    length: Expr
    height: Expr


def shape_of(pieces: Sequence[Piece], algebra: Algebra) -> ScaledCurve | None:
    """The curve with its symbols taken out as scales. None if its shape changes with them."""
    if not symbols_of(pieces):
        return ScaledCurve(pieces, S.One, S.One)
    length = pieces[-1].end.as_coeff_Mul()[1] if pieces[-1].end.free_symbols else S.One
    if any(algebra.tidy(piece.end / length).free_symbols for piece in pieces):
        return None
    stretched = (_scaled(piece, length, S.One, algebra) for piece in pieces)
    sizes = (size for piece in stretched for size in (*piece.coefficients, Add.make_args(piece.wave)[0]) if size != 0)
    height, plain = _symbolic_part(next(sizes, S.One)), []
    for piece in pieces:
        plain.append(_scaled(piece, length, height, algebra))
        if symbols_of(plain[-1:]):
            return None
    return ScaledCurve(plain, length, height)


def _scaled(piece: Piece, length: Expr, height: Expr, algebra: Algebra) -> Piece:
    if length == height == 1:
        return piece
    sizes = tuple(algebra.tidy(size * length**n / height) for n, size in enumerate(piece.coefficients))
    wave = (at_point(piece.wave, X * length) / height).expand()
    return Piece(algebra.tidy(piece.start / length), algebra.tidy(piece.end / length), sizes, wave)


def _symbolic_part(expr: Expr) -> Expr:
    symbols = expr.free_symbols - {X}
    return expr.as_independent(*symbols, as_Add=False)[1] if symbols else S.One


class Survey:
    """The landmarks of one curve."""

    def __init__(self, pieces: Sequence[Piece], algebra: Algebra, sampler: Sampler) -> None:
        self.pieces, self._algebra, self._sampler = pieces, algebra, sampler
        self.shape = shape_of(pieces, algebra)
        self.traces = traces_of(pieces, sampler.typical)
        self.marks = landmarks(self.traces)

    def greatest(self, sign: int = 0) -> CriticalPoint | None:
        def winner(traces: Sequence[FloatPiece]) -> list[Landmark]:
            mark = greatest(self.marks if traces is self.traces else landmarks(traces), sign)
            return [mark] if mark else []

        spots = self._agreed(winner, turning=True)
        return spots[0] if spots else None

    def sign_changes(self) -> list[CriticalPoint]:
        return self._agreed(sign_changes, turning=False)

    def rough(self, mark: Landmark) -> CriticalPoint | None:
        """A landmark without the cost of a closed form. None if it moves with the symbols."""
        if not mark.inside:
            return self._at_key_point(mark)
        if self.shape is None:
            return None
        piece = self.pieces[mark.index_of_piece]
        at = piece.start + (piece.end - piece.start) * approximation(mark.t)
        value = self.shape.height * approximation(
            mark.value / float(evaluate(self.shape.height, self._sampler.typical))
        )
        return CriticalPoint(mark, at, lambda _: value, exact=False)

    def value(self, point: CriticalPoint) -> Expr:
        return point.value_on(self.pieces[point.index])

    def exactly(self, mark: Landmark) -> CriticalPoint:
        """A landmark of a curve that keeps its shape."""
        assert self.shape is not None
        return self._on_shape(self.shape, mark, turning=True)

    def _agreed(self, choose: Callable[[Sequence[FloatPiece]], list[Landmark]], turning: bool) -> list[CriticalPoint]:
        chosen = choose(self.traces)
        if self.shape and (self.shape.height.is_positive or not turning):
            return [self._on_shape(self.shape, mark, turning) for mark in chosen]
        symbols = symbols_of(self.pieces)
        trials = [(self._sampler.typical, chosen)]
        # One length and one load only set the scale.
        ratios = max(len(symbols) - 2, 1)
        for sample in self._sampler.thorough(min(TRIALS_A_RATIO * ratios, MAX_TRIALS)):
            marks = choose(traces_of(self.pieces, sample))
            if list(map(_place, marks)) != list(map(_place, chosen)):
                raise DependsOnSizes(symbols)
            trials.append((sample, marks))
        if self.shape:
            return [self._on_shape(self.shape, mark, turning) for mark in chosen]
        return [self._in_symbols([(s, marks[n]) for s, marks in trials], turning) for n in range(len(chosen))]

    def _at_key_point(self, mark: Landmark) -> CriticalPoint:
        piece = self.pieces[mark.index_of_piece]
        at = piece.end if mark.t else piece.start
        zero = not mark.value and self.shape is not None
        return CriticalPoint(mark, at, lambda piece: S.Zero if zero else self._algebra.tidy(piece.value(at)))

    def _on_shape(self, shape: ScaledCurve, mark: Landmark, turning: bool) -> CriticalPoint:
        if not mark.inside:
            return self._at_key_point(mark)
        piece = shape.pieces[mark.index_of_piece]
        root = root_near(piece.derivative() if turning else piece, mark.t, self._algebra)

        def value_on(piece: Piece) -> Expr:
            value = root.value_of(_scaled(piece, shape.length, shape.height, self._algebra), self._algebra)
            return cast(Expr, (value if root.exact else approximation(float(value))) * shape.height)

        return CriticalPoint(mark, root.position * shape.length, value_on, root.exact)

    def _in_symbols(self, trials: list[tuple[Sample, Landmark]], turning: bool) -> CriticalPoint:
        mark = trials[0][1]
        if not mark.inside:
            return self._at_key_point(mark)
        piece = self.pieces[mark.index_of_piece]
        zeroed, halfway = piece.derivative() if turning else piece, (piece.start + piece.end) / 2
        central = self._algebra.tidy(zeroed.value(halfway)) == 0
        for root in [*[Root(halfway)] * central, *closed_roots(zeroed, self._algebra)]:
            if all(matches(root, piece, found.t, sample) for sample, found in trials):
                return CriticalPoint(mark, root.position, partial(root.value_of, algebra=self._algebra))
        raise DependsOnSizes(symbols_of(self.pieces), settled=True)


def _place(mark: Landmark) -> tuple[int, float]:
    return mark.index_of_piece, 0.5 if mark.inside else mark.t
