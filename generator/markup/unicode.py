"""A tree as one line of Unicode, for the terminal and for alt text."""

import re
from functools import lru_cache

from .parser import parse
from .tree import BraceGroup, Fenced, Formula, Fraction, Marked, Node, Radical, Scripts, Sized, Symbol, Words, kinds

_RAISED = dict(zip("0123456789+-n′∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ′°", strict=True))
_LOWERED = dict(zip("0123456789", "₀₁₂₃₄₅₆₇₈₉", strict=True))
_ACCENTS = {"bar": "\u0304", "overline": "\u0305", "hat": "\u0302", "dot": "\u0307"}
_ROOTS = {"": "√", "3": "∛", "4": "∜"}
_DERIVATIVE = re.compile(r"d[²³⁴]?\w/d[xs][²³⁴]?")
_NAMED_SCRIPT = re.compile(r"[_^][\w.]+$")


@lru_cache(maxsize=1024)
def to_plain(latex: str) -> str:
    return _formula(parse(latex))


def _formula(formula: Formula) -> str:
    written = ""
    classes = kinds(formula)
    for index, (node, kind) in enumerate(zip(formula, classes, strict=True)):
        piece = _node(node)
        if _is_fraction(node) and (_multiplied(formula[index + 1 :]) or written[-1:].isalnum() or written[-1:] == "/"):
            piece = f"({piece})"
        if kind in ("binary", "relation", "space"):
            piece = f" {piece} "
        elif kind == "punctuation":
            piece += " "
        elif piece[:1].isalnum() and written:
            after_root = isinstance(formula[index - 1], Radical)
            if after_root or "operator" in classes[index - 1 : index + 1] or _NAMED_SCRIPT.search(written[-30:]):
                piece = " " + piece
        written += piece
    return " ".join(written.split())


def _is_fraction(node: Node) -> bool:
    if isinstance(node, BraceGroup | Marked) and len(node.body) == 1:
        return _is_fraction(node.body[0])
    return isinstance(node, Fraction)


def _multiplied(rest: Formula) -> bool:
    """Whether a factor comes next, which a slash before it would seem to take in. A unit is no factor."""
    following = rest[0].base if rest and isinstance(rest[0], Scripts) else rest[0] if rest else None
    if isinstance(following, Symbol | Sized):
        return following.kind in ("ordinary", "open", "operator") and _node(following) != "."
    return following is not None and not isinstance(following, Words)


def _term(formula: Formula) -> str:
    """In brackets if it is a sum or a quotient."""
    depth = 0
    for node, kind in zip(formula, kinds(formula), strict=True):
        depth += (kind == "open") - (kind == "close")
        if not depth and (kind in ("binary", "relation") or _is_fraction(node)):
            return f"({_formula(formula)})"
        if isinstance(node, BraceGroup) and len(formula) == 1:
            return _term(node.body)
    return _formula(formula)


def _factor(formula: Formula) -> str:
    """In brackets if it is more than one symbol."""
    written = _formula(formula)
    single = len(formula) == 1 and written == _term(formula) and not isinstance(formula[0], BraceGroup)
    return written if single or re.fullmatch(r"\([^()]*\)[²³⁴]?", written) else f"({written})"


def _script(mark: str, formula: Formula, small: dict[str, str]) -> str:
    written = _formula(formula)
    if all(character in small for character in written):
        return "".join(small[character] for character in written)
    return mark + (written if written.isalnum() and mark == "_" else _factor(formula))


def _node(node: Node) -> str:
    match node:
        case Symbol() | Words():
            return node.text.replace("−", "-").replace("⋅", "·")
        case BraceGroup():
            return _formula(node.body)
        case Fraction():
            bare = f"{_term(node.numerator)}/{_formula(node.denominator)}"
            return bare if _DERIVATIVE.fullmatch(bare) else f"{_term(node.numerator)}/{_factor(node.denominator)}"
        case Radical():
            sign = _ROOTS.get(_formula(node.index)) or _script("^", node.index, _RAISED) + "√"
            raised = len(node.body) == 1 and isinstance(node.body[0], Scripts)
            return sign + (f"({_formula(node.body)})" if raised else _factor(node.body))
        case Fenced():
            return node.left.text + _formula(node.body) + node.right.text
        case Sized():
            return node.bracket.text
        case Marked():
            return _formula(node.body) + _ACCENTS.get(node.command, "")
        case Scripts():
            compound = isinstance(node.base, BraceGroup | Fraction)
            base = _term((node.base,)) if compound else _node(node.base)
            return base + _script("_", node.below, _LOWERED) + _script("^", node.above, _RAISED)
