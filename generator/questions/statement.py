"""The start of a sheet: the question, and the conventions of the working."""

from sympy import Expr, S

from ..model.beam import Couple, DistributedLoad, PointLoad, key_positions
from ..model.units import FORCE, INTENSITY, LENGTH, MOMENT, RIGIDITY, Dimension
from ..steps.notation import Amount, Line, line
from ..working import beam_figures
from ..working.term_notation import as_typed
from ..working.working import Working


def state_question(work: Working, in_numbers: bool) -> None:
    """`in_numbers` says that the given values have already been put into the beam."""
    problem = work.problem
    given = [line(name, as_typed(work, value, problem.dimensions[name])) for name, value in problem.given.items()]
    asks_symbol = any(quantity.symbol for quantity in problem.find)
    work.record(
        "question",
        picture=beam_figures.loaded_beam(work),
        inner=sorted(work.letters.keys() - {S.Zero, work.length}, key=work.share),
        source_given=given if problem.statement or asks_symbol or not in_numbers else [],
    )


def state_conventions(work: Working, method: str, bending: bool, numbers_because: str | None) -> None:
    work.record(
        "conventions",
        method=method,
        bending=bending,
        conversions=_conversions(work, in_symbols=numbers_because is None),
        numbers_because=numbers_because,
    )
    if work.problem.style.theory:
        work.record("theory", method=method)


def _conversions(work: Working, in_symbols: bool) -> list[Line]:
    """The data that the file gives in units other than the working ones."""
    problem, beam = work.problem, work.beam
    data: list[tuple[Expr | None, Dimension]] = [(at, LENGTH) for at in key_positions(beam)]
    for load in beam.loads:
        if isinstance(load, DistributedLoad):
            data += [(load.first, INTENSITY), (load.last, INTENSITY), (load.total, FORCE)]
        elif isinstance(load, PointLoad | Couple):
            data.append((load.value, FORCE if isinstance(load, PointLoad) else MOMENT))
    for support in beam.supports:
        data += [(support.settlement, LENGTH), (support.stiffness, INTENSITY), (support.rotational_stiffness, MOMENT)]
    data += [(segment.rigidity, RIGIDITY) for segment in beam.segments if segment.modulus is None]
    sized = [size for segment in beam.segments if segment.section for size in segment.section.sizes.values()]
    named = [(value, problem.dimensions[name], [name]) for name, value in problem.given.items() if name not in sized]
    unnamed = [
        (value, dimension, [work.stiffness] * (dimension == RIGIDITY and not work.stepped)) for value, dimension in data
    ]
    lines: dict[tuple[Expr, Dimension], Line] = {}
    for value, dimension, label in (*named * in_symbols, *unnamed):
        if value is None or value == 0 or not value.is_number:
            continue
        typed = as_typed(work, abs(value), dimension)
        if typed.unit and typed.unit.factors != problem.units.of(dimension).factors:
            lines.setdefault((abs(value), dimension), line(*label, typed, Amount(abs(value), dimension)))
    return list(lines.values())
