"""YAML text to nodes. Only the parser's events are used, so no scalar is ever converted and no tag is obeyed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from ...model.errors import Place, ProblemError, refusal
from ..faults import quoted
from ..size_limits import MAX_NESTING, MAX_NODES, MAX_PROBLEMS
from .nodes import TOO_DEEP, TOO_MANY, Node, YamlList, YamlMapping, YamlScalar, is_blank

_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000\u2028\u2029\x85]")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060-\u2064\ufeff]|\x1a\\s*\\Z")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_CURLY = "[“„]([^“”„\"\n]*)[”“]|[‘‚]([^‘‚'\n]*)’"
_CURLY_SCALAR = re.compile(rf"(?:^|(?<=[ \[{{]))(?:{_CURLY})(?= *(?:$|[,:\]}}#]))", re.MULTILINE)
_FENCED = re.compile(r"\A(\s*)```\w*(\n.*\n)```\s*\Z", re.DOTALL)
# In `title: Q1: Cantilever` the second colon can only be part of the text.
_PROSE_WITH_COLON = re.compile(r"(?im)^((?:title|statement|question|source): +)(\w[^\n]*?: [^\n]*)$")
# In `{depth: ?}` YAML takes the question mark for the start of a key.
_UNKNOWN = re.compile(r"(?<=\w: )(\?[^,{}\[\]'\"#\n]{0,20})(?=[,}]|$)", re.MULTILINE)
_DOUBLED = ("'", "''")
_BULLET = re.compile("^( *)[–—−•](?= )", re.MULTILINE)
# Between double quotes YAML takes the start of \frac or \times for an escape.
_SWALLOWED = re.compile("[\a\b\v\f\x1b](?=[a-z])|\t(?=ext|imes|frac|heta)|\r(?=ight|angle|ho)")
_ESCAPES = dict(zip("\a\b\v\f\x1b\t\r", "abvfetr", strict=True))
_NULLS = ("~", "null", "Null", "NULL")
_QUOTE_IT = "if the text is meant as it stands, put it between single quotes"
_MENDS = (
    ("mapping values are not allowed", "check the indentation; text with a colon in it must be between quotes"),
    ("unknown escape", "put text with backslashes between single quotes, not double ones"),
    ("escape sequence", "put text with backslashes between single quotes, not double ones"),
    ("quoted scalar", "close the quotes"),
    ("flow mapping", "close the `{`, put commas between its entries, and quote any value that holds brackets"),
    ("flow sequence", "close the `[`, put commas between its entries, and quote any value that holds brackets"),
    ("simple key", "write `key: value`, with a space after the colon"),
    ("block", f"line up the entries of one list or mapping; {_QUOTE_IT}"),
)


def documents(text: str, name: str) -> list[Node]:
    """One node for each document that is not empty."""
    text = _INVISIBLE.sub("", _SPACES.sub(" ", re.sub("\r{1,2}\n|\r", "\n", text)))
    text = _FENCED.sub(r"\1\2", text) if text.lstrip().startswith("```") else text
    if control := _CONTROL.search(text):
        before = text[: control.start()].split("\n")
        message = f"there is a control character (U+{ord(control[0]):04X}) here; delete it, and save as UTF-8"
        raise refusal(Place(name, len(before), len(before[-1]) + 1), message)
    try:
        return _Composer(text, name).documents()
    except MarkedYAMLError:
        # A word processor curls quotes and turns dashes into bullets.
        text = _BULLET.sub(r"\1-", _CURLY_SCALAR.sub(_straightened, text))
        text = _UNKNOWN.sub(r"'\1'", text)
        composer = _Composer(_PROSE_WITH_COLON.sub(lambda line: f"{line[1]}'{line[2].replace(*_DOUBLED)}'", text), name)
    try:
        return composer.documents()
    except MarkedYAMLError as error:
        raise composer.explained(error) from None


def _straightened(match: re.Match[str]) -> str:
    return "'" + match[0][1:-1].replace(*_DOUBLED) + "'"


class _Composer:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        lines = text.split("\n")
        self.tabs = [line[: len(line) - len(line.lstrip())].count("\t") if line.strip() else 0 for line in lines]
        self.lines = [line.replace("\t", "  ", n).replace("\t", " ") for line, n in zip(lines, self.tabs, strict=True)]
        self.events: Iterator[Any] = YAML(typ="base", pure=True).parse("\n".join(self.lines))
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.count = self.deepest = 0

    def documents(self) -> list[Node]:
        found: list[Node] = []
        while not isinstance(event := self._next(), events.StreamEndEvent):
            if isinstance(event, events.DocumentStartEvent) and not is_blank(node := self._node(self._next(), 0)):
                found.append(node)
                if len(found) > MAX_PROBLEMS:
                    raise refusal(node.place, f"a file may hold at most {MAX_PROBLEMS} problems; split it")
        return found

    def _next(self) -> Any:
        try:
            return next(self.events)
        except (YAMLError, ValueError, OverflowError, AssertionError) as error:
            if isinstance(error, MarkedYAMLError):
                raise
            message = "this is not valid YAML; check its `%` directives and its backslash escapes"
            raise refusal(Place(self.name), message) from None

    def explained(self, error: Any) -> ProblemError:
        said = f"{error.context or ''} {error.problem or ''}"
        opened = error.context_mark and any(word in said for word in ("flow", "quoted scalar", "simple key"))
        place = self._place(error.context_mark if opened else error.problem_mark or error.context_mark)
        mend = next((mend for words, mend in _MENDS if words in said), _QUOTE_IT)
        if any(self.tabs):
            mend = f"the file is indented with tabs, so replace them with spaces; {mend}"
        cause = quoted(error.problem or error.context)[1:-1]
        return refusal(place, f"this is not valid YAML ({cause}); {mend}")

    def _place(self, mark: Any) -> Place:
        tabs = self.tabs[mark.line] if mark.line < len(self.tabs) else 0
        return Place(self.name, mark.line + 1, max(mark.column - tabs, 0) + 1)

    def _grow(self, count: int, depth: int, place: Place) -> None:
        self.count += count
        self.deepest = max(self.deepest, depth)
        if depth > MAX_NESTING or self.count > MAX_NODES:
            raise refusal(place, TOO_DEEP if depth > MAX_NESTING else TOO_MANY)

    def _node(self, event: Any, depth: int) -> Node:
        place = self._place(event.start_mark)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise refusal(place, f"{quoted('*' + event.anchor)} names no finished `&` anchor; {_QUOTE_IT}")
            node, count, height = self.anchors[event.anchor]
            self._grow(count, depth + height, place)
            return node
        if event.ctag is not None and not re.fullmatch(r".*2002:(str|int|float|bool|map|seq)", str(event.tag)):
            raise refusal(place, f"YAML tags, which begin with `!`, are not read; {_QUOTE_IT}")
        before, deepest, self.deepest = self.count, self.deepest, depth
        self._grow(1, depth, place)
        if isinstance(event, events.ScalarEvent):
            node = self._scalar(event, place)
        else:
            parts = []
            while not isinstance(inner := self._next(), events.CollectionEndEvent):
                parts.append(self._node(inner, depth + 1))
            is_list = isinstance(event, events.SequenceStartEvent)
            node = YamlList(tuple(parts), place) if is_list else _paired(parts, place, bool(event.flow_style))
        if event.anchor:
            self.anchors[event.anchor] = (node, self.count - before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest)
        return node

    def _scalar(self, event: Any, place: Place) -> YamlScalar:
        text, start, end = event.value, event.start_mark, event.end_mark
        if event.style == '"':
            text = _SWALLOWED.sub(lambda match: "\\" + _ESCAPES[match[0]], text)
            text = _SPACES.sub(" ", text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
        if event.style or not text:
            return YamlScalar(text.strip(), place)
        if text in _NULLS:
            return YamlScalar("", place)
        after_comma = start.column > 1 and re.match(
            r"\d,\d", self.lines[start.line][start.column - 2 : start.column + 1]
        )
        comment = re.match(r" #[^\s#].*", self.lines[end.line][end.column : end.column + 60])
        text = text[1:-1].strip() if re.fullmatch(_CURLY, text) else text
        return YamlScalar(text, place, bool(after_comma), comment[0].strip() if comment else "")


def _paired(parts: list[Node], place: Place, braced: bool) -> YamlMapping:
    pairs: list[tuple[YamlScalar, Node]] = []
    merged: dict[str, tuple[YamlScalar, Node]] = {}
    for key, value in zip(parts[::2], parts[1::2], strict=True):
        if not isinstance(key, YamlScalar):
            raise refusal(key.place, f"a key must be plain text, not a list or a mapping; {_QUOTE_IT}")
        others = value.items if isinstance(value, YamlList) else (value,)
        name, colon, rest = key.text.partition(":")
        if braced and is_blank(value) and colon:
            pairs.append((YamlScalar(name.strip(), key.place), YamlScalar(rest.strip(), key.place)))
        elif braced and is_blank(value) and key.after_comma and pairs and isinstance(last := pairs[-1][1], YamlScalar):
            # In `{value: 7,5 kN}` the comma is part of the number, since `5 kN` alone would be a key with no value.
            pairs[-1] = (pairs[-1][0], replace(last, text=f"{last.text},{key.text}"))
        elif key.text == "<<" and all(isinstance(other, YamlMapping) for other in others):
            for pair in (pair for other in others if isinstance(other, YamlMapping) for pair in other.pairs):
                merged.setdefault(pair[0].text, pair)
        elif braced and is_blank(value) and pairs and key.text[:1].isdigit():
            cause = f"inside `{{...}}` a comma ends the value, which splits off {quoted(key.text)}"
            mend = "take the space out of the number, or put the value between quotes"
            pairs[-1] = (pairs[-1][0], YamlScalar("?", key.place, fault=f"{cause}; {mend}"))
        else:
            pairs.append((key, value))
    own = {key.text for key, _ in pairs}
    return YamlMapping((*(pair for text, pair in merged.items() if text not in own), *pairs), place)
