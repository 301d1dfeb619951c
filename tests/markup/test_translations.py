import re

import pytest
from beamsheet.markup import height, latex_text, tex_declarations, text_width, to_latex, to_plain, to_typst, width
from beamsheet.markup import with_large_fractions as enlarged
from beamsheet.rendering.formats.escaping import mathml
from beamsheet.rendering.formats.pdf import pdf
from support.formulas import TYPICAL, jumbles
from support.programs import pdflatex

DEEPEST = [r"\frac{1}{" * 23 + "x" + "}" * 23, r"\boxed{" * 23 + "x" + "}" * 23, "x^{" * 23 + "x" + "}" * 23]


def measured(contents, folder):
    """The width and full height of each in ems, from pdflatex."""
    boxes = "".join(rf"\setbox0\hbox{{{each}}}\typeout{{box \the\wd0,\the\ht0,\the\dp0}}" + "%\n" for each in contents)
    preamble = r"\documentclass[11pt]{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb}"
    run = pdflatex(rf"{preamble}{tex_declarations(boxes)}\begin{{document}}{boxes}\end{{document}}", folder)
    assert run.complaints == []
    found = [[float(points) / 10.95 for points in box] for box in re.findall(r"box (.*)pt,(.*)pt,(.*)pt", run.log)]
    return [(across, above + below) for across, above, below in found]


@pytest.mark.parametrize("display", [True, False])
def test_measures_are_close_to_those_of_pdflatex(display, tmp_path):
    style = r"\displaystyle" if display else ""
    real = measured([f"${style} {to_latex(latex)}$" for latex in TYPICAL], tmp_path)
    for latex, (across, tall) in zip(TYPICAL, real, strict=True):
        assert across * 0.985 <= width(latex, display) <= across * 1.1 + 0.3, latex
        assert tall - 0.3 <= height(latex, display) <= tall + 0.35, latex


def test_a_fragment_is_measured_with_the_spaces_round_its_sign():
    assert width("a") + width("+ b") + width("- c") + width("= d") == pytest.approx(width("a + b - c = d"))


def test_text_is_measured_as_pdflatex_sets_it(tmp_path):
    texts = ["Greatest deflection", "Position of the maximum (from A)", "encastré", "Прогиб балки", "50% & more"]
    for text, (across, _) in zip(texts, measured(map(latex_text, texts), tmp_path), strict=True):
        assert across * 0.985 <= text_width(text) <= across * 1.2, text


def test_pdflatex_accepts_all_safe_maths_and_it_is_never_much_wider_than_measured(tmp_path):
    formulas = jumbles(400) + DEEPEST
    for latex, (across, _) in zip(
        formulas, measured([rf"$\displaystyle {each}$" for each in formulas], tmp_path), strict=True
    ):
        assert width(latex) >= across * 0.9 - 0.3, latex


def test_typst_and_mathml_accept_all_safe_maths():
    formulas = jumbles(400) + DEEPEST
    assert pdf("\n\n".join(f"${to_typst(latex)}$" for latex in formulas)).startswith(b"%PDF")
    for latex in formulas:
        assert mathml(latex).startswith("<math")


def test_typst_keeps_letters_apart_and_slashes_and_spaces_as_they_are():
    assert to_typst(r"EI = a/b") == r"E I=a\/b"
    assert '" kN m"' in to_typst(r"35.7\text{ kN m}^2")


def test_only_the_outermost_fractions_are_enlarged():
    assert enlarged(r"\left(\frac{\frac{a}{2}}{b}\right)^{\frac{1}{3}}") == (
        r"\left(\dfrac{\frac{a}{2}}{b}\right)^{\frac{1}{3}}"
    )


@pytest.mark.parametrize(
    ("latex", "plain"),
    [
        (r"-\frac{5wL^4}{384EI}", "-5wL⁴/(384EI)"),
        (r"-12.50\times10^{-6}\text{ rad}", "-12.50 × 10⁻⁶ rad"),
        (r"\frac{w_0L}{10}", "w₀L/10"),
        (r"\frac{a+b}{2}", "(a + b)/2"),
        (r"\frac{1}{a-b}", "1/(a - b)"),
        (r"\frac{P(a+b)}{L^2}", "P(a + b)/L²"),
        (r"\frac{30}{6}\langle x-2\rangle^3", "(30/6)⟨x - 2⟩³"),
        (r"\frac{P}{2}\Bigl(x-a\Bigr)", "(P/2)(x - a)"),
        (r"\frac{12000}{EI}\text{ kN m}^3", "12000/(EI) kN m³"),
        (r"\frac{\frac{a}{b}}{\frac{c}{d}}", "(a/b)/(c/d)"),
        (r"\left(\frac{L}{2}\right)^2", "(L/2)²"),
        (r"\frac{L}{\sqrt{5}}", "L/√5"),
        (r"\sqrt{3}L + \sqrt{3L}", "√3 L + √(3L)"),
        (r"\sqrt{a^2}", "√(a²)"),
        (r"\sqrt[3]{2}", "∛2"),
        (r"R_Ax + L^{3/2}", "R_A x + L^(3/2)"),
        (r"\frac{dv}{dx} = \sin\frac{\pi x}{L}", "dv/dx = sin(πx/L)"),
        (r"\frac{P}{dL}", "P/(dL)"),
        (r"\frac{1}{\sin(x)}", "1/(sin(x))"),
    ],
)
def test_plain_text_reads_as_the_maths_does(latex, plain):
    assert to_plain(latex) == plain
