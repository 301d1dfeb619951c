"""Loads that are spread along a stretch: uniform, linear, or by a formula."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Self, cast

from sympy import Expr, S

from ..mechanics.algebra import Algebra
from ..mechanics.numeric import evaluate, function_of
from ..mechanics.terms import Term, at_point, definite, split_formula, switched_on
from ..model.beam import X
from ..model.errors import Place
from ..model.expressions import symbols_in
from ..model.units import FORCE, INTENSITY, Dimension
from ..steps.notation import Name, Value, line
from ..steps.pictures import Spread
from .load import Load, Resultant

if TYPE_CHECKING:
    from ..working.structure import Structure

PROFILE_POINTS = 41


@dataclass(frozen=True)
class DistributedLoad(Load):
    """Positive downward, with start < end.

    It varies linearly from `first` to `last`, unless it has a `formula` in X, whose end values they then are.
    `total` is set where the file gave the whole force instead of an intensity.
    """

    start: Expr
    end: Expr
    first: Expr
    last: Expr
    formula: Expr | None = None
    total: Expr | None = None
    place: Place = field(default=Place(), compare=False)
    action, dimension = "spread", INTENSITY

    @property
    def uniform(self) -> bool:
        return self.formula is None and bool(self.first == self.last)

    @property
    def kind(self) -> str:
        return "formula" if self.formula is not None else "uniform" if self.uniform else "linear"

    @property
    def size(self) -> Expr:
        return cast(Expr, (self.first + self.last) / 2)

    @property
    def data(self) -> list[tuple[Expr | None, Dimension]]:
        return [(self.first, INTENSITY), (self.last, INTENSITY), (self.total, FORCE)]

    @property
    def intensity(self) -> Expr:
        if self.formula is not None:
            return self.formula
        return cast(Expr, self.first + (self.last - self.first) * (X - self.start) / (self.end - self.start))

    def reversed(self) -> Self:
        formula, total = (None if size is None else -size for size in (self.formula, self.total))
        return replace(self, first=-self.first, last=-self.last, formula=formula, total=total)

    def terms(self, algebra: Algebra) -> list[Term]:
        return [term.scaled(-1) for term in self._from(self.start, algebra)] + self._from(self.end, algebra)

    def _from(self, at: Expr, algebra: Algebra) -> list[Term]:
        if self.formula is not None:
            return switched_on(*split_formula(self.formula), at, algebra)
        gradient = algebra.tidy((self.last - self.first) / (self.end - self.start))
        terms = [Term(self.first if at == self.start else self.last, at, 0), Term(gradient, at, 1)]
        return [term for term in terms if term.size != 0]

    def between(self, start: Expr, end: Expr, algebra: Algebra) -> Self:
        if (start, end) == (self.start, self.end):
            return self
        first, last = (
            self.first if self.uniform else algebra.tidy(at_point(self.intensity, at)) for at in (start, end)
        )
        return replace(self, start=start, end=end, first=first, last=last, total=None)

    def resultants(self, algebra: Algebra) -> list[Resultant]:
        """One for a rectangle, triangle or formula; a trapezium is two triangles."""
        start, length, tidy = self.start, self.end - self.start, algebra.tidy
        if self.formula is not None:
            force, moment = (definite(arm * self.formula, start, self.end, algebra) for arm in (S.One, X))
            if force == 0:
                return [Resultant(self, moment, (start + self.end) / 2, True, "formula", self.formula)]
            return [Resultant(self, force, tidy(moment / force), False, "formula", self.formula)]
        if self.uniform and self.first != 0:
            return [Resultant(self, tidy(self.first * length), start + length / 2, False, "rectangle", self.first)]
        triangles = [
            Resultant(self, tidy(self.first * length / 2), start + length / 3, False, "falling", self.first),
            Resultant(self, tidy(self.last * length / 2), start + 2 * length / 3, False, "rising", self.last),
        ]
        return [triangle for triangle in triangles if triangle.value != 0]

    def picture(self, structure: "Structure") -> Spread:
        sample, sign, label = structure.symbols.typical, structure.symbols.typical_sign, structure.label
        start, end = structure.share(self.start), structure.share(self.end)
        if self.formula is not None:
            intensity, length = function_of(self.formula, X, sample), float(evaluate(structure.length, sample))
            shares = [start + (end - start) * n / (PROFILE_POINTS - 1) for n in range(PROFILE_POINTS)]
            names = {symbol.name for symbol in symbols_in(self.formula) - {X}}
            formula = Value(self.formula) if names else structure.as_typed(self.formula, INTENSITY)
            # The user's own w or q would be taken for the intensity.
            text = formula if names & {"w", "q"} else line(Name("intensity"), formula)
            return Spread(tuple((share, intensity(share * length)) for share in shares), (((start + end) / 2, text),))
        profile = ((start, float(evaluate(self.first, sample))), (end, float(evaluate(self.last, sample))))
        if self.total is not None:
            return Spread(
                profile, (((start + end) / 2, label(sign(self.total) * self.total, FORCE, Name("resultant"))),)
            )
        ends = [((start + end) / 2, self.first)] if self.uniform else [(start, self.first), (end, self.last)]
        return Spread(profile, tuple((x, label(sign(w) * w, INTENSITY)) for x, w in ends if w != 0))
