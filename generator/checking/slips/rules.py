"""What the catalogue is made of: rules, the slips that they make, and the problem as they see it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from sympy import Expr, S

from ...loads.concentrated import PointLoad
from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...mechanics.numeric import approximation
from ...model.expressions import symbols_in
from ...model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity
from ...model.units import Dimension
from ...steps.notation import Amount, Line
from ...working.results import KINEMATIC, answer_unit
from .attempt import Attempt, AttemptWriter, BeamData, Restraint, true_beam
from .quick_solver import SAME_PLACE, Numbers, SolvedAttempt, moment_behind

# How often a slip is made where it can be, relative to the others. The sizes are estimates, not counts.
CLASSIC, COMMON, OCCASIONAL, RARE = 12.0, 6.0, 2.0, 0.7
# Of a number that is shown in a line.
FIGURES = 6

Item = TypeVar("Item")
LinePair = tuple[Line | None, Line | None]


@dataclass(frozen=True, eq=False)
class Slip:
    """One way to misapply a rule. `facts` are the arguments of the rule's macro, or functions that give them.

    `lines` gives the wrong line and the right one, where comparing the attempt with the true working would not.
    `shown` is the attempt to compare, if it is not the one that is solved.
    """

    weight: float
    attempt: Attempt
    facts: Mapping[str, object] = field(default_factory=dict)
    lines: Callable[[], LinePair] | None = None
    shown: Attempt | None = None


class Case:
    """The problem, and the `claimed` quantities that are to be explained. Rules edit the `base` attempt."""

    def __init__(self, numbers: Numbers, claimed: Sequence[Quantity] = ()) -> None:
        self.number, self.structure, self.claimed = numbers, numbers.structure, claimed
        self.length, self.problem = self.structure.length, self.structure.problem
        self.writer, self.beam = AttemptWriter(self.structure, numbers), true_beam(self.structure)
        self._right: dict[tuple[Expr, bool], Attempt] = {}
        # What several rules need, and one of them has worked out.
        self.shared: dict[str, object] = {}
        self.base = self.truth = self.right(self.beam.restraints[0].at, False)
        self.forces = [restraint for restraint in self.beam.restraints if not restraint.is_moment]
        self.walls = [restraint for restraint in self.beam.restraints if restraint.is_moment]
        self.spread = self.structure.distributed_loads
        self.point_loads = [load for load in self.beam.loads if isinstance(load, PointLoad)]
        self.plain = not self.beam.hinges and not self.structure.curvature.stepped

    def right(self, pivot: Expr, mirrored: bool) -> Attempt:
        """The true working, with moments taken about a point."""
        if (pivot, mirrored) not in self._right:
            self._right[pivot, mirrored] = self.writer.attempt(self.beam, pivot, mirrored)
        return self._right[pivot, mirrored]

    @property
    def solved(self) -> SolvedAttempt:
        return self.number.solve(self.base)

    @property
    def questions(self) -> list[Quantity]:
        """What the claims rest on: a design on its limits, a stress on its moment, and a stiffness on a deflection."""
        limits = self.problem.limits if self.problem.solve_for is not None else ()
        asked = map(moment_behind, (*self.claimed, *(limit.quantity for limit in limits)))
        moved = (replace(q, form=Form.VALUE, field=Field.DEFLECTION) if q.form == Form.STIFFNESS else q for q in asked)
        return list(dict.fromkeys(moved))

    def values_asked(self, *fields: Field) -> list[Quantity]:
        return [q for q in self.questions if q.form in (Form.VALUE, Form.MAX) and q.field in fields]

    @property
    def bends(self) -> bool:
        """Whether the claims can depend on how the beam bends."""
        return self.structure.degree > 0 or any(question.field in KINEMATIC for question in self.questions)

    @cached_property
    def wall(self) -> Restraint | None:
        """That of a cantilever."""
        return (
            self.walls[0]
            if len(self.forces) == len(self.walls) == 1 and self.forces[0].at == self.walls[0].at
            else None
        )

    @cached_property
    def span(self) -> tuple[Expr, Expr]:
        """Between the outermost supports, or the whole length of a cantilever."""
        first, last = self.beam.restraints[0].at, self.beam.restraints[-1].at
        return (S.Zero, self.length) if first == last else (first, last)

    @property
    def origins(self) -> list[tuple[Attempt, float]]:
        """The working with x from either end, and the share of students who choose each."""
        # Most indeterminate beams are solved from tables.
        share = 0.5 if self.structure.degree else 1.0
        if not self.plain or self.base is not self.truth or any(load.formula is not None for load in self.spread):
            return [(self.base, share)]
        left, right = (0.7, 0.6) if self.wall and self.wall.at == 0 else (1.0, 0.12)
        return [(self.base, left * share), (self.right(self.base.pivot, True), right * share)]

    def changed(self, beam: BeamData) -> Attempt:
        return self.writer.attempt(beam)

    def with_loads(self, changes: Mapping[Load, Iterable[Load]]) -> Attempt:
        loads = (new for load in self.beam.loads for new in changes.get(load, [load]))
        return self.changed(replace(self.beam, loads=tuple(loads)))

    def answering(self, question: Quantity, answer: Callable[[SolvedAttempt], float]) -> Attempt:
        """The base attempt, but for the way in which one question is answered."""
        return self.answering_all({question: answer})

    def answering_all(self, answers: Mapping[Quantity, Callable[[SolvedAttempt], float]]) -> Attempt:
        return replace(self.base, shortcut=lambda solved, asked: answers[asked](solved) if asked in answers else None)

    def keeping_unknowns(self, attempt: Attempt) -> Attempt:
        """For a slip that is made after the reactions and the constants have been found."""
        base = self.base
        return replace(attempt, known=lambda numbers: numbers.solve(base).values, revision=None)

    def before(self, first: Expr, second: Expr) -> bool:
        return self.number(second) - self.number(first) > SAME_PLACE * self.number.length

    def resolved(self, formula: Expr) -> Expr:
        """With the given values put in. A `solve_for` symbol stays, since the student's value of it is another."""
        filled = formula.xreplace(self.problem.given)
        return formula if filled is formula else self.structure.tidy(filled)

    def size(self, value: Expr) -> Expr:
        """Without its sign."""
        return -value if self.number(value) < 0 else value

    def amount(self, value: Expr, dimension: Dimension) -> Amount:
        """A size for a sentence, with the given values put in."""
        return self.structure.as_typed(self.resolved(self.size(value)), dimension)

    @cached_property
    def in_numbers(self) -> bool:
        """Whether the loads and the lengths all have values."""
        sizes = [size for load in self.beam.loads for size, _ in load.data if size is not None]
        return not symbols_in(*map(self.resolved, (*sizes, *self.structure.points)))

    def answer_amount(self, size: float, field: Field) -> Amount | None:
        """A value that was found in floats, unless it holds only for one sample of the symbols."""
        if not self.in_numbers or not self.resolved(self.beam.reference).is_number:
            return None
        return Amount(approximation(size), FIELD_DIMENSIONS[field], answer_unit(self.structure, field), final=True)

    def position(self, x: float) -> Expr | None:
        """A place that was found in floats: a key point, or a share of the length if no other symbol can move it."""
        points = (*self.structure.points, *self.structure.letters, self.length / 2)
        if (
            known := next((at for at in points if abs(self.number(at) - x) < 1e-7 * self.number.length), None)
        ) is not None:
            return known
        resolved = self.resolved
        if resolved(self.length).is_number:
            return approximation(float(f"{x:.9g}"))
        fixed = len(symbols_in(*map(resolved, self.structure.points))) == 1
        return approximation(float(f"{x / self.number.length:.9g}")) * self.length if fixed else None

    def place(self, question: Quantity) -> Expr | None:
        return self.position(self.solved.place(question)) if question.at is None else question.at

    def is_own_weight(self, load: Load) -> bool:
        return isinstance(load, DistributedLoad) and load not in self.structure.beam.loads


