"""Making every file of a set from its solved versions."""

from collections.abc import Iterator, Sequence

from . import tasks
from .layout import CLASS_PDF, QUESTIONS
from .plan import Plan, Student, StudentBatch
from .progress import Progress
from .worker_pool import Crew


def write_set(
    crew: Crew, plan: Plan, students: Sequence[Student], drawn: Sequence[Sequence[int]], shown: Progress
) -> None:
    """`drawn` has, for each exercise, each student's combination."""
    shares = [StudentBatch(student, own) for student, own in zip(students, zip(*drawn, strict=True), strict=True)]
    advance = shown("Writing sheets", len(shares))

    # The files for the whole class go first, so that no core waits for them at the end.
    parts = [*plan.banks, "key", "records"]
    jobs: list[StudentBatch | tuple[str, Sequence[StudentBatch]]] = [*((part, shares) for part in parts), *shares]

    def written() -> Iterator[Student]:
        for job, _ in zip(jobs, crew.map(tasks.write, jobs), strict=True):
            if isinstance(job, StudentBatch):
                advance(1)
                yield job.student

    if "pdf" in plan.formats:
        from .outputs.pdf_binder import bind

        # Each sheet is bound in as it arrives, while the workers set the next.
        (title,) = crew.map(tasks.phrase, ["class_title"])
        sheets = ((student.id, (plan.built / QUESTIONS / f"{student.stem}.pdf").read_bytes()) for student in written())
        bind(sheets, plan.place_for(CLASS_PDF), title, two_sided=True)
    else:
        list(written())
