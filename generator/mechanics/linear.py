"""Simultaneous linear equations, solved exactly."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import cast

from sympy import Expr, Rational, S

from ..steps.notation import Name
from .algebra import Algebra

# An expression that equals zero: each unknown's coefficient, and the constant under None. No entry is zero.
LinearForm = dict[Name | None, Expr]


class Singular(Exception):
    """The equations do not fix every unknown."""


def form_of(parts: Iterable[tuple[Name | None, Expr]], algebra: Algebra) -> LinearForm:
    columns: dict[Name | None, list[Expr]] = {}
    for name, size in parts:
        columns.setdefault(name, []).append(size)
    sizes = {name: algebra.total(column) if column[1:] else algebra.tidy(column[0]) for name, column in columns.items()}
    return {name: size for name, size in sizes.items() if size != 0}


def unknowns_of(forms: Iterable[LinearForm]) -> list[Name]:
    return list(dict.fromkeys(name for form in forms for name in form if name is not None))


def less_multiple(form: LinearForm, factor: Expr, other: LinearForm, algebra: Algebra) -> LinearForm:
    return form_of([*form.items(), *((name, -factor * size) for name, size in other.items())], algebra)


def solve(forms: Sequence[LinearForm], algebra: Algebra) -> dict[Name, Expr]:
    names = unknowns_of(forms)
    if all(size.is_Rational for form in forms for size in form.values()):
        return _solve_rational(forms, names)
    values = _eliminate(list(forms), algebra)
    if len(values) < len(names):
        raise Singular
    return {name: values[name] for name in names}


def _solve_rational(forms: Sequence[LinearForm], names: list[Name]) -> dict[Name, Expr]:
    """Solve in whole numbers, the shortest equation first, so that a long beam's equations stay sparse."""
    column: dict[Name | None, int] = {name: index for index, name in enumerate([*names, None])}
    rows, pivots = [], []
    for form in forms:
        sizes = cast(dict[Name | None, Rational], form)
        scale = math.lcm(*(size.q for size in sizes.values()))
        rows.append({column[name]: size.p * (scale // size.q) for name, size in sizes.items()})
    while rows := sorted(filter(None, rows), key=len):
        pivot = rows.pop(0)
        choices = [index for index in pivot if index != column[None]]
        if not choices:
            raise Singular
        chosen = min(choices, key=lambda index: sum(index in row for row in rows))
        pivots.append((chosen, pivot))
        rows = [_without(row, pivot, chosen) if chosen in row else row for row in rows]
    if len(pivots) < len(names):
        raise Singular
    values = {column[None]: Fraction(1)}
    for chosen, pivot in reversed(pivots):
        rest = sum((size * values[index] for index, size in pivot.items() if index != chosen), Fraction())
        values[chosen] = -rest / pivot[chosen]
    return {name: Rational(*values[column[name]].as_integer_ratio()) for name in names}


def _without(row: dict[int, int], pivot: dict[int, int], index: int) -> dict[int, int]:
    common = math.gcd(row[index], pivot[index])
    kept, taken = pivot[index] // common, row[index] // common
    sizes = {key: kept * row.get(key, 0) - taken * pivot.get(key, 0) for key in row | pivot}
    divisor = math.gcd(*sizes.values())
    return {key: size // divisor for key, size in sizes.items() if size}


def simplest_pivot(forms: Sequence[LinearForm]) -> tuple[int, Name]:
    """The equation and unknown whose elimination disturbs the rest least."""
    choices = [(index, name) for index, form in enumerate(forms) for name in form if name is not None]
    if not choices:
        raise Singular
    spread: dict[Name, int] = {}
    for _, name in choices:
        spread[name] = spread.get(name, 0) + 1

    def cost(choice: tuple[int, Name]) -> tuple[bool, bool, int, int]:
        form = forms[choice[0]]
        size = form[choice[1]]
        others = len(form) - (None in form) - 1
        return bool(others), size not in (S.One, S.NegativeOne), others * (spread[choice[1]] - 1), len(size.args)

    return min(choices, key=cost)


def _pivots(forms: list[LinearForm], algebra: Algebra) -> list[tuple[Name, LinearForm]]:
    pivots = []
    while forms := [form for form in forms if form]:
        index, name = simplest_pivot(forms)
        pivot = forms.pop(index)
        pivots.append((name, pivot))
        forms = [
            less_multiple(form, algebra.tidy(form[name] / pivot[name]), pivot, algebra) if name in form else form
            for form in forms
        ]
    return pivots


def _eliminate(forms: list[LinearForm], algebra: Algebra) -> dict[Name, Expr]:
    values: dict[Name, Expr] = {}
    for name, pivot in reversed(_pivots(forms, algebra)):
        if any(other not in values for other in pivot if other not in (name, None)):
            raise Singular
        rest = algebra.total(size * (values[other] if other else 1) for other, size in pivot.items() if other != name)
        values[name] = algebra.tidy(-rest / pivot[name])
    return values


def rank(forms: Sequence[LinearForm], algebra: Algebra) -> int:
    """The rank of equations that have no constant terms."""
    return len(_pivots(list(forms), algebra))
