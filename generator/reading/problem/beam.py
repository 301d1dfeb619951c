"""Building the beam from checked values, and validating its geometry."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from sympy import Rational, S

from ...mechanics.ordering import Order
from ...model.beam import Beam, Hinge, Segment, Support, SupportKind, key_positions
from ...model.problem import Assumption
from ...model.units import GRAVITY, WEIGHT_DENSITY
from ..document.yaml_writer import inline
from ..faults import AlreadyReported, Faults, quoted
from ..phrases.positions import LEFT, RIGHT
from ..schema.key_types import Entry, RawValue, Role, raw_values
from ..values.problem_values import ProblemValues
from ..values.raw_problem import Inequality, RawProblem
from ..values.value_table import ValueTable
from .geometry import Geometry
from .loads import loads_of, stretch_of
from .stability import mechanism
from .stiffness import base_stiffness, segment_stiffness

_TWO_SUPPORTS = "there are two supports at {at}; keep one (a pin or roller may have a `rotational_stiffness`)"
_TWO_HINGES = "there are two hinges at {at}; keep one"

Item = TypeVar("Item")
Built = TypeVar("Built")


def each_valid(build: Callable[[Item], Built], items: Iterable[Item]) -> list[Built]:
    """What can be built; the faults of the rest have been reported."""
    built = []
    for item in items:
        with suppress(AlreadyReported):
            built.append(build(item))
    return built


def _support(entry: Entry, values: ValueTable) -> Support:
    if entry.faulty:
        raise AlreadyReported
    kind = SupportKind(entry["type"].text.replace("hinge", "pin"))
    if entry["type"].text == "hinge" and all(
        Order().sign(values.of(entry["at"], True) - values.meaning(end, True)) != 0 for end in (LEFT, RIGHT)
    ):
        at = inline(entry["at"])
        pin = f"for a support write `{{type: pin, at: {at}}}`"
        joint = f"for a joint in the beam, remove this line and add `hinges: [{at}]` to the problem"
        values.refuse(
            entry.place,
            f"a `hinge` away from the ends could be two things; {joint}, and {pin}",
        )
    sizes = {key: values.of(entry[key]) for key in ("stiffness", "rotational_stiffness", "settlement") if key in entry}
    if kind == SupportKind.SPRING and "stiffness" not in sizes and sizes.keys() != {"rotational_stiffness"}:
        need = "`stiffness`, `rotational_stiffness` or both; add one"
        need = "a `stiffness` in order to settle; add one" if "settlement" in sizes else need
        values.refuse(entry.place, f"a spring needs {need}")
    return Support(kind, values.of(entry["at"]), entry["at"].text, place=entry.place, **sizes)


class BeamBuilder:
    """The parts of a beam that could be read. Raises AlreadyReported if the beam has no length."""

    def __init__(self, typed: RawProblem, parsed: ProblemValues, faults: Faults) -> None:
        self.entry, self.parsed, self.faults = typed.entry, parsed, faults
        entry, values = typed.entry, parsed.values
        beam = entry.part("beam")
        whole = Segment(S.Zero, values.of(beam.get("length")), place=beam.place)
        values.of(beam["length"], numeric=True)
        self.geometry = geometry = Geometry(whole.end, beam["length"], parsed.given, faults)
        self._place_positions(values)
        self.assume = each_valid(self._assumed, typed.inequalities)
        self._listed = [item for item in entry.get("supports", ()) if item["type"].text != "free"]
        self.supports = each_valid(lambda item: _support(item, values), self._listed)
        hinges = [raw for raw in raw_values(entry.get("hinges")) if raw.kind.role == Role.POSITION]
        self.hinges = each_valid(lambda raw: Hinge(values.of(raw), raw.place), hinges)
        self.loads = [
            load
            for loads in each_valid(lambda item: loads_of(item, values), entry.get("loads", ()))
            for load in loads
            if load.jumps or geometry.runs_rightward(load.start, load.end, load.place)
        ]
        self.base, self.segments = whole, []
        with suppress(AlreadyReported):
            self.base = base_stiffness(beam, whole, values)
            self.segments = each_valid(self._segment, beam.get("segments", ()))
        self.points = dict(each_valid(lambda pair: (pair[0], values.of(pair[1])), entry.part("points").items()))
        for name, at, other in typed.doubles:
            with suppress(AlreadyReported):
                if Order().sign(values.of(at, True) - values.of(other, True)) != 0:
                    faults.add(
                        name.place,
                        f"{quoted(name.text)} already names the point at {quoted(other.text)}; use another name",
                    )

    def _place_positions(self, values: ValueTable) -> None:
        for raw in values.formulas:
            if raw.kind.role == Role.POSITION:
                if not values.is_valid(raw):
                    values.discard(raw)
                elif message := self.geometry.fault_in_position(raw, values.of(raw)):
                    values.reject(raw, f"{values.shown(raw)} {message}")

    def _assumed(self, item: Inequality) -> Assumption:
        values = self.parsed.values
        if not values.is_valid(item.lesser) or not values.is_valid(item.greater):
            raise AlreadyReported
        assumption = Assumption(values.of(item.lesser), values.of(item.greater), item.strict, item.line.place)
        self.geometry.assume(assumption, item.line.text)
        return assumption

    def _segment(self, entry: Entry) -> Segment:
        span = Segment(*stretch_of(entry, self.parsed.values), place=entry.place)
        segment = segment_stiffness(entry, span, self.base, self.parsed.values)
        if not self.geometry.runs_rightward(span.start, span.end, entry.place):
            raise AlreadyReported
        return segment

    def beam(self, asked: Iterable[RawValue]) -> Beam:
        """The beam in order. Raises AlreadyReported if the order is not known."""
        geometry, values = self.geometry, self.parsed.values
        loose = Beam(geometry.length, tuple(self.segments), tuple(self.supports), tuple(self.loads), tuple(self.hinges))
        keys = [*key_positions(loose), *(segment.end for segment in self.segments), *self.points.values()]
        assumed_all = len(self.assume) >= len(self.entry.get("assume", ())) and "assume" not in self.entry.faulty
        if not assumed_all or not geometry.is_decided(keys, each_valid(values.of, asked)):
            raise AlreadyReported
        before = len(self.faults.errors)
        supports = geometry.in_order(self.supports, _TWO_SUPPORTS)
        hinges = geometry.in_order(self.hinges, _TWO_HINGES)
        for hinge in hinges:
            geometry.check_hinge(hinge, supports, self.loads)
        is_complete = self.has_all_supports and len(self.faults.errors) == before
        if is_complete and (how := mechanism(supports, hinges, geometry)):
            self.faults.add(self.entry.places["supports"], how)
        segments = geometry.covering(self.segments, self.base)
        raw = self.entry["beam"].get("density")
        if listed := self.entry["beam"].get("listed_weight"):
            is_listed = all(part.section and part.section.listed_weight for part in segments)
            if listed.text == "true" and (raw or not (is_listed or self.faults.errors)):
                cause = "the beam's own weight can be looked up only if it is all of catalogue sections"
                self.faults.add(listed.place, f"{cause}; give a `density` in its place")
            elif listed.text == "true":
                return Beam(geometry.length, segments, supports, loose.loads, hinges, listed_weight=True)
        if not values.is_valid(raw):
            return Beam(geometry.length, segments, supports, loose.loads, hinges)
        if self.lacks_section(segments):
            self.faults.add(raw.place, "`density` needs the beam's area; give a `section` for the whole of the beam")
        is_weight = self.parsed.measured.get(raw) == WEIGHT_DENSITY
        gravity = S.One if is_weight else Rational(GRAVITY) / self.parsed.units.force.size
        return Beam(geometry.length, segments, supports, loose.loads, hinges, values.of(raw), gravity)

    @property
    def has_all_supports(self) -> bool:
        whole = self.entry.faulty.isdisjoint({"supports", "hinges"})
        return whole and len(self.supports) == len(self._listed)

    def lacks_section(self, segments: Iterable[Segment], modulus_serves: bool = False) -> bool:
        """Whether a segment has no section, other than through a fault."""
        beam = self.entry["beam"]
        unread = "beam" in self.entry.faulty or "section" in beam.faulty
        unread = unread or ("section" in beam and self.base.section is None)
        unread = unread or len(self.segments) < len(beam.get("segments", ()))
        return not unread and any(s.section is None and not (modulus_serves and s.section_modulus) for s in segments)
