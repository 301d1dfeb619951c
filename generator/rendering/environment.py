"""Where templates are found, and how their faults are reported."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment

from .. import __version__
from ..bundled import TEMPLATES
from ..model.errors import Place, ProblemError, refusal
from .formats.escaping import FILTERS


class _Loader(jinja2.BaseLoader):
    def __init__(self, folders: tuple[Path, ...]) -> None:
        self.folders = folders

    def find(self, name: str) -> tuple[Path, int]:
        """The first file of that name, and when it last changed."""
        for folder in self.folders:
            path = folder.joinpath(*jinja2.loaders.split_template_path(name))
            if path.is_file():
                return path, path.stat().st_mtime_ns
        raise jinja2.TemplateNotFound(name, f"there is no template {name!r}")

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        path, _ = found = self.find(template)
        try:
            source = path.read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise refusal(Place(str(path)), "this template is not UTF-8 text; save it as UTF-8") from None
        except OSError as error:
            raise refusal(Place(str(path)), f"cannot read this template ({error.strerror}); let it be read") from None
        return source, str(path), lambda: self.find(template) == found


def environment(folder: Path | None) -> jinja2.Environment:
    """The templates, with each file in the user's folder taking the place of the built-in one of its name."""
    if folder is None:
        return _environment((TEMPLATES,))
    if not folder.is_dir():
        raise refusal(Place(str(folder)), "there is no such folder of templates; check its name, or create it")
    return _environment((folder.resolve(), TEMPLATES))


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
def _environment(folders: tuple[Path, ...]) -> jinja2.Environment:
    loader = _Loader(folders)
    # A folder of templates may come from anyone; the built-in ones need not pay for the sandbox.
    kind = SandboxedEnvironment if folders[1:] else jinja2.Environment
    templates = kind(
        loader=loader,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,
        auto_reload=bool(folders[1:]),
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
            yield Place(frame.f_code.co_filename, template.get_corresponding_lineno(line))
        elif "__jinja_exception__" in frame.f_globals:
            yield Place(frame.f_code.co_filename, line)
