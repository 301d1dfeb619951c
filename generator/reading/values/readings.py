"""Choosing among the readings of a formula such as `2/3L` or `w0/L x`, by its dimensions.

A reading is unsound if its dimensions clash, if it divides by x, or if it makes a symbol something like 1/length.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from ...model.units import NUMBER, Dimension
from ..expressions.dimensions import STIFFNESSES, DimensionFinder, DimensionSolver, Powers, combined, powers_of
from ..expressions.evaluation import EvaluationError
from ..expressions.formula_text import formula_text
from ..expressions.parser import other_readings
from ..expressions.syntax_tree import Formula, PowerNode, ProductNode, names_in, walk
from ..faults import AlreadyReported, quoted
from ..schema.key_types import RawValue
from .dimension_check import is_reciprocal, usual_dimension
from .value_table import ValueTable


def choose_readings(values: ValueTable, wanted: Sequence[tuple[RawValue, Powers]], implied: Iterable[str]) -> None:
    """Changes the table's formulas, so it comes before any is evaluated. The usual reading stays while it is sound."""
    if not any(formula.joints for formula in values.formulas.values()):
        return
    solver = DimensionSolver()
    solver.admit({name: -1, **powers_of(STIFFNESSES[name])} for name in implied)
    pairs = [(raw, powers) for raw, powers in wanted if raw in values.formulas]
    for raw, powers in sorted(pairs, key=lambda pair: bool(values.formulas[pair[0]].joints)):
        with suppress(EvaluationError, AlreadyReported):
            if values.formulas[raw].joints:
                values.formulas[raw] = _chosen(raw, powers, solver, values)
            solver.admit(_constraints(values.formulas[raw], powers, values))


def _constraints(formula: Formula, wanted: Powers, values: ValueTable, x_is_number: bool = False) -> list[Powers]:
    finder = DimensionFinder(lambda name: {} if x_is_number else values.dimension_of(name), values.evaluator.exponent)
    powers = finder.of(formula.tree)
    return [] if powers is None else [*finder.constraints, combined((powers, 1), (wanted, -1))]


def _chosen(raw: RawValue, wanted: Powers, solver: DimensionSolver, values: ValueTable) -> Formula:
    usual = values.formulas[raw]
    readings = [usual, *other_readings(usual)]
    scores = [_oddity(reading, wanted, solver, values) for reading in readings]
    sound = sorted(((score, index) for index, score in enumerate(scores) if score is not None))
    # A reading that makes a symbol something unusual is no better. The check of dimensions will speak of this one.
    if not sound or (scores[0] is None and sound[0][0] and not _divides_by_x(usual)):
        return usual
    chosen = 0 if scores[0] is not None else sound[0][1]
    # Where dimensions cannot tell, `P/2n` is read as in any book; but `1/2n` is as often meant the other way.
    least = (scores[chosen] or 0) + (chosen > 0 or usual.has_coefficient)
    if rivals := [index for score, index in sound if index != chosen and score < least]:
        ours, other = (quoted(formula_text(readings[index].tree)) for index in (chosen, rivals[0]))
        values.faults.warn(raw.place, f"{quoted(raw.text)} is read as {ours}; write that, or else {other}")
    return readings[chosen]


def _oddity(formula: Formula, wanted: Powers, known: DimensionSolver, values: ValueTable) -> int | None:
    """How many symbols it gives a dimension that is unusual for their letter; None if it is unsound."""
    solver = replace(known)
    if _divides_by_x(formula):
        return None
    if not solver.admit(_constraints(formula, wanted, values)):
        counts_in_units = "x" in formula.names and formula.units
        return 0 if counts_in_units and solver.admit(_constraints(formula, wanted, values, True)) else None
    names = sorted(name for name in formula.names if values.is_symbol(name) and not known.dimension({name: 1}))
    for name in sorted(names, key=lambda name: usual_dimension(name) is None):
        solver.suppose({name: 1}, usual_dimension(name) or NUMBER)
    found: dict[str, Dimension] = {name: solver.dimension({name: 1}) or NUMBER for name in names}
    if any(is_reciprocal(found[name]) for name in names if usual_dimension(name) or "x" not in formula.names):
        return None
    return sum(usual_dimension(name) not in (None, found[name]) for name in names)


def _divides_by_x(formula: Formula) -> bool:
    below = (
        part for node in walk(formula.tree) if isinstance(node, ProductNode) for part, power in node.parts if power < 0
    )
    bases = (part.base if isinstance(part, PowerNode) else part for part in below)
    return any(names_in(base) == {"x"} and len(list(walk(base))) == 1 for base in bases)
