"""The equations of the bent beam, their numerical solution, and a check on it."""

import math
from dataclasses import replace
from itertools import pairwise

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...mechanics.curves import piece_of_terms
from ...mechanics.numeric import approximation, function_of
from ...mechanics.terms import Term
from ...model.beam import X, symbol
from ...model.quantities import FIELD_DIMENSIONS, Field, Side
from ...model.units import FORCE, LENGTH, MOMENT, NUMBER
from ...steps.notation import Amount, Line, Name, Node, Value, group, line, minus, over, raised, times, total
from ...steps.pictures import BeamPicture, Figure, Span
from ...working.beam_figures import free_body, sketch
from ...working.results import KINEMATIC, answer_unit, concluded
from ...working.structure import Structure
from ...working.term_notation import moment_of, signed, written_in
from ...working.working import Working
from .cantilever_or_span import anchor_of, failure, load_forces, total_load
from .elastica import ACCEPTED, Elastica
from .mesh import BentShape
from .steps import (
    BentPoint,
    ElasticaCheckStep,
    ElasticaEquationsStep,
    ElasticaSolvedStep,
    ForceOnStretch,
    LoadMoment,
    MomentJump,
)


def number(value: float) -> Expr:
    """Without the last figures, which are noise, so that a result such as half the load reads as exact."""
    return approximation(float(f"{value:.12g}"))


ARC = symbol("s")


# Rounding to twelve figures, as the results are, hides any better agreement than this.
FINEST_POWER = -11


FEWEST_TABULATED = 4
AXIS_STEPS = 96
# More lever arms than this are drawn as a chain. The shortest that is drawn is a share of the length.
MOST_ARMS, SHORTEST_ARM = 3, 1e-3
# As a share of the length. A smaller shortening would take too many figures to show as a difference.
LEAST_SUBTRACTED = 1e-4


def shape_value(work: Structure, shape: BentShape, field: Field, at: Expr, side: Side = "left") -> Expr:
    """In the sheet's own sign."""
    return number(
        (work.sense if field in KINEMATIC else 1) * shape.value(field, float(at), side if at != 0 else "right")
    )


def _bent_body(work: Working, shape: BentShape) -> Figure:
    """With the lever arms about the first support, which the check uses."""

    def picture() -> BeamPicture:
        length, about = float(work.length), work.beam.supports[0].at
        arcs = [length * n / AXIS_STEPS for n in range(AXIS_STEPS + 1)]
        axis = tuple((shape.horizontal(s) / length, shape.value(Field.DEFLECTION, s) / length) for s in arcs)
        forces = [*(load.start for load in work.loads if load.jumps == Field.SHEAR), *(r.at for r in work.reactions)]
        places = sorted({about, *forces} if set(forces) - {about} else {about, S.Zero, work.length}, key=float)
        pairs = pairwise(places) if len(places) > MOST_ARMS + 1 else ((about, at) for at in places if at != about)
        arms = []
        for ends in pairs:
            arm = abs(shape.horizontal(float(ends[1])) - shape.horizontal(float(ends[0])))
            if arm > SHORTEST_ARM * length:
                arms.append(Span(work.share(ends[0]), work.share(ends[1]), Amount(number(arm), LENGTH, final=True)))
        return replace(sketch(work, work.loads, reactions=work.reactions), axis=axis, dimensions=tuple(arms))

    return Figure("free-body", picture)


def state_equations(work: Working, shape: BentShape) -> None:
    forces, loads = [], load_forces(work)
    for start, end in pairwise(work.points):
        held = [r.name for r in work.reactions if not r.is_moment and work.order.compare(r.at, start) <= 0]
        piece = piece_of_terms((t for t in loads if work.frame.is_live(t, start, "right")), start, end, work.algebra)
        terms = [*(Term(S.One, S.Zero, 0, unknown=name) for name in held), *reversed(piece.terms(work.algebra))]
        rigidity = Amount(work.curvature.segment_at(start).rigidity)
        forces.append(ForceOnStretch(start=start, end=end, force=written_in(ARC, terms), rigidity=rigidity))
    # What each couple, and the wall, adds to the moment.
    jumps: dict[Expr, list[Node]] = {at: [] for at in work.points}
    for load in work.loads:
        jumps[load.start] += [Amount(load.size, MOMENT)] * (load.jumps == Field.MOMENT)
    for reaction in work.reactions:
        jumps[reaction.at] += [signed(-1, reaction.name)] * reaction.is_moment
    work.record(
        ElasticaEquationsStep(
            picture=free_body(work),
            bent=_bent_body(work, shape),
            forces=forces,
            anchor=anchor_of(work),
            first=total(jumps.pop(S.Zero)),
            last=total(signed(-1, jump) for jump in jumps.pop(work.length)),
            jumps=[MomentJump(at=at, size=total(sizes)) for at, sizes in jumps.items() if sizes],
            balance=line(total(r.name for r in work.reactions if not r.is_moment), Amount(total_load(work), FORCE)),
        )
    )


