"""The three writers, tried on the programs that read them."""

import io
import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
import typst
from beamsheet.rendering.figures.layout import draw
from beamsheet.rendering.figures.shapes import Caption, Drawing
from beamsheet.rendering.figures.writers.svg import to_svg
from beamsheet.rendering.figures.writers.tikz import to_tikz
from beamsheet.rendering.figures.writers.typst import to_typst_figure
from pypdf import PdfReader
from support.figure_gallery import GALLERY

SVG = "{http://www.w3.org/2000/svg}"
AWKWARD = r'<b>&"$x$#y\z{%}'
NAMED = Drawing(200, 20, (Caption((100, 10), AWKWARD, maths=False),))
DRAWINGS = [draw(picture, str) for picture in GALLERY.values()]


def svg_of(latex):
    return ElementTree.fromstring(to_svg(Drawing(200, 40, (Caption((100, 20), latex),)), "alt"))


def assert_pages_match(pdf, drawings, points_per_inch):
    pages = PdfReader(io.BytesIO(pdf)).pages
    sizes = [float(side) * points_per_inch / 72 for page in pages for side in page.mediabox[2:]]
    assert sizes == pytest.approx([side for drawing in drawings for side in (drawing.width, drawing.height)], abs=0.1)
    assert pages[-1].extract_text().replace(" ", "").strip() == AWKWARD


def test_svg_is_well_formed_and_safe_to_inline():
    for drawing in DRAWINGS:
        root = ElementTree.fromstring(to_svg(drawing, AWKWARD))
        assert root.get("role") == "img"
        assert root.findtext(SVG + "title") == AWKWARD
        assert not any("id" in element.attrib or element.tag == SVG + "foreignObject" for element in root.iter())


def test_svg_keeps_a_name_as_text():
    assert ElementTree.fromstring(to_svg(NAMED, "alt")).findtext(SVG + "text") == AWKWARD


def test_svg_stacks_a_fraction_after_its_sign():
    root = svg_of(r"-\frac{5wL^4}{384EI}")
    at = {"".join(text.itertext()): (float(text.get("x")), float(text.get("y"))) for text in root.iter(SVG + "text")}
    (rule,) = root.iter(SVG + "polyline")
    left, level = map(float, rule.get("points").split()[0].split(","))
    assert at["5wL4"][1] < level < at["384EI"][1]
    assert at["−"][0] < left < at["5wL4"][0] == at["384EI"][0]


def test_svg_sets_symbols_in_italics_and_units_upright():
    spans = {span.text: span.attrib for span in svg_of(r"R_A = 2\text{ m}^3").iter(SVG + "tspan")}
    assert {text for text, style in spans.items() if "font-style" in style} == {"R", "A"}
    assert float(spans["A"]["dy"]) > 0 > float(spans["3"]["dy"])


@pytest.mark.parametrize(
    ("latex", "characters", "rules"),
    [
        (r"\sqrt[3]{2}", "32", 1),
        (r"\left(\frac{x}{L}\right)^2", "()xL2", 1),
        (r"\bar{y}_1", "y1", 1),
        (r"e^{\frac{x}{2}}", "ex2", 1),
        (r"\hat{v}\mathbf{F}\big(", "vˆF(", 0),
    ],
)
def test_svg_loses_no_part_of_a_formula(latex, characters, rules):
    root = svg_of(latex)
    assert "".join("".join(text.itertext()) for text in root.iter(SVG + "text")) == characters
    assert len(list(root.iter(SVG + "polyline"))) == rules


def test_typst_sets_every_figure_at_its_own_size():
    drawings = [*DRAWINGS, NAMED]
    pages = "\n#pagebreak()\n".join("#" + to_typst_figure(drawing) for drawing in drawings)
    source = "#set page(width: auto, height: auto, margin: 0pt)\n" + pages
    assert_pages_match(typst.compile(source.encode(), ignore_system_fonts=True), drawings, 72)


@pytest.mark.skipif(not shutil.which("pdflatex") and os.environ.get("CI") != "true", reason="pdflatex is not installed")
def test_pdflatex_sets_every_figure_at_its_own_size_with_tikz_alone(tmp_path):
    drawings = [*DRAWINGS, NAMED]
    ship = r"\pdfpagewidth=\wd0 \pdfpageheight=\ht0 \shipout\box0 "
    pages = "\n".join(rf"\setbox0=\hbox{{{to_tikz(drawing)}}}{ship}" for drawing in drawings)
    preamble = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,tikz}\hoffset=-1in\voffset=-1in"
    (tmp_path / "all.tex").write_text(rf"{preamble}\begin{{document}}{pages}\end{{document}}", encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "all.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert_pages_match((tmp_path / "all.pdf").read_bytes(), drawings, 72.27)
