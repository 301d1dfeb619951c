"""One standard case's slope or deflection: the table's formula, its values put in, and what it comes to."""

from dataclasses import dataclass

from sympy import Expr, S

from ..model.beam import X
from ..model.quantities import Field
from ..steps.notation import Name, Node, Value, times
from .case_formulas import Polynomial, look_up
from .case_loads import Case
from .case_sheets import downward, lengths, letters_of, load_letter, spelt
from .equations import reduced
from .working import Working
from .writing import collected, is_long, signed


@dataclass(frozen=True)
class Quote:
    """`unit` is for a load of unit size, as the working carries it. `distance` is the letter for s, if it needs one."""

    case: Case
    sides: tuple[Node, Node]
    unit: Polynomial
    distance: Name | None


def quote_at(work: Working, case: Case, field: Field, at: Expr) -> Quote:
    place = case.direction * work.order.compare(at, case.action.at)
    conditions = {-1: {"s<=a"}, 0: {"s<=a", "s=a", "s>=a"}, 1: {"s>=a"}}[place]
    return _quote(work, case, field, at, conditions | _special(case, "s", case.distance(at)))


def quote_on(work: Working, case: Case, field: Field, start: Expr, end: Expr) -> Quote:
    """At a general x, on a stretch from the load's position to an end of the member."""
    near = case.origin in (start, end) and case.origin != case.action.at
    return _quote(work, case, field, X, {"s<=a" if near else "s>=a"})


def _special(case: Case, letter: str, distance: Expr) -> set[str]:
    """Those of the table's conditions on a or s that a distance meets."""
    places = {"0": S.Zero, "L/2": case.length / 2, "L": case.length}
    return {f"{letter}={name}" for name, place in places.items() if distance == place}


def _quote(work: Working, case: Case, field: Field, at: Expr, conditions: set[str]) -> Quote:
    sizes, distance = lengths(case), case.distance(at)
    formula = look_up(case.member.kind, case.action.shape, field, conditions | _special(case, "a", sizes["a"]))
    sign = -work.sense * formula.sign * downward(case) * (case.direction if field == Field.SLOPE else 1)
    ratio = 1 / work.flexibility(case.member.start)

    letters, own = letters_of(work, case), spelt(work, "s", distance)
    letters["s"] = letters["L"] if "s=L" in conditions else Value(X) if distance == X else own
    letters["EI"] = Value(work.stiffness) if ratio == 1 else times(ratio, work.stiffness)
    filled = letters | {letter: Value(size) for letter, size in (sizes | {"s": distance}).items()}
    filled[load_letter(case)] = _size(work, case)

    values: dict[str, Polynomial] = {letter: [size] for letter, size in sizes.items()}
    values |= {"EI": [ratio], load_letter(case): [S.One]}
    values["s"] = [case.distance(S.Zero), S(case.direction)] if at == X else [distance]
    return Quote(
        case,
        (signed(sign, formula.written(letters)), signed(sign, formula.written(filled))),
        [work.tidy(sign * size) for size in formula.worked_out(values)],
        own if isinstance(own, Name) and letters["s"] == own and "s" in formula.letters else None,
    )


def _size(work: Working, case: Case) -> Node:
    """A redundant keeps its name until it is known, and afterwards too if it is long."""
    long = any(is_long(work.known[name]) for name in case.size if name in work.known)
    size = case.size if long else reduced(work, case.size)
    return next((name for name in size if name is not None and size == {name: 1}), collected(size))
