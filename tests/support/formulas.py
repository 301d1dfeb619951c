"""Maths for the tests of the markup: the kinds that sheets print, and seeded jumbles of all that is allowed."""

import random

from beamsheet.markup import MarkupError, split_text
from beamsheet.markup.symbols import SYMBOLS

TYPICAL = [
    "x",
    "EI",
    "35.7143x - 30(2.5)^3",
    r"-187.5\text{ kN m}^2",
    r"EI\frac{d^2v}{dx^2} = M = R_Ax - \frac{w_0x^3}{6L}",
    r"\frac{35.7143}{6}x^3 - \frac{30}{6}\langle x-2\rangle^3 - \frac{40}{6}\langle x-4.5\rangle^3 + C_1x + C_2",
    r"\boxed{v = -\frac{2w_0L^4}{375\sqrt{5}EI} = -0.002385\frac{w_0L^4}{EI}}",
    r"\frac{P}{6}\left\langle x - \frac{L}{2}\right\rangle^3 + \left[x - \frac{2L}{3}\right]^2",
    r"-\frac{w_0L^4}{\pi^4EI}\sin\left(\frac{\pi x}{L}\right)",
    r"\int_0^L\frac{Mm}{EI}\,dx \qquad \sum M_A = 0 \quad\checkmark",
    r"\lvert v\rvert_{\max} \le \tfrac{L}{360} \Rightarrow \sigma_{\text{allow}} \approx 12.50\times10^{-6}",
    r"\biggl(\frac{a}{b} + \Bigl[c - \bigl(d\bigr)\Bigr]\biggr)",
    r"\sqrt[3]{\frac{12I}{b}} + \sqrt{L^2 - a^2}",
    r"\bar{x} = \overline{AB}, \quad \theta_A' = v''(0)",
    r"\frac{\frac{a}{2} + b^2}{1 + \frac{k}{L^3}}",
    r"\mathbf{M} + \mathrm{kN} + \operatorname{sgn}(x) + \dfrac{1}{2}",
    r"\alpha\beta\gamma\delta\Delta\Omega < \infty",
]

_LEAVES = [
    *SYMBOLS,
    *"0123456789",
    *["12.5", "{}", "'", "²", "₀", "°", "Б", "é", '"', "@", r"\,", r"\text{ kN}", r"\text{a_%\#*<~`[}", r"\text{}"],
    *[r"\bigl(", r"\Biggr\rangle", r"\big|", r"\Big\{", r"\operatorname{sgn}"],
    *"+-=()[]" * 4,
]
_FORMS = [
    *["A B"] * 12,
    *["{A}", "A^{B}", "A_{B}", "A^B", "A_B", r"\frac{A}{B}", r"\dfrac{A}{B}", r"\tfrac{A}{B}", r"\sqrt{A}"],
    *[r"\sqrt[A]{B}", r"\left(A\right)", r"\left.A\right|", r"\left\langle A\right.", r"\left.A\right."],
    *[rf"\{mark}{{A}}" for mark in ("mathrm", "mathbf", "mathit", "bar", "overline", "hat", "dot", "boxed")],
]


def _jumble(chance, depth):
    if depth == 0 or chance.random() < 0.2:
        return chance.choice(_LEAVES) + " "
    return "".join(_jumble(chance, depth - 1) if c in "AB" else c for c in chance.choice(_FORMS))


def jumbles(count, seed=1):
    """Safe spellings of every symbol, then of that many random formulas that the parser accepts."""
    chance = random.Random(seed)
    found = [split_text(f"${typed}$")[0][0] for typed in SYMBOLS]
    while len(found) < len(SYMBOLS) + count:
        try:
            found += [piece for piece, _ in split_text(f"$${_jumble(chance, 4)}$$")]
        except MarkupError:
            continue
    return found
