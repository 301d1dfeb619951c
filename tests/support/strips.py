"""A section by direct integration over thin level strips. It shares no geometry with beamsheet."""

import math
from functools import cached_property
from itertools import pairwise

import mpmath


def width_of(shape, size):
    """The depth, the width at each depth below the top, and the depths at which that changes its formula."""
    if shape in ("circle", "tube"):
        outer, inner = (size["diameter"], 0) if shape == "circle" else (size["outer"], size["inner"])

        def chords(z):
            return sum(s * math.sqrt(max(d * d - (2 * z - outer) ** 2, 0)) for s, d in ((1, outer), (-1, inner)))

        return outer, chords, [(outer - inner) / 2, (outer + inner) / 2]
    width, depth = size["width"], size["depth"]
    if shape == "triangle":
        return depth, lambda z: width * z / depth, []
    flange = size.get("flange", size.get("thickness", depth))
    web, foot = size.get("web", 2 * size.get("thickness", 0)), flange if shape in ("box", "i-beam", "channel") else 0
    return depth, lambda z: width if z < flange or z > depth - foot else web, [flange, depth - foot]


def integral(function, start, end, breaks):
    cuts = [start, *sorted(z for z in breaks if start < z < end), end]
    return sum(mpmath.fp.quad(function, [a, b]) for a, b in pairwise(cuts) if b > a)


class Piece:
    """A plain shape in its place. `count` is negative for a hole, and `listed` has a catalogue's area and I."""

    def __init__(self, shape, sizes, top=0.0, count=1, ratio=1.0, listed=None):
        self.depth, self._width, breaks = width_of(shape, {key: float(size) for key, size in sizes.items()})
        self.top, self.bottom, self.count, self.ratio = top, top + self.depth, count, ratio
        self.breaks = [top, self.bottom, *(top + z for z in breaks)]
        self.area = self.moment(0)
        self.level = self.moment(1) / self.area
        self.own = self.moment(2, self.level)
        self.area, self.own = listed or (self.area, self.own)

    def width(self, z):
        return self._width(z - self.top) if self.top < z < self.bottom else 0.0

    def moment(self, power, about=0.0, start=-math.inf, end=math.inf):
        start, end = max(start, self.top), min(end, self.bottom)
        return integral(lambda z: self.width(z) * (z - about) ** power, start, end, self.breaks) if start < end else 0.0


class Strips:
    """Stresses are for a unit sagging moment or a unit shear force. `modulus` is a catalogue's S."""

    def __init__(self, pieces, modulus=None):
        self.pieces, self.modulus, self.depth = pieces, modulus, max(piece.bottom for piece in pieces)
        self.area = sum(p.count * p.area for p in pieces)
        weighted = [(p, p.count * p.ratio) for p in pieces]
        self.axis = sum(w * p.area * p.level for p, w in weighted) / sum(w * p.area for p, w in weighted)
        self.inertia = sum(w * (p.own + p.area * (p.level - self.axis) ** 2) for p, w in weighted)
        self.hair = 1e-12 * self.depth

    def stress(self, z, ratio=1.0):
        if self.modulus and min(abs(z), abs(z - self.depth)) < 1e3 * self.hair:
            return math.copysign(1 / self.modulus, z - self.axis)
        return ratio * (z - self.axis) / self.inertia

    def stresses(self, z=None, part=None):
        """In each solid that reaches a depth, or else at the top and bottom of each."""
        solids = [p for n, p in enumerate(self.pieces) if p.count > 0 and part in (None, n)]
        if z is None:
            return [self.stress(edge, p.ratio) for p in solids for edge in (p.top, p.bottom)]
        return [self.stress(z, p.ratio) for p in solids if p.top - 1e3 * self.hair <= z <= p.bottom + 1e3 * self.hair]

    def first_moments(self, z):
        """From above and from below, which differ a little where a catalogue's fillets are neglected."""
        sides = ((-1, {"end": z}), (1, {"start": z}))
        return [
            sign * sum(p.count * p.ratio * p.moment(1, self.axis, **ends) for p in self.pieces) for sign, ends in sides
        ]

    def width(self, z):
        def beside(at):
            widths = {}
            for piece in self.pieces:
                widths[piece.ratio] = widths.get(piece.ratio, 0) + piece.count * piece.width(at)
            present = [ratio for ratio, width in widths.items() if width > self.hair]
            return sum(ratio * width for ratio, width in widths.items()) / max(present, default=1)

        return min(beside(z - self.hair), beside(z + self.hair))

    def shears(self, z):
        width = self.width(z)
        return [moment / (self.inertia * width) if width else 0.0 for moment in self.first_moments(z)]

    @cached_property
    def peak(self):
        """The depth of the greatest shear stress."""
        breaks = [z for piece in self.pieces for z in piece.breaks]
        step = self.depth / 30
        best = max([self.axis, *breaks, *(step * n for n in range(30))], key=lambda z: self.shears(z)[0])
        for _ in range(22):
            step /= 2
            best = max((best, best - step, best + step), key=lambda z: self.shears(z)[0] * (1 + 1e-12 * (z == best)))
        return best


def strips_of(section, number):
    """From a section's data alone."""

    def piece(own, *placing):
        sizes = {key: number(size) for key, size in own.sizes.items()}
        listed = (number(own.listed_area), number(own.listed_inertia)) if own.shape == "catalogue" else None
        return Piece(own.outline.shape, sizes, *placing, listed=listed)

    if section.shape != "built-up":
        return Strips([piece(section)], number(section.section_modulus) if section.shape == "catalogue" else None)
    return Strips(
        [
            piece(
                item.section,
                number(item.top),
                (2 if item.pair else 1) * (-1 if item.hole else 1),
                number(item.modulus / section.modulus) if section.modulus else 1.0,
            )
            for item in section.components
        ]
    )
