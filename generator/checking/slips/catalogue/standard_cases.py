"""Slips with the table of standard cases, and in adding cases together."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple, cast

from sympy import Expr, Mul, Rational, S, Symbol

from ....loads.load import Load
from ....model.beam import EI, symbol
from ....model.quantities import Field, Form, Quantity
from ....model.units import LENGTH
from ....steps.notation import Line, Node, Operand, Value, group, line, over, raised, times
from ....working.results import field_name
from ..attempt import Attempt
from ..quick_solver import NoAnswer, SolvedAttempt
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, LinePair, Slip, each_and_all, rules_of

rule = rules_of("standard_cases")

MOST_LOADS = 3
SIZES = {"point": symbol("P"), "uniform": symbol("w"), "couple": symbol("M")}
SPAN = symbol("L")
FIELDS = (Field.MOMENT, Field.SLOPE, Field.DEFLECTION)
# The greatest moment, slope and deflection, as multiples of the load times a power of the span.
TABLE: dict[tuple[str, str], tuple[str | None, ...]] = {
    ("cantilever", "point"): ("1", "1/2", "1/3"),
    ("cantilever", "uniform"): ("1/2", "1/6", "1/8"),
    ("cantilever", "couple"): (None, "1", "1/2"),
    ("simple", "point"): ("1/4", "1/16", "1/48"),
    ("simple", "uniform"): ("1/8", "1/24", "5/384"),
    ("built-in", "point"): ("1/8", None, "1/192"),
    ("built-in", "uniform"): ("1/12", None, "1/384"),
    ("propped", "point"): ("3/16", "1/32", "7/768"),
    ("propped", "uniform"): ("1/8", "1/48", "1/185"),
}
# How readily the formulas for the second kind of beam are used for the first.
CONFUSED = {
    ("simple", "cantilever"): CLASSIC * 0.7,
    ("cantilever", "simple"): CLASSIC * 0.7,
    ("simple", "built-in"): OCCASIONAL,
    ("built-in", "simple"): COMMON,
    ("propped", "simple"): OCCASIONAL * 1.5,
    ("propped", "built-in"): COMMON * 0.7,
    ("built-in", "propped"): OCCASIONAL,
    ("built-in", "cantilever"): OCCASIONAL,
    ("propped", "cantilever"): OCCASIONAL,
}


def _formula(beam: str, kind: str, field: Field) -> Expr | None:
    factor = TABLE.get((beam, kind), (None,) * 3)[FIELDS.index(field)]
    power = FIELDS.index(field) + {"couple": 0, "point": 1, "uniform": 2}.get(kind, 0)
    if factor is None:
        return None
    return cast(Expr, Rational(factor) * SIZES[kind] * SPAN**power / (1 if field == Field.MOMENT else EI))


class Lookup(NamedTuple):
    """A formula of the table, and what is put into it for one load."""

    load: Load
    formula: Expr
    size: Expr
    span: Expr

    def values(self, case: Case) -> dict[Symbol, Expr]:
        sizes = dict.fromkeys(SIZES.values(), case.size(self.size))
        return sizes | {SPAN: self.span, EI: case.beam.sections[0].rigidity}


@dataclass(frozen=True)
class TableUse:
    """A question that the table might be thought to answer, on a `beam` of one of its kinds."""

    case: Case
    question: Quantity
    field: Field
    beam: str

    @property
    def span(self) -> Expr:
        return cast(Expr, self.case.span[1] - self.case.span[0])

    @property
    def loads(self) -> list[Load]:
        return [load for load in self.case.beam.loads if load.kind in SIZES]

    def is_standard(self, load: Load) -> bool:
        case, (start, end) = self.case, self.case.span
        place = case.length - case.wall.at if case.wall else (start + end) / 2
        return (load.start, load.end) == ((start, end) if load.kind == "uniform" else (place, place))

    def slip(self, weight: float, lookups: list[Lookup], **facts: object) -> Slip:
        case = self.case
        rest = case.with_loads({lookup.load: () for lookup in lookups})
        alone = [case.changed(replace(case.beam, loads=(lookup.load,))) for lookup in lookups]
        sizes = [lookup.formula.xreplace(lookup.values(case)) for lookup in lookups]

        def answer(solved: SolvedAttempt) -> float:
            share = partial(self._share, solved)
            signed = (math.copysign(solved.numbers(size), share(part)) for size, part in zip(sizes, alone, strict=True))
            return share(rest) + sum(signed)

        weight *= (1 if len(lookups) == len(case.beam.loads) else 0.5) * (
            1 if all(self.is_standard(x.load) for x in lookups) else 0.5
        )
        facts |= {"loads": [lookup.load for lookup in lookups], "supports": self.beam}
        return Slip(weight, case.answering(self.question, answer), facts, partial(self._lines, lookups[0]))

    def _share(self, solved: SolvedAttempt, attempt: Attempt) -> float:
        """What some of the loads give, at the place of the whole answer."""
        part = solved.numbers.solve(attempt)
        if self.question.at is not None:
            return part.as_written(self.question)
        return part.value(self.field, solved.place(self.question))

    def _lines(self, lookup: Lookup) -> LinePair:
        """For a single load, with the right formula if the table has one that gives the answer."""
        case, load = self.case, lookup.load
        if case.beam.loads[1:]:
            return None, None
        if (formula := _formula(self.beam, load.kind, self.field)) is not None:
            true = Lookup(load, formula, load.size, self.span)
            if math.isclose(case.number(formula.xreplace(true.values(case))), abs(case.solved.read(self.question))):
                return self._line(lookup), self._line(true)
        return self._line(lookup), None

    def _line(self, lookup: Lookup) -> Line:
        structure = self.case.structure
        values = {name: self.case.resolved(size) for name, size in lookup.values(self.case).items()}
        name = field_name(structure, self.field)
        if not values[SPAN].is_number or not values[symbol("P")].is_number:
            return line(name, Value(lookup.formula.xreplace(values), quoted=True))
        factor, rest = lookup.formula.as_coeff_Mul()
        powers = rest.as_powers_dict()
        load = next(size for size in SIZES.values() if powers[size])

        def written(of: Callable[[Symbol], Operand]) -> Node:
            above = times(factor.as_numer_denom()[0], of(load), raised(of(SPAN), powers[SPAN]))
            return over(above, times(factor.as_numer_denom()[1], of(EI) if powers[EI] else 1))

        return line(name, written(lambda letter: letter), written(lambda letter: group(values[letter])))


def _uses(case: Case) -> Iterator[TableUse]:
    kinds = {(1, 1): "cantilever", (2, 0): "simple", (2, 1): "propped", (2, 2): "built-in"}
    beam = kinds.get((len(case.forces), len(case.walls)))
    if beam is None or not case.plain or len(case.beam.loads) > MOST_LOADS:
        return
    places = {S.Zero, case.length, *case.span, (case.span[0] + case.span[1]) / 2, *(p.at for p in case.point_loads)}
    for question in case.questions:
        if question.form == Form.REACTION_MOMENT:
            yield TableUse(case, question, Field.MOMENT, beam)
        elif question.field in FIELDS and (question.form == Form.MAX or question.at in places):
            yield TableUse(case, question, question.field, beam)


@rule
def case_for_other_supports(case: Case) -> Iterator[Slip]:
    for use in _uses(case):
        for (beam, other), weight in CONFUSED.items():
            formulas = ((load, _formula(other, load.kind, use.field)) for load in use.loads if beam == use.beam)
            lookups = [Lookup(load, formula, load.size, use.span) for load, formula in formulas if formula is not None]
            for chosen in each_and_all(lookups):
                yield use.slip(weight, chosen, other=other)


@rule
def case_for_other_load(case: Case) -> Iterator[Slip]:
    """A point load's formula for a uniform load, or the reverse: with the whole load, or with the number as given."""
    for use in _uses(case):
        for load in use.loads:
            other = "uniform" if load.kind == "point" else "point"
            if (formula := _formula(use.beam, other, use.field)) is not None:
                whole = load.size / use.span if load.kind == "point" else load.size * (load.end - load.start)
                for size, weight in ((whole, COMMON * 0.7), (load.size, OCCASIONAL * 1.5)):
                    if size != 0:
                        yield use.slip(weight, [Lookup(load, formula, size, use.span)], other=other)


