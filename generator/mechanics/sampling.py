"""Values for a problem's symbols that respect all that is known of them."""

import random
from collections.abc import Iterator, Mapping
from fractions import Fraction

from sympy import S, Symbol

from ..model.beam import Couple, DistributedLoad, PointLoad, X
from ..model.problem import Problem
from .numeric import evaluate
from .ordering import Order, Vector, linear_form

# Powers of ten over which the symbols range: most cases part among like sizes, and the rest at extremes.
SPREADS = (0.3, 1.0, 0.6, 1.5, 1.0, 2.2)
ATTEMPTS = 40


class Sampler:
    """`typical` suits a drawing; `varied` tests whether a conclusion holds whatever the symbols' sizes."""

    def __init__(self, problem: Problem, order: Order) -> None:
        self._given = order.given
        self._facts = order.facts
        self._edges = _edges(order)
        self._sizes = {symbol: Fraction(1) for symbol in problem.dimensions if symbol not in self._given}
        self._sizes = self._like_sizes(problem, self._draw(None, 0))
        self.typical = self._draw(None, 0)
        if not self.allows(self.typical):
            self.typical = next(self.varied(1), self.typical)

    def allows(self, sample: Mapping[Symbol, Fraction]) -> bool:
        return all(evaluate(fact, sample) > 0 for fact in self._facts)

    def varied(self, count: int) -> Iterator[dict[Symbol, Fraction]]:
        source = random.Random(0)
        draws = (self._draw(source, SPREADS[n % len(SPREADS)]) for n in range(ATTEMPTS * (count + 10)))
        for _, sample in zip(range(count), filter(self.allows, draws), strict=False):
            yield sample

    def _draw(self, source: random.Random | None, spread: float) -> dict[Symbol, Fraction]:
        def weight(index: int) -> Fraction:
            if source is None:
                return Fraction((14, 10, 12, 11, 13)[index % 5], 10)
            return Fraction(f"{10 ** (spread * (2 * source.random() - 1)):.3g}")

        sample = {symbol: size * (weight(0) if source else 1) for symbol, size in self._sizes.items()}
        point: Vector = {}
        for index, edge in enumerate(self._edges):
            share = weight(index)
            for product, size in edge.items():
                point[product] = point.get(product, Fraction()) + share * size
        unit = point.pop(S.One, Fraction(1))
        sample |= {symbol: size / unit for symbol, size in point.items()}
        return sample | {symbol: evaluate(value, sample) for symbol, value in self._given.items()}

    def _like_sizes(self, problem: Problem, rough: Mapping[Symbol, Fraction]) -> dict[Symbol, Fraction]:
        """Sizes at which each load, spring and settlement has a visible effect."""
        beam = problem.beam
        length = evaluate(beam.length, rough)
        forces = []
        for load in beam.loads:
            value = load.first + load.last if isinstance(load, DistributedLoad) else load.value
            if not value.xreplace(self._given).free_symbols:
                lever = {PointLoad: Fraction(1), Couple: 1 / length, DistributedLoad: length / 2}[type(load)]
                forces.append(abs(evaluate(value, rough)) * lever)
        force = max(forces, default=0) or Fraction(1)
        sizes = {}
        for symbol in self._sizes:
            dimension = problem.dimensions[symbol]
            sizes[symbol] = Fraction(force**dimension.force * length**dimension.length)
        # An overhang or a second span is drawn shorter than the first.
        spans = sorted(
            beam.length.free_symbols & sizes.keys(), key=lambda symbol: (symbol.name not in "Ll", symbol.name)
        )
        for index, symbol in enumerate(spans[1:]):
            sizes[symbol] *= Fraction(3 + index, 10) if spans[0].name in "Ll" else Fraction(3 + index, 2)
        for support in beam.supports:
            for value, share in (
                (support.settlement, 0.01),
                (support.stiffness, 50),
                (support.rotational_stiffness, 5),
            ):
                if value in sizes:
                    sizes[value] *= Fraction(str(share))
        return {symbol: size for symbol, size in sizes.items() if symbol != X}


def _edges(order: Order) -> list[Vector]:
    """The edges of the cone of linear facts, scaled alike. Other facts are met by trial."""
    linear = Order()
    for fact in order.facts:
        if all(product.is_Symbol or product == 1 for product in linear_form(fact)):
            linear.admit(fact)
    bounded = [edge for edge in linear.edges if edge.get(S.One)]
    reach = max((size / edge[S.One] for edge in bounded for size in edge.values()), default=Fraction(1))
    units = [edge.get(S.One) or max(edge.values()) / reach for edge in linear.edges]
    return [
        {product: size / unit for product, size in edge.items()} for edge, unit in zip(linear.edges, units, strict=True)
    ]
