"""Names that cannot mean what they seem to: a misspelt symbol, or a point named like a distance."""

import re

from ..expressions.parser import parse
from ..expressions.syntax_tree import Formula
from ..expressions.word_splitting import Vocabulary
from ..faults import Faults, Unreadable, quoted
from ..schema.key_types import RawValue, Role
from ..schema.validation import check_prose
from ..size_limits import MAX_NAME
from .raw_problem import RawProblem
from .symbol_detection import RIGHT
from .value_table import ValueTable

_SPAN_NAMES = frozenset(("L", "l", "span", "length"))


def check_symbol_names(
    typed: RawProblem, formulas: dict[RawValue, Formula], chosen: set[str], vocabulary: Vocabulary, faults: Faults
) -> None:
    """Changes `formulas`: some are read again, and those refused are dropped. `chosen` names are never in doubt."""
    _read_span_in_limits(formulas, chosen, vocabulary)
    length = typed.entry.part("beam").get("length")
    number = " ".join(length.text.split()) if length and length in formulas and not formulas[length].names else ""
    asked = {raw for question in typed.questions for raw in question.positions}
    known = chosen.union(*(formula.names for raw, formula in formulas.items() if raw not in asked))
    twins = {name.lower(): name for name in (*sorted(known), *typed.entry.part("points"))}
    for raw, formula in list(formulas.items()):
        along = raw.kind.role == Role.POSITION or "x" in formula.names
        if number and along and "L" in formula.names - chosen:
            mend = f"write `length: L` with `given: {{L: {number}}}`, or use a number or `middle`"
            faults.add(raw.place, f"{quoted(raw.text)} uses L, but the beam's length is a number; {mend}")
        elif unknown := [name for name in sorted(formula.names - known) if name.lower() in twins]:
            mend = f"did you mean {quoted(twins[unknown[0].lower()])}?"
            faults.add(raw.place, f"{quoted(unknown[0])} is used nowhere on the beam, and letter case counts; {mend}")
        else:
            continue
        del formulas[raw]


def _read_span_in_limits(formulas: dict[RawValue, Formula], chosen: set[str], vocabulary: Vocabulary) -> None:
    """In `limits` an otherwise unknown L is the beam's length."""
    limits = [raw for raw in formulas if raw.kind.role == Role.LIMIT]
    others = (formula.names for raw, formula in formulas.items() if raw.kind.role != Role.LIMIT)
    spans = _SPAN_NAMES.difference(chosen, *others)
    for raw in limits:
        if meant := spans & formulas[raw].names:
            with_span = vocabulary.with_meanings(dict.fromkeys(meant, RIGHT))
            formulas[raw] = parse(raw.text, with_span, raw.kind.dimension)


def check_point_names(values: ValueTable, faults: Faults) -> None:
    points = values.points
    length = values.formulas.get(values.beam["length"]) if "length" in values.beam else None
    elsewhere = {
        name for raw, formula in values.formulas.items() if raw.kind.role != Role.POSITION for name in formula.names
    }
    for name, place in points.places.items():
        with faults.at(place):
            check_prose(name)
            if not name or len(name) > MAX_NAME:
                raise Unreadable(f"a point's name has from 1 to {MAX_NAME} characters; use one like `A`")
            if re.fullmatch(r"[-+.,/0-9]+(?: ?[a-z]{1,2})?", name):
                raise Unreadable(f"{quoted(name)} could be taken for a distance; begin a point's name with a letter")
            is_distance = (length and name in length.names) or (name in values.given and name not in elsewhere)
            if is_distance and name in points and points[name].text != name:
                raise Unreadable(f"{quoted(name)} names both a point and a symbol; rename the point")
