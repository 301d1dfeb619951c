"""The closing check of another method's answer, by looking it up in the tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from sympy import Expr, Mul, S

from ...mechanics.numeric import approximation, evaluate
from ...mechanics.ordering import UndecidedOrder
from ...model.beam import SupportKind
from ...model.quantities import FIELD_DIMENSIONS, Field
from ...steps.notation import Amount, Line, LineSide, Node, group, line, node, times, total
from ...working.results import (
    KINEMATIC,
    answer_unit,
    concluded,
    field_name,
    over_stiffness,
    scaled,
    scaled_dimension,
    unscaled,
)
from ...working.structure import Reaction
from ...working.term_notation import signed
from ...working.working import Working
from .letters import load_letter, named_load, passed_on
from .members import ReleasedBeam
from .standard_cases import Loading, StandardCase
from .steps import CheckedCase, TableCheckStep
from .table import KNOWN_REACTIONS, LoadShape, MemberKind
from .table_formulas import parsed
from .table_lookup import (
    FACTORED_OUT,
    Divisor,
    Quote,
    Substitution,
    conditions_at,
    numeric_stiffness,
    quote_at,
    reaches,
)

if TYPE_CHECKING:
    from ...questions.answer import Answer

MOST_CASES = 4
# The most that the formulas may come to, in characters of the table, and an answer in symbols, in operations.
LONGEST_FORMULAS = 105
LONGEST_ANSWER = 16
# A student could not look these up: the usual tables have no parabolic loads.
UNUSUAL = (LoadShape.CURVED, LoadShape.ARCH, LoadShape.HALF_ARCH, LoadShape.SPANDREL)


@dataclass(frozen=True)
class _Entry:
    """A `swing` is a span's slope, which turns an overhang, and moves a point of it at the end of a `lever`."""

    quote: Quote
    swing: bool = False
    lever: Expr | None = None

    @property
    def value(self) -> Expr:
        return Mul(self.quote.case.size[None], self.quote.unit[0], S.One if self.lever is None else self.lever)

    def filled(self, work: Working) -> Node:
        if self.lever is None:
            return self.quote.sides[1]
        side = work.symbols.typical_sign(self.lever)
        return signed(side, times(self.quote.sides[1], group(work.symbols.resolved(side * self.lever))))


def check_by_tables(work: Working, field: Field, at: Expr, answer: "Answer") -> bool:
    """Record a look-up of a slope or a deflection, unless the tables do not serve or the line would be long."""
    if work.degree or field not in KINEMATIC or not _is_plain(work) or not _is_short(answer.value):
        return False
    if at not in work.letters and not (at / work.length).is_Rational:
        if not (at.is_number and work.length.is_number):
            return False
        at = at if at.is_Rational else approximation(float(at))
    assert answer.value is not None
    stiffness = numeric_stiffness(work) if answer.value.is_number else work.symbols.resolved(work.stiffness)
    factored = stiffness is None or (not stiffness.is_number and work.symbols.resolved(work.length).is_number)
    divisor = FACTORED_OUT if factored or stiffness is None else Divisor(work.stiffness, stiffness)
    loading = Loading(ReleasedBeam(work))
    try:
        entries = _entries(loading, field, at, divisor._replace(given=True))
    except UndecidedOrder:
        return False
    if not _fit(entries):
        return False
    values = [work.symbols.resolved(unscaled(work, field, entry.value)) for entry in entries]
    value = _agreed(work, values, answer.value)
    name, dimension, unit = (
        field_name(work, field, at),
        FIELD_DIMENSIONS[field],
        answer.unit or answer_unit(work, field),
    )
    result, sides = Amount(value, dimension, unit if value.is_number else None, final=True), _sides(work, entries)
    if factored:
        shares = [work.symbols.resolved(entry.value) for entry in entries]
        carried = work.algebra.total(shares)
        lines = [line(scaled(work, field, name), *sides, total(shares), Amount(carried, scaled_dimension(field)))]
        lines += [line(name, *over_stiffness(work, carried, field), result)] * bool(value.is_number)
    else:
        parts = total(Amount(share, dimension, result.unit) for share in values)
        ending = [parts, result] if values[1:] else concluded(work, value, dimension, result.unit)
        lines = [line(name, *sides, *ending)]
    return _record(work, entries, lines, len(loading.cases) > 1)


def tabulated_formula(work: Working, field: Field, at: Expr, value: Expr) -> Node | None:
    """The formula for a value on a cantilever or a simple span, if its letters need no explaining."""
    # Where values were given for L or EI, the formula would take other letters.
    if field not in KINEMATIC or work.problem.given or not _is_plain(work):
        return None
    loading = Loading(ReleasedBeam(work))
    divisor = Divisor(work.stiffness, work.symbols.resolved(work.curvature.rigidity), True)
    entries = _entries(loading, field, at, divisor) if len(loading.cases) == 1 else []
    quotes = [entry.quote for entry in entries]
    letters = {load_letter(quote.case) for quote in quotes}
    if not 0 < len(letters) == len(quotes) <= 2 or any(quote.distance or reaches(work, quote) for quote in quotes):
        return None
    _agreed(work, [work.symbols.resolved(unscaled(work, field, entry.value)) for entry in entries], value)
    return total(quote.sides[0] for quote in quotes)


