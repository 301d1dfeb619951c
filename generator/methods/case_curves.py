"""Recognising a load's formula as one of the curves in the table of standard cases."""

from sympy import Expr, S

from ..mechanics.terms import at_point, split_formula, wave_terms
from ..model.beam import DistributedLoad, X
from .case_formulas import parsed
from .case_members import Member
from .case_table import PROFILES, Shape
from .working import Working


def tabulated(work: Working, member: Member, load: DistributedLoad) -> tuple[Shape, Expr]:
    """The table's shape and its greatest intensity, or else a curve of its own, taken once."""
    origin, length = member.held[0], member.end - member.start
    direction = 1 if origin == member.start else -1
    values = {"L": [length], "s": [direction * (X - origin)]}
    for (held, shape), profile in PROFILES.items():
        if (held, load.start, load.end) == (member.kind, member.start, member.end):
            (outline,), (crest,) = (parsed(text).worked_out(values) for text in profile)
            peak = work.tidy(at_point(load.intensity, origin + direction * crest))
            coefficients, wave = split_formula(at_point(load.intensity - peak * outline, X))
            if peak != 0 and not any(map(work.tidy, coefficients)) and not wave_terms(wave, origin, work.algebra):
                return shape, peak
    return Shape.CURVED, S.One
