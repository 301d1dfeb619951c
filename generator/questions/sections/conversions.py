"""The data that must be converted before the working starts."""

from collections.abc import Sequence
from itertools import chain

from sympy import Expr

from ...model.beam import key_positions
from ...model.units import LENGTH, RIGIDITY, Dimension
from ...steps.notation import Amount, Line, line
from ...working.structure import Structure


def conversions(work: Structure, in_symbols: bool) -> list[Line]:
    """The data that the file gives in units other than the working ones."""
    problem, beam = work.problem, work.beam
    data: list[tuple[Expr | None, Dimension]] = [(at, LENGTH) for at in key_positions(beam)]
    data += chain(*(load.data for load in beam.loads), *(support.data for support in beam.supports))
    data += [(segment.rigidity, RIGIDITY) for segment in beam.segments if segment.modulus is None]
    sized = [size for segment in beam.segments if segment.section for size in segment.section.sizes.values()]
    named = [(value, problem.dimensions[name], [name]) for name, value in problem.given.items() if name not in sized]
    unnamed = [
        (value, dimension, [work.stiffness] * (dimension == RIGIDITY and not work.curvature.stepped))
        for value, dimension in data
    ]
    lines: dict[tuple[Expr, Dimension], Line] = {}
    entries: list[tuple[Expr | None, Dimension, Sequence[Expr]]] = [*named * in_symbols, *unnamed]
    for value, dimension, label in entries:
        if value is None or value == 0 or not value.is_number:
            continue
        typed = work.as_typed(abs(value), dimension)
        if typed.unit and typed.unit.factors != problem.units.of(dimension).factors:
            lines.setdefault((abs(value), dimension), line(*label, typed, Amount(abs(value), dimension)))
    return list(lines.values())
