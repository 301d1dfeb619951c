"""Shear, moment, slope and deflection diagrams, with their key values."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from sympy import Expr, Rational, S

from ..mechanics.curves import Curve, Piece
from ..mechanics.extremes import Survey, shape_of, symbols_of
from ..mechanics.landmarks import FloatPiece as FloatTrace
from ..mechanics.landmarks import Landmark, greatest, sign_changes
from ..mechanics.numeric import approximation, evaluate
from ..model.beam import X
from ..model.quantities import FIELD_DIMENSIONS, Field, Form
from ..model.units import LENGTH, NO_UNIT, NUMBER, named_unit
from ..steps.notation import Amount, Node, UnitName, line, minus
from ..steps.pictures import Note, Plot, Point, Trace
from ..working.results import KINEMATIC, answer_unit, field_name, scaled, scaled_dimension
from ..working.structure import Structure
from .answer import Answer

NEAR = 0.04
POINTS_ALONG_BEAM = 72
LONGEST_LABEL = 14
MOST_SYMBOLS_IN_LABEL = 5
# Up to this denominator, a share of the length is written as a fraction.
SIMPLEST_SHARE = 24
MOST_UNASKED_ZEROS = 2
# With more places than this on a diagram, they are given only where there is room.
MOST_PLACES = 4
MILLIRADIAN = named_unit("mrad", Rational(1, 1000))


def outline(traces: Sequence[FloatTrace], length: float) -> tuple[Point, ...]:
    points = []
    for trace in traces:
        count = 1 if trace.straight else max(8, round(POINTS_ALONG_BEAM * trace.length / length))
        shares = sorted({*(n / count for n in range(count + 1)), *trace.turns()})
        points += [(trace.x(t) / length, trace.value(t)) for t in shares]
    return tuple(points)


def plot(
    work: Structure, field: Field, curve: Curve, answers: Sequence[Answer] = (), place_peaks: bool = False
) -> Plot:
    survey = Survey(resolved_pieces(work, curve), work.algebra, work.symbols.sampler)
    length = float(evaluate(work.length, work.symbols.typical))
    name, unit, factor = _axis(work, field, survey)
    peak = greatest(survey.marks)
    notes = []
    for mark in _labelled(survey):
        if mark.value and (label := _label(work, survey, mark, factor) or _name(work, field, curve, mark)):
            lean = {None: 0, "left": -1, "right": 1}[mark.side]
            rank = 2 if mark is peak else 1 if mark in survey.marks else 0
            notes.append(Note(survey.traces[mark.index_of_piece].x(mark.t) / length, mark.value, label, rank, lean))
    asked = [note for answer in answers if answer.quantity.field == field and (note := _asked(work, answer, factor))]
    # A value close beside one that was asked for would seem to contradict it.
    notes = [note for note in notes if note.lean or all(abs(note.x - other.x) > NEAR for other in asked)]
    notes += {note.x: note for note in asked if all(note.x != other.x for other in notes)}.values()
    places = [mark for mark in survey.marks if place_peaks and mark.value and mark.inside]
    zeros = [mark for mark in sign_changes(survey.traces) if mark.inside] if field != Field.DEFLECTION else []
    wanted = field != Field.MOMENT or any(question.form == Form.CONTRAFLEXURE for question in work.questions)
    # All or none: a few among many would be read as the places of the peaks.
    places += zeros if wanted or len(zeros) <= MOST_UNASKED_ZEROS else []
    notes += _places(work, survey, [mark for mark in places if mark.inside], length)
    style = work.problem.style
    downward = (
        style.moment_diagram == "tension-side"
        if field == Field.MOMENT
        else field == Field.DEFLECTION and work.sense < 0
    )
    return Plot(name, (Trace(outline(survey.traces, length)),), tuple(notes), unit=unit, downward=downward)


def _places(work: Structure, survey: Survey, marks: Sequence[Landmark], length: float) -> list[Note]:
    """The x of each mark that has no letter, unless it moves with the symbols."""
    notes, span = [], work.symbols.resolved(work.length)
    for mark in marks if survey.shape else ():
        share = survey.traces[mark.index_of_piece].x(mark.t) / length
        simple = Fraction(share).limit_denominator(SIMPLEST_SHARE)
        exact = abs(simple - share) < 1e-10
        at = span * (Rational(simple.numerator, simple.denominator) if exact else approximation(share))
        if all(abs(work.share(point) - share) > 1e-9 for point in work.letters):
            label = line(X, Amount(at, LENGTH, final=True, decimal=not exact))
            notes.append(Note(share, 0.0, label, rank=2 if len(marks) <= MOST_PLACES else 0, guide=True))
    return notes


def _asked(work: Structure, answer: Answer, factor: Expr) -> Note | None:
    quantity = answer.quantity
    at = answer.at.formula if answer.at else quantity.at if quantity.form == Form.VALUE else None
    if at is None or answer.formula is None or answer.value == 0 or quantity.side:
        return None
    carried = work.symbols.resolved(
        work.tidy(answer.formula * work.stiffness) if quantity.field in KINEMATIC else answer.formula
    )
    value = work.tidy(carried * factor)
    long = value.free_symbols and value.count_ops() > LONGEST_LABEL
    label = answer.lines[0].sides[0] if long else Amount(value, NUMBER, NO_UNIT, final=True)
    return Note(work.share(at), float(evaluate(carried, work.symbols.typical)), label, rank=2)


def schematic(work: Structure, curves: Mapping[Field, Curve]) -> bool:
    """Whether the diagrams' shapes depend on symbols that have no values."""
    return any(shape_of(resolved_pieces(work, curve), work.algebra) is None for curve in curves.values())


