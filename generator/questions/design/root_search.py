"""A limited quantity as a number for any value of the unknown, and the numerical search for its limit."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from sympy import Expr, Rational, S, Symbol

from ...mechanics.extremes import symbols_of
from ...mechanics.landmarks import greatest, landmarks, traces_of
from ...mechanics.numeric import Sample, approximation, evaluate
from ...mechanics.root_scan import allowed_range, zeros_between
from ...methods.solvers import CurveSolver
from ...model.errors import refusal
from ...model.expressions import symbols_in
from ...model.problem import Limit, dimension_expected
from ...model.quantities import ACTIONS, Field
from ...model.units import NUMBER
from ...steps.notation import Amount
from ...working.results import KINEMATIC, answer_unit
from ...working.structure import Structure
from ...working.working import Working
from ..extremes.maxima import field_searched, sign_sought
from ..sections.bending import is_flexure
from ..sections.data import datum_unit
from ..sections.greatest_stress import stretches_of

# A root is shown between trials this much smaller and larger.
NEIGHBOURS = (0.95, 1.05)
# What is left of zero at a numerical root.
NOTHING = 1e-12
# A symbol cancels if these multiples of it change nothing, to within this share.
TRIED, CANCELLED = (Fraction(101, 100), Fraction(1, 30), Fraction(30)), 1e-7


@dataclass(frozen=True)
class Gauge:
    """`size` gives the value of a limited quantity, which depends on `symbols`."""

    work: Working
    limit: Limit
    size: Callable[[Sample], float]
    symbols: set[Symbol]

    @property
    def others(self) -> set[Symbol]:
        return (self.symbols | symbols_in(self.limit.bound)) - {*self.work.problem.unknowns}

    def need_numbers(self) -> None:
        if self.others:
            problem, names = self.work.problem, ", ".join(sorted(map(str, self.others)))
            message = f"{problem.solve_for} cannot be found without values for {names}; put them under `given`"
            raise refusal(problem.place_of("solve_for"), message)

    def need_only(self, values: Sequence[Expr]) -> None:
        """Other symbols need no values if they cancel, leaving the same share of the limit used at each of these."""
        work, unknown = self.work, self.work.symbols.unknown
        if not values:
            self.need_numbers()
        for value, name, factor in product(values, sorted(self.others.union(*map(symbols_in, values)), key=str), TRIED):
            sample = {**work.symbols.typical, name: work.symbols.typical[name] * factor}
            sample[unknown] = evaluate(value, sample)
            if self.limit.bound == 0:
                nearby = abs(self.size({**sample, unknown: sample[unknown] * TRIED[0]}))
                cancels = abs(self.size(sample)) <= CANCELLED * nearby
            else:
                cancels = math.isclose(self.share_at(sample), self.share_used(value), rel_tol=CANCELLED)
            if not cancels and work.symbols.sampler.allows(sample):
                replace(self, symbols=self.symbols | {name}).need_numbers()

    def share_used(self, value: float | Expr) -> float:
        return self.share_at(sample_with(self.work, value))

    def share_at(self, sample: Sample) -> float:
        size, bound = abs(self.size(sample)), float(evaluate(self.limit.bound, sample))
        return size / bound if bound else 1.0 if size < NOTHING else math.inf

    def _excess(self, value: float) -> float:
        return self.size(sample_with(self.work, value)) if self.limit.bound == 0 else self.share_used(value) - 1

    def search(self) -> tuple[list[Expr], list[list[Amount]]]:
        """Every value at which the limit is just reached, and rows of trials either side of each."""
        low, high = allowed_range(self.work.order, self.work.symbols.unknown)
        roots = zeros_between(self._excess, low, high)
        self.need_only(list(map(approximation, roots)))
        if self.others:
            return list(map(approximation, roots)), []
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
    """For a maximum, or a stress in the section, wherever it lies."""
    work, quantity = solver.work, limit.quantity
    if quantity.field in ACTIONS and not is_flexure(work, quantity):
        from .readings import Reading

        reading = Reading(solver, quantity)
        return Gauge(work, limit, reading.size, reading.symbols)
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
