"""Where in a section a stress is to be found, and its size there for a unit action, in floats."""

import math
from typing import NamedTuple

from sympy import Expr, S

from ...model.quantities import Field, Quantity
from ...sections.built_up import BuiltUpSection
from ...sections.profile import SectionProfile
from ...sections.shapes import Section

# Two sizes that differ by less than this share are equal.
TIE = 1e-9


class StressedFibre(NamedTuple):
    """A level, and the modular ratio of the material there. `component` is one that is made of it."""

    level: Expr
    ratio: Expr
    component: int


def level_named(section: Section, quantity: Quantity) -> Expr | None:
    levels = {"top": S.Zero, "bottom": section.depth, "neutral axis": section.above}
    return levels[quantity.fibre] if quantity.fibre else quantity.depth


def unit_stress(profile: SectionProfile, fibre: StressedFibre) -> float:
    """Under a unit sagging moment, with tension positive."""
    section, arm = profile.section, profile.number(fibre.level) - profile.axis
    if section.listed_modulus is not None and fibre.level in (0, section.depth):
        return math.copysign(1 / profile.number(section.listed_modulus), arm)
    return profile.number(fibre.ratio) * arm / profile.inertia


def fibres_for(profile: SectionProfile, quantity: Quantity, sign: int = 1) -> tuple[StressedFibre, ...]:
    """The worst fibre of each material that a question is about, and the worst of those first.

    `sign` is that of the moment. There are none where there is no material, or no stress of the sense that is asked.
    """
    section, level = profile.section, level_named(profile.section, quantity)
    wanted = sign * {"tensile": 1, "compressive": -1}.get(quantity.sense or "", 0)
    worst: dict[float, tuple[float, StressedFibre]] = {}
    for part, slab in zip(section.parts, profile.slabs, strict=True):
        if slab.copies < 0 or quantity.component not in (None, slab.component):
            continue
        if level is not None and not _has_material(profile, slab.ratio, profile.number(level), slab.top, slab.bottom):
            continue
        for at in [level] if level is not None else [part.top + part.depth, part.top]:
            at = section.depth if abs(profile.number(at) - profile.depth) < profile.hair else at
            fibre = StressedFibre(at, part.ratio, part.component)
            stress = unit_stress(profile, fibre)
            # Of two that are equal, the one in tension is named.
            size = stress * wanted if wanted else abs(stress) * (1 + 3 * TIE * (sign * stress > 0))
            if size >= 0 and size > worst.get(slab.ratio, (-1.0, fibre))[0] * (1 + TIE):
                worst[slab.ratio] = size, fibre
    return tuple(fibre for _, fibre in sorted(worst.values(), key=lambda entry: -entry[0]))


def _has_material(profile: SectionProfile, ratio: float, level: float, top: float, bottom: float) -> bool:
    near = (at for at in (level - profile.hair, level + profile.hair) if top <= at <= bottom)
    return (
        any(ratio in profile.materials(at) for at in near) or min(abs(level - top), abs(level - bottom)) < profile.hair
    )


def peak_level(profile: SectionProfile) -> Expr | None:
    """That of the greatest shear stress, or None if it can only be found numerically."""
    section = profile.section
    levels = [section.above]
    for part in section.parts:
        levels += [part.top, part.top + part.depth, *[part.top + part.depth / 2] * (part.shape == "triangle")]
    greatest = profile.shear(profile.peak_level) * (1 - 1000 * TIE)
    return next((level for level in levels if profile.shear(profile.number(level)) >= greatest), None)


def component_moment(section: Section, index: int) -> Expr:
    """The first moment about the neutral axis of one component, or of one of a pair. Positive above the axis."""
    assert isinstance(section, BuiltUpSection)
    component = section.components[index]
    moment: Expr = section.ratio(component) * component.section.area * (section.above - component.centroid)
    return moment


def per_unit_action(profile: SectionProfile, quantity: Quantity, sign: int = 1) -> float:
    """What a question's answer is, over the size of the moment or the shear force. `sign` is the moment's."""
    if quantity.field == Field.STRESS:
        fibres = fibres_for(profile, quantity, sign)
        stress = unit_stress(profile, fibres[0]) if fibres else 0.0
        return sign * stress if quantity.is_signed_stress else abs(stress)
    if quantity.component is not None:
        return abs(profile.number(component_moment(profile.section, quantity.component))) / profile.inertia
    named = level_named(profile.section, quantity)
    level = profile.peak_level if named is None else profile.number(named)
    return (profile.first_moment if quantity.field == Field.SHEAR_FLOW else profile.shear)(level) / profile.inertia
