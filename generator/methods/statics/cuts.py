"""Shear and bending moment from the equilibrium of the beam to the left of a cut."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S

from ...mechanics.resultants import clipped, resultants_of
from ...mechanics.terms import Term, differentiated, moment_terms, moved, split_formula, switched_on
from ...model.beam import Couple, DistributedLoad, PointLoad
from ...model.quantities import Field, Side
from ...model.units import INTENSITY, LENGTH
from ...steps.notation import Amount, Line, Name, Node, group, line, minus, over, total
from ...working.term_notation import moment_of, signed, with_known, written
from ...working.working import Reaction, Working
from .equilibrium import as_load, concentrated, describe


def reaction_term(reaction: Reaction) -> Term:
    """A reaction's share of the bending moment."""
    if reaction.is_moment:
        return Term(S.NegativeOne, reaction.at, 0, unknown=reaction.name)
    return Term(S.One, reaction.at, 1, unknown=reaction.name)


def along_beam(work: Working, terms: Sequence[Term]) -> list[Term]:
    rank = {at: index for index, at in enumerate(work.points)}
    return sorted(terms, key=lambda term: rank[term.at])


def growth(work: Working, load: DistributedLoad, ends: Sequence[Expr]) -> list[Line]:
    """Where a varying load's terms come from: its rate of change, or its formula measured from each of `ends`."""
    if load.formula is None:
        rate = over(
            total([load.last, minus(group(load.first) if work.typical_sign(load.first) < 0 else load.first)]),
            load.end - load.start,
        )
        value = work.tidy((load.last - load.first) / (load.end - load.start))
        return [] if load.uniform else [line(rate, Amount(value, INTENSITY / LENGTH))]
    coefficients, wave = split_formula(load.formula)
    forms = [switched_on(coefficients, wave, at, work.algebra) for at in ends if at != 0 and len(coefficients) > 1]
    return [line(Name("intensity"), load.formula, written(terms, live=True)) for terms in forms]


def _lumped_term(load: PointLoad | Couple) -> Term:
    return Term(-load.value, load.at, 1) if isinstance(load, PointLoad) else Term(load.value, S.Zero, 0)


def terms_left_of(work: Working, start: Expr) -> list[Term]:
    """The moment just right of a key point. A distributed load that has ended acts through its resultant."""
    compare = work.order.compare
    entries = [(r.at, [reaction_term(r)]) for r in work.reactions if compare(r.at, start) <= 0]
    for load in work.loads:
        begins = load.start if isinstance(load, DistributedLoad) else load.at
        if compare(begins, start) > 0:
            break
        if isinstance(load, DistributedLoad) and compare(load.end, start) <= 0:
            entries.append((begins, [_lumped_term(as_load(part)) for part in resultants_of(load, work.algebra)]))
        else:
            entries.append((begins, [term for term in moment_terms(load, work.algebra) if term.at == begins]))
    rank = {at: index for index, at in enumerate(work.points)}
    return [term for _, terms in sorted(entries, key=lambda entry: rank[entry[0]]) for term in terms]


def region_moments(
    work: Working, points: Sequence[Expr], half: bool = False
) -> list[tuple[Expr, Expr, list[Term], Line]]:
    """Record M for each stretch between the points, multiplied out in powers of x."""
    several = len(points) > 2
    if any(isinstance(load, DistributedLoad) and work.order.compare(load.end, points[-1]) < 0 for load in work.loads):
        concentrated(work)
    work.record("regions", count=len(points) - 1, half=half, end=points[-1])
    regions = []
    for number, (start, end) in enumerate(pairwise(points), 1):
        named = terms_left_of(work, start)
        terms = with_known(work, named, keep_long=several)
        expanded = sorted(moved(terms, S.Zero, work.algebra), key=lambda term: (term.wave is not None, term.power))
        name = Name("moment", str(number) if several else "")
        sides = [written(stage, live=True) for stage in (named, terms, expanded)]
        if work.degree and not several:
            expanded, sides = terms, sides[:2]
        moment = line(name, *sides)
        loads = [
            {"load": load, "growth": growth(work, load, [load.start])}
            for load in work.loads
            if isinstance(load, DistributedLoad)
            and work.order.compare(load.start, start) <= 0 < work.order.compare(load.end, start)
            and work.first_time(("cut load", load))
        ]
        work.record(
            "region_moment", number=number if several else None, start=start, end=end, loads=loads, moment=moment
        )
        regions.append((start, end, expanded, moment))
    return regions


def shear_from(work: Working, moments: Sequence[tuple[list[Term], Line]], live: bool) -> list[tuple[list[Term], Line]]:
    """Record the shear as the derivative of each moment equation."""
    shears = []
    for number, (terms, _) in enumerate(moments, 1):
        shear = differentiated(with_known(work, terms, keep_long=True), work.algebra)
        shears.append((shear, line(Name("shear", str(number) if len(moments) > 1 else ""), written(shear, live))))
    work.record("differentiate", sources=[source for _, source in moments], lines=[shear for _, shear in shears])
    return shears


def at_cut(work: Working, field: Field, at: Expr, side: Side) -> tuple[list[Node], Expr]:
    """Record a cut at one point. Return the sides that add up the shear or the moment there, and its value."""

    def left_of_cut(position: Expr) -> bool:
        place = work.order.compare(position, at)
        return place < 0 or (place == 0 and side == "right")

    loads: list[PointLoad | Couple] = []
    for reaction in (reaction for reaction in work.reactions if left_of_cut(reaction.at)):
        loads.append((Couple if reaction.is_moment else PointLoad)(-work.known[reaction.name], reaction.at))
    parts = []
    for load in work.loads:
        if not isinstance(load, DistributedLoad):
            loads += [load] * left_of_cut(load.at)
        elif work.order.compare(load.start, at) < 0:
            end = at if work.order.compare(at, load.end) < 0 else load.end
            parts += resultants_of(clipped(load, load.start, end, work.algebra), work.algebra)
    loads = sorted([*loads, *map(as_load, parts)], key=lambda load: work.share(load.at))
    nodes, values = [], []
    for load in loads:
        if isinstance(load, Couple) == (field == Field.MOMENT):
            values.append(load.value if field == Field.MOMENT else -load.value)
            nodes.append(signed(1, values[-1]))
        elif field == Field.MOMENT and (arm := work.tidy(at - load.at)) != 0:
            values.append(-load.value * arm)
            nodes.append(moment_of(-load.value, arm))
    work.record("cut", field=field, at=at, side=work.side_shown(field, at, side), parts=describe(work, parts))
    return [total(nodes)], work.algebra.total(values)
