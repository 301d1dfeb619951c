"""What a worker does. Each task imports its own needs, so that the process that shares them out loads none."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..model.errors import Fault
from .plan import Plan, Share


@dataclass(frozen=True)
class Trial:
    """A draw is valid if it has no faults."""

    faults: tuple[Fault, ...] = ()
    warnings: tuple[Fault, ...] = ()


def try_draw(plan: Plan, job: tuple[int, int]) -> Trial:
    from .versions import prepare

    number, combination = job
    return Trial(*prepare(plan, plan.exercises[number - 1], combination))


def write_student(plan: Plan, share: Share) -> None:
    from .sheets import write_sheets

    write_sheets(plan, share)


def phrase(plan: Plan, macro: str) -> str:
    from .phrases import Phrases

    return Phrases(plan.templates).text(macro)


def write_for_class(plan: Plan, job: tuple[str, Sequence[Share]]) -> None:
    from .banks import write_canvas, write_moodle
    from .key import write_key
    from .records import write_records

    what, shares = job
    writers = {"key": write_key, "records": write_records, "moodle": write_moodle, "canvas": write_canvas}
    writers[what](plan, shares)
