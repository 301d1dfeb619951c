"""The folders that ship with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def _folder(name: str) -> Path:
    """Inside the package once it is installed, and beside it in a checkout."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


TEMPLATES = _folder("templates")
PROBLEMS = _folder("problems")
HOMEWORK = PROBLEMS / "homework"
FIRST_EXAMPLE = "first-beam"


def examples() -> dict[str, Path]:
    """Each example problem, by its file's stem. One of the homework set has `homework` in place of its number."""
    names = {path.stem: path for path in PROBLEMS.glob("*.yaml")}
    names |= {f"homework-{path.stem.partition('-')[2]}": path for path in HOMEWORK.glob("*.yaml")}
    return dict(sorted(names.items()))


def built_in_templates() -> dict[str, Path]:
    """Each template, by its path within a folder of templates."""
    return {path.relative_to(TEMPLATES).as_posix(): path for path in sorted(TEMPLATES.rglob("*")) if path.is_file()}
