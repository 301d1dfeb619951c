"""A user's plain text, made fit to print."""

import re
import unicodedata

_LATEX = str.maketrans(
    {character: "\\" + character for character in "%#&_${}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "[": "{[}",
        "]": "{]}",
        "*": "{*}",
        "\u00a0": "~",
    }
)
_LIGATURE = re.compile(r"([-,'])(?=\1)")
_WHITE_SPACE = re.compile(r"[^\S\u00a0]+")


def printable(text: str) -> str:
    """One line, with accents joined to their letters and no control characters."""
    text = _WHITE_SPACE.sub(" ", text)
    if text.isascii() and text.isprintable():
        return text
    kept = (c for c in text if unicodedata.category(c) not in ("Cc", "Cf", "Cs") and c not in "\ufffe\uffff")
    return unicodedata.normalize("NFC", "".join(kept))


def latex_text(text: str) -> str:
    """Text for LaTeX's text mode. What is beyond ASCII stays as it is, for `tex_declarations` to define."""
    return _LIGATURE.sub(r"\1{}", printable(text).translate(_LATEX))
