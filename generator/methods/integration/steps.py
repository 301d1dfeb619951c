"""The steps of the methods that integrate."""

from collections.abc import Sequence

from sympy import Expr

from ...loads.distributed import DistributedLoad
from ...loads.load import Load
from ...model.beam import Support
from ...model.quantities import Field, Side
from ...steps.notation import Line, Name, Node
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ..statics.steps import StiffnessShare, VaryingLoad


class StiffnessChange(Facts):
    at: Expr
    change: Node
    rewritten: Line
    share: Line
    acting: bool


class SlopeJump(Facts):
    name: Name
    at: Expr


class BracketMomentStep(RecordedStep, topic="integration", role=StepRole.HEADING):
    end: Expr
    brackets: bool
    varying: Sequence[VaryingLoad]
    stopped: Sequence[DistributedLoad]
    couples: Sequence[Load]
    moment: Line
    picture: Figure


class BracketMomentFromRightStep(BracketMomentStep):
    pass


class SteppedStep(RecordedStep, topic="integration", role=StepRole.HEADING):
    shares: Sequence[StiffnessShare]
    changes: Sequence[StiffnessChange]


class IntegrateStep(RecordedStep, topic="integration"):
    """`number` is the region's, if there are several. It `restates` M if EI v'' is not simply that."""

    source: Line
    bending: Line
    slope: Line
    deflection: Line
    brackets: bool
    hinges: Sequence[SlopeJump]
    number: int | None
    restates: bool


class IntegrateRegionsStep(RecordedStep, topic="integration", role=StepRole.HEADING):
    stepped: bool


class ConditionsStep(RecordedStep, topic="integration", role=StepRole.HEADING):
    unknowns: Sequence[Name]
    supports: int
    joins: int
    symmetry: bool


class ConditionStep(RecordedStep, topic="integration"):
    """`dropped` are the positions of the brackets that drop out."""

    field: Field
    at: Expr
    support: Support | None
    statement: Line
    source: Line
    dropped: Sequence[Expr]
    all_dropped: bool
    lines: Sequence[Line]
    result: Line | None


class ContinuityStep(RecordedStep, topic="integration"):
    field: Field
    at: Expr
    hinged: bool
    shared: bool
    sources: Sequence[Line]
    lines: Sequence[Line]
    result: Line | None


class RestatedStep(RecordedStep, topic="integration"):
    sources: Sequence[Line]
    lines: Sequence[Line]


class ReadOffStep(RecordedStep, topic="integration", role=StepRole.LEAD_IN):
    """With a `mirror`, the value is read at that point, and changes sign if the field is `odd`."""

    field: Field
    at: Expr
    side: Side | None
    source: Line
    dropped: Sequence[Expr] = ()
    mirror: Expr | None = None
    odd: bool = False


class LoadFunctionStep(RecordedStep, topic="load_integration", role=StepRole.HEADING):
    picture: Figure
    reactions: int
    moments: bool
    inner: Sequence[Name]
    orders: set[int]
    brackets: bool
    spread: Sequence[DistributedLoad]
    intensity: Line


class IntegrateLoadStep(RecordedStep, topic="load_integration", role=StepRole.HEADING):
    source: Line
    orders: set[int]
    shear: Line
    moment: Line


class ForceConditionsStep(RecordedStep, topic="load_integration", role=StepRole.HEADING):
    count: int


class ForceConditionStep(RecordedStep, topic="load_integration"):
    field: Field
    at: Expr
    support: Support | None
    loaded: bool
    sprung: bool
    statement: Line
    source: Line
    dropped: Sequence[Expr]
    lines: Sequence[Line]
    result: Line | None


class DisplacementConditionsStep(RecordedStep, topic="load_integration", role=StepRole.HEADING):
    unknowns: Sequence[Name]
    supports: int
    sources: Sequence[Line]


class EndReactionsStep(RecordedStep, topic="load_integration", role=StepRole.HEADING):
    count: int


class EndReactionStep(RecordedStep, topic="load_integration"):
    field: Field
    at: Expr
    loaded: bool
    source: Line
    lines: Sequence[Line]
