"""Slips with units, rounding, and the last step of a design."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from sympy import Expr, Integer, Rational, S

from ....mechanics.numeric import approximation
from ....model.quantities import Field, Form, Quantity
from ....model.units import FORCE, INERTIA, INTENSITY, LENGTH, MOMENT, RIGIDITY, STRESS, Dimension, Unit
from ....reading.expressions.unit_table import US_LENGTHS
from ....steps.notation import Amount, Name, UnitName, Value
from ....working.results import scaled_dimension
from ..attempt import times_load
from ..quick_solver import Numbers, SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, answer_by, rules_of
from .sections import with_sections
from .statics import free_bodies

rule = rules_of("numbers")

# Nobody rounds 14 to 10.
COARSEST_ROUNDING = 0.07
FIGURES = {4: OCCASIONAL, 3: COMMON, 2: COMMON, 1: RARE * 2}


def _face_value(case: Case, size: Expr, dimension: Dimension) -> tuple[Unit, Expr] | None:
    """The unit in which a value was given, and the factor by which its number differs from the working one."""
    unit, working = case.amount(size, dimension).unit, case.problem.units.of(dimension)
    return (unit, working.size / unit.size) if unit and unit.size != working.size else None


@rule
def load_unit_not_converted(case: Case) -> Iterator[Slip]:
    """Pounds among kips, or newtons among kilonewtons."""
    for load in case.beam.loads:
        given = next((size for size, _ in load.data if size is not None and size != 0), S.Zero)
        if case.beam.loads[1:] and (found := _face_value(case, given, load.dimension)):
            attempt = case.with_loads({load: [times_load(load, found[1])]})
            units = {"given": UnitName(found[0]), "working": UnitName(case.problem.units.of(load.dimension))}
            yield Slip(COMMON, attempt, {"load": load, **units})
    # Which load's unit became the working one is an accident of their order.
    for first in case.beam.loads[:1] if case.beam.loads[1:] else ():
        for other in case.beam.loads[1:]:
            if (found := _face_value(case, other.size, other.dimension)) and found[1] > 1:
                attempt = case.with_loads({first: [times_load(first, 1 / found[1])]})
                units = {"given": UnitName(case.problem.units.of(first.dimension)), "working": UnitName(found[0])}
                yield Slip(OCCASIONAL, attempt, {"load": first, **units})


@rule
def load_per_foot_as_per_inch(case: Case) -> Iterator[Slip]:
    if str(case.problem.units.length) in US_LENGTHS and case.spread:
        attempt = case.with_loads({load: [times_load(load, Integer(12))] for load in case.spread})
        for question in case.questions:
            if question.field in (Field.MOMENT, Field.SLOPE, Field.DEFLECTION) and question.form in (
                Form.VALUE,
                Form.MAX,
            ):
                yield Slip(COMMON * 0.9, case.answering(question, partial(answer_by, attempt, question)))


@rule
def inertia_unit_misconverted(case: Case) -> Iterator[Slip]:
    """The factor for a length is raised to another power than the fourth, or cm⁴ is taken for mm⁴."""
    inertia = case.beam.sections[0].inertia
    if inertia is None or not case.problem.units.named or not case.resolved(inertia).is_number:
        return
    unit = case.amount(inertia, INERTIA).unit or Unit(((str(case.problem.units.small_length), 4),))
    name = unit.factors[0][0]
    step = {"mm": Integer(1000), "cm": Integer(100), "in": Integer(12)}.get(name)
    factors = {step**n: COMMON * 0.9 for n in (1, 2, 3)} if step and name != "in" else {}
    factors |= {Integer(10) ** -n: COMMON * 0.9 for n in (2, 3, 4)} if name == "cm" else {}
    for factor, weight in factors.items():
        inertias = {n: s.inertia * factor for n, s in enumerate(case.beam.sections) if s.inertia is not None}
        yield Slip(
            weight, with_sections(case, inertias, {}), {"given": UnitName(unit), "factor": Value(factor, quoted=True)}
        )


@rule
def modulus_prefix(case: Case) -> Iterator[Slip]:
    """GPa as MPa, or ksi as psi."""
    modulus = case.structure.beam.segments[0].modulus
    if modulus is not None and (amount := case.amount(modulus, STRESS)).expr.is_number and case.problem.units.named:
        for factor in (Rational(1, 1000), Integer(1000), Rational(1, 10**6)):
            sections = tuple(section._replace(rigidity=section.rigidity * factor) for section in case.beam.sections)
            beam = replace(case.beam, sections=sections, reference=case.beam.reference * factor)
            used = replace(amount, expr=amount.expr * factor)
            yield Slip(OCCASIONAL * 1.5, replace(case.truth, beam=beam), {"modulus": amount, "used": used})


def _rounded(value: float, figures: int) -> float:
    # Half goes up, as it does by hand.
    rounded = float(f"{value * (1 + 1e-12):.{figures}g}")
    return rounded if abs(rounded - value) <= COARSEST_ROUNDING * abs(value) else value


def _rounding(names: list[Name], figures: int, kept: list[Name], solved: SolvedAttempt) -> dict[Name, float]:
    return {name: solved.values[name] for name in kept} | {n: _rounded(solved.values[n], figures) for n in names}


def _roundings(case: Case, names: dict[Name, Dimension], figures: int, sign: int = 1) -> list[dict[str, object]]:
    values = ((name, sign * case.solved.values[name]) for name in names)
    return [
        {
            "name": name,
            "rounded": Amount(approximation(_rounded(value, figures)), names[name]),
            "value": Amount(approximation(value), names[name]),
        }
        for name, value in values
        if abs(_rounded(value, figures) - value) > 1e-9 * abs(value)
    ]


@rule
def reaction_rounded_early(case: Case) -> Iterator[Slip]:
    """With the constants found from the rounded values, or from the exact ones."""
    live = {entry.term.unknown for entry in case.truth.lines[Field.MOMENT]}
    names = {r.name: MOMENT if r.is_moment else FORCE for r in case.beam.restraints if r.name in live}
    for figures, weight in FIGURES.items() if case.in_numbers else ():
        for kept in ([], list(case.truth.constants)):
            attempt = replace(case.truth, revision=partial(_rounding, list(names), figures, kept))
            facts = {"reactions": partial(_roundings, case, names, figures)}
            yield Slip(weight / 3 if kept else weight, attempt, facts)


@rule
def redundant_rounded_early(case: Case) -> Iterator[Slip]:
    """The other reactions then follow from it by statics."""
    for restraint in case.beam.restraints if case.in_numbers and case.structure.degree == 1 else ():
        names = {restraint.name: MOMENT if restraint.is_moment else FORCE}
        for figures in (2, 3):
            attempt = replace(case.truth, revision=partial(_rounding, list(names), figures, []))
            yield Slip(COMMON * 0.7, attempt, {"reactions": partial(_roundings, case, names, figures)})


@rule
def constant_rounded_early(case: Case) -> Iterator[Slip]:
    first, second, *_ = case.truth.constants
    names = {first: scaled_dimension(Field.SLOPE), second: scaled_dimension(Field.DEFLECTION)}
    reactions = [restraint.name for restraint in case.beam.restraints]
    for figures in (3, 2) if case.in_numbers and case.bends else ():
        attempt = replace(case.truth, revision=partial(_rounding, list(names), figures, reactions))
        yield Slip(OCCASIONAL, attempt, {"reactions": partial(_roundings, case, names, figures, case.structure.sense)})


@rule
def inertia_rounded_early(case: Case) -> Iterator[Slip]:
    units, (first, *others) = case.problem.units, case.beam.sections
    if first.inertia is None or others or not units.named or not (true := case.resolved(first.inertia)).is_number:
        return
    unit = Unit(((str(units.small_length), 4),), units.small_length.size**4)
    scale = units.of(INERTIA).size / unit.size
    for figures, weight in {1: OCCASIONAL, 2: OCCASIONAL * 1.5, 3: OCCASIONAL}.items():
        used = approximation(_rounded(case.number(true * scale), figures)) / scale
        item = {"name": Name("I"), "rounded": Amount(used, INERTIA, unit), "value": Amount(true, INERTIA, unit)}
        yield Slip(weight, with_sections(case, {0: used}, {}), {"reactions": [item]})


@rule
def rigidity_rounded_early(case: Case) -> Iterator[Slip]:
    """The product of E and I."""
    units, (first, *others) = case.problem.units, case.beam.sections
    if first.inertia is None or others or not units.named or not (true := case.resolved(first.rigidity)).is_number:
        return
    for figures, weight in {1: RARE, 2: OCCASIONAL * 1.5, 3: OCCASIONAL}.items():
        used = approximation(_rounded(case.number(true), figures))
        item = {"name": Name("EI"), "rounded": Amount(used, RIGIDITY), "value": Amount(true, RIGIDITY)}
        beam = replace(case.beam, sections=(first._replace(rigidity=used),), reference=used)
        yield Slip(weight, replace(case.truth, beam=beam), {"reactions": [item]})


@rule
def section_modulus_rounded_early(case: Case) -> Iterator[Slip]:
    units, (first, *others) = case.problem.units, case.beam.sections
    if first.inertia is None or first.fibre is None or others or not units.named:
        return
    unit = Unit(((str(units.small_length), 3),), units.small_length.size**3)
    scale, true = units.of(LENGTH**3).size / unit.size, case.resolved(first.inertia / first.fibre)
    for figures, weight in {1: OCCASIONAL, 2: OCCASIONAL * 1.5, 3: OCCASIONAL}.items() if true.is_number else ():
        used = approximation(_rounded(case.number(true * scale), figures)) / scale
        item = {"name": Name("S"), "rounded": Amount(used, LENGTH**3, unit), "value": Amount(true, LENGTH**3, unit)}
        yield Slip(weight, with_sections(case, {}, {0: first.inertia / used}), {"reactions": [item]})


@rule
def intensity_rounded_early(case: Case) -> Iterator[Slip]:
    """One that was worked out: from a total, or from the beam's own weight."""
    for load in case.spread if case.in_numbers else ():
        for figures in (1, 2, 3) if load.total is not None or case.is_own_weight(load) else ():
            true = case.resolved(load.first)
            used = approximation(_rounded(case.number(true), figures))
            item = {"name": Name("intensity"), "rounded": Amount(used, INTENSITY), "value": Amount(true, INTENSITY)}
            attempt = case.with_loads({load: [replace(load, first=used, last=used)]})
            yield Slip(OCCASIONAL * 1.5, attempt, {"reactions": [item]})


