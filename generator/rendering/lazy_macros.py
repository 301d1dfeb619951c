"""Built-in templates, compiled one macro at a time. A sheet uses few of a file's macros, and compiling is slow."""

import re
from collections.abc import Mapping
from functools import lru_cache, partial
from typing import Any

import jinja2

SEPARATOR = "#"
_MACRO = re.compile(r"(?s)\{%-? macro (\w+)\(.*?\{%-? endmacro -?%\}")


@lru_cache(maxsize=64)
def _spans(source: str) -> dict[str, tuple[int, int]]:
    return {found[1]: found.span() for found in _MACRO.finditer(source)}


def with_only(source: str, macro: str) -> str:
    """The other macros become a comment of as many lines, so that a fault is still reported at its own."""
    kept, position = [], 0
    for name, (start, end) in _spans(source).items():
        if name != macro:
            kept += [source[position:start], "{#", "\n" * source.count("\n", start, end), "#}"]
            position = end
    return "".join([*kept, source[position:]]).replace("#}\n\n{#", "\n\n")


class LazyMacros:
    """Stands for a template's module. Each macro finds the others of its file in its context."""

    def __init__(self, templates: jinja2.Environment, name: str, context: Mapping[str, Any]) -> None:
        self.__name__, self._templates = name, templates
        self._macros = _macros_in(templates, name)
        self._context = {**context, **{macro: partial(self._call, macro) for macro in self._macros}}

    def __getattr__(self, macro: str) -> Any:
        if macro not in self._macros:
            raise AttributeError(macro)
        template = self._templates.get_template(f"{self.__name__}{SEPARATOR}{macro}")
        setattr(self, macro, found := getattr(template.make_module(self._context), macro))
        return found

    def _call(self, macro: str, /, *arguments: Any, **named: Any) -> Any:
        return getattr(self, macro)(*arguments, **named)


@lru_cache(maxsize=64)
def _macros_in(templates: jinja2.Environment, name: str) -> frozenset[str]:
    assert templates.loader is not None
    return frozenset(_spans(templates.loader.get_source(templates, name)[0]))
