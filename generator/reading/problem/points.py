"""The names under `points`."""

import re

from ..faults import Faults, Unreadable, quoted
from ..schema.key_types import Entry, Role
from ..schema.validation import check_prose
from ..size_limits import MAX_NAME
from ..values.checked_values import Reading


def check_point_names(entry: Entry, reading: Reading, faults: Faults) -> None:
    values, points = reading.values, entry.part("points")
    length = values.formulas.get(values.beam["length"]) if "length" in values.beam else None
    elsewhere = {
        name for slot, formula in values.formulas.items() if slot.kind.role != Role.POSITION for name in formula.names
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
