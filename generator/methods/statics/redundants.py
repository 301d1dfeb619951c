"""Choosing the redundants: those that a force method releases, and those that stay as unknowns in the moment."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Expr, S

from ...mechanics import linear
from ...model.beam import Support, SupportKind
from ...model.quantities import Field, Form, Side
from ...steps.notation import Name
from ...working.results import field_name, scaled_dimension
from ...working.structure import Reaction, Structure
from ...working.working import Working
from ..elimination import Equation
from .equilibrium import VERTICAL, Balance, FreeBody, Mirror
from .steps import IndeterminateStep


@dataclass(frozen=True)
class Release:
    """A choice of redundants: the moments where the beam is `parted` by hinges, and some reactions."""

    parted: tuple[Expr, ...] = ()
    reactions: tuple[Reaction, ...] = ()


@dataclass(frozen=True)
class Joint:
    """A redundant inside the beam: the shear or the moment just left of a point, where the beam is parted."""

    name: Name
    field: Field
    at: Expr


def joint_at(work: Working, field: Field, at: Expr) -> Joint:
    name = field_name(work, field, at, work.side_shown(field, at, "left"))
    work.known.dimensions[name] = scaled_dimension(field)
    return Joint(name, field, at)


def is_redundant_moment(work: Working, field: Field, at: Expr, side: Side) -> bool:
    return field == Field.MOMENT and field_name(work, field, at, work.side_shown(field, at, side)) in work.known


def chosen_release(work: Structure) -> Release | None:
    """The author's, which the reader has found to leave a stable and determinate beam."""
    chosen = {(item.form, item.at) for item in work.problem.redundants}
    parted = tuple(at for at in work.points if (Form.VALUE, at) in chosen)
    lost = (r for r in work.reactions if (Form.REACTION_MOMENT if r.is_moment else Form.REACTION, r.at) in chosen)
    return Release(parted, tuple(lost)) if chosen else None


def simple_spans(work: Structure) -> Release | None:
    """Every moment at a support, on a beam with no hinges of its own."""
    places = [support.at for support in work.beam.supports if support.gives_force]
    if not work.degree or len(places) < 2 or work.beam.hinges:
        return None
    return Release(tuple(places[1:-1]), tuple(reaction for reaction in work.reactions if reaction.is_moment))


def redundants(work: Working) -> list[Reaction]:
    """From left to right. What remains is a cantilever if there is a wall, else a span on the outermost supports.

    Springs are released before rigid supports, and with hinges enough is kept to hold every part still.
    """
    balances = [VERTICAL, Balance(S.Zero), *(Balance(hinge.at, "left") for hinge in work.beam.hinges)]
    effects: dict[Name, linear.LinearForm] = {reaction.name: {} for reaction in work.reactions}
    for number, balance in enumerate(balances):
        for reaction, size in FreeBody(work).reaction_parts(balance):
            effects[reaction.name][Name("balance", str(number))] = size
    kept: list[Reaction] = []
    for reaction in most_worth_keeping(work, work.reactions):
        forms = [effects[other.name] for other in (*kept, reaction)]
        if len(kept) < len(balances) and linear.rank(forms, work.algebra) > len(kept):
            kept.append(reaction)
    if len(kept) < len(balances):
        raise linear.Singular
    return [reaction for reaction in work.reactions if reaction not in kept]


def most_worth_keeping(work: Structure, reactions: Sequence[Reaction]) -> list[Reaction]:
    """One wall first, then the rigid supports, the outermost before the rest, and the springs last."""
    walls = [reaction.support for reaction in reactions if reaction.support.kind == SupportKind.FIXED]
    wall = min(walls, key=lambda wall: (wall.at not in (0, work.length), wall.settlement != 0), default=None)
    rigid = [reaction for reaction in reactions if reaction.elastic is None and not reaction.is_moment]
    springs = [reaction for reaction in reactions if reaction.elastic is not None and not reaction.is_moment]
    outermost = [*rigid[:1], *rigid[-1:], *springs[:1], *springs[-1:]]

    def rank(reaction: Reaction) -> tuple[bool, ...]:
        return reaction.support != wall, reaction.elastic is not None, reaction.is_moment, reaction not in outermost

    return sorted(reactions, key=rank)


def released_supports(work: Structure, released: Sequence[Reaction]) -> tuple[Support, ...]:
    lost = {(reaction.at, reaction.is_moment) for reaction in released}
    return tuple(filter(None, (s.released((s.at, False) in lost, (s.at, True) in lost) for s in work.beam.supports)))


def is_level_at_middle(work: Structure) -> bool:
    """By symmetry. A hinge or a clamp at the middle leaves no zero slope to use."""
    blocked = [hinge.at for hinge in work.beam.hinges] + [r.at for r in work.reactions if r.is_moment]
    return work.length / 2 not in blocked and work.symmetric


def keep_unknown(
    work: Working, root: Expr, hinges: Sequence[Expr], mirror: Mirror | None = None
) -> tuple[list[Name], list[Equation]]:
    """Record which reactions stay as unknowns, and what statics says of them. `mirror` is for a symmetric beam.

    M is written towards the `root`, so the reactions there stay out of it. Only a spring's own condition brings one in.
    """
    hidden = [r for r in work.reactions if r.at == root and r.elastic is None]
    kept = [r.name for r in work.reactions if r not in hidden and r.name not in (mirror or ())]
    balances = [Balance(at, "right" if work.order.compare(at, root) > 0 else "left") for at in hinges]
    if mirror is None and not any(reaction.is_moment for reaction in hidden):
        balances.append(Balance(root))
    if all(reaction.is_moment for reaction in hidden):
        balances.append(VERTICAL)
    statics, count, joints = FreeBody(work), len(work.reactions), len(work.beam.hinges)
    statics.show(indeterminate=bool(work.degree))
    if mirror is None:
        step = IndeterminateStep(reactions=count, hinges=joints, degree=work.degree, kept=kept, ties=len(balances))
        work.log.explained["unknown reactions"] = work.record(step)
    else:
        statics.state_symmetry(mirror, kept)
        work.log.explained["unknown reactions"] = work.log.steps[-1]
    return kept, [statics.write(balance, mirror) for balance in balances]
