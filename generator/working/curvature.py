"""How a bending moment curves the beam. Every method takes its M/EI from here."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from sympy import Expr, Mul, Symbol

from ..mechanics.numeric import Sample, evaluate
from ..mechanics.ordering import Order
from ..mechanics.terms import Term
from ..model.beam import EI, Segment, symbol
from ..model.problem import Problem
from .symbols import Symbols


class Curvature:
    """Slope and deflection are carried multiplied by a reference stiffness, so that EI v'' is r M, up to its sign.

    `stiffness` is how the sheet writes the reference (EI, or EI_0 on a stepped beam), and `rigidity` is its value.
    """

    def __init__(self, problem: Problem, order: Order, symbols: Symbols) -> None:
        self._segments, self._order, self._tidy = problem.beam.segments, order, symbols.algebra.tidy
        self.stiffness, self.rigidity = _reference_stiffness(problem, symbols.typical)
        self.stepped = any(segment.rigidity != self.rigidity for segment in self._segments)
        self.steps = [after.start for before, after in pairwise(self._segments) if before.rigidity != after.rigidity]
        if isinstance(self.stiffness, Symbol) and self.stiffness != self.rigidity:
            symbols.stand_in(self.stiffness, self.rigidity)

    def segment_at(self, start: Expr) -> Segment:
        """The segment just right of a point, or the last."""
        return next((s for s in self._segments if self._order.compare(start, s.end) < 0), self._segments[-1])

    def flexibility(self, start: Expr) -> Expr:
        """r: the reference stiffness over the stiffness just right of a point."""
        return self._tidy(self.rigidity / self.segment_at(start).rigidity)

    def of_moment(self, moment: Iterable[Term], start: Expr, sign: int = 1) -> list[Term]:
        """The terms of r M just right of a point, times a sign."""
        factor = sign * self.flexibility(start)
        return [term._replace(size=self._tidy(factor * term.size)) for term in moment]


def _reference_stiffness(problem: Problem, sample: Sample) -> tuple[Expr, Expr]:
    rigidities = list(dict.fromkeys(segment.rigidity for segment in problem.beam.segments))
    named = rigidities[0].as_coeff_Mul()[1]
    factors = Mul.make_args(named)
    initials = sorted("EI" if str(factor)[:2] == "EI" else str(factor)[0] for factor in factors if factor.is_Symbol)
    if len(initials) == len(factors) and "".join(initials) == "EI":
        return named, named
    least = min(rigidities, key=lambda rigidity: evaluate(rigidity, sample))
    names: Sequence[Symbol] = [EI] * (len(rigidities) == 1) + [symbol(f"EI_{n}") for n in ("0", "r", "ref")]
    taken = {known.name.replace("_", "") for known in problem.dimensions if known.name[:2] == "EI"}
    used = least.free_symbols | problem.given.keys()
    free = (name for name in names if name not in used and (name == EI or name.name.replace("_", "") not in taken))
    return next(free), least
