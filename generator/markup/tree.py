"""The parts of a formula, once parsed."""

from dataclasses import dataclass
from typing import Literal

# TeX's classes of atom, which decide the space between neighbours.
Kind = Literal["ordinary", "operator", "binary", "relation", "open", "close", "punctuation", "inner", "space"]


class MarkupError(ValueError):
    """Maths outside the list that sheets can print. The text gives the cause and the mend."""


@dataclass(frozen=True)
class Symbol:
    """A letter, a whole number or decimal, a sign, a function's name or a space. `text` is its Unicode."""

    latex: str
    text: str
    kind: Kind = "ordinary"
    italic: bool = False


@dataclass(frozen=True)
class Words:
    """Upright text, with its spaces. It holds no character that TeX or Markdown would act on."""

    text: str


@dataclass(frozen=True)
class BraceGroup:
    body: "Formula"


@dataclass(frozen=True)
class Fraction:
    """`command` is frac, dfrac or tfrac."""

    numerator: "Formula"
    denominator: "Formula"
    command: str = "frac"


@dataclass(frozen=True)
class Radical:
    body: "Formula"
    index: "Formula" = ()


@dataclass(frozen=True)
class Scripts:
    """Primes are part of `above`."""

    base: "Node"
    below: "Formula" = ()
    above: "Formula" = ()


@dataclass(frozen=True)
class Fenced:
    """Brackets that grow with their contents. A missing one has empty text."""

    left: Symbol
    body: "Formula"
    right: Symbol


@dataclass(frozen=True)
class Sized:
    """One bracket, `size` ems tall. `command` is big, Bigl, biggr or the like."""

    command: str
    bracket: Symbol
    size: float
    kind: Kind


@dataclass(frozen=True)
class Marked:
    """`command` is a font (mathrm, mathbf, mathit), an accent (bar, overline, hat, dot) or boxed."""

    command: str
    body: "Formula"


Node = Symbol | Words | BraceGroup | Fraction | Radical | Scripts | Fenced | Sized | Marked
Formula = tuple[Node, ...]


def kind_of(node: Node) -> Kind:
    match node:
        case Symbol() | Sized():
            return node.kind
        case Scripts():
            return kind_of(node.base)
        case Fenced():
            return "inner"
    return "ordinary"


def kinds(formula: Formula) -> list[Kind]:
    """The class of each node in its place: a sign with no term on one side of it is ordinary."""
    found = [kind_of(node) for node in formula]
    atoms = [index for index, kind in enumerate(found) if kind != "space"]
    for place, index in enumerate(atoms):
        if found[index] == "binary":
            before = found[atoms[place - 1]] if place else "open"
            after = found[atoms[place + 1]] if place + 1 < len(atoms) else "close"
            no_term_before = before in ("binary", "operator", "relation", "open", "punctuation")
            if no_term_before or after in ("relation", "close", "punctuation"):
                found[index] = "ordinary"
    return found
