"""A varying load in powers of the distance from where its parts start, which is where their heights come from."""

from collections.abc import Sequence

from sympy import Expr

from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...model.beam import X
from ...steps.notation import Name, line, raised, times, total
from ...working.lettering import unused
from ...working.structure import Structure
from ...working.term_notation import signed
from ..statics.cuts import growth
from .parts import MomentTerm
from .steps import IntensityFromTip, SpandrelLoad


def cancels(load: Load, tip: Expr, way: int) -> bool:
    return bool(load.start != load.end and tip == (load.end if way > 0 else load.start))


def varying_loads(work: Structure, actions: Sequence[MomentTerm]) -> list[SpandrelLoad]:
    facts = []
    for load in work.distributed_loads:
        own = [action for action in actions if action.cause is load]
        if own and not load.uniform:
            tips = dict.fromkeys((action.term.at, action.way) for action in own)
            starts = [_from_tip(work, load, own, *tip) for tip in sorted(tips, key=lambda tip: cancels(load, *tip))]
            facts.append(SpandrelLoad(load=load, rate=growth(work, load, []), starts=starts))
    return facts


def distance_name(work: Structure) -> Name:
    return unused(work.problem, Name("s"))


def _from_tip(
    work: Structure, load: DistributedLoad, actions: Sequence[MomentTerm], tip: Expr, way: int
) -> IntensityFromTip:
    distance = distance_name(work)
    # The downward intensity is minus the second derivative of the moment.
    intensity = total(
        times(work.tidy(-term.coefficient * term.power * (term.power - 1)), raised(distance, term.power - 2))
        for term in sorted((action.term for action in actions if action.term.at == tip), key=lambda term: term.power)
    )
    cancelling = cancels(load, tip, way)
    formula = [] if load.formula is None else [-load.formula if cancelling else load.formula]
    return IntensityFromTip(
        tip=tip,
        cancelling=cancelling,
        position=line(X, total([tip, signed(way, distance)])) if formula else None,
        intensity=line(Name("intensity"), *formula, intensity),
    )
