"""Where a denominator ends, when a book's stacked fraction is typed on one line: `w/2 x^2`, `P/6EI (3L - a)`."""

from dataclasses import replace

from ..expressions.dimensions import STIFFNESSES
from ..expressions.parser import other_readings
from ..expressions.syntax_tree import Formula
from ..expressions.tokenizer import Token

_OPENERS, _CLOSERS = "([{<", ")]}>"


def _factor_at(tokens: tuple[Token, ...], start: int) -> list[Token]:
    """One token, or a bracket or a function with all that it holds."""
    depth = 0
    for end in range(start, len(tokens)):
        kind, text, *_ = tokens[end]
        depth += (kind == "sign") * ((text in _OPENERS) - (text in _CLOSERS))
        if not depth and kind != "function":
            return list(tokens[start : end + 1])
    return list(tokens[start:])


def with_sure_ends(formula: Formula) -> str | None:
    """The text with a `*` before what no beam formula has below the line: x, or a bracket of numbers after EI.

    None if there is nothing of the kind.
    """
    tokens, ends = formula.tokens, set()
    for joint in formula.joints:
        names = {token.text for token in _factor_at(tokens, joint) if token.kind == "name"}
        numbers = not names and tokens[joint].text in _OPENERS and tokens[joint - 1].text in STIFFNESSES
        if "x" in names or numbers:
            ends.add(joint)
    pieces = (("*" if n in ends else " " * token.spaced) + token.text.lstrip("#") for n, token in enumerate(tokens))
    return "".join(pieces) if ends else None


def possible_ends(formula: Formula) -> list[Formula]:
    """The other readings that a writer may have meant.

    `P/4 L` and `P/6EI(3L - a)` may end at the gap or the bracket, and `2/3L` after its number. But `P/4L` stays
    whole, since a claim may well be wrong in dimension.
    """
    tokens = formula.tokens
    gaps = tuple(joint for joint in formula.joints if tokens[joint].spaced or tokens[joint].text in _OPENERS)
    return other_readings(formula if formula.has_coefficient else replace(formula, joints=gaps))
