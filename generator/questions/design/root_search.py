"""A limited quantity as a number for any value of the unknown, and the numerical search for its limit."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from sympy import Expr, Rational, S, Symbol

from ...mechanics.extremes import symbols_of
from ...mechanics.landmarks import greatest, landmarks, traces_of
from ...mechanics.numeric import Sample, approximation, evaluate
from ...mechanics.root_scan import allowed_range, zeros_between
from ...methods.solvers import CurveSolver
from ...model.errors import refusal
from ...model.expressions import symbols_in
from ...model.problem import Limit, dimension_expected
from ...model.quantities import Field
from ...model.units import NUMBER
from ...steps.notation import Amount
from ...working.results import KINEMATIC, answer_unit
from ...working.structure import Structure
from ...working.working import Working
from ..extremes.maxima import field_searched, sign_sought
from ..sections.data import datum_unit
from ..sections.greatest_stress import stretches_of

# A root is shown between trials this much smaller and larger.
NEIGHBOURS = (0.95, 1.05)
# What is left of zero at a numerical root.
NOTHING = 1e-12


@dataclass(frozen=True)
class Gauge:
    """`size` gives the value of a limited quantity, which depends on `symbols`."""

    work: Working
    limit: Limit
    size: Callable[[Sample], float]
    symbols: set[Symbol]

    @property
    def others(self) -> set[Symbol]:
        return (self.symbols | symbols_in(self.limit.bound)) - {self.work.symbols.unknown}

    def need_numbers(self) -> None:
        if self.others:
            problem, names = self.work.problem, ", ".join(sorted(map(str, self.others)))
            message = f"{problem.solve_for} cannot be found without values for {names}; put them under `given`"
            raise refusal(problem.place_of("solve_for"), message)

    def share_used(self, value: float | Expr) -> float:
        sample = sample_with(self.work, value)
        size, bound = abs(self.size(sample)), float(evaluate(self.limit.bound, sample))
        return size / bound if bound else 1.0 if size < NOTHING else math.inf

    def _excess(self, value: float) -> float:
        return self.size(sample_with(self.work, value)) if self.limit.bound == 0 else self.share_used(value) - 1

    def search(self) -> tuple[list[Expr], list[list[Amount]]]:
        """Every value at which the limit is just reached, and rows of trials either side of each."""
        self.need_numbers()
        low, high = allowed_range(self.work.order, self.work.symbols.unknown)
        roots = zeros_between(self._excess, low, high)
        near = (float(f"{root * share:.3g}") for root in roots for share in NEIGHBOURS)
        tried = sorted({*roots, *(value for value in near if low < value < high)})
        return list(map(approximation, roots)), list(map(self._row, tried))

    def _row(self, value: float) -> list[Amount]:
        work, quantity, sample = self.work, self.limit.quantity, sample_with(self.work, value)
        unknown = work.symbols.unknown
        own = work.problem.dimensions[unknown]
        dimension = dimension_expected(work.problem, quantity) or NUMBER
        unit = answer_unit(work, quantity.field) if quantity.field else None
        return [
            Amount(approximation(value), own, datum_unit(work, unknown, approximation(value), own), final=True),
            Amount(approximation(abs(self.size(sample))), dimension, unit, final=True),
            Amount(Rational(evaluate(self.limit.bound, sample)), dimension, unit, final=True),
        ]


def sample_with(work: Structure, value: float | Expr) -> Sample:
    typical = work.symbols.typical
    return {
        **typical,
        work.symbols.unknown: Fraction(value) if isinstance(value, float) else evaluate(value, typical),
    }


def formula_gauge(work: Working, limit: Limit, formula: Expr) -> Gauge:
    return Gauge(work, limit, lambda sample: float(evaluate(formula, sample)), symbols_in(formula))


def peak_gauge(solver: CurveSolver, limit: Limit) -> Gauge:
    """For a maximum, wherever it lies."""
    work, quantity = solver.work, limit.quantity
    curve = solver.derived(field_searched(quantity), shown=False).curve
    parts = []
    for stretch in stretches_of(work, quantity):
        divisor = work.curvature.rigidity if quantity.field in KINEMATIC else S.One
        section = work.curvature.segment_at(stretch[0] if stretch else S.Zero).section
        if quantity.field == Field.STRESS and section:
            divisor = section.inertia / section.below
        parts.append((curve.within(stretch), divisor))

    def size(sample: Sample) -> float:
        marks = [(greatest(landmarks(traces_of(p, sample)), sign_sought(work, quantity)), d) for p, d in parts]
        return max(abs(mark.value / float(evaluate(divisor, sample))) if mark else 0.0 for mark, divisor in marks)

    return Gauge(work, limit, size, symbols_of(curve.pieces) | symbols_in(*(divisor for _, divisor in parts)))
