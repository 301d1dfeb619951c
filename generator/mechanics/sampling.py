"""Values for a problem's symbols that respect all that is known of them."""

import random
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import islice

from sympy import S, Symbol

from ..model.beam import Beam, X, key_positions
from ..model.expressions import symbols_in
from ..model.problem import Problem
from .numeric import evaluate
from .ordering import Order, Vector, linear_form

# Powers of ten over which the symbols range: most cases part among like sizes, and the rest at extremes.
SPREADS = (0.3, 1.0, 0.6, 1.5, 1.0, 2.2)
ATTEMPTS = 40
EXTREME = 1000


class Sampler:
    """`typical` suits a drawing; `varied` tests whether a conclusion holds whatever the symbols' sizes."""

    def __init__(self, problem: Problem, order: Order) -> None:
        self._given = order.given
        self._facts = order.facts
        metre = 1 / evaluate(problem.units.length.size, {})
        self._edges = _edges(order, metre)
        self._sizes = {s: Fraction(metre**d.length) for s, d in problem.dimensions.items() if s not in self._given}
        self._sizes = self._like_sizes(problem, self._draw(_usual))
        self.typical = self._draw(_usual)
        if not self.allows(self.typical):
            self.typical = next(self.varied(1), self.typical)

    def allows(self, sample: Mapping[Symbol, Fraction]) -> bool:
        return all(evaluate(fact, sample) > 0 for fact in self._facts)

    def varied(self, count: int) -> Iterator[dict[Symbol, Fraction]]:
        source = random.Random(0)

        def draw(spread: float) -> dict[Symbol, Fraction]:
            return self._draw(lambda _: Fraction(f"{10 ** (spread * (2 * source.random() - 1)):.3g}"))

        draws = (draw(SPREADS[n % len(SPREADS)]) for n in range(ATTEMPTS * (count + 10)))
        return islice(filter(self.allows, draws), count)

    def thorough(self, count: int) -> Iterator[dict[Symbol, Fraction]]:
        """Varied values, then each size in turn very small and very large, which chance alone may not reach."""
        yield from self.varied(count)
        placed = {product for edge in self._edges for product in edge}
        for key in [*range(len(self._edges)), *(symbol for symbol in self._sizes if symbol not in placed)]:
            for factor in (Fraction(1, EXTREME), Fraction(EXTREME)):
                if self.allows(sample := self._draw(partial(_usual, changed=key, factor=factor))):
                    yield sample

    def _draw(self, weight: Callable[[Symbol | int], Fraction]) -> dict[Symbol, Fraction]:
        """Each symbol's size, and each edge by its index, is multiplied by a weight."""
        sample = {symbol: size * weight(symbol) for symbol, size in self._sizes.items()}
        point: Vector = {}
        for index, edge in enumerate(self._edges):
            share = weight(index)
            for product, size in edge.items():
                point[product] = point.get(product, Fraction()) + share * size
        unit = point.pop(S.One, Fraction(1))
        sample |= {symbol: size / unit for symbol, size in point.items() if isinstance(symbol, Symbol)}
        return sample | {symbol: evaluate(value, sample) for symbol, value in self._given.items()}

    def _like_sizes(self, problem: Problem, rough: Mapping[Symbol, Fraction]) -> dict[Symbol, Fraction]:
        """Sizes at which each load, spring and settlement has a visible effect."""
        beam = problem.beam
        length = evaluate(beam.length, rough)
        numeric = (load for load in beam.loads if not load.size.xreplace(self._given).free_symbols)
        forces = [abs(evaluate(load.size, rough)) / length ** int(load.dimension.length) for load in numeric]
        force = max(forces, default=None) or Fraction(1)
        sizes = {}
        for symbol in self._sizes:
            dimension = problem.dimensions[symbol]
            sizes[symbol] = Fraction(force**dimension.force * length**dimension.length)
        # An overhang or a second span is drawn shorter than the first.
        spans = sorted(
            symbols_in(beam.length) & sizes.keys(), key=lambda symbol: (symbol.name not in "Ll", symbol.name)
        )
        for index, symbol in enumerate(spans[1:]):
            sizes[symbol] *= Fraction(3 + index, 10) if spans[0].name in "Ll" else Fraction(3 + index, 2)
        self._match_supports(beam, sizes, length, force, any(forces))
        return {symbol: size for symbol, size in sizes.items() if symbol != X}

    def _match_supports(
        self, beam: Beam, sizes: dict[Symbol, Fraction], length: Fraction, force: Fraction, loaded: bool
    ) -> None:
        """Scale symbols to the numbers, so that bending, springs and settlements move the beam by like amounts."""
        # Each with the power of the rigidity to which it is in proportion, and its size at unit rigidity.
        yields = [
            (value.xreplace(self._given), power, size)
            for support in beam.supports
            for value, power, size in (
                (support.stiffness, 1, 50 / length**3),
                (support.rotational_stiffness, 1, 5 / length),
                (support.settlement, -1, force * length**3 / 100),
            )
            if value is not None and value != 0
        ]
        if not yields:
            return
        rigidity = beam.segments[0].rigidity.xreplace(self._given)
        movers = [(rigidity, 1, Fraction(1)), *yields]
        fixed = [(value, power, size) for value, power, size in movers if value.is_number]
        implied = [(abs(evaluate(value, {})) / size) ** power for value, power, size in fixed]
        reference = implied[0] if implied else force * length**2
        settled = symbols_in(*key_positions(beam))
        for value, power, size in movers:
            powers = value.as_powers_dict()
            if free := sorted(
                (s for s in symbols_in(value) - settled if s in powers), key=lambda s: (powers[s], s.name)
            ):
                ratio = size * reference**power / abs(evaluate(value, sizes))
                sizes[free[0]] *= Fraction(f"{float(ratio) ** float(1 / powers[free[0]]):.3g}")
            settled |= symbols_in(value)
        if not loaded:
            pushes = [other / reference for other, (_, power, _) in zip(implied, fixed, strict=True) if power < 0]
            for symbol in {s for load in beam.loads for s in symbols_in(load.size) if s in sizes} - settled:
                sizes[symbol] /= pushes[0] if pushes else 1


def _usual(key: Symbol | int, changed: Symbol | int | None = None, factor: Fraction = Fraction(1)) -> Fraction:
    weight = Fraction((14, 10, 12, 11, 13)[key % 5], 10) if isinstance(key, int) else Fraction(1)
    return weight * factor if key == changed else weight


def _edges(order: Order, metre: Fraction) -> list[Vector]:
    """The edges of the cone of linear facts, scaled alike. Other facts are met by trial."""
    linear = Order()
    for fact in order.facts:
        if all(product.is_Symbol or product == 1 for product in linear_form(fact)):
            linear.admit(fact)
    bounded = [edge for edge in linear.edges if edge.get(S.One)]
    reach = max((size / edge[S.One] for edge in bounded for size in edge.values()), default=metre)
    units = [edge.get(S.One) or max(edge.values()) / reach for edge in linear.edges]
    return [
        {product: size / unit for product, size in edge.items()} for edge, unit in zip(linear.edges, units, strict=True)
    ]
