"""Slips over where a maximum, or a point of contraflexure, lies."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from sympy import Expr, S

from ....model.quantities import CROSSINGS, Field, Form, Quantity, Sense
from ....model.units import LENGTH
from ....steps.notation import Amount
from ..attempt import Attempt
from ..quick_solver import NoAnswer, SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, rules_of

rule = rules_of("maxima", later=True)

Place = Callable[[SolvedAttempt], float]
SENSES: dict[Field | None, tuple[Sense, Sense]] = {
    Field.MOMENT: ("sagging", "hogging"),
    Field.DEFLECTION: ("downward", "upward"),
}


def _maxima(case: Case, *fields: Field) -> list[Quantity]:
    asked = filter(None, map(_maximum_behind, case.questions))
    return list(dict.fromkeys(maximum for maximum in asked if not fields or maximum.field in fields))


def _maximum_behind(question: Quantity) -> Quantity | None:
    """A point of zero shear is sought as the place of the greatest moment."""
    if question.form == Form.ZERO_SHEAR:
        return replace(question, form=Form.MAX, field=Field.MOMENT)
    return replace(question, form=Form.MAX) if question.form in (Form.MAX, Form.MAX_POSITION) else None


def taken_at(attempt: Attempt, maximum: Quantity, place: Place) -> Attempt:
    """With a maximum taken at some place, on the greater side if the field jumps there."""

    def shortcut(solved: SolvedAttempt, asked: Quantity) -> float | None:
        if _maximum_behind(asked) != maximum:
            return attempt.shortcut(solved, asked) if attempt.shortcut else None
        assert maximum.field is not None
        x = place(solved)
        if not 0 <= x <= solved.length:
            raise NoAnswer
        sides = (solved.value(maximum.field, x, "left"), solved.value(maximum.field, x, "right"))
        return max(sides, key=abs) if asked.form == Form.MAX else x

    return replace(attempt, shortcut=shortcut)


def _length(case: Case, x: float) -> Amount | None:
    at = case.position(x)
    return None if at is None else Amount(case.resolved(at), LENGTH, final=True, decimal=True)


def _facts(case: Case, maximum: Quantity, at: Expr | None = None) -> dict[str, object]:
    """`direct` is whether the maximum itself is claimed, and not its place or a stress."""
    other = None if at is None else Quantity("", Form.VALUE, maximum.field, at)
    true = partial(_length, case, case.solved.peak(maximum)[0])
    return {"asked": maximum, "other": other, "direct": maximum in case.claimed, "peak": true}


def _at(case: Case, weight: float, maximum: Quantity, at: Expr) -> Slip:
    return Slip(weight, taken_at(case.base, maximum, lambda solved: solved.numbers(at)), _facts(case, maximum, at))


@rule
def maximum_at_midspan(case: Case) -> Iterator[Slip]:
    middles = {(a.at + b.at) / 2: CLASSIC for a, b in zip(case.forces, case.forces[1:], strict=False)}
    middles.setdefault(case.length / 2, OCCASIONAL if case.forces[1:] else RARE)
    for maximum in _maxima(case, Field.MOMENT, Field.DEFLECTION):
        yield from (_at(case, weight, maximum, at) for at, weight in middles.items())


@rule
def maximum_under_load(case: Case) -> Iterator[Slip]:
    """Under a point load, or at the middle or the centroid of a distributed one."""
    places = {part.at: COMMON * 0.7 for load in case.spread for part in case.writer.resultants(load)}
    places |= {load.at: CLASSIC * len(case.point_loads) ** -0.5 for load in case.point_loads}
    for maximum in _maxima(case, Field.MOMENT, Field.DEFLECTION):
        yield from (_at(case, weight, maximum, at) for at, weight in places.items())


@rule
def maximum_at_key_point(case: Case) -> Iterator[Slip]:
    """At a support, an end, or the edge of a load, with no search between them."""
    for maximum in _maxima(case):
        for at in case.structure.points:
            likely = at in (S.Zero, case.length) or case.structure.reaction_at(at, False)
            yield _at(case, COMMON * 0.7 if likely else OCCASIONAL, maximum, at)


@rule
def lesser_peak(case: Case) -> Iterator[Slip]:
    """The greatest sagging moment where the hogging is greater, and the like."""
    for maximum in _maxima(case):
        for sense in SENSES.get(maximum.field, ()):
            other = replace(maximum, sense=sense)
            attempt = taken_at(case.base, maximum, partial(_place_of, other))
            yield Slip(CLASSIC, attempt, _facts(case, maximum) | {"other": other})
        if maximum.field == Field.SHEAR:
            yield Slip(COMMON, case.answering(maximum, _other_shear), _facts(case, maximum))


def _place_of(maximum: Quantity, solved: SolvedAttempt) -> float:
    x, value = solved.peak(maximum)
    if abs(value) < 1e-9 * abs(solved.peak(replace(maximum, sense=None))[1]):
        raise NoAnswer
    return x


def _other_shear(solved: SolvedAttempt) -> float:
    values = [value for _, value in solved.turning_points(Field.SHEAR, 0, solved.length)]
    return min(min(values), max(values), key=abs)


@rule
def deflection_at_greatest_moment(case: Case) -> Iterator[Slip]:
    for maximum in _maxima(case, Field.DEFLECTION):
        for moment in (Quantity("", Form.MAX, Field.MOMENT), Quantity("", Form.MAX, Field.MOMENT, sense="sagging")):
            yield Slip(COMMON / 2, taken_at(case.base, maximum, partial(_place_of, moment)), _facts(case, maximum))


@rule
def zero_shear_misplaced(case: Case) -> Iterator[Slip]:
    """x = R/w, whatever else acts; or the distance into a load taken as the distance from the end."""
    for maximum in _maxima(case, Field.MOMENT) if case.forces else ():
        for load in (load for load in case.spread if load.uniform):
            places = {
                partial(_reaction_over, case, load.first, S.Zero): COMMON,
                partial(_reaction_over, case, load.first, load.start): OCCASIONAL,
                partial(_distance_past, maximum, load.start): COMMON,
            }
            for place, weight in places.items():
                yield Slip(weight, taken_at(case.base, maximum, place), _facts(case, maximum) | {"load": load})


def _reaction_over(case: Case, intensity: Expr, start: Expr, solved: SolvedAttempt) -> float:
    return solved.numbers(start) + solved.values[case.forces[0].name] / solved.numbers(intensity)


def _distance_past(maximum: Quantity, start: Expr, solved: SolvedAttempt) -> float:
    return solved.peak(maximum)[0] - solved.numbers(start)


@rule
def separate_maxima_added(case: Case) -> Iterator[Slip]:
    loads = case.beam.loads
    for maximum in _maxima(case, Field.MOMENT, Field.DEFLECTION) if 1 < len(loads) <= 4 else ():
        alone = [case.changed(replace(case.beam, loads=(load,))) for load in loads]
        yield Slip(COMMON, case.answering(maximum, partial(_sum_of_peaks, alone, maximum)), {"asked": maximum})


def _sum_of_peaks(attempts: list[Attempt], maximum: Quantity, solved: SolvedAttempt) -> float:
    return sum(solved.numbers.solve(attempt).peak(maximum)[1] for attempt in attempts)


def _positions(case: Case) -> list[Quantity]:
    return [question for question in case.questions if question.form in (Form.MAX_POSITION, *CROSSINGS)]


def _remeasured(case: Case, question: Quantity, measure: Callable[[SolvedAttempt, float], float]) -> Iterator[Attempt]:
    if question.form == Form.MAX_POSITION:
        yield case.answering(question, lambda solved: measure(solved, solved.as_written(question)))
        return
    field = CROSSINGS[question.form]
    for index in range(len(case.solved.zeros(field))):
        yield case.answering(question, partial(_remeasured_zero, measure, field, index))


def _remeasured_zero(
    measure: Callable[[SolvedAttempt, float], float], field: Field, index: int, solved: SolvedAttempt
) -> float:
    return measure(solved, _zero(field, index, solved))


def _zero(field: Field, index: int, solved: SolvedAttempt) -> float:
    if index >= len(zeros := solved.zeros(field)):
        raise NoAnswer
    return zeros[index]


@rule
def position_from_right_end(case: Case) -> Iterator[Slip]:
    for question in _positions(case):
        yield from (Slip(CLASSIC, attempt) for attempt in _remeasured(case, question, lambda s, x: s.length - x))


@rule
def position_from_inner_point(case: Case) -> Iterator[Slip]:
    for question in _positions(case):
        for at in case.structure.points[1:-1]:
            weight = COMMON if case.structure.reaction_at(at, False) else OCCASIONAL
            yield from (Slip(weight, a, {"at": at}) for a in _remeasured(case, question, partial(_less, at)))


def _less(at: Expr, solved: SolvedAttempt, x: float) -> float:
    return x - solved.numbers(at)


@rule
def zero_shear_for_contraflexure(case: Case) -> Iterator[Slip]:
    for question in _positions(case):
        if question.form == Form.CONTRAFLEXURE:
            for index in range(len(case.solved.zeros(Field.SHEAR))):
                yield Slip(CLASSIC, case.answering(question, partial(_zero, Field.SHEAR, index)))


@rule
def contraflexure_for_maximum(case: Case) -> Iterator[Slip]:
    for maximum in _maxima(case, Field.MOMENT, Field.DEFLECTION):
        for index in range(len(case.solved.zeros(Field.MOMENT))):
            attempt = taken_at(case.base, maximum, partial(_zero, Field.MOMENT, index))
            yield Slip(OCCASIONAL, attempt, _facts(case, maximum))
