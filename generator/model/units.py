"""Dimensions, units, and the system of units in which a problem is worked."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from sympy import Expr, Rational, S

Exponent = int | Fraction


@dataclass(frozen=True)
class Dimension:
    """Powers of force, length and mass. Mass stands apart because it enters only through a density."""

    force: Exponent = 0
    length: Exponent = 0
    mass: Exponent = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(self.force + other.force, self.length + other.length, self.mass + other.mass)

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: Exponent) -> "Dimension":
        return Dimension(self.force * power, self.length * power, self.mass * power)


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
MOMENT = FORCE * LENGTH
INTENSITY = FORCE / LENGTH
STRESS = FORCE / LENGTH**2
RIGIDITY = FORCE * LENGTH**2
AREA = LENGTH**2
SECTION_MODULUS = LENGTH**3
INERTIA = LENGTH**4
DENSITY = MASS / LENGTH**3
WEIGHT_DENSITY = FORCE / LENGTH**3
# In N/kg.
GRAVITY = Fraction(981, 100)


@dataclass(frozen=True)
class Unit:
    """A product of named units, such as (("kN", 1), ("m", -1)), and its size in N, m, kg and rad."""

    factors: tuple[tuple[str, Exponent], ...] = ()
    size: Expr = S.One

    def __str__(self) -> str:
        def spell(sign: int) -> list[str]:
            powers = [(name, power * sign) for name, power in self.factors if power * sign > 0]
            return [name if power == 1 else f"{name}^{power}" for name, power in powers]

        return "/".join([" ".join(spell(1)) or ("1" if self.factors else ""), *spell(-1)])


def named_unit(name: str, size: Expr | int = 1) -> Unit:
    return Unit(((name, 1),), S.One * size)


NO_UNIT = Unit()
RADIAN = named_unit("rad")
INCH = named_unit("in", Rational("0.0254"))
POUND = named_unit("lb", Rational("4.4482216152605"))
PSI = named_unit("psi", POUND.size / INCH.size**2)
KSI = named_unit("ksi", 1000 * PSI.size)
NEWTONS = [named_unit(name, 1000**power) for power, name in enumerate(("N", "kN", "MN", "GN"))]
KIP = named_unit("kip", 1000 * POUND.size)
MICRON, MILLIMETRE, METRE, KILOMETRE = (
    named_unit(name, S(1000) ** power) for power, name in enumerate(("µm", "mm", "m", "km"), -2)
)
FOOT = named_unit("ft", 12 * INCH.size)
MPA, GPA = named_unit("MPa", 10**6), named_unit("GPa", 10**9)


@dataclass(frozen=True)
class Units:
    """The working units, which have no names in a unitless problem, and the units chosen for answers."""

    force: Unit = NO_UNIT
    length: Unit = NO_UNIT
    deflection: Unit | None = None
    slope: Unit | None = None
    stress: Unit | None = None

    @property
    def named(self) -> bool:
        return bool(self.length.factors)

    @property
    def small_length(self) -> Unit:
        """For deflections and the sizes of sections."""
        return INCH if str(self.length) in ("in", "ft", "yd") else MILLIMETRE

    @property
    def for_stress(self) -> Unit | None:
        customary = KSI if "kip" in str(self.force) else PSI
        usual = customary if self.small_length == INCH else MPA
        return self.stress or usual if self.named else None

    def of(self, dimension: Dimension) -> Unit:
        """The working unit of a dimension."""
        if dimension not in self._derived:
            self._derived[dimension] = self._derive(dimension)
        return self._derived[dimension]

    @cached_property
    def _derived(self) -> dict[Dimension, Unit]:
        return {}

    def _derive(self, dimension: Dimension) -> Unit:
        if not self.named:
            return NO_UNIT
        bases = ((self.force, dimension.force), (named_unit("kg"), dimension.mass), (self.length, dimension.length))
        size = S.One
        for unit, power in bases:
            size *= unit.size ** Rational(power)
        return Unit(tuple((str(unit), power) for unit, power in bases if power), size)


SI = Units(named_unit("N"), named_unit("m"))
