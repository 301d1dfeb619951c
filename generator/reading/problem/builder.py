"""From a checked document to a validated Problem."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from sympy import Symbol

from ...model.beam import symbol
from ...model.problem import Claim, Limit, Problem, Style
from ...model.quantities import Quantity
from ..expressions.numerals import decimal_mark
from ..faults import Faults, Unreadable, in_file_order, quoted
from ..schema.key_types import Entry, slots_in
from ..values.checked_values import Reading, read_values
from ..values.outline import Question, outline_of
from ..values.value_table import Missing
from .beam import Structure
from .plausibility import warn_of_slips
from .points import check_point_names
from .quantities import check_answerable, default_questions, quantity_of


def mark_of(entry: Entry) -> str | None:
    """The decimal mark that the file states, or its own numbers show, or else its claims."""
    if "decimal_mark" in entry:
        return "." if entry["decimal_mark"].text == "point" else ","
    own = {key: item for key, item in entry.items() if key not in ("title", "statement", "source", "answers")}
    texts = [slot.text for slot in slots_in(own)] + [*entry.part("limits"), *entry.part("answers")]
    claims = [slot.text for slot in slots_in(entry.get("answers"))]
    return decimal_mark(texts) or decimal_mark(texts + claims)


def build(entry: Entry, faults: Faults) -> Problem:
    """The entry has one value for each given. Raises ProblemError with every fault, those already found too."""
    outline, mark = outline_of(entry, faults), mark_of(entry)
    reading = read_values(outline, mark, faults)
    check_point_names(entry, reading, faults)
    words = {key: entry[key].text for key in ("title", "statement", "source", "method") if key in entry}
    style = _style(entry.part("style"))
    solve_for = _solve_for(entry, reading, faults)
    questions = outline.questions
    if not entry.get("find"):
        questions = [*default_questions(words.get("method"), solve_for and solve_for.name, entry.place), *questions]
    asked = _quantities(questions, reading, style, faults)
    try:
        structure = Structure(outline, reading, faults)
        for _, quantity in asked:
            if quantity.stretch:
                structure.geometry.runs_rightward(*quantity.stretch, quantity.place)
        beam = structure.beam(slot for question, _ in asked for slot in question.positions)
    except Missing:
        faults.refuse_if_any()
        raise
    for question, quantity in asked:
        with faults.at(question.place), suppress(Missing):
            for slot in question.positions:
                reading.values.of(slot)
            check_answerable(quantity, beam, structure)
    faults.refuse_if_any()
    warn_of_slips(outline, reading, faults)

    # Where the segments cover the beam, the symbols for the rest of it are not needed after all.
    needed = {item.name for segment in beam.segments for item in segment.rigidity.free_symbols}
    idle = reading.implied - needed - reading.written - reading.values.chosen

    def under(key: str) -> list[tuple[Any, Quantity]]:
        return [(question.value, quantity) for question, quantity in asked if question.key == key]

    return Problem(
        beam,
        reading.units,
        points=structure.points,
        given=reading.given,
        related=reading.related(),
        dimensions={item: dimension for item, dimension in reading.dimensions.items() if item.name not in idle},
        assume=tuple(structure.assume),
        find=tuple({quantity.text: quantity for _, quantity in under("find")}.values()),
        limits=tuple(Limit(quantity, reading.values.of(slot)) for slot, quantity in under("limits")),
        solve_for=solve_for,
        style=style,
        answers=tuple(Claim(quantity, slot.text, slot.place) for slot, quantity in under("answers")),
        typed_units=reading.typed_units(),
        places={"": entry.place, **entry.places},
        decimal_mark=mark,
        warnings=in_file_order(faults.warnings),
        **words,
    )


def _style(entry: Mapping[str, Any]) -> Style:
    words: dict[str, Any] = {key: slot.text for key, slot in entry.items()}
    words.update(digits=int(words.get("digits", Style.digits)), theory=words.get("theory") == "true")
    return Style(**words)


def _quantities(
    questions: list[Question], reading: Reading, style: Style, faults: Faults
) -> list[tuple[Question, Quantity]]:
    asked = []
    for question in questions:
        with faults.at(question.place), suppress(Missing):
            asked.append((question, quantity_of(question, reading, style.constants == "A")))
    return asked


def _solve_for(entry: Entry, reading: Reading, faults: Faults) -> Symbol | None:
    name = reading.solve_for
    if name is None:
        return None
    with faults.at(entry["solve_for"].place):
        if name in reading.values.given:
            raise Unreadable(f"{quoted(name)} is both given and to be solved for; remove it from `given`")
        if not entry.get("limits") and "limits" not in entry.faulty:
            raise Unreadable("`solve_for` needs a limit to reach; add one like `limits: {max deflection: 10 mm}`")
        if name not in reading.implied | reading.written and not faults.errors:
            raise Unreadable(f"nothing on the beam depends on {quoted(name)}; write it in place of the value to find")
    return symbol(name)
