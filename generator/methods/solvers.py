"""A method's two jobs: finding the reactions, and finding the curves of shear, moment, slope and deflection."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr

from ..mechanics.curves import Curve, Piece, piece_of_terms
from ..mechanics.terms import Term
from ..model.quantities import Field, Quantity, Side
from ..model.units import INCH
from ..steps.log import StepLog
from ..steps.notation import (
    Intermediate,
    Line,
    LineSide,
    Multiple,
    Name,
    Node,
    Operand,
    Value,
    group,
    node,
    over,
    times,
)
from ..steps.step import RecordedStep
from ..working.results import KINEMATIC, unscaled
from ..working.structure import Structure
from ..working.term_notation import with_known
from ..working.working import Working
from .coverage import Feature, NotCovered
from .statics import cuts
from .statics.cuts import RegionEquation
from .statics.equilibrium import FreeBody


@dataclass(frozen=True)
class PointValue:
    """A field's value at a point, as the working carries it, and the sides of the line that arrives at it.

    With `scaled`, those sides equal EI v; otherwise they equal v itself. A method may give it a `name` of its own.
    """

    value: Expr
    sides: Sequence[LineSide]
    scaled: bool = True
    name: Name | None = None


@dataclass(frozen=True)
class DerivedCurve:
    """A field along the whole beam, as the working carries it. `sources` are the lines that give it.

    There is one for each piece, or for each piece of the left half, unless one gives the `whole` beam.
    `written` has the terms of each piece as those lines have them, where that differs from the curve's own form.
    """

    curve: Curve
    sources: Sequence[Line] = ()
    whole: bool = False
    written: Sequence[Sequence[Term]] = ()

    def _index(self, piece: Piece) -> int:
        return list(self.curve.pieces).index(self.curve.piece_at(piece.start, "right"))

    def source_on(self, piece: Piece) -> Line | None:
        index = 0 if self.whole or self.curve.bracketed else self._index(piece)
        return self.sources[index] if index < len(self.sources) else None

    def terms_on(self, piece: Piece) -> list[Term]:
        index = self._index(piece) if self.written else 0
        return list(self.written[index]) if index < len(self.written) else self.curve.terms_on(piece)

    @property
    def mirrored(self) -> bool:
        return not (self.whole or self.curve.bracketed) and 0 < len(self.sources) < len(self.curve.pieces)


def curve_of_regions(work: Working, regions: Sequence[RegionEquation], whole: bool = False) -> DerivedCurve:
    terms = [with_known(work, region.terms) for region in regions]
    pieces = [piece_of_terms(own, r.start, r.end, work.algebra) for own, r in zip(terms, regions, strict=True)]
    return DerivedCurve(Curve(work.frame, pieces=pieces), list(dict.fromkeys(r.line for r in regions)), whole, terms)


class ReactionSolver:
    """By statics. A method for indeterminate beams adds `find_redundants`."""

    def __init__(self, work: Working) -> None:
        self.work = work

    def find_reactions(self) -> None:
        statics = FreeBody(self.work)
        if self.work.degree:
            self.find_redundants()
            statics.find_remaining()
        else:
            statics.solve_determinate()

    def find_redundants(self) -> None:
        """Settle enough of `work.known` for statics to give the other reactions."""
        raise NotCovered(Feature.INDETERMINATE)


class CurveSolver:
    """Shear and moment by cuts. A method for slope and deflection adds `read_bending` and `derive_bending`.

    Once the reactions are known, the questions call `prepare` for each field that they need, then `read` and
    `derived`. Whatever `read` and `derive` both rely on must be recorded by then: the steps of `derive` are kept
    aside, and join the sheet only if a question needs the whole curve.
    """

    def __init__(self, work: Working) -> None:
        self.work = work
        self._derived: dict[Field, tuple[DerivedCurve, StepLog]] = {}
        self.shown: set[Field] = set()
        self._moments: list[RegionEquation] = []
        # The places and names of areas to be marked on the shear diagram.
        self.shear_areas: list[tuple[Expr, Name]] = []

    def prepare(self, field: Field) -> None:
        """Record the working that every question about a field relies on. It may be called more than once."""

    def arranged(self, steps: list[RecordedStep]) -> list[RecordedStep]:
        """The finished steps, in the order in which the sheet gives them."""
        return steps

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        """Record how the slope or the deflection at a point is found, up to its closing line."""
        raise NotCovered(Feature.BENDING)

    def derive_bending(self, field: Field) -> DerivedCurve:
        """Record how the slope or the deflection is found at every x."""
        raise NotCovered(Feature.BENDING)

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        if field in KINEMATIC:
            return self.read_bending(field, at, side)
        sides, value = cuts.at_cut(self.work, field, at, side)
        return PointValue(value, sides)

    def derive(self, field: Field) -> DerivedCurve:
        work = self.work
        if field in KINEMATIC:
            return self.derive_bending(field)
        if field == Field.MOMENT:
            regions = self._moments = cuts.region_moments(work, work.points)
        else:
            self.derived(Field.MOMENT, shown=False)
            regions = cuts.shear_from(work, self._moments, live=True)
        return curve_of_regions(work, regions)

    def relies_on(self, field: Field) -> Sequence[Field]:
        """The fields whose derivations must come before this one's on the sheet."""
        return [Field.MOMENT] if field == Field.SHEAR else []

    def turning_lines(self, field: Field, piece: Piece) -> tuple[Line, Line] | None:
        """The lines for a field's gradient and for the field, where a method can work one stretch by itself."""
        return None

    def gradient_line(self, field: Field, piece: Piece) -> Line | None:
        """A line already on the sheet that gives the field's gradient on a stretch."""
        return None

    def stated(self, quantity: Quantity) -> Sequence[Line]:
        """The lines that answer a question for an equation or a diagram, if the method's own working has them."""
        return ()

    @property
    def has_ordinates(self) -> bool:
        """Whether the method's own working has the values that the moment diagram is drawn from."""
        return bool(self.shear_areas)

    def repeats(self, quantity: Quantity) -> bool:
        """Whether another answer says the same, so that the sheet leaves this one out."""
        return False

    def found_at(self, field: Field, at: Expr) -> Expr | None:
        """The value at a peak of the moment, if the method's own working has it."""
        return None

    def derived(self, field: Field, shown: bool = True) -> DerivedCurve:
        log = self.work.log
        if field not in self._derived:
            with log.aside() as derivation:
                self._derived[field] = self.derive(field), derivation
        derived, derivation = self._derived[field]
        if shown:
            for earlier in self.relies_on(field):
                self.derived(earlier)
            log.steps += [] if field in self.shown else derivation.steps
            log.optional.update(derivation.steps)
            self.shown.add(field)
            # Each region's shear or moment stands alone, but slope and deflection run on from one to the next.
            log.use(*derivation.pending, *derivation.steps * (field in KINEMATIC))
        return derived


def in_one_line(work: Structure, field: Field, value: Expr, sides: Sequence[LineSide]) -> PointValue:
    """In symbols, a slope or a deflection needs no line of its own for the division by the stiffness."""
    stiffness = work.symbols.resolved(work.stiffness)
    # Values for E and I, or in feet, need a conversion on the way.
    converts = stiffness.is_number and (not work.stiffness.is_Symbol or work.problem.units.small_length == INCH)
    if field not in KINEMATIC or converts or (value.is_number and value != 0) or work.problem.solve_for is not None:
        return PointValue(value, sides)

    def divided(side: Operand) -> Node:
        item = node(side)
        if isinstance(item, Value) and not item.expr.is_Add:
            return Value(unscaled(work, field, item.expr))
        if isinstance(item, Multiple) and item.coefficient == 1:
            return over(item.name, work.stiffness)
        return times(over(1, work.stiffness), group(item))

    quotients = [
        side._replace(side=divided(side.side)) if isinstance(side, Intermediate) else divided(side) for side in sides
    ]
    return PointValue(value, quotients, scaled=False)
