"""Question banks for Moodle and Canvas, written a question at a time."""

import base64
import hashlib
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import IO, Any

from ...rendering.environment import environment, template_faults
from ..layout import BANKS
from ..plan import Assignment, Exercise, HomeworkPlan
from .online_questions import TOLERANCE_PERCENT, Quiz
from .sheets import PageWording


@dataclass(frozen=True)
class BankQuestion:
    """A version, named after the first student who has it. `ident` is unique to it."""

    id: str
    ident: str
    quiz: Quiz

    def encoded(self, picture: str) -> str:
        return base64.b64encode(self.quiz.pictures[picture]).decode()


class QuestionGroup:
    """The different versions of one exercise, read from the disk at each pass."""

    def __init__(self, plan: HomeworkPlan, exercise: Exercise, assignments: Sequence[Assignment]) -> None:
        self._plan, self._exercise = plan, exercise
        self.name = exercise.name
        self._ids: dict[int, str] = {}
        for assignment in assignments:
            self._ids.setdefault(assignment.drawn(exercise), assignment.student.id)
        self.ident = _ident(exercise.name, exercise.source.as_yaml(), *map(str, self._ids))

    def __iter__(self) -> Iterator[BankQuestion]:
        for number, (combination, id) in enumerate(self._ids.items(), 1):
            yield BankQuestion(id, f"{self.ident}_{number}", self._plan.fetch(self._exercise, combination, Quiz))

    def asked(self) -> list[str]:
        return list(dict.fromkeys(blank.key for item in self for blank in item.quiz.blanks))


def _ident(*texts: str) -> str:
    """Canvas takes a quiz with an identifier that it knows for the same quiz, so other content needs another."""
    return "b" + hashlib.sha256(ascii(texts).encode()).hexdigest()[:20]


def write_moodle(plan: HomeworkPlan, assignments: Sequence[Assignment]) -> None:
    groups = [QuestionGroup(plan, exercise, assignments) for exercise in plan.exercises]
    with plan.place_for(BANKS["moodle"]).open("wb") as file:
        _fill(plan, "moodle.xml.j2", file, groups=groups, inert=_inert)


def _inert(html: str) -> str:
    """Without anything that Moodle would take for one of its blanks."""
    return re.sub(r"\{(?=\d*:|#)", "&#123;", html)


def write_canvas(plan: HomeworkPlan, assignments: Sequence[Assignment]) -> None:
    groups = [QuestionGroup(plan, exercise, assignments) for exercise in plan.exercises]
    ident = _ident(*(group.ident for group in groups))
    texts = {
        "imsmanifest.xml": "canvas-manifest.xml.j2",
        f"{ident}/assessment_meta.xml": "canvas-meta.xml.j2",
        f"{ident}/{ident}.xml": "canvas-quiz.xml.j2",
    }
    with zipfile.ZipFile(plan.place_for(BANKS["canvas"]), "w") as archive:
        images = []
        for item in (item for group in groups for item in group):
            for name, picture in item.quiz.pictures.items():
                images.append(f"images/{item.ident}-{name}.png")
                archive.writestr(_entry(images[-1]), picture)
        for name, template in texts.items():
            with archive.open(_entry(name), "w") as file:
                _fill(plan, template, file, groups=groups, ident=ident, images=images)


def _entry(name: str) -> zipfile.ZipInfo:
    """With no date, so that the same set gives the same bytes."""
    entry = zipfile.ZipInfo(name)
    entry.compress_type, entry.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
    return entry


def _fill(plan: HomeworkPlan, name: str, file: IO[bytes], **facts: Any) -> None:
    title = PageWording(plan.templates).text("bank_title")
    with template_faults():
        template = environment(plan.templates).get_template(f"homework/{name}")
        for text in template.generate(title=title, percent=TOLERANCE_PERCENT, **facts):
            file.write(text.encode())
