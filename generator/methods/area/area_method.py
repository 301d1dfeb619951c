"""What moment-area and the conjugate beam share: the diagram by parts, and conditions on the sums of its areas."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from sympy import Expr, S

from ...mechanics.curves import Piece
from ...mechanics.linear import LinearForm, form_of, unknowns_of
from ...model.quantities import Field, Side
from ...steps.notation import Amount, Line, Name, Node, line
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
from .parts import DiagramByParts, root_of
from .runs import Run
from .steps import AlreadyKnownStep, MirrorPointStep, MirrorValueStep, OtherConditionsStep
from .table import AreaTable, Summand, filled_in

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
        self._values: dict[tuple[Field, Expr, Side | None], Expr] = {}

    @abstractmethod
    def lay_out(self, conditions: list[Condition]) -> list[RecordedStep]:
        """Fill `runs` and `waiting`, and record how the method sees the beam."""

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
        return is_level_at_middle(work) and all(at == middle or work.order.sign(at - middle) for at in work.letters)

    @cached_property
    def end(self) -> Expr:
        """Of the stretch that is worked."""
        return self.work.length / 2 if self.halved else self.work.length

    @cached_property
    def hinges(self) -> list[Expr]:
        return [hinge.at for hinge in self.work.beam.hinges if self.work.order.within(hinge.at, S.Zero, self.end)]

    @cached_property
    def root(self) -> Expr:
        return self.end if self.halved else root_of(self.work)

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
        work.add_letter(self.end)
        conditions = [item for item in support_conditions(work) if work.order.within(item.at, S.Zero, self.end)]
        conditions += [level_at_middle(work)] * self.halved
        supports = work.order.sorted(condition.at for condition in conditions)
        start, end = self.extent()
        # Sums of areas start and stop at these points. Cut at every support, a redundant's part would be lost.
        cuts = [start, end, *self.hinges, supports[0], supports[-1], *supports * (not work.degree)]
        self.table = AreaTable(DiagramByParts(work, self.root, cuts))
        self.stretches = GeneralSections(self.table.diagram, self.runs, self.end)
        self.table.open(start, end, self.halved)
        self.layout = self.lay_out(conditions)

    def extent(self) -> tuple[Expr, Expr]:
        """The stretch of the diagram that the method needs."""
        return S.Zero, self.end

    def known_as(self, run: Run, field: Field, at: Expr, side: Side) -> list[Node]:
        """The names under which the sheet already has a value."""
        return []

    def unknown(self, name: Name, field: Field) -> LinearForm:
        self.work.known.dimensions.setdefault(name, scaled_dimension(field))
        return {name: S.One}

    def equate(self, target: Summand, sides: list[Node], value: LinearForm) -> list[Line]:
        """The lines that set a sum, written as `sides`, to what a condition requires, solved if that can be done."""
        work = self.work
        form = form_of([*value.items(), *((name, -size) for name, size in target.form.items())], work.algebra)
        (name, size), *others = target.form.items() or [(None, S.Zero)]
        if name is not None and size == 1 and not others and not open_names(work, value):
            return [found(work, name, value.get(None, S.Zero), *sides)]
        lines = [line(target.filled, *sides, collected(value))]
        if target.form:
            lines.append(line(0, collected(form)))
        self._pending.append(Equation(form, lines[-1]))
        return [*lines, *filter(None, [solve_at_once(work, self._pending[-1])])]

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
        if work.order.compare(at, self.end) > 0:
            return self._read_mirrored(field, at, side)
        key = (field, at, work.side_shown(field, at, side))
        run = self.run_at(at, side)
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
        self.work.add_letter(twin)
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

    def relies_on(self, field: Field) -> Sequence[Field]:
        return [Field.SLOPE] if field == Field.DEFLECTION else super().relies_on(field)

    def turning_lines(self, field: Field, piece: Piece) -> tuple[Line, Line] | None:
        if field not in KINEMATIC:
            return None
        stretch = self.stretches.covering(piece.start)
        fields = KINEMATIC[: KINEMATIC.index(field) + 1]
        if field not in self.shown or self.stretches.is_mirrored(stretch):
            inward: Side = "right" if stretch.way > 0 else "left"
            self.work.add_letter(stretch.origin)
            self.work.log.use(*self.layout)
            self.stretches.show_alone(stretch, [self._value(each, stretch.origin, inward) for each in fields])
        return self.stretches.lines_on(stretch, field)


def opposite(side: Side) -> Side:
    return "left" if side == "right" else "right"