@rule
def case_for_whole_span(case: Case) -> Iterator[Slip]:
    """The formula of a central, end or full-length load, for one that is not so placed."""
    for use in _uses(case):
        for load in use.loads:
            formula, length = _formula(use.beam, load.kind, use.field), load.end - load.start
            if formula is not None and not use.is_standard(load):
                yield use.slip(COMMON, [Lookup(load, formula, load.size, use.span)])
                if load.kind == "uniform":
                    yield use.slip(COMMON, [Lookup(load, formula, load.size, length)])
                    yield use.slip(OCCASIONAL, [Lookup(load, formula, load.size * length / use.span, use.span)])


def _own_formulas(case: Case) -> Iterator[tuple[TableUse, Lookup]]:
    for use in _uses(case):
        for load in filter(use.is_standard, use.loads):
            if (formula := _formula(use.beam, load.kind, use.field)) is not None:
                yield use, Lookup(load, formula, load.size, use.span)


@rule
def formula_with_wrong_power(case: Case) -> Iterator[Slip]:
    for use, lookup in _own_formulas(case):
        for power, weight in ((-1, COMMON), (1, OCCASIONAL)):
            yield use.slip(weight, [lookup._replace(formula=lookup.formula * SPAN**power)])


@rule
def formula_with_wrong_factor(case: Case) -> Iterator[Slip]:
    """The 5 of 5/384 lost, the factor of the slope used for the deflection, or the wall's moment for midspan."""
    for use, lookup in _own_formulas(case):
        factor, rest = lookup.formula.as_coeff_Mul()
        others = {
            Rational(other): RARE * 2
            for other in TABLE[use.beam, lookup.load.kind][1:]
            if other and use.field != Field.MOMENT
        }
        others |= {factor / 5: COMMON} if factor == Rational(5, 384) else {}
        others |= {Rational(1, 24): OCCASIONAL, Rational(1, 12): COMMON} if factor == Rational(1, 12) else {}
        for other, weight in others.items():
            if other != factor or use.question.at is not None:
                factors = {
                    "used": Value(other, quoted=True),
                    "factor": None if other == factor else Value(factor, quoted=True),
                }
                yield use.slip(weight, [lookup._replace(formula=other * rest)], **factors)


