"""A solved problem, as a program sees it."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..mechanics.algebra import TooLarge
from ..model.problem import Problem
from ..questions.answer import Worked
from ..questions.plain_units import in_plain_units
from ..questions.solver import work_out
from ..questions.workload import too_large
from ..steps.step import RecordedStep
from .printable import PathLike, Printable
from .results import Result, result_of

if TYPE_CHECKING:
    from ..rendering.document import Document
    from ..rendering.maths.printer import Printer


class Step:
    """One step of the working: its `kind`, and its lines of maths as `latex`."""

    def __init__(self, solution: "Solution", recorded: RecordedStep) -> None:
        self.kind = recorded.kind
        self._solution, self._recorded = solution, recorded

    @property
    def latex(self) -> list[str]:
        return [self._solution._printer.inline(line) for line in self._recorded.own_lines]

    def __repr__(self) -> str:
        return f"<Step {self.kind}>"


class Solution(Printable, Mapping[str, Result]):
    """The results, keyed by each `find` entry as it was typed, with the steps and the sheet."""

    def __init__(self, problem: Problem, templates: PathLike | None = None) -> None:
        self._problem = problem
        super().__init__(templates)
        self._worked: Worked = work_out(in_plain_units(problem))
        self._results: dict[str, Result] = {}
        self.title = problem.title
        self.method = self._worked.method
        self.steps = [Step(self, step) for step in self._worked.work.log.steps]
        self.warnings = [str(fault) for fault in (*problem.warnings, *self._worked.work.log.warnings)]

    def __getitem__(self, quantity: str) -> Result:
        if quantity not in self._worked.answers:
            raise KeyError(f"{quantity!r} is not under `find`; this solution has {', '.join(map(repr, self))}")
        if quantity not in self._results:
            self._results[quantity] = result_of(self._worked.work, self._worked.answers[quantity])
        return self._results[quantity]

    def __iter__(self) -> Iterator[str]:
        return iter(self._worked.answers)

    def __len__(self) -> int:
        return len(self._worked.answers)

    def __repr__(self) -> str:
        return f"<Solution by {self.method}: {', '.join(self)}>"

    @property
    def limits(self) -> dict[str, bool | None]:
        """Whether each limit is met; None where that depends on the symbols."""
        return {text: verdict.met for text, verdict in self._worked.worst_verdicts.items()}

    def to_json(self) -> dict[str, Any]:
        """What `beamsheet solve --json` prints."""
        data = {
            "file": self._problem.place_of("").file,
            "title": self.title,
            "method": self.method,
            "results": {quantity: result.to_json() for quantity, result in self.items()},
            "steps": [{"kind": step.kind, "latex": step.latex} for step in self.steps],
            "warnings": self.warnings,
        }
        return data | (
            {"limits": {quantity: {"met": met} for quantity, met in self.limits.items()}} if self.limits else {}
        )

    @cached_property
    def _printer(self) -> "Printer":
        from ..rendering.wording import printer_for

        return printer_for(self._worked, self._templates)

    def _compose(self) -> "Document":
        from ..rendering.wording import sheet

        try:
            return sheet(self._worked, self._templates)
        except TooLarge:
            raise too_large(self._problem) from None
