"""Claimed answers as people type and paste them."""

import pytest
from beamsheet.model.beam import X, symbol
from beamsheet.model.errors import ProblemError
from beamsheet.model.units import FORCE, LENGTH, MOMENT, NUMBER
from beamsheet.reading import read_claim
from support.problem_texts import span
from sympy import Rational as R
from sympy import SingularityFunction as Bracket
from sympy import exp, pi, sin, sqrt

L, P, a, w, EI = map(symbol, ["L", "P", "a", "w0", "EI"])
SYMBOLIC = {"beam": "{length: L}", "loads": "[{type: point, value: P, at: a}, {type: udl, value: w0}]"}
STIFF = {"beam": "{length: 6 m, E: 200 GPa, I: 1e-4 m^4}"}


def claimed(quantity, text, keys=None):
    problem = span(**(keys or {}), answers=f"\n  {quantity}: '{text}'")
    return read_claim(problem, problem.answers[0])


@pytest.mark.parametrize(
    ("quantity", "text", "value", "dimension", "signed", "direction"),
    [
        ("max deflection", "-2.09 mm", R("-0.00209"), LENGTH, True, None),
        ("max deflection", "2.09 mm down", R("0.00209"), LENGTH, False, "down"),
        ("max deflection", "v = 2,09 mm (Downwards).", R("0.00209"), LENGTH, False, "down"),
        ("max deflection", "−0.002", R("-0.002"), None, True, None),
        ("max deflection", "5006/EI kN m^3", 5006 / EI, LENGTH, False, None),
        ("max deflection", "5006/EI", 5006 / EI, None, False, None),
        ("max deflection", "EI v = -417.9 kN m^3", R("-417.9") / EI, LENGTH, True, None),
        ("max deflection", "L/360", R(1, 60), LENGTH, False, None),
        ("max deflection", r"$\boxed{v = -2.090\text{ mm}}$", R("-0.00209"), LENGTH, True, None),
        ("max slope", "750 x 10^-6", R(3, 4000), None, False, None),
        ("max slope", "0.5° counter-clockwise", pi / 360, NUMBER, False, "anticlockwise"),
        ("max slope", r"\frac{dv}{dx} = -12.5\times10^{-6}\,\mathrm{rad}", R("-12.5e-6"), NUMBER, True, None),
        ("max slope", r"0.5^\circ", pi / 360, NUMBER, False, None),
        ("max moment", "40 kN m hogging", 40, MOMENT, False, "hogging"),
        ("max moment", "40 kN", 40, FORCE, False, None),
        ("reaction at 0", "R_A = 10/2 = +5000 N ↑", 5, FORCE, True, "up"),
        ("C1", r"-187.5\text{ kN m}^2", R("-187.5"), MOMENT * LENGTH, True, None),
        ("moment equation", "5x - 10<x-3> kN m", 5 * X - 10 * Bracket(X, 3, 1), MOMENT, False, None),
        ("moment equation", "5x - 10[x-3]", 5 * X - 10 * Bracket(X, 3, 1), None, False, None),
        ("shear equation", "5 - 10⟨x − 3⟩⁰", 5 - 10 * Bracket(X, 3, 0), None, False, None),
        ("moment equation", "2*SingularityFunction(x, 3, 1)", 2 * Bracket(X, 3, 1), None, False, None),
        ("moment equation", "5[6 - x]", 30 - 5 * X, None, False, None),
        ("position of max moment", "x = 3 m from the left end", 3, LENGTH, False, None),
        ("position of max moment", "midspan", 3, LENGTH, False, None),
    ],
)
def test_claims_in_numbers(quantity, text, value, dimension, signed, direction):
    claim = claimed(quantity, text)
    assert (claim.value, claim.dimension, claim.signed, claim.direction) == (value, dimension, signed, direction)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-PL^3/3EI", -P * L**3 / (3 * EI)),
        ("Pa^2(3L - a)/6EI", P * a**2 * (3 * L - a) / (6 * EI)),
        ("P L^3/(3 E I)", P * L**3 / (3 * EI)),
        ("(Px^2/EI)(x/6 - L/2)", P * X**2 / EI * (X / 6 - L / 2)),
        (r"-\frac{5w_0L^4}{384EI}", -5 * w * L**4 / (384 * EI)),
        (r"-\dfrac{2w_{0}L^{4}}{375\sqrt{5}\,EI}", -2 * w * L**4 / (375 * sqrt(5) * EI)),
        (r"\tfrac12\cdot\frac{P}{EI}\left[L^3 - a^3\right]", P * (L**3 - a**3) / (2 * EI)),
        (r"\frac{P}{6EI}\big\langle x-a\big\rangle^3", P * Bracket(X, a, 3) / (6 * EI)),
        (r"\frac{w_0L^4}{\pi^4EI}\;\sin\Big(\frac{\pi x}{L}\Big)", w * L**4 * sin(pi * X / L) / (pi**4 * EI)),
        (r"L e^{-x/L}", L * exp(-X / L)),
        (r"\begin{aligned} v &= \frac{Px^3}{EI} \\ &\quad - a \end{aligned} \qquad\text{(3)}", P * X**3 / EI - a),
    ],
)
def test_claims_in_symbols(text, value):
    claim = claimed("deflection equation", text, SYMBOLIC)
    assert ((claim.value - value).expand(), claim.dimension) == (0, LENGTH)