@rule
def arm_rounded_early(case: Case) -> Iterator[Slip]:
    """That of a load whose centroid is not at a round distance."""
    for body, figures in product(free_bodies(case) if case.in_numbers else (), (2, 3)):
        edits, items = {}, []
        for action in body.actions:
            if action.resultant and action.arm is not None:
                true = case.number(action.arm)
                if not math.isclose(used := _rounded(true, figures), true):
                    edits[action] = action._replace(arm=approximation(used))
                    items.append([Amount(approximation(abs(arm)), LENGTH) for arm in (true, used)])
        if edits:
            yield Slip(COMMON * body.share, body.edited(edits), {"arms": items})


@rule
def coefficients_rounded_early(case: Case) -> Iterator[Slip]:
    """Those of the deflection equation, before its constants are found."""
    if not (case.in_numbers and case.plain and case.bends) or case.structure.degree:
        return
    for figures in (2, 3):
        entries = []
        for entry in case.truth.lines[Field.DEFLECTION]:
            term = entry.term
            if term.unknown not in case.truth.constants and term.wave is None:
                size = case.number(term.coefficient) * (case.solved.values[term.unknown] if term.unknown else 1)
                term = term._replace(size=approximation(_rounded(size, figures)), divisor=1, unknown=None)
            entries.append(entry.changed(term))
        yield Slip(OCCASIONAL * 1.5, case.truth.with_line(Field.DEFLECTION, entries), {"figures": figures})


