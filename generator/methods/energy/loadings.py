"""Sets of loads in equilibrium with their reactions, and the work that one does as the other's supports move."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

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


@dataclass(frozen=True)
class SupportShare(Reaction):
    """What the part to one `side` of a hinge takes from the support under it."""

    side: Side
    whole: Reaction


@dataclass(frozen=True)
class HingeMoment(Couple):
    """One of the two couples that a redundant moment puts on the sides of its hinge."""

    side: Side = "left"


def whole(reaction: Reaction) -> Reaction:
    return reaction.whole if isinstance(reaction, SupportShare) else reaction


def side_of(action: Load | Reaction) -> Side:
    """Of a hinge where it acts or begins. A couple is on the right, since a redundant moment is the left one."""
    if isinstance(action, SupportShare | HingeMoment):
        return action.side
    return "left" if isinstance(action, PointLoad | Reaction) else "right"


def hinges_passed(work: Structure, hinges: Sequence[Expr], action: Load | Reaction) -> int:
    at, beyond = action.at if isinstance(action, Reaction) else action.start, side_of(action) == "right"
    return sum(work.order.compare(hinge, at) < beyond for hinge in hinges)


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Loads, and the reactions that balance them. `names` has those that the sheet finds by lines of their own.

    A released beam may have `hinges` put in. Those in `partings` are over its supports, and those in `kinks` have
    a unit moment on each side.
    """

    loads: Sequence[Load]
    reactions: Mapping[Reaction, Expr]
    names: Mapping[Reaction, Name] = field(default_factory=dict)
    unit: bool = False
    hinges: Sequence[Expr] = ()
    partings: Sequence[Expr] = ()
    kinks: Sequence[Expr] = ()

    @cached_property
    def at_supports(self) -> dict[Reaction, Expr]:
        """With the two shares of a support added."""
        totals: dict[Reaction, Expr] = {}
        for reaction, size in self.reactions.items():
            totals[whole(reaction)] = totals.get(whole(reaction), S.Zero) + size
        return totals

    def reversed(self) -> "LoadCase":
        reactions = {reaction: -size for reaction, size in self.reactions.items()}
        return replace(self, loads=[load.reversed() for load in self.loads], reactions=reactions)

    def link(self, work: Working, reactions: Iterable[Reaction]) -> None:
        """Let the next step rest on the lines that found some of the reactions."""
        work.log.use(*(work.known.source(self.names[r]) for r in reactions if r in self.names))


def real_loading(work: Working, names: Mapping[Reaction, Name], unsolved: LoadCase | None = None) -> LoadCase:
    """The beam's loads, once their reactions are known. No step rests on a reaction until it is linked."""
    with work.log.aside():
        sizes = {reaction: work.known[name] for reaction, name in names.items()}
    return replace(unsolved or LoadCase(work.loads, {}), reactions=sizes, names=names)


def unit_action(at: Expr, is_couple: bool, sign: int = 1) -> PointLoad | Couple:
    """`sign` is 1 for upward or anticlockwise."""
    return (Couple if is_couple else PointLoad)(S(-sign), at)


def part_at(work: Structure, at: Expr, side: Side) -> int:
    """The parts between hinges count from 0."""
    return sum(work.order.compare(hinge.at, at) < (side == "right") for hinge in work.beam.hinges)


def balanced(
    work: Working,
    kept: Sequence[Reaction],
    loads: Sequence[PointLoad | Couple],
    part: int = -1,
    hinges: Sequence[Expr] | None = None,
) -> LoadCase:
    """With the reactions that statics gives. The loads act on the given `part`, or else on the parts where they are."""
    hinges = [hinge.at for hinge in work.beam.hinges] if hinges is None else hinges
    balances = [VERTICAL, Balance(S.Zero), *(Balance(at, "left") for at in hinges)]
    statics, forms = FreeBody(work, kept), []
    for hinge, balance in enumerate(balances, -2):
        parts: list[tuple[Name | None, Expr]] = [(r.name, size) for r, size in statics.reaction_parts(balance)]
        for load in loads:
            if balance.part and (part if part >= 0 else hinges_passed(work, hinges, load)) > hinge:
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
    for reaction, size in unit.at_supports.items():
        force = real.at_supports.get(reaction, S.Zero)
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
