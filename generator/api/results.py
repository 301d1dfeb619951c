"""Answers in N, m, Pa and rad, for programs."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, cast

from sympy import Expr, Float, Rational, Symbol
from sympy.printing.str import StrPrinter

from ..mechanics.algebra import TooLarge
from ..mechanics.curves import expression
from ..model.beam import X
from ..model.expressions import symbols_in
from ..model.quantities import CROSSINGS
from ..model.units import NUMBER, SI, STRESS, Dimension
from ..questions.answer import Answer
from ..questions.equations import terms_of
from ..working.structure import Structure


@dataclass(frozen=True)
class Result:
    """One answer, in SI units.

    `exact` is None where only a numerical root exists; `approximate` then has the formula with decimals.
    `value` is None while symbols remain. At a jump both are None, and `left` and `right` have the two sides.
    A maximum has its position in `at`. Contraflexure gives the first point, and every point in `all`.
    A section that was chosen from a catalogue has only its `name`.
    """

    exact: Expr | None
    value: float | None
    unit: str
    at: "Result | None" = None
    left: "Result | None" = None
    right: "Result | None" = None
    all: "tuple[Result, ...] | None" = None
    approximate: Expr | None = None
    name: str | None = None

    def to_json(self) -> dict[str, Any]:
        data: dict[str, Any] = {"exact": _text(self.exact), "value": self.value, "unit": self.unit}
        data |= {
            key: part.to_json() for key, part in (("at", self.at), ("left", self.left), ("right", self.right)) if part
        }
        if self.all is not None:
            data["all"] = [part.to_json() for part in self.all]
        if self.approximate is not None:
            data["approximate"] = _text(self.approximate)
        return data | ({"name": self.name} if self.name else {})


class _Printer(StrPrinter):
    def _print_Exp1(self, _: Expr) -> str:
        """A bare E would be read as Young's modulus."""
        return "exp(1)"

    def _print_Rational(self, number: Rational) -> str:
        """By way of Decimal, since Python limits the digits of an int in text."""
        return f"{Decimal(number.p)}" + (f"/{Decimal(number.q)}" if number.q != 1 else "")

    _print_Integer = _print_Rational


def _text(expr: Expr | None) -> str | None:
    return None if expr is None else str(cast(Any, _Printer)().doprint(expr))


def _unit_name(work: Structure, dimension: Dimension) -> str:
    if dimension == NUMBER:
        return "rad"
    section = work.beam.segments[0].section
    size = section.depth if work.problem.actions and section else work.length
    if not work.problem.units.named and work.symbols.resolved(size).is_number:
        return ""
    return "Pa" if dimension == STRESS else str(SI.of(dimension)).replace(" ", "*").replace("^", "**")


def _in_si(work: Structure, expr: Expr, dimension: Dimension | None) -> Expr:
    """A symbol then stands for its quantity in SI units too."""
    units = work.problem.units
    sizes: dict[Symbol, Expr] = {s: units.of(work.symbols.dimensions[s]).size for s in symbols_in(expr) if s != X}
    sizes[X] = units.length.size
    changed = {symbol: symbol / size for symbol, size in sizes.items() if size != 1}
    converted = expr.xreplace(changed) * (units.of(dimension).size if dimension else 1)
    if converted is expr or dimension is None:
        return cast(Expr, converted)
    try:
        return work.tidy(converted)
    except TooLarge:
        return cast(Expr, converted)


def _equation(work: Structure, answer: Answer) -> Expr:
    length = work.problem.units.length.size
    return expression(
        term._replace(
            size=_in_si(work, term.size, answer.dimension) / length**term.power,
            at=_in_si(work, term.at, None) * length,
            wave=None if term.wave is None else _in_si(work, term.wave, None),
        )
        for term in terms_of(work, answer)
    )


def result_of(work: Structure, answer: Answer) -> Result:
    if answer.name:
        return Result(None, None, "", name=answer.name)
    unit = "" if answer.dimension == NUMBER and answer.quantity.symbol else _unit_name(work, answer.dimension)
    parts = tuple(result_of(work, part) for part in answer.parts)
    crossings = parts if answer.quantity.form in CROSSINGS and answer.parts else None
    if answer.curve is not None:
        formula = _equation(work, answer)
    elif answer.value is not None:
        formula = _in_si(work, answer.value, answer.dimension)
    elif parts:
        return Result(None, None, unit, left=parts[0], right=parts[1])
    else:
        return Result(None, None, unit, all=() if answer.quantity.form in CROSSINGS and not answer.undecided else None)
    number = float(formula) if formula.is_number and formula.is_finite else None
    at = result_of(work, answer.at) if answer.at else None
    if answer.exact:
        return Result(formula, number, unit, at, all=crossings)
    decimals = formula.xreplace({n: Float(n, 15) for n in formula.atoms(Rational) if n.q > 10**6})
    return Result(None, number, unit, at, all=crossings, approximate=decimals if number is None else None)
