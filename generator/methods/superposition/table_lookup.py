"""One standard case's slope or deflection: the table's formula, its values put in, and what it comes to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from sympy import Add, Expr, S

from ...mechanics.algebra import Algebra
from ...mechanics.terms import definite, shifted, split_formula
from ...model.beam import X
from ...model.quantities import Field
from ...steps.evaluation import Coefficients
from ...steps.notation import Filled, Integral, Name, Node, Value, group, over, times, total
from ...working.section_units import stiffness_amount
from ...working.structure import Structure
from ...working.term_notation import collected, is_long, signed
from ...working.working import Working
from ..elimination import reduced
from .letters import downward, element, lengths, letters_of, load_letter, spelt
from .standard_cases import StandardCase
from .steps import Reach
from .table import LoadShape
from .table_formulas import TableFormula, look_up

# The most formulas that are added in one line, and their length in characters of the table.
MOST_IN_LINE = 4
LONGEST_LINE = 95


class Divisor(NamedTuple):
    """What stands for the stiffness in a formula, and beside its numbers. With `given`, the given values go in too."""

    symbol: Expr
    value: Expr
    given: bool = False


FACTORED_OUT = Divisor(S.One, S.One)


def numeric_stiffness(work: Structure) -> Expr | None:
    """EI, if it is a number that the sheet has in the working units."""
    value = work.symbols.resolved(work.stiffness)
    direct = value.is_number and work.stiffness.is_Symbol and stiffness_amount(work, value).unit is None
    return value if direct else None


@dataclass(frozen=True)
class Quote:
    """`sides` are the formula and its values put in. `unit` is for a load of unit size, as the working carries it.

    `meanings` has the value of each of the table's letters that it uses, and `distance` is its letter for s.
    """

    case: StandardCase
    sides: tuple[Node, ...]
    unit: Coefficients
    distance: Name | None
    meanings: Mapping[Node, Node]
    length: int


def reaches(work: Structure, quote: Quote) -> list[Reach]:
    """The stretches of beam that a quote's a and b stand for."""
    case, letters = quote.case, letters_of(work, quote.case)
    ends = {"a": case.origin, "b": case.member.end if case.direction > 0 else case.member.start}
    return [
        Reach(letter=letters[name], ends=work.order.sorted([end, case.action.at]))
        for name, end in ends.items()
        if letters[name] in quote.meanings and letters[name] != letters["L"] and not case.action.curve
    ]


def fit_one_line(quotes: Sequence[Quote]) -> bool:
    """Whether their formulas are short enough to add in one line, in which no letter would mean two things."""
    meanings = {item for quote in quotes for item in quote.meanings.items()}
    short = len(quotes) <= MOST_IN_LINE and sum(quote.length for quote in quotes) <= LONGEST_LINE
    return len(quotes) < 2 or (short and len(meanings) == len(dict(meanings)))


def conditions_at(work: Structure, case: StandardCase, at: Expr) -> set[str]:
    """Those of the table's conditions that a case meets at a point."""
    place = case.direction * work.order.compare(at, case.action.at)
    sides = {-1: {"s<=a"}, 0: {"s<=a", "s=a", "s>=a"}, 1: {"s>=a"}}[place]
    return sides | _special(case, "s", case.distance(at)) | _special(case, "a", lengths(case)["a"])


def quote_at(work: Working, case: StandardCase, field: Field, at: Expr, divisor: Divisor) -> Quote:
    if case.action.shape == LoadShape.CURVED:
        return _integrated(work, case, field, at, at, _special(case, "s", case.distance(at)), divisor)
    return _quote(work, case, field, at, conditions_at(work, case, at), divisor)


def stretches(case: StandardCase) -> list[tuple[Expr, Expr]]:
    """Those on which a case has one formula."""
    curve = case.action.curve
    inner = (curve.start, curve.end) if curve else (case.action.at,)
    return list(pairwise(dict.fromkeys([case.member.start, *inner, case.member.end])))


def quote_on(work: Working, case: StandardCase, field: Field, start: Expr, end: Expr) -> Quote:
    """At a general x, on one of the case's `stretches`, with the stiffness factored out."""
    if case.action.shape == LoadShape.CURVED:
        return _integrated(work, case, field, X, (start + end) / 2, set(), FACTORED_OUT)
    near = case.origin in (start, end) and case.origin != case.action.at
    return _quote(
        work, case, field, X, {"s<=a" if near else "s>=a"} | _special(case, "a", lengths(case)["a"]), FACTORED_OUT
    )


def _special(case: StandardCase, letter: str, distance: Expr) -> set[str]:
    """Those of the table's conditions on a or s that a distance meets."""
    places = {"0": S.Zero, "L/2": case.length / 2, "L": case.length}
    return {f"{letter}={name}" for name, place in places.items() if distance == place}


