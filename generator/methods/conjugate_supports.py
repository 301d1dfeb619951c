"""What each end, support and hinge of a beam becomes on the conjugate beam."""

from dataclasses import dataclass

from sympy import Expr, S

from ..model.beam import Support
from .working import Working

# By whether the real slope and the real deflection are set there.
AT_AN_END = {(False, False): "fixed", (False, True): "pin", (True, False): "guided", (True, True): "free"}
INSIDE = {(False, True): "hinge", (True, False): "slide", (True, True): "break"}


@dataclass(frozen=True)
class ConjugateSupport:
    """`real` is the support at the same point. One that `yields` sets a shear or a moment that is not zero."""

    at: Expr
    kind: str
    real: Support | None
    hinged: bool
    yields: bool


def conjugate_supports(work: Working) -> list[ConjugateSupport]:
    supports = {support.at: support for support in work.beam.supports}
    hinges = {hinge.at for hinge in work.beam.hinges}
    conjugates = []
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
        yields = any(r.elastic is not None or r.support.settlement != 0 for r in work.reactions if r.at == at)
        conjugates.append(ConjugateSupport(at, kind, real, at in hinges, yields))
    return conjugates
