"""Characters beyond ASCII for plain pdflatex, from the fonts that a small TeX installation has."""

import unicodedata

from .escaping import latex_text
from .symbols import LATIN_TWINS, SYMBOLS

# LaTeX sets these by itself, as it does all of Latin-1.
_KNOWN = frozenset("ıȷŁłĐđŊŋŒœĲĳ‐‑‒–—―‘’‚“”„†‡•…‰‹›€№™←↑→↓")


def _slots(runs: dict[int, str]) -> dict[str, int]:
    return {character: slot for first, run in runs.items() for slot, character in enumerate(run, first)}


_CYRILLIC = _slots(
    {
        0: "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя",
        65: "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ",
        94: "ЬЪ",
        97: "абцдефгхијклмнопчрстувщшыз",
        126: "ьъ",
    }
)
_VIETNAMESE = _slots(
    {
        26: "ỶỷỴỵ",
        128: "ÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ"
        "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ",
    }
)
_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030c\u030a\u030b\u0323\u0326\u0327\u0328"
_TEXT_ACCENTS = dict(zip(_MARKS, [*"`'^~=u.\"vrHd", "textcommabelow", "c", "k"], strict=True))
_MATHS_ACCENTS = dict(
    zip(_MARKS, ("grave", "acute", "hat", "tilde", "bar", "breve", "dot", "ddot", "check"), strict=False)
)
_DRAWN = {
    "Ї": r"\"I",
    "ї": r"\"\i",
    "Ґ": r"\cyrillic{71}\llap{\rule[0.65em]{0.04em}{0.2em}\kern0.05em}",
    "ґ": r"\cyrillic{103}\llap{\rule[0.4em]{0.04em}{0.2em}\kern0.04em}",
    "√": r"\ensuremath{\surd}",
    "″": r"\ensuremath{''}",
    "′": r"\ensuremath{'}",
    "ʼ": "'",
}

# Each is defined only in a file that uses it.
_MACROS = {
    r"\cyrillic": r"\DeclareFontFamily{U}{wncyr}{}"
    "\n"
    r"\DeclareFontShape{U}{wncyr}{m}{n}{<->wncyr10}{}\DeclareFontShape{U}{wncyr}{b}{n}{<->wncyb10}{}"
    "\n"
    r"\DeclareFontShape{U}{wncyr}{bx}{n}{<->wncyb10}{}"
    "\n"
    r"\newcommand{\cyrillic}[1]{{\fontencoding{U}\fontfamily{wncyr}\selectfont\char#1}}",
    r"\vietnamese": r"\DeclareFontEncoding{T5}{}{}\DeclareFontSubstitution{T5}{lmr}{m}{n}"
    "\n"
    r"\newcommand{\vietnamese}[1]{{\fontencoding{T5}\selectfont\char#1}}",
    r"\missing": r"\newcommand{\missing}{{\setlength{\fboxsep}{0.5pt}\fbox{\scriptsize?}}}",
    r"\copyas": r"\newcommand{\copyas}[2]{\leavevmode\pdfliteral page{/Span<</ActualText<FEFF#1>>>BDC}#2"
    r"\pdfliteral page{EMC}}",
}


def tex_declarations(source: str) -> str:
    """The lines of preamble that define each character of a source that LaTeX does not know."""
    unknown = sorted(character for character in set(source) if character > "\xff" and character not in _KNOWN)
    lines = "\n".join(map(_declaration, unknown))
    return "\n".join([*(macro for name, macro in _MACROS.items() if name in lines), lines])


def _declaration(character: str) -> str:
    # Without the code point, a letter from a borrowed font would be copied from the PDF as some other letter.
    copied = character.encode("utf-16-be").hex().upper()
    return rf"\DeclareUnicodeCharacter{{{ord(character):04X}}}{{\copyas{{{copied}}}{{{_drawn(character)}}}}}"


def _drawn(character: str) -> str:
    if character <= "\xff" or character in _KNOWN:
        return latex_text(character)
    if character in _DRAWN:
        return _DRAWN[character]
    if character in _CYRILLIC:
        return rf"\cyrillic{{{_CYRILLIC[character]}}}"
    if character in LATIN_TWINS:
        return LATIN_TWINS[character]
    if character in SYMBOLS:
        return rf"\ensuremath{{{SYMBOLS[character].latex}}}"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _TEXT_ACCENTS:
        return f"\\{_TEXT_ACCENTS[marks[0]]}{{{base}}}"
    if character in _VIETNAMESE:
        return rf"\vietnamese{{{_VIETNAMESE[character]}}}"
    if marks and all(mark in _MATHS_ACCENTS for mark in marks):
        accents = "".join(f"\\{_MATHS_ACCENTS[mark]}{{" for mark in reversed(marks))
        return rf"\ensuremath{{{accents}\text{{{_drawn(base)}}}{'}' * len(marks)}}}"
    simpler = unicodedata.normalize("NFKC", character)
    if simpler == character or len(simpler) > 3:
        return r"\missing"
    kind = unicodedata.decomposition(character).split()[0]
    command = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}.get(kind, "")
    return command + "{" + "".join(map(_drawn, simpler)) + "}"
