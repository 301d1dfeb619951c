"""The last stage of a design: from what a formula must come to, to the unknown in it."""

from dataclasses import replace
from typing import NamedTuple, cast

from sympy import Dummy, Expr, Mul, Rational, S, Symbol

from ...model.units import INERTIA, LENGTH, Dimension
from ...sections.shapes import Section
from ...steps.notation import ONE, Amount, Line, Name, Node, Ratio, Value, line, minus, over, raised, times, total
from ...working.structure import Structure
from ..sections.data import datum_unit, under_one_root
from ..sections.formulas import SectionFormulas

# A coefficient with a larger numerator or denominator is written as a decimal.
LONGEST_FRACTION = 999


class PowerLaw(NamedTuple):
    """constant + size u^power."""

    constant: Expr
    size: Expr
    power: Expr


def _power_law(formula: Expr, unknown: Expr) -> PowerLaw | None:
    constant, varying = formula.expand().as_independent(unknown, as_Add=True)
    size, power = varying.as_coeff_exponent(unknown)
    return None if size.has(unknown) else PowerLaw(constant, size, power)


def value_line(work: Structure, root: Expr, *sides: Node, worked: bool = False, unknown: Symbol | None = None) -> Line:
    """`worked` says that the sides come to a number of the working unit, which may not be that of the answer."""
    unknown = unknown or work.symbols.unknown
    dimension = work.problem.dimensions[unknown]
    if not root.is_number:
        result = Amount(under_one_root(work, root), dimension, final=True)
        return line(unknown, *(side for side in sides if isinstance(side, Ratio)), result)
    unit = datum_unit(work, unknown, root, dimension)
    result, own = Amount(root, dimension, unit, final=True), work.problem.units.of(dimension)
    steps = [*sides, *[Amount(root, dimension)] * worked]
    last = steps[-1] if steps else None
    if isinstance(last, Amount) and last.expr == root and (last.unit or own).size == (unit or own).size:
        steps.pop()
    return line(unknown, *steps, result)


def solved(work: Structure, formula: Expr, target: Expr) -> tuple[list[Line], list[Expr]] | None:
    """Solve a + b u^n = c u^m in working units, where a or m is zero. None for anything harder."""
    law, goal = (_power_law(side, work.symbols.unknown) for side in (formula, target))
    if law is None or goal is None or (goal.power and (goal.constant or law.constant)) or law.power == goal.power:
        return None
    power, reach = law.power - goal.power, goal.size if goal.power else goal.constant
    gap: Node = total([reach, -law.constant])
    ratio, value = over(gap, law.size), work.tidy((reach - law.constant) / law.size)
    if power < 0 and value != 0:
        ratio, value, power = over(law.size, gap), work.tidy(1 / value), -power
    sign = work.symbols.sign(value)
    if sign != 1:
        return None if sign is None else ([], [])
    root = value ** (1 / power)
    return [value_line(work, root, raised(ratio, 1 / power), worked=True)], [root]


def size_for(formulas: SectionFormulas, needed: Expr, dimension: Dimension) -> tuple[list[Line], list[Expr] | None]:
    """The size at which a section has the I or the S that is needed, or None if only trials can find it."""
    work, section, units = formulas.work, formulas.section, formulas.units
    if section.shape == "built-up":
        return [], None
    own = work.tidy(_property(section, dimension))
    # The known sizes keep their places in the formula, to be written as they were given.
    known = {key: Dummy(positive=True) for key, size in section.sizes.items() if size.is_number}
    values: dict[Expr, Expr] = {name: section.sizes[key] for key, name in known.items()}
    general = _property(replace(section, sizes={**section.sizes, **known}), dimension) if known else own
    law = None if section.lopsided and known else _power_law(general, work.symbols.unknown)
    sides = formulas.inertia_sides() if dimension == INERTIA else formulas.modulus_sides()
    if section.lopsided:
        sides = [Name("I") if dimension == INERTIA else sides[0], *[Value(own)] * (law is not None)]
    elif (
        law
        and not known
        and not (law.constant or law.size.is_Add)
        and any(size.is_Mul for size in section.sizes.values())
    ):
        sides.append(_scaled(formulas, raised(work.symbols.unknown, law.power), law.size, values))
    equation = line(*sides, units.amount(needed, dimension))
    if law is None or not (law.power.is_Integer and law.power > 0):
        lines, roots = solved(work, own, needed) or ([], None)
        return [line(own, Amount(needed, dimension)), *lines] if lines else [equation], roots
    constant, size = (part.xreplace(values) for part in law[:2])
    value = work.tidy((needed - constant) / size)
    if work.symbols.sign(value) != 1:
        return [equation], None if work.symbols.sign(value) is None else []
    goal, start = units.bare(needed, dimension), (-law.constant / law.size).expand()
    if law.size.is_Add or start.is_Add:
        gap = total([goal, minus(units.bare(constant, dimension))] if constant != 0 else [goal])
        ratio = over(gap, units.bare(size, dimension / LENGTH ** int(law.power)))
    else:
        terms = [_scaled(formulas, ONE, start, values), _scaled(formulas, goal, 1 / law.size, values)]
        ratio = total(terms if size.is_negative else terms[::-1])
    root = value ** (1 / law.power)
    return [equation, value_line(work, root, raised(ratio, 1 / law.power), units.amount(root, LENGTH))], [root]


def _property(section: Section, dimension: Dimension) -> Expr:
    return section.inertia if dimension == INERTIA else cast(Expr, section.inertia / section.below)


def _scaled(formulas: SectionFormulas, amount: Node, monomial: Expr, values: dict[Expr, Expr]) -> Node:
    """6 S / b from S and 6 / b, with the known sizes put in."""
    number, rest = monomial.as_coeff_Mul()
    assert isinstance(number, Rational)
    above: list[Node] = []
    below: list[Node] = []
    for base, power in (factor.as_base_exp() for factor in Mul.make_args(rest) if factor != 1):
        written = formulas.size(values[base]) if base in values else Value(base, quoted=True)
        (above if power > 0 else below).append(raised(written, abs(power)))
    top, bottom = Rational(abs(number.p)), Rational(number.q)
    if max(top, bottom) > LONGEST_FRACTION:
        top, bottom = (S.One, bottom / top) if top > bottom else (top / bottom, S.One)
    size = over(times(top, *above, amount), times(bottom, *below))
    return minus(size) if number < 0 else size
