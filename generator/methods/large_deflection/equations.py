"""The equations of the bent beam, their numerical solution, and a check on it."""

import math
from itertools import pairwise

from sympy import Expr, S

from ...loads.distributed import DistributedLoad
from ...mechanics.curves import piece_of_terms
from ...mechanics.numeric import approximation, function_of
from ...mechanics.terms import Term
from ...model.beam import X, symbol
from ...model.quantities import FIELD_DIMENSIONS, Field, Side
from ...model.units import FORCE, LENGTH, MOMENT
from ...steps.notation import Amount, Name, Node, Value, line, total
from ...working.beam_figures import free_body
from ...working.results import KINEMATIC, answer_unit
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


def shape_value(work: Structure, shape: BentShape, field: Field, at: Expr, side: Side = "left") -> Expr:
    """In the sheet's own sign."""
    return number(
        (work.sense if field in KINEMATIC else 1) * shape.value(field, float(at), side if at != 0 else "right")
    )


def state_equations(work: Working) -> None:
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
            forces=forces,
            anchor=anchor_of(work),
            first=total(jumps.pop(S.Zero)),
            last=total(signed(-1, jump) for jump in jumps.pop(work.length)),
            jumps=[MomentJump(at=at, size=total(sizes)) for at, sizes in jumps.items() if sizes],
            balance=line(total(r.name for r in work.reactions if not r.is_moment), Amount(total_load(work), FORCE)),
        )
    )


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
    work.record(
        ElasticaSolvedStep(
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
    centre = shape.horizontal(float(about))

    def turning(force: Expr, at: Expr) -> tuple[Node, Expr]:
        arm = number(shape.horizontal(float(at)) - centre)
        sign = work.symbols.typical_sign(arm)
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
            spread=spread,
            reaction=other,
            loads=line(Name("moment", tag="loads"), total(written for written, _ in parts), *added),
            held=line(Name("moment", tag="supports"), holding, Amount(held, MOMENT)),
        )
    )
