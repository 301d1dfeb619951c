"""The integrals of one moment times another, added up over the regions, and written so that each can be followed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from sympy import Expr, S

from ...mechanics.linear import LinearForm, form_of
from ...mechanics.terms import Term, integrated, merged
from ...model.beam import X
from ...steps.notation import (
    Between,
    Integral,
    Intermediate,
    Line,
    LineSide,
    Multiple,
    Node,
    Sum,
    Value,
    group,
    in_full,
    line,
    node,
    over,
    raised,
    times,
    total,
    unless_brief,
)
from ...working.term_notation import collected, written
from ...working.working import Working
from .formulas import Fractions, fractions_for, is_short_decimal, is_simple_share, polynomial
from .regions import Moment

# With more terms than this in all, each region's integral has a line of its own.
MOST_TERMS_IN_LINE = 6
# A sum over more regions than this shows the manner on its first few, and then gives values alone.
MOST_WORKED = 8
FEW = 3
# The room on a line for integrals of unmultiplied moments, in terms of numbers, and what an integral sign takes of it.
WIDEST_FACTORS, INTEGRAL_SIGN = 12, 2


def times_x(terms: Iterable[Term]) -> list[Term]:
    """For terms in powers of x itself."""
    return [t._replace(power=t.power + 1) if t.wave is None else t._replace(wave=t.wave * X) for t in terms]


def primitive_of(work: Working, terms: Iterable[Term]) -> list[Term]:
    """Without the constant, which cancels between limits."""
    return [term for term in integrated(terms, work.algebra) if term.power or term.wave is not None]


def unit_fractions(units: Iterable[Moment]) -> Fractions:
    simple = all(is_simple_share(term.size) for moment in units for term in moment.terms)
    return Fractions.ALL if simple else Fractions.NONE


def is_exact(moments: Iterable[Moment]) -> bool:
    """Whether no reaction in them is on the sheet as a rounded decimal, which would have to stay one."""
    return all(is_short_decimal(m.loading.reactions[r]) for m in moments if not m.loading.unit for r in m.reactions)


def real_fractions(moments: Sequence[Moment]) -> Fractions:
    return fractions_for(term.size for m in moments for term in m.terms) if is_exact(moments) else Fractions.NONE


@dataclass(frozen=True)
class ProductIntegral:
    """Over one region, of a moment times a `unit` load's, which is straight."""

    real: Moment
    unit: Moment

    @cached_property
    def terms(self) -> list[Term]:
        algebra, real = self.real.work.algebra, self.real.terms
        products = (
            term._replace(size=algebra.tidy(term.size * factor.size))
            for factor in self.unit.terms
            for term in (times_x(real) if factor.power else real)
        )
        return sorted(merged(products, algebra), key=lambda term: (term.wave is not None, term.power))

    @cached_property
    def _primitive(self) -> list[Term]:
        return primitive_of(self.real.work, self.terms)

    @cached_property
    def form(self) -> LinearForm:
        """Its value, in terms of any reactions that go by their names."""
        parts = ((term.unknown, self.real.region.rise(term)) for term in self._primitive)
        return form_of(parts, self.real.work.algebra)

    def _shared(self, item: Node) -> Node:
        return times(over(1, self.real.region.ratio), item)

    def _integral(self, body: Node) -> Node:
        low, high = self.real.region.limits
        return self._shared(Integral(body, node(low), node(high)))

    def factors(self, fractions: Fractions, shares: Fractions) -> Node:
        unit = group(self.unit.written(shares))
        real = group(self.real.written(shares if self.real.loading.unit else fractions))
        return self._integral(raised(unit, 2) if self.real is self.unit else times(real, unit))

    @property
    def width(self) -> float:
        """Of its factors, in terms of numbers."""
        terms = [*self.unit.terms, *(() if self.real is self.unit else self.real.terms)]
        return INTEGRAL_SIGN + sum(1 + int(term.size.count_ops()) / 4 * bool(term.size.free_symbols) for term in terms)

    def integrand(self, fractions: Fractions) -> Node:
        return self._integral(total(polynomial([term], fractions) for term in self.terms))

    def at_limits(self, fractions: Fractions) -> Node:
        """From zero, the upper limit goes straight in."""
        low, high = self.real.region.limits
        if low != 0 or any(term.wave is not None for term in self.terms):
            body = total(_integrated(term, Value(X), fractions) for term in self._primitive)
            return self._shared(Between(body, node(low), node(high)))
        if high.is_Symbol:
            return self._shared(total(_named(term.value(high), term) for term in self._primitive))
        if self.terms == [Term(S.One, S.Zero, 0)]:
            return self._shared(node(high))
        return self._shared(total(_integrated(term, group(high), fractions) for term in self._primitive))


