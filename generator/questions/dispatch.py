"""Putting each kind of question to a method."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from sympy import Expr, S

from ..methods.method import Method
from ..model.beam import Segment
from ..model.errors import refusal
from ..model.problem import LARGE_DEFLECTION
from ..model.quantities import Field, Form, Quantity
from ..model.units import INERTIA, LENGTH, RIGIDITY, Dimension
from ..steps.notation import Name, Node, Value, line
from ..working.term_notation import concluded, scaled_dimension
from ..working.working import Working
from .answer import Answer
from .equations import equation
from .extremes.contraflexure import contraflexure
from .extremes.maxima import Maxima
from .point_values import PointValues
from .section_properties import size_unit
from .spring_constant import own_load, spring_constant

AT_A_POINT = (Form.VALUE, Form.RADIUS)
REACTIONS = (Form.REACTIONS, Form.REACTION, Form.REACTION_MOMENT)
DATA = (Form.RIGIDITY, Form.INERTIA, Form.SYMBOL)


def fields_needed(work: Working, quantities: Iterable[Quantity]) -> list[Field]:
    needed = set()
    for quantity in quantities:
        if quantity.form in (Form.RADIUS, Form.CONTRAFLEXURE) or quantity.field == Field.STRESS:
            needed.add(Field.MOMENT)
        elif quantity.form == Form.STIFFNESS and own_load(work, quantity.at) is not None:
            needed.add(Field.DEFLECTION)
        elif quantity.field:
            needed.add(quantity.field)
    return [field for field in (Field.MOMENT, Field.SHEAR, Field.SLOPE, Field.DEFLECTION) if field in needed]


def each_reaction(work: Working, quantities: Iterable[Quantity]) -> list[Quantity]:
    """With `reactions` spelt out as one question for each."""
    spelt = []
    for quantity in quantities:
        if quantity.form != Form.REACTIONS:
            spelt.append(quantity)
            continue
        for reaction in work.reactions:
            words, form = (
                ("reaction moment", Form.REACTION_MOMENT) if reaction.is_moment else ("reaction", Form.REACTION)
            )
            spelt.append(
                Quantity(f"{words} at {reaction.support.typed_at}", form, at=reaction.at, place=quantity.place)
            )
    return spelt


class Asker:
    """A question that is asked twice is worked out once."""

    def __init__(self, method: Method) -> None:
        self.method, self.work = method, method.work
        self.values = PointValues(method)
        self.peaks = Maxima(method, self.values)
        self.answered: dict[Quantity, Answer] = {}

    def ask_all(self, quantities: Sequence[Quantity]) -> list[Answer]:
        """Neighbouring questions about one point, or for equations, share a heading."""

        def topic(quantity: Quantity) -> object:
            if quantity.form in AT_A_POINT:
                return quantity.at
            return (
                "reactions"
                if quantity.form in REACTIONS
                else "equations"
                if quantity.form == Form.EQUATION
                else quantity
            )

        for _, grouped in groupby(quantities, topic):
            new = [quantity for quantity in grouped if self._key(quantity) not in self.answered]
            if new:
                self._head(new)
            for quantity in new:
                self.ask(quantity)
        return [self.ask(quantity) for quantity in quantities]

    def _head(self, quantities: list[Quantity]) -> None:
        work, first = self.work, quantities[0]
        if first.form in REACTIONS:
            if any(work.problem.solve_for in value.free_symbols for value in work.known.values()):
                work.record("asking", quantities=quantities)
        elif first.form not in DATA:
            work.record("asking", quantities=quantities)

    def _key(self, quantity: Quantity) -> Quantity:
        return replace(quantity, form=Form.MAX) if quantity.form == Form.MAX_POSITION else quantity

    def ask(self, quantity: Quantity) -> Answer:
        key = self._key(quantity)
        if key not in self.answered:
            self.answered[key] = self._work_out(key)
        answer = self.answered[key]
        if quantity.form == Form.MAX_POSITION:
            answer = answer.at or Answer(quantity, LENGTH, undecided=answer.undecided)
        return replace(answer, quantity=quantity)

    def _work_out(self, quantity: Quantity) -> Answer:
        match quantity.form:
            case Form.REACTION | Form.REACTION_MOMENT:
                return self.values.reaction(quantity)
            case Form.VALUE | Form.RADIUS:
                return self.values.answer(quantity)
            case Form.MAX:
                return self.peaks.greatest(quantity)
            case Form.CONTRAFLEXURE:
                return contraflexure(self.method, quantity)
            case Form.EQUATION:
                return equation(self.method, quantity)
            case Form.STIFFNESS:
                return spring_constant(self.method, self.values, quantity)
            case Form.CONSTANT:
                return self._constant(quantity)
            case Form.SHORTENING:
                raise self.method.unsuited("small-deflection theory neglects the shortening", LARGE_DEFLECTION)
        return datum(self.work, quantity)

    def _constant(self, quantity: Quantity) -> Answer:
        """Every term of Macaulay's equations but the constant vanishes at the left end."""
        assert quantity.field is not None
        formula = self.values.carried(quantity.field, S.Zero)
        dimension = scaled_dimension(quantity.field)
        result = line(
            Name("C", "2" if quantity.field == Field.DEFLECTION else "1"), *concluded(self.work, formula, dimension)
        )
        return Answer(quantity, dimension, self.work.resolved(formula), formula, lines=(result,))


def datum(work: Working, quantity: Quantity) -> Answer:
    """EI, I, or one of the problem's symbols."""
    name: Node
    dimension: Dimension
    if quantity.symbol is not None:
        name, formula, dimension = Value(quantity.symbol), quantity.symbol, work.problem.dimensions[quantity.symbol]
    elif quantity.form == Form.RIGIDITY:
        name, formula, dimension = (
            Value(work.stiffness),
            work.stiffness if work.stiffness == work.rigidity else _uniform(work, quantity).rigidity,
            RIGIDITY,
        )
    else:
        name, formula, dimension = Name("I"), _inertia(work, quantity), INERTIA
    value = work.resolved(formula)
    unit = work.problem.typed_units.get((dimension, value)) or size_unit(work, formula, dimension)
    result = line(name, concluded(work, value, dimension, unit)[-1])
    return Answer(quantity, dimension, value, formula, unit=unit, lines=(result,))


def _uniform(work: Working, quantity: Quantity) -> Segment:
    first, *others = work.beam.segments
    part = "rigidity" if quantity.form == Form.RIGIDITY else "inertia"
    if any(getattr(segment, part) != getattr(first, part) for segment in others):
        raise refusal(quantity.place, f"`{quantity.text}` varies along this beam; ask for one of its symbols instead")
    return first


def _inertia(work: Working, quantity: Quantity) -> Expr:
    inertia = _uniform(work, quantity).inertia
    if inertia is None:
        raise refusal(quantity.place, "I does not follow from EI alone; give `E` under `beam`, or ask for `EI`")
    return inertia
