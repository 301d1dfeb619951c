"""The entries of `find`, `limits` and `answers` as Quantities, checked against the beam."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import S

from ...model.beam import Beam, symbol
from ...model.errors import Place
from ...model.problem import LARGE_DEFLECTION, Problem
from ...model.quantities import Field, Form, Quantity, dimension_asked
from ...model.units import FORCE, NUMBER, Unit
from ..expressions.dimensions import described
from ..expressions.parser import parse
from ..expressions.tokenizer import plain
from ..expressions.unit_table import dimension_of
from ..expressions.word_splitting import Vocabulary
from ..faults import Unreadable, listed, quoted
from ..phrases.quantities import QuantityPhrase, parse_quantity, unknown_quantity
from ..values.problem_values import ProblemValues
from ..values.raw_problem import Question
from .beam import BeamBuilder
from .sections import check_within_section

_USUAL = ("reactions", "slope equation", "deflection equation", "max deflection")
_OF_METHOD = {
    LARGE_DEFLECTION: ("reactions", "max deflection", "max slope", "shortening"),
    "sections": ("reactions", "shear equation", "moment equation", "max moment"),
    **dict.fromkeys(
        ("shear-area", "three-moment", "slope-deflection", "moment-distribution"),
        ("reactions", "shear diagram", "moment diagram", "max moment"),
    ),
}
_CONSTANTS = {"C1": Field.SLOPE, "C2": Field.DEFLECTION}
_LETTERED_CONSTANTS = {"A": Field.SLOPE, "B": Field.DEFLECTION}


def default_questions(method: str | None, unknowns: Sequence[str], place: Place) -> list[Question]:
    if unknowns:
        return [Question("find", name, place, QuantityPhrase(Form.SYMBOL, name=name), ()) for name in unknowns]
    texts = _OF_METHOD.get(method or "", _USUAL)
    return [Question("find", text, place, parse_quantity(text), ()) for text in texts]


def quantity_of(question: Question, parsed: ProblemValues, lettered_constants: bool) -> Quantity:
    asked = question.asked
    positions = [parsed.values.of(raw) for raw in question.positions]
    at, stretch = (None, (positions[0], positions[1])) if len(positions) == 2 else (next(iter(positions), None), None)
    quantity = Quantity(
        question.text, asked.form, asked.field, at, asked.side, asked.sense, stretch, place=question.place
    )
    depth = parsed.values.of(question.depth) if question.depth else None
    quantity = replace(quantity, fibre=asked.fibre, depth=depth, component=asked.component)
    quantity = _named(question, quantity, parsed, lettered_constants) if asked.form == Form.SYMBOL else quantity
    return replace(
        quantity, part=question.part, unit=_unit_wanted(question, quantity, parsed) if question.unit else None
    )


def _named(question: Question, quantity: Quantity, parsed: ProblemValues, lettered_constants: bool) -> Quantity:
    """A symbol, EI, I or a constant of integration."""
    typed = plain(question.asked.name)
    name = parsed.vocabulary.spellings.get(typed, typed)
    is_symbol = symbol(name) in parsed.dimensions
    if name in ("EI", "I") or (not is_symbol and name.upper() in ("EI", "I")):
        return replace(quantity, form=Form.RIGIDITY if name.upper() == "EI" else Form.INERTIA)
    if is_symbol:
        return replace(quantity, symbol=symbol(name))
    if name in ("S", "Z"):
        return replace(quantity, form=Form.SECTION_MODULUS)
    constants = _CONSTANTS | _LETTERED_CONSTANTS if lettered_constants else _CONSTANTS
    if not (field := constants.get(name.upper().replace("_", ""))):
        raise unknown_quantity(question.asked.name)
    if question.key != "answers":
        raise Unreadable(f"{quoted(question.text)} may be claimed under `answers` only; ask for `{field} equation`")
    return replace(quantity, form=Form.CONSTANT, field=field)


def check_answerable(quantity: Quantity, beam: Beam, builder: BeamBuilder) -> None:
    geometry, text = builder.geometry, quoted(quantity.text)
    if quantity.at is not None and quantity.form in (Form.REACTION, Form.REACTION_MOMENT) and builder.has_all_supports:
        is_force = quantity.form == Form.REACTION
        able = [item for item in beam.supports if (item.gives_force if is_force else item.gives_moment)]
        if not any(geometry.same(item.at, quantity.at) for item in able):
            mend = f"ask at {listed(item.typed_at for item in able[:8])}" if able else "ask for `moment at ...`"
            raise Unreadable(f"{text}: no support there gives a {'force' if is_force else 'moment'}; {mend}")
    edge = geometry.length if quantity.side == "right" else S.Zero
    if quantity.side and quantity.at is not None and geometry.same(quantity.at, edge):
        raise Unreadable(f"{text} is off the end of the beam; write `at` in place of `{quantity.side} of`")
    ends, compare = quantity.positions or [S.Zero, beam.length], geometry.order.compare
    touched = [part for part in beam.segments if compare(part.start, ends[-1]) <= 0 <= compare(part.end, ends[0])]
    check_within_section(quantity, touched, builder)
    if quantity.form == Form.INERTIA and not builder.faults.errors and any(part.inertia is None for part in touched):
        raise Unreadable("`I` cannot be told from EI alone; give `E` under `beam`, or ask for `EI`")


def with_method(problem: Problem, method: str) -> Problem:
    """A problem with no `find` of its own takes the new method's usual questions."""
    if "find" in problem.places or problem.solve_for is not None or problem.actions or problem.lightest:
        return replace(problem, method=method)
    questions = default_questions(method, (), problem.place_of(""))
    find = tuple(Quantity(q.text, q.asked.form, q.asked.field, place=q.place) for q in questions)
    return replace(problem, method=method, find=find)


def _unit_wanted(question: Question, quantity: Quantity, parsed: ProblemValues) -> Unit:
    unit = parse(question.unit, Vocabulary()).unit
    wanted = (
        parsed.dimensions.get(quantity.symbol) if quantity.symbol else dimension_asked(quantity.form, quantity.field)
    )
    wanted = wanted or FORCE
    if dimension_of(unit) != wanted:
        example = parsed.units.of(wanted) if wanted != NUMBER else "rad"
        mend = f"use a unit such as `{example}`" if str(example) else "leave the unit out"
        raise Unreadable(f"{quoted(question.text)} asks for {described(wanted)} in a unit of something else; {mend}")
    if wanted != NUMBER and not parsed.units.named:
        mend = "give the values their units, or add a line like `units: {length: m, force: kN}`"
        raise Unreadable(f"{quoted(question.text)} asks for a unit, but the problem has none; {mend}")
    return unit
