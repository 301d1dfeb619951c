"""The start of a sheet: the question, and the conventions of the working."""

from sympy import S

from ..methods.method import Method
from ..methods.registry import method_called
from ..model.expressions import symbols_in
from ..model.quantities import ACTIONS, CROSSINGS, PROPERTIES, Field, Form
from ..steps.notation import line
from ..working import beam_figures
from ..working.results import KINEMATIC
from ..working.structure import Structure
from ..working.working import Working
from .dispatch import fields_needed
from .sections.bending import is_simple
from .sections.conversions import conversions
from .steps import ConventionsStep, QuestionStep, TheoryStep

OF_STIFFNESS = (Form.RADIUS, Form.STIFFNESS, Form.SHORTENING, Form.RIGIDITY, Form.INERTIA)
ALONG_THE_BEAM = (Form.MAX, Form.MAX_POSITION, Form.EQUATION, Form.DIAGRAM, *CROSSINGS)


def state_question(work: Working, in_numbers: bool) -> None:
    """`in_numbers` says that the given values have already been put into the beam."""
    problem = work.problem
    given = [line(name, work.as_typed(value, problem.dimensions[name])) for name, value in problem.given.items()]
    asks_symbol = any(quantity.symbol for quantity in problem.find)
    weighs = work.beam.density is not None or work.beam.listed_weight
    section = weighs or any(q.field in ACTIONS or q.form in PROPERTIES for q in work.questions)
    work.record(
        QuestionStep(
            picture=beam_figures.loaded_beam(work),
            inner=sorted(work.letters.keys() - {S.Zero, work.length}, key=work.share),
            source_given=given if problem.statement or asks_symbol or not in_numbers else [],
            sought=_bound_sought(work),
            stiffness=_needs_stiffness(work),
            section=section,
        )
    )
    if problem.actions or ((section or _needs_stiffness(work)) and not all(map(is_simple, work.beam.segments))):
        from .sections.figures import show_given_sections

        show_given_sections(work)


def _bound_sought(work: Structure) -> str | None:
    unknown, beam = work.problem.solve_for, work.beam
    plain = all(limit.bound != 0 for limit in work.problem.limits) and not any(s.yields for s in beam.supports)
    if unknown is not None and unknown == beam.segments[0].section_modulus and plain:
        return "least"
    if unknown is None or not plain or work.problem.also_solved or work.curvature.stepped or beam.density is not None:
        return None
    if not is_simple(beam.segments[0]) and work.curvature.rigidity.has(unknown):
        return None
    section = beam.segments[0].section
    sizes = dict(section.sizes) if section else {}
    if unknown in symbols_in(work.curvature.rigidity, *sizes.values()):
        return "greatest" if sizes.get("inner") == unknown else "least"
    if actions := work.problem.actions:
        return "greatest" if unknown in (actions.moment, actions.shear) else None
    downward = all(load.jumps != Field.MOMENT and work.symbols.typical_sign(load.size) > 0 for load in work.loads)
    one_span = len(beam.supports) == 1 or [support.at for support in beam.supports] == [0, work.length]
    grows = unknown in symbols_in(*(load.size for load in work.loads)) or unknown == work.length
    return "greatest" if downward and one_span and grows else None


def _needs_stiffness(work: Structure) -> bool:
    """The reactions of a uniform beam on rigid supports do not depend on it."""
    asked = any(q.field in KINEMATIC or q.form in OF_STIFFNESS for q in work.questions)
    return asked or (work.degree > 0 and (work.curvature.stepped or any(s.yields for s in work.beam.supports)))


def _signs_used(work: Structure, method: Method, bending: bool) -> list[Field]:
    """The fields whose signs the working or the answers show."""
    asked = {CROSSINGS.get(q.form, q.action.field) for q in work.questions}
    moment = Field.MOMENT in asked or (bending and method.name != "superposition")
    moves = any(field in KINEMATIC for field in fields_needed(work, work.questions)) or not method.by_spans
    used = {
        Field.DEFLECTION: bending and moves,
        Field.MOMENT: moment,
        Field.SHEAR: Field.SHEAR in asked or method.constants > 2,
    }
    return [field for field, shown in used.items() if shown]


def state_conventions(work: Working, method: str, bending: bool, numbers_because: str | None) -> None:
    signs = _signs_used(work, method_called(method), bending)
    work.record(
        ConventionsStep(
            method=method,
            bending=bending,
            conversions=conversions(work, in_symbols=numbers_because is None),
            numbers_because=numbers_because,
            uses_x=any(q.action.form in ALONG_THE_BEAM for q in work.questions)
            or (method_called(method).constants > 0 and bool(signs)),
            signs=signs,
        )
    )
    if work.problem.style.theory:
        work.record(TheoryStep(method=method))
