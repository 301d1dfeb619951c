"""Validating positions: on the beam, in a known order, and not on top of each other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cmp_to_key
from itertools import pairwise
from typing import TypeVar

from sympy import Expr, S, Symbol

from ...loads.load import Load
from ...mechanics.ordering import Order, UndecidedOrder
from ...model.beam import Hinge, Segment, Support
from ...model.errors import Place
from ...model.problem import Assumption
from ...model.quantities import Field
from ..faults import Faults, quoted
from ..schema.key_types import RawValue
from ..schema.keys import POSITION
from ..size_limits import MAX_ORDERINGS

Placed = TypeVar("Placed", Support, Hinge)


class Geometry:
    """Learns the same facts as `mechanics.ordering.order_of`, and reports those that cannot hold."""

    def __init__(self, length: Expr, raw_length: RawValue, given: Mapping[Symbol, Expr], faults: Faults) -> None:
        self.length, self.length_text, self.faults = length, raw_length.text, faults
        self.order = Order(given)
        self._rank = cmp_to_key(self.order.compare)
        self.raws = {S.Zero: raw_length._replace(text="0"), length: raw_length}

    def text(self, at: Expr) -> str:
        return self.raws[at].text if at in self.raws else str(at)

    def raw_at(self, at: Expr) -> RawValue:
        """A position as the file might have typed it."""
        ends = {S.Zero: "left", self.length: "right"}
        raw = self.raws.get(at) or self.raws[S.Zero]._replace(text=f"{at / self.length}*length")
        return RawValue(ends[at], raw.place, POSITION) if at in ends else raw._replace(kind=POSITION)

    def _admit(self, positive: Expr, place: Place) -> bool:
        admitted = self.order.admit(positive)
        if len(self.order.edges) > MAX_ORDERINGS:
            mend = "give some of them values under `given`, or write them as multiples of one length"
            self.faults.stop(place, f"too many positions are independent symbols; {mend}")
        return admitted

    def fault_in_position(self, raw: RawValue, at: Expr) -> str | None:
        """What to say of the value, if it is off the beam."""
        self.raws.setdefault(at, raw)
        if not self._admit(at, raw.place):
            return "lies left of the beam; measure positions rightward from its left end"
        if not self._admit(self.length - at, raw.place):
            cause = "lies beyond the right end of the beam, whose length is"
            return f"{cause} {quoted(self.length_text)}; move it onto the beam, or lengthen the beam"
        return None

    def _holds(self, gap: Expr, strict: bool, place: Place) -> bool:
        return self._admit(gap, place) and not (strict and self.order.sign(gap) == 0)

    def assume(self, assumption: Assumption, text: str) -> None:
        if not self._holds(assumption.greater - assumption.lesser, assumption.strict, assumption.place):
            cause = "it contradicts the given values, the beam's length or another assumption"
            self.faults.add(assumption.place, f"{quoted(text)} cannot hold: {cause}; change or remove it")

    def runs_rightward(self, start: Expr, end: Expr, place: Place) -> bool:
        if self._holds(end - start, True, place):
            return True
        ends = f"from {quoted(self.text(start))} to {quoted(self.text(end))}"
        self.faults.add(place, f"the stretch {ends} does not run from left to right; put the smaller position first")
        return False

    def is_decided(self, keys: Iterable[Expr], asked: Iterable[Expr]) -> bool:
        """Whether the key positions can be sorted, and each asked position placed among them."""
        try:
            ordered = self.order.sorted(keys)
            for at in asked:
                for key in ordered:
                    self.order.compare(key, at)
        except UndecidedOrder as error:
            first, second = sorted((error.first, error.second), key=self._typed_order)
            lesser, greater = self.text(first), self.text(second)
            mend = f"add `assume: [{lesser} < {greater}]` or `assume: [{greater} < {lesser}]`"
            place = (self.raws.get(second) or self.raws[self.length]).place
            self.faults.add(place, f"the order of {quoted(lesser)} and {quoted(greater)} is not known; {mend}")
            return False
        return True

    def _typed_order(self, at: Expr) -> int:
        return list(self.raws).index(at) if at in self.raws else -1

    def same(self, first: Expr, second: Expr) -> bool:
        return self.order.compare(first, second) == 0

    def in_order(self, items: Sequence[Placed], doubled: str) -> tuple[Placed, ...]:
        """Sorted, with a fault for each that stands where another does."""
        ordered = sorted(items, key=lambda item: self._rank(item.at))
        for one, other in pairwise(ordered):
            if self.same(one.at, other.at):
                self.faults.add(other.place, doubled.format(at=quoted(self.text(other.at))))
        return tuple(ordered)

    def check_hinge(self, hinge: Hinge, supports: Sequence[Support], loads: Sequence[Load]) -> None:
        at = quoted(self.text(hinge.at))
        if self.same(hinge.at, S.Zero) or self.same(hinge.at, self.length):
            cause = f"the hinge at {at} is at an end, and joins nothing"
            self.faults.add(hinge.place, f"{cause}; use a `pin` support there")
        elif any(support.gives_moment and self.same(support.at, hinge.at) for support in supports):
            cause = f"the hinge at {at} is on a support that resists rotation, and could hold either side"
            self.faults.add(hinge.place, f"{cause}; move the hinge, or make the support a pin")
        for load in loads:
            if load.jumps == Field.MOMENT and self.same(load.start, hinge.at):
                cause = f"this couple is on the hinge at {at}, which carries no moment"
                self.faults.add(load.place, f"{cause}; move it a little to the side on which it acts")

    def covering(self, segments: Sequence[Segment], base: Segment) -> tuple[Segment, ...]:
        """The segments in order, with the base stiffness in the gaps."""
        covered: list[Segment] = []
        reached: Expr = S.Zero
        for segment in sorted(segments, key=lambda item: self._rank(item.start)):
            gap = self.order.compare(segment.start, reached)
            if gap < 0:
                cause = f"this segment overlaps another, which runs to {quoted(self.text(reached))}"
                self.faults.add(segment.place, f"{cause}; let each begin where the last ends, or later")
            elif gap:
                covered.append(replace(base, start=reached, end=segment.start))
            covered.append(segment)
            reached = segment.end
        return tuple(covered if self.same(reached, self.length) else [*covered, replace(base, start=reached)])
