"""What the words of a value mean: each run of letters is split into the problem's symbols and known units."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...model.units import FORCE, LENGTH, STRESS, Dimension
from ..faults import Unreadable, did_you_mean, quoted
from ..schema.keys import TURNING, VERTICAL
from .latex import GREEK
from .tokenizer import Token
from .unit_table import SPELLINGS, UNITS, in_any_case

FUNCTIONS = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "sqrt", "ln", "SingularityFunction")
EULER = "#e"
# Marks a meaning that is a unit, as that of `k` may be.
UNIT = "%"
_GREEK_NAMES = {letter: name for name, letter in GREEK.items() if name not in SPELLINGS}
_UNIT_HINTS = {name.lower(): name for name in SPELLINGS if name != "mN"} | {
    "k": "kip` or `kN",
    "mn": "MN` or `mN",
}


def spellings_of(name: str) -> set[str]:
    """The ways to type one symbol: w0 and w_0, δ and delta."""
    match = re.fullmatch(r"(.+?)(?:_?([0-9]+)|(_.+))?", name)
    stem, digits, subscript = match.groups("") if match else (name, "", "")
    stems = {stem, _GREEK_NAMES.get(stem, stem), GREEK.get(stem, stem)}
    return {head + tail for head in stems for tail in ((digits, f"_{digits}") if digits else (subscript,))}


def split(word: str, meanings: Callable[[str], Sequence[Token]]) -> list[Token] | None:
    """The split into fewest pieces that all have a meaning; of two such, that with the longer first piece."""
    best: dict[int, tuple[int, list[Token]]] = {len(word): (0, [])}
    for start in reversed(range(len(word))):
        for end in sorted(best, reverse=True):
            shorter = end > start and (start not in best or best[end][0] + 1 < best[start][0])
            if shorter and (tokens := meanings(word[start:end])):
                best[start] = (best[end][0] + 1, [*tokens, *best[end][1]])
    return best[0][1] if 0 in best else None


def _raised(units: Sequence[str], power: str) -> list[Token]:
    tokens = [Token("unit", name) for name in units]
    return [*tokens[:-1], Token("unit", f"{units[-1]}^{power}")] if power and units else tokens


def _exact_unit(piece: str) -> list[Token]:
    stem = piece[:-1] if piece[-1] in "234" else piece
    return _raised((SPELLINGS[stem],), piece[len(stem) :]) if stem in SPELLINGS else []


@lru_cache(maxsize=1024)
def as_units(word: str) -> list[Token] | None:
    stem = word[:-1] if word[-1] in "234" else word
    if not stem:
        return None
    if whole := _exact_unit(word):
        return whole
    # Only a force and a length run together, so that `mPa` is not a metre-pascal.
    pieces = split(word, _exact_unit) or []
    if len(pieces) == 2 and {UNITS[piece.text.partition("^")[0]].dimension for piece in pieces} == {FORCE, LENGTH}:
        return pieces
    return _raised(in_any_case(stem), word[len(stem) :]) or None


class UnknownWord(Unreadable):
    pass


def unknown_word(word: str) -> UnknownWord:
    stem = word.rstrip("234").lower()
    guess = f"did you mean `{_UNIT_HINTS[stem]}`?" if stem in _UNIT_HINTS else did_you_mean(stem, _UNIT_HINTS)
    if stem in ("ton", "tons"):
        guess = "a ton differs by country, so write `tonne`, or `kip` (2 to a US ton, 2.24 to a British one)"
    if word.lower() in (*VERTICAL.spellings, *TURNING.spellings):
        guess = "a load's direction has its own key, `direction`"
    mend = "put `*` between symbols, and list a symbol of several letters under `given`"
    return UnknownWord(f"{quoted(word)} is neither a unit nor made of the problem's symbols; {guess or mend}")


@dataclass(frozen=True)
class Vocabulary:
    """`names` pairs each spelling with the name that it stands for."""

    names: frozenset[tuple[str, str]] = frozenset()
    mark: str | None = None

    @cached_property
    def spellings(self) -> Mapping[str, str]:
        return dict(self.names)

    def with_symbols(self, names: Iterable[str]) -> "Vocabulary":
        known = dict(self.names)
        for name in names:
            if name not in known:
                known |= dict.fromkeys(spellings_of(name), name)
        return Vocabulary(frozenset(known.items()), self.mark)

    def with_meanings(self, meanings: Mapping[str, str]) -> "Vocabulary":
        return Vocabulary(frozenset({**self.spellings, **meanings}.items()), self.mark)

    def is_unit(self, word: str) -> bool:
        return word not in self.spellings and bool(as_units(word))

    def _name(self, piece: str) -> list[Token]:
        if piece in self.spellings or piece == "pi":
            name = self.spellings.get(piece, piece)
            return [Token("unit", name[1:]) if name.startswith(UNIT) else Token("name", name)]
        return [Token("function", piece)] if piece in FUNCTIONS else []

    def as_names(self, word: str) -> list[Token] | None:
        return self._name(word) or split(word, self._name)

    def meaning(self, tokens: Sequence[Token], index: int, dimension: Dimension | None) -> list[Token] | None:
        """The tokens for the word at `index`, in a value of this dimension; None if it is unknown."""
        word = tokens[index].text
        if word == "Pa" and not is_pascal(tokens, index, dimension) and (product := self.as_names(word)):
            return product
        if is_euler(tokens, index) and "e" not in self.spellings:
            return [Token("name", EULER)]
        return (
            self._name(word)
            or _exact_unit(word)
            or self.as_names(word)
            or as_units(word)
            or self._name(word.lower() if word.lower() in (*FUNCTIONS, "pi") else "")
            or self._names_then_units(word)
        )

    def _names_then_units(self, word: str) -> list[Token] | None:
        for cut in range(1, len(word)):
            if (names := self.as_names(word[:cut])) and word[cut:] in SPELLINGS:
                return names + _exact_unit(word[cut:])
        return None


def is_pascal(tokens: Sequence[Token], index: int, dimension: Dimension | None) -> bool:
    """Whether `Pa` is the unit even in a problem that has the symbols P and a."""
    alone = index > 0 and all(token.kind != "word" for token in (*tokens[:index], *tokens[index + 1 :]))
    return alone and (dimension == STRESS or (dimension is None and tokens[index].spaced))


def is_euler(tokens: Sequence[Token], index: int) -> bool:
    """Whether the word is an `e` raised to more than a plain number."""
    after = tokens[index + 1 : index + 3]
    return tokens[index].text == "e" and len(after) == 2 and after[0].text == "^" and after[1].kind != "number"
