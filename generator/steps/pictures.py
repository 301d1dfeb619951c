"""What each figure shows, with no layout. Along a beam, x runs from 0 at the left end to 1 at the right."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from .notation import Line, Node

if TYPE_CHECKING:
    from ..sections.profile import SectionProfile

Label = Node | Line
Point = tuple[float, float]


@dataclass(frozen=True)
class Mark:
    """A point's name, which is a user's text."""

    x: float
    name: str


@dataclass(frozen=True)
class Prop:
    """A support: pin, roller, fixed, guided or spring. Each label that is set adds its own symbol.

    A spring support has a coil only if it has a `stiffness`. Any kind may stand anywhere along the beam.
    """

    x: float
    kind: str
    stiffness: Label | None = None
    rotational_stiffness: Label | None = None
    settlement: Label | None = None
    settles_down: bool = True


@dataclass(frozen=True)
class Break:
    """A gap in the beam. A `sliding` one has rollers in it, which carry moment but no shear."""

    x: float
    sliding: bool


@dataclass(frozen=True)
class Force:
    """A reaction is drawn below the beam, and a load above it."""

    x: float
    up: bool
    label: Label
    reaction: bool = False


@dataclass(frozen=True)
class Turn:
    x: float
    clockwise: bool
    label: Label
    reaction: bool = False


@dataclass(frozen=True)
class Spread:
    """A distributed load: (x, intensity) from its start to its end, positive down, on one scale for all spreads."""

    profile: tuple[Point, ...]
    labels: tuple[tuple[float, Label], ...] = ()


@dataclass(frozen=True)
class Span:
    """A labelled stretch. For a stiffness, `depth` is its size relative to the stiffest stretch."""

    start: float
    end: float
    label: Label
    depth: float = 1.0


@dataclass(frozen=True)
class CutFace:
    """The end, 0 or 1, at which a piece was cut from its beam. Shear and moment act on it in their positive senses."""

    x: float
    shear: Label
    moment: Label


@dataclass(frozen=True)
class Sag:
    """A deflection to mark on a bent shape, whose height there is `y`."""

    x: float
    y: float
    label: Label


@dataclass(frozen=True)
class Tilt:
    """A slope to mark on a bent shape, in its scale. At a hinge, `lean` is -1 or 1 for the left or the right side."""

    x: float
    y: float
    gradient: float
    label: Label
    lean: int = 0


@dataclass(frozen=True)
class BeamPicture:
    """A loaded beam or a free body. A `small` one is half as wide as the page, or as near that as its labels allow.

    `bent` is a deflected shape to draw dashed, positive up and to any scale. A `low` one has smaller symbols.
    A free body with an `axis` is itself drawn bent, to true scale, through those points at equal steps along it.
    Its dimensions are then horizontal distances.
    """

    props: tuple[Prop, ...] = ()
    hinges: tuple[float, ...] = ()
    forces: tuple[Force, ...] = ()
    turns: tuple[Turn, ...] = ()
    spreads: tuple[Spread, ...] = ()
    marks: tuple[Mark, ...] = ()
    dimensions: tuple[Span, ...] = ()
    stiffnesses: tuple[Span, ...] = ()
    bent: tuple[Point, ...] = ()
    small: bool = False
    breaks: tuple[Break, ...] = ()
    cut: CutFace | None = None
    sags: tuple[Sag, ...] = ()
    tilts: tuple[Tilt, ...] = ()
    low: bool = False
    axis: tuple[Point, ...] = ()
    caption: str = ""


@dataclass(frozen=True)
class Trace:
    """A curve, in which a jump is two points at one x. `filled` shades between it and the axis."""

    points: tuple[Point, ...]
    filled: bool = True
    dashed: bool = False


@dataclass(frozen=True)
class Note:
    """A label beside a point. Where they cannot all fit, those of lowest `rank` are left out; never one of 2 or more.

    `lean` is -1 or 1 for a value just left or right of a jump. A `guide` line runs from it to the next plot.
    The name of an area stands `within` that outline, or else clear of the plot at the end of a leader.
    """

    x: float
    y: float
    label: Label
    rank: int = 1
    lean: int = 0
    dot: bool = True
    guide: bool = False
    within: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Gap:
    """A vertical dimension arrow, such as the deviation of a curve from a tangent."""

    x: float
    start: float
    end: float
    label: Label


@dataclass(frozen=True)
class Plot:
    """One diagram. y is to any scale, and positive up unless `downward`.

    With `true_scale`, y is on the same scale as x, and x may leave the range 0 to 1.
    """

    name: Label
    traces: tuple[Trace, ...]
    notes: tuple[Note, ...] = ()
    gaps: tuple[Gap, ...] = ()
    unit: Label | None = None
    downward: bool = False
    true_scale: bool = False
    tall: bool = False


@dataclass(frozen=True)
class PlotStack:
    """Diagrams one above another on one x scale, with a faint guide line at each mark.

    With `one_scale`, they share their y scale too. A beam may stand `above` or `below` them.
    A `small` one is half as wide as the page, and has no beam.
    """

    plots: tuple[Plot, ...]
    marks: tuple[Mark, ...] = ()
    one_scale: bool = False
    above: BeamPicture | None = None
    below: BeamPicture | None = None
    small: bool = False


@dataclass(frozen=True)
class SectionPicture:
    """`sizes` and `labels` have the keys that model.beam.SHAPES lists. `centroid` is measured from the bottom."""

    shape: str
    sizes: dict[str, float]
    labels: dict[str, Label]
    centroid: float
    centroid_label: Label | None = None


@dataclass(frozen=True)
class ProfilePicture:
    """Any section, by its parts. Levels are depths below the top.

    `numbered` has, for each component, its number with its name, and its sizes. `shaded` is a range of levels, or the
    index of a component. `distributions` stand beside it.
    """

    profile: "SectionProfile"
    numbered: tuple[tuple[str, tuple[Label, ...]], ...] = ()
    depth_label: Label | None = None
    axis: bool = True
    shaded: tuple[float, float] | int | None = None
    distributions: tuple["Distribution", ...] = ()


class Distribution(NamedTuple):
    """A stress through the depth: `runs` of (level, value), and `marks` of (level, value, label)."""

    title: Label
    runs: tuple[tuple[tuple[float, float], ...], ...]
    marks: tuple[tuple[float, float, Label], ...]
    signed: bool


Picture = BeamPicture | PlotStack | SectionPicture | ProfilePicture


@dataclass(frozen=True)
class Figure:
    """A picture that is worked out only if a sheet shows it. `name` goes in its file's name."""

    name: str
    picture: Callable[[], Picture]
