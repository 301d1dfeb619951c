"""A section alone, under a moment and a shear force that are given."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ...methods.registry import method_called
from ...model.problem import Problem
from ...model.quantities import ACTIONS, Field, Form, Quantity
from ...steps.step import RecordedStep, StepRole
from ...working.working import Working
from ..answer import Answer, Worked
from ..answering import answer_questions
from ..dispatch import Asker
from ..parts import DATA
from ..statement import state_question
from ..steps import AnswersStep
from .bending import stress
from .properties import show_properties

# The method that the JSON names.
METHOD = "sections"


class SectionSolutionStep(RecordedStep, topic="stresses", role=StepRole.HEADING):
    pass


class AskingWithinStep(RecordedStep, topic="stresses", role=StepRole.HEADING):
    quantities: Sequence[Quantity]


class SectionAsker(Asker):
    """Its actions are given, so its method is never asked."""

    def ask_all(self, quantities: Sequence[Quantity]) -> list[Answer]:
        field: Field | None = None
        for index, quantity in enumerate(quantities):
            if quantity.form not in DATA and self.key(quantity) not in self.answered and quantity.field != field:
                field = quantity.field
                self.work.record(AskingWithinStep(quantities=[q for q in quantities[index:] if q.field == field]))
            self.ask(quantity)
        return list(map(self.ask, quantities))

    def work_out(self, quantity: Quantity) -> Answer:
        return self._within(quantity, True) if quantity.form == Form.VALUE else super().work_out(quantity)

    def flow_for(self, spacing: Quantity) -> Answer:
        flow = replace(spacing, form=Form.VALUE)
        return self.answered.get(flow) or self._within(flow, False)

    def _within(self, quantity: Quantity, final: bool) -> Answer:
        action = getattr(self.work.problem.actions, ACTIONS[quantity.field])
        return stress(self.work, quantity, action, self.work.beam.segments[0], final)


def work_out_alone(problem: Problem, in_numbers: bool, sizing: Callable[[Asker], None] | None) -> Worked:
    work = Working(problem)
    state_question(work, in_numbers)
    work.record(SectionSolutionStep())
    if not sizing:
        show_properties(work)
    _, solver = method_called(METHOD).start(work)
    answers, verdicts = answer_questions(SectionAsker(solver), sizing)
    work.record(AnswersStep(answers=list(answers.values()), verdicts=verdicts))
    work.algebra.renew()
    return Worked(work, METHOD, answers, verdicts)
