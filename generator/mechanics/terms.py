"""Macaulay's brackets as data: integrating one is a rule, not a search."""

from collections.abc import Iterable
from typing import NamedTuple, cast

from sympy import Add, Expr, S

from ..model.beam import X
from ..steps.notation import Name
from .algebra import Algebra
from .integrals import antiderivative, expanded


class Term(NamedTuple):
    """size / divisor * unknown * <x - at>^power. Powers -1 and -2 are a force and a couple.

    A `wave` is a function of x that is not a polynomial; it multiplies a bracket of power 0.
    A `backward` term has the same value, but comes from the right of a cut: it counts left of `at`, as at - x.
    """

    size: Expr
    at: Expr
    power: int
    divisor: int = 1
    unknown: Name | None = None
    wave: Expr | None = None
    backward: bool = False

    @property
    def coefficient(self) -> Expr:
        return self.size if self.divisor == 1 else self.size / self.divisor

    def scaled(self, factor: Expr | int) -> "Term":
        return self._replace(size=self.size * factor)

    def value(self, x: Expr) -> Expr:
        """At a point where the bracket is live, leaving out the unknown."""
        if self.wave is not None:
            return cast(Expr, self.coefficient * at_point(self.wave, x))
        return self.coefficient * (x - self.at) ** self.power if self.power >= 0 else S.Zero


def at_point(wave: Expr, x: Expr) -> Expr:
    """Arguments are multiplied out, so that sin(pi (L - x) / L) is known for what it is."""
    return cast(
        Expr,
        wave.xreplace({X: x}).replace(lambda part: part.is_Function, lambda part: part.func(part.args[0].expand())),
    )


def split_formula(formula: Expr) -> tuple[list[Expr], Expr]:
    """The coefficients of a formula's polynomial part, lowest first, and the rest."""
    powers: dict[int, Expr] = {}
    waves = []
    for term in Add.make_args(expanded(formula)):
        coefficient, power = term.as_coeff_exponent(X)
        if coefficient.has(X) or not power.is_Integer:
            waves.append(term)
        else:
            powers[int(power)] = powers.get(int(power), S.Zero) + coefficient
    return [powers.get(n, S.Zero) for n in range(max(powers, default=-1) + 1)], Add(*waves)


def shifted(coefficients: Iterable[Expr], origin: Expr) -> list[Expr]:
    """A polynomial's coefficients in powers of (x - origin)."""
    result = list(coefficients)
    for low in range(len(result) - 1 if origin != 0 else 0):
        for n in range(len(result) - 2, low - 1, -1):
            result[n] += origin * result[n + 1]
    return result


def wave_terms(wave: Expr, at: Expr, algebra: Algebra) -> list[Term]:
    sizes: dict[Expr, Expr] = {}
    for part in Add.make_args(wave) if wave != 0 else ():
        size, shape = part.as_independent(X, as_Add=False)
        sizes[shape] = sizes.get(shape, S.Zero) + size
    terms = [Term(algebra.tidy(size), at, 0, wave=shape) for shape, size in sizes.items()]
    return [term for term in terms if term.size != 0]


def switched_on(coefficients: Iterable[Expr], wave: Expr, at: Expr, algebra: Algebra) -> list[Term]:
    """Terms that equal a formula to the right of a point, and zero to its left."""
    sizes = map(algebra.tidy, shifted(coefficients, at))
    return [Term(size, at, n) for n, size in enumerate(sizes) if size != 0] + wave_terms(wave, at, algebra)


def integrated(terms: Iterable[Term], algebra: Algebra) -> list[Term]:
    """The integral from the left end of the beam."""
    result = []
    for term in terms:
        size, at, power, divisor, unknown, wave, backward = term
        if wave is None:
            result.append(Term(size, at, power + 1, divisor * max(power + 1, 1), unknown, None, backward))
            continue
        primitive = (term.coefficient * antiderivative(wave)).expand(power_exp=False)
        result += wave_terms(primitive, at, algebra)
        if (start := algebra.tidy(at_point(primitive, at))) != 0:
            result.append(Term(-start, at, 0))
    return merged(result, algebra) if any(term.wave is not None for term in result) else result


def differentiated(terms: Iterable[Term], algebra: Algebra) -> list[Term]:
    """The derivative between the key points, so without the spikes that jumps would give."""
    result = []
    for term in terms:
        size, at, power, divisor, unknown, wave, backward = term
        if wave is not None:
            result += wave_terms((term.coefficient * wave.diff(X)).expand(power_exp=False), at, algebra)
        elif power > 0 and divisor % power == 0:
            result.append(Term(size, at, power - 1, divisor // power, unknown, None, backward))
        elif power > 0:
            result.append(Term(size * power, at, power - 1, divisor, unknown, None, backward))
    return result


def merged(terms: Iterable[Term], algebra: Algebra) -> list[Term]:
    """With like terms added together, in the order in which they first occur."""
    alike: dict[tuple[object, ...], list[Term]] = {}
    for term in terms:
        alike.setdefault((term.at, term.power, term.unknown, term.wave), []).append(term)
    result = []
    for first, *others in alike.values():
        if others:
            divisor = first.divisor if all(other.divisor == first.divisor for other in others) else 1
            size = algebra.total(term.coefficient * divisor for term in (first, *others))
            first = first._replace(size=size, divisor=divisor)
        if first.size != 0:
            result.append(first)
    return result


def moved(terms: Iterable[Term], at: Expr, algebra: Algebra) -> list[Term]:
    """Live terms rewritten in powers of (x - at), highest first. At zero, this multiplies them out."""
    result = []
    for term in terms:
        if term.wave is not None or term.at == at:
            result.append(term._replace(at=at, size=term.coefficient, divisor=1))
        elif term.power >= 0:
            sizes = shifted([*[S.Zero] * term.power, term.coefficient], at - term.at)
            result += [Term(algebra.tidy(size), at, n, 1, term.unknown) for n, size in enumerate(sizes)]
    return sorted(merged(result, algebra), key=lambda term: (term.wave is None, -term.power))


def definite(formula: Expr, start: Expr, end: Expr, algebra: Algebra) -> Expr:
    primitive = antiderivative(formula)
    return algebra.tidy(at_point(primitive, end) - at_point(primitive, start))
