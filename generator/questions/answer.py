"""What the working arrives at."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace

from sympy import Expr, Symbol

from ..mechanics.curves import Curve
from ..model.problem import Limit
from ..model.quantities import Field, Form, Quantity
from ..model.units import LENGTH, Dimension, Unit
from ..steps.notation import Line
from ..working.structure import Structure
from ..working.working import Working


@dataclass(frozen=True)
class Answer:
    """`value` is in working units, with the given values put in; `formula` is the same before they were.

    There is no `value` at a jump, whose two sides are the `parts`; for an equation, which has a `curve` as the
    working carries it; or where the answer depends on the sizes of the `undecided` symbols.
    Points of contraflexure are `parts` too. A value that rests on a numerical root is not `exact`.
    A section that was chosen has only its `name`.
    """

    quantity: Quantity
    dimension: Dimension
    value: Expr | None = None
    formula: Expr | None = None
    exact: bool = True
    unit: Unit | None = None
    direction: str | None = None
    lines: tuple[Line, ...] = ()
    at: "Answer | None" = None
    parts: tuple["Answer", ...] = ()
    curve: Curve | None = None
    undecided: tuple[Symbol, ...] = ()
    name: str | None = None

    def inexact(self) -> "Answer":
        return replace(
            self, exact=False, at=self.at and self.at.inexact(), parts=tuple(map(Answer.inexact, self.parts))
        )


@dataclass(frozen=True)
class LimitVerdict:
    """`met` is None where it depends on the symbols."""

    limit: Limit
    answer: Answer
    bound: Expr
    met: bool | None
    comparison: Line | None = None


@dataclass(frozen=True)
class Worked:
    """A finished solution. `answers` are keyed as the results are."""

    work: Working
    method: str
    answers: dict[str, Answer]
    verdicts: tuple[LimitVerdict, ...] = ()

    @property
    def worst_verdicts(self) -> dict[str, LimitVerdict]:
        """One for each entry of `limits`, which may hold each of several spans to its own bound."""
        worst: dict[str, LimitVerdict] = {}
        for verdict in self.verdicts:
            text = verdict.limit.quantity.text
            worst[text] = max(worst.get(text, verdict), verdict, key=lambda item: (True, None, False).index(item.met))
        return worst


def direction_of(work: Structure, field: Field, value: Expr) -> str | None:
    """The key of the word for a value's sign."""
    words = {
        Field.MOMENT: ("sagging", "hogging"),
        Field.SLOPE: ("anticlockwise", "clockwise")[:: work.sense],
        Field.DEFLECTION: ("up", "down")[:: work.sense],
    }.get(field)
    sign = work.symbols.sign(value) if words else None
    return words[sign < 0] if words and sign else None


class AnswerCache(ABC):
    """A question that is asked twice is worked out once, and so are a maximum and its position."""

    answered: dict[Quantity, Answer]

    @abstractmethod
    def work_out(self, quantity: Quantity) -> Answer: ...

    def key(self, quantity: Quantity) -> Quantity:
        return replace(quantity, form=Form.MAX) if quantity.form == Form.MAX_POSITION else quantity

    def ask(self, quantity: Quantity) -> Answer:
        key = self.key(quantity)
        if key not in self.answered:
            self.answered[key] = self.work_out(key)
        answer = self.answered[key]
        if quantity.form == Form.MAX_POSITION:
            answer = answer.at or Answer(quantity, LENGTH, undecided=answer.undecided)
        return replace(answer, quantity=quantity)
