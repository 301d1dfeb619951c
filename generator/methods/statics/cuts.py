"""Shear and bending moment from the equilibrium of the beam to the left of a cut."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...loads.concentrated import Couple, PointLoad
from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...mechanics.terms import Term, differentiated, moved, split_formula, switched_on
from ...model.quantities import Field, Side
from ...model.units import INTENSITY, LENGTH
from ...steps.evaluation import value_of
from ...steps.notation import Amount, Line, Name, Node, group, line, minus, node, over, total
from ...working.structure import Reaction, Structure
from ...working.term_notation import moment_of, with_known, written
from ...working.working import Working
from .resultants import describe, resultants
from .steps import CutStep, DifferentiateStep, RegionMomentStep, RegionsStep, VaryingLoad


class RegionEquation(NamedTuple):
    """The shear or the moment on one stretch."""

    start: Expr
    end: Expr
    terms: list[Term]
    line: Line


def along_beam(work: Structure, terms: Sequence[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: work.rank[term.at])


def growth(work: Structure, load: DistributedLoad, ends: Sequence[Expr]) -> list[Line]:
    """Where a varying load's terms come from: its rate of change, or its formula measured from each of `ends`."""
    if load.formula is None:
        rate = over(
            total([load.last, minus(group(load.first) if work.symbols.typical_sign(load.first) < 0 else load.first)]),
            load.end - load.start,
        )
        value = work.tidy((load.last - load.first) / (load.end - load.start))
        return [] if load.uniform else [line(rate, Amount(value, INTENSITY / LENGTH))]
    coefficients, wave = split_formula(load.formula)
    forms = [switched_on(coefficients, wave, at, work.algebra) for at in ends if at != 0 and len(coefficients) > 1]
    return [line(Name("intensity"), load.formula, written(terms, live=True)) for terms in forms]


def terms_left_of(work: Structure, start: Expr, reactions: Sequence[Reaction]) -> list[Term]:
    """The moment just right of a key point. A distributed load that has ended acts through its resultant."""
    compare = work.order.compare
    entries = [(r.at, [r.moment_term]) for r in reactions if compare(r.at, start) <= 0]
    for load in (load for load in work.loads if compare(load.start, start) <= 0):
        if load.start != load.end and compare(load.end, start) <= 0:
            entries.append((load.start, [part.moment_term for part in load.resultants(work.algebra)]))
        else:
            entries.append((load.start, [term for term in load.moment_terms(work.algebra) if term.at == load.start]))
    return [term for _, terms in sorted(entries, key=lambda entry: work.rank[entry[0]]) for term in terms]


def use_resultants(work: Working, start: Expr) -> None:
    """Show the resultants, if a distributed load has ended by a point."""
    if any(work.order.compare(load.end, start) <= 0 for load in work.distributed_loads):
        resultants(work)


def region_moments(work: Working, points: Sequence[Expr], half: bool = False) -> list[RegionEquation]:
    """Record M for each stretch between the points, multiplied out in powers of x."""
    several = len(points) > 2
    use_resultants(work, points[-2])
    work.record(RegionsStep(count=len(points) - 1, half=half, end=points[-1]))
    regions = []
    for number, (start, end) in enumerate(pairwise(points), 1):
        use_resultants(work, start)
        named = terms_left_of(work, start, work.reactions)
        terms = with_known(work, named, keep_long=several)
        expanded = sorted(moved(terms, S.Zero, work.algebra), key=lambda term: (term.wave is not None, term.power))
        name = Name("moment", str(number) if several else "")
        sides = [written(stage, live=True) for stage in (named, terms, expanded)]
        if work.degree and not several:
            expanded, sides = terms, sides[:2]
        moment = line(name, *sides)
        loads = [
            VaryingLoad(load=load, growth=growth(work, load, [load.start]))
            for load in work.distributed_loads
            if work.order.compare(load.start, start) <= 0 < work.order.compare(load.end, start)
            and work.log.first_time(("cut load", load))
        ]
        work.record(
            RegionMomentStep(number=number if several else None, start=start, end=end, loads=loads, moment=moment)
        )
        regions.append(RegionEquation(start, end, expanded, moment))
    return regions


def shear_from(work: Working, moments: Sequence[RegionEquation], live: bool) -> list[RegionEquation]:
    """Record the shear as the derivative of each moment equation."""
    shears = []
    for number, moment in enumerate(moments, 1):
        terms = differentiated(with_known(work, moment.terms, keep_long=True), work.algebra)
        name = Name("shear", str(number) if len(moments) > 1 else "")
        shears.append(moment._replace(terms=terms, line=line(name, written(terms, live))))
    work.record(DifferentiateStep(sources=[m.line for m in moments], lines=[shear.line for shear in shears]))
    return shears


def at_cut(work: Working, field: Field, at: Expr, side: Side) -> tuple[list[Node], Expr]:
    """Record a cut at one point. Return the sides that add up the shear or the moment there, and its value."""

    def left_of_cut(position: Expr) -> bool:
        place = work.order.compare(position, at)
        return place < 0 or (place == 0 and side == "right")

    held = (r for r in work.reactions if left_of_cut(r.at))
    loads: list[Load] = [(Couple if r.is_moment else PointLoad)(-work.known[r.name], r.at) for r in held]
    loads += [load for load in work.loads if load.jumps and left_of_cut(load.start)]
    for load in work.distributed_loads:
        if ends := work.order.overlap((load.start, load.end), (S.Zero, at)):
            loads.append(load.between(*ends, work.algebra))
    parts, nodes = [part for load in loads for part in load.resultants(work.algebra)], []
    for part in sorted(parts, key=lambda part: work.share(part.at)):
        if part.is_couple == (field == Field.MOMENT):
            nodes.append(node(part.value if part.is_couple else -part.value))
        elif field == Field.MOMENT and (arm := work.tidy(at - part.at)) != 0:
            nodes.append(moment_of(-part.value, arm))
    work.record(CutStep(field=field, at=at, side=work.side_shown(field, at, side), parts=describe(work, parts)))
    return [total(nodes)], work.algebra.total(map(value_of, nodes))
