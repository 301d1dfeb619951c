"""Planning the work: where to measure from, and how to split the M/EI diagram so that the sums have fewest parts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from sympy import Expr

from ...model.quantities import Field, Form
from ...working.results import KINEMATIC
from ...working.working import Working
from .parts import AreaPart, PartsByLoad
from .plain import PlainDiagram

Stretch = tuple[Expr, Expr]

# A diagram of straight lines is drawn as it is, up to this many parts.
MOST_PLAIN_PARTS = 6
# With more key points than this, the roots are not tried in turn.
MOST_ROOTS = 8


def usual_root(work: Working) -> Expr:
    """A wall or a support hides unknowns."""
    supports = [support.at for support in work.beam.supports]
    walls = [support.at for support in work.beam.supports if support.gives_force and support.gives_moment]
    return walls[-1] if walls else supports[len(supports) // 2 if len(supports) <= 3 else -1]


def asked_points(work: Working) -> list[Expr] | None:
    """Where slopes and deflections are asked for, unless the answers may need any of the diagram."""
    asked = [q.at for q in work.questions if q.field in KINEMATIC or q.form == Form.STIFFNESS]
    points = [at for at in asked if at is not None]
    return points if points == asked and work.questions and in_order(work, points) else None


def in_order(work: Working, points: Iterable[Expr]) -> bool:
    return all(work.order.sign(one - other) is not None for one, other in combinations(points, 2))


def labour(work: Working, parts: Iterable[AreaPart]) -> float:
    """Roughly, the lines that it takes to find some areas."""
    parts = list(dict.fromkeys(parts))
    ordinates = {ordinate for part in parts for ordinate in part.ordinates if ordinate.value != 0}
    reactions = {each.name for part in parts for each in part.reactions if not (work.degree or work.is_asked(each))}
    awkward = sum(part.carried + sum(size.is_Add for size in part.height.values()) for part in parts)
    on_chords = sum(part.shape == "whole" for part in parts) * bool(ordinates)
    return len(parts) + 0.75 * awkward + (on_chords + len(ordinates)) / 2 + 1.5 * bool(reactions) + len(reactions)


class Diagram:
    """The plain diagram, or with a `root`, the parts of two cantilevers that meet there. No part crosses a `cut`."""

    def __init__(self, plain: PlainDiagram, loads: PartsByLoad, root: Expr | None, cuts: Sequence[Expr]) -> None:
        self.work, self.plain, self.loads, self.root = plain.work, plain, loads, root
        self._cuts = [*(self.work.points if root is None else [root, *self.work.curvature.steps]), *cuts]
        self._drawn: dict[Stretch, list[AreaPart]] = {}

    def stretches(self, one: Expr, other: Expr) -> list[Stretch]:
        order = self.work.order
        start, end = (one, other) if order.compare(one, other) <= 0 else (other, one)
        return list(pairwise(order.sorted([start, end, *(at for at in self._cuts if order.within(at, start, end))])))

    def way(self, end: Expr) -> int:
        """Towards the root, on a stretch that ends at a point."""
        return 1 if self.root is None or self.work.order.compare(end, self.root) <= 0 else -1

    def parts(self, one: Expr, other: Expr, opening: bool = False) -> list[AreaPart]:
        """From left to right, and always the same objects. After the `opening`, a new stretch is split as suits it."""
        stretches = self.stretches(one, other)
        # Looking at the diagram is not yet using the reactions in it.
        with self.work.log.aside():
            for stretch in stretches:
                if stretch not in self._drawn:
                    self._drawn[stretch] = self._split(*stretch, opening)
        return [part for stretch in stretches for part in self._drawn[stretch]]

    def _split(self, start: Expr, end: Expr, opening: bool) -> list[AreaPart]:
        work, way = self.work, self.way(end)
        if self.root is None and self.plain.suits(start, end):
            return self.plain.parts(start, end)
        splits = [self.loads.parts(start, end, way)]
        if not opening and all(reaction.name in work.known for reaction in work.reactions):
            splits.append(self.loads.parts(start, end, -way))
            if self.plain.suits(start, end):
                splits.append(self.plain.parts(start, end))
        return min(splits, key=lambda parts: labour(work, parts))


@dataclass(frozen=True)
class Route:
    """The point that each length of beam is measured from, and the stretches whose areas are then added up."""

    anchors: list[Expr]
    sums: list[Stretch]
    extent: Stretch


def planned(work: Working, routes: Sequence[Route], root: Expr, cuts: Sequence[Expr]) -> tuple[Route, Diagram]:
    """Until the reactions are known, there is only the diagram by parts about the `root` that hides some of them."""
    plain, loads = PlainDiagram(work), PartsByLoad(work)
    if any(reaction.name not in work.known for reaction in work.reactions):
        return routes[0], Diagram(plain, loads, root, cuts)
    others = reversed(work.points) if len(work.points) <= MOST_ROOTS else []
    asked = asked_points(work) or []
    asked = asked if in_order(work, [*asked, *cuts]) else []
    plans = []
    for route in routes:
        roots: list[Expr | None] = [*dict.fromkeys([root, *others])]
        if plain.suits(*route.extent):
            straight = Diagram(plain, loads, None, cuts).parts(*route.extent, opening=True)
            simple = all(part.power < 2 and not part.height[None].is_Add for part in straight)
            roots = [None] if simple and len(straight) <= MOST_PLAIN_PARTS else [None, *roots]
        for each in roots:
            for extra in [[], asked] if each is None and asked else [[]]:
                diagram = Diagram(plain, loads, each, [*cuts, *extra])
                plans.append((_cost(work, route, diagram), route, diagram))
    return min(plans, key=lambda plan: plan[0])[1:]


def _cost(work: Working, route: Route, diagram: Diagram) -> float:
    opening = diagram.parts(*route.extent, opening=True)
    sums = [diagram.parts(*stretch) for stretch in route.sums]
    redrawn = sum(any(part not in opening for part in parts) for parts in sums)
    cost = labour(work, [*opening, *(part for parts in sums for part in parts)]) + sum(map(len, sums)) / 3 + redrawn
    if any(q.field == Field.DEFLECTION and q.form in (Form.MAX, Form.MAX_POSITION) for q in work.questions):
        # A span sags most near its middle, and each load on the way there adds a term to the equation for the place.
        supports = [work.share(support.at) for support in work.beam.supports]
        for anchor in route.anchors:
            low, high = sorted([work.share(anchor), (supports[0] + supports[-1]) / 2])
            cost += 2 * sum(low < work.share(at) < high for at in work.points)
    return cost
