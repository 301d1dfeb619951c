"""The parts of an M/EI diagram, whose areas and centroids are known, and the diagram that has a part for each load."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb
from typing import Literal, NamedTuple, cast

from sympy import Expr, Rational

from ...loads.load import Load
from ...mechanics.linear import LinearForm, form_of
from ...mechanics.terms import Term
from ...steps.notation import Name, Node, Value, group, over, raised, times, total
from ...working.structure import Reaction, Structure
from ...working.term_notation import with_known
from ...working.working import Working

Cause = Reaction | Load


class MomentTerm(NamedTuple):
    """One term of M, as a power of the distance from where it starts. `way` is 1 if that is to the right."""

    term: Term
    way: int
    cause: Cause


@dataclass(frozen=True, eq=False)
class Ordinate:
    """The bending moment at a point, from statics. `reactions` are those that its `working` uses."""

    at: Expr
    name: Name
    working: Node
    value: Expr
    reactions: tuple[Reaction, ...]


@dataclass(frozen=True, eq=False)
class AreaPart:
    """A shape that stands on the base from its `tip` to its `heel`. Its `height` is times the stiffness.

    A spandrel grows as a power of the distance from its tip. A half parabola has its vertex over the heel, and a whole
    one over the middle. `working` is how the height is found: from some `causes`, or on the plain diagram, where there
    are none, from `ordinates`. A `carried` part comes from causes that lie beyond its tip.
    """

    tip: Expr
    heel: Expr
    way: int
    power: int
    height: LinearForm
    working: Node
    shape: Literal["spandrel", "half", "whole"] = "spandrel"
    causes: tuple[Cause, ...] = ()
    carried: bool = False
    ordinates: tuple[Ordinate, ...] = ()

    @property
    def base(self) -> Expr:
        return cast(Expr, self.way * (self.heel - self.tip))

    @property
    def fullness(self) -> Expr:
        """Its area, over base times height."""
        return cast(Expr, Rational(1, self.power + 1) if self.shape == "spandrel" else Rational(2, 3))

    @property
    def reach(self) -> Expr:
        """The share of the base that lies between its heel and its centroid."""
        return cast(Expr, Rational(*{"half": (3, 8), "whole": (1, 2)}.get(self.shape, (1, self.power + 2))))

    @property
    def centroid(self) -> Expr:
        return cast(Expr, self.heel - (self.heel - self.tip) * self.reach)

    @property
    def reactions(self) -> list[Reaction]:
        """Those that its height rests on."""
        own = [cause for cause in self.causes if isinstance(cause, Reaction)]
        return own + [reaction for ordinate in self.ordinates for reaction in ordinate.reactions]

    def profile(self, share: float) -> float:
        """The share of its height that it has at a share of the way from tip to heel."""
        return {"half": share * (2 - share), "whole": 4 * share * (1 - share)}.get(self.shape, share**self.power)


def all_terms(work: Structure) -> list[tuple[Term, Cause]]:
    terms: list[tuple[Term, Cause]] = [(reaction.moment_term, reaction) for reaction in work.reactions]
    return terms + [(term, load) for load in work.loads for term in load.moment_terms(work.algebra)]


def area_of(work: Structure, part: AreaPart) -> LinearForm:
    return {name: work.tidy(size * part.base * part.fullness) for name, size in part.height.items()}


class PartsByLoad:
    """A stretch is part of a cantilever that is free at one end of the beam, and each load on that gives a part."""

    def __init__(self, work: Working) -> None:
        self.work = work
        terms = sorted(all_terms(work), key=lambda pair: work.rank[pair[0].at])
        # Seen from the right, a term changes sign, and so does its distance.
        self._terms = [
            MomentTerm(term.scaled(way ** (term.power + 1)), way, cause) for way in (1, -1) for term, cause in terms
        ]
        self._own: dict[tuple[int, Expr, int, Expr], AreaPart] = {}

    def behind(self, start: Expr, end: Expr, way: int) -> list[MomentTerm]:
        """What adds to the moment anywhere on a stretch, working one way along the beam."""
        heel, compare = end if way > 0 else start, self.work.order.compare
        return [action for action in self._terms if action.way == way and compare(heel, action.term.at) == way]

    def acting(self, start: Expr, end: Expr, way: int) -> list[MomentTerm]:
        """The same, with the known values put in."""
        actions = self.behind(start, end, way)
        return [action._replace(term=term) for action in actions for term in with_known(self.work, [action.term])]

    def parts(self, start: Expr, end: Expr, way: int) -> list[AreaPart]:
        """From left to right. A part that two stretches share is the same object."""
        work, actions = self.work, self.acting(start, end, way)
        flexibility = work.curvature.flexibility(start)
        tip, heel = (start, end)[::way]
        beyond = [action for action in actions if work.order.compare(tip, action.term.at) == way]
        if beyond:
            beyond += [action for action in actions if action.term.at == tip and action.term.unknown is None]
        carried = [
            self._part(beyond, power, tip, heel, flexibility, carried=True)
            for power in range(max((action.term.power for action in beyond), default=-1) + 1)
        ]
        own = []
        for action in (action for action in actions if action not in beyond):
            term = action.term
            key = (id(action.cause), term.at, term.power, heel)
            if key not in self._own:
                self._own[key] = self._part([action], term.power, term.at, heel, flexibility, carried=False)
            own.append(self._own[key])
        carried = [part for part in carried if part.height]
        return carried + own if way > 0 else own + carried

    def _part(
        self, actions: Sequence[MomentTerm], power: int, tip: Expr, heel: Expr, flexibility: Expr, carried: bool
    ) -> AreaPart:
        """What some terms add to one power of the distance from a tip."""
        way = actions[0].way
        base = way * (heel - tip)
        nodes: list[Node] = []
        sizes: list[tuple[Name | None, Expr]] = []
        causes: dict[int, Cause] = {}
        for term, _, cause in (action for action in actions if action.term.power >= power):
            share, arm = Rational(comb(term.power, power), term.divisor), way * (tip - term.at)
            spare = term.power - power
            if (size := term.size * share * arm**spare) != 0:
                sizes.append((term.unknown, flexibility * size * base**power))
                force = times(share.p * term.size, term.unknown or 1)
                reach = [to_power(arm, spare, term.size), to_power(base, power * (not carried), term.size)]
                nodes.append(over(times(force, *reach), share.q))
                causes[id(cause)] = cause
        inner = times(total(nodes), raised(group(base), power * carried))
        height = form_of(sizes, self.work.algebra)
        return AreaPart(
            tip, heel, way, power, height, softened(flexibility, inner), causes=tuple(causes.values()), carried=carried
        )


def softened(flexibility: Expr, moment: Node) -> Node:
    """A moment times the reference stiffness over the stiffness where it acts."""
    if (
        isinstance(flexibility, Rational)
        and flexibility.p == 1
        and isinstance(moment, Value)
        and moment.expr.is_Integer
    ):
        return over(moment, flexibility.q)
    return moment if flexibility == 1 else times(Value(flexibility, quoted=True), group(moment))


def to_power(distance: Expr, power: int, force: Expr) -> Node:
    """As a factor of a force: bare if both are symbols, as in PL."""
    return raised(distance if distance.is_Symbol and force.as_coeff_Mul()[1].is_Symbol else group(distance), power)
