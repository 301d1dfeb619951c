"""One recorded step of a solution."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from .kinds import TOPIC_OF
from .notation import Line


@dataclass(frozen=True, eq=False)
class RecordedStep:
    """`facts` are the arguments of the kind's macro. Facts named `source...` point to lines of earlier steps."""

    kind: str
    facts: Mapping[str, Any]

    def __post_init__(self) -> None:
        if self.kind not in TOPIC_OF:
            raise KeyError(f"{self.kind} is not a kind of step")

    @property
    def lines(self) -> list[Line]:
        """The lines of working that this step adds."""
        return list(_lines([fact for name, fact in self.facts.items() if not name.startswith("source")]))


def _lines(fact: object) -> Iterator[Line]:
    if isinstance(fact, Line):
        yield fact
    elif isinstance(fact, list | tuple | dict):
        for part in fact.values() if isinstance(fact, dict) else fact:
            yield from _lines(part)
