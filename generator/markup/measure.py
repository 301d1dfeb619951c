"""How much room maths takes, by TeX's rules for Latin Modern. Lengths are in ems of the surrounding text."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

from .parser import parse
from .symbols import word_pairs
from .tree import (
    BraceGroup,
    Fenced,
    Formula,
    Fraction,
    Kind,
    Marked,
    Node,
    Radical,
    Scripts,
    Sized,
    Symbol,
    Words,
    kinds,
)

DISPLAY, TEXT, SCRIPT, SCRIPT_OF_SCRIPT = range(4)

# Small letters are drawn wider for their height, so widths shrink less than heights.
_WIDTH_SCALE = (1.0, 1.0, 0.78, 0.68)
_HEIGHT_SCALE = (1.0, 1.0, 0.73, 0.55)
_AXIS = 0.25
_THIN, _MEDIUM, _THICK = 3 / 18, 4 / 18, 5 / 18
_EMPTY_BRACKET = 0.11
_LARGE_OPERATORS = {"∫": (1.0, 1.36, 0.86), "∬": (1.67, 1.36, 0.86), "∑": (1.45, 1.05, 0.55)}
_DIGITS_ALIKE = str.maketrans("123456789", "0" * 9)


class Extent(NamedTuple):
    width: float
    ascent: float
    depth: float

    @property
    def height(self) -> float:
        return self.ascent + self.depth


def width(latex: str, display: bool = True) -> float:
    """A sign at the very start is measured with its spaces, as it would be after another term."""
    return _measure(latex, display).width


def height(latex: str, display: bool = True) -> float:
    return _measure(latex, display).height


def unbroken_width(latex: str) -> float:
    """The widest stretch of inline maths with no sign after which a line may break."""
    formula = parse(latex)
    ends = [index + 1 for index, kind in enumerate(kinds(formula)) if kind in ("binary", "relation")]
    stretches = (formula[start:end] for start, end in zip([0, *ends], [*ends, None], strict=True))
    return max(extent((*stretch, BraceGroup(())), TEXT).width for stretch in stretches)


def text_width(text: str) -> float:
    return sum(UPRIGHT.get(character) or _unlisted_width(character) for character in text)


def _unlisted_width(character: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF" or character in "ЖШЩЮЫМ":
        return 1.13
    base = unicodedata.normalize("NFD", character)[0]
    return UPRIGHT.get(base) or ITALIC.get(base) or (0.64 if character.islower() else 0.85)


def _measure(latex: str, display: bool) -> Extent:
    # All digits take the same room, so formulas that differ only in their numbers are measured once.
    return _measure_pattern(latex.translate(_DIGITS_ALIKE), display)


@lru_cache(maxsize=8192)
def _measure_pattern(latex: str, display: bool) -> Extent:
    formula = parse(latex)
    if formula and isinstance(formula[0], Symbol) and formula[0].kind in ("binary", "relation"):
        formula = (BraceGroup(()), *formula)
    return extent(formula, DISPLAY if display else TEXT)


def gap(before: Kind, after: Kind, in_script: bool = False) -> float:
    """The space that TeX leaves between two atoms."""
    pair = (before, after)
    if "operator" in pair and {"operator", "ordinary"}.issuperset(pair) or pair == ("close", "operator"):
        return _THIN
    if in_script or before == "open":
        return 0.0
    if before == "punctuation":
        return _THIN
    if "relation" in pair:
        return 0.0 if before == after or after in ("close", "punctuation") else _THICK
    if "binary" in pair:
        return _MEDIUM
    return _THIN if "inner" in pair and after != "close" else 0.0


def extent(formula: Formula, style: int = DISPLAY) -> Extent:
    across = ascent = depth = 0.0
    before: Kind = "open"
    for node, kind in zip(formula, kinds(formula), strict=True):
        box = _node(node, style)
        across, ascent, depth = across + box.width, max(ascent, box.ascent), max(depth, box.depth)
        if kind != "space":
            across += gap(before, kind, style >= SCRIPT) * _WIDTH_SCALE[style]
            before = kind
    return Extent(across, ascent, depth)


def _characters(text: str, across: float, style: int) -> Extent:
    tall = any(character in "()[]⟨⟩{}|/" for character in text)
    ascent = 0.75 if tall else 0.45 if SHORT.issuperset(text) else 0.69
    depth = 0.25 if tall else 0.0 if DESCENDING.isdisjoint(text) else 0.2
    return Extent(across * _WIDTH_SCALE[style], ascent * _HEIGHT_SCALE[style], depth * _HEIGHT_SCALE[style])


def _bracket(bracket: Symbol, size: float) -> Extent:
    if not bracket.text:
        return Extent(_EMPTY_BRACKET, 0.0, 0.0)
    across = UPRIGHT[bracket.text]
    if size > 1.0:
        across = 0.34 if bracket.text == "|" else min(across + 0.15 * size, 0.9)
    return Extent(across, size / 2 + _AXIS, size / 2 - _AXIS)


def _covering(body: Extent) -> float:
    """The size of the smallest bracket that covers a box."""
    reach = 2 * max(body.ascent - _AXIS, body.depth + _AXIS)
    needed = max(0.901 * reach, reach - 0.46)
    # Beyond the size of text, brackets come from a 10-point font, and so cover less than their size.
    if needed > 1.0:
        needed *= 1.095
    return next((size for size in (1.0, 1.2, 1.8, 2.4, 3.0) if size >= needed), needed + 0.3)


def _node(node: Node, style: int) -> Extent:
    match node:
        case Symbol(text="∫" | "∬" | "∑") if style == DISPLAY:
            return Extent(*_LARGE_OPERATORS[node.text])
        case Symbol(kind="space"):
            return Extent(len(node.text), 0.0, 0.0)
        case Symbol(italic=True):
            return _characters(node.text, ITALIC[node.text], style)
        case Symbol() | Words():
            return _characters(node.text, text_width(node.text), style)
        case BraceGroup():
            return extent(node.body, style)
        case Fraction():
            return _fraction(node, {"dfrac": DISPLAY, "tfrac": TEXT}.get(node.command, style))
        case Radical():
            body = extent(node.body, style)
            index = max(0.0, extent(node.index, SCRIPT_OF_SCRIPT).width - 0.28)
            sign = 0.84 if body.height < 0.8 else 1.06
            return Extent(index + sign + body.width, body.ascent + 0.3, body.depth + 0.15)
        case Fenced():
            body = extent(node.body, style)
            left, right = (_bracket(bracket, _covering(body)) for bracket in (node.left, node.right))
            boxes = (left, body, right)
            return Extent(sum(b.width for b in boxes), max(b.ascent for b in boxes), max(b.depth for b in boxes))
        case Sized():
            return _bracket(node.bracket, node.size)
        case Marked():
            return _marked(node, style)
        case Scripts():
            return _scripts(node, style)


def _fraction(node: Fraction, style: int) -> Extent:
    inner = min(style + 1, SCRIPT_OF_SCRIPT)
    top, bottom = extent(node.numerator, inner), extent(node.denominator, inner)
    rise, drop, clearance = (0.68, 0.69, 0.14) if style == DISPLAY else (0.4, 0.35, 0.06)
    scale = _HEIGHT_SCALE[style]
    return Extent(
        max(top.width, bottom.width) + 2 * _EMPTY_BRACKET,
        top.ascent + max(rise * scale, (_AXIS + clearance) * scale + top.depth),
        bottom.depth + max(drop * scale, (clearance - _AXIS) * scale + bottom.ascent),
    )


def _marked(node: Marked, style: int) -> Extent:
    if node.command == "boxed":
        body = extent(node.body, DISPLAY)
        return Extent(body.width + 0.7, body.ascent + 0.35, body.depth + 0.35)
    body = extent(node.body, style)
    if node.command.startswith("math"):
        return body._replace(width=body.width * (BOLD if node.command == "mathbf" else 1.03))
    return body._replace(ascent=body.ascent + 0.25)


def _scripts(node: Scripts, style: int) -> Extent:
    base = _node(node.base, style)
    below, above = (extent(part, SCRIPT if style < SCRIPT else SCRIPT_OF_SCRIPT) for part in (node.below, node.above))
    if style == DISPLAY and isinstance(node.base, Symbol) and node.base.text in ("∑", "max", "min", "lim", "det"):
        over, under = (box.height + 0.3 if box.width else 0.0 for box in (above, below))
        return Extent(max(base.width, below.width, above.width), base.ascent + over, base.depth + under)
    scale = _HEIGHT_SCALE[style]
    rise = max((0.41 if style == DISPLAY else 0.36) * scale, base.ascent - 0.28, above.depth + 0.1)
    drop = max((0.25 if node.above else 0.15) * scale, base.depth + 0.04 if base.depth > 0.25 else 0.0)
    return Extent(
        base.width + max(below.width, above.width) + 0.05,
        max(base.ascent, rise + above.ascent if node.above else 0.0),
        max(base.depth, drop + below.depth if node.below else 0.0),
    )


def _widths(table: str) -> dict[str, float]:
    """Widths of characters as pdflatex sets them."""
    return {character: float(width) for width, run in word_pairs(table) for character in run}


UPRIGHT = _widths(r"""
    0.28 !',.:;]il|⋅′  0.29 [  0.31 fj  0.34 -  0.36 I  0.38 "  0.39 ()rt⟩⟨  0.40 s  0.42 ℓ  0.45 cez  0.48 ?
    0.50 $*/0123456789\`ago{}↓↑∗∘  0.52 J  0.53 kqvxy  0.56 S^bdhnpu~  0.59 ∂  0.61 Z∫  0.63 LΓ  0.66 F  0.67 ∴∈∧Ξ
    0.68 EP  0.70 Λ  0.71 B  0.73 CTw∠ΩΦΣ  0.74 R  0.75 AHNUVXY_Π  0.77 D  0.78 &+<=>@KOQ⊥∝≡∼≈≠≥≤∓±÷×−ΨΥΘ  0.79 G
    0.84 #%m∇✓Δ  0.92 M  0.97 ∑  1.00 ⇔⇒←→≫≪∞  1.03 W  1.05 ∬  1.17 …  1.34 ⋯
""") | {" ": 0.334, "\u00a0": 0.334}

ITALIC = _widths("""
    0.32 l  0.35 i  0.36 ιt  0.41 ϵ  0.43 b  0.44 c  0.45 ς  0.47 εejs  0.48 r  0.49 ξδoq  0.50 θ  0.51 ζpz
    0.52 ϱρdgvI  0.53 ay  0.54 η  0.55 τ  0.56 νk  0.57 x  0.58 υκγhu  0.59 λϑ  0.60 ϕfn  0.61 σπμ  0.62 β  0.63 χ
    0.65 αJ  0.66 ωφ  0.67 S  0.68 L  0.69 ψ  0.73 T  0.75 wA  0.76 Z  0.77 R  0.78 FP  0.79 CGOQU  0.80 E
    0.81 BVY  0.86 ϖD  0.88 m  0.91 X  0.92 HKN  1.08 M  1.09 W
""")

# How much wider bold is, at most.
BOLD = 1.17

SHORT = frozenset("acegmnopqrsuvwxyzαγεϵηικμνπρστυφχω.,=⋅ ")
DESCENDING = frozenset("fgjpqyQβγζημξρςφϕχψ,;∫∬∑")
