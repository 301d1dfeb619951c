"""Slips in finding the redundants of an indeterminate beam, and in going on from them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sympy import Rational, S

from ....model.quantities import Field, Form, Quantity
from ....steps.notation import Multiple, Name, Value, line, total
from ..attempt import Attempt, Restraint
from ..quick_solver import Numbers, SolvedAttempt
from ..rules import COMMON, OCCASIONAL, Case, LinePair, Slip, figure, rules_of
from ..support_moments import BY_SPANS, ContinuousSpans, Figures, spans_of

rule = rules_of("redundants")


def _prop(case: Case) -> Restraint | None:
    """The one redundant that most would choose: the prop of a cantilever, or the middle of three supports."""
    if case.structure.degree != 1 or case.beam.hinges:
        return None
    props = [force for force in case.forces if not case.structure.reaction_at(force.at, True)]
    return props[len(props) // 2] if len(props) in (1, 3) else None


def _released(case: Case, prop: Restraint) -> Attempt:
    return case.changed(replace(case.beam, restraints=tuple(r for r in case.beam.restraints if r != prop)))


def _scaled(name: Name, factor: float, solved: SolvedAttempt) -> dict[Name, float]:
    return {name: solved.values[name] * factor}


@rule
def compatibility_with_wrong_formula(case: Case) -> Iterator[Slip]:
    """1/3 and 1/8 exchanged, the 5 of 5/384 lost, or one span put for the whole released length."""
    if (prop := _prop(case)) and case.spread:
        factors = (Rational(8, 3), Rational(64, 9)) if case.walls else (Rational(1, 5), Rational(8), Rational(1, 2))
        for factor in factors:
            attempt = replace(case.truth, revision=partial(_scaled, prop.name, float(factor)))
            yield Slip(OCCASIONAL * 1.5, attempt, {"name": prop.name, "at": prop.at, "factor": Value(factor, True)})


@rule
def compatibility_at_wrong_point(case: Case) -> Iterator[Slip]:
    """The released beam's deflection under a load, at its tip or at its middle, in place of that at the prop."""
    if prop := _prop(case):
        released = _released(case, prop)
        for at in {*(load.end for load in case.beam.loads), case.length, case.length / 2} - {prop.at}:
            weight = COMMON if any(load.end == at for load in case.beam.loads) else OCCASIONAL
            revision = partial(_in_proportion, released, prop, Quantity("", Form.VALUE, Field.DEFLECTION, at))
            yield Slip(weight, replace(case.truth, revision=revision), {"at": at, "prop": prop.at})


def _in_proportion(released: Attempt, prop: Restraint, used: Quantity, solved: SolvedAttempt) -> dict[Name, float]:
    free = solved.numbers.solve(released)
    return _scaled(prop.name, free.read(used) / free.read(replace(used, at=prop.at)), solved)


def _simple_spans(case: Case) -> Attempt | None:
    if not case.structure.degree or case.beam.hinges or len(case.forces) < 2:
        return None
    hinges = tuple(force.at for force in case.forces[1:-1])
    return case.changed(replace(case.beam, restraints=tuple(case.forces), hinges=hinges))


def _support_moments_times(case: Case, simple: Attempt, factor: int, numbers: Numbers) -> dict[Name, float]:
    true, free = numbers.solve(case.truth).values, numbers.solve(simple).values
    names = (restraint.name for restraint in case.beam.restraints)
    return {name: free.get(name, 0) + factor * (true[name] - free.get(name, 0)) for name in names}


def _shear_error(spans: ContinuousSpans, factor: int, n: int, numbers: Numbers) -> float:
    """In the upward force on a numbered end, if the M/L of the end moments is taken so many times."""
    figures = spans.figures(numbers)
    return (factor - 1) * (figures[n ^ 1].moment - figures[n].moment) / figures[n].length


