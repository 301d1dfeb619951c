"""The `beamsheet` command."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..model.errors import ProblemError
from .arguments import parser
from .status import BAD_INPUT, INTERRUPTED


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = parser().parse_args(arguments)
    try:
        # Each command's module is imported only when it runs.
        status: int = import_module(f".{options.command}", __name__).run(options)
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
