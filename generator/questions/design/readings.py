"""A limited quantity as a number, for any values of the symbols and in any section."""

import math
from collections.abc import Iterator

from sympy import Expr, S, Symbol

from ...mechanics.extremes import symbols_of
from ...mechanics.landmarks import greatest, landmarks, traces_of
from ...mechanics.numeric import Sample, evaluate, number_at
from ...methods.solvers import CurveSolver
from ...model.beam import Segment
from ...model.expressions import symbols_in
from ...model.quantities import ACTIONS, Form, Quantity, Side
from ...sections.profile import SectionProfile
from ...sections.shapes import Section
from ...working.results import KINEMATIC
from ..extremes.maxima import sign_sought
from ..sections.greatest_stress import searches_for
from ..sections.places import per_unit_action


class Reading:
    """Of a value at a point, a maximum, or a spacing of fasteners. It records nothing."""

    def __init__(self, solver: CurveSolver, quantity: Quantity) -> None:
        self.work, self.quantity, action = solver.work, quantity, quantity.action
        assert action.field is not None
        actions = self.work.problem.actions
        self._given: Expr | None = getattr(actions, action.field) if actions else None
        self._curve = None if actions else solver.derived(action.field, shown=False).curve
        self._known: dict[object, list[tuple[float, Segment]]] = {}
        self._along = symbols_in(self._given or S.Zero) | (symbols_of(self._curve.pieces) if self._curve else set())

    @property
    def symbols(self) -> set[Symbol]:
        work, fasteners, segments = self.work, self.work.problem.fasteners, self.work.beam.segments
        sizes = [work.curvature.rigidity] if self.quantity.field in KINEMATIC else [self.quantity.depth or S.Zero]
        if self.quantity.field in ACTIONS:
            sizes += [s.section.inertia if s.section else s.section_modulus or S.Zero for s in segments]
        sizes += [fasteners.capacity] if fasteners and self.quantity.form == Form.SPACING else []
        return symbols_in(*(work.symbols.resolved(work.symbols.written_out(s)) for s in (*self._along, *sizes)))

    def sizes(self, sample: Sample, section: Section | None = None) -> list[float]:
        """One for each place where it may be greatest. `section` takes the place of the beam's own."""
        work, quantity, number = self.work, self.quantity, number_at(sample)
        if isinstance(work.stiffness, Symbol) and work.stiffness in self._along:
            sample = {**sample, work.stiffness: evaluate(work.curvature.rigidity, sample)}
        key = frozenset((name, sample[name]) for name in self._along if name in sample)
        if key not in self._known:
            self._known[key] = list(self._actions(sample))
        sizes = []
        for value, segment in self._known[key]:
            own = section or segment.section
            if quantity.field in KINEMATIC:
                value /= number(work.curvature.rigidity)
            elif quantity.field in ACTIONS and own:
                value *= per_unit_action(SectionProfile(own, number), quantity, 1 if value >= 0 else -1)
            elif quantity.field in ACTIONS:
                value /= number(segment.section_modulus or S.One)
            sizes.append(abs(value))
        return sizes

    def size(self, sample: Sample, section: Section | None = None) -> float:
        size, fasteners = max(self.sizes(sample, section)), self.work.problem.fasteners
        if fasteners and self.quantity.form == Form.SPACING:
            return fasteners.per_row * number_at(sample)(fasteners.capacity) / size if size else math.inf
        return size

    def _actions(self, sample: Sample) -> Iterator[tuple[float, Segment]]:
        work, quantity, number = self.work, self.quantity, number_at(sample)
        if self._curve is None:
            yield number(self._given or S.Zero), work.beam.segments[0]
        elif (at := quantity.at) is None:
            for search, segment in searches_for(work, quantity):
                sign = sign_sought(work, search if quantity.field in ACTIONS else quantity)
                mark = greatest(landmarks(traces_of(self._curve.within(search.stretch), sample)), sign)
                yield mark.value if mark else 0.0, segment
        else:
            sides: list[Side] = ["right"] if at == 0 else ["left"] if at == work.length else ["left", "right"]
            for side in [quantity.side] if quantity.side else sides:
                ending = (segment for segment in work.beam.segments if segment.end == at and side == "left")
                yield number(self._curve.value(at, side)), next(ending, work.curvature.segment_at(at))
