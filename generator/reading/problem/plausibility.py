"""Warnings about values that can be read, but are probably not what was meant."""

import re

from ...model.units import DENSITY, INERTIA, LENGTH, RIGIDITY, STRESS, WEIGHT_DENSITY
from ..faults import Faults, quoted
from ..schema.key_types import Role, Slot, slots_in
from ..schema.keys import SPAN
from ..values.checked_values import Reading
from ..values.outline import Outline

# The least and the greatest believable size in N, m and kg, and what to compare with.
_BELIEVABLE = {
    STRESS: (5e8, 1.5e12, "steel has 200 GPa (29000 ksi) and timber about 10 GPa"),
    INERTIA: (1e-18, 2e3, "a steel floor beam has about 1e8 mm^4 (240 in^4)"),
    RIGIDITY: (1e-6, 1e15, "a steel floor beam has about 20 MN m^2"),
    DENSITY: (20, 25e3, "steel has 7850 kg/m^3"),
    WEIGHT_DENSITY: (200, 25e4, "steel weighs 77 kN/m^3"),
    LENGTH: (1e-4, 2e3, "beams run from millimetres to some hundreds of metres"),
}


def warn_of_slips(outline: Outline, reading: Reading, faults: Faults) -> None:
    entry, values = outline.entry, reading.values
    length = values.of(entry["beam"]["length"], True)
    for slot, dimension in reading.measured.items():
        if "mN" in values.formulas[slot].units:
            faults.warn(slot.place, "`mN` is a millinewton; for a meganewton write `MN`")
        if reading.units.named and slot.kind.role == Role.POSITIVE and (size := values.of(slot, True)).is_number:
            least, most, usual = _BELIEVABLE.get(dimension, (0, float("inf"), ""))
            if not least <= (in_si := float(size * reading.units.of(dimension).size)) <= most:
                cause = f"{_shown(slot, reading)} is very {'small' if in_si < least else 'large'} for {slot.kind.noun}"
                faults.warn(slot.place, f"{cause}: {usual}; check its unit")
            elif dimension == LENGTH and slot.kind != SPAN and length.is_number and size > length:
                faults.warn(slot.place, f"{_shown(slot, reading)} is more than the beam's length; check its unit")
        is_bare_limit = slot.kind.role == Role.LIMIT and not values.formulas[slot].units + (
            *values.formulas[slot].names,
        )
        if is_bare_limit and {LENGTH: reading.units.deflection, STRESS: reading.units.stress}.get(dimension):
            faults.warn(slot.place, f"a bare limit is in {reading.units.of(dimension)}; to be sure, write its unit")
    _warn_of_unused(outline, reading, faults)
    settles = any("settlement" in support for support in entry["supports"])
    needs_loads = not outline.questions or any(question.asked.form != "stiffness" for question in outline.questions)
    if needs_loads and not (entry.get("loads") or settles or "density" in entry["beam"]):
        faults.warn(entry.place, "nothing loads this beam; add `loads`")


def _shown(slot: Slot, reading: Reading) -> str:
    """The value as typed, or for a given symbol as its value is typed."""
    return quoted((reading.values.given.get(slot.text) or slot).text)


def _warn_of_unused(outline: Outline, reading: Reading, faults: Faults) -> None:
    values = reading.values
    used = {"E", "I", "EI"}.difference(values.beam).union(*(formula.names for formula in values.formulas.values()))
    prose = " ".join(
        slot.text for slot in slots_in([outline.entry.get(key) for key in ("statement", "find", "answers")])
    )
    prose += " ".join(question.asked.name for question in outline.questions)
    for name, slot in values.given.items():
        if (
            slot
            and name not in used
            and not re.search(re.escape(name), prose if len(name) > 1 else re.sub("[a-z]{4,}", "", prose))
        ):
            faults.warn(slot.place, f"{quoted(name)} is given but never used; check its spelling and its letter case")
