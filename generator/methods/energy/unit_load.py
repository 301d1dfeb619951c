"""The unit-load method: each slope or deflection is the virtual work of a unit load placed where it is wanted."""

from collections.abc import Sequence
from functools import cached_property

from sympy import Expr, S

from ...mechanics.curves import Curve, piece_of_terms
from ...mechanics.extremes import shape_of
from ...mechanics.landmarks import landmarks, traces_of
from ...mechanics.terms import differentiated, merged
from ...model.quantities import Field, Form, Side
from ...steps.notation import Amount, Name, group, line, times
from ...working.results import KINEMATIC, field_name, scaled, scaled_dimension
from ...working.structure import Reaction
from ...working.term_notation import evaluation, written
from ...working.working import Working
from ..boundary_conditions import condition_of
from ..method import Method
from ..solvers import CurveSolver, DerivedCurve, PointValue, in_one_line
from ..statics.redundants import is_redundant_moment
from ..steps import ValueStep
from .deflection_curve import DeflectionEquation, Sweep, is_still, mirrored
from .flexibility import Flexibility
from .general_load import GeneralUnitLoad
from .loadings import LoadCase, moves, real_loading
from .movements import movement
from .regions import IntegrationRegion
from .steps import (
    FromEquationStep,
    HeldBySupportStep,
    KnownMomentStep,
    LevelAtMiddleStep,
    SlopeFromDeflectionStep,
    StartingValueStep,
)


