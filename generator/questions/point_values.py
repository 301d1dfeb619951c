"""Values at a point: shear, moment, slope, deflection, stress and radius of curvature."""

from dataclasses import replace
from typing import cast

from sympy import Expr, S

from ..methods.solvers import CurveSolver, PointValue
from ..methods.steps import ValueStep
from ..model.beam import Segment
from ..model.quantities import ACTIONS, FIELD_DIMENSIONS, Field, Form, Quantity, Side
from ..steps.notation import Amount, LineSide, Name, line
from ..steps.step import RecordedStep
from ..working.results import (
    KINEMATIC,
    answer_unit,
    concluded,
    field_name,
    over_stiffness,
    reaction_line,
    scaled,
    scaled_dimension,
    unscaled,
)
from .answer import Answer, direction_of
from .sections.bending import radius, stress
from .steps import DivideStep, RepeatStep


class PointValues:
    """Each value is worked out once, however often it is asked for."""

    def __init__(self, solver: CurveSolver) -> None:
        self.solver, self.work = solver, solver.work
        self._sources: dict[tuple[Field, Expr, Side | None], list[RecordedStep]] = {}
        self._open: list[RecordedStep] = []
        self._read: dict[tuple[Field, Expr, Side | None], Expr] = {}

    def reaction(self, quantity: Quantity) -> Answer:
        work = self.work
        reaction = work.reaction_at(quantity.positions[0], quantity.form == Form.REACTION_MOMENT)
        assert reaction is not None
        formula, dimension = work.known[reaction.name], work.known.dimensions[reaction.name]
        result = reaction_line(work, reaction, formula)
        if work.problem.solve_for in formula.free_symbols:
            work.record(RepeatStep(result=result, field=None, at=reaction.at))
        unit = cast(Amount, result.sides[-1]).unit
        return Answer(
            quantity, dimension, work.symbols.resolved(formula), formula, True, unit, result.direction, (result,)
        )

    def jumps(self, field: Field, at: Expr) -> bool:
        work = self.work
        if at in (S.Zero, work.length) or at not in work.points or field == Field.DEFLECTION:
            return False
        if field == Field.SLOPE and all(hinge.at != at for hinge in work.beam.hinges):
            return False
        curve = self.solver.derived(field, shown=False).curve
        return bool(work.symbols.resolved(work.tidy(curve.value(at, "left") - curve.value(at, "right"))) != 0)

    def inner_side(self, at: Expr, side: Side | None) -> Side:
        return "right" if at == 0 else "left" if at == self.work.length else side or "left"

    def segment(self, at: Expr, side: Side | None) -> Segment:
        ending = (segment for segment in self.work.beam.segments if segment.end == at)
        right = self.work.curvature.segment_at(at)
        return next(ending, right) if self.inner_side(at, side) == "left" else right

    def answer(self, quantity: Quantity) -> Answer:
        assert quantity.at is not None
        at, field = quantity.at, quantity.field or Field.MOMENT
        of_section = quantity.form == Form.RADIUS or field in ACTIONS
        jumps = self.jumps(ACTIONS.get(field, field), at)
        if of_section and self.segment(at, "left") != self.segment(at, "right"):
            jumps = True
        if jumps and quantity.side is None:
            sides: tuple[Side, Side] = ("left", "right")
            parts = tuple(self.answer(replace(quantity, side=side)) for side in sides)
            return Answer(quantity, parts[0].dimension, parts=parts)
        side = quantity.side if jumps else None
        if quantity.form == Form.RADIUS:
            return radius(self.work, quantity, self.carried(Field.MOMENT, at, side), self.segment(at, side))
        if field in ACTIONS:
            return stress(self.work, quantity, self.carried(ACTIONS[field], at, side), self.segment(at, side))
        return self._value(quantity, field, at, side)

    def read(self, field: Field, at: Expr, side: Side | None) -> PointValue:
        """A value with the sides of the line that gives it, for the caller to record; none if the sheet has it."""
        if (field, at, side) in self._read:
            self.work.log.use(*self._sources[field, at, side])
            self._open = []
            return PointValue(self._read[field, at, side], ())
        reading = self.solver.read(field, at, self.inner_side(at, side))
        self._read[field, at, side] = reading.value
        # It rests on the steps that the caller is about to record.
        self._open = self._sources[field, at, side] = []
        return reading

    def record(self, step: RecordedStep) -> None:
        """A step that closes what was last read."""
        self._open.append(self.work.record(step))
        self.work.log.use(step)

    def carried(self, field: Field, at: Expr, side: Side | None = None) -> Expr:
        """Work out a value that is a step towards an answer. Return it as the working carries it."""
        new = (field, at, side) not in self._read
        reading = self.read(field, at, side)
        if new:
            self.state(field, reading.name or field_name(self.work, field, at, side), at, reading)
        return reading.value

    def state(self, field: Field, name: Name, at: Expr, reading: PointValue) -> None:
        work = self.work
        if reading.scaled:
            ending = concluded(work, reading.value, scaled_dimension(field), final=False)
            result = line(scaled(work, field, name), *reading.sides, *ending)
        else:
            result = line(name, *reading.sides, Amount(unscaled(work, field, reading.value), FIELD_DIMENSIONS[field]))
        self.record(ValueStep(result=result, field=field, at=at))

    def _value(self, quantity: Quantity, field: Field, at: Expr, side: Side | None) -> Answer:
        name, new = field_name(self.work, field, at, side), (field, at, side) not in self._read
        reading = self.read(field, at, side)
        answer = self.final(quantity, field, reading.name or name, at, reading)
        kind = RepeatStep if not new else DivideStep if self._divides(field, reading) else ValueStep
        self.record(kind(result=answer.lines[0], field=field, at=at, direction=answer.direction))
        return answer

    def _divides(self, field: Field, reading: PointValue) -> bool:
        """Whether EI v has a line of its own."""
        return field in KINEMATIC and reading.scaled and bool(reading.sides)

    def final(
        self, quantity: Quantity, field: Field, name: Name, at: Expr, reading: PointValue, boxed: bool = True
    ) -> Answer:
        """A value with its closing line, which the caller records."""
        work, dimension, carried = self.work, FIELD_DIMENSIONS[field], reading.value
        formula, unit = unscaled(work, field, carried), quantity.unit or answer_unit(work, field)
        if work.problem.solve_for is not None:
            boxed = boxed and not work.symbols.written_out(formula).xreplace(work.symbols.values).has(
                work.problem.solve_for
            )
        sides, ending = list(reading.sides), list[LineSide](concluded(work, formula, dimension, unit, final=boxed))
        if field in KINEMATIC and reading.scaled:
            if sides:
                self.state(field, name, at, reading)
            sides = []
            if division := over_stiffness(work, carried, field):
                ending = [*division, ending[-1]]
        elif field in KINEMATIC and sides and carried.is_number:
            # The method's own sides have the stiffness in them already.
            ending = [side for side in ending if isinstance(side, Amount)]
        if isinstance(ending[-1], Amount) and ending[-1].unit:
            unit = ending[-1].unit
        direction = direction_of(work, field, formula)
        result = line(name, *sides, *ending, boxed=boxed, direction=direction)
        return Answer(quantity, dimension, work.symbols.resolved(formula), formula, True, unit, direction, (result,))