@rule
def formula_with_wrong_length(case: Case) -> Iterator[Slip]:
    """Half the span, or the whole length of a beam with overhangs."""
    for use, lookup in _own_formulas(case):
        for length in {use.span / 2, case.length} - {use.span}:
            lengths = {"used": case.amount(length, LENGTH), "span": case.amount(use.span, LENGTH)}
            yield use.slip(COMMON if length == case.length else OCCASIONAL, [lookup._replace(span=length)], **lengths)


def _deflections(case: Case) -> Iterator[tuple[Quantity, Expr]]:
    for question in case.values_asked(Field.DEFLECTION):
        if (at := case.place(question)) is not None:
            yield question, at


def _tails(case: Case, weight: float, run: bool) -> Iterator[Slip]:
    """Past its last load a cantilever is straight. That part is ignored, or with `run` given the whole length."""
    for question, at in _deflections(case) if case.wall else ():
        outward = case.before(case.walls[0].at, at)
        edges = {load: load.end if outward else load.start for load in case.beam.loads}
        short = [load for load, edge in edges.items() if (case.before(edge, at) if outward else case.before(at, edge))]
        for loads in each_and_all(short):
            parts = [(case.changed(replace(case.beam, loads=(load,))), edges[load]) for load in loads]
            arm = at - case.walls[0].at if run else S.Zero
            facts = {"loads": loads, "edge": edges[loads[0]], "at": at}
            answer = partial(_with_tail, question, at, parts, arm)
            yield Slip(weight if loads == short else weight / 2, case.answering(question, answer), facts)


