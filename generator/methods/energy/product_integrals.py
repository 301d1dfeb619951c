"""The integrals of one moment times another, written out so that each can be followed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sympy import Expr, S

from ...mechanics.curves import Piece
from ...mechanics.terms import Term, integrated, merged
from ...model.beam import X
from ...steps.notation import Line, Name, Node, group, line, minus, over, raised, times, total
from ...working.working import Working
from .steps import WrittenIntegrals
from .virtual_work import MomentRegion, ascending, between, product, straight, times_x

# A stage of a sheet works this many in full. After those, a unit load lists a few, or else puts them in a table.
MOST_IN_FULL = 8
MOST_LISTED = 8
FEW = 3
MOST_OPERATIONS_AT_LIMITS = 16


@dataclass(frozen=True)
class ProductIntegral:
    """The integral over a region of its moment times a unit load's `moment`, which is called `name`."""

    region: MomentRegion
    moment: Piece
    name: Name

    @cached_property
    def _primitive(self) -> list[Term]:
        """Of the product as it is printed."""
        return [t for t in integrated(self._terms, self.region.work.algebra) if t.power or t.wave is not None]

    @cached_property
    def _at_limits(self) -> list[Expr]:
        total_of, limits = self.region.work.algebra.total, (self.region.end, self.region.start)
        return [total_of(term.value(at) for term in self._primitive) for at in limits]

    @cached_property
    def value(self) -> Expr:
        if self.vanishes:
            return S.Zero
        high, low = self._at_limits
        return self.region.work.tidy((high - low) / self.region.ratio)

    @property
    def vanishes(self) -> bool:
        """Plainly, since one of the moments is zero."""
        real = self.region.moment
        return not self.moment.coefficients or (not real.coefficients and real.wave == 0)

    @cached_property
    def _terms(self) -> list[Term]:
        algebra = self.region.work.algebra
        real = self.region.moment.terms(algebra)
        factors = zip((real, times_x(real)), self.moment.coefficients, strict=False)
        return merged((t._replace(size=algebra.tidy(t.size * size)) for ts, size in factors for t in ts), algebra)

    def _integral(self, body: Node) -> Node:
        return self.region.integral_of(body, self.region.start, self.region.end)

    @property
    def _squared(self) -> bool:
        return self.region.name == self.name

    @property
    def _named(self) -> Node:
        return self._integral(raised(self.name, 2) if self._squared else times(self.region.name, self.name))

    def briefly(self) -> Line:
        return line(self._named, self._integral(ascending(self._terms)), self.value)

    def in_full(self) -> Line:
        region, primitive, (high, low) = self.region, self._primitive, self._at_limits
        unit = straight(X, *self.moment.coefficients)
        factors = raised(group(unit), 2) if self._squared else product(region.written, unit)
        share = over(1, region.ratio)
        sides = [self._integral(factors)] * (len(self._terms) > 1)
        sides += [self._integral(ascending(self._terms)), times(share, between(primitive, region.start, region.end))]
        if high != 0 and low != 0 and (high.count_ops() + low.count_ops()) <= MOST_OPERATIONS_AT_LIMITS:
            sides.append(times(share, total([high, minus(group(low) if low.could_extract_minus_sign() else low)])))
        return line(self._named, *sides, self.value)


def shown(work: Working, stage: str, columns: Sequence[Sequence[ProductIntegral]]) -> WrittenIntegrals:
    """One unit load's integrals, with a column for each moment that it multiplies, and a row for each region."""
    needed = [overlap for column in columns for overlap in column if not overlap.vanishes]
    turns = (turn for turn in range(MOST_IN_FULL) if work.log.first_time((stage, turn)))
    # A unit load with too many takes every turn, so that a long sheet shows the manner only once.
    full = [overlap for overlap, _ in zip(needed, turns, strict=False)][: None if len(needed) <= MOST_IN_FULL else FEW]
    rest = needed[len(full) :]
    tabled = len(rest) > MOST_LISTED
    return WrittenIntegrals(
        count=len(needed),
        full=[overlap.in_full() for overlap in full],
        brief=[] if tabled else [overlap.briefly() for overlap in rest],
        table=[[overlap.value for overlap in row] for row in zip(*columns, strict=True)] if tabled else [],
    )
