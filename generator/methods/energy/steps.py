"""The steps of the unit-load method and of flexibility coefficients."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from ...model.beam import Support
from ...model.quantities import Field, Side
from ...steps.notation import Line, Name
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ...working.structure import Reaction

if TYPE_CHECKING:
    from .virtual_work import MomentRegion


class SupportMovements(Facts):
    """Which work terms the released beam's supports can have."""

    springs: bool
    turning: bool
    settles: bool


class MomentRow(Facts):
    region: "MomentRegion"
    unit: Line
    integral: Line | None = None


class WrittenIntegrals(Facts):
    """Some in full, then the rest briefly or as a table of values."""

    count: int
    full: Sequence[Line]
    brief: Sequence[Line]
    table: Sequence[Sequence[Expr]]


class VirtualWorkStep(RecordedStep, topic="unit_load", role=StepRole.HEADING):
    moves: SupportMovements


class UnitTableStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    side: Side | None
    picture: Figure
    rows: Sequence[MomentRow]
    integrals: WrittenIntegrals
    moving: bool


class HeldBySupportStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    support: Support
    field: Field
    at: Expr


class ReleaseRedundantsStep(RecordedStep, topic="unit_load"):
    reactions: int
    hinges: int
    names: Sequence[Name]
    supports: Sequence[Support]
    moves: SupportMovements


class ReleasedLoadsStep(RecordedStep, topic="unit_load", role=StepRole.HEADING):
    picture: Figure | None
    names: Sequence[Name]


class ReleasedMomentStep(RecordedStep, topic="unit_load"):
    lines: Sequence[Line]


class UnitRedundantStep(RecordedStep, topic="unit_load"):
    number: int
    redundant: Reaction
    picture: Figure
    rows: Sequence[MomentRow]
    integrals: WrittenIntegrals
    complete: bool
    moving: bool
    lines: Sequence[Line]


class FlexibilityEquationsStep(RecordedStep, topic="unit_load", role=StepRole.HEADING):
    count: int


class FlexibilityEquationStep(RecordedStep, topic="unit_load"):
    redundant: Reaction
    lines: Sequence[Line]


class MovingLoadStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    position: Symbol


class MovingTableStep(RecordedStep, topic="unit_load"):
    start: Expr
    end: Expr
    position: Symbol
    picture: Figure
    behind: Sequence[MomentRow]
    ahead: Sequence[MomentRow]
    supports: Line | None


class MovingRegionStep(RecordedStep, topic="unit_load"):
    start: Expr
    end: Expr
    alone: bool
    result: Line


class AnyPositionStep(RecordedStep, topic="unit_load"):
    position: Symbol


class SlopeFromDeflectionStep(RecordedStep, topic="unit_load"):
    sources: Sequence[Line]
    lines: Sequence[Line]
