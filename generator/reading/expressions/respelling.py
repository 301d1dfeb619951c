"""Habits of typing that would be misread if taken to the letter: `8.10^-6`, `1.5x4`, `cos(45)`."""

import re
from collections.abc import Callable
from math import tau

_POWER = r"(?:\^|\*\*) ?(?:[-+−]?[0-9]+|[({][-+−]?[0-9]+[)}])|[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_DOT_TEN = rf"(?<![\d.,^])([1-9][0-9]*|[0-9]+[.,][0-9]+)\.10({_POWER})"
_SIZE = r"([0-9]{1,3}(?:\.[0-9]+)?)"
_ANGLE = rf"(?<![A-Za-z])(sin|cos|tan) ?(?:\( ?{_SIZE} ?\)|{_SIZE}(?![0-9.,])( ?°| deg\b)?)"
_DOUBTS = (
    (_DOT_TEN, "write a power of ten like `8e-6`, and a power of 1.1 like `1.1^3`"),
    (
        r"[0-9] ?[eE] ?\^ ?\(?[-+−]?[0-9]+\)?(?: |$)|[0-9] [eE](?:[-+−][0-9]|[0-9]+ [A-Za-z])",
        "write a power of ten like `8e-6`",
    ),
    (r"[0-9] ?[*·] ?10[-−][0-9]", "write a power of ten like `8e-6`"),
)


def with_powers_of_ten(text: str) -> str:
    """`8.10^-6` and `2.1 10^5`, as continental books print them."""

    def power(match: re.Match[str]) -> str:
        # Among other numbers, as in `0.3*1.10^3/12`, a small power is as likely that of a size.
        is_small = re.fullmatch(r"(?:\^|\*\*) ?[234]|[²³⁴]", match[2]) and match[1].isdigit()
        is_alone = not match.start() and re.fullmatch(r" ?(?:[^\W\d].*)?", text[match.end() :])
        return match[0] if is_small and not is_alone else f"({match[1]}*10{match[2]})"

    if "10" not in text:
        return text
    return re.sub(rf"(?<=[0-9]) (?=10(?:{_POWER}))", "*", re.sub(_DOT_TEN, power, text))


def respelt(text: str, in_x: bool, is_symbol: Callable[[str], bool]) -> tuple[str, str]:
    """The text to parse; and where the reading is in doubt, how to settle it. `in_x` allows a formula in x."""
    if not re.search("[xXeE]|10|sin|cos|tan", text):
        return text, ""
    advice = next((mend for pattern, mend in _DOUBTS if re.search(pattern, text)), "")
    text = with_powers_of_ten(text)

    def times(match: re.Match[str]) -> str:
        return match[0] if is_symbol(match[1] + match[2]) else f"*{match[2]}"

    # In a load's formula `3x2` may have lost its raised power, and `2 x w` may hold the distance x.
    if in_x and re.search(r"(?<![A-Za-z])x[234](?![0-9.,])|[0-9] x (?:\(|[wqpWP](?![a-z]))", text):
        advice = "write `*` to multiply, and `x^2` for a power of x"
    elif (twin := re.search("[0-9] ?(x[0-9])$", text)) and not is_symbol(twin[1]):
        advice = f"write `*` to multiply, and `*{twin[1]}` for a symbol"
    text = re.sub(r"(?:(?<=[0-9)]) ?|(?<=[A-Za-z]) (?=. ))([xX]) ?([0-9]+|(?=\.[0-9]))", times, text)
    if not in_x:
        text = re.sub(r"(?<=\S) ([xX]) ()(?=\S)", times, text)

    def in_degrees(match: re.Match[str]) -> str:
        nonlocal advice
        size = match[2] or match[3]
        if not match[4] and float(size) > tau:
            advice = f"write `{size} deg` or `{size} rad`"
        return f"{match[1]}({size}{' deg' if match[4] or float(size) > tau else ''})"

    return (text if in_x and "x" in text else re.sub(_ANGLE, in_degrees, text)), advice
