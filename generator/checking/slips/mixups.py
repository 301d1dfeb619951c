"""The right answer to another question: a load changed, or a neighbouring quantity."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from sympy import Expr

from ...mechanics.curves import Piece
from ...mechanics.numeric import Sample
from ...model.beam import Beam, X
from ...model.quantities import Field, Form, Quantity, Side
from ...questions.extremes.maxima import sign_sought
from ..findings import Hint, Trial
from ..reference_solutions import solved_aside, value_of
from ..verdicts.formula_comparison import Values
from ..verdicts.sample_points import value_at
from ..verdicts.tied_maxima import field_pieces, maxima_of
from .value_slips import POSITIONS, is_claim, matches

# Among more loads or points than this, one would fit by chance.
MOST_TRIED = 12


def changed_load(trial: Trial) -> Iterator[Hint]:
    beam = trial.numbers.work.beam
    loads = beam.loads if len(beam.loads) <= MOST_TRIED else ()
    if beam.density is not None and _gives_claim(trial, replace(beam, density=None)):
        yield Hint("weightless")
    for reverse in (False, True) if len(loads) > 1 or beam.density is not None else ():
        changed = [(*loads[:n], *[load.reversed()] * reverse, *loads[n + 1 :]) for n, load in enumerate(loads)]
        fitting = [
            load for load, new in zip(loads, changed, strict=True) if _gives_claim(trial, replace(beam, loads=new))
        ]
        if fitting:
            yield Hint("changed_load", {"loads": fitting, "reverse": reverse})


def _gives_claim(trial: Trial, beam: Beam) -> bool:
    quantity = trial.answer.quantity
    worked = solved_aside(trial.numbers.work.problem, quantity, beam)
    value = value_of(worked.work, worked.answers[quantity.text]) if worked else None
    return value is not None and not value.is_infinite and is_claim(trial, value)


def neighbour(trial: Trial) -> Iterator[Hint]:
    quantity, numbers = trial.answer.quantity, trial.numbers
    if quantity.form in POSITIONS:
        if is_claim(trial, numbers.work.length - numbers.truth):
            yield Hint("other_end")
        return
    for other, values in _neighbours(trial):
        if other != quantity and matches(trial, values):
            yield Hint("neighbour", {"other": other, "asked": quantity})


def _neighbours(trial: Trial) -> Iterator[tuple[Quantity, Values]]:
    """The likeliest first."""
    quantity, numbers = trial.answer.quantity, trial.numbers
    work, field = numbers.work, quantity.field
    if quantity.form in (Form.REACTION, Form.REACTION_MOMENT):
        for reaction in work.reactions[:MOST_TRIED]:
            if reaction.is_moment == (quantity.form == Form.REACTION_MOMENT) and reaction.name in work.known:
                yield replace(quantity, at=reaction.at), numbers.values(work.known[reaction.name])
    if quantity.form not in (Form.VALUE, Form.MAX) or field is None or not (pieces := field_pieces(work, field)):
        return

    def sized(values: Values) -> Values:
        return [abs(value) for value in values] if field == Field.STRESS else values

    points = [quantity.at, work.length / 2, *(work.letters if len(work.letters) <= MOST_TRIED else ())]
    for at in dict.fromkeys(at for at in points if at is not None):
        sides: tuple[Side, Side] = ("left", "right")
        left, right = (sized([_beside(pieces, at, side, sample) for sample in numbers.samples]) for side in sides)
        yield Quantity("", Form.VALUE, field, at, None if left == right else "left"), left
        yield Quantity("", Form.VALUE, field, at, None if left == right else "right"), right
    peak = Quantity("", Form.MAX, field)
    senses = {
        Field.MOMENT: [replace(peak, sense="sagging"), replace(peak, sense="hogging")],
        Field.DEFLECTION: [replace(peak, sense="downward"), replace(peak, sense="upward")],
    }
    for other in (peak, *senses.get(field, ())):
        found = [maxima_of(pieces, sample, sign_sought(work, other), None) for sample in numbers.samples]
        if all(found):
            yield other, sized([first.value for first, *_ in found])


def _beside(pieces: list[Piece], at: Expr, side: Side, sample: Sample) -> Fraction:
    x = value_at(at, sample)
    ends = [value_at(piece.end, sample) for piece in pieces]
    index = sum(end < x or (end == x and side == "right") for end in ends[:-1])
    return value_at(pieces[index].expr, {**sample, X: x})
