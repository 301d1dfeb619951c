"""The parts of a question: what is asked together, and the letter of each."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from string import ascii_lowercase
from typing import NamedTuple

from ..model.problem import Problem
from ..model.quantities import PROPERTIES, REACTION_FORMS, Form, Quantity

DATA = (Form.RIGIDITY, Form.INERTIA, Form.SYMBOL, Form.SECTION, *PROPERTIES)


class QuestionPart(NamedTuple):
    """A question of one part has no `letter`."""

    letter: str
    quantities: Sequence[Quantity]

    def asks(self, answered: Quantity) -> bool:
        return any(
            own.part == answered.part
            and (own == answered or (own.form == Form.REACTIONS and answered.form in REACTION_FORMS))
            for own in self.quantities
        )


def topic_of(quantity: Quantity) -> object:
    """Neighbouring questions with one topic share a heading."""
    if quantity.of_each_support:
        return "support moments"
    if quantity.form in (Form.VALUE, Form.RADIUS) and quantity.at is not None:
        return quantity.at
    if quantity.form in (Form.MAX, Form.MAX_POSITION):
        return replace(quantity, form=Form.MAX)
    return (
        "reactions"
        if quantity.form in REACTION_FORMS
        else quantity.form
        if quantity.form in (Form.EQUATION, Form.DIAGRAM)
        else quantity
    )


def is_the_unknown(problem: Problem, quantity: Quantity) -> bool:
    if problem.lightest:
        return quantity.form == Form.SECTION
    name = {Form.RIGIDITY: "EI", Form.INERTIA: "I"}.get(quantity.form, str(quantity.symbol))
    return any(name == unknown.name for unknown in problem.unknowns)


def question_parts(problem: Problem) -> list[QuestionPart]:
    """As the author lettered them, or else by topic. The `solve_for` symbol is asked for apart."""
    asked = [quantity for quantity in problem.find if not is_the_unknown(problem, quantity)]
    if any(quantity.part for quantity in asked):
        return [QuestionPart(part or "", list(group)) for part, group in groupby(asked, lambda quantity: quantity.part)]
    groups = [list(group) for _, group in groupby(asked, topic_of)]
    # A teacher's own statement has its own letters, or none.
    lettered = 1 < len(groups) <= len(ascii_lowercase) and not problem.statement
    return [QuestionPart(ascii_lowercase[index] if lettered else "", group) for index, group in enumerate(groups)]
