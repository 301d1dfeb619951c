"""The steps of the methods for continuous beams. `turn` is the word for the positive sense of end moments."""

from collections.abc import Sequence
from decimal import Decimal

from sympy import Expr

from ...model.beam import Support
from ...model.quantities import Field, Quantity, Side
from ...steps.notation import Line, Name, Node
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole


class SupportMomentsStep(RecordedStep, topic="continuous"):
    """`example` names the moment at `near` in the span to `far`. Only the left `half` of a symmetric beam is worked."""

    turn: str | None
    example: Name | None
    near: Expr
    far: Expr
    half: bool
    middle: Expr | None
    headed: bool


class OuterMomentStep(RecordedStep, topic="continuous"):
    at: Expr
    overhang: bool
    couple: bool
    lines: Sequence[Line]


class FreeEndsStep(RecordedStep, topic="continuous"):
    """Both ends of the beam are pinned, with no couple on them."""

    places: Sequence[Expr]
    lines: Sequence[Line]


class SpanLines(Facts):
    start: Expr
    end: Expr
    lines: Sequence[Line]


class QuotedEntry(Facts):
    shape: str
    left: Node
    right: Node


class SpanTermsStep(RecordedStep, topic="continuous", role=StepRole.HEADING):
    """The rows of the table that the beam needs: fixed-end moments if there is a `turn`, else load terms."""

    turn: str | None
    entries: Sequence[QuotedEntry]
    length: Name
    integrated: bool
    settles: bool
    spans: Sequence[SpanLines]


class ThreeMomentsStep(RecordedStep, topic="three_moment", role=StepRole.HEADING):
    length: Name
    walls: Sequence[Expr]
    settles: bool


class ThreeMomentsAtStep(RecordedStep, topic="three_moment"):
    """At a wall, it is for the span to `far` alone. With a couple on the support, `jump` relates its two moments."""

    at: Expr
    far: Expr | None
    jump: Line | None
    mirror: Line | None
    lines: Sequence[Line]


class PastCoupleStep(RecordedStep, topic="three_moment"):
    at: Expr
    result: Line


class MemberEquationsStep(RecordedStep, topic="slope_deflection", role=StepRole.HEADING):
    """Rotations are `renamed` where slopes have the other sign. `short` are the pinned ends."""

    turn: str
    renamed: bool
    length: Name
    walls: Sequence[Expr]
    short: Sequence[Expr]
    long: bool
    mirror: Line | None
    chords: Sequence[Line]
    spans: Sequence[Sequence[Line]]


class JointsStep(RecordedStep, topic="slope_deflection", role=StepRole.HEADING):
    couples: bool


class JointStep(RecordedStep, topic="slope_deflection"):
    """Its equation is multiplied by `scale` to clear the fractions."""

    at: Expr
    sources: Sequence[Line]
    balance: Line
    scale: int
    lines: Sequence[Line]


class EndMomentsStep(RecordedStep, topic="slope_deflection", role=StepRole.HEADING):
    sources: Sequence[Line]
    spans: Sequence[Sequence[Line]]


class JointFactors(Facts):
    at: Expr
    stiffnesses: Sequence[Line]
    factors: Sequence[Line]


class DistributionFactorsStep(RecordedStep, topic="moment_distribution", role=StepRole.HEADING):
    length: Name
    pinned: bool
    central: bool
    joints: Sequence[JointFactors]


class DistributionRow(Facts):
    """`kind` is factor, fixed, release, balance, carry or total. A blank cell is None."""

    kind: str
    cells: Sequence[Decimal | None]


class JointCouple(Facts):
    at: Expr
    size: Decimal


class DistributionTable(Facts):
    """Its moments are multiples of `unit`. `blocks` are the columns that fit across a page together."""

    unit: Expr
    rows: Sequence[DistributionRow]
    couples: Sequence[JointCouple]
    blocks: Sequence[Sequence[int]]


class DistributionStep(RecordedStep, topic="moment_distribution", role=StepRole.HEADING):
    """`ends` has the near and the far point of each column. The table is `cut_short` if it could go on for ever."""

    ends: Sequence[tuple[Expr, Expr]]
    tables: Sequence[DistributionTable]
    released: Sequence[Expr]
    mirrored: bool
    cycles: int
    cut_short: bool
    lines: Sequence[Line]


class LevelWallsStep(RecordedStep, topic="moment_distribution"):
    lines: Sequence[Line]


class SpanForcesStep(RecordedStep, topic="continuous", role=StepRole.HEADING):
    example: Name
    near: Expr
    far: Expr


class SpanFreeBodyStep(RecordedStep, topic="continuous"):
    start: Expr
    end: Expr
    overhang: bool
    central: bool
    integrated: bool
    picture: Figure | None
    lines: Sequence[Line]


class SupportReactionsStep(RecordedStep, topic="continuous", role=StepRole.HEADING):
    loaded: bool
    walls: bool
    lines: Sequence[Line]


class SpanValuesStep(RecordedStep, topic="continuous", role=StepRole.HEADING):
    pass


class SpanOrdinateStep(RecordedStep, topic="continuous"):
    start: Expr
    at: Expr
    side: Side | None
    result: Line


class SpanPeakStep(RecordedStep, topic="continuous"):
    """Under a uniform load, between two neighbouring key points."""

    start: Expr
    end: Expr
    place: Line
    result: Line


class SpanCutStep(RecordedStep, topic="continuous", role=StepRole.LEAD_IN):
    """The part of a span from its `start` to a point."""

    field: Field
    start: Expr
    at: Expr
    side: Side | None


class SpanEquationsStep(RecordedStep, topic="continuous", role=StepRole.HEADING):
    field: Field


class SpanBracketsStep(RecordedStep, topic="continuous"):
    pass


class MomentsAskedStep(RecordedStep, topic="continuous", role=StepRole.HEADING):
    quantities: Sequence[Quantity]


class SpanEquationStep(RecordedStep, topic="continuous"):
    start: Expr
    end: Expr
    source: Line | None
    result: Line


class SpanCondition(Facts):
    """With no `support`, the slope is that of the neighbouring span."""

    field: Field
    at: Expr
    support: Support | None
    lines: Sequence[Line]


class SpanCurveStep(RecordedStep, topic="continuous"):
    """`starting` are the slope and the deflection at its start, where they are known beforehand."""

    start: Expr
    end: Expr
    source: Line
    ratio: Expr
    starting: Sequence[Line]
    slope: Line
    deflection: Line
    conditions: Sequence[SpanCondition]


class SlopeAtSupportStep(RecordedStep, topic="continuous"):
    at: Expr
    source: Line | None
    result: Line


class AtSupportStep(RecordedStep, topic="continuous", role=StepRole.LEAD_IN):
    """A value that has been found already, or that is `held` by the support or by symmetry.

    A `listed` one has no heading of its own.
    """

    field: Field
    at: Expr
    held: bool
    listed: bool
    support: Support | None
