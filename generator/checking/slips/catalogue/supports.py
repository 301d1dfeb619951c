"""The wrong supports, hinges or stiffness: the right answer for another beam."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from sympy import Expr, S

from ....loads.concentrated import PointLoad
from ....loads.load import Load
from ....model.units import RIGIDITY
from ....steps.notation import Name
from ..attempt import Attempt, Restraint
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, each_and_all, rules_of
from ..support_moments import BY_SPANS, spans_of
from .end_moments import balancing_lines_for
from .three_moments import METHOD, equation_lines_for

rule = rules_of("supports")


def _held_by(case: Case, restraints: Iterable[Restraint], hinges: Iterable[Expr] | None = None) -> Attempt:
    ordered = tuple(sorted(restraints, key=lambda restraint: case.number(restraint.at)))
    return case.changed(
        replace(case.beam, restraints=ordered, hinges=case.beam.hinges if hinges is None else (*hinges,))
    )


def _without(case: Case, gone: Iterable[Restraint]) -> list[Restraint]:
    return [restraint for restraint in case.beam.restraints if restraint not in gone]


def _added(case: Case, at: Expr, is_moment: bool) -> Restraint:
    return Restraint(Name("M" if is_moment else "R", case.structure.letters.get(at, ""), primes=2), at, is_moment)


@rule
def fixed_as_pin(case: Case) -> Iterator[Slip]:
    for walls in each_and_all(case.walls) if case.structure.degree else ():
        weight = 1.5 * CLASSIC if walls == case.walls else OCCASIONAL
        facts = {"places": [wall.at for wall in walls], "elastic": walls[0].elastic is not None}
        yield Slip(weight, _held_by(case, _without(case, walls)), facts)


@rule
def pin_as_fixed(case: Case) -> Iterator[Slip]:
    ends = (case.forces[0], case.forces[-1]) if case.forces[1:] else ()
    pins = [force for force in ends if not case.structure.reaction_at(force.at, True) and force.elastic is None]
    for chosen in each_and_all(pins):
        weight = RARE / 2 if chosen != pins else COMMON * 0.7 if len(case.forces) == 2 else RARE
        walls = [_added(case, pin.at, True) for pin in chosen]
        yield Slip(weight, _held_by(case, [*case.beam.restraints, *walls]), {"places": [pin.at for pin in chosen]})


@rule
def support_left_out(case: Case) -> Iterator[Slip]:
    for force in case.forces if case.structure.degree else ():
        gone = [restraint for restraint in case.beam.restraints if restraint.at == force.at]
        kept = _without(case, gone)
        if len(kept) >= 2 + len(case.beam.hinges):
            outer = force.at in case.span and len(case.forces) > 2
            yield Slip(RARE if outer or gone[1:] else COMMON * 1.3, _held_by(case, kept), {"at": force.at})


@rule
def cantilever_as_simple_span(case: Case) -> Iterator[Slip]:
    if case.wall and case.wall.at in (S.Zero, case.length):
        prop = _added(case, case.length - case.wall.at, False)
        yield Slip(OCCASIONAL, _held_by(case, [*case.forces, prop]), {"at": case.wall.at})


@rule
def continuity_ignored(case: Case) -> Iterator[Slip]:
    inner = [force.at for force in case.forces[1:-1] if force.at not in case.beam.hinges]
    for restraints in ([case.beam.restraints, case.forces] if case.walls else [case.forces]) if inner else []:
        hinges = inner if restraints is case.forces else [*case.beam.hinges, *inner]
        yield Slip(CLASSIC, _held_by(case, restraints, hinges), {"places": inner})


@rule
def spans_as_built_in(case: Case) -> Iterator[Slip]:
    """Fixed-end moments that are never balanced."""
    free = [force.at for force in case.forces if not case.structure.reaction_at(force.at, True)]
    inner = [at for at in free if at not in case.span]
    for places in (inner, free) if inner and not case.beam.hinges else ():
        walls = [_added(case, at, True) for at in places]
        yield Slip(OCCASIONAL, _held_by(case, [*case.beam.restraints, *walls]), {"places": places})


@rule
def hinge_ignored(case: Case) -> Iterator[Slip]:
    if case.beam.hinges:
        yield Slip(CLASSIC, _held_by(case, case.beam.restraints, ()), {"places": case.beam.hinges})


@rule
def hinge_force_not_passed_on(case: Case) -> Iterator[Slip]:
    """As if a support stood under the hinge."""
    for at in case.beam.hinges:
        if not case.structure.reaction_at(at, False):
            yield Slip(CLASSIC, _held_by(case, [*case.beam.restraints, _added(case, at, False)]), {"at": at})


@rule
def spring_as_rigid(case: Case) -> Iterator[Slip]:
    for springs in each_and_all([restraint for restraint in case.beam.restraints if restraint.elastic is not None]):
        rigid = [spring._replace(elastic=None) for spring in springs]
        yield Slip(CLASSIC, _held_by(case, [*_without(case, springs), *rigid]), {"places": [s.at for s in springs]})


def _by_spans(case: Case, slip: Slip) -> Slip:
    """With the line of the method that the file names, where that goes span by span."""
    if case.problem.method not in BY_SPANS or not (spans := spans_of(case)):
        return slip
    lines = equation_lines_for if case.problem.method == METHOD else balancing_lines_for
    return replace(slip, weight=slip.weight * spans.share(*BY_SPANS), lines=partial(lines, spans, slip.attempt.beam))


def _settled(case: Case, weight: float, factor: int) -> Iterator[Slip]:
    for sunk in each_and_all([force for force in case.forces if force.settlement != 0]):
        moved = [force._replace(settlement=factor * force.settlement) for force in sunk]
        attempt, places = _held_by(case, [*_without(case, sunk), *moved]), [force.at for force in sunk]
        yield _by_spans(case, Slip(weight, attempt, {"places": places}))


@rule
def settlement_ignored(case: Case) -> Iterator[Slip]:
    yield from _settled(case, CLASSIC, 0)


@rule
def settlement_reversed(case: Case) -> Iterator[Slip]:
    yield from _settled(case, CLASSIC, -1)


@rule
def supports_at_ends(case: Case) -> Iterator[Slip]:
    if case.forces[1:] and not case.walls and case.span != (S.Zero, case.length):
        first, *inner, last = case.forces
        moved = [first._replace(at=S.Zero), *inner, last._replace(at=case.length)]
        yield Slip(COMMON, _held_by(case, moved), {"start": first.at, "end": last.at})


def _with_rigidities(case: Case, rigidities: Iterable[Expr]) -> Attempt:
    sections = (section._replace(rigidity=size) for section, size in zip(case.beam.sections, rigidities, strict=True))
    return case.changed(replace(case.beam, sections=tuple(sections)))


@rule
def step_ignored(case: Case) -> Iterator[Slip]:
    """One stiffness, or their mean, for the whole beam."""
    sections = case.beam.sections
    # Where any one stiffness gives the claim, the reference makes the plainest line.
    sizes = sorted(dict.fromkeys(s.rigidity for s in sections), key=lambda size: size != case.beam.reference)
    if sizes[1:]:
        for size in (*sizes, sum(sizes, S.Zero) / len(sizes)):
            attempt = _with_rigidities(case, [size] * len(sections))
            weight = CLASSIC if size in sizes else OCCASIONAL * 1.5
            yield _by_spans(case, Slip(weight, attempt, {"rigidity": case.amount(size, RIGIDITY)}))


@rule
def stiffnesses_swapped(case: Case) -> Iterator[Slip]:
    """Each part with the other's stiffness, or M multiplied by the ratio that should divide it."""
    sizes = [section.rigidity for section in case.beam.sections]
    if len(distinct := list(dict.fromkeys(sizes))) == 2:
        for product in (distinct[0] * distinct[1], min(distinct, key=case.number) ** 2):
            yield Slip(OCCASIONAL * 1.5, _with_rigidities(case, [product / size for size in sizes]))


@rule
def whole_load_on_hinge(case: Case) -> Iterator[Slip]:
    """All the load of a suspended part is hung on its hinge, though its own support takes a share."""
    for at in case.beam.hinges if len(case.beam.hinges) == 1 and not case.structure.degree else ():
        for beyond in (True, False):
            side = [restraint for restraint in case.beam.restraints if case.before(at, restraint.at) == beyond]
            changes: dict[Load, list[Load]] = {}
            for load in case.beam.loads if len(side) == 1 else ():
                cuts = [load.start, *[at] * (case.before(load.start, at) and case.before(at, load.end)), load.end]
                for start, end in pairwise(cuts):
                    part = load.between(start, end, case.structure.algebra)
                    hung = [PointLoad(r.value, at) for r in case.writer.resultants(part) if not r.is_couple]
                    changes.setdefault(load, []).extend(
                        hung if case.before(at, (start + end) / 2) == beyond else [part]
                    )
            if changes:
                yield Slip(COMMON, case.with_loads(changes), {"at": at, "support": side[0].at})
