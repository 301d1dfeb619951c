"""The steps of a large-deflection solution."""

from collections.abc import Sequence

from sympy import Expr

from ...model.beam import Support
from ...model.quantities import Quantity
from ...steps.notation import Amount, Line, Node
from ...steps.pictures import Figure
from ...steps.step import Facts, RecordedStep, StepRole
from ...working.structure import Reaction


class ForceOnStretch(Facts):
    start: Expr
    end: Expr
    force: Node
    rigidity: Amount


class MomentJump(Facts):
    at: Expr
    size: Node


class BentPoint(Facts):
    at: Expr
    along: Amount
    across: Amount
    deflection: Amount
    slope: Amount


class LoadMoment(Facts):
    start: Expr
    end: Expr
    moment: Amount


class ElasticaEquationsStep(RecordedStep, topic="large_deflection", role=StepRole.HEADING):
    """`picture` is the free body before it bends, and `bent` after."""

    picture: Figure
    bent: Figure
    forces: Sequence[ForceOnStretch]
    anchor: Support
    first: Node
    last: Node
    jumps: Sequence[MomentJump]
    balance: Line


class ElasticaSolvedStep(RecordedStep, topic="large_deflection", role=StepRole.HEADING):
    """`free` are the ends with no moment, and `turned` those with a couple. A simple case has a load `parameter`."""

    free: Sequence[Expr]
    turned: Sequence[Expr]
    parameter: Line | None
    pieces: int
    order: int
    load_steps: int
    power: int
    reactions: Sequence[Line]
    points: Sequence[BentPoint]


class ShapeResult(Facts):
    """With no `result`, there is no such point. `at` and `place` are where a greatest value occurs.

    `worked` leads up to a result that is not read straight from the shape.
    """

    quantity: Quantity
    result: Line | None
    at: Expr | None
    place: Line | None
    worked: Line | None = None


class ElasticaResultsStep(RecordedStep, topic="large_deflection"):
    results: Sequence[ShapeResult]


class ElasticaCheckStep(RecordedStep, topic="large_deflection"):
    """`shortening` is set where a lever arm is the length less that."""

    about: Expr
    shortening: Amount | None
    spread: Sequence[LoadMoment]
    reaction: Reaction
    loads: Line
    held: Line
