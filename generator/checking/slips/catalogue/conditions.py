"""Slips in the boundary conditions and the constants of integration."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from sympy import Expr, S

from ....model.quantities import Field
from ....model.units import LENGTH
from ....steps.notation import Name
from ..attempt import AssumedCondition, Attempt
from ..quick_solver import SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, each_and_all, rules_of

rule = rules_of("conditions", later=True, carried=True)


def _origins(case: Case) -> list[tuple[Attempt, float]]:
    return case.origins if case.bends else []


def _with_constants(attempt: Attempt, constants: Callable[[SolvedAttempt], Mapping[Name, float]]) -> Attempt:
    """The reactions stand, and a constant that is not given comes from the first condition that holds it."""

    def revision(solved: SolvedAttempt) -> dict[Name, float]:
        return {r.name: solved.values[r.name] for r in attempt.beam.restraints} | dict(constants(solved))

    return replace(attempt, revision=revision)


def _zeroed(attempt: Attempt, *names: Name, keeping: Name | None = None) -> Attempt:
    return _with_constants(
        attempt, lambda s: dict.fromkeys(names, 0.0) | ({keeping: s.values[keeping]} if keeping else {})
    )


def _swapped(attempt: Attempt, swaps: Mapping[int, AssumedCondition]) -> Attempt:
    return replace(attempt, conditions=tuple(swaps.get(n, old) for n, old in enumerate(attempt.conditions)))


@rule
def first_constant_dropped(case: Case) -> Iterator[Slip]:
    for attempt, share in _origins(case):
        first, second, *_ = attempt.constants
        facts = {"name": first, "at": case.length if attempt.mirrored else S.Zero}
        yield Slip(CLASSIC * share * 0.7, _zeroed(attempt, first), facts)
        yield Slip(CLASSIC * share * 0.3, _zeroed(attempt, first, keeping=second), facts)


@rule
def second_constant_dropped(case: Case) -> Iterator[Slip]:
    for attempt, share in _origins(case):
        first, second, *_ = attempt.constants
        facts = {"name": second, "at": case.length if attempt.mirrored else S.Zero}
        yield Slip(CLASSIC * 0.7 * share, _zeroed(attempt, second, keeping=first), facts)
        for conditions in (attempt.conditions, attempt.conditions[::-1]):
            yield Slip(COMMON * 0.7 * share, _zeroed(replace(attempt, conditions=conditions), second), facts)


@rule
def both_constants_dropped(case: Case) -> Iterator[Slip]:
    for attempt, share in _origins(case):
        origin = case.length if attempt.mirrored else S.Zero
        if not case.structure.reaction_at(origin, False):
            yield Slip(COMMON * 1.3 * share, _zeroed(attempt, *attempt.constants[:2]), {"at": origin})


def _first_constant_times(attempt: Attempt, factor: Expr) -> Attempt:
    first = attempt.constants[0]
    return _with_constants(attempt, lambda solved: {first: solved.values[first] * solved.numbers(factor)})


@rule
def constant_sign(case: Case) -> Iterator[Slip]:
    for attempt, share in _origins(case):
        yield Slip(COMMON * 0.8 * share, _first_constant_times(attempt, S.NegativeOne), {"name": attempt.constants[0]})


@rule
def constant_not_divided(case: Case) -> Iterator[Slip]:
    if case.bends and not case.walls:
        span = case.span[1] - case.span[0]
        facts = {"name": case.base.constants[0], "span": case.amount(span, LENGTH)}
        yield Slip(OCCASIONAL * 1.5, _first_constant_times(case.base, span), facts)


def _level_at(case: Case, weight: float, at: Expr) -> Iterator[Slip]:
    """In place of the condition at the far support."""
    for attempt, share in _origins(case) if len(case.forces) == 2 and not case.walls else ():
        far = 0 if attempt.mirrored else 1
        facts = {"at": at, "support": attempt.conditions[far].at}
        yield Slip(weight * share, _swapped(attempt, {far: AssumedCondition(Field.SLOPE, at)}), facts)


@rule
def zero_slope_at_midspan(case: Case) -> Iterator[Slip]:
    start, end = case.span
    yield from _level_at(case, 1.7 * CLASSIC, (start + end) / 2)
    if start + end != case.length:
        yield from _level_at(case, OCCASIONAL, case.length / 2)


@rule
def zero_slope_under_load(case: Case) -> Iterator[Slip]:
    inside = [
        load.at
        for load in case.point_loads
        if case.before(case.span[0], load.at) and case.before(load.at, case.span[1])
    ]
    for at in inside:
        yield from _level_at(case, COMMON / len(inside), at)


@rule
def zero_slope_at_pin(case: Case) -> Iterator[Slip]:
    """In place of the zero deflection there, or at the other support."""
    for index, condition in enumerate(case.base.conditions if case.bends else ()):
        if condition.field == Field.DEFLECTION and not case.structure.reaction_at(condition.at, True):
            level = AssumedCondition(Field.SLOPE, condition.at)
            weight = COMMON if case.structure.degree else OCCASIONAL * 0.7
            yield Slip(weight, _swapped(case.base, {index: level}), {"at": condition.at})
            if len(case.base.conditions) == 2 and condition.at != 0:
                yield Slip(OCCASIONAL * 0.7, _swapped(case.base, {1 - index: level}), {"at": condition.at})


@rule
def zero_deflection_at_free_end(case: Case) -> Iterator[Slip]:
    """The end of an overhang is taken for the support."""
    conditions = case.base.conditions
    ends = {0: S.Zero, len(conditions) - 1: case.length}
    moved = {n: end for n, end in ends.items() if conditions[n].at != end and conditions[n].field == Field.DEFLECTION}
    for chosen in map(dict, each_and_all(list(moved.items()))):
        if case.bends and not case.wall:
            attempt = _swapped(case.base, {n: AssumedCondition(Field.DEFLECTION, end) for n, end in chosen.items()})
            facts = {"ends": list(chosen.values()), "supports": [conditions[n].at for n in chosen]}
            yield Slip(CLASSIC if chosen == moved else COMMON * 0.7, attempt, facts)


@rule
def conditions_at_free_end(case: Case) -> Iterator[Slip]:
    """A cantilever held at the wrong end. Its deflection is then read where the wall is."""
    if case.wall and case.bends and case.wall.at in (S.Zero, case.length):
        tip, facts = case.length - case.wall.at, {"wall": case.wall.at, "tip": case.length - case.wall.at}
        level, held = AssumedCondition(Field.SLOPE, tip), AssumedCondition(Field.DEFLECTION, tip)
        both = _swapped(case.base, {0: held, 1: level})
        yield Slip(COMMON, both, facts)
        yield Slip(COMMON * 0.7, _swapped(case.base, {1: level}), facts)


@rule
def term_left_out_of_condition(case: Case) -> Iterator[Slip]:
    """The terms of one load, or all the brackets, are forgotten when the far support is put in."""
    conditions, loads = case.base.conditions, case.beam.loads
    bracketed = tuple(load for load in loads if load.start != 0)
    groups = dict.fromkeys(((load,) for load in loads), RARE * 1.5) | {bracketed: OCCASIONAL * 1.5}
    for without, weight in groups.items() if case.bends and case.plain and not case.wall else ():
        attempt = _swapped(case.base, {len(conditions) - 1: conditions[-1]._replace(without=without)})
        yield Slip(weight, attempt, {"loads": without, "at": conditions[-1].at})


@rule
def negative_bracket_in_condition(case: Case) -> Iterator[Slip]:
    """Brackets are kept at the left support, where they are negative, but not when the answer is worked out."""
    if case.bends and case.plain and case.base is case.truth:
        kept = case.writer.from_moment(case.base, (e._replace(start=S.Zero) for e in case.base.lines[Field.MOMENT]))
        attempt = replace(case.base, known=lambda numbers: numbers.solve(kept).values)
        yield Slip(OCCASIONAL * 1.5, attempt, {"at": case.base.conditions[0].at})


@rule
def spring_movement_reversed(case: Case) -> Iterator[Slip]:
    for index, condition in enumerate(case.base.conditions):
        if (spring := condition.restraint) and spring.elastic is not None:
            reversed_ = condition._replace(restraint=spring._replace(elastic=-spring.elastic))
            yield Slip(COMMON * 0.7, _swapped(case.base, {index: reversed_}), {"at": condition.at})
