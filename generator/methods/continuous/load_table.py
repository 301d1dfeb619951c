"""The table of load terms and fixed-end moments, and each span's loads looked up in it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...model.beam import X
from ...model.quantities import Field
from ...model.units import LENGTH, MOMENT
from ...steps.notation import (
    Group,
    Integral,
    Line,
    Name,
    Node,
    Value,
    group,
    minus,
    node,
    over,
    raised,
    times,
    total,
    unless_brief,
)
from ...working.lettering import lookalikes
from ...working.term_notation import signed
from ...working.working import Working
from .spans import CutBeam, CutSpan, SpanEnd
from .steps import QuotedEntry, SpanLines, SpanTermsStep
from .writing import factor, noted, worked


class Sizes(NamedTuple):
    """A load, its distances from the end in question and from the far end, and the span's length.

    For a uniform load that starts at one end, both distances are its length.
    """

    load: Node
    near: Node
    far: Node
    span: Node
    way: int


Formula = Callable[[Sizes], Node]


def _share(above: int, below: int, power: int) -> Formula:
    return lambda s: over(times(above, s.load, raised(s.span, power)), below)


def _bare(item: Node) -> Node:
    """Without brackets that it needs only as a factor."""
    return item.inner if isinstance(item, Group) and isinstance(item.inner, Value) and item.inner.expr.is_Atom else item


def _less(first: Node, second: Node) -> Node:
    return group(total([first, minus(_bare(second))]))


def _fixed_beside_part(s: Sizes) -> Node:
    terms = [times(6, raised(s.span, 2)), minus(times(8, s.near, s.span)), times(3, raised(s.near, 2))]
    return over(times(s.load, raised(s.near, 2), group(total(terms))), times(12, raised(s.span, 2)))


# 6Ax/L, with x measured from the far end.
LOAD_TERMS: dict[str, Formula] = {
    "uniform": _share(1, 4, 3),
    "central": _share(3, 8, 2),
    "point": lambda s: over(times(s.load, s.far, _less(raised(s.span, 2), raised(s.far, 2))), _bare(s.span)),
    "couple": lambda s: over(times(s.load, _less(raised(s.span, 2), times(3, raised(s.far, 2)))), _bare(s.span)),
    "heel": _share(2, 15, 3),
    "tip": _share(7, 60, 3),
    "loaded": lambda s: over(
        times(s.load, raised(s.near, 2), raised(_less(times(2, s.span), s.near), 2)), times(4, s.span)
    ),
    "clear": lambda s: over(
        times(s.load, raised(s.near, 2), _less(times(2, raised(s.span, 2)), raised(s.near, 2))), times(4, s.span)
    ),
}
# Hogging. In both tables, a couple's entry is for the right end, and changes sign at the left.
FIXED_END_MOMENTS: dict[str, Formula] = {
    "uniform": _share(1, 12, 2),
    "central": _share(1, 8, 1),
    "point": lambda s: over(times(s.load, *(s.near, raised(s.far, 2))[:: s.way]), raised(_bare(s.span), 2)),
    "couple": lambda s: over(times(s.load, s.far, _less(times(2, s.near), s.far)), raised(_bare(s.span), 2)),
    "heel": _share(1, 20, 2),
    "tip": _share(1, 30, 2),
    "loaded": _fixed_beside_part,
    "clear": lambda s: over(
        times(s.load, raised(s.near, 3), _less(times(4, s.span), times(3, s.near))), times(12, raised(s.span, 2))
    ),
}
# Each shape of load with its letter, and its entries at the left end and the right.
SHAPES = {
    "uniform": ("w", "uniform", "uniform"),
    "central": ("P", "central", "central"),
    "point": ("P", "point", "point"),
    "couple": ("C", "couple", "couple"),
    "rising": ("w", "tip", "heel"),
    "falling": ("w", "heel", "tip"),
    "from_left": ("w", "loaded", "clear"),
    "from_right": ("w", "clear", "loaded"),
}


class Tabled(NamedTuple):
    """A load as the table has it, `left` and `right` of the span's ends. One that is `spread` must be integrated."""

    shape: str
    size: Expr
    left: Expr
    right: Expr
    spread: tuple[Expr, Expr] | None = None


def length_letter(beam: CutBeam) -> Name:
    """L for any span, unless the problem has an L that means something else."""
    own = lookalikes(beam.work.problem).get("L")
    return Name("L" if own is None or all(span.length == own for span in beam.spans) else "other_length")


