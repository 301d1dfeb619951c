"""Formulas and numbers are written as a person would write them."""

import pytest
from beamsheet.model.beam import EI, X, symbol
from beamsheet.model.units import LENGTH
from beamsheet.steps.notation import Amount, Bracket
from support.beams import SIMPLE, point, solved, spread
from support.programs import pdflatex
from sympy import Rational, pi, sqrt

L, P, a, w = map(symbol, "LPaw")


@pytest.fixture(scope="module")
def printer():
    return solved("L", SIMPLE, [spread("w"), point("P", "a")], ["reactions"])._printer


@pytest.mark.parametrize(
    ("item", "latex"),
    [
        (-5 * w * L**4 / 384 / EI, r"-\frac{5wL^{4}}{384EI}"),
        (P * a**2 * (3 * L - a) / 6, r"\frac{Pa^{2}(3L - a)}{6}"),
        (P * L + w * L**2 / 2, r"\frac{wL^{2}}{2} + PL"),
        (-(X**2) + L**2, "L^{2} - x^{2}"),
        (sqrt(3) * w * L / pi, r"\frac{\sqrt{3}wL}{\pi}"),
        (symbol("w0") * symbol("delta"), r"\delta w_{0}"),
        (Rational(417917, 200_000_000) * w * L, "0.002089585wL"),
        (Bracket(L - a, 2), r"\langle x - (L - a)\rangle^{2}"),
        (Amount(Rational(-209, 100) + Rational(1, 10**6), LENGTH, final=True), "-2.090"),
        (Amount(Rational(1, 80_000), final=True), r"12.5\times10^{-6}"),
        (Amount(Rational(999_996, 100_000), final=True), "10.00"),
        (Amount(Rational(26), final=True), "26"),
    ],
)
def test_notation(printer, item, latex):
    assert printer.inline(item) == latex


def test_the_model_sheet_prints_its_numbers():
    loads = [point("30 kN", "2 m"), point("40 kN", "4.5 m")]
    sheet = solved({"length": "7 m", "EI": "200 MN m^2"}, SIMPLE, loads, ["deflection at middle"]).render("md")
    for line in (
        "7R_A &= 30(5) + 40(2.5)",
        r"35.7143x - 30\langle x - 2\rangle",
        r"-187.5\text{ kN m}^2",
        r"\boxed{-2.090\text{ mm}}",
    ):
        assert line in sheet


@pytest.mark.parametrize("method", ["macaulay", "double-integration"])
def test_long_equations_are_broken_to_fit(method, tmp_path):
    supports = [{"type": "pin", "at": at} for at in range(0, 35, 7)]
    loads = [spread([3, 11], 1, 26), *(point(10 + at, at) for at in range(3, 28, 7))]
    sheet = solved(28, supports, loads, ["deflection equation"], method).render("tex")
    assert pdflatex(sheet, tmp_path).complaints == []


def test_a_users_text_stays_text_in_the_wording(tmp_path):
    keys = {
        "title": "#! **50%** {{ 7*7 }} \ue0000\ue001",
        "statement": "# a\n\n+ b $x^2$ \\input{x}",
        "points": {"A_$|*": 0, "Б": "L"},
    }
    solution = solved("L", SIMPLE, [spread("w")], ["reactions"], **keys)
    html = solution.render("html")
    assert "#! **50%** {{ 7*7 }}" in html and "<p># a</p>" in html and "Reaction at A_$|*" in html
    assert pdflatex(solution.render("tex"), tmp_path).complaints == []
    solution.save(tmp_path / "typst.pdf")
