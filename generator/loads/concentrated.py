"""Forces and couples that act at one point."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar, Self

from sympy import Expr

from ..mechanics.algebra import Algebra
from ..mechanics.terms import Term
from ..model.errors import Place
from ..model.quantities import Field
from ..model.units import FORCE, MOMENT
from ..steps.pictures import Force, Turn
from .load import Load, Resultant

if TYPE_CHECKING:
    from ..working.structure import Structure


@dataclass(frozen=True)
class ConcentratedLoad(Load):
    """`order` is the power of its singularity function."""

    value: Expr
    at: Expr
    place: Place = field(default=Place(), compare=False)
    order: ClassVar[int]

    @property
    def start(self) -> Expr:
        return self.at

    end = start

    @property
    def size(self) -> Expr:
        return self.value

    def reversed(self) -> Self:
        return replace(self, value=-self.value)

    def terms(self, algebra: Algebra) -> list[Term]:
        return [Term(self.value if self.order == -2 else -self.value, self.at, self.order)] if self.value != 0 else []

    def resultants(self, algebra: Algebra) -> list[Resultant]:
        return [Resultant(self, self.value, self.at, self.order == -2)]


class PointLoad(ConcentratedLoad):
    """Positive downward."""

    kind, action, jumps, dimension, order = "point", "force", Field.SHEAR, FORCE, -1

    def picture(self, structure: "Structure") -> Force | None:
        sign = structure.symbols.typical_sign(self.value)
        return Force(structure.share(self.at), sign < 0, structure.label(sign * self.value, FORCE)) if sign else None


class Couple(ConcentratedLoad):
    """Positive clockwise."""

    kind, action, jumps, dimension, order = "couple", "couple", Field.MOMENT, MOMENT, -2

    def picture(self, structure: "Structure") -> Turn | None:
        sign = structure.symbols.typical_sign(self.value)
        return Turn(structure.share(self.at), sign > 0, structure.label(sign * self.value, MOMENT)) if sign else None
