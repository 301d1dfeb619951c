"""Whether the parts of a built-up section fit together."""

import random
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from sympy import Symbol

from ...mechanics.numeric import number_at
from ...model.expressions import symbols_in
from ...sections.profile import SectionProfile, Slab
from ...sections.shapes import Section
from ..schema.key_types import Entry
from ..values.value_table import ValueTable

# A section in symbols is refused only if it fits for none of so many sets of sizes.
TRIES = 200
# Of a section's width: what a drawing could not show is no overlap.
SLACK = 1e-6


def check_layout(entry: Entry, values: ValueTable) -> None:
    section, faults = values.section(entry, numeric=True), []
    for sample in _samples(section):
        profile = SectionProfile(section, number_at(sample))
        if all(slab.width > 0 and slab.depth > 0 for slab in profile.slabs):
            if (fault := next(_faults(profile), None)) is None:
                return
            faults.append(fault)
    if faults:
        index, message = max(faults, key=faults.count)
        values.refuse(entry["parts"][index].place, message)


def _samples(section: Section) -> Iterator[dict[Symbol, Fraction]]:
    sizes = [size for part in section.parts for size in (part.width, part.depth, part.top, part.offset, part.ratio)]
    names, source = sorted(symbols_in(*sizes), key=str), random.Random(0)
    scale = max((float(size) for size in section.sizes.values() if size.is_number), default=1.0)
    for _ in range(TRIES if names else 1):
        yield {name: Fraction(scale * 10 ** source.uniform(-2, 1)) for name in names}


def _faults(profile: SectionProfile) -> Iterator[tuple[int, str]]:
    """Each with the index of the part to blame."""
    solids = [slab for slab in profile.slabs if slab.copies > 0]
    highest = min(solids, key=lambda slab: slab.top)
    if abs(highest.top) > profile.hair:
        yield highest.component, "`top` is measured down from the section's top; give the highest part `top: 0`"
    slack = SLACK * max(slab.width for slab in solids)
    for level in profile.levels():
        spans = [(slab, middle, slab.breadth(level) / 2) for slab in profile.slabs for middle in slab.middles]
        sides = sorted(middle + side * half for _, middle, half in spans for side in (-1, 1))
        for x in ((left + right) / 2 for left, right in pairwise(sides) if right - left > slack):
            yield from _faults_at([slab for slab, middle, half in spans if abs(x - middle) < half])
    for slab in solids:
        for level in (slab.top + slab.depth * SLACK, slab.bottom - slab.depth * SLACK):
            if slab.ratio not in profile.materials(level):
                yield slab.component, "a hole takes away the whole of this part's edge; make the part shallower instead"


def _faults_at(present: list[Slab]) -> Iterator[tuple[int, str]]:
    """Of the parts that cover one point."""

    def layers(slabs: list[Slab]) -> int:
        return sum(1 if slab.copies > 0 else -1 for slab in slabs)

    for hole in (slab for slab in reversed(present) if slab.copies < 0):
        if layers([slab for slab in present if slab.ratio == hole.ratio]) < 0:
            yield hole.component, "this hole is not all within one solid; check its sizes, its `top` and its `offset`"
    if layers(present) > 1:
        *_, first, last = (slab.component for slab in present if slab.copies > 0)
        other = "its own mirror image" if first == last else f"part {first + 1}"
        mend = "move it with `top` or `offset`, or cut a `hole` for it first"
        yield last, f"this part overlaps {other}; {mend}"
