"""From the light markup that wording templates write to the blocks of a document.

A template writes paragraphs with $maths$, **bold**, headings after "# " (numbered), "#* " (not numbered) or "## ",
and a title after "#! ". A paragraph that starts with "+ " runs on from the last.
All else, a user's text above all, passes through as a token, so it is never read as markup.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ..markup import MarkupError, split_text, to_latex
from ..model.errors import Place, refusal
from ..steps.notation import Line
from .document import (
    Block,
    Display,
    Heading,
    Illustration,
    Inlines,
    Maths,
    Paragraph,
    Reference,
    Row,
    Table,
    Text,
    Title,
)

TOKEN = re.compile("\ue000([0-9]+)\ue001")
CHOICE = re.compile("\ue002([0-9]+)\ue001")
INLINE = re.compile(r"(\*\*|\\\$|\$[^$]+\$|" + "\ue000[0-9]+\ue001)")
HEADING = re.compile(r"(#\*|##|#!|#) +(.*)")


@dataclass(frozen=True)
class Shown:
    lines: Sequence[Line]
    rows: Sequence[Sequence[Row]]


@dataclass(frozen=True)
class Cells:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str


Held = list[Text | Maths] | Line | Shown | Cells | Block


class Composer:
    """An equation is numbered only if the text refers to it."""

    def __init__(self, label: str = "") -> None:
        self._held: list[Held] = []
        self._referred: set[Line] = set()
        self._references: dict[Line, Reference] = {}
        self._label = label
        self._choices: list[tuple[Sequence[Line], str, str]] = []
        self._sections = 0

    def number_after(self, other: "Composer") -> None:
        """Keep the numbers that another text gave its equations, and number the rest on from them."""
        self._references = dict(other._references)

    def _token(self, item: Held) -> str:
        self._held.append(item)
        return f"\ue000{len(self._held) - 1}\ue001"

    def maths(self, latex: str) -> str:
        return self._token([Maths(latex)])

    def plain(self, text: object) -> str:
        return self._token([Text(str(text))])

    def text(self, text: str) -> str:
        """A user's text, in which $...$ is maths and a blank line starts a paragraph."""
        paragraphs = [split_text(" ".join(paragraph.split())) for paragraph in re.split(r"\n\s*\n", text.strip())]
        return "\n\n".join(self._token([(Maths if maths else Text)(piece) for piece, maths in p]) for p in paragraphs)

    def reference(self, line: Line) -> str:
        self._referred.add(line)
        return self._token(line)

    def unless_referred(self, lines: Sequence[Line], inline: str, displayed: str) -> str:
        """A line that turns out to need a number has to be displayed."""
        self._choices.append((lines, inline, displayed))
        return f"\ue002{len(self._choices) - 1}\ue001"

    def _chosen(self, token: re.Match[str]) -> str:
        lines, inline, displayed = self._choices[int(token[1])]
        return inline if self._referred.isdisjoint(lines) else displayed

    def block(self, block: Shown | Cells | Block) -> str:
        return f"\n\n{self._token(block)}\n\n"

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]], align: str = "") -> str:
        return self.block(Cells(header, rows, align or "l" * len(header)))

    def compose(self, parts: Iterable[str]) -> list[Block]:
        texts = [CHOICE.sub(self._chosen, text) for text in parts]
        for index in (int(found) for text in texts for found in TOKEN.findall(text)):
            shown = self._held[index]
            for line in shown.lines if isinstance(shown, Shown) else ():
                if line in self._referred and line not in self._references:
                    number = len(self._references) + 1
                    self._references[line] = Reference(number, f"eq:{self._label}{number}")
        numbered: set[Line] = set()
        blocks = list(self._blocks(self._run_on("\n\n".join(texts)), numbered))
        return [
            replace(block, leads=True)
            if isinstance(block, Paragraph) and isinstance(after, Display | Table | Illustration)
            else block
            for block, after in zip(blocks, [*blocks[1:], None], strict=True)
        ]

    def _run_on(self, text: str) -> str:
        """Join each paragraph that starts with "+ " to the one before it, if there is one."""

        def join(found: re.Match[str]) -> str:
            before = text[text.rfind("\n", 0, found.start()) + 1 : found.start()].strip()
            token = TOKEN.fullmatch(before)
            apart = before.startswith("#") or (token and not isinstance(self._held[int(token[1])], list | Line))
            return "\n\n" if apart else " "

        return re.sub(r"(?<=\S)\s*\n[ \t]*\+ ", join, text)

    def _blocks(self, text: str, numbered: set[Line]) -> Iterator[Block]:
        for chunk in re.split(r"\n\s*\n", re.sub(r"(?m)^[ \t]*(#[#*!]? .*)$", r"\n\1\n", text)):
            chunk = re.sub(r" ([,.;:])(?![0-9])", r"\1", " ".join(chunk.split()))
            token, heading = TOKEN.fullmatch(chunk), HEADING.fullmatch(chunk)
            held = self._held[int(token[1])] if token else None
            if isinstance(held, Shown):
                yield Display(tuple(self._rows(held, numbered)))
            elif isinstance(held, Cells):
                header, *rows = (tuple(map(self.inlines, row)) for row in (held.header, *held.rows))
                yield Table(header, tuple(rows), held.align)
            elif isinstance(held, Block):
                yield held
            elif heading and heading[1] == "#!":
                yield Title(self.inlines(heading[2]))
            elif heading:
                self._sections += heading[1] == "#"
                words = f"{self._sections}. {heading[2]}" if heading[1] == "#" else heading[2]
                yield Heading(self.inlines(words), 2 if heading[1] == "##" else 1)
            elif chunk:
                yield Paragraph(self.inlines(chunk))

    def _rows(self, shown: Shown, numbered: set[Line]) -> Iterator[Row]:
        for line, (*rows, last) in zip(shown.lines, shown.rows, strict=True):
            yield from rows
            yield last if line in numbered else replace(last, number=self._references.get(line))
            numbered.add(line)

    def inlines(self, text: str) -> Inlines:
        items: list[Text | Maths | Reference] = []
        bold = False
        for piece in filter(None, INLINE.split(" ".join(str(text).split()))):
            token = TOKEN.fullmatch(piece)
            held = self._held[int(token[1])] if token else None
            if piece == "**":
                bold = not bold
            elif isinstance(held, Line):
                items.append(self._references[held])
            elif isinstance(held, list):
                items += [replace(item, bold=True) if bold else item for item in held]
            elif len(piece) > 2 and piece[0] == piece[-1] == "$":
                items.append(Maths(checked(TOKEN.sub(self._latex, piece[1:-1])), bold))
            elif held is None:
                items.append(Text("$" if piece == "\\$" else piece, bold))
        return _run_together(items)

    def _latex(self, token: re.Match[str]) -> str:
        held = self._held[int(token[1])]
        return "".join(f" {item.latex} " for item in held if isinstance(item, Maths)) if isinstance(held, list) else ""


@lru_cache(maxsize=2048)
def checked(latex: str) -> str:
    try:
        return to_latex(latex)
    except MarkupError as error:
        raise refusal(Place("<templates>"), f"in a template's ${latex}$, {error}") from None


def _run_together(items: list[Text | Maths | Reference]) -> Inlines:
    joined: list[Text | Maths | Reference] = []
    for item in items:
        last = joined[-1] if joined else None
        if isinstance(item, Text) and isinstance(last, Text) and last.bold == item.bold:
            joined[-1] = Text(last.text + item.text, item.bold)
        else:
            joined.append(item)
    return tuple(joined)
