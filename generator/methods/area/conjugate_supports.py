"""What each end, support and hinge of a beam becomes on the conjugate beam."""

from dataclasses import dataclass

from sympy import Expr, S

from ...model.beam import Support
from ...model.quantities import Field
from ...working.results import KINEMATIC
from ...working.structure import Structure
from ..boundary_conditions import support_conditions

# By whether the real slope and the real deflection are set there.
AT_AN_END = {(False, False): "fixed", (False, True): "pin", (True, False): "guided", (True, True): "free"}
INSIDE = {(False, True): "hinge", (True, False): "slide", (True, True): "break"}


@dataclass(frozen=True)
class ConjugateSupport:
    """`real` is the support at the same point. `slope` and `deflection` say what each does there.

    Each is "zero", "set" by a spring or a settlement, "free" at an end, "continuous", or it "jumps".
    """

    at: Expr
    kind: str
    real: Support | None
    hinged: bool
    slope: str
    deflection: str


def conjugate_supports(work: Structure) -> list[ConjugateSupport]:
    supports = {support.at: support for support in work.beam.supports}
    hinges = {hinge.at for hinge in work.beam.hinges}
    conditions, conjugates = support_conditions(work), []
    for at in work.points:
        real = supports.get(at)
        sets = (real.gives_moment, real.gives_force) if real else (False, False)
        if at in (S.Zero, work.length):
            kind = AT_AN_END[sets]
        elif at in hinges:
            kind = "hinged roller" if real else "roller"
        elif real:
            kind = INSIDE[sets]
        else:
            continue
        states = dict.fromkeys(KINEMATIC, "free" if at in (S.Zero, work.length) else "continuous")
        states |= {item.field: "set" if item.target else "zero" for item in conditions if item.at == at}
        slope = "jumps" if at in hinges else states[Field.SLOPE]
        conjugates.append(ConjugateSupport(at, kind, real, at in hinges, slope, states[Field.DEFLECTION]))
    return conjugates
