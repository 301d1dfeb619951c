"""Whether large-deflection theory suits a problem, and the solving of its beam."""

from sympy import Expr

from ...mechanics.curves import Curve
from ...mechanics.numeric import function_of
from ...mechanics.terms import Term, integrated, load_terms
from ...model.beam import Couple, DistributedLoad, Support, SupportKind, X
from ...model.errors import Place, ProblemError, refusal
from ...model.quantities import Form
from ...working.working import Working
from .elastica import Elastica, Unsolved, solve_elastica
from .mesh import Rod, RodSegment

UNANSWERED = {
    Form.EQUATION: "a numerical solution has no formula, so ask for values at points or for a `max ...`",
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


def _unsuited(place: Place, reason: str) -> ProblemError:
    return refusal(place, f"large-deflection does not suit this problem: {reason}; or else use `method: macaulay`")


def check_suited(work: Working) -> None:
    problem, beam = work.problem, work.beam
    if problem.solve_for is not None:
        reason = "it works in numbers, so give a value to try in place of `solve_for`"
        raise _unsuited(problem.place_of("solve_for"), reason)
    for hinge in beam.hinges:
        raise _unsuited(hinge.place, "it takes a beam in one piece, so remove the hinges")
    for support in beam.supports:
        if support.settlement != 0 or support.stiffness is not None or support.rotational_stiffness is not None:
            raise _unsuited(support.place, "it takes only rigid supports, so remove the springs and settlements")
    kinds = sorted(support.kind.value for support in beam.supports)
    if kinds == ["pin", "pin"]:
        reason = "two pins would stretch the beam as it bends, so make one a `roller`"
        raise _unsuited(beam.supports[1].place, reason)
    if kinds not in (["fixed"], ["pin", "roller"], ["roller", "roller"]):
        raise _unsuited(problem.place_of("supports"), "give the beam one `fixed` support, or a `pin` and a `roller`")
    for quantity in work.questions:
        if quantity.form in UNANSWERED:
            raise _unsuited(quantity.place, UNANSWERED[quantity.form])
    if names := sorted({str(symbol) for value in _data(work) for symbol in value.free_symbols - {X}}):
        reason = f"it works in numbers, so give {'values' if names[1:] else 'a value'} for {', '.join(names)}"
        raise _unsuited(problem.place_of("beam"), reason)


def _data(work: Working) -> list[Expr]:
    sizes = [load.intensity if isinstance(load, DistributedLoad) else load.value for load in work.loads]
    for segment in work.beam.segments:
        sizes += [segment.rigidity, *(segment.section.sizes.values() if segment.section else ())]
    return [*work.letters, *sizes]


def anchor_of(work: Working) -> Support:
    """The support that stays where it is."""
    return min(work.beam.supports, key=lambda support: support.kind == SupportKind.ROLLER)


def load_forces(work: Working) -> list[Term]:
    """The loads' upward force on the part of the beam left of x."""
    terms = integrated((term for load in work.loads for term in load_terms(load, work.algebra)), work.algebra)
    return [term for term in terms if term.power >= 0]


def total_load(work: Working) -> Expr:
    return -Curve(work.frame, load_forces(work)).value(work.length, "right")


def _rod_of(work: Working) -> Rod:
    supports = work.beam.supports
    force = Curve(work.frame, [*load_forces(work), Term(total_load(work), supports[-1].at, 0)])
    stretches = [
        RodSegment(float(p.start), float(p.end), float(work.segment_at(p.start).rigidity), function_of(p.expr, X, {}))
        for p in force.pieces
    ]
    couples = [(float(load.at), float(load.value)) for load in work.loads if isinstance(load, Couple)]
    stretches = [stretch for stretch in stretches if stretch.start < stretch.end]
    return Rod(stretches, couples, [float(support.at) for support in supports], float(anchor_of(work).at))


def failure(work: Working, reason: str, share: float = 1.0) -> ProblemError:
    percent = float(f"{100 * share:.2g}")
    return refusal(work.problem.place_of("loads"), FAILURES[reason].format(share=f"{percent:g}%"))


def solved(work: Working) -> Elastica:
    try:
        return solve_elastica(_rod_of(work))
    except Unsolved as unsolved:
        raise failure(work, unsolved.reason, unsolved.share) from None
    except ArithmeticError:
        raise failure(work, "limp") from None
