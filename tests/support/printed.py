"""A student's calculator: works out a printed side from its LaTeX alone."""

import math
import re

TOKEN = re.compile(r"\d+\.?\d*|\\[a-zA-Z]+|\S")
UNIT = re.compile(r"(\\text\{[^}]*\}(\^\{-?\d+\})?)+$|\{\}\^\{\\circ\}$")
FUNCTIONS = {"\\sin": math.sin, "\\cos": math.cos, "\\sqrt": math.sqrt}


class NotArithmetic(Exception):
    pass


def calculate(latex):
    """The value, the unit that it is written with, and the size of its largest term, inside brackets too."""
    unit = UNIT.search(latex)
    bare = re.sub(r"\\(left|right|bigg?[lr])(?![a-z])", "", latex[: unit.start()] if unit else latex)
    tokens = [*TOKEN.findall(bare), ""][::-1]
    value, largest = _sum(tokens)
    if tokens != [""]:
        raise NotArithmetic
    return value, unit[0] if unit else "", largest


def last_place(latex, least_figures):
    """A unit in the last figure of a lone number, or None for anything else."""
    found = re.fullmatch(r"-?(\d+)\.?(\d*)(?:\\times10\^\{(-?\d+)\})?", UNIT.sub("", latex))
    if not found or not (digits := (found[1] + found[2]).lstrip("0")):
        return None
    figures = len(digits if found[2] else digits.rstrip("0"))
    leading = len(digits) - len(found[2]) + int(found[3] or 0)
    return 10.0 ** (leading - max(figures, least_figures))


def _sum(tokens):
    """Each of these gives a value, and the size of the largest term that went into it."""
    values, largest = [], 0.0
    while not values or tokens[-1] in ("+", "-"):
        sign = -1 if tokens[-1] in ("+", "-") and tokens.pop() == "-" else 1
        value, size = _power(tokens)
        while tokens[-1] not in ("+", "-", ")", "}", "\\rvert", ""):
            operator = tokens.pop() if tokens[-1] in ("\\times", "/") else ""
            factor, its_size = _power(tokens)
            value, size = (value / factor, size / abs(factor)) if operator == "/" else (value * factor, size * its_size)
        values.append(sign * value)
        largest = max(largest, size)
    return math.fsum(values), largest


def _power(tokens):
    value, size = _atom(tokens)
    if tokens[-1] == "^":
        tokens.pop()
        value **= _atom(tokens)[0]
        return value, abs(value)
    return value, size


def _atom(tokens):
    token = tokens.pop() if tokens[-1] else ""
    if token in ("(", "{", "\\lvert"):
        value, size = _sum(tokens)
        tokens.pop()
        return abs(value) if token == "\\lvert" else value, max(size, abs(value))
    if token == "\\frac":
        (above, size), (below, _) = _atom(tokens), _atom(tokens)
        return above / below, size / abs(below)
    if token in FUNCTIONS:
        value = FUNCTIONS[token](_atom(tokens)[0])
    elif token in ("\\pi", "e"):
        value = math.e if token == "e" else math.pi
    elif token[:1].isdigit():
        value = float(token)
    else:
        raise NotArithmetic
    return value, abs(value)
