"""The points at which the bending moment changes sign."""

from dataclasses import replace
from itertools import groupby

from ...mechanics.extremes import DependsOnSizes
from ...methods.solvers import CurveSolver
from ...model.quantities import Field, Quantity
from ...model.units import LENGTH
from ..answer import Answer
from .curve_search import CurveSearch, position_answer, undecided
from .steps import ContraflexureStep, ZerosStep, ZeroStep


def contraflexure(solver: CurveSolver, quantity: Quantity) -> Answer:
    work, search = solver.work, CurveSearch(solver, Field.MOMENT, quantity.stretch)
    try:
        spots = search.survey.sign_changes()
    except DependsOnSizes as depends:
        return undecided(work, quantity, depends)
    spots = [spot if spot.mark.inside else replace(spot, at=search.pieces[spot.index].end) for spot in spots]
    if spots:
        solver.derived(Field.MOMENT)
    work.record(ContraflexureStep(count=len(spots), constants=search.constants() if spots else []))
    for (index, inside), grouped in groupby(spots, lambda spot: (spot.index, spot.mark.inside)):
        group, piece = list(grouped), search.pieces[index]
        work.record(
            ZeroStep(
                start=piece.start,
                end=piece.end,
                source=search.source(index),
                equation=search.set_to_zero(search.terms(index)) if inside else None,
                roots=[search.root(spot) for spot in group if inside],
                jump=group[0].mark.reason == "jump",
                exact=all(spot.exact for spot in group),
            )
        )
    found = [position_answer(work, quantity, spot) for spot in spots]
    if not found:
        return Answer(quantity, LENGTH)
    work.record(ZerosStep(lines=[replace(answer.lines[0], boxed=True) for answer in found]))
    return replace(found[0], parts=tuple(found))
