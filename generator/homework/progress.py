"""Progress bars, on a terminal only."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

# Given a label and a total, it starts a bar and returns the function that moves it on.
Progress = Callable[[str, int], Callable[[int], None]]


@contextmanager
def progress() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield lambda label, total: lambda steps: None
        return
    import rich.console
    import rich.progress

    console = rich.console.Console(stderr=True, soft_wrap=True)
    with rich.progress.Progress(console=console, transient=True, redirect_stdout=False, refresh_per_second=4) as bars:
        yield lambda label, total: partial(bars.advance, bars.add_task(label, total=total))
