"""The notation of the steps, as LaTeX."""

from collections.abc import Callable
from typing import cast

from sympy import Add, Expr, Mul, Pow, Rational, S, Symbol

from ...methods.registry import method_called, method_name
from ...model.beam import X
from ...model.expressions import symbols_in
from ...model.units import LENGTH, NO_UNIT, NUMBER, Dimension, Unit
from ...steps import notation as n
from ...working.structure import Structure
from ...working.working import Working
from . import boxes
from .boxes import Box
from .formula_printer import FormulaPrinter, Manner, number_box, subscript_latex, symbol_latex
from .numbers import decimal_latex, is_plain_fraction, recurs, rounded_towards, unit_latex
from .precision import Precision

RELATIONS = {"=": "=", "<": "<", ">": ">", "<=": "\\le", ">=": "\\ge"}
# The working carries this many more figures than the answers.
GUARD_DIGITS = 2


class Printer:
    """`spell` gives the LaTeX of a role and a subscript in the sheet's style, or nothing for a plain letter."""

    def __init__(self, work: Structure, spell: Callable[[str, str, str], str], detail: str = "full") -> None:
        self._work, self._spell, self.detail = work, spell, detail
        self._units, self._style = work.problem.units, work.problem.style
        self.digits = self._style.digits + GUARD_DIGITS
        sizes = [load.size for load in work.loads]
        dimensions = work.symbols.dimensions
        loads = [
            symbol
            for size in sizes
            for symbol in sorted(symbols_in(size), key=str)
            if dimensions.get(symbol, NUMBER).force
        ]
        self._stiffness = symbols_in(work.stiffness)
        for segment in work.beam.segments:
            self._stiffness |= {symbol for symbol in symbols_in(segment.rigidity) if symbol.name[0] in "EI"}
        known = work.known.unlinked if isinstance(work, Working) else {}
        reactions = [known[reaction.name] for reaction in work.reactions if reaction.name in known]
        self._thirds = not any(isinstance(value, Rational) and recurs(value) for value in reactions)
        fractional = any(value.is_Mul and is_plain_fraction(value.as_coeff_Mul()[0]) for value in reactions)
        self._formulas = FormulaPrinter(
            dimensions, list(dict.fromkeys(loads)), self._stiffness, work.length, _named_sums(work), fractional
        )
        section = work.beam.segments[0].section
        # A section alone has no span, so its depth says whether the problem is in numbers.
        span = section.depth if work.problem.actions and section else work.length
        self._in_numbers = span.is_number or (self._units.named and any(size.is_number for size in sizes))
        self._resolves_to_numbers = work.symbols.resolved(span).is_number
        length = float(work.symbols.resolved(span)) if self._resolves_to_numbers else None
        free = {symbol for symbol in dimensions if symbol not in work.symbols.values} - self._stiffness
        self.mixed = self._units.named and self._in_numbers and bool(free)
        # Values that come from a rounded table would make absurd fractions.
        self._decimal = method_called(method_name(work.problem)).iterates
        self._names: dict[n.Name, Box] = {}
        self._precision = Precision(self.digits, self._style.digits, self.scale, length)

    def inline(self, item: n.Operand | n.Line, slash: bool = False) -> str:
        """On one row. With `slash`, fractions are written as in running text."""
        if not isinstance(item, n.Line):
            return self.box(n.node(item), self.digits, slash).whole
        return " ".join(f"{relation} {side.whole}".strip() for relation, side in self.sides(item, slash))

    def sides(self, line: n.Line, slash: bool = False) -> list[tuple[str, Box]]:
        """Each side with the sign before it. One that only repeats its neighbour is left out."""
        printed: list[tuple[str, Box]] = []
        before: n.Node | None = None
        line = line.at_detail(self.detail)
        for index, (side, digits) in enumerate(zip(line.sides, self._precision.digits_for(line), strict=True)):
            box = self.box(side, digits, slash)
            if (
                printed
                and box.whole == printed[0][1].whole
                and isinstance(side, n.Amount | n.Value)
                and side.expr.is_Add
            ):
                box = self._formulas.box(side.expr, Manner(digits, decimal=self._decimal, slash=slash, literal=True))
            relation = RELATIONS[line.relation] if index + 1 == len(line.sides) else "="
            if printed and relation == "=":
                last = printed[-1][1].whole
                if box.whole == last or (not line.boxed and _terms(box) == _terms(printed[-1][1])):
                    continue
                if (
                    len(printed) > 1
                    and box.shape == "measure"
                    and box.whole.startswith((f"{last}\\text", f"{last}{{}}"))
                ):
                    relation = printed.pop()[0]
                elif (
                    isinstance(side, n.Amount) and isinstance(before, n.Amount) and self.unit(side) == self.unit(before)
                ):
                    relation = "\\approx" if side.expr.is_number else "="
            printed.append((relation if printed else "", box))
            before = side
        return printed

    def outcome(self, line: n.Line) -> int:
        """How many of a line's last sides are its result: two for an exact formula and its decimal."""
        last = line.sides[-1]
        return (
            2
            if isinstance(last, n.Amount) and last.decimal and len(self.sides(n.Line(line.sides[-2:], line.boxed))) == 2
            else 1
        )

    def result(self, line: n.Line, slash: bool = False) -> str:
        return self.inline(n.Line(line.sides[-self.outcome(line) :]), slash)

    def stretch(self, start: Expr, end: Expr) -> str:
        return f"{self.inline(start, slash=True)} \\le x \\le {self.inline(end, slash=True)}"

    def box(self, node: n.Node, digits: int, slash: bool = False) -> Box:
        manner = Manner(
            digits, decimal=self._decimal and not self._in_numbers, slash=slash, in_numbers=self._in_numbers
        )
        match node:
            case n.Value() if node.expr.is_Rational and self._in_numbers and not node.quoted:
                return number_box(node.expr, manner)
            case n.Value() if self._keeps_fraction(node.expr):
                return self._formulas.box(node.expr, manner._replace(exact=True))
            case n.Value():
                if self._resolves_to_numbers and node.expr.free_symbols == {X}:
                    manner = manner._replace(in_numbers=True)
                elif (
                    isinstance(node.expr, Rational)
                    and node.expr.q < 1000
                    and not (self._resolves_to_numbers or self._in_numbers)
                ):
                    manner = manner._replace(exact=True)
                return self._formulas.box(node.expr, manner._replace(exact=True) if node.quoted else manner)
            case n.Product((n.Value() as size, n.Power() as power)) if self._keeps_fraction(size.expr * X):
                # A coefficient stays as it was written when a position takes the place of x.
                fraction = self._formulas.box(size.expr, manner._replace(exact=True))
                return boxes.multiplied([fraction, self.box(power, digits, slash)])
            case n.Product():
                return boxes.multiplied([self.box(factor, digits, slash) for factor in node.factors])
            case n.Sum():
                return boxes.summed([self.box(term, digits, slash) for term in node.terms])
            case n.Ratio():
                return boxes.divided(self.box(node.above, digits), self.box(node.below, digits), slash)
            case n.Multiple():
                return self._multiple(node, manner)
            case n.Power() if isinstance(node.exponent, Rational) and node.exponent.p == 1:
                return boxes.rooted(self.box(node.base, digits, slash), node.exponent.q)
            case n.Power():
                return boxes.raised(self.box(node.base, digits, slash), self.inline(n.Value(node.exponent, True), True))
            case n.Group():
                inner = self.box(node.inner, digits, slash)
                named = isinstance(node.inner, n.Value) and node.inner.expr in self._formulas.names
                return inner if named and not inner.negative else boxes.bracketed(inner)
            case n.Bracket():
                return self._bracket(node, manner)
            case n.Name():
                return self._name(node)
            case n.Negated():
                return boxes.negated(self.box(node.inner, digits, slash))
            case n.Amount():
                return self._amount(node, manner)
            case n.Filled():
                if self._resolves_to_numbers and node.expr.free_symbols <= self._stiffness:
                    manner = manner._replace(in_numbers=True)
                return self._formulas.box(node.expr, manner._replace(exact=node.quoted), node.values)
            case n.Call():
                return boxes.called(node.function, self.box(node.argument, digits, slash or node.function == "exp"))
            case n.Integral():
                body = self.box(node.body, digits)
                body = boxes.bracketed(body) if body.shape == "sum" or body.negative else body
                start, end = (self.box(limit, digits, slash=True).whole for limit in (node.start, node.end))
                variable = self.inline(node.variable or X)
                return Box(f"\\int_{{{start}}}^{{{end}}} {body.latex}\\text{{ }}d{variable}", "function")
            case n.Between():
                start, end = (self.box(limit, digits, slash=True).whole for limit in (node.start, node.end))
                return Box(f"{boxes.bracketed(self.box(node.body, digits), '[', ']').latex}_{{{start}}}^{{{end}}}")
            case n.UnitName():
                return Box(unit_latex(node.unit, leading_space=False))

    def _keeps_fraction(self, expr: Expr) -> bool:
        """x^3/6 always, and 50x^2/3 unless the reactions' own decimals recur."""
        number, rest = expr.as_coeff_Mul()
        if not (rest == X or (isinstance(rest, Pow) and rest.base == X)) or not is_plain_fraction(number):
            return False
        return abs(cast(Rational, number).p) == 1 or self._thirds

    def _multiple(self, multiple: n.Multiple, manner: Manner) -> Box:
        """R_A x^3/6 and 64R_A/3 keep their fractions, and 7.5R_A has none."""
        coefficient = multiple.coefficient
        if coefficient.free_symbols <= {X}:
            number = cast(Rational, coefficient.as_coeff_Mul()[0])
            simple = (
                (abs(number.p) == 1 and coefficient.has(X)) or is_plain_fraction(number)
                if self._in_numbers
                else max(abs(number.p), number.q) < 1000
            )
            manner = manner._replace(in_numbers=not simple)
        return self._formulas.box(coefficient, manner, name=self._name(multiple.name))

    def _name(self, name: n.Name) -> Box:
        if name not in self._names:
            below = ",".join(
                filter(None, [name.point and subscript_latex(name.point), name.tag and f"\\text{{{name.tag}}}"])
            )
            suffix = "'" * name.primes + (f"_{{{below}}}" if below else "")
            latex = (
                self._spell(name.letter, suffix, self.inline(self._work.stiffness)).strip()
                or symbol_latex(name.letter) + suffix
            )
            self._names[name] = Box(latex)
        return self._names[name]

    def _bracket(self, bracket: n.Bracket, manner: Manner) -> Box:
        inner = Box("x")
        if bracket.at != 0:
            at = self._formulas.box(bracket.at, manner._replace(slash=True))
            inner = boxes.summed([at, boxes.negated(inner)] if bracket.backward else [inner, boxes.negated(at)])
        fences = (
            ("(", ")")
            if bracket.live
            else ("[", "]")
            if self._style.brackets == "square"
            else ("\\langle ", "\\rangle")
        )
        box = Box(f"{fences[0]}{inner.whole}{fences[1]}")
        return box if bracket.power == 1 else Box(f"{box.latex}^{{{bracket.power}}}")

    def unit(self, amount: n.Amount) -> Unit:
        """With symbols, a unit shows where numbers beside them have one, as in 5006/EI kN m^3 or (20 - 0.5P) kN."""
        if amount.bare:
            return NO_UNIT
        symbols = amount.expr.free_symbols - {X}
        if not symbols:
            return NO_UNIT if amount.expr.is_infinite else amount.unit or self._units.of(amount.dimension)
        if amount.unit == NO_UNIT:
            return NO_UNIT
        held = self._dimension(amount.expr)
        if symbols <= self._stiffness and held:
            return self._units.of(amount.dimension / held)
        homogeneous = all(self._dimension(term) == amount.dimension for term in Add.make_args(amount.expr))
        return self._units.of(amount.dimension) if self.mixed and amount.final and not homogeneous else NO_UNIT

    def _dimension(self, monomial: Expr) -> Dimension | None:
        dimension = NUMBER
        for base, power in (factor.as_base_exp() for factor in Mul.make_args(monomial) if not factor.is_number):
            if not isinstance(base, Symbol) or not power.is_Integer or base == X:
                return None
            dimension *= self._work.symbols.dimensions[base] ** int(power)
        return dimension

    def scale(self, amount: n.Amount) -> Expr:
        """From working units to those in which an amount is printed."""
        if amount.unit is None or not amount.unit.factors or amount.expr.free_symbols - {X}:
            return S.One
        return cast(Expr, self._units.of(amount.dimension).size / amount.unit.size)

    def _amount(self, amount: n.Amount, manner: Manner) -> Box:
        if amount.final:
            manner = manner._replace(digits=self._style.digits, spare=0)
        if self._units.named and amount.expr.is_Add and amount.dimension == LENGTH and not amount.final:
            number, rest = amount.expr.as_independent(*amount.expr.free_symbols, as_Add=True)
            if (
                number != 0
                and rest != 0
                and self._dimension(rest) == amount.dimension
                and not rest.could_extract_minus_sign()
            ):
                return self.box(n.total([rest, n.Amount(number, amount.dimension, final=amount.final)]), self.digits)
        in_numbers = self._in_numbers or (self._resolves_to_numbers and amount.expr.free_symbols <= self._stiffness)
        scale = self.scale(amount)
        if amount.rounding and amount.expr.is_number:
            return self._to_safe_side(amount, scale, manner.digits)
        box = self._formulas.box(
            amount.expr if scale == 1 else amount.expr * scale,
            manner._replace(decimal=amount.decimal or self._decimal, in_numbers=in_numbers),
        )
        unit = unit_latex(self.unit(amount)) if amount.expr != 0 else ""
        if not unit:
            return box
        box = boxes.bracketed(box) if box.shape == "sum" else box
        return Box(box.latex + unit, "measure", box.negative)

    def _to_safe_side(self, amount: n.Amount, scale: Expr, digits: int) -> Box:
        latex = decimal_latex(*rounded_towards(amount.expr * scale, digits, amount.rounding == "up"))
        return Box(latex + unit_latex(self.unit(amount)), "measure")


def _named_sums(work: Structure) -> dict[Expr, Expr]:
    sums = {
        value: name
        for name, value in work.problem.given.items()
        if value.is_Add and name not in work.length.free_symbols
    }
    return {sign * value: sign * name for value, name in sums.items() for sign in (1, -1) if value.free_symbols}


def _terms(box: Box) -> list[str]:
    """Two sums with the same terms say the same thing."""
    return sorted(term.replace(" ", "").removeprefix("+") for term in box.signed.split(boxes.BREAK))
