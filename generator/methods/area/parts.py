"""The M/EI diagram by parts: rectangles, triangles and spandrels, whose areas and centroids are known."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import comb
from typing import NamedTuple, cast

from sympy import Expr, Rational

from ...loads.load import Load
from ...mechanics.linear import LinearForm, form_of
from ...mechanics.terms import Term
from ...steps.notation import Name, Node, group, over, raised, times, total
from ...working.structure import Reaction, Structure
from ...working.term_notation import with_known
from ...working.working import Working


class MomentTerm(NamedTuple):
    """One term of M, as a power of the distance from where it starts towards the root. `way` is 1 to the right."""

    term: Term
    way: int
    cause: Reaction | Load


@dataclass(frozen=True, eq=False)
class AreaPart:
    """A shape that grows from its `tip` to its `heel` as a power of the distance. `height` is times the stiffness.

    `working` is how the height is found. With no `cause`, the part comes from everything beyond its tip.
    """

    tip: Expr
    heel: Expr
    way: int
    power: int
    height: LinearForm
    working: Node
    cause: Reaction | Load | None

    @property
    def base(self) -> Expr:
        return cast(Expr, self.way * (self.heel - self.tip))

    @property
    def centroid(self) -> Expr:
        return cast(Expr, self.heel - (self.heel - self.tip) / (self.power + 2))


def all_terms(work: Structure) -> list[tuple[Term, Reaction | Load]]:
    terms: list[tuple[Term, Reaction | Load]] = [(reaction.moment_term, reaction) for reaction in work.reactions]
    return terms + [(term, load) for load in work.loads for term in load.moment_terms(work.algebra)]


def root_of(work: Working) -> Expr:
    """A wall or a support hides unknowns. With none to hide, it is the point that leaves least to draw."""
    supports = [support.at for support in work.beam.supports]
    if walls := [support.at for support in work.beam.supports if support.gives_force and support.gives_moment]:
        return walls[-1]
    if work.degree:
        return supports[len(supports) // 2 if len(supports) <= 3 else -1]
    starts = [term.at for term in with_known(work, (term for term, _ in all_terms(work)))]
    # The parts about an inner point are more like the true diagram.
    return max(reversed(work.points), key=lambda at: (starts.count(at), at not in (0, work.length), at in supports))


class DiagramByParts:
    """The beam is two cantilevers from the `root`, so whatever acts there adds no part. No part crosses a `cut`."""

    def __init__(self, work: Working, root: Expr, cuts: Sequence[Expr]) -> None:
        self.work, self.root = work, root
        self._cuts = [root, *work.curvature.steps, *cuts]
        self._actions: list[MomentTerm] = []
        for term, cause in sorted(all_terms(work), key=lambda pair: work.rank[pair[0].at]):
            if way := work.order.compare(root, term.at):
                # Seen from the right, a term changes sign, and so does its distance.
                self._actions.append(MomentTerm(term.scaled(way ** (term.power + 1)), way, cause))
        self._stretches: dict[tuple[Expr, Expr], list[AreaPart]] = {}
        self._own: dict[tuple[int, Expr, int, Expr], AreaPart] = {}

    def parts(self, one: Expr, other: Expr) -> list[AreaPart]:
        """Those between two points, from left to right. The same part is always the same object."""
        order = self.work.order
        start, end = (one, other) if order.compare(one, other) <= 0 else (other, one)
        edges = order.sorted([start, end, *(at for at in self._cuts if order.within(at, start, end))])
        for stretch in pairwise(edges):
            if stretch not in self._stretches:
                self._stretches[stretch] = self._drawn(*stretch)
        return [part for stretch in pairwise(edges) for part in self._stretches[stretch]]

    def acting(self, start: Expr, end: Expr) -> list[MomentTerm]:
        """What adds to the moment anywhere on a stretch to one side of the root, with the known values put in."""
        work = self.work
        way = 1 if work.order.compare(end, self.root) <= 0 else -1
        heel = end if way > 0 else start
        return [
            action._replace(term=term)
            for action in self._actions
            if action.way == way and work.order.compare(heel, action.term.at) == way
            for term in with_known(work, [action.term])
        ]

    def within(self, start: Expr, end: Expr) -> list[MomentTerm]:
        """What adds to the moment anywhere between two points, on either side of the root."""
        compare, root = self.work.order.compare, self.root
        left = self.acting(start, root if compare(root, end) < 0 else end) if compare(start, root) < 0 else []
        return left + (self.acting(root if compare(start, root) < 0 else start, end) if compare(root, end) < 0 else [])

    def _drawn(self, start: Expr, end: Expr) -> list[AreaPart]:
        work, actions = self.work, self.acting(start, end)
        if not actions:
            return []
        way, flexibility = actions[0].way, work.curvature.flexibility(start)
        tip, heel = (start, end)[::way]
        beyond = [action for action in actions if work.order.compare(tip, action.term.at) == way]
        if beyond:
            beyond += [action for action in actions if action.term.at == tip and action.term.unknown is None]
        carried = [
            self._part([action.term for action in beyond], power, tip, heel, way, flexibility, None)
            for power in range(max((action.term.power for action in beyond), default=-1) + 1)
        ]
        own = []
        for term, _, cause in (action for action in actions if action not in beyond):
            key = (id(cause), term.at, term.power, heel)
            if key not in self._own:
                self._own[key] = self._part([term], term.power, term.at, heel, way, flexibility, cause)
            own.append(self._own[key])
        carried = [part for part in carried if part.height]
        return carried + own if way > 0 else own + carried

    def _part(
        self,
        terms: Sequence[Term],
        power: int,
        tip: Expr,
        heel: Expr,
        way: int,
        flexibility: Expr,
        cause: Reaction | Load | None,
    ) -> AreaPart:
        """What some terms add to one power of the distance from a tip."""
        base = way * (heel - tip)
        nodes: list[Node] = []
        sizes: list[tuple[Name | None, Expr]] = []
        for term in (term for term in terms if term.power >= power):
            share, arm = Rational(comb(term.power, power), term.divisor), way * (tip - term.at)
            spare = term.power - power
            if (size := term.size * share * arm**spare) != 0:
                sizes.append((term.unknown, flexibility * size * base**power))
                force = times(share.p * term.size, term.unknown or 1)
                reach = [_to_power(arm, spare), _to_power(base, power) if cause else times()]
                nodes.append(over(times(force, *reach), share.q))
        inner = total(nodes) if flexibility == 1 else group(total(nodes))
        working = times(flexibility, inner, 1 if cause else _to_power(base, power))
        return AreaPart(tip, heel, way, power, form_of(sizes, self.work.algebra), working, cause)


def _to_power(distance: Expr, power: int) -> Node:
    return raised(group(distance), power)


def area_of(work: Structure, part: AreaPart) -> LinearForm:
    share = part.base / (part.power + 1)
    return {name: work.tidy(size * share) for name, size in part.height.items()}
