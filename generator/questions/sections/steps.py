"""The steps that rest on the section."""

from collections.abc import Sequence

from sympy import Expr

from ...model.quantities import Quantity
from ...steps.notation import Amount, Line, UnitName
from ...steps.pictures import Figure
from ...steps.step import RecordedStep, StepRole


class SectionStep(RecordedStep, topic="sections", role=StepRole.HEADING):
    shape: str
    stretches: Sequence[tuple[Expr, Expr]]
    first: bool
    picture: Figure
    area: Sequence[Line]
    centroid: Sequence[Line]
    inertia: Sequence[Line]
    designed: bool


class RigidityStep(RecordedStep, topic="sections"):
    stepped: bool
    named: bool
    moduli: Sequence[Line]
    lines: Sequence[Line]
    headed: bool


class OwnWeightStep(RecordedStep, topic="sections"):
    by_mass: bool
    lines: Sequence[Line]


class SpreadTotalStep(RecordedStep, topic="sections"):
    start: Expr
    end: Expr
    intensity: Line


class StressStep(RecordedStep, topic="sections"):
    lines: Sequence[Line]
    sign: int | None
    lopsided: bool
    span: tuple[Expr, Expr] | None
    first: bool
    units: Sequence[UnitName]
    factor: Amount | None


class RadiusStep(RecordedStep, topic="values"):
    result: Line
    direction: str | None
    straight: bool


class SectionModulusStep(RecordedStep, topic="sections"):
    result: Line
    lopsided: bool


class UnsymmetricStep(RecordedStep, topic="sections"):
    pass


class ListedWeightStep(RecordedStep, topic="sections"):
    lines: Sequence[Line]


class BothMomentsStep(RecordedStep, topic="stresses"):
    quantity: Quantity


class GreaterStressStep(RecordedStep, topic="stresses"):
    quantity: Quantity
    result: Line
    place: Line
