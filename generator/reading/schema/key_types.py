"""The types that describe the keys of a problem file, and those that hold a validated document."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from ...model.errors import Place
from ...model.units import Dimension
from ..faults import Unreadable, did_you_mean, listed, quoted
from .spellings import Table, advice_on, folded, index_of


class Role(StrEnum):
    """What may appear in a value, beyond numbers, units and symbols."""

    TEXT = "text"  # not a value at all
    PLAIN = "plain"
    POSITIVE = "positive"  # as PLAIN, but above zero
    POSITION = "position"  # names of points
    FORMULA = "formula"  # x
    GIVEN = "given"
    LIMIT = "limit"  # span
    ASSUMED = "assumed"  # names of points, and no new symbols


class ValueSpec(NamedTuple):
    noun: str
    dimension: Dimension | None = None
    role: Role = Role.PLAIN


TEXT = ValueSpec("text", role=Role.TEXT)
PROSE = ValueSpec("text for the sheet, with maths between dollar signs", role=Role.TEXT)


class RawValue(NamedTuple):
    """One value as it was typed, with its place in the file and the kind of value that its key takes."""

    text: str
    place: Place
    kind: ValueSpec = TEXT
    after_comma: bool = False


class Entry(dict[str, Any]):
    """A mapping of a checked document. `faulty` names the keys that lost something to a fault; "?" is any other."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        self.places: dict[str, Place] = {}
        self.faulty: set[str] = set()

    def changed(self, changes: Mapping[str, Any]) -> "Entry":
        copy = Entry(self.place)
        copy.update(self, **changes)
        copy.places, copy.faulty = self.places, self.faulty
        return copy

    def part(self, key: str) -> "Entry":
        return self.get(key) or Entry(self.place)


def raw_values(item: object) -> Iterator[RawValue]:
    if isinstance(item, RawValue):
        yield item
    elif isinstance(item, dict | list):
        for part in item.values() if isinstance(item, dict) else item:
            yield from raw_values(part)


@dataclass(frozen=True)
class WordsSpec:
    """One of a few words, each with its other spellings. Any may end in `suffix`, as in `pin support`."""

    noun: str
    choices: Table
    lacking: Mapping[str, str] = field(default_factory=dict)
    suffix: str = ""

    @cached_property
    def spellings(self) -> dict[str, str]:
        return index_of(self.choices)

    def find(self, text: str) -> str | None:
        if text in self.choices:
            return text
        return self.spellings.get(folded(text)) or self.spellings.get(self._stem(text))

    def meant(self, text: str) -> str:
        if word := self.find(text):
            return word
        stem = self._stem(text)
        if mend := advice_on(stem, self.lacking) or advice_on(stem.removesuffix("s"), self.lacking):
            raise Unreadable(f"beamsheet does not have {quoted(text)} as {self.noun}; {mend}")
        guess = did_you_mean(stem, self.spellings)
        raise Unreadable(f"{quoted(text)} is not {self.noun}; {guess or 'use ' + listed(self.choices)}")

    def _stem(self, text: str) -> str:
        return (
            re.sub(f"^{self.suffix}of|(?:{self.suffix}|theorem|equation)s?$", "", folded(text))
            if self.suffix
            else folded(text)
        )


@dataclass(frozen=True)
class IntegerSpec:
    least: int
    most: int


@dataclass(frozen=True)
class Key:
    """One that is `shorthand` is rewritten as others before validation. `unless` names those that stand in for this."""

    spec: "Spec"
    about: str
    required: bool = False
    shorthand: bool = False
    unless: tuple[str, ...] = ()


@dataclass(frozen=True)
class Record:
    noun: str
    keys: Mapping[str, Key]
    others: Table = field(default_factory=dict)

    @cached_property
    def spellings(self) -> dict[str, str]:
        return index_of({name: self.others.get(name, ()) for name in self.keys})

    def key_named(self, text: str) -> str | None:
        return text if text in self.keys else self.spellings.get(folded(text))


@dataclass(frozen=True)
class TaggedRecord:
    """A record whose keys depend on the word under `tag`."""

    noun: str
    tag: str
    words: WordsSpec
    records: Mapping[str, Record]
    example: str

    @cached_property
    def _all(self) -> Record:
        keys = {name: key for record in self.records.values() for name, key in record.keys.items()}
        return Record(self.noun, {self.tag: Key(self.words, ""), **keys}, next(iter(self.records.values())).others)

    def key_named(self, text: str) -> str | None:
        """Whichever record has it."""
        return self._all.key_named(text)


@dataclass(frozen=True)
class ListOf:
    """A single item may stand for a list of one."""

    item: "Spec"
    most: int
    least: int = 0


@dataclass(frozen=True)
class MappingOf:
    """A mapping whose keys are the user's own."""

    item: "Spec"
    most: int
    example: str


@dataclass(frozen=True)
class Either:
    """A value, or else a list or a mapping."""

    value: ValueSpec
    other: "ListOf | Record | MappingOf"


Spec = ValueSpec | WordsSpec | IntegerSpec | Record | TaggedRecord | ListOf | MappingOf | Either
