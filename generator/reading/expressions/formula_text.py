"""A syntax tree as text with every product and bracket written out, to show how a value was read."""

from ..faults import quoted
from .numerals import Number, number_text
from .syntax_tree import CallNode, Formula, NameNode, PowerNode, ProductNode, SumNode, Tree, UnitPower, walk

_CLOSERS = {"<": ">", "[": "]"}


def with_reading(text: str, formula: Formula) -> str:
    """The value in quotes, and after it how it was read, unless that adds nothing."""
    parts = [node for node in walk(formula.tree) if isinstance(node, Number | NameNode | CallNode)]
    reading = formula_text(formula.tree)
    if len(parts) < 2 or formula.origin or reading.replace(" ", "") == text.replace(" ", ""):
        return quoted(text)
    return f"{quoted(text)}, read as {quoted(reading)},"


def formula_text(tree: Tree) -> str:
    match tree:
        case Number(value):
            return number_text(value)
        case NameNode(name):
            return {"#right": "length", "#own span": "span", "#span length": "span"}.get(name, name.lstrip("#@"))
        case UnitPower(name, power):
            return name if power == 1 else f"{name}^{power}"
        case SumNode(parts):
            text = " ".join(f"{'+' if sign > 0 else '-'} {_inside(part, (SumNode,))}" for part, sign in parts)
            return text[2:] if text[0] == "+" else f"-{text[2:]}"
        case ProductNode(parts):
            units = [part for part in parts if isinstance(part[0], UnitPower)]
            others = [part for part in parts if not isinstance(part[0], UnitPower)]
            return " ".join(filter(None, (_quotient(others, "*"), _quotient(units, " "))))
        case PowerNode(base, exponent):
            compound = (SumNode, ProductNode, PowerNode)
            return f"{_inside(base, compound)}^{_inside(exponent, compound)}"
    inner = formula_text(tree.argument)
    return tree.name + inner + _CLOSERS[tree.name] if tree.name in _CLOSERS else f"{tree.name}({inner})"


def _inside(tree: Tree, bracketed: tuple[type, ...]) -> str:
    if isinstance(tree, ProductNode) and len(tree.parts) == 1:
        return _inside(tree.parts[0][0], bracketed)
    text = formula_text(tree)
    return f"({text})" if isinstance(tree, bracketed) or (isinstance(tree, Number) and "/" in text) else text


def _quotient(parts: list[tuple[Tree, int]], times: str) -> str:
    above, below = ([_inside(part, (SumNode, ProductNode)) for part, power in parts if power == n] for n in (1, -1))
    if not below:
        return times.join(above)
    return f"{times.join(above) or 1}/{below[0] if len(below) == 1 else f'({times.join(below)})'}"
