"""What a worker does. Each task imports its own needs, so that the process that shares them out loads none."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..model.errors import Fault
from .plan import Plan, StudentBatch


@dataclass(frozen=True)
class DrawAttempt:
    """A draw is valid if it has no faults."""

    faults: tuple[Fault, ...] = ()
    warnings: tuple[Fault, ...] = ()


def try_draw(plan: Plan, job: tuple[int, int]) -> DrawAttempt:
    from .variants.versions import prepare

    number, combination = job
    return DrawAttempt(*prepare(plan, plan.exercises[number - 1], combination))


def write(plan: Plan, job: StudentBatch | tuple[str, Sequence[StudentBatch]]) -> None:
    from .outputs.sheets import write_sheets

    if isinstance(job, StudentBatch):
        write_sheets(plan, job)
    else:
        _write_for_class(plan, *job)


def phrase(plan: Plan, macro: str) -> str:
    from .outputs.phrases import Phrases

    return Phrases(plan.templates).text(macro)


def _write_for_class(plan: Plan, what: str, shares: Sequence[StudentBatch]) -> None:
    from .outputs.key import write_key
    from .outputs.question_banks import write_canvas, write_moodle
    from .outputs.records import write_records

    writers = {"key": write_key, "records": write_records, "moodle": write_moodle, "canvas": write_canvas}
    writers[what](plan, shares)
