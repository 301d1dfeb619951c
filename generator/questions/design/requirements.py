"""What one limit requires of the unknown, worked by hand as far as that goes."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import cast

from sympy import Abs, Expr

from ...model.units import INERTIA, RIGIDITY, STRESS
from ...steps.notation import Amount, Line, Name, Node, Value, line, over, raised, total
from ...working.results import concluded
from ...working.structure import Structure
from ..answer import Answer
from ..sections.properties import size_unit
from .limits import magnitude


@dataclass
class Stages:
    """The lines from a limit to the unknown. `roots` is None if the last stage has to be numerical."""

    equated: list[Line] = field(default_factory=list)
    rigidity: list[Line] = field(default_factory=list)
    inertia: list[Line] = field(default_factory=list)
    solved: list[Line] = field(default_factory=list)
    roots: list[Expr] | None = None


def value_line(work: Structure, root: Expr, *sides: Node) -> Line:
    unknown = work.symbols.unknown
    dimension = work.problem.dimensions[unknown]
    return line(unknown, *sides, *concluded(work, root, dimension, size_unit(work, unknown, dimension), final=False))


def stages_for(work: Structure, answer: Answer, bound: Expr) -> Stages:
    assert answer.formula is not None
    unknown, carried = work.symbols.unknown, work.symbols.resolved(work.tidy(answer.formula * work.stiffness))
    elsewhere = (carried.free_symbols | bound.free_symbols) & {unknown, *work.stiffness.free_symbols}
    if unknown in work.curvature.rigidity.free_symbols and carried != 0 and bound != 0 and not elsewhere:
        return _through_stiffness(work, answer, magnitude(work, carried), bound)
    return _directly(work, answer, work.symbols.resolved(work.symbols.written_out(answer.formula)), bound)


def _equated(answer: Answer, size: Expr, bound: Expr) -> Line:
    allowed = Amount(bound, answer.dimension, answer.unit)
    return line(size, *[allowed] * (answer.unit is not None and bound.is_number), Amount(bound, answer.dimension))


def _through_stiffness(work: Structure, answer: Answer, size: Expr, bound: Expr) -> Stages:
    """The required EI, then I, then the size."""
    unknown, needed = work.symbols.unknown, work.tidy(size / bound)
    stages = Stages([_equated(answer, size / work.stiffness, bound)])
    stages.rigidity = [line(work.stiffness, over(size, bound), Amount(needed, RIGIDITY))]
    target, dimension = work.curvature.rigidity, RIGIDITY
    segment = next((segment for segment in work.beam.segments if segment.rigidity == work.curvature.rigidity), None)
    if segment and segment.modulus is not None and segment.inertia is not None and not segment.modulus.has(unknown):
        ratio = over(Amount(needed, RIGIDITY), Amount(segment.modulus, STRESS))
        target, needed, dimension = segment.inertia, work.tidy(needed / segment.modulus), INERTIA
        ending = concluded(work, needed, INERTIA, size_unit(work, target, INERTIA), final=False)
        stages.inertia = [line(Name("I"), ratio, *ending)]
    if target == unknown:
        stages.roots = [needed]
        return stages
    lines, stages.roots = _solved(work, work.tidy(target), needed) or ([], None)
    stages.solved = [line(work.tidy(target), Amount(needed, dimension)), *lines]
    return stages


def _directly(work: Structure, answer: Answer, formula: Expr, bound: Expr) -> Stages:
    stages, roots = Stages(), []
    signed = cast(Expr, formula.replace(Abs, lambda inner: inner))
    sign = work.symbols.sign(signed)
    varies = work.tidy(formula / (bound or 1)).has(work.symbols.unknown)
    for side in ([sign or 1] if sign or bound == 0 else [1, -1]) if varies else []:
        size = work.tidy(side * signed)
        solved = _solved(work, size, bound)
        if solved is None:
            return Stages([_equated(answer, magnitude(work, formula), bound)])
        if solved[1]:
            stages.equated.append(_equated(answer, size, bound))
            stages.solved += solved[0]
            roots += solved[1]
    stages.roots = roots
    return stages


def _solved(work: Structure, formula: Expr, target: Expr) -> tuple[list[Line], list[Expr]] | None:
    """Solve a + b u^n = c u^m, where a or m is zero. None for anything harder."""
    unknown = work.symbols.unknown
    constant, varying = formula.expand().as_independent(unknown, as_Add=True)
    size, power = varying.as_coeff_exponent(unknown)
    goal, goal_power = target.as_coeff_exponent(unknown)
    if size.has(unknown) or goal.has(unknown) or (constant != 0 and goal_power != 0) or power == goal_power:
        return None
    power -= goal_power
    gap: Node = Value(goal) if constant == 0 else total([goal, -constant])
    ratio, value = over(gap, size), work.tidy((goal - constant) / size)
    if power < 0 and value != 0:
        ratio, value, power = over(size, gap), work.tidy(1 / value), -power
    sign = work.symbols.sign(value)
    if sign != 1:
        return None if sign is None else ([], [])
    if power == 1:
        return [value_line(work, value, ratio)], [value]
    dimension, root = work.problem.dimensions[unknown] ** Fraction(power.p, power.q), value ** (1 / power)
    return [line(raised(unknown, power), ratio, Amount(value, dimension)), value_line(work, root)], [root]
