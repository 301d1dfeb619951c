"""The beam, its supports and its loads. Every value is exact and in the problem's working units."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from sympy import Expr, S, Symbol

from .errors import Place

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


@dataclass(frozen=True)
class Hinge:
    at: Expr
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class PointLoad:
    """Positive downward."""

    value: Expr
    at: Expr
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class Couple:
    """Positive clockwise."""

    value: Expr
    at: Expr
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class DistributedLoad:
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

    @property
    def uniform(self) -> bool:
        return self.formula is None and bool(self.first == self.last)

    @property
    def intensity(self) -> Expr:
        if self.formula is not None:
            return self.formula
        return self.first + (self.last - self.first) * (X - self.start) / (self.end - self.start)


Load = PointLoad | Couple | DistributedLoad

SHAPES = {
    "rectangle": ("width", "depth"),
    "circle": ("diameter",),
    "tube": ("outer", "inner"),
    "box": ("width", "depth", "thickness"),
    "i-beam": ("width", "depth", "flange", "web"),
    "tee": ("width", "depth", "flange", "web"),
}


@dataclass(frozen=True)
class Section:
    """One of SHAPES, with the sizes that it lists. A tee has its flange on top."""

    shape: str
    sizes: Mapping[str, Expr]


@dataclass(frozen=True)
class Segment:
    """A stretch of one stiffness. `rigidity` is always set; the rest are set where the file gives them.

    With a section, `inertia` is the section's, and `rigidity` is `modulus * inertia` if there is a modulus.
    """

    start: Expr
    end: Expr
    rigidity: Expr = EI
    modulus: Expr | None = None
    inertia: Expr | None = None
    section: Section | None = None
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class Beam:
    """Supports, hinges and segments run from left to right, and the segments cover the beam without overlap.

    `loads` are in the file's order and leave out the beam's own weight, which is `density * gravity` on each
    unit of volume. `gravity` is 1 where the density is already a weight.
    """

    length: Expr
    segments: tuple[Segment, ...]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()
    hinges: tuple[Hinge, ...] = ()
    density: Expr | None = None
    gravity: Expr = S.One


def positions_of(load: Load) -> tuple[Expr, ...]:
    return (load.start, load.end) if isinstance(load, DistributedLoad) else (load.at,)


def key_positions(beam: Beam) -> list[Expr]:
    """Every position at which something begins, ends or acts, each once and in no particular order."""
    positions = [S.Zero, beam.length]
    positions += [support.at for support in beam.supports]
    positions += [hinge.at for hinge in beam.hinges]
    positions += [segment.start for segment in beam.segments]
    positions += [at for load in beam.loads for at in positions_of(load)]
    return list(dict.fromkeys(positions))
