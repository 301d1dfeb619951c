"""The diagrams by jumps and areas: V falls by the area of the load, and M rises by the area under V."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple, cast

from sympy import Expr, S

from ...mechanics.curves import Curve, Piece
from ...mechanics.terms import Term, definite, integrated, merged, switched_on
from ...model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity, Side
from ...model.units import INTENSITY, LENGTH, MOMENT
from ...steps.evaluation import value_of
from ...steps.notation import (
    Amount,
    Integral,
    Line,
    Name,
    Node,
    Operand,
    Value,
    group,
    is_zero,
    line,
    minus,
    node,
    over,
    raised,
    times,
    total,
)
from ...working.lettering import unused
from ...working.results import KINEMATIC
from ...working.term_notation import moment_of, written
from ...working.working import Working
from ..method import Method
from ..solvers import CurveSolver, DerivedCurve, PointValue, curve_of_regions
from ..statics.cuts import RegionEquation
from .sections import STATICS_LACKS
from .steps import ByAreasStep, WalkedToStep, WalkStep, ZeroByProportionStep


class WalkedValue(NamedTuple):
    value: Expr
    source: Line


class Strip(NamedTuple):
    """The diagrams between two neighbouring stations. `load` is the net downward intensity there."""

    start: Expr
    end: Expr
    load: Piece

    @property
    def width(self) -> Expr:
        return cast(Expr, self.end - self.start)

    @property
    def straight(self) -> bool:
        return self.load.wave == 0 and len(self.load.coefficients) <= 2

    @property
    def uniform(self) -> bool:
        return self.load.wave == 0 and len(self.load.coefficients) <= 1


class ShearArea(CurveSolver):
    """The stations are the key points and those that are asked about."""

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self._ordinates: dict[tuple[Field, Expr, Side], WalkedValue] = {}
        self._zeros: dict[Expr, tuple[Expr, Name]] = {}
        self._peaks: dict[Expr, WalkedValue] = {}

    @cached_property
    def _strips(self) -> list[Strip]:
        work = self.work
        terms = [term.scaled(-1) for load in work.distributed_loads for term in load.terms(work.algebra)]
        load = Curve(work.frame, terms)
        stations = work.order.sorted([*work.points, *(at for q in work.questions for at in q.positions), *work.letters])
        return [Strip(start, end, load.piece_at(start, "right")) for start, end in pairwise(stations)]

    def prepare(self, field: Field) -> None:
        if not self._ordinates:
            self._walk(Field.SHEAR)
            self._walk(Field.MOMENT)

    def _walk(self, field: Field) -> None:
        work, lines, areas = self.work, list[Line](), list[Line]()
        value: Expr = S.Zero
        for strip in self._strips:
            jumps = self._jumps(field, strip.start)
            if jumps or strip.start == 0:
                value = self._step(field, strip.start, "right", [value, *jumps], lines)
            else:
                self._ordinates[field, strip.start, "right"] = self._ordinates[field, strip.start, "left"]
            changes = (
                [value, self._load_area(strip)]
                if field == Field.SHEAR
                else self._shear_areas(strip, value, areas, lines)
            )
            if is_zero(node(changes[-1])):
                self._ordinates[field, strip.end, "left"] = self._ordinates[field, strip.start, "right"]
            else:
                value = self._step(field, strip.end, "left", changes, lines)
        last = self._jumps(field, work.length)
        if not work.symbols.add_to_zero([value, *last]):
            raise AssertionError(f"the {field} diagram does not close")
        closure = line(total([value, *last]), 0) if last and value != 0 else None
        intensities = self._intensities() if field == Field.SHEAR else []
        jumped = any(self._jumps(field, strip.start) for strip in self._strips)
        work.record(
            WalkStep(
                peaks=len(self._peaks),
                field=field,
                intensities=intensities,
                areas=areas,
                lines=lines,
                jumps=jumped,
                closure=closure,
            )
        )
        if field == Field.SHEAR:
            for strip in self._strips:
                self._find_zero(strip)

    def _jumps(self, field: Field, at: Expr) -> list[Expr]:
        """An upward force raises the shear, and a clockwise couple the moment."""
        work, sign = self.work, 1 if field == Field.SHEAR else -1
        reaction = work.reaction_at(at, field == Field.MOMENT)
        jumps = [sign * work.known[reaction.name]] if reaction else []
        return [jump for jump in (*jumps, *(-sign * size for size in work.applied(field, at))) if jump != 0]

    def _step(self, field: Field, at: Expr, side: Side, parts: Sequence[Operand], lines: list[Line]) -> Expr:
        work, written_sum = self.work, total(parts)
        value = self._value_of(written_sum)
        name = Name(field.value, work.letters[at], work.side_shown(field, at, side) or "")
        if field == Field.MOMENT and not name.tag and work.reaction_at(at, True):
            # M_A alone is the wall's couple.
            name = replace(name, tag=side)
        source = line(name, written_sum, Amount(value, FIELD_DIMENSIONS[field]))
        lines.append(source)
        self._ordinates[field, at, side] = WalkedValue(value, source)
        return value

    def _value_of(self, item: Node) -> Expr:
        return self.work.tidy(value_of(item, partial(definite, algebra=self.work.algebra)))

    def _heights(self, strip: Strip) -> tuple[Expr, Expr]:
        return self.work.tidy(strip.load.value(strip.start)), self.work.tidy(strip.load.value(strip.end))

    def _intensities(self) -> list[Line]:
        """Of the varying loads, at the stations where the file does not give them."""
        work, lines = self.work, []
        for load in (load for load in work.distributed_loads if load.kind == "linear"):
            for at in (
                s.end
                for s in self._strips
                if work.order.compare(load.start, s.end) < 0 < work.order.compare(load.end, s.end)
            ):
                rise = over(moment_of(load.last - load.first, at - load.start), load.end - load.start)
                formula = total([load.first, rise])
                lines.append(
                    line(Name("intensity", work.letters[at]), formula, Amount(work.tidy(value_of(formula)), INTENSITY))
                )
        return lines

    def _load_area(self, strip: Strip) -> Node:
        """As a change in the shear."""
        if not strip.straight:
            return minus(Integral(Value(strip.load.expr), Value(strip.start), Value(strip.end)))
        return minus(_trapezium(*self._heights(strip), strip.width))

    def _ends(self, strip: Strip) -> tuple[Expr, Expr]:
        first, last = (
            self._ordinates[Field.SHEAR, strip.start, "right"],
            self._ordinates[Field.SHEAR, strip.end, "left"],
        )
        self.work.log.use(first.source, last.source)
        return first.value, last.value

    def _find_zero(self, strip: Strip) -> None:
        """Where the shear is a straight line that crosses the axis."""
        work, (first, last) = self.work, self._ends(strip)
        sign = work.symbols.sign(first)
        if not strip.uniform or not sign or work.symbols.sign(last) != -sign:
            work.log.pending.clear()
            return
        formula = over(moment_of(sign * first, strip.width), total([sign * first, -sign * last]))
        distance, number = work.tidy(value_of(formula)), str(len(self._zeros) + 1)
        name = Name("s", number) if strip.start != 0 else Name("x", number)
        at = work.tidy(strip.start + distance)
        place = (
            line(Name("x", number), total([strip.start, distance]), Amount(at, LENGTH)) if strip.start != 0 else None
        )
        step = ZeroByProportionStep(
            start=strip.start, end=strip.end, distance=line(name, formula, Amount(distance, LENGTH)), place=place
        )
        work.log.explained["zero shear", at] = work.record(step)
        self._zeros[strip.start] = at, Name("moment", number)

    def _shear_areas(self, strip: Strip, moment: Expr, areas: list[Line], lines: list[Line]) -> list[Operand]:
        """Write a strip's areas, and the moment at any peak between them. Return what adds up to the next moment."""
        work, (first, last) = self.work, self._ends(strip)

        def area(formula: Node, centre: Expr) -> Expr:
            value, name = self._value_of(formula), unused(work.problem, Name("A", str(len(areas) + 1)))
            if not is_zero(formula):
                areas.append(line(name, formula, Amount(value, MOMENT)))
                self.shear_areas.append((centre, name))
            return value

        if strip.start in self._zeros:
            at, name = self._zeros[strip.start]
            work.log.recall(("zero shear", at))
            rise = area(_trapezium(first, S.Zero, work.tidy(at - strip.start)), (2 * strip.start + at) / 3)
            peak = work.tidy(moment + rise)
            lines.append(line(name, total([moment, rise]), Amount(peak, MOMENT)))
            self._peaks[at] = WalkedValue(peak, lines[-1])
            return [peak, area(_trapezium(S.Zero, last, work.tidy(strip.end - at)), (at + 2 * strip.end) / 3)]
        if strip.uniform:
            formula = _trapezium(first, last, strip.width)
        elif strip.straight:
            # The trapezium under the chord, and the parabolic segment between the chord and the curve.
            near, far = self._heights(strip)
            formula = total(
                [
                    _trapezium(first, last, strip.width),
                    over(times(work.tidy(far - near), raised(group(strip.width), 2)), 12),
                ]
            )
        else:
            formula = Integral(
                written(self._terms(Field.SHEAR, strip), live=True), Value(strip.start), Value(strip.end)
            )
        return [moment, area(formula, (strip.start + strip.end) / 2)]

    def _terms(self, field: Field, strip: Strip) -> list[Term]:
        """Its value at the start of a strip, and the area of the diagram above from there to x."""
        work, start = self.work, strip.start
        above = (
            [t.scaled(-1) for t in switched_on(strip.load.coefficients, strip.load.wave, start, work.algebra)]
            if field == Field.SHEAR
            else self._terms(Field.SHEAR, strip)
        )
        ordinate = self._ordinates[field, start, "right"]
        work.log.use(ordinate.source)
        return merged([Term(ordinate.value, start, 0), *integrated(above, work.algebra)], work.algebra)

    def derive(self, field: Field) -> DerivedCurve:
        if field in KINEMATIC:
            return self.derive_bending(field)
        work, regions = self.work, []
        self.prepare(field)
        firsts = {strip.start: strip for strip in self._strips}
        for start, end in pairwise(work.points):
            terms = self._terms(field, firsts[start])
            result = line(
                Name(field.value), written(terms, live=True), stretch=(start, end) if work.points[2:] else None
            )
            work.record(ByAreasStep(field=field, start=start, end=end, result=result))
            regions.append(RegionEquation(start, end, terms, result))
        return curve_of_regions(work, regions)

    def relies_on(self, field: Field) -> Sequence[Field]:
        return []

    def stated(self, quantity: Quantity) -> Sequence[Line]:
        ordinates = self._ordinates.items() if quantity.form == Form.DIAGRAM else ()
        return list(dict.fromkeys(ordinate.source for (field, *_), ordinate in ordinates if field == quantity.field))

    def found_at(self, field: Field, at: Expr) -> Expr | None:
        work = self.work
        for place, _ in self._zeros.values():
            if work.tidy(work.symbols.resolved(place - at)) == 0:
                work.log.recall(("zero shear", place))
                work.log.use(*[self._peaks[place].source] * (field == Field.MOMENT))
                return self._peaks[place].value if field == Field.MOMENT else S.Zero
        if field == Field.MOMENT and (ordinate := self._ordinates.get((field, at, "left"))):
            work.log.use(ordinate.source)
            return ordinate.value
        return None

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        if field in KINEMATIC:
            return self.read_bending(field, at, side)
        ordinate = self._ordinates[field, at, side]
        self.work.log.use(ordinate.source)
        self.work.record(WalkedToStep(field=field))
        return PointValue(ordinate.value, ())


def _trapezium(first: Expr, last: Expr, width: Expr) -> Node:
    """Its area, written as a rectangle's or a triangle's if it is one."""
    if first == last:
        return moment_of(first, width)
    heights = group(total([first, last]))
    return times(over(1, 2), heights, group(width))


METHOD = Method("shear-area", "shear_and_moment", curves=ShearArea, lacks=STATICS_LACKS)
