"""Each student's question sheet, solution and problem files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...rendering.composer import Composer
from ...rendering.document import Block, Document, Inlines, PageBreak, Space, Title, plain_text
from ...rendering.environment import environment, template_faults
from ...rendering.formats.writers import files
from ...rendering.wording import spoken
from ..layout import QUESTIONS, SOLUTIONS, VARIANTS
from ..plan import Assignment, HomeworkPlan

PAGE_WORDING = "homework/pages.j2"
# The macros that speak of one problem, which a Wording calls.
PROBLEM_WORDING = "homework/problem.j2"
# In millimetres. On paper, the rest of the page is free as well.
ROOM_TO_WRITE = 80


@dataclass(frozen=True)
class ExercisePages:
    """One version of an exercise. `file` is the text of its problem file."""

    title: Inlines
    question: tuple[Block, ...]
    solution: tuple[Block, ...]
    paper: str
    file: str


def paper_of(papers: Sequence[str]) -> str:
    """Letter if any problem of the set asks for it."""
    return "letter" if "letter" in papers else "a4"


def write_sheets(plan: HomeworkPlan, assignments: Sequence[Assignment]) -> None:
    (assignment,) = assignments
    student, phrases = assignment.student, PageWording(plan.templates)
    versions = [
        plan.fetch(*drawn, ExercisePages) for drawn in zip(plan.exercises, assignment.combinations, strict=True)
    ]
    questions: list[Block] = []
    solutions: list[Block] = []
    for exercise, pages in zip(plan.exercises, versions, strict=True):
        plan.write(f"{VARIANTS}/{student.stem}", {f"{exercise.name}.yaml": pages.file.encode()})
        opening: list[Block] = [PageBreak(restart=False)] if questions else []
        opening.append(Title(pages.title))
        questions += [*opening, *phrases.blocks("above_question", student=student), *pages.question]
        questions += [*phrases.blocks("below_question"), Space(ROOM_TO_WRITE)]
        solutions += [*opening, *phrases.blocks("above_solution", student=student), *pages.solution]
    paper = paper_of([pages.paper for pages in versions])
    for folder, macro, blocks in ((QUESTIONS, "questions_title", questions), (SOLUTIONS, "solutions_title", solutions)):
        document = Document(phrases.text(macro, student=student), tuple(blocks), paper)
        for format in plan.formats:
            plan.write(folder, files(document, format, plan.templates, student.stem))


class PageWording:
    """The wording of the pages that belong to no one solution."""

    def __init__(self, templates: Path | None) -> None:
        self.composer = Composer()
        with template_faults():
            self._module = environment(templates).get_template(PAGE_WORDING).make_module({"plain": self.composer.plain})

    def say(self, macro: str, **facts: Any) -> str:
        return spoken(self._module, macro, facts)

    def blocks(self, macro: str, **facts: Any) -> list[Block]:
        return self.composer.compose([self.say(macro, **facts)])

    def text(self, macro: str, **facts: Any) -> str:
        return plain_text(self.composer.inlines(self.say(macro, **facts)))
