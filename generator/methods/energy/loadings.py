"""Sets of loads in equilibrium with their reactions, and the work that one does as the other's supports move."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from sympy import Expr, S

from ...loads.concentrated import Couple, PointLoad
from ...loads.load import Load
from ...mechanics import linear
from ...model.quantities import Side
from ...steps.notation import Name, Node, Operand, group, is_zero, node, over, times, total
from ...working.structure import Reaction, Structure
from ...working.working import Working
from ..statics.equilibrium import VERTICAL, Balance, FreeBody
from .formulas import share_of
from .steps import SupportMovements


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Loads, and the reactions that balance them. `names` has those that the sheet finds by lines of their own."""

    loads: Sequence[Load]
    reactions: Mapping[Reaction, Expr]
    names: Mapping[Reaction, Name] = field(default_factory=dict)
    unit: bool = False

    def reversed(self) -> "LoadCase":
        reactions = {reaction: -size for reaction, size in self.reactions.items()}
        return replace(self, loads=[load.reversed() for load in self.loads], reactions=reactions)

    def link(self, work: Working, reactions: Iterable[Reaction]) -> None:
        """Let the next step rest on the lines that found some of the reactions."""
        work.log.use(*(work.known.source(self.names[r]) for r in reactions if r in self.names))


def real_loading(work: Working, names: Mapping[Reaction, Name]) -> LoadCase:
    """The beam's loads, once their reactions are known. No step rests on a reaction until it is linked."""
    with work.log.aside():
        return LoadCase(work.loads, {reaction: work.known[name] for reaction, name in names.items()}, names)


def unit_action(at: Expr, is_couple: bool, sign: int = 1) -> PointLoad | Couple:
    """`sign` is 1 for upward or anticlockwise."""
    return (Couple if is_couple else PointLoad)(S(-sign), at)


def part_at(work: Structure, at: Expr, side: Side) -> int:
    """The parts between hinges count from 0."""
    return sum(work.order.compare(hinge.at, at) < (side == "right") for hinge in work.beam.hinges)


def balanced(work: Working, kept: Sequence[Reaction], loads: Sequence[PointLoad | Couple], part: int = -1) -> LoadCase:
    """With the reactions that statics gives. The loads act on the given `part`, or else on the parts where they are."""
    balances = [VERTICAL, Balance(S.Zero), *(Balance(hinge.at, "left") for hinge in work.beam.hinges)]
    statics, forms = FreeBody(work, kept), []
    for hinge, balance in enumerate(balances, -2):
        parts: list[tuple[Name | None, Expr]] = [(r.name, size) for r, size in statics.reaction_parts(balance)]
        for load in loads:
            if balance.part and (part if part >= 0 else part_at(work, load.at, "left")) > hinge:
                continue
            if isinstance(load, Couple):
                parts.append((None, S.Zero if balance.about is None else -load.value))
            else:
                parts.append((None, -load.value * (1 if balance.about is None else load.at - balance.about)))
        forms.append(linear.form_of(parts, work.algebra))
    sizes = linear.solve(forms, work.algebra)
    return LoadCase(loads, {r: sizes[r.name] for r in kept if sizes.get(r.name, 0) != 0}, unit=True)


def moves(reaction: Reaction) -> bool:
    return bool(reaction.elastic is not None or reaction.settlement != 0)


def give(reaction: Reaction, force: Operand, settles: bool = True) -> list[Node]:
    """How far a support moves against its reaction: its settlement, and its spring's share of a `force`."""
    parts = [node(reaction.settlement)] * settles
    parts += [] if reaction.elastic is None else [over(force, reaction.elastic)]
    return [part for part in parts if not is_zero(part)]


def give_value(work: Structure, reaction: Reaction, force: Expr, settles: bool = True) -> Expr:
    """The same, times the reference stiffness."""
    settlement = reaction.settlement if settles else S.Zero
    return work.tidy(
        work.curvature.rigidity * (settlement + (0 if reaction.elastic is None else force / reaction.elastic))
    )


def support_work(work: Structure, unit: LoadCase, real: LoadCase, settles: bool = True) -> list[tuple[Node, Expr]]:
    """A term for each support that moves under the `real` loading: as written, and its value."""
    terms = []
    for reaction, size in unit.reactions.items():
        force = real.reactions.get(reaction, S.Zero)
        if parts := give(reaction, force, settles):
            written = times(work.curvature.rigidity, group(share_of(size)), group(total(parts)))
            terms.append((written, work.tidy(size * give_value(work, reaction, force, settles))))
    return terms


def how_supports_move(reactions: Iterable[Reaction]) -> SupportMovements:
    moving = list(filter(moves, reactions))
    return SupportMovements(
        springs=any(reaction.elastic is not None for reaction in moving),
        turning=any(reaction.is_moment for reaction in moving),
        settles=any(reaction.settlement != 0 for reaction in moving),
    )
