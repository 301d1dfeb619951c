"""A design in the question's own words: `allowable stress` among the data, and `minimum diameter` under `find`."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..document.nodes import Node, YamlList, YamlMapping, YamlScalar
from ..expressions.word_splitting import FUNCTIONS, as_units
from ..faults import Unreadable, listed, quoted
from ..phrases.design import Sought, limited_by, sought_in
from ..phrases.sentences import without_label
from ..schema.keys import BEAM, LOAD, SECTION
from ..schema.spellings import FIELD_LETTERS, STRENGTH_KEYS, folded, index_of
from .draft import Editable, items_of, mapping, refused, text_of
from .sections import usual_section

_STRENGTHS = index_of(STRENGTH_KEYS)
_HOLDERS = ("beam", "material", "section", "given", "design", "check")
_BLANK = r"(?i)(?:\?+|unknown|to be (?:found|determined)|tbd)(?: .*)?|"
_LETTERS = {"diameter": "d", "depth": "h", "width": "b", "outer": "D", "inner": "d_i", "thickness": "t"}
_LETTERS |= {"length": "L", "point": "P", "distributed": "w", "moment": "M", "total": "W"}
_SIZES = ("diameter", "depth", "width", "outer", "inner", "thickness")
_PROPERTIES = ("E", "I", "EI", "S")
# What is safer the smaller it is.
_BURDENS = ("length", "value", "total", "inner")


def gather_limits(problem: Editable) -> bool:
    """Moves what is allowed into `limits`, from wherever it stands. True if there was any."""
    found: list[tuple[YamlScalar, Node]] = []
    strength: dict[str, Node] = {}

    def without_limits(pairs: Sequence[tuple[YamlScalar, Node]], is_given: bool) -> list[tuple[YamlScalar, Node]]:
        kept: list[tuple[YamlScalar, Node]] = []
        for key, value in pairs:
            is_word = isinstance(value, YamlScalar) and (not is_given or " " in key.text)
            if is_word and (quantity := limited_by(key.text)):
                found.append((replace(key, text=quantity), value))
            elif is_word and (name := _STRENGTHS.get(folded(key.text))) and name not in strength:
                strength[name] = value
            elif isinstance(value, YamlMapping) and key.text.lower() in _HOLDERS:
                if (rest := without_limits(value.pairs, key.text == "given")) or not value.pairs:
                    kept.append((key, replace(value, pairs=tuple(rest))))
            else:
                kept.append((key, value))
        return kept

    problem.pairs = without_limits(problem.pairs, False)
    if "factor of safety" in strength or (strength and all(key.text != "max stress" for key, _ in found)):
        found.append(_from_strength(strength.get("yield stress"), strength.get("factor of safety"), problem))
    old, given = problem.get("limits"), problem.get("given")
    symbols = {
        problem.text("solve_for"),
        *(key.text for key, _ in (given.pairs if isinstance(given, YamlMapping) else ())),
    }
    stated = [
        (key if key.text in symbols else replace(key, text=limited_by(key.text, in_limits=True) or key.text), value)
        for item in items_of(old)
        if isinstance(item, YamlMapping)
        for key, value in item.pairs
    ]
    if (found or stated) and all(isinstance(item, YamlMapping) for item in items_of(old)):
        problem.set("limits", YamlMapping((*stated, *found), (old or found[0][0]).place))
    return bool(found)


def _from_strength(strength: Node | None, factor: Node | None, problem: Editable) -> tuple[YamlScalar, Node]:
    place = (strength or factor or problem).place
    key = YamlScalar("max stress", place)
    if text_of(strength) and text_of(factor):
        return key, YamlScalar(f"({text_of(strength)})/({text_of(factor)})", place)
    mend = "give both, or write the stress allowed in their place, like `allowable stress: 150 MPa`"
    return key, refused(place, f"a limit on stress is the `yield stress` over a `factor of safety`; {mend}")


def take_unknown(problem: Editable, beam: Editable, loads: list[Editable | Node], has_new_limits: bool) -> None:
    """Puts the symbol for what is sought in place of the words for it, and sets `solve_for`."""
    if (find := problem.get("find")) is None:
        return
    design = _Design(problem, beam, loads, has_new_limits)
    problem.set("find", _rewritten(find, design.entry))


def _rewritten(node: Node, change: Callable[[YamlScalar], YamlScalar]) -> Node:
    if isinstance(node, YamlList):
        return replace(node, items=tuple(_rewritten(item, change) for item in node.items))
    if isinstance(node, YamlMapping):
        pairs = ((key, _rewritten(value, change) if len(key.text) < 4 else value) for key, value in node.pairs)
        return replace(node, pairs=tuple(pairs))
    return change(node) if text_of(node) else node


@dataclass
class _Site:
    """A value that may be the unknown. `noun` is the size, the type of load, or the key of the beam."""

    owner: Editable
    key: str
    noun: str

    @property
    def text(self) -> str:
        node = self.owner.get(self.key)
        return " ".join(map(text_of, items_of(node)))

    @property
    def is_blank(self) -> bool:
        return isinstance(self.owner.get(self.key), YamlScalar | None) and bool(re.fullmatch(_BLANK, self.text))


class _Design:
    def __init__(self, problem: Editable, beam: Editable, loads: list[Editable | Node], has_new_limits: bool) -> None:
        self.problem, self.beam, self.loads, self.has_new_limits = problem, beam, loads, has_new_limits
        self.warning = ""
        node = beam.get("section")
        self.section = Editable(node if isinstance(node, YamlMapping) else mapping(beam.place), SECTION)

    def entry(self, node: YamlScalar) -> YamlScalar:
        label, words = without_label(node.text)
        pieces, self.warning = re.split("(,? and |, )", words), node.warning
        try:
            for index in range(0, len(pieces), 2):
                if self._is_own(pieces[index]) or "lightest" in self.section:
                    continue
                if (sought := sought_in(pieces[index])) and (name := self._answer(sought, pieces[index])):
                    if (
                        sought.is_symbol
                        and sought.noun != "w"
                        and any(sought.noun in letters for letters in FIELD_LETTERS.values())
                    ):
                        self.warning = (
                            f"{quoted(pieces[index])} is read as the value of `{name}` that reaches the limit"
                        )
                    pieces[index] = name + sought.ending
        except Unreadable as error:
            return refused(node.place, str(error))
        text = "".join(pieces)
        if text == words:
            return node
        return replace(node, text=f"({label}) {text}" if label else text, warning=self.warning)

    def _is_own(self, word: str) -> bool:
        """Whether the file has a symbol, such as `d_min` or `span`, that only looks like a question."""
        names = {self.problem.text("solve_for"), *(key.text for key, _ in self._given())}
        return len(word) > 2 and (word in names or any(word in self._symbols(site) for site in self._sites()))

    def _given(self) -> tuple[tuple[YamlScalar, Node], ...]:
        given = self.problem.get("given")
        return given.pairs if isinstance(given, YamlMapping) else ()

    def _symbols(self, site: _Site) -> set[str]:
        """Those that have no value."""
        known = {"x", "pi", *FUNCTIONS, *(key.text for key, _ in self._given())}
        words = re.findall(r"[^\W\d]\w*", re.sub(r"(?<=[0-9])[eE][-+]?[0-9]+", "", site.text))
        return set() if site.is_blank else {w for w in words if w not in known and not as_units(w.rstrip("234"))}

    def _sites(self) -> list[_Site]:
        sites = [_Site(self.section, key, key) for key in _SIZES if key in self.section]
        sites += [_Site(self.beam, key, key) for key in ("length", "E", "I", "EI", "S") if key in self.beam]
        for load in self.loads:
            if isinstance(load, Editable) and (kind := LOAD.words.find(load.text("type"))):
                sites.append(_Site(load, "total" if "total" in load else "value", kind))
        return sites

    def _sites_of(self, noun: str) -> list[_Site]:
        sites = self._sites()
        if noun == "diameter" and SECTION.words.find(self.section.text("shape")) == "tube":
            return [site for site in sites if site.noun == "outer"]
        if noun in _SIZES or noun in BEAM.keys.keys() - {"section"}:
            return [_Site(self.section if noun in _SIZES else self.beam, noun, noun)]
        if noun == "section":
            return [site for site in sites if site.owner is self.section]
        kinds = {"load": ("point", "distributed", "triangular"), "distributed": ("distributed", "triangular")}
        return [site for site in sites if site.noun in kinds.get(noun, (noun,))]

    def _answer(self, sought: Sought, text: str) -> str | None:
        """What to ask for in place of the words; None if they are no design after all."""
        has_limits, stated = bool(items_of(self.problem.get("limits"))), self.problem.text("solve_for")
        sought = self._by_key(sought)
        if sought.is_symbol:
            sites = [site for site in self._sites() if sought.noun in self._symbols(site)]
        else:
            sites = [site for site in self._sites_of(sought.noun) if site.is_blank or self._symbols(site)]
        if not sought.aim:
            # With no such word as `least`, only what the file leaves open beside a limit is sought.
            is_plain = sought.is_symbol or sought.noun in _PROPERTIES
            is_marked = any(site.text.startswith("?") for site in sites)
            if not (sites and has_limits) or (is_plain and not is_marked and (stated or not self.has_new_limits)):
                return None
        elif sought.is_symbol and not sites:
            return None
        if not has_limits:
            if sought.is_symbol and any(sought.noun in letters for letters in FIELD_LETTERS.values()):
                return None
            mend = "add `limits: {max stress: 150 MPa}` or `limits: {max deflection: span/360}`, with your value"
            raise Unreadable(f"{quoted(text)} needs a limit to reach; {mend}")
        if not sites and sought.noun == "distributed" and not self._sites_of("distributed"):
            self.loads.append(load := Editable(mapping(self.problem.place, type="distributed"), LOAD))
            sites = [_Site(load, "value", "distributed")]
        name = self._unknown(sought, sites, text)
        if stated not in ("", name):
            raise Unreadable(f"{quoted(text)} is a second unknown beside {quoted(stated)}; give one of them a value")
        if any(sought.aim == ("least" if site.key in _BURDENS else "greatest") for site in sites):
            mend = f"for the value that just reaches it, write `solve_for: {name}` and ask for `{name}`"
            raise Unreadable(f"a limit does not as a rule set {quoted(text)}; {mend}")
        self.problem.set("solve_for", name)
        if not sought.is_symbol and (others := [site for site in sites if site.text != name and site.key in _SIZES]):
            self.warning = (
                f"{quoted(text)} is answered by `{name}`; the {others[0].key} is then {quoted(others[0].text)}"
            )
        if self.section.pairs:
            self.beam.set("section", self.section.node())
            usual_section(self.beam)
        return name

    def _by_key(self, sought: Sought) -> Sought:
        """In `h: ?` with `required h`, the letter is the key of a size and not a symbol."""
        key = SECTION.key_named(sought.noun) if sought.is_symbol else None
        keys = (key, "diameter") if key == "depth" else (key,)
        blanks = [site for site in self._sites() if site.is_blank and site.owner is self.section and site.key in keys]
        return sought._replace(noun=blanks[0].key, is_symbol=False) if blanks else sought

    def _unknown(self, sought: Sought, sites: list[_Site], text: str) -> str:
        if sought.is_symbol:
            return sought.noun
        names = {name for site in sites for name in self._symbols(site)}
        blanks = [site for site in sites if site.is_blank]
        if len(names) + len(blanks) != 1:
            noun = sought.noun
            example = f"`{noun}: {_LETTERS.get(noun, noun)}`" if noun != "section" else "`width: b, depth: 2b`"
            example = f"`value: {_LETTERS.get(noun, 'P')}`" if noun in ("load", *LOAD.records) else example
            mend = f"write one symbol where its value would stand, as in {example}"
            mend = f"ask for one of {listed(sorted(names))}, and give the rest values" if names and not blanks else mend
            raise Unreadable(f"{quoted(text)} needs just one unknown; {mend}")
        if names:
            return names.pop()
        (site,) = blanks
        name = self._new_symbol("total" if site.key == "total" else site.noun)
        site.owner.set(site.key, name)
        return name

    def _new_symbol(self, noun: str) -> str:
        if noun in _PROPERTIES:
            return noun
        name = _LETTERS.get(noun, "w")
        taken = {key.text for key, _ in self._given()}.union(*map(self._symbols, self._sites()))
        return f"{name[0]}_req" if name in taken else name
