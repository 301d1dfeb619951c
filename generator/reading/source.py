"""The entry points: a file, a text or a mapping becomes Sources, each of which can give a Problem."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..model.errors import Place, refusal
from ..model.problem import Problem
from .document.decoding import decode
from .document.nodes import Node, from_python
from .document.yaml_writer import as_yaml
from .faults import Faults, Unreadable, quoted
from .problem.builder import build, mark_of
from .schema.key_types import Entry, RawValue
from .schema.keys import GIVEN, METHOD, PROBLEM, SECTION_ALONE, STYLE
from .schema.validation import validate
from .shorthand.problem import in_usual_form
from .shorthand.sections import is_alone
from .size_limits import MAX_FILE_BYTES
from .values.ranges import values_of_range
from .values.symbol_detection import symbol_named

PROBLEM_SUFFIXES = (".yaml", ".yml", ".json")
# Among the ranges, the key of the catalogue sections to choose from. No symbol is spelt so.
SECTION_RANGE = "the section"
_TOO_LONG = f"the file is larger than {MAX_FILE_BYTES // 1000} kB; split it, or check that it is a problem file"


@dataclass(frozen=True)
class Source:
    """One problem as it was typed. Nothing in it is checked until it is used."""

    node: Node

    @property
    def place(self) -> Place:
        return self.node.place

    @cached_property
    def _validated(self) -> tuple[Entry, dict[str, Sequence[str]], Faults]:
        faults = Faults()
        entry = validate(in_usual_form(self.node), SECTION_ALONE if is_alone(self.node) else PROBLEM, faults)
        if entry is None:
            faults.refuse_if_any()
        names, ranges = [], {}
        for text in entry.part("given"):
            with suppress(Unreadable):
                names.append(symbol_named(text))
        for name, item in entry.part("given").items():
            if isinstance(item, Entry):
                ranges[name] = values_of_range(item, names, mark_of(entry), "units" in entry, faults) or ()
        if choices := entry.get("beam", entry).part("section").get("choose"):
            ranges[SECTION_RANGE] = tuple(dict.fromkeys(raw.text for raw in choices))
        return entry, ranges, faults

    def ranges(self) -> Mapping[str, Sequence[str]]:
        """The possible values of each given that has a range. Raises ProblemError for faults that no draw mends."""
        _, ranges, faults = self._validated
        if faults.errors:
            self.problem()
        return dict(ranges)

    def problem(self, draw: Mapping[str, str] | None = None) -> Problem:
        """`draw` picks values from `ranges`; the first of each is the default."""
        return build(self._drawn(draw or {}), deepcopy(self._validated[2]))

    def as_yaml(self, draw: Mapping[str, str] | None = None, style: Mapping[str, str] | None = None) -> str:
        """A problem file with the drawn values, and with those `style` keys that this one lacks."""
        entry, faults = self._drawn(draw or {}), deepcopy(self._validated[2])
        if style and (added := validate(from_python(style, self.place.file), STYLE, faults)):
            entry = entry.changed({"style": added.changed(entry.part("style"))})
        faults.refuse_if_any()
        return as_yaml(entry)

    def _drawn(self, draw: Mapping[str, str]) -> Entry:
        entry, ranges, _ = self._validated
        if unknown := draw.keys() - ranges.keys():
            raise refusal(self.place, f"{quoted(min(unknown))} has no range under `given`; draw only those that have")
        if SECTION_RANGE in ranges:
            entry = _with_section(entry, draw.get(SECTION_RANGE, ranges[SECTION_RANGE][0]))
            ranges = {name: choices for name, choices in ranges.items() if name != SECTION_RANGE}
        if not ranges:
            return entry
        given = entry["given"].changed({})
        for name, choices in ranges.items():
            if choices:
                given[name] = RawValue(draw.get(name, choices[0]), given[name].place, GIVEN)
            else:
                del given[name]
        drawn = entry.changed({"given": given})
        # The numbers that showed the decimal mark may have gone with the ranges.
        if (mark := mark_of(entry)) and mark_of(drawn) != mark:
            drawn["decimal_mark"] = RawValue("point" if mark == "." else "comma", entry.place)
        return drawn


def _with_section(entry: Entry, name: str) -> Entry:
    owner = entry.get("beam", entry)
    section = owner["section"].changed({"name": RawValue(name, owner["section"].place)})
    del section["choose"]
    drawn: Entry = owner.changed({"section": section})
    return entry.changed({"beam": drawn}) if "beam" in entry else drawn


def read_file(path: str | os.PathLike[str]) -> list[Source]:
    name = os.fspath(path)
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        near = [name + suffix for suffix in PROBLEM_SUFFIXES if os.path.lexists(name + suffix)]
        mend = f"did you mean {near[0]}?" if near else "check its name and folder"
        raise refusal(Place(name), f"there is no such file; {mend}") from None
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else "its name is not allowed"
        raise refusal(Place(name), f"the file cannot be read ({cause}); check its name and permissions") from None
    if len(data) > MAX_FILE_BYTES:
        raise refusal(Place(name), _TOO_LONG)
    return read_text(decode(data, name), name)


def read_text(text: str, name: str = "<text>") -> list[Source]:
    from .document.yaml_parser import documents

    if len(text) > MAX_FILE_BYTES:
        raise refusal(Place(name), _TOO_LONG)
    if not (nodes := documents(text, name)):
        raise refusal(Place(name), "the file is empty; it needs `beam`, `supports` and `loads` (try `beamsheet new`)")
    return [Source(node) for node in nodes]


def read_mapping(mapping: Mapping[str, object], name: str = "<dict>") -> Source:
    return Source(from_python(mapping, name))


def method_named(text: str, place: Place) -> str:
    try:
        return METHOD.meant(text)
    except Unreadable as error:
        raise refusal(place, str(error)) from None
