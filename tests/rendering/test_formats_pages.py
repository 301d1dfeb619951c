"""What the pages of both PDFs hold: the one from Typst, and the one from pdflatex."""

import io
import re
import struct
import subprocess
import unicodedata
from dataclasses import replace

import pytest
from beamsheet.markup import name_in_maths, width
from beamsheet.rendering.document import MATHS_WIDTH, Document, Heading, PageBreak, Paragraph, Space, Text, Title
from beamsheet.rendering.formats.fitting import fit_display
from beamsheet.rendering.formats.pdf import png
from beamsheet.rendering.formats.writers import files, render
from pypdf import PdfReader
from support.documents import AWKWARD_TEXTS, DRAWING, FIGURE, SAMPLE, SMALL_FIGURE, display, inlines, paragraph, table
from support.programs import need, pdflatex

LONG_SUM = " + ".join(rf"\frac{{{n}wL^{n}}}{{384EI}}" for n in range(2, 10))
HUGE_FRACTION = r"\frac{" + " + ".join(f"{n}abc" for n in range(40)) + "}{2}"
FULL_WIDTH = "x &= " + "8" * 74
WIDE = (
    Title(inlines("W" * 90, f" ${HUGE_FRACTION}$")),
    paragraph("See https://example.org/" + "beam" * 60, f" and ${HUGE_FRACTION}$ or ${LONG_SUM} + {LONG_SUM}$."),
    display(f"{FULL_WIDTH} & 1"),
    display(f"{FULL_WIDTH} & 2", "y &= 1 & 3"),
    display(f"v &= {HUGE_FRACTION} & 4"),
    display(f"{LONG_SUM} &= 0 & 5", f"0 &= {LONG_SUM}"),
    table("lll", ("Quantity", "Value", "Why"), ("Deflection", f"${LONG_SUM}$", "a long reason " * 20)),
    table("r" * 14, ["Heading"] * 14, *[[r"$-\frac{1234.567}{EI}$"] * 14] * 2),
    table("ll", ("M" * 200, "Value"), ("Slope", f"${HUGE_FRACTION}$")),
)


@pytest.fixture(params=["typst", "pdflatex"])
def set_pages(request, tmp_path):
    def pages(document, option="-layout"):
        path = tmp_path / "sheet.pdf"
        if request.param == "typst":
            path.write_bytes(files(document, "pdf")["sheet.pdf"])
        else:
            assert pdflatex(render(document, "tex"), tmp_path).complaints == []
        text = subprocess.run([need("pdftotext"), option, path, "-"], capture_output=True, check=True).stdout.decode()
        return text.removesuffix("\f").split("\f")

    return pages


def squeezed(text):
    return "".join(unicodedata.normalize("NFKC", text).split())


def test_equations_are_numbered_afresh_under_each_title(set_pages):
    text = " ".join("".join(set_pages(SAMPLE)).split())
    assert "Both brackets in (3) drop out" in text
    assert "By (2) the slope" in text
    assert re.findall(r"\(\d\)", text.partition("Propped")[2]) == ["(1)", "(2)", "(2)"]
    assert "187.5 kN m" in text


def test_text_stays_text(set_pages):
    blocks = [block((Text(text),)) for text in AWKWARD_TEXTS for block in (Title, Paragraph)]
    blocks += [display(f"R_{{{name_in_maths(name)}}} &= 0") for name in ("Б", "A_1%", "δ", "é#")]
    text = squeezed("".join(set_pages(Document(AWKWARD_TEXTS[0], tuple(blocks)), "-raw")))
    for awkward in AWKWARD_TEXTS:
        assert text.count(squeezed(awkward)) == 2, awkward
    assert "RБ=0RA_1%=0Rδ=0Ré#=0" in text


def test_no_character_stops_a_sheet(set_pages):
    codes = [*range(0x530), *range(0x1E00, 0x2300), 0x4E2D, 0x5D0, 0xFB01, 0xFFFF, 0x1F600]
    every = "".join(map(chr, codes))
    assert (
        "The end" in set_pages(Document(every, (Paragraph((Text(every), Text(every, True))), paragraph("The end"))))[-1]
    )


@pytest.mark.parametrize(("paper", "across"), [("a4", 595), ("letter", 612)])
def test_nothing_runs_past_the_margin(set_pages, paper, across):
    boxes = "".join(set_pages(Document("Wide", WIDE, paper), "-bbox"))
    assert float(re.search(r'<page width="([\d.]+)', boxes)[1]) == pytest.approx(across, abs=0.5)
    assert min(map(float, re.findall(r'xMin="(-?[\d.]+)', boxes))) > (across - 482) / 2
    assert max(map(float, re.findall(r'xMax="(-?[\d.]+)', boxes))) < (across + 482) / 2


def test_a_row_of_the_full_width_is_not_shrunk():
    assert MATHS_WIDTH - 0.5 < width(FULL_WIDTH.replace("&", "")) <= MATHS_WIDTH
    assert fit_display(display(f"{FULL_WIDTH} & 100")).scale == 1


