"""What is known of a problem's symbols: their values, dimensions, typical sizes and algebra."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import cast

from sympy import Expr, Symbol

from ..mechanics.algebra import Algebra
from ..mechanics.numeric import evaluate
from ..mechanics.ordering import Order, order_of
from ..mechanics.sampling import Sampler
from ..model.beam import Beam, X, key_positions
from ..model.expressions import symbols_in
from ..model.problem import Problem, substituted
from ..model.units import RIGIDITY


class Symbols:
    """`values` are put in at the end: the `given` ones, and the rigidity for the symbol that stands for it."""

    def __init__(self, problem: Problem, order: Order) -> None:
        self._problem = problem
        self.sampler = Sampler(problem, order)
        self.values: dict[Symbol, Expr] = dict(problem.given)
        self.dimensions = dict(problem.dimensions)
        inside = evaluate(problem.beam.length / 97, self.typical)
        self.algebra = Algebra(_geometry(problem.beam), self.typical | {X: inside})
        self._stand_in: dict[Symbol, Expr] = {}

    @property
    def typical(self) -> dict[Symbol, Fraction]:
        return self.sampler.typical

    @property
    def unknown(self) -> Symbol:
        """The `solve_for` symbol, in a problem that has one."""
        assert self._problem.solve_for is not None
        return self._problem.solve_for

    def stand_in(self, stiffness: Symbol, rigidity: Expr) -> None:
        """Let a symbol stand for the rigidity. It stays a symbol until `solve_for` has found its value."""
        self._stand_in = {stiffness: rigidity}
        self.dimensions = {stiffness: RIGIDITY} | self.dimensions
        value = rigidity.xreplace({key: value for key, value in self.values.items() if key != stiffness})
        if self._problem.solve_for is None or self._problem.solve_for in self.values:
            self.values[stiffness] = value
        else:
            self.values.pop(stiffness, None)

    def fix(self, unknown: Symbol, value: Expr) -> None:
        """Give the `solve_for` symbol its value."""
        self.values |= {**substituted(self.values, {unknown: value}), unknown: value}
        for stiffness, rigidity in self._stand_in.items():
            self.stand_in(stiffness, rigidity)
        found = {name: self.values[name] for name in self._problem.unknowns if name in self.values}
        solved = replace(self._problem, given={**substituted(self._problem.given, found), **found})
        self.sampler = Sampler(solved, order_of(solved))

    def written_out(self, formula: Expr) -> Expr:
        """With the rigidity in place of the symbol that stands for it."""
        return cast(Expr, formula.xreplace(self._stand_in))

    def resolved(self, formula: Expr) -> Expr:
        """With `values` put in."""
        filled = formula.xreplace(self.values)
        return formula if filled is formula else self.algebra.tidy(filled)

    def add_to_zero(self, terms: Sequence[Expr]) -> bool:
        """Sines and roots may hide an exact zero from the algebra, so typical values have the last word."""
        if self.algebra.total(terms) == 0:
            return True
        sizes = [float(evaluate(term, self.typical)) for term in terms]
        return abs(sum(sizes)) <= 1e-9 * max(map(abs, sizes))

    def typical_sign(self, expr: Expr) -> int:
        """For arranging a line or a figure. It proves nothing."""
        value = evaluate(expr, self.sampler.typical)
        return (value > 0) - (value < 0)

    def sign(self, expr: Expr) -> int | None:
        """The sign for every size that the symbols may have, or None if it varies."""
        value = self.resolved(expr)
        if value.is_Rational or not value.free_symbols:
            return self.typical_sign(value)
        if value.is_positive or value.is_negative:
            return 1 if value.is_positive else -1
        if not self._stand_in.keys() & self._problem.dimensions.keys():
            value = self.written_out(value)
        signs = (evaluate(value, sample) > 0 for sample in self.sampler.thorough(60))
        first = next(signs, None)
        return None if first is None or (not first) in signs else 1 if first else -1


def _geometry(beam: Beam) -> set[Symbol]:
    sizes = [size for segment in beam.segments if segment.section for size in segment.section.sizes.values()]
    return symbols_in(X, *key_positions(beam), *sizes)
