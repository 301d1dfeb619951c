"""A stress anywhere in any section, as its action times some properties, over others."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from sympy import Abs, Expr, Mul, S

from ...mechanics.extremes import DependsOnSizes
from ...mechanics.numeric import number_at
from ...model.beam import Segment
from ...model.errors import refusal
from ...model.expressions import symbols_in
from ...model.quantities import ACTIONS, FIELD_DIMENSIONS, Field, Form, Quantity
from ...model.units import INERTIA, LENGTH, NUMBER, SECTION_MODULUS, Dimension
from ...sections.profile import SectionProfile
from ...sections.shapes import Section, less
from ...steps.notation import Amount, Call, Line, Name, Node, UnitName, group, line, minus, over, times
from ...steps.step import RecordedStep
from ...working.results import concluded
from ...working.section_units import SectionUnits
from ...working.structure import Structure
from ...working.working import Working
from ..answer import Answer
from .bending import stress_name, stress_unit
from .places import StressedFibre, fibres_for

Choice = TypeVar("Choice")
SAMPLES = 30
GREATEST_STRESS = Quantity("section modulus", Form.VALUE, Field.STRESS)


class Factor(NamedTuple):
    name: Node
    value: Expr
    dimension: Dimension


class StressFormula(NamedTuple):
    """An action times the factors `above`, over those `below`, and perhaps `negated`."""

    name: Name
    action: Factor
    above: Sequence[Factor]
    below: Sequence[Factor]
    dimension: Dimension
    negated: bool = False

    @property
    def per_action(self) -> Expr:
        return Mul(*(f.value for f in self.above), *(1 / f.value for f in self.below), -1 if self.negated else 1)


@dataclass(frozen=True)
class SectionAnswer(Answer):
    """`action` has its sign. `fibres` are the levels that the sheet works out, each with its stress."""

    written: StressFormula | None = None
    action: Expr = S.Zero
    section: Section | None = None
    fibres: tuple[tuple[Expr, Expr], ...] = ()


class FibreStressStep(RecordedStep, topic="stresses"):
    """`arms` find each fibre's distance from the neutral axis. `fibres` go with `lines`; the last is the worst.

    `sign` is the moment's. `composite` says that there are several materials, and `listed` that S is used.
    """

    quantity: Quantity
    arms: Sequence[Line]
    lines: Sequence[Line]
    fibres: Sequence[StressedFibre]
    edge: str | None
    sign: int | None
    first: bool
    composite: bool
    listed: bool
    units: Sequence[UnitName]
    factor: Amount | None


def profile_of(work: Structure, section: Section) -> SectionProfile:
    return SectionProfile(section, number_at(work.symbols.typical))


def decided(
    work: Structure, section: Section, choose: Callable[[SectionProfile], Choice], *others: Expr | None
) -> Choice:
    """What is chosen for every size that the symbols may have. Raises DependsOnSizes."""
    choice = choose(profile_of(work, section))
    sizes = [size for part in section.parts for size in (part.width, part.depth, part.top, part.ratio)]
    free = symbols_in(*(work.symbols.resolved(size) for size in (*sizes, *others) if size is not None))
    samples = work.symbols.sampler.thorough(SAMPLES) if free else ()
    if any(choose(SectionProfile(section, number_at(sample))) != choice for sample in samples):
        raise DependsOnSizes(free)
    return choice


def undecidable(quantity: Quantity, depends: DependsOnSizes) -> Exception:
    names = ", ".join(map(str, depends.symbols))
    cause = f"no one formula gives `{quantity.text}` for all sizes of {names}"
    return refusal(quantity.place, f"{cause}; put their values under `given`")


def units_for(work: Structure, *values: Expr) -> SectionUnits:
    """N and mm, or inches, if these all come to numbers; otherwise the working units."""
    return SectionUnits(work, all(work.symbols.resolved(value).is_number for value in values))


def known(work: Structure, value: Expr) -> Expr:
    return work.tidy(work.symbols.resolved(value))


def bare(work: Structure, units: SectionUnits, value: Expr, dimension: Dimension) -> Node:
    """A factor of a product, in brackets if it has a sign or symbols of its own."""
    value = known(work, value)
    written = units.bare(value, dimension)
    return group(written) if value.could_extract_minus_sign() or (value.is_Mul and not value.is_number) else written


def size_of(work: Structure, name: Name, action: Expr, dimension: Dimension) -> Factor:
    sign = work.symbols.sign(action)
    size = Abs(action) if sign is None else work.tidy(sign * action)
    return Factor(name if sign in (0, 1) else Call("abs", name), size, dimension)


def formula_line(work: Structure, quantity: Quantity, formula: StressFormula, final: bool) -> tuple[Line, SectionUnits]:
    """The formula, its values put in, and the result; and the units of the bare numbers."""
    action, dimension = formula.action, formula.dimension
    value = known(work, action.value * work.tidy(formula.per_action))
    units = units_for(work, action.value, *(factor.value for factor in (*formula.above, *formula.below)))
    size = known(work, action.value)
    first = units.brought(size, action.dimension) if size.is_number else bare(work, units, size, action.dimension)
    above, below = ([bare(work, units, f.value, f.dimension) for f in part] for part in (formula.above, formula.below))
    if not value.is_number and units.units.named and known(work, formula.per_action).is_number:
        # The action holds a symbol, and the section's numbers keep their own units.
        above, below = (
            [group(SectionUnits(work).amount(known(work, f.value), f.dimension)) for f in part]
            for part in (formula.above, formula.below)
        )
    # A modular ratio, which is the last factor if there is one, stands first.
    named = [f.name for f in formula.above]
    names = over(times(*named[1:], action.name, *named[:1]), times(*(f.name for f in formula.below)))
    filled = over(times(*above[1:], group(first) if size.is_negative else first, *above[:1]), times(*below))
    unit = stress_unit(work, quantity) or (units.unit(dimension) if value.is_number and units.units.named else None)
    if value.is_number:
        other = unit is not None and unit.size != units.unit(dimension).size
        ending: list[Node] = [*[units.amount(value, dimension)] * other, Amount(value, dimension, unit, final)]
    else:
        ending = concluded(work, value, dimension, unit, final)
    sides = [minus(side) if formula.negated else side for side in (names, filled)][: 1 + (value != 0)]
    return line(formula.name, *sides, *ending, boxed=final), units


def is_sought(work: Structure, formula: StressFormula) -> bool:
    return bool(work.symbols.resolved(formula.action.value * formula.per_action).has(*work.problem.unknowns))


def awaits_its_action(work: Structure, formula: StressFormula) -> bool:
    """Whether a design will turn the formula round, to find the action or the section modulus that is allowed."""
    varies = [known(work, part).has(*work.problem.unknowns) for part in (formula.action.value, formula.per_action)]
    lone = not formula.above and len(formula.below) == 1
    return not work.problem.also_solved and (varies == [True, False] or (varies == [False, True] and lone))


def answer_of(
    work: Structure, quantity: Quantity, formula: StressFormula, result: Line, action: Expr, section: Section | None
) -> SectionAnswer:
    general, last = work.tidy(formula.action.value * work.tidy(formula.per_action)), result.sides[-1]
    unit = last.unit if isinstance(last, Amount) else None
    value = work.symbols.resolved(general)
    return SectionAnswer(
        quantity, formula.dimension, value, general, True, unit, result.direction, (result,),
        written=formula, action=action, section=section,
    )  # fmt: skip


def within_section(work: Working, quantity: Quantity, action: Expr, segment: Segment, final: bool) -> Answer:
    """`action` is the bending moment, or for a shear stress or flow the shear force."""
    try:
        if ACTIONS[quantity.field] == Field.MOMENT:
            return _bending(work, quantity, action, segment, final)
        from .shear import shear_in

        assert segment.section is not None
        return shear_in(work, quantity, action, segment.section, final)
    except DependsOnSizes as depends:
        raise undecidable(quantity, depends) from None


def is_composite(section: Section) -> bool:
    return any(part.ratio != 1 for part in section.parts)


def worst_fibres(work: Structure, section: Section, quantity: Quantity, sign: int | None) -> Sequence[StressedFibre]:
    """Raises DependsOnSizes."""
    return decided(work, section, lambda profile: fibres_for(profile, quantity, sign or 1), quantity.depth)


def _edge(section: Section, fibre: StressedFibre) -> str | None:
    return "top" if fibre.level == 0 else "bottom" if fibre.level == section.depth else None


def _factors(
    work: Structure, section: Section, fibre: StressedFibre, signed: bool
) -> tuple[list[Factor], list[Factor]]:
    """n y over I, or one over S. With a sign, y is upward from the neutral axis."""
    if section.listed_modulus is not None and _edge(section, fibre):
        return [], [Factor(Name("S"), section.listed_modulus, SECTION_MODULUS)]
    arm = work.tidy(section.above - fibre.level)
    sign = 1 if signed else work.symbols.sign(arm)
    tag = "" if signed or work.tidy(section.above - section.below) == 0 else _edge(section, fibre) or ""
    above = [Factor(Name("fibre", tag=tag), Abs(arm) if sign is None else sign * arm, LENGTH)]
    above += [Factor(Name("n"), fibre.ratio, NUMBER)] * (fibre.ratio != 1)
    return above, [Factor(Name("I"), section.inertia, INERTIA)]


def _arm_line(work: Structure, section: Section, fibre: StressedFibre, arm: Factor) -> Line:
    units = units_for(work, section.above, fibre.level)
    axis, level = (units.bare(known(work, size), LENGTH) for size in (section.above, fibre.level))
    upward = work.tidy(section.above - fibre.level) == arm.value
    difference = less(axis, level) if upward else less(level, axis)
    return line(arm.name, difference, units.amount(known(work, arm.value), LENGTH))


def _bending(work: Working, quantity: Quantity, moment: Expr, segment: Segment, final: bool) -> Answer:
    section, sign, signed = segment.section, work.symbols.sign(moment), quantity.is_signed_stress
    dimension, stress = FIELD_DIMENSIONS[Field.MOMENT], FIELD_DIMENSIONS[Field.STRESS]
    action = Factor(Name("moment"), moment, dimension) if signed else size_of(work, Name("moment"), moment, dimension)
    formulas, arms, fibres = list[StressFormula](), list[Line](), list[StressedFibre]()
    if section is None:
        assert segment.section_modulus is not None
        modulus = Factor(Name("S"), segment.section_modulus, SECTION_MODULUS)
        formulas = [StressFormula(stress_name(quantity), action, [], [modulus], stress)]
    else:
        if sign is None and quantity.sense and section.lopsided:
            raise DependsOnSizes(symbols_in(work.symbols.resolved(moment)))
        fibres = list(worst_fibres(work, section, quantity, sign))[::-1]
        if not fibres and not quantity.sense:
            raise refusal(quantity.place, f"`{quantity.text}`: there is no such material at that depth; ask at another")
        # A part may lie wholly in the other sense of stress.
        fibres = fibres or [StressedFibre(section.above, S.One, quantity.component or 0)]
        for fibre in fibres:
            above, below = _factors(work, section, fibre, signed)
            edge = _edge(section, fibre)
            tag = (edge or "") if quantity.has_level else ""
            name = stress_name(quantity, tag)
            name = Name("stress", str(fibre.component + 1), tag) if fibres[1:] else name
            formulas.append(StressFormula(name, action, above, below, stress, signed and bool(above or edge == "top")))
            if above and not edge and fibre.level != section.above and not (arms and quantity.has_level):
                arms.append(_arm_line(work, section, fibre, above[0]))
    worst, sought = formulas[-1], is_sought(work, formulas[-1])
    written = [formula_line(work, quantity, formula, final and formula is worst and not sought) for formula in formulas]
    lines, units = [found for found, _ in written], written[-1][1]
    # The stresses with their signs, tension positive.
    signs = [(sign or 1) * work.symbols.typical_sign(f.level - section.above) for f in fibres if section]
    values = [known(work, formula.action.value * formula.per_action) for formula in formulas]
    if signs and signs[-1] and sign and not quantity.sense:
        direction = "tension" if signs[-1] > 0 else "compression"
        if section and (edge := _edge(section, fibres[-1])) and not quantity.has_level:
            direction = f"{edge} {direction}"
        lines[-1] = line(*lines[-1].sides, boxed=lines[-1].boxed, direction=direction)
    if not (final and awaits_its_action(work, worst)):
        work.record(
            FibreStressStep(
                quantity=quantity,
                arms=arms,
                lines=lines,
                fibres=fibres,
                edge=_edge(section, fibres[-1]) if section else None,
                sign=sign,
                first=work.log.first_time(("fibre stress", signed, bool(worst.above))),
                composite=bool(section and is_composite(section)),
                listed=not worst.above,
                units=units.names,
                factor=units.factor(dimension),
            )
        )
    marks = tuple((f.level, v if signed else s * v) for f, s, v in zip(fibres, signs, values, strict=False))
    answer = answer_of(work, quantity, worst, lines[-1], moment, section)
    return replace(answer, fibres=marks)


def _modulus_factors(work: Structure, section: Section) -> tuple[list[Factor], list[Factor]]:
    try:
        return _factors(work, section, worst_fibres(work, section, GREATEST_STRESS, 1)[0], signed=False)
    except DependsOnSizes as depends:
        raise undecidable(replace(GREATEST_STRESS, place=work.problem.place_of("find")), depends) from None


def section_modulus(work: Structure, section: Section) -> Expr:
    """The moment over the greatest stress that it causes."""
    above, (below,) = _modulus_factors(work, section)
    return work.tidy(below.value / Mul(*(factor.value for factor in above)))


def modulus_line(work: Structure, section: Section) -> Line:
    above, (inertia,) = _modulus_factors(work, section)
    value, units = known(work, section_modulus(work, section)), units_for(work, section.inertia)
    filled = over(bare(work, units, inertia.value, INERTIA), times(*(bare(work, units, *f[1:]) for f in above)))
    return line(
        Name("S"), over(inertia.name, times(*(f.name for f in above))), filled, units.amount(value, SECTION_MODULUS)
    )
