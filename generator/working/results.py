"""The names and units of results, and the last sides of the lines that arrive at them."""

from dataclasses import replace

from sympy import Expr, S

from ..mechanics.algebra import is_monomial
from ..model.beam import X
from ..model.quantities import FIELD_DIMENSIONS, Field, Form, Side
from ..model.units import FORCE, INCH, LENGTH, MOMENT, NUMBER, RADIAN, RIGIDITY, Dimension, Unit
from ..steps.notation import Amount, Filled, Line, LineSide, Name, Node, Ratio, Value, line, over, times
from .section_units import converted, sensible_unit, stiffness_amount, to_inches
from .structure import Reaction, Structure
from .working import Working

KINEMATIC = (Field.SLOPE, Field.DEFLECTION)


def scaled_dimension(field: Field) -> Dimension:
    """Of a field as the working carries it."""
    return FIELD_DIMENSIONS[field] * RIGIDITY if field in KINEMATIC else FIELD_DIMENSIONS[field]


def field_name(work: Structure, field: Field, at: Expr | None = None, side: Side | None = None) -> Name:
    """v, or v_B at a lettered point. At a wall, M_B would be taken for the reaction, so it stays M."""
    name = Name(
        "theta" if field == Field.SLOPE else field.value, "" if at is None else work.letters.get(at, ""), side or ""
    )
    clashes = field == Field.MOMENT and not side and any(r.name == Name("M", name.point) for r in work.reactions)
    return Name(name.letter) if clashes else name


def scaled(work: Structure, field: Field, name: Name) -> Node:
    """EI v for v, and M for M."""
    return times(work.stiffness, name) if field in KINEMATIC else name


def unscaled(work: Structure, field: Field, value: Expr) -> Expr:
    return work.tidy(value / work.stiffness) if field in KINEMATIC else value * S.One


def answer_unit(work: Structure, field: Field) -> Unit | None:
    units = work.problem.units
    deflection = units.deflection or units.small_length if units.named else None
    if field == Field.SHEAR_STRESS:
        return units.for_stress
    return {Field.SLOPE: units.slope or RADIAN, Field.DEFLECTION: deflection, Field.STRESS: units.for_stress}.get(field)


def concluded(
    work: Structure, formula: Expr, dimension: Dimension, unit: Unit | None = None, final: bool = True
) -> list[Node]:
    """The last sides of a line: the formula, the values put in, and the result."""
    value = work.symbols.resolved(formula)
    sides: list[Node] = []
    if value != formula and not formula.is_Symbol:
        sides = [Value(formula), _filled(work, formula, dimension)]
    if not value.free_symbols:
        unit = sensible_unit(work, value, dimension, unit) if final else unit
        working_unit = work.problem.units.of(dimension)
        in_inches = bool(sides) and isinstance(sides[-1], Ratio) and unit == INCH
        if unit and unit.size != working_unit.size and not in_inches:
            sides.append(Amount(value, dimension, RADIAN if dimension == Dimension() else None, final))
        return [*sides, Amount(value, dimension, unit, final)]
    sides.append(Amount(value, dimension, final=final))
    number, symbols = value.as_independent(*value.free_symbols, as_Add=False)
    if final and not number.is_Rational and is_monomial(symbols):
        sides.append(Amount(value, dimension, final=True, decimal=True))
    return sides


def _filled(work: Structure, formula: Expr, dimension: Dimension) -> Node:
    """E and I go in together, as the EI that the sheet has found, so that neither is written in the span's units."""
    values, stiffness = dict(work.symbols.values), work.symbols.resolved(work.stiffness)
    if dimension not in (LENGTH, NUMBER) or not stiffness.is_number or not formula.has(*work.stiffness.free_symbols):
        return Filled(formula, values)
    number, divisor_only = formula.as_coeff_Mul()
    # SymPy's first sum loads its tensors, which a beam in numbers otherwise never waits for.
    carried = number if divisor_only == 1 / work.stiffness else work.tidy(formula * work.stiffness)
    if carried.has(*work.stiffness.free_symbols) or not work.symbols.resolved(carried).is_number:
        return Filled(formula, values)
    divisor, sign = stiffness_amount(work, stiffness), -1 if carried.could_extract_minus_sign() else 1
    factor = to_inches(work, (dimension * RIGIDITY).length) if divisor.unit else None
    parts = (sign * carried, S.One) if carried.is_number else (sign * carried).as_numer_denom()
    above, below = (Filled(part, values) if part.free_symbols else part for part in parts)
    above = times(above, replace(factor, bare=True)) if factor else above
    return over(times(sign, above), times(below, replace(divisor, bare=True)))


def over_stiffness(work: Structure, carried: Expr, field: Field) -> list[LineSide]:
    """The sides that show a carried slope or deflection divided by the stiffness, if both come to numbers."""
    stiffness, value = work.symbols.resolved(work.stiffness), work.symbols.resolved(carried)
    if field not in KINEMATIC or not stiffness.is_number or not value.is_number or value == 0:
        return []
    if isinstance(work, Working) and "stiffness" in work.log.explained:
        work.log.recall("stiffness")
    below, dimension = stiffness_amount(work, stiffness), scaled_dimension(field)
    above = converted(work, Amount(value, dimension), below)
    return [*[unscaled(work, field, carried)] * (value != carried), over(above, below)]


def position(work: Structure, at: Expr, final: bool = True, unit: Unit | None = None) -> Line:
    return line(X, *concluded(work, at, LENGTH, unit, final))


def reaction_line(work: Structure, reaction: Reaction, value: Expr, *sides: LineSide) -> Line:
    """As an answer, with its direction."""
    asked, sign = work.question_for(reaction), work.symbols.sign(value)
    unit = asked.unit if asked and not (reaction.is_moment and asked.form == Form.REACTIONS) else None
    words = ("anticlockwise", "clockwise") if reaction.is_moment else ("up", "down")
    ending = concluded(work, value, MOMENT if reaction.is_moment else FORCE, unit)
    return line(reaction.name, *sides, *ending, boxed=True, direction=words[sign < 0] if sign else None)
