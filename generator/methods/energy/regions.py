"""The regions that are integrated, each with its own x, and the bending moments in them from their free bodies."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, cast

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...mechanics.terms import Term, merged, moved
from ...model.quantities import Side
from ...model.units import FORCE
from ...steps.notation import Amount, Group, Line, Node, group, line, node, over, raised, times, total
from ...working.structure import Reaction, Structure
from ...working.term_notation import moment_of
from ...working.working import Working
from ..statics.resultants import resultants
from .formulas import Fractions, lever, polynomial, term_written
from .loadings import LoadCase, hinges_passed

# The work of a second limit, as a multiple of one; and in terms, that of a reaction and of each power of a bracket.
SECOND_LIMIT = 1.4
REACTION = 0.5
BRACKET = 0.8
# A reaction with more operations than this keeps its name until the integrals are added up.
LONGEST_REACTION = 7


@dataclass(frozen=True)
class IntegrationRegion:
    """From `start` to `end` of the beam. Its x runs from `origin`, rightward if `way` is 1, and else leftward.

    Its moments come from the part of the beam to one `side` of the cut. Its stiffness is `ratio` times the reference.
    """

    start: Expr
    end: Expr
    side: Side
    origin: Expr
    way: int
    ratio: Expr

    def x(self, at: Expr) -> Expr:
        return cast(Expr, self.way * (at - self.origin))

    @property
    def ends(self) -> tuple[Expr, Expr]:
        """In the order in which x reaches them."""
        return (self.start, self.end) if self.way > 0 else (self.end, self.start)

    @cached_property
    def limits(self) -> tuple[Expr, Expr]:
        return self.x(self.ends[0]), self.x(self.ends[1])

    @cached_property
    def _rises(self) -> dict[int, Expr]:
        return {}

    def rise(self, term: Term) -> Expr:
        """A term of an antiderivative between the limits, over the ratio. Many integrals share each power's rise."""
        low, high = self.limits
        if term.wave is not None:
            return cast(Expr, (term.value(high) - term.value(low)) / self.ratio)
        if term.power not in self._rises:
            self._rises[term.power] = (high**term.power - low**term.power) / self.ratio
        return cast(Expr, term.coefficient * self._rises[term.power])

    @property
    def backward(self) -> bool:
        """Whether the forces lie beyond the cut, as x runs."""
        return (self.side == "left") != (self.way > 0)

    @property
    def in_beam_x(self) -> bool:
        return bool(self.origin == 0 and self.way > 0)


def region_between(work: Structure, start: Expr, end: Expr, side: Side, origin: Expr, way: int) -> IntegrationRegion:
    return IntegrationRegion(start, end, side, origin, way, work.tidy(1 / work.curvature.flexibility(start)))


class ActingLoad(NamedTuple):
    """What one load or reaction adds to the moment on its right, in the beam's x. It lies from `first` to `last`.

    Those are places in a list of points. A load that is cut through has other terms, from its start or from its end.
    Where a released beam is hinged over its supports, it acts on one `part` alone.
    """

    first: int
    last: int
    whole: Sequence[Term]
    reaction: Reaction | None = None
    load: DistributedLoad | None = None
    entered: Sequence[Term] = ()
    left: Sequence[Term] = ()
    part: int = 0


