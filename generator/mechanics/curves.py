"""Functions along the beam, held as brackets, as a formula for each stretch, or both."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Add, Expr, S, SingularityFunction, Symbol

from ..model.beam import X
from ..model.quantities import Side
from ..steps.evaluation import polynomial_of
from ..steps.notation import Node
from .algebra import Algebra, added
from .ordering import Order
from .terms import Term, at_point, merged, moved, shifted, split_formula, switched_on, wave_terms


@dataclass(frozen=True)
class Piece:
    """A formula on one stretch: a polynomial in x, lowest power first, plus a wave."""

    start: Expr
    end: Expr
    coefficients: tuple[Expr, ...]
    wave: Expr = S.Zero

    @property
    def expr(self) -> Expr:
        return Add(*(coefficient * X**n for n, coefficient in enumerate(self.coefficients)), self.wave)

    def value(self, x: Expr) -> Expr:
        parts = [coefficient * x**n for n, coefficient in enumerate(self.coefficients)]
        return added(parts if self.wave == 0 else [*parts, at_point(self.wave, x)])

    def derivative(self) -> "Piece":
        coefficients = tuple(n * coefficient for n, coefficient in enumerate(self.coefficients) if n)
        return Piece(self.start, self.end, coefficients, self.wave.diff(X) if self.wave != 0 else S.Zero)

    def terms(self, algebra: Algebra) -> list[Term]:
        """The polynomial's terms, highest power first."""
        powers = [Term(size, S.Zero, n) for n, size in enumerate(self.coefficients) if size != 0]
        return wave_terms(self.wave.expand(power_exp=False), S.Zero, algebra) + powers[::-1]

    def substituted(self, values: Mapping[Symbol, Expr], algebra: Algebra) -> "Piece":
        coefficients = tuple(algebra.tidy(coefficient.xreplace(values)) for coefficient in self.coefficients)
        return Piece(self.start.xreplace(values), self.end.xreplace(values), coefficients, self.wave.xreplace(values))


def piece_of_formula(formula: Expr, start: Expr, end: Expr, algebra: Algebra) -> Piece:
    coefficients, wave = split_formula(formula)
    return Piece(start, end, tuple(map(algebra.tidy, coefficients)), wave)


def piece_of_notation(node: Node, start: Expr, end: Expr, algebra: Algebra) -> Piece:
    """What a printed formula in x comes to."""
    parts = [size.as_independent(X, as_Add=True) if size.has(X) else (size, S.Zero) for size in polynomial_of(node)]
    coefficients = [algebra.tidy(plain) for plain, _ in parts]
    while coefficients and coefficients[-1] == 0:
        coefficients.pop()
    return Piece(start, end, tuple(coefficients), Add(*(wave * X**n for n, (_, wave) in enumerate(parts) if wave != 0)))


def piece_of_terms(terms: Iterable[Term], start: Expr, end: Expr, algebra: Algebra) -> Piece:
    """The piece that is the sum of these terms, which must be live on it and have no unknowns."""
    return _with_terms(Piece(start, end, ()), list(terms), start, end, algebra)


def _with_terms(piece: Piece, terms: list[Term], start: Expr, end: Expr, algebra: Algebra) -> Piece:
    columns: list[list[Expr]] = [[coefficient] for coefficient in piece.coefficients]
    wave = piece.wave
    for term in terms:
        if term.wave is not None:
            wave += term.coefficient * term.wave
            continue
        for n, size in enumerate(
            shifted([*[S.Zero] * term.power, term.coefficient], -term.at) if term.power >= 0 else ()
        ):
            if n == len(columns):
                columns.append([])
            columns[n].append(size)
    coefficients = [algebra.total(column) for column in columns]
    while coefficients and coefficients[-1] == 0:
        coefficients.pop()
    return Piece(start, end, tuple(coefficients), wave)


@dataclass(frozen=True)
class KeyPoints:
    """The key points of a beam from left to right, with the means to compare and to tidy."""

    points: Sequence[Expr]
    order: Order
    algebra: Algebra

    def is_live(self, term: Term, x: Expr, side: Side) -> bool:
        place = self.order.compare(term.at, x)
        return (place < 0 or (place == 0 and side == "right")) != term.backward


class Curve:
    """Made from `terms` without unknowns, or from `pieces` that cover the beam. The other form follows on demand."""

    def __init__(self, frame: KeyPoints, terms: Sequence[Term] | None = None, pieces: Sequence[Piece] = ()) -> None:
        self.frame = frame
        self.bracketed = terms is not None
        self._terms, self._pieces = terms, pieces

    @cached_property
    def pieces(self) -> Sequence[Piece]:
        if self._terms is None:
            return self._pieces
        starting: dict[Expr, list[Term]] = {}
        for term in self._terms:
            starting.setdefault(term.at, []).append(term)
        pieces = [Piece(S.Zero, S.Zero, ())]
        for start, end in pairwise(self.frame.points):
            pieces.append(_with_terms(pieces[-1], starting.get(start, []), start, end, self.frame.algebra))
        return pieces[1:]

    @cached_property
    def terms(self) -> Sequence[Term]:
        if self._terms is not None:
            return self._terms
        algebra = self.frame.algebra
        terms = self._pieces[0].terms(algebra)
        for before, piece in pairwise(self._pieces):
            change = [*piece.terms(algebra), *(term.scaled(-1) for term in before.terms(algebra))]
            step = piece_of_terms(merged(change, algebra), piece.start, piece.end, algebra)
            terms += switched_on(step.coefficients, step.wave, piece.start, algebra)
        return terms

    def piece_at(self, x: Expr, side: Side) -> Piece:
        for piece in self.pieces:
            place = self.frame.order.compare(x, piece.end)
            if place < 0 or (place == 0 and side == "left"):
                return piece
        return self.pieces[-1]

    def value(self, x: Expr, side: Side) -> Expr:
        if not self.bracketed:
            return self.frame.algebra.tidy(self.piece_at(x, side).value(x))
        return self.frame.algebra.total(term.value(x) for term in self.terms if self.frame.is_live(term, x, side))

    def terms_on(self, piece: Piece) -> list[Term]:
        """The curve on one stretch, in the form in which it was made."""
        if self.bracketed:
            return [term for term in self.terms if term.power >= 0 and self.frame.is_live(term, piece.start, "right")]
        return moved(piece.terms(self.frame.algebra), S.Zero, self.frame.algebra)

    def within(self, stretch: tuple[Expr, Expr] | None) -> list[Piece]:
        """The pieces, cut down to a stretch."""
        if stretch is None:
            return list(self.pieces)
        cut = ((piece, self.frame.order.overlap((piece.start, piece.end), stretch)) for piece in self.pieces)
        return [Piece(*ends, piece.coefficients, piece.wave) for piece, ends in cut if ends]


def expression(terms: Iterable[Term]) -> Expr:
    """Terms as one SymPy expression."""
    parts = []
    for term in terms:
        if term.power >= 0:
            shape = X**term.power if term.at == 0 else SingularityFunction(X, term.at, term.power, evaluate=False)
            parts.append(term.coefficient * (shape if term.wave is None else shape * term.wave))
    return Add(*parts)
