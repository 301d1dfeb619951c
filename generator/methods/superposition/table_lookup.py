"""One standard case's slope or deflection: the table's formula, its values put in, and what it comes to."""

from dataclasses import dataclass
from itertools import pairwise

from sympy import Add, Expr, S

from ...mechanics.terms import definite, shifted, split_formula
from ...model.beam import X
from ...model.quantities import Field
from ...steps.evaluation import Coefficients
from ...steps.notation import Filled, Integral, Name, Node, Value, group, over, times, total
from ...working.structure import Structure
from ...working.term_notation import collected, is_long, signed
from ...working.working import Working
from ..elimination import reduced
from .case_statements import downward, element, lengths, letters_of, load_letter, spelt
from .standard_cases import StandardCase
from .table import LoadShape
from .table_formulas import TableFormula, look_up


@dataclass(frozen=True)
class Quote:
    """`unit` is for a load of unit size, as the working carries it. `distance` is the letter for s, if it needs one."""

    case: StandardCase
    sides: tuple[Node, ...]
    unit: Coefficients
    distance: Name | None


def quote_at(work: Working, case: StandardCase, field: Field, at: Expr) -> Quote:
    special = _special(case, "s", case.distance(at))
    if case.action.shape == LoadShape.CURVED:
        return _integrated(work, case, field, at, at, special)
    place = case.direction * work.order.compare(at, case.action.at)
    conditions = {-1: {"s<=a"}, 0: {"s<=a", "s=a", "s>=a"}, 1: {"s>=a"}}[place]
    return _quote(work, case, field, at, conditions | special)


def stretches(case: StandardCase) -> list[tuple[Expr, Expr]]:
    """Those on which a case has one formula."""
    curve = case.action.curve
    inner = (curve.start, curve.end) if curve else (case.action.at,)
    return list(pairwise(dict.fromkeys([case.member.start, *inner, case.member.end])))


def quote_on(work: Working, case: StandardCase, field: Field, start: Expr, end: Expr) -> Quote:
    """At a general x, on one of the case's `stretches`."""
    if case.action.shape == LoadShape.CURVED:
        return _integrated(work, case, field, X, (start + end) / 2, set())
    near = case.origin in (start, end) and case.origin != case.action.at
    return _quote(work, case, field, X, {"s<=a" if near else "s>=a"})


def _special(case: StandardCase, letter: str, distance: Expr) -> set[str]:
    """Those of the table's conditions on a or s that a distance meets."""
    places = {"0": S.Zero, "L/2": case.length / 2, "L": case.length}
    return {f"{letter}={name}" for name, place in places.items() if distance == place}


class _Letters:
    """What stands for each of the table's letters at a point: its symbol, its value as written, and its value."""

    def __init__(self, work: Working, case: StandardCase, field: Field, at: Expr, conditions: set[str]) -> None:
        sizes, distance = lengths(case), case.distance(at)
        ratio = 1 / work.curvature.flexibility(case.member.start)
        self.sign = -work.sense * downward(case) * (case.direction if field == Field.SLOPE else 1)

        self.symbols, self._own = letters_of(work, case), spelt(work, "s", distance)
        self.symbols["s"] = self.symbols["L"] if "s=L" in conditions else Value(X) if distance == X else self._own
        self.symbols["EI"] = Value(work.stiffness) if ratio == 1 else times(ratio, work.stiffness)
        self.filled = self.symbols | {letter: Value(size) for letter, size in (sizes | {"s": distance}).items()}
        self.filled[load_letter(case)] = _size(work, case)

        self.values: dict[str, Coefficients] = {letter: [size] for letter, size in sizes.items()}
        self.values |= {"EI": [ratio], load_letter(case): [S.One]}
        self.values["s"] = [case.distance(S.Zero), S(case.direction)] if at == X else [distance]

    def distance(self, *formulas: TableFormula) -> Name | None:
        used = self.symbols["s"] == self._own and any("s" in formula.letters for formula in formulas)
        return self._own if used and isinstance(self._own, Name) else None


