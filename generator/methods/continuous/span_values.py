"""Shear and moment at points of a span, and the moment's peaks, from the span's free body and with no equation in x."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from sympy import Expr, S

from ...model.quantities import FIELD_DIMENSIONS, Field, Side
from ...model.units import LENGTH, MOMENT
from ...steps.notation import Amount, Line, Name, Node, group, line, node, over, raised, times, total
from ...working.results import field_name
from ...working.term_notation import is_long, moment_of, signed
from .free_bodies import SpanStatics
from .spans import CutSpan
from .steps import SpanOrdinateStep, SpanPeakStep, SpanValuesStep
from .writing import divided, put, worked

STATIC = (Field.SHEAR, Field.MOMENT)


class SpanOrdinate(NamedTuple):
    at: Expr
    value: Expr
    source: Line


class SpanValues:
    """Once `walk` has found every value that the diagrams need, they are `complete`."""

    def __init__(self, statics: SpanStatics) -> None:
        self.statics, self.work, self.beam = statics, statics.work, statics.beam
        self.ordinates: dict[tuple[Field, Expr, Side | None], SpanOrdinate] = {}
        self.peaks: list[SpanOrdinate] = []
        self.complete = False

    def _at_start(self, span: CutSpan, field: Field) -> tuple[int, Name]:
        left = span.ends[0]
        return (
            (1, self.statics.force(left)) if field == Field.SHEAR else (self.beam.sagging(left), self.beam.moment(left))
        )

    def cut(self, span: CutSpan, field: Field, at: Expr, side: Side) -> tuple[Node, Expr]:
        """From all that acts between the span's left end and a point: as written, and its value."""
        work, compare, loads = self.work, self.work.order.compare, []
        for load in span.loads:
            if load.jumps:
                loads += [load] * (compare(load.start, at) < (side == "right"))
            elif compare(load.start, at) < 0:
                loads.append(load if compare(load.end, at) <= 0 else load.between(load.start, at, work.algebra))
        part = replace(span, end=at, length=work.tidy(at - span.start), loads=loads)
        terms = self.statics.loads(part, part.ends[1] if field == Field.MOMENT else None, -1)
        terms = [term for term in terms if worked(work, term) != 0]
        values = [worked(work, term) for term in terms]
        if span.start in self.beam.supports:
            sign, name = self._at_start(span, field)
            ends = [(put(work, name, sign), sign * work.known[name])]
            force = self.statics.force(span.ends[0])
            if field == Field.MOMENT and part.length != 0 and work.known[force] != 0:
                ends.append((moment_of(put(work, force), part.length), work.known[force] * part.length))
            terms[:0], values[:0] = zip(*ends, strict=True)
        return total(terms), work.algebra.total(values)

    def found(self, field: Field, at: Expr, side: Side) -> SpanOrdinate | None:
        return self.ordinates.get((field, at, self.work.side_shown(field, at, side)))

    def walk(self) -> None:
        """Record the values under the loads, and the peaks where the load is uniform."""
        work = self.work
        work.log.pending.clear()
        work.record(SpanValuesStep())
        self.complete = True
        for span in self.beam.pieces:
            for start, end in pairwise(work.points[work.rank[span.start] : work.rank[span.end] + 1]):
                if start != span.start:
                    for field in STATIC:
                        self._ordinate(span, field, start, "left")
                        self._ordinate(span, field, start, "right")
                self._peak(span, start, end)
        work.log.pending.clear()

    def _ordinate(self, span: CutSpan, field: Field, at: Expr, side: Side) -> None:
        work, shown = self.work, self.work.side_shown(field, at, side)
        if self.found(field, at, side) is None:
            work.log.pending.clear()
            filled, value = self.cut(span, field, at, side)
            result = line(field_name(work, field, at, shown), filled, Amount(value, FIELD_DIMENSIONS[field]))
            work.record(SpanOrdinateStep(start=span.start, at=at, side=shown, result=result))
            self.ordinates[field, at, shown] = SpanOrdinate(at, value, result)

    def _starting(self, span: CutSpan, field: Field, at: Expr) -> tuple[Node, Expr]:
        """Just right of a point. A long value goes by its name."""
        if known := self.found(field, at, "right"):
            self.work.log.use(known.source)
            return known.source.sides[0] if is_long(known.value) else node(known.value), known.value
        return self.cut(span, field, at, "right")

    def _peak(self, span: CutSpan, start: Expr, end: Expr) -> None:
        work, rank = self.work, self.work.rank
        spread = [load for load in span.loads if rank[load.start] <= rank[start] and rank[end] <= rank[load.end]]
        if not spread:
            return
        first, last = self.cut(span, Field.SHEAR, start, "right")[1], self.cut(span, Field.SHEAR, end, "left")[1]
        sign, closing = work.symbols.sign(first), work.symbols.sign(last)
        if sign is None or closing is None or any(load.kind != "uniform" for load in spread):
            self.complete = False
            return
        if sign * closing >= 0:
            return
        work.log.pending.clear()
        shear, (before, moment) = self._starting(span, Field.SHEAR, start)[0], self._starting(span, Field.MOMENT, start)
        size, load = signed(sign, shear), work.tidy(sign * (first - last) / (end - start))
        at, value = work.tidy(start + sign * first / load), work.tidy(moment + sign * first**2 / (2 * load))
        square = raised(group(size), 2)
        area = over(square, times(2, group(load))) if load.is_number else times(over(1, 2 * load), square)
        place = line(Name("x"), total([start, divided(work, size, load)]), Amount(at, LENGTH))
        result = line(Name("moment", tag="peak"), total([before, signed(sign, area)]), Amount(value, MOMENT))
        work.record(SpanPeakStep(start=start, end=end, place=place, result=result))
        self.peaks.append(SpanOrdinate(at, value, result))

    def for_diagram(self, field: Field) -> list[Line]:
        """The lines that it is drawn from. A shear that equals an earlier one, or an end force, needs none."""
        work, beam, known = self.work, self.beam, self.work.known.unlinked
        ends = [end for joint in beam.joints.values() for end in joint]
        lines = [work.known.source(self.statics.force(end)) for end in beam.worked]
        lines += [work.known.source(beam.moment(end)) for end in beam.worked]
        seen = {S.Zero, *(end.way * known[self.statics.force(end)] for end in ends)}
        inner = list(self.peaks) if field == Field.MOMENT and self.complete else []
        for (own, *_), ordinate in self.ordinates.items():
            if own == field and (self.complete if field == Field.MOMENT else ordinate.value not in seen):
                inner.append(ordinate)
                seen.add(ordinate.value)
        return lines + [item.source for item in inner if not work.symmetric or work.share(item.at) < 0.5 + 1e-9]
