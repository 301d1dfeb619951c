"""The steps that find a maximum or a point of contraflexure."""

from collections.abc import Sequence

from sympy import Expr, Symbol

from ...model.quantities import Field, Quantity, Side
from ...steps.notation import Amount, Line, Node
from ...steps.step import Facts, RecordedStep, StepRole


class Candidate(Facts):
    point: Expr | None
    side: Side | None
    reason: str
    x: Amount
    value: Amount
    wins: bool


class PeakPlace(Facts):
    """At a lettered point, or else between `start` and `end`."""

    at: Expr | None
    side: Side | None
    reason: str
    start: Expr
    end: Expr
    levels_off: bool


class GreatestStep(RecordedStep, topic="extremes"):
    """`peaks` are the places that the diagram leaves in the running."""

    quantity: Quantity
    level: bool
    turns: bool
    breaks: bool
    numbers: bool
    peaks: Sequence[PeakPlace]


class StationaryStep(RecordedStep, topic="extremes", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    symmetry: bool


class TurningPointStep(RecordedStep, topic="extremes"):
    field: Field
    start: Expr
    end: Expr
    source: Line | None
    source_gradient: Line | None
    source_slope: Line | None
    constants: Sequence[Line]
    equation: Line
    roots: Sequence[Line]
    linear: bool
    exact: bool
    values: Sequence[Line]


class TurningPointAgainStep(RecordedStep, topic="extremes"):
    field: Field
    source_roots: Sequence[Line]
    alone: bool


class CandidatesStep(RecordedStep, topic="extremes"):
    """The rows are `short` if they can be named in a sentence."""

    quantity: Quantity
    name: Node
    rows: Sequence[Candidate]
    alone: bool
    mirrored: bool
    all_worked: bool
    unlisted: bool
    short: bool


class PeakStep(RecordedStep, topic="extremes"):
    """The value holds `until` a point, and its size `equals` that at some others. It is `located` if asked."""

    quantity: Quantity
    result: Line
    place: Line
    again: bool = False
    until: Expr | None = None
    equals: Sequence[Amount] = ()
    at: Expr | None = None
    side: Side | None = None
    direction: str | None = None
    divide: bool = False
    located: bool = False


class NoPeakStep(RecordedStep, topic="extremes"):
    quantity: Quantity


class StretchStep(RecordedStep, topic="extremes", role=StepRole.SUBHEADING):
    start: Expr | None
    end: Expr | None


class UndecidedStep(RecordedStep, topic="extremes"):
    quantity: Quantity
    symbols: Sequence[Symbol]
    settled: bool
    source_order: Line | None


class ContraflexureStep(RecordedStep, topic="extremes"):
    count: int
    constants: Sequence[Line]


class ZeroStep(RecordedStep, topic="extremes"):
    start: Expr
    end: Expr
    source: Line | None
    equation: Line | None
    roots: Sequence[Line]
    jump: bool
    linear: bool
    exact: bool


class ZerosStep(RecordedStep, topic="extremes"):
    lines: Sequence[Line]


class ZeroShearStep(ContraflexureStep):
    pass


class ShearZeroStep(ZeroStep):
    pass


class ShearZerosStep(ZerosStep):
    pass
