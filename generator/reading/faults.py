"""Gathering all of a problem's faults, and wording the common ones."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import SequenceMatcher, get_close_matches
from typing import NoReturn

from ..model.errors import Fault, Place, ProblemError
from .size_limits import MAX_FAULTS


class Unreadable(Exception):
    """What is wrong with a piece of text. Whoever knows where the text stands turns this into a Fault."""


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


def closest(word: str, spellings: Mapping[str, str]) -> str | None:
    """The entry of `spellings`, whose keys are in lower case, for the key most like the word."""
    typed = word[:60].lower()

    def likeness(spelling: str) -> tuple[float, bool]:
        # Of equally close words, a slip is least likely in the first letter.
        return SequenceMatcher(None, spelling, typed).ratio(), spelling[:1] == typed[:1]

    close = get_close_matches(typed, spellings, n=8, cutoff=0.65)
    return spellings[max(close, key=likeness)] if close else None


def did_you_mean(word: str, spellings: Mapping[str, str]) -> str:
    return "" if (meant := closest(word, spellings)) is None else f"did you mean {quoted(meant)}?"