def test_a_wrong_dimension_is_returned():
    assert claimed("max moment", "w0 L/8", SYMBOLIC).dimension == FORCE
    assert claimed("moment equation", "Px - w0 x", SYMBOLIC).mixed
    assert claimed("max moment", "2 kN + 3 m").mixed


def test_numbers_beside_symbols_are_in_the_working_units():
    claim = claimed("max moment", "1.5P", {"loads": "[{type: point, value: P, at: 3 m}]"})
    assert (claim.dimension, claim.mixed) == (None, False)


@pytest.mark.parametrize(("text", "value"), [("45/EI", R(45, 20_000)), ("2/E", R(1, 10**8)), ("I", R(1, 10_000))])
def test_stiffness_given_as_a_number_may_be_named(text, value):
    assert claimed("max deflection", text, STIFF).value == value


@pytest.mark.parametrize(
    ("text", "keys", "nudged"),
    [
        ("2.09 mm", {}, [R("0.002095")]),
        ("-13 mm", {}, [R("-0.0135")]),
        ("750 x 10^-6", {}, [R("750.5e-6")]),
        ("1.25e-2", {}, [R("1.255e-2")]),
        ("5006/EI", {}, [R("5006.5") / EI]),
        ("3675/124", {}, []),
        ("0", {}, []),
        ("2.5<x - 4.5>^3", {}, [R("2.55") * Bracket(X, R("4.5"), 3)]),
        ("0.1283 PL", SYMBOLIC, [R("0.12835") * P * L]),
        ("2a", SYMBOLIC, []),
        (r"\frac{5w_0L^4}{384EI}", SYMBOLIC, []),
        ("w0 L^4/185EI", SYMBOLIC, [w * L**4 / (R("185.5") * EI)]),
    ],
)
def test_each_rounded_number_is_nudged_by_half_its_last_digit(text, keys, nudged):
    assert list(claimed("deflection equation", text, keys).nudged) == nudged


@pytest.mark.parametrize(
    ("text", "positions"),
    [
        ("none", []),
        ("[]", []),
        ("2 m", [2]),
        ("[1.5 m, 450 cm]", [R(3, 2), R(9, 2)]),
        ("x = 1 m and x = 5 m", [1, 5]),
        ("1000 and 5000 mm", [1, 5]),
    ],
)
def test_points_of_contraflexure(text, positions):
    problem = span(answers=f"\n  contraflexure: {text}")
    assert [item.value for item in read_claim(problem, problem.answers[0]).positions] == positions


def test_a_maximum_may_say_where():
    claim = claimed("max moment", "15 kN m at x = 3 m")
    assert (claim.value, str(claim.unit), claim.at.value) == (15, "kN m", 3)


@pytest.mark.parametrize(
    ("text", "keys", "words"),
    [
        ("2 mm sideways", {}, "neither a unit"),
        ("WL", SYMBOLIC, "the symbols are"),
        ("2 mm", SYMBOLIC, "the problem has none"),
        ("2x", {}, "only in an equation"),
        ("3/E", {}, "write `EI`"),
        (r"\input{a}", {}, "not a LaTeX command"),
        (r"\frac{1}{2", {}, "braces"),
        ("v =", {}, "has no value"),
        ("9^9^9^9", {}, "too large"),
    ],
)
def test_unreadable_claims_are_refused_with_their_line(text, keys, words):
    with pytest.raises(ProblemError, match="p.yaml:5:19: ") as caught:
        claimed("max deflection", text, keys)
    assert words in str(caught.value)
