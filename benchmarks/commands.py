"""Whole commands, each in a process of its own."""

import compileall
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import beamsheet
from beamsheet.bundled import FIRST_EXAMPLE, PROBLEMS, examples

from .timing import Row, seconds, timed

BEAMSHEET = [sys.executable, "-m", "beamsheet"]
HOMEWORK = min((PROBLEMS / "homework").glob("*.yaml"))
# A child's peak starts from its parent's size, so the parent must be a small process.
WATCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def _run(*command: str | Path) -> str:
    """In an empty folder."""
    with TemporaryDirectory() as folder:
        return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout


def _peak(*command: str | Path) -> float:
    """The memory, in MB, of the largest process."""
    return int(_run(sys.executable, "-c", WATCHER, *command).split()[-1]) / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def _time(*command: str | Path, repeats: int = 11) -> float:
    return timed(lambda: _run(*command), repeats)[0]


def import_sympy() -> float:
    return _time(sys.executable, "-c", "import sympy")


def start_up() -> Iterator[Row]:
    # As pip does on installing, and as it has done for SymPy.
    compileall.compile_dir(beamsheet.__path__[0], quiet=1)
    sympy = import_sympy()
    beside = f"`import sympy` {seconds(sympy)}"
    for what, arguments, target in (
        ("The command, to .md, .tex and .pdf", ["solve", str(examples()[FIRST_EXAMPLE])], 2.5),
        ("`beamsheet --help`", ["--help"], 0.5),
    ):
        ours = _time(*BEAMSHEET, *arguments)
        yield Row(what, seconds(ours), beside, f"{ours / sympy:.2f}×", f"{target}×", ours <= target * sympy)


def first_run() -> Iterator[Row]:
    """With a new temporary folder each time, so that no compiled template is found."""

    def once() -> str:
        with TemporaryDirectory() as empty:
            return _run("env", f"TMPDIR={empty}", *BEAMSHEET, "solve", examples()[FIRST_EXAMPLE])

    ours, sympy = timed(once, 11)[0], import_sympy()
    beside = f"`import sympy` {seconds(sympy)}"
    yield Row(
        "The command, compiling its templates too",
        seconds(ours),
        beside,
        f"{ours / sympy:.2f}×",
        "2.5×",
        ours <= 2.5 * sympy,
    )


def homework() -> Iterator[Row]:
    one = _time(*BEAMSHEET, "solve", HOMEWORK)
    whole = _time(*BEAMSHEET, "homework", HOMEWORK, "--variants", "200", "-f", "pdf", repeats=3)
    gain = 200 * one / whole
    yield Row(
        "200 homework variants, with PDFs",
        seconds(whole),
        f"200 commands {seconds(200 * one)}",
        f"1/{gain:.1f}",
        "1/15",
        gain >= 15,
    )


def memory() -> Iterator[Row]:
    for format in ("md", "pdf"):
        few, many = (
            _peak(*BEAMSHEET, "homework", HOMEWORK, "--variants", count, "-f", format) for count in ("200", "2000")
        )
        what = "Peak memory, 2,000 variants, " + ("Markdown" if format == "md" else "PDFs and the class PDF")
        target = ("1.3×", many <= 1.3 * few) if format == "md" else ("", None)
        yield Row(what, f"{many:.0f} MB", f"200 variants {few:.0f} MB", f"{many / few:.2f}×", *target)
