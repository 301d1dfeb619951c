"""The dimensions of formulas, and those of symbols inferred from their use by linear equations on exponents."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from sympy import Rational

from ...model import units
from ...model.units import Dimension, Exponent
from .numerals import Number
from .syntax_tree import CallNode, NameNode, PowerNode, ProductNode, SumNode, Tree, UnitPower
from .unit_table import UNITS

# A dimension as the power of each base, and of the unknown dimension of each symbol.
Powers = dict[str, Exponent]
_BASES = ("#force", "#length", "#mass")
STIFFNESSES = {"EI": units.RIGIDITY, "E": units.STRESS, "I": units.INERTIA}
_NOUNS = {
    units.NUMBER: "a plain number",
    units.FORCE: "a force",
    units.LENGTH: "a length",
    units.MASS: "a mass",
    units.MOMENT: "a moment",
    units.INTENSITY: "a force per length",
    units.STRESS: "a stress",
    units.RIGIDITY: "a force times a length squared",
    units.AREA: "an area",
    units.INERTIA: "a length to the fourth",
    units.DENSITY: "a mass per volume",
}


def described(dimension: Dimension) -> str:
    return _NOUNS.get(dimension) or f"in units like {units.SI.of(dimension)}"


def powers_of(dimension: Dimension) -> Powers:
    powers = (dimension.force, dimension.length, dimension.mass)
    return {base: power for base, power in zip(_BASES, powers, strict=True) if power}


def combined(*parts: tuple[Powers, Exponent]) -> Powers:
    total: Powers = {}
    for powers, times in parts:
        for name, power in powers.items():
            total[name] = total.get(name, 0) + power * times
    return {name: power for name, power in total.items() if power}


@dataclass
class DimensionFinder:
    """Finds a tree's dimension, and gathers `constraints`: each is dimensionless if the formula is homogeneous.

    `bare` has the dimension of each sum that also holds a plain number.
    """

    of_name: Callable[[str], Powers]
    exponent: Callable[[Tree], Rational]
    constraints: list[Powers] = field(default_factory=list)
    bare: list[Powers] = field(default_factory=list)

    def of(self, tree: Tree) -> Powers | None:
        """None for a bare number."""
        match tree:
            case NameNode(name) if name != "pi":
                return self.of_name(name)
            case UnitPower(name, power):
                return powers_of(UNITS[name].dimension ** power)
            case ProductNode(parts):
                known = [(powers, sign) for part, sign in parts if (powers := self.of(part)) is not None]
                return combined(*known) if known else None
            case SumNode():
                return self._of_sum(tree)
            case PowerNode(base, exponent):
                self.constraints.append(self.of(exponent) or {})
                powers, times = self.of(base), self.exponent(exponent)
                return None if powers is None else combined((powers, Fraction(times.p, times.q)))
            case CallNode("<" | "[", argument):
                return self.of(argument)
            case CallNode(_, argument) if (powers := self.of(argument)) is not None:
                self.constraints.append(powers)
                return {}
        return None

    def _of_sum(self, tree: SumNode) -> Powers | None:
        terms = [self.of(part) for part, _ in tree.parts if not (isinstance(part, Number) and not part.value)]
        known = [powers for powers in terms if powers is not None]
        if not known:
            return None
        self.constraints += [combined((powers, 1), (known[0], -1)) for powers in known[1:]]
        if len(known) < len(terms):
            self.bare.append(known[0])
        return known[0]


@dataclass
class DimensionSolver:
    """Gaussian elimination on the exponents. `solved` gives symbols in terms of the bases and the other symbols."""

    solved: dict[str, Powers] = field(default_factory=dict)

    def admit(self, constraints: Iterable[Powers]) -> bool:
        """Require each to be dimensionless. False, with nothing learnt, if that is inconsistent."""
        before = self.solved
        for constraint in constraints:
            constraint = self._reduced(constraint, self.solved)
            unknown = next((name for name in constraint if name not in _BASES), None)
            if unknown:
                scale = -1 / Fraction(constraint.pop(unknown))
                found = {unknown: combined((constraint, scale))}
                self.solved = found | {name: self._reduced(old, found) for name, old in self.solved.items()}
            elif constraint:
                self.solved = before
                return False
        return True

    def suppose(self, powers: Powers, dimension: Dimension) -> bool:
        return self.admit([combined((powers, 1), (powers_of(dimension), -1))])

    def dimension(self, powers: Powers) -> Dimension | None:
        """None while it depends on a symbol of unknown dimension."""
        powers = self._reduced(powers, self.solved)
        if powers.keys() - set(_BASES):
            return None
        exponents = (powers.get(base, 0) for base in _BASES)
        return Dimension(*(int(power) if power.denominator == 1 else power for power in exponents))

    @staticmethod
    def _reduced(powers: Powers, solved: Mapping[str, Powers]) -> Powers:
        return combined(*((solved.get(name, {name: 1}), power) for name, power in powers.items()))
