"""The entries of `redundants`, which must leave a beam that is stable and statically determinate."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import S

from ...model.beam import Beam, Hinge, key_positions
from ...model.errors import Place
from ...model.quantities import Field, Form, Quantity
from ..faults import quoted
from .geometry import Geometry
from .stability import free_movement

MOST_SUGGESTED = 8
_WORDS = {Form.REACTION: "reaction", Form.REACTION_MOMENT: "reaction moment", Form.VALUE: "moment"}


def checked_redundants(
    chosen: Sequence[Quantity], beam: Beam, geometry: Geometry, place: Place
) -> tuple[Quantity, ...]:
    """Raises ProblemError with the reason, and with a choice that would do, as near to the author's as it can be."""
    releases, faults = Releases(beam, geometry), geometry.faults
    if not releases.degree:
        faults.stop(place, "the beam is statically determinate, so it has no redundants; remove `redundants`")
    items = list(map(releases.as_release, chosen))
    valid: dict[Quantity, Quantity] = {}
    causes = []
    for item in items:
        if cause := releases.fault_in(item, items):
            causes.append((item.place, f"{quoted(item.text)} cannot be a redundant: {cause}"))
        elif item in valid:
            causes.append((item.place, f"{quoted(item.text)} repeats {quoted(valid[item].text)}"))
        else:
            valid[item] = item
    if not causes and (fault := releases.fault_in_all(items, place)):
        causes.append(fault)
    if causes:
        mend = releases.suggestion(list(valid))
        for at, cause in causes:
            faults.add(at, f"{cause}; {mend}")
    faults.refuse_if_any()
    return tuple(items)


class Releases:
    """What can be released of one beam."""

    def __init__(self, beam: Beam, geometry: Geometry) -> None:
        self._beam, self._geometry = beam, geometry
        self._supports = {support.at: support for support in beam.supports}
        self._reactions = [
            Quantity("", form, at=support.at)
            for support in beam.supports
            for form, given in ((Form.REACTION, support.gives_force), (Form.REACTION_MOMENT, support.gives_moment))
            if given
        ]
        self.degree = len(self._reactions) - 2 - len(beam.hinges)

    def as_release(self, item: Quantity) -> Quantity:
        """At the beam's own spelling of its point. A hinge at a built-in end releases that support's moment."""
        own = item.positions[0]
        at = next((at for at in key_positions(self._beam) if self._geometry.same(at, own)), own)
        wall = replace(item, form=Form.REACTION_MOMENT, field=None, at=at)
        at_wall = item.field == Field.MOMENT and at in (S.Zero, self._beam.length) and wall in self._reactions
        return wall if at_wall else replace(item, at=at)

    def fault_in(self, item: Quantity, chosen: Sequence[Quantity]) -> str | None:
        if item.form != Form.VALUE:
            kind = "force" if item.form == Form.REACTION else "moment"
            return None if item in self._reactions else f"no support there gives a {kind}"
        if item.at in (S.Zero, self._beam.length):
            return "statics gives the moment at an end that is free to turn"
        if any(hinge.at == item.at for hinge in self._beam.hinges):
            return "the beam has a hinge there already"
        held = Quantity("", Form.REACTION_MOMENT, at=item.at)
        if held in self._reactions and held not in chosen:
            return "the support there resists turning and could hold either side, unless its moment is released too"
        return None

    def fault_in_all(self, chosen: Sequence[Quantity], place: Place) -> tuple[Place, str] | None:
        if len(chosen) != self.degree:
            needs = f"the beam is indeterminate to degree {self.degree}, so it needs {self.degree}"
            if len(chosen) < self.degree:
                return place, f"too few redundants: {needs}, and with {len(chosen)} statics cannot solve what is left"
            return place, f"too many redundants: {needs}, and releasing {len(chosen)} leaves a mechanism"
        if not self._movement(chosen):
            return None
        ordered = self._hinges_last(chosen)
        count = next(count for count in range(1, len(ordered) + 1) if self._movement(ordered[:count]))
        culprit, movement = ordered[count - 1], self._movement(ordered[:count])
        return culprit.place, f"releasing {quoted(culprit.text)}{' too' * (count > 1)} leaves a mechanism: {movement}"

    def _hinges_last(self, chosen: Sequence[Quantity]) -> list[Quantity]:
        """Those on supports that resist turning, since each depends on that support's release."""
        return sorted(chosen, key=lambda item: bool(self.fault_in(item, ())))

    def _movement(self, chosen: Sequence[Quantity]) -> str | None:
        lost = {(item.form, item.at) for item in chosen}
        left = (
            support.released((Form.REACTION, at) in lost, (Form.REACTION_MOMENT, at) in lost)
            for at, support in self._supports.items()
        )
        places = [*(hinge.at for hinge in self._beam.hinges), *(i.positions[0] for i in chosen if i.form == Form.VALUE)]
        hinges = [Hinge(at) for at in self._geometry.order.sorted(places)]
        return free_movement(list(filter(None, left)), hinges, self._geometry)

    def suggestion(self, chosen: Sequence[Quantity]) -> str:
        """Whatever can be released by itself belongs to some whole choice, so one pass is enough."""
        if self.degree > MOST_SUGGESTED:
            return "remove `redundants` to have the choice that is least work"
        ends = (self._beam.supports[0].at, self._beam.supports[-1].at)
        others = sorted(
            self._reactions, key=lambda item: (item.at in ends, item.at == ends[0], item.form == Form.REACTION)
        )
        found: list[Quantity] = []
        for item in dict.fromkeys([*self._hinges_last(chosen), *others]):
            if not self.fault_in(item, found) and not self._movement([*found, item]):
                found.append(item)
        return f"a choice that would do is `redundants: [{', '.join(map(self._typed, found))}]`"

    def _typed(self, item: Quantity) -> str:
        at = item.positions[0]
        text = (
            f"{_WORDS[item.form]} at {self._supports[at].typed_at if at in self._supports else self._geometry.text(at)}"
        )
        return f'"{text}"' if set(text) & set(",[]{}:#") else text
