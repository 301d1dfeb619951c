"""Answers read from a numerical shape."""

from dataclasses import replace

from sympy import Expr, S

from ...methods.large_deflection.cantilever_or_span import total_load
from ...methods.large_deflection.equations import number, shape_value
from ...methods.large_deflection.mesh import NOISE, BentShape
from ...model.quantities import CROSSINGS, FIELD_DIMENSIONS, Field, Form, Quantity, Side
from ...model.units import LENGTH
from ...steps.notation import Amount, Name, line
from ...working.results import KINEMATIC, answer_unit, concluded, field_name, position
from ...working.working import Working
from ..answer import Answer, AnswerCache, direction_of
from ..extremes.maxima import sign_sought
from ..point_values import PointValues
from ..sections import bending
from ..sections.data import datum
from ..steps import AskingStep, ElasticaMomentStep


class NumericalValues(PointValues, AnswerCache):
    """A shape stands in for a method. Only a stress or a radius has any working to record."""

    def __init__(self, work: Working, shape: BentShape) -> None:
        self.work, self.shape = work, shape
        self.answered = {}

    def note_reactions(self) -> None:
        first, second = self.work.reactions
        load, held = float(total_load(self.work)), self.shape.held
        sizes = {first: load, second: held} if second.is_moment else {first: held, second: load - held}
        for reaction, size in sizes.items():
            scale = self.shape.scales[Field.MOMENT if reaction.is_moment else Field.SHEAR]
            value = number(size) if abs(size) > NOISE * scale else S.Zero
            known = self.work.known
            known.settle(reaction.name, value, line(reaction.name, Amount(value, known.dimensions[reaction.name])))

    def _sense(self, field: Field) -> int:
        return self.work.sense if field in KINEMATIC else 1

    def at(self, field: Field, at: Expr, side: Side | None = None) -> Expr:
        return shape_value(self.work, self.shape, field, at, self.inner_side(at, side))

    def jumps(self, field: Field, at: Expr) -> bool:
        change = self.at(field, at, "left") - self.at(field, at, "right")
        return self.work.side_shown(field, at, "left") is not None and abs(change) > NOISE * self.shape.scales[field]

    def carried(self, field: Field, at: Expr, side: Side | None = None) -> Expr:
        value = self.at(field, at, side)
        moment = line(field_name(self.work, field, at, side), Amount(value, FIELD_DIMENSIONS[field]))
        self.work.record(ElasticaMomentStep(at=at, side=side, place=None, moment=moment))
        return value

    def _value(self, quantity: Quantity, field: Field, at: Expr, side: Side | None) -> Answer:
        return self._stated(quantity, field, field_name(self.work, field, at, side), self.at(field, at, side))

    def _stated(self, quantity: Quantity, field: Field, name: Name, value: Expr) -> Answer:
        work, dimension = self.work, FIELD_DIMENSIONS[field]
        unit = quantity.unit or answer_unit(work, field)
        direction = None if quantity.form == Form.SHORTENING else direction_of(work, field, value)
        result = line(name, concluded(work, value, dimension, unit)[-1], direction=direction)
        return Answer(quantity, dimension, value, value, False, unit, direction, (result,))

    def work_out(self, quantity: Quantity) -> Answer:
        if quantity.field == Field.STRESS or quantity.form == Form.RADIUS:
            self.work.record(AskingStep(quantities=[quantity]))
        match quantity.form:
            case Form.REACTION | Form.REACTION_MOMENT:
                return self.reaction(quantity).inexact()
            case Form.VALUE | Form.RADIUS:
                return self.answer(quantity).inexact()
            case Form.MAX:
                return self._greatest_stress(quantity) if quantity.field == Field.STRESS else self._greatest(quantity)
            case Form.SHORTENING:
                return self._stated(quantity, Field.DEFLECTION, Name("Delta"), number(self.shape.shortening))
            case Form.CONTRAFLEXURE | Form.ZERO_SHEAR:
                low, high = self._ends(quantity)
                found = self.shape.sign_changes(CROSSINGS[quantity.form])
                points = tuple(self._position(quantity, at) for at in found if low < at < high)
                return replace(points[0], parts=points) if points else Answer(quantity, LENGTH)
        return datum(self.work, quantity)

    def _position(self, quantity: Quantity, found: float) -> Answer:
        near = (at for at in self.work.letters if abs(float(at) - found) < 1e-9 * self.shape.rod.length)
        at = next(near, number(found))
        unit = next((asked.unit for asked in self.work.problem.find if asked == quantity), None)
        return Answer(quantity, LENGTH, at, at, False, unit, lines=(position(self.work, at, unit=unit),))

    def _ends(self, quantity: Quantity) -> tuple[float, float]:
        start, end = quantity.stretch or (S.Zero, self.work.length)
        return float(start), float(end)

    def _greatest(self, quantity: Quantity) -> Answer:
        assert quantity.field is not None
        work, field = self.work, quantity.field
        sign = sign_sought(work, quantity) * self._sense(field)
        name = Name(field_name(work, field).letter, tag="max")
        peak = self.shape.greatest(field, *self._ends(quantity), sign)
        if peak is None:
            return self._stated(quantity, field, name, S.Zero)
        answer = self._stated(quantity, field, name, number(peak[0]) * self._sense(field))
        return replace(answer, at=self._position(replace(quantity, form=Form.MAX_POSITION), peak[1]))

    def _greatest_stress(self, quantity: Quantity) -> Answer:
        work, (low, high) = self.work, self._ends(quantity)
        found = []
        for segment in work.beam.segments:
            start, end = max(low, float(segment.start)), min(high, float(segment.end))
            if start < end and (peak := self.shape.greatest(Field.MOMENT, start, end)):
                with work.log.aside() as steps:
                    stress = bending.stress(work, quantity, number(peak[0]), segment)
                found.append((stress, steps, peak))
        stress, steps, (moment, at) = max(found, key=lambda entry: entry[0].value or 0)
        place = self._position(replace(quantity, form=Form.MAX_POSITION), at)
        stated = line(Name("moment"), Amount(number(moment), FIELD_DIMENSIONS[Field.MOMENT]))
        work.record(ElasticaMomentStep(at=None, side=None, place=place.lines[0], moment=stated))
        work.log.steps += steps.steps
        return replace(stress, exact=False, at=place)
