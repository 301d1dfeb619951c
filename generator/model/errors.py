"""Faults in a problem, each tied to its place in the file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A position in a file. Lines and columns count from 1."""

    file: str = "<problem>"
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Fault:
    """What is wrong at one place, and how to mend it. Warnings take the same form."""

    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class ProblemError(ValueError):
    """Bad input. Its text has one `file:line:column: message` line for each fault."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def refusal(place: Place, message: str) -> ProblemError:
    return ProblemError(Fault(place, message))