class FreeBodies:
    """The parts into which a cut divides the beam under one loading. `rank` numbers the points from the left.

    With `by_name`, a reaction that is a long formula goes by its name.
    """

    def __init__(self, work: Working, loading: LoadCase, rank: Mapping[Expr, int], by_name: bool = True) -> None:
        self.work, self.loading, self._rank = work, loading, rank
        actions, partings = [], loading.partings
        for reaction, size in loading.reactions.items():
            term = reaction.moment_term._replace(unknown=None).scaled(size)
            if by_name and reaction in loading.names and is_long(size):
                term = reaction.moment_term._replace(unknown=loading.names[reaction])
            actions.append(
                ActingLoad(
                    rank[reaction.at],
                    rank[reaction.at],
                    [term] * (size != 0),
                    reaction,
                    part=hinges_passed(work, partings, reaction),
                )
            )
        for load in loading.loads:
            whole = [part.moment_term for part in load.resultants(work.algebra) if part.value != 0]
            action = ActingLoad(rank[load.start], rank[load.end], whole, part=hinges_passed(work, partings, load))
            if isinstance(load, DistributedLoad):
                terms = load.moment_terms(work.algebra)
                entered, left = ([term for term in terms if term.at == at] for at in (load.start, load.end))
                action = action._replace(load=load, entered=entered, left=left)
            actions.append(action)
        self.actions = {
            "left": sorted(actions, key=lambda action: action.first),
            "right": sorted(actions, key=lambda action: -action.last),
        }

    def on(self, side: Side, start: Expr, end: Expr) -> Iterator[tuple[ActingLoad, Sequence[Term]]]:
        """What acts on one side of a cut between two points, from the end of the beam inward."""
        low, high = self._rank[start], self._rank[end]
        part = sum(self._rank[at] <= low for at in self.loading.partings)
        for action in (action for action in self.actions[side] if action.part == part):
            if action.first > low if side == "left" else action.last < high:
                return
            if action.first <= low and action.last >= high:
                yield action, action.entered if side == "left" else action.left
            else:
                yield action, action.whole

    def moment(self, region: IntegrationRegion) -> "Moment":
        return Moment(self.work, self.loading, region, list(self.on(region.side, region.start, region.end)))


def is_long(size: Expr) -> bool:
    return bool(size.free_symbols and (size.is_Add or size.count_ops() > LONGEST_REACTION))


class Moment:
    """One loading's bending moment in a region, in that region's x."""

    def __init__(
        self,
        work: Working,
        loading: LoadCase,
        region: IntegrationRegion,
        actions: Sequence[tuple[ActingLoad, Sequence[Term]]],
    ) -> None:
        self.work, self.loading, self.region, self._actions = work, loading, region, actions
        self.reactions = [action.reaction for action, _ in actions if action.reaction]
        self._parts = [(action, self._local(term)) for action, terms in actions for term in terms]
        self.forces = len(self._parts)

    def _local(self, term: Term) -> Term:
        """All the terms of a beam add up to zero, so those on the right give the moment with their signs changed."""
        region = self.region
        sign = (1 if region.side == "left" else -1) * region.way**term.power
        at = region.x(term.at) if term.power else S.Zero
        return term._replace(size=term.size * sign, at=at if at.is_Rational else self.work.tidy(at))

    @cached_property
    def terms(self) -> list[Term]:
        """In powers of x. A long reaction is there by its name."""
        return self.about(S.Zero)

    def about(self, at: Expr) -> list[Term]:
        return moved((term for _, term in self._parts), at, self.work.algebra)

    @property
    def loads_cut(self) -> list[DistributedLoad]:
        """Those that the cut passes through."""
        return [action.load for action, terms in self._actions if action.load and terms is not action.whole]

    def link(self) -> None:
        """Let the next step rest on the reactions and the resultants in it."""
        self.loading.link(self.work, self.reactions)
        if any(a.load and not a.load.uniform and terms is a.whole for a, terms in self._actions):
            resultants(self.work, parted=self.loading.hinges)

    def written(self, fractions: Fractions) -> Node:
        return polynomial(self.terms, fractions)

    def by_forces(self, fractions: Fractions) -> Node:
        """Each force times its lever arm."""
        return total(self._by_force(action, term, fractions) for action, term in self._parts)

    def through_hinge(self) -> tuple[int, Line] | None:
        """Where x starts at a hinge, all that lies beyond it comes to one force: its sign, if up is 1, and its sum."""
        work, region = self.work, self.region
        at_hinge = any(hinge.at == region.origin for hinge in work.beam.hinges) and region.limits[0] == 0
        if not at_hinge or region.backward or self.evident or any(term.unknown for _, term in self._parts):
            return None
        size = next((term.coefficient for term in self.terms if term.power == 1), S.Zero)
        if size == 0 or any(term.power == 0 or term.wave is not None for term in self.terms):
            return None
        sign, forces = work.symbols.typical_sign(size) or 1, []
        # The forces that act the way of the sum come first.
        for action, term in sorted(self._parts, key=lambda part: work.symbols.typical_sign(part[1].size) != sign):
            load = action.load
            if term.power == 0 or (term.power > 1 and term.at == 0):
                continue
            if load and load.uniform and load.total is None:
                forces.append(moment_of(-sign * load.first, load.end - load.start if term.power == 1 else -term.at))
            elif term.power == 1:
                forces.append(node(sign * term.coefficient))
            else:
                return None
        return sign, line(*[total(forces)] * (len(forces) > 1), Amount(work.tidy(sign * size), FORCE))

    def _by_force(self, action: ActingLoad, term: Term, fractions: Fractions) -> Node:
        load, backward = action.load, self.region.backward
        if load and load.uniform and load.total is None and term.power == 1:
            return times(moment_of(-load.first, load.end - load.start), lever(term.at, backward))
        if term.power == 3 and load and load.formula is None and load.size.is_number and term.at.is_number:
            # A triangle's height is its share of the load's whole rise, and its centroid is a third of the way along.
            length, reach = load.end - load.start, lever(term.at, backward)
            rise = term.coefficient * 6 * length * (-1 if backward else 1)
            area = over(times(abs(rise), raised(reach, 2)), 2 * length)
            return times(
                self.work.symbols.typical_sign(rise),
                group(area),
                group(over(reach.inner if isinstance(reach, Group) else reach, 3)),
            )
        return term_written(term, fractions, backward)

    @property
    def evident(self) -> bool:
        """Whether the collected form has a term for each force, and so shows the free body by itself."""
        if self.forces == 1 and abs(self._parts[0][1].coefficient) == 1:
            return True
        plain = (term.at == 0 and not (a.load and term.power != 2) for a, term in self._parts)
        return self.forces == len(self.terms) and all(plain) and not self.region.backward

    def line(self, fractions: Fractions) -> Line:
        return line(*[self.by_forces(fractions)] * (not self.evident), self.written(fractions))


