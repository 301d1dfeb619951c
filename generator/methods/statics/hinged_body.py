"""The statics of a beam in which a force method has put hinges."""

from collections.abc import Iterator, Sequence

from sympy import Expr, S

from ...loads.load import Resultant
from ...model.beam import Support, SupportKind
from ...steps.notation import Line
from ...working.structure import Reaction
from ...working.term_notation import signed
from ...working.working import Working
from ..elimination import found
from .equilibrium import VERTICAL, Balance, FreeBody, mirror_of
from .redundants import Joint
from .resultants import resultants
from .steps import CutBalanceStep, MirroredStep, RemainingReactionsStep


def about_joint(joint: Joint) -> list[Balance]:
    """Where the moment jumps, the joint's is the one on the left."""
    return [Balance(joint.at, "left"), *[Balance(joint.at, "right")] * (not joint.name.tag)]


class CutBody(FreeBody):
    """The whole beam, or its part to one side of a joint, on which the redundant moment there acts."""

    def __init__(self, work: Working, joints: Sequence[Joint]) -> None:
        super().__init__(work)
        self._joints = {joint.at: joint for joint in joints}

    def _joint(self, balance: Balance) -> Joint | None:
        return self._joints.get(balance.about) if balance.part and balance.about is not None else None

    def reaction_parts(self, balance: Balance) -> list[tuple[Reaction, Expr]]:
        parts = super().reaction_parts(balance)
        if joint := self._joint(balance):
            # The rest of the beam holds the part as a wall would. Sagging is anticlockwise on the left part.
            moment = Reaction(joint.name, Support(SupportKind.FIXED, joint.at), is_moment=True)
            parts.append((moment, S.One if balance.part == "left" else S.NegativeOne))
        return parts

    def _resultants(self) -> list[Resultant]:
        return resultants(self.work, written_out=True, parted=list(self._joints))

    def _record(self, balance: Balance, lines: Sequence[Line]) -> None:
        if joint := self._joint(balance):
            first = self.work.log.first_time("cut at a joint")
            self.work.record(CutBalanceStep(at=joint.at, part=balance.part, first=first, lines=lines))
        else:
            super()._record(balance, lines)

    def _balances(self) -> Iterator[Balance]:
        """The shortest parts first."""
        cuts = [(self.work.share(at), balance) for at, joint in self._joints.items() for balance in about_joint(joint)]
        if sum(r.name not in self.work.known for r in self.reactions) == 1:
            yield VERTICAL
        for _, balance in sorted(cuts, key=lambda cut: cut[0] if cut[1].part == "left" else 1 - cut[0]):
            yield balance
        yield from super()._balances()

    def find_rest(self) -> None:
        """Once the redundants are known. Of a symmetric beam, the left half is enough."""
        work = self.work
        work.record(RemainingReactionsStep(names=[r.name for r in work.reactions if r.name not in work.known]))
        mirror = mirror_of(work) if work.symmetric else {}
        while mirror:
            singles = (b for b in self._balances() if len(names := self._open(b)) == 1 and not names.keys() & mirror)
            if (single := next(singles, None)) is None:
                break
            self.write(single)
        twins = [(name, *twin) for name, twin in mirror.items() if name not in work.known and twin[1] in work.known]
        if lines := [found(work, name, sign * work.known[twin], signed(sign, twin)) for name, sign, twin in twins]:
            work.record(MirroredStep(lines=lines))
        self.solve()
