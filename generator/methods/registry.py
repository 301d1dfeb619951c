"""The methods by name. Each is imported only when it is used."""

from importlib import import_module

from ..model.beam import key_positions
from ..model.problem import Problem
from .method import Method

CLASSES = {
    "macaulay": "integration.macaulay.Macaulay",
    "double-integration": "integration.double_integration.DoubleIntegration",
    "load-integration": "integration.load_integration.LoadIntegration",
    "superposition": "superposition.superposition.Superposition",
    "moment-area": "area.moment_area.MomentArea",
    "conjugate-beam": "area.conjugate_beam.ConjugateBeam",
    "unit-load": "energy.unit_load.UnitLoad",
}


def method_name(problem: Problem) -> str:
    """The one named, else double integration where one expression for M covers the beam, else Macaulay's."""
    return problem.method or ("double-integration" if len(key_positions(problem.beam)) == 2 else "macaulay")


def method_class(name: str) -> type[Method]:
    module, _, class_name = CLASSES[name].rpartition(".")
    found: type[Method] = getattr(import_module(f".{module}", __package__), class_name)
    return found
