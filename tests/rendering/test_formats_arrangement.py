"""Blocks that share a line, and sections that unfold."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import beamsheet
import pytest
from beamsheet.bundled import TEMPLATES
from beamsheet.rendering.document import Document, Heading, Illustration
from beamsheet.rendering.formats.arrangement import Beside, FigureRow, arranged, side_by_side
from beamsheet.rendering.formats.writers import html_fragment, render
from beamsheet.rendering.wording import Wording, sheet
from support.documents import SMALL_FIGURE, display, inlines, paragraph

FIRST_BEAM = TEMPLATES.parent / "problems/first-beam.yaml"
IN_ROW, BESIDE = (replace(SMALL_FIGURE, placing=placing) for placing in ("in_row", "beside"))
WIDE = display("v &= " + " + ".join(["1234x"] * 9))


def test_a_row_of_figures_wraps():
    assert arranged([SMALL_FIGURE, IN_ROW, IN_ROW]) == [FigureRow((SMALL_FIGURE, IN_ROW)), IN_ROW]


def test_working_stands_beside_a_figure_until_it_is_too_wide_or_the_section_ends():
    lead, short, heading = paragraph("Cut."), display("M &= Px"), Heading(inlines("Next"))
    for stop in (WIDE, heading):
        beside, *rest = arranged([lead, BESIDE, short, stop, short])
        assert isinstance(beside, Beside) and beside.blocks == (lead, short) and rest == [stop, short]
    assert arranged([BESIDE, WIDE]) == [BESIDE, WIDE]


def test_each_figure_keeps_its_own_sentence():
    first, second = paragraph("AB."), paragraph("BC.")
    assert [item.blocks for item in arranged([first, BESIDE, second, BESIDE])] == [(first,), (second,)]


def test_working_takes_the_whole_line_again_below_a_figure():
    beside, *rest = arranged([BESIDE, *[paragraph("A line.")] * 12])
    assert 3 <= len(beside.blocks) <= 5 and len(beside.blocks) + len(rest) == 12


@pytest.mark.parametrize(
    ("rows", "joined"),
    [
        (("7R &= 250", "R &= 35.7"), True),
        (("7R &= 250", "R &= 35.7 & 1"), True),
        (("7R &= 250 & 1", "R &= 35.7"), False),
        (("R &= 250/7", "&= 35.7"), False),
        ((r"M &= x \qquad 0 \le x \le 1", r"M &= 1 \qquad 1 \le x \le 2"), False),
        (("R &= " + "8" * 45, "S &= " + "8" * 45), False),
    ],
)
def test_only_short_whole_equations_share_a_row(rows, joined):
    shown = side_by_side(display(*rows), 43.0)
    assert len(shown.rows) == 2 - joined and shown.rows[-1].number == display(*rows).rows[-1].number


def test_templates_set_figures_together(tmp_path):
    (tmp_path / "steps").mkdir()
    (tmp_path / "steps/statics.j2").write_text(
        '{% macro free_body(picture) %}{{ figures([(picture, "One"), (picture, "Two")]) }}'
        '{% call beside(picture, "Three") %}By its side.{% endcall %}{% endmacro %}'
    )
    solution = beamsheet.solve(FIRST_BEAM, templates=tmp_path)
    page = ElementTree.fromstring(solution._repr_html_())
    assert [svg.get("aria-label") for svg in page.findall(".//*[@class='figures']/figure/*")][:2] == ["One", "Two"]
    assert page.find(".//*[@class='beside']//p").text.startswith("By its side.")
    assert re.search(r"(?s)!\[One\].*!\[Two\].*!\[Three\].*By its side", solution.render("md"))


def numbered(blocks):
    return {
        row.number.number: row for block in blocks for row in getattr(block, "rows", ()) if getattr(row, "number", 0)
    }


@pytest.mark.parametrize("detail", ["brief", "standard"])
def test_a_section_unfolds_to_its_full_wording_with_the_same_equation_numbers(detail):
    solution = beamsheet.solve(FIRST_BEAM, detail=detail)
    document = sheet(solution._worked)
    sections = document.unfold()
    inner = [block for section in sections for block in section]
    assert len(sections) == 1 + sum(isinstance(block, Heading) and block.level == 1 for block in document.blocks)
    assert any(isinstance(block, Illustration) and "Diagrams of" in block.alt for block in inner)
    assert not any(isinstance(block, Heading) and block.level == 1 for block in inner)
    outside, inside = numbered(document.blocks), numbered(inner)
    assert all(inside[n].right[-12:] == outside[n].right[-12:] for n in inside.keys() & outside.keys())
    details = ElementTree.fromstring(html_fragment(document)).findall(".//details")
    assert len(details) == sum(map(bool, sections)) > 0 and not any("open" in item.attrib for item in details)


def test_nothing_unfolds_in_full_or_in_another_format(monkeypatch):
    assert "<details" not in beamsheet.solve(FIRST_BEAM, detail="full").render("html")
    document = beamsheet.solve(FIRST_BEAM)._document
    monkeypatch.delattr(Wording, "steps")
    assert isinstance(document, Document) and all(render(document, format) for format in ("md", "tex", "typ"))
