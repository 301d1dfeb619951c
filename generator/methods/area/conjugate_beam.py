"""The conjugate-beam method: under the load M/EI, its shear is the real slope and its moment the real deflection."""

from collections.abc import Sequence
from itertools import pairwise

from sympy import Expr, S

from ...model.quantities import Field, Side
from ...steps.notation import Name, Node, line, minus
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC
from ...working.working import Working
from ..boundary_conditions import Condition
from ..method import Method
from ..solvers import PointValue
from .area_method import AREAS_LACK, AreaMethod
from .conjugate_figures import MOST_RESULTANTS, MOST_TIERS, conjugate_figure, free_body_figure, tiers_of
from .conjugate_supports import conjugate_supports
from .plan import labour
from .runs import Anchor, Run
from .steps import (
    ConjugateBalanceStep,
    ConjugateBeamStep,
    ConjugateConditionStep,
    ConjugateCutStep,
    ConjugateStaticsStep,
)
from .table import Summand, added, summand

ACTIONS = {Field.SLOPE: "shear", Field.DEFLECTION: "moment"}


class ConjugateBeam(AreaMethod):
    """Its load, reactions, shear and moment are all times the stiffness. It is in two at each inner real wall."""

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self._far_ends: dict[Run, Anchor] = {}
        self._supports = conjugate_supports(work)

    def _action(self, field: Field, at: Expr, side: Side | None = None) -> Name:
        """V' or M' at a point."""
        shown = side and self.work.side_shown(field, at, side)
        return Name(ACTIONS[field], self.work.letters[at], shown or "", primes=1)

    def _reaction(self, at: Expr) -> Name:
        primes = 1 + max(reaction.name.primes for reaction in self.work.reactions)
        name = Name("R", self.work.letters[at], primes=primes)
        self.unknown(name, Field.SLOPE)
        return name

    def _end(self, at: Expr, inward: int, held: list[Condition]) -> Anchor:
        """Where the real beam is free to turn or to move, the conjugate one has a reaction."""
        names: dict[Field, Node] = {field: self._action(field, at) for field in KINEMATIC}
        forms = {condition.field: condition.target for condition in held if condition.at == at}
        if Field.SLOPE not in forms:
            reaction = self._reaction(at)
            names[Field.SLOPE], forms[Field.SLOPE] = reaction if inward > 0 else minus(reaction), {reaction: S(inward)}
        if Field.DEFLECTION not in forms:
            forms[Field.DEFLECTION] = self.unknown(self._action(Field.DEFLECTION, at), Field.DEFLECTION)
        return Anchor(at, names, forms)

    def lengths(self) -> list[tuple[Expr, Expr]]:
        within = self.work.order.within
        breaks = [item.at for item in self._supports if item.kind == "break" and within(item.at, S.Zero, self.end)]
        return list(pairwise([S.Zero, *breaks, self.end]))

    def anchors(self, start: Expr, end: Expr, held: list[Condition]) -> list[Expr]:
        """An end with no more reactions than the other."""
        count = [condition.at for condition in held].count
        return [at for at in (start, end)[: 2 - self.halved] if count(at) == max(count(start), count(end))] or [end]

    def lay_out(self, conditions: list[Condition], anchors: Sequence[Expr]) -> list[RecordedStep]:
        work, areas = self.work, dict(self.table.names)
        ends_at = [work.share(at) for part in areas for at in (part.tip, part.heel)]
        half = not self.whole and self.halved and bool(areas) and (min(ends_at), max(ends_at)) == (0, 0.5)
        tiers = tiers_of(work, areas)
        by_parts = (self.whole or half) and len(areas) <= MOST_RESULTANTS and tiers <= MOST_TIERS
        picture = conjugate_figure(self, self._supports, areas if by_parts else {}, half)
        for (start, end), at in zip(self.lengths(), anchors, strict=True):
            held = [item for item in conditions if work.order.within(item.at, start, end)]
            self._add_run(start, end, held, 1 if at == start else -1)
        prescribed = list(filter(None, map(self.prescribed, conditions)))
        beam = work.record(ConjugateBeamStep(supports=self._supports, prescribed=prescribed, picture=picture))
        ends = [*(run.anchor for run in self.runs), *self._far_ends.values()]
        jumps = {at: name for run in self.runs for at, name in run.jumps.items()}
        return [
            beam,
            work.record(
                ConjugateStaticsStep(
                    picture=free_body_figure(work, areas, ends, jumps) if self.whole else None,
                    conjugate=picture,
                    net=tiers > 1 and not by_parts,
                    middle=self.end if self.halved and self.runs[-1].anchor.at == self.end else None,
                    unneeded=[end.at for run, end in self._far_ends.items() if not (self.halved or run.holds(end.at))],
                )
            ),
        ]

    def _add_run(self, start: Expr, end: Expr, held: list[Condition], way: int) -> None:
        """A lone force at the far end follows from one more equation."""
        near, far = (start, end)[::way]
        anchor = self._end(near, way, held)
        jumps = {at: self._reaction(at) for at in self.hinges if self.work.order.within(at, start, end)}
        other = self._end(far, -way, held)
        if [condition.field for condition in held if condition.at == far] == [Field.DEFLECTION]:
            held.append(Condition(Field.SLOPE, far, line(0), other.forms[Field.SLOPE], other.names[Field.SLOPE]))
        run = Run(start, end, anchor, held, jumps)
        self.runs.append(run)
        self._far_ends[run] = other
        self.waiting += [(run, condition) for condition in held[::way] if condition.at != near]

    def known_as(self, run: Run, field: Field, at: Expr, side: Side) -> list[Node]:
        names = [end.names[field] for end in (run.anchor, self._far_ends[run]) if end.at == at]
        return [self._action(field, at, side), *names]

    def impose(self, run: Run, condition: Condition) -> None:
        work, field, at = self.work, condition.field, condition.at
        is_reaction = condition.support is None and bool(condition.target)
        work.record(
            ConjugateConditionStep(
                field=field,
                at=at,
                action=self._action(field, at) if condition.target and not is_reaction else None,
                support=next((item.kind for item in self._supports if item.at == at and condition.support), None),
                middle=condition.support is None and not is_reaction,
            )
        )
        sign = int(next(iter(condition.target.values()))) if is_reaction else 1
        shares = [share.signed(sign) for share in self._beside(run, run.anchor, field, at, "left")]
        target = summand(work, condition.written, condition.target).signed(sign)
        span, lines = work.order.sorted([run.anchor.at, at]), self.equate(target, shares)
        work.record(ConjugateBalanceStep(field=field, at=at, span=span, lines=lines))

    def _beside(self, run: Run, anchor: Anchor, field: Field, at: Expr, side: Side) -> list[Summand]:
        """The shear or the moment at a cut, from all that acts between it and one end."""
        work, parts = self.work, self.table.between(anchor.at, at)
        if field == Field.SLOPE:
            loads = [share.signed(work.order.compare(at, anchor.at)) for share in self.table.areas(parts)]
        else:
            loads = self.table.moments(parts, at)
        return [*run.straight(work, field, at, side, anchor), *(share.signed(work.sense) for share in loads)]

    def read_from(self, run: Run, field: Field, at: Expr, side: Side) -> PointValue:
        work, far = self.work, self._far_ends[run]
        ends = [run.anchor, *[far] * (run.holds(far.at) and work.order.within(at, run.start, run.end))]

        def effort(end: Anchor) -> float:
            parts = self.table.diagram.parts(end.at, at)
            return len(parts) + labour(work, [part for part in parts if part not in self.table.names]) + (end is far)

        anchor = min(ends, key=effort)
        work.record(ConjugateCutStep(field=field, at=at, side=work.side_shown(field, at, side)))
        sides, value = added(work, self._beside(run, anchor, field, at, side))
        work.record(ConjugateBalanceStep(field=field, at=at, span=work.order.sorted([anchor.at, at]), lines=[]))
        return PointValue(value.get(None, S.Zero), [self._action(field, at, side), *sides])


METHOD = Method(
    "conjugate-beam", "conjugate_beam", ConjugateBeam, ConjugateBeam, AREAS_LACK, letters_middle=True, by_sections=True
)
