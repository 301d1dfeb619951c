"""Names that cannot mean what they seem to: a misspelt symbol, or a point named like a distance."""

import re

from ..expressions.parser import renamed
from ..expressions.syntax_tree import Formula
from ..faults import Faults, Unreadable, quoted
from ..phrases.positions import OWN_SPAN, RIGHT
from ..schema.key_types import RawValue, Role
from ..schema.validation import check_prose
from ..size_limits import MAX_NAME
from .raw_problem import RawProblem
from .value_table import ValueTable


def check_symbol_names(typed: RawProblem, formulas: dict[RawValue, Formula], chosen: set[str], faults: Faults) -> None:
    """Changes `formulas`: L may become the beam's length, and those refused are dropped. `chosen` names are symbols."""
    beam = typed.entry.part("beam")
    length = formulas.get(beam["length"]) if "length" in beam else None
    own = {raw: formula for raw, formula in formulas.items() if raw.kind.role != Role.LIMIT}
    along = {
        name for raw, item in own.items() if raw.kind.role == Role.POSITION or "x" in item.names for name in item.names
    }
    spans = dict.fromkeys(("L", "l", "length"), RIGHT)
    if length and not length.names and "L" in along - chosen:
        spans["L"] = OWN_SPAN
        formulas |= {raw: renamed(formula, {"L": RIGHT}) for raw, formula in own.items()}
    used = chosen.union(*(formulas[raw].names for raw in own))
    for raw in formulas.keys() - own.keys():
        formulas[raw] = renamed(formulas[raw], {name: meaning for name, meaning in spans.items() if name not in used})

    asked = {raw for question in typed.questions for raw in question.positions}
    known = chosen.union(*(formula.names for raw, formula in formulas.items() if raw not in asked))
    twins = {name.lower(): name for name in (*sorted(known), *typed.entry.part("points"))}
    for raw, formula in list(formulas.items()):
        if unknown := [name for name in sorted(formula.names - known) if name.lower() in twins and name[0] not in "#@"]:
            mend = f"did you mean {quoted(twins[unknown[0].lower()])}?"
            faults.add(raw.place, f"{quoted(unknown[0])} is used nowhere on the beam, and letter case counts; {mend}")
            del formulas[raw]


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
