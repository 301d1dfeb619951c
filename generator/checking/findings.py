"""What is found out about one claim, before it is put into words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from enum import StrEnum
from fractions import Fraction
from typing import Any

from ..model.errors import Place, refusal
from ..model.problem import Claim
from ..model.units import Unit
from ..questions.answer import Answer, Worked
from ..reading.claims.claims import Claimed
from ..reading.expressions.unit_table import dimension_of
from .verdicts.formula_comparison import Comparison

Percent = float | str | Fraction


class Verdict(StrEnum):
    """From the best to the worst."""

    CORRECT = "correct"
    CLOSE = "close"
    MAGNITUDE = "magnitude"
    WRONG = "wrong"

    @property
    def rank(self) -> int:
        return list(Verdict).index(self)

    def agrees(self, strict: bool) -> bool:
        return self == Verdict.CORRECT or (self != Verdict.WRONG and not strict)


@dataclass(frozen=True)
class Hint:
    """`facts` are the arguments of the macro called `kind` in templates/checking/`template`.j2.

    `cause` is the stable name of the slip that the hint names, if it names one.
    """

    kind: str
    facts: Mapping[str, Any] = field(default_factory=dict)
    cause: str | None = None
    template: str = "hints"


@dataclass(frozen=True)
class Trial:
    """One claimed value against one true value.

    `numbers` compares them with the given values put in, and `formulas`, where that is fair, without.
    An `unsigned` claim may be meant as a size alone. A `misfit` has the wrong dimension.
    """

    claimed: Claimed
    answer: Answer
    numbers: Comparison
    formulas: Comparison | None
    unsigned: bool
    misfit: bool

    @property
    def deciding(self) -> Comparison:
        return self.formulas or self.numbers

    @property
    def unit(self) -> Unit | None:
        """The claim's unit, if the true value could be written in it. That of `5006/EI kN m^3` could not."""
        unit = self.claimed.unit
        return unit if unit.factors and dimension_of(unit) == self.answer.dimension else None


@dataclass(frozen=True)
class Finding:
    """`trial` is the comparison that settled the verdict, if its hints have yet to explain it."""

    claim: Claim
    worked: Worked
    verdict: Verdict
    hints: tuple[Hint, ...] = ()
    trial: Trial | None = None

    @property
    def cause(self) -> str | None:
        return next((hint.cause for hint in self.hints if hint.cause), None)

    @property
    def answer(self) -> Answer:
        return self.worked.answers[self.claim.quantity.text]


def share_of(tolerance: Percent, place: Place = Place("<tolerance>")) -> Fraction:  # noqa: B008
    """A tolerance in per cent, as a share of one."""
    try:
        percent = Decimal(
            str(float(tolerance) if isinstance(tolerance, Fraction) else tolerance).strip().removesuffix("%")
        )
        if 0 <= percent < 100:
            return Fraction(round(percent, 20)) / 100
    except InvalidOperation:
        pass
    raise refusal(place, f"{tolerance!r} is not a tolerance; give a percentage from 0 to below 100, such as 0.5")
