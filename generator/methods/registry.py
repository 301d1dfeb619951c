"""The methods by name, each with the module that declares its METHOD. None is imported until it is used."""

from importlib import import_module
from typing import TYPE_CHECKING

from ..model.beam import key_positions
from ..model.problem import Problem

if TYPE_CHECKING:
    from .method import Method

METHODS = {
    "macaulay": ".integration.macaulay",
    "double-integration": ".integration.double_integration",
    "load-integration": ".integration.load_integration",
    "superposition": ".superposition.superposition",
    "moment-area": ".area.moment_area",
    "conjugate-beam": ".area.conjugate_beam",
    "unit-load": ".energy.unit_load",
    "large-deflection": ".large_deflection.cantilever_or_span",
}


def method_name(problem: Problem) -> str:
    """The one named, else double integration where one expression for M covers the beam, else Macaulay's."""
    return problem.method or ("double-integration" if len(key_positions(problem.beam)) == 2 else "macaulay")


def method_called(name: str) -> "Method":
    method: Method = import_module(METHODS[name], __package__).METHOD
    return method
