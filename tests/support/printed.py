"""A student's calculator: works out a printed side from its LaTeX alone."""

import math
import re

TOKEN = re.compile(r"\d+\.?\d*|\\[a-zA-Z]+|\S")
UNIT = re.compile(r"(\\text\{[^}]*\}(\^\{-?\d+\})?)+$|\{\}\^\{\\circ\}$")
FUNCTIONS = {"\\sin": math.sin, "\\cos": math.cos, "\\sqrt": math.sqrt}


class NotArithmetic(Exception):
    pass


def calculate(latex):
    """The value, the unit that it is written with, and the size of its largest term."""
    unit = UNIT.search(latex)
    bare = re.sub(r"\\(left|right|bigg?[lr])(?![a-z])", "", latex[: unit.start()] if unit else latex)
    tokens = [*TOKEN.findall(bare), ""][::-1]
    terms = _terms(tokens)
    if tokens != [""]:
        raise NotArithmetic
    return math.fsum(terms), unit[0] if unit else "", max(map(abs, terms))


def last_place(latex, least_figures):
    """A unit in the last figure of a lone number, or None for anything else."""
    found = re.fullmatch(r"-?(\d+)\.?(\d*)(?:\\times10\^\{(-?\d+)\})?", UNIT.sub("", latex))
    if not found or not (digits := (found[1] + found[2]).lstrip("0")):
        return None
    figures = len(digits if found[2] else digits.rstrip("0"))
    leading = len(digits) - len(found[2]) + int(found[3] or 0)
    return 10.0 ** (leading - max(figures, least_figures))


def _terms(tokens):
    terms = []
    while not terms or tokens[-1] in ("+", "-"):
        sign = -1 if tokens[-1] in ("+", "-") and tokens.pop() == "-" else 1
        value = _power(tokens)
        while tokens[-1] not in ("+", "-", ")", "}", "\\rvert", ""):
            operator = tokens.pop() if tokens[-1] in ("\\times", "/") else ""
            value = value / _power(tokens) if operator == "/" else value * _power(tokens)
        terms.append(sign * value)
    return terms


def _power(tokens):
    value = _atom(tokens)
    if tokens[-1] == "^":
        tokens.pop()
        return value ** _atom(tokens)
    return value


def _atom(tokens):
    token = tokens.pop() if tokens[-1] else ""
    if token in ("(", "{", "\\lvert"):
        value = math.fsum(_terms(tokens))
        tokens.pop()
        return abs(value) if token == "\\lvert" else value
    if token == "\\frac":
        return _atom(tokens) / _atom(tokens)
    if token in FUNCTIONS:
        return FUNCTIONS[token](_atom(tokens))
    if token in ("\\pi", "e"):
        return math.e if token == "e" else math.pi
    if not token[:1].isdigit():
        raise NotArithmetic
    return float(token)
