"""The answer key: for each exercise a table, with a row for each student."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...model.beam import symbol
from ...model.units import NO_UNIT
from ...reading.source import SECTION_RANGE
from ...reading.values.symbol_detection import symbol_named
from ...rendering.document import Document, Heading, Inlines, Maths, Paragraph, Table, Text
from ...rendering.formats.pdf import pdf
from ...rendering.formats.writers import files
from ...rendering.maths.numbers import unit_latex
from ...rendering.wording import Wording
from ...steps.notation import Amount, Name
from ..layout import INSTRUCTOR, KEY
from ..plan import Assignment, HomeworkPlan
from ..variants.answer_values import AnswerValue, answer_values
from .sheets import PROBLEM_WORDING, PageWording, paper_of

MOST_COLUMNS = 9
# A longer PDF is set in parts, to keep memory flat.
STUDENTS_IN_A_PART = 200
# Setting this many empty ones frees the memory of the last part.
DOCUMENTS_THAT_TYPST_CACHES = 11


@dataclass(frozen=True)
class KeyCell:
    """`value` and `unit` are LaTeX."""

    value: str
    unit: str = ""


@dataclass(frozen=True)
class KeyEntry:
    """`symbol` is a shorter heading, such as R_A, for when every variant has the same one."""

    heading: Inlines
    symbol: Inlines
    cells: list[KeyCell]


@dataclass(frozen=True)
class KeyRow:
    """`entries` are the drawn values, the answers and the limited values. `notes` go above the table."""

    title: Inlines
    notes: Inlines
    entries: dict[str, KeyEntry]
    paper: str


def key_row(wording: Wording, title: Inlines, ranged: Iterable[str]) -> KeyRow:
    work, printer, inlines = wording.worked.work, wording.printer, wording.composer.inlines
    entries: dict[str, KeyEntry] = {}
    if SECTION_RANGE in ranged or work.problem.lightest:
        words = inlines(wording.say(PROBLEM_WORDING, "key_section"))
        named = getattr(work.beam.segments[0].section, "name", "")
        entries[SECTION_RANGE] = KeyEntry(words, words, [KeyCell(f"\\text{{{named}}}")])
    for name in (symbol(symbol_named(text)) for text in ranged if text != SECTION_RANGE):
        amount = work.as_typed(work.problem.given[name], work.problem.dimensions[name])
        heading: Inlines = (Maths(printer.inline(name)),)
        entries[str(name)] = KeyEntry(heading, heading, [_cell(wording, amount)])
    values = [single for single in answer_values(wording.worked) if single.quantity not in entries]
    asked = [answer.quantity for answer in wording.worked.answers.values()]
    limited = (verdict.answer for verdict in wording.worked.verdicts if verdict.limit.quantity not in asked)
    values += [AnswerValue(answer.quantity.text, answer.quantity.text, answer) for answer in limited]
    for single in values:
        if single.amount:
            heading = inlines(wording.say(PROBLEM_WORDING, "key_heading", single=single))
            entry = entries.setdefault(single.quantity, KeyEntry(heading, _symbol(wording, single) or heading, []))
            entry.cells.append(_cell(wording, single.amount))
    notes = inlines(wording.say(PROBLEM_WORDING, "key_notes", singles=values))
    return KeyRow(title, notes, entries, work.problem.style.paper)


def _symbol(wording: Wording, single: AnswerValue) -> Inlines:
    name = single.answer.lines[0].sides[0] if single.answer.lines else None
    return (Maths(wording.printer.inline(name)),) if isinstance(name, Name) and name.point else ()


def _cell(wording: Wording, amount: Amount) -> KeyCell:
    latex, unit = wording.printer.inline(amount, slash=True), wording.printer.unit(amount)
    if not amount.expr.is_number or unit == NO_UNIT or amount.expr == 0:
        return KeyCell(latex)
    return KeyCell(latex.removesuffix(unit_latex(unit)), unit_latex(unit, leading_space=False))


def write_key(plan: HomeworkPlan, assignments: Sequence[Assignment]) -> None:
    parts = [
        assignments[start : start + STUDENTS_IN_A_PART] for start in range(0, len(assignments), STUDENTS_IN_A_PART)
    ]
    for format in plan.formats:
        if format != "pdf" or len(parts) == 1:
            plan.write(INSTRUCTOR, files(_document(plan, assignments), format, plan.templates, KEY))
            continue
        from .pdf_binder import bind

        pdfs = ((part[0].student.id, _pdf_part(plan, part)) for part in parts)
        bind(pdfs, plan.place_for(f"{INSTRUCTOR}/{KEY}.pdf"), PageWording(plan.templates).text("key_title"))


def _pdf_part(plan: HomeworkPlan, assignments: Sequence[Assignment]) -> bytes:
    for _ in range(DOCUMENTS_THAT_TYPST_CACHES):
        pdf("")
    return files(_document(plan, assignments, is_part=True), "pdf", plan.templates, KEY)[f"{KEY}.pdf"]


def _document(plan: HomeworkPlan, assignments: Sequence[Assignment], is_part: bool = False) -> Document:
    phrases = PageWording(plan.templates)
    blocks = phrases.blocks("key_opening", first=assignments[0].student, last=assignments[-1].student, is_part=is_part)
    papers = []
    for exercise in plan.exercises:
        ids = [each.student.id for each in assignments] if exercise.ranges else [phrases.text("everyone")]
        rows = [
            (id, plan.fetch(exercise, each.drawn(exercise), KeyRow)) for id, each in zip(ids, assignments, strict=False)
        ]
        first = rows[0][1]
        notes = [Paragraph(first.notes, leads=True)] if first.notes else []
        blocks += [Heading(first.title), *notes, *_tables(rows, phrases)]
        papers.append(first.paper)
    return Document(phrases.text("key_title"), tuple(blocks), paper_of(papers))


def _tables(rows: Sequence[tuple[str, KeyRow]], phrases: PageWording) -> Iterator[Table]:
    quantities = dict.fromkeys(quantity for _, row in rows for quantity in row.entries)
    columns = [_column([row.entries.get(quantity) for _, row in rows]) for quantity in quantities]
    ids: list[Inlines] = [(Text(text),) for text in (phrases.text("key_id"), *(id for id, _ in rows))]
    tables = -(-len(columns) // MOST_COLUMNS)
    for index in range(tables):
        chosen = columns[index * len(columns) // tables : (index + 1) * len(columns) // tables]
        header, *body = zip(ids, *chosen, strict=True)
        yield Table(header, tuple(body), "l" + "r" * len(chosen))


def _column(entries: Sequence[KeyEntry | None]) -> list[Inlines]:
    """A unit that every cell has goes into the heading."""
    present = [entry for entry in entries if entry]
    heading = present[0].symbol if len({entry.symbol for entry in present}) == 1 else present[0].heading
    units = {cell.unit for entry in present for cell in entry.cells if cell.value != "0"}
    shared = units.pop() if len(units) == 1 else ""
    column = [(*heading, Text(" "), Maths(f"({shared})")) if shared else heading]
    for cells in (entry.cells if entry else [] for entry in entries):
        latex = ", ".join(
            cell.value + (rf"\text{{ }}{cell.unit}" if cell.unit not in ("", shared) else "") for cell in cells
        )
        if re.fullmatch(r"[-\d., ]*", latex):
            # Plain numbers are much quicker to set as text.
            column.append((Text(latex.replace("-", "\N{MINUS SIGN}") or "\N{EN DASH}"),))
        else:
            # With the sign in braces, a number is not broken from its power of ten.
            column.append((Maths(latex.replace(r"\times", r"{\times}")),))
    return column
