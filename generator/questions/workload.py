"""Problems that would take too long or overflow, refused before the work begins."""

import math
from fractions import Fraction
from typing import cast

from sympy import Rational, cos, exp, sin

from ..mechanics.integrals import expanded
from ..mechanics.landmarks import MAX_CYCLES
from ..mechanics.numeric import evaluate, fastest_rate
from ..methods.method import Method
from ..methods.registry import method_called, method_name
from ..model.beam import X
from ..model.errors import ProblemError, refusal
from ..model.problem import Problem
from ..model.quantities import Form
from ..working.structure import Structure

MAX_BRACKET_TERMS = 150_000
MAX_REGION_TERMS = 60_000
# What a distributed load or a reaction adds to a line, where a point load adds one.
HEAVY = 3
# What solving the beam again adds to a line besides, for its own figures and equations.
TRIAL = 60
# The unit-load method repeats its tables for each redundant and hinge; so many of them double its sheet.
DOUBLING_RELEASES = 15
DOUBLING_SYMBOLS = 10
MAX_GROWTH = 100
MAX_COMPOUNDED_DIGITS = 2600
FLOAT_RANGE = 10**280


def too_large(problem: Problem) -> ProblemError:
    """The advice for formulas that outgrow the algebra."""
    stiffness = {symbol for segment in problem.beam.segments for symbol in segment.rigidity.free_symbols}
    symbols = problem.dimensions.keys() - problem.given.keys() - {X, problem.solve_for}
    if symbols - stiffness or len(symbols) > 1:
        mend = "put values for some of its symbols under `given`"
    elif problem.solve_for is not None:
        mend = f"try values for {problem.solve_for} under `given`, in place of `solve_for`"
    elif any(load.kind == "formula" for load in problem.beam.loads):
        mend = "solve its formula loads a few at a time and add the answers, or use loads that vary linearly"
    else:
        mend = "give its stiffness as a number"
    if method_name(problem) not in ("macaulay", "double-integration"):
        mend += ", or try `method: macaulay`"
    return refusal(problem.place_of("beam"), f"the formulas of this problem grow too large to finish; {mend}")


def check_workload(work: Structure, method: Method) -> None:
    if _compounded_digits(work) > MAX_COMPOUNDED_DIGITS:
        cause = "with so many long numbers, the exact answers would run to thousands of digits"
        raise refusal(work.problem.place_of("beam"), f"{cause}; round the positions and stiffnesses to fewer figures")
    if _fits(work, method):
        return
    if _fits(work, method_called("macaulay")):
        message = (
            f"a beam with so many loads, supports or questions is too long for {method.name}; use `method: macaulay`"
        )
        raise refusal(work.problem.place_of("method"), message)
    message = "this beam has too many questions for its size; share the entries of `find` among several problems"
    raise refusal(work.problem.place_of("find"), message)


def _compounded_digits(work: Structure) -> int:
    """Of the numbers that the working divides by, whose lengths add up in an exact answer."""
    beam = work.beam
    divisors = {
        *(support.at for support in beam.supports),
        *(hinge.at for hinge in beam.hinges),
        *(segment.rigidity for segment in beam.segments),
        *(reaction.elastic for reaction in work.reactions if reaction.elastic is not None),
        *(load.end - load.start for load in work.distributed_loads if not load.uniform),
    }
    numbers = (work.symbols.resolved(divisor).as_coeff_Mul()[0] for divisor in divisors)
    # Powers of ten are shared, and do not add up.
    return sum(len(str(cast(Rational, number).p).rstrip("0")) for number in numbers)


def _fits(work: Structure, method: Method) -> bool:
    """By an estimate of the terms on the sheet: its long lines, times the actions that each of them holds."""
    brackets = method.one_equation
    supports = HEAVY * len(work.reactions)
    actions = supports + sum(1 if load.jumps else HEAVY for load in work.loads)
    lines = len(work.reactions) if brackets else len(work.points)
    repeats = 1 + (work.degree + len(work.beam.hinges)) / DOUBLING_RELEASES if method.repeats else 1
    if not brackets:
        # Every coefficient has a term for each symbol among the loads.
        repeats *= 1 + len(work.symbols.dimensions.keys() - work.symbols.values.keys()) / DOUBLING_SYMBOLS
    # Each stiffness is found by solving the beam again, under one force.
    trials = sum(question.form == Form.STIFFNESS for question in work.questions)
    terms = repeats * lines * (actions + trials * (supports + TRIAL)) + len(work.questions) * actions
    return terms <= (MAX_BRACKET_TERMS if brackets else MAX_REGION_TERMS)


def check_formula_loads(work: Structure) -> None:
    """Curves are searched and drawn in floats, on a grid."""
    sample = work.symbols.typical
    for load in work.distributed_loads:
        if load.formula is None:
            continue
        start, end = (float(evaluate(at, sample)) for at in (load.start, load.end))
        cycles = fastest_rate(expanded(load.formula), X, sample, sin, cos) * (end - start) / math.tau
        if cycles > MAX_CYCLES:
            cause = f"this load repeats {cycles:.0f} times, and at most {MAX_CYCLES} can be followed"
            raise refusal(load.place, f"{cause}; check the multiple of x in it, or use its mean value")
        if fastest_rate(load.formula, X, sample, exp) * end > MAX_GROWTH:
            cause = f"the power of e in this load changes by more than {MAX_GROWTH} from x = 0 to the load's end"
            raise refusal(load.place, f"{cause}; check the multiple of x in it, or use a point load")
        reach = evaluate(work.length, sample)
        places = (load.start + (load.end - load.start) * n / 7 for n in (2, 5, 7))
        size = max(abs(evaluate(load.formula, {**sample, X: evaluate(at, sample)})) for at in places) * reach**4
        if size and not Fraction(1, FLOAT_RANGE) < size < FLOAT_RANGE:
            message = "this load's effect is too large or too small to work with; check its formula and the units"
            raise refusal(load.place, message)
