"""From a checked document to a validated Problem."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from sympy import Symbol

from ...model.beam import symbol
from ...model.expressions import symbols_in
from ...model.problem import Claim, Problem, Style
from ...model.quantities import Form, Quantity
from ..expressions.numerals import decimal_mark
from ..faults import AlreadyReported, Faults, Unreadable, in_file_order, quoted
from ..schema.key_types import Entry, RawValue, raw_values
from ..size_limits import MAX_EXPANDED
from ..values.name_checks import check_point_names
from ..values.problem_values import ProblemValues
from ..values.raw_problem import Question, RawProblem, letters_in, raw_problem_of
from .beam import BeamBuilder
from .expansion import expanded
from .geometry import Geometry
from .limits import limits_on
from .plausibility import warn_of_implausible
from .quantities import check_answerable, default_questions, quantity_of
from .sections import actions_of, fasteners_of, in_section, lightest_of, with_section_questions


def mark_of(entry: Entry) -> str | None:
    """The decimal mark that the file states, or its own numbers show, or else its claims."""
    if "decimal_mark" in entry:
        return "." if entry["decimal_mark"].text == "point" else ","
    own = {key: item for key, item in entry.items() if key not in ("title", "statement", "source", "answers")}
    texts = [raw.text for raw in raw_values(own)] + [*entry.part("limits"), *entry.part("answers")]
    claims = [raw.text for raw in raw_values(entry.get("answers"))]
    return decimal_mark(texts) or decimal_mark(texts + claims)


def build(entry: Entry, faults: Faults) -> Problem:
    """The entry has one value for each given. Raises ProblemError with every fault, those already found too."""
    typed = raw_problem_of(with_section_questions(entry, faults), faults)
    return _problem(_with_letters(typed, faults), mark_of(entry), faults)[0]


def _with_letters(typed: RawProblem, faults: Faults) -> RawProblem:
    """The letters that the sheet would print are found from the problem without them, and then become its points."""
    entry, names = typed.entry, typed.names(letters=True)
    asked: dict[str, list[Question]] = {}
    used: dict[str, RawValue] = {}

    def is_lettered(raws: Iterable[RawValue]) -> bool:
        found = {name: raw for raw in raws for name in letters_in(raw, names)}
        used.update(found | used)
        return bool(found)

    loads = [load for load in entry.get("loads", ()) if not is_lettered(raw_values(load))]
    forces = [load.get("at") for load in entry.get("loads", ()) if load["type"].text == "point"]
    on_loads = dict.fromkeys(used, False) | {
        name: True for raw in raw_values(forces) if " from " not in raw.text for name in letters_in(raw, names)
    }
    questions = [question for question in typed.questions if not is_lettered(question.positions)]
    if not used:
        return typed
    from .letters import pinned_letters

    for question in typed.questions:
        for name in (name for raw in question.positions for name in letters_in(raw, names)):
            asked.setdefault(name, []).append(question)
    labels = {name: raw for name, raw in typed.labels.items() if not letters_in(raw, names)}
    rest = replace(typed, entry=entry.changed({"loads": loads}), questions=questions, labels=labels)
    draft, geometry = _problem(rest, mark_of(entry), Faults(list(faults.errors)), is_draft=True)
    letters = pinned_letters(used, asked, on_loads, draft, geometry.raw_at, faults)
    points = entry.part("points").changed(letters)
    points.places = points.places | {name: raw.place for name, raw in letters.items()}
    return replace(typed, entry=entry.changed({"points": points}))


def _problem(typed: RawProblem, mark: str | None, faults: Faults, is_draft: bool = False) -> tuple[Problem, Geometry]:
    entry, parsed = typed.entry, ProblemValues(typed, mark, faults)
    check_point_names(parsed.values, faults)
    words = {key: entry[key].text for key in ("title", "statement", "source", "method") if key in entry}
    style = _style(entry.part("style"))
    solve_for, also_solved, *_ = *([] if is_draft else _solve_for(entry, parsed, faults)), None, None
    actions, fasteners = actions_of(entry, parsed.values), fasteners_of(entry, parsed.values)
    questions = typed.questions
    if not entry.get("find"):
        questions = [*default_questions(words.get("method"), parsed.unknowns, entry.place), *questions]
    asked = []
    for question in (question for question in questions if not (is_draft and question.asked.form == Form.SYMBOL)):
        with faults.at(question.place), suppress(AlreadyReported):
            quantity = quantity_of(question, parsed, style.constants == "A")
            asked.append((question, in_section(quantity, entry, actions, fasteners)))
    try:
        builder = BeamBuilder(typed, parsed, faults)
        for _, quantity in asked:
            if quantity.stretch:
                builder.geometry.runs_rightward(*quantity.stretch, quantity.place)
        beam = builder.beam(raw for question, _ in asked for raw in question.positions)
    except AlreadyReported:
        faults.refuse_if_any()
        raise
    under: dict[str, list[tuple[Any, Quantity]]] = {"find": [], "limits": [], "answers": [], "redundants": []}
    for question, whole in asked:
        if sum(map(len, under.values())) > len(asked) + MAX_EXPANDED:
            faults.stop(question.place, f"the questions come to over {MAX_EXPANDED} more quantities; ask for fewer")
        with faults.at(question.place), suppress(AlreadyReported):
            for raw in question.positions:
                parsed.values.of(raw)
            for quantity in [whole] if is_draft else expanded(question, whole, beam, builder):
                if question.key != "redundants":
                    check_answerable(quantity, beam, builder)
                under[question.key].append((question.value, quantity))
    lightest = lightest_of(entry, parsed.values)
    faults.refuse_if_any()
    redundants: tuple[Quantity, ...] = ()
    if under["redundants"] and not is_draft:
        from .redundants import checked_redundants

        chosen = [quantity for _, quantity in under["redundants"]]
        redundants = checked_redundants(chosen, beam, builder.geometry, entry.places["redundants"])
    warn_of_implausible(typed, parsed, faults)
    limits = [
        limit
        for raw, quantity in under["limits"]
        for limit in limits_on(quantity, raw, beam, builder.geometry, parsed.values)
    ]

    # Where the segments cover the beam, the symbols for the rest of it are not needed after all.
    needed = {item.name for item in symbols_in(*(segment.rigidity for segment in beam.segments))}
    idle = parsed.implied - needed - parsed.written - parsed.values.chosen
    problem = Problem(
        beam,
        parsed.units,
        points=builder.points,
        given=parsed.given,
        related=parsed.related(),
        dimensions={item: dimension for item, dimension in parsed.dimensions.items() if item.name not in idle},
        assume=tuple(builder.assume),
        find=tuple({quantity.text: quantity for _, quantity in under["find"]}.values()),
        limits=tuple(limits),
        solve_for=solve_for,
        style=style,
        redundants=redundants,
        answers=tuple(Claim(quantity, raw.text, raw.place) for raw, quantity in under["answers"]),
        typed_units=parsed.typed_units(),
        places={"": entry.place, **entry.places},
        decimal_mark=mark,
        warnings=in_file_order(faults.warnings),
        actions=actions,
        fasteners=fasteners,
        lightest=lightest,
        also_solved=also_solved,
        **words,
    )
    return problem, builder.geometry


def _style(entry: Mapping[str, Any]) -> Style:
    words: dict[str, Any] = {key: raw.text for key, raw in entry.items() if key != "diagrams"}
    if "diagrams" in entry:
        words["diagrams"] = tuple(raw.text for raw in entry["diagrams"] if raw.text != "none")
    words.update(digits=int(words.get("digits", Style.digits)), theory=words.get("theory") == "true")
    return Style(**words)


def _solve_for(entry: Entry, parsed: ProblemValues, faults: Faults) -> list[Symbol]:
    names = parsed.unknowns
    for name, raw in zip(names, raw_values(entry.get("solve_for")), strict=False):
        with faults.at(raw.place):
            if name in parsed.values.given:
                raise Unreadable(f"{quoted(name)} is both given and to be solved for; remove it from `given`")
            if not entry.get("limits") and "limits" not in entry.faulty:
                raise Unreadable("`solve_for` needs a limit to reach; add one like `limits: {max deflection: 10 mm}`")
            if name not in parsed.implied | parsed.written and not faults.errors:
                mend = "write it in place of the value to find"
                raise Unreadable(f"nothing on the beam depends on {quoted(name)}; {mend}")
    if names[2:] or len(set(names)) < len(names):
        faults.add(entry.places["solve_for"], "`solve_for` takes one symbol, or two that differ; give the rest values")
    return list(map(symbol, names))
