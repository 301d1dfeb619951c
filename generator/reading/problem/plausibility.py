"""Warnings about values that can be read, but are probably not what was meant."""

import re

from ...model.beam import symbol
from ...model.units import DENSITY, INERTIA, LENGTH, RIGIDITY, STRESS, WEIGHT_DENSITY
from ..expressions.syntax_tree import CallNode, names_in, units_in, walk
from ..faults import Faults, quoted
from ..schema.key_types import RawValue, Role, raw_values
from ..schema.keys import SPAN
from ..values.problem_values import ProblemValues
from ..values.raw_problem import RawProblem
from ..values.value_table import ValueTable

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
            elif dimension == LENGTH and raw.kind != SPAN and length.is_number and size > length and not typed.alone:
                faults.warn(raw.place, f"{_shown(raw, parsed)} is more than the beam's length; check its unit")
        is_bare_limit = raw.kind.role == Role.LIMIT and not (values.formulas[raw].units or values.formulas[raw].names)
        if is_bare_limit and {LENGTH: parsed.units.deflection, STRESS: parsed.units.stress}.get(dimension):
            faults.warn(raw.place, f"a bare limit is in {parsed.units.of(dimension)}; to be sure, write its unit")
    _warn_of_unused(typed, parsed, faults)
    _warn_of_twins(parsed, faults)
    _warn_of_radians(parsed.values, faults)
    settles = any("settlement" in support for support in entry["supports"])
    needs_loads = not typed.questions or any(question.asked.form != "stiffness" for question in typed.questions)
    weighs = not entry["beam"].keys().isdisjoint({"density", "listed_weight"})
    if needs_loads and not (entry.get("loads") or settles or weighs or typed.alone):
        faults.warn(entry.place, "nothing loads this beam; add `loads`")


def _shown(raw: RawValue, parsed: ProblemValues) -> str:
    """The value as typed, or for a given symbol as its value is typed."""
    return parsed.values.shown(parsed.values.given.get(raw.text) or raw)


def _warn_of_unused(typed: RawProblem, parsed: ProblemValues, faults: Faults) -> None:
    values = parsed.values
    used = {"E", "I", "EI"}.difference(values.beam).union(*(formula.names for formula in values.formulas.values()))
    texts = [typed.entry.get(key) for key in ("statement", "find", "answers")]
    prose = " ".join(raw.text for raw in raw_values(texts))
    prose += " ".join(question.asked.name for question in typed.questions)
    for name, raw in values.given.items():
        is_mentioned = name in (prose if len(name) > 1 else re.sub("[a-z]{4,}", "", prose))
        # One like `b: L - a` names a part of the answer.
        if raw and name not in used and not is_mentioned and not values.formulas[raw].names:
            faults.warn(raw.place, f"{quoted(name)} is given but never used; check its spelling and its letter case")


def _warn_of_twins(parsed: ProblemValues, faults: Faults) -> None:
    """A symbol that is surely meant for another, or for the beam's length. A section may well have both D and d."""
    values, length = parsed.values, parsed.values.beam["length"]
    in_length = values.formulas[length].names
    sizes = (values.formulas[raw].names for raw in raw_values(values.beam.get("section")) if raw in values.formulas)
    seen = values.chosen.union(in_length, *sizes)
    for raw, formula in values.formulas.items():
        for name in sorted(filter(values.is_symbol, formula.names - seen)):
            twin, dimension = name.swapcase(), parsed.dimensions.get(symbol(name))
            if name in "Ll" and dimension == LENGTH and (twin in in_length or not in_length or name == "L"):
                cause = f"`{name}` is a symbol of its own, and not the beam's length"
                faults.warn(raw.place, f"{cause}; if you meant that, write {quoted(length.text)} in its place")
            elif twin in seen and parsed.dimensions.get(symbol(twin)) == dimension:
                cause = f"{quoted(name)} and {quoted(twin)} are two symbols, as letter case counts"
                faults.warn(raw.place, f"{cause}; if they are one, spell them alike")
        seen |= formula.names


def _warn_of_radians(values: ValueTable, faults: Faults) -> None:
    for raw, formula in values.formulas.items():
        for node in walk(formula.tree) if "x" not in formula.names else ():
            if isinstance(node, CallNode) and node.name in ("sin", "cos", "tan"):
                given = [values.formulas.get(values.given.get(name) or raw, formula) for name in names_in(node)]
                angle = values.evaluator.value(node.argument, True)
                if angle.is_Rational and angle and not any(item.units for item in given) and not units_in(node):
                    mend = "for degrees write the angle like `30 deg`, and otherwise like `0.5 rad`"
                    faults.warn(raw.place, f"the angle in {values.shown(raw)} is taken in radians; {mend}")
