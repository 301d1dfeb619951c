"""The steps of the method of sections, and of the diagrams by jumps and areas."""

from collections.abc import Sequence

from sympy import Expr

from ...model.quantities import Field, Side
from ...steps.notation import Line
from ...steps.pictures import Figure
from ...steps.step import RecordedStep, StepRole
from ..statics.steps import VaryingLoad


class SectionsStep(RecordedStep, topic="shear_and_moment", role=StepRole.HEADING):
    fields: Sequence[Field]
    count: int


class SectionCutStep(RecordedStep, topic="shear_and_moment"):
    """The equilibrium of the part to `keep`. It is `alone` if the beam has one region."""

    start: Expr
    end: Expr
    keep: Side
    alone: bool
    loads: Sequence[VaryingLoad]
    picture: Figure
    shear: Line | None
    moment: Line | None


class WalkStep(RecordedStep, topic="shear_and_moment", role=StepRole.HEADING):
    """A field from the left end to the right. `closure` takes it past the right end, and back to zero."""

    field: Field
    intensities: Sequence[Line]
    areas: Sequence[Line]
    lines: Sequence[Line]
    jumps: bool
    peaks: int
    closure: Line | None


class ZeroByProportionStep(RecordedStep, topic="shear_and_moment"):
    """The shear is zero a `distance` past `start`."""

    start: Expr
    end: Expr
    distance: Line
    place: Line | None


class ByAreasStep(RecordedStep, topic="shear_and_moment"):
    """A field at any x of one region, from its value at the start."""

    field: Field
    start: Expr
    end: Expr
    result: Line


class WalkedToStep(RecordedStep, topic="shear_and_moment", role=StepRole.LEAD_IN):
    field: Field


class ReadRegionStep(RecordedStep, topic="shear_and_moment", role=StepRole.LEAD_IN):
    field: Field
    at: Expr
    side: Side | None
    source: Line
