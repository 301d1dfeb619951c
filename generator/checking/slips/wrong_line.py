"""The first line in which an attempt departs from the true working, written both ways."""

from collections.abc import Iterable

from sympy import Expr, S

from ...mechanics.terms import Term
from ...model.quantities import Field, Form, Quantity
from ...steps.notation import Bracket, Line, Multiple, Name, Node, Value, line, minus, times, total
from ...working.results import KINEMATIC, field_name, scaled
from ...working.term_notation import moment_of, put_in, written
from .attempt import BalanceTerm, LineTerm
from .carried_errors import REACTIONS
from .quick_solver import SolvedAttempt, moment_behind
from .rules import Case, LinePair, Slip, figure

# A longer line would hide the slip, not show it.
MOST_TERMS = 10


def lines_for(case: Case, slip: Slip, quantity: Quantity) -> LinePair:
    if slip.lines:
        return slip.lines()
    attempt, question = slip.shown or slip.attempt, moment_behind(quantity)
    if attempt.cut:
        _, actions, true_actions, sign = attempt.cut
        return _at_cut(case, actions, sign), _at_cut(case, true_actions, sign)
    right_attempt = case.right(attempt.pivot, attempt.mirrored) if case.base is case.truth else case.base
    if quantity.form == Form.EQUATION:
        return None, None
    same_supports = attempt.beam.restraints == case.beam.restraints
    same_beam = attempt.beam == case.beam or (question.form in REACTIONS and same_supports)
    if same_beam and not case.structure.degree and not case.beam.hinges:
        vertical = attempt.moments == right_attempt.moments or (question.form == Form.REACTION and bool(case.wall))
        first, second = (
            _balance(case, a.forces if vertical else a.moments, vertical) for a in (attempt, right_attempt)
        )
        wrong, true = (case.number.solve(each).values for each in (attempt, right_attempt))
        if first.sides != second.sides and any(_differ(wrong[r.name], true[r.name]) for r in case.beam.restraints):
            return first, second
    if question.form in REACTIONS and (attempt.lines == right_attempt.lines or attempt.beam != right_attempt.beam):
        return None, None
    for field in _fields(case, question):
        solved = [case.number.solve(each) for each in (attempt, right_attempt)]
        regular = all(entry.start == entry.term.at for entry in attempt.lines[field])
        at_point = question.field == field and (field not in KINEMATIC or not regular or slip.shown is not None)
        first_line, second_line = (_equation(case, each, field, question if at_point else None) for each in solved)
        if first_line and second_line and first_line.sides != second_line.sides:
            return first_line, second_line
    return None, None


def _differ(first: float, second: float) -> bool:
    return abs(first - second) > 1e-9 * max(abs(first), abs(second))


def _fields(case: Case, question: Quantity) -> list[Field]:
    """The lines that lead to an answer, in order. The slope is shown only if it is what was asked."""
    if question.field == Field.SHEAR:
        return [Field.SHEAR]
    if question.field == Field.MOMENT and not case.structure.degree or not case.plain:
        return [Field.MOMENT]
    return [
        Field.MOMENT,
        Field.SLOPE if question.field == Field.SLOPE and question.form != Form.CONSTANT else Field.DEFLECTION,
    ]


def _moment(case: Case, size: Expr, arm: Expr | None) -> Node:
    resolved = case.resolved
    if arm is None:
        return Value(resolved(size))
    node = moment_of(resolved(case.size(size)), resolved(case.size(arm)))
    return node if case.number(size) * case.number(arm) > 0 else minus(node)


def _acting(case: Case, actions: Iterable[BalanceTerm], vertical: bool = False) -> list[BalanceTerm]:
    return [
        a._replace(arm=None) if vertical else a
        for a in actions
        if case.number(a.size) and (vertical or a.arm is None or case.number(a.arm))
    ]


def _balance(case: Case, actions: Iterable[BalanceTerm], vertical: bool) -> Line:
    """The unknowns on the left, and the loads on the right."""
    acting, resolved = _acting(case, actions, vertical), case.resolved
    unknowns = [(resolved(-a.size * (1 if a.arm is None else a.arm)), a.unknown) for a in acting if a.unknown]
    sign = -1 if unknowns and case.number(unknowns[0][0]) < 0 else 1
    loads = (_moment(case, sign * action.size, action.arm) for action in acting if not action.unknown)
    return line(total(Multiple(sign * size, name) for size, name in unknowns), total(loads))


def _at_cut(case: Case, actions: Iterable[BalanceTerm], sign: int) -> Line:
    parts: list[Node] = []
    for size, arm, unknown, _ in _acting(case, actions):
        if unknown and case.in_numbers:
            parts.append(_moment(case, sign * size * figure(case.solved.values[unknown]), arm))
        elif unknown:
            parts.append(Multiple(case.resolved(sign * size * (1 if arm is None else arm)), unknown))
        else:
            parts.append(_moment(case, sign * size, arm))
    return line(Name("moment"), total(parts))


def _equation(case: Case, solved: SolvedAttempt, field: Field, question: Quantity | None) -> Line | None:
    """As a function of x; or at the point of a `question` that has one."""
    structure, attempt = case.structure, solved.attempt
    sign = (structure.sense if field in KINEMATIC else 1) * (
        -1 if attempt.mirrored and field in (Field.SHEAR, Field.SLOPE) else 1
    )
    entries = [e._replace(term=_settled(case, solved, e.term, sign)) for e in attempt.lines[field]]
    entries = [entry for entry in entries if entry.term.size != 0]
    if field not in KINEMATIC:
        entries = [e.changed(e.term._replace(size=e.term.coefficient, divisor=1)) for e in entries]
    if len(entries) > MOST_TERMS:
        return None
    name = scaled(structure, field, field_name(structure, field))
    if question and question.at is not None:
        x = case.resolved(case.length - question.at if attempt.mirrored else question.at)
        reach = solved.reach(case.number(question.at), question.side)
        return line(name, put_in(structure, (e.term for e in entries if case.number(e.start) < reach), x))
    return line(name, total(_written(case, entry) for entry in entries))


def _settled(case: Case, solved: SolvedAttempt, term: Term, sign: int) -> Term:
    """With values put in. In symbols an unknown keeps its name, and a constant takes up the sign."""
    resolved, name = case.resolved, term.unknown
    if name and case.in_numbers:
        value, greatest = solved.values[name], max(abs(solved.values[r.name]) for r in solved.attempt.beam.restraints)
        term = term._replace(size=term.size * figure(value if abs(value) > 1e-9 * greatest else 0), unknown=None)
    elif name in solved.attempt.constants:
        sign = 1
    return term._replace(size=resolved(sign * term.size), at=resolved(term.at))


def _written(case: Case, entry: LineTerm) -> Node:
    start = case.resolved(entry.start)
    if start == entry.term.at:
        return written([entry.term])
    return times(written([entry.term], live=True), 1 if start == S.Zero else Bracket(start, 0))
