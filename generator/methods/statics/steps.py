"""The steps of equilibrium and of cuts."""

from collections.abc import Sequence

from sympy import Expr

from ...loads.distributed import DistributedLoad
from ...model.quantities import Field, Side
from ...steps.notation import Line, Name, Operand
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole


class ResultantLines(Facts):
    """`lines` give its size and its line of action. It is `given` where the file has its total."""

    shape: str
    given: bool
    start: Expr
    end: Expr
    lines: Sequence[Line]
    trapezium: bool


class VaryingLoad(Facts):
    """`growth` is its rate of change, or its formula from where it starts."""

    load: DistributedLoad
    growth: Sequence[Line]


class FreeBodyStep(RecordedStep, topic="statics", role=StepRole.HEADING):
    picture: Figure
    moments: bool
    indeterminate: bool


class ResultantsStep(RecordedStep, topic="statics", role=StepRole.ASIDE):
    """They are `evident` where the equations write them out, and may then be needed `again`."""

    parts: Sequence[ResultantLines]
    split: bool
    evident: bool
    again: bool


class BalanceStep(RecordedStep, topic="statics"):
    about: Expr | None
    part: Side | None
    lines: Sequence[Line]


class SymmetryStep(RecordedStep, topic="statics"):
    lines: Sequence[Line]
    reactions: int
    hinges: int
    degree: int
    kept: Sequence[Name]


class MirroredStep(RecordedStep, topic="statics"):
    lines: Sequence[Line]


class IndeterminateStep(RecordedStep, topic="statics"):
    """`ties` counts the equations of statics among the unknowns that are `kept`."""

    reactions: int
    hinges: int
    degree: int
    kept: Sequence[Name]
    ties: int


class RemainingReactionsStep(RecordedStep, topic="statics", role=StepRole.HEADING):
    names: Sequence[Name]


class CutStep(RecordedStep, topic="statics", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    side: Side | None
    parts: Sequence[ResultantLines]
    keep: Side


class RegionsStep(RecordedStep, topic="statics", role=StepRole.HEADING):
    count: int
    half: bool
    end: Expr


class RegionMomentStep(RecordedStep, topic="statics"):
    number: int | None
    start: Expr
    end: Expr
    loads: Sequence[VaryingLoad]
    moment: Line
    picture: Figure | None
    keep: Side


class DifferentiateStep(RecordedStep, topic="statics", role=StepRole.HEADING):
    sources: Sequence[Line]
    lines: Sequence[Line]


class StiffnessShare(Facts):
    """The reference stiffness over that of a stretch."""

    start: Expr
    end: Expr
    share: Operand


class CutKeepingRightStep(CutStep):
    pass


class RegionsFromEitherSideStep(RegionsStep):
    pass


class RegionMomentFromRightStep(RegionMomentStep):
    pass


class CutBalanceStep(RecordedStep, topic="redundants"):
    """Moments about a point whose bending moment is a redundant, for the `part` to one side of it."""

    at: Expr
    part: Side | None
    first: bool
    lines: Sequence[Line]
