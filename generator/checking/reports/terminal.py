"""Verdicts on the terminal. Everything printed is a Text, so that no bracket is read as Rich's markup."""

import sys
from collections.abc import Iterator, Sequence
from typing import TypeVar

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ..findings import Verdict
from .report import Report

Item = TypeVar("Item")

COLOURS = {Verdict.CORRECT: "green", Verdict.CLOSE: "yellow", Verdict.MAGNITUDE: "yellow", Verdict.WRONG: "bold red"}
COLUMNS = ("quantity", "claimed", "true", "verdict", "hint")
# On a narrower screen the hints go under the table.
WIDE = 140
LONG_RUN = 5


class Terminal:
    def __init__(self) -> None:
        self._console = Console(markup=False, highlight=False, emoji=False)

    def progress(self, items: Sequence[Item]) -> Iterator[Item]:
        """With a bar for a long run, if someone is there to see it."""
        if len(items) < LONG_RUN or not sys.stderr.isatty():
            yield from items
            return
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

        console = self._console if self._console.is_terminal else Console(stderr=True)
        columns = (BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
        with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
            yield from bar.track(items)

    def line(self, text: str, style: str = "") -> None:
        self._console.print(_text(text, style), soft_wrap=True)

    def show(self, report: Report) -> None:
        if not report.findings:
            return
        wide = self._console.width >= WIDE and any(finding.hints for finding in report.findings)
        columns = COLUMNS if wide else COLUMNS[:-1]
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for name in columns:
            table.add_column(_text(report.say("column", name=name)), overflow="fold", no_wrap=name == "verdict")
        notes = []
        for finding in report.findings:
            quantity, hint = finding.claim.quantity.text, report.hint(finding)
            cells = [_text(quantity), _text(finding.claim.text), _text(report.true_value(finding))]
            table.add_row(*[*cells, _text(finding.verdict, COLOURS[finding.verdict]), _text(hint)][: len(columns)])
            if hint and not wide:
                notes.append(Text.assemble(_text(f"{quantity}: ", "bold"), _text(hint)))
        if facts := report.first_failure_facts():
            notes.append(_text(report.say("first_failure", **facts)))
        self.line(f"{report.file}: {report.title}", "bold")
        self._indented(table)
        for note in notes:
            self._indented(note)

    def _indented(self, block: Table | Text) -> None:
        """Without the spaces with which Rich fills out each line."""
        for segments in self._console.render_lines(Padding(block, (0, 0, 1, 2), expand=False), pad=False):
            line = Text.assemble(*((segment.text, segment.style or "") for segment in segments))
            line.rstrip()
            self._console.print(line, soft_wrap=True)


def _text(text: str, style: str = "") -> Text:
    """A control character in a file must not drive the terminal."""
    return Text("".join(letter if letter.isprintable() else " " for letter in text), style)