class IntegrationRoute:
    """The regions for the products of a real moment with some unit loads' moments, and an estimate of the work.

    Regions in which every unit load's moment is plainly zero are left out. With `half`, so is the right half.
    A region keeps the side and the x of an `earlier` one that it overlaps, and so has the same real moment.
    """

    def __init__(
        self,
        work: Working,
        real: LoadCase,
        units: Sequence[LoadCase],
        half: bool = False,
        earlier: Sequence[IntegrationRegion] = (),
    ) -> None:
        self._earlier = earlier
        self.work, self.real, self.units, self.half = work, real, units, half
        ends = [S.Zero, work.length, *work.curvature.steps, *[work.length / 2] * half]
        for loading in (real, *units):
            ends += [at for load in loading.loads for at in (load.start, load.end)]
            ends += [reaction.at for reaction in loading.reactions]
        points = work.order.sorted(ends)
        self._rank = {at: n for n, at in enumerate(points)}
        self._rank |= {at: _place(work, at, points) for at in ends if at not in self._rank}
        self._bodies = [FreeBodies(work, loading, self._rank) for loading in (real, *units)]
        stretches = pairwise(points[: self._rank[work.length / 2] + 1] if half else points)
        chosen = [self._cheapest(*stretch) for stretch in stretches if self._is_bent(*stretch)]
        self.regions = [region for _, region in chosen]
        if all(region.way < 0 for region in self.regions):
            self.regions.reverse()
        self.cost = sum(cost for cost, _ in chosen)

    def moments(self, loading: LoadCase) -> list[Moment]:
        """In each region. The loading acts at points that the route has."""
        known = (bodies for bodies in self._bodies if bodies.loading is loading)
        bodies = next(known, None) or FreeBodies(self.work, loading, self._rank)
        return [bodies.moment(region) for region in self.regions]

    def _is_bent(self, start: Expr, end: Expr) -> bool:
        sides: tuple[Side, Side] = ("left", "right")
        return any(all(any(bodies.on(side, start, end)) for side in sides) for bodies in self._bodies[1:])

    def _cheapest(self, start: Expr, end: Expr) -> tuple[float, IntegrationRegion]:
        cost, side, origin, way = min(self._choices(start, end), key=lambda choice: choice[0])
        return cost, region_between(self.work, start, end, side, origin, way)

    def _choices(self, start: Expr, end: Expr) -> Iterator[tuple[float, Side, Expr, int]]:
        """x starts at the region's own end, or at the furthest force. Under a formula load it is that formula's x."""
        share = self.work.share
        overlapped = (r for r in self._earlier if share(r.start) < share(end) and share(start) < share(r.end))
        settled = next(overlapped, None)
        for side in [settled.side] if settled else sides_to_keep(self.work, self.real, start, end):
            acting = [list(bodies.on(side, start, end)) for bodies in self._bodies]
            terms = [[term for _, own in actions for term in own] for actions in acting]
            way, near = (1, start) if side == "left" else (-1, end)
            origins = [own[0].at for own in terms if own and own[0].at in self._rank and own[0].power]
            origins.append(near)
            if any(a.load and a.load.formula is not None and own is not a.whole for a, own in acting[0]):
                way, near, origins = 1, start, [S.Zero]
            if settled:
                way, origins = settled.way, [settled.origin]
            fixed = sum(map(len, terms)) + REACTION * sum(bool(action.reaction) for action, _ in acting[0])
            for origin in dict.fromkeys(origins):
                real, *units = (_powers(own, origin) for own in terms)
                products = sum(
                    len({n + k for n in real for k in unit}) + len(unit) * (len(units) - 1) for unit in units
                )
                brackets = sum(term.power for own in terms for term in own if term.at != origin)
                sums = sum((at - origin).is_Add for at in (start, end))
                yield (
                    fixed + products * (1 if origin == near else SECOND_LIMIT) + BRACKET * brackets + sums,
                    side,
                    origin,
                    way,
                )


