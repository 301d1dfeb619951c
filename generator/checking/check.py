"""The checks that the package offers to programs."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..api.printable import PathLike, Printable
from ..api.solve import Input, by_method, only_source, sources_of
from ..model.problem import Problem
from ..rendering.document import Document
from .findings import Percent, share_of
from .reports.report import Judgement, errata, report_on


class Check(Printable, Mapping[str, Judgement]):
    """The judgement on each of a problem's `answers`, keyed as it was typed. `tolerance` is in per cent."""

    def __init__(
        self, problem: Problem, strict: bool = False, tolerance: Percent = 1, templates: PathLike | None = None
    ) -> None:
        super().__init__(templates)
        self._report = report_on(problem, strict, share_of(tolerance), self._templates)
        self.title, self.warnings, self._judgements = problem.title, self._report.warnings, self._report.judgements

    def __getitem__(self, quantity: str) -> Judgement:
        if quantity not in self._judgements:
            raise KeyError(f"{quantity!r} is not under `answers`; this check has {', '.join(map(repr, self))}")
        return self._judgements[quantity]

    def __iter__(self) -> Iterator[str]:
        return iter(self._judgements)

    def __len__(self) -> int:
        return len(self._judgements)

    def __repr__(self) -> str:
        return f"<Check: {', '.join(f'{key} {item.verdict}' for key, item in self.items()) or 'no answers'}>"

    @property
    def ok(self) -> bool:
        """Whether there are answers, and all of them agree."""
        return self._report.ok

    def to_json(self) -> dict[str, Any]:
        """What `beamsheet check --json` prints."""
        return self._report.to_json()

    def _compose(self) -> Document:
        return errata([self._report])


def check(
    problem: Input,
    strict: bool = False,
    tolerance: Percent = 1,
    method: str | None = None,
    templates: PathLike | None = None,
) -> Check:
    """Judge the `answers` in a file, or in a dict of the same keys. Bad input raises ProblemError."""
    return Check(by_method(only_source(problem, "check_all").problem(), method), strict, tolerance, templates)


def check_all(
    problem: Input,
    strict: bool = False,
    tolerance: Percent = 1,
    method: str | None = None,
    templates: PathLike | None = None,
) -> list[Check]:
    """Judge the `answers` of every problem in a file."""
    return [Check(by_method(source.problem(), method), strict, tolerance, templates) for source in sources_of(problem)]
