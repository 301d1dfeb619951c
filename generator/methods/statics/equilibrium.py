"""Reactions from equilibrium."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from sympy import Expr, S

from ...mechanics import linear
from ...mechanics.resultants import Resultant, clipped, resultants_of
from ...model.beam import Couple, DistributedLoad, PointLoad, X
from ...model.quantities import Side
from ...model.units import FORCE, LENGTH, MOMENT
from ...steps.notation import Amount, Integral, Line, Name, Node, Value, group, line, node, over, times, total
from ...working import beam_figures
from ...working.lettering import unused
from ...working.term_notation import found, listed, moment_of, signed
from ...working.working import Reaction, Working
from ..elimination import Equation, open_names, settle, solve_at_once


@dataclass(frozen=True)
class Balance:
    """Forces up and down, or moments `about` a point. At a hinge, only the `part` on one side of it counts."""

    about: Expr | None = None
    part: Side | None = None


VERTICAL = Balance()


def show_free_body(work: Working, indeterminate: bool = False) -> None:
    moments = any(reaction.is_moment for reaction in work.reactions)
    work.record("free_body", picture=beam_figures.free_body(work), moments=moments, indeterminate=indeterminate)


def concentrated(work: Working) -> list[PointLoad | Couple]:
    """The loads, with each distributed one replaced by its resultants. The sheet shows them when first needed."""
    loads: list[PointLoad | Couple] = []
    parts: list[Resultant] = []
    split = False
    for load in work.loads:
        if not isinstance(load, DistributedLoad):
            loads.append(load)
            continue
        compare = work.order.compare
        hinges = [h.at for h in work.beam.hinges if compare(load.start, h.at) < 0 and compare(h.at, load.end) < 0]
        split = split or bool(hinges)
        for start, end in pairwise([load.start, *hinges, load.end]):
            for part in resultants_of(clipped(load, start, end, work.algebra), work.algebra):
                parts.append(part)
                loads.append(as_load(part))
    if parts and work.first_time("resultants"):
        work.record("resultants", parts=describe(work, parts), split=split)
    return loads


@dataclass(frozen=True)
class Lumped(PointLoad):
    """A resultant. It belongs with the stretch that `inside` is in, wherever its line of action falls."""

    inside: Expr = S.Zero


def as_load(part: Resultant) -> PointLoad | Couple:
    inside = (part.load.start + part.load.end) / 2
    return Couple(part.couple, inside) if part.force == 0 else Lumped(part.force, part.at, inside=inside)


def describe(work: Working, parts: list[Resultant]) -> list[dict[str, object]]:
    """The size and the line of action of each resultant."""
    described: list[dict[str, object]] = []
    for number, part in enumerate(parts, 1):
        index = str(number) if len(parts) > 1 else ""
        centre, load = Name("centroid", index), part.load
        force = Name("resultant", index, primes=unused(work.problem, Name("W", index)).primes)
        length = load.end - load.start
        if part.shape == "formula":
            ends = Value(load.start), Value(load.end)
            size: Node = Integral(Value(part.height), *ends)
            first_moment = Integral(times(X, group(part.height)), *ends)
            place: Node = over(first_moment, part.force) if part.force != 0 else first_moment
        else:
            size = over(moment_of(part.height, length), 1 if part.shape == "rectangle" else 2)
            reach = times(2, group(length)) if part.shape == "rising" else length
            place = total([load.start, over(reach, 2 if part.shape == "rectangle" else 3)])
        lines = [
            line(force, *[size] * (load.total is None), Amount(part.force, FORCE)),
            line(centre, place, Amount(part.at, LENGTH))
            if part.force != 0
            else line(place, Amount(part.couple, MOMENT)),
        ]
        shape = part.shape if part.force != 0 else "couple"
        sloping = part.shape in ("rising", "falling") and load.first != 0 and load.last != 0
        described.append(
            {
                "shape": shape,
                "given": load.total is not None,
                "start": load.start,
                "end": load.end,
                "lines": lines,
                "trapezium": sloping,
            }
        )
    return described


def _counts(work: Working, balance: Balance, at: Expr) -> bool:
    return balance.part is None or work.order.compare(at, balance.about) == (-1 if balance.part == "left" else 1)


def reaction_parts(work: Working, balance: Balance) -> list[tuple[Reaction, Expr]]:
    """Each reaction's upward force, or anticlockwise moment, for a unit of its size."""
    parts = []
    for reaction in work.reactions:
        if balance.about is None:
            size = S.Zero if reaction.is_moment else S.One
        else:
            size = S.One if reaction.is_moment else reaction.at - balance.about
        if size != 0 and _counts(work, balance, reaction.at):
            parts.append((reaction, size))
    return parts


