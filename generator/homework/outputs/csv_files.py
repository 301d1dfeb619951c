"""The CSV files: every answer, and the class list."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...api.results import result_of
from ...rendering.maths.numbers import rounded
from ...rendering.wording import Wording
from ..layout import ANSWERS, CLASS_LIST
from ..plan import Assignment, HomeworkPlan
from ..variants.answer_values import AnswerValue, answer_values

DIGITS = 12
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class CsvRecord:
    """The quantity, value and unit of each answer."""

    rows: tuple[tuple[str, Decimal | str, str], ...]


def record_of(wording: Wording) -> CsvRecord:
    return CsvRecord(tuple((single.quantity, *_value(wording, single)) for single in answer_values(wording.worked)))


def _value(wording: Wording, single: AnswerValue) -> tuple[Decimal | str, str]:
    amount, printer = single.steady_amount(wording.worked.work), wording.printer
    if single.answer.name:
        return single.answer.name, ""
    if amount and amount.expr.is_number:
        if amount.expr.is_infinite:
            return "infinite", ""
        return rounded(amount.expr * printer.scale(amount), DIGITS)[0], str(printer.unit(amount))
    result = result_of(wording.worked.work, single.answer).to_json()
    formula = result["exact"] or result.get("approximate")
    if formula is None:
        return "undecided" if single.answer.undecided else "none", ""
    # In brackets it is the same formula, and a spreadsheet does not try to work it out.
    return f"({formula})" if formula.startswith("-") else formula, result["unit"]


def write_records(plan: HomeworkPlan, assignments: Sequence[Assignment]) -> None:
    answers = (
        (assignment.student.id, exercise.name, *row)
        for assignment in assignments
        for exercise in plan.exercises
        for row in plan.fetch(exercise, assignment.drawn(exercise), CsvRecord).rows
    )
    _write(plan, ANSWERS, ("id", "problem", "quantity", "value", "unit"), answers)
    students = ((assignment.student.id, assignment.student.name, assignment.student.stem) for assignment in assignments)
    _write(plan, CLASS_LIST, ("id", "name", "file"), students)


def _write(plan: HomeworkPlan, name: str, header: Sequence[str], rows: Iterable[Sequence[Decimal | str]]) -> None:
    with plan.place_for(name).open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows(map(_cell, row) for row in rows)


def _cell(value: Decimal | str) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    return f"'{value}" if value.lstrip(" ").startswith(_STARTS_A_FORMULA) else value
