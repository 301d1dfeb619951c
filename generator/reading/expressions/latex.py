"""LaTeX, as pasted from a book or a sheet, rewritten as a plain formula."""

import re
import unicodedata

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
_WRAPPERS = ("text", "textrm", "textbf", "textit", "mathrm", "mathit", "mathbf", "operatorname", "mbox", "boxed")
_LAYOUT = re.compile(
    r"\$|&|\\[()\[\]]|\\(?:begin|end|tag|label)\{[^{}]*\}|\\(?:left|right)\.|\\q?quad ?\\text\{ ?\([0-9]+\)\}"
)
# Only where nothing follows that could belong to the argument too.
_BARE_ARGUMENT = re.compile(r"(\\(?:sin|cos|tan)h?) x(?=\s*(?:$|[-+=)}\[]|\\langle|\\right))")
_PIECE = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


def from_latex(text: str) -> str:
    text = _LAYOUT.sub("", text.replace("\\\\", " ").replace("{,}", ",").replace("~", " ").replace("{}", ""))
    text = re.sub(r"\^ ?(?:\\circ|\{\\circ\})", "°", text)
    text = _BARE_ARGUMENT.sub(r"\1(x)", text)
    pieces = _PIECE.findall(text)[::-1]
    return re.sub(r"μ\s+(?=rad\b|m\b)", "μ", _until_brace(pieces, 0))


def _until_brace(pieces: list[str], depth: int) -> str:
    """Consume pieces, which are in reverse order, up to the brace that closes this depth."""
    parts = []
    while pieces and pieces[-1] != "}":
        parts.append(_piece(pieces, depth))
    if bool(pieces) != bool(depth):
        raise Unreadable("has braces that do not pair up; close each `{` with a `}`")
    del pieces[-1:]
    return "".join(parts)


def _argument(pieces: list[str], depth: int) -> str:
    while pieces and pieces[-1].isspace():
        pieces.pop()
    if not pieces or pieces[-1] == "}":
        raise Unreadable("has a LaTeX command with nothing to act on; add its `{...}`")
    if pieces[-1] != "{":
        return _piece(pieces, depth + 1)
    pieces.pop()
    return _until_brace(pieces, depth + 1)


def _piece(pieces: list[str], depth: int) -> str:
    if depth > MAX_FORMULA_DEPTH:
        raise Unreadable(f"is nested more than {MAX_FORMULA_DEPTH} deep; simplify it")
    piece = pieces.pop()
    name = piece[1:]
    if piece == "{":
        return f"({_until_brace(pieces, depth + 1)})"
    if piece == "_":
        return f"_{_argument(pieces, depth).strip()} "
    if not piece.startswith("\\"):
        return piece
    if name in ("frac", "dfrac", "tfrac", "cfrac"):
        return f"(({_argument(pieces, depth)})/({_argument(pieces, depth)}))"
    if name == "sqrt":
        if pieces[-3:-2] == ["]"] and pieces[-1] == "[":
            _, root, _ = pieces.pop(), pieces.pop(), pieces.pop()
            return f"(({_argument(pieces, depth)})^(1/{root}))"
        return f" sqrt({_argument(pieces, depth)})"
    if name in _WRAPPERS:
        return _argument(pieces, depth)
    if name not in _WORDS:
        raise Unreadable(f"{quoted(piece)} is not a LaTeX command that can be read in a value; write it as plain text")
    return _WORDS[name]
