"""The deflection at every point, from a unit load at a general position."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sympy import Expr, S, Symbol

from ...mechanics.curves import Piece, piece_of_terms
from ...mechanics.numeric import approximation
from ...mechanics.terms import Term, merged
from ...model.beam import X
from ...model.quantities import Field
from ...steps.notation import Line, Name, Node, Sum, Value, group, is_zero, line, times, total
from ...steps.pictures import BeamPicture, Figure, Span
from ...working.results import scaled
from ...working.structure import Reaction
from ...working.term_notation import written_in
from ...working.working import Working
from .steps import AnyPositionStep, MomentRow, MovingLoadStep, MovingRegionStep, MovingTableStep
from .virtual_work import (
    MomentRegion,
    UnitLoading,
    action,
    between,
    give,
    give_value,
    product,
    share_of,
    straight,
    times_x,
    unit_loading,
    unit_sketch,
)


@dataclass(frozen=True)
class RegionIntegral:
    """A region on one side of the load, where m is `fixed` plus the load's position times `rate`."""

    region: MomentRegion
    fixed: Piece
    rate: Piece
    whole: list[Term]


class GeneralUnitLoad:
    """A force at a general position is the same force at the origin, with a couple of that position times it.

    Functions of the position are held as terms in x, and only written in the position's own letter.
    """

    def __init__(self, work: Working, released: Sequence[Reaction], regions: Sequence[MomentRegion]) -> None:
        self.work, self.released, self.regions = work, released, regions
        taken = {symbol.name for symbol in work.problem.dimensions}
        self.position = Symbol(next((name for name in ("xi", "eta", "zeta") if name not in taken), "chi"), real=True)

    def deflections(self) -> tuple[list[Piece], list[Line]]:
        work = self.work
        work.record(MovingLoadStep(position=self.position))
        found = []
        starts = [work.rank[at] for at in (S.Zero, *(hinge.at for hinge in work.beam.hinges))]
        for part, (first, last) in enumerate(zip(starts, [*starts[1:], len(self.regions)], strict=True)):
            found += self._on_part(part, range(first, last))
        work.record(AnyPositionStep(position=self.position))
        return [piece for piece, _ in found], [source for _, source in found]

    def _on_part(self, part: int, visited: range) -> list[tuple[Piece, Line]]:
        """Between two hinges the reactions keep one formula."""
        work = self.work
        units = [unit_loading(work, self.released, S.Zero, couple, work.sense, part) for couple in (False, True)]
        behind = {n: self._share(units, n, passed=False) for n in range(visited.stop)}
        ahead = {n: self._share(units, n, passed=True) for n in range(visited.start, len(self.regions))}
        reactions = {
            reaction: [unit.reactions.get(reaction, S.Zero) for unit in units]
            for reaction in work.reactions
            if any(reaction in unit.reactions for unit in units)
        }
        supports, support_line = self._support_work(reactions)
        start, end = self.regions[visited.start].start, self.regions[visited[-1]].end
        table = work.record(
            MovingTableStep(
                start=start,
                end=end,
                position=self.position,
                picture=Figure("moving-load", lambda: self._picture(start, end, reactions)),
                behind=[self._row(share, whole=n < visited[-1]) for n, share in behind.items()],
                ahead=[self._row(share, whole=n > visited.start) for n, share in ahead.items()],
                supports=support_line,
            )
        )
        found = []
        for n in visited:
            before = self._added(term for k in range(n) for term in behind[k].whole)
            after = self._added(term for k in range(n + 1, len(self.regions)) for term in ahead[k].whole)
            work.log.use(table)
            found.append(self._in_region(n, before, behind[n], ahead[n], [after, supports]))
        return found

    def _share(self, units: Sequence[UnitLoading], index: int, passed: bool) -> RegionIntegral:
        region = self.regions[index]
        fixed, rate = (unit.moment(self.work, region.start, region.end, passed) for unit in units)
        return RegionIntegral(region, fixed, rate, _linear(region.integral(fixed), region.integral(rate)))

    def _added(self, terms: Iterable[Term]) -> list[Term]:
        return sorted(merged(terms, self.work.algebra), key=lambda term: (term.wave is None, -term.power))

    def _written(self, terms: Iterable[Term]) -> Node:
        return written_in(self.position, terms)

    def _coefficients(self, share: RegionIntegral) -> list[Node]:
        """The constant in m, and its gradient."""
        fixed, rate = ([*piece.coefficients, S.Zero, S.Zero] for piece in (share.fixed, share.rate))
        return [straight(self.position, fixed[n], rate[n]) for n in (0, 1)]

    def _moment(self, share: RegionIntegral) -> Node:
        constant, gradient = self._coefficients(share)
        with_x = (
            times(gradient, X)
            if share.rate.coefficients[1:] or not isinstance(gradient, Value)
            else share_of(gradient.expr, X)
        )
        return total([with_x, *(constant.terms if isinstance(constant, Sum) else [constant])])

    def _integral(self, share: RegionIntegral, start: Expr, end: Expr) -> Node:
        body = product(share.region.written, self._moment(share))
        return body if is_zero(body) else share.region.integral_of(body, start, end)

    def _antiderivatives(self, share: RegionIntegral, start: Expr, end: Expr) -> list[Node]:
        """Those of Mx and of M, each times its coefficient in m."""
        pairs = zip(self._coefficients(share), share.region.primitives, strict=True)
        return [times(size, between(primitive, start, end)) for size, primitive in pairs][::-1]

    def _row(self, share: RegionIntegral, whole: bool) -> MomentRow:
        region = share.region
        stated = self._integral(share, region.start, region.end)
        integral = None
        if whole and not is_zero(stated):
            integral = line(
                stated, total(self._antiderivatives(share, region.start, region.end)), self._written(share.whole)
            )
        return MomentRow(region=region, unit=line(self._moment(share)), integral=integral)

    def _support_work(self, reactions: dict[Reaction, list[Expr]]) -> tuple[list[Term], Line | None]:
        work, nodes, terms = self.work, [], []
        for reaction, size in reactions.items():
            if parts := give(reaction, force := work.known[reaction.name]):
                nodes.append(times(work.curvature.rigidity, group(straight(self.position, *size)), group(total(parts))))
                movement = give_value(work, reaction, force)
                terms += [term._replace(size=work.tidy(term.size * movement)) for term in _linear(*size)]
        terms = self._added(terms)
        return terms, line(total(nodes), self._written(terms)) if nodes else None

    def _up_to_load(self, share: RegionIntegral, at_limit: Sequence[Expr], sign: int) -> list[Term]:
        """`sign` times the integral from one end of a region to the load."""
        terms = []
        for power, moment in enumerate((share.fixed, share.rate)):
            for size, primitive, lower in zip(moment.coefficients, share.region.primitives, at_limit, strict=False):
                part = [term.scaled(sign * size) for term in (*primitive, Term(-lower, S.Zero, 0))]
                terms += times_x(part) if power else part
        return self._added(term._replace(size=self.work.tidy(term.coefficient), divisor=1) for term in terms)

    def _in_region(
        self, index: int, before: list[Term], behind: RegionIntegral, ahead: RegionIntegral, rest: list[list[Term]]
    ) -> tuple[Piece, Line]:
        work, region = self.work, behind.region
        split = [self._up_to_load(behind, region.at_start, 1), self._up_to_load(ahead, region.at_end, -1)]
        parts = [terms for terms in (before, *split, *rest) if terms]
        terms = self._added(term for part in parts for term in part)
        halves = [(behind, region.start, self.position), (ahead, self.position, region.end)]
        integrals = [self._integral(*half) for half in halves]
        antiderivatives = [part for half in halves for part in self._antiderivatives(*half)]
        first, *last = (_enclosed(self._written(whole)) for whole in (before, *rest))
        stated = [total([first, *middle, *last]) for middle in (integrals, antiderivatives)]
        worked = [total(_enclosed(self._written(part)) for part in parts)] * (len(parts) > 1)
        name = scaled(work, Field.DEFLECTION, Name("deflection", str(index + 1) if self.regions[1:] else ""))
        result = line(name, *stated, *worked, self._written(terms))
        work.record(MovingRegionStep(start=region.start, end=region.end, alone=not self.regions[1:], result=result))
        return piece_of_terms(terms, region.start, region.end, work.algebra), result

    def _picture(self, start: Expr, end: Expr, reactions: dict[Reaction, list[Expr]]) -> BeamPicture:
        work = self.work
        marks = sorted(x for at in work.letters if work.share(start) <= (x := work.share(at)) <= work.share(end))
        low, high = max(pairwise(marks), key=lambda gap: gap[1] - gap[0])
        place = low + 0.6 * (high - low)
        actions = [action(place, False, work.sense, Value(S.One))]
        for reaction, (fixed, rate) in reactions.items():
            sign = work.symbols.typical_sign(fixed + rate * work.length * approximation(place)) or 1
            label = straight(self.position, sign * fixed, sign * rate)
            actions.append(action(work.share(reaction.at), reaction.is_moment, sign, label, reaction=True))
        return replace(unit_sketch(work, self.released, actions), dimensions=(Span(0.0, place, Value(self.position)),))


def _linear(constant: Expr, gradient: Expr) -> list[Term]:
    return [Term(size, S.Zero, power) for power, size in ((1, gradient), (0, constant)) if size != 0]


def _enclosed(item: Node) -> Node:
    return group(item) if isinstance(item, Sum) else item
