"""A released beam, as the parts that stand by themselves once it is hinged over its supports."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...loads.concentrated import Couple, PointLoad
from ...loads.load import Load, Resultant
from ...model.quantities import Field, Side
from ...steps.notation import Line
from ...working.structure import Reaction
from ...working.working import Working
from ..statics.equilibrium import VERTICAL, Balance, FreeBody
from ..statics.redundants import Release
from ..statics.resultants import resultants
from .loadings import HingeMoment, LoadCase, SupportShare, balanced, hinges_passed
from .steps import PartBalanceStep


class StandingPart(NamedTuple):
    """It is statically determinate. `number` counts from 0, and `hinges` are those within it."""

    number: int
    start: Expr
    end: Expr
    reactions: Sequence[Reaction]
    hinges: Sequence[Expr]


class PartedBeam:
    """`partings` are the hinges that are put in over the supports that are kept."""

    def __init__(self, work: Working, release: Release) -> None:
        self.work, self.added = work, release.parted
        kept = [reaction for reaction in work.reactions if reaction not in release.reactions]
        self.partings = [reaction.at for reaction in kept if reaction.at in self.added]
        hinges = work.order.sorted([*self.added, *(hinge.at for hinge in work.beam.hinges)])
        self.parts = []
        for number, (start, end) in enumerate(pairwise([S.Zero, *self.partings, work.length])):
            own = [self._share(r, start, end) for r in kept if work.order.within(r.at, start, end)]
            inner = [at for at in hinges if work.order.compare(start, at) < 0 < work.order.compare(end, at)]
            self.parts.append(StandingPart(number, start, end, own, inner))
        self.reactions = [reaction for part in self.parts for reaction in part.reactions]

    def _share(self, reaction: Reaction, start: Expr, end: Expr) -> Reaction:
        """R_BA is at the end B of the part AB."""
        if reaction.at not in self.partings:
            return reaction
        side: Side = "left" if reaction.at == end else "right"
        name = replace(reaction.name, point=reaction.name.point + self.work.letters[start if side == "left" else end])
        return SupportShare(name, reaction.support, reaction.is_moment, side, reaction)

    def bears(self, part: StandingPart, load: Load) -> bool:
        return hinges_passed(self.work, self.partings, load) == part.number

    def under_loads(self, size: Expr) -> LoadCase:
        """Before statics, with one `size` for every reaction."""
        work, compare, pieces = self.work, self.work.order.compare, []
        for load in work.loads:
            cuts = [at for at in self.partings if compare(load.start, at) < 0 < compare(load.end, at)]
            pieces += [load.between(*ends, work.algebra) for ends in pairwise([load.start, *cuts, load.end])]
        return LoadCase(pieces, dict.fromkeys(self.reactions, size), hinges=self.added, partings=self.partings)

    def under_unit(self, loads: Sequence[PointLoad | Couple], kinks: Sequence[Expr]) -> LoadCase:
        """Within a part, a hinge's two couples cancel in every free body, and bend it only through its reactions."""
        pairs = [HingeMoment(S(sign), at, side=side) for at in kinks for sign, side in _SAGGING]
        reactions: dict[Reaction, Expr] = {}
        for part in self.parts:
            if own := [load for load in (*loads, *pairs) if self.bears(part, load)]:
                reactions |= balanced(self.work, part.reactions, own, hinges=part.hinges).reactions
        acting = [*loads, *(couple for couple in pairs if couple.at in self.partings)]
        return LoadCase(acting, reactions, unit=True, hinges=self.added, partings=self.partings, kinks=kinks)


# A couple is positive clockwise.
_SAGGING: tuple[tuple[int, Side], ...] = ((-1, "left"), (1, "right"))


class PartBody(FreeBody):
    """One part under the real loads. `reactions` are its own, by the names that they have there."""

    def __init__(self, beam: PartedBeam, part: StandingPart, reactions: Sequence[Reaction]) -> None:
        super().__init__(beam.work, reactions)
        self._beam, self._part = beam, part

    def _resultants(self) -> list[Resultant]:
        every = resultants(self.work, written_out=True, parted=self._beam.added)
        return [resultant for resultant in every if self._beam.bears(self._part, resultant.load)]

    def _record(self, balance: Balance, lines: Sequence[Line]) -> None:
        start, end = self._part.start, self._part.end
        self.work.record(PartBalanceStep(start=start, end=end, about=balance.about, part=balance.part, lines=lines))

    def _balances(self) -> Iterator[Balance]:
        """Moments first, so that a reaction which the working needs does not rest on one that it does not."""
        for at in self._part.hinges:
            yield Balance(at, "left")
            yield from [Balance(at, "right")] * (not self.work.applied(Field.MOMENT, at))
        yield from (Balance(reaction.at) for reaction in reversed(self.reactions) if not reaction.is_moment)
        yield VERTICAL
