"""Choosing the redundants of an indeterminate beam, and the determinate beam that is left without them."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import S

from ..mechanics import linear
from ..model.beam import Support, SupportKind
from ..steps.notation import Name
from .statics import VERTICAL, Balance, reaction_parts
from .working import Reaction, Working


def redundants(work: Working) -> list[Reaction]:
    """From left to right. What remains is a cantilever if there is a wall, else a span on the outermost supports.

    Springs are released before rigid supports, and with hinges enough is kept to hold every part still.
    """
    balances = [VERTICAL, Balance(S.Zero), *(Balance(hinge.at, "left") for hinge in work.beam.hinges)]
    effects: dict[Name, linear.Form] = {reaction.name: {} for reaction in work.reactions}
    for number, balance in enumerate(balances):
        for reaction, size in reaction_parts(work, balance):
            effects[reaction.name][Name("balance", str(number))] = size
    kept: list[Reaction] = []
    for reaction in most_worth_keeping(work, work.reactions):
        forms = [effects[other.name] for other in (*kept, reaction)]
        if len(kept) < len(balances) and linear.rank(forms, work.algebra) > len(kept):
            kept.append(reaction)
    if len(kept) < len(balances):
        raise linear.Singular
    return [reaction for reaction in work.reactions if reaction not in kept]


def most_worth_keeping(work: Working, reactions: Sequence[Reaction]) -> list[Reaction]:
    """One wall first, then the rigid supports, the outermost before the rest, and the springs last."""
    walls = [reaction.support for reaction in reactions if reaction.support.kind == SupportKind.FIXED]
    wall = min(walls, key=lambda wall: (wall.at not in (0, work.length), wall.settlement != 0), default=None)
    rigid = [reaction for reaction in reactions if reaction.elastic is None and not reaction.is_moment]
    springs = [reaction for reaction in reactions if reaction.elastic is not None and not reaction.is_moment]
    outermost = [*rigid[:1], *rigid[-1:], *springs[:1], *springs[-1:]]

    def rank(reaction: Reaction) -> tuple[bool, ...]:
        return reaction.support != wall, reaction.elastic is not None, reaction.is_moment, reaction not in outermost

    return sorted(reactions, key=rank)


def released_supports(work: Working, released: Sequence[Reaction]) -> tuple[Support, ...]:
    """The supports that remain. A wall that loses its moment is a pin, and one that loses its force is a guide."""
    remaining = []
    for support in work.beam.supports:
        lost = {reaction.is_moment for reaction in released if reaction.support == support}
        if len(lost) == support.gives_force + support.gives_moment:
            continue
        if True in lost:
            kind = SupportKind.PIN if support.kind == SupportKind.FIXED else support.kind
            support = replace(support, kind=kind, rotational_stiffness=None)
        elif lost:
            kind = SupportKind.SPRING if support.rotational_stiffness is not None else SupportKind.GUIDED
            support = replace(support, kind=kind, stiffness=None, settlement=S.Zero)
        remaining.append(support)
    return tuple(remaining)
