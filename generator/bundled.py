"""The folders that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def _folder(name: str) -> Path:
    """Inside the package once it is installed, and beside it in a checkout."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


TEMPLATES = _folder("templates")
PROBLEMS = _folder("problems")
FIRST_EXAMPLE = "first-beam"


def examples() -> dict[str, Path]:
    """Each example problem, by its file's stem."""
    return {path.stem: path for path in sorted(PROBLEMS.rglob("*.yaml"), key=lambda path: path.stem)}
