"""Slips in integrating the moment."""

from collections.abc import Callable, Iterator
from math import comb

from sympy import S

from ....mechanics.terms import Term
from ....model.quantities import Field
from ....steps.notation import Node
from ....working.term_notation import written
from ..attempt import Attempt, LineTerm
from ..rules import CLASSIC, COMMON, OCCASIONAL, RARE, Case, Slip, rules_of

rule = rules_of("integration", later=True, carried=True)

Integrator = Callable[[Term], list[Term]]
FIRST, SECOND, BOTH = (Field.SLOPE,), (Field.DEFLECTION,), (Field.SLOPE, Field.DEFLECTION)


def _integrated(
    case: Case, attempt: Attempt, wrongly: Integrator, fields: tuple[Field, ...], only: LineTerm | None = None
) -> Attempt:
    """With a wrong rule for the lines of some `fields`, perhaps for what comes of one term alone."""
    for source, field in ((Field.MOMENT, Field.SLOPE), (Field.SLOPE, Field.DEFLECTION)):
        terms: list[LineTerm] = []
        for entry in attempt.lines[source]:
            same = only is None or _origin(entry) == _origin(only)
            wrong = field in fields and same and entry.term.wave is None and entry.term.unknown not in attempt.constants
            terms += map(entry.changed, wrongly(entry.term)) if wrong else case.writer.integral([entry])
        new = (attempt.constants[0], *attempt.constants[2:]) if field == Field.SLOPE else attempt.constants[1:2]
        attempt = attempt.with_line(field, (*terms, *(e for e in attempt.lines[field] if e.term.unknown in new)))
    return attempt


def _origin(entry: LineTerm) -> tuple[object, ...]:
    return entry.load, entry.term.unknown


def _slips(case: Case, wrongly: Integrator, weights: dict[tuple[Field, ...], float]) -> Iterator[Slip]:
    for attempt, share in case.origins if case.bends and not case.structure.curvature.stepped else ():
        for fields, weight in weights.items():
            which = "both" if fields == BOTH else "first" if fields == FIRST else "second"
            yield Slip(weight * share, _integrated(case, attempt, wrongly, fields), {"which": which})


def _undivided(term: Term) -> list[Term]:
    return [term._replace(power=term.power + 1)]


@rule
def not_divided_by_power(case: Case) -> Iterator[Slip]:
    yield from _slips(case, _undivided, {SECOND: CLASSIC, BOTH: COMMON, FIRST: COMMON * 0.7})


@rule
def one_term_not_divided(case: Case) -> Iterator[Slip]:
    for attempt, share in case.origins if case.bends and not case.structure.curvature.stepped else ():
        sources = {_origin(entry): entry for entry in attempt.lines[Field.MOMENT]}
        for entry in sources.values() if len(sources) > 1 else ():
            for fields, weight in ((SECOND, OCCASIONAL * 0.7), (FIRST, RARE)):
                slipped = _integrated(case, attempt, _undivided, fields, entry)
                yield Slip(weight * share, slipped, {"term": _shown(entry)})


def _shown(entry: LineTerm) -> Callable[[], Node]:
    return lambda: written([entry.term])


def _by_old_power(term: Term) -> list[Term]:
    return [term._replace(power=term.power + 1, divisor=term.divisor * max(term.power, 1))]


@rule
def one_term_wrong_divisor(case: Case) -> Iterator[Slip]:
    """wx³/6 becomes wx⁴/18."""
    for attempt, share in case.origins if case.bends and not case.structure.curvature.stepped else ():
        sources = {_origin(entry): entry for entry in attempt.lines[Field.MOMENT] if entry.term.power > 0}
        for entry in sources.values() if len(attempt.lines[Field.MOMENT]) > 1 else ():
            slipped = _integrated(case, attempt, _by_old_power, SECOND, entry)
            yield Slip((OCCASIONAL if entry.term.power > 1 else RARE) * share, slipped, {"term": _shown(entry)})


@rule
def divided_by_old_power(case: Case) -> Iterator[Slip]:
    yield from _slips(case, _by_old_power, {BOTH: OCCASIONAL, SECOND: RARE})


@rule
def power_not_raised(case: Case) -> Iterator[Slip]:
    def wrongly(term: Term) -> list[Term]:
        return [term._replace(divisor=term.divisor * (term.power + 1))]

    yield from _slips(case, wrongly, {SECOND: RARE})


@rule
def brackets_multiplied_out(case: Case) -> Iterator[Slip]:
    """P(x - a) becomes P(x²/2 - ax), which is not zero where the bracket opens."""

    def wrongly(term: Term) -> list[Term]:
        powers = range(term.power, -1, -1) if term.at != 0 else [term.power]
        sizes = {n: term.size * comb(term.power, n) * (-term.at) ** (term.power - n) for n in powers}
        return [Term(size, S.Zero, n + 1, term.divisor * (n + 1), term.unknown) for n, size in sizes.items()]

    yield from _slips(case, wrongly, {BOTH: COMMON})


@rule
def constant_moment_not_integrated(case: Case) -> Iterator[Slip]:
    """A couple, or a wall's moment, gains one power of x where it should gain two."""
    for attempt, share in case.origins if case.bends and not case.structure.curvature.stepped else ():
        for entry in attempt.lines[Field.MOMENT]:
            if entry.term.power == 0 and entry.term.wave is None:
                slipped = _integrated(case, attempt, lambda term: [term], SECOND, entry)
                yield Slip(RARE * 2 * share, slipped, {"term": _shown(entry)})


@rule
def constant_not_integrated(case: Case) -> Iterator[Slip]:
    """C1 is found rightly, but is not multiplied by x in the deflection."""
    first = case.base.constants[0]
    terms = case.base.lines[Field.DEFLECTION]
    flat = (e.changed(e.term._replace(power=0)) if e.term.unknown == first else e for e in terms)
    if case.bends:
        yield Slip(OCCASIONAL, case.keeping_unknowns(case.base.with_line(Field.DEFLECTION, flat)), {"name": first})
