"""The problems that a command's paths name, and what to do when one of them fails."""

import json
import re
import sys
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..files import write_atomically
from ..model.errors import Fault, Place, ProblemError, refusal
from ..reading import PROBLEM_SUFFIXES, Source, read_file
from ..rendering.document import Document


@dataclass(frozen=True)
class InputProblem:
    """One problem. Its `name` is unlike every other's in the run, whatever the letter case."""

    path: Path
    name: str
    source: Source


class Batch:
    """One bad file never stops the others: its message is printed, and `failed` is set."""

    def __init__(self, paths: Sequence[Path], as_json: bool = False) -> None:
        self.failed = False
        self._as_json = as_json
        self.files: list[Path] = []
        for path in paths:
            with self.attempt(path):
                self.files += _files_in(path)
        self._inputs = {path.resolve(): path for path in reversed(self.files)}
        self.files = [path for path in dict.fromkeys(self.files) if self._inputs[path.resolve()] == path]

    def entries(self) -> Iterator[InputProblem]:
        taken: set[str] = set()
        stems = {path.stem.casefold() for path in self.files}
        for path in self.files:
            sources: list[Source] = []
            with self.attempt(path):
                sources = read_file(path)
            for number, source in enumerate(sources, 1):
                name = wanted = f"{path.stem}-{number}" if sources[1:] else path.stem
                copy = 1
                while name.casefold() in taken or (name != path.stem and name.casefold() in stems):
                    copy += 1
                    name = f"{wanted}_{copy}"
                taken.add(name.casefold())
                yield InputProblem(path, name, source)

    @contextmanager
    def attempt(self, path: Path) -> Iterator[None]:
        try:
            yield
        except ProblemError as error:
            self._report(path, error)
        except BrokenPipeError:
            raise
        except Exception as error:
            message = f"beamsheet itself failed here ({type(error).__name__}: {error}); please report it with the file"
            self._report(path, refusal(Place(str(path)), message))

    def _report(self, path: Path, error: ProblemError) -> None:
        self.failed = True
        print(error, file=sys.stderr)
        if self._as_json:
            print(json.dumps({"file": str(path), "error": str(error)}))

    def write(self, document: Document, name: str, formats: Sequence[str], options: Namespace) -> str:
        """Nothing is written until every format has been made. Returns the line that lists the files."""
        from ..rendering.formats.writers import files_in

        formats = list(dict.fromkeys(formats))
        for file, content in files_in(formats, document, options.templates, name).items():
            if (path := options.output / file).resolve() in self._inputs:
                raise refusal(Place(str(path)), "this is one of the input files; choose another folder with -o")
            write_atomically(path, content)
        return "wrote " + ", ".join(str(options.output / f"{name}.{format}") for format in formats)


def warn(warnings: Iterable[Fault]) -> None:
    for warning in warnings:
        print(f"{warning.place}: warning: {warning.message}", file=sys.stderr)


def _files_in(path: Path) -> list[Path]:
    try:
        if not path.is_dir():
            return [path]
        found = [
            file
            for file in path.rglob("*")
            if file.suffix.lower() in PROBLEM_SUFFIXES
            and file.is_file()
            and not any(part.startswith(".") for part in file.relative_to(path).parts)
        ]
    except OSError as error:
        raise refusal(Place(str(path)), f"cannot read this ({error.strerror}); check the path") from None
    if not found:
        raise refusal(Place(str(path)), f"this folder has no problem file; they end in {', '.join(PROBLEM_SUFFIXES)}")
    return sorted(found, key=_in_counting_order)


def _in_counting_order(path: Path) -> list[str]:
    """2-span comes before 10-span."""
    return [re.sub("[0-9]+", lambda digits: digits[0].zfill(12), part) for part in path.parts]
