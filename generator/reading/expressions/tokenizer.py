"""Text to tokens: typographic forms are made plain, then cut into numbers, words and signs."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..faults import Unreadable, quoted
from ..size_limits import MAX_FORMULA_LENGTH, MAX_NAME
from .latex import from_latex
from .numerals import MIXED, NUMERAL, Number, read_mixed, read_numeral

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣", "-")
    | dict.fromkeys("×·⋅∙•∗✕", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("⟨〈〈‹", "<")
    | dict.fromkeys("⟩〉〉›", ">")
    | dict.fromkeys("′’", "'")
    | dict.fromkeys("″”", '"')
    | {"°": " deg ", "º": " deg ", "π": " pi ", "√": " sqrt ", "∆": "Δ", "ℓ": "l"}
)
_AMOUNT = r"[0-9][0-9.,]*(?: [0-9]+/[0-9]+|/[0-9]+)?"
_FEET = rf"(?<![\w.,^/])({_AMOUNT}) ?"
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\*\*", "^"),
        (r"_\{(\w+)\}", r"_\1 "),
        (r"(?<=[0-9.)]) ?[xX] ?(?=\(?10 ?\^)", "*"),
        (r"(?<=[0-9]) ?(?:\"|'')", " in "),
        (rf"{_FEET}' ?-? ?({_AMOUNT}) in\b", r"(\1 ft + \2 in)"),
        (r"(?<=[0-9]) ?'(?![0-9]{3})", " ft "),
        (rf"(?i){_FEET}(?:ft|feet|foot)\.? ?({_AMOUNT}) ?(?:inches|inch|in)\b\.?", r"(\1 ft + \2 in)"),
        (r"(?<![^\W\d])(in|ft|lbs?)\.(?=[2-4]\b)", r"\1^"),
        (r"(?<![^\W\d])g(?=/cm\^?3)", "gram"),
        (r"(?<![^\W\d])t(?=/m\^?3)", "tonne"),
        (r"(?<=[A-Za-z]) per (?=[A-Za-z])", "/"),
        (r"(/(?:m|metre|meter|ft|foot)) run$", r"\1"),
        (r"(?<=[0-9]) ?m/s(?:ec)?\^?2\b", " N/kg "),
    )
]
_DOUBTS = [
    (re.compile(pattern), message)
    for pattern, message in (
        (r"[0-9] ?[×xX] ?10(?:[3-9]|1[02]|[-−–][0-9]+)(?![0-9.,])", "seems to have lost a raised power; write `10^6`"),
        (r"[0-9] ?ft-[0-9][0-9./ ]*in", "could be a sum or a difference; write `12 ft 6 in` or `12 ft - 6 in`"),
    )
]
_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|[0-9]|_(?=[^\W_]))*")
_EXPONENT = re.compile(r"([0-9]+(?:[.,][0-9]+)?|\.[0-9]+)()")


class Token(NamedTuple):
    """`kind` is number, word or sign; a word then becomes names, units and functions. `spaced`: a gap precedes."""

    kind: str
    text: str
    spaced: bool = False
    number: Number | None = None


def _vulgar(match: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", match[2])
    return f"{match[1]} {fraction} " if match[1] else f"({fraction})"


def plain(text: str) -> str:
    """The same text without LaTeX, raised or lowered digits, or the many forms of each sign."""
    if len(text) > MAX_FORMULA_LENGTH:
        raise Unreadable(f"{quoted(text)} is longer than {MAX_FORMULA_LENGTH} characters; shorten it")
    if "\\" in text or "$" in text:
        text = from_latex(text)
    if not text.isascii():
        text = re.sub("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: f"^{match[0].translate(_SUPERSCRIPTS)} ", text)
        text = re.sub("(?:([0-9]) ?)?([¼-¾⅐-⅞])", _vulgar, text)
        text = re.sub("(?<=[^\\W_])[ₐ-ₜᵢ-ᵥ]+", r"_\g<0> ", text)
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
    return " ".join(text.split())


def _rewritten(text: str) -> str:
    for pattern, message in _DOUBTS:
        if pattern.search(text):
            raise Unreadable(message)
    text = plain(text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return " ".join(text.split())


@lru_cache(maxsize=4096)
def tokens_of(text: str, mark: str | None) -> tuple[Token, ...]:
    simple = re.fullmatch(r"[0-9.]{1,20}(?: [A-Za-z]{1,3}(?:/m)?)?", text)
    try:
        line = text if simple else _rewritten(text)
    except Unreadable as error:
        raise Unreadable(str(error) if str(error).startswith("`") else f"{quoted(text)} {error}") from None
    tokens: list[Token] = []
    index = 0
    while index < len(line):
        spaced = line[index] == " "
        index += spaced
        raised = line[max(index - 3, 0) : index].rstrip(" +-").endswith("^")
        if not raised and line[index - 1 : index] != "/" and (match := MIXED.match(line, index)):
            token = Token("number", match[0], spaced, read_mixed(match))
        elif match := (_EXPONENT if raised else NUMERAL).match(line, index):
            token = Token("number", match[0], spaced, read_numeral(match, mark))
        elif match := _WORD.match(line, index):
            if len(match[0]) > MAX_NAME:
                raise Unreadable(f"{quoted(match[0])} is longer than {MAX_NAME} letters; put `*` between symbols")
            token = Token("word", match[0], spaced)
        elif line[index] in "+-*/^()[]{}<>.,":
            token = Token("sign", line[index], spaced)
        else:
            raise Unreadable(
                f"{quoted(line[index])} has no meaning in {quoted(text)}; use numbers, units, symbols and + - * / ^ ( )"
            )
        tokens.append(token)
        index += len(token.text)
    return tuple(tokens)
