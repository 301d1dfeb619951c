"""Names for a sheet's points and constants, kept clear of one another and of the user's symbols."""

from collections.abc import Iterator, Sequence
from itertools import count
from string import ascii_uppercase

from sympy import Expr, Symbol

from ..model.problem import Problem
from ..steps.notation import Name

# These read as a quantity or a digit.
RESERVED = set("ILMORVX")


def lookalikes(problem: Problem) -> dict[str, Symbol]:
    """The user's symbols by their names without underscores, since M0 and M_0 look the same on a sheet."""
    return {symbol.name.replace("_", ""): symbol for symbol in problem.dimensions}


def constant_letters(problem: Problem, number: int) -> list[str]:
    """The letters of `constants: A`; none under `constants: C1`."""
    if problem.style.constants != "A":
        return []
    taken = lookalikes(problem).keys() | RESERVED
    return [letter for letter in ascii_uppercase if letter not in taken][:number]


def constant(problem: Problem, index: int, number: int = 2, region: int | None = None) -> Name:
    """Constant `index`, from 0, of the `number` that each region has. Regions count from 1."""
    if letters := constant_letters(problem, number):
        return unused(problem, Name(letters[index], str(region or "")))
    return unused(problem, Name("C", str(((region or 1) - 1) * number + index + 1)))


def unused(problem: Problem, name: Name) -> Name:
    """Primed if one of the user's symbols would look the same."""
    clashes = name.letter + name.point in lookalikes(problem)
    return Name(name.letter, name.point, name.tag, 1) if clashes else name


def letter_points(problem: Problem, positions: Sequence[Expr], constants: int) -> dict[Expr, str]:
    """The user's names, then letters for the other positions in the order given, which is from left to right."""
    letters: dict[Expr, str] = {}
    for name, at in problem.points.items():
        letters.setdefault(at, name)
    taken = {*problem.points, *(lookalikes(problem).keys() - {"E"}), *constant_letters(problem, constants), *RESERVED}
    free = (name for name in _alphabet() if name not in taken and name[0] not in RESERVED)
    return letters | {at: next(free) for at in dict.fromkeys(positions) if at not in letters}


def _alphabet() -> Iterator[str]:
    yield from ascii_uppercase
    for round_ in count(2):
        yield from (f"{letter}{round_}" for letter in ascii_uppercase if letter != "C")
