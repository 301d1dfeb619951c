"""The `beamsheet` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from ..model.errors import ProblemError
from .arguments import BAD_INPUT, INTERRUPTED, parser


def _load(command: str) -> ModuleType:
    """Import a command only when it runs. What it imports lives on, so searching that for garbage is wasted time."""
    gc.disable()
    try:
        return import_module(f".{command}", __name__)
    finally:
        gc.freeze()
        gc.enable()


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if not (sys.argv[1:] if arguments is None else arguments):
        parser().print_help(sys.stderr)
        return BAD_INPUT
    options = parser().parse_args(arguments)
    try:
        if folder := getattr(options, "templates", None):
            _load("templates").warn_of_misplaced(folder)
        status: int = _load(options.command).run(options)
        sys.stdout.flush()
    except ProblemError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INTERRUPTED
    return status
