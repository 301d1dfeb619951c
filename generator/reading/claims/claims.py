"""Reading a claimed answer. Only unreadable text is refused here; whether it is right is for `check` to say."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice

from sympy import Dummy, Expr, Mul, S, cancel

from ...model.beam import X, symbol
from ...model.errors import refusal
from ...model.problem import Claim, Problem, dimension_expected, substituted
from ...model.quantities import Field, Form, Quantity
from ...model.units import LENGTH, NO_UNIT, NUMBER, Dimension, Unit
from ..expressions.dimensions import STIFFNESSES, DimensionFinder, DimensionSolver, Powers, powers_of
from ..expressions.evaluation import EvaluationError, Evaluator
from ..expressions.formula_text import with_reading
from ..expressions.latex import from_latex
from ..expressions.parser import parse
from ..expressions.respelling import with_powers_of_ten
from ..expressions.rounding import rounded_numbers
from ..expressions.syntax_tree import Formula
from ..expressions.unit_table import SPELLINGS, UNITS
from ..expressions.word_splitting import UnknownWord, Vocabulary
from ..faults import Unreadable, listed, quoted
from ..phrases.positions import POINT, Names, position_in
from ..schema.keys import TURNING, VERTICAL
from ..schema.spellings import folded
from ..size_limits import MAX_FORMULA_LENGTH, MAX_ROUNDED
from ..values.places import SUPPORT_WORDS, Places
from .denominators import possible_ends, with_sure_ends
from .labels import ClaimLabel, label_of

_DIRECTIONS = {
    **VERTICAL.spellings,
    **TURNING.spellings,
    **{word: word for word in ("sagging", "hogging", "tension", "compression")},
    **{"sag": "sagging", "hog": "hogging", "tensile": "tension", "compressive": "compression"},
}
_DIRECTION = re.compile(r"(?i)[ ,]*\(?((?<![a-z])(?:(?:anti|counter)[- ]?)?[a-z]{2,13}|[↑↓↻↺])\)?\.?$")
_NONE = ("none", "nowhere", "no", "nil")
_INFINITE = ("infinite", "infinity", "inf", "∞")
_ROUND = str.maketrans("[]", "()")
_STRESS_MARK = re.compile(r"(?<=[A-Za-z²2]) \(?([TC])\)?$")
_FROM_LEFT = re.compile(r"(?i) from (?:the )?left(?: end)?$")
_NO_LABEL = ClaimLabel()
_MODULUS = Dummy("E", positive=True)


@dataclass(frozen=True)
class Claimed:
    """A claim in the problem's working units, over its symbols and X. The direction word is not applied.

    `dimension` is what its units and symbols imply; None where it is in the working units, or `mixed`.
    `mixed` marks a sum whose terms differ in dimension. `signed` marks a leading + or -.
    `nudged` has the value again for each number that may be rounded, with half its last digit added.
    `at` is where a maximum is claimed to be. A claim of contraflexure or zero shear has `positions`, and the first
    one's value. `other` is a second reading, where square brackets may only group and not be Macaulay's.
    """

    value: Expr
    dimension: Dimension | None = None
    unit: Unit = NO_UNIT
    signed: bool = False
    direction: str | None = None
    nudged: tuple[Expr, ...] = ()
    mixed: bool = False
    at: "Claimed | None" = None
    positions: "tuple[Claimed, ...] | None" = None
    other: "Claimed | None" = None


def read_claim(problem: Problem, claim: Claim) -> Claimed:
    try:
        return _ClaimReader(problem).read(claim.text, claim.quantity)
    except Unreadable as error:
        names = sorted(map(str, problem.dimensions))
        known = f" (the symbols are {listed(names, 'and')})" if names and isinstance(error, UnknownWord) else ""
        raise refusal(claim.place, f"{error}{known}") from None


def _without_place(text: str) -> tuple[str, str]:
    """`15 kN m at 3 m` as its two parts. The `at` of a label, as in `M at B = 15 kN m`, is no such place."""
    value, _, where = text.rpartition(" at ")
    in_label = not re.search("[=≈0-9/]", value) and re.search("[=≈]", where) and not re.match(r"x ?[=≈][^=≈]*$", where)
    return (value, where) if value and not in_label else (text, "")


def _listed_positions(text: str) -> list[str]:
    """In `1 and 5 m` the last unit serves for all."""
    if folded(text.strip(".[]")) in ("", *_NONE):
        return []
    parts = [part.strip() for part in re.split(r",? and |, |;|(?<=[^\d\s]),", text.strip("[]"))]
    shared = re.search(r"(?<=[0-9]) ?([a-z]+)$", parts[-1])
    unit = shared[1] if shared and shared[1] in SPELLINGS else ""
    return [f"{part} {unit}" if re.fullmatch(r"(?:x ?= ?)?[0-9.,]+", part) else part for part in parts]


class _ClaimReader:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.symbols = {item.name: dimension for item, dimension in problem.dimensions.items()}
        names = [*self.symbols, "x", "L", *STIFFNESSES]
        self.vocabulary = Vocabulary(mark=problem.decimal_mark).with_symbols(names)
        self.evaluator = Evaluator(self._meaning, problem.units, brackets=True)

    def read(self, text: str, quantity: Quantity) -> Claimed:
        if len(text) > MAX_FORMULA_LENGTH:
            raise Unreadable(f"the claim is longer than {MAX_FORMULA_LENGTH} characters; shorten it")
        text = " ".join((from_latex(text) if "\\" in text or "$" in text else text).split())
        if quantity.form in (Form.CONTRAFLEXURE, Form.ZERO_SHEAR):
            positions = tuple(self._position(part) for part in _listed_positions(text))
            return replace(positions[0] if positions else Claimed(S.NaN), positions=positions)
        if quantity.form == Form.MAX_POSITION:
            return self._position(text)
        text, where = _without_place(text) if quantity.form == Form.MAX else (text, "")
        label, text = self._sides(text, quantity)
        text, direction = self._without_direction(text, quantity)
        if quantity.form == Form.RADIUS and folded(text.strip(" .")) in _INFINITE:
            return Claimed(S.Infinity)
        expected, in_x = dimension_expected(self.problem, quantity), quantity.form == Form.EQUATION
        claimed = replace(self._amount(text.strip(" ,"), expected, label, in_x), direction=direction)
        if in_x and "[" in text:
            grouped = self._amount(text.strip(" ,").translate(_ROUND), expected, label, in_x)
            claimed = (
                claimed
                if grouped.value == claimed.value
                else replace(claimed, other=replace(grouped, direction=direction))
            )
        return replace(claimed, at=self._position(where) if where else None)

    def _sides(self, text: str, quantity: Quantity) -> tuple[ClaimLabel, str]:
        """The side of an equation that names the quantity, and the last of those that give a value."""
        first, *others = re.split("[=≈]", text)
        if not others:
            return ClaimLabel(), first
        sense = 1 if self.problem.style.deflection_positive == "up" else -1
        if label := label_of(first, quantity, self.vocabulary, sense):
            return label, others[-1]
        if not self._is_value(self._without_direction(others[-1], quantity)[0]):
            with suppress(Unreadable):
                if label := label_of(others[-1], quantity, self.vocabulary, sense):
                    return label, [first, *others][-2]
        return ClaimLabel(), others[-1]

    def _without_direction(self, text: str, quantity: Quantity) -> tuple[str, str | None]:
        if quantity.field == Field.STRESS and self.symbols.keys().isdisjoint("TC"):
            text = _STRESS_MARK.sub(lambda mark: " tension" if mark[1] == "T" else " compression", text)
        match = _DIRECTION.search(text)
        if match and match[1] not in self.vocabulary.spellings and (direction := _DIRECTIONS.get(folded(match[1]))):
            return text[: match.start()], direction
        return text, None

    def _is_value(self, text: str) -> bool:
        try:
            parse(text.strip(" ,."), self.vocabulary, None)
        except Unreadable:
            return False
        return True

    def _position(self, text: str) -> Claimed:
        text = _FROM_LEFT.sub("", re.split("[=≈]", text)[-1].strip().removeprefix("at "))
        place = position_in(text, Names(tuple(self.problem.points), text="\n".join(self.symbols)))
        if not place:
            return self._amount(text, LENGTH)
        try:
            origin = self._meaning(place.name, False)
            if not place.distance:
                return Claimed(origin, LENGTH)
            distance = self._amount(place.distance, LENGTH)
            value = self._places().beside(origin, distance.value, place.sense)
        except EvaluationError as error:
            raise Unreadable(f"{quoted(text)} {error}") from None
        return replace(distance, value=value, nudged=tuple(value + other - distance.value for other in distance.nudged))

    def _places(self) -> Places:
        beam = self.problem.beam

        def find(kind: str) -> list[Expr]:
            if kind not in (*SUPPORT_WORDS, "hinge"):
                raise EvaluationError("cannot be claimed in those words; give a distance from the left end")
            held = [item.at for item in beam.supports if item.kind in SUPPORT_WORDS.get(kind, ())]
            return [hinge.at for hinge in beam.hinges] if kind == "hinge" else held

        return Places(
            beam.length,
            find,
            lambda value: substituted(value, self.problem.given),
            lambda name: self._meaning(name, False),
        )

    def _amount(
        self, text: str, expected: Dimension | None, label: ClaimLabel = _NO_LABEL, in_x: bool = False
    ) -> Claimed:
        if not text.strip(". "):
            raise Unreadable("the claim has no value; write one, such as `2.09 mm down`")
        stated, formula = self._reading(text, expected, label)
        if "x" in formula.names and not in_x:
            raise Unreadable(f"{quoted(text)} uses x, which belongs only in an equation; to multiply, write `*`")
        if not self.problem.units.named and any(UNITS[name].dimension != NUMBER for name in formula.units):
            raise Unreadable(f"{quoted(text)} has a unit, but the problem has none; remove it, or add `units`")
        try:
            self.evaluator.whole(formula.tree, True)
            value = self._value(formula, self.evaluator)
            rounded = islice(chain(rounded_numbers(stated.tree), label.decimals), MAX_ROUNDED)
            nudges = [replace(self.evaluator, nudged=number) for number in rounded]
            nudged = tuple(self._value(formula, evaluator) for evaluator in nudges)
        except EvaluationError as error:
            raise Unreadable(f"{with_reading(text, formula)} {error}") from None
        dimension, mixed = self._dimension(formula, expected)
        signed, unit = bool(re.match(r"[( ]*[-+−–]", text)) or label.has_sign, formula.unit
        if label.tree and not formula.names and expected and dimension == expected * LENGTH:
            # The 8 of `8R = 201 kN m` is a lever arm.
            dimension, unit = expected, NO_UNIT
        return Claimed(value, dimension, unit, signed, None, nudged, mixed)

    def _reading(self, text: str, expected: Dimension | None, label: ClaimLabel) -> tuple[Formula, Formula]:
        """The value as it is stated, and solved for the quantity. A reading of the right dimension is preferred."""
        text = with_powers_of_ten(text.removesuffix("."))
        usual = parse(text, self.vocabulary, expected)
        if label.unit and not usual.units:
            usual = parse(f"({text}) {label.unit}", self.vocabulary, expected)
        if ended := with_sure_ends(usual):
            usual = parse(ended, self.vocabulary, expected)

        def solved(reading: Formula) -> tuple[Formula, Formula]:
            reading = reading.with_unit_shared()
            return reading, Formula(label.solved(reading.tree)) if label.tree else reading

        def is_sound(reading: Formula) -> bool:
            return self._measured(solved(reading)[1], set()) == expected

        with suppress(EvaluationError):
            if usual.joints and not is_sound(usual):
                sound = list(filter(is_sound, possible_ends(usual)))
                usual = sound[0] if len(sound) == 1 else usual
        return solved(usual)

    def _value(self, formula: Formula, evaluator: Evaluator) -> Expr:
        value = evaluator.whole(formula.tree, False)
        if value.has(_MODULUS) and (value := cancel(value)).has(_MODULUS):
            raise EvaluationError("has E or I alone, but the problem gives only their product; write `EI`")
        return value

    def _meaning(self, name: str, numeric: bool) -> Expr:
        beam = self.problem.beam
        if name in self.symbols:
            value: Expr = symbol(name)
        elif name in STIFFNESSES:
            value = self._stiffness(name)
        elif name.startswith(POINT):
            value = self.problem.points[name[1:]]
        else:
            value = X if name == "x" else beam.length if name == "L" else self._places().locate(name)
        return substituted(value, self.problem.given) if numeric else value

    def _stiffness(self, name: str) -> Expr:
        """What E, I or EI stands for in a problem that has no such symbol."""
        segments = self.problem.beam.segments
        if name == "EI" and not self.symbols.keys().isdisjoint("EI") and segments[0].modulus is not None:
            return Mul(self._meaning("E", False), self._meaning("I", False))
        sizes: set[Expr] = set()
        for segment in segments:
            rigidity = symbol("EI") if "EI" in self.symbols else segment.rigidity
            modulus = segment.rigidity / segment.inertia if segment.inertia is not None else _MODULUS
            sizes.add({"EI": rigidity, "E": modulus, "I": rigidity / modulus}[name])
        if len(sizes) > 1:
            raise EvaluationError(f"uses {name}, which differs along this beam; give the value in numbers")
        return sizes.pop()

    def _dimension(self, formula: Formula, expected: Dimension | None) -> tuple[Dimension | None, bool]:
        """The first reading that fits: every name with its dimension; then x as a number; then the units alone."""
        if not formula.units and not self._must_be_homogeneous(formula):
            strict = self._measured(formula, set())
            return (strict if formula.names and strict == expected else None), False
        as_numbers = [set(), {"x"}, set(formula.names)] if formula.units else [set()]
        if formula.units and formula.names - {"x", *STIFFNESSES}:
            as_numbers.pop()
        found = [self._measured(formula, names) for names in as_numbers]
        if expected in found:
            return expected, False
        found = found[::-1][1:] if "x" in formula.names and len(found) == 3 else found
        dimension = next(filter(None, found), None)
        return dimension, dimension is None

    def _must_be_homogeneous(self, formula: Formula) -> bool:
        """Whether a formula without units must be right in dimension: so it is where the beam is all in symbols."""
        if not formula.names - {"x", *STIFFNESSES}:
            return False
        beam = self.problem.beam
        sizes = [beam.length, *(segment.rigidity for segment in beam.segments), *(item.at for item in beam.supports)]
        sizes += [size for item in (*beam.loads, *beam.supports, *beam.hinges) for size in vars(item).values()]
        return beam.density is None and not any(
            isinstance(size, Expr) and size != 0 and (size.free_symbols <= {X} or size.as_coeff_Add()[0])
            for size in sizes
        )

    def _measured(self, formula: Formula, as_numbers: set[str]) -> Dimension | None:
        """None if its parts disagree."""

        def of_name(name: str) -> Powers:
            return {} if name in as_numbers else powers_of(self.symbols.get(name) or STIFFNESSES.get(name, LENGTH))

        finder = DimensionFinder(of_name, self.evaluator.exponent)
        powers = finder.of(formula.tree) or {}
        return None if any(finder.constraints) or any(finder.bare) else DimensionSolver().dimension(powers)
