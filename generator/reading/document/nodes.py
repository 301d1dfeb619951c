"""A document as a tree of text with places, whether it came from YAML or from a Python mapping."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Number

from sympy import Expr

from ...model.errors import Place, refusal
from ..size_limits import MAX_EXACT_DIGITS, MAX_NESTING, MAX_NODES

TOO_DEEP = f"lists and mappings are nested more than {MAX_NESTING} deep; a problem needs only a few levels"
TOO_MANY = f"there are more than {MAX_NODES} keys and values, counting each use of an alias; split the file"


@dataclass(frozen=True)
class YamlScalar:
    """`after_comma` marks digits that follow a digit and a comma directly. `comment` is text that a `#` cut off.

    One that was made from shorthand may carry a `warning` or a `fault`, for validation to report.
    """

    text: str
    place: Place
    after_comma: bool = False
    comment: str = ""
    warning: str = ""
    fault: str = ""


@dataclass(frozen=True)
class YamlList:
    items: tuple["Node", ...]
    place: Place


@dataclass(frozen=True)
class YamlMapping:
    pairs: tuple[tuple[YamlScalar, "Node"], ...]
    place: Place


Node = YamlScalar | YamlList | YamlMapping


def is_blank(node: Node) -> bool:
    return isinstance(node, YamlScalar) and not node.text


def from_python(data: object, name: str) -> Node:
    place, count = Place(name), 0

    def scalar(item: object) -> YamlScalar:
        if isinstance(item, int) and abs(item) > 10**MAX_EXACT_DIGITS:
            raise refusal(place, f"a number has more than {MAX_EXACT_DIGITS} digits; use a smaller one")
        if item is not None and not isinstance(item, str | Number | Expr):
            raise refusal(place, f"a {type(item).__name__} cannot be read; use text, numbers, lists and dicts")
        text = "" if item is None else str(item).strip()
        return YamlScalar(text.lower() if isinstance(item, bool) else text, place)

    def convert(item: object, depth: int) -> Node:
        nonlocal count
        count += 1
        if depth > MAX_NESTING or count > MAX_NODES:
            raise refusal(place, TOO_DEEP if depth > MAX_NESTING else TOO_MANY)
        if isinstance(item, str):
            return scalar(item)
        if isinstance(item, Mapping):
            return YamlMapping(tuple((scalar(key), convert(part, depth + 1)) for key, part in item.items()), place)
        if isinstance(item, Sequence) and not isinstance(item, bytes):
            return YamlList(tuple(convert(part, depth + 1) for part in item), place)
        return scalar(item)

    return convert(data, 0)
