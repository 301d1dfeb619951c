"""Solving for the unknowns as one would by hand: singly where possible, else by elimination, else all together."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, S

from ..mechanics import linear
from ..mechanics.linear import LinearForm
from ..steps.notation import (
    Amount,
    Line,
    LineSide,
    Multiple,
    Name,
    Node,
    Value,
    group,
    line,
    minus,
    over,
    times,
    total,
)
from ..working.results import concluded
from ..working.structure import Structure
from ..working.term_notation import collected, moment_of
from ..working.working import Working
from .steps import BackSubstituteStep, EliminateStep, SimultaneousStep

MOST_ELIMINATED = 4
LONGEST_REARRANGED = 12


@dataclass(frozen=True)
class Equation:
    """`form` equals zero, and `line` is where the sheet says so."""

    form: LinearForm
    line: Line


def reduced(work: Working, form: LinearForm) -> LinearForm:
    """With the values found so far put in."""
    values: LinearForm = {name: work.known[name] for name in work.known.among(form)}
    parts = ((None, size * values[name]) if name in values else (name, size) for name, size in form.items())
    return linear.form_of(parts, work.algebra) if values else form


def open_names(work: Working, form: LinearForm) -> list[Name]:
    return [name for name in form if name is not None and name not in work.known]


def found(work: Working, name: Name, value: Expr, *sides: LineSide) -> Line:
    """Note an unknown's value, and write its line. A reaction that the question asks for is boxed."""
    dimension = work.known.dimensions[name]
    asked = any(reaction.name == name and work.is_asked(reaction) for reaction in work.reactions)
    if not asked or work.problem.solve_for in value.free_symbols:
        return work.known.settle(name, value, line(name, *sides, Amount(value, dimension)))
    ending = [*[Amount(value, dimension)] * value.is_number, *concluded(work, value, dimension)]
    return work.known.settle(name, value, line(name, *sides, *ending, boxed=True))


def isolated(work: Working, form: LinearForm) -> Line:
    """Solve an equation for its one remaining unknown."""
    (name,) = open_names(work, form)
    value = work.tidy(-reduced(work, form).get(None, S.Zero) / form[name])
    sign = work.symbols.typical_sign(form[name])
    used = [(other, form[other]) for other in work.known.among(form) if work.known[other] != 0]
    # Values that are long in symbols go by their names.
    by_name = not value.is_number and value.count_ops() >= LONGEST_REARRANGED
    others: list[Node] = []
    for other, size in used:
        factor, known = -sign * size, work.known[other]
        plain = abs(factor) == 1 and work.symbols.typical_sign(known) > 0 and not known.is_Add
        others.append(Multiple(factor, other) if by_name else times(factor, known if plain else group(known)))
    rest, divisor = total([-sign * form.get(None, S.Zero), *others]), sign * form[name]
    # In symbols the terms are fractions already.
    rearranged = (
        over(rest, divisor) if value.is_number or divisor == 1 else times(Value(1 / divisor, quoted=True), group(rest))
    )
    return found(work, name, value, *[rearranged] * bool(value != 0 and (value.is_number or used)))


def solve_at_once(work: Working, equation: Equation) -> Line | None:
    """The result, if the equation has just one unknown left."""
    return isolated(work, equation.form) if len(open_names(work, equation.form)) == 1 else None


def settle(work: Working, equations: Sequence[Equation]) -> None:
    """Find every unknown in a set of equations."""
    pending = _substitute_back(work, equations)
    if len(linear.unknowns_of(reduced(work, equation.form) for equation in pending)) > MOST_ELIMINATED:
        values = linear.solve([reduced(work, equation.form) for equation in pending], work.algebra)
        names = sorted(values, key=list(work.known.dimensions).index)
        sources = [equation.line for equation in pending]
        work.record(SimultaneousStep(sources=sources, results=[found(work, name, values[name]) for name in names]))
        return
    pivots: list[Equation] = []
    while pending:
        index, name = _pivot(work, [reduced(work, equation.form) for equation in pending])
        pivot = pending.pop(index)
        pending = [_eliminated(work, other, pivot, name) if name in other.form else other for other in pending]
        pending = _substitute_back(work, pending)
        pivots.insert(0, pivot)
    if _substitute_back(work, pivots):
        raise linear.Singular


def _pivot(work: Structure, forms: list[LinearForm]) -> tuple[int, Name]:
    """Constants of integration go first, so that what is left is about the reactions."""
    reactions = {reaction.name for reaction in work.reactions}
    constants: list[LinearForm] = [{name: form[name] for name in form if name not in reactions} for form in forms]
    return linear.simplest_pivot(constants if linear.unknowns_of(constants) else forms)


def _substitute_back(work: Working, equations: Sequence[Equation]) -> list[Equation]:
    """Solve the equations that have, or come to have, one unknown. Return the rest."""
    pending = list(equations)
    while ready := next((item for item in pending if len(open_names(work, item.form)) == 1), None):
        used = work.known.among(ready.form)
        work.record(BackSubstituteStep(source=ready.line, used=used, result=isolated(work, ready.form)))
    return [equation for equation in pending if open_names(work, equation.form)]


def _eliminated(work: Working, equation: Equation, pivot: Equation, name: Name) -> Equation:
    factor = work.tidy(equation.form[name] / pivot.form[name])
    form = linear.less_multiple(equation.form, factor, pivot.form, work.algebra)
    sides = [collected(form)]
    if all(size.is_number for size in (*equation.form.values(), *pivot.form.values())):
        sides.insert(0, _subtraction(equation.form, factor, pivot.form, name))
    result = line(0, *sides)
    sign = work.symbols.typical_sign(factor)
    work.record(
        EliminateStep(
            name=name,
            source=equation.line,
            source_pivot=pivot.line,
            factor=group(sign * factor) if factor.is_Add else sign * factor,
            once=abs(factor) == 1,
            add=sign < 0,
            result=result,
        )
    )
    return Equation(form, result)


def _subtraction(form: LinearForm, factor: Expr, pivot: LinearForm, removed: Name) -> Node:
    parts = []
    for name in sorted((name for name in form | pivot if name != removed), key=lambda name: name is None):
        if name in pivot:
            plain = 1 in (abs(factor), abs(pivot[name]))
            taken = Value(factor * pivot[name]) if plain else moment_of(factor, pivot[name])
            size = total([form.get(name, S.Zero), minus(taken)])
        else:
            size = total([form[name]])
        parts.append(times(size, name) if name else size)
    return total(parts)
