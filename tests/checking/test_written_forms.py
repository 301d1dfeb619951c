"""A true answer is never wrong, and a false one never correct, in any of the ways that books print one."""

import random
from fractions import Fraction
from typing import NamedTuple

import beamsheet
import pytest
from support.checked import CANTILEVER, SIMPLE, TWO_LOADS, UNIFORM, WALL, beam, judged, point

END_LOAD = beam("L", WALL, point("P", "L"))
CENTRAL = beam("L", SIMPLE, point("P", "L/2"))


class Answer(NamedTuple):
    """From the tables: the load, over EI if `bends`, times a sum of terms (coefficient, power of L, power of x)."""

    problem: dict
    quantity: str
    names: list[str]
    load: str
    terms: list[tuple[str, int, int]]
    bends: bool = False


SLOPES, DEFLECTIONS = ["θ", "dy/dx", "v'", r"\frac{dv}{dx}"], ["y", "v", "v(x)", r"\delta"]
ANSWERS = [
    Answer(UNIFORM, "reaction at 0", ["R", "R_A", "R_{A}", "V_A"], "w", [("1/2", 1, 0)]),
    Answer(UNIFORM, "max moment", ["M", "M_max", r"M_{\max}", "M(L/2)"], "w", [("1/8", 2, 0)]),
    Answer(UNIFORM, "deflection at middle", ["y_C", "v_{L/2}", "v(L/2)"], "w", [("-5/384", 4, 0)], True),
    Answer(UNIFORM, "moment equation", ["M", "M(x)", "M_x"], "w", [("1/2", 1, 1), ("-1/2", 0, 2)]),
    Answer(UNIFORM, "shear equation", ["V", "dM/dx"], "w", [("1/2", 1, 0), ("-1", 0, 1)]),
    Answer(UNIFORM, "slope equation", SLOPES, "w", [("1/4", 1, 2), ("-1/6", 0, 3), ("-1/24", 3, 0)], True),
    Answer(UNIFORM, "deflection equation", DEFLECTIONS, "w", [("1/12", 1, 3), ("-1/24", 0, 4), ("-1/24", 3, 1)], True),
    Answer(END_LOAD, "moment equation", ["M"], "P", [("1", 0, 1), ("-1", 1, 0)]),
    Answer(END_LOAD, "deflection equation", DEFLECTIONS, "P", [("1/6", 0, 3), ("-1/2", 1, 2)], True),
    Answer(CENTRAL, "slope at 0", ["θ_A", "y'(0)"], "P", [("-1/16", 2, 0)], True),
    Answer(CANTILEVER, "deflection equation", DEFLECTIONS, "w", [("-1/24", 0, 4), ("1/6", 1, 3), ("-1/4", 2, 2)], True),
]


def term_text(source, size, letters, x, below=""):
    """One term without its sign. `x` is its power of x as text, and `below` is EI or nothing."""
    top, bottom = ("" if size.numerator == 1 else str(size.numerator)), str(size.denominator)
    above, under = f"{top}{letters}{x}" or "1", (bottom if bottom != "1" else "") + below
    over = f"/{below}" if below else ""
    forms = [f"{float(size):.{source.randint(2, 4)}g}{letters}{x}{over}" if size.denominator > 1 else above + over]
    if under:
        forms += [f"{above}/{under}", f"{above}/({under})", rf"\frac{{{above}}}{{{under}}}"]
        forms += [f"({size}){letters}{x}{over}", f"{size} {letters}{x}{over}"] if size.denominator > 1 else []
        forms += [f"{top + letters or 1}/{under}{gap}{x}" for gap in ("", " ")] if x else []
    return source.choice(forms)


def sum_text(source, terms, load="", below=""):
    def power(name, n):
        return "" if not n else name if n == 1 else f"{name}^{n}"

    texts = (
        f" {'-' if size < 0 else '+'} {term_text(source, abs(size), load + power('L', n), power('x', m), below)}"
        for size, n, m in source.sample(terms, len(terms))
    )
    return "".join(texts).strip().removeprefix("+ ")


def written(source, answer, terms):
    """Perhaps with a factor taken out in front, or over to the left of the equals sign."""
    name, stiffness = source.choice(answer.names), "EI" * answer.bends
    common = max(size.denominator for size, _, _ in terms)
    whole = [(size * common, n, m) for size, n, m in terms]
    opening, closing = source.choice(["()", "[]", (r"\left[", r"\right]"), (r"\left(", r"\right)")])
    front = f"{answer.load}/{common}{stiffness}"
    plain = [
        sum_text(source, terms, answer.load, stiffness),
        f"{source.choice([front, front + ' ', f'({front})'])}{opening}{sum_text(source, whole)}{closing}",
        f"({answer.load}/{stiffness or 1}){opening}{sum_text(source, terms)}{closing}",
    ]
    negated = [(-size, n, m) for size, n, m in terms]
    equations = [
        f"{stiffness} {name} = {sum_text(source, terms, answer.load)}",
        f"{common}{stiffness}{name} = {answer.load}{opening}{sum_text(source, whole)}{closing}",
        f"-{stiffness} {name} = {sum_text(source, negated, answer.load)}",
        f"{stiffness} {name}/{answer.load} = {sum_text(source, terms)}" if "/" not in name else plain[0],
        f"{name} = {source.choice(plain)}",
        f"{source.choice(plain)} = {name}",
    ]
    text = source.choice([*plain, *equations])
    return text if "\\" in text or "{" in text or source.random() < 0.8 else text.replace("^2", "²").replace("-", "−")


