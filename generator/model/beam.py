"""The beam, its supports, hinges and segments. Every value is exact and in the problem's working units."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TYPE_CHECKING

from sympy import Expr, S, Symbol

from .errors import Place
from .units import INTENSITY, LENGTH, MOMENT, Dimension

if TYPE_CHECKING:
    from ..loads.load import Load
    from ..sections.shapes import Section

X = Symbol("x", real=True)


def symbol(name: str) -> Symbol:
    """A user's symbol: always a positive real number."""
    return Symbol(name, positive=True)


EI = symbol("EI")


class SupportKind(StrEnum):
    PIN = "pin"
    ROLLER = "roller"
    FIXED = "fixed"
    GUIDED = "guided"
    SPRING = "spring"


@dataclass(frozen=True)
class Support:
    """`typed_at` is the position as the file spells it, for the keys of results. Settlement is downward."""

    kind: SupportKind
    at: Expr
    typed_at: str = ""
    stiffness: Expr | None = None
    rotational_stiffness: Expr | None = None
    settlement: Expr = S.Zero
    place: Place = field(default=Place(), compare=False)

    @property
    def gives_force(self) -> bool:
        return self.stiffness is not None or self.kind not in (SupportKind.GUIDED, SupportKind.SPRING)

    @property
    def gives_moment(self) -> bool:
        return self.rotational_stiffness is not None or self.kind in (SupportKind.FIXED, SupportKind.GUIDED)

    @property
    def yields(self) -> bool:
        return self.settlement != 0 or self.stiffness is not None or self.rotational_stiffness is not None

    @property
    def data(self) -> list[tuple[Expr | None, Dimension]]:
        return [(self.settlement, LENGTH), (self.stiffness, INTENSITY), (self.rotational_stiffness, MOMENT)]

    @property
    def restraint(self) -> tuple[object, ...]:
        """Equal for supports that hold a beam alike, as a pin and a roller do."""
        return self.gives_force, self.gives_moment, *self.data

    def released(self, force: bool, moment: bool) -> "Support | None":
        """What is left without some of its reactions: a wall becomes a pin, or a guide."""
        if (force, moment) == (self.gives_force, self.gives_moment):
            return None
        if moment:
            kind = SupportKind.PIN if self.kind == SupportKind.FIXED else self.kind
            return replace(self, kind=kind, rotational_stiffness=None)
        kind = SupportKind.SPRING if self.rotational_stiffness is not None else SupportKind.GUIDED
        return replace(self, kind=kind, stiffness=None, settlement=S.Zero) if force else self


@dataclass(frozen=True)
class Hinge:
    at: Expr
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class Segment:
    """A stretch of one stiffness. `rigidity` is always set; the rest are set where the file gives them.

    With a section, `inertia` is the section's, and `rigidity` is `modulus * inertia` if there is a modulus.
    `section_modulus` is one that the file gives in place of a section.
    """

    start: Expr
    end: Expr
    rigidity: Expr = EI
    modulus: Expr | None = None
    inertia: Expr | None = None
    section: "Section | None" = None
    place: Place = field(default=Place(), compare=False)
    section_modulus: Expr | None = None


@dataclass(frozen=True)
class Beam:
    """Supports, hinges and segments run from left to right, and the segments cover the beam without overlap.

    `loads` are in the file's order and leave out the beam's own weight, which is `density * gravity` on each
    unit of volume. `gravity` is 1 where the density is already a weight. With `listed_weight`, the own weight is
    that which a catalogue gives for each section.
    """

    length: Expr
    segments: tuple[Segment, ...]
    supports: tuple[Support, ...]
    loads: tuple["Load", ...] = ()
    hinges: tuple[Hinge, ...] = ()
    density: Expr | None = None
    gravity: Expr = S.One
    listed_weight: bool = False


def key_positions(beam: Beam) -> list[Expr]:
    """Every position at which something begins, ends or acts, each once and in no particular order."""
    positions = [S.Zero, beam.length]
    positions += [support.at for support in beam.supports]
    positions += [hinge.at for hinge in beam.hinges]
    positions += [segment.start for segment in beam.segments]
    positions += [at for load in beam.loads for at in (load.start, load.end)]
    return list(dict.fromkeys(positions))
