"""The greatest value of a field, and its position."""

from dataclasses import replace

from sympy import Expr, S

from ...mechanics.extremes import CriticalPoint, DependsOnSizes
from ...methods.solvers import CurveSolver, PointValue
from ...model.quantities import ACTIONS, FIELD_DIMENSIONS, Field, Form, Quantity
from ...steps.notation import Amount, Name, line
from ...working.results import KINEMATIC, field_name
from ...working.structure import Structure
from ..answer import Answer
from ..point_values import PointValues
from ..sections.greatest_stress import greatest_stress
from .curve_search import CurveSearch, position_answer, undecided
from .steps import NoPeakStep, PeakStep

# A sheet may find both, and a symbol has one meaning.
TAGS: dict[str | None, str] = {"sagging": "sag", "hogging": "hog"}


def sign_sought(work: Structure, quantity: Quantity) -> int:
    return {"sagging": 1, "hogging": -1, "upward": work.sense, "downward": -work.sense}.get(quantity.sense or "", 0)


def field_searched(quantity: Quantity) -> Field:
    """A stress is greatest where its action is."""
    assert quantity.field is not None
    return ACTIONS.get(quantity.field, quantity.field)


class Maxima:
    """Each search is shown once, however many questions rest on it."""

    def __init__(self, solver: CurveSolver, values: PointValues) -> None:
        self.solver, self.work, self.values = solver, solver.work, values
        self._found: dict[Quantity, tuple[CriticalPoint, Expr]] = {}

    def greatest(self, quantity: Quantity, final: bool = True) -> Answer:
        assert quantity.field is not None
        if quantity.field in ACTIONS:
            return greatest_stress(self.work, quantity, lambda moment: self.greatest(moment, final=False), final)
        work, field, again = self.work, quantity.field, quantity in self._found
        name = Name(field_name(work, field).letter, tag=TAGS.get(quantity.sense, "max"))
        until, equals = None, list[Amount]()
        if again:
            spot, carried = self._found[quantity]
            reading = PointValue(carried, ())
        else:
            search, sign = CurveSearch(self.solver, field, quantity.stretch), sign_sought(work, quantity)
            try:
                winner = search.survey.greatest(sign)
            except DependsOnSizes as depends:
                return undecided(work, quantity, depends)
            if winner is None:
                work.record(NoPeakStep(quantity=quantity))
                return Answer(quantity, FIELD_DIMENSIONS[field], S.Zero, S.Zero, lines=(line(name, 0),))
            spot, reading = search.show_greatest(quantity, winner, sign, self.values)
            self._found[quantity] = spot, reading.value
            until, equals = search.equals_of(winner)
        answer = self.values.final(quantity, field, name, spot.at, reading, boxed=final)
        at = position_answer(work, quantity, spot)
        if again and not final:
            return replace(answer, exact=spot.exact, at=at)
        self.values.record(
            PeakStep(
                quantity=quantity,
                again=again,
                until=until,
                equals=equals,
                result=answer.lines[0],
                place=at.lines[0],
                at=spot.at if spot.at in work.letters else None,
                side=spot.mark.side,
                direction=answer.direction if final else None,
                divide=field in KINEMATIC,
                located=any(
                    q.form == Form.MAX_POSITION and replace(q, form=Form.MAX) == quantity for q in work.problem.find
                ),
            )
        )
        return replace(answer, exact=spot.exact, at=at)
