"""Choosing the units in which a problem is worked."""

from collections.abc import Iterator, Mapping

from ...model.units import INERTIA, LENGTH, STRESS, Unit, Units
from ..expressions.dimensions import described
from ..expressions.parser import parse
from ..expressions.syntax_tree import Formula, UnitPower, is_only_units
from ..expressions.unit_table import UNITS, US_LENGTHS, dimension_of, unit_of
from ..expressions.word_splitting import Vocabulary
from ..faults import Faults, Unreadable, quoted
from ..schema.key_types import Entry, RawValue, Role
from ..schema.keys import SPAN, UNIT_DIMENSIONS

_EXAMPLES = {"length": "m", "force": "kN", "deflection": "mm", "slope": "mrad", "stress": "MPa"}


def stated_units(entry: Entry, faults: Faults) -> dict[str, Unit]:
    stated = {}
    for key, raw in entry.items():
        with faults.at(raw.place):
            stated[key] = _stated(key, raw.text)
    return stated


def _stated(key: str, text: str) -> Unit:
    formula, wanted = parse(text, Vocabulary()), UNIT_DIMENSIONS[key]
    one_name = isinstance(formula.tree, UnitPower) and formula.tree.power == 1
    if not (is_only_units(formula.tree) if key == "stress" else one_name):
        raise Unreadable(f"{quoted(text)} is not the name of a unit; write one such as `{_EXAMPLES[key]}`")
    if dimension_of(formula.unit) != wanted:
        found = described(dimension_of(formula.unit))
        raise Unreadable(f"{quoted(text)} is {found}, not a unit of {key}; write one such as `{_EXAMPLES[key]}`")
    return formula.unit


def working_units(
    stated: Mapping[str, Unit], formulas: Mapping[RawValue, Formula], given: Mapping[str, RawValue]
) -> Units:
    """The stated units, or else the file's own: the length of the beam, and the force of the loads."""
    answers = {key: stated.get(key) for key in ("deflection", "slope", "stress")}

    def written(raws: list[RawValue]) -> Iterator[str]:
        """The units in these values, each followed by those of the given values that it uses."""
        waiting, seen = raws[::-1], set()
        while waiting:
            if (raw := waiting.pop()) not in seen and raw in formulas:
                seen.add(raw)
                yield from formulas[raw].units
                waiting += [given[name] for name in sorted(formulas[raw].names, reverse=True) if name in given]

    ranked = [*written(sorted(formulas, key=_rank)), *(name for unit in stated.values() for name, _ in unit.factors)]
    known = [UNITS[name] for name in ranked if UNITS[name].dimension != UNIT_DIMENSIONS["slope"]]
    if not known:
        return Units(slope=answers["slope"])
    force = str(stated.get("force", "")) or next((unit.force for unit in known if unit.force), "")
    length = str(stated.get("length", "")) or next((unit.length for unit in known if unit.length), "")
    length = length or ("ft" if force in ("lb", "lbf", "kip") else "m")
    force = force or ("lb" if length in US_LENGTHS else "kN" if length in ("m", "km") else "N")
    return Units(unit_of(((force, 1),)), unit_of(((length, 1),)), **answers)


def _rank(raw: RawValue) -> int:
    """The span and positions choose the units, then the loads; a section or a modulus is often in other units."""
    kind = raw.kind
    if kind == SPAN or kind.role == Role.POSITION:
        return -1 if kind == SPAN else 0
    if kind.role in (Role.PLAIN, Role.FORMULA) and kind.dimension != LENGTH:
        return 1
    if kind.role == Role.GIVEN:
        return 4
    return 3 if kind.dimension in (STRESS, INERTIA, LENGTH) else 2
