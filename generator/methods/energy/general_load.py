"""The deflection equation of a beam that is all one region, from a unit load at a general position."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, S, Symbol

from ...mechanics.terms import Term, merged
from ...model.quantities import Field, Side
from ...steps.notation import (
    Between,
    Integral,
    Line,
    Name,
    Node,
    Value,
    group,
    in_full,
    is_zero,
    line,
    minus,
    node,
    over,
    times,
    total,
    unless_brief,
)
from ...steps.pictures import BeamPicture, Figure, Span
from ...working.results import scaled
from ...working.structure import Structure
from ...working.term_notation import written_in
from ...working.working import Working
from ..statics.redundants import released_supports
from .figures import action, real_figure, small_sketch
from .formulas import Fractions, lever, polynomial, share_of
from .loadings import LoadCase, balanced, unit_action
from .product_integrals import primitive_of, real_fractions, times_x
from .regions import BeamMoments
from .releases import supports_near
from .steps import AnyPositionStep, MomentRow, MovingLoadStep, MovingRegionStep, MovingTableStep
from .tables import region_facts

DRAWN_AT = 0.6


def spare_symbol(work: Structure, names: Sequence[str]) -> Symbol:
    taken = {symbol.name for symbol in work.problem.dimensions}
    return Symbol(next((name for name in names if name not in taken), "chi"), real=True)


class Part(NamedTuple):
    """A term of m: `fixed` plus `rate` times the load's position, times the distance from `at` unless that is None."""

    fixed: Expr
    rate: Expr
    at: Expr | None


class GeneralUnitLoad:
    """A force at a general position is the same force at the origin, with a couple of that position times it.

    Functions of the position are held as terms in x, and only written in the position's own letter.
    """

    def __init__(self, work: Working, real: LoadCase) -> None:
        self.work, self.position = work, spare_symbol(work, ("xi", "eta", "zeta"))
        self.moment = BeamMoments(work, real, by_name=False).between(S.Zero, work.length)
        self.kept = supports_near(work, S.Zero, 0)[0]
        units = [balanced(work, self.kept, [unit_action(S.Zero, couple, work.sense)]) for couple in (False, True)]
        sizes = {reaction: [unit.reactions.get(reaction, S.Zero) for unit in units] for reaction in self.kept}
        self.reactions = {reaction: (fixed, rate) for reaction, (fixed, rate) in sizes.items()}

    def _parts(self, side: Side) -> list[Part]:
        """Of m on one side of the load. With a wall there, it is simply the load's own moment."""
        held = [reaction for reaction in self.kept if (reaction.at == 0) == (side == "left")]
        way = 1 if side == "left" else -1
        if len(held) == 2:
            size = S(way * self.work.sense)
            return [Part(S.Zero, size, None), Part(-size, S.Zero, S.Zero)][:: way * self.work.sense]
        parts = []
        for reaction in held:
            fixed, rate = self.reactions[reaction]
            parts.append(
                Part(-way * fixed, -way * rate, None) if reaction.is_moment else Part(fixed, rate, reaction.at)
            )
        return [part for part in parts if part.fixed != 0 or part.rate != 0]

    def _size(self, fixed: Expr, rate: Expr) -> Node:
        if rate != 0 and fixed.could_extract_minus_sign():
            return minus(group(self._size(-fixed, -rate)))
        return total([share_of(fixed), share_of(rate, self.position)])

    def _unit_moment(self, side: Side) -> Node:
        return total(
            times(self._size(fixed, rate), 1 if at is None else lever(at, at != 0))
            for fixed, rate, at in self._parts(side)
        )

    def deflection(self) -> tuple[list[Term], Line]:
        work, moment, position = self.work, self.moment, self.position
        fractions, name = real_fractions([moment]), Name("moment")
        work.record(MovingLoadStep(position=position))
        moment.link()
        facts, sides = region_facts(moment, name, fractions), tuple[Side, Side](("left", "right"))
        behind, ahead = ([MomentRow(region=facts, unit=line(self._unit_moment(side)))] for side in sides)
        table = work.record(
            MovingTableStep(
                start=S.Zero,
                end=work.length,
                position=position,
                real_picture=real_figure(work, moment.loading, moment.reactions),
                picture=Figure("moving-load", self._picture),
                kept=released_supports(work, [r for r in work.reactions if r not in self.kept]),
                moment=line(name, *moment.line(fractions).sides),
                behind=behind,
                ahead=ahead,
            )
        )
        integrals, brackets, parts = zip(*(self._over(side, fractions) for side in sides), strict=True)
        added = merged((term for terms in parts for term in terms), work.algebra)
        terms = sorted(added, key=lambda term: (term.wave is None, -term.power))
        share = over(1, moment.region.ratio)
        result = line(
            scaled(work, Field.DEFLECTION, Name("deflection")),
            times(share, total(integrals)),
            unless_brief(times(share, total(part for own in brackets for part in own))),
            *[in_full(total(group(written_in(position, own)) for own in parts))] * all(parts),
            written_in(position, terms),
        )
        work.log.use(table)
        work.record(MovingRegionStep(start=S.Zero, end=work.length, alone=True, result=result))
        work.log.use(work.record(AnyPositionStep(position=position)))
        return terms, result

    def _over(self, side: Side, fractions: Fractions) -> tuple[Node, list[Node], list[Term]]:
        """The integral on one side of the load: as it is stated, as antiderivatives, and worked out."""
        work, real, unit = self.work, self.moment.terms, self._unit_moment(side)
        if is_zero(unit) or not real:
            return node(0), [], []
        ends: tuple[Expr, Expr] = (S.Zero, self.position) if side == "left" else (self.position, work.length)
        way, limit = (1, S.Zero) if side == "left" else (-1, work.length)
        brackets, terms = [], []
        for fixed, rate, at in self._parts(side):
            # The coefficient is a constant, which leaves M times a lever arm to be integrated.
            body = real if at is None else times_x(real)
            if at is not None and at != 0:
                body = merged([*(t.scaled(at) for t in real), *(t.scaled(-1) for t in body)], work.algebra)
            primitive = [t._replace(size=t.coefficient, divisor=1) for t in primitive_of(work, body)]
            between = Between(polynomial(primitive, fractions), *map(node, ends))
            brackets.append(times(self._size(fixed, rate), between))
            part = [*primitive, Term(-work.algebra.total(term.value(limit) for term in primitive), S.Zero, 0)]
            for own, size in zip((part, times_x(part)), (fixed, rate), strict=True):
                terms += [t._replace(size=work.tidy(t.size * size * way / self.moment.region.ratio)) for t in own]
        stated = Integral(times(group(self.moment.written(fractions)), unit), node(ends[0]), node(ends[1]))
        return stated, brackets, merged(terms, work.algebra)

    def _picture(self) -> BeamPicture:
        work = self.work
        actions = [action(DRAWN_AT, False, work.sense, Value(S.One))]
        for reaction, (fixed, rate) in self.reactions.items():
            sign = work.symbols.typical_sign(fixed + rate * work.length / 2)
            if sign and self.kept[0].at != self.kept[1].at:
                label = self._size(sign * fixed, sign * rate)
                actions.append(action(work.share(reaction.at), reaction.is_moment, sign, label, reaction=True))
        return replace(small_sketch(work, self.kept, actions), dimensions=(Span(0.0, DRAWN_AT, Value(self.position)),))