@rule
def terms_rounded_early(case: Case) -> Iterator[Slip]:
    """The coefficients of the last line, or its terms, which nearly cancel."""
    for question in case.values_asked(Field.SLOPE, Field.DEFLECTION) if case.in_numbers and case.plain else ():
        for figures, whole in product((3, 2), (False, True)):
            attempt = case.answering(question, partial(_sum_of_rounded, question, figures, whole))
            yield Slip(OCCASIONAL * 0.7, attempt, {"figures": figures, "whole": whole})


def _sum_of_rounded(question: Quantity, figures: int, whole: bool, solved: SolvedAttempt) -> float:
    assert question.field is not None
    x, rigidity = solved.place(question), solved.numbers(solved.attempt.beam.reference)
    live = [term for term in solved.curve(question.field) if term.start < solved.reach(x, question.side)]
    if whole:
        return sum(_rounded(term.value(x) * rigidity, figures) for term in live) / rigidity
    return sum(term._replace(size=_rounded(term.size * rigidity, figures)).value(x) for term in live) / rigidity


@rule
def other_limit_governs(case: Case) -> Iterator[Slip]:
    limits = case.problem.limits
    for limit in limits if limits[1:] and case.problem.solve_for is not None else ():
        yield Slip(2 * CLASSIC, replace(case.truth, limits=(limit,)), {"asked": limit.quantity})


@rule
def wrong_root(case: Case) -> Iterator[Slip]:
    """For a size whose cube or fourth power was found, in millimetres or inches, or in the working unit."""
    unknown, units = case.problem.solve_for, case.problem.units
    if unknown is None or case.problem.dimensions[unknown] != LENGTH or not units.named:
        return
    power = _power_of_unknown(case, unknown)
    for scale in {1.0, float(units.length.size / units.small_length.size)} if power > 1 else ():
        for root in {1, 2, 3, 4} - {power}:
            attempt = replace(case.truth, resize=partial(_rooted, scale, power / root))
            yield Slip(
                OCCASIONAL * 1.5 if root > 1 else RARE, attempt, {"unknown": unknown, "power": power, "root": root}
            )


def _rooted(scale: float, power: float, size: float) -> float:
    return float((size * scale) ** power / scale)


def _power_of_unknown(case: Case, unknown: Expr) -> int:
    """As which the limited quantity varies; 0 if that is no whole power."""

    def used(numbers: Numbers) -> float:
        solved = numbers.solve(case.truth)
        return max(abs(solved.read(limit.quantity) / numbers(limit.bound)) for limit in case.problem.limits)

    power = abs(math.log(used(case.number.at(case.number(unknown) * 1.01)) / used(case.number)) / math.log(1.01))
    return round(power) if abs(power - round(power)) < 1e-6 else 0