def check_reaction_by_tables(work: Working) -> bool:
    """The same for a reaction that the sheet has found, of a plain propped cantilever or built-in beam."""
    supports = work.beam.supports
    walls = [support for support in supports if support.kind == SupportKind.FIXED]
    if not walls or [support.at for support in supports] != [0, work.length] or not _is_plain(work):
        return False
    shown = {item for step in work.log.steps for item in step.own_lines}
    found = [r for r in work.reactions if r.name in work.known and work.known.source(r.name) in shown]
    loading = Loading(ReleasedBeam(work))
    ((member, cases),) = loading.cases.items()
    tabulated = [r for r in found if r.at in member.held if r.is_moment] + [r for r in found if r.support not in walls]
    for reaction in sorted(tabulated, key=lambda reaction: not work.is_asked(reaction)):
        expected = work.symbols.resolved(work.known[reaction.name])
        quotes = [_reaction(work, case, reaction, len(walls)) for case in cases if case.action.cause == "load"]
        entries = [_Entry(quote) for quote in quotes if quote]
        if len(entries) == len(quotes) and _fit(entries) and _is_short(expected):
            values = [work.symbols.resolved(entry.value) for entry in entries]
            result = Amount(_agreed(work, values, expected), work.known.dimensions[reaction.name], final=True)
            sides = [*_sides(work, entries), *[total(values)] * (len(values) > 1)]
            return _record(work, entries, [line(reaction.name, *sides, result)], parts=False)
    return False


def _is_plain(work: Working) -> bool:
    beam = work.beam
    awkward = any(support.yields or not support.gives_force for support in beam.supports)
    return 0 < len(work.loads) <= MOST_CASES and not (awkward or beam.hinges or work.curvature.steps)


def _is_short(value: Expr | None) -> bool:
    return value is not None and value != 0 and (bool(value.is_number) or value.count_ops() <= LONGEST_ANSWER)


def _fit(entries: Sequence[_Entry]) -> bool:
    return 0 < len(entries) <= MOST_CASES and sum(entry.quote.length for entry in entries) <= LONGEST_FORMULAS


def _entries(loading: Loading, field: Field, at: Expr, divisor: Divisor) -> list[_Entry]:
    """The member's own cases, then those that swing it if it is an overhang. None, if there are too many."""
    member = loading.released.member_at(at)
    wanted: list[tuple[StandardCase, Field, Expr, Expr | None]] = [(c, field, at, None) for c in loading.cases[member]]
    for root, span in member.carriers.items():
        lever = at - root if field == Field.DEFLECTION else None
        wanted += [(case, Field.SLOPE, root, lever) for case in loading.cases[span]]
    if len(wanted) > MOST_CASES or any(case.action.shape in UNUSUAL for case, *_ in wanted):
        return []
    quotes = (
        _Entry(quote_at(loading.work, case, kind, place, divisor), case.member is not member, lever)
        for case, kind, place, lever in wanted
    )
    return [entry for entry in quotes if entry.value != 0]


def _reaction(work: Working, case: StandardCase, reaction: Reaction, walls: int) -> Quote | None:
    conditions = conditions_at(work, case, case.origin) | {""}
    entry = next((entry for entry in KNOWN_REACTIONS.get(case.action.shape, ()) if entry.when in conditions), None)
    if entry is None or case.member.kind != MemberKind.CANTILEVER:
        return None
    text = entry.prop if not reaction.is_moment else entry.propped if walls == 1 else entry.built_in
    sign = case.sign * (case.direction if reaction.is_moment else 1)
    return Substitution(work, case, case.origin, Divisor(S.One, S.One, True)).quote(parsed(text), sign, work.algebra)


def _agreed(work: Working, shares: Sequence[Expr], expected: Expr) -> Expr:
    """The sum of the tables' shares. A root that was found numerically leaves a trace of error in the answer."""
    value = work.algebra.total(shares)
    if value != expected:
        *sizes, other = (float(evaluate(size, work.symbols.typical)) for size in (*shares, expected))
        if abs(sum(sizes) - other) > 1e-7 * max(map(abs, sizes)):
            raise AssertionError(f"the tables give {value}, but the working gave {expected}")
    return value


def _sides(work: Working, entries: Sequence[_Entry]) -> list[LineSide]:
    """A formula that is alone starts the line; several go in the sentence."""
    alone = not entries[1:] and not entries[0].swing
    return [*[entries[0].quote.sides[0]] * alone, total(entry.filled(work) for entry in entries)]


def _is_unchanged(quote: Quote) -> bool:
    """Whether the formula is already in the problem's own symbols, with nothing to put in."""
    return all(letter == node(value) for letter, value in quote.meanings.items())


def _record(work: Working, entries: Sequence[_Entry], lines: Sequence[Line], parts: bool) -> bool:
    cases = [
        CheckedCase(
            load=named_load(work, entry.quote.case),
            formula=entry.quote.sides[0],
            filled=entry.quote.sides[1],
            meanings=entry.quote.meanings,
            reaches=reaches(work, entry.quote),
            distance=entry.quote.distance,
            passed_on=passed_on(work, entry.quote.case),
            swing=entry.swing,
        )
        for entry in entries
    ]
    (first, *others), result = entries, lines[-1].sides[-1]
    in_symbols = isinstance(result, Amount) and not result.expr.is_number
    repeats = in_symbols and not (others or first.swing or lines[1:]) and _is_unchanged(first.quote)
    work.record(TableCheckStep(cases=cases, parts=parts, lines=lines, repeats=repeats))
    return True
