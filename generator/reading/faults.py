"""Gathering all of a problem's faults, and wording the common ones."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NoReturn

from ..model.errors import Fault, Place, ProblemError
from .size_limits import MAX_FAULTS


class Unreadable(Exception):
    """What is wrong with a piece of text. Whoever knows where the text stands turns this into a Fault."""


class AlreadyReported(Exception):
    """Abandons whatever needs a value whose fault has been reported."""


@dataclass
class Faults:
    errors: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def add(self, place: Place, message: str) -> None:
        self.errors.append(Fault(place, message))
        if len(self.errors) > MAX_FAULTS:
            last = Fault(place, f"reading stopped after {MAX_FAULTS} faults; mend those above and try again")
            raise ProblemError(*in_file_order(self.errors[:MAX_FAULTS]), last)

    def stop(self, place: Place, message: str) -> NoReturn:
        """A fault after which reading cannot go on."""
        raise ProblemError(*in_file_order([*self.errors, Fault(place, message)]))

    def warn(self, place: Place, message: str) -> None:
        self.warnings.append(Fault(place, message))

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        """Record an Unreadable as a fault at this place, and carry on after the block."""
        try:
            yield
        except Unreadable as error:
            self.add(place, str(error))

    def refuse_if_any(self) -> None:
        if self.errors:
            raise ProblemError(*in_file_order(self.errors))


def in_file_order(faults: Iterable[Fault]) -> tuple[Fault, ...]:
    return tuple(sorted(dict.fromkeys(faults), key=lambda fault: (fault.place.line, fault.place.column)))


def quoted(text: object) -> str:
    """A user's text on one short line, safe to print in a terminal."""
    line = "".join(letter if letter.isprintable() else "?" for letter in " ".join(str(text)[:200].split()))
    return f"`{line if len(line) <= 60 else line[:57] + '...'}`"


def listed(names: Iterable[str], joint: str = "or") -> str:
    *most, last = map(quoted, names)
    return f"{', '.join(most)} {joint} {last}" if most else last


def _slips(typed: str, word: str) -> int:
    """How many letters are missing, extra, wrong or swapped: the Damerau-Levenshtein distance."""
    rows = [list(range(len(word) + 1))]
    for i, letter in enumerate(typed, 1):
        rows.append(row := [i])
        for j, wanted in enumerate(word, 1):
            row.append(min(row[-1] + 1, rows[-2][j] + 1, rows[-2][j - 1] + (letter != wanted)))
            if i > 1 < j and (typed[i - 2], letter) == (wanted, word[j - 2]):
                row[j] = min(row[j], rows[-3][j - 2] + 1)
    return rows[-1][-1]


def closest(word: str, spellings: Mapping[str, str]) -> str | None:
    """The entry of `spellings`, whose keys are in lower case, from which the word is only a slip of the fingers.

    A word that is merely like another may well mean something else. So may one with another first letter.
    """
    typed = word[:60].lower()
    allowed = 0 if len(typed) < 3 else 1 if len(typed) < 8 else 2
    near = (key for key in spellings if abs(len(key) - len(typed)) <= allowed and set(key[:2]) & set(typed[:2]))
    found = [(_slips(typed, key), key) for key in near if key[:1] == typed[:1] or key[1:] != typed[1:]]
    slips, key = min(found, key=lambda pair: pair[0], default=(allowed + 1, ""))
    return spellings[key] if slips <= allowed else None


def did_you_mean(word: str, spellings: Mapping[str, str]) -> str:
    return "" if (meant := closest(word, spellings)) is None else f"did you mean {quoted(meant)}?"
