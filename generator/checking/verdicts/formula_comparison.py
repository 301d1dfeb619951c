"""A claimed formula beside the true one, as functions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from sympy import Add, Expr, S, SingularityFunction

from ...mechanics.numeric import Sample
from ...mechanics.terms import Term, split_formula, switched_on
from ...model.beam import X
from ...model.expressions import operands
from ...working.working import Working
from .sample_points import along, bracket_starts, value_at

Values = Sequence[Fraction]
# Where a term starts, its power, and its wave.
Key = tuple[Fraction, int, Expr | None]

# Shares of a value that arithmetic may lose: in an exact answer, and in one that rests on a numerical root.
EXACT_NOISE = Fraction(1, 10**18)
ROOT_NOISE = Fraction(1, 10**9)
# A claim with few digits fits too much. It must come this near to a value before that is named as its source.
SHARP = Fraction(1, 200)


@dataclass(frozen=True)
class Comparison:
    """Each of the `nudges` is the change that half a unit in one rounded number would make to the claim.

    An equation has a `stretch`. Lists of values have one entry for each of the `probes`.
    """

    work: Working
    claim: Expr
    nudges: tuple[Expr, ...]
    truth: Expr
    samples: Sequence[Sample]
    stretch: tuple[Expr, Expr] | None = None
    noise: Fraction = EXACT_NOISE

    def negated(self) -> "Comparison":
        return replace(self, claim=-self.claim)

    @cached_property
    def groups(self) -> list[list[Sample]]:
        if self.stretch is None:
            return [[sample] for sample in self.samples]
        breaks = bracket_starts(self.claim) | bracket_starts(self.truth)
        return [along(sample, self.stretch, breaks) for sample in self.samples]

    @cached_property
    def probes(self) -> list[Sample]:
        return [probe for group in self.groups for probe in group]

    def values(self, expr: Expr) -> Values:
        return [value_at(expr, probe) for probe in self.probes]

    @cached_property
    def claimed(self) -> Values:
        return self.values(self.claim)

    @cached_property
    def true(self) -> Values:
        return self.values(self.truth)

    @cached_property
    def slack(self) -> Values:
        return [_slack(self.nudges, probe) for probe in self.probes]

    @cached_property
    def has_values(self) -> bool:
        """Whether both are real and finite at every probe."""
        try:
            return bool(self.claimed and self.true and self.slack)
        except ArithmeticError:
            return False

    def scales(self, values: Values) -> Values:
        """What an error is measured against: the value itself, or an equation's greatest."""
        scales: list[Fraction] = []
        for group in self.groups:
            scales += [max(map(abs, values[len(scales) : len(scales) + len(group)]))] * len(group)
        return scales

    def fits(self, values: Values) -> list[bool]:
        """At each probe, whether the claim could be that value, rounded."""
        rows = zip(self.claimed, values, self.slack, self.scales(values), strict=True)
        return [abs(claimed - value) <= slack + self.noise * scale for claimed, value, slack, scale in rows]

    def rounds(self, values: Values) -> bool:
        return all(self.fits(values))

    def near(self, values: Values, share: Fraction) -> bool:
        rows = zip(self.claimed, values, self.scales(values), strict=True)
        return all(abs(claimed - value) <= (share + self.noise) * scale for claimed, value, scale in rows)

    def pinpoints(self, values: Values) -> bool:
        return self.rounds(values) and self.near(values, SHARP)

    def might_be(self, expr: Expr) -> bool:
        """A look at one probe, in size alone, that spares most formulas a full comparison."""
        index = max(range(len(self.groups[0])), key=lambda n: abs(self.claimed[n]))
        claimed = abs(self.claimed[index])
        return abs(claimed - abs(value_at(expr, self.probes[index]))) <= 4 * SHARP * claimed

    def misses_by(self, roundings: int) -> bool:
        """Whether the error is anywhere at least so many times what rounding allows."""
        rows = zip(self.claimed, self.true, self.slack, strict=True)
        return any(abs(claimed - true) >= roundings * slack for claimed, true, slack in rows)

    def is_correct(self) -> bool:
        """In an equation, the rounding of one coefficient must not excuse a slip in another."""
        if not self.rounds(self.true):
            return False
        if self.stretch is None or self.near(self.true, Fraction()):
            return True
        return all(wave is not None for _, _, wave in self.differences)

    def terms(self, expr: Expr) -> dict[Key, Term]:
        assert self.stretch is not None
        return terms_in(self.work, expr, self.stretch, self.samples[0])

    @cached_property
    def differences(self) -> dict[Key, tuple[Term | None, Term | None]]:
        """The claimed and the true term, wherever rounding does not account for the gap between them."""
        claimed, true, nudges = self.terms(self.claim), self.terms(self.truth), list(map(self.terms, self.nudges))

        def differs(key: Key, sample: Sample) -> bool:
            ours, theirs = (value_at(terms[key].size if key in terms else S.Zero, sample) for terms in (true, claimed))
            slack = _slack((terms[key].size for terms in nudges if key in terms), sample)
            return abs(ours - theirs) > slack + self.noise * abs(ours)

        return {
            key: (claimed.get(key), true.get(key))
            for key in claimed | true
            if any(differs(key, sample) for sample in self.samples)
        }


def _slack(nudges: Iterable[Expr], sample: Sample) -> Fraction:
    return sum((abs(value_at(nudge, sample)) for nudge in nudges), Fraction())


def scaled(values: Values, factor: Fraction | int) -> Values:
    return [value * factor for value in values]


def terms_in(work: Working, expr: Expr, stretch: tuple[Expr, Expr], sample: Sample) -> dict[Key, Term]:
    """Brackets that are live on all the stretch are multiplied out, and those beyond it are dropped."""
    low, high = (value_at(at, sample) for at in stretch)
    starting: dict[Fraction, tuple[Expr, list[Expr]]] = {}
    for part in _summands(expr):
        brackets = part.atoms(SingularityFunction)
        start = max((b.args[1] for b in brackets), key=lambda at: value_at(at, sample), default=S.Zero)
        start = start if value_at(start, sample) > low else S.Zero
        if (place := value_at(start, sample)) < high:
            opened = {b: (X - b.args[1]) ** b.args[2] if b.args[2] >= 0 else S.Zero for b in brackets}
            starting.setdefault(place, (start, []))[1].append(part.xreplace(opened))
    return {
        (place, term.power, term.wave): term
        for place, (start, parts) in starting.items()
        for term in switched_on(*split_formula(Add(*parts)), start, work.algebra)
    }


def _summands(expr: Expr) -> list[Expr]:
    """Multiplied out only as far as is needed to part the brackets."""
    if not expr.has(SingularityFunction):
        return [expr]
    if expr.is_Add:
        return [part for arg in operands(expr) for part in _summands(arg)]
    if not expr.is_Mul:
        return [expr]
    products: list[Expr] = [S.One]
    for factor in operands(expr):
        products = [product * part for product in products for part in _summands(factor)]
    return products