def _named(size: Expr, term: Term) -> Node:
    return Multiple(size, term.unknown) if term.unknown else Value(size)


def _integrated(term: Term, x: Node, fractions: Fractions) -> Node:
    """One term of an antiderivative, at x. Its divisor shows the integration."""
    if term.wave is not None:
        return written([term], live=True)
    size, divisor = term.size, node(term.divisor)
    if fractions.keeps(size) or size.free_symbols:
        size, below = (size / term.divisor).as_numer_denom() if size.free_symbols else size.as_numer_denom()
        divisor = node(below if term.size.free_symbols else below * term.divisor)
    power = raised(x, term.power)
    if isinstance(x, Value) or size.is_number and term.unknown is None:
        return over(times(_named(size, term), power), divisor)
    return times(over(_named(size, term), divisor), power)


def _opening(integrals: Sequence[ProductIntegral], factors: Node, product: Node, others: int = 0) -> list[LineSide]:
    """The moments side by side if they fit on a line, then their product, which single terms can do without."""
    if sum(integral.width for integral in integrals) + INTEGRAL_SIGN * others > WIDEST_FACTORS:
        return [in_full(factors), product]
    single = all(len(integral.real.terms) == len(integral.unit.terms) == 1 for integral in integrals)
    return [unless_brief(factors), Intermediate(product, ("brief", "full")) if single else product]


class VirtualWork:
    """The sum over some regions of one moment times another, `count` times over, and the work at moving supports."""

    def __init__(
        self,
        work: Working,
        real: Sequence[Moment],
        unit: Sequence[Moment],
        supports: Sequence[tuple[Node, Expr]] = (),
        count: int = 1,
    ) -> None:
        self._work, self._supports, self._count = work, supports, count
        pairs = (ProductIntegral(*pair) for pair in zip(real, unit, strict=True))
        self.integrals = [integral for integral in pairs if integral.terms]
        parts = [(name, count * size) for integral in self.integrals for name, size in integral.form.items()]
        self._form = form_of([*parts, *((None, size) for _, size in supports)], work.algebra)
        loading = real[0].loading if real else None
        known = {name: loading.reactions[r] for r, name in loading.names.items()} if loading else {}
        self.value = work.algebra.total(size * (known[name] if name else 1) for name, size in self._form.items())

    def _sum(self, parts: Iterable[Node], supports: Iterable[Node | Expr]) -> Node:
        terms = [term for part in parts for term in (part.terms if isinstance(part, Sum) else [part])]
        return total([times(self._count, total(terms)), *supports])

    @property
    def _values(self) -> Node:
        return self._sum((collected(integral.form) for integral in self.integrals), (s for _, s in self._supports))

    def written(self, worked: bool = True) -> tuple[list[Line], list[LineSide]]:
        """The lines of any integrals that are worked apart, and the sides that lead to the value."""
        integrals, supports = self.integrals, [written for written, _ in self._supports]
        reals, units = [integral.real for integral in integrals], [integral.unit for integral in integrals]
        ending: list[LineSide] = [collected(self._form)] * any(self._form)
        if not worked:
            return [], [self._values] * (len(integrals) <= MOST_WORKED)
        own, shares = real_fractions(reals), unit_fractions(units)
        fractions = fractions_for(term.size for integral in integrals for term in integral.terms)
        if not is_exact(reals) or shares is Fractions.NONE:
            fractions = Fractions.NONE
        if sum(len(integral.terms) for integral in integrals) <= MOST_TERMS_IN_LINE or len(integrals) == 1:
            several = len(integrals) + len(supports) > 1
            values = self._values
            factors = self._sum((integral.factors(own, shares) for integral in integrals), supports)
            product = self._sum((integral.integrand(fractions) for integral in integrals), supports)
            return [], [
                *_opening(integrals, factors, product, len(supports)),
                unless_brief(self._sum((integral.at_limits(fractions) for integral in integrals), supports)),
                *[values if self._is_sum_needed() else in_full(values)] * several,
                *ending,
            ]
        lines = [
            line(
                *_opening([integral], integral.factors(own, shares), integral.integrand(fractions)),
                unless_brief(integral.at_limits(fractions)),
                collected(integral.form),
            )
            for integral in (integrals if len(integrals) <= MOST_WORKED else integrals[:FEW])
        ]
        stated = [self._sum((collected(integral.form) for integral in integrals), supports)] * bool(supports)
        return lines, [*stated, in_full(self._values) if ending else self._values, *ending]

    def _is_sum_needed(self) -> bool:
        """A calculator gets from numbers put in to their result, but formulas and antiderivatives need the step."""
        lower = any(integral.real.region.limits[0] != 0 for integral in self.integrals)
        return bool(lower or self._supports or self.value.free_symbols)
