"""The steps that several methods share: solving equations, and arriving at a value."""

from collections.abc import Sequence

from sympy import Expr

from ..model.quantities import Field
from ..steps.notation import Line, Name, Operand
from ..steps.step import RecordedStep


class BackSubstituteStep(RecordedStep, topic="equations"):
    source: Line
    used: Sequence[Name]
    result: Line


class EliminateStep(RecordedStep, topic="equations"):
    name: Name
    source: Line
    source_pivot: Line
    factor: Operand
    once: bool
    add: bool
    result: Line


class SimultaneousStep(RecordedStep, topic="equations"):
    sources: Sequence[Line]
    results: Sequence[Line]


class ValueStep(RecordedStep, topic="values"):
    result: Line
    field: Field | None
    at: Expr
    direction: str | None = None


class ClearStep(RecordedStep, topic="equations"):
    """An equation with the values `used` put in, multiplied by `times` and divided by `over`."""

    source: Line
    used: Sequence[Name]
    times: Expr
    over: Expr
    result: Line


class RearrangeStep(RecordedStep, topic="equations"):
    source: Line
    result: Line


class SubstituteStep(RecordedStep, topic="equations"):
    name: Name
    source: Line
    source_pivot: Line
    result: Line
