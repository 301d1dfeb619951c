"""Every place at which a field reaches its greatest size, where the sheet names only the leftmost."""

from dataclasses import dataclass
from fractions import Fraction

from sympy import Expr, S

from ...mechanics.curves import Piece
from ...mechanics.numeric import Sample, approximation, crossings, function_of
from ...model.beam import X
from ...model.quantities import ACTIONS, Quantity
from ...questions.equations import pieces_of
from ...questions.sections.bending import is_flexure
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


def field_pieces(work: Working, quantity: Quantity) -> list[Piece]:
    """With the values put in. A stress keeps the sign of its action."""
    if (
        quantity.field == "stress"
        and quantity.sense
        and any(s.section and s.section.lopsided for s in work.beam.segments)
    ):
        # Tension or compression is then no multiple of the moment, and only the sheet's own place is known.
        return []
    assert quantity.action.field is not None
    found = whole_curve(work, quantity.action.field)
    if found is None:
        return []
    pieces = pieces_of(*found)
    if quantity.field not in ACTIONS:
        return pieces
    return [_stress(work, quantity, piece, start) for piece, start in zip(pieces, work.points, strict=False)]


def _stress(work: Working, quantity: Quantity, action: Piece, start: Expr) -> Piece:
    segment = work.curvature.segment_at(start)
    section, factor = segment.section, 1 / work.symbols.resolved(segment.section_modulus or S.Infinity)
    if section and is_flexure(work, quantity):
        factor = work.symbols.resolved(section.below / section.inertia)
    elif section:
        from ...questions.sections.places import per_unit_action
        from ...questions.sections.stresses import profile_of

        factor = approximation(per_unit_action(profile_of(work, section), quantity))
    return Piece(action.start, action.end, tuple(size * factor for size in action.coefficients), action.wave * factor)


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
