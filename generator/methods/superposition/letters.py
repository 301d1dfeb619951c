"""The table's letters as a sheet spells them, clear of the problem's own symbols."""

from functools import cache
from itertools import chain, count

from sympy import Dummy, Expr, Symbol

from ...model.beam import X
from ...model.units import FORCE, INTENSITY, MOMENT
from ...steps.notation import Amount, Filled, Line, Name, Node, Value, line, total
from ...working.lettering import lookalikes, unused
from ...working.structure import Structure
from ...working.term_notation import collected, signed
from .standard_cases import StandardCase
from .steps import CaseLoad
from .table import LoadShape, MemberKind

# Each of the table's letters, then what stands in for it where the problem means something else by it.
SPELLINGS = {
    "P": (Name("P"), Name("F"), Name("Q")),
    "M": (Name("M", "0"), Name("M", "1")),
    "w": (Name("w"), Name("q"), Name("p")),
    "L": (Name("L"), Name("other_length")),
    "a": (Name("a"), Name("c")),
    "b": (Name("b"), Name("d")),
    "s": (Name("s"), Name("z")),
}
DIMENSIONS = {"P": FORCE, "M": MOMENT, "w": INTENSITY}


def load_letter(case: StandardCase) -> str:
    return {LoadShape.FORCE: "P", LoadShape.COUPLE: "M"}.get(case.action.shape, "w")


def spelt(work: Structure, letter: str, value: Expr | None) -> Node:
    """The problem's own symbol for a value, or else the table's letter, unless the problem uses that otherwise."""
    if isinstance(value, Symbol):
        return Value(value)
    if value is not None and value.is_Add and value in work.problem.given.values():
        return Value(next(name for name, meant in work.problem.given.items() if meant == value))
    taken = {*lookalikes(work.problem), work.problem.style.deflection, work.problem.style.shear}
    for name in SPELLINGS[letter]:
        if name.letter + name.point not in taken:
            return name
    return unused(work.problem, SPELLINGS[letter][-1])


@cache
def _variable(name: str) -> Symbol:
    """A dummy, as it is no symbol of the problem, and the same one wherever it is used."""
    return Dummy(name, positive=True)


def element(work: Structure, case: StandardCase) -> tuple[Symbol, Node]:
    """The table's a as a variable of integration, and a curved load's intensity in terms of it."""
    assert case.action.curve
    taken = {*lookalikes(work.problem), work.problem.style.deflection}
    names = chain("acur", (f"a_{n}" for n in count(1)))
    reach = _variable(next(name for name in names if name.replace("_", "") not in taken))
    return reach, Filled(case.action.curve.intensity, {X: case.origin + case.direction * reach})


def lengths(case: StandardCase) -> dict[str, Expr]:
    reach = case.distance(case.action.at)
    return {"L": case.length, "a": reach, "b": case.length - reach}


def letters_of(work: Structure, case: StandardCase) -> dict[str, Node]:
    """A load that reaches the far end has L for its a."""
    sizes = lengths(case)
    letters = {letter: spelt(work, letter, size) for letter, size in sizes.items()}
    redundant = next((name for name in case.size if name and case.size == {name: 1}), None)
    size = case.size.get(None) if len(case.size) == 1 else None
    letters[load_letter(case)] = redundant or spelt(work, load_letter(case), size)
    if case.action.shape == LoadShape.CURVED:
        return letters | {"a": Value(element(work, case)[0]), "b": spelt(work, "b", None)}
    return letters | ({"a": letters["L"]} if sizes["b"] == 0 else {})


def is_central(case: StandardCase) -> bool:
    """The formulas for a point load in the middle of a span need neither a nor b."""
    halfway = case.distance(case.action.at) == case.length / 2
    return halfway and (case.member.kind, case.action.shape) == (MemberKind.SPAN, LoadShape.FORCE)


def lengths_used(case: StandardCase) -> list[str]:
    sizes = lengths(case)
    if sizes["a"] == 0 or sizes["b"] == 0 or case.action.curve or is_central(case):
        return ["L"]
    return ["L", "a", "b"] if case.member.kind == MemberKind.SPAN and load_letter(case) != "w" else ["L", "a"]


def downward(case: StandardCase) -> int:
    """1 if the case deflects as the table's does, else -1. Seen from the other end, a couple turns the other way."""
    return case.sign * (case.direction if case.action.shape == LoadShape.COUPLE else 1)


def named_load(work: Structure, case: StandardCase) -> CaseLoad:
    action = case.action
    return CaseLoad(
        member=case.member,
        shape=action.shape,
        cause=action.cause,
        origin=case.origin,
        at=action.at,
        name=letters_of(work, case)[load_letter(case)],
        partial=action.partial,
        removed=action.removed,
        mirrored=any(name and name.point != work.letters.get(action.at) for name in case.size),
    )


def size_of(case: StandardCase) -> Node:
    return Amount(case.size[None], DIMENSIONS[load_letter(case)]) if list(case.size) == [None] else collected(case.size)


def passed_on(work: Structure, case: StandardCase) -> Line | None:
    """How a load that comes from another member is made up."""
    shares = total(signed(case.sign, share) for share in case.action.shares)
    return line(letters_of(work, case)[load_letter(case)], shares, size_of(case)) if case.action.shares else None
