"""Every place at which a field reaches its greatest size, where the sheet names only the leftmost."""

from dataclasses import dataclass
from fractions import Fraction

from sympy import Expr

from ...mechanics.curves import Piece
from ...mechanics.numeric import Sample, crossings, function_of
from ...model.beam import X
from ...model.quantities import Field
from ...questions.equations import pieces_of
from ...working.working import Working
from ..reference_solutions import whole_curve
from .sample_points import value_at

GRID = 48
TIE = 1e-9


@dataclass(frozen=True)
class Maximum:
    """A point, or a stretch on which the field is constant."""

    value: Fraction
    start: Fraction
    end: Fraction


def field_pieces(work: Working, field: Field) -> list[Piece]:
    """With the values put in. Stress keeps the sign of the moment."""
    found = whole_curve(work, Field.MOMENT if field == Field.STRESS else field)
    if found is None:
        return []
    pieces = pieces_of(*found)
    if field != Field.STRESS:
        return pieces
    return [_stress(work, piece, start) for piece, start in zip(pieces, work.points, strict=False)]


def _stress(work: Working, moment: Piece, start: Expr) -> Piece:
    section = work.curvature.segment_at(start).section
    sizes = section if section else None
    factor = work.symbols.resolved(sizes.below / sizes.inertia) if sizes else 0
    return Piece(moment.start, moment.end, tuple(size * factor for size in moment.coefficients), moment.wave * factor)


def maxima_of(pieces: list[Piece], sample: Sample, sign: int, stretch: tuple[Expr, Expr] | None) -> list[Maximum]:
    """Of the one sign, or with 0 of either."""
    found = []
    for piece in pieces:
        low, high = value_at(piece.start, sample), value_at(piece.end, sample)
        if stretch:
            low, high = max(low, value_at(stretch[0], sample)), min(high, value_at(stretch[1], sample))
        if low >= high:
            continue
        gradient = piece.derivative().expr
        grid = [float(low + (high - low) * n / GRID) for n in range(GRID + 1)]
        turns = map(Fraction, crossings(function_of(gradient, X, sample), grid, 0))
        spans = [(low, high)] if gradient == 0 else [(at, at) for at in (low, *turns, high)]
        found += [Maximum(value_at(piece.expr, {**sample, X: start}), start, end) for start, end in spans]
    found = [maximum for maximum in found if maximum.value * sign >= 0]
    greatest = max((abs(maximum.value) for maximum in found), default=0)
    return [maximum for maximum in found if abs(maximum.value) >= greatest * Fraction(1 - TIE)]