def spoilt(source, terms):
    """With one term's coefficient, sign or power of L changed."""
    index = source.randrange(len(terms))
    size, n, m = terms[index]
    changed = source.choice(
        [(size * 2, n, m), (size / 3, n, m), (-size * (1 if terms[1:] else 3), n, m), (size, n + 1, m)]
    )
    return [*terms[:index], changed, *terms[index + 1 :]]


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda answer: answer.quantity)
def test_any_written_form(answer):
    source, terms = random.Random(str(answer.terms)), [(Fraction(size), n, m) for size, n, m in answer.terms]
    for _ in range(12):
        claim = written(source, answer, terms)
        assert judged(answer.problem, answer.quantity, claim).verdict == "correct", claim
    for _ in range(6):
        claim = written(source, answer, spoilt(source, terms))
        assert judged(answer.problem, answer.quantity, claim).verdict != "correct", claim


SIZED = beam("4 m", WALL, point("5 kN", "4 m"), solve_for="d", limits={"max stress": "120 MPa"})
SIZED["beam"]["section"] = {"shape": "rectangle", "width": "d", "depth": "d"}
DOWNWARD = UNIFORM | {"style": {"deflection_positive": "down"}}
TABLE = [
    (
        END_LOAD,
        "reaction at 0",
        "correct",
        ["R - P = 0", "P = R", "R/P = 1", "2R = 2P", "(a) R = P", "Answer: R_Ay = P"],
    ),
    (END_LOAD, "reaction at 0", "correct", ["LR_A = PL", "vertical reaction = P", "R_A = R_1 = P", "∴ R = P"]),
    (END_LOAD, "reaction at 0", "wrong", ["2R = P", "P = 2R", "R + P = 0", "-R = P", "R/2 = P"]),
    (END_LOAD, "moment equation", "correct", ["P[x - L]", "EI y'' = -P(L - x)", "EI d^2y/dx^2 = Px - PL"]),
    (END_LOAD, "moment equation", "correct", ["M/EI = P(x - L)/EI", r"EI\frac{d^2v}{dx^2} = -P(L-x)"]),
    (END_LOAD, "moment equation", "wrong", ["P<x - L>", "2M = P(x - L)"]),
    (END_LOAD, "deflection equation", "correct", ["6EIy = P(x^3 - 3Lx^2)", "-Px^2/6EI (3L - x)", "-Px^2/6EI(3L - x)"]),
    (END_LOAD, "radius at 0", "correct", ["1/R = -PL/EI"]),
    (CENTRAL, "max moment", "correct", ["P/4 L", "1/4PL", "M at midspan = PL/4", "M_max = PL/4 at x = L/2"]),
    (CENTRAL, "max moment", "correct", ["M+ = PL/4", "max. |M| = PL/4", "moment due to P = PL/4", "M_{x=L/2} = PL/4"]),
    (CENTRAL, "reaction at 0", "correct", ["R_A & R_B = P/2", "R_A (up) = P/2", "R1 = P/2", r"R_A\uparrow = P/2"]),
    (CENTRAL, "max moment", "wrong", ["P/4L"]),
    (UNIFORM, "moment equation", "correct", ["wL/2 x - w/2 x^2", "wx/2 (L - x)"]),
    (UNIFORM, "slope equation", "correct", ["(w/EI)[0.25Lx^2 - 0.17x^3 - 0.042L^3]"]),
    (UNIFORM, "deflection at middle", "correct", ["EIw = -5wL^4/384", "mid-span deflection = -5wL^4/384EI"]),
    (DOWNWARD, "moment equation", "correct", ["EI y'' = wx^2/2 - wLx/2"]),
    (TWO_LOADS, "reaction at 0", "correct", ["7R_A = 250", "7R_A = 250 kN m", "R_A (N) = 35714", "0.5R = 17.86 kN"]),
    (TWO_LOADS, "reaction at 0", "wrong", ["2R = 35.7 kN", "R (N) = 35.7"]),
    (TWO_LOADS, "deflection at middle", "correct", ["1/EI (-417.9)", "v(x = 3.5) = -2.09 mm", "v at 3.5 m = -2.09 mm"]),
    (TWO_LOADS, "deflection equation", "correct", ["EIv = 35.71/6x^3 - 30/6<x-2>^3 - 40/6[x-4.5]^3 - 187.5x"]),
    (TWO_LOADS, "deflection equation", "correct", ["(1/EI)[5.95x^3 - 5[x-2]^3 - 6.67[x-4.5]^3 - 187.5x]"]),
    (SIZED, "d", "correct", ["d = 100 mm", "d^3 = 1e6 mm^3", "2d = 200 mm"]),
    (SIZED, "d", "wrong", ["2d = 100 mm"]),
]


@pytest.mark.parametrize(
    ("problem", "quantity", "verdict", "claim"), [(*row, claim) for *row, claims in TABLE for claim in claims]
)
def test_a_claim_is_read_as_an_equation(problem, quantity, verdict, claim):
    assert judged(problem, quantity, claim).verdict == verdict


@pytest.mark.parametrize(
    ("claim", "advice"), [("R_A + R_B = P", "more than one unknown"), ("sin(R) = P", "itself"), ("2R + = P", "itself")]
)
def test_an_equation_that_does_not_give_the_quantity_is_refused(claim, advice):
    with pytest.raises(beamsheet.ProblemError, match=advice):
        judged(CENTRAL, "reaction at 0", claim)
