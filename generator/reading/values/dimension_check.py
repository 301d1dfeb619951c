"""Checking each value's dimension, and inferring those of the symbols."""

from collections.abc import Iterable, Mapping, Sequence

from sympy import Symbol

from ...model import units
from ...model.beam import symbol
from ...model.units import NUMBER, WEIGHT_DENSITY, Dimension, Unit, Units
from ..expressions.dimensions import (
    STIFFNESSES,
    DimensionFinder,
    DimensionSolver,
    Powers,
    combined,
    described,
    powers_of,
)
from ..expressions.numerals import Number
from ..expressions.syntax_tree import Formula, PowerNode, walk
from ..expressions.unit_table import UNITS, dimension_of
from ..faults import quoted
from ..schema.key_types import RawValue, Role
from ..schema.keys import DENSITY, TURNING_SPRING
from .value_table import ValueTable

# For a symbol whose use leaves its dimension open, as in `k P`.
_USUAL_DIMENSIONS = {
    **dict.fromkeys("Llabcdh", units.LENGTH),
    **dict.fromkeys("PFWQR", units.FORCE),
    **dict.fromkeys("wqp", units.INTENSITY),
    "M": units.MOMENT,
}


def usual_dimension(name: str) -> Dimension | None:
    return STIFFNESSES.get(name) or _USUAL_DIMENSIONS.get(name.rstrip("_0123456789"))


def is_reciprocal(dimension: Dimension) -> bool:
    """Whether it is something like 1/length, which no size or load is."""
    return dimension.force < 0 or (not dimension.force and not dimension.mass and dimension.length < 0)


