"""The types that describe the keys of a problem file, and those that hold a validated document."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from ...model.errors import Place
from ...model.units import Dimension
from ..faults import Unreadable, did_you_mean, listed, quoted


class Role(StrEnum):
    """What may appear in a value, beyond numbers, units and symbols."""

    TEXT = "text"  # not a value at all
    PLAIN = "plain"
    POSITIVE = "positive"  # as PLAIN, but above zero
    POSITION = "position"  # names of points
    FORMULA = "formula"  # x
    GIVEN = "given"
    LIMIT = "limit"  # L for the beam's length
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


def folded(word: str) -> str:
    """Without its letter case, accents, spaces and hyphens."""
    return re.sub(r"[\s_\-\u2010-\u2015\u0300-\u036f]+", "", unicodedata.normalize("NFKD", word.lower()))


@dataclass(frozen=True)
class WordsSpec:
    """One of a few words, each with its synonyms. `hints` are not accepted, but lead to a suggestion."""

    noun: str
    choices: Mapping[str, tuple[str, ...]]
    hints: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def spellings(self) -> dict[str, str]:
        return {folded(other): word for word, others in self.choices.items() for other in (word, *others)}

    def meant(self, text: str) -> str:
        if text in self.choices:
            return text
        if word := self.spellings.get(folded(text)):
            return word
        guess = did_you_mean(folded(text), {**self.spellings, **self.hints})
        raise Unreadable(f"{quoted(text)} is not {self.noun}; {guess or 'use ' + listed(self.choices)}")


@dataclass(frozen=True)
class IntegerSpec:
    least: int
    most: int


@dataclass(frozen=True)
class Key:
    spec: "Spec"
    about: str
    required: bool = False


@dataclass(frozen=True)
class Record:
    noun: str
    keys: Mapping[str, Key]


@dataclass(frozen=True)
class TaggedRecord:
    """A record whose keys depend on the word under `tag`."""

    noun: str
    tag: str
    words: WordsSpec
    records: Mapping[str, Record]
    example: str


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
    other: "ListOf | Record"


Spec = ValueSpec | WordsSpec | IntegerSpec | Record | TaggedRecord | ListOf | MappingOf | Either
