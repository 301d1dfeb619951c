"""A whole solution by large-deflection theory, after the question has been stated."""

import math
from itertools import pairwise

from sympy import Expr, S

from ..mechanics.curves import piece_of_terms
from ..mechanics.numeric import function_of
from ..mechanics.terms import Term
from ..methods.energy.deflection_curve import written_in
from ..methods.large_deflection.cantilever_or_span import (
    anchor_of,
    check_suited,
    failure,
    load_forces,
    solved,
    total_load,
)
from ..methods.large_deflection.elastica import ACCEPTED, Elastica
from ..methods.large_deflection.mesh import BentShape
from ..model.beam import Couple, PointLoad, X, symbol
from ..model.problem import LARGE_DEFLECTION
from ..model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity
from ..model.units import FORCE, LENGTH, MOMENT
from ..steps.notation import Amount, Name, Node, Value, line, total
from ..steps.pictures import Figure, Note, Plot, PlotStack, Trace
from ..working import beam_figures
from ..working.term_notation import answer_unit, field_name, moment_of, signed
from ..working.working import Working
from . import section_properties, statement
from .answer import Answer, Worked
from .design import limits
from .dispatch import DATA, each_reaction
from .numerical_values import NumericalValues, number

ARC = symbol("s")
# Rounding to twelve figures, as the results are, hides any better agreement than this.
FINEST_POWER = -11
FEWEST_TABULATED = 4
ALWAYS_COMPARED = (
    Quantity("", Form.MAX, Field.DEFLECTION),
    Quantity("", Form.MAX, Field.SLOPE),
    Quantity("", Form.SHORTENING),
)


def work_out_large(work: Working) -> Worked:
    check_suited(work)
    elastica = solved(work)
    statement.state_conventions(work, LARGE_DEFLECTION, True, None)
    section_properties.show_sections(work)
    if any(segment.modulus is not None for segment in work.beam.segments):
        section_properties.show_rigidity(work)
    section_properties.show_own_weight(work)
    section_properties.show_totals(work)
    _state_equations(work)

    asked = each_reaction(work, work.problem.find)
    compared = _worth_comparing([*asked, *each_reaction(work, work.questions), *ALWAYS_COMPARED])
    small, exact = NumericalValues(work, elastica.linear), NumericalValues(work, elastica.exact)
    with work.aside():
        small.note_reactions()
        estimates = [small.ask(quantity) for quantity in compared]
    exact.note_reactions()
    _state_solution(work, elastica, exact)
    results = [exact.ask(quantity) for quantity in compared]
    rows = [row for pair in zip(results, estimates, strict=True) for row in _compared(*pair)]
    work.record("elastica_compared", rows=rows, picture=Figure("true-shape", lambda: _true_scale(work, exact, small)))

    answers = {quantity.text: exact.ask(quantity) for quantity in asked}
    verdicts = limits.judge(work, lambda quantities: [exact.ask(quantity) for quantity in quantities])
    work.record("answers", answers=list(answers.values()), verdicts=verdicts)
    _check_moments(work, elastica.exact)
    return Worked(work, LARGE_DEFLECTION, answers, verdicts)


def _worth_comparing(quantities: list[Quantity]) -> list[Quantity]:
    return [quantity for quantity in dict.fromkeys(quantities) if quantity.form not in (*DATA, Form.CONTRAFLEXURE)]


def _state_equations(work: Working) -> None:
    forces, loads = [], load_forces(work)
    for start, end in pairwise(work.points):
        held = [r.name for r in work.reactions if not r.is_moment and work.order.compare(r.at, start) <= 0]
        piece = piece_of_terms((t for t in loads if work.frame.is_live(t, start, "right")), start, end, work.algebra)
        terms = [*(Term(S.One, S.Zero, 0, unknown=name) for name in held), *reversed(piece.terms(work.algebra))]
        rigidity = Amount(work.segment_at(start).rigidity)
        forces.append({"start": start, "end": end, "force": written_in(ARC, terms), "rigidity": rigidity})
    # What each couple, and the wall, adds to the moment.
    jumps: dict[Expr, list[Node]] = {at: [] for at in work.points}
    for load in work.loads:
        if isinstance(load, Couple):
            jumps[load.at].append(Amount(load.value, MOMENT))
    for reaction in work.reactions:
        jumps[reaction.at] += [signed(-1, reaction.name)] * reaction.is_moment
    work.record(
        "elastica_equations",
        picture=beam_figures.free_body(work),
        forces=forces,
        anchor=anchor_of(work),
        first=total(jumps.pop(S.Zero)),
        last=total(signed(-1, jump) for jump in jumps.pop(work.length)),
        jumps=[{"at": at, "size": total(sizes)} for at, sizes in jumps.items() if sizes],
        balance=line(total(r.name for r in work.reactions if not r.is_moment), Amount(total_load(work), FORCE)),
    )


