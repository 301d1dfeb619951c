"""Shear, moment, slope and deflection as functions of x."""

from collections.abc import Sequence

from sympy import Expr, S

from ..mechanics.curves import Piece, piece_of_terms
from ..mechanics.terms import Term, merged
from ..methods.solvers import CurveSolver
from ..model.quantities import FIELD_DIMENSIONS, Field, Form, Quantity
from ..steps.notation import Line, LineSide, Name, Node, Value, group, line, over, times, unless_brief
from ..working.results import KINEMATIC
from ..working.structure import Structure
from ..working.term_notation import in_powers, written
from .answer import Answer
from .steps import EquationStep

MOST_FACTORED_SYMBOLS = 5


def equation(solver: CurveSolver, quantity: Quantity) -> Answer:
    """Also what a diagram is drawn from. On a stretch it is collected in powers of x."""
    assert quantity.field is not None
    work, field = solver.work, quantity.field
    if stated := solver.stated(quantity):
        work.log.use(*stated)
        return Answer(quantity, FIELD_DIMENSIONS[field], lines=tuple(stated), curve=solver.derived(field, False).curve)
    derived = solver.derived(field)
    curve, sources, boxed = derived.curve, list(derived.sources), quantity.form == Form.EQUATION
    if curve.bracketed and quantity.stretch is None and any(term.at != 0 for term in curve.terms):
        lines = [_line(work, field, curve.terms, None, live=False, boxed=boxed)]
    else:
        pieces = curve.within(quantity.stretch)
        several = len(pieces) > 1 or quantity.stretch is not None
        stretches = [(piece.start, piece.end) if several else None for piece in pieces]
        collected = (in_powers(work, piece.terms(work.algebra), field in KINEMATIC) for piece in pieces)
        lines = [_line(work, field, terms, on, True, boxed) for terms, on in zip(collected, stretches, strict=True)]
        if not derived.mirrored:
            sources = list(dict.fromkeys(filter(None, map(derived.source_on, pieces))))
    numbers = all(not resolved_term(work, term).size.free_symbols - work.stiffness.free_symbols for term in curve.terms)
    work.record(EquationStep(field=field, sources=sources, mirrored=derived.mirrored, numbers=numbers, lines=lines))
    return Answer(quantity, FIELD_DIMENSIONS[field], lines=tuple(lines), curve=curve)


def resolved_term(work: Structure, term: Term) -> Term:
    if not work.symbols.values:
        return term
    wave = None if term.wave is None else term.wave.xreplace(work.symbols.values)
    return term._replace(size=work.symbols.resolved(term.size), at=work.symbols.resolved(term.at), wave=wave)


def _line(
    work: Structure, field: Field, terms: Sequence[Term], stretch: tuple[Expr, Expr] | None, live: bool, boxed: bool
) -> Line:
    def side(terms: Sequence[Term], stiffness: Expr) -> Node:
        body = written([term._replace(size=term.coefficient, divisor=1) for term in merged(terms, work.algebra)], live)
        return times(over(1, stiffness), group(body)) if field in KINEMATIC and terms else body

    sides: list[LineSide] = [side(terms, work.stiffness)]
    if factored := _factored(work, field, terms):
        sides = [unless_brief(side(terms, work.stiffness)), factored] if terms[1:] else [factored]
    filled, stiffness = [resolved_term(work, term) for term in terms], work.symbols.resolved(work.stiffness)
    if filled != list(terms) or (field in KINEMATIC and stiffness != work.stiffness):
        sides.append(side(filled, stiffness))
    return line(Name("theta" if field == Field.SLOPE else field.value), *sides, boxed=boxed, stretch=stretch)


def _factored(work: Structure, field: Field, terms: Sequence[Term]) -> Node | None:
    """One polynomial in symbols, as the tables give it."""
    if not work.length.free_symbols or any(term.at != 0 for term in terms):
        return None
    if any(term.wave is not None for term in terms):
        divisor = work.stiffness if field in KINEMATIC else S.One
        return None if terms[1:] else written([term.scaled(1 / divisor) for term in terms])
    formula = piece_of_terms(terms, S.Zero, work.length, work.algebra).expr
    if len(formula.free_symbols) > MOST_FACTORED_SYMBOLS:
        return None
    factored = work.tidy(formula / work.stiffness if field in KINEMATIC else formula)
    return None if factored.is_Add else Value(factored)


def pieces_of(work: Structure, answer: Answer, resolved: bool = True) -> list[Piece]:
    """An equation stretch by stretch, divided by the stiffness where the working carried it."""
    assert answer.curve is not None
    divisor = work.stiffness if answer.quantity.field in KINEMATIC else S.One
    pieces = [
        Piece(piece.start, piece.end, tuple(size / divisor for size in piece.coefficients), piece.wave / divisor)
        for piece in answer.curve.within(answer.quantity.stretch)
    ]
    return [piece.substituted(work.symbols.values if resolved else {}, work.algebra) for piece in pieces]


def terms_of(work: Structure, answer: Answer) -> list[Term]:
    """An equation in brackets, divided by the stiffness, with the values put in."""
    assert answer.curve is not None
    curve, stretch = answer.curve, answer.quantity.stretch
    terms = list(curve.terms)
    if stretch is not None:
        pieces = curve.within(stretch)
        terms = pieces[0].terms(work.algebra) + [
            term for term in terms if any(term.at == piece.start for piece in pieces[1:])
        ]
    divisor = work.stiffness if answer.quantity.field in KINEMATIC else S.One
    return [resolved_term(work, term._replace(size=term.size / divisor)) for term in terms]