def test_long_displays_and_tables_break_over_pages(set_pages):
    rows = display(*(f"x &= {n} & {n}" for n in range(1, 71)))
    grid = table("lr", ("Point", "Value"), *((f"P{n}", f"${n}$") for n in range(70)))
    pages = set_pages(Document("Long", (paragraph("First:"), rows, grid)))
    assert "(1)" in pages[0]
    assert re.findall(r"\((\d+)\)", "".join(pages)) == [str(n) for n in range(1, 71)]
    assert re.findall(r"P(\d+)", "".join(pages)) == [str(n) for n in range(70)]
    assert all("Point" in page for page in pages if re.search(r"P\d", page))


def test_a_heading_its_sentence_and_a_short_display_share_a_page(set_pages):
    step = (Heading(inlines("Heading")), paragraph("Therefore:"), display("a &= 111", "b &= 222", "c &= 333"))
    shown = (replace(paragraph("Below:"), leads=True), FIGURE)
    blocks = [
        b
        for gap in range(200, 250, 6)
        for part in (step, shown)
        for b in (paragraph("Top"), Space(gap), *part, PageBreak())
    ]
    for page in set_pages(Document("Kept", tuple(blocks))):
        assert len({word in page for word in ("Heading", "Therefore", "111", "333")}) == 1
        assert ("Below" in page) == ("30 kN" in page)


def test_a_heading_stays_with_the_start_of_a_long_table(set_pages):
    grid = table("l", ("Point",), *((f"P{n}",) for n in range(15)))
    blocks = [
        (paragraph("Top"), Space(gap), Heading(inlines("Heading")), grid, PageBreak()) for gap in range(200, 245, 4)
    ]
    for page in set_pages(Document("Kept", sum(blocks, ()))):
        assert ("Heading" in page) == ("P0" in page)


def test_pages_are_numbered_afresh_after_a_break(set_pages):
    short = (Title(inlines("Short")), paragraph("Question."), Space(40), PageBreak())
    pages = set_pages(Document("Class", (*SAMPLE.blocks, PageBreak(), *short, *short)))
    assert [page.split()[-1] for page in pages] == ["1", "2", "1", "1"]


def test_the_pdf_is_reproducible_and_has_its_title_and_alt_text():
    made = files(SAMPLE, "pdf")["sheet.pdf"]
    files(Document("Another", WIDE), "pdf")
    assert files(SAMPLE, "pdf")["sheet.pdf"] == made
    reader = PdfReader(io.BytesIO(made))
    assert reader.metadata.title == "Two beams"
    assert reader.metadata.creation_date is None
    objects = (reader.get_object(number) for number in range(1, reader.trailer["/Size"]))
    assert FIGURE.alt in [each.get("/Alt") for each in objects if isinstance(each, dict)]


def test_a_drawing_becomes_a_picture_of_its_own_shape():
    picture = png(DRAWING)
    across, down = struct.unpack(">II", picture[16:24])
    assert picture.startswith(b"\x89PNG")
    assert across / down == pytest.approx(DRAWING.width / DRAWING.height, rel=0.1)


def test_a_heading_runs_in_and_a_figure_stands_beside_its_working(set_pages):
    text = Paragraph((*inlines("Take moments, "), *inlines("boldly", bold=True), *inlines(", by ", 1, ".")))
    blocks = (Heading(inlines("1. Reactions")), text, replace(SMALL_FIGURE, placing="beside"), display("R &= 777 & 1"))
    (page,) = set_pages(Document("Beside", blocks), "-bbox")
    boxes = {word: (float(x), float(y)) for x, y, word in re.findall(r'xMin="(.*?)".*?yMax="(.*?)">(.*?)<', page)}
    assert boxes["Reactions."][1] == pytest.approx(boxes["Take"][1], abs=1)
    assert boxes["kN"][0] > boxes["(1)"][0] > boxes["777"][0] and boxes["kN"][1] < boxes["777"][1]


def lines(count):
    return [paragraph(f"Line {n}.") for n in range(count)]


def test_a_last_page_has_more_than_the_check_and_a_few_lines_do_not_spill(set_pages):
    check = (Heading(inlines("Check")), paragraph("It agrees."))
    blocks = [block for count in range(36, 56, 2) for block in (*lines(count), *check, PageBreak())]
    last_pages = [page for page in set_pages(Document("Ends", tuple(blocks))) if "Check" in page]
    assert len(last_pages) == 10 and all(page.count("Line") >= 4 for page in last_pages)
    assert "Line 0." in last_pages[3] and "Line 0." not in last_pages[-1]


def test_text_fills_the_page_on_which_a_tall_figure_does_not_fit(set_pages):
    tall = replace(FIGURE, drawing=replace(DRAWING, height=400))
    blocks = (*lines(24), Heading(inlines("Diagrams")), tall, paragraph("After."), *lines(24))
    first, second = set_pages(Document("Tall", blocks))
    assert "After" in first and "Diagrams" in second and "30 kN" in second


def test_a_closing_figure_goes_over_the_page_with_the_answers(set_pages):
    tall = replace(FIGURE, drawing=replace(DRAWING, height=260))
    ending = (Heading(inlines("Diagrams")), tall, Heading(inlines("Answers")), paragraph("It is 3."), PageBreak())
    blocks = [block for count in range(62, 82, 3) for block in (*lines(count), *ending)]
    last_pages = [page for page in set_pages(Document("Ends", tuple(blocks))) if "Answers" in page]
    assert len(last_pages) == 7 and all("Diagrams" in page and "30 kN" in page for page in last_pages)
