"""Sets up .venv beside this file if it needs to, then runs beamsheet, its tests or its benchmarks.

python3 run.py solve problems/first-beam.yaml    (or any other beamsheet command)
python3 run.py test [pytest's arguments]
python3 run.py benchmark
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {"test": ["-m", "pytest", "-n", "auto", "-q"], "benchmark": ["-m", "benchmarks"]}


def install(extra: str | None) -> None:
    """Again whenever pyproject.toml has changed."""
    stamp, project = VENV / f"installed-{extra or 'base'}", (ROOT / "pyproject.toml").read_bytes()
    if stamp.is_file() and stamp.read_bytes() == project:
        return
    print(f"setting up {VENV}", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(VENV, with_pip=True)
    command: list[str | Path] = [
        PYTHON,
        "-m",
        "pip",
        "install",
        "-q",
        "--disable-pip-version-check",
        "-e",
        f".[{extra}]" if extra else ".",
    ]
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        sys.exit(f"the installation failed; mend the cause above, delete {VENV}, and try again")
    stamp.write_bytes(project)


def main(arguments: list[str]) -> int:
    task = arguments[0] if arguments and arguments[0] in TASKS else None
    install(task)
    if task:
        return subprocess.call([PYTHON, *TASKS[task], *arguments[1:]], cwd=ROOT)
    return subprocess.call([PYTHON, "-m", "beamsheet", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
