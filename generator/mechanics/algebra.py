"""A normal form for formulas: one factored fraction for each load. It stands in for `simplify`, which is slow."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from sympy import QQ, Add, Dummy, Expr, Mul, Pow, Rational, Symbol
from sympy.polys.rings import PolyRing

from ..model.expressions import operands
from .numeric import evaluate

Polynomial = Any
Quotient = tuple[Polynomial, Counter[Polynomial]]

MAX_TERMS = 600
MAX_WORK = 1_500_000
# Charged for each term of a long polynomial that is written out, to cover all that the sheet then does with it.
WORK_A_TERM = 250
# Beyond these, factoring costs far more than the shorter formula is worth.
FACTORED_TERMS = 14
FACTORED_SYMBOLS = 3


class TooLarge(Exception):
    """The formulas have outgrown anything that a sheet could show."""


def is_monomial(expr: Expr) -> bool:
    return not any((part.base if isinstance(part, Pow) else part).is_Add for part in Mul.make_args(expr))


def added(terms: Iterable[Expr]) -> Expr:
    """The sum of the terms. Rationals are added as integers, since `Add` is slow on them."""
    top, bottom, rest = 0, 1, []
    for term in terms:
        if isinstance(term, Rational):
            common = math.lcm(bottom, term.q)
            top, bottom = top * (common // bottom) + term.p * (common // term.q), common
        else:
            rest.append(term)
    return Add(Rational(top, bottom), *rest) if rest else Rational(top, bottom)


def _weight(*polynomials: Polynomial) -> int:
    """The cost of multiplying a term of each, which grows with the count of symbols and the length of the numbers."""
    terms = [next(iter(polynomial.items())) for polynomial in polynomials if polynomial]
    return 1 + sum(
        len(powers) // 40 + (size.numerator * size.denominator).bit_length() // 300 for powers, size in terms
    )


class Algebra:
    """`geometry` symbols are factored together; terms are grouped by the rest. Factors are positive at `sample`."""

    def __init__(self, geometry: Iterable[Symbol], sample: Mapping[Symbol, Fraction]) -> None:
        self._geometry = frozenset(geometry)
        self._sample = sample
        self._atoms: dict[Expr, int] = {}
        self._ring: Any = None
        self._tidied: dict[Expr, Expr] = {}
        self._factored: dict[Polynomial, tuple[Any, Counter[Polynomial]]] = {}
        self._expressions: dict[Polynomial, Expr] = {}
        self._quotients: dict[Expr, Quotient] = {}
        self._linear: list[Polynomial] = []
        self._work = 0

    def tidy(self, expr: Expr) -> Expr:
        """A formula in its normal form, which is exactly zero if its value is."""
        if expr.is_Atom or is_monomial(expr):
            return expr
        if expr not in self._tidied:
            result = expr if self._is_sum_of_loads(expr) else self._normal(expr)
            self._tidied[expr] = self._tidied[result] = result
        return self._tidied[expr]

    def total(self, terms: Iterable[Expr]) -> Expr:
        return self.tidy(added(terms))

    def renew(self) -> None:
        """Start the count of work again, for the figures and results that follow a finished solution."""
        self._work = 0

    def _is_sum_of_loads(self, expr: Expr) -> bool:
        if not expr.is_Add or not all(map(is_monomial, operands(expr))):
            return False
        loads = {frozenset(term.free_symbols - self._geometry) for term in expr.args}
        return not expr.free_symbols or len(loads) == len(expr.args)

    def _normal(self, expr: Expr) -> Expr:
        self._register(expr)
        above, below = self._quotient(expr)
        atoms = list(self._atoms)
        tangled = {i for factor in below if len(factor) > 1 for powers in factor for i, n in enumerate(powers) if n}
        loads = [
            i for i, atom in enumerate(atoms) if atom.is_Symbol and atom not in self._geometry and i not in tangled
        ]
        groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = defaultdict(dict)
        for powers, coefficient in above.items():
            groups[tuple(powers[i] for i in loads)][powers] = coefficient
        return Add(*(self._reduced(self._ring(group), below) for group in groups.values()))

    def _register(self, expr: Expr) -> None:
        pending = [expr]
        while pending:
            item = pending.pop()
            if item.is_Add or item.is_Mul:
                pending += operands(item)
            elif isinstance(item, Pow) and item.exp.is_Integer:
                pending.append(item.base)
            elif not item.is_Rational:
                self._atoms.setdefault(item, len(self._atoms))
        if self._ring is None or len(self._atoms) > self._ring.ngens:
            self._ring = PolyRing([Dummy() for _ in range(len(self._atoms) + 3)], QQ)
            self._expressions.clear()
            self._quotients.clear()
            self._factored.clear()
            self._linear.clear()

    def _quotient(self, expr: Expr) -> Quotient:
        if expr not in self._quotients:
            self._quotients[expr] = self._as_quotient(expr)
        return self._quotients[expr]

    def _as_quotient(self, expr: Expr) -> Quotient:
        if isinstance(expr, Rational):
            return self._ring(QQ(expr.p, expr.q)), Counter()
        if expr in self._atoms:
            return self._ring.gens[self._atoms[expr]], Counter()
        if isinstance(expr, Pow):
            above, below = self._quotient(expr.base)
            if expr.exp < 0:
                constant, factors = self._factor(above)
                above, below = self._product(below.elements()).quo_ground(constant), factors
            times = abs(int(expr.exp))
            return self._product([above] * times), Counter({factor: n * times for factor, n in below.items()})
        parts = [self._quotient(arg) for arg in operands(expr)]
        common: Counter[Polynomial] = Counter()
        for _, below in parts:
            common = common + below if expr.is_Mul else common | below
        if expr.is_Mul:
            return self._product(above for above, _ in parts), common
        return sum(self._product([above, *(common - below).elements()]) for above, below in parts), common

    def _product(self, factors: Iterable[Polynomial]) -> Polynomial:
        product, *others = sorted(factors, key=len) or [self._ring.one]
        for factor in others:
            self._spend(len(product) * len(factor) * _weight(product, factor))
            product = product * factor
        return product

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise TooLarge

    def _reduced(self, above: Polynomial, below: Counter[Polynomial]) -> Expr:
        below = below.copy()
        for factor in [factor for factor in below if len(factor) > 1]:
            while below[factor] and (quotient := self._divided(above, factor)) is not None:
                above, below[factor] = quotient, below[factor] - 1
        if len(above) > MAX_TERMS:
            raise TooLarge
        constant, factors = self._factor(above)
        powers = factors.copy()
        powers.subtract(below)
        return Mul(QQ.to_sympy(constant), *(self._expression(factor) ** n for factor, n in powers.items() if n))

    def _divided(self, polynomial: Polynomial, factor: Polynomial) -> Polynomial | None:
        """The quotient by long division, or None at the first term that would go into a remainder."""
        ring, leading = self._ring, max(factor)
        self._spend(len(polynomial) // 4)
        if not polynomial or any(ring.monomial_div(end(polynomial), end(factor)) is None for end in (min, max)):
            return None
        rest, quotient = dict(polynomial), {}
        while rest:
            self._spend((3 + len(factor)) * _weight(factor, rest) + len(rest) // 20)
            top = max(rest)
            if (powers := ring.monomial_div(top, leading)) is None:
                return None
            quotient[powers] = size = rest[top] / factor[leading]
            for own, coefficient in factor.items():
                key = ring.monomial_mul(own, powers)
                rest[key] = rest.get(key, QQ.zero) - size * coefficient
                if not rest[key]:
                    del rest[key]
        return ring(quotient)

    def _factor(self, polynomial: Polynomial) -> tuple[Any, Counter[Polynomial]]:
        if not polynomial:
            raise ZeroDivisionError
        if polynomial not in self._factored:
            shared = [min(column) for column in zip(*polynomial, strict=True)]
            factors = Counter({self._ring.gens[i]: n for i, n in enumerate(shared) if n})
            rest = polynomial.quo_term((tuple(shared), QQ.one))
            for known in self._linear:
                while len(rest) > 1 and (quotient := self._divided(rest, known)) is not None:
                    rest = quotient
                    factors[known] += 1
            for factor, n in self._split(rest):
                factors[self._oriented(factor)] += n
            leading = QQ.one
            for factor, n in factors.items():
                leading *= factor.LC**n
            self._factored[polynomial] = polynomial.LC / leading, factors
        return self._factored[polynomial]

    def _split(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        if len(polynomial) == 1:
            return []
        used = [i for i, degree in enumerate(polynomial.degrees()) if degree]
        atoms = list(self._atoms)
        worthwhile = len(polynomial) <= FACTORED_TERMS and len(used) <= FACTORED_SYMBOLS
        if polynomial.is_linear or not worthwhile or not all(atoms[i].is_Symbol for i in used):
            return [(polynomial, 1)]
        # With terms all of one degree, the last symbol's power follows from the others', and factoring is quicker.
        implied = used.pop() if len({sum(powers) for powers in polynomial}) == 1 else None
        small = PolyRing([self._ring.symbols[i] for i in used], QQ)
        shrunk = small({tuple(powers[i] for i in used): coefficient for powers, coefficient in polynomial.items()})
        self._spend(2000 * len(used) ** 2)
        return [(self._restored(factor, used, implied), n) for factor, n in shrunk.factor_list()[1]]

    def _restored(self, factor: Polynomial, used: list[int], implied: int | None) -> Polynomial:
        degree = max(map(sum, factor))
        terms = {}
        for powers, coefficient in factor.items():
            spread = dict(zip(used, powers, strict=True)) | {implied: degree - sum(powers)}
            terms[tuple(spread.get(i, 0) for i in range(self._ring.ngens))] = coefficient
        return self._ring(terms)

    def _oriented(self, factor: Polynomial) -> Polynomial:
        factor = factor.monic().clear_denoms()[1]
        if evaluate(self._expression(factor), defaultdict(lambda: Fraction(1), self._sample)) < 0:
            factor = -factor
        if factor.is_linear and factor not in self._linear:
            self._linear.append(factor)
        return factor

    def _expression(self, polynomial: Polynomial) -> Expr:
        if polynomial not in self._expressions:
            self._expressions[polynomial] = self._as_expression(polynomial)
        return self._expressions[polynomial]

    def _as_expression(self, polynomial: Polynomial) -> Expr:
        atoms = list(self._atoms)
        self._spend(WORK_A_TERM * len(polynomial) if len(polynomial) > FACTORED_TERMS else 0)
        return Add(
            *(
                Mul(QQ.to_sympy(coefficient), *(atoms[i] ** n for i, n in enumerate(powers) if n))
                for powers, coefficient in polynomial.items()
            )
        )
