"""The data that must be converted before the working starts."""

from collections.abc import Iterator
from itertools import chain

from sympy import Expr

from ...model.beam import key_positions
from ...model.units import LENGTH, RIGIDITY, SECTION_MODULUS, Dimension, Unit
from ...steps.notation import Amount, Line, line
from ...working.section_units import SectionUnits, is_obvious
from ...working.structure import Structure
from .properties import beam_needs, stiffness_sides


def conversions(work: Structure, in_symbols: bool) -> list[Line]:
    """Those that a reader cannot make at sight. E and I are converted where they are multiplied."""
    lines: dict[tuple[Expr, Dimension], Line] = {}
    for value, wanted in _data(work):
        typed = work.problem.typed_units.get((wanted.dimension, wanted.expr))
        if typed and not is_obvious(typed, _unit(work, wanted)):
            label = [work.stiffness] if wanted.dimension == RIGIDITY and not work.curvature.stepped else []
            label = [value] if in_symbols and value.is_Symbol else label
            lines.setdefault(
                (wanted.expr, wanted.dimension), line(*label, work.as_typed(wanted.expr, wanted.dimension), wanted)
            )
    return list(lines.values())


def _unit(work: Structure, amount: Amount) -> Unit:
    return amount.unit or work.problem.units.of(amount.dimension)


def _data(work: Structure) -> Iterator[tuple[Expr, Amount]]:
    """Each number that the working uses, as the beam holds it and as the working wants it."""
    problem, beam, needs = work.problem, work.beam, beam_needs(work)
    data: list[tuple[Expr | None, Dimension]] = [(at, LENGTH) for at in key_positions(beam)]
    data += chain(*(load.data for load in beam.loads), *(support.data for support in beam.supports))
    for value, dimension in data:
        if value is not None and value.is_number:
            yield value, Amount(abs(value), dimension)
        elif value is not None:
            for name in (name for name in problem.given if value.has(name)):
                yield name, Amount(problem.given[name], problem.dimensions[name])
    for segment in beam.segments:
        rigidity = segment.rigidity.xreplace(problem.given)
        if needs.stiffness and rigidity.is_number:
            yield segment.rigidity, stiffness_sides(work, rigidity)[-1]
        for size in segment.section.sizes.values() if segment.section else ():
            yield size, SectionUnits(work).amount(size.xreplace(problem.given), LENGTH)
        if (modulus := segment.section_modulus) is not None:
            yield modulus, SectionUnits(work).amount(modulus.xreplace(problem.given), SECTION_MODULUS)
