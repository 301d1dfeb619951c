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


def write(plan: Plan, job: Share | tuple[str, Sequence[Share]]) -> None:
    from .sheets import write_sheets

    if isinstance(job, Share):
        write_sheets(plan, job)
    else:
        _write_for_class(plan, *job)


def phrase(plan: Plan, macro: str) -> str:
    from .phrases import Phrases

    return Phrases(plan.templates).text(macro)


def _write_for_class(plan: Plan, what: str, shares: Sequence[Share]) -> None:
    from .banks import write_canvas, write_moodle
    from .key import write_key
    from .records import write_records

    writers = {"key": write_key, "records": write_records, "moodle": write_moodle, "canvas": write_canvas}
    writers[what](plan, shares)