def resolved_pieces(work: Structure, curve: Curve) -> Sequence[Piece]:
    if symbols_of(curve.pieces).isdisjoint(work.symbols.values):
        return curve.pieces
    return [piece.substituted(work.symbols.values, work.algebra) for piece in curve.pieces]


def _axis(work: Structure, field: Field, survey: Survey) -> tuple[Node, Node | None, Expr]:
    """A plot's name and unit, and the factor that takes the working's values to its labels."""
    units, name = work.problem.units, field_name(work, field)
    stiffness = work.symbols.resolved(work.stiffness) if field in KINEMATIC else S.One
    if survey.shape is None or survey.shape.height != 1 or survey.shape.length != 1:
        return name, None, 1 / stiffness
    if not stiffness.is_number:
        return scaled(work, field, name), UnitName(units.of(scaled_dimension(field))) if units.named else None, S.One
    working = units.of(FIELD_DIMENSIONS[field])
    unit = answer_unit(work, field) or working
    if field == Field.SLOPE and units.slope is None and max(abs(mark.value) for mark in survey.marks) < 0.1 * stiffness:
        unit = MILLIRADIAN
    return name, UnitName(unit) if unit.factors else None, working.size / unit.size / stiffness


def _labelled(survey: Survey) -> list[Landmark]:
    """The landmarks and the other key points. A level stretch is labelled once."""
    marks = list(survey.marks)
    taken = {(mark.index_of_piece, mark.t) for mark in marks}
    scale = max(abs(mark.value) for mark in marks)
    for index, trace in enumerate(survey.traces[:-1]):
        if (index, 1.0) not in taken and abs(trace.value(1)) > 1e-9 * scale:
            marks.append(Landmark(index, 1.0, trace.value(1), "corner"))
    marks.sort(key=lambda mark: mark.index_of_piece + mark.t)
    return [
        mark
        for before, mark in zip([None, *marks], marks, strict=False)
        if before is None or abs(before.value - mark.value) > 1e-9 * scale
    ]


def _name(work: Structure, field: Field, curve: Curve, mark: Landmark) -> Node | None:
    """What stands for a value whose formula is too long for a label."""
    if mark.inside:
        return None
    piece = curve.pieces[mark.index_of_piece]
    at = piece.end if mark.t else piece.start
    if field != Field.SHEAR:
        return field_name(work, field, at)
    reaction = next((r.name for r in work.reactions if r.at == at and not r.is_moment), None)
    loaded = work.applied(Field.SHEAR, at)
    if reaction and mark.reason == "end" and not loaded:
        return minus(reaction) if mark.t else reaction
    return field_name(work, field, at, mark.side)


def _label(work: Structure, survey: Survey, mark: Landmark, factor: Expr) -> Node | None:
    too_long = len(symbols_of([survey.pieces[mark.index_of_piece]])) > MOST_SYMBOLS_IN_LABEL
    spot = None if too_long else survey.rough(mark)
    if spot is None:
        return None
    value = survey.value(spot) * factor
    if mark.inside and value.free_symbols and survey.shape:
        exact = survey.value(survey.exactly(mark)) * factor
        value = exact if exact.as_coeff_Mul()[1] == value.as_coeff_Mul()[1] else value
    if value.free_symbols and (value := work.tidy(value)).count_ops() > LONGEST_LABEL:
        return None
    return Amount(value, NUMBER, NO_UNIT, final=True)
