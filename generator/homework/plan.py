"""What a run is to make. Every worker holds a copy."""

import hashlib
import pickle
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ..reading import Source

Part = TypeVar("Part")


@dataclass(frozen=True)
class Student:
    """`name` may be empty. `stem` is the id as it stands in the names of files."""

    id: str
    name: str
    stem: str


@dataclass(frozen=True)
class Exercise:
    """One problem of the set. They are numbered from 1."""

    number: int
    name: str
    source: Source
    ranges: Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Assignment:
    """A student, with the combination that was drawn for each exercise."""

    student: Student
    combinations: tuple[int, ...]

    def drawn(self, exercise: Exercise) -> int:
        return self.combinations[exercise.number - 1]


@dataclass(frozen=True)
class HomeworkPlan:
    """`stage` is a private folder, in which the set is built before any of it is handed over."""

    exercises: tuple[Exercise, ...]
    formats: tuple[str, ...]
    banks: tuple[str, ...]
    method: str | None
    templates: Path | None
    stage: Path
    detail: str | None = None

    @property
    def built(self) -> Path:
        """The finished files, laid out as in the output folder."""
        return self.stage / "built"

    def write(self, folder: str, files: Mapping[str, bytes]) -> None:
        for name, content in files.items():
            self.place_for(f"{folder}/{name}").write_bytes(content)

    def place_for(self, name: str) -> Path:
        path = self.built / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def keep(self, exercise: Exercise, combination: int, part: object) -> None:
        """A part of a solved version waits on disk, so that memory does not grow with the class."""
        self._shelf(exercise, combination, type(part)).write_bytes(pickle.dumps(part, pickle.HIGHEST_PROTOCOL))

    def fetch(self, exercise: Exercise, combination: int, kind: type[Part]) -> Part:
        part: Part = pickle.loads(self._shelf(exercise, combination, kind).read_bytes())
        return part

    def _shelf(self, exercise: Exercise, combination: int, kind: type) -> Path:
        # A combination may have more digits than a file's name can hold.
        name = hashlib.sha256(f"{exercise.number} {combination} {kind.__name__}".encode()).hexdigest()
        return self.stage / name
