"""A stress within a section, or one of its properties, from an attempt's moment or shear force."""

from collections.abc import Callable
from dataclasses import replace

from ...model.quantities import ACTIONS, Field, Form, Quantity
from ...questions.sections.greatest_stress import searches_for
from ...questions.sections.places import per_unit_action
from ...sections.profile import SectionProfile
from .quick_solver import NoAnswer, SolvedAttempt

# A question's answer over the size of its action, given the sign of that action.
PerAction = Callable[[SectionProfile, Quantity, int], float]


def read_section(solved: SolvedAttempt, quantity: Quantity, per_action: PerAction = per_unit_action) -> float:
    """In a beam of one section. An attempt's own I and extreme fibre take the place of the true ones."""
    structure, number = solved.numbers.structure, solved.numbers
    segment, *others = structure.beam.segments
    if others or quantity.form == Form.MAX_POSITION:
        raise NoAnswer
    if segment.section is None:
        if segment.section_modulus is None or quantity.field is None:
            raise NoAnswer
        return max(map(abs, _actions(solved, quantity))) / number(segment.section_modulus)
    profile, taken = SectionProfile(segment.section, number), solved.attempt.beam.sections[0].inertia
    scale = profile.inertia / number(taken) if taken is not None and not structure.problem.lightest else 1.0
    fibre = solved.attempt.beam.sections[0].fibre
    if quantity.is_plain_stress and fibre is not None and segment.section.simple:
        scale *= number(fibre) / number(segment.section.below)
    if quantity.form in (Form.AREA, Form.CENTROID):
        return number(segment.section.area) if quantity.form == Form.AREA else profile.axis
    if quantity.form == Form.SECTION_MODULUS:
        return 1 / (scale * per_action(profile, Quantity("", Form.VALUE, Field.STRESS), 1))
    sizes = (abs(size) * per_action(profile, quantity, 1 if size >= 0 else -1) for size in _actions(solved, quantity))
    size, fasteners = scale * max(sizes, key=abs), structure.problem.fasteners
    return (
        fasteners.per_row * number(fasteners.capacity) / size if fasteners and quantity.form == Form.SPACING else size
    )


def _actions(solved: SolvedAttempt, quantity: Quantity) -> list[float]:
    structure = solved.numbers.structure
    if structure.problem.actions:
        return [solved.numbers(getattr(structure.problem.actions, ACTIONS[quantity.field]))]
    if quantity.at is not None:
        return [solved.read(quantity.action)]
    return [solved.read(replace(search, text=quantity.text)) for search, _ in searches_for(structure, quantity)]
