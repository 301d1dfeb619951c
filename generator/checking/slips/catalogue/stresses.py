"""Slips in the stress in a fibre, in shear stress and shear flow, and in a built-up section."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from sympy import Add

from ....model.quantities import ACTIONS, Field, Form, Quantity
from ....questions.sections.places import fibres_for, level_named, per_unit_action
from ....sections.built_up import BuiltUpSection
from ....sections.profile import SectionProfile
from ..quick_solver import SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, Case, Slip, rules_of
from ..section_readings import PerAction, read_section
from .sections import with_sections

rule = rules_of("stresses", later=True)
IN_SHEAR = (Field.SHEAR_STRESS, Field.SHEAR_FLOW)


def _answering(
    case: Case, weight: float, applies: Callable[[Quantity], object], answer: Callable[[SolvedAttempt, Quantity], float]
) -> Iterator[Slip]:
    asked = (*case.claimed, *(limit.quantity for limit in case.problem.limits))
    if case.structure.beam.segments[0].section and any(map(applies, asked)):
        yield Slip(weight, replace(case.base, shortcut=lambda solved, q: answer(solved, q) if applies(q) else None))


def _with_formula(case: Case, weight: float, applies: Callable[[Quantity], object], wrong: PerAction) -> Iterator[Slip]:
    return _answering(case, weight, applies, lambda solved, quantity: read_section(solved, quantity, wrong))


def _level(profile: SectionProfile, quantity: Quantity) -> float:
    named = level_named(profile.section, quantity)
    return profile.peak_level if named is None else profile.number(named)


def _is_shear_stress(quantity: Quantity) -> bool:
    return quantity.field == Field.SHEAR_STRESS


def _is_cut(quantity: Quantity) -> bool:
    return quantity.field in IN_SHEAR and quantity.component is None


def _scaled(factor: Callable[[SectionProfile, float], float]) -> PerAction:
    """The true value times a factor, which depends on the level."""
    return lambda profile, q, sign: per_unit_action(profile, q, sign) * factor(profile, _level(profile, q))


@rule
def average_shear_stress(case: Case) -> Iterator[Slip]:
    """Over the whole area, or over the web's."""
    yield from _with_formula(case, CLASSIC, _is_shear_stress, lambda p, *_: 1 / p.number(p.section.area))
    yield from _with_formula(case, COMMON, _is_shear_stress, lambda p, *_: 1 / (p.depth * p.width(p.narrower(p.axis))))


@rule
def wrong_width_in_shear(case: Case) -> Iterator[Slip]:
    """The whole width in place of the web's, or one wall of two."""

    def widest(profile: SectionProfile, level: float) -> float:
        return profile.width(profile.narrower(level)) / max(slab.width for slab in profile.slabs)

    def one_wall(profile: SectionProfile, level: float) -> float:
        return 2.0 if any(slab.copies != 1 and slab.breadth(level) for slab in profile.slabs) else 1.0

    yield from _with_formula(case, CLASSIC, _is_shear_stress, _scaled(widest))
    yield from _with_formula(case, COMMON, _is_shear_stress, _scaled(one_wall))


@rule
def first_moment_of_half(case: Case) -> Iterator[Slip]:
    yield from _with_formula(case, COMMON, _is_cut, _scaled(lambda p, at: p.first_moment(p.axis) / p.first_moment(at)))


@rule
def first_moment_about_cut(case: Case) -> Iterator[Slip]:
    def about_cut(profile: SectionProfile, level: float) -> float:
        whole = level > profile.axis
        moments = (
            slab.copies
            * slab.ratio
            * (slab.moment_above(level, level) - whole * slab.moment_above(profile.depth, level))
            for slab in profile.slabs
        )
        return sum(moments) / profile.first_moment(level)

    yield from _with_formula(case, COMMON, _is_cut, _scaled(about_cut))


@rule
def one_fastener_to_a_row(case: Case) -> Iterator[Slip]:
    count = case.problem.fasteners.per_row if case.problem.fasteners else 1
    yield from _with_formula(case, CLASSIC, lambda q: q.form == Form.SPACING and count > 1, _scaled(lambda *_: count))


@rule
def depth_for_distance(case: Case) -> Iterator[Slip]:
    def applies(quantity: Quantity) -> bool:
        return quantity.field == Field.STRESS and quantity.depth is not None

    yield from _with_formula(case, CLASSIC, applies, _scaled(lambda p, at: at / abs(at - p.axis)))


@rule
def top_and_bottom_swapped(case: Case) -> Iterator[Slip]:
    def swapped(profile: SectionProfile, quantity: Quantity, sign: int) -> float:
        levels = [profile.number(fibre.level) for fibre in fibres_for(profile, quantity, sign)] or [profile.axis]
        arm = abs(levels[0] - profile.axis)
        return per_unit_action(profile, quantity, sign) * (profile.depth - arm) / arm

    yield from _with_formula(case, CLASSIC, lambda q: q.field == Field.STRESS and (q.fibre or q.sense), swapped)


@rule
def one_moment_tried(case: Case) -> Iterator[Slip]:
    def at_greatest(solved: SolvedAttempt, quantity: Quantity) -> float:
        greatest = 1 if solved.read(quantity.action) >= 0 else -1
        return read_section(solved, quantity, lambda p, q, sign: per_unit_action(p, q, sign) * (sign == greatest))

    yield from _answering(case, CLASSIC, lambda q: q.form == Form.MAX and q.field in ACTIONS and q.sense, at_greatest)


@rule
def modular_ratio_left_out(case: Case) -> Iterator[Slip]:
    def transformed(profile: SectionProfile, quantity: Quantity, sign: int) -> float:
        ratios = [profile.number(fibre.ratio) for fibre in fibres_for(profile, quantity, sign)] or [1.0]
        return per_unit_action(profile, quantity, sign) / ratios[0]

    yield from _with_formula(case, 1.5 * CLASSIC, lambda q: q.field == Field.STRESS, transformed)


@rule
def centroid_from_bottom(case: Case) -> Iterator[Slip]:
    section = case.structure.beam.segments[0].section
    if section:
        yield from _answering(case, CLASSIC, lambda q: q.form == Form.CENTROID, lambda s, _: s.numbers(section.below))


@rule
def column_of_table_left_out(case: Case) -> Iterator[Slip]:
    """Only the parts' own second moments, or only their areas times d squared."""
    for index, segment in enumerate(case.structure.beam.segments):
        if isinstance(section := segment.section, BuiltUpSection):
            own = Add(*(section.weighted(component, component.section.inertia) for component in section.components))
            for weight, kept, inertia in ((CLASSIC, "own", own), (2 * OCCASIONAL, "transfer", section.inertia - own)):
                yield Slip(weight, with_sections(case, {index: inertia}, {}), {"kept": kept})
