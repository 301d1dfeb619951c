"""Solving for the unknowns as one would by hand: singly, then by elimination or substitution, else all together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from sympy import Expr, NumberSymbol, Rational, S, gcd_list

from ..mechanics import linear
from ..mechanics.algebra import is_monomial
from ..mechanics.linear import LinearForm
from ..model.quantities import REACTION_FORMS
from ..steps.notation import (
    Amount,
    Line,
    LineSide,
    Multiple,
    Name,
    Node,
    Value,
    group,
    in_full,
    line,
    over,
    times,
    total,
    unless_brief,
)
from ..working.results import reaction_line
from ..working.structure import Structure
from ..working.term_notation import collected
from ..working.working import Working
from .steps import BackSubstituteStep, ClearStep, EliminateStep, RearrangeStep, SimultaneousStep, SubstituteStep

MOST_SOLVED_BY_HAND = 3
LONGEST_REARRANGED = 12
# One equation is multiplied by at most this before it is taken from another; otherwise it is substituted.
LARGEST_MULTIPLIER = 30
LARGEST_CLEARED = 1000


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
    amount = Amount(value, work.known.dimensions[name])
    work.log.recall("unknown reactions")
    asked = next((r for r in work.reactions if r.name == name and work.is_asked(r)), None)
    if asked is None or work.problem.solve_for in value.free_symbols:
        return work.known.settle(name, value, line(name, *sides, amount))
    # The working goes on with more figures than the answer has.
    carried = value.is_number and any(q.form not in REACTION_FORMS for q in work.questions)
    more = carried or (value.is_number and any(r.name not in work.known and r != asked for r in work.reactions))
    return work.known.settle(name, value, reaction_line(work, asked, value, *sides, *[amount] * more))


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
        if abs(factor) == 1 and not known.is_Add:
            factor, known = S.One, factor * known
        plain = factor == 1 and not known.is_Add
        # A third that stood beside the name stays a third beside its value.
        thirds = isinstance(factor, Rational) and factor.q % 3 == 0 and factor.q <= LARGEST_MULTIPLIER
        others.append(
            Multiple(-sign * size, other)
            if by_name
            else times(Value(factor, quoted=True) if thirds else factor, known if plain else group(known))
        )
    rest, divisor = total([-sign * form.get(None, S.Zero), *others]), sign * form[name]
    if not value.is_number and divisor != 1:
        # In symbols the terms are fractions already.
        rearranged = times(Value(1 / divisor, quoted=True), group(rest))
    elif isinstance(divisor, Rational) and divisor.q % 3 == 0 and divisor.q <= LARGEST_MULTIPLIER:
        rearranged = over(times(divisor.q, group(rest)), divisor.p)
    else:
        rearranged = over(rest, divisor)
    shown = value != 0 and (value.is_number or used)
    return found(work, name, value, *[unless_brief(rearranged) if used else in_full(rearranged)] * bool(shown))


def solve_at_once(work: Working, equation: Equation) -> Line | None:
    """The result, if the equation has just one unknown left."""
    return isolated(work, equation.form) if len(open_names(work, equation.form)) == 1 else None


def settle(work: Working, equations: Sequence[Equation]) -> None:
    """Find every unknown in a set of equations."""
    pending = _substitute_back(work, equations)
    forms = [reduced(work, equation.form) for equation in pending]
    if len(linear.unknowns_of(forms)) - sum(map(_is_equality, forms)) > MOST_SOLVED_BY_HAND:
        values = linear.solve(forms, work.algebra)
        names = sorted(values, key=list(work.known.dimensions).index)
        sources = [equation.line for equation in pending]
        work.record(SimultaneousStep(sources=sources, results=[found(work, name, values[name]) for name in names]))
        return
    work.log.pending.clear()
    pivots: list[Equation] = []
    while pending:
        pending = _cleared(work, pending)
        pivot, name = _pivot(work, pending)
        others = [equation for equation in pending if equation is not pivot]
        pivot, pending = _without(work, name, pivot, others)
        pending = _substitute_back(work, pending)
        pivots.insert(0, pivot)
    if _substitute_back(work, pivots):
        raise linear.Singular


def _is_equality(form: LinearForm) -> bool:
    """Of two unknowns, as continuity often gives."""
    return len(form) == 2 and None not in form and sum(form.values()) == 0


def _multiplier(work: Working, other: Equation, pivot: Equation, name: Name) -> Expr | None:
    """What the pivot is multiplied by to remove an unknown from another equation, if a person would do that."""
    factor = work.tidy(other.form[name] / pivot.form[name])
    number = factor.as_coeff_Mul()[0]
    whole = factor.is_Integer if factor.is_number else is_monomial(factor) and factor.as_numer_denom()[1].is_Integer
    return factor if whole and abs(number) <= LARGEST_MULTIPLIER else None


def _pivot(work: Working, equations: Sequence[Equation]) -> tuple[Equation, Name]:
    """Constants go first, so that what is left is about the reactions; and then whatever is least work."""
    reactions = {reaction.name for reaction in work.reactions}

    def cost(choice: tuple[Equation, Name]) -> tuple[int, ...]:
        pivot, name = choice
        others = [other for other in equations if other is not pivot and name in other.form]
        awkward = sum(_multiplier(work, other, pivot, name) is None for other in others)
        size, equality = pivot.form[name], _is_equality(pivot.form)
        return not equality, name in reactions, awkward, abs(size) != 1, len(pivot.form), len(others)

    choices = [(equation, name) for equation in equations for name in reversed(open_names(work, equation.form))]
    if not choices:
        raise linear.Singular
    return min(choices, key=cost)


def _cleared(work: Working, equations: Sequence[Equation]) -> list[Equation]:
    """With the values found so far put in, fractions cleared and common factors divided out, where that helps."""
    cleared, reactions = [], {reaction.name for reaction in work.reactions}
    # A constant of integration that stands alone is simply subtracted away.
    alone = any(
        abs(item.form[name]) == 1 for item in equations for name in open_names(work, item.form) if name not in reactions
    )
    for equation in equations:
        form = reduced(work, equation.form)
        scale = S.One if alone else _clearing_factor(work, form)
        if scale != 1 or any(work.known[name] != 0 for name in work.known.among(equation.form)):
            form = {name: work.tidy(size * scale) for name, size in form.items()}
            unknowns: LinearForm = {name: size for name, size in form.items() if name}
            result = line(collected(unknowns), -form.get(None, S.Zero))
            above, below = scale.as_numer_denom()
            work.record(
                ClearStep(
                    source=equation.line, used=work.known.among(equation.form), times=above, over=below, result=result
                )
            )
            equation = Equation(form, result)
        cleared.append(Equation(form, equation.line))
    return cleared


def _clearing_factor(work: Structure, form: LinearForm) -> Expr:
    """What makes the unknowns' coefficients whole, with nothing in common; 1 if they would not be small."""
    sizes = [size for name, size in form.items() if name]
    if any(abs(size) == 1 for size in sizes) or not all(map(is_monomial, sizes)):
        return S.One
    numbers, symbols = zip(*(size.as_coeff_Mul() for size in sizes), strict=True)
    common = gcd_list(symbols) if all(part.is_polynomial() and not part.atoms(NumberSymbol) for part in symbols) else 1
    scale = Rational(math.lcm(*(number.q for number in numbers)), math.gcd(*(number.p for number in numbers)))
    fits = max(scale.p, scale.q, *(abs(number * scale) for number in numbers)) < LARGEST_CLEARED
    # Small whole numbers are as well left alone.
    worthwhile = scale.p > 1 or scale.q > 2 or common != 1
    return cast(Expr, scale / common) if fits and worthwhile else S.One


