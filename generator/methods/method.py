"""What every method offers to the questions, and the statics that most of them share."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from sympy import Expr

from ..mechanics.curves import Curve, Piece, piece_of_terms
from ..mechanics.terms import Term, differentiated
from ..model.errors import ProblemError, refusal
from ..model.quantities import Field, Side
from ..steps.notation import Line, Node
from ..steps.step import RecordedStep
from ..working.term_notation import KINEMATIC, with_known
from ..working.working import Working
from .statics import cuts, equilibrium


@dataclass(frozen=True)
class PointValue:
    """A field's value at a point, as the working carries it, and the sides of the line that arrives at it.

    With `scaled`, those sides equal EI v; otherwise they equal v itself.
    """

    value: Expr
    sides: Sequence[Node]
    scaled: bool = True


@dataclass(frozen=True)
class DerivedCurve:
    """A field along the whole beam, as the working carries it. `sources` are the lines that give it, if any do."""

    curve: Curve
    sources: Sequence[Line] = ()


class Method(ABC):
    """The questions call `find_reactions`, then `prepare` for each field that they need, then `read` and `derived`.

    Whatever `read` and `derive` both rely on must be recorded by then: the steps of `derive` are kept aside, and
    join the sheet only if a question needs the whole curve.
    """

    name: ClassVar[str]
    constants: ClassVar[int] = 0

    def __init__(self, work: Working) -> None:
        self.work = work
        self._derived: dict[Field, DerivedCurve] = {}
        self._unshown: dict[Field, list[RecordedStep]] = {}
        self._moments: list[tuple[Expr, Expr, list[Term], Line]] = []

    def unsuited(self, reason: str, instead: str = "macaulay") -> ProblemError:
        message = f"{self.name} does not suit this problem: {reason}; use `method: {instead}`"
        return refusal(self.work.problem.place_of("method"), message)

    def find_reactions(self) -> None:
        if self.work.degree:
            self.find_redundants()
            equilibrium.finish_by_statics(self.work)
        else:
            equilibrium.solve_determinate(self.work)

    @abstractmethod
    def find_redundants(self) -> None:
        """Put enough reactions in `work.known` for statics to give the rest."""

    @abstractmethod
    def prepare(self, field: Field) -> None:
        """Record the working that every question about a field relies on. It may be called more than once."""

    @abstractmethod
    def read_bending(self, field: Field, at: Expr, side: Side) -> PointValue:
        """Record how the slope or the deflection at a point is found, up to its closing line."""

    @abstractmethod
    def derive_bending(self, field: Field) -> DerivedCurve:
        """Record how the slope or the deflection is found at every x."""

    def read(self, field: Field, at: Expr, side: Side) -> PointValue:
        if field in KINEMATIC:
            return self.read_bending(field, at, side)
        sides, value = cuts.at_cut(self.work, field, at, side)
        return PointValue(value, sides)

    def derive(self, field: Field) -> DerivedCurve:
        work = self.work
        if field in KINEMATIC:
            return self.derive_bending(field)
        if field == Field.MOMENT:
            self._moments = cuts.region_moments(work, work.points)
            stretches = [(start, end, with_known(work, terms)) for start, end, terms, _ in self._moments]
            sources = [moment for *_, moment in self._moments]
        else:
            self.derived(Field.MOMENT, shown=False)
            shears = cuts.shear_from(work, [(terms, moment) for _, _, terms, moment in self._moments], live=True)
            stretches = [
                (a, b, differentiated(with_known(work, terms), work.algebra)) for a, b, terms, _ in self._moments
            ]
            sources = [shear for _, shear in shears]
        pieces = [piece_of_terms(terms, start, end, work.algebra) for start, end, terms in stretches]
        return DerivedCurve(Curve(work.frame, pieces=pieces), sources)

    def relies_on(self, field: Field) -> Sequence[Field]:
        """The fields whose derivations must come before this one's on the sheet."""
        return [Field.MOMENT] if field == Field.SHEAR else []

    def turning_lines(self, field: Field, piece: Piece) -> tuple[Line, Line] | None:
        """The lines for a field's gradient and for the field, where a method can work one stretch by itself."""
        return None

    def gradient_line(self, field: Field, piece: Piece) -> Line | None:
        """A line already on the sheet that gives the field's gradient on a stretch."""
        return None

    def derived(self, field: Field, shown: bool = True) -> DerivedCurve:
        if field not in self._derived:
            with self.work.aside() as steps:
                self._derived[field] = self.derive(field)
            self._unshown[field] = steps
        if shown:
            for earlier in self.relies_on(field):
                self.derived(earlier)
            self.work.steps += self._unshown.pop(field, [])
        return self._derived[field]
