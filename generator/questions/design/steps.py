"""The steps that check limits, and that find the value which just reaches one."""

from collections.abc import Sequence

from sympy import Symbol

from ...model.quantities import Quantity
from ...steps.notation import Amount, Line, UnitName
from ...steps.step import RecordedStep, StepRole


class LimitsStep(RecordedStep, topic="design", role=StepRole.HEADING):
    """`designed` limits are met by the value that was found for them, so a sheet has nothing to say."""

    designed: bool


class LimitStep(RecordedStep, topic="design"):
    quantity: Quantity
    met: bool | None
    lines: Sequence[Line]
    designed: bool


class DesignStep(RecordedStep, topic="design", role=StepRole.HEADING):
    unknown: Symbol
    count: int


class RequirementStep(RecordedStep, topic="design"):
    """Its lines are those of `Stages`. It is `headed` if the limited quantity has just been worked out.

    Where the root is numerical and other symbols have `cancelled`, there are no `trials`.
    """

    quantity: Quantity
    unknown: Symbol
    count: int
    reached: bool
    equated: Sequence[Line]
    rigidity: list[Line]
    inertia: list[Line]
    solved: list[Line]
    trials: Sequence[list[Amount]]
    roots: list[Line]
    headed: bool
    route: str
    allowance: Line | None
    allowed: Sequence[Line]
    units: Sequence[UnitName]
    factor: Amount | None
    cancelled: Sequence[Symbol]


class GoverningStep(RecordedStep, topic="design"):
    """`alike` says that another limit is on the same field, so that the field's name is not enough.

    `reached` has the governing quantity and its place, if the question asks for that too.
    """

    quantity: Quantity
    count: int
    result: Line
    bound: str | None
    safe: Amount | None
    rigidity: Line | None
    unknown: Symbol
    reached: Sequence[Line]
    alike: bool
