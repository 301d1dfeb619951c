"""`solve_for` with two symbols: the values at which two limits are both just reached."""

import math
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from sympy import Expr, Rational, Symbol

from ...mechanics.numeric import Sample, approximation, number_at
from ...model.errors import refusal
from ...model.problem import Limit
from ...model.units import Dimension
from ...steps.notation import Amount, Line, Node, Rounding, Value, group, line, over, raised, times
from ...steps.step import RecordedStep, StepRole
from ...working.results import KINEMATIC
from ...working.section_units import SectionUnits
from ...working.structure import Structure
from ..answer import Answer
from ..dispatch import Asker
from ..parts import DATA
from ..sections.bending import StressAnswer
from ..sections.properties import Needs, show_designed
from .allowances import allowance
from .limits import largest_side, magnitude
from .readings import Reading
from .root_search import Gauge, formula_gauge
from .sizing import value_line
from .solve_for import answer_with, has_formula

# The numerical search tries these logarithms of multiples of a usual size, and starts from the best few pairs.
STARTS, MOST_STARTS = range(-9, 10), 8
REACHED, DISTINCT = 1e-9, 1e-5


class AtLimitStep(RecordedStep, topic="design"):
    """`equation` sets a limited quantity equal to its bound, and `reduced` gathers the unknowns on one side."""

    limit: Limit
    allowance: Line | None
    equation: Line
    reduced: Line | None


class BothLimitsStep(RecordedStep, topic="design", role=StepRole.HEADING):
    """If `divided`, the first of `lines` comes from dividing the `sources`. If there are none, it is numerical."""

    unknowns: Sequence[Symbol]
    sources: Sequence[Line]
    divided: bool
    lines: Sequence[Line]


class _Law(NamedTuple):
    """u^first v^second = value, where `first` is 1 or 0."""

    first: Expr
    second: Expr
    value: Expr
    source: Line


def design_two(asker: Asker) -> bool:
    """Record the way to both values, and give them to the working. True if they are exact."""
    work, problem = asker.work, asker.work.problem
    if len(problem.limits) != 2 or any(limit.bound == 0 for limit in problem.limits):
        mend = "give just two `limits`, neither of them zero, and each with one bound for the whole beam"
        raise refusal(problem.place_of("solve_for"), f"two unknowns are found from two limits; {mend}")
    gauges, laws, exact = [], [], True
    for limit in problem.limits:
        answer = (
            largest_side(work, asker.ask_all([limit.quantity])[0])
            if has_formula(asker.solver, limit.quantity)
            else None
        )
        if answer is None or answer.formula is None:
            reading = Reading(asker.solver, limit.quantity)
            gauges.append(Gauge(work, limit, reading.size, reading.symbols))
            continue
        size = magnitude(work, work.tidy(work.symbols.resolved(work.symbols.written_out(answer.formula))))
        gauges.append(formula_gauge(work, limit, size))
        law, exact = _law(work, size, limit.bound), exact and answer.exact
        laws += [law] if law else []
        equation = line(*_leading_sides(work, answer), size, Amount(limit.bound, answer.dimension))
        found = allowance(work, limit, answer.dimension, answer.unit)
        work.record(AtLimitStep(limit=limit, allowance=found, equation=equation, reduced=law.source if law else None))
    if laws[1:]:
        values, lines = _by_division(work, *laws)
    else:
        values, exact = _by_search(work, gauges), False
        lines = [value_line(work, value, unknown=name) for name, value in values.items()]
    roundings = {name: _safe_side(work, gauges, values, name) for name in values}
    lines = [
        replace(found, sides=(*found.sides[:-1], replace(last, rounding=roundings[name])), boxed=True)
        for found, name in zip(lines, values, strict=True)
        if isinstance(last := found.sides[-1], Amount)
    ]
    sources = [law.source for law in laws] if laws[1:] else []
    work.record(
        BothLimitsStep(unknowns=problem.unknowns, sources=sources, divided=all(law.first for law in laws), lines=lines)
    )
    for name in reversed(problem.unknowns):
        work.symbols.fix(name, values[name])
    asker.answered.clear()
    for name, rounding in roundings.items():
        answer_with(asker, name, rounding)
    show_designed(work, [q for q in problem.find if q.form in DATA or asker.key(q) not in asker.answered], Needs())
    return exact


def _leading_sides(work: Structure, answer: Answer) -> list[Node]:
    """Where the formula comes from, if the sheet has not shown that."""
    if isinstance(answer, StressAnswer):
        return list(answer.lines[0].sides[1:3])
    segment, resolved = work.beam.segments[0], work.symbols.resolved
    if answer.quantity.field not in KINEMATIC or work.curvature.stepped or not (segment.modulus and segment.inertia):
        return []
    assert answer.formula is not None
    carried = magnitude(work, work.tidy(resolved(work.symbols.written_out(answer.formula) * segment.rigidity)))
    return [over(carried, times(resolved(segment.modulus), group(work.tidy(resolved(segment.inertia)))))]


