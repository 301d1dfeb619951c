"""A beam in floats: its data, a mesh of Gauss points along its arc, and a bent shape held as Legendre series."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from ...mechanics.numeric import Function, crossings
from ...model.quantities import Field, Side

Array = NDArray[np.float64]
# As shares of a field's greatest value: what counts as zero, and as a tie.
NOISE, TIE = 1e-10, 1e-11


@dataclass(frozen=True)
class RodSegment:
    """`force` is the upward force left of a cut, if the last support were to carry all the load."""

    start: float
    end: float
    rigidity: float
    force: Function


@dataclass(frozen=True)
class Rod:
    """`supports` are one wall, or a pin and a roller from left to right. `couples` are positions and clockwise sizes.

    The beam keeps its horizontal position at the `anchor`.
    """

    stretches: Sequence[RodSegment]
    couples: Sequence[tuple[float, float]]
    supports: Sequence[float]
    anchor: float

    @property
    def length(self) -> float:
        return self.stretches[-1].end

    @property
    def span(self) -> float:
        return self.supports[-1] - self.supports[0]

    @cached_property
    def _sizes(self) -> tuple[float, float]:
        """Of the forces and of the couples."""
        forces = (abs(s.force(s.start + (s.end - s.start) * n / 7)) for s in self.stretches for n in range(8))
        return max(forces), sum(abs(size) for _, size in self.couples)

    def severity(self, stretch: RodSegment) -> float:
        force, couple = self._sizes
        return (stretch.end - stretch.start) * (math.sqrt(force / stretch.rigidity) + couple / stretch.rigidity)

    @cached_property
    def least_moment(self) -> float:
        """Where the loads cancel, errors are measured against this and not against a result of zero."""
        return 1e-4 * (self._sizes[0] * self.length + self._sizes[1])

    @cached_property
    def slightest(self) -> float:
        """The same for an angle."""
        return min(self.least_moment * sum((s.end - s.start) / s.rigidity for s in self.stretches), 1e-4)


class Mesh:
    """Each stretch is cut into `counts` equal pieces, with `order` nodes on each. Values at nodes are flat arrays."""

    def __init__(self, rod: Rod, counts: Sequence[int], order: int) -> None:
        self.rod, self.counts, self.order = rod, counts, order
        cuts = list(zip(rod.stretches, counts, strict=True))
        self.owners = [stretch for stretch, count in cuts for _ in range(count)]
        self.edges = np.concatenate([*(np.linspace(s.start, s.end, n + 1)[:-1] for s, n in cuts), [rod.length]])
        self.halves = np.diff(self.edges) / 2
        self._points, weights = legendre.leggauss(order)
        self._to_series = np.linalg.inv(legendre.legvander(self._points, order - 1))
        nodes = self.edges[:-1, None] + np.outer(self.halves, self._points + 1)
        self.nodes, self.weights = nodes.ravel(), np.outer(self.halves, weights).ravel()
        self.rigidities = np.repeat([stretch.rigidity for stretch in self.owners], order)
        self.forces = np.array([s.force(at) for s, row in zip(self.owners, nodes.tolist(), strict=True) for at in row])
        self.between = 1.0 * ((self.nodes > rod.supports[0]) & (self.nodes < rod.supports[-1]))

    @cached_property
    def angles(self) -> Array:
        """The matrix that takes the curvatures, followed by the angle at the left end, to the angles at the nodes."""
        within = legendre.legvander(self._points, self.order) @ legendre.legint(self._to_series, lbnd=-1)
        matrix = np.repeat([self.angle_at(edge) for edge in self.edges[:-1]], self.order, axis=0)
        for index, half in enumerate(self.halves):
            own = slice(index * self.order, (index + 1) * self.order)
            matrix[own, own] = half * within
        return matrix

    def angle_at(self, edge: float) -> Array:
        return np.append(self.weights * (self.nodes < edge), 1.0)

    def halved(self) -> "Mesh":
        return Mesh(self.rod, [2 * count for count in self.counts], self.order)

    def on_halves(self, values: Array) -> Array:
        return sampled(self.series(values), np.concatenate([self._points - 1, self._points + 1]) / 2).ravel()

    def series(self, values: Array) -> Array:
        """A row of coefficients for each piece."""
        return values.reshape(-1, self.order) @ self._to_series.T

    def integral(self, values: Array, zero_at: float) -> Array:
        series: Array = legendre.legint(self.series(values), lbnd=-1, axis=1) * self.halves[:, None]
        sums = np.append(0.0, (self.weights * values).reshape(-1, self.order).sum(axis=1).cumsum())
        series[:, 0] += sums[:-1] - sums[np.searchsorted(self.edges, zero_at)]
        return series


def sampled(series: Array, points: Array) -> Array:
    values: Array = series @ legendre.legvander(points, series.shape[1] - 1).T
    return values


class BentShape:
    """Up and anticlockwise are positive. `held` is the wall's moment, or the left support's force.

    A `small` shape is that of small-deflection theory, which takes sin θ as θ and cos θ as 1.
    """

    def __init__(self, mesh: Mesh, bends: Array, held: float, small: bool = False) -> None:
        self.mesh, self.rod, self.held, self._small = mesh, mesh.rod, held, small
        rod, angles = mesh.rod, mesh.angles @ bends
        drawn_in = 0 * angles if small else 2 * np.sin(angles / 2) ** 2
        shears = (mesh.forces + held * mesh.between) * (1 - drawn_in)
        slope, moment = mesh.integral(bends[:-1], 0.0), mesh.integral(shears, 0.0)
        slope[:, 0] += bends[-1]
        for at, size in [*rod.couples, *[(rod.anchor, -held)] * (not rod.span)]:
            moment[mesh.edges[:-1] >= at, 0] += size
        deflection = mesh.integral(angles if small else np.sin(angles), rod.anchor)
        self._series = {
            Field.SHEAR: mesh.series(shears),
            Field.MOMENT: moment,
            Field.SLOPE: slope,
            Field.DEFLECTION: deflection,
        }
        self._drawn_in = mesh.integral(drawn_in, rod.anchor)
        least = {
            Field.SHEAR: rod.least_moment / rod.length,
            Field.MOMENT: rod.least_moment,
            Field.SLOPE: rod.slightest,
            Field.DEFLECTION: rod.slightest * rod.length,
        }
        self.scales = {field: max(float(np.abs(self._series[field]).max()), least[field]) for field in least}
        self.shortening = float(mesh.weights @ drawn_in) if np.abs(angles).max() > NOISE * rod.slightest * 1e4 else 0.0

    def _piece(self, at: float, side: Side) -> int:
        return min(max(int(np.searchsorted(self.mesh.edges, at, side)) - 1, 0), len(self.mesh.owners) - 1)

    def _on(self, series: Array, piece: int, at: float) -> float:
        return float(legendre.legval((at - self.mesh.edges[piece]) / self.mesh.halves[piece] - 1, series[piece]))

    def value(self, field: Field, at: float, side: Side = "left") -> float:
        piece = self._piece(at, side)
        if field == Field.SHEAR:
            force = self.mesh.owners[piece].force(at) + self.held * self.mesh.between[piece * self.mesh.order]
            value = float(force) * (1.0 if self._small else math.cos(self.value(Field.SLOPE, at)))
        else:
            value = self._on(self._series[field], piece, at)
        return value if abs(value) > NOISE * self.scales[field] else 0.0

    def horizontal(self, at: float) -> float:
        place = at - self._on(self._drawn_in, self._piece(at, "left"), at)
        return place if abs(place) > NOISE * self.rod.length else 0.0

    def _zeros(self, series: Array, start: float, end: float, noise: float) -> list[float]:
        edges = self.mesh.edges
        inner = (edges[:-1, None] + np.outer(self.mesh.halves, np.linspace(0, 2, 6)[:-1] + 1e-9)).ravel()
        grid = [start, *(at for at in inner.tolist() if start < at < end), end]
        return crossings(
            lambda at: self._on(series, self._piece(at, "left" if at == end else "right"), at), grid, noise
        )

    def sign_changes(self, field: Field) -> list[float]:
        return self._zeros(self._series[field], 0.0, self.rod.length, 10 * NOISE * self.scales[field])

    def greatest(self, field: Field, start: float, end: float, sign: int = 0) -> tuple[float, float] | None:
        """The value of largest size, or with a `sign`, on that side of zero; and its leftmost position."""
        gradient = legendre.legder(self._series[field], axis=1) / self.mesh.halves[:, None]
        noise = 100 * NOISE * self.scales[field] / self.rod.length
        spots: list[tuple[float, Side]] = []
        for stretch in self.rod.stretches:
            low, high = max(start, stretch.start), min(end, stretch.end)
            if low < high:
                spots += [(low, "right"), *((at, "left") for at in (*self._zeros(gradient, low, high, noise), high))]
        found = [(self.value(field, at, side), at) for at, side in spots]
        sizes = [sign * value if sign else abs(value) for value, _ in found]
        if sign and max(sizes) <= 0:
            return None
        return next(spot for spot, size in zip(found, sizes, strict=True) if size >= max(sizes) * (1 - TIE))

    def change_from(self, coarse: "BentShape") -> float:
        """The largest change in a field since the mesh was halved, as a share of its size."""
        pairs = [(self._drawn_in, coarse._drawn_in, self.scales[Field.DEFLECTION])]
        pairs += [(self._series[f], coarse._series[f], self.scales[f]) for f in self._series if f != Field.SHEAR]
        halves = np.linspace(-1.0, 1.0, 4)
        whole = np.concatenate([halves - 1, halves + 1]) / 2
        changes = [(sampled(new, halves).ravel() - sampled(old, whole).ravel(), scale) for new, old, scale in pairs]
        return max(float(np.abs(change).max()) / scale if scale else 0.0 for change, scale in changes)

    def outline(self) -> list[tuple[float, float]]:
        """Points on the bent beam, close enough together to draw it."""
        points = np.linspace(-1.0, 1.0, max(3, 300 // len(self.mesh.owners)))
        along = self.mesh.edges[:-1, None] + np.outer(self.mesh.halves, points + 1)
        across, up = along - sampled(self._drawn_in, points), sampled(self._series[Field.DEFLECTION], points)
        return list(zip(across.ravel().tolist(), up.ravel().tolist(), strict=True))

    def moment_of(self, intensity: Function, start: float, end: float, about: float) -> float:
        """The clockwise moment of a distributed load, in its displaced position, about a point of the beam."""
        # Squaring the variable tames a root of x at the start of a load.
        points, weights = legendre.leggauss(16)
        shares, centre, total = ((points + 1) / 2).tolist(), self.horizontal(about), 0.0
        for low, half in zip(self.mesh.edges.tolist(), self.mesh.halves.tolist(), strict=False):
            for share, weight in zip(shares, weights.tolist(), strict=True) if start <= low < end else ():
                at = low + 2 * half * share**2
                total += 2 * half * share * weight * intensity(at) * (self.horizontal(at) - centre)
        return total
