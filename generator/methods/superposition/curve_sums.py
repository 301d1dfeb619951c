"""A slope or a deflection at a general x, as a sum of standard cases on each stretch, times the stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from sympy import Expr, S

from ...mechanics.curves import Piece, piece_of_formula, piece_of_terms
from ...mechanics.terms import Term
from ...model.beam import X
from ...model.quantities import Field, Form
from ...steps.evaluation import in_x
from ...steps.notation import Line, LineSide, Name, Node, in_full, line, total
from ...working.results import field_name, scaled
from ...working.term_notation import written
from ..elimination import reduced
from .members import Member
from .steps import CurveSumStep, QuoteCurvesStep
from .sums import CaseSums, RigidShare, lever_of, span_of
from .table_lookup import Quote, fit_one_line, quote_on, stretches

Stretch = tuple[Expr, Expr]
PEAKS = {Form.MAX, Form.MAX_POSITION}


@dataclass(frozen=True)
class _Share:
    """One case's formula, and the piece of curve that it gives."""

    quote: Quote
    piece: Piece


class MemberCurve:
    def __init__(self, sums: CaseSums, member: Member, field: Field) -> None:
        self._sums, self._member, self._field, self.work = sums, member, field, sums.work
        work = self.work
        self._points = work.points[work.rank[member.start] : work.rank[member.end] + 1]
        self._rigid: list[RigidShare] = sums.rigid(member, field, X, factored=True)
        self._moved = [
            Term(work.tidy(value[None] * size / span_of(member)), S.Zero, power)
            for kind, at, value in sums.movements(member, field)
            for power, size in enumerate(lever_of(member, field, kind, at))
        ]
        self._shares = [
            self._share(quote_on(work, case, field, *stretch), stretch)
            for case in sums.loading.cases[member]
            for stretch in stretches(case)
        ]
        # One formula in symbols is an answer as it stands. It is multiplied out only to be added or differentiated.
        asked = {quantity.form for quantity in work.questions if quantity.field == field}
        self._as_tabulated = sums.lone and not (self._rigid or work.length.is_number or asked & PEAKS)
        sums.rest_on_cases()
        self._links = list(work.log.pending)

    def record(self, apart: bool) -> list[tuple[Piece, Line]]:
        """The sum on each stretch, with its line. A stretch that is `apart` can be on a sheet without the others."""
        every = list(pairwise(self._points))
        return [item for group in ([[one] for one in every] if apart else [every]) for item in self._record(group)]

    def _share(self, quote: Quote, stretch: Stretch) -> _Share:
        algebra, size = self.work.algebra, reduced(self.work, quote.case.size).get(None, S.Zero)
        if quote.case.action.curve:
            terms = piece_of_formula(size * in_x(quote.unit), *stretch, algebra).terms(algebra)
        else:
            terms = [Term(size * unit, S.Zero, power) for power, unit in enumerate(quote.unit)]
        return _Share(quote, piece_of_terms(terms, *stretch, algebra))

    def _on(self, start: Expr, end: Expr) -> list[_Share]:
        rank = self.work.rank
        return [
            share
            for share in self._shares
            if rank[share.piece.start] < rank[end] and rank[start] < rank[share.piece.end]
        ]

    def _record(self, group: Sequence[Stretch]) -> list[tuple[Piece, Line]]:
        work, field, ends = self.work, self._field, (group[0][0], group[-1][1])
        shares = self._on(*ends)
        quotes = [share.quote for share in shares]
        # A formula that holds on several stretches is quoted once, in a line of its own.
        chained = len(self._sums.loading.cases[self._member]) < 2 or (len(group) == 1 and fit_one_line(quotes))
        sums = [self._added(stretch, chained) for stretch in group]
        lines = [result for _, result in sums]
        work.log.use(*self._links)
        if chained:
            legend = self._sums.legend(self._member, quotes, bool(self._rigid))
            work.record(CurveSumStep(field=field, ends=ends, legend=legend, sums=lines))
            return sums
        rigid = None
        if self._rigid:
            name = scaled(work, field, replace(field_name(work, field), tag="rigid"))
            moved = piece_of_terms(self._moved, *ends, work.algebra)
            rigid = line(name, *self._sides([]), self._written(moved))
        quoted = self._sums.quoted(self._member, field, X, quotes, [self._line(s, ends) for s in shares], rigid)
        work.record(QuoteCurvesStep(**quoted.facts, alone=ends == (S.Zero, work.length), sums=lines, ends=ends))
        return sums

    def _line(self, share: _Share, ends: Stretch) -> Line:
        work, field, piece = self.work, self._field, share.piece
        name = Name(field_name(work, field).letter, str(self._sums.numbers[share.quote.case]))
        whole = work.rank[piece.start] <= work.rank[ends[0]] and work.rank[ends[1]] <= work.rank[piece.end]
        stretch = None if whole else (piece.start, piece.end)
        return line(scaled(work, field, name), *share.quote.sides, self._written(piece), stretch=stretch)

    def _added(self, stretch: Stretch, chained: bool) -> tuple[Piece, Line]:
        work, shares = self.work, self._on(*stretch)
        terms = [*(term for share in shares for term in share.piece.terms(work.algebra)), *self._moved]
        piece, name = piece_of_terms(terms, *stretch, work.algebra), field_name(work, self._field)
        sides: list[LineSide] = [*(self._sides(shares) if chained else ()), self._written(piece)]
        if chained and self._as_tabulated:
            sides[-1] = in_full(self._written(piece))
        return piece, line(scaled(work, self._field, name), *sides, stretch=stretch if work.points[2:] else None)

    def _sides(self, shares: Sequence[_Share]) -> list[Node]:
        """The formulas of some cases and of the rigid movement, and the same with their values in."""
        return [
            total([*(share.quote.sides[0] for share in shares), *(share.formula for share in self._rigid)]),
            total([*(share.quote.sides[1] for share in shares), *(share.filled for share in self._rigid)]),
        ]

    def _written(self, piece: Piece) -> Node:
        return written(piece.terms(self.work.algebra))
