"""SymPy expressions in the order in which an engineer writes them: wL^4/8EI, L - a."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple, cast

from sympy import Add, Expr, Mul, Pow, Rational, S, Symbol, exp

from ...markup import MarkupError, name_in_maths, to_latex
from ...mechanics.algebra import is_monomial
from ...model.beam import X
from ...model.expressions import operands, symbols_in
from ...model.units import NUMBER, Dimension
from . import boxes
from .boxes import ONE, Box
from .numbers import decimal_latex, recurs, rounded

# Beyond these, an exact coefficient is less use to a reader than its decimal.
LARGEST_INTEGER = 10**6
MOST_OPERATIONS = 9
GREEK = re.compile(
    r"(?i)alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi|omega"
)


class Manner(NamedTuple):
    """How numbers are written. `exact` keeps every fraction, `decimal` none. `slash` writes L/2 on one line.

    A `literal` formula does without the file's names for its parts.
    """

    digits: int
    spare: int = 1
    exact: bool = False
    decimal: bool = False
    slash: bool = False
    in_numbers: bool = False
    literal: bool = False


@lru_cache(maxsize=1024)
def symbol_latex(name: str) -> str:
    found = re.fullmatch(r"(.+?)(?:_(.+)|([0-9]+))?", name)
    assert found is not None
    stem, below = found[1], found[2] or found[3]
    if len(stem) == 1:
        latex = name_in_maths(stem)
    elif GREEK.fullmatch(stem):
        try:
            latex = to_latex("\\" + stem)
        except MarkupError:
            latex = name_in_maths(stem)
    else:
        latex = stem if stem.isascii() and stem.isalpha() and len(stem) == 2 else name_in_maths(stem)
    return f"{latex}_{{{subscript_latex(below)}}}" if below else latex


def subscript_latex(text: str) -> str:
    return text if re.fullmatch(r"[A-Z0-9/]+|[a-z]", text) else name_in_maths(text)


def number_box(number: Expr, manner: Manner) -> Box:
    if number.is_infinite:
        return Box("\\infty")
    value, exact = rounded(number, manner.digits, manner.spare)
    latex = decimal_latex(value, exact)
    return Box(latex, "scientific" if "times" in latex else "number", value < 0)


class FormulaPrinter:
    """Writes formulas. `loads` are the load symbols in order along the beam; `stiffness` those of E, I and EI.

    `names` are the file's own for sums of its symbols, such as b for L - a. A sheet is `fractional` if a reaction is
    like 16w/3.
    """

    def __init__(
        self,
        dimensions: Mapping[Symbol, Dimension],
        loads: list[Symbol],
        stiffness: set[Symbol],
        span: Expr,
        names: Mapping[Expr, Expr],
        fractional: bool = False,
    ) -> None:
        self._dimensions, self._loads, self._stiffness, self._span = dimensions, loads, stiffness, span
        self.names, self._fractional = names, fractional
        self._boxes: dict[tuple[Expr, Manner], Box] = {}

    def box(
        self, expr: Expr, manner: Manner, values: Mapping[Symbol, Expr] | None = None, name: Box | None = None
    ) -> Box:
        """A formula, with `values` written in place of their symbols, and `name` as one more factor."""
        if values or name:
            return self._box(expr, manner, values, name)
        if (expr, manner) not in self._boxes:
            self._boxes[expr, manner] = self._box(expr, manner, None, None)
        return self._boxes[expr, manner]

    def _box(self, expr: Expr, manner: Manner, values: Mapping[Symbol, Expr] | None, name: Box | None) -> Box:
        if self.names and not values and not manner.literal:
            expr = expr.xreplace(self.names)
        if name is None and expr.is_number and not manner.exact:
            return number_box(expr, manner)
        if expr.is_Mul and not manner.exact and not is_monomial(expr):
            expr = _without_large_factors(expr, manner.in_numbers)
        if expr.is_Add and name is not None:
            negative = all(term.could_extract_minus_sign() for term in expr.args)
            product = boxes.multiplied([name, self.box(-expr if negative else expr, manner, values)])
            return boxes.negated(product) if negative else product
        if expr.is_Add:
            terms = self._terms(expr)
            return boxes.summed([self.box(term, manner, values) for term in terms])
        return self._product(expr, manner, values or {}, name)

    def _terms(self, expr: Expr) -> list[Expr]:
        constant, varying = (
            expr.as_independent(*expr.free_symbols, as_Add=True) if expr.free_symbols else (S.Zero, expr)
        )
        terms = sorted([*Add.make_args(varying), *[constant] * (constant != 0)], key=self._term_rank)
        same_load = len({self._term_rank(term)[0] for term in terms}) == 1
        if same_load and expr.has(X) and len(terms) == 2 and not any(term.could_extract_minus_sign() for term in terms):
            return terms[::-1]
        if (same_load or (len(terms) == 2 and terms[1].is_number)) and terms[0].could_extract_minus_sign():
            if not terms[-1].could_extract_minus_sign():
                return terms[::-1]
            first = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
            return [first, *(term for term in terms if term is not first)]
        return terms

    def _term_rank(self, term: Expr) -> tuple[int, float, float, list[tuple[str, float]]]:
        symbols = term.free_symbols
        load = min((index for index, symbol in enumerate(self._loads) if symbol in symbols), default=len(self._loads))
        powers = {base: float(n) for base, n in term.as_powers_dict().items() if base.is_Symbol and n.is_Rational}
        spans = sum(powers.get(symbol, 0) for symbol in self._span.free_symbols)
        others = sorted((symbol.name, -n) for symbol, n in powers.items())
        return load, -powers.get(X, 0), -spans, others or [("~", 0)]

    def _factor_rank(self, factor: Expr) -> tuple[int, int, str]:
        base = factor.as_base_exp()[0]
        if factor.is_number:
            return 0 if not base.is_Add else 6, int(base is S.Pi), ""
        if not isinstance(base, Symbol) or isinstance(factor, exp):
            rooted = isinstance(factor, Pow) and not factor.exp.is_Integer
            return 9 if rooted or not base.is_Add else 8 if base.has(X) else 6, len(base.args), _sum_key(base)
        if base == X:
            return 7, 0, ""
        if base in self._stiffness:
            return 3, 0, base.name
        if base in self._loads:
            return 2, self._loads.index(base), ""
        dimension = self._dimensions.get(base, NUMBER)
        return (1 if dimension == NUMBER else 4 if dimension.force or dimension.mass else 5), 0, base.name.swapcase()

    def _product(self, expr: Expr, manner: Manner, values: Mapping[Symbol, Expr], name: Box | None) -> Box:
        factors = Mul.make_args(expr)
        coefficient = Mul(*(factor for factor in factors if factor.is_number))
        rest = [factor for factor in factors if not factor.is_number]
        above: list[Box] = []
        below: list[Box] = []
        as_decimal = self._wants_decimal(coefficient, rest, manner)
        if as_decimal:
            lead = number_box(coefficient, manner)
        else:
            content, primitive = coefficient.as_content_primitive()
            flip = -1 if primitive.is_Add and primitive.is_negative else 1
            rational, irrational = (flip * primitive).as_coeff_Mul()
            rational *= flip * content
            lead = Box(str(abs(rational.p)), "number", rational.p < 0)
            below += [Box(str(rational.q), "number")] * (rational.q != 1)
            rest += [factor for factor in Mul.make_args(irrational) if factor != 1]
        for factor in sorted(_under_one_root(rest), key=self._factor_rank):
            inverse = isinstance(factor, Pow) and isinstance(factor.exp, Rational) and factor.exp.p < 0
            if name and not factor.is_number:
                above, name = [*above, name], None
            (below if inverse else above).append(self._factor(1 / factor if inverse else factor, manner, values))
        above += [name] if name else []
        sign, lead = lead.negative, lead._replace(negative=False)
        outside = as_decimal and bool(above) and bool(below) and lead != ONE and not values and not manner.in_numbers
        if not outside and (lead != ONE or not above):
            above.insert(0, lead)
        box = self._together(above, values)
        if below:
            box = boxes.divided(box, self._together(below, values), manner.slash)
        if outside:
            box = Box((boxes.bracketed(lead) if lead.shape == "scientific" else lead).latex + box.latex, "product")
        return boxes.negated(box) if sign else box

    def _together(self, factors: list[Box], values: Mapping[Symbol, Expr]) -> Box:
        if values and len(factors) > 1 and factors[0].negative:
            factors = [boxes.bracketed(factors[0]), *factors[1:]]
        return boxes.multiplied(factors)

    def _wants_decimal(self, coefficient: Expr, rest: list[Expr], manner: Manner) -> bool:
        if not isinstance(coefficient, Rational):
            if manner.decimal or (manner.in_numbers and not manner.exact):
                return True
            return coefficient.count_ops() > MOST_OPERATIONS or any(map(_is_large, coefficient.atoms(Rational)))
        if _is_large(coefficient) or (manner.decimal and (manner.in_numbers or _is_large(coefficient, 1000))):
            return True
        if manner.exact or not manner.in_numbers or coefficient.q == 1:
            return False
        if all(factor.free_symbols <= {X, *self._stiffness} for factor in rest):
            return True
        # One manner on a sheet in numbers: the reactions' own, or else a fraction only where a decimal would recur.
        return not (
            (self._fractional or recurs(coefficient))
            and (coefficient.q <= 12 or (abs(coefficient.p) == 1 and 360 % coefficient.q == 0))
            and abs(coefficient.p) < 100
        )

    def _factor(self, factor: Expr, manner: Manner, values: Mapping[Symbol, Expr]) -> Box:
        if isinstance(factor, Symbol):
            if factor not in values:
                return Box(symbol_latex(factor.name))
            box = self.box(values[factor], manner._replace(exact=False))
            return box if box.shape != "product" else box._replace(shape="sum")
        if factor is S.Pi:
            return Box("\\pi")
        if factor is S.Exp1:
            return Box("e")
        if factor.is_Function:
            function, argument = type(factor).__name__.lower(), operands(factor)[0]
            inner = manner._replace(
                exact=argument.has(S.Pi) or (factor.has(X) and _coefficient(argument).q < 100),
                slash=manner.slash or function == "exp",
                decimal=False,
            )
            return boxes.called(function, self.box(argument, inner, values))
        manner = manner._replace(exact=True) if factor.is_number else manner._replace(decimal=False)
        if not isinstance(factor, Pow):
            return self.box(factor, manner, values)
        base = self.box(factor.base, manner, values)
        if isinstance(factor.exp, Rational) and factor.exp.p == 1:
            return boxes.rooted(base, factor.exp.q)
        return boxes.raised(base, self.box(factor.exp, manner._replace(exact=True, slash=True)).whole)


def _without_large_factors(product: Expr, in_numbers: bool) -> Expr:
    """Factoring clears decimals into huge whole numbers. Multiply such a product out, or scale its sums back."""
    limit = 1000 if in_numbers else LARGEST_INTEGER
    powers = [factor.as_base_exp() for factor in operands(product) if not factor.is_number]
    sums = [(base, n) for base, n in powers if base.is_Add]
    large = [(base, n) for base, n in sums if any(abs(_coefficient(term).p) >= limit for term in operands(base))]
    if not large or not all(n.is_Integer for _, n in sums):
        return product
    if all(n > 0 for _, n in sums):
        return cast(Expr, product.expand(power_exp=False))
    sizes = {base: max(abs(term.as_coeff_Mul()[0]) for term in operands(base)) for base, _ in large}
    kept = [factor for factor in operands(product) if factor.as_base_exp()[0] not in sizes]
    scale = Mul(*kept, *(sizes[base] ** n for base, n in large))
    return Mul(*Mul.make_args(scale), *(Pow(base / sizes[base], n) for base, n in large), evaluate=False)


def _under_one_root(factors: list[Expr]) -> list[Expr]:
    """Gather the square roots into one, since SymPy gives each factor its own."""
    powers = (factor for factor in factors if isinstance(factor, Pow))
    rooted = [power for power in powers if isinstance(power.exp, Rational) and power.exp.q == 2 and power.exp > 0]
    if len(rooted) < 2:
        return factors
    outside = [factor.base ** (factor.exp - S.Half) for factor in rooted if factor.exp != S.Half]
    root = Pow(Mul(*(factor.base for factor in rooted), evaluate=False), S.Half, evaluate=False)
    return [*(factor for factor in factors if factor not in rooted), *outside, root]


@lru_cache(maxsize=1024)
def _sum_key(base: Expr) -> str:
    """A steady order for bracketed factors, with L - a before L + a."""
    return " ".join(
        f"{sorted(s.name for s in symbols_in(term))}{term.as_coeff_Mul()[0]}" for term in Add.make_args(base)
    )


def _coefficient(term: Expr) -> Rational:
    return cast(Rational, term.as_coeff_Mul()[0])


def _is_large(number: Rational, limit: int = LARGEST_INTEGER) -> bool:
    return max(abs(number.p), number.q) >= limit
