"""Whether large-deflection theory suits a problem, and the solving of its beam."""

from sympy import Expr

from ...mechanics.curves import Curve
from ...mechanics.numeric import function_of
from ...mechanics.terms import Term, integrated
from ...model.beam import Support, SupportKind, X
from ...model.errors import Place, ProblemError, refusal
from ...model.problem import LARGE_DEFLECTION
from ...model.quantities import Field, Form
from ...working.structure import Structure
from ..coverage import Feature
from ..method import Method
from .elastica import Elastica, Unsolved, solve_elastica
from .mesh import Rod, RodSegment

UNANSWERED = {
    Form.EQUATION: "a numerical solution has no formula, so ask for values at points or for a `max ...`",
    Form.DIAGRAM: "it draws only the bent shape, so ask for values at points or for a `max ...`",
    Form.STIFFNESS: "the load is not proportional to a large deflection, so there is no one spring constant",
    Form.CONSTANT: "a numerical solution has no constants of integration",
}
FAILURES = {
    "snaps": "the beam loses its stability at about {share} of the loads, and would snap to another shape; "
    "lower the loads, or stiffen the beam",
    "meets": "at about {share} of the loads the roller reaches the pin, and the beam would slide through between them; "
    "lower the loads, or stiffen the beam",
    "limp": "the loads are too great for so flexible a beam to be followed; check the stiffness and its units",
    "crowded": "the beam has too many loads and steps to solve numerically; merge some, or use `method: macaulay`",
    "diverges": "the numerical solution did not converge, so there is no result; check the stiffness and the loads, "
    "or use `method: macaulay` if the slopes are small",
}


INSTEAD = "; or else use `method: macaulay`"
LACKS = {
    Feature.SOLVE_FOR: "it works in numbers, so give a value to try in place of `solve_for`",
    Feature.HINGES: "it takes a beam in one piece, so remove the hinges",
    Feature.YIELDING_SUPPORTS: "it takes only rigid supports, so remove the springs and settlements",
    Feature.INDETERMINATE: "give the beam one `fixed` support, or a `pin` and a `roller`",
}
METHOD = Method(
    LARGE_DEFLECTION, "large_deflection", lacks={key: why + INSTEAD for key, why in LACKS.items()}, exact=False
)


def _unsuited(place: Place, reason: str) -> ProblemError:
    return METHOD.unsuited(reason + INSTEAD, place)


def check_suited(work: Structure) -> None:
    problem, beam = work.problem, work.beam
    kinds = sorted(support.kind.value for support in beam.supports)
    if kinds == ["pin", "pin"]:
        reason = "two pins would stretch the beam as it bends, so make one a `roller`"
        raise _unsuited(beam.supports[1].place, reason)
    if kinds not in (["fixed"], ["pin", "roller"], ["roller", "roller"]):
        raise _unsuited(problem.place_of("supports"), LACKS[Feature.INDETERMINATE])
    for quantity in work.questions:
        if quantity.form in UNANSWERED:
            raise _unsuited(quantity.place, UNANSWERED[quantity.form])
    if names := sorted({str(symbol) for value in _data(work) for symbol in value.free_symbols - {X}}):
        reason = f"it works in numbers, so give {'values' if names[1:] else 'a value'} for {', '.join(names)}"
        raise _unsuited(problem.place_of("beam"), reason)


def _data(work: Structure) -> list[Expr]:
    sizes = [*(load.size for load in work.loads), *(load.intensity for load in work.distributed_loads)]
    for segment in work.beam.segments:
        sizes += [segment.rigidity, *(segment.section.sizes.values() if segment.section else ())]
    return [*work.letters, *sizes]


def anchor_of(work: Structure) -> Support:
    """The support that stays where it is."""
    return min(work.beam.supports, key=lambda support: support.kind == SupportKind.ROLLER)


def load_forces(work: Structure) -> list[Term]:
    """The loads' upward force on the part of the beam left of x."""
    terms = integrated((term for load in work.loads for term in load.terms(work.algebra)), work.algebra)
    return [term for term in terms if term.power >= 0]


def total_load(work: Structure) -> Expr:
    return -Curve(work.frame, load_forces(work)).value(work.length, "right")


def _rod_of(work: Structure) -> Rod:
    supports = work.beam.supports
    force = Curve(work.frame, [*load_forces(work), Term(total_load(work), supports[-1].at, 0)])
    stretches = [
        RodSegment(
            float(p.start), float(p.end), float(work.curvature.segment_at(p.start).rigidity), function_of(p.expr, X, {})
        )
        for p in force.pieces
    ]
    couples = [(float(load.start), float(load.size)) for load in work.loads if load.jumps == Field.MOMENT]
    stretches = [stretch for stretch in stretches if stretch.start < stretch.end]
    return Rod(stretches, couples, [float(support.at) for support in supports], float(anchor_of(work).at))


def failure(work: Structure, reason: str, share: float = 1.0) -> ProblemError:
    percent = float(f"{100 * share:.2g}")
    return refusal(work.problem.place_of("loads"), FAILURES[reason].format(share=f"{percent:g}%"))


def solved(work: Structure) -> Elastica:
    try:
        return solve_elastica(_rod_of(work))
    except Unsolved as unsolved:
        raise failure(work, unsolved.reason, unsolved.share) from None
    except ArithmeticError:
        raise failure(work, "limp") from None
