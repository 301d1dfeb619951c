"""Putting each kind of question to a method."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from sympy import S

from ..methods.coverage import Feature, NotCovered
from ..methods.solvers import CurveSolver
from ..model.quantities import ACTIONS, CROSSINGS, REACTION_FORMS, Field, Form, Quantity
from ..steps.notation import Name, line
from ..working.results import KINEMATIC, concluded, scaled_dimension
from ..working.structure import Structure
from .answer import Answer, AnswerCache
from .diagrams import requested_fields
from .equations import equation
from .parts import DATA, topic_of
from .point_values import PointValues
from .sections.data import datum
from .spring_constant import own_load, spring_constant
from .steps import AskingStep, DiagramValuesStep

if TYPE_CHECKING:
    from .extremes.maxima import Maxima

MOST_ORDINATES = 9


def fields_needed(work: Structure, quantities: Iterable[Quantity]) -> list[Field]:
    needed = requested_fields(work.problem) & set(KINEMATIC)
    for quantity in quantities:
        if quantity.form in CROSSINGS:
            needed.add(CROSSINGS[quantity.form])
        elif quantity.field in ACTIONS:
            needed.add(ACTIONS[quantity.field])
        elif quantity.form == Form.RADIUS:
            needed.add(Field.MOMENT)
        elif quantity.form == Form.STIFFNESS and own_load(work, quantity.positions[0]) is not None:
            needed.add(Field.DEFLECTION)
        elif quantity.field:
            needed.add(quantity.field)
    return [field for field in (Field.MOMENT, Field.SHEAR, Field.SLOPE, Field.DEFLECTION) if field in needed]


def each_reaction(work: Structure, quantities: Iterable[Quantity]) -> list[Quantity]:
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
            spelt.append(replace(quantity, text=f"{words} at {reaction.support.typed_at}", form=form, at=reaction.at))
    return spelt


class Asker(AnswerCache):
    def __init__(self, solver: CurveSolver) -> None:
        self.solver, self.work = solver, solver.work
        self.values = PointValues(solver)
        self.answered = {}

    @cached_property
    def peaks(self) -> "Maxima":
        from .extremes.maxima import Maxima

        return Maxima(self.solver, self.values)

    def ask_all(self, quantities: Sequence[Quantity]) -> list[Answer]:
        for quantity in quantities:
            # A value that the method finds on its way comes before the questions that may rest on it.
            if quantity.form == Form.VALUE and self.solver.stated(quantity):
                self.ask(quantity)
        for _, grouped in groupby(quantities, lambda quantity: (topic_of(quantity), quantity.part)):
            new = [quantity for quantity in grouped if self.key(quantity) not in self.answered]
            if new:
                self._head(new)
            for quantity in new:
                self.ask(quantity)
        return [self.ask(quantity) for quantity in quantities]

    def _head(self, quantities: list[Quantity]) -> None:
        work, first = self.work, quantities[0]
        if first.form in REACTION_FORMS:
            if any(work.problem.solve_for in value.free_symbols for value in work.known.unlinked.values()):
                work.record(AskingStep(quantities=quantities))
        elif first.form not in DATA and not all(map(self.solver.stated, quantities)):
            work.record(AskingStep(quantities=quantities))

    def work_out(self, quantity: Quantity) -> Answer:
        match quantity.form:
            case Form.REACTION | Form.REACTION_MOMENT:
                return self.values.reaction(quantity)
            case Form.VALUE | Form.RADIUS:
                return self.values.answer(quantity)
            case Form.MAX:
                return self.peaks.greatest(quantity)
            case Form.CONTRAFLEXURE | Form.ZERO_SHEAR:
                from .extremes.contraflexure import crossings_of

                return crossings_of(self.solver, quantity)
            case Form.DIAGRAM:
                answer = equation(self.solver, quantity)
                if self._needs_ordinates(quantity):
                    from .extremes.curve_search import CurveSearch

                    self.work.record(DiagramValuesStep())
                    CurveSearch(self.solver, Field.MOMENT, None).show_ordinates(self.values)
                return answer
            case Form.EQUATION:
                return equation(self.solver, quantity)
            case Form.STIFFNESS:
                return spring_constant(self.solver, self.values, quantity)
            case Form.CONSTANT:
                return self._constant(quantity)
            case Form.SPACING:
                from .sections.shear import fastener_spacing

                return fastener_spacing(self, quantity)
            case Form.SHORTENING:
                raise NotCovered(Feature.SHORTENING)
        return datum(self.work, quantity)

    def _needs_ordinates(self, quantity: Quantity) -> bool:
        """A shear diagram can be read from its equations or from the end forces."""
        return (
            quantity.field == Field.MOMENT and not self.solver.has_ordinates and len(self.work.points) <= MOST_ORDINATES
        )

    def flow_for(self, spacing: Quantity) -> Answer:
        """The shear flow that a spacing of fasteners rests on."""
        flow = replace(spacing, form=spacing.action.form)
        if flow in self.answered or flow.form == Form.VALUE:
            return self.ask(flow)
        return self.peaks.greatest(flow, final=False)

    def _constant(self, quantity: Quantity) -> Answer:
        """Every term of Macaulay's equations but the constant vanishes at the left end."""
        assert quantity.field is not None
        formula = self.values.carried(quantity.field, S.Zero)
        dimension = scaled_dimension(quantity.field)
        result = line(
            Name("C", "2" if quantity.field == Field.DEFLECTION else "1"), *concluded(self.work, formula, dimension)
        )
        return Answer(quantity, dimension, self.work.symbols.resolved(formula), formula, lines=(result,))
