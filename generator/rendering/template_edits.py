"""A user's templates laid over the built-in ones, macro by macro.

What is the same as in some release is not an edit, so today's built-in version takes its place.
Run as a program, this prints the fingerprints that a release adds to `released_templates.txt`.
"""

import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from jinja2 import Environment, nodes

from ..bundled import built_in_templates

RELEASED = Path(__file__).with_name("released_templates.txt")
# Added to the built-in lines of a merged template, so that a fault can be traced to the right file.
BUILT_IN_LINES = 100_000
# What a file has outside its macros counts as one more macro, of this name.
BODY = ""

# A file's top-level nodes by macro, and a macro's file and name.
Parts = dict[str, list[nodes.Node]]
MacroName = tuple[str, str]

_PARSER = Environment(trim_blocks=True, lstrip_blocks=True)


def parts_of(name: str, source: str, first_line: int = 0) -> Parts:
    """A style sheet or a script is all body."""
    if not name.endswith(".j2"):
        return {BODY: [nodes.TemplateData(source.rstrip())]}
    tree = _PARSER.parse(source)
    for node in tree.find_all(nodes.Node) if first_line else ():
        node.lineno = (node.lineno or 0) + first_line
    macros: Parts = {node.name: [node] for node in tree.body if isinstance(node, nodes.Macro)}
    return {BODY: [node for node in tree.body if not isinstance(node, nodes.Macro)]} | macros


def _fingerprint(part: list[nodes.Node]) -> str:
    """Of the syntax tree, so line ends, comments and the gaps between macros do not count."""
    return hashlib.sha256(repr([node for node in part if not _blank(node)]).encode()).hexdigest()[:10]


def _blank(node: nodes.Node) -> bool:
    return isinstance(node, nodes.Output) and all(
        isinstance(piece, nodes.TemplateData) and not piece.data.strip() for piece in node.nodes
    )


def fingerprint_lines(files: Mapping[str, Path]) -> Iterator[str]:
    for name, path in files.items():
        yield " ".join([name, *map(_fingerprint, parts_of(name, path.read_text(encoding="utf-8")).values())])


@cache
def _released() -> set[tuple[str, str]]:
    lines = (line.split() for line in RELEASED.read_text(encoding="utf-8").splitlines())
    return {(words[0], fingerprint) for words in lines for fingerprint in words[1:]}


def _built_in(name: str) -> Parts:
    return _parsed(name, built_in_templates()[name].read_text(encoding="utf-8"))


@cache
def _parsed(name: str, source: str) -> Parts:
    return parts_of(name, source, BUILT_IN_LINES)


def calls(files: Mapping[str, Parts]) -> dict[MacroName, set[MacroName]]:
    """The names that each macro uses, as macros of its own file or of the one that they are imported from."""
    used: dict[MacroName, set[MacroName]] = {}
    for file, parts in files.items():
        modules = {"words": "words.j2"}
        imported: dict[object, str] = {}
        for node in parts[BODY]:
            if isinstance(node, nodes.Import) and isinstance(node.template, nodes.Const):
                modules[node.target] = node.template.value
            elif isinstance(node, nodes.FromImport) and isinstance(node.template, nodes.Const):
                imported |= dict.fromkeys(node.names, node.template.value)
        for macro, part in parts.items():
            tree = nodes.Template(part)
            names = {(imported.get(node.name, file), node.name) for node in tree.find_all(nodes.Name)}
            for item in tree.find_all(nodes.Getattr):
                if isinstance(item.node, nodes.Name) and item.node.name in modules:
                    names.add((modules[item.node.name], item.attr))
            used[file, macro] = names - {(file, macro)}
    return used


def reached(used: Mapping[MacroName, set[MacroName]], helpers: set[MacroName]) -> set[MacroName]:
    """The macros that are not mere helpers, and all that those call."""
    found = latest = used.keys() - helpers
    while latest := {name for caller in latest for name in used.get(caller, ())} - found:
        found = found | latest
    return found


class Edits:
    """Which parts of a user's files are used. `own` has those files that bear a built-in template's name."""

    def __init__(self, own: Mapping[str, Parts]) -> None:
        self._own = own
        self.kept = {(file, macro) for file, parts in own.items() for macro in parts if self._edited(file, macro)}
        self._keep_callers()

    def _edited(self, file: str, macro: str) -> bool:
        parts = self._own[file]
        only_macros = macro == BODY and len(parts) > 1 and all(map(_blank, parts[BODY]))
        return not only_macros and (file, _fingerprint(parts[macro])) not in _released()

    def _keep_callers(self) -> None:
        """An edited helper that nothing calls any more brings back its callers from the user's copy."""
        own = calls(self._own)
        if not any(used & self.kept for caller, used in own.items() if caller not in self.kept):
            return
        built_in = calls({name: _built_in(name) for name in built_in_templates()})
        helpers = {name for used in (*own.values(), *built_in.values()) for name in used}
        while True:
            unused = self.kept - reached(own | built_in | {name: own[name] for name in self.kept}, helpers)
            callers = {caller for caller, used in own.items() if used & unused} - self.kept
            if not callers:
                return
            self.kept |= callers

    def touch(self, file: str) -> bool:
        return any((file, macro) in self.kept for macro in self._own[file])

    def merged(self, file: str) -> nodes.Template:
        own, built_in = self._own[file], _built_in(file)
        kept = {macro: part for macro, part in own.items() if (file, macro) in self.kept}
        macros = own | built_in | {macro: list(map(_lenient, part)) for macro, part in kept.items() if macro != BODY}
        body, other = (own[BODY], built_in[BODY]) if BODY in kept else (built_in[BODY], own[BODY])
        # The macros of the other file still need its imports and variables.
        imports = [node for node in other if isinstance(node, nodes.Import | nodes.FromImport)]
        defined = [part[0] for macro, part in macros.items() if macro != BODY]
        used = _names(defined) - _names(body, "store")
        variables = [node for node in other if isinstance(node, nodes.Assign) and _names([node], "store") & used]
        return nodes.Template([*imports, *defined, *variables, *body])


def _names(part: list[nodes.Node], use: str = "load") -> set[str]:
    return {node.name for node in nodes.Template(part).find_all(nodes.Name) if node.ctx == use}


def _lenient(macro: nodes.Node) -> nodes.Node:
    """A macro that ignores arguments that it does not name, as Jinja lets one that mentions `varargs` and `kwargs`."""
    assert isinstance(macro, nodes.Macro)
    mention = _PARSER.parse("{% if false %}{{ varargs }}{{ kwargs }}{% endif %}").body[0].set_lineno(macro.lineno, True)
    return nodes.Macro(macro.name, macro.args, macro.defaults, [mention, *macro.body], lineno=macro.lineno)


def main() -> None:
    print(*fingerprint_lines(built_in_templates()), sep="\n")


if __name__ == "__main__":
    main()
