"""Checking each value's dimension, and inferring those of the symbols."""

from collections.abc import Iterable, Mapping, Sequence

from ...model import units
from ...model.units import NUMBER, WEIGHT_DENSITY, Dimension, Unit, Units
from ..expressions.dimensions import Inference, Measure, Powers, combined, described, powers_of
from ..expressions.numerals import Number
from ..expressions.syntax_tree import Formula, PowerNode, walk
from ..expressions.unit_table import UNITS, dimension_of
from ..faults import quoted
from ..schema.key_types import Role, Slot
from ..schema.keys import DENSITY, TURNING_SPRING
from .value_table import ValueTable

STIFFNESSES = {"EI": units.RIGIDITY, "E": units.STRESS, "I": units.INERTIA}
# For a symbol whose use leaves its dimension open, as in `k P`.
_CUSTOM = {
    **dict.fromkeys("Llabcdh", units.LENGTH),
    **dict.fromkeys("PFWQR", units.FORCE),
    **dict.fromkeys("wqp", units.INTENSITY),
    "M": units.MOMENT,
}


class Measurer:
    """`wanted` pairs values with the dimension that each must have. `stated` are the keys under `units`."""

    def __init__(self, values: ValueTable, working: Units, stated: Mapping[str, Unit]) -> None:
        self.values, self.working, self.stated = values, working, stated
        self.inference = Inference()
        self.found: dict[Slot, Powers] = {}
        self._bare: list[tuple[Slot, Powers]] = []

    def check(self, wanted: Sequence[tuple[Slot, Powers]], implied: Iterable[str]) -> None:
        """`implied` are those of E, I and EI that the beam's stiffness uses without their being written."""
        self.inference.admit({name: -1, **powers_of(STIFFNESSES[name])} for name in implied)
        for slot, powers in sorted(wanted, key=lambda pair: self._doubt(pair[0])):
            self._check(slot, powers)
        for slot, powers in self._bare:
            self._check_bare(slot, powers)

    def dimension(self, name: str) -> Dimension:
        self.inference.suppose({name: 1}, STIFFNESSES.get(name) or _CUSTOM.get(name.rstrip("_0123456789"), NUMBER))
        return self.inference.dimension({name: 1}) or NUMBER

    def _doubt(self, slot: Slot) -> tuple[bool, bool, int]:
        """Plain statements come first, so that a conflict is laid at the door of the more involved value."""
        names = self.values.formulas[slot].names
        return "x" in names, slot.kind.role == Role.ASSUMED, len(names)

    def _of_name(self, name: str) -> Powers:
        if self.values.is_symbol(name):
            return {name: 1}
        return powers_of(STIFFNESSES.get(name, units.LENGTH))

    def _check(self, slot: Slot, wanted: Powers) -> None:
        formula = self.values.formulas[slot]
        measure = Measure(self._of_name, self.values.evaluator.exponent)
        powers = measure.of(formula.tree)
        self.found[slot] = wanted
        if powers is None:
            if self.values.of(slot) != 0:
                self._bare.append((slot, wanted))
            return
        if slot.kind == DENSITY and self.inference.dimension(powers) == WEIGHT_DENSITY:
            wanted = self.found[slot] = powers_of(WEIGHT_DENSITY)
        balances = [*measure.balances, combined((powers, 1), (wanted, -1))]
        if "x" in formula.names:
            if not self.inference.admit([*balances, *measure.bare]):
                self._check_in_working_units(slot, formula, wanted)
        elif not self.inference.admit(balances):
            self._refuse(slot, self._conflict(slot, powers, wanted))
        elif self._has_stray_angle(slot, formula):
            self._refuse(
                slot, f"{quoted(slot.text)} has an angle in its unit, but {slot.kind.noun} has none; remove it"
            )
        else:
            self._bare += [(slot, powers) for powers in measure.bare]

    def _has_stray_angle(self, slot: Slot, formula: Formula) -> bool:
        angles = [power for name, power in formula.unit.factors if UNITS[name].dimension == NUMBER]
        if slot.kind == TURNING_SPRING:
            return angles not in ([], [-1])
        return bool(angles) and slot.kind.dimension not in (None, NUMBER)

    def _check_in_working_units(self, slot: Slot, formula: Formula, wanted: Powers) -> None:
        """A formula such as `2x^2 kN/m`, in which x and the numbers are counted in the working units."""
        exponent = self.values.evaluator.exponent
        if formula.units:
            measure = Measure(lambda name: {}, exponent)
            powers = measure.of(formula.tree) or {}
            if powers != wanted or any(measure.balances) or any(measure.bare):
                self._refuse(slot, f"{quoted(slot.text)} does not come to a force per length; {self._example(wanted)}")
            elif any(UNITS[name].length not in ("", str(self.working.length)) for name in formula.units):
                self.values.faults.warn(slot.place, f"x in {quoted(slot.text)} is counted in {self.working.length}")
            return
        measure = Measure(lambda name: {} if name == "x" else self._of_name(name), exponent)
        powers = measure.of(formula.tree) or {}
        self.inference.admit([combined((powers, 1), (wanted, -1))])
        dimension = self.inference.dimension(powers) or NUMBER
        exponents = [node.exponent for node in walk(formula.tree) if isinstance(node, PowerNode)]
        has_numbers = any(isinstance(node, Number) and node not in exponents for node in walk(formula.tree))
        if not dimension.force:
            self._bare.append((slot, wanted))
        elif dimension.force != 1 or not has_numbers:
            self._refuse(slot, f"{quoted(slot.text)} does not come to a force per length; check its symbols' units")

    def _check_bare(self, slot: Slot, powers: Powers) -> None:
        if slot.kind.role != Role.GIVEN or not self.stated.keys() & {"force", "length"}:
            self.inference.suppose(powers, NUMBER)
        dimension = self.inference.dimension(powers)
        if dimension is None or dimension == NUMBER:
            return
        needed = {key for key, power in (("force", dimension.force), ("length", dimension.length)) if power}
        if self.values.formulas[slot].units:
            self._refuse(slot, f"{quoted(slot.text)} adds a bare number to {described(dimension)}; give each its unit")
        elif dimension.mass:
            self._refuse(slot, f"{quoted(slot.text)} has no unit; write one such as `kg/m^3` or `kN/m^3`")
        elif not needed <= self.stated.keys():
            whole = (
                f"{quoted(slot.text)} has"
                if not self.values.formulas[slot].names
                else f"a number in {quoted(slot.text)} has"
            )
            general = f"`units: {{length: {self.working.length}, force: {self.working.force}}}`"
            unit = self.working.of(dimension)
            self._refuse(slot, f"{whole} no unit, though other values have; add one such as `{unit}`, or add {general}")

    def _refuse(self, slot: Slot, message: str) -> None:
        if self.working.named:
            self.values.reject(slot, message)

    def _example(self, wanted: Powers) -> str:
        return f"use a unit such as `{self.working.of(self.inference.dimension(wanted) or NUMBER)}`"

    def _conflict(self, slot: Slot, powers: Powers, wanted: Powers) -> str:
        text, formula = quoted(slot.text), self.values.formulas[slot]
        found, needed = self.inference.dimension(powers), self.inference.dimension(wanted)
        symbols = {name: self.inference.dimension({name: 1}) for name in sorted(formula.names)}
        uses = ", ".join(f"{quoted(name)} is {described(known)}" for name, known in symbols.items() if known)
        mend = f"elsewhere {uses}, so check the formula and its symbols" if uses else self._example(wanted)
        if found is None or needed is None or found == needed:
            return f"the parts of {text} do not agree in dimension; {mend if uses else 'check their units'}"
        if found.mass and not needed.mass and not formula.names:
            return f"{text} has a mass in it, where a force belongs; give its weight, in N or in `kgf` (9.81 N a kg)"
        if needed == NUMBER and not uses:
            mend = "use a plain number, or an angle in `rad` or `deg`"
        if not uses and dimension_of(formula.unit) == found and "/" in slot.text[:-3]:
            mend += ", and put brackets round a denominator that has a unit"
        return f"{text} is {described(found)}, but {slot.kind.noun} must be {described(needed)}; {mend}"
