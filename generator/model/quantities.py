"""The things that a problem can ask for."""

import dataclasses
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from sympy import Expr, Symbol

from .errors import Place
from .units import (
    AREA,
    FORCE,
    INERTIA,
    INTENSITY,
    LENGTH,
    MOMENT,
    NUMBER,
    RIGIDITY,
    SECTION_MODULUS,
    STRESS,
    Dimension,
    Unit,
)

Side = Literal["left", "right"]
Sense = Literal["sagging", "hogging", "upward", "downward", "tensile", "compressive"]
Fibre = Literal["top", "bottom", "neutral axis"]


class Field(StrEnum):
    """A quantity that varies along the beam."""

    SHEAR = "shear"
    MOMENT = "moment"
    SLOPE = "slope"
    DEFLECTION = "deflection"
    STRESS = "stress"
    SHEAR_STRESS = "shear stress"
    SHEAR_FLOW = "shear flow"


FIELD_DIMENSIONS: dict[Field, Dimension] = {
    Field.SHEAR: FORCE,
    Field.MOMENT: MOMENT,
    Field.SLOPE: NUMBER,
    Field.DEFLECTION: LENGTH,
    Field.STRESS: STRESS,
    Field.SHEAR_STRESS: STRESS,
    Field.SHEAR_FLOW: INTENSITY,
}
# The fields within a section, and the action that causes each.
ACTIONS: dict[Field | None, Field] = {
    Field.STRESS: Field.MOMENT,
    Field.SHEAR_STRESS: Field.SHEAR,
    Field.SHEAR_FLOW: Field.SHEAR,
}


class Form(StrEnum):
    """The kind of question. The comments name the parts of a Quantity that each one sets."""

    REACTIONS = "reactions"
    REACTION = "reaction"  # at
    REACTION_MOMENT = "reaction_moment"  # at
    VALUE = "value"  # field, at, perhaps side
    MAX = "max"  # field, perhaps sense and stretch
    MAX_POSITION = "max_position"  # as MAX
    CONTRAFLEXURE = "contraflexure"  # perhaps stretch
    ZERO_SHEAR = "zero_shear"  # perhaps stretch
    DIAGRAM = "diagram"  # field
    RADIUS = "radius"  # at, perhaps side
    SHORTENING = "shortening"
    EQUATION = "equation"  # field, perhaps stretch
    STIFFNESS = "stiffness"  # at
    RIGIDITY = "rigidity"
    INERTIA = "inertia"
    SYMBOL = "symbol"  # symbol
    CONSTANT = "constant"  # field: slope for C1, deflection for C2
    AREA = "area"
    CENTROID = "centroid"
    SECTION_MODULUS = "section_modulus"
    SPACING = "fastener_spacing"  # field (shear flow), depth or component, perhaps at or stretch
    SECTION = "section"


REACTION_FORMS = (Form.REACTIONS, Form.REACTION, Form.REACTION_MOMENT)
PROPERTIES = (Form.AREA, Form.CENTROID, Form.SECTION_MODULUS)
# The questions that ask where a field changes sign.
CROSSINGS = {Form.CONTRAFLEXURE: Field.MOMENT, Form.ZERO_SHEAR: Field.SHEAR}


@dataclass(frozen=True)
class Quantity:
    """`text` is the entry as typed. Two spellings of one question compare equal.

    `unit` is that in which the answer is wanted; on `reactions` it is a force. `part` is the author's label for this
    part of the question, without brackets: "a", "ii" or "3". Several quantities may share one.
    Within a section, a question may name a `fibre` or a `depth` below the top, and a built-up one's `component`.
    """

    text: str = dataclasses.field(compare=False)
    form: Form
    field: Field | None = None
    at: Expr | None = None
    side: Side | None = None
    sense: Sense | None = None
    stretch: tuple[Expr, Expr] | None = None
    symbol: Symbol | None = None
    place: Place = dataclasses.field(default=Place(), compare=False)
    unit: Unit | None = dataclasses.field(default=None, compare=False)
    part: str | None = dataclasses.field(default=None, compare=False)
    fibre: Fibre | None = None
    depth: Expr | None = None
    component: int | None = None
    # One of the moments that `support moments` stands for.
    of_each_support: bool = dataclasses.field(default=False, compare=False)

    @property
    def has_level(self) -> bool:
        return self.fibre is not None or self.depth is not None

    @property
    def is_signed_stress(self) -> bool:
        """With tension positive. Any other stress is a magnitude."""
        return self.field == Field.STRESS and self.form == Form.VALUE and self.has_level and not self.sense

    @property
    def is_plain_stress(self) -> bool:
        """The size of the bending stress in the farthest fibre."""
        return self.field == Field.STRESS and not (self.has_level or self.sense or self.component is not None)

    @property
    def action(self) -> "Quantity":
        """The moment or the shear force behind a question within a section. Any other stays as it is."""
        if self.field not in ACTIONS:
            return self
        form = self.form if self.form != Form.SPACING else Form.MAX if self.at is None else Form.VALUE
        return Quantity(
            self.text, form, ACTIONS[self.field], self.at, self.side, stretch=self.stretch, place=self.place
        )

    @property
    def needs_bending(self) -> bool:
        return self.field in (Field.SLOPE, Field.DEFLECTION) or self.form in (Form.STIFFNESS, Form.SHORTENING)

    @property
    def positions(self) -> list[Expr]:
        """Those that the question names: its point, or the ends of its stretch."""
        return [at for at in (self.at, *(self.stretch or ())) if at is not None]


_DIMENSIONS = {
    Form.REACTION: FORCE,
    Form.REACTION_MOMENT: MOMENT,
    Form.MAX_POSITION: LENGTH,
    Form.CONTRAFLEXURE: LENGTH,
    Form.ZERO_SHEAR: LENGTH,
    Form.RADIUS: LENGTH,
    Form.SHORTENING: LENGTH,
    Form.STIFFNESS: INTENSITY,
    Form.RIGIDITY: RIGIDITY,
    Form.INERTIA: INERTIA,
    Form.AREA: AREA,
    Form.CENTROID: LENGTH,
    Form.SECTION_MODULUS: SECTION_MODULUS,
    Form.SPACING: LENGTH,
}


def dimension_asked(form: Form, field: Field | None) -> Dimension | None:
    """None for a symbol, whose dimension depends on the problem."""
    if form in _DIMENSIONS or field is None:
        return _DIMENSIONS.get(form)
    return FIELD_DIMENSIONS[field] * RIGIDITY if form == Form.CONSTANT else FIELD_DIMENSIONS[field]
