"""A method's declaration: who does each of its jobs, where it is worded, and what it covers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from ..model.errors import Place, ProblemError, refusal
from ..working.structure import Structure
from ..working.working import Working
from .coverage import Feature, features_of
from .solvers import CurveSolver, ReactionSolver

# For what the base solvers cannot do.
USUAL_REASONS = {
    Feature.INDETERMINATE: "statics cannot give the reactions of an indeterminate beam; use `method: macaulay`",
    Feature.BENDING: "it gives shear and moment, but not how the beam bends; use `method: macaulay`",
    Feature.SHORTENING: "small-deflection theory neglects the shortening; use `method: large-deflection`",
}


@dataclass(frozen=True)
class Method:
    """templates/steps/`topic`.j2 has its macros NAME_title and NAME_theory. `lacks` gives each refusal's reason.

    A method that is not `exact` is solved numerically; one that `iterates` stops when the printed figures settle.
    `constants` counts its constants of integration.
    With `one_equation` it writes the whole beam at once; with `repeats` it does so again for each redundant.
    With `letters_middle` it works half of a symmetric beam, and needs a letter for the middle.
    With `releases` it is a force method, and takes the author's `redundants`.
    With `by_sections` it leaves questions on shear and moment to the method of sections.
    With `by_spans` it finds the support moments with no deflection, and the reactions from each span's own balance.
    """

    name: str
    topic: str
    reactions: type[ReactionSolver] = ReactionSolver
    curves: type[CurveSolver] = CurveSolver
    lacks: Mapping[Feature, str] = field(default_factory=dict)
    exact: bool = True
    iterates: bool = False
    constants: int = 0
    one_equation: bool = False
    repeats: bool = False
    letters_middle: bool = False
    releases: bool = False
    by_sections: bool = False
    by_spans: bool = False

    def start(self, work: Working) -> tuple[ReactionSolver, CurveSolver]:
        """One class may do both jobs, as where the redundants come from the curve's own conditions."""
        curves = self.curves(work)
        shared = isinstance(curves, ReactionSolver) and self.reactions is type(curves)
        reactions = cast(ReactionSolver, curves) if shared else self.reactions(work)
        if self.by_sections:
            from .shear_and_moment.sections import WithSections

            curves = WithSections(curves)
        return reactions, curves

    def unsuited(self, reason: str, place: Place) -> ProblemError:
        return refusal(place, f"{self.name} does not suit this problem: {reason}")

    def refusal_of(self, feature: Feature, place: Place) -> ProblemError:
        return self.unsuited(self.lacks.get(feature) or USUAL_REASONS[feature], place)

    def check_covers(self, structure: Structure, bending: bool) -> None:
        if structure.problem.redundants and not self.releases:
            mend = "use `method: unit-load` or `method: superposition`, or remove `redundants`"
            raise self.unsuited(
                f"only a force method releases redundants; {mend}", structure.problem.place_of("redundants")
            )
        for feature, place in features_of(structure, bending):
            if feature in self.lacks:
                raise self.refusal_of(feature, place)
