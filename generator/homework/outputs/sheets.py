"""Each student's question sheet, solution and problem files."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...rendering.document import Block, Document, Inlines, PageBreak, Space, Title
from ...rendering.formats.writers import files
from ..layout import QUESTIONS, SOLUTIONS, VARIANTS
from ..plan import Plan, StudentBatch
from .phrases import Phrases

# In millimetres. On paper, the rest of the page is free as well.
ROOM_TO_WRITE = 80


@dataclass(frozen=True)
class Pages:
    """One version of an exercise. `file` is the text of its problem file."""

    title: Inlines
    question: tuple[Block, ...]
    solution: tuple[Block, ...]
    paper: str
    file: str


def paper_of(papers: Sequence[str]) -> str:
    """Letter if any problem of the set asks for it."""
    return "letter" if "letter" in papers else "a4"


def write_sheets(plan: Plan, share: StudentBatch) -> None:
    student, phrases = share.student, Phrases(plan.templates)
    versions = [plan.fetch(*drawn, Pages) for drawn in zip(plan.exercises, share.combinations, strict=True)]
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
