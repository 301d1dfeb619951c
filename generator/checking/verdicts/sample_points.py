"""The values of the symbols, and of x, at which two formulas are compared."""

import math
import random
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from graphlib import TopologicalSorter
from itertools import cycle, islice, pairwise

from sympy import Expr, Float, Rational, SingularityFunction, Symbol, exp

from ...mechanics.numeric import Sample, evaluate
from ...model.beam import X
from ...model.expressions import operands, symbols_in
from ...working.working import Working

SAMPLES = 8
DIGITS = 120
GREATEST_EXPONENT = 100
GREATEST_BITS = 4000
# No simple fraction is among them, since that is where beam formulas have their zeros.
SHARES = [Fraction(n, 1009) for n in (3, 173, 379, 541, 733, 887, 1006)]


def value_at(expr: Expr, sample: Sample) -> Fraction:
    """Exact wherever the formula is rational, and otherwise far finer than a float. ArithmeticError if it has none."""
    if expr.is_Symbol or expr.is_Rational:
        return evaluate(expr, sample)
    if not expr.free_symbols:
        return _to_digits(expr)
    parts = [value_at(arg, sample) for arg in operands(expr)]
    if isinstance(expr, SingularityFunction):
        x, start, power = parts
        return (x - start) ** int(power) if x > start and power >= 0 else Fraction()
    if expr.is_Add or expr.is_Mul:
        return Fraction(sum(parts) if expr.is_Add else math.prod(parts))
    if expr.is_Pow and parts[1].denominator == 1:
        return parts[0] ** int(parts[1])
    if isinstance(expr, exp) and abs(parts[0]) > GREATEST_EXPONENT:
        raise OverflowError(expr)
    return _to_digits(expr.func(*(Float(Rational(part), DIGITS) for part in parts)))


@lru_cache(maxsize=256)
def _to_digits(number: Expr) -> Fraction:
    value = number.evalf(DIGITS)
    if not value.is_real:
        raise ArithmeticError(number)
    return evaluate(Rational(value), {})


def given_samples(work: Working, truth: Expr, others: Iterable[Expr] = ()) -> list[Sample]:
    """Every symbol that has a value keeps it. One sample is enough if the formulas have no other."""
    free = any(formula.free_symbols - {X} for formula in (truth, *others))
    drawn = [work.symbols.typical, *work.symbols.sampler.varied(SAMPLES * free)]
    first, *rest = (draw | {name: value_at(size, draw) for name, size in work.symbols.values.items()} for draw in drawn)
    return [first, *(sample for sample in rest if _has_value(truth, sample | {X: value_at(work.length, sample)}))]


def _has_value(expr: Expr, sample: Sample) -> bool:
    try:
        value_at(expr, sample)
    except ArithmeticError:
        return False
    return True


def perturbed_samples(work: Working, samples: Sequence[Sample], positions: Iterable[Expr]) -> list[Sample]:
    """The given values move too, keeping the file's relations among them and the order of the positions."""
    source, places = random.Random(0), list({*work.points, *positions})
    perturbed = []
    for sample in islice(cycle(samples), SAMPLES):
        moves = {name: Fraction(source.randint(-400, 400), 1000) for name in work.problem.given}
        ordered = sorted(places, key=lambda at: value_at(at, sample))
        for halvings in range(12):
            moved = {**sample, **{name: sample[name] * (1 + move / 2**halvings) for name, move in moves.items()}}
            try:
                moved = _with_relations(moved, work.problem.related)
            except ArithmeticError:
                continue
            if work.symbols.sampler.allows(moved) and all(value_at(b - a, moved) >= 0 for a, b in pairwise(ordered)):
                perturbed.append(moved)
                break
    return [samples[0], *perturbed]


def _with_relations(sample: Sample, related: Mapping[Symbol, Expr]) -> dict[Symbol, Fraction]:
    """ArithmeticError if a value that follows from the others is not one that a symbol can have."""
    values = dict(sample)
    for name in TopologicalSorter({name: symbols_in(related[name]) for name in related}).static_order():
        if name in related:
            value = values[name] = value_at(related[name], values)
            if value <= 0 or max(value.as_integer_ratio()).bit_length() > GREATEST_BITS:
                raise ArithmeticError(name)
    return values


def along(sample: Sample, stretch: tuple[Expr, Expr], breaks: Iterable[Expr]) -> list[Sample]:
    """Several values of x inside each part into which the breaks cut a stretch."""
    start, end = (value_at(at, sample) for at in stretch)
    cuts = sorted({start, end, *(cut for at in breaks if start < (cut := value_at(at, sample)) < end)})
    return [{**sample, X: low + share * (high - low)} for low, high in pairwise(cuts) for share in SHARES]


def bracket_starts(expr: Expr) -> set[Expr]:
    return {bracket.args[1] for bracket in expr.atoms(SingularityFunction)}
