"""What a problem may ask of a method, so that each can declare what it lacks."""

from collections.abc import Iterator
from enum import Enum, auto

from ..model.errors import Place
from ..working.structure import Structure


class Feature(Enum):
    SOLVE_FOR = auto()
    HINGES = auto()
    YIELDING_SUPPORTS = auto()
    SPRINGS = auto()
    GUIDES = auto()
    DETERMINATE = auto()
    INDETERMINATE = auto()
    BENDING = auto()
    WAVE_LOADS = auto()
    STEP_IN_SPAN = auto()
    GUIDE_AND_HINGE = auto()
    SLIDING_WALL = auto()
    SHORTENING = auto()
    UNLIKE_SYMBOLS = auto()


class NotCovered(Exception):
    """For a feature that shows only in the course of a method's working."""

    def __init__(self, feature: Feature) -> None:
        super().__init__(feature)
        self.feature = feature


def features_of(structure: Structure, bending: bool) -> Iterator[tuple[Feature, Place]]:
    """Those that show in the problem itself. `bending` says that its answers depend on how the beam bends."""
    problem, beam, method = structure.problem, structure.beam, structure.problem.place_of("method")
    yield from [(Feature.SOLVE_FOR, problem.place_of("solve_for"))] * (problem.solve_for is not None)
    yield from ((Feature.HINGES, hinge.place) for hinge in beam.hinges)
    yield from ((Feature.YIELDING_SUPPORTS, support.place) for support in beam.supports if support.yields)
    yield from ((Feature.SPRINGS, r.support.place) for r in structure.reactions if r.elastic is not None)
    yield from ((Feature.GUIDES, support.place) for support in beam.supports if not support.gives_force)
    yield Feature.INDETERMINATE if structure.degree else Feature.DETERMINATE, problem.place_of("supports")
    if bending:
        yield Feature.BENDING, method
        formulas = (load for load in structure.distributed_loads if load.formula is not None)
        if any(term.wave is not None for load in formulas for term in load.terms(structure.algebra)):
            yield Feature.WAVE_LOADS, method