def load_parts(work: Working, balance: Balance, sign: int = 1) -> tuple[Node, Expr]:
    """The loads' downward force, or clockwise moment: as written, and its value."""
    nodes, values = [], []
    for load in concentrated(work):
        if not _counts(work, balance, load.inside if isinstance(load, Lumped) else load.at):
            continue
        if isinstance(load, Couple) == (balance.about is not None):
            nodes.append(node(sign * load.value))
            values.append(load.value)
        elif balance.about is not None and (arm := work.tidy(load.at - balance.about)) != 0:
            side = work.typical_sign(arm)
            nodes.append(signed(sign * side, moment_of(load.value, side * arm)))
            values.append(load.value * arm)
    return total(nodes), work.tidy(sign * work.algebra.total(values))


def write_balance(work: Working, balance: Balance, mirror: Mapping[Name, tuple[int, Name]] | None = None) -> Equation:
    """Record one equation of equilibrium, and its result if it has one. `mirror` gives reactions in terms of others."""
    twins = mirror or {}
    parts = []
    for reaction, size in reaction_parts(work, balance):
        factor, name = twins.get(reaction.name, (1, reaction.name))
        parts.append((name, factor * size))
    form = linear.form_of(parts, work.algebra)
    sign = work.typical_sign(form[open_names(work, form)[0]])
    form = {name: sign * size for name, size in form.items()}
    loads, value = load_parts(work, balance, sign)
    statement = line(listed(form.items()), loads, value)
    equation = Equation(form | ({None: -value} if value != 0 else {}), statement)
    alone = list(form.values()) == [1]
    if alone:
        lines = [found(work, open_names(work, form)[0], value, loads)]
    else:
        lines = [statement, *filter(None, [solve_at_once(work, equation)])]
    work.record("balance", about=balance.about, part=balance.part, lines=lines)
    return equation


def _balances(work: Working) -> Iterator[Balance]:
    """In the order in which a textbook would try them."""
    for hinge in work.beam.hinges:
        yield from (Balance(hinge.at, "right"), Balance(hinge.at, "left"))
    forces = [reaction.at for reaction in work.reactions if not reaction.is_moment]
    yield VERTICAL
    yield from map(Balance, reversed(forces))


def _open(work: Working, balance: Balance) -> list[Name]:
    return [reaction.name for reaction, _ in reaction_parts(work, balance) if reaction.name not in work.known]


def balance_reactions(work: Working) -> None:
    """Find the reactions not yet known; statics must be enough for them."""
    while unknown := [reaction for reaction in work.reactions if reaction.name not in work.known]:
        single = next((balance for balance in _balances(work) if len(_open(work, balance)) == 1), None)
        if single:
            write_balance(work, single)
            continue
        chosen: list[Balance] = []
        for balance in sorted(_balances(work), key=lambda balance: len(_open(work, balance))):
            if _rank(work, [*chosen, balance], unknown) > len(chosen):
                chosen.append(balance)
        settle(work, [write_balance(work, balance) for balance in chosen])


def _rank(work: Working, balances: list[Balance], unknown: list[Reaction]) -> int:
    forms: list[linear.LinearForm] = [
        {reaction.name: size for reaction, size in reaction_parts(work, balance) if reaction in unknown}
        for balance in balances
    ]
    return linear.rank(forms, work.algebra)


def solve_determinate(work: Working) -> None:
    show_free_body(work)
    balance_reactions(work)


def finish_by_statics(work: Working) -> None:
    """Once the redundants are known."""
    if left := [reaction.name for reaction in work.reactions if reaction.name not in work.known]:
        work.record("remaining_reactions", names=left)
        balance_reactions(work)


def mirror_of(work: Working) -> dict[Name, tuple[int, Name]]:
    """On a symmetric beam, each reaction of the right half as a sign and a reaction of the left."""
    left = {(r.at, r.is_moment): r.name for r in work.reactions if work.order.compare(r.at, work.length / 2) < 0}
    twins = ((r, left.get((work.length - r.at, r.is_moment))) for r in work.reactions)
    return {reaction.name: (-1 if reaction.is_moment else 1, twin) for reaction, twin in twins if twin}


def mirror_lines(mirror: Mapping[Name, tuple[int, Name]]) -> list[Line]:
    return [line(name, signed(sign, twin)) for name, (sign, twin) in mirror.items()]


def copy_mirrored(work: Working, mirror: Mapping[Name, tuple[int, Name]]) -> None:
    lines = [found(work, name, sign * work.known[twin], signed(sign, twin)) for name, (sign, twin) in mirror.items()]
    work.record("mirrored", lines=lines)
