"""A solution's answers as single values, in the units of its sheet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...model.quantities import ACTIONS, CROSSINGS, PROPERTIES, Field, Form
from ...model.units import INERTIA, LENGTH, NUMBER, SECTION_MODULUS, STRESS
from ...questions.answer import Answer, Worked
from ...questions.parts import DATA
from ...steps.notation import Amount
from ...working.results import KINEMATIC, answer_unit
from ...working.structure import Structure


@dataclass(frozen=True)
class AnswerValue:
    """`key` is the entry of `find`, and `quantity` names this part of it. The place of a maximum is not `asked`."""

    key: str
    quantity: str
    answer: Answer
    asked: bool = True

    @property
    def amount(self) -> Amount | None:
        """None for an equation, or where there is no such value."""
        answer = self.answer
        if answer.value is None or answer.curve is not None:
            return None
        boxed = answer.lines[0].sides[-1] if answer.lines else None
        if isinstance(boxed, Amount) and boxed.expr == answer.value:
            return replace(boxed, final=True, decimal=False)
        return Amount(answer.value, answer.dimension, answer.unit, final=True)

    def steady_amount(self, work: Structure) -> Amount | None:
        """In a unit that does not depend on the draw, as a sheet's may: the one asked for, or the file's own."""
        amount, quantity = self.amount, self.answer.quantity
        if amount is None or quantity.unit and self.asked:
            return amount
        if quantity.form in (Form.SPACING, *PROPERTIES) or quantity.field == Field.SHEAR_FLOW and self.asked:
            return amount
        if quantity.form in (Form.VALUE, Form.MAX) and quantity.field and quantity.field in (*KINEMATIC, *ACTIONS):
            return replace(amount, unit=answer_unit(work, quantity.field))
        if (
            quantity.form in DATA
            and amount.unit
            and amount.dimension in (LENGTH, SECTION_MODULUS, INERTIA, STRESS, NUMBER)
        ):
            return amount
        return replace(amount, unit=(work.problem.own_units or work.problem.units).of(amount.dimension))


def answer_values(worked: Worked) -> Iterator[AnswerValue]:
    """Each side of a jump, each point of contraflexure and the place of each maximum is a value of its own."""
    quantities = [answer.quantity for answer in worked.answers.values()]
    for key, answer in worked.answers.items():
        if answer.quantity.form in CROSSINGS and answer.parts:
            yield from (AnswerValue(key, key, replace(part, quantity=answer.quantity)) for part in answer.parts)
        elif answer.parts:
            for side, part in zip(("left", "right"), answer.parts, strict=True):
                text, found = re.subn(r"(?i) at ", f" {side} of ", key, count=1)
                yield AnswerValue(key, text if found else f"{key} ({side})", part)
        else:
            yield AnswerValue(key, key, answer)
            position = replace(answer.quantity, form=Form.MAX_POSITION)
            if answer.at and position not in quantities:
                yield AnswerValue(key, f"position of {key}", replace(answer.at, quantity=position), asked=False)