SlipMaker = Callable[[Case], Iterator[Slip]]


class Rule(NamedTuple):
    """Its function's name is that of its macro in templates/checking/slips/`topic`.j2, and gives the `cause`.

    A `later` rule can be applied on top of an earlier slip. A `carried` one is made before a maximum is sought.
    """

    topic: str
    make: SlipMaker
    later: bool
    carried: bool

    @property
    def macro(self) -> str:
        return self.make.__name__

    @property
    def cause(self) -> str:
        return self.macro.replace("_", "-")


RULES: list[Rule] = []


def rules_of(topic: str, later: bool = False, carried: bool = False) -> Callable[[SlipMaker], SlipMaker]:
    """The decorator that enters a topic's rules in the catalogue."""

    def enter(make: SlipMaker) -> SlipMaker:
        RULES.append(Rule(topic, make, later, carried))
        return make

    return enter


def answer_by(attempt: Attempt, question: Quantity, solved: SolvedAttempt) -> float:
    """What another attempt gives, at the same values of the symbols."""
    return solved.numbers.solve(attempt).read(question)


def figure(value: float) -> Expr:
    return approximation(float(f"{value:.{FIGURES}g}"))


def each_and_all(items: Sequence[Item]) -> list[list[Item]]:
    """For a slip that is made at one place, or throughout."""
    return [*([item] for item in items), *[list(items)] * (len(items) > 1)]
