"""A whole problem with our names for its keys, and its parts in their usual forms."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar, is_blank
from ..expressions.unit_table import SPELLINGS, UNITS
from ..expressions.word_splitting import as_units
from ..phrases.quantities import CURVES, usual_words
from ..schema.keys import HINGE, PROBLEM
from ..schema.spellings import folded
from .beam import relative_stiffness, usual_beam, usual_segments
from .design import gather_limits, take_unknown
from .draft import Editable, items_of, mapping, text_of
from .loads import usual_loads
from .sections import is_alone, usual_section_alone, with_named_section
from .supports import doubt_wall, usual_supports

_DEFINITION = r"([^\W\d_]\w{0,7}) ?= ?([^=]+)"


def in_usual_form(node: Node) -> Node:
    if not isinstance(node, YamlMapping):
        return node
    problem = Editable(node, PROBLEM)
    _points(problem)
    _units(problem)
    _diagrams(problem)
    has_new_limits = gather_limits(problem)
    given = _given(problem)
    symbols = {problem.text("solve_for"), *(key.text for key, _ in given)}
    given = with_named_section(problem, given)
    if is_alone(node):
        return usual_section_alone(problem)
    beam = usual_beam(problem, symbols)
    parts = beam or Editable(mapping(problem.place), PROBLEM)
    is_implied = not isinstance(problem.get("supports"), YamlList | YamlMapping)
    supports, hinges = usual_supports(problem, parts)
    loads, segments = list(usual_loads(problem.get("loads"), parts)), usual_segments(parts)
    if is_implied:
        doubt_wall(supports, loads)
    if "units" not in problem:
        relative_stiffness(parts, segments)
    count = len(given)
    for draft in (parts, *supports, *hinges, *loads, *segments):
        if isinstance(draft, Editable):
            _take_definitions(draft, given)
    if len(given) > count and not isinstance(problem.get("given"), YamlList) and not problem.text("given"):
        problem.set("given", YamlMapping(tuple(given), given[0][0].place))
    if beam:
        take_unknown(problem, beam, loads, has_new_limits)
    _set_list(parts, "segments", segments)
    for key, items in (("supports", supports), ("hinges", hinges), ("loads", loads)):
        _set_list(problem, key, items)
    if beam:
        problem.set("beam", beam.node())
    return problem.node()


def _set_list(owner: Editable, key: str, items: Iterable[Editable | Node]) -> None:
    nodes, old = tuple(item.node() if isinstance(item, Editable) else item for item in items), owner.get(key)
    if nodes or (old and not is_blank(old)):
        owner.set(key, YamlList(nodes, (old or nodes[0]).place))


def _given(problem: Editable) -> list[tuple[YamlScalar, Node]]:
    """The entries of `given`, which may be a list of mappings or of texts like `L = 4 m`."""
    pairs: list[tuple[YamlScalar, Node]] = []
    node = problem.get("given")
    for item in items_of(node):
        if isinstance(item, YamlMapping):
            pairs += item.pairs
        elif isinstance(item, YamlScalar) and (found := re.fullmatch(_DEFINITION, item.text)):
            pairs.append((replace(item, text=found[1]), replace(item, text=found[2])))
        else:
            return []
    if node and pairs:
        problem.set("given", YamlMapping(tuple(pairs), node.place))
    return pairs


def _take_definitions(draft: Editable, given: list[tuple[YamlScalar, Node]]) -> None:
    """`value: P = 10 kN` is the symbol P, with its value under `given`."""
    for key, value in draft.pairs:
        found = re.fullmatch(_DEFINITION, text_of(value)) if "=" in text_of(value) and key.text != "name" else None
        if not found or found[1] == "x":
            continue
        name, size = found.groups()
        if name == key.text or name in SPELLINGS or re.search(r"(?<![A-Za-z_])x(?! ?[0-9])", size):
            draft.set(key.text, size)
            continue
        draft.set(key.text, name)
        if not any(other.text == name and text_of(old) == size for other, old in given):
            given.append((YamlScalar(name, value.place), YamlScalar(size, value.place)))


def _points(problem: Editable) -> None:
    """A list of entries like `{name: A, at: 0}`."""
    node = problem.get("points")
    items = [Editable(item, HINGE) for item in items_of(node) if isinstance(item, YamlMapping)]
    pairs = [
        (name, at) for item in items if isinstance(name := item.get("name"), YamlScalar) and (at := item.get("at"))
    ]
    if isinstance(node, YamlList) and len(pairs) == len(node.items) and all(len(item.pairs) == 2 for item in items):
        problem.set("points", YamlMapping(tuple(pairs), node.place))


def _diagrams(problem: Editable) -> None:
    """`draw: [SFD, BMD]` and `diagrams: [shear, moment]` join `find`."""
    for key in ("diagrams", "draw", "plot", "sketch"):
        items = items_of(problem.get(key))
        asked = [
            replace(item, text=f"{item.text} diagram") if usual_words(item.text) in CURVES else item
            for item in items
            if isinstance(item, YamlScalar) and item.text.lower() not in ("true", "yes", "false", "no", "none")
        ]
        if asked and len(asked) == len(items):
            problem.pop(key)
            problem.set("find", YamlList((*items_of(problem.get("find")), *asked), asked[0].place))


def _units(problem: Editable) -> None:
    """`units: kN, m`. The name of a system says nothing that the values' own units do not."""
    node = problem.get("units")
    words = re.findall(r"[^\W\d]{1,20}", " ".join(map(text_of, items_of(node)[:3])))
    if words and folded(words[0]) in ("si", "metric", "us", "imperial", "uscs", "english"):
        problem.pop("units")
        return
    names = [token.text for word in words if word != "and" for token in as_units(word) or ()]
    stated = {"force" if UNITS[name].force else "length": name for name in names}
    if node and len(stated) == len(names) == 2:
        problem.set("units", mapping(node.place, **stated))