def _with_tail(
    question: Quantity, at: Expr, parts: list[tuple[Attempt, Expr]], arm: Expr, solved: SolvedAttempt
) -> float:
    total, number = solved.as_written(question), solved.numbers
    for attempt, edge in parts:
        total += number.solve(attempt).value(Field.SLOPE, number(edge)) * number(arm - (at - edge))
    return total


@rule
def straight_tail_ignored(case: Case) -> Iterator[Slip]:
    yield from _tails(case, 1.5 * CLASSIC, run=False)


@rule
def tail_over_whole_length(case: Case) -> Iterator[Slip]:
    yield from _tails(case, OCCASIONAL * 1.5, run=True)


def _overhangs(case: Case, *fields: Field) -> Iterator[tuple[Quantity, Expr, Expr]]:
    """Each question about a point on an overhang, that point, and the support beside it."""
    start, end = case.span
    for question in case.values_asked(*fields) if case.forces[1:] else ():
        at = case.place(question)
        if at is not None and (case.before(at, start) or case.before(end, at)):
            yield question, at, start if case.before(at, start) else end


def _turn(question: Quantity, at: Expr, support: Expr, solved: SolvedAttempt) -> float:
    """The share of an overhang's slope or deflection that comes from its turn at the support."""
    slope = solved.value(Field.SLOPE, solved.numbers(support))
    return slope if question.field == Field.SLOPE else slope * solved.numbers(at - support)


def _turned(case: Case, weight: float, turn: float, bending: int, *fields: Field) -> Iterator[Slip]:
    answers: dict[Expr, dict[Quantity, Callable[[SolvedAttempt], float]]] = {}
    for question, at, support in _overhangs(case, *fields):
        answer = answers.setdefault(support, {})[question] = partial(_combined, question, at, support, turn, bending)
        shares = partial(_shares, case, question, at, support)
        yield Slip(weight, case.answering(question, answer), {"support": support, "shares": shares})
    for support, alike in answers.items():
        if len(alike) > 1:
            yield Slip(weight, case.answering_all(alike), {"support": support, "shares": []})


def _combined(question: Quantity, at: Expr, support: Expr, turn: float, bending: int, solved: SolvedAttempt) -> float:
    turning = _turn(question, at, support, solved)
    return turn * turning + bending * (solved.as_written(question) - turning)


def _shares(case: Case, question: Quantity, at: Expr, support: Expr) -> list[object]:
    """From the turn and from the bending, if they are numbers."""
    assert question.field is not None
    sizes = (_combined(question, at, support, *weights, case.solved) for weights in ((1, 0), (0, 1)))
    return [amount for size in sizes if (amount := case.answer_amount(size, question.field))]


@rule
def overhang_turn_ignored(case: Case) -> Iterator[Slip]:
    yield from _turned(case, 1.5 * CLASSIC, 0, 1, Field.SLOPE, Field.DEFLECTION)


@rule
def overhang_bending_ignored(case: Case) -> Iterator[Slip]:
    yield from _turned(case, CLASSIC, 1, 0, Field.SLOPE, Field.DEFLECTION)


@rule
def overhang_turn_reversed(case: Case) -> Iterator[Slip]:
    yield from _turned(case, COMMON * 0.7, -1, 1, Field.DEFLECTION)


@rule
def deflection_as_slope_times_distance(case: Case) -> Iterator[Slip]:
    """The beam as a straight line from its support, or the M/EI diagram's area put at its middle."""
    for question, at in _deflections(case) if case.forces and len(case.forces) <= 2 else ():
        origin = case.forces[0].at
        for share, weight in ((S.One, RARE * 2), (S.Half, OCCASIONAL if case.wall else 0)):
            answer = partial(_along_tangent, at if case.wall else origin, (at - origin) * share)
            if weight:
                yield Slip(weight, case.answering(question, answer), {"halved": share != 1})