def _load_parameter(work: Working) -> Line | None:
    """By which tables list a cantilever or a simple span, under a uniform load or one at its tip or its middle."""
    length, held = work.length, [support.at for support in work.beam.supports]
    if len(work.loads) != 1 or work.curvature.steps or not set(held) <= {S.Zero, length}:
        return None
    (load,) = work.loads
    if isinstance(load, DistributedLoad) and load.uniform and (load.start, load.end) == (S.Zero, length):
        letter, size, power = "w", abs(load.first), 3
    elif load.jumps == Field.SHEAR and load.start == (length / 2 if held[1:] else length - held[0]):
        letter, size, power = "P", abs(load.size), 2
    else:
        return None
    rigidity = work.curvature.segment_at(S.Zero).rigidity
    return line(
        over(times(Name(letter), raised(Name("L"), power)), Name("rigidity")),
        over(times(size, raised(group(length), power)), rigidity),
        Amount(number(float(size * length**power / rigidity)), NUMBER, final=True),
    )


def shortening_worked(work: Working, shape: BentShape, result: Line) -> Line:
    """The length less the horizontal distance between the ends, leading up to the boxed `result`."""
    ends = [work.length, *[S.Zero] * bool(shape.horizontal(0.0))]
    names, places = [Name("X", work.letters[at]) for at in ends], [number(shape.horizontal(float(at))) for at in ends]
    gap = group(total([names[0], minus(names[1])])) if names[1:] else names[0]
    sides = [total([work.length, minus(gap)])]
    if shape.shortening > LEAST_SUBTRACTED * shape.rod.length:
        sides.append(total([work.length, minus(group(total([places[0], -places[1]]))) if places[1:] else -places[0]]))
    name, answer = result.sides[0], result.sides[-1]
    assert isinstance(answer, Amount)
    return line(name, *sides, *concluded(work, answer.expr, LENGTH, answer.unit), boxed=True)


def state_solution(work: Working, elastica: Elastica) -> None:
    mesh, unit = elastica.exact.mesh, answer_unit(work, Field.SLOPE)
    between = [work.length * n / 4 for n in (1, 2, 3)] * (len(work.letters) < FEWEST_TABULATED)
    points = [
        BentPoint(
            at=at,
            along=Amount(at, LENGTH),
            across=Amount(number(elastica.exact.horizontal(float(at))), LENGTH),
            deflection=Amount(shape_value(work, elastica.exact, Field.DEFLECTION, at), LENGTH),
            slope=Amount(shape_value(work, elastica.exact, Field.SLOPE, at), FIELD_DIMENSIONS[Field.SLOPE], unit),
        )
        for at in sorted({*work.letters, *between}, key=float)
    ]
    walls = [reaction.at for reaction in work.reactions if reaction.is_moment]
    ends = [at for at in (S.Zero, work.length) if at not in walls]
    couples = [load.start for load in work.loads if load.jumps == Field.MOMENT]
    work.record(
        ElasticaSolvedStep(
            free=[at for at in ends if at not in couples],
            turned=[at for at in ends if at in couples],
            parameter=_load_parameter(work),
            pieces=len(mesh.owners),
            order=mesh.order,
            load_steps=elastica.load_steps,
            power=max(math.floor(math.log10(elastica.change or 1e-99)) + 1, FINEST_POWER),
            reactions=[work.known.source(reaction.name) for reaction in work.reactions],
            points=points,
        )
    )


def check_moments(work: Working, shape: BentShape) -> None:
    """The solution never used the loads' lever arms, so they test it."""
    about, (_, other) = work.beam.supports[0].at, work.reactions
    centre, shortening = shape.horizontal(float(about)), number(shape.shortening)
    shortened: list[Amount] = []

    def turning(force: Expr, at: Expr) -> tuple[Node, Expr]:
        arm = number(shape.horizontal(float(at)) - centre)
        sign = work.symbols.typical_sign(arm)
        if abs(at - about) == work.length and 0 < shortening < work.length and force != 0:
            shortened.append(Amount(shortening, LENGTH))
            return signed(sign, times(force, group(total([work.length, -shortening])))), force * arm
        return Value(force * arm) if abs(force) == 1 else signed(sign, moment_of(force, sign * arm)), force * arm

    parts, spread = [], []
    for load in work.loads:
        if load.jumps == Field.SHEAR:
            parts += [turning(load.size, load.start)] * (load.start != about)
        elif not isinstance(load, DistributedLoad):
            parts.append((Value(load.size), load.size))
        else:
            intensity = function_of(load.intensity, X, {})
            moment = number(shape.moment_of(intensity, float(load.start), float(load.end), float(about)))
            moment = moment if abs(moment) > ACCEPTED * shape.rod.least_moment else S.Zero
            spread.append(LoadMoment(start=load.start, end=load.end, moment=Amount(moment, MOMENT)))
            parts.append((Value(moment), moment))
    known = work.known[other.name]
    holding, held = (Value(known), known) if other.is_moment else turning(known, other.at)
    loads = sum((value for _, value in parts), S.Zero)
    tolerance = 10 * ACCEPTED * shape.scales[Field.MOMENT]
    if abs(float(loads - held)) > tolerance:
        raise failure(work, "diverges")
    added = [Amount(loads, MOMENT)] if abs(float(loads)) > tolerance / 1000 else [Value(S.Zero)]
    work.record(
        ElasticaCheckStep(
            about=about,
            shortening=shortened[0] if shortened else None,
            spread=spread,
            reaction=other,
            loads=line(Name("moment", tag="loads"), total(written for written, _ in parts), *added),
            held=line(Name("moment", tag="supports"), holding, Amount(held, MOMENT)),
        )
    )