class DimensionChecker:
    """`wanted` pairs values with the dimension that each must have. `stated` are the keys under `units`."""

    def __init__(self, values: ValueTable, working: Units, stated: Mapping[str, Unit]) -> None:
        self.values, self.working, self.stated = values, working, stated
        self.solver = DimensionSolver()
        self.found: dict[RawValue, Powers] = {}
        self._bare: list[tuple[RawValue, Powers]] = []

    def check(self, wanted: Sequence[tuple[RawValue, Powers]], implied: Iterable[str]) -> None:
        """`implied` are those of E, I and EI that the beam's stiffness uses without their being written."""
        self.solver.admit({name: -1, **powers_of(STIFFNESSES[name])} for name in implied)
        for raw, powers in sorted(wanted, key=lambda pair: self._complexity(pair[0])):
            self._check(raw, powers)
        for raw, powers in self._bare:
            self._check_bare(raw, powers)
        self._warn_of_reciprocals()

    def _warn_of_reciprocals(self) -> None:
        for raw in self.found:
            names = self.values.formulas[raw].names
            for name in (
                sorted(filter(usual_dimension, names)) if "x" not in names and raw.kind.role != Role.GIVEN else ()
            ):
                if (dimension := self.solver.dimension({name: 1})) and is_reciprocal(dimension):
                    cause = f"{self.values.shown(raw)} makes {quoted(name)} a quantity {described(dimension)}"
                    self.values.faults.warn(raw.place, f"{cause}; check its brackets")

    def dimensions(self, names: Sequence[str]) -> dict[Symbol, Dimension]:
        """Where use leaves a symbol's dimension open, its letter decides, the commonest letters first."""
        for name in sorted(names, key=lambda name: name[0] not in "LPwEI"):
            self.solver.suppose({name: 1}, usual_dimension(name) or NUMBER)
        return {symbol(name): self.solver.dimension({name: 1}) or NUMBER for name in names}

    def _complexity(self, raw: RawValue) -> tuple[bool, bool, int]:
        """Plain statements come first, so that a conflict is reported at the more involved value."""
        names = self.values.formulas[raw].names
        return "x" in names, raw.kind.role == Role.ASSUMED, len(names)

    def _check(self, raw: RawValue, wanted: Powers) -> None:
        formula = self.values.formulas[raw]
        finder = DimensionFinder(self.values.dimension_of, self.values.evaluator.exponent)
        powers = finder.of(formula.tree)
        self.found[raw] = wanted
        if powers is None:
            if self.values.of(raw) != 0:
                self._bare.append((raw, wanted))
            return
        if raw.kind == DENSITY and self.solver.dimension(powers) == WEIGHT_DENSITY:
            wanted = self.found[raw] = powers_of(WEIGHT_DENSITY)
        constraints = [*finder.constraints, combined((powers, 1), (wanted, -1))]
        if "x" in formula.names:
            if not self.solver.admit([*constraints, *finder.bare]):
                self._check_in_working_units(raw, formula, wanted)
        elif not self.solver.admit(constraints):
            self._refuse(raw, self._conflict(raw, powers, wanted), is_clash=True)
        elif self._has_needless_angle(raw, formula):
            self._refuse(
                raw, f"{self.values.shown(raw)} has an angle in its unit, but {raw.kind.noun} has none; remove it"
            )
        else:
            self._bare += [(raw, powers) for powers in finder.bare]

    def _has_needless_angle(self, raw: RawValue, formula: Formula) -> bool:
        angles = [power for name, power in formula.unit.factors if UNITS[name].dimension == NUMBER]
        if raw.kind == TURNING_SPRING:
            return angles not in ([], [-1])
        return bool(angles) and raw.kind.dimension not in (None, NUMBER)

    def _check_in_working_units(self, raw: RawValue, formula: Formula, wanted: Powers) -> None:
        """A formula such as `2x^2 kN/m`, in which x and the numbers are counted in the working units."""
        exponent = self.values.evaluator.exponent
        if formula.units:
            finder = DimensionFinder(lambda name: {}, exponent)
            powers = finder.of(formula.tree) or {}
            if powers != wanted or any(finder.constraints) or any(finder.bare):
                self._refuse(
                    raw, f"{self.values.shown(raw)} does not come to a force per length; {self._example(wanted)}"
                )
            elif any(UNITS[name].length not in ("", str(self.working.length)) for name in formula.units):
                self.values.faults.warn(raw.place, f"x in {self.values.shown(raw)} is counted in {self.working.length}")
            return
        finder = DimensionFinder(lambda name: {} if name == "x" else self.values.dimension_of(name), exponent)
        powers = finder.of(formula.tree) or {}
        self.solver.admit([combined((powers, 1), (wanted, -1))])
        dimension = self.solver.dimension(powers) or NUMBER
        exponents = [node.exponent for node in walk(formula.tree) if isinstance(node, PowerNode)]
        has_numbers = any(isinstance(node, Number) and node not in exponents for node in walk(formula.tree))
        if not dimension.force:
            self._bare.append((raw, wanted))
        elif dimension.force != 1 or not has_numbers:
            self._refuse(
                raw,
                f"{self.values.shown(raw)} does not come to a force per length; check its symbols' units",
                is_clash=True,
            )

    def _check_bare(self, raw: RawValue, powers: Powers) -> None:
        if raw.kind.role != Role.GIVEN or not self.stated.keys() & {"force", "length"}:
            self.solver.suppose(powers, NUMBER)
        dimension = self.solver.dimension(powers)
        if dimension is None or dimension == NUMBER:
            return
        needed = {key for key, power in (("force", dimension.force), ("length", dimension.length)) if power}
        if self.values.formulas[raw].units:
            self._refuse(
                raw, f"{self.values.shown(raw)} adds a bare number to {described(dimension)}; give each its unit"
            )
        elif dimension.mass:
            self._refuse(raw, f"{self.values.shown(raw)} has no unit; write one such as `kg/m^3` or `kN/m^3`")
        elif not needed <= self.stated.keys():
            whole = f"{'a number in ' if self.values.formulas[raw].names else ''}{self.values.shown(raw)} has"
            general = f"`units: {{length: {self.working.length}, force: {self.working.force}}}`"
            unit = self.working.of(dimension)
            self._refuse(raw, f"{whole} no unit, though other values have; add one such as `{unit}`, or add {general}")

    def _refuse(self, raw: RawValue, message: str, is_clash: bool = False) -> None:
        """Without units, a number may stand for any size, so a clash is only a warning, and only among symbols."""
        if self.working.named:
            self.values.reject(raw, message)
        elif (
            is_clash
            and self.values.is_valid(length := self.values.beam.get("length"))
            and self.values.of(length).free_symbols
        ):
            self.values.faults.warn(raw.place, message)

    def _example(self, wanted: Powers) -> str:
        return f"use a unit such as `{self.working.of(self.solver.dimension(wanted) or NUMBER)}`"

    def _conflict(self, raw: RawValue, powers: Powers, wanted: Powers) -> str:
        text, formula = self.values.shown(raw), self.values.formulas[raw]
        found, needed = self.solver.dimension(powers), self.solver.dimension(wanted)
        symbols = {name: self.solver.dimension({name: 1}) for name in sorted(formula.names)}
        uses = ", ".join(f"{quoted(name)} is {described(known)}" for name, known in symbols.items() if known)
        mend = f"elsewhere {uses}, so check the formula and its symbols" if uses else self._example(wanted)
        if found is None or needed is None or found == needed:
            return f"the parts of {text} do not agree in dimension; {mend if uses else 'check their units'}"
        if found.mass and not needed.mass and not formula.names:
            mend = "for kilograms of force write `kgf`" if needed == units.STRESS and "kg" in raw.text else mend
            return f"{text} has a mass in it, and {raw.kind.noun} must be {described(needed)}; {mend}"
        if needed == NUMBER and not uses:
            mend = "use a plain number, or an angle in `rad` or `deg`"
        if (found, needed) == (units.FORCE, units.INTENSITY) and raw.kind.role == Role.FORMULA:
            mend += ", or for a force that is spread evenly write `total` in place of `value`"
        if (found, needed) == (units.STRESS, units.INTENSITY) and not uses:
            mend = f"multiply it by the width that the beam carries, as in `{raw.text[:30]} * 2 {self.working.length}`"
        elif not uses and dimension_of(formula.unit) == found and "/" in raw.text[:-3]:
            mend += ", and put brackets round a denominator that has a unit"
        return f"{text} is {described(found)}, but {raw.kind.noun} must be {described(needed)}; {mend}"
