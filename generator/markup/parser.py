"""LaTeX maths to a tree. Whatever is not on the list is refused."""

import re
import unicodedata
from functools import lru_cache
from itertools import groupby

from .escaping import printable
from .symbols import BRACKET_SIZES, BRACKETS, FRACTIONS, LATIN_TWINS, MARKS, NO_BRACKET, SYMBOLS, UNSAFE_IN_WORDS
from .tree import (
    BraceGroup,
    Fenced,
    Formula,
    Fraction,
    Kind,
    Marked,
    MarkupError,
    Node,
    Radical,
    Scripts,
    Sized,
    Symbol,
    Words,
)

MAX_DEPTH = 24
MAX_LENGTH = 100_000

PRIME = SYMBOLS[r"\prime"]

TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_DIGITS = frozenset("0123456789")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+|[₀-₉]+")
_SPACES = (r"\,", r"\;", r"\:", "\\ ", "~")
_IGNORED = (r"\!", r"\displaystyle", r"\textstyle", r"\limits", r"\nolimits")
_SIDES: dict[str, Kind] = {"": "ordinary", "l": "open", "r": "close"}
_SIZED = {name + side: (size, kind) for name, size in BRACKET_SIZES.items() for side, kind in _SIDES.items()}
_CLOSERS = {"}": "{", "]": "[", r"\right": r"\left"}


@lru_cache(maxsize=4096)
def parse(latex: str) -> Formula:
    if len(latex) > MAX_LENGTH:
        raise MarkupError(f"the maths is longer than {MAX_LENGTH} characters; shorten it")
    return LatexParser(TOKEN.findall(latex)).sequence(None, 0)


def words(text: str) -> Formula:
    """Any text as upright maths."""
    nodes: list[Node] = []
    for unsafe, group in groupby(printable(text), UNSAFE_IN_WORDS.__contains__):
        run = "".join(group)
        nodes += [BraceGroup((UNSAFE_IN_WORDS[character],)) for character in run] if unsafe else [Words(run)]
    return tuple(nodes)


def _one(nodes: Formula) -> Node:
    return nodes[0] if len(nodes) == 1 else BraceGroup(nodes)


def _ungrouped(node: Node) -> Formula:
    return node.body if isinstance(node, BraceGroup) else (node,)


