"""Values at a point: shear, moment, slope, deflection, stress and radius of curvature."""

from dataclasses import replace

from sympy import Expr, S

from ..methods.solvers import CurveSolver, PointValue
from ..methods.steps import ValueStep
from ..model.beam import Segment
from ..model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity, Side
from ..steps.notation import Amount, LineSide, Name, line
from ..steps.step import RecordedStep
from ..working.results import KINEMATIC, answer_unit, concluded, field_name, scaled, scaled_dimension, unscaled
from .answer import Answer, direction_of
from .sections.bending import radius, stress
from .steps import DivideStep, RepeatStep


class PointValues:
    """Each value is worked out once, however often it is asked for."""

    def __init__(self, solver: CurveSolver) -> None:
        self.solver, self.work = solver, solver.work
        self._sources: dict[tuple[Field, Expr, Side | None], RecordedStep] = {}
        self._read: dict[tuple[Field, Expr, Side | None], Expr] = {}

    def reaction(self, quantity: Quantity) -> Answer:
        reaction = self.work.reaction_at(quantity.positions[0], quantity.form == Form.REACTION_MOMENT)
        assert reaction is not None
        work, name = self.work, reaction.name
        formula, dimension = work.known[name], work.known.dimensions[name]
        result = line(name, *concluded(work, formula, dimension), boxed=True)
        if work.problem.solve_for in formula.free_symbols:
            work.record(RepeatStep(result=result, field=None, at=reaction.at))
        sign = work.symbols.sign(formula)
        words = ("anticlockwise", "clockwise") if reaction.is_moment else ("up", "down")
        direction = words[sign < 0] if sign else None
        return Answer(
            quantity, dimension, work.symbols.resolved(formula), formula, direction=direction, lines=(result,)
        )

    def jumps(self, field: Field, at: Expr) -> bool:
        work = self.work
        if at in (S.Zero, work.length) or at not in work.points or field == Field.DEFLECTION:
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
        of_section = quantity.form == Form.RADIUS or field == Field.STRESS
        jumps = self.jumps(Field.MOMENT if of_section else field, at)
        if of_section and self.segment(at, "left") != self.segment(at, "right"):
            jumps = True
        if jumps and quantity.side is None:
            sides: tuple[Side, Side] = ("left", "right")
            parts = tuple(self.answer(replace(quantity, side=side)) for side in sides)
            return Answer(quantity, parts[0].dimension, parts=parts)
        side = quantity.side if jumps else None
        if quantity.form == Form.RADIUS:
            return radius(self.work, quantity, self.carried(Field.MOMENT, at, side), self.segment(at, side))
        if field == Field.STRESS:
            return stress(self.work, quantity, self.carried(Field.MOMENT, at, side), self.segment(at, side))
        return self._value(quantity, field, at, side)

    def _reading(self, field: Field, at: Expr, side: Side | None) -> PointValue:
        reading = self.solver.read(field, at, self.inner_side(at, side))
        self._read[field, at, side] = reading.value
        return reading

    def carried(self, field: Field, at: Expr, side: Side | None = None) -> Expr:
        """Work out a value that is a step towards an answer. Return it as the working carries it."""
        if (field, at, side) not in self._read:
            work, reading = self.work, self._reading(field, at, side)
            name = field_name(work, field, at, side)
            if reading.scaled:
                ending = concluded(work, reading.value, scaled_dimension(field), final=False)
                result = line(scaled(work, field, name), *reading.sides, *ending)
            else:
                result = line(
                    name, *reading.sides, Amount(unscaled(work, field, reading.value), FIELD_DIMENSIONS[field])
                )
            self._sources[field, at, side] = work.record(ValueStep(result=result, field=field, at=at))
        self.work.log.use(self._sources[field, at, side])
        return self._read[field, at, side]

    def _value(self, quantity: Quantity, field: Field, at: Expr, side: Side | None) -> Answer:
        work, name = self.work, field_name(self.work, field, at, side)
        kind: type[ValueStep] = RepeatStep
        sides: list[LineSide] = []
        if (field, at, side) not in self._read:
            reading = self._reading(field, at, side)
            kind, sides = ValueStep, list(reading.sides)
            if reading.scaled and field in KINEMATIC:
                carried = line(scaled(work, field, name), *sides, Amount(reading.value, scaled_dimension(field)))
                self._sources[field, at, side] = work.record(ValueStep(result=carried, field=field, at=at))
                kind, sides = DivideStep, []
        answer = self.final(quantity, field, name, self._read[field, at, side], sides, divided=kind is not ValueStep)
        work.log.use(*filter(None, [self._sources.get((field, at, side))]))
        step = work.record(kind(result=answer.lines[0], field=field, at=at, direction=answer.direction))
        self._sources.setdefault((field, at, side), step)
        return answer

    def final(
        self,
        quantity: Quantity,
        field: Field,
        name: Name,
        carried: Expr,
        sides: list[LineSide],
        divided: bool,
        boxed: bool = True,
    ) -> Answer:
        """A value with its closing line, which the caller records."""
        work, dimension = self.work, FIELD_DIMENSIONS[field]
        formula, unit = unscaled(work, field, carried), answer_unit(work, field)
        if work.problem.solve_for is not None:
            boxed = boxed and not work.symbols.written_out(formula).xreplace(work.symbols.values).has(
                work.problem.solve_for
            )
        ending = concluded(work, formula, dimension, unit, final=boxed)
        if divided and carried.is_number and field in KINEMATIC and len(ending) > 2:
            ending = ending[1:]
        result, direction = line(name, *sides, *ending, boxed=boxed), direction_of(work, field, formula)
        return Answer(quantity, dimension, work.symbols.resolved(formula), formula, True, unit, direction, (result,))
