"""The equations for slope and deflection, stretch by stretch outward from each anchor."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from sympy import Expr

from ..mechanics.curves import Curve, Piece
from ..model.quantities import Field, Side
from ..steps.notation import Amount, Line, line, total
from .area_parts import Diagram
from .area_runs import Run
from .area_sections import Stretch, continued, equation_on, first_stretch, moment_line, piece_on
from .method import Derived
from .writing import KINEMATIC, evaluation, field_name, scaled, scaled_dimension, signed

SIDES: tuple[Side, Side] = ("left", "right")


class Stretches:
    """They reach as far as `end`. Beyond it, the beam is a mirror image."""

    def __init__(self, diagram: Diagram, runs: Sequence[Run], end: Expr) -> None:
        self._diagram, self.work, self._runs, self._end = diagram, diagram.work, runs, end
        self._starts: dict[Stretch, list[Expr]] = {}
        self._lines: dict[tuple[Stretch, Field], Line] = {}
        self._alone: dict[tuple[Stretch, Field], Line] = {}

    @cached_property
    def _marches(self) -> list[tuple[Run, list[Stretch]]]:
        return [(run, march) for run in self._runs for way in (1, -1) if (march := self._march(run, way))]

    def _march(self, run: Run, way: int) -> list[Stretch]:
        work = self.work
        # From the left, the distances are simplest.
        origin = run.start if run.holds(run.start) else run.anchor.at
        start, end = (origin, run.end) if way > 0 else (run.start, origin)
        points = [at for at in dict.fromkeys([*work.points, end]) if work.order.within(at, start, end)]
        march: list[Stretch] = []
        for near, far in pairwise(points[::way]):
            onward = continued(work, march[-1], far) if march and near not in run.jumps else None
            march.append(onward or first_stretch(self._diagram, near, far, way))
        return march

    @cached_property
    def _ordered(self) -> dict[Stretch, Stretch]:
        """Every stretch from left to right, with the one that is worked for it."""
        work = self.work
        stretches = (stretch for _, march in self._marches for stretch in march)
        worked = sorted(stretches, key=lambda stretch: work.points.index(stretch.span[0]))
        twins = [twin for twin in reversed(worked) if self._end != work.length and twin.span[1] in work.points]
        return {stretch: stretch for stretch in worked} | {twin.mirrored(work.length): twin for twin in twins}

    def covering(self, start: Expr) -> Stretch:
        return [stretch for stretch in self._ordered if self.work.order.compare(stretch.span[0], start) <= 0][-1]

    def derive(self, field: Field) -> Derived:
        """The slope must be derived before the deflection."""
        work = self.work
        work.record("general_section", field=field, half=self._end != work.length)
        pieces: dict[Stretch, Piece] = {}
        for run, march in self._marches:
            pieces |= self._follow(run, march, field)
        ordered = []
        for (stretch, twin), (start, end) in zip(self._ordered.items(), pairwise(work.points), strict=True):
            slope, *deflection = self._starts[twin]
            piece = pieces.get(stretch) or piece_on(work, stretch, field, [-slope, *deflection])
            ordered.append(replace(piece, start=start, end=end))
        sources = [self._lines[stretch, field] for stretch in self._ordered if stretch in pieces]
        return Derived(Curve(work.frame, pieces=ordered), sources)

    def _follow(self, run: Run, march: list[Stretch], field: Field) -> dict[Stretch, Piece]:
        work, value = self.work, run.settled(self.work, field, march[0].origin)
        pieces: dict[Stretch, Piece] = {}
        for before, stretch in zip([None, *march], march, strict=False):
            lines: list[Line] = []
            source = self._lines[before, field] if before and stretch.origin == stretch.near else None
            if before and source:
                lines, value = self._carried(run, stretch, pieces[before], field)
            start = self._starts.setdefault(stretch, [])
            start.append(value)
            if field == Field.SLOPE:
                lines.append(self._lines.setdefault((stretch, Field.MOMENT), moment_line(work, stretch)))
            self._lines[stretch, field], pieces[stretch] = equation_on(work, stretch, field, start)
            work.record(
                "general_stretch",
                field=field,
                origin=stretch.origin,
                span=stretch.span if work.points[2:] else None,
                source=source,
                hinge=field == Field.SLOPE and stretch.near in run.jumps,
                lines=[*lines, self._lines[stretch, field]],
            )
        return pieces

    def _carried(self, run: Run, stretch: Stretch, before: Piece, field: Field) -> tuple[list[Line], Expr]:
        """The value at a stretch's near end, from the stretch before it; then on the other side of any hinge."""
        work, at, dimension = self.work, stretch.near, scaled_dimension(field)
        sides, value = evaluation(work, before.terms(work.algebra), at)
        if field != Field.SLOPE or at not in run.jumps:
            return [line(scaled(work, field, field_name(work, field, at)), *sides, Amount(value, dimension))], value
        first, second = (scaled(work, field, field_name(work, field, at, side)) for side in SIDES[:: stretch.way])
        jump = run.jumps[at]
        beyond = work.tidy(value + stretch.way * work.known[jump])
        named, filled = (total([value, signed(stretch.way, size)]) for size in (jump, work.known[jump]))
        lines = [line(first, *sides, Amount(value, dimension)), line(second, named, filled, Amount(beyond, dimension))]
        return lines, beyond

    def is_mirrored(self, stretch: Stretch) -> bool:
        return self._ordered[stretch] is not stretch

    def show_alone(self, stretch: Stretch, start: Sequence[Expr]) -> None:
        """Record one stretch, from the slope at its origin, and from the deflection too if that is given."""
        work, fields = self.work, KINEMATIC[: len(start)]
        if (stretch, fields[-1]) in self._alone:
            return
        lines = [moment_line(work, stretch), *(equation_on(work, stretch, field, start)[0] for field in fields)]
        self._alone |= {(stretch, field): item for field, item in zip((Field.MOMENT, *fields), lines, strict=True)}
        work.record("turning_stretch", origin=stretch.origin, span=stretch.span, lines=lines)

    def lines_on(self, stretch: Stretch, field: Field) -> tuple[Line, Line]:
        """Those on the sheet for a field's gradient, and for the field."""
        lines = self._alone if (stretch, field) in self._alone else self._lines
        return lines[stretch, Field.MOMENT if field == Field.SLOPE else Field.SLOPE], lines[stretch, field]