class LatexParser:
    def __init__(self, tokens: list[str]) -> None:
        # The next token is the last, so that taking one is cheap.
        self.tokens = tokens[::-1]

    def peek(self) -> str | None:
        while self.tokens and (self.tokens[-1].isspace() or self.tokens[-1] in _IGNORED):
            self.tokens.pop()
        if self.tokens and not self.tokens[-1].isascii():
            self.spell_out_scripts()
        return self.tokens[-1] if self.tokens else None

    def spell_out_scripts(self) -> None:
        """Read x², w₀ and 30° as if they were typed with ^ and _."""
        if self.tokens[-1] == "°":
            self.tokens[-1:] = [r"\circ", "^"]
        run = ""
        while self.tokens and _RAISED.fullmatch(run + self.tokens[-1]):
            run += self.tokens.pop()
        if run:
            mark = "_" if run[0] >= "₀" else "^"
            self.tokens += reversed(mark + "{" + unicodedata.normalize("NFKC", run) + "}")

    def sequence(self, closer: str | None, depth: int) -> Formula:
        nodes: list[Node] = []
        while (token := self.peek()) != closer:
            if token is None:
                raise MarkupError(f"a {_CLOSERS[closer or '}']} in the maths is never closed; add its {closer}")
            if token in ("^", "_", "'"):
                spaced = not nodes or (isinstance(nodes[-1], Symbol) and nodes[-1].kind == "space")
                nodes.append(self.scripts(BraceGroup(()) if spaced else nodes.pop(), depth))
            elif token in _DIGITS:
                nodes.append(self.number())
            else:
                nodes.append(self.atom(depth))
        if closer:
            self.tokens.pop()
        return tuple(nodes)

    def number(self) -> Symbol:
        digits = ""
        while self.peek() in _DIGITS or (
            self.tokens[-1:] == ["."] and "." not in digits and _DIGITS.intersection(self.tokens[-2:-1])
        ):
            digits += self.tokens.pop()
        return Symbol(digits, digits)

    def scripts(self, base: Node, depth: int) -> Node:
        primes: Formula = ()
        found: dict[str, Formula] = {}
        while (mark := self.peek()) in ("^", "_", "'"):
            self.tokens.pop()
            if mark in found or (mark == "'" and "^" in found):
                raise MarkupError(f"the maths has a second {mark} on one symbol; group with braces, as in {{x^a}}^b")
            if mark == "'":
                primes += (PRIME,)
            else:
                found[mark] = self.argument(mark, depth)
        below, above = found.get("_", ()), primes + found.get("^", ())
        return Scripts(base, below, above) if below or above else base

    def argument(self, command: str, depth: int) -> Formula:
        if self.peek() in (None, "^", "_", "'", "}", r"\right"):
            raise MarkupError(f"{command} in the maths has nothing to act on; follow it with {{...}}")
        return _ungrouped(self.atom(depth + (self.peek() != "{")))

    def atom(self, depth: int) -> Node:
        if depth >= MAX_DEPTH:
            raise MarkupError(f"the maths is nested more than {MAX_DEPTH} deep; write it more simply")
        token = self.tokens.pop()
        if token in SYMBOLS:
            return SYMBOLS[token]
        if token in _DIGITS:
            return Symbol(token, token)
        if token == "{":
            return BraceGroup(self.sequence("}", depth + 1))
        if token in _SPACES:
            return Words(" ")
        if token in ("}", r"\right"):
            raise MarkupError(f"a {token} in the maths closes nothing; add its {_CLOSERS[token]} or remove it")
        if token.startswith("\\"):
            return self.command(token, depth)
        if token in UNSAFE_IN_WORDS and token != "`":
            raise MarkupError(f"a bare {token} cannot stand in maths; write \\{token}")
        return _one(words(LATIN_TWINS.get(token, token)))

    def command(self, token: str, depth: int) -> Node:
        name = token[1:]
        if name in FRACTIONS:
            return Fraction(self.argument(token, depth), self.argument(token, depth), name)
        if name in MARKS:
            return Marked(name, self.argument(token, depth))
        if name in _SIZED:
            return Sized(name, self.bracket(token), *_SIZED[name])
        if name == "left":
            return Fenced(self.bracket(token), self.sequence(r"\right", depth + 1), self.bracket(r"\right"))
        if name == "sqrt":
            index: Formula = ()
            if self.peek() == "[":
                self.tokens.pop()
                index = self.sequence("]", depth + 1)
            return Radical(self.argument(token, depth), _ungrouped(_one(index)))
        if name in ("text", "textrm"):
            return _one(words(self.text(token)))
        if name == "operatorname":
            function = self.text(token).strip()
            if not (function.isascii() and function.isalpha()):
                raise MarkupError(r"\operatorname takes the letters a to z only; use \text{...} for anything else")
            return Symbol(rf"\operatorname{{{function}}}", function, "operator")
        raise MarkupError(
            f"{printable(token[:30])} is not among the maths commands that a sheet can print; use letters, Greek and "
            r"commands such as \frac, \sqrt and \text, or write \$ for a dollar sign"
        )

    def bracket(self, command: str) -> Symbol:
        token = self.peek()
        if token in BRACKETS or (token == "." and command in (r"\left", r"\right")):
            return BRACKETS.get(self.tokens.pop(), NO_BRACKET)
        raise MarkupError(rf"{command} must be followed by a bracket; add one of ( ) [ ] | \langle \rangle")

    def text(self, command: str) -> str:
        if self.peek() != "{":
            raise MarkupError(f"{command} needs its words in braces; write {command}{{...}}")
        text, open_braces = "", 0
        while self.tokens:
            token = self.tokens.pop()
            if token in ("{", "}"):
                open_braces += 1 if token == "{" else -1
                if not open_braces:
                    return text
            elif token in _SPACES:
                text += " "
            elif token.startswith("\\") and token[1:] not in set("%#&_${}"):
                raise MarkupError(f"{printable(token[:30])} cannot stand inside {command}; move it outside the braces")
            else:
                text += token[-1]
        raise MarkupError(f"the {{ after {command} is never closed; add its }}")