def _amount(work: Structure, value: Expr, monomial: Expr) -> Amount:
    """What a product of powers of the unknowns comes to."""
    dimension = Dimension()
    for name in work.problem.unknowns:
        power = Rational(monomial.as_coeff_exponent(name)[1])
        dimension *= work.problem.dimensions[name] ** Fraction(power.p, power.q)
    is_size = value.is_number and not dimension.force and work.problem.units.named
    return SectionUnits(work).amount(value, dimension) if is_size else Amount(value, dimension)


def _law(work: Structure, size: Expr, bound: Expr) -> _Law | None:
    u, v = work.problem.unknowns
    rest, first = work.tidy(size / bound).factor().as_coeff_exponent(u)
    constant, second = rest.as_coeff_exponent(v)
    if constant.has(u, v) or not (first or second) or not (first.is_Rational and second.is_Rational):
        return None
    lead = first or second
    value = work.tidy(constant ** (-1 / lead))
    monomial = u ** (first / lead) * v ** (second / lead)
    return _Law(first / lead, second / lead, value, line(monomial, _amount(work, value, monomial)))


def _by_division(work: Structure, one: _Law, other: _Law) -> tuple[dict[Symbol, Expr], list[Line]]:
    u, v = work.problem.unknowns
    if (one.first, one.second) == (other.first, other.second):
        cause = f"both limits depend on {u} and {v} in the same way, so they do not fix both"
        raise refusal(work.problem.place_of("solve_for"), f"{cause}; give one of them a value")
    low, high = sorted((one, other), key=lambda law: (not law.first, law.second))
    if high.first:
        power, ratio = high.second - low.second, over(high.source.sides[-1], low.source.sides[-1])
        second = work.tidy(high.value / low.value) ** (1 / power)
        found = value_line(work, second, raised(ratio, 1 / power), unknown=v)
    else:
        second, found = high.value, value_line(work, high.value, unknown=v)
    first, known = work.tidy(low.value / second**low.second), _amount(work, second, v)
    written = known if second.is_number else Value(second)
    power = raised(group(written), abs(low.second))
    back = (over if low.second > 0 else times)(low.source.sides[-1], power)
    return {v: second, u: first}, [found, value_line(work, first, back, unknown=u)]


def _sample(work: Structure, values: dict[Symbol, float]) -> Sample:
    return {**work.symbols.typical, **{name: Fraction(value) for name, value in values.items()}}


def _by_search(work: Structure, gauges: Sequence[Gauge]) -> dict[Symbol, Expr]:
    """Least squares on the logarithms, from the best few starts of a grid."""
    from scipy.optimize import least_squares

    names, place = work.problem.unknowns, work.problem.place_of("solve_for")
    for gauge in gauges:
        gauge.need_numbers()

    def sample_at(logs: Sequence[float]) -> Sample:
        return _sample(work, {name: math.exp(min(max(log, -60), 60)) for name, log in zip(names, logs, strict=True)})

    def excesses(logs: Sequence[float]) -> list[float]:
        """Infinite for sizes that cannot be, from which the search draws back."""
        with suppress(ArithmeticError, ValueError):
            if work.symbols.sampler.allows(sample := sample_at(logs)):
                return [math.log(gauge.share_at(sample)) for gauge in gauges]
        return [math.inf] * len(gauges)

    grid = product(*([math.log(work.symbols.typical[name]) + step for step in STARTS] for name in names))
    misses = sorted((math.hypot(*excesses(start)), start) for start in grid)
    found: list[list[float]] = []
    for start in (start for miss, start in misses[:MOST_STARTS] if math.isfinite(miss)):
        with suppress(ValueError), warnings.catch_warnings(action="ignore"):
            logs = list(map(float, least_squares(excesses, start, xtol=1e-15, ftol=1e-15, gtol=1e-15, max_nfev=80).x))
            if max(map(abs, excesses(logs))) < REACHED and all(math.dist(logs, other) > DISTINCT for other in found):
                found.append(logs)
    if len(found) != 1:
        cause = f"{'more than one pair' if found else 'no pair'} of values was found to reach both limits at once"
        mend = f"bound one with `assume`, or give {names[1]} a value" if found else "give one of the unknowns a value"
        raise refusal(place, f"{cause}; {mend}")
    return {name: approximation(math.exp(log)) for name, log in zip(names, found[0], strict=True)}


def _safe_side(work: Structure, gauges: Sequence[Gauge], values: dict[Symbol, Expr], name: Symbol) -> Rounding | None:
    """The way to round a value so that both limits are still met, if there is one."""
    sizes = {key: number_at(work.symbols.typical)(value) for key, value in values.items()}
    if not work.symbols.sampler.allows(_sample(work, sizes)):
        cause = "both limits are reached only with sizes that the beam or its section cannot have"
        raise refusal(work.problem.place_of("solve_for"), f"{cause}; check the limits")
    shares = [gauge.share_at(_sample(work, sizes | {name: sizes[name] * 1.001})) for gauge in gauges]
    return "up" if max(shares) < 1 + REACHED else "down" if min(shares) > 1 - REACHED else None
