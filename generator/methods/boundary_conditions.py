"""What each support does to the slope or the deflection: one condition for each reaction."""

from dataclasses import dataclass

from sympy import Expr

from ..mechanics.linear import LinearForm, form_of
from ..model.beam import Support
from ..model.quantities import Field
from ..steps.notation import Line, Name, Node, group, line, over, times, total
from ..working.results import field_name
from ..working.structure import Reaction, Structure
from ..working.term_notation import signed


@dataclass(frozen=True)
class Condition:
    """At `at`, the field times the reference stiffness equals `target`, which is written as `written`.

    `statement` is the same without the stiffness, such as v_B = 0. With no `support`, the reason is symmetry.
    """

    field: Field
    at: Expr
    statement: Line
    target: LinearForm
    written: Node
    support: Support | None = None


def condition_of(work: Structure, reaction: Reaction) -> Condition:
    field, settlement = reaction.field, reaction.settlement
    # A spring moves against the reaction that it gives.
    parts: list[tuple[Name | None, Expr]] = [(None, -work.sense * settlement)]
    movement = [signed(1, -work.sense * settlement)]
    if reaction.elastic is not None:
        parts.append((reaction.name, -work.sense / reaction.elastic))
        movement.append(signed(-work.sense, over(reaction.name, reaction.elastic)))
    target = form_of(((name, work.curvature.rigidity * size) for name, size in parts), work.algebra)
    written = times(work.curvature.rigidity, group(total(movement))) if target else total([])
    statement = line(field_name(work, field, reaction.at), total(movement))
    return Condition(field, reaction.at, statement, target, written, reaction.support)


def support_conditions(work: Structure) -> list[Condition]:
    """From left to right, with the slope first at a wall."""
    ordered = sorted(work.reactions, key=lambda reaction: (work.rank[reaction.at], not reaction.is_moment))
    return [condition_of(work, reaction) for reaction in ordered]


def level_at_middle(work: Structure) -> Condition:
    middle = work.length / 2
    return Condition(Field.SLOPE, middle, line(field_name(work, Field.SLOPE, middle), 0), {}, total([]))
