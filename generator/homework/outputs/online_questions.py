"""One version of an exercise as an online question, with a blank for each number."""

from dataclasses import dataclass, replace
from decimal import Decimal

from sympy import Add, Expr, S

from ...model.errors import Fault, refusal
from ...model.units import NO_UNIT, named_unit
from ...reading.faults import quoted
from ...rendering.document import Block, Illustration, Inlines, plain_text
from ...rendering.formats.pdf import png
from ...rendering.maths.numbers import rounded
from ...rendering.wording import Wording
from ...steps.notation import UnitName
from ..variants.answer_values import AnswerValue, answer_values
from .sheets import PROBLEM_WORDING, ExercisePages

DIGITS = 7
TOLERANCE_PERCENT = 1
TOLERANCE_AT_ZERO = Decimal("0.001")
# Canvas keeps four decimals, so a smaller answer is asked for in a smaller unit.
SMALLEST = Decimal("0.02")
_THOUSANDTH = {"rad": "mrad", "mrad": "µrad", "m": "mm", "mm": "µm", "MN": "kN", "kN": "N", "kip": "lb", "MPa": "kPa"}


@dataclass(frozen=True)
class Blank:
    """`key` is the entry of `find`. `prompt` names the value, with its unit and its sign convention."""

    key: str
    prompt: Inlines
    value: Decimal
    tolerance: Decimal


@dataclass(frozen=True)
class Quiz:
    """`pictures` has each figure as a PNG, by its name."""

    title: str
    question: tuple[Block, ...]
    solution: tuple[Block, ...]
    blanks: tuple[Blank, ...]
    pictures: dict[str, bytes]


def quiz_of(wording: Wording, pages: ExercisePages) -> tuple[Quiz, tuple[Fault, ...]]:
    """With a warning for each answer that cannot be typed as a number."""
    blanks, warnings = [], []
    asked = [single for single in answer_values(wording.worked) if single.asked]
    for single in asked:
        if blank := _blank(wording, single, [other for other in asked if other.quantity == single.quantity]):
            blanks.append(blank)
        else:
            message = f"{quoted(single.key)} is not a number, so the question bank does not ask for it"
            warnings.append(Fault(single.answer.quantity.place, message))
    if not blanks:
        mend = "add a value such as `max deflection` under `find`, or leave out --lms"
        raise refusal(wording.worked.work.problem.place_of("find"), f"no answer is a number for a bank to mark; {mend}")
    # The solution opens with the question's own figure, under the same name.
    figures = {block.name: block for block in (*pages.solution, *pages.question) if isinstance(block, Illustration)}
    pictures = {name: png(figure.drawing) for name, figure in figures.items()}
    return Quiz(plain_text(pages.title), pages.question, pages.solution, tuple(blanks), pictures), tuple(warnings)


def _blank(wording: Wording, single: AnswerValue, alike: list[AnswerValue]) -> Blank | None:
    amount, printer, composer = single.amount, wording.printer, wording.composer
    if amount is None or amount.expr.is_infinite:
        return None
    number, symbols = _split(amount.expr)
    if symbols.has(Add):
        return None
    value = rounded(number * printer.scale(amount), DIGITS)[0]
    unit, power = printer.unit(amount) if symbols == 1 else NO_UNIT, 0
    while 0 < abs(value) < SMALLEST:
        value = value.scaleb(3)
        unit, power = (named_unit(_THOUSANDTH[str(unit)]), 0) if str(unit) in _THOUSANDTH else (unit, power - 3)
    prompt = wording.say(
        PROBLEM_WORDING,
        "prompt",
        single=single,
        unit=composer.maths(printer.inline(UnitName(unit))) if unit != NO_UNIT else None,
        factor=composer.maths(printer.inline(replace(amount, expr=symbols), slash=True)) if symbols != 1 else None,
        power=power,
        index=alike.index(single) + 1,
        count=len(alike),
    )
    tolerance = abs(value) * TOLERANCE_PERCENT / 100 or TOLERANCE_AT_ZERO
    return Blank(single.key, composer.inlines(prompt), value, tolerance)


def _split(value: Expr) -> tuple[Expr, Expr]:
    """The number, and the symbols that it multiplies."""
    return (value, S.One) if value.is_number else value.as_independent(*value.free_symbols, as_Add=False)
