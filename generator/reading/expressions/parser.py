"""Tokens to a syntax tree. Nothing here is evaluated."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from ...model.units import Dimension
from ..faults import Unreadable, quoted
from ..size_limits import MAX_FORMULA_DEPTH, MAX_JOINTS, MAX_POWER
from .formula_text import formula_text
from .numerals import Number
from .syntax_tree import (
    CallNode,
    Formula,
    NameNode,
    PowerNode,
    ProductNode,
    SumNode,
    Tree,
    UnitPower,
    is_only_units,
    units_in,
)
from .tokenizer import Token, tokens_of
from .word_splitting import EULER, Vocabulary, unknown_word

_CLOSERS = {"(": ")", "{": "}", "[": "]", "<": ">"}
_END = Token("end", "")


@lru_cache(maxsize=4096)
def parse(text: str, vocabulary: Vocabulary, dimension: Dimension | None = None) -> Formula:
    """`dimension` is what the value should have, if that is known."""
    raw = tokens_of(text, vocabulary.mark)
    tokens: list[Token] = []
    for index, token in enumerate(raw):
        if token.kind == "word":
            if not (meaning := vocabulary.meaning(raw, index, dimension)):
                raise unknown_word(token.text)
            tokens += [meaning[0]._replace(spaced=token.spaced), *meaning[1:]]
        elif (twin := re.fullmatch("(.+)([Ee][0-9]+)", token.text)) and twin[2] in vocabulary.spellings:
            tokens += [*tokens_of(twin[1], vocabulary.mark), Token("name", vocabulary.spellings[twin[2]])]
        else:
            tokens.append(token)
    parser = _ValueParser(text, joined := tuple(_with_units_joined(tokens)))
    return Formula(parser.whole(), joined, tuple(parser.joints))


def _reread(formula: Formula, cuts: Collection[int] = ()) -> Formula:
    formula = replace(formula, tree=_ValueParser("", formula.tokens, cuts).whole())
    return formula.with_unit_shared() if "x" in formula.names else formula


def other_readings(formula: Formula) -> list[Formula]:
    """The formula with its denominators ending sooner: `2/3L` as (2/3)L."""
    joints = formula.joints[:MAX_JOINTS]
    found = {formula_text(formula.tree): formula}
    for cuts in (cuts for count in range(len(joints)) for cuts in combinations(joints, count + 1)):
        reading = _reread(formula, cuts)
        found.setdefault(formula_text(reading.tree), reading)
    return list(found.values())[1:]


def renamed(formula: Formula, names: Mapping[str, str]) -> Formula:
    if formula.names.isdisjoint(names):
        return formula
    tokens = (
        token._replace(text=names.get(token.text, token.text)) if token.kind == "name" else token
        for token in formula.tokens
    )
    return _reread(replace(formula, tokens=tuple(tokens)))


def _with_units_joined(tokens: list[Token]) -> list[Token]:
    """Drops the sign in `kN-m`, `kN.m` and `in.`, and restores the power in `kN m-1`."""
    kept: list[Token] = []
    for token, after, then in zip(tokens, [*tokens[1:], _END], [*tokens[2:], _END, _END], strict=False):
        if token.kind == "sign" and kept and kept[-1].kind == "unit":
            if token.text == "." or (token.text == "-" and after.kind == "unit"):
                continue
            lowered = token.text == "-" and not token.spaced and after.text in ("1", "2", "3") and then is _END
            if lowered and len(kept) > 1 and kept[-2].kind == "unit":
                kept.append(Token("sign", "^"))
        kept.append(token)
    return kept


class _ValueParser:
    def __init__(self, text: str, tokens: Sequence[Token], cuts: Collection[int] = ()) -> None:
        """`cuts` are the joints at which a denominator is to end."""
        self.text, self.tokens, self.depth = text, [_END, _END, *reversed(tokens)], 0
        self.count, self.cuts = len(self.tokens), cuts
        self.joints: list[int] = []

    def whole(self) -> Tree:
        tree = self._sum()
        if self.tokens[-1] is not _END:
            raise self._unexpected()
        return tree

    def _unexpected(self) -> Unreadable:
        token = self.tokens[-1]
        if token is _END:
            return Unreadable(f"{quoted(self.text)} ends too soon; finish the formula, and close its brackets")
        mend = "put `*` or `+` before it" if token.kind == "number" else "check the signs and brackets around it"
        return Unreadable(f"{quoted(token.text)} is out of place in {quoted(self.text)}; {mend}")

    def _take(self, signs: str) -> str:
        token = self.tokens[-1]
        return self.tokens.pop().text if token.kind == "sign" and token.text in signs else ""

    def _expect(self, sign: str) -> None:
        if not self._take(sign):
            raise self._unexpected()

    def _sum(self) -> Tree:
        sign = self._take("+-")
        parts = [(self._product(), -1 if sign == "-" else 1)]
        while sign := self._take("+-"):
            flipped = (sign == "-") != (self._take("-") == "-")
            parts.append((self._product(), -1 if flipped else 1))
        return parts[0][0] if len(parts) == 1 and parts[0][1] == 1 else SumNode(tuple(parts))

    def _product(self) -> Tree:
        parts = [(self._power(), 1)]
        while True:
            if sign := self._take("*/"):
                negative = self._take("+-") == "-"
                above, factor = parts[-1][0], self._power()
                parts.append((SumNode(((factor, -1),)) if negative else factor, -1 if sign == "/" else 1))
                coefficient = isinstance(above, Number) and isinstance(factor, Number) and self.tokens[-1].spaced
                # A product without a sign stays in the denominator, but units and other things part company.
                while sign == "/" and not coefficient and self._continues(parts[-1][0]):
                    joint, is_unit = self.count - len(self.tokens), self.tokens[-1].kind == "unit"
                    if is_unit != is_only_units(factor) or joint in self.cuts:
                        break
                    self.joints += [] if is_unit else [joint]
                    parts.append((self._power(), -1))
            elif self._continues(parts[-1][0]):
                parts.append((self._power(), 1))
            else:
                return parts[0][0] if len(parts) == 1 else ProductNode(tuple(parts))

    def _continues(self, previous: Tree) -> bool:
        token = self.tokens[-1]
        if token.kind == "number":
            return isinstance(previous, SumNode | ProductNode) and not units_in(previous)
        return token.kind in ("name", "unit", "function") or token.text in _CLOSERS

    def _power(self) -> Tree:
        self.depth += 1
        if self.depth > MAX_FORMULA_DEPTH:
            raise Unreadable(f"{quoted(self.text)} is nested more than {MAX_FORMULA_DEPTH} deep; simplify it")
        tree = self._atom()
        if self._take("^"):
            negative = self._take("+-") == "-"
            tree = _raised(tree, SumNode(((self._power(), -1),)) if negative else self._power())
        elif tree == NameNode(EULER):
            raise self._unexpected()
        self.depth -= 1
        return tree

    def _atom(self) -> Tree:
        if opener := self._take("({[<"):
            inner = self._sum()
            self._expect(_CLOSERS[opener])
            # A bracketed number is no longer a plain one, as in `1/(2) w`.
            inner = ProductNode(((inner, 1),)) if isinstance(inner, Number) else inner
            return CallNode(opener, inner) if opener in "[<" else inner
        if self.tokens[-1].kind in ("sign", "end"):
            raise self._unexpected()
        token = self.tokens.pop()
        if token.kind == "unit":
            name, _, power = token.text.partition("^")
            return UnitPower(name, int(power or 1))
        if token.kind == "function":
            return self._singularity() if token.text == "SingularityFunction" else self._call(token.text)
        return token.number or NameNode(token.text)

    def _call(self, name: str) -> Tree:
        raised = self._take("^")
        if raised and self.tokens[-1].kind != "number" and self.tokens[-1].text not in "({":
            raise self._unexpected()
        exponent = self._atom() if raised else None
        if self.tokens[-1].text not in _CLOSERS and (name != "sqrt" or self.tokens[-1].kind not in ("number", "name")):
            raise Unreadable(f"`{name}` needs brackets in {quoted(self.text)}; write `{name}(...)`")
        argument = self._atom()
        argument = argument.argument if isinstance(argument, CallNode) and argument.name == "[" else argument
        call = PowerNode(argument, Number(Fraction(1, 2))) if name == "sqrt" else CallNode(name, argument)
        return PowerNode(call, exponent) if exponent else call

    def _singularity(self) -> Tree:
        arguments = []
        for sign in "(,,":
            self._expect(sign)
            arguments.append(self._sum())
        self._expect(")")
        return PowerNode(CallNode("<", SumNode(((arguments[0], 1), (arguments[1], -1)))), arguments[2])


def _whole_number(tree: Tree) -> int | None:
    match tree:
        case Number(value) if value.denominator == 1:
            return int(value)
        case SumNode(((inner, sign),)) | ProductNode(((inner, 1 as sign),)) if (
            number := _whole_number(inner)
        ) is not None:
            return sign * number
    return None


def _raised(base: Tree, exponent: Tree) -> Tree:
    if base == NameNode(EULER):
        return CallNode("exp", exponent)
    if isinstance(base, UnitPower) and (power := _whole_number(exponent)) and abs(base.power * power) <= MAX_POWER:
        return UnitPower(base.name, base.power * power)
    return PowerNode(base, exponent)
