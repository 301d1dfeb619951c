"""The steps that every method shares: the question, the section, the answers and the checks."""

from collections.abc import Sequence

from sympy import Expr

from ..methods.steps import ValueStep
from ..model.quantities import Field, Quantity, Side
from ..steps.notation import Amount, Line, Node
from ..steps.pictures import Figure
from ..steps.step import Facts, RecordedStep, StepRole
from .answer import Answer, LimitVerdict


class QuestionStep(RecordedStep, topic="question"):
    """`stiffness` and `section` say whether the question needs them. `sought` is "least" or "greatest".

    That is what `solve_for` seeks, where the beam itself shows which.
    """

    picture: Figure
    inner: Sequence[Expr]
    source_given: Sequence[Line]
    stiffness: bool
    section: bool
    sought: str | None


class ConventionsStep(RecordedStep, topic="question", role=StepRole.HEADING):
    method: str
    bending: bool
    conversions: Sequence[Line]
    numbers_because: str | None
    uses_x: bool
    signs: Sequence[Field]


class TheoryStep(RecordedStep, topic="theory", role=StepRole.HEADING):
    method: str


class AskingStep(RecordedStep, topic="values", role=StepRole.HEADING):
    quantities: Sequence[Quantity]


class EquationStep(RecordedStep, topic="values"):
    field: Field
    sources: Sequence[Line]
    mirrored: bool
    numbers: bool
    lines: Sequence[Line]


class DivideStep(ValueStep):
    """The value itself, from its product with the stiffness."""


class RepeatStep(ValueStep):
    """A value that was worked out earlier."""


class AnswersStep(RecordedStep, topic="closing", role=StepRole.HEADING):
    answers: Sequence[Answer]
    verdicts: Sequence[LimitVerdict]


class CheckStep(RecordedStep, topic="closing", role=StepRole.HEADING):
    """One that is not `telling` is printed only in full."""

    telling: bool = True


class EquilibriumCheckStep(RecordedStep, topic="closing"):
    about: Expr
    forces: Line
    moments: Line
    telling: bool


class SlopeCheckStep(RecordedStep, topic="closing"):
    steepest: Amount
    small: bool
    limit: float


class ElasticaMomentStep(RecordedStep, topic="large_deflection"):
    at: Expr | None
    side: Side | None
    place: Line | None
    moment: Line


class TheoryComparison(Facts):
    """`excess` is the percentage by which small-deflection theory overstates the size. `formula` gives its value."""

    exact: Answer
    small: Answer
    formula: Node | None
    excess: float | None


class ElasticaComparedStep(RecordedStep, topic="large_deflection", role=StepRole.HEADING):
    rows: Sequence[TheoryComparison]
    picture: Figure


class DiagramValuesStep(RecordedStep, topic="values", role=StepRole.HEADING):
    pass
