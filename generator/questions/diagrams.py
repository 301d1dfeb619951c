"""The figures that close a sheet: the diagrams that its question is about, and the bent shape."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from sympy import Expr

from ..mechanics.algebra import is_monomial
from ..mechanics.curves import Curve
from ..mechanics.landmarks import FloatPiece, traces_of
from ..mechanics.numeric import evaluate
from ..methods.solvers import CurveSolver
from ..model.problem import Problem
from ..model.quantities import REACTION_FORMS, Field, Form
from ..steps.notation import Amount, Name, line
from ..steps.pictures import BeamPicture, Figure, Label, Note, PlotStack, Sag, Span, Tilt
from ..steps.step import Facts, RecordedStep, StepRole
from ..working import beam_figures
from ..working.results import KINEMATIC, field_name
from ..working.structure import Structure
from .answer import Answer
from .field_plots import LONGEST_LABEL, outline, plot, resolved_pieces, schematic

STATIC = (Field.SHEAR, Field.MOMENT)
PEAKS = (Form.MAX, Form.MAX_POSITION)
# More marks than this would hide the shape.
MOST_MARKS = 6
# With more, diagrams that were not asked for would be a page of values that the sheet has not worked.
MOST_SUPPORTS_DRAWN = 3

Curves = Mapping[Field, Curve]


class ClosingFigure(Facts):
    """The diagrams of some `fields`, over the `bent` shape. Either may be missing."""

    picture: Figure
    fields: Sequence[Field]
    bent: bool


class DiagramsStep(RecordedStep, topic="closing", role=StepRole.HEADING):
    """`levels` has what each level of detail draws, if anything. `picture` and `fields` are those of the fullest."""

    picture: Figure
    fields: Sequence[Field]
    schematic: Callable[[], bool]
    levels: Mapping[str, ClosingFigure]


def requested_fields(problem: Problem) -> set[Field]:
    """Those whose diagrams the question asks for, or the author chose."""
    asked = {quantity.field for quantity in problem.find if quantity.form == Form.DIAGRAM and quantity.field}
    return asked | set(map(Field, problem.style.diagrams or ()))


def drawn_fields(work: Structure, detail: str, bending: bool) -> list[Field]:
    """Those that have a diagram. With `bending`, the sheet finds slopes or deflections."""
    fields = requested_fields(work.problem)
    if work.problem.style.diagrams is None and detail != "brief":
        fields.update(STATIC if detail == "full" or _about_statics(work) else ())
        fields.update(KINEMATIC if detail == "full" and bending else ())
        fields.update(Field.SLOPE for q in work.questions if q.form in PEAKS and q.field == Field.SLOPE)
    return [field for field in (*STATIC, *KINEMATIC) if field in fields]


def _about_statics(work: Structure) -> bool:
    supports = [support.at for support in work.beam.supports]
    if len(supports) > MOST_SUPPORTS_DRAWN and all(
        q.form in REACTION_FORMS or (q.form == Form.VALUE and q.at in supports) for q in work.questions
    ):
        return False
    return any(
        quantity.action.field in STATIC
        or quantity.form in (Form.CONTRAFLEXURE, Form.ZERO_SHEAR, Form.DIAGRAM)
        or (quantity.form == Form.REACTION_MOMENT and work.degree)
        for quantity in work.questions
    )


def show_diagrams(solver: CurveSolver, fields: Sequence[Field], answers: Sequence[Answer]) -> dict[Field, Curve]:
    """Record the closing figure of a sheet that found some `fields`. Return the curves, drawn or not."""
    work, bending = solver.work, any(field in KINEMATIC for field in fields)
    curves = {field: solver.derived(field, shown=False).curve for field in (*STATIC, *KINEMATIC * bending)}
    found = {quantity.field for quantity in work.questions if quantity.form != Form.DIAGRAM}
    if found.isdisjoint(KINEMATIC):
        # Nothing else on the sheet would say where these curves come from.
        for field in sorted(requested_fields(work.problem) & set(KINEMATIC), key=KINEMATIC.index):
            work.log.use(*solver.derived(field).sources)
    levels, areas = {}, solver.shear_areas * (Field.MOMENT in fields)
    for detail in ("brief", "standard", "full"):
        drawn = list(STATIC) if areas else drawn_fields(work, detail, bending)
        bent = bending and detail != "brief" and work.problem.style.diagrams is None
        bent = bent and (detail == "full" or Field.DEFLECTION not in drawn)
        if drawn or bent:
            picture = (
                diagrams(work, curves, answers, drawn, bent, areas) if drawn else bent_shape(work, curves, answers)
            )
            levels[detail] = ClosingFigure(picture=picture, fields=drawn, bent=bent)
    if full := levels.get("full"):
        is_schematic = partial(schematic, work, curves)
        work.record(DiagramsStep(picture=full.picture, fields=full.fields, schematic=is_schematic, levels=levels))
    return curves


def diagrams(
    work: Structure,
    curves: Curves,
    answers: Sequence[Answer],
    fields: Sequence[Field],
    bent: bool = False,
    areas: Sequence[tuple[Expr, Name]] = (),
) -> Figure:
    """Under a sketch of the loads, and over the bent shape if that is wanted. `areas` are named on the shear."""

    def picture() -> PlotStack:
        # A peak lies where the diagram above it passes through zero. Without that one, it gives its own place.
        gradients = {Field.MOMENT: Field.SHEAR, Field.DEFLECTION: Field.SLOPE}
        plots = [plot(work, f, curves[f], answers, f in gradients and gradients[f] not in fields) for f in fields]
        for at, name in areas:
            height = float(evaluate(work.symbols.resolved(curves[Field.SHEAR].value(at, "left")), work.symbols.typical))
            plots[0] = replace(
                plots[0], notes=(*plots[0].notes, Note(work.share(at), height / 2, name, 2, dot=False)), tall=True
            )
        loads = replace(beam_figures.sketch(work, work.loads, work.beam.supports), low=True)
        shape = _bent_beam(work, curves, answers) if bent else None
        return PlotStack(tuple(plots), beam_figures.marks(work), above=loads, below=shape)

    return Figure("diagrams", picture)


def bent_shape(work: Structure, curves: Curves, answers: Sequence[Answer]) -> Figure:
    """The beam on its supports, with its bent shape dashed and the slopes and deflections among the answers marked."""
    return Figure("bent-shape", partial(_bent_beam, work, curves, answers))


def _bent_beam(work: Structure, curves: Curves, answers: Sequence[Answer]) -> BeamPicture:
    traces = traces_of(resolved_pieces(work, curves[Field.DEFLECTION]), work.symbols.typical)
    length = float(evaluate(work.length, work.symbols.typical))
    sags: dict[float, Sag] = {}
    tilts: dict[tuple[float, int], Tilt] = {}
    places: dict[float, Span] = {}
    for answer in (part for whole in answers for part in whole.parts or (whole,)):
        quantity = answer.quantity
        at = answer.at.formula if answer.at else quantity.at if quantity.form == Form.VALUE else None
        if quantity.field not in KINEMATIC or at is None or answer.value is None or len(sags | tilts) == MOST_MARKS:
            continue
        x, lean = work.share(at), {None: 0, "left": -1, "right": 1}[quantity.side]
        height, gradient = _local(traces, x * length + lean * 1e-9 * length)
        label = _answer_label(work, answer, quantity.field, at)
        if quantity.field == Field.DEFLECTION:
            sags.setdefault(round(x, 9), Sag(x, work.sense * height, label))
        else:
            tilts.setdefault(
                (round(x, 9), lean), Tilt(x, work.sense * height, work.sense * gradient * length, label, lean)
            )
        lettered = any(abs(work.share(point) - x) < 1e-9 for point in work.letters)
        if answer.at and answer.at.value is not None and not lettered and _short(answer.at.value):
            places[x] = Span(0.0, x, _amount(answer.at.value, answer.at))
    return replace(
        beam_figures.sketch(work, supports=work.beam.supports),
        bent=tuple((x, work.sense * y) for x, y in outline(traces, length)),
        sags=tuple(sags.values()),
        tilts=tuple(tilts.values()),
        dimensions=tuple(places.values()),
        low=True,
    )


def _local(traces: Sequence[FloatPiece], x: float) -> tuple[float, float]:
    """A curve's height and gradient."""
    trace = next((trace for trace in traces if x <= trace.x(1)), traces[-1])
    t = min(max((x - trace.start) / trace.length, 0.0), 1.0)
    return trace.value(t), trace.gradient(t) / trace.length


def _answer_label(work: Structure, answer: Answer, field: Field, at: Expr) -> Label:
    name = field_name(work, field, at, answer.quantity.side)
    if answer.at and not (answer.quantity.sense or answer.quantity.stretch):
        name = Name(name.letter, tag="max")
    return line(name, _amount(answer.value, answer)) if answer.value is not None and _short(answer.value) else name


def _short(value: Expr) -> bool:
    return not value.free_symbols or bool(value.count_ops() <= LONGEST_LABEL) or _coefficient(value)[1]


def _coefficient(value: Expr) -> tuple[Expr, bool]:
    """The number in a value, and whether the rest is a mere product of symbols."""
    number, rest = value.as_independent(*value.free_symbols, as_Add=False)
    return number, is_monomial(rest)


def _amount(value: Expr, answer: Answer) -> Amount:
    if not value.free_symbols:
        return Amount(value, answer.dimension, answer.unit, final=True)
    number, monomial = _coefficient(value)
    return Amount(value, answer.dimension, final=True, decimal=monomial and not number.is_Rational)