def _along_tangent(at: Expr, arm: Expr, solved: SolvedAttempt) -> float:
    if not (slope := solved.value(Field.SLOPE, solved.numbers(at))):
        raise NoAnswer
    return slope * solved.numbers(arm)


@rule
def area_moment_about_wrong_end(case: Case) -> Iterator[Slip]:
    """On a cantilever, the moment of the M/EI diagram is taken about the wall."""
    for question, at in _deflections(case) if case.wall else ():
        tangent = partial(_along_tangent, at, at - case.walls[0].at)
        answer = partial(_less_deflection, question, tangent)
        yield Slip(COMMON, case.answering(question, answer), {"at": at, "wall": case.walls[0].at})


def _less_deflection(question: Quantity, tangent: partial[float], solved: SolvedAttempt) -> float:
    return tangent(solved) - solved.as_written(question)


@rule
def overhang_turn_factor(case: Case) -> Iterator[Slip]:
    """An end moment turns its own end of a span by ML/3EI."""
    start, end = case.span
    if all(not case.before(load.start, end) or not case.before(start, load.end) for load in case.beam.loads):
        for below in (6, 2, 1) if not case.structure.degree else ():
            for slip in _turned(case, OCCASIONAL * 1.5, 3 / below, 1, Field.SLOPE, Field.DEFLECTION):
                yield replace(slip, facts={**slip.facts, "below": below})


@rule
def wrong_area_or_centroid(case: Case) -> Iterator[Slip]:
    """In the moment-area method: a parabola as a triangle or as the other parabola, or a triangle with no half."""
    shapes = {
        ("cantilever", "uniform"): ("1/3 3/4", "1/2 2/3", "2/3 3/4", "1/3 2/3", "1/2 3/4", "2/3 5/8"),
        ("simple", "uniform"): ("2/3 5/8", "1/2 2/3", "2/3 2/3", "2/3 1/2", "2/3 3/8", "1/3 3/4"),
        ("cantilever", "point"): ("1/2 2/3", "1 2/3"),
        ("simple", "point"): ("1/2 2/3", "1 2/3", "1/2 1/3", "1/2 1/2"),
    }
    for use, lookup in _own_formulas(case):
        if use.field != Field.MOMENT and (use.beam, lookup.load.kind) in shapes:
            true, *others = ([*map(Rational, pair.split())] for pair in shapes[use.beam, lookup.load.kind])
            count = 1 if use.field == Field.SLOPE else 2
            for used in {tuple(other[:count]) for other in others} - {tuple(true[:count])}:
                formula = lookup.formula * Mul(*used) / Mul(*true[:count])
                shares = {"used": [Value(n, True) for n in used], "right": [Value(n, True) for n in true[:count]]}
                yield use.slip(OCCASIONAL, [lookup._replace(formula=formula)], **shares)


@rule
def support_movement_added_whole(case: Case) -> Iterator[Slip]:
    """All that one support sinks is added to the deflection, wherever that is asked."""
    sinking = [force for force in case.forces if force.elastic is not None or force.settlement != 0]
    if len(sinking) == 1 and not case.structure.degree:
        firm = sinking[0]._replace(elastic=None, settlement=S.Zero)
        rigid = case.changed(
            replace(case.beam, restraints=tuple(firm if r in sinking else r for r in case.beam.restraints))
        )
        for question in case.values_asked(Field.DEFLECTION):
            yield Slip(CLASSIC, case.answering(question, partial(_sunk, rigid, question, firm.at)), {"at": firm.at})


def _sunk(rigid: Attempt, question: Quantity, at: Expr, solved: SolvedAttempt) -> float:
    return solved.numbers.solve(rigid).read(question) + solved.value(Field.DEFLECTION, solved.numbers(at))
