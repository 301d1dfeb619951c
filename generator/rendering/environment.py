"""Where templates are found, and how their faults are reported."""

import traceback
from collections.abc import Callable, Iterable, Iterator, MutableMapping
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment

from .. import __version__
from ..bundled import TEMPLATES, built_in_templates
from ..model.errors import Place, ProblemError, refusal
from .formats.escaping import FILTERS
from .lazy_macros import SEPARATOR, with_only


class _Loader(jinja2.BaseLoader):
    """The built-in templates."""

    def find(self, name: str) -> Path:
        path = _within(TEMPLATES, name)
        if not path.is_file():
            raise jinja2.TemplateNotFound(name, f"there is no template {name!r}")
        return path

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        name, _, macro = template.partition(SEPARATOR)
        path = self.find(name)
        stamp, source = _stamp(path), _read(path)
        source = with_only(source, macro) if macro else source
        return source, str(path), lambda: self.find(name) == path and _stamp(path) == stamp


class _EditedLoader(_Loader):
    """The built-in templates, with the edits in a user's folder."""

    def __init__(self, folder: Path, names: Iterable[str]) -> None:
        from .template_edits import Edits, parts_of

        self._folder, self._parts = folder, {}
        for name in names:
            # A faulty file is loaded as it stands, and so is reported only by what needs it.
            with suppress(ProblemError, jinja2.TemplateSyntaxError, RecursionError):
                self._parts[name] = parts_of(name, _read(folder / name))
        self._edits = Edits(self._parts)

    def find(self, name: str) -> Path:
        path = _within(self._folder, name)
        edited = self._edits.touch(name) if name in self._parts else path.is_file()
        return path if edited else super().find(name)

    def load(
        self, environment: jinja2.Environment, name: str, globals: MutableMapping[str, Any] | None = None
    ) -> jinja2.Template:
        if not (name in self._parts and name.endswith(".j2") and self._edits.touch(name)):
            return super().load(environment, name, globals)
        tree = self._edits.merged(name)
        tree.set_environment(environment)
        code = environment.compile(tree, name, str(self._folder / name))
        return environment.template_class.from_code(environment, code, {} if globals is None else globals)


def _within(folder: Path, name: str) -> Path:
    return folder.joinpath(*jinja2.loaders.split_template_path(name))


def _stamp(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_mtime_ns, status.st_size


def _read(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise refusal(Place(str(path)), "this template is not UTF-8 text; save it as UTF-8") from None
    except OSError as error:
        raise refusal(Place(str(path)), f"cannot read this template ({error.strerror}); let it be read") from None


_built_in_names = cache(lambda: tuple(built_in_templates()))


def environment(folder: Path | None) -> jinja2.Environment:
    """The templates, with the edits in the user's folder as they are now."""
    if folder is None:
        return _environment(None)
    if not folder.is_dir():
        raise refusal(Place(str(folder)), "there is no such folder of templates; check its name, or create it")
    files = tuple((name, _stamp(folder / name)) for name in _built_in_names() if (folder / name).is_file())
    return _environment(folder.resolve(), files)


class _BytecodeCache(jinja2.FileSystemBytecodeCache):
    """Compiled templates, kept as Python keeps .pyc files. A cache that fails only costs time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _bytecode_cache(kind: type[jinja2.Environment]) -> _BytecodeCache | None:
    try:
        return _BytecodeCache(pattern=f"beamsheet-{__version__}-jinja-{jinja2.__version__}-{kind.__name__}-%s.cache")
    except (OSError, RuntimeError):
        return None


@lru_cache(maxsize=8)
def _environment(folder: Path | None, files: tuple[tuple[str, tuple[int, int]], ...] = ()) -> jinja2.Environment:
    loader = _EditedLoader(folder, dict(files)) if folder else _Loader()
    # A folder of templates may come from anyone; the built-in ones need not pay for the sandbox.
    kind = SandboxedEnvironment if folder else jinja2.Environment
    templates = kind(
        loader=loader,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,
        cache_size=-1,
        auto_reload=bool(folder),
        bytecode_cache=_bytecode_cache(kind),
        autoescape=jinja2.select_autoescape(["html.j2"], default_for_string=False),
    )
    templates.filters.update(FILTERS)
    templates.globals["verbatim"] = lambda name: loader.get_source(templates, name)[0].rstrip()
    return templates


@contextmanager
def template_faults() -> Iterator[None]:
    """Report whatever goes wrong inside a template at its file and line."""
    try:
        yield
    except ProblemError:
        raise
    except jinja2.TemplateSyntaxError as error:
        place = Place(error.filename or "<template>", error.lineno)
        raise refusal(place, f"{_cause(error)}; mend the template's syntax here") from error
    except Exception as error:
        places = list(_template_lines(error))
        if not places:
            raise
        own = [place for place in places if not Path(place.file).is_relative_to(TEMPLATES)]
        advice = "compare this line with the built-in template"
        raise refusal((own or places)[-1], f"the template failed: {_cause(error)}; {advice}") from error


def _cause(error: Exception) -> str:
    return " ".join((getattr(error, "message", None) or str(error) or type(error).__name__).split()).rstrip(".")


def _template_lines(error: Exception) -> Iterator[Place]:
    for frame, line in traceback.walk_tb(error.__traceback__):
        # Jinja gives a render's frames the template's lines, but not those of a macro that Python calls.
        if template := frame.f_globals.get("__jinja_template__"):
            yield _place(frame.f_code.co_filename, template.get_corresponding_lineno(line))
        elif "__jinja_exception__" in frame.f_globals:
            yield _place(frame.f_code.co_filename, line)


def _place(file: str, line: int) -> Place:
    """A merged template has the user's file name, even on the lines that are built in."""
    from .template_edits import BUILT_IN_LINES

    if line < BUILT_IN_LINES:
        return Place(file, line)
    name = next((name for name in _built_in_names() if Path(file).match(name)), file)
    return Place(str(TEMPLATES / name), line - BUILT_IN_LINES)
