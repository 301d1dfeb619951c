"""Making every file of a set, with progress bars. Each task imports its own needs, so that only workers load them."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from .layout import CLASS_PDF, QUESTIONS
from .plan import Assignment, HomeworkPlan, Student
from .worker_pool import WorkerPool

# Given a label and a total, it starts a bar and returns the function that moves it on.
Progress = Callable[[str, int], Callable[[int], None]]
# The kind of file to write, and the students whom it covers.
WritingJob = tuple[str, Sequence[Assignment]]


def write_set(
    pool: WorkerPool, plan: HomeworkPlan, students: Sequence[Student], drawn: Sequence[Sequence[int]], shown: Progress
) -> None:
    """`drawn` has, for each exercise, each student's combination."""
    assignments = [Assignment(student, own) for student, own in zip(students, zip(*drawn, strict=True), strict=True)]
    advance = shown("Writing sheets", len(assignments))
    # The files for the whole class go first, so that no core waits for them at the end.
    jobs: list[WritingJob] = [(kind, assignments) for kind in (*plan.banks, "key", "records")]
    jobs += [("sheets", [assignment]) for assignment in assignments]

    def written() -> Iterator[Student]:
        for (kind, covered), _ in zip(jobs, pool.map(_write, jobs), strict=True):
            if kind == "sheets":
                advance(1)
                yield covered[0].student

    if "pdf" in plan.formats:
        from .outputs.pdf_binder import bind

        # Each sheet is bound in as it arrives, while the workers set the next.
        (title,) = pool.map(_phrase, ["class_title"])
        sheets = ((student.id, (plan.built / QUESTIONS / f"{student.stem}.pdf").read_bytes()) for student in written())
        bind(sheets, plan.place_for(CLASS_PDF), title, two_sided=True)
    else:
        list(written())


def _write(plan: HomeworkPlan, job: WritingJob) -> None:
    from .outputs import answer_key, csv_files, question_banks, sheets

    writers = {"sheets": sheets.write_sheets, "key": answer_key.write_key, "records": csv_files.write_records}
    (writers | {"moodle": question_banks.write_moodle, "canvas": question_banks.write_canvas})[job[0]](plan, job[1])


def _phrase(plan: HomeworkPlan, macro: str) -> str:
    from .outputs.sheets import PageWording

    return PageWording(plan.templates).text(macro)


@contextmanager
def progress() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield lambda label, total: lambda steps: None
        return
    import rich.console
    import rich.progress

    console = rich.console.Console(stderr=True, soft_wrap=True)
    with rich.progress.Progress(console=console, transient=True, redirect_stdout=False, refresh_per_second=4) as bars:
        yield lambda label, total: partial(bars.advance, bars.add_task(label, total=total))
