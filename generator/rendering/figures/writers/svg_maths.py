"""Maths as SVG text and rules.

The reader's font is unknown, so whatever can stand on one line flows as one text, centred in the room measured for it.
"""

from collections.abc import Iterator
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from .... import markup
from ....markup.measure import extent
from ....markup.tree import (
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

_SCRIPT = 0.72
_RAISE, _LOWER = 0.4, 0.2
_AXIS = 0.25
_ACCENTS = {"hat": "ˆ", "dot": "˙"}


class _Run(NamedTuple):
    """Characters in one style. Lengths are in ems of the formula: `rise` from its baseline, `space` before them."""

    text: str
    style: str = ""
    size: float = 1.0
    rise: float = 0.0
    space: float = 0.0


@lru_cache(maxsize=1024)
def svg_maths(latex: str, size: float) -> str:
    """Elements centred on x = 0 with their baseline at y = 0, for a parent that anchors text at its middle."""
    return "".join(_centred(markup.parse(latex), 0.0, 0.0, size))


def _flows(node: Node) -> bool:
    match node:
        case Fraction() | Radical():
            return False
        case Marked():
            return node.command.startswith("math") and all(map(_flows, node.body))
        case BraceGroup() | Fenced():
            return all(map(_flows, node.body))
        case Scripts():
            return all(map(_flows, (node.base, *node.below, *node.above)))
    return True


def _spaced(formula: Formula, in_script: bool = False) -> list[tuple[float, Node]]:
    classes = kinds(formula)
    start: list[Kind] = ["open"]
    befores = zip(start + classes, classes, formula, strict=False)
    return [(markup.gap(before, kind, in_script), node) for before, kind, node in befores]


def _centred(formula: Formula, middle: float, y: float, size: float) -> Iterator[str]:
    x = middle - extent(formula).width * size / 2
    for flows, group in groupby(_spaced(formula), key=lambda item: _flows(item[1])):
        items = list(group)
        for part in [items] if flows else [[item] for item in items]:
            x += part[0][0] * size
            part[0] = (0.0, part[0][1])
            room = sum(space + extent((node,)).width for space, node in part) * size
            yield from [_text(_runs(part), x + room / 2, y, size)] if flows else _stacked(part[0][1], x, room, y, size)
            x += room


def _runs(items: list[tuple[float, Node]], size: float = 1.0, rise: float = 0.0, font: str = "") -> list[_Run]:
    runs: list[_Run] = []
    for space, node in items:
        own: list[_Run] = []
        match node:
            case Symbol() | Words():
                italic = font == "mathit" or (not font and isinstance(node, Symbol) and node.italic)
                style = ' font-style="italic"' if italic else ' font-weight="bold"' if font == "mathbf" else ""
                own = [_Run(node.text, style, size, rise)]
            case Sized():
                own = [_Run(node.bracket.text, "", size, rise)]
            case Fenced():
                own = _runs([(0.0, node.left), *_spaced(node.body, size < 1), (0.0, node.right)], size, rise, font)
            case BraceGroup() | Marked():
                own = _runs(_spaced(node.body, size < 1), size, rise, getattr(node, "command", font))
            case Scripts():
                own = _runs([(0.0, node.base)], size, rise, font)
                own += _runs(_spaced(node.below, True), size * _SCRIPT, rise - _LOWER * size, font)
                above = _runs(_spaced(node.above, True), size * _SCRIPT, rise + _RAISE * size, font)
                back = min(extent(node.below).width, extent(node.above).width) * size * _SCRIPT
                own += _after(0.06 * size - back, above)
        runs += _after(space * size, own)
    return runs


def _after(space: float, runs: list[_Run]) -> list[_Run]:
    return [runs[0]._replace(space=runs[0].space + space), *runs[1:]] if runs else []


def _text(runs: list[_Run], x: float, y: float, size: float) -> str:
    spans, level = [], 0.0
    for run in filter(lambda run: run.text, runs):
        attributes = run.style
        attributes += f' font-size="{run.size * size:.2f}"' if run.size != 1 else ""
        attributes += f' dx="{run.space * size:.2f}"' if run.space else ""
        attributes += f' dy="{(level - run.rise) * size:.2f}"' if run.rise != level else ""
        level = run.rise
        text = escape(run.text)
        spans.append(f"<tspan{attributes}>{text}</tspan>" if attributes else text)
    return f'<text x="{x:.2f}" y="{y:.2f}" font-size="{size:g}" xml:space="preserve">{"".join(spans)}</text>'


def _rule(size: float, *points: tuple[float, float]) -> str:
    stops = " ".join(f"{x:.2f},{y:.2f}" for x, y in points)
    return f'<polyline points="{stops}" fill="none" stroke="#000" stroke-width="{0.05 * size:.2f}"/>'


def _reach(formula: Formula) -> tuple[float, float]:
    """Roughly how far a formula stands above its baseline and hangs below it."""
    height = extent(formula).height
    depth = 0.0 if height < 0.8 else 0.15 if height < 1.6 else height / 2 - _AXIS - 0.1
    return max(height - depth, 0.5), depth


def _stacked(node: Node, left: float, room: float, y: float, size: float) -> Iterator[str]:
    middle, right = left + room / 2, left + room
    match node:
        case Fraction():
            bar, scale = y - _AXIS * size, _SCRIPT if node.command == "tfrac" else 1.0
            rise, drop = max(_reach(node.numerator)[1] + 0.2, 0.36), max(_reach(node.denominator)[0] + 0.18, 0.9)
            yield from _centred(node.numerator, middle, bar - rise * size * scale, size * scale)
            yield _rule(size, (left + 0.1 * size, bar), (right - 0.1 * size, bar))
            yield from _centred(node.denominator, middle, bar + drop * size * scale, size * scale)
        case Radical():
            start, (ascent, depth) = right - extent(node.body).width * size, _reach(node.body)
            top, foot = y - (ascent + 0.15) * size, y + (depth + 0.1) * size
            tick = [(start - a * size, foot - b * size) for a, b in ((0.72, 0.35), (0.6, 0.42), (0.4, 0.0))]
            yield _rule(size, *tick, (start - 0.05 * size, top), (right, top))
            yield from _centred(node.index, start - 0.55 * size, foot - 0.55 * size, size / 2)
            yield from _centred(node.body, (start + right) / 2, y, size)
        case Fenced():
            stretch = max(extent(node.body).height, 1.0)
            inset = (room - extent(node.body).width * size) / 4
            for bracket, x in ((node.left, left + inset), (node.right, right - inset)):
                glyph = _text([_Run(bracket.text)], 0.0, _AXIS * size, size)
                yield f'<g transform="matrix(1.2 0 0 {stretch:.2f} {x:.2f} {y - _AXIS * size:.2f})">{glyph}</g>'
            yield from _centred(node.body, middle, y, size)
        case Scripts():
            end, (ascent, depth) = left + extent((node.base,)).width * size, _reach((node.base,))
            yield from _centred((node.base,), (left + end) / 2, y, size)
            for script, drop in ((node.below, depth + _LOWER), (node.above, -max(ascent - 0.4, _RAISE))):
                yield from _centred(
                    script, end + extent(script).width * size * _SCRIPT / 2, y + drop * size, size * _SCRIPT
                )
        case BraceGroup():
            yield from _centred(node.body, middle, y, size)
        case Marked():
            yield from _centred(node.body, middle, y, size)
            ascent, depth = _reach(node.body)
            top, foot = y - (ascent + 0.15) * size, y + (depth + 0.25) * size
            if node.command in _ACCENTS:
                yield _text([_Run(_ACCENTS[node.command])], middle + 0.08 * size, top + 0.55 * size, size)
            elif node.command == "boxed":
                yield _rule(size, (left, top), (right, top), (right, foot), (left, foot), (left, top))
            elif not node.command.startswith("math"):
                yield _rule(size, (left + 0.12 * size, top), (right, top))
