"""Shear and bending moment from the equilibrium of the beam to one side of a cut."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...loads.concentrated import Couple, PointLoad
from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...mechanics.terms import Term, differentiated, merged, moved, split_formula, switched_on
from ...model.quantities import Field, Side
from ...model.units import INTENSITY, LENGTH
from ...steps.evaluation import value_of
from ...steps.notation import Amount, Line, Name, Node, group, line, minus, over, total, unless_brief
from ...working.structure import Reaction, Structure
from ...working.term_notation import moment_of, with_known, written
from ...working.working import Working
from .cut_figure import cut_figure
from .resultants import describe, force_of, resultants
from .steps import (
    CutKeepingRightStep,
    CutStep,
    DifferentiateStep,
    RegionMomentFromRightStep,
    RegionMomentStep,
    RegionsFromEitherSideStep,
    RegionsStep,
    VaryingLoad,
)

MOST_CUTS_DRAWN = 4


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


def terms_right_of(work: Structure, end: Expr, reactions: Sequence[Reaction]) -> list[Term]:
    """The moment just left of a key point, from the far end inward. All the terms of a whole beam add up to zero."""
    compare = work.order.compare
    entries = [(r.at, [r.moment_term]) for r in reactions if compare(r.at, end) >= 0]
    for load in (load for load in work.loads if compare(load.end, end) >= 0):
        if load.start != load.end and compare(load.start, end) >= 0:
            entries.append((load.end, [part.moment_term for part in load.resultants(work.algebra)]))
        else:
            entries.append((load.end, [term for term in load.moment_terms(work.algebra) if term.at == load.end]))
    return from_the_right(
        term for _, terms in sorted(entries, key=lambda entry: -work.rank[entry[0]]) for term in terms
    )


def from_the_right(terms: Iterable[Term]) -> list[Term]:
    return [term._replace(size=-term.size, backward=True) for term in terms]


def use_resultants(work: Working, at: Expr, keep: Side = "left") -> None:
    """Show the resultants, if a distributed load lies wholly on the side of a point that is kept."""
    compare, loads = work.order.compare, work.distributed_loads
    if any(compare(load.end, at) <= 0 if keep == "left" else compare(load.start, at) >= 0 for load in loads):
        resultants(work)


def side_to_keep(work: Structure, start: Expr, end: Expr) -> Side:
    """For a cut between two points: the side with less on it. Reactions that are not asked for count heavily."""
    compare = work.order.compare
    if any(load.kind == "formula" for load in work.loads):
        return "left"
    places = [(load.start, load.end, 1) for load in work.loads]
    places += [
        (r.at, r.at, 1 if work.is_asked(r) or work.beam.supports[1:] else len(work.loads)) for r in work.reactions
    ]
    left = sum(cost for first, _, cost in places if compare(first, end) < 0)
    right = sum(cost for _, last, cost in places if compare(last, start) > 0)
    # A free end needs no reactions.
    free = compare(work.beam.supports[-1].at, start) <= 0
    return "right" if right < left or (free and right == left) else "left"


def region_moments(
    work: Working, points: Sequence[Expr], half: bool = False, keep: Side | None = None
) -> list[RegionEquation]:
    """Record M for each stretch between the points, from the side to `keep`, or else from the simpler one."""
    stretches, several = list(pairwise(points)), len(points) > 2
    sides = [keep or side_to_keep(work, start, end) for start, end in stretches]
    work.log.pending.clear()
    opening = RegionsFromEitherSideStep if "right" in sides else RegionsStep
    work.record(opening(count=len(stretches), half=half, end=points[-1]))
    return [
        _region_moment(work, start, end, side, number if several else None, drawn=number <= MOST_CUTS_DRAWN)
        for number, ((start, end), side) in enumerate(zip(stretches, sides, strict=True), 1)
    ]


def terms_kept(work: Working, start: Expr, end: Expr, keep: Side) -> list[Term]:
    use_resultants(work, start if keep == "left" else end, keep)
    return terms_left_of(work, start, work.reactions) if keep == "left" else terms_right_of(work, end, work.reactions)


def loads_cut(work: Working, start: Expr, keep: Side) -> list[VaryingLoad]:
    """Those that a cut just right of a point passes through, each the first time."""
    return [
        VaryingLoad(load=load, growth=growth(work, load, [load.start]))
        for load in work.distributed_loads
        if work.order.compare(load.start, start) <= 0 < work.order.compare(load.end, start)
        and work.log.first_time(("cut load", load, keep))
    ]


def _after_a_formula(work: Structure, at: Expr) -> bool:
    return any(load.kind == "formula" and work.order.compare(load.start, at) <= 0 for load in work.loads)


def _region_moment(
    work: Working, start: Expr, end: Expr, keep: Side, number: int | None, drawn: bool
) -> RegionEquation:
    named = terms_kept(work, start, end, keep)
    terms = with_known(work, named, keep_long=number is not None)
    stages = [named, terms]
    if (keep == "right" and start == 0) or _after_a_formula(work, start):
        # In powers of x, the constants vanish at a wall there; and the sines in brackets would swell them.
        stages.append(sorted(moved(terms, S.Zero, work.algebra), key=lambda term: (term.wave is not None, term.power)))
    else:
        stages.append(merged(terms, work.algebra))
    first, *rest = (written(stage, live=True) for stage in stages)
    moment = line(Name("moment", str(number or "")), first if named == terms else unless_brief(first), *rest)
    loads = loads_cut(work, start, keep)
    kind = RegionMomentStep if keep == "left" else RegionMomentFromRightStep
    picture = cut_figure(work, start, end, keep, work.reactions) if drawn else None
    work.record(kind(number=number, start=start, end=end, loads=loads, moment=moment, picture=picture, keep=keep))
    return RegionEquation(start, end, stages[-1], moment)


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
    compare = work.order.compare
    region = next((a, b) for a, b in pairwise(work.points) if compare(at, b) < (side == "left"))
    # A force at the cut has no moment about it, and so counts on neither side.
    idle = field == Field.MOMENT and at in work.points[1:-1] and not work.reaction_at(at, True)
    keep = side_to_keep(work, *((at, at) if idle else region))
    way = 1 if keep == "left" else -1

    def is_kept(position: Expr) -> bool:
        return (compare(at, position) or (1 if side == "right" else -1)) == way

    held = (r for r in work.reactions if is_kept(r.at) and (r.is_moment or r.at != at or field == Field.SHEAR))
    loads: list[Load] = [(Couple if r.is_moment else PointLoad)(-work.known[r.name], r.at) for r in held]
    loads += [load for load in work.loads if load.jumps and is_kept(load.start)]
    for load in work.distributed_loads:
        if ends := work.order.overlap((load.start, load.end), (S.Zero, at) if way > 0 else (at, work.length)):
            loads.append(load.between(*ends, work.algebra))
    parts, nodes = [part for load in loads for part in load.resultants(work.algebra)], []
    for part in sorted(parts, key=lambda part: way * work.share(part.at)):
        if part.is_couple == (field == Field.MOMENT):
            nodes.append(force_of(part, way if part.is_couple else -way))
        elif field == Field.MOMENT and (arm := work.tidy(way * (at - part.at))) != 0:
            nodes.append(moment_of(force_of(part, -1), arm))
    kind, shown = CutStep if way > 0 else CutKeepingRightStep, work.side_shown(field, at, side)
    work.record(kind(field=field, at=at, side=shown, parts=describe(work, parts), keep=keep))
    return [total(nodes)], work.algebra.total(map(value_of, nodes))