def _without(work: Working, name: Name, pivot: Equation, others: Sequence[Equation]) -> tuple[Equation, list[Equation]]:
    """Remove an unknown from some equations, by multiples of the pivot or else by substitution."""
    factors = {index: _multiplier(work, other, pivot, name) for index, other in enumerate(others) if name in other.form}
    by_multiples = None not in factors.values() and not _is_equality(pivot.form)
    formula = {key: work.tidy(-size / pivot.form[name]) for key, size in pivot.form.items() if key != name}
    if factors and not by_multiples and not _is_equality(pivot.form):
        stated = line(name, collected(formula))
        work.record(RearrangeStep(source=pivot.line, result=stated))
        pivot = Equation({name: S.One} | {key: -size for key, size in formula.items()}, stated)
    changed = list(others)
    for index, factor in factors.items():
        other = others[index]
        form = linear.less_multiple(
            other.form, work.tidy(other.form[name] / pivot.form[name]), pivot.form, work.algebra
        )
        if by_multiples and factor is not None:
            sign, result = work.symbols.typical_sign(factor), line(0, collected(form))
            step = EliminateStep(
                name=name,
                source=other.line,
                source_pivot=pivot.line,
                factor=sign * factor,
                once=abs(factor) == 1,
                add=sign < 0,
                result=result,
            )
            work.record(step)
        else:
            inner = (
                collected(formula) if len(formula) == 1 and set(formula.values()) == {1} else group(collected(formula))
            )
            ordered = sorted(other.form.items(), key=lambda part: part[0] is None)
            filled = total(times(size, inner) if key == name else collected({key: size}) for key, size in ordered)
            result = line(0, unless_brief(filled), collected(form))
            work.record(SubstituteStep(name=name, source=other.line, source_pivot=pivot.line, result=result))
        changed[index] = Equation(form, result)
    return pivot, changed


def _substitute_back(work: Working, equations: Sequence[Equation]) -> list[Equation]:
    """Solve the equations that have, or come to have, one unknown. Return the rest."""
    pending = list(equations)
    while ready := next((item for item in pending if len(open_names(work, item.form)) == 1), None):
        used = work.known.among(ready.form)
        work.record(BackSubstituteStep(source=ready.line, used=used, result=isolated(work, ready.form)))
    return [equation for equation in pending if open_names(work, equation.form)]