def _state_solution(work: Working, elastica: Elastica, values: NumericalValues) -> None:
    mesh, unit = elastica.exact.mesh, answer_unit(work, Field.SLOPE)
    between = [work.length * n / 4 for n in (1, 2, 3)] * (len(work.letters) < FEWEST_TABULATED)
    points = [
        {
            "at": at,
            "along": Amount(at, LENGTH),
            "across": Amount(number(values.shape.horizontal(float(at))), LENGTH),
            "deflection": Amount(values.at(Field.DEFLECTION, at), LENGTH),
            "slope": Amount(values.at(Field.SLOPE, at), FIELD_DIMENSIONS[Field.SLOPE], unit),
        }
        for at in sorted({*work.letters, *between}, key=float)
    ]
    work.record(
        "elastica_solved",
        pieces=len(mesh.owners),
        order=mesh.order,
        load_steps=elastica.load_steps,
        power=max(math.floor(math.log10(elastica.change or 1e-99)) + 1, FINEST_POWER),
        reactions=[line(r.name, Amount(work.known[r.name], work.dimensions[r.name])) for r in work.reactions],
        points=points,
    )


def _compared(exact: Answer, small: Answer) -> list[dict[str, object]]:
    """`excess` is the percentage by which small-deflection theory overstates the size."""
    if exact.parts:
        return [
            row for parts in zip(exact.parts, small.parts or (small, small), strict=True) for row in _compared(*parts)
        ]
    true, estimate = exact.value, small.value
    if true is None or estimate is None:
        return []
    comparable = true.is_finite and estimate.is_finite and true * estimate > 0
    excess = 100 * float(estimate / true - 1) if comparable else 0.0 if true == estimate else None
    return [{"exact": exact, "small": small, "excess": excess}]


def _true_scale(work: Working, exact: NumericalValues, small: NumericalValues) -> PlotStack:
    length, traces, notes = float(work.length), [], []
    for values in (small, exact):
        points = tuple((across / length, work.sense * up / length) for across, up in values.shape.outline())
        traces.append(Trace(points, filled=False, dashed=values is small))
        peak = values.ask(ALWAYS_COMPARED[0])
        if peak.value and peak.at and peak.at.value is not None:
            across = values.shape.horizontal(float(peak.at.value)) / length
            notes.append(Note(across, float(peak.value) / length, peak.lines[0].sides[-1], 1 + (values is exact)))
    name = field_name(work, Field.DEFLECTION)
    plot = Plot(name, tuple(traces), tuple(notes), downward=work.sense < 0, true_scale=True)
    return PlotStack((plot,), beam_figures.marks(work))


def _check_moments(work: Working, shape: BentShape) -> None:
    """The solution never used the loads' lever arms, so they test it."""
    about, (_, other) = work.beam.supports[0].at, work.reactions
    centre = shape.horizontal(float(about))

    def turning(force: Expr, at: Expr) -> tuple[Node, Expr]:
        arm = number(shape.horizontal(float(at)) - centre)
        sign = work.typical_sign(arm)
        return Value(force * arm) if abs(force) == 1 else signed(sign, moment_of(force, sign * arm)), force * arm

    parts, spread = [], []
    for load in work.loads:
        if isinstance(load, PointLoad):
            parts += [turning(load.value, load.at)] * (load.at != about)
        elif isinstance(load, Couple):
            parts.append((Value(load.value), load.value))
        else:
            intensity = function_of(load.intensity, X, {})
            moment = number(shape.moment_of(intensity, float(load.start), float(load.end), float(about)))
            moment = moment if abs(moment) > ACCEPTED * shape.rod.least_moment else S.Zero
            spread.append({"start": load.start, "end": load.end, "moment": Amount(moment, MOMENT)})
            parts.append((Value(moment), moment))
    known = work.known[other.name]
    holding, held = (Value(known), known) if other.is_moment else turning(known, other.at)
    loads = sum((value for _, value in parts), S.Zero)
    tolerance = 10 * ACCEPTED * shape.scales[Field.MOMENT]
    if abs(float(loads - held)) > tolerance:
        raise failure(work, "diverges")
    added = [Amount(loads, MOMENT)] if abs(float(loads)) > tolerance / 1000 else [Value(S.Zero)]
    work.record("check")
    work.record(
        "elastica_check",
        about=about,
        spread=spread,
        reaction=other,
        loads=line(Name("moment", tag="loads"), total(written for written, _ in parts), *added),
        held=line(Name("moment", tag="supports"), holding, Amount(held, MOMENT)),
    )
