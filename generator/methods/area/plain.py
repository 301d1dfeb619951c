"""The M/EI diagram as it is drawn: straight between its ordinates, or a parabola under a uniform load."""

from dataclasses import replace
from itertools import pairwise

from sympy import Expr, Rational, S

from ...loads.concentrated import Couple, PointLoad
from ...loads.load import Load
from ...mechanics.linear import LinearForm
from ...model.quantities import Field, Side
from ...steps.evaluation import value_of
from ...steps.notation import Node, Value, group, minus, over, times, total
from ...working.results import field_name
from ...working.structure import Reaction
from ...working.term_notation import moment_of
from ...working.working import Working
from .parts import AreaPart, Ordinate, softened, to_power


class PlainDiagram:
    """It can be drawn once every reaction is known."""

    def __init__(self, work: Working) -> None:
        self.work = work
        self._ordinates: dict[tuple[Expr, Side | None], Ordinate] = {}
        self._stretches: dict[tuple[Expr, Expr], list[AreaPart]] = {}

    def loads_on(self, start: Expr, end: Expr) -> list[Load]:
        overlap = self.work.order.overlap
        return [load for load in self.work.distributed_loads if overlap((load.start, load.end), (start, end))]

    def suits(self, start: Expr, end: Expr) -> bool:
        work, loads = self.work, self.loads_on(start, end)
        known = all(reaction.name in work.known for reaction in work.reactions)
        return known and all(load.uniform for load in work.distributed_loads if load in loads)

    def parts(self, start: Expr, end: Expr) -> list[AreaPart]:
        work, order = self.work, self.work.order
        edges = order.sorted([start, end, *(at for at in work.points if order.within(at, start, end))])
        for stretch in pairwise(edges):
            if stretch not in self._stretches:
                self._stretches[stretch] = [part for part in self._drawn(*stretch) if part.height]
        return [part for stretch in pairwise(edges) for part in self._stretches[stretch]]

    def _drawn(self, start: Expr, end: Expr) -> list[AreaPart]:
        work, base, loads = self.work, end - start, self.loads_on(start, end)
        first, last = self.ordinate(start, "right"), self.ordinate(end, "left")
        flexibility = work.curvature.flexibility(start)

        def part(heel: Ordinate, power: int, height: Node, *ordinates: Ordinate) -> AreaPart:
            size = work.tidy(flexibility * value_of(height))
            tip, way = (start, 1) if heel is last else (end, -1)
            form: LinearForm = {None: size} if size != 0 else {}
            return AreaPart(tip, heel.at, way, power, form, softened(flexibility, height), ordinates=ordinates)

        intensity = work.algebra.total(load.intensity for load in work.distributed_loads if load in loads)
        rise, bow = work.tidy(last.value - first.value), work.tidy(intensity * base**2 / 2)
        if intensity != 0 and 0 in (work.tidy(rise - bow), work.tidy(rise + bow)):
            # There is no shear at one end, so the parabola has its vertex there.
            vertex, other = (last, first) if work.tidy(rise - bow) == 0 else (first, last)
            crowned = work.symbols.typical_sign(work.tidy(vertex.value**2 - other.value**2)) > 0
            high, low = (vertex, other) if crowned else (other, vertex)
            curve = part(high, 2, total([high.value, minus(low.value)]), first, last)
            return [part(low, 0, Value(low.value), low), replace(curve, shape="half") if crowned else curve]
        if rise == 0:
            straight = [part(last, 0, Value(last.value), first, last)]
        else:
            straight = [part(each, 1, Value(each.value), each) for each in (first, last)]
        bulge = part(last, 2, over(times(intensity, to_power(base, 2, intensity)), 8))
        return [*straight, replace(bulge, shape="whole")]

    def ordinate(self, at: Expr, side: Side) -> Ordinate:
        """From the side that needs no reaction, or else the one with less on it."""
        work = self.work
        key = (at, work.side_shown(Field.MOMENT, at, side))
        if key not in self._ordinates:
            sums = (self._moments(at, side, way) for way in (1, -1))
            nodes, held = min(sums, key=lambda each: self._effort(*each))
            name = field_name(work, Field.MOMENT, *key)
            value = work.algebra.total(map(value_of, nodes))
            self._ordinates[key] = Ordinate(at, name, total(nodes), value, tuple(held))
        return self._ordinates[key]

    def _effort(self, moments: list[Node], held: list[Reaction]) -> tuple[bool, int, int]:
        """A wall's couple is the last reaction that statics finds."""
        extra = [reaction for reaction in held if not (self.work.degree or self.work.is_asked(reaction))]
        return bool(extra), len(moments) + 2 * sum(reaction.is_moment for reaction in extra), len(held)

    def _moments(self, at: Expr, side: Side, way: int) -> tuple[list[Node], list[Reaction]]:
        """The sagging moments about a cut of all that lies to its left, if `way` is 1, or to its right."""
        work, order = self.work, self.work.order

        def counts(position: Expr, turns: bool) -> bool:
            place = order.compare(at, position)
            return place == way or (turns and not place and (side == "right") == (way > 0))

        held = [reaction for reaction in work.reactions if counts(reaction.at, reaction.is_moment)]
        loads: list[Load] = [(Couple if r.is_moment else PointLoad)(-work.known[r.name], r.at) for r in held]
        loads += [load for load in work.loads if load.jumps and counts(load.start, load.jumps == Field.MOMENT)]
        moments: list[tuple[Expr, Node]] = []
        for load in work.distributed_loads:
            ends = order.overlap((load.start, load.end), (S.Zero, at) if way > 0 else (at, work.length))
            if ends and load.uniform:
                length, middle = ends[1] - ends[0], (ends[0] + ends[1]) * Rational(1, 2)
                touching = over(times(-load.intensity, to_power(length, 2, load.intensity)), 2)
                apart = times(-load.intensity, group(length), group(work.tidy(way * (at - middle))))
                moments.append((middle, touching if at in ends and (length.is_number or length.is_Symbol) else apart))
            elif ends:
                loads.append(load.between(*ends, work.algebra))
        for part in (part for load in loads for part in load.resultants(work.algebra) if part.value != 0):
            arm = work.tidy(way * (at - part.at))
            moments.append((part.at, Value(way * part.value) if part.is_couple else moment_of(-part.value, arm)))
        return [moment for _, moment in sorted(moments, key=lambda each: way * work.share(each[0]))], held
