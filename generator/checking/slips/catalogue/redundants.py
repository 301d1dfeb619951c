"""Slips in finding the redundants of an indeterminate beam, and in going on from them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sympy import Rational

from ....model.quantities import Field, Form, Quantity
from ....steps.notation import Name, Value
from ..attempt import Attempt, Restraint
from ..quick_solver import Numbers, SolvedAttempt
from ..rules import COMMON, OCCASIONAL, Case, Slip, rules_of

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


@rule
def support_moment_shear_reversed(case: Case) -> Iterator[Slip]:
    """The M/L that the support moments add to the simple-span reactions has the wrong sign."""
    if simple := _simple_spans(case):
        yield Slip(COMMON, replace(case.truth, known=partial(_support_moments_times, case, simple, -1)))


@rule
def three_moment_factor(case: Case) -> Iterator[Slip]:
    """The 2 of 2M(L1 + L2) is lost."""
    if len(case.forces) == 3 and not case.walls and (simple := _simple_spans(case)):
        yield Slip(COMMON, replace(case.truth, known=partial(_support_moments_times, case, simple, 2)))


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