class Substitution:
    """What stands for each of the table's letters at a point: its symbol, its value as written, and its value."""

    def __init__(self, work: Working, case: StandardCase, at: Expr, divisor: Divisor) -> None:
        sizes, distance = lengths(case), case.distance(at)
        ratio = 1 / work.curvature.flexibility(case.member.start)

        self._case, self._own = case, spelt(work, "s", distance)
        self.symbols = letters_of(work, case)
        self.symbols["s"] = self.symbols["L"] if distance == case.length else self._own
        if distance == X or (distance == at and self.symbols["s"] == self._own and isinstance(self._own, Name)):
            self.symbols["s"] = self._own = Value(X) if at == X else Name("x")
        self.filled = self.symbols | {letter: Value(size) for letter, size in (sizes | {"s": distance}).items()}
        self.filled[load_letter(case)] = _size(work, case)
        if divisor.given:
            self.filled |= {
                letter: Value(work.symbols.resolved(item.expr))
                for letter, item in self.filled.items()
                if isinstance(item, Value)
            }
        self.symbols["EI"], self.filled["EI"] = times(ratio, divisor.symbol), times(ratio, divisor.value)

        self.values: dict[str, Coefficients] = {letter: [size] for letter, size in sizes.items()}
        self.values |= {"EI": [ratio], load_letter(case): [S.One]}
        self.values["s"] = [case.distance(S.Zero), S(case.direction)] if at == X else [distance]

    def quote(self, formula: TableFormula, sign: int, algebra: Algebra) -> Quote:
        sign *= formula.sign
        sides = [signed(sign, formula.written(letters)) for letters in (self.symbols, self.filled)]
        return self.quoted([formula], sides, [algebra.tidy(sign * size) for size in formula.worked_out(self.values)])

    def quoted(self, formulas: Sequence[TableFormula], sides: Sequence[Node], unit: Coefficients) -> Quote:
        used = {letter for formula in formulas for letter in formula.letters} & self.symbols.keys()
        meanings = {self.symbols[name]: self.filled[name] for name in used if isinstance(self.symbols[name], Name)}
        distance = self._own if isinstance(self._own, Name) and self._own in meanings else None
        length = sum(formula.length for formula in formulas) + LONGEST_LINE * (
            self._case.action.shape == LoadShape.CURVED
        )
        return Quote(self._case, tuple(sides), unit, distance, meanings, length)


def _sign(work: Structure, case: StandardCase, field: Field) -> int:
    """From the table's directions to the sheet's."""
    return -work.sense * downward(case) * (case.direction if field == Field.SLOPE else 1)


def _quote(work: Working, case: StandardCase, field: Field, at: Expr, conditions: set[str], divisor: Divisor) -> Quote:
    formula = look_up(case.member.kind, case.action.shape, field, conditions)
    return Substitution(work, case, at, divisor).quote(formula, _sign(work, case, field), work.algebra)


def _integrated(
    work: Working, case: StandardCase, field: Field, at: Expr, inside: Expr, conditions: set[str], divisor: Divisor
) -> Quote:
    """The formula for a point load, integrated along a curved one. A general x lies where `inside` does."""
    assert case.action.curve
    letters, (reach, intensity) = Substitution(work, case, at, divisor), element(work, case)
    symbols = letters.symbols
    filled = letters.filled | {"a": Value(reach), "b": total([case.length, -reach])}
    # Worked out along x, where the load's formula is as the file gave it.
    values = {**letters.values, "P": [S.One], "a": [case.distance(X)], "b": [case.length - case.distance(X)]}
    formulas, sides, shares = [], list[list[Node]]([[], [], []]), []
    for side, near, far in _either_side(work, case, at, inside):
        formulas.append(formula := look_up(case.member.kind, LoadShape.FORCE, field, conditions | {side}))
        sign, limits = _sign(work, case, field) * formula.sign, [Value(case.distance(end)) for end in (near, far)]
        integrands = [size * case.action.curve.intensity for size in formula.worked_out(values)]
        for power, integrand in enumerate(integrands):
            if integrand != 0:
                shares.append(sign * case.direction * X**power * definite(integrand, near, far, work.algebra))
        named = [symbols["s"] if end == X else limit for end, limit in zip((near, far), limits, strict=True)]
        sides[0].append(
            signed(sign, Integral(times(formula.written(symbols), symbols["w"]), named[0], named[1], reach))
        )
        sides[1].append(
            signed(sign, Integral(times(formula.written(filled), group(intensity)), limits[0], limits[1], reach))
        )
        if at != X and (powers := _multiplied_out(work, case, integrands[0])):
            sides[2].append(signed(sign, times(over(1, divisor.value), Integral(powers, limits[0], limits[1], reach))))
    unit = Add(*shares) if at == X else work.algebra.total(shares)
    return letters.quoted(formulas, [total(side) for side in sides if side], [unit])


def _either_side(work: Structure, case: StandardCase, at: Expr, inside: Expr) -> list[tuple[str, Expr, Expr]]:
    """The parts of a curved load before and beyond a point, each with the table's condition and its two ends."""
    assert case.action.curve
    near, far = (case.action.curve.start, case.action.curve.end)[:: case.direction]
    if case.direction * work.order.compare(inside, near) <= 0:
        return [("s<=a", near, far)]
    if case.direction * work.order.compare(inside, far) >= 0:
        return [("s>=a", near, far)]
    return [("s>=a", near, at), ("s<=a", at, far)]


def _multiplied_out(work: Structure, case: StandardCase, integrand: Expr) -> Node | None:
    """In powers of the distance from the origin, if it is a polynomial."""
    coefficients, wave = split_formula(integrand)
    if wave != 0:
        return None
    reach, _ = element(work, case)
    sizes = (work.tidy(size * case.direction**n) for n, size in enumerate(shifted(coefficients, case.origin)))
    return total(Filled(size * X**n, {X: reach}) for n, size in enumerate(sizes) if size != 0)


def _size(work: Working, case: StandardCase) -> Node:
    """A redundant keeps its name until it is known, and afterwards too if it is long."""
    long = any(is_long(work.known[name]) for name in work.known.among(case.size))
    size = case.size if long else reduced(work, case.size)
    return next((name for name in size if name is not None and size == {name: 1}), collected(size))
