"""Slope and deflection at a general x, stretch by stretch, from the areas back to a point where both are known."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import perm

from sympy import Expr, Rational

from ...mechanics.curves import Curve, Piece, piece_of_notation
from ...mechanics.terms import Term, merged, moved
from ...model.beam import X
from ...model.quantities import Field, Side
from ...steps.notation import Amount, Line, Name, Node, Value, group, line, minus, over, raised, times, total
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC, field_name, scaled, scaled_dimension
from ...working.structure import Structure
from ...working.term_notation import evaluation, signed, with_known, written
from ...working.working import Working
from ..solvers import DerivedCurve
from .parts import PartsByLoad, all_terms
from .runs import Run
from .steps import GeneralSectionStep, GeneralStretchStep, TurningStretchStep

# With more parts than this, it is shorter to start afresh from the stretch's own end.
MOST_PARTS = 4


@dataclass(frozen=True, eq=False)
class AreaStretch:
    """Between two key points, worked from `near` to `far`; `way` is 1 if that is to the right.

    M/EI, times the stiffness, is the sum of `heights`: powers of the distance that way from points that lie between
    the `origin` and the stretch. `moment` is the same as the loads give it, where that reads differently.
    `reactions` are those that they rest on.
    """

    origin: Expr
    near: Expr
    far: Expr
    way: int
    heights: list[Term]
    reactions: tuple[Name, ...]
    moment: Node | None = None

    @property
    def span(self) -> tuple[Expr, Expr]:
        return (self.near, self.far) if self.way > 0 else (self.far, self.near)

    def mirrored(self, length: Expr) -> "AreaStretch":
        heights = [term._replace(at=length - term.at) for term in self.heights]
        origin, near, far = (length - at for at in (self.origin, self.near, self.far))
        return AreaStretch(origin, near, far, -self.way, heights, self.reactions)


def _difference(at: Expr, way: int) -> Node:
    return total([X, minus(at)] if way > 0 else [at, minus(X)])


def _height(size: Expr, at: Expr, way: int, power: int) -> Node:
    return Value(size * X**power) if at == 0 else times(size, raised(group(_difference(at, way)), power))


def _heights(work: Structure, terms: Sequence[Term], start: Expr, way: int, sign: int = 1) -> list[Term]:
    plain = (Term(term.coefficient * way**term.power, term.at, term.power) for term in terms)
    return work.curvature.of_moment(plain, start, sign)


def first_stretch(loads: PartsByLoad, near: Expr, far: Expr, way: int) -> AreaStretch:
    """One that is its own origin."""
    work, (start, end) = loads.work, (near, far)[::way]

    def effort(towards: int) -> tuple[bool, int]:
        behind = loads.behind(start, end, towards)
        return not work.degree and any(action.term.unknown for action in behind), len(behind)

    side = min(way, -way, key=effort)
    actions, flexibility = loads.acting(start, end, side), work.curvature.flexibility(start)
    reactions = tuple(action.term.unknown for action in loads.behind(start, end, side) if action.term.unknown)
    about = moved([term.scaled(towards**term.power) for term, towards, _ in actions], near, work.algebra)
    moment = total(_height(term.coefficient, term.at, towards, term.power) for term, towards, _ in actions)
    shown = moment if flexibility == 1 else times(flexibility, group(moment))
    return AreaStretch(near, near, far, way, _heights(work, about[::-1], start, way), reactions, shown)


def continued(work: Working, before: AreaStretch, far: Expr) -> AreaStretch | None:
    """The next stretch, with the same parts and those that start at it, unless the stiffness changes there."""
    near, way = before.far, before.way
    flexibility = work.curvature.flexibility(near if way > 0 else far)
    terms = merged(with_known(work, (term for term, _ in all_terms(work) if term.at == near)), work.algebra)
    heights = before.heights + _heights(work, terms, near if way > 0 else far, way, way)
    fits = flexibility == work.curvature.flexibility(before.span[0]) and len(heights) <= MOST_PARTS
    reactions = (*before.reactions, *(reaction.name for reaction in work.reactions if reaction.at == near))
    return replace(before, near=near, far=far, heights=heights, reactions=reactions, moment=None) if fits else None


def moment_line(work: Structure, stretch: AreaStretch) -> Line:
    name = times(Name("flexibility") if work.curvature.stepped else 1, Name("moment"))
    heights = total(_height(term.size, term.at, stretch.way, term.power) for term in stretch.heights)
    return line(name, *filter(None, [stretch.moment]), heights)


def equation_on(work: Structure, stretch: AreaStretch, field: Field, start: Sequence[Expr]) -> tuple[Line, Piece]:
    """Each area is written as a share of its base times its height, and then times its arm for the deflection."""
    way, turning = stretch.way, field == Field.SLOPE
    nodes: list[Node] = (
        [Value(start[0])] if turning else [Value(start[1]), _height(way * start[0], stretch.origin, way, 1)]
    )
    for size, at, power, *_ in stretch.heights:
        sign, base = -1 if not size.is_Add and work.symbols.typical_sign(size) < 0 else 1, _difference(at, way)
        area = [Value(Rational(1, power + 1), quoted=True), group(base), group(_height(sign * size, at, way, power))]
        arm = [] if turning else [group(over(base, power + 2))]
        nodes.append(signed(work.sense * sign * (way if turning else 1), times(*area, *arm)))
    piece = piece_of_notation(total(nodes), *stretch.span, work.algebra)
    name = scaled(work, field, Name("theta" if turning else field.value))
    return line(name, total(nodes), written(terms_on(work, stretch, field, start), live=True)), piece


def terms_on(work: Structure, stretch: AreaStretch, field: Field, start: Sequence[Expr]) -> list[Term]:
    """The same equation with each product multiplied out, but still in the distances from where the parts start."""
    order, backward = KINEMATIC.index(field) + 1, stretch.way < 0
    terms = [Term(size, stretch.origin, power) for power, size in enumerate(reversed(start[:order]))]
    for size, at, power, *_ in stretch.heights:
        term = Term(work.tidy(work.sense * stretch.way**power * size), at, power + order, perm(power + order, order))
        recurs = isinstance(term.coefficient, Rational) and term.coefficient.q % 3 == 0
        terms.append(term if recurs else term._replace(size=work.tidy(term.coefficient), divisor=1))
    if all(term.at == 0 for term in terms):
        terms.sort(key=lambda term: -term.power)
    return [term._replace(backward=backward) for term in terms if term.size != 0]


SIDES: tuple[Side, Side] = ("left", "right")


class GeneralSections:
    """They reach as far as `end`. Beyond it, the beam is a mirror image."""

    def __init__(self, loads: PartsByLoad, runs: Sequence[Run], end: Expr) -> None:
        self._loads, self.work, self._runs, self._end = loads, loads.work, runs, end
        self._opening: list[RecordedStep] = []
        self._starts: dict[AreaStretch, list[Expr]] = {}
        self._lines: dict[tuple[AreaStretch, Field], Line] = {}
        self._alone: dict[tuple[AreaStretch, Field], Line] = {}

    @cached_property
    def _marches(self) -> list[tuple[Run, list[AreaStretch]]]:
        with self.work.log.aside():
            return [(run, march) for run in self._runs for way in (1, -1) if (march := self._march(run, way))]

    def _march(self, run: Run, way: int) -> list[AreaStretch]:
        work = self.work
        # From the left, the distances are simplest. A determinate beam's anchor was planned for its maxima.
        origin = run.start if work.degree and run.holds(run.start) else run.anchor.at
        start, end = (origin, run.end) if way > 0 else (run.start, origin)
        points = [at for at in dict.fromkeys([*work.points, end]) if work.order.within(at, start, end)]
        march: list[AreaStretch] = []
        for near, far in pairwise(points[::way]):
            onward = continued(work, march[-1], far) if march and near not in run.jumps else None
            march.append(onward or first_stretch(self._loads, near, far, way))
        return march

    @cached_property
    def _ordered(self) -> dict[AreaStretch, AreaStretch]:
        """Every stretch from left to right, with the one that is worked for it."""
        work = self.work
        stretches = (stretch for _, march in self._marches for stretch in march)
        worked = sorted(stretches, key=lambda stretch: work.rank[stretch.span[0]])
        twins = [twin for twin in reversed(worked) if self._end != work.length and twin.span[1] in work.points]
        return {stretch: stretch for stretch in worked} | {twin.mirrored(work.length): twin for twin in twins}

    def covering(self, start: Expr) -> AreaStretch:
        return [stretch for stretch in self._ordered if self.work.order.compare(stretch.span[0], start) <= 0][-1]

    def derive(self, field: Field) -> DerivedCurve:
        """The slope must be derived before the deflection."""
        work = self.work
        marches = self._marches
        self._opening.append(work.record(GeneralSectionStep(field=field, half=self._end != work.length)))
        pieces: dict[AreaStretch, Piece] = {}
        for run, march in marches:
            pieces |= self._follow(run, march, field)
        ordered, forms = [], []
        for (stretch, twin), (start, end) in zip(self._ordered.items(), pairwise(work.points), strict=True):
            slope, *deflection = self._starts[twin]
            values = [slope if stretch is twin else -slope, *deflection]
            piece = pieces.get(stretch) or equation_on(work, stretch, field, values)[1]
            forms.append(terms_on(work, stretch, field, values))
            ordered.append(replace(piece, start=start, end=end))
        sources = [self._lines[stretch, field] for stretch in self._ordered if stretch in pieces]
        return DerivedCurve(Curve(work.frame, pieces=ordered), sources, written=forms)

    def _follow(self, run: Run, march: list[AreaStretch], field: Field) -> dict[AreaStretch, Piece]:
        work, value = self.work, run.settled(self.work, field, march[0].origin)
        assert value is not None
        pieces: dict[AreaStretch, Piece] = {}
        for before, stretch in zip([None, *march], march, strict=False):
            lines: list[Line] = []
            source = self._lines[before, field] if before and stretch.origin == stretch.near else None
            if before and source:
                lines, value = self._carried(run, stretch, before, field)
            start = self._starts.setdefault(stretch, [])
            start.append(value)
            if field == Field.SLOPE:
                lines.append(self._lines.setdefault((stretch, Field.MOMENT), moment_line(work, stretch)))
            self._lines[stretch, field], pieces[stretch] = equation_on(work, stretch, field, start)
            work.log.use(*map(work.known.source, stretch.reactions))
            work.log.use(*self._opening, self._lines[before or stretch, field], self._lines[stretch, Field.SLOPE])
            work.record(
                GeneralStretchStep(
                    field=field,
                    origin=stretch.origin,
                    span=stretch.span if work.points[2:] else None,
                    source=source,
                    hinge=field == Field.SLOPE and stretch.near in run.jumps,
                    lines=[*lines, self._lines[stretch, field]],
                )
            )
        return pieces

    def _carried(self, run: Run, stretch: AreaStretch, before: AreaStretch, field: Field) -> tuple[list[Line], Expr]:
        """The value at a stretch's near end, from the stretch before it; then on the other side of any hinge."""
        work, at, dimension = self.work, stretch.near, scaled_dimension(field)
        sides, value = evaluation(work, terms_on(work, before, field, self._starts[before]), at)
        if field != Field.SLOPE or at not in run.jumps:
            return [line(scaled(work, field, field_name(work, field, at)), *sides, Amount(value, dimension))], value
        first, second = (scaled(work, field, field_name(work, field, at, side)) for side in SIDES[:: stretch.way])
        jump = run.jumps[at]
        beyond = work.tidy(value + stretch.way * work.known[jump])
        named, filled = (total([value, signed(stretch.way, size)]) for size in (jump, work.known[jump]))
        lines = [line(first, *sides, Amount(value, dimension)), line(second, named, filled, Amount(beyond, dimension))]
        return lines, beyond

    def is_mirrored(self, stretch: AreaStretch) -> bool:
        return self._ordered[stretch] is not stretch

    def show_alone(self, stretch: AreaStretch, start: Sequence[Expr]) -> None:
        """Record one stretch, from the slope at its origin, and from the deflection too if that is given."""
        work, fields = self.work, KINEMATIC[: len(start)]
        if (stretch, fields[-1]) in self._alone:
            return
        lines = [moment_line(work, stretch), *(equation_on(work, stretch, field, start)[0] for field in fields)]
        self._alone |= {(stretch, field): item for field, item in zip((Field.MOMENT, *fields), lines, strict=True)}
        work.log.use(*map(work.known.source, stretch.reactions))
        work.record(TurningStretchStep(origin=stretch.origin, span=stretch.span, lines=lines))

    def lines_on(self, stretch: AreaStretch, field: Field) -> tuple[Line, Line]:
        """Those on the sheet for a field's gradient, and for the field."""
        lines = self._alone if (stretch, field) in self._alone else self._lines
        return lines[stretch, Field.MOMENT if field == Field.SLOPE else Field.SLOPE], lines[stretch, field]
