"""Reactions from equilibrium."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sympy import Expr, S

from ...loads.load import Resultant
from ...mechanics import linear
from ...mechanics.linear import LinearForm
from ...mechanics.ordering import Order
from ...model.quantities import Side
from ...steps.evaluation import value_of
from ...steps.notation import Line, Name, Node, in_full, line, total
from ...working.beam_figures import free_body
from ...working.structure import Reaction, Structure
from ...working.term_notation import listed, moment_of, signed
from ...working.working import Working
from ..elimination import Equation, found, open_names, settle, solve_at_once
from .resultants import force_of, resultants
from .steps import BalanceStep, FreeBodyStep, MirroredStep, RemainingReactionsStep, SymmetryStep


@dataclass(frozen=True)
class Balance:
    """Forces up and down, or moments `about` a point. At a hinge, only the `part` on one side of it counts."""

    about: Expr | None = None
    part: Side | None = None

    def counts(self, order: Order, at: Expr) -> bool:
        return (
            self.about is None or not self.part or order.compare(at, self.about) == (-1 if self.part == "left" else 1)
        )


VERTICAL = Balance()
# On a symmetric beam, each reaction of the right half as a sign and a reaction of the left.
Mirror = dict[Name, tuple[int, Name]]


class FreeBody:
    """The whole beam under its loads and some reactions: its own, unless those of a released beam are given."""

    def __init__(self, work: Working, reactions: Sequence[Reaction] | None = None) -> None:
        self.work, self.reactions = work, work.reactions if reactions is None else reactions

    def show(self, indeterminate: bool = False) -> None:
        moments = any(reaction.is_moment for reaction in self.reactions)
        self.work.record(FreeBodyStep(picture=free_body(self.work), moments=moments, indeterminate=indeterminate))

    def reaction_parts(self, balance: Balance) -> list[tuple[Reaction, Expr]]:
        """Each reaction's upward force, or anticlockwise moment, for a unit of its size."""
        parts: list[tuple[Reaction, Expr]] = []
        for reaction in self.reactions:
            if balance.about is None:
                size = S.Zero if reaction.is_moment else S.One
            else:
                size = S.One if reaction.is_moment else reaction.at - balance.about
            if size != 0 and balance.counts(self.work.order, reaction.at):
                parts.append((reaction, size))
        return parts

    def _resultants(self) -> list[Resultant]:
        return resultants(self.work, written_out=True)

    def _record(self, balance: Balance, lines: Sequence[Line]) -> None:
        self.work.record(BalanceStep(about=balance.about, part=balance.part, lines=lines))

    def load_parts(self, balance: Balance, sign: int = 1) -> tuple[Node, Expr]:
        """The loads' downward force, or clockwise moment: as written, and its value."""
        work, nodes = self.work, []
        for part in self._resultants():
            # A resultant belongs with its load, wherever its line of action falls.
            if balance.part and not balance.counts(work.order, (part.load.start + part.load.end) / 2):
                continue
            if part.is_couple == (balance.about is not None):
                nodes.append(force_of(part, sign))
            elif balance.about is not None and (arm := work.tidy(part.at - balance.about)) != 0:
                side = work.symbols.typical_sign(arm)
                nodes.append(signed(sign * side, moment_of(force_of(part), side * arm)))
        return total(nodes), work.algebra.total(map(value_of, nodes))

    def write(self, balance: Balance, mirror: Mirror | None = None) -> Equation:
        """Record one equation of equilibrium, and its result if it has one."""
        work, parts = self.work, []
        for reaction, size in self.reaction_parts(balance):
            factor, name = (mirror or {}).get(reaction.name, (1, reaction.name))
            parts.append((name, factor * size))
        form = linear.form_of(parts, work.algebra)
        sign = work.symbols.typical_sign(form[open_names(work, form)[0]])
        form = {name: sign * size for name, size in form.items()}
        loads, value = self.load_parts(balance, sign)
        direct = len(form) == 1
        statement = line(listed(form.items()), loads, in_full(value) if direct else value)
        equation = Equation(form | ({None: -value} if value != 0 else {}), statement)
        if list(form.values()) == [1]:
            lines = [found(work, open_names(work, form)[0], value, loads)]
        else:
            lines = [statement, *filter(None, [solve_at_once(work, equation)])]
        self._record(balance, lines)
        return equation

    def _balances(self) -> Iterator[Balance]:
        """In the order in which a textbook would try them."""
        for hinge in self.work.beam.hinges:
            yield from (Balance(hinge.at, "right"), Balance(hinge.at, "left"))
        yield VERTICAL
        walls = [r.at for r in self.reactions if r.is_moment and r.name not in self.work.known]
        pivots = (reaction.at for reaction in reversed(self.reactions) if not reaction.is_moment)
        yield from map(Balance, sorted(pivots, key=lambda at: at not in walls))

    def _open(self, balance: Balance) -> LinearForm:
        return {r.name: size for r, size in self.reaction_parts(balance) if r.name not in self.work.known}

    def solve_determinate(self) -> None:
        work = self.work
        self.show()
        if len(self.reactions) == 2 and work.symmetric and (mirror := mirror_of(work)):
            self.state_symmetry(mirror, [self.reactions[0].name])
            self.write(VERTICAL, mirror)
            self.find_remaining(mirror)
        self.solve()

    def state_symmetry(self, mirror: Mirror, kept: Sequence[Name]) -> None:
        work, lines = self.work, [line(name, signed(sign, twin)) for name, (sign, twin) in mirror.items()]
        count, hinges = len(self.reactions), len(work.beam.hinges)
        work.log.use(
            work.record(SymmetryStep(lines=lines, reactions=count, hinges=hinges, degree=work.degree, kept=kept))
        )

    def solve(self) -> None:
        """Find the reactions not yet known; statics must be enough for them."""
        while any(reaction.name not in self.work.known for reaction in self.reactions):
            if single := next((balance for balance in self._balances() if len(self._open(balance)) == 1), None):
                self.write(single)
                continue
            chosen: list[Balance] = []
            for balance in sorted(self._balances(), key=lambda balance: len(self._open(balance))):
                if linear.rank([*map(self._open, chosen), self._open(balance)], self.work.algebra) > len(chosen):
                    chosen.append(balance)
            settle(self.work, [self.write(balance) for balance in chosen])

    def find_remaining(self, mirror: Mirror | None = None) -> None:
        """Once the redundants, or those of the left half, are known."""
        work = self.work
        if mirror is not None:
            lines = [found(work, name, s * work.known[twin], signed(s, twin)) for name, (s, twin) in mirror.items()]
            work.record(MirroredStep(lines=lines))
        if left := [reaction.name for reaction in self.reactions if reaction.name not in work.known]:
            work.record(RemainingReactionsStep(names=left))
            self.solve()


def mirror_of(work: Structure) -> Mirror:
    left = {(r.at, r.is_moment): r.name for r in work.reactions if work.order.compare(r.at, work.length / 2) < 0}
    twins = ((r, left.get((work.length - r.at, r.is_moment))) for r in work.reactions)
    return {reaction.name: (-1 if reaction.is_moment else 1, twin) for reaction, twin in twins if twin}
