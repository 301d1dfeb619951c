"""The steps of the unit-load method and of flexibility coefficients."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from ...model.beam import Support
from ...model.quantities import Field, Side
from ...steps.notation import Line, Name, Node
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ...working.structure import Reaction
from ..statics.redundants import Joint
from ..statics.steps import FreeBodyStep

if TYPE_CHECKING:
    from .regions import IntegrationRegion


class SupportMovements(Facts):
    """Which work terms the released beam's supports can have."""

    springs: bool
    turning: bool
    settles: bool


class RegionFacts(Facts):
    """A region's ends and stiffness, and its real moment by name and as `written`."""

    start: Expr
    end: Expr
    ratio: Expr
    name: Name
    written: Node
    wide: bool = False


class MomentRow(Facts):
    """`axis` says how its x runs. `units` has the moment of each unit load, of which `unit` is the first."""

    region: RegionFacts
    unit: Line
    axis: "IntegrationRegion | None" = None
    real: Line | None = None
    units: Sequence[Line] = ()
    integral: Line | None = None


class IdleStretch(Facts):
    """It has no row, since the `real` moment is zero there, or else every unit load's, which may stop at a `hinge`."""

    start: Expr
    end: Expr
    real: bool
    hinge: Expr | None = None


class HingeForce(Facts):
    """What the beam beyond a hinge puts on the region that starts there."""

    at: Expr
    upward: bool
    force: Line


class MomentTable(Facts):
    """`above` has the moments that are too long to be worked out in their rows. With `own`, some x is not the beam's.

    `first` and `first_own` mark the sheet's first table, and its first with such an x.
    `varying` has the kinds of varying load that it is the first to cut through.
    `reactions_drawn` marks the first whose unit load is drawn with reactions.
    """

    name: Name
    rows: Sequence[MomentRow]
    above: Sequence[Line]
    own: bool
    first: bool
    first_own: bool
    varying: Sequence[str]
    idle: Sequence[IdleStretch] = ()
    passed: Sequence[HingeForce] = ()
    reactions_drawn: bool = False


class WrittenIntegrals(Facts):
    """Of `count` integrals, those in `full` have lines of their own."""

    count: int
    full: Sequence[Line]
    brief: Sequence[Line] = ()
    table: Sequence[Sequence[Expr]] = ()


class PlainReactionsStep(FreeBodyStep, topic="unit_load"):
    """With no free body, since the real load is drawn with its reactions beside the unit load."""


class VirtualWorkStep(RecordedStep, topic="unit_load"):
    moves: SupportMovements


class UnitTableStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    """The unit load is held by `supports`. On `half` a symmetric beam, one off the middle is `paired` with its image.

    A load against the positive direction has a `result`, for the movement called `name` in its own direction.
    """

    field: Field
    at: Expr
    side: Side | None
    upward: bool
    supports: Sequence[Support]
    half: bool
    paired: bool
    real_picture: Figure | None
    picture: Figure
    rows: Sequence[MomentRow]
    moments: MomentTable
    integrals: WrittenIntegrals
    moving: bool
    name: Name
    result: Line | None


class PlannedUnitTableStep(UnitTableStep):
    """With a load against the positive direction, a region with an x of its own, or half the beam."""


class LevelAtMiddleStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    at: Expr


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
    equal: Sequence[Line]


class HingedReleaseStep(ReleaseRedundantsStep):
    """With hinges put in at the `joints`. With `simple`, every part is a span on two supports."""

    joints: Sequence[Joint]
    released: Sequence[Reaction]
    simple: bool


class PartBalanceStep(RecordedStep, topic="redundants"):
    """An equation of equilibrium for the released beam from `start` to `end`."""

    start: Expr
    end: Expr
    about: Expr | None
    part: Side | None
    lines: Sequence[Line]


class KnownMomentStep(RecordedStep, topic="redundants", role=StepRole.LEAD_IN):
    at: Expr


class ReleasedLoadsStep(RecordedStep, topic="unit_load", role=StepRole.HEADING):
    picture: Figure | None
    moment: Name
    names: Sequence[Name]


class ReleasedMomentStep(RecordedStep, topic="unit_load"):
    lines: Sequence[Line]


class UnitRedundantStep(RecordedStep, topic="unit_load"):
    """The first of a few redundants has the `pictures` and the table of them all: those in `groups`."""

    number: int
    redundant: Reaction | Joint
    groups: Sequence[Sequence[Reaction | Joint]]
    half: bool
    real_picture: Figure | None
    picture: Figure
    pictures: Sequence[Figure]
    rows: Sequence[MomentRow]
    moments: MomentTable
    integrals: WrittenIntegrals
    complete: bool
    moving: bool
    lines: Sequence[Line]


class PlannedUnitRedundantStep(UnitRedundantStep):
    """With a region that has an x of its own, or with half the beam."""


class UnitMomentStep(UnitRedundantStep):
    """On a beam with hinges put in."""


class NoKinkStep(RecordedStep, topic="unit_load"):
    at: Expr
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
    real_picture: Figure
    picture: Figure
    kept: Sequence[Support]
    moment: Line
    behind: Sequence[MomentRow]
    ahead: Sequence[MomentRow]
    supports: Line | None = None


class MovingRegionStep(RecordedStep, topic="unit_load"):
    start: Expr
    end: Expr
    alone: bool
    result: Line


class AnyPositionStep(RecordedStep, topic="unit_load"):
    position: Symbol


class StartingValueStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    field: Field
    at: Expr


class HeldLoadStep(RecordedStep, topic="unit_load"):
    variable: Symbol


class HeldLoadRegionStep(RecordedStep, topic="unit_load"):
    """The load is held `at` one end, whose movements are `still`, found earlier, or `carried` from the `source`."""

    start: Expr
    end: Expr
    at: Expr
    still: Sequence[Field]
    source: Line | None
    carried: Sequence[Line]
    moment: Line
    result: Line


class NextRegionStep(RecordedStep, topic="unit_load"):
    """`gain` is what the moment gains beyond the point `at`."""

    start: Expr
    end: Expr
    at: Expr
    source: Line
    gain: Line | None
    result: Line


class FromEquationStep(RecordedStep, topic="unit_load", role=StepRole.LEAD_IN):
    at: Expr
    source: Line


class SlopeFromDeflectionStep(RecordedStep, topic="unit_load"):
    sources: Sequence[Line]
    lines: Sequence[Line]
