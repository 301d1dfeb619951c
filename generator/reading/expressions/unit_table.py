"""The closed table of units, with exact sizes in N, m, kg and rad."""

from functools import lru_cache, reduce
from operator import mul
from typing import NamedTuple

from sympy import Expr, Mul, Rational, S, pi

from ...model.units import (
    FORCE,
    INCH,
    INTENSITY,
    LENGTH,
    MASS,
    NUMBER,
    POUND,
    STRESS,
    WEIGHT_DENSITY,
    Dimension,
    Exponent,
    Unit,
)


class UnitDefinition(NamedTuple):
    """`force` and `length` are the working units that this unit suggests."""

    dimension: Dimension
    size: Expr
    force: str = ""
    length: str = ""


_INCH, _POUND = INCH.size, POUND.size
_FOOT = 12 * _INCH
_POUND_MASS = Rational(45_359_237, 10**8)
_STANDARD_GRAVITY = Rational(980_665, 10**5)
_KIP = 1000 * _POUND
_KILO, _MILLI = S(1000), Rational(1, 1000)

_LENGTHS = {"m": S.One, "mm": _MILLI, "cm": 10 * _MILLI, "dm": 100 * _MILLI, "km": _KILO, "µm": _MILLI**2}
_LENGTHS |= {"in": _INCH, "ft": _FOOT, "yd": 3 * _FOOT}
_FORCES = {"N": S.One, "mN": _MILLI, "daN": S(10), "kN": _KILO, "MN": _KILO**2, "GN": _KILO**3}
_FORCES |= {"lb": _POUND, "lbf": _POUND, "kip": _KIP, "kgf": _STANDARD_GRAVITY, "tf": 1000 * _STANDARD_GRAVITY}

UNITS: dict[str, UnitDefinition] = {
    **{name: UnitDefinition(LENGTH, size, length=name) for name, size in _LENGTHS.items()},
    **{name: UnitDefinition(FORCE, size, force=name) for name, size in _FORCES.items()},
    **{f"{prefix}Pa": UnitDefinition(STRESS, _KILO**power) for power, prefix in enumerate(("", "k", "M", "G"))},
    "psi": UnitDefinition(STRESS, _POUND / _INCH**2, "lb", "in"),
    "ksi": UnitDefinition(STRESS, _KIP / _INCH**2, "kip", "in"),
    "Msi": UnitDefinition(STRESS, 1000 * _KIP / _INCH**2, "kip", "in"),
    "psf": UnitDefinition(STRESS, _POUND / _FOOT**2, "lb", "ft"),
    "ksf": UnitDefinition(STRESS, _KIP / _FOOT**2, "kip", "ft"),
    "plf": UnitDefinition(INTENSITY, _POUND / _FOOT, "lb", "ft"),
    "klf": UnitDefinition(INTENSITY, _KIP / _FOOT, "kip", "ft"),
    "pcf": UnitDefinition(WEIGHT_DENSITY, _POUND / _FOOT**3, "lb", "ft"),
    "kg": UnitDefinition(MASS, S.One),
    "gram": UnitDefinition(MASS, _MILLI),
    "tonne": UnitDefinition(MASS, _KILO),
    "lbm": UnitDefinition(MASS, _POUND_MASS),
    "rad": UnitDefinition(NUMBER, S.One),
    "mrad": UnitDefinition(NUMBER, _MILLI),
    "µrad": UnitDefinition(NUMBER, _MILLI**2),
    "deg": UnitDefinition(NUMBER, pi / 180),
}
US_LENGTHS = ("in", "ft", "yd")

_WORDS = {
    "m": "metre meter",
    "mm": "millimetre millimeter",
    "cm": "centimetre centimeter",
    "km": "kilometre kilometer",
    "µm": "micron micrometre micrometer",
    "yd": "yard",
    "N": "newton",
    "kN": "kilonewton",
    "MN": "meganewton",
    "lb": "lb pound",
    "kip": "kip",
    "Pa": "pascal",
    "kPa": "kilopascal",
    "MPa": "megapascal",
    "GPa": "gigapascal",
    "kg": "kg kilogram",
    "gram": "gram",
    "tonne": "tonne",
    "rad": "rad radian",
    "mrad": "milliradian",
    "µrad": "microradian",
    "deg": "deg degree",
}
# Text is normalised before it is looked up, which turns the micro sign into a Greek mu.
SPELLINGS: dict[str, str] = {
    **{name.replace("µ", "μ"): name for name in UNITS},
    **{word + plural: name for name, words in _WORDS.items() for word in words.split() for plural in ("", "s")},
    **{"inch": "in", "inches": "in", "foot": "ft", "feet": "ft", "urad": "µrad", "um": "µm", "klb": "kip"},
}


def _case_key(text: str) -> str:
    """Lower case, except for a first letter that tells milli from mega."""
    is_prefix = text[0] in "mM" and len(text) <= 4
    return text[0] + text[1:].lower() if is_prefix else text.lower()


_ANY_CASE: dict[str, tuple[str, ...]] = {
    **{
        _case_key(force + length): (force, length)
        for force in ("kN", "MN", "GN", "lb", "lbf", "kip", "kgf")
        for length in ("m", "mm", "cm", "in", "ft")
    },
    **{_case_key(spelling): (name,) for spelling, name in SPELLINGS.items() if len(spelling) > 1},
}
# In lower case throughout, these are as likely to mean mega as milli.
del _ANY_CASE["mn"]


def in_any_case(text: str) -> tuple[str, ...]:
    """The units that a word spells with its letter case forgiven, or none."""
    return {"NM": ("N", "m"), "NMM": ("N", "mm")}.get(text) or _ANY_CASE.get(_case_key(text), ())


@lru_cache(maxsize=256)
def unit_of(factors: tuple[tuple[str, Exponent], ...]) -> Unit:
    powers: dict[str, Exponent] = {}
    for name, power in factors:
        powers[name] = powers.get(name, 0) + power
    size = Mul(*(UNITS[name].size ** power for name, power in powers.items()))
    return Unit(tuple((name, power) for name, power in powers.items() if power), size)


def dimension_of(unit: Unit) -> Dimension:
    return reduce(mul, (UNITS[name].dimension ** power for name, power in unit.factors), NUMBER)