def _quote(work: Working, case: StandardCase, field: Field, at: Expr, conditions: set[str]) -> Quote:
    conditions = conditions | _special(case, "a", lengths(case)["a"])
    formula = look_up(case.member.kind, case.action.shape, field, conditions)
    letters = _Letters(work, case, field, at, conditions)
    sign = letters.sign * formula.sign
    return Quote(
        case,
        (signed(sign, formula.written(letters.symbols)), signed(sign, formula.written(letters.filled))),
        [work.tidy(sign * size) for size in formula.worked_out(letters.values)],
        letters.distance(formula),
    )


def _integrated(work: Working, case: StandardCase, field: Field, at: Expr, inside: Expr, conditions: set[str]) -> Quote:
    """The formula for a point load, integrated along a curved one. A general x lies where `inside` does."""
    assert case.action.curve
    letters, (reach, intensity) = _Letters(work, case, field, at, conditions), element(work, case)
    symbols = letters.symbols
    filled = letters.filled | {"a": Value(reach), "b": total([case.length, -reach])}
    # Worked out along x, where the load's formula is as the file gave it.
    values = {**letters.values, "P": [S.One], "a": [case.distance(X)], "b": [case.length - case.distance(X)]}
    formulas, sides, shares = [], list[list[Node]]([[], [], []]), []
    for side, near, far in _either_side(work, case, at, inside):
        formulas.append(formula := look_up(case.member.kind, LoadShape.FORCE, field, conditions | {side}))
        sign, limits = letters.sign * formula.sign, [Value(case.distance(end)) for end in (near, far)]
        integrands = [size * case.action.curve.intensity for size in formula.worked_out(values)]
        for power, integrand in enumerate(integrands):
            if integrand != 0:
                shares.append(sign * case.direction * X**power * definite(integrand, near, far, work.algebra))
        named = [symbols["s"] if end == X else limit for end, limit in zip((near, far), limits, strict=True)]
        sides[0].append(
            signed(sign, Integral(times(formula.written(symbols), symbols["w"]), named[0], named[1], reach))
        )
        sides[1].append(
            signed(sign, Integral(times(formula.written(filled), group(intensity)), limits[0], limits[1], reach))
        )
        if at != X and (powers := _multiplied_out(work, case, integrands[0])):
            sides[2].append(signed(sign, times(over(1, work.stiffness), Integral(powers, limits[0], limits[1], reach))))
    unit = Add(*shares) if at == X else work.algebra.total(shares)
    return Quote(case, tuple(total(side) for side in sides if side), [unit], letters.distance(*formulas))


def _either_side(work: Structure, case: StandardCase, at: Expr, inside: Expr) -> list[tuple[str, Expr, Expr]]:
    """The parts of a curved load before and beyond a point, each with the table's condition and its two ends."""
    assert case.action.curve
    near, far = (case.action.curve.start, case.action.curve.end)[:: case.direction]
    if case.direction * work.order.compare(inside, near) <= 0:
        return [("s<=a", near, far)]
    if case.direction * work.order.compare(inside, far) >= 0:
        return [("s>=a", near, far)]
    return [("s>=a", near, at), ("s<=a", at, far)]


def _multiplied_out(work: Structure, case: StandardCase, integrand: Expr) -> Node | None:
    """In powers of the distance from the origin, if it is a polynomial."""
    coefficients, wave = split_formula(integrand)
    if wave != 0:
        return None
    reach, _ = element(work, case)
    sizes = (work.tidy(size * case.direction**n) for n, size in enumerate(shifted(coefficients, case.origin)))
    return total(Filled(size * X**n, {X: reach}) for n, size in enumerate(sizes) if size != 0)


def _size(work: Working, case: StandardCase) -> Node:
    """A redundant keeps its name until it is known, and afterwards too if it is long."""
    long = any(is_long(work.known[name]) for name in work.known.among(case.size))
    size = case.size if long else reduced(work, case.size)
    return next((name for name in size if name is not None and size == {name: 1}), collected(size))
