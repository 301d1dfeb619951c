"""Slips in the last line, where a value is read from right equations."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from sympy import Expr, Rational, S

from ....mechanics.terms import Term
from ....model.quantities import Field, Form, Quantity, Side
from ....model.units import LENGTH, NUMBER
from ....steps.notation import Amount, Bracket
from ....working.term_notation import written
from ..attempt import Attempt, LineTerm
from ..quick_solver import NoAnswer, SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, answer_by, each_and_all, rules_of

rule = rules_of("readings", later=True)

FIELDS = (Field.SHEAR, Field.MOMENT, Field.SLOPE, Field.DEFLECTION)
MISREAD_BY = {Rational(1, 2): RARE * 1.5, Rational(-1, 2): RARE / 2, S.One: RARE / 2, S.NegativeOne: RARE / 2}


def _brackets(case: Case) -> Iterator[tuple[Quantity, Expr, LineTerm, bool]]:
    """For each value asked at a point, each bracket of its line, and whether that is positive there."""
    for question in case.values_asked(*FIELDS) if case.plain else ():
        at, field = question.at, question.field
        for entry in case.base.lines[field] if field and at is not None else ():
            if at is not None and entry.start != 0 and entry.term.wave is None and entry.start != at:
                yield question, at, entry, case.before(entry.start, at)


def _reread(
    case: Case,
    weight: float,
    question: Quantity,
    changes: Mapping[LineTerm, LineTerm | None],
    facts: Mapping[str, object],
) -> Slip:
    assert question.field is not None
    terms = (changes.get(entry, entry) for entry in case.base.lines[question.field])
    attempt = case.keeping_unknowns(case.base.with_line(question.field, filter(None, terms)))
    return Slip(weight, case.answering(question, partial(answer_by, attempt, question)), facts, shown=attempt)


def _bracket_facts(case: Case, question: Quantity, at: Expr, entry: LineTerm, reading: Expr) -> dict[str, object]:
    resolved = case.resolved
    sign = case.structure.sense if question.field in (Field.SLOPE, Field.DEFLECTION) else 1
    return {
        "used": [],
        "bracket": Bracket(entry.start, 1),
        "whole": lambda: written([entry.term.scaled(sign)]),
        "x": lambda: Amount(resolved(at), LENGTH),
        "reach": lambda: Amount(resolved(at - entry.start), NUMBER),
        "reading": lambda: Amount(resolved(reading), NUMBER),
    }


@rule
def negative_bracket_kept(case: Case) -> Iterator[Slip]:
    """One of them, or all."""
    negative: dict[Quantity, list[tuple[Expr, LineTerm]]] = {}
    for question, at, entry, positive in _brackets(case):
        if not positive:
            negative.setdefault(question, []).append((at, entry))
    for question, found in negative.items():
        for chosen in each_and_all(found):
            kept = {entry: entry._replace(start=S.Zero) for _, entry in chosen}
            at, entry = chosen[0]
            facts = _bracket_facts(case, question, at, entry, at - entry.start) | {"others": len(chosen) > 1}
            yield _reread(case, CLASSIC * 0.7 if chosen == found else OCCASIONAL, question, kept, facts)


@rule
def positive_bracket_dropped(case: Case) -> Iterator[Slip]:
    for question, at, entry, positive in _brackets(case):
        if positive:
            facts = _bracket_facts(case, question, at, entry, S.Zero)
            yield _reread(
                case, COMMON * (0.7 if question.field == Field.MOMENT else 0.4), question, {entry: None}, facts
            )


@rule
def bracket_misread(case: Case) -> Iterator[Slip]:
    for question, at, entry, positive in _brackets(case):
        reach = case.resolved(at - entry.start)
        for step, weight in MISREAD_BY.items() if positive and reach.is_number and entry.term.power else ():
            if case.number(reach + step) > 0:
                misread = entry.changed(entry.term._replace(at=entry.start - step))
                facts = _bracket_facts(case, question, at, entry, reach + step)
                yield _reread(case, weight, question, {entry: misread}, facts)


@rule
def whole_load_before_cut(case: Case) -> Iterator[Slip]:
    """All of a distributed load is counted, though the cut passes through it."""
    for question in case.values_asked(Field.SHEAR, Field.MOMENT):
        for load in case.spread if (at := question.at) is not None and question.field else ():
            if at is not None and question.field and case.before(load.start, at) and case.before(at, load.end):
                own = [entry for entry in case.base.lines[question.field] if entry.load == load]
                parts = case.writer.resultants(load)
                power = int(question.field == Field.MOMENT)
                forces = [LineTerm(Term(-part.value, part.at, power), S.Zero, load) for part in parts]
                if len(own) >= len(forces):
                    changes = dict.fromkeys(own) | dict(zip(own, forces, strict=False))
                    yield _reread(case, COMMON * 1.3, question, changes, {"load": load, "at": at})


def _instead(case: Case, weight: float, asked: Quantity, other: Quantity) -> Slip:
    attempt = case.answering(asked, lambda solved: solved.as_written(other))
    return Slip(weight, attempt, {"asked": asked, "other": other, "direct": asked in case.claimed})


@rule
def wrong_side_of_jump(case: Case) -> Iterator[Slip]:
    for question in case.values_asked(*FIELDS):
        if question.side:
            side: Side = "left" if question.side == "right" else "right"
            yield _instead(case, CLASSIC, question, replace(question, side=side))


@rule
def value_at_wrong_point(case: Case) -> Iterator[Slip]:
    structure = case.structure
    for question in case.values_asked(*FIELDS):
        if (at := question.at) is not None and (field := question.field):
            likely = (case.length - at, case.length / 2, *(load.at for load in case.point_loads))
            places = dict.fromkeys(structure.points, RARE) | dict.fromkeys(likely, COMMON * 0.8)
            for place, weight in places.items():
                sides: tuple[Side, Side] = ("left", "right")
                for side in {structure.side_shown(field, place, side) for side in sides} if place != at else ():
                    yield _instead(case, weight, question, Quantity("", Form.VALUE, field, place, side))
            yield _instead(case, RARE * 2, question, Quantity("", Form.MAX, field))
    for question in case.questions:
        for restraint in case.beam.restraints if len(case.forces) > 2 and question.form == Form.REACTION else ():
            if not restraint.is_moment:
                yield _instead(case, OCCASIONAL, question, replace(question, at=restraint.at))


@rule
def wrong_line_read(case: Case) -> Iterator[Slip]:
    """The slope for the deflection, or the shear for the moment: one integration too few, or too many."""
    pairs = {
        Field.DEFLECTION: (Field.SLOPE, OCCASIONAL * 1.5),
        Field.SLOPE: (Field.DEFLECTION, RARE),
        Field.MOMENT: (Field.SHEAR, RARE),
    }
    for question in case.values_asked(*pairs):
        if question.field:
            field, weight = pairs[question.field]
            other = replace(question, field=field, sense=None)
            attempt = case.answering(question, partial(_in_place_of, question, other))
            yield Slip(weight, attempt, {"asked": question, "other": other, "direct": question in case.claimed})


def _in_place_of(asked: Quantity, other: Quantity, solved: SolvedAttempt) -> float:
    return abs(solved.as_written(other)) * (1 if solved.as_written(asked) > 0 else -1)


@rule
def shear_for_reaction(case: Case) -> Iterator[Slip]:
    """At an inner support, the share of one side alone."""
    sides: tuple[Side, Side] = ("left", "right")
    for question in case.questions:
        if question.form == Form.REACTION and question.at not in (S.Zero, case.length):
            for side in sides:
                other = Quantity("", Form.VALUE, Field.SHEAR, question.at, side)
                attempt = case.answering(question, partial(_in_place_of, question, other))
                yield Slip(
                    OCCASIONAL * (2 if case.structure.degree else 0.5), attempt, {"at": question.at, "side": side}
                )


@rule
def reaction_for_shear(case: Case) -> Iterator[Slip]:
    for question in case.values_asked(Field.SHEAR):
        for force in case.forces if question.at is None else ():
            if force.at not in (S.Zero, case.length) or case.structure.applied(Field.SHEAR, force.at):
                other = Quantity("", Form.REACTION, at=force.at)
                yield Slip(COMMON, case.answering(question, partial(_in_place_of, question, other)), {"at": force.at})


def _first_stretch(case: Case, field: Field) -> dict[LineTerm, LineTerm | None]:
    first = min((e.start for e in case.base.lines[field] if e.start != 0), key=case.number, default=case.length)
    return {entry: None for entry in case.base.lines[field] if not case.before(entry.start, first)}


@rule
def equation_beyond_its_stretch(case: Case) -> Iterator[Slip]:
    """That of the first stretch is used further on: for a value, or to find where the slope or the shear is zero."""
    for question in case.questions if case.plain else ():
        if question.field in FIELDS and question.form in (Form.VALUE, Form.MAX, Form.MAX_POSITION):
            dropped = _first_stretch(case, question.field)
            # One bracket alone is `positive_bracket_dropped`.
            live = [entry for entry in dropped if question.at is None or case.before(entry.start, question.at)]
            if len(live) > (question.at is not None):
                slip = _reread(
                    case, COMMON, question, dropped, {"end": min((e.start for e in dropped), key=case.number)}
                )
                if question.at is None and slip.shown:
                    slip = replace(slip, attempt=case.answering(question, partial(_level_point, slip.shown, question)))
                yield slip


def _level_point(attempt: Attempt, question: Quantity, solved: SolvedAttempt) -> float:
    assert question.field is not None
    points = solved.numbers.solve(attempt).turning_points(question.field, 0, solved.length)[1:-1]
    if not points:
        raise NoAnswer
    return points[0][question.form == Form.MAX]


@rule
def load_beyond_cut_counted(case: Case) -> Iterator[Slip]:
    """With its distance from the cut as a positive lever arm."""
    for question, at, entry, positive in _brackets(case):
        if not positive and entry.load and not entry.closing and entry.term.power % 2:
            counted = LineTerm(entry.term.scaled(-1), S.Zero, entry.load)
            yield _reread(case, OCCASIONAL * 1.5, question, {entry: counted}, {"load": entry.load, "at": at})


@rule
def reciprocal(case: Case) -> Iterator[Slip]:
    """The curvature for the radius, or the flexibility for the stiffness."""
    for question in case.claimed:
        if question.form in (Form.RADIUS, Form.STIFFNESS):
            attempt = case.answering(question, partial(_inverted, question))
            yield Slip(CLASSIC, attempt, {"radius": question.form == Form.RADIUS})


def _inverted(question: Quantity, solved: SolvedAttempt) -> float:
    return 1 / solved.as_written(question)
