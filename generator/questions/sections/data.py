"""Questions that ask for one of the problem's own data."""

from math import lcm
from typing import cast

from sympy import Expr, Mul, Pow, Rational

from ...model.beam import Segment
from ...model.errors import refusal
from ...model.expressions import symbols_in
from ...model.quantities import PROPERTIES, Form, Quantity
from ...model.units import AREA, INERTIA, LENGTH, NUMBER, RIGIDITY, SECTION_MODULUS, Dimension, Unit
from ...steps.notation import Amount, Name, Node, Value, line
from ...working.section_units import SectionUnits, modulus_unit, sensible_unit, spring_unit
from ...working.structure import Structure
from ..answer import Answer


def datum(work: Structure, quantity: Quantity) -> Answer:
    """EI, a property of the section, or one of the problem's symbols."""
    name: Node
    formula: Expr
    if quantity.symbol is not None:
        name, formula, dimension = Value(quantity.symbol), quantity.symbol, work.problem.dimensions[quantity.symbol]
    elif quantity.form == Form.SECTION:
        return Answer(quantity, NUMBER, name=getattr(work.beam.segments[0].section, "name", None))
    elif quantity.form in PROPERTIES:
        name, formula, dimension = _property(work, quantity.form)
    elif quantity.form == Form.RIGIDITY:
        name, formula, dimension = (
            Value(work.stiffness),
            work.stiffness if work.stiffness == work.curvature.rigidity else _uniform(work, quantity).rigidity,
            RIGIDITY,
        )
    else:
        name, formula, dimension = Name("I"), _inertia(work, quantity), INERTIA
    value = work.symbols.resolved(formula)
    unit = quantity.unit or datum_unit(work, formula, value, dimension)
    if quantity.form in PROPERTIES and not quantity.unit:
        unit = SectionUnits(work, value.is_number).unit(dimension) if work.problem.units.named else None
    result = line(name, Amount(under_one_root(work, value), dimension, unit, final=True))
    return Answer(quantity, dimension, value, formula, unit=unit, lines=(result,))


def _property(work: Structure, form: Form) -> tuple[Name, Expr, Dimension]:
    segment = work.beam.segments[0]
    if segment.section is None:
        assert segment.section_modulus is not None
        return Name("S"), segment.section_modulus, SECTION_MODULUS
    if form == Form.AREA:
        return Name("area"), work.tidy(segment.section.area), AREA
    if form == Form.CENTROID:
        return Name("fibre", tag="top"), work.tidy(segment.section.above), LENGTH
    from .stresses import section_modulus

    return Name("S"), section_modulus(work, segment.section), SECTION_MODULUS


def under_one_root(work: Structure, value: Expr) -> Expr:
    """A product of roots of symbols, written as the root of a product."""
    powers = [factor.as_base_exp()[1] for factor in Mul.make_args(value)]
    index = lcm(*(power.q for power in powers if isinstance(power, Rational)))
    if value.is_number or index == 1 or value.could_extract_minus_sign():
        return value
    return cast(Expr, Pow(work.tidy(value**index), Rational(1, index), evaluate=False))


def datum_unit(work: Structure, formula: Expr, value: Expr, dimension: Dimension) -> Unit | None:
    """The unit that is asked for or was typed; else mm or inches for a section's size, and GPa or ksi for a modulus."""
    problem, segments = work.problem, work.beam.segments
    asked = next((q.unit for q in problem.find if q.unit and _names(work, q, formula)), None)
    typed = problem.typed_units.get((dimension, value)) if formula not in problem.unknowns else None
    if asked or typed or not problem.units.named:
        return asked or typed
    if any(formula == segment.modulus for segment in segments):
        return modulus_unit(work)
    if dimension == SECTION_MODULUS:
        return SectionUnits(work).unit(dimension)
    if any(formula == support.stiffness for support in work.beam.supports):
        return spring_unit(work, value)
    sizes = symbols_in(*(size for segment in segments if segment.section for size in segment.section.sizes.values()))
    small = sizes | symbols_in(*(support.settlement for support in work.beam.supports))
    if dimension == LENGTH and formula in small:
        return problem.units.small_length
    return sensible_unit(work, value, dimension)


def _names(work: Structure, quantity: Quantity, formula: Expr) -> bool:
    """Whether a question asks for a symbol, perhaps by the name of `EI` or `I`."""
    segment = work.beam.segments[0]
    return bool(
        formula
        == (quantity.symbol or {Form.RIGIDITY: segment.rigidity, Form.INERTIA: segment.inertia}.get(quantity.form))
    )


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