class BeamMoments:
    """The real moment in the beam's x. With `by_name`, a reaction that is a long formula goes by its name."""

    def __init__(self, work: Working, real: LoadCase, by_name: bool) -> None:
        self._work, self._bodies = work, FreeBodies(work, real, work.rank, by_name)

    def between(self, start: Expr, end: Expr) -> Moment:
        """Two neighbouring key points, from the side with less on it."""

        def terms(side: Side) -> int:
            return sum(len(own) for _, own in self._bodies.on(side, start, end))

        side = min(sides_to_keep(self._work, self._bodies.loading, start, end), key=terms)
        return self._bodies.moment(region_between(self._work, start, end, side, S.Zero, 1))

    def gained(self, at: Expr, way: int) -> list[Term]:
        """What it gains in passing a key point, rightward if `way` is 1. The next step rests on any reaction there."""
        terms: list[Term] = []
        for action in self._bodies.actions["left"]:
            own = action.whole if action.first == action.last else [*action.entered, *action.left]
            if self._work.rank[at] in (action.first, action.last):
                terms += [term._replace(at=at).scaled(way) for term in own if not action.load or term.at == at]
                self._bodies.loading.link(self._work, filter(None, [action.reaction]))
        return merged(terms, self._work.algebra)


def sides_to_keep(work: Structure, loading: LoadCase, start: Expr, end: Expr) -> Sequence[Side]:
    """A cantilever is cut from its free end, so that it needs no reactions. A formula load may be worth them."""
    held = {reaction.at for reaction in loading.reactions}
    if len(held) != 1 or (not work.degree and any(load.kind == "formula" for load in loading.loads)):
        return "left", "right"
    return ("left",) if work.order.compare(held.pop(), end) >= 0 else ("right",)


def _place(work: Structure, at: Expr, points: Sequence[Expr]) -> int:
    return next(n for n, other in enumerate(points) if not work.order.compare(at, other))


def _powers(terms: Iterable[Term], origin: Expr) -> set[int]:
    """Those of x that multiplying out would give."""
    return {n for term in terms for n in range(term.power if term.at == origin else 0, term.power + 1)}
