"""The lightest section of a family that meets the limits. It is a classroom choice, and no design to a code."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sympy import Expr, Rational, S

from ...loads.distributed import DistributedLoad
from ...mechanics.numeric import evaluate, number_at
from ...methods.registry import method_called
from ...model.beam import EI, symbol
from ...model.errors import refusal
from ...model.problem import LARGE_DEFLECTION, Limit, Problem
from ...model.quantities import ACTIONS, FIELD_DIMENSIONS, Field, Form, Side
from ...model.units import INCH, INERTIA, INTENSITY, MOMENT, NUMBER, RADIAN, RIGIDITY, SECTION_MODULUS, STRESS
from ...sections.catalogue import FAMILIES, Listing, RolledSection, listings_in
from ...steps.notation import Amount, Call, Line, Name, UnitName, line, over, times
from ...steps.step import Facts, RecordedStep, StepRole
from ...working.results import KINEMATIC, field_name, scaled_dimension
from ...working.section_units import SectionUnits
from ...working.working import Working
from ..answer import Worked
from ..dispatch import Asker
from ..sections.properties import beam_needs, show_rigidity, show_sections
from .allowances import allowance
from .limits import TOLERANCE, magnitude
from .readings import Reading

Solve = Callable[[Problem, Callable[[Asker], None] | None], Worked]
SECOND_MOMENT, OWN_WEIGHT = symbol("I"), symbol("w_own")
# So many sections are shown on each side of the one that is chosen.
RIVALS = 2


class SectionTrial(NamedTuple):
    """`shares` are of each limit that the section uses, and `unweighed` the same without its own weight."""

    listing: Listing
    section: RolledSection
    shares: list[float]
    unweighed: list[float]

    @property
    def passes(self) -> bool:
        return max(self.shares) <= 1 + float(TOLERANCE)


class SizingStep(RecordedStep, topic="design", role=StepRole.HEADING):
    limit: Limit
    weighed: bool


class NeededStep(RecordedStep, topic="design"):
    """The section modulus, or the second moment of area, that one limit requires."""

    limit: Limit
    allowance: Line | None
    result: Line
    units: Sequence[UnitName]
    factor: Amount | None


class SectionRow(Facts):
    """It `fails` the limit that it most exceeds, if any, perhaps only `by_weight` of its own."""

    name: str
    weight: str
    modulus: Amount
    inertia: Amount
    fails: Limit | None
    by_weight: bool


class ChoiceStep(RecordedStep, topic="design", role=StepRole.HEADING):
    """`staged` says that what is required has been worked out above. `units` are those of S and I."""

    rows: Sequence[SectionRow]
    name: str
    metric: bool
    units: Sequence[UnitName]
    staged: bool
    weighed: bool


def work_out_lightest(problem: Problem, solve: Solve) -> Worked:
    """With no own weight, one working finds what is required and goes on with the section chosen."""
    problem = _with_section(problem, _any_section(problem))
    trials = _trials(problem, _listings(problem))
    chosen = next((trial for trial in trials if trial.passes), None)
    if chosen is None:
        best = min(trials, key=lambda trial: max(trial.shares))
        text = problem.limits[best.shares.index(max(best.shares))].quantity.text
        cause = f"no {problem.lightest} section meets the limits: with {best.listing.name}, `{text}` is still too great"
        raise refusal(problem.place_of("limits"), f"{cause}; check the loads and the limits, or try another family")
    beam, problem = problem.beam, _with_section(problem, chosen.section)
    weighed, staged = beam.listed_weight or beam.density is not None, not any(s.yields for s in beam.supports)
    choice = _choice(problem, trials, chosen, staged, weighed)
    if staged and not weighed:
        return solve(_in_any_inertia(problem), partial(_size, choice, False))
    worked = solve(problem, None)
    log = worked.work.log
    start = 1 + next(index for index, step in enumerate(log.steps) if step.kind == "conventions")
    steps: list[RecordedStep] = [choice]
    if staged:
        unweighed = replace(problem, beam=replace(problem.beam, density=None, listed_weight=False), find=())
        first = solve(_in_any_inertia(unweighed), partial(_size, choice, True)).work
        kinds = [step.kind for step in first.log.steps]
        steps = first.log.steps = first.log.steps[kinds.index("conventions") + 1 : kinds.index(choice.kind) + 1]
        steps[:] = [step for step in steps if step.kind != "theory"]
        worked.work.trials.append(first)
    start += log.steps[start].kind == "theory"
    log.steps[start:start] = steps
    return worked


def shortfall(problem: Problem, listing: Listing) -> tuple[bool, Limit | None]:
    """Whether a section is one of the family, and the limit that it most exceeds, if any."""
    if listing not in _listings(problem):
        return False, None
    (trial,) = _trials(_with_section(problem, _any_section(problem)), [listing])
    return True, None if trial.passes else problem.limits[trial.shares.index(max(trial.shares))]


def _listings(problem: Problem) -> list[Listing]:
    return listings_in(problem.lightest or "", metric=problem.units.small_length != INCH)


def _any_section(problem: Problem) -> RolledSection:
    return _listings(problem)[0].section(problem.units)


def _with_section(problem: Problem, section: RolledSection) -> Problem:
    (segment,) = problem.beam.segments
    assert segment.modulus is not None
    segment = replace(segment, section=section, inertia=section.inertia, rigidity=segment.modulus * section.inertia)
    return replace(problem, beam=replace(problem.beam, segments=(segment,)), solve_for=None)


def _in_any_inertia(problem: Problem) -> Problem:
    """The working keeps EI as a symbol until the section is chosen."""
    (segment,) = problem.beam.segments
    assert segment.modulus is not None
    segment = replace(segment, inertia=SECOND_MOMENT, rigidity=segment.modulus * SECOND_MOMENT)
    dimensions = {**problem.dimensions, SECOND_MOMENT: INERTIA}
    return replace(
        problem, beam=replace(problem.beam, segments=(segment,)), solve_for=SECOND_MOMENT, dimensions=dimensions
    )


def _check_suited(problem: Problem) -> None:
    if problem.method == LARGE_DEFLECTION:
        raise refusal(problem.place_of("method"), "`lightest` rests on small deflections; use another method")
    for quantity in (limit.quantity for limit in problem.limits):
        if quantity.form not in (Form.VALUE, Form.MAX) or quantity.field not in (*ACTIONS, *KINEMATIC):
            mend = "limit only stresses, slopes and deflections"
            raise refusal(quantity.place, f"a section is not chosen by a limit on `{quantity.text}`; {mend}")
    for limit in (limit for limit in problem.limits if limit.bound == 0):
        raise refusal(limit.quantity.place, f"no section makes `{limit.quantity.text}` zero; give its limit a size")
    bends = any(limit.quantity.field in KINEMATIC for limit in problem.limits) or any(
        s.yields for s in problem.beam.supports
    )
    modulus = problem.beam.segments[0].modulus or S.One
    free = (
        problem.dimensions.keys() - problem.given.keys() - {SECOND_MOMENT} - (set() if bends else modulus.free_symbols)
    )
    if free:
        names = ", ".join(sorted(map(str, free)))
        raise refusal(problem.place_of("limits"), f"a section cannot be chosen without values for {names}; give them")


def _trials(problem: Problem, listings: Sequence[Listing]) -> list[SectionTrial]:
    """The lightest first, and of two that weigh the same the stronger. One silent solution serves for all."""
    _check_suited(problem)
    beam, (segment,) = problem.beam, problem.beam.segments
    weighed = beam.listed_weight or beam.density is not None
    loads = (*beam.loads, *[DistributedLoad(S.Zero, beam.length, OWN_WEIGHT, OWN_WEIGHT)] * weighed)
    segments = (replace(segment, rigidity=EI, modulus=None, inertia=None),)
    beam = replace(beam, loads=loads, segments=segments, density=None, listed_weight=False)
    dimensions = {**problem.dimensions, EI: RIGIDITY, OWN_WEIGHT: INTENSITY}
    method = method_called("macaulay")
    work = Working(replace(problem, beam=beam, dimensions=dimensions, find=()), method.constants)
    reactions, solver = method.start(work)
    reactions.find_reactions()
    readings = [Reading(solver, limit.quantity) for limit in problem.limits]
    typical = work.symbols.typical
    modulus = segment.modulus if segment.modulus is not None and segment.modulus.is_number else S.One

    def shares(section: RolledSection, weight: Expr) -> list[float]:
        sample = {**typical, EI: evaluate(modulus * section.inertia, {}), OWN_WEIGHT: evaluate(weight, {})}
        pairs = zip(readings, problem.limits, strict=True)
        return [reading.size(sample, section) / number_at(sample)(limit.bound) for reading, limit in pairs]

    trials: list[SectionTrial] = []
    for listing in sorted(listings, key=lambda listing: Rational(listing.weight)):
        passed = [trial.section.weight for trial in trials if trial.passes]
        section = listing.section(problem.units)
        if len(passed) > RIVALS and section.weight > passed[0]:
            break
        weight = section.weight if problem.beam.density is None else problem.beam.density * beam.gravity * section.area
        unweighed = shares(section, S.Zero)
        trials.append(SectionTrial(listing, section, shares(section, weight) if weighed else unweighed, unweighed))
    return sorted(trials, key=lambda trial: (trial.section.weight, max(trial.shares)))


def _choice(
    problem: Problem, trials: Sequence[SectionTrial], chosen: SectionTrial, staged: bool, weighed: bool
) -> ChoiceStep:
    """With the lighter sections that come nearest to passing, and the next that pass."""
    index, units = trials.index(chosen), SectionUnits(Working(problem))
    near = sorted(trials[:index], key=lambda trial: max(trial.shares))[:RIVALS]
    shown = [*near, chosen, *[trial for trial in trials[index + 1 :] if trial.passes][:RIVALS]]
    rows = [
        SectionRow(
            name=trial.listing.name,
            weight=trial.listing.weight,
            modulus=replace(units.amount(trial.section.section_modulus, SECTION_MODULUS), bare=True),
            inertia=replace(units.amount(trial.section.inertia, INERTIA), bare=True),
            fails=None if trial.passes else problem.limits[trial.shares.index(max(trial.shares))],
            by_weight=max(trial.unweighed) <= 1 + float(TOLERANCE),
        )
        for trial in trials
        if trial in shown
    ]
    return ChoiceStep(
        rows=rows,
        name=chosen.listing.name,
        metric=FAMILIES[chosen.listing.family].metric,
        units=[UnitName(units.unit(dimension)) for dimension in (SECTION_MODULUS, INERTIA)],
        staged=staged,
        weighed=weighed,
    )


def _size(choice: ChoiceStep, weighed: bool, asker: Asker) -> None:
    """Record what each limit requires, and the choice. Other limits are only checked."""
    work = asker.work
    for limit in work.problem.limits:
        quantity = limit.quantity
        if quantity.field in KINEMATIC or (quantity.field == Field.STRESS and quantity.fibre != "neutral axis"):
            work.record(SizingStep(limit=limit, weighed=weighed))
            work.record(_needed(asker, limit))
    work.record(choice)
    (segment,), needs = work.beam.segments, beam_needs(work)
    assert segment.section is not None
    work.symbols.fix(SECOND_MOMENT, segment.section.inertia)
    asker.answered.clear()
    show_sections(work, needs, [segment], designed=True)
    if needs.stiffness:
        show_rigidity(work)


def _carried(asker: Asker, limit: Limit) -> Expr:
    """The size of the moment behind a stress, or of EI times a slope or deflection. At a jump, the greater."""
    work, action = asker.work, limit.quantity.action
    assert action.field is not None
    if work.problem.actions:
        return magnitude(work, getattr(work.problem.actions, action.field))
    if action.at is None:
        formula = asker.peaks.greatest(action, final=False).formula or S.Zero
        return magnitude(work, work.tidy(formula * (work.stiffness if action.field in KINEMATIC else 1)))
    both = action.side is None and asker.values.jumps(action.field, action.at)
    sides: list[Side | None] = ["left", "right"] if both else [action.side]
    return max(magnitude(work, asker.values.carried(action.field, action.at, side)) for side in sides)


def _needed(asker: Asker, limit: Limit) -> NeededStep:
    work, field, units = asker.work, limit.quantity.field, SectionUnits(asker.work)
    assert field is not None
    carried, own = _carried(asker, limit), FIELD_DIMENSIONS[field]
    found = allowance(work, limit, own, RADIAN if own == NUMBER else units.unit(own))
    if field == Field.STRESS:
        dimension, names = MOMENT, over(Call("abs", Name("moment")), Name("stress", tag="allow"))
        name, needed, below = "S", units.amount(carried / limit.bound, SECTION_MODULUS), units.bare(limit.bound, STRESS)
    else:
        modulus, letter = work.beam.segments[0].modulus or S.One, field_name(work, field).letter
        dimension = scaled_dimension(field)
        names = over(Call("abs", times(work.stiffness, Name(letter))), times(Name("E"), Name(letter, tag="allow")))
        name, needed = "I", units.amount(carried / (modulus * limit.bound), INERTIA)
        below = times(units.bare(modulus, STRESS), units.bare(limit.bound, own))
    result = line(Name(name, tag="req"), names, over(units.brought(carried, dimension), below), needed)
    return NeededStep(limit=limit, allowance=found, result=result, units=units.names, factor=units.factor(dimension))