class UnitLoad(CurveSolver):
    """A curve is first found quietly. If a question needs it, it is worked again from what the sheet has by then."""

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self._values: dict[tuple[Field, Expr, Side | None], Expr] = {}
        self._tabulated: list[IntegrationRegion] = []
        self._recorded: dict[Field, DerivedCurve] = {}
        self._equations: dict[bool, list[DeflectionEquation]] = {}

    @cached_property
    def real(self) -> LoadCase:
        return real_loading(self.work, {reaction: reaction.name for reaction in self.work.reactions})

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        work = self.work
        if is_redundant_moment(work, field, at, side):
            value = work.known[field_name(work, field, at, work.side_shown(field, at, side))]
            work.record(KnownMomentStep(at=at))
            return PointValue(value, ())
        return super().read(field, at, side)

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        work, key = self.work, (field, at, self.work.side_shown(field, at, side))
        if key in work.log.explained:
            work.log.recall(key)
            return PointValue(self._values[key], ())
        if held := work.reaction_at(at, field == Field.SLOPE):
            return self._held(held)
        if is_still(work, field, at):
            work.record(LevelAtMiddleStep(at=at))
            return PointValue(S.Zero, (), scaled=False)
        if reading := self._from_equation(field, at, side):
            return reading
        reading = movement(work, self.real, field, at, side, self._tabulated)
        self._values[key] = reading.value
        return reading

    def _is_asked(self, *fields: Field) -> bool:
        """Whether an equation is, for the whole beam."""
        return any(q.form == Form.EQUATION and q.field in fields and not q.stretch for q in self.work.questions)

    def _from_equation(self, field: Field, at: Expr, side: Side) -> PointValue | None:
        """If the sheet has one by now."""
        if field not in self._recorded or not self._is_asked(field):
            return None
        derived = self._recorded[field]
        piece = derived.curve.piece_at(at, side)
        if (source := derived.source_on(piece)) is None:
            return None
        sides, value = evaluation(self.work, derived.terms_on(piece), at)
        self.work.record(FromEquationStep(at=at, source=source))
        return in_one_line(self.work, field, value, sides)

    def _held(self, reaction: Reaction) -> PointValue:
        """A support's own movement needs no unit load."""
        work, condition = self.work, condition_of(self.work, reaction)
        work.record(HeldBySupportStep(support=reaction.support, field=condition.field, at=reaction.at))
        sizes = (size * (work.known[name] if name else 1) for name, size in condition.target.items())
        moved = work.tidy(work.algebra.total(sizes) / work.curvature.rigidity)
        return PointValue(work.tidy(moved * work.stiffness), condition.statement.sides[1:], scaled=False)

    def _found(self, field: Field, at: Expr, side: Side) -> Expr:
        """A movement that a curve starts from, on a line of its own unless the sheet has it."""
        work, key = self.work, (field, at, self.work.side_shown(field, at, side))
        if key not in work.log.explained:
            if not work.reaction_at(at, field == Field.SLOPE):
                work.record(StartingValueStep(field=field, at=at))
            reading = self.read_bending(field, at, side)
            value, sides = reading.value, reading.sides
            if not reading.scaled:
                rigidity = work.curvature.rigidity
                value, sides = (
                    work.tidy(value * rigidity / work.stiffness),
                    [times(rigidity, group(value / work.stiffness))],
                )
            self._values[key] = value
            name = scaled(work, field, field_name(work, *key))
            result = line(name, *sides, Amount(value, scaled_dimension(field)))
            work.log.explained[key] = work.record(ValueStep(result=result, field=field, at=at))
        work.log.recall(key)
        return self._values[key]

    def derived(self, field: Field, shown: bool = True) -> DerivedCurve:
        if not shown or field not in KINEMATIC:
            return super().derived(field, shown)
        log = self.work.log
        if field not in self._recorded:
            first, pending, log.pending = len(log.steps), log.pending, {}
            self._recorded[field] = self._derive(field, shown=True)
            log.optional.update(log.steps[first:])
            log.pending = pending | log.pending
            self.shown.add(field)
        derived = self._recorded[field]
        if self.work.problem.solve_for is not None and shape_of(derived.curve.pieces, self.work.algebra) is None:
            # The peak moves with the unknown, so the trials need every region.
            log.use(*derived.sources)
        return derived

    def derive_bending(self, field: Field) -> DerivedCurve:
        return self._derive(field, shown=False)

    def _derive(self, field: Field, shown: bool) -> DerivedCurve:
        if field == Field.SLOPE:
            deflection = self.derived(Field.DEFLECTION, shown)
            return self._slopes(self._equations[shown], deflection)
        work, count = self.work, len(self.work.points) - 1
        if count == 1 and shown and not any(map(moves, work.reactions)):
            terms, source = GeneralUnitLoad(work, self.real).deflection()
            equations = [DeflectionEquation(terms, piece_of_terms(terms, S.Zero, work.length, work.algebra), source)]
        else:
            halved = work.symmetric and not any(question.stretch for question in work.questions)
            whole = self._is_asked(*KINEMATIC)
            sweep = Sweep(work, self.real, self._found, (count + 1) // 2 if halved else count, shown and not whole)
            equations = sweep.equations(self._turning_region() if shown and not whole else None)
        self._equations[shown] = equations
        pieces = [equation.piece for equation in equations]
        pieces += [mirrored(work, piece) for piece in reversed(pieces[: count - len(pieces)])]
        return DerivedCurve(Curve(work.frame, pieces=pieces), [equation.line for equation in equations])

    def _turning_region(self) -> int | None:
        """The one with the greatest turning point."""
        pieces = self.derived(Field.DEFLECTION, shown=False).curve.pieces
        marks = (mark for mark in landmarks(traces_of(pieces, self.work.symbols.typical)) if mark.inside)
        peak = max(marks, key=lambda mark: abs(mark.value), default=None)
        return peak.index_of_piece if peak else None

    def _slopes(self, equations: Sequence[DeflectionEquation], deflection: DerivedCurve) -> DerivedCurve:
        work, lines, algebra = self.work, [], self.work.algebra
        for number, equation in enumerate(equations, 1):
            name = scaled(work, Field.SLOPE, Name("slope", str(number) if work.points[2:] else ""))
            lines.append(line(name, written(merged(differentiated(equation.terms, algebra), algebra), live=True)))
        # A maximum rests on one region alone.
        for part in [slice(None)] if self._is_asked(Field.SLOPE) else [slice(n, n + 1) for n in range(len(lines))]:
            work.record(SlopeFromDeflectionStep(sources=list(deflection.sources[part]), lines=lines[part]))
        pieces = [
            piece_of_terms(
                merged(differentiated(piece.terms(algebra), algebra), algebra), piece.start, piece.end, algebra
            )
            for piece in deflection.curve.pieces
        ]
        return DerivedCurve(Curve(work.frame, pieces=pieces), lines)


METHOD = Method("unit-load", "unit_load", Flexibility, UnitLoad, repeats=True, releases=True, by_sections=True)