def _from_right_moments(spans: ContinuousSpans, factor: int, solved: SolvedAttempt, asked: Quantity) -> float | None:
    """The support moments are right, and each span is worked from its left end with the wrong force there."""
    numbers = solved.numbers
    if asked.form == Form.REACTION:
        errors = (_shear_error(spans, factor, n, numbers) for n, end in enumerate(spans.ends) if end.at == asked.at)
        return solved.as_written(asked) + sum(errors)
    if asked.field not in (Field.SHEAR, Field.MOMENT) or asked.form not in (Form.VALUE, Form.MAX):
        return None
    x, gap = solved.place(asked), 1e-7 * solved.length
    for index, span in enumerate(spans.spans):
        start, end, error = numbers(span.start), numbers(span.end), _shear_error(spans, factor, 2 * index, numbers)
        if asked.field == Field.SHEAR and asked.form == Form.VALUE and start < solved.reach(x, asked.side) < end:
            return solved.as_written(asked) + error
        if asked.field == Field.MOMENT and start + gap < x < end - gap:
            if asked.form == Form.VALUE:
                return solved.as_written(asked) + error * (x - start)
            tilted = spans.attempt(partial(_tilted, index, error))
            return numbers.solve(tilted).peak(replace(asked, sense=asked.sense or "sagging"), (start, end))[1]
    return None


def _tilted(index: int, error: float, figures: Figures) -> list[float]:
    """The end moments that would give one span that error in its shear force."""
    return [end.moment + error * end.length * (n == 2 * index + 1) for n, end in enumerate(figures)]


def _reaction_lines(spans: ContinuousSpans, factor: int) -> LinePair:
    case = spans.case
    claimed = [q.at for q in case.questions if q.form == Form.REACTION]
    for force in sorted(case.forces, key=lambda force: force.at not in claimed) if spans.in_numbers else ():
        parts = [_shear_error(spans, 2, n, case.number) for n, end in enumerate(spans.ends) if end.at == force.at]
        true = case.solved.values[force.name]
        if parts := [part for part in parts if abs(part) > 1e-9 * abs(true)]:
            simple = figure(true - sum(parts))
            wrong, right = (total([simple, *(figure(k * part) for part in parts if k)]) for k in (factor, 1))
            return line(Multiple(S.One, force.name), wrong), line(force.name, right)
    return None, None


def _correction_times(spans: ContinuousSpans, factor: int) -> Slip:
    attempt = replace(spans.case.truth, shortcut=partial(_from_right_moments, spans, factor))
    return Slip(COMMON * (1 + spans.share(*BY_SPANS)), attempt, {}, partial(_reaction_lines, spans, factor))


@rule
def support_moment_shear_reversed(case: Case) -> Iterator[Slip]:
    """The M/L that the support moments add to the simple-span reactions has the wrong sign."""
    if spans := spans_of(case):
        yield _correction_times(spans, -1)
    if simple := _simple_spans(case):
        attempt = replace(case.truth, known=partial(_support_moments_times, case, simple, -1))
        yield Slip(OCCASIONAL if spans else COMMON, attempt)


@rule
def support_moment_shear_left_out(case: Case) -> Iterator[Slip]:
    """The support moments are found, and the reactions are still those of simple spans."""
    if spans := spans_of(case):
        yield _correction_times(spans, 0)


@rule
def simple_span_moment_at_support(case: Case) -> Iterator[Slip]:
    """The peak of the free moment diagram is taken for the moment over a support."""
    simple, held = _simple_spans(case), {restraint.at for restraint in case.beam.restraints}
    for question in case.questions if simple else ():
        over_support = question.form == Form.VALUE and question.field == Field.MOMENT and question.at in held
        if simple and (over_support or question.form == Form.REACTION_MOMENT):
            answer = partial(_free_peak, simple, question)
            yield Slip(COMMON * 0.7, case.answering(question, answer), {"at": question.at})


def _free_peak(simple: Attempt, question: Quantity, solved: SolvedAttempt) -> float:
    size = abs(solved.numbers.solve(simple).read(Quantity("", Form.MAX, Field.MOMENT)))
    return size if solved.as_written(question) > 0 else -size


@rule
def redundant_left_out_of_answer(case: Case) -> Iterator[Slip]:
    """The redundant is found, but its effect is not added to that of the loads, or is added with the wrong sign."""
    if prop := _prop(case):
        released = _released(case, prop)
        for question in case.questions:
            if question.form in (Form.VALUE, Form.REACTION, Form.REACTION_MOMENT) and question.at != prop.at:
                for weight, sign in ((OCCASIONAL * 1.5, 0), (OCCASIONAL * 1.5, -1)):
                    attempt = case.answering(question, partial(_with_redundant, released, question, sign))
                    yield Slip(weight, attempt, {"name": prop.name, "at": prop.at, "reverse": bool(sign)})


def _with_redundant(released: Attempt, question: Quantity, sign: int, solved: SolvedAttempt) -> float:
    free = solved.numbers.solve(released).read(question)
    return free + sign * (solved.as_written(question) - free)
