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


class AreaCause(Facts):
    """`kind` is reaction, force, couple or spread."""

    kind: str
    start: Expr
    end: Expr
    reaction: Name | None


class AreaRow(Facts):
    """`cause` is that of a lone one of the `causes`, or else cancel, cut or plain. `shape` is as in AreaPart."""

    name: Name
    power: int
    shape: str
    tip: Expr
    heel: Expr
    span: Sequence[Expr]
    base: Node
    height: Line
    area: Node
    worked: Line
    centroid: Node
    cause: str
    causes: Sequence[AreaCause]
    reaction: Name | None


class StretchStiffness(StiffnessShare):
    stiffness: Node


class SpanParabola(Facts):
    """What a uniform load gives on a stretch that is taken as a simple span. On a stiffer one it has no `height`."""

    span: Sequence[Expr]
    height: Line | None
    in_numbers: bool


class AreaDiagramStep(RecordedStep, topic="areas", role=StepRole.HEADING):
    root: Expr
    half: bool
    wall: bool
    span: tuple[Expr, Expr]
    shares: Sequence[StretchStiffness]
    varying: Sequence[SpandrelLoad]
    distance: Name
    unknown: bool
    count: int


class PlainDiagramStep(RecordedStep, topic="areas", role=StepRole.HEADING):
    half: bool
    span: tuple[Expr, Expr]
    shares: Sequence[StretchStiffness]
    straight: bool
    parabolas: Sequence[SpanParabola]


class OrdinateFacts(Facts):
    at: Expr
    named: bool
    result: Line


class OrdinatesStep(RecordedStep, topic="areas"):
    """`stretch` is set where the diagram is cut short."""

    ordinates: Sequence[OrdinateFacts]
    stretch: Sequence[Expr] | None


class AreaFiguresStep(RecordedStep, topic="areas", role=StepRole.LEAD_IN):
    picture: Figure
    tangents: Figure
    pair: Sequence[Figure]


class AreaTableStep(RecordedStep, topic="areas"):
    """`powers` are those of the spandrels that are new to the sheet. `drawn` says that it has the picture already.

    `trapezia` and `crossings` are the stretches that have two triangles: of one sign, and of opposite signs.
    """

    stretch: Sequence[Expr] | None
    rows: Sequence[AreaRow]
    heights: Sequence[Line]
    cuts: Sequence[Expr]
    powers: Sequence[int]
    picture: Figure | None
    drawn: bool
    tabulated: bool
    trapezia: Sequence[Sequence[Expr]]
    crossings: Sequence[Sequence[Expr]]


class PlainAreasStep(AreaTableStep):
    """Some of the parts stand on ordinates, and belong to no one load."""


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
    first: bool


class TangentEquationStep(RecordedStep, topic="moment_area", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    reference: Expr
    direct: bool
    lines: Sequence[Line]
    first: bool
    on_axis: bool


class ConjugateBeamStep(RecordedStep, topic="conjugate_beam", role=StepRole.HEADING):
    supports: Sequence[ConjugateSupport]
    prescribed: Sequence[Line]
    picture: Figure


class ConjugateStaticsStep(RecordedStep, topic="conjugate_beam", role=StepRole.HEADING):
    picture: Figure | None
    conjugate: Figure
    net: bool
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
