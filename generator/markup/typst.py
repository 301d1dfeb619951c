"""A tree as Typst maths."""

from functools import lru_cache

from .escaping import printable
from .parser import PRIME, parse
from .tree import BraceGroup, Fenced, Formula, Fraction, Marked, Node, Radical, Scripts, Sized, Symbol, Words

_MARKS = {
    "mathrm": "upright({})",
    "mathbf": "bold(upright({}))",
    "mathit": "italic({})",
    "bar": "macron({})",
    "overline": "overline({})",
    "hat": "hat({})",
    "dot": "dot({})",
    "boxed": '#box(stroke:0.5pt,inset:0.35em,text(top-edge:"bounds",bottom-edge:"bounds",$display({})$));',
}
_FRACTIONS = {"frac": "frac({},{})", "dfrac": "display(frac({},{}))", "tfrac": "inline(frac({},{}))"}
_CLASSES = {"ordinary": "normal", "open": "opening", "close": "closing"}


@lru_cache(maxsize=4096)
def to_typst(latex: str) -> str:
    """Typst maths, without the dollars."""
    return _formula(parse(latex))


def typst_string(text: str) -> str:
    """A Typst string literal, which holds nothing that Typst would act on."""
    return '"' + printable(text).replace("\\", "\\\\").replace('"', "\\u{22}") + '"'


def _formula(formula: Formula) -> str:
    written = ""
    for piece in map(_node, formula):
        # Typst prints a space that is next to words, so there is one only where two names would run together.
        written += " " + piece if written[-1:].isalnum() and piece[0].isalnum() else piece
    return written or '""'


def _symbol(symbol: Symbol) -> str:
    text = symbol.text
    if symbol.kind == "space":
        # The empty string keeps a sign after the space from being read as unary.
        return f'#h({len(text)}em);""'
    if symbol.kind == "operator" and text.isalpha():
        return f'op("{text}", limits: #true)' if text in ("max", "min", "lim", "det") else f'op("{text}")'
    if text[:1].isalnum() or text in "+=−":
        return text
    if text in "|!?%#&_$\\":
        return f'class("{_CLASSES[symbol.kind]}",\\{text})'
    # Escaped, a bracket keeps its size, a slash makes no fraction and a comma parts no arguments.
    return "\\" + text


def _node(node: Node) -> str:
    match node:
        case Symbol():
            return _symbol(node)
        case Words():
            return typst_string(node.text)
        case BraceGroup():
            return f'class("normal",{_formula(node.body)})'
        case Fraction():
            return _FRACTIONS[node.command].format(_formula(node.numerator), _formula(node.denominator))
        case Radical() if node.index:
            return f"root({_formula(node.index)},{_formula(node.body)})"
        case Radical():
            return f"sqrt({_formula(node.body)})"
        case Fenced():
            left, right = ("\\" + bracket.text if bracket.text else '""' for bracket in (node.left, node.right))
            return f"lr({left}{_formula(node.body)}{right})"
        case Sized():
            return f'class("{_CLASSES[node.kind]}",lr(\\{node.bracket.text},size:#{node.size}em))'
        case Marked():
            return _MARKS[node.command].format(_formula(node.body))
        case Scripts():
            primes = all(item == PRIME for item in node.above)
            below = f",b: {_formula(node.below)}" if node.below else ""
            above = f",tr:primes(#{len(node.above)})" if primes else f",t: {_formula(node.above)}"
            return f"attach({_node(node.base)}{below}{above if node.above else ''})"
