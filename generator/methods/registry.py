"""The methods by name, each with the module that declares its METHOD. None is imported until it is used."""

from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING

from ..model.beam import key_positions
from ..model.problem import Problem

if TYPE_CHECKING:
    from .method import Method

METHODS = {
    "sections": ".shear_and_moment.sections",
    "shear-area": ".shear_and_moment.shear_area",
    "macaulay": ".integration.macaulay",
    "double-integration": ".integration.double_integration",
    "load-integration": ".integration.load_integration",
    "superposition": ".superposition.superposition",
    "moment-area": ".area.moment_area",
    "conjugate-beam": ".area.conjugate_beam",
    "unit-load": ".energy.unit_load",
    "three-moment": ".continuous.three_moment",
    "slope-deflection": ".continuous.slope_deflection",
    "moment-distribution": ".continuous.moment_distribution",
    "large-deflection": ".large_deflection.cantilever_or_span",
}


# Not a method of its own, but a choice among them.
SHORTEST = "shortest"


def method_name(problem: Problem) -> str:
    """The one named; else sections for statics, double integration for a beam of one region, or Macaulay's.

    The author's redundants call for a force method, and the unit-load method serves for any choice.
    """
    if problem.method and problem.method != SHORTEST:
        return problem.method
    if problem.redundants:
        return "unit-load"
    beam, asked = problem.beam, [*problem.find, *(limit.quantity for limit in problem.limits)]
    determinate = sum(s.gives_force + s.gives_moment for s in beam.supports) == 2 + len(beam.hinges)
    if (
        determinate
        and not any(quantity.needs_bending for quantity in asked)
        and not {"slope", "deflection"} & set(problem.style.diagrams or ())
    ):
        return "sections"
    return "double-integration" if len(key_positions(beam)) == 2 else "macaulay"


def solved_exactly(problem: Problem) -> Problem:
    """For judging and marking: by a method that solves the equations which the problem's own one iterates."""
    iterates = method_called(method_name(problem)).iterates
    return replace(problem, method="slope-deflection") if iterates else problem


def method_called(name: str) -> "Method":
    method: Method = import_module(METHODS[name], __package__).METHOD
    return method
