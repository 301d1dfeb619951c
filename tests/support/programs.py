"""Outside programs that tests run."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest


def need(program):
    """The path of a program. Without it the test is skipped, or fails under CI=true."""
    path = shutil.which(program)
    if path is None:
        stop = pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip
        stop(f"{program} is not installed")
    return path


@dataclass(frozen=True)
class LatexRun:
    """`complaints` are the log's lines on overfull boxes, missing characters and undefined or repeated labels."""

    pdf: Path
    log: str
    complaints: list[str]


_COMPLAINT = re.compile(r"^Overfull .*|^Missing character.*|^LaTeX Warning: .*(?:undefined|multiply defined).*", re.M)


def pdflatex(source, folder, name="sheet"):
    """Compile LaTeX text in a folder, again if its references call for it. An error fails the test."""
    command = [need("pdflatex"), "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", f"{name}.tex"]
    (folder / f"{name}.tex").write_text(source, encoding="utf-8")
    for _ in range(3):
        run = subprocess.run(command, cwd=folder, capture_output=True, env=os.environ | {"max_print_line": "1000"})
        log = (folder / f"{name}.log").read_text(encoding="utf-8", errors="replace")
        assert run.returncode == 0, log[-2000:]
        if not re.search(r"Rerun (?:to get|LaTeX)", log):
            break
    return LatexRun(folder / f"{name}.pdf", log, _COMPLAINT.findall(log))
