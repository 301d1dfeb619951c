"""An answer that follows rightly from the student's own earlier answers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from sympy import Expr

from ...model.quantities import ACTIONS, Field, Form, Quantity
from ...steps.notation import Amount, Name
from ...working.results import KINEMATIC
from ..findings import Hint, Verdict
from .attempt import Attempt, LineTerm
from .catalogue.maxima import taken_at
from .catalogue.sections import with_sections
from .evidence import NOISE, Clue
from .quick_solver import Numbers
from .rules import Case

REACTIONS = (Form.REACTION, Form.REACTION_MOMENT)
LINES = [Field.MOMENT, Field.SHEAR, Field.SLOPE, Field.DEFLECTION]
# More sources than this are tried together only, not each in turn.
MOST_TRIED_ALONE = 6
# A claim that is out by this factor was miscopied, with the wrong unit perhaps, and not used so.
MISCOPIED = 200


class Carried(NamedTuple):
    """An attempt that starts from some claims."""

    attempt: Attempt
    sources: list[Clue]

    @property
    def quoted(self) -> list[dict[str, object]]:
        return [_quoted(source) for source in self.sources if not source.is_equation]

    @property
    def hint(self) -> Hint:
        verdicts = {source.finding.verdict for source in self.sources}
        if any(source.is_equation for source in self.sources):
            return Hint("follows", {"quantities": self.names}, "carried-forward")
        rounding = Verdict.CORRECT in verdicts and Verdict.WRONG not in verdicts
        return Hint(
            "carried", {"used": self.quoted, "rounding": rounding}, "rounded-early" if rounding else "carried-forward"
        )

    @property
    def names(self) -> list[str]:
        return [source.finding.claim.quantity.text for source in self.sources]


def rank(quantity: Quantity) -> int:
    """In the order of the working. An answer can rest only on those of a lower rank, or on another reaction."""
    if quantity.form in (*REACTIONS, Form.INERTIA):
        return 0
    if quantity.form in (Form.EQUATION, Form.CONSTANT):
        return 1 + 2 * LINES.index(quantity.field or Field.MOMENT) + (quantity.form == Form.EQUATION)
    if quantity.form in (Form.SYMBOL, Form.RIGIDITY, Form.MAX_POSITION):
        return 10
    return 12 if quantity.field in ACTIONS or quantity.form in (Form.RADIUS, Form.STIFFNESS) else 11


def _claimed(clue: Clue) -> Expr:
    """A claim that gave only a size is taken to have been used with the right sign."""
    claim = clue.trial.numbers.claim
    return -claim if clue.finding.verdict == Verdict.MAGNITUDE else claim


def _quoted(source: Clue) -> dict[str, object]:
    trial = source.trial
    used, true = (
        Amount(size, trial.answer.dimension, trial.unit) for size in (trial.numbers.claim, trial.numbers.truth)
    )
    return {"quantity": source.finding.claim.quantity.text, "used": used, "value": true}


def sources_for(case: Case, target: Clue, clues: Sequence[Clue]) -> list[Clue]:
    """Of two reactions that balance the loads, the later is taken to have come from the earlier."""

    def earlier(source: Clue) -> bool:
        ours, theirs = target.quantity, source.quantity
        if ours.form in REACTIONS and theirs.form in REACTIONS and ours.at is not None and theirs.at is not None:
            return case.before(theirs.at, ours.at) or (
                theirs.at == ours.at and theirs.form != ours.form == Form.REACTION_MOMENT
            )
        return rank(theirs) < rank(ours)

    def is_off(source: Clue) -> bool:
        sign = -1 if source.finding.verdict == Verdict.MAGNITUDE else 1
        scale = max(map(abs, source.true[0]))
        size = max(map(abs, source.claimed[0]))
        if size and scale and not 1 / MISCOPIED < size / scale < MISCOPIED:
            return False
        return any(abs(sign * a - b) > 1e-12 * scale for a, b in zip(source.claimed[0], source.true[0], strict=True))

    return [source for source in clues if earlier(source) and not source.trial.misfit and is_off(source)]


def carried_on(case: Case, target: Clue, sources: list[Clue]) -> Carried | None:
    """From the fewest earlier claims that give this one."""
    for carried in attempts_from(case, target, sources):
        if target.chance(carried.attempt) is not None:
            return carried
    return None


def attempts_from(case: Case, target: Clue, sources: list[Clue]) -> Iterator[Carried]:
    """Each source alone, then in groups; with the other unknowns found from them, or as they truly are."""
    alone = [[source] for source in sources] if len(sources) <= MOST_TRIED_ALONE else []
    unknowns = [source for source in sources if source.quantity.form in (*REACTIONS, Form.CONSTANT)]
    groups = [group for group in (sources, *[unknowns] * (unknowns != sources)) if group[1:]]
    for chosen, again in product([*alone, *groups], (True, False)):
        attempt = _starting_from(case, chosen, again)
        if (values := target.predicted(attempt)) is not None and target.departure(attempt) > NOISE:
            used = list(chosen)
            for source in reversed(chosen):
                others = [other for other in used if other is not source]
                if others and not _differ(target.predicted(_starting_from(case, others, again)), values):
                    used = others
            yield Carried(attempt, used)


def _differ(first: Sequence[float] | None, second: Sequence[float]) -> bool:
    return first is None or any(abs(a - b) > 1e-12 * max(map(abs, second)) for a, b in zip(first, second, strict=True))


def _starting_from(case: Case, sources: list[Clue], again: bool) -> Attempt:
    attempt, taken, structure = case.truth, dict[Name, Expr](), case.structure
    standing = [] if again else [*(restraint.name for restraint in case.beam.restraints), *attempt.constants]
    for source in sorted(sources, key=lambda source: rank(source.quantity)):
        quantity, value = source.quantity, _claimed(source)
        if quantity.form in REACTIONS and quantity.at is not None:
            if reaction := structure.reaction_at(quantity.at, quantity.form == Form.REACTION_MOMENT):
                taken[reaction.name] = value
        elif quantity.form == Form.CONSTANT:
            taken[attempt.constants[quantity.field == Field.DEFLECTION]] = structure.sense * value
        elif source.is_equation:
            attempt = _with_equation(case, attempt, source)
            standing += [restraint.name for restraint in case.beam.restraints]
            standing += attempt.constants[: max(0, LINES.index(quantity.field or Field.MOMENT) - 1)]
        else:
            attempt = _with_result(case, attempt, quantity, value)

    def known(numbers: Numbers) -> dict[Name, float]:
        true = numbers.solve(case.truth).values
        return {name: true[name] for name in standing} | {name: numbers(value) for name, value in taken.items()}

    return replace(attempt, known=known)


def _with_equation(case: Case, attempt: Attempt, source: Clue) -> Attempt:
    field, comparison = source.quantity.field, source.trial.numbers
    if source.quantity.stretch or field is None or (field in KINEMATIC and not case.plain):
        return attempt
    scale = case.structure.sense * case.beam.reference if field in KINEMATIC else 1
    terms = [LineTerm(term.scaled(scale), term.at) for term in comparison.terms(_claimed(source)).values()]
    if field == Field.MOMENT:
        return case.writer.from_moment(attempt, terms, shear_too=True)
    return case.writer.from_slope(attempt, terms) if field == Field.SLOPE else attempt.with_line(field, terms)


def _with_result(case: Case, attempt: Attempt, quantity: Quantity, value: Expr) -> Attempt:
    if quantity.form == Form.MAX_POSITION:
        return taken_at(attempt, replace(quantity, form=Form.MAX), lambda solved: solved.numbers(value))
    if quantity.form == Form.SYMBOL and quantity.symbol == case.problem.solve_for:
        return replace(attempt, resize=lambda _: case.number(value))
    if quantity.form == Form.INERTIA and case.problem.solve_for is None:
        return replace(attempt, beam=with_sections(case, dict.fromkeys(range(len(case.beam.sections)), value), {}).beam)
    return replace(attempt, shortcut=lambda solved, asked: solved.numbers(value) if asked == quantity else None)
