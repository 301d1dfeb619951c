"""Worked solution sheets for beam problems. The names in `__all__` are the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api.results import Result
    from .api.solution import Solution, Step
    from .api.solve import solve, solve_all
    from .checking.check import Check, check, check_all
    from .model.errors import ProblemError

__version__ = "0.1.0"
__all__ = ["Check", "ProblemError", "Result", "Solution", "Step", "check", "check_all", "solve", "solve_all"]

# Loaded on first use, so that `beamsheet --help` does not wait for SymPy.
_HOMES = {
    "Check": "checking.check",
    "ProblemError": "model.errors",
    "Result": "api.results",
    "Solution": "api.solution",
    "Step": "api.solution",
    "check": "checking.check",
    "check_all": "checking.check",
    "solve": "api.solve",
    "solve_all": "api.solve",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
