"""A beam cut at its supports, and the names and signs of the moments on the cut ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...loads.load import Load
from ...model.quantities import Field, Side
from ...steps.notation import Name
from ...working.lettering import unused
from ...working.structure import Structure
from ..coverage import Feature, NotCovered


@dataclass(frozen=True, eq=False)
class CutSpan:
    """A span or an overhang, without the loads that stand on its supports. Its EI is `ratio` times the reference."""

    start: Expr
    end: Expr
    length: Expr
    ratio: Expr
    loads: Sequence[Load]
    overhang: bool

    @property
    def ends(self) -> tuple["SpanEnd", "SpanEnd"]:
        return SpanEnd(self, 1), SpanEnd(self, -1)


class SpanEnd(NamedTuple):
    """`way` is 1 at the left end and -1 at the right: the sagging moment that a clockwise end moment gives."""

    span: CutSpan
    way: int

    @property
    def at(self) -> Expr:
        return self.span.start if self.way > 0 else self.span.end

    @property
    def far(self) -> "SpanEnd":
        return SpanEnd(self.span, -self.way)


class CutBeam:
    """`turn` is 1 where end moments are positive clockwise, -1 anticlockwise, and 0 where they are bending moments.

    Of a symmetric beam only the left half is worked, and a support at its middle counts as a wall.
    """

    def __init__(self, work: Structure, turn: int) -> None:
        self.work, self.turn = work, turn
        self.supports = {support.at: support for support in work.beam.supports}
        if any(at not in self.supports for at in work.curvature.steps):
            raise NotCovered(Feature.STEP_IN_SPAN)
        cuts = dict.fromkeys([S.Zero, *self.supports, work.length])
        self.pieces = [self._piece(start, end) for start, end in pairwise(cuts)]
        self.spans = [piece for piece in self.pieces if not piece.overhang]
        self.joints: dict[Expr, list[SpanEnd]] = {at: [] for at in self.supports}
        ends = [end for piece in self.pieces for end in piece.ends if end.at in self.supports]
        for end in ends:
            self.joints[end.at].append(end)
        half = len(ends) // 2 if work.symmetric else len(ends)
        self.worked = ends[:half]
        self.twins = dict(zip(ends[half:], reversed(self.worked), strict=False))
        self.middle = work.length / 2 if work.symmetric and work.length / 2 in self.supports else None
        self.couples = {at: work.algebra.total(work.applied(Field.MOMENT, at)) for at in self.supports}

    def _piece(self, start: Expr, end: Expr) -> CutSpan:
        work, rank, loads = self.work, self.work.rank, []
        for load in work.loads:
            if load.jumps:
                inside = rank[start] <= rank[load.start] <= rank[end] and load.start not in self.supports
                loads += [load] * (inside and load.size != 0)
            elif rank[load.start] < rank[end] and rank[start] < rank[load.end]:
                first, last = max(start, load.start, key=rank.__getitem__), min(end, load.end, key=rank.__getitem__)
                part = load.between(first, last, work.algebra)
                loads += [part] * bool(part.terms(work.algebra))
        ratio, overhang = work.tidy(1 / work.curvature.flexibility(start)), not {start, end} <= self.supports.keys()
        return CutSpan(start, end, work.tidy(end - start), ratio, loads, overhang)

    def piece_at(self, at: Expr, side: Side) -> CutSpan:
        compare = self.work.order.compare
        return next((piece for piece in self.pieces if compare(at, piece.end) < (side == "left")), self.pieces[-1])

    def is_held(self, at: Expr) -> bool:
        """Against turning, by a wall or by symmetry."""
        return self.supports[at].gives_moment or at == self.middle

    def is_pinned(self, end: SpanEnd) -> bool:
        """Whether it is on an outermost pin or roller, where statics gives the moment."""
        return end in (self.spans[0].ends[0], self.spans[-1].ends[1]) and not self.is_held(end.at)

    def is_central(self, span: CutSpan) -> bool:
        """Whether it is its own mirror image."""
        return self.twins.get(span.ends[1]) == span.ends[0]

    @property
    def open_ends(self) -> list[SpanEnd]:
        """Those whose moments the method must find."""
        return [end for end in self.worked if not (end.span.overhang or self.is_pinned(end))]

    @property
    def free_joints(self) -> list[Expr]:
        """Those between two spans, which can turn."""
        return list(dict.fromkeys(end.at for end in self.open_ends if not self.is_held(end.at)))

    def across(self, end: SpanEnd) -> SpanEnd | None:
        """The end on the other side of its support."""
        return next((other for other in self.joints[end.at] if other != end), None)

    def fall(self, end: SpanEnd) -> Expr:
        """How much farther it settles than the far end."""
        return self.work.tidy(self.supports[end.at].settlement - self.supports[end.far.at].settlement)

    def name(self, letter: str, end: SpanEnd) -> Name:
        """Subscripted with the near point, then the far one."""
        near, far = self.work.letters[end.at], self.work.letters[end.far.at]
        return unused(self.work.problem, Name(letter, near + far if len(near + far) == 2 else f"{near},{far}"))

    def moment(self, end: SpanEnd) -> Name:
        """A bending moment needs one letter, unless it jumps at the support."""
        if self.turn or self.supports[end.at].gives_moment or self.couples[end.at] != 0:
            return self.name("M", end)
        return unused(self.work.problem, Name("M", self.work.letters[end.at]))

    def sagging(self, end: SpanEnd) -> int:
        """The bending moment for a unit of the named moment."""
        return self.turn * end.way or 1

    def clockwise(self, end: SpanEnd) -> int:
        """The clockwise moment on the end for a unit of the named moment."""
        return self.sagging(end) * end.way
