"""The steps of superposition."""

from collections.abc import Mapping, Sequence

from sympy import Expr

from ...loads.distributed import DistributedLoad
from ...model.beam import Support
from ...model.quantities import Field
from ...steps.notation import Line, Name, Node
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ...working.structure import Reaction
from ..statics.redundants import Joint
from .members import Member
from .table import LoadShape


class Distance(Facts):
    origin: Expr
    numbers: Sequence[int]
    value: Line


class Reach(Facts):
    """A letter of the table that stands for the length between two points."""

    letter: Node
    ends: Sequence[Expr]


class CaseLoad(Facts):
    """The load of a standard case, for a sentence to name. A distributed one runs from `origin` to `at`.

    A `partial` one is not itself among the beam's loads. A `mirrored` redundant has the name of its twin on the other
    half of the beam.
    """

    member: Member
    shape: LoadShape
    cause: str
    origin: Expr
    at: Expr
    name: Node
    partial: bool
    removed: bool
    mirrored: bool


class Legend(Facts):
    """What a reader needs in order to follow some formulas from the table.

    `lone` is the beam's only case. `idle` cases add nothing. Cases that are `drawn` have a and b in their figures.
    `moved` is whether the member moves as a rigid body too.
    """

    member: Member
    lone: CaseLoad | None
    reaches: Sequence[Reach]
    origins: Sequence[tuple[Name, Expr]]
    idle: Sequence[CaseLoad]
    drawn: bool
    loaded: bool
    curved: bool
    moved: bool


class ReleaseStep(RecordedStep, topic="superposition", role=StepRole.HEADING):
    """`twins` are what symmetry says of the redundants."""

    reactions: int
    redundants: Sequence[Reaction]
    joints: Sequence[Joint]
    picture: Figure
    twins: Sequence[Line]


class StandardCasesStep(RecordedStep, topic="superposition", role=StepRole.HEADING):
    """`loads` are those of a beam that is all one member, each with its case's number.

    The cases are not `headed` where they open the answer to a later question.
    """

    headed: bool
    count: int
    members: int
    curved: bool
    lone: bool
    loads: Sequence[tuple[int, CaseLoad]]


class MemberStep(RecordedStep, topic="superposition", role=StepRole.SUBHEADING):
    member: Member
    loaded: bool
    stiffness: Node | None
    loads: Sequence[tuple[int, CaseLoad]]
    drawn_apart: bool


class CaseFiguresStep(RecordedStep, topic="superposition"):
    """Many cases are drawn together on their `members`."""

    cases: Sequence[tuple[int, CaseLoad, Figure]]
    members: Sequence[tuple[Member, Figure]]


class SplitLoadStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    """`added` and `removed` are the numbers of cases."""

    start: Expr
    end: Expr
    origin: Expr
    uniform: bool
    added: Sequence[int]
    removed: Sequence[int]
    intensities: Sequence[Line]


class StandardCaseStep(RecordedStep, topic="superposition"):
    number: int
    member: Member
    origin: Expr
    at: Expr
    shape: LoadShape
    cause: str
    positive: bool
    central: bool
    passed_on: Line | None
    values: Sequence[Line]
    picture: Figure
    lone: bool


class CurvedCaseStep(RecordedStep, topic="superposition"):
    number: int
    member: Member
    origin: Expr
    load: DistributedLoad
    reach: Node
    values: Sequence[Line]
    intensity: Line
    picture: Figure
    lone: bool


class CompatibilityStep(RecordedStep, topic="superposition", role=StepRole.HEADING):
    count: int
    guides: Sequence[Expr]


class RestoringStep(RecordedStep, topic="superposition", role=StepRole.SUBHEADING):
    field: Field
    at: Expr


class RestoreSupportStep(RecordedStep, topic="superposition"):
    support: Support
    field: Field
    statement: Line
    lines: Sequence[Line]
    legends: Sequence[Legend]


class RestoreJointStep(RecordedStep, topic="superposition"):
    """`lines` are the values on its two sides, and then what follows from their being equal."""

    field: Field
    at: Expr
    lines: Sequence[Line]
    legends: Sequence[Legend]


class LevelJointStep(RecordedStep, topic="superposition"):
    member: Member
    at: Expr
    lines: Sequence[Line]
    legends: Sequence[Legend]


class TiedReactionsStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    names: Sequence[Name]


class JointReactionsStep(RecordedStep, topic="superposition", role=StepRole.HEADING):
    pass


class CutJointStep(RecordedStep, topic="superposition"):
    field: Field
    at: Expr
    lines: Sequence[Line]


class SpanReactionsStep(RecordedStep, topic="superposition"):
    """`shared` is whether two spans rest on any of these supports."""

    shared: bool
    lines: Sequence[Line]


class RedundantMomentStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    at: Expr


class MovementsStep(RecordedStep, topic="superposition", role=StepRole.HEADING):
    pass


class SupportMovesStep(RecordedStep, topic="superposition"):
    support: Support
    field: Field
    at: Expr
    rewritten: bool
    result: Line


class AddSharesStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    pass


class CarriedAtStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    member: Member
    field: Field
    at: Expr


class CarrierMovesStep(RecordedStep, topic="superposition"):
    result: Line
    legends: Sequence[Legend]


class HeldPointStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    moves: bool
    supported: bool


class OnSpringStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    support: Support
    at: Expr


class QuoteSumStep(RecordedStep, topic="superposition", role=StepRole.LEAD_IN):
    """It leads to a line that has all the cases' formulas. `first` is whether the sheet has yet to say so."""

    field: Field
    at: Expr
    legend: Legend
    first: bool


class QuoteCasesStep(RecordedStep, topic="superposition"):
    """A line for each case. `rigid` is what the point gains as its member is moved without bending."""

    member: Member
    field: Field
    at: Expr
    count: int
    numbers: Sequence[int]
    distances: Sequence[Distance]
    curved: Sequence[int]
    lines: Sequence[Line]
    rigid: Line | None
    loads: Sequence[tuple[CaseLoad, Sequence[Reach]]]
    drawn: bool


class QuoteCurvesStep(QuoteCasesStep):
    """The same at a general x, times the stiffness. `ends` are those of the stretch that the `sums` cover."""

    alone: bool
    sums: Sequence[Line]
    ends: Sequence[Expr]


class CurveSumStep(RecordedStep, topic="superposition"):
    """For each stretch, one line that has all the cases' formulas."""

    field: Field
    ends: Sequence[Expr]
    legend: Legend
    sums: Sequence[Line]


class CheckedCase(Facts):
    """A `swing` is the slope of the span, which carries an overhang round with it."""

    load: CaseLoad
    formula: Node
    filled: Node
    meanings: Mapping[Node, Node]
    reaches: Sequence[Reach]
    distance: Name | None
    passed_on: Line | None
    swing: bool


class TableCheckStep(RecordedStep, topic="superposition"):
    """`parts` is whether the beam has more than one member. With `repeats`, the formula is the very answer."""

    cases: Sequence[CheckedCase]
    parts: bool
    repeats: bool
    lines: Sequence[Line]
