"""Pieces of LaTeX that know when they need brackets, and where a long line may break."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...markup import width

BREAK = "\x00"
# A bracket or a fraction wider than this, in ems, is opened up so that it can run over several rows.
WIDEST_UNBROKEN = 27.0

Shape = Literal["atom", "number", "scientific", "measure", "fraction", "product", "function", "sum"]


class Box(NamedTuple):
    """`latex` leaves out the leading minus sign of a `negative` box. It holds BREAK wherever a row may end."""

    latex: str
    shape: Shape = "atom"
    negative: bool = False

    @property
    def signed(self) -> str:
        return "-" + self.latex if self.negative else self.latex

    @property
    def whole(self) -> str:
        return self.signed.replace(BREAK, "")


ONE = Box("1", "number")


def _too_wide(latex: str) -> bool:
    return (
        BREAK in latex and len(latex) > 36 and (len(latex) > 600 or width(latex.replace(BREAK, "")) > WIDEST_UNBROKEN)
    )


def _is_tall(latex: str) -> bool:
    return "\\frac" in latex or "\\int" in latex


def bracketed(box: Box, left: str = "(", right: str = ")") -> Box:
    inner = box.signed
    if _too_wide(inner):
        size = "\\bigg" if _is_tall(inner) else "\\big"
        return Box(f"{size}l{left}{inner}{size}r{right}")
    inner = inner.replace(BREAK, "")
    return Box(f"\\left{left}{inner}\\right{right}" if _is_tall(inner) else f"{left}{inner}{right}")


def negated(box: Box) -> Box:
    if box.latex == "0":
        return box
    if box.shape == "sum":
        return Box(bracketed(box).latex, "product", True)
    return Box(box.latex, box.shape, not box.negative)


def summed(terms: Sequence[Box]) -> Box:
    if len(terms) == 1:
        return terms[0]
    latex = terms[0].signed
    for term in terms[1:]:
        text = term.signed
        latex += f"{BREAK} - {text[1:]}" if text[0] == "-" else f"{BREAK} + {text}"
    return Box(latex, "sum")


def _joined(left: str, right: str) -> str:
    needs_space = (right[0].isalpha() and re.search(r"\\[a-zA-Z]+$", left[-12:])) or (
        left[-1] == "]" and right[0] == "("
    )
    return f"{left} {right}" if needs_space else left + right


def multiplied(factors: Sequence[Box]) -> Box:
    if len(factors) == 1:
        return factors[0]
    latex = ""
    for index, factor in enumerate(factors):
        enclosed = factor.shape in ("sum", "scientific", "measure") or (
            factor.shape == "function" and index + 1 < len(factors)
        )
        if factor.shape == "fraction" and not factor.latex.startswith("\\frac"):
            enclosed = True
        if index and (
            factor.negative
            or factor.latex[0].isdigit()
            or (factor.shape != "atom" and factor.latex.startswith("\\frac"))
        ):
            enclosed = True
        text = bracketed(factor if index else factor._replace(negative=False)).latex if enclosed else factor.latex
        if (
            index
            and len(latex) > 80
            and text.startswith(("(", "\\left", "\\big"))
            and _too_wide(BREAK + latex.rpartition(BREAK)[2] + text)
        ):
            latex += f"{BREAK} \\times "
        latex = _joined(latex, text) if index else text
    return Box(latex, "product", factors[0].negative)


def divided(above: Box, below: Box, slash: bool = False) -> Box:
    negative = above.negative != below.negative
    above, below = above._replace(negative=False), below._replace(negative=False)
    if slash or _too_wide(below.latex):
        top = bracketed(above) if above.shape == "sum" else above
        plain = below.shape in ("atom", "number") or (slash and below.shape == "product" and "(" not in below.latex)
        return Box(
            f"{top.latex}{'' if slash else BREAK}/{(below if plain else bracketed(below)).latex}", "fraction", negative
        )
    if _too_wide(above.latex):
        inner = bracketed(above) if above.shape == "sum" or above.latex[0].isdigit() else above
        return Box(f"\\frac{{1}}{{{below.whole}}}{inner.latex}", "product", negative)
    return Box(f"\\frac{{{above.whole}}}{{{below.whole}}}", "fraction", negative)


def raised(base: Box, exponent: str) -> Box:
    plain = base.shape == "atom" and not base.negative and not re.search(r"(\^\{[^{}]*\}|')$", base.latex)
    return Box(f"{(base if plain else bracketed(base)).latex}^{{{exponent}}}")


def rooted(base: Box, index: int) -> Box:
    return Box(f"\\sqrt{'' if index == 2 else f'[{index}]'}{{{base.whole}}}")


def called(function: str, argument: Box) -> Box:
    if function == "abs":
        return bracketed(argument, "\\lvert ", "\\rvert ")
    if function == "exp":
        return Box(f"e^{{{argument.whole}}}")
    bare = (
        argument.shape == "atom" or argument.latex.startswith("\\frac") and argument.shape == "fraction"
    ) and not argument.negative
    return Box(f"\\{function} {argument.whole}" if bare else f"\\{function}{bracketed(argument).latex}", "function")
