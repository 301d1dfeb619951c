"""Where a place that is named in words lies on the beam."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from sympy import Add, Expr, Mul, Rational, S

from ...mechanics.ordering import Order, UndecidedOrder
from ..expressions.evaluation import EvaluationError
from ..phrases.positions import END, FREE_END, LEFT, MIDDLE, MIDSPAN, RIGHT, SPAN_LENGTH
from ..size_limits import MAX_ORDERINGS

# The types of support that each word takes in.
SUPPORT_WORDS = {
    "support": ("pin", "hinge", "roller", "fixed", "guided", "spring"),
    "bearing": ("pin", "hinge", "roller", "fixed", "spring"),
    "prop": ("pin", "hinge", "roller", "spring"),
    "pin": ("pin", "hinge"),
    "roller": ("roller",),
    "wall": ("fixed",),
    "spring": ("spring",),
}


@dataclass(frozen=True)
class Places:
    """`find` gives the positions of one kind of part, such as "support". `resolved` puts in the given values.

    `point` gives the position of a named point.
    """

    length: Expr
    find: Callable[[str], Sequence[Expr]]
    resolved: Callable[[Expr], Expr]
    point: Callable[[str], Expr]
    warn: Callable[[str], None] = lambda _: None

    def locate(self, name: str) -> Expr:
        kind, _, detail = name[1:].partition(":")
        if name in (LEFT, MIDDLE, RIGHT):
            return Mul(self.length, {LEFT: S.Zero, MIDDLE: S.Half, RIGHT: S.One}[name])
        if name in (FREE_END, END):
            return self._free_end(name == END)
        if kind == "span" or name == SPAN_LENGTH:
            return self._along_span(name, Rational(detail or 1))
        if kind == "between":
            return Mul(S.Half, Add(*map(self.point, detail.split("\n"))))
        if kind.endswith("of overhang"):
            tip, held = self._free_end(False), self._in_order(self.find("support"))
            return ((tip, held[0]) if tip == 0 else (held[-1], tip))[kind.startswith("right")]
        found = self.each(kind)
        if not detail and len(found) > 1:
            raise EvaluationError(f"could be any of {len(found)}; give its position, or its `name`")
        if int(detail or 0) > len(found):
            raise EvaluationError(
                f"is nowhere, as there {'is' if len(found) == 1 else 'are'} only {len(found)}; give a position"
            )
        return self._in_order(found)[int(detail) - (detail != "-1")] if detail else found[0]

    def each(self, kind: str) -> list[Expr]:
        """At least one, in order if that is known."""
        if kind == "key points":
            raise EvaluationError("is not one position; give a distance from the left end")
        if kind == "ends":
            return [S.Zero, self.length]
        if kind == "midspans":
            return [(start + end) / 2 for start, end in pairwise(self.each("bearing"))] or [self.locate(MIDDLE)]
        inner = kind == "interior support"
        found = self._in_order(self.find("support"))[1:-1] if inner else list(dict.fromkeys(self.find(kind)))
        if not found:
            raise EvaluationError(
                f"is nowhere, as the beam has no {'point load' if kind == 'load' else kind}; give a position"
            )
        with suppress(EvaluationError):
            return self._in_order(found)
        return found

    def beside(self, origin: Expr, distance: Expr, sense: int) -> Expr:
        """With no `sense`, the way is whichever stays on the beam."""
        if not sense:
            order, length = self._order([origin]), self.resolved(self.length)
            room = {-1: self.resolved(origin - distance), 1: length - self.resolved(origin + distance)}
            ways = [way for way, gap in room.items() if order.sign(gap) != -1]
            if len(ways) == 2 and distance != 0:
                raise EvaluationError("could be on either side; write `right of` or `left of` in place of `from`")
            sense = ways[0] if ways else -1 if self._same(origin, self.length) else 1
        return Add(origin, sense * distance)

    def _same(self, first: Expr, second: Expr) -> bool:
        return Order().sign(self.resolved(first - second)) == 0

    def _order(self, positions: Sequence[Expr]) -> Order:
        order = Order()
        for at in positions:
            if len(order.edges) < MAX_ORDERINGS:
                order.admit(self.resolved(at))
                order.admit(self.resolved(self.length - at))
        return order

    def _in_order(self, positions: Sequence[Expr]) -> list[Expr]:
        typed = {self.resolved(at): at for at in positions}
        try:
            return [typed[at] for at in self._order(positions).sorted(typed)]
        except UndecidedOrder:
            raise EvaluationError("depends on the order of the symbols; give its position") from None

    def _free_end(self, else_right: bool) -> Expr:
        held = self.find("support")
        free = [end for end in (S.Zero, self.length) if not any(self._same(at, end) for at in held)]
        if len(free) == 1 or else_right:
            if else_right and free == [0] and len(held) > 1:
                self.warn("is read as the free end, on the left; write `left` or `right`")
            return free[0] if len(free) == 1 else self.length
        cause = "could be either end" if free else "is nowhere, as both ends have a support"
        raise EvaluationError(f"{cause}; write `left` or `right`")

    def _along_span(self, name: str, share: Expr) -> Expr:
        """A cantilever's span is its length."""
        bearings = self.find("bearing")
        if len(bearings) > 2 and name == MIDSPAN:
            self.warn(
                "is read as the middle of the whole beam, which has several spans; for one of them write its position"
            )
        elif len(bearings) > 2 and (0 < share < 1 or name == SPAN_LENGTH):
            raise EvaluationError("could be in any of the spans; give a distance from the left end")
        is_whole = len(bearings) < 2 or (len(bearings) > 2 and name == MIDSPAN)
        ends = (S.Zero, self.length) if is_whole else bearings
        ends = ends if name == MIDSPAN else self._in_order(ends)
        start, end = ends[0], ends[-1]
        if self._same(start + end, self.length) and (name == MIDSPAN or self._same(start, S.Zero)):
            return Mul(self.length, share)
        if name in ("#span:0", "#span:1") and not self._same(end if share else start, self.length * share):
            self.warn("is read as a support, leaving out the overhang; for a load on it too, write `over: whole beam`")
        if name == SPAN_LENGTH and not self._same(start, S.Zero):
            raise EvaluationError("does not begin at the left end; give a distance from there")
        return Add(start * (1 - share), end * share)
