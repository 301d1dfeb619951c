import subprocess
import sys

import pytest
from beamsheet.markup import MarkupError, name_in_maths, parse, split_text, to_latex, to_plain, to_typst, width
from hypothesis import given, settings
from hypothesis import strategies as st
from support.formulas import jumbles


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("", []),
        ("costs $5 and $6", [("costs $5 and $6", False)]),
        ("a lone $", [("a lone $", False)]),
        ("$5-$6 or $ x $", [("$5-$6 or $ x $", False)]),
        (r"\$x\$ and $x$", [("$x$ and ", False), ("x", True)]),
        ("$5 for $w_0$.", [("$5 for ", False), ("w_0", True), (".", False)]),
        ("$$ a+b $$", [("a + b", True)]),
        (r"C:\beams {{ 7*7 }} 50%", [(r"C:\beams {{ 7*7 }} 50%", False)]),
    ],
)
def test_dollars_follow_pandocs_rule(text, pieces):
    assert split_text(text) == pieces


@pytest.mark.parametrize(
    ("typed", "safe"),
    [
        ("δ≤θ×Ω", r"\delta \le \theta \times \Omega"),
        ("w₀x²+10⁻⁶", "w_0x^2 + 10^{-6}"),
        ("30°", r"30^{\circ}"),
        ("a<b", "a < b"),
        ("|v|", r"\vert v\vert"),
        ("[x-2](3)", "[x - 2] (3)"),
        ("a*b", r"a \ast b"),
        (r"\bar{x}_1", r"\bar{x}_ 1"),
        (r"5\,\mathrm{kN}\!", r"5\text{ }\mathrm{kN}"),
        (r"\{a\}", r"\lbrace a\rbrace"),
        (r"\frac12", r"\frac{1}{2}"),
        ("x^12", "x^12"),
        (r"\text{5% off}", r"{\text{5}{\%}\text{ off}}"),
        (r"\text{^^5c}", r"{{\wedge}{\wedge}\text{5c}}"),
        (r"\Bigl(a+", r"\Bigl(a+"),
    ],
)
def test_maths_is_respelt_safely(typed, safe):
    assert split_text(f"${typed}$") == [(safe, True)]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (r"\input{notes}", r"\input is not among"),
        (r"\def\x{1}", r"\def is not among"),
        (r"\text{\input{notes}}", r"\input cannot stand inside \text"),
        (r"\begin{matrix}", r"\begin is not among"),
        (r"a\\b", r"\\ is not among"),
        ("^^5cinput", "nothing to act on"),
        ("5%", r"write \%"),
        ("#read", r"write \#"),
        ("a&b", r"write \&"),
        ("x^a^b", "second ^"),
        ("x_a^b_c", "second _"),
        ("x^a'", "second '"),
        ("{x", "never closed"),
        ("x}", "closes nothing"),
        (r"\left(x", r"add its \right"),
        (r"{\left(x}\right)", "closes nothing"),
        (r"\big x", "followed by a bracket"),
        (r"\frac{1}", "nothing to act on"),
        (r"\text{x", "never closed"),
        (r"\operatorname{a_b}", "letters a to z"),
        ("{" * 900 + "}" * 900, "nested more than"),
        (r"\bar" * 400 + " x", "nested more than"),
        ("x" * 2001, "more than 2000 characters"),
    ],
)
def test_maths_off_the_list_is_refused(typed, cause):
    with pytest.raises(MarkupError) as refused:
        split_text(f"${typed}$")
    assert cause in str(refused.value)


def test_a_safe_spelling_is_its_own_safe_spelling():
    for latex in jumbles(500):
        assert to_latex(latex) == latex


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from([*"${}^_\\'[]x1 %²°", r"\frac", r"\text", r"\left", r"\right"]) | st.characters()))
def test_any_text_splits_or_is_refused(parts):
    try:
        pieces = split_text("$" + "".join(parts) + "$")
    except MarkupError as error:
        assert ";" in str(error)
        return
    for latex in (piece for piece, is_maths in pieces if is_maths):
        assert to_typst(latex)
        assert width(latex) >= 0
        assert "^^" not in latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [("A", "A"), ("mid", r"\text{mid}"), ("δ", r"\delta"), ("Б", r"\text{Б}"), ("w₀", "w_0"), ("B'", "B'")],
)
def test_names_in_maths(name, latex):
    assert name_in_maths(name) == latex


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.text())
def test_any_name_can_be_a_subscript(name):
    assert len(parse(f"R_{{{name_in_maths(name)}}}")) == 1


def test_a_name_keeps_its_characters():
    assert to_plain(name_in_maths(r"A_1% {#$&<\>}")) == r"A_1% {#$&<\>}"


def test_markup_does_not_import_sympy():
    script = "import sys, beamsheet.markup; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
