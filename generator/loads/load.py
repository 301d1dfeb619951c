"""What every kind of load can say of itself."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar, Literal, NamedTuple, Self

from sympy import Expr, S

from ..mechanics.algebra import Algebra
from ..mechanics.terms import Term, integrated
from ..model.errors import Place
from ..model.quantities import Field
from ..model.units import Dimension
from ..steps.pictures import Force, Spread, Turn

if TYPE_CHECKING:
    from ..working.structure import Structure


class Resultant(NamedTuple):
    """A downward force, or a clockwise couple, equal to all or part of a `load` whose `height` it has."""

    load: "Load"
    value: Expr
    at: Expr
    is_couple: bool = False
    shape: Literal["concentrated", "rectangle", "rising", "falling", "formula"] = "concentrated"
    height: Expr = S.Zero

    @property
    def moment_term(self) -> Term:
        return Term(self.value, S.Zero, 0) if self.is_couple else Term(-self.value, self.at, 1)


class Load(ABC):
    """It acts from `start` to `end`, and makes the field `jumps` jump. `action` names its standard cases."""

    action: ClassVar[Literal["force", "couple", "spread"]]
    jumps: ClassVar[Field | None] = None
    dimension: ClassVar[Dimension]

    if TYPE_CHECKING:
        # Fields of some kinds of load, and properties of others.
        @property
        def start(self) -> Expr: ...
        @property
        def end(self) -> Expr: ...
        @property
        def place(self) -> Place: ...

    @property
    @abstractmethod
    def kind(self) -> str:
        """The key to its wording."""

    @property
    @abstractmethod
    def size(self) -> Expr:
        """A value of its `dimension` that holds the symbols of its size."""

    @property
    def data(self) -> list[tuple[Expr | None, Dimension]]:
        """The values that a file may give for it."""
        return [(self.size, self.dimension)]

    @abstractmethod
    def terms(self, algebra: Algebra) -> list[Term]:
        """Singularity functions for its upward intensity."""

    def moment_terms(self, algebra: Algebra) -> list[Term]:
        return integrated(integrated(self.terms(algebra), algebra), algebra)

    @abstractmethod
    def resultants(self, algebra: Algebra) -> list[Resultant]: ...

    @abstractmethod
    def reversed(self) -> Self: ...

    def between(self, start: Expr, end: Expr, algebra: Algebra) -> Self:
        """Its part between two points within it."""
        return self

    @abstractmethod
    def picture(self, structure: "Structure") -> Force | Turn | Spread | None: ...
