"""A tree as LaTeX that pdflatex, MathJax and KaTeX read alike, and that Markdown leaves alone."""

import re
from dataclasses import replace
from functools import lru_cache

from .parser import PRIME, parse
from .tree import BraceGroup, Fenced, Formula, Fraction, Marked, Node, Radical, Scripts, Sized, Symbol, Words, kinds

_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")


@lru_cache(maxsize=4096)
def to_latex(latex: str) -> str:
    """The same maths, checked against the list and spelt safely."""
    return write_latex(parse(latex))


def with_large_fractions(latex: str) -> str:
    """Inline maths whose fractions are as large as in a display."""
    return write_latex(tuple(map(_enlarged, parse(latex))))


def _enlarged(node: Node) -> Node:
    match node:
        case Fraction(command="frac"):
            return replace(node, command="dfrac")
        case BraceGroup() | Radical() | Fenced() | Marked():
            return replace(node, body=tuple(map(_enlarged, node.body)))
        case Scripts():
            return replace(node, base=_enlarged(node.base))
    return node


def write_latex(formula: Formula) -> str:
    written = ""
    for node, kind in zip(formula, kinds(formula), strict=True):
        piece = _node(node)
        written = f"{written.rstrip()} {piece} " if kind in ("binary", "relation") else _join(written, piece)
    return written.strip()


def _join(left: str, right: str) -> str:
    runs_on = right[:1].isalpha() and _ENDS_IN_COMMAND.search(left[-20:])
    is_link = left.endswith("]") and right.startswith(("(", "["))
    return f"{left} {right}" if runs_on or is_link else left + right


def _braced(formula: Formula) -> str:
    return "{" + write_latex(formula) + "}"


def _script(formula: Formula) -> str:
    written = write_latex(formula)
    return written if len(written) == 1 and written.isalnum() else "{" + written + "}"


def _node(node: Node) -> str:
    match node:
        case Symbol():
            return node.latex
        case Words():
            return rf"\text{{{node.text}}}"
        case BraceGroup():
            return _braced(node.body)
        case Fraction():
            return "\\" + node.command + _braced(node.numerator) + _braced(node.denominator)
        case Radical():
            index = f"[{_script(node.index)}]" if node.index else ""
            return r"\sqrt" + index + _braced(node.body)
        case Fenced():
            return _join(r"\left" + node.left.latex, write_latex(node.body)) + r"\right" + node.right.latex
        case Sized():
            return "\\" + node.command + node.bracket.latex
        case Marked():
            return "\\" + node.command + _braced(node.body)
        case Scripts():
            return _scripts(node)


def _scripts(node: Scripts) -> str:
    written = _node(node.base)
    if node.below:
        # After a bracket or a brace, only a space keeps Markdown from opening italics.
        written += ("_" if written[-1].isalnum() else "_ ") + _script(node.below)
    if all(item == PRIME for item in node.above):
        return written + "'" * len(node.above)
    return written + "^" + _script(node.above)
