"""A whole problem, read and validated."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, TypeVar, cast

from sympy import Expr, Symbol

from .beam import Beam
from .errors import Fault, Place
from .quantities import Quantity, dimension_asked
from .units import Dimension, Unit, Units

LARGE_DEFLECTION = "large-deflection"
DETAILS = ("brief", "standard", "full")


@dataclass(frozen=True)
class Style:
    """The `style` keys. `working` is "symbols" or "numbers": whether `given` values go in last or first.

    `diagrams` names the fields to draw; None leaves that to the question.
    """

    deflection_positive: str = "up"
    deflection: str = "v"
    shear: str = "V"
    constants: str = "C1"
    brackets: str = "angle"
    digits: int = 4
    theory: bool = False
    moment_diagram: str = "sagging-up"
    paper: str = "a4"
    working: str | None = None
    detail: str = "standard"
    diagrams: tuple[str, ...] | None = None
    end_moments: str = "clockwise"


@dataclass(frozen=True)
class Assumption:
    """`lesser < greater`, or `<=` if not strict."""

    lesser: Expr
    greater: Expr
    strict: bool = True
    place: Place = field(default=Place(), compare=False)


@dataclass(frozen=True)
class Limit:
    """One entry of `limits` gives several, all with its text, where it holds each span or load to its own bound.

    `span_ratio` is the 360 of `span/360` on a beam with several spans or an overhang. The bound is then the length of
    one of those over it: of the one that holds the quantity's stretch, or its point.
    """

    quantity: Quantity
    bound: Expr
    span_ratio: Expr | None = None


@dataclass(frozen=True)
class Claim:
    """An entry of `answers`. The value stays as typed until `check` reads it."""

    quantity: Quantity
    text: str
    place: Place


@dataclass(frozen=True)
class Actions:
    """What acts on a section alone. Sagging is positive."""

    moment: Expr | None = None
    shear: Expr | None = None


@dataclass(frozen=True)
class Fasteners:
    """Across the joint at a `depth`, or holding one `component` of a built-up section, by its index."""

    capacity: Expr
    per_row: int = 1
    depth: Expr | None = None
    component: int | None = None


@dataclass(frozen=True)
class Problem:
    """Values are in `units`, and a symbol stands for its quantity's size in those units.

    `given` is fully resolved: no value holds a symbol that is itself given.
    `related` has, as written, those values of `given` that are formulas in other symbols.
    `dimensions` has every symbol of the problem. In a unitless problem they are a best fit, and enforce nothing.
    `typed_units` recalls the unit in which the file wrote a value, so that a sheet can quote it the same way.
    `own_units` are those in which the file was read, if the problem has since been restated in plainer ones.
    `redundants` are the author's, which leave a stable and determinate beam: reactions, and moments inside the beam.
    `places` locates the top-level keys, and "" the problem itself.
    `decimal_mark` is "." or "," where the file's numbers show it.
    With `actions`, the question is about a section alone, and `beam` is an unloaded cantilever that only holds it.
    `lightest` names the family from which the section is to be chosen; until then the beam has any one of them.
    `also_solved` is the second symbol of `solve_for`, if there are two.
    """

    beam: Beam
    units: Units = Units()
    title: str | None = None
    statement: str | None = None
    source: str | None = None
    points: Mapping[str, Expr] = field(default_factory=dict)
    given: Mapping[Symbol, Expr] = field(default_factory=dict)
    related: Mapping[Symbol, Expr] = field(default_factory=dict)
    dimensions: Mapping[Symbol, Dimension] = field(default_factory=dict)
    assume: tuple[Assumption, ...] = ()
    find: tuple[Quantity, ...] = ()
    limits: tuple[Limit, ...] = ()
    solve_for: Symbol | None = None
    method: str | None = None
    style: Style = Style()
    answers: tuple[Claim, ...] = ()
    typed_units: Mapping[tuple[Dimension, Expr], Unit] = field(default_factory=dict)
    places: Mapping[str, Place] = field(default_factory=dict)
    decimal_mark: str | None = None
    warnings: tuple[Fault, ...] = ()
    own_units: Units | None = None
    redundants: tuple[Quantity, ...] = ()
    actions: Actions | None = None
    fasteners: Fasteners | None = None
    lightest: str | None = None
    also_solved: Symbol | None = None

    @property
    def unknowns(self) -> list[Symbol]:
        return [name for name in (self.solve_for, self.also_solved) if name is not None]

    def place_of(self, key: str) -> Place:
        return self.places.get(key) or self.places.get("") or Place()


def dimension_expected(problem: Problem, quantity: Quantity) -> Dimension | None:
    """The dimension of a quantity's value; None for `reactions`."""
    if quantity.symbol is not None:
        return problem.dimensions.get(quantity.symbol)
    return dimension_asked(quantity.form, quantity.field)


Record = TypeVar("Record")


def substituted(record: Record, values: Mapping[Symbol, Expr]) -> Record:
    """A copy of any model record, or tuple or mapping of them, with values in place of symbols."""
    return cast(Record, _substitute(record, dict(values)))


def _substitute(item: Any, values: dict[Symbol, Expr]) -> Any:
    if isinstance(item, Expr):
        return item if item.is_Number else item.xreplace(values)
    if isinstance(item, tuple):
        return tuple(_substitute(part, values) for part in item)
    if isinstance(item, Mapping):
        return {key: _substitute(part, values) for key, part in item.items()}
    if is_dataclass(item) and not isinstance(item, type | Place):
        # A question about a symbol must go on naming it.
        names = [part.name for part in fields(item) if part.name != "symbol"]
        return replace(item, **{name: _substitute(getattr(item, name), values) for name in names})
    return item


def with_numbers(problem: Problem) -> Problem:
    """The same problem with its `given` values put in everywhere. `given` stays, for the sheet to list."""
    names = ("beam", "points", "find", "limits", "answers", "redundants", "actions", "fasteners")
    return replace(problem, **{name: substituted(getattr(problem, name), problem.given) for name in names})
