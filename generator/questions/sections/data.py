"""Questions that ask for one of the problem's own data."""

from sympy import Expr

from ...model.beam import Segment
from ...model.errors import refusal
from ...model.quantities import Form, Quantity
from ...model.units import INERTIA, RIGIDITY
from ...steps.notation import Name, Node, Value, line
from ...working.results import concluded
from ...working.structure import Structure
from ..answer import Answer
from .properties import size_unit


def datum(work: Structure, quantity: Quantity) -> Answer:
    """EI, I, or one of the problem's symbols."""
    name: Node
    formula: Expr
    if quantity.symbol is not None:
        name, formula, dimension = Value(quantity.symbol), quantity.symbol, work.problem.dimensions[quantity.symbol]
    elif quantity.form == Form.RIGIDITY:
        name, formula, dimension = (
            Value(work.stiffness),
            work.stiffness if work.stiffness == work.curvature.rigidity else _uniform(work, quantity).rigidity,
            RIGIDITY,
        )
    else:
        name, formula, dimension = Name("I"), _inertia(work, quantity), INERTIA
    value = work.symbols.resolved(formula)
    unit = work.problem.typed_units.get((dimension, value)) or size_unit(work, formula, dimension)
    result = line(name, concluded(work, value, dimension, unit)[-1])
    return Answer(quantity, dimension, value, formula, unit=unit, lines=(result,))


def _uniform(work: Structure, quantity: Quantity) -> Segment:
    first, *others = work.beam.segments
    part = "rigidity" if quantity.form == Form.RIGIDITY else "inertia"
    if any(getattr(segment, part) != getattr(first, part) for segment in others):
        raise refusal(quantity.place, f"`{quantity.text}` varies along this beam; ask for one of its symbols instead")
    return first


def _inertia(work: Structure, quantity: Quantity) -> Expr:
    inertia = _uniform(work, quantity).inertia
    if inertia is None:
        raise refusal(quantity.place, "I does not follow from EI alone; give `E` under `beam`, or ask for `EI`")
    return inertia
