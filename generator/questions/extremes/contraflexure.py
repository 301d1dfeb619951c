"""The points at which the bending moment, or the shear force, changes sign."""

from dataclasses import replace
from itertools import groupby

from ...mechanics.extremes import DependsOnSizes
from ...methods.solvers import CurveSolver
from ...model.quantities import CROSSINGS, Field, Quantity
from ...model.units import LENGTH
from ..answer import Answer
from .curve_search import CurveSearch, is_linear, position_answer, undecided
from .steps import ContraflexureStep, ShearZerosStep, ShearZeroStep, ZeroShearStep, ZerosStep, ZeroStep

STEPS: dict[Field, tuple[type[ContraflexureStep], type[ZeroStep], type[ZerosStep]]] = {
    Field.MOMENT: (ContraflexureStep, ZeroStep, ZerosStep),
    Field.SHEAR: (ZeroShearStep, ShearZeroStep, ShearZerosStep),
}


def crossings_of(solver: CurveSolver, quantity: Quantity) -> Answer:
    field = CROSSINGS[quantity.form]
    work, search = solver.work, CurveSearch(solver, field, quantity.stretch)
    opening, each, closing = STEPS[field]
    try:
        spots = search.survey.sign_changes()
    except DependsOnSizes as depends:
        return undecided(work, quantity, depends)
    spots = [spot if spot.mark.inside else replace(spot, at=search.pieces[spot.index].end) for spot in spots]
    work.record(
        opening(
            count=len(spots),
            constants=[
                line
                for index in dict.fromkeys(s.index for s in spots if s.mark.inside)
                for line in search.constants(index)
            ],
        )
    )
    for (index, inside), grouped in groupby(spots, lambda spot: (spot.index, spot.mark.inside)):
        group, piece = list(grouped), search.pieces[index]
        if field == Field.SHEAR and inside and all(solver.found_at(field, s.at) is not None for s in group):
            continue
        work.record(
            each(
                start=piece.start,
                end=piece.end,
                source=search.source(index) if inside else None,
                equation=search.set_to_zero(search.terms(index)) if inside else None,
                roots=[search.root(spot) for spot in group if inside],
                linear=is_linear(search.terms(index)),
                jump=group[0].mark.reason == "jump",
                exact=all(spot.exact for spot in group),
            )
        )
    found = [position_answer(work, quantity, spot) for spot in spots]
    if not found:
        return Answer(quantity, LENGTH)
    work.record(closing(lines=[replace(answer.lines[0], boxed=True) for answer in found]))
    return replace(found[0], parts=tuple(found))
