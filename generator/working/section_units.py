"""Sections are worked in millimetres or inches, and spans in the working units. This is where the two meet."""

from dataclasses import replace

from sympy import Add, Expr, Mul, Rational, S, Symbol

from ..model.units import (
    FOOT,
    FORCE,
    GPA,
    INCH,
    INERTIA,
    INTENSITY,
    KILOMETRE,
    KIP,
    KSI,
    LENGTH,
    METRE,
    MICRON,
    MILLIMETRE,
    MOMENT,
    MPA,
    NEWTONS,
    NUMBER,
    POUND,
    PSI,
    RIGIDITY,
    STRESS,
    Dimension,
    Exponent,
    Unit,
    Units,
)
from ..steps.notation import Amount, Node, UnitName, Value, group, times, total
from .structure import Structure


def is_customary(work: Structure) -> bool:
    return work.problem.units.small_length == INCH


def is_obvious(first: Unit, second: Unit) -> bool:
    """From mm to m, or from lb to kips, needs no line."""
    return first.size / second.size in {Rational(10) ** power for power in range(-3, 4)}


class SectionUnits:
    """N and mm, or lb or kips and inches: a stress or a size then comes out of a formula in its usual unit.

    They are the working units if the problem has none, or if symbols tie its numbers to those (not `free`).
    """

    def __init__(self, work: Structure, free: bool = True) -> None:
        self._work, self._working = work, work.problem.units
        self.units = self._working
        if free and self._working.named:
            in_kips = self._working.for_stress == KSI
            self.units = Units(
                (KIP if in_kips else POUND) if is_customary(work) else NEWTONS[0], self._working.small_length
            )

    @property
    def names(self) -> list[UnitName]:
        """The force and the length, for a sentence. None where they are the working units."""
        pair = self.units.force, self.units.length
        return [] if pair == (self._working.force, self._working.length) else list(map(UnitName, pair))

    def unit(self, dimension: Dimension) -> Unit:
        unit = self.units.of(dimension)
        return next((named for named in (MPA, PSI, KSI) if dimension == STRESS and named.size == unit.size), unit)

    def amount(self, value: Expr, dimension: Dimension) -> Amount:
        return Amount(value, dimension, self.unit(dimension))

    def bare(self, value: Expr, dimension: Dimension) -> Node:
        """Without its unit. Each symbol in it stands for a number of these units too."""
        if self.units is self._working:
            return Value(value)
        if value.is_number:
            return replace(self.amount(value, dimension), bare=True)
        terms = sorted(Add.make_args(value), key=lambda term: (term.could_extract_minus_sign(), term.is_number))
        return total(self._bare_term(term, dimension) for term in terms)

    def _bare_term(self, term: Expr, dimension: Dimension) -> Node:
        number, symbols = term.as_independent(*term.free_symbols, as_Add=False) if term.free_symbols else (term, S.One)
        for base, power in (factor.as_base_exp() for factor in Mul.make_args(symbols) if factor != 1):
            if not isinstance(base, Symbol):
                return Value(term)
            dimension /= self._work.symbols.dimensions[base] ** int(power)
        return Value(term) if dimension == NUMBER else times(self.bare(number, dimension), symbols)

    def factor(self, dimension: Dimension) -> Amount | None:
        """The 12 or 1728 that brings a working amount in feet to inches."""
        return to_inches(self._work, dimension.length) if self.units.length == INCH else None

    def brought(self, value: Expr, dimension: Dimension) -> Node:
        """A number from the working, bare, and times its factor if more than the decimal point must move."""
        factor = self.factor(dimension)
        if factor is None:
            return self.bare(value, dimension)
        unit = Units(self.units.force, self._working.length).of(dimension)
        return times(Amount(value, dimension, unit, bare=True), replace(factor, bare=True))


def to_inches(work: Structure, power: Exponent) -> Amount | None:
    """One, written as 1728 in^3/ft^3 or the like. None unless the working is in feet or yards."""
    length = work.problem.units.length
    if not is_customary(work) or length == INCH or not power:
        return None
    return Amount(
        S.One, NUMBER, Unit(((str(INCH), power), (str(length), -power)), (INCH.size / length.size) ** Rational(power))
    )


def stiffness_amount(work: Structure, value: Expr) -> Amount:
    """EI as the working uses it: in the working units, except that inches are never turned into feet."""
    units, typed = work.problem.units, work.problem.typed_units.get((RIGIDITY, value))
    if not is_customary(work) or not value.is_number or (typed and str(units.length) in dict(typed.factors)):
        return Amount(value, RIGIDITY)
    return Amount(value, RIGIDITY, Units(units.force, INCH).of(RIGIDITY))


def converted(work: Structure, amount: Amount, stiffness: Amount) -> Node:
    """An amount in feet, times its factor if it is to meet a stiffness in inches."""
    factor = to_inches(work, amount.dimension.length) if stiffness.unit else None
    return times(group(amount), group(factor)) if factor else amount


def modulus_unit(work: Structure) -> Unit | None:
    return (KSI if is_customary(work) else GPA) if work.problem.units.named else None


def _fitting(work: Structure, value: Expr, dimension: Dimension, choices: list[Unit], least: float = 1) -> Unit:
    """The largest of some units, which are in order, in which a value is at least `least`."""
    size = abs(value) * work.problem.units.of(dimension).size
    return next((unit for unit in reversed(choices) if size >= least * unit.size), choices[0])


def radius_unit(work: Structure, value: Expr) -> Unit | None:
    if not _may_choose(work, value):
        return None
    if is_customary(work):
        return _fitting(work, value, LENGTH, [INCH, FOOT], 10)
    unit = _fitting(work, value, LENGTH, [MILLIMETRE, METRE])
    return _fitting(work, value, LENGTH, [unit, KILOMETRE], 10)


def spring_unit(work: Structure, value: Expr) -> Unit | None:
    if not _may_choose(work, value):
        return None
    forces, length = ([POUND, KIP], INCH) if is_customary(work) else (NEWTONS[:3], METRE)
    return _fitting(work, value, INTENSITY, [Units(force, length).of(INTENSITY) for force in forces], 10)


def _may_choose(work: Structure, value: Expr) -> bool:
    chosen = "units" in work.problem.places
    return work.problem.units.named and not chosen and value.is_number and bool(value.is_finite) and value != 0


def sensible_unit(work: Structure, value: Expr, dimension: Dimension, usual: Unit | None = None) -> Unit | None:
    """For an answer: the `usual` unit or the working one, unless the number would be unwieldy in that."""
    units = work.problem.units
    if dimension == INERTIA and units.named and value.is_number:
        return usual or SectionUnits(work).unit(INERTIA)
    if dimension == RIGIDITY and is_customary(work):
        return usual or stiffness_amount(work, value).unit
    if not _may_choose(work, value) or (usual and any(quantity.unit == usual for quantity in work.questions)):
        return usual
    size = abs(value) * units.of(dimension).size / (usual or units.of(dimension)).size
    if dimension == LENGTH and usual == MILLIMETRE and size < S.One / 100:
        return MICRON
    if usual or is_customary(work) or dimension not in (FORCE, MOMENT, RIGIDITY):
        return usual
    if dimension != RIGIDITY and size < (10_000 if units.force == NEWTONS[0] else 1_000_000):
        return None
    forces = NEWTONS if dimension == RIGIDITY else NEWTONS[:3]
    unit = _fitting(work, value, dimension, [Units(force, METRE).of(dimension) for force in forces])
    return unit if abs(value) * units.of(dimension).size >= unit.size else None