def _tabled(work: Working, span: CutSpan, load: Load) -> Iterator[Tabled]:
    left, right = work.tidy(load.start - span.start), work.tidy(span.end - load.end)
    if not isinstance(load, DistributedLoad):
        shape = "couple" if load.jumps == Field.MOMENT else "central" if left == right else "point"
        yield Tabled(shape, load.size, left, right)
    elif load.formula is None and left == right == 0:
        # A trapezium is a rectangle and a triangle.
        rise = work.tidy(load.last - load.first)
        rising = load.first == 0 or (load.last != 0 and work.symbols.typical_sign(rise) > 0)
        yield Tabled("uniform", load.first if rising else load.last, left, right)
        yield Tabled("rising" if rising else "falling", rise if rising else -rise, left, right)
    elif load.uniform and 0 in (left, right):
        reach = work.tidy(load.end - load.start)
        yield Tabled("from_left" if left == 0 else "from_right", load.first, reach, reach)
    else:
        intensity = load.intensity if load.formula is not None else load.intensity.expand()
        yield Tabled("point", intensity, X - span.start, span.end - X, (load.start, load.end))


class LoadTable:
    """Fixed-end moments for a beam whose end moments have a sense of turning; otherwise load terms."""

    def __init__(self, work: Working, beam: CutBeam) -> None:
        self.work, self.beam = work, beam
        self._formulas = FIXED_END_MOMENTS if beam.turn else LOAD_TERMS

    def name(self, end: SpanEnd) -> Name:
        return self.beam.name("FEM" if self.beam.turn else "T", end)

    def _entry(self, shape: str, way: int, load: Node, left: Node, right: Node, span: Node) -> tuple[int, Node]:
        """Its sign and its formula."""
        sign = (-self.beam.turn * way or 1) * (-way if shape == "couple" else 1)
        near, far = (left, right)[::way]
        return sign, self._formulas[SHAPES[shape][way]](Sizes(load, near, far, span, way))

    def _quoted(self, shape: str) -> QuotedEntry:
        places = (Name("c"), Name("c")) if shape.startswith("from") else (Name("a"), Name("b"))
        letters = Name(SHAPES[shape][0]), *places, length_letter(self.beam)
        left, right = (signed(*self._entry(shape, way, *letters)) for way in (1, -1))
        return QuotedEntry(shape=shape, left=left, right=right)

    def _filled(self, part: Tabled, end: SpanEnd) -> Node:
        sense = 1 if part.size.has(X) else self.work.symbols.typical_sign(part.size)
        lengthy = part.size.has(*end.span.length.free_symbols) and not part.size.has(X)
        size = group(sense * part.size) if part.size.is_Add or lengthy else node(sense * part.size)
        after_number = part.shape in ("rising", "falling", "central") and not self.beam.turn
        load = factor(sense * part.size) if after_number else size
        sign, formula = self._entry(part.shape, end.way, load, *map(factor, (part.left, part.right, end.span.length)))
        if part.spread:
            formula = Integral(formula, node(part.spread[0]), node(part.spread[1]))
        return signed(sign * sense, formula)

    def _settlement(self, end: SpanEnd) -> Node:
        """6EI/L^2 times the fall of one end below the other, which turns both end moments against the chord."""
        fall, span, work = self.beam.fall(end), end.span, self.work
        sense = work.symbols.typical_sign(fall)
        rigidity = factor(work.tidy(span.ratio * work.curvature.rigidity))
        size = over(times(6, rigidity, factor(sense * fall)), raised(factor(span.length), 2))
        return signed(self.beam.turn * end.way * sense, size)

    def look_up(self, ends: Sequence[SpanEnd], turn: str | None = None, settlement: bool = False) -> None:
        """Record the entry at each of some ends. An unloaded span's are zero, and get no line."""
        work, spans, written = self.work, dict[CutSpan, list[Line]](), dict[SpanEnd, list[Node]]()
        parts = {
            end.span: [part for load in end.span.loads for part in _tabled(work, end.span, load) if part.size != 0]
            for end in ends
        }
        settling = {end for end in ends if settlement and self.beam.fall(end) != 0}
        dimension, sign = (MOMENT, -1) if self.beam.turn else (MOMENT * LENGTH, 1)
        for end in ends:
            lines = spans.setdefault(end.span, [])
            terms = written[end] = [self._filled(part, end) for part in parts[end.span]]
            terms += [self._settlement(end)] if end in settling else []
            if terms and written.get(end.far) == [signed(sign, term) for term in terms]:
                twin = self.name(end.far)
                lines.append(noted(work, self.name(end), dimension, sign * work.known[twin], signed(sign, twin)))
            elif terms:
                values = [worked(work, term) for term in terms]
                sides = [unless_brief(total(values))] * (len(values) > 1 and not any(v.is_Add for v in values))
                lines.append(noted(work, self.name(end), dimension, work.algebra.total(values), total(terms), *sides))
        used = [part for own in parts.values() for part in own]
        if any(spans.values()):
            work.record(
                SpanTermsStep(
                    turn=turn,
                    entries=[self._quoted(shape) for shape in SHAPES if any(part.shape == shape for part in used)],
                    length=length_letter(self.beam),
                    integrated=any(part.spread for part in used),
                    settles=bool(settling),
                    spans=[SpanLines(start=s.start, end=s.end, lines=own) for s, own in spans.items() if own],
                )
            )

    def value(self, end: SpanEnd) -> Expr:
        return self.work.known.get(self.name(end), S.Zero)
