"""LaTeX, as pasted from a book or a sheet, read by the sheets' own parser and rewritten as a plain formula."""

import re
import unicodedata

from ...markup import tree
from ...markup.parser import TOKEN, LatexParser
from ..faults import Unreadable, quoted
from ..size_limits import MAX_FORMULA_DEPTH

GREEK = {
    spell(name): unicodedata.lookup(f"GREEK {size} LETTER {name.replace('lambda', 'lamda')}")
    for name in re.findall(
        r"\w+",
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi chi psi omega",
    )
    for spell, size in ((str.lower, "SMALL"), (str.title, "CAPITAL"))
}
_DROPPED = (
    "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr displaystyle textstyle rm it ! "
    "nonumber notag"
)
_FONTS = "text textrm textbf textit mathrm mathit mathbf operatorname mbox boxed"
_SPACES = ", ; : quad qquad thinspace enspace \\"
_WORDS = {
    **dict.fromkeys(_DROPPED.split(), ""),
    **dict.fromkeys([*_SPACES.split(), " "], " "),
    **{name: f" {name} " for name in ("pi", "sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "ln")},
    **GREEK,
    **{"varepsilon": "ε", "varphi": "φ", "vartheta": "θ", "ell": "l", "max": "max", "min": "min", "prime": "'"},
    **{"times": "×", "cdot": "*", "div": "/", "langle": "<", "rangle": ">", "lbrack": "[", "rbrack": "]"},
    **{"{": "(", "}": ")", "degree": "°", "approx": "=", "simeq": "=", "uparrow": "↑", "downarrow": "↓"},
    **{"circlearrowright": "↻", "curvearrowright": "↻", "circlearrowleft": "↺", "curvearrowleft": "↺"},
    **{"lvert": "|", "rvert": "|", "infty": "∞"},
}
_LAYOUT = re.compile(
    r"\$|&|\\[()\[\]]|\\(?:begin|end|tag|label)\{[^{}]*\}|\\(?:left|right)\.|\\q?quad ?\\text\{ ?\([0-9]+\)\}"
)
# Only where nothing follows that could belong to the argument too.
_BARE_ARGUMENT = re.compile(r"(\\(?:sin|cos|tan)h?) x(?=\s*(?:$|[-+=)}\[]|\\langle|\\right))")


# Commands that take arguments, as the parser knows them. A font or a box changes no value.
_STRUCTURE = {
    **{token: token for token in ("{", "}", "[", "]", r"\sqrt")},
    **{f"\\{size}frac": r"\frac" for size in ("", "d", "t", "c")},
    **{"\\" + name: r"\mathrm" for name in re.findall(r"\w+", _FONTS)},
}
# Marks a token that passes through the parser as typed, since spaces and `^` follow the rules of values, not TeX's.
_VERBATIM = "="


def from_latex(text: str) -> str:
    text = _LAYOUT.sub("", text.replace("\\\\", " ").replace("{,}", ",").replace("~", " ").replace("{}", ""))
    text = _BARE_ARGUMENT.sub(r"\1(x)", re.sub(r"\^ ?(?:\\circ|\{\\circ\})", "°", text))
    parser = _ValueLatex([_STRUCTURE.get(token) or _VERBATIM + token for token in TOKEN.findall(text)])
    try:
        return re.sub(r"μ\s+(?=rad\b|m\b)", "μ", _plain(parser.sequence(None, 0)))
    except tree.MarkupError:
        raise Unreadable("has braces that do not pair up; close each `{` with a `}`") from None


class _ValueLatex(LatexParser):
    def argument(self, command: str, depth: int) -> tree.Formula:
        while self.tokens and self.tokens[-1][1:].isspace():
            self.tokens.pop()
        if self.peek() in (None, "}"):
            raise Unreadable("has a LaTeX command with nothing to act on; add its `{...}`")
        return super().argument(command, depth)

    def atom(self, depth: int) -> tree.Node:
        if depth > MAX_FORMULA_DEPTH:
            raise Unreadable(f"is nested more than {MAX_FORMULA_DEPTH} deep; simplify it")
        if not self.tokens[-1].startswith(_VERBATIM):
            return super().atom(depth)
        token = self.tokens.pop()[1:]
        if token == "_":
            return tree.Words(f"_{_plain(self.argument(token, depth)).strip()} ")
        if token[0] == "\\" and token[1:] not in _WORDS:
            raise Unreadable(
                f"{quoted(token)} is not a LaTeX command that can be read in a value; write it as plain text"
            )
        return tree.Words(_WORDS[token[1:]] if token[0] == "\\" else token)


def _plain(formula: tree.Formula) -> str:
    written = ""
    for node in formula:
        match node:
            case tree.Fraction(above, below):
                written += f"(({_plain(above)})/({_plain(below)}))"
            case tree.Radical(body, index):
                written += f"(({_plain(body)})^(1/{_plain(index)}))" if index else f" sqrt({_plain(body)})"
            case tree.BraceGroup(body) | tree.Marked(_, body):
                written += _plain(body) if isinstance(node, tree.Marked) else f"({_plain(body)})"
            case tree.Symbol() | tree.Words():
                written += node.text
    return written
