"""Warnings about values that can be read, but are probably not what was meant."""

import re

from ...model.units import DENSITY, INERTIA, LENGTH, RIGIDITY, STRESS, WEIGHT_DENSITY
from ..faults import Faults, quoted
from ..schema.key_types import RawValue, Role, raw_values
from ..schema.keys import SPAN
from ..values.problem_values import ProblemValues
from ..values.raw_problem import RawProblem

# The least and the greatest believable size in N, m and kg, and what to compare with.
_BELIEVABLE = {
    STRESS: (5e8, 1.5e12, "steel has 200 GPa (29000 ksi) and timber about 10 GPa"),
    INERTIA: (1e-18, 2e3, "a steel floor beam has about 1e8 mm^4 (240 in^4)"),
    RIGIDITY: (1e-6, 1e15, "a steel floor beam has about 20 MN m^2"),
    DENSITY: (20, 25e3, "steel has 7850 kg/m^3"),
    WEIGHT_DENSITY: (200, 25e4, "steel weighs 77 kN/m^3"),
    LENGTH: (1e-4, 2e3, "beams run from millimetres to some hundreds of metres"),
}


def warn_of_implausible(typed: RawProblem, parsed: ProblemValues, faults: Faults) -> None:
    entry, values = typed.entry, parsed.values
    length = values.of(entry["beam"]["length"], True)
    for raw, dimension in parsed.measured.items():
        if "mN" in values.formulas[raw].units:
            faults.warn(raw.place, "`mN` is a millinewton; for a meganewton write `MN`")
        if parsed.units.named and raw.kind.role == Role.POSITIVE and (size := values.of(raw, True)).is_number:
            least, most, usual = _BELIEVABLE.get(dimension, (0, float("inf"), ""))
            if not least <= (in_si := float(size * parsed.units.of(dimension).size)) <= most:
                cause = f"{_shown(raw, parsed)} is very {'small' if in_si < least else 'large'} for {raw.kind.noun}"
                faults.warn(raw.place, f"{cause}: {usual}; check its unit")
            elif dimension == LENGTH and raw.kind != SPAN and length.is_number and size > length:
                faults.warn(raw.place, f"{_shown(raw, parsed)} is more than the beam's length; check its unit")
        is_bare_limit = raw.kind.role == Role.LIMIT and not (values.formulas[raw].units or values.formulas[raw].names)
        if is_bare_limit and {LENGTH: parsed.units.deflection, STRESS: parsed.units.stress}.get(dimension):
            faults.warn(raw.place, f"a bare limit is in {parsed.units.of(dimension)}; to be sure, write its unit")
    _warn_of_unused(typed, parsed, faults)
    settles = any("settlement" in support for support in entry["supports"])
    needs_loads = not typed.questions or any(question.asked.form != "stiffness" for question in typed.questions)
    if needs_loads and not (entry.get("loads") or settles or "density" in entry["beam"]):
        faults.warn(entry.place, "nothing loads this beam; add `loads`")


def _shown(raw: RawValue, parsed: ProblemValues) -> str:
    """The value as typed, or for a given symbol as its value is typed."""
    return quoted((parsed.values.given.get(raw.text) or raw).text)


def _warn_of_unused(typed: RawProblem, parsed: ProblemValues, faults: Faults) -> None:
    values = parsed.values
    used = {"E", "I", "EI"}.difference(values.beam).union(*(formula.names for formula in values.formulas.values()))
    texts = [typed.entry.get(key) for key in ("statement", "find", "answers")]
    prose = " ".join(raw.text for raw in raw_values(texts))
    prose += " ".join(question.asked.name for question in typed.questions)
    for name, raw in values.given.items():
        is_mentioned = name in (prose if len(name) > 1 else re.sub("[a-z]{4,}", "", prose))
        if raw and name not in used and not is_mentioned:
            faults.warn(raw.place, f"{quoted(name)} is given but never used; check its spelling and its letter case")
