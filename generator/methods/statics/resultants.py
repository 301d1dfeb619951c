"""Distributed loads as single forces, for statics."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...loads.load import Resultant
from ...model.beam import X
from ...model.units import FORCE, LENGTH, MOMENT
from ...steps.notation import Amount, Integral, Name, Node, Value, group, line, node, over, times, total
from ...working.lettering import unused
from ...working.structure import Structure
from ...working.term_notation import moment_of
from ...working.working import Working
from .steps import ResultantLines, ResultantsStep


def resultants(work: Working, written_out: bool = False, parted: Sequence[Expr] = ()) -> list[Resultant]:
    """Of all the loads, split at the hinges. The sheet shows those of distributed ones when they are first needed.

    `written_out` says that the caller writes a uniform load as its intensity times its length.
    `parted` has the hinges that a force method puts in.
    """
    parts, split, compare = [], False, work.order.compare
    places, added = work.order.sorted([*parted, *(hinge.at for hinge in work.beam.hinges)]), False
    for load in work.loads:
        hinges = [at for at in places if compare(load.start, at) < 0 < compare(load.end, at)]
        split, added = split or bool(hinges), added or any(at in parted for at in hinges)
        for start, end in pairwise([load.start, *hinges, load.end]):
            parts += load.between(start, end, work.algebra).resultants(work.algebra)
    if shapes := {part.shape for part in parts} - {"concentrated"}:
        evident = written_out and shapes == {"rectangle"}
        topic = "parted resultants" if added else "resultants"
        work.log.once(
            (topic, evident),
            lambda: ResultantsStep(
                parts=describe(work, parts),
                split=split,
                evident=evident,
                again=(topic, not evident) in work.log.explained,
            ),
        )
    return parts


def force_of(part: Resultant, sign: int = 1) -> Node:
    """A uniform load's is its intensity times its length, unless the file gave its total."""
    load = part.load
    if part.shape != "rectangle" or (isinstance(load, DistributedLoad) and load.total is not None):
        return node(sign * part.value)
    return moment_of(sign * part.height, load.end - load.start)


def describe(work: Structure, resultants: Sequence[Resultant]) -> list[ResultantLines]:
    """The size and the line of action of each that stands for a distributed load."""
    parts, described = [(part, part.load) for part in resultants if isinstance(part.load, DistributedLoad)], []
    for number, (part, load) in enumerate(parts, 1):
        index, length = str(number) if len(parts) > 1 else "", load.end - load.start
        force = Name("resultant", index, primes=unused(work.problem, Name("W", index)).primes)
        if part.shape == "formula":
            ends = Value(load.start), Value(load.end)
            size: Node = Integral(Value(part.height), *ends)
            place = over(Integral(times(X, group(part.height)), *ends), 1 if part.is_couple else part.value)
        else:
            size = over(moment_of(part.height, length), 1 if part.shape == "rectangle" else 2)
            reach = times(2, group(length)) if part.shape == "rising" else length
            place = total([load.start, over(reach, 2 if part.shape == "rectangle" else 3)])
        centre = line(Name("centroid", index), place, Amount(part.at, LENGTH))
        lines = [
            line(force, *[size] * (load.total is None), Amount(S.Zero if part.is_couple else part.value, FORCE)),
            line(place, Amount(part.value, MOMENT)) if part.is_couple else centre,
        ]
        shape, given = "couple" if part.is_couple else part.shape, load.total is not None
        sloping = part.shape in ("rising", "falling") and load.first != 0 and load.last != 0
        described.append(
            ResultantLines(shape=shape, given=given, start=load.start, end=load.end, lines=lines, trapezium=sloping)
        )
    return described
