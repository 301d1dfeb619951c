"""The steps that check limits, and that find the value which just reaches one."""

from collections.abc import Sequence

from sympy import Symbol

from ...model.quantities import Quantity
from ...steps.notation import Amount, Line
from ...steps.step import RecordedStep, StepRole


class LimitsStep(RecordedStep, topic="design", role=StepRole.HEADING):
    pass


class LimitStep(RecordedStep, topic="design"):
    quantity: Quantity
    met: bool | None
    lines: Sequence[Line]


class DesignStep(RecordedStep, topic="design", role=StepRole.HEADING):
    unknown: Symbol
    count: int


class RequirementStep(RecordedStep, topic="design"):
    quantity: Quantity
    unknown: Symbol
    count: int
    reached: bool
    equated: Sequence[Line]
    rigidity: Sequence[Line]
    inertia: Sequence[Line]
    solved: Sequence[Line]
    trials: Sequence[Sequence[Amount]]
    roots: Sequence[Line]


class GoverningStep(RecordedStep, topic="design"):
    quantity: Quantity
    count: int
    result: Line
    bound: str | None
    safe: Amount | None
    rigidity: Line | None
