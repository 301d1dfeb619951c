"""The words of a design: `permissible bending stress`, `least diameter of the shaft`, `P_max`."""

import re
from typing import NamedTuple

from ..schema.spellings import DESIGN_AIMS, DESIGN_UNKNOWNS, folded, index_of
from .quantities import usual_words
from .sentences import VERB

_AIMS, _UNKNOWNS = index_of(DESIGN_AIMS), index_of(DESIGN_UNKNOWNS)
_LIMITED = r"(?:shear |tensile |compressive )?stress|deflection|slope|moment|shear"
_FILLER = (
    r"(?i)\b(?:the|value of|magnitude of|intensity of)\s|\s(?:(?:that|which) )?(?:the beam|it) can (?:safely )?\w+$"
    r"|\s(?:of|for|on) (?:the )?(?:beam|shaft|joist|bar|rod|cantilever|(?:cross.)?section)$"
    r"|\b(?:beam|shaft|joist|section) (?=\w)(?!modulus)"
)
_SYMBOL = r"[^\W\d_](?:_?[0-9])?"


class Sought(NamedTuple):
    """`noun` is one of `DESIGN_UNKNOWNS`, or a symbol. `ending` is the unit that the answer is wanted in."""

    aim: str
    noun: str
    is_symbol: bool
    ending: str


def _without_aims(text: str) -> tuple[list[str], list[str]]:
    words = text.replace("_", " ").split()
    aims = [_AIMS.get(folded(word).rstrip("."), "") for word in words]
    return [aim for aim in aims if aim], [word for word, aim in zip(words, aims, strict=True) if not aim]


def limited_by(key: str, in_limits: bool = False) -> str | None:
    """The quantity that a key like `allowable stress` or `sigma_adm` bounds. Under `limits`, `max` alone is ours."""
    aims, words = _without_aims(key[:200])
    if "least" in aims or not (set(aims) - {"greatest"} if in_limits else aims):
        return None
    quantity = usual_words(re.sub(" in (?:bending|flexure)$", "", " ".join(["max", *words])))
    return quantity if re.fullmatch(f"max (?:{_LIMITED})", quantity) else None


def sought_in(text: str) -> Sought | None:
    ending = found[0] if (found := re.search(r" (?:in \S+|\([^()]+\))$", text := text.rstrip(".? "))) else ""
    text = re.sub(_FILLER, "", re.sub(VERB, "", text.removesuffix(ending)))
    aims, words = _without_aims(re.sub(rf"^({_SYMBOL})(max|min)$", r"\1 \2", text))
    aim = next((aim for aim in aims if aim != "allowed"), "allowed" if aims else "")
    if (noun := _UNKNOWNS.get(folded("".join(words)))) and words not in (["e"], ["i"], ["s"], ["S"]):
        return Sought(aim, noun, False, ending)
    if words and re.fullmatch(_SYMBOL, words[-1]):
        noun = _UNKNOWNS.get(folded("".join(words[:-1])))
        if noun in ("E", "I") and noun == words[-1]:
            return Sought(aim, words[-1], False, ending)
        if noun or not words[:-1]:
            return Sought(aim or ("allowed" if noun else ""), words[-1], True, ending)
    return None
