"""What the worker process makes of the text in the page."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from ..api.solve import by_method
from ..checking.findings import share_of
from ..checking.reports.report import report_on, tally
from ..model.errors import Fault, ProblemError
from ..model.problem import Problem
from ..questions.plain_units import in_plain_units
from ..questions.solver import work_out
from ..reading import Source, read_text
from ..rendering.document import Document
from ..rendering.formats.writers import files, html_fragment
from ..rendering.wording import sheet

_TYPED = "<typed>"
_SEPARATOR = re.compile(r"---(\s|$)")


@dataclass(frozen=True)
class PageText:
    """The text in the page. Of several problems, the one that `line` is in is meant."""

    text: str
    line: int = 1
    method: str | None = None
    templates: Path | None = None


@dataclass(frozen=True)
class PageMessage:
    """An "error" or a "warning". It has no line if it is about something other than the text, such as a template."""

    kind: str
    message: str
    where: str = ""
    line: int | None = None
    column: int | None = None


@dataclass
class ListedProblem:
    line: int
    title: str = ""


@dataclass(frozen=True)
class VerdictTable:
    count: str
    html: str
    agree: bool


@dataclass
class Preview:
    """`sheet` (in HTML) and `verdicts` are for the problem whose index is `shown`. The notes cover the whole text."""

    problems: list[ListedProblem] = field(default_factory=list)
    shown: int = 0
    sheet: str | None = None
    verdicts: VerdictTable | None = None
    notes: list[PageMessage] = field(default_factory=list)


def preview(draft: PageText) -> Preview:
    made = Preview()
    with _noting(made.notes):
        sources = read_text(draft.text, _TYPED)
        starts = _first_lines(sources, draft.text)
        made.problems = [ListedProblem(line) for line in starts]
        made.shown = _index_at(draft.line, starts)
        for index, source in enumerate(sources):
            with _noting(made.notes):
                problem = source.problem()
                made.problems[index].title = problem.title or ""
                made.notes += [_note("warning", warning) for warning in problem.warnings]
                if index == made.shown:
                    _draw(by_method(problem, draft.method), draft.templates, made)
    made.notes = sorted(dict.fromkeys(made.notes), key=lambda note: (note.kind != "error", note.line or 0))
    return made


def download(draft: PageText, format: str, stem: str) -> tuple[str, bytes] | PageMessage:
    """A file's name and content, or the first reason that there is none. Markdown comes zipped with its figures."""
    errors: list[PageMessage] = []
    with _noting(errors):
        sources = read_text(draft.text, _TYPED)
        index = _index_at(draft.line, _first_lines(sources, draft.text))
        name = f"{stem}-{index + 1}" if sources[1:] else stem
        worked = work_out(in_plain_units(by_method(sources[index].problem(), draft.method)))
        made = files(sheet(worked, draft.templates), format, draft.templates, name)
        return (f"{name}.zip", _zipped(made)) if format == "md" else made.popitem()
    return errors[0]


def _draw(problem: Problem, templates: Path | None, made: Preview) -> None:
    worked = work_out(in_plain_units(problem))
    made.notes += [_note("warning", warning) for warning in worked.work.log.warnings]
    made.sheet = html_fragment(sheet(worked, templates), templates)
    if problem.answers:
        report = report_on(problem, False, share_of(1), templates, worked)
        table = html_fragment(Document("", tuple(report.verdict_blocks(named=False))), templates)
        made.verdicts = VerdictTable(report.say("count", **tally([report])), table, not report.failures)
        for failure in report.failures:
            message = f"this answer is wrong; the true one is {report.true_value(failure)}"
            made.notes.append(_note("warning", Fault(failure.claim.place, message)))


def _first_lines(sources: list[Source], text: str) -> list[int]:
    """A problem begins at the `---` above it, so that its opening comments count as its own."""
    separators = [number for number, line in enumerate(text.split("\n"), 1) if _SEPARATOR.match(line)]
    return [1] + [
        max((line for line in separators if line <= source.place.line), default=source.place.line)
        for source in sources[1:]
    ]


def _index_at(line: int, starts: list[int]) -> int:
    return sum(start <= line for start in starts[1:])


def _zipped(made: dict[str, bytes]) -> bytes:
    packed = BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, content in made.items():
            archive.writestr(name, content)
    return packed.getvalue()


def _note(kind: str, fault: Fault) -> PageMessage:
    place = fault.place
    if place.file != _TYPED:
        return PageMessage(kind, fault.message, str(place))
    return PageMessage(kind, fault.message, f"line {place.line}", place.line, place.column)


@contextmanager
def _noting(notes: list[PageMessage]) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        notes += [_note("error", fault) for fault in error.faults]
    except Exception as error:
        message = f"beamsheet itself failed here ({type(error).__name__}: {error}); please report it with your text"
        notes.append(PageMessage("error", message))
