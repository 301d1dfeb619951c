"""Slopes and deflections as sums of standard cases, and of the movement of whatever holds a member."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from sympy import Add, Expr, S

from ...mechanics.curves import Piece, piece_of_formula, piece_of_terms
from ...mechanics.linear import LinearForm, form_of
from ...mechanics.terms import Term
from ...model.beam import X
from ...model.quantities import FIELD_DIMENSIONS, Field
from ...model.units import LENGTH
from ...steps.evaluation import Coefficients, in_x
from ...steps.notation import Amount, Line, Name, Node, group, line, over, times, total
from ...working.results import field_name, scaled, unscaled
from ...working.structure import Reaction
from ...working.term_notation import listed, signed, written
from ..boundary_conditions import Condition, condition_of
from ..elimination import reduced
from .case_statements import introduce
from .members import Member
from .standard_cases import Loading, StandardCase
from .steps import (
    AddSharesStep,
    CarriedAtStep,
    CarrierMovesStep,
    Distance,
    HeldPointStep,
    MovementsStep,
    QuoteCasesStep,
    QuoteCurvesStep,
    SupportMovesStep,
)
from .table import LoadShape, MemberKind
from .table_lookup import Divisor, Quote, quote_at, quote_on, stretches


@dataclass(frozen=True)
class Contribution:
    """One term of a sum. Its `value` is as the working carries it."""

    name: Node
    value: LinearForm


class CaseSums:
    def __init__(self, loading: Loading) -> None:
        self.work, self.members, self._loading = loading.work, loading.released.members, loading
        self._cases = {
            member: [case for split in splits for case in split.cases] for member, splits in loading.splits.items()
        }
        self._numbers = {case: n for n, case in enumerate((c for cases in self._cases.values() for c in cases), 1)}
        self._found: dict[object, LinearForm] = {}

    def introduce(self) -> None:
        if self.work.log.first_time("standard cases"):
            self._stated = introduce(self._loading, self._numbers)

    def find_movements(self) -> None:
        """Record how every member is moved, so that no equation has to."""
        log = self.work.log
        with log.aside() as aside:
            for member in self.members:
                self.movements(member)
        if aside.steps:
            log.record(MovementsStep())
            log.steps += aside.steps
            log.explained |= aside.explained

    def at_point(self, member: Member, field: Field, at: Expr) -> list[Contribution]:
        """Record each case's share of a slope or a deflection, after any movement that the member is given."""
        work = self.work
        if at in member.held and (field == Field.DEFLECTION or member.kind == MemberKind.CANTILEVER):
            value = self._held(member, field, at)
            work.record(HeldPointStep(field=field, at=at, moves=bool(value)))
            return [Contribution(self._divided(value), value)] * bool(value)
        if not work.log.first_time(key := self._key(member, field, at)):
            work.log.recall(key)
            work.record(HeldPointStep(field=field, at=at, moves=True))
            return [Contribution(self._divided(self._found[key]), self._found[key])]
        name = field_name(work, field, at)
        rigid, sides = self._rigid(member, field, at)
        quotes, parts, lines = (
            [quote_at(work, case, field, at, Divisor(work.stiffness, work.stiffness)) for case in self._cases[member]],
            [],
            [],
        )
        for quote in quotes:
            value = self._times(reduced(work, quote.case.size), quote.unit[0])
            parts.append(Contribution(replace(name, tag=str(self._numbers[quote.case])), value))
            lines.append(line(parts[-1].name, *quote.sides, self._result(field, value)))
        parts += [Contribution(replace(name, tag="rigid"), rigid)] * bool(sides)
        moved = line(parts[-1].name, *sides, self._result(field, rigid)) if sides else None
        work.log.explained[key] = work.record(self._quoted(member, field, at, quotes, lines, moved))
        work.log.use(work.log.steps[-1])
        self._found[key] = self.value(parts)
        return parts

    def sides(self, parts: Sequence[Contribution]) -> list[Node]:
        """The start of the line that adds some parts."""
        if parts[1:]:
            self.work.record(AddSharesStep())
        return [total(part.name for part in parts), total(self._divided(part.value) for part in parts)]

    def value(self, parts: Iterable[Contribution]) -> LinearForm:
        return form_of((entry for part in parts for entry in part.value.items()), self.work.algebra)

    def movements(self, member: Member) -> list[tuple[Field, Expr, LinearForm]]:
        """How a member is moved by what holds it. The working is recorded if it is not on the sheet yet."""
        places = [(Field.DEFLECTION, at) for at in member.held]
        places += [(Field.SLOPE, member.held[0])] * (member.kind == MemberKind.CANTILEVER)
        return [(field, at, value) for field, at in places if (value := self._held(member, field, at))]

    def along(self, member: Member, field: Field) -> list[tuple[Piece, Line]]:
        """Record each case at a general x. Return their sum on each stretch, with its line."""
        work, algebra = self.work, self.work.algebra
        points = work.points[work.rank[member.start] : work.rank[member.end] + 1]
        rigid = [
            Term(work.tidy(value[None] * size / _span(member)), S.Zero, power)
            for kind, at, value in self.movements(member)
            for power, size in enumerate(_lever(member, field, kind, at))
        ]
        shares = [piece_of_terms(rigid, member.start, member.end, algebra)] if rigid else []
        turned = None
        if shares:
            turned = line(
                replace(field_name(work, field), tag="rigid"), *self._rigid(member, field, X)[1], self._over(shares[0])
            )
        lines, quotes = [], []
        for case in self._cases[member]:
            size = reduced(work, case.size).get(None, S.Zero)
            for start, end in stretches(case):
                quotes.append(quote := quote_on(work, case, field, start, end))
                if case.action.curve:
                    terms = piece_of_formula(size * in_x(quote.unit), start, end, algebra).terms(algebra)
                else:
                    terms = [Term(size * unit, S.Zero, power) for power, unit in enumerate(quote.unit)]
                shares.append(piece_of_terms(terms, start, end, algebra))
                name = scaled(work, field, Name(field_name(work, field).letter, str(self._numbers[case])))
                stretch = None if end - start == work.length else (start, end)
                lines.append(line(name, *quote.sides, written(shares[-1].terms(algebra)), stretch=stretch))
        rank = {at: index for index, at in enumerate(points)}
        reaches = [(range(rank[share.start], rank[share.end]), share) for share in shares]
        sums = [
            self._added(field, [share for reach, share in reaches if index in reach], start, end)
            for index, (start, end) in enumerate(pairwise(points))
        ]
        *facts, (_, distances) = vars(self._quoted(member, field, X, quotes, lines, turned)).items()
        totals, alone = [sum_ for _, sum_ in sums], len(self.members) == 1
        work.record(QuoteCurvesStep(**dict(facts), alone=alone, sums=totals, distances=distances))
        return sums

    def _added(self, field: Field, shares: Sequence[Piece], start: Expr, end: Expr) -> tuple[Piece, Line]:
        work = self.work
        piece = piece_of_terms(
            (term for share in shares for term in share.terms(work.algebra)), start, end, work.algebra
        )
        name = scaled(work, field, field_name(work, field))
        stretch = (start, end) if work.points[2:] else None
        return piece, line(name, written(piece.terms(work.algebra)), stretch=stretch)

    def _over(self, piece: Piece) -> Node:
        terms = piece.terms(self.work.algebra)
        return times(over(1, self.work.stiffness), group(written(terms))) if terms else total([])

    def _quoted(
        self, member: Member, field: Field, at: Expr, quotes: Sequence[Quote], lines: Sequence[Line], rigid: Line | None
    ) -> QuoteCasesStep:
        origins: dict[tuple[Expr, Name], list[StandardCase]] = {}
        for case, letter in dict.fromkeys((quote.case, quote.distance) for quote in quotes):
            if letter:
                origins.setdefault((case.origin, letter), []).append(case)
        distances = [
            Distance(
                origin=origin,
                numbers=[self._numbers[case] for case in cases],
                value=line(letter, cases[0].distance(X) if at == X else Amount(cases[0].distance(at), LENGTH)),
            )
            for (origin, letter), cases in origins.items()
        ]
        curved = [self._numbers[case] for case in self._cases[member] if case.action.shape == LoadShape.CURVED]
        self.work.log.use(*(self._stated[case] for case in self._cases[member]))
        count = len(self._cases[member])
        return QuoteCasesStep(
            member=member, field=field, at=at, count=count, curved=curved, lines=lines, rigid=rigid, distances=distances
        )

    def _key(self, member: Member, field: Field, at: Expr) -> object:
        """A value is worked out afresh once the unknowns in it are found."""
        return member, field, at, len(self.work.known)

    def _held(self, member: Member, field: Field, at: Expr) -> LinearForm:
        work, carrier = self.work, member.carriers.get(at)
        if carrier is None:
            return self._support(field, at)
        if at in carrier.held and field == Field.DEFLECTION:
            return self._held(carrier, field, at)
        if (key := self._key(carrier, field, at)) not in work.log.explained:
            work.record(CarriedAtStep(member=member, field=field, at=at))
            parts = self.at_point(carrier, field, at)
            result = line(field_name(work, field, at), *self.sides(parts), self._result(field, self._found[key]))
            work.log.explained[key] = work.record(CarrierMovesStep(result=result))
        work.log.recall(key)
        return self._found[key]

    def _support(self, field: Field, at: Expr) -> LinearForm:
        work = self.work
        reaction = work.reaction_at(at, field == Field.SLOPE)
        if reaction is None:
            slide = field_name(work, field, at)
            work.known.dimensions[slide] = LENGTH
            return reduced(work, {slide: work.curvature.rigidity})
        condition = condition_of(work, reaction)
        value = reduced(work, condition.target)
        if value:
            work.log.once((field, at, *value.items()), partial(self._support_moves, reaction, condition))
        return value

    def _support_moves(self, reaction: Reaction, condition: Condition) -> SupportMovesStep:
        work, field, named = self.work, condition.field, self.work.stiffness != self.work.curvature.rigidity
        rewritten = [over(condition.written, work.stiffness)] * named
        result = line(*condition.statement.sides, *rewritten, self._result(field, reduced(work, condition.target)))
        return SupportMovesStep(support=reaction.support, field=field, at=reaction.at, rewritten=named, result=result)

    def _rigid(self, member: Member, field: Field, at: Expr) -> tuple[LinearForm, list[Node]]:
        """What a point gains as its member is moved without bending, and the sides that show it, if it gains."""
        work, span = self.work, _span(member)
        entries: list[tuple[Name | None, Expr]] = []
        names, numbers = [], []
        for moved, place, value in self.movements(member):
            lever = Add(*(part * at**n for n, part in enumerate(_lever(member, field, moved, place))))
            if lever != 0:
                entries += self._times(value, lever / span).items()
                side = 1 if lever.has(X) else work.symbols.typical_sign(lever)
                lever *= side
                factor = [group(lever)] * (lever != 1 or (moved, field) == (Field.SLOPE, Field.DEFLECTION))
                names.append(signed(side, over(times(field_name(work, moved, place), *factor), span)))
                factor = factor if span == 1 else [over(lever, span)]
                size = self._divided(value)
                numbers.append(signed(side, times(group(size), *factor) if factor or side < 0 else size))
        return form_of(entries, work.algebra), [total(names), total(numbers)] if names else []

    def _times(self, form: LinearForm, factor: Expr) -> LinearForm:
        return form_of(((name, size * factor) for name, size in form.items()), self.work.algebra)

    def _divided(self, value: LinearForm) -> Node:
        return listed((name, unscaled(self.work, Field.DEFLECTION, size)) for name, size in value.items())

    def _result(self, field: Field, value: LinearForm) -> Node:
        if list(value) == [None]:
            return Amount(unscaled(self.work, field, value[None]), FIELD_DIMENSIONS[field])
        return self._divided(value)


def _span(member: Member) -> Expr:
    return member.end - member.start if member.kind == MemberKind.SPAN else S.One


def _lever(member: Member, field: Field, moved: Field, at: Expr) -> Coefficients:
    """Over `_span`, the slope or deflection along a rigid member for a unit movement of one point that holds it."""
    if member.kind == MemberKind.SPAN:
        straight = [-member.start, S.One] if at == member.end else [member.end, S.NegativeOne]
    else:
        straight = [S.One] if moved == Field.DEFLECTION else [-at, S.One]
    return straight if field == Field.DEFLECTION else straight[1:]
