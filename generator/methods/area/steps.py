"""The steps of the moment-area and conjugate-beam methods."""

from collections.abc import Sequence

from sympy import Expr

from ...loads.distributed import DistributedLoad
from ...model.beam import Support
from ...model.quantities import Field, Side
from ...steps.notation import Line, Name, Node
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ..statics.steps import StiffnessShare
from .conjugate_supports import ConjugateSupport


class IntensityFromTip(Facts):
    tip: Expr
    cancelling: bool
    position: Line | None
    intensity: Line


class SpandrelLoad(Facts):
    load: DistributedLoad
    rate: Sequence[Line]
    starts: Sequence[IntensityFromTip]


class AreaRow(Facts):
    """`cause` is reaction, force, couple, spread, cancel or cut."""

    name: Name
    power: int
    tip: Expr
    base: Node
    height: Line
    area: Node
    centroid: Node
    cause: str
    reaction: Name | None


class AreaDiagramStep(RecordedStep, topic="areas", role=StepRole.HEADING):
    root: Expr
    half: bool
    wall: bool
    span: tuple[Expr, Expr]
    shares: Sequence[StiffnessShare]
    varying: Sequence[SpandrelLoad]
    distance: Name
    unknown: bool


class AreaTableStep(RecordedStep, topic="areas"):
    """`powers` are those of the shapes that are new to the sheet."""

    stretch: Sequence[Expr] | None
    rows: Sequence[AreaRow]
    heights: Sequence[Line]
    cuts: Sequence[Expr]
    powers: Sequence[int]
    picture: Figure | None


class KnownAreasStep(RecordedStep, topic="areas"):
    lines: Sequence[Line]


class OtherConditionsStep(RecordedStep, topic="areas", role=StepRole.HEADING):
    pass


class AlreadyKnownStep(RecordedStep, topic="areas", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    fixed: bool
    support: Support | None


class MirrorPointStep(RecordedStep, topic="areas", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    twin: Expr


class MirrorValueStep(RecordedStep, topic="areas", role=StepRole.LEAD_IN):
    at: Expr


class GeneralSectionStep(RecordedStep, topic="areas", role=StepRole.LEAD_IN):
    field: Field
    half: bool


class GeneralStretchStep(RecordedStep, topic="areas"):
    field: Field
    origin: Expr
    span: tuple[Expr, Expr] | None
    source: Line | None
    hinge: bool
    lines: Sequence[Line]


class TurningStretchStep(RecordedStep, topic="areas"):
    origin: Expr
    span: tuple[Expr, Expr]
    lines: Sequence[Line]


class TangentConditionStep(RecordedStep, topic="moment_area", role=StepRole.LEAD_IN):
    """With no `statement`, it is the deflection at a hinge."""

    field: Field
    at: Expr
    support: Support | None
    statement: Line | None
    prescribed: Line | None


class ReferenceTangent(Facts):
    start: Expr
    end: Expr
    at: Expr
    conditions: Sequence[TangentConditionStep]
    open: Sequence[Field]


class ReferenceTangentsStep(RecordedStep, topic="moment_area", role=StepRole.HEADING):
    references: Sequence[ReferenceTangent]
    picture: Figure


class TangentReadingStep(RecordedStep, topic="moment_area", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    side: Side | None
    reference: Expr


class TheoremStep(RecordedStep, topic="moment_area"):
    field: Field
    at: Expr
    reference: Expr
    result: Line


class TangentEquationStep(RecordedStep, topic="moment_area", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    reference: Expr
    direct: bool
    lines: Sequence[Line]


class ConjugateBeamStep(RecordedStep, topic="conjugate_beam", role=StepRole.HEADING):
    supports: Sequence[ConjugateSupport]
    prescribed: Sequence[Line]
    picture: Figure


class ConjugateStaticsStep(RecordedStep, topic="conjugate_beam", role=StepRole.HEADING):
    picture: Figure | None
    middle: Expr | None
    unneeded: Sequence[Expr]


class ConjugateConditionStep(RecordedStep, topic="conjugate_beam", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    action: Name | None
    support: str | None
    middle: bool


class ConjugateCutStep(RecordedStep, topic="conjugate_beam", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    side: Side | None


class ConjugateBalanceStep(RecordedStep, topic="conjugate_beam", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    span: Sequence[Expr]
    lines: Sequence[Line]
