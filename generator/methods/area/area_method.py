"""What moment-area and the conjugate beam share: the M/EI diagram, and conditions on the sums of its areas."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from sympy import Expr, S

from ...mechanics.algebra import is_monomial
from ...mechanics.curves import Piece
from ...mechanics.linear import LinearForm, form_of, unknowns_of
from ...model.quantities import Field, Form, Side
from ...steps.notation import Amount, Line, LineSide, Multiple, Name, Negated, Node, line, over
from ...steps.pictures import Figure
from ...steps.step import RecordedStep
from ...working.results import KINEMATIC, field_name, scaled, scaled_dimension
from ...working.term_notation import collected, signed
from ...working.working import Working
from ..boundary_conditions import Condition, level_at_middle, support_conditions
from ..coverage import Feature
from ..elimination import Equation, found, open_names, reduced, settle, solve_at_once
from ..solvers import CurveSolver, DerivedCurve, PointValue, ReactionSolver
from ..statics.equilibrium import FreeBody, Mirror, mirror_of
from ..statics.redundants import is_level_at_middle, keep_unknown
from ..steps import ValueStep
from .general_sections import GeneralSections
from .plan import Route, Stretch, asked_points, planned, usual_root
from .runs import Run
from .steps import AlreadyKnownStep, MirrorPointStep, MirrorValueStep, OtherConditionsStep
from .table import AreaTable, Summand, added, filled_in

AREAS_LACK = {
    Feature.WAVE_LOADS: "the diagram of a load that is not a polynomial has no parts of standard shape; "
    "use `method: double-integration`"
}


class AreaMethod(CurveSolver, ReactionSolver, ABC):
    """The beam is split into `runs`, each worked outward from its anchor. `waiting` are the conditions yet to use."""

    def __init__(self, work: Working) -> None:
        super().__init__(work)
        self.runs: list[Run] = []
        self.waiting: list[tuple[Run, Condition]] = []
        self._pending: list[Equation] = []
        self._worked_alone: set[Field] = set()
        self._values: dict[tuple[Field, Expr, Side | None], Expr] = {}

    @abstractmethod
    def lengths(self) -> list[tuple[Expr, Expr]]:
        """Those that are each measured from one point."""

    @abstractmethod
    def anchors(self, start: Expr, end: Expr, held: list[Condition]) -> list[Expr]:
        """The points that a length could be measured from, the usual one first."""

    @abstractmethod
    def lay_out(self, conditions: list[Condition], anchors: Sequence[Expr]) -> list[RecordedStep]:
        """Fill `runs` and `waiting`, and record how the method sees the beam."""

    def companion(self) -> Figure | None:
        """A figure to stand beside the diagram."""
        return None

    @abstractmethod
    def impose(self, run: Run, condition: Condition) -> None:
        """Record a condition, by way of `equate`."""

    @abstractmethod
    def read_from(self, run: Run, field: Field, at: Expr, side: Side) -> PointValue:
        """Record how a value that is not yet known follows from the areas."""

    @cached_property
    def halved(self) -> bool:
        """Whether the left half is enough: the beam is level at its middle, and each point is on a known side of it."""
        work, middle = self.work, self.work.length / 2
        placed = all(at == middle or work.order.sign(at - middle) for at in work.letters)
        # A point whose mirror image has no letter is reached from the left half, which a joint would prevent.
        twinned = all(work.length - at in work.letters for at in work.letters)
        return is_level_at_middle(work) and placed and (twinned or not self._jointed)

    @property
    def _jointed(self) -> bool:
        work = self.work
        return bool(work.beam.hinges) or any(r.is_moment and r.at not in (0, work.length) for r in work.reactions)

    @cached_property
    def end(self) -> Expr:
        """Of the stretch that is worked."""
        return self.work.length / 2 if self.halved else self.work.length

    @cached_property
    def hinges(self) -> list[Expr]:
        return [hinge.at for hinge in self.work.beam.hinges if self.work.order.within(hinge.at, S.Zero, self.end)]

    @cached_property
    def root(self) -> Expr:
        return self.end if self.halved else usual_root(self.work)

    def find_reactions(self) -> None:
        if not self.halved:
            super().find_reactions()
            return
        mirror = mirror_of(self.work)
        self._start_from_statics(mirror)
        FreeBody(self.work).find_remaining(mirror)

    def find_redundants(self) -> None:
        self._start_from_statics(None)

    def _start_from_statics(self, mirror: Mirror | None) -> None:
        """Find every reaction that is in the diagram or in a spring's condition."""
        kept, self._pending = keep_unknown(self.work, self.root, self.hinges, mirror)
        self._settle()
        self._find(lambda: kept)

    def prepare(self, field: Field) -> None:
        if field not in KINEMATIC:
            return
        self._open()
        if self.waiting and self.work.degree and self.work.log.first_time("resumed"):
            self.work.record(OtherConditionsStep())
        self._find(lambda: [name for run in self.runs for name in run.unknowns(field)])

    def _find(self, wanted: Callable[[], Iterable[Name]]) -> None:
        """Use conditions until some unknowns are found, each time the one that brings in fewest others."""
        work = self.work
        while any(name not in work.known for name in wanted()):
            self._open()
            run, condition = min(self.waiting, key=lambda pair: pair[0].openness(work, pair[1]))
            self.waiting.remove((run, condition))
            work.log.use(*self.layout)
            self.impose(run, condition)
            self._settle()

    def _settle(self) -> None:
        """Solve the equations in hand, once they are as many as their unknowns."""
        work = self.work
        self._pending = [item for item in self._pending if open_names(work, item.form)]
        if len(unknowns_of(reduced(work, item.form) for item in self._pending)) == len(self._pending):
            settle(work, self._pending)
            self._pending = []

    def _open(self) -> None:
        work = self.work
        if self.runs:
            return
        conditions = [item for item in support_conditions(work) if work.order.within(item.at, S.Zero, self.end)]
        conditions += [level_at_middle(work)] * self.halved
        supports = work.order.sorted(condition.at for condition in conditions)
        # Sums of areas start and stop at these points. Cut at every support, a redundant's part would be lost.
        cuts = [self.end, *self.hinges, supports[0], supports[-1], *supports * (not work.degree)]
        route, diagram = planned(work, self._routes(conditions), self.root, cuts)
        self.table, self.whole = AreaTable(diagram), route.extent == (S.Zero, work.length)
        self.stretches = GeneralSections(diagram.loads, self.runs, self.end)
        self.table.open(*route.extent, self.halved, self.companion())
        self.layout = self.lay_out(conditions, route.anchors)

    def _routes(self, conditions: list[Condition]) -> list[Route]:
        """From the usual point of each length, and from the other that it could have."""
        work, lengths, within = self.work, self.lengths(), self.work.order.within
        held = [[item for item in conditions if within(item.at, *length)] for length in lengths]
        choices = [self.anchors(*length, own) for length, own in zip(lengths, held, strict=True)]
        asked = asked_points(work)
        wanted = [(q.field, self._worked_at(q.at)) for q in work.questions if q.field in KINEMATIC and q.at is not None]
        slopes_only = not work.degree and not self.hinges and all(q.field != Field.DEFLECTION for q in work.questions)
        routes = []
        for anchors in dict.fromkeys(tuple(choice[index] for choice in choices) for index in (0, -1)):
            sums = []
            for length, anchor, own in zip(lengths, anchors, held, strict=True):
                level = any((item.field, item.at) == (Field.SLOPE, anchor) for item in own)
                fixed = [] if level and slopes_only and len(wanted) == len(asked or ()) else [item.at for item in own]
                given = {(item.field, item.at) for item in own}
                read = [at for field, at in dict.fromkeys(wanted) if (field, at) not in given]
                others = [at for at in (*self.hinges, *read) if within(at, *length) or not lengths[1:]]
                sums += [(anchor, at) for at in (*fixed, *others) if at != anchor]
            extent: Stretch = (S.Zero, self.end)
            if asked is not None and sums and len(wanted) == len(asked):
                ends = sorted((at for stretch in sums for at in stretch), key=work.share)
                extent = (ends[0], ends[-1])
            routes.append(Route(list(anchors), sums, extent))
        return routes

    def _worked_at(self, at: Expr) -> Expr:
        """The point itself, or its mirror image if that has a letter and only the left half is worked."""
        work = self.work
        mirrored = work.order.compare(at, self.end) > 0 and work.length - at in work.letters
        return work.length - at if mirrored else at

    def known_as(self, run: Run, field: Field, at: Expr, side: Side) -> list[Node]:
        """The names under which the sheet already has a value."""
        return []

    def unknown(self, name: Name, field: Field) -> LinearForm:
        self.work.known.dimensions.setdefault(name, scaled_dimension(field))
        return {name: S.One}

    def equate(self, target: Summand, shares: Sequence[Summand], *named: Node) -> list[Line]:
        """The lines that set a sum, which may be `named`, to what a condition requires, solved if that can be done."""
        work = self.work
        if not named and (solved := self._rearranged([*shares, target.signed(-1)])):
            return solved
        written, value = added(work, shares)
        sides: list[LineSide] = [*named, *written]
        form = form_of([*value.items(), *((name, -size) for name, size in target.form.items())], work.algebra)
        (name, size), *others = target.form.items() or [(None, S.Zero)]
        if name is not None and size == 1 and not others and not open_names(work, value):
            return [found(work, name, value.get(None, S.Zero), *sides)]
        lines = [line(target.filled, *sides, collected(value))]
        if target.form:
            lines.append(line(0, collected(form)))
        self._pending.append(Equation(form, lines[-1]))
        return [*lines, *filter(None, [solve_at_once(work, self._pending[-1])])]

    def _rearranged(self, shares: Sequence[Summand]) -> list[Line] | None:
        """Where a slope or a deflection is all that is unknown in a sum of zero, the lines that give it."""
        work, unknown = self.work, [share for share in shares if any(share.form)]
        if len(unknown) != 1 or len(unknown[0].form) != 1:
            return None
        ((name, size),) = unknown[0].form.items()
        if name is None or any(reaction.name == name for reaction in work.reactions):
            return None
        sign = work.symbols.typical_sign(size)
        rest = [share.signed(-sign) for share in shares if share.form and not any(share.form)]
        sides, form = added(work, rest)
        size, sum_ = sign * size, form.get(None, S.Zero)
        value = work.tidy(sum_ / size)
        if size == 1:
            return [found(work, name, value, *sides)]
        worked = [over(sum_, size)] * value.is_number
        if len(rest) == 1 and isinstance(rest[0].named, Name | Negated) and is_monomial(size):
            return [found(work, name, value, over(rest[0].named, size), *worked)]
        return [line(Multiple(size, name), *sides, sum_), found(work, name, value, *worked)]

    def prescribed(self, condition: Condition) -> Line | None:
        """What a spring or a settlement makes of a condition, times the stiffness."""
        work = self.work
        if not condition.target or condition.support is None:
            return None
        name = scaled(work, condition.field, field_name(work, condition.field, condition.at))
        return line(name, condition.written, collected(reduced(work, condition.target)))

    def run_at(self, at: Expr, side: Side) -> Run:
        runs = [run for run in self.runs if self.work.order.within(at, run.start, run.end)]
        return runs[0 if side == "left" else -1]

    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        work = self.work
        beyond = work.order.compare(at, self.end) > 0
        if self._worked_at(at) != at:
            return self._read_mirrored(field, at, side)
        key = (field, at, work.side_shown(field, at, side))
        run = self.runs[-1] if beyond else self.run_at(at, side)
        work.log.use(*self.layout)
        held = next((item for item in run.held if (item.field, item.at) == (field, at)), None)
        value = self._values.get(key, run.settled(work, field, at))
        if value is None:
            reading = self.read_from(run, field, at, side)
            self._values[key] = reading.value
            return reading
        fixed = held is not None and not held.target
        work.record(AlreadyKnownStep(field=field, at=at, fixed=fixed, support=held.support if held else None))
        names = [] if fixed else self.known_as(run, field, at, side)
        if held and held.support and any(held.target):
            names.append(filled_in(work, held.target))
        return PointValue(value, names)

    def _read_mirrored(self, field: Field, at: Expr, side: Side) -> PointValue:
        work, sign = self.work, -1 if field == Field.SLOPE else 1
        twin, other = work.length - at, opposite(side)
        work.record(MirrorPointStep(field=field, at=at, twin=twin))
        value = self._value(field, twin, "right" if twin == 0 else other)
        work.record(MirrorValueStep(at=at))
        name = field_name(work, field, twin, work.side_shown(field, twin, other))
        return PointValue(sign * value, [signed(sign, scaled(work, field, name))])

    def _value(self, field: Field, at: Expr, side: Side) -> Expr:
        """A value that is a step towards another, worked out unless the sheet has it already."""
        work, shown = self.work, self.work.side_shown(field, at, side)
        value = self._values.get((field, at, shown))
        if value is None and work.order.compare(at, self.end) <= 0:
            value = self.run_at(at, side).settled(work, field, at)
        if value is None:
            reading = self.read_bending(field, at, side)
            name, value = scaled(work, field, field_name(work, field, at, shown)), reading.value
            result = line(name, *reading.sides, Amount(value, scaled_dimension(field)))
            work.record(ValueStep(result=result, field=field, at=at))
        return value

    def derive_bending(self, field: Field) -> DerivedCurve:
        self.prepare(field)
        if field == Field.DEFLECTION:
            self.derived(Field.SLOPE, shown=False)
        self.work.log.use(*self.layout)
        return self.stretches.derive(field)

    def derived(self, field: Field, shown: bool = True) -> DerivedCurve:
        """A maximum that has had its own stretch worked does not bring the whole curve onto the sheet."""
        return super().derived(field, shown and field not in self._worked_alone)

    def _is_curve_wanted(self, field: Field) -> bool:
        """For an equation, or because a design may have to follow a peak along it."""
        problem, fields = self.work.problem, KINEMATIC[KINEMATIC.index(field) :]
        peaks = [limit for limit in problem.limits if limit.quantity.field in fields and limit.quantity.at is None]
        equation = any(q.field in fields and q.form == Form.EQUATION for q in problem.find)
        return equation or (problem.solve_for is not None and len(peaks) > 1)

    def relies_on(self, field: Field) -> Sequence[Field]:
        return [Field.SLOPE] if field == Field.DEFLECTION else super().relies_on(field)

    def turning_lines(self, field: Field, piece: Piece) -> tuple[Line, Line] | None:
        if field not in KINEMATIC:
            return None
        stretch = self.stretches.covering(piece.start)
        if self._is_curve_wanted(field):
            self.derived(field)
        elif field not in self.shown:
            self._worked_alone.add(field)
        fields = KINEMATIC[: KINEMATIC.index(field) + 1]
        if field not in self.shown or self.stretches.is_mirrored(stretch):
            inward: Side = "right" if stretch.way > 0 else "left"
            self.work.log.use(*self.layout)
            self.stretches.show_alone(stretch, [self._value(each, stretch.origin, inward) for each in fields])
        return self.stretches.lines_on(stretch, field)


def opposite(side: Side) -> Side:
    return "left" if side == "right" else "right"
