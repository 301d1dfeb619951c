"""What a beam really does, by the stiffness method or by shooting. Only the problem's data comes from beamsheet."""

import math
from bisect import bisect_left, bisect_right
from fractions import Fraction
from functools import cache, cached_property
from itertools import pairwise

import mpmath
import sympy
from beamsheet.model.beam import X
from support.audit.arithmetic import NOISE, Sized
from support.stiffness import Stiffness
from support.strips import strips_of

FIELDS = ("shear", "moment", "slope", "deflection")


def section_properties(shape, size):
    """The area, the centroid's height, the depth and the second moment, from rectangles or circles."""
    if shape in ("circle", "tube"):
        outer, inner = (size["diameter"], 0) if shape == "circle" else (size["outer"], size["inner"])
        return math.pi * (outer**2 - inner**2) / 4, outer / 2, outer, math.pi * (outer**4 - inner**4) / 64
    width, depth = size["width"], size["depth"]
    flange = size.get("flange", size.get("thickness", depth))
    web, foot = size.get("web", 2 * size.get("thickness", 0)), flange if shape in ("box", "i-beam") else 0
    layers = [(width, 0, foot), (web, foot, depth - flange), (width, depth - flange, depth)]
    area, first, second = (sum(b * (top**k - low**k) / k for b, low, top in layers) for k in (1, 2, 3))
    return area, first / area, depth, second - first**2 / area


class Data:
    """A problem's beam in numbers, as `support.stiffness` takes it. `values` has a Rational for each symbol."""

    def __init__(self, beam, values):
        self.values, self.length = values, self.number(beam.length, values)
        self.segments = list(map(self._segment, beam.segments))
        self.supports = list(map(self.support, beam.supports))
        self.hinges = [self.number(hinge.at) for hinge in beam.hinges]
        self.loads = list(map(self.load, beam.loads))
        for segment in self.segments if beam.density is not None else ():
            weight = self.number(beam.density * beam.gravity) * Fraction(segment["area"])
            self.loads.append(spread(segment["from"], segment["to"], polynomial=[weight]))
        for segment in beam.segments if beam.listed_weight else ():
            ends = self.number(segment.start), self.number(segment.end)
            self.loads.append(spread(*ends, polynomial=[self.number(segment.section.weight)]))

    def number(self, expr, values=None):
        value = sympy.S(expr).xreplace(self.values if values is None else values)
        return Fraction(value.p, value.q) if value.is_Rational else Fraction(float(value))

    def _segment(self, segment):
        found = {"from": self.number(segment.start), "to": self.number(segment.end)}
        found["EI"] = self.number(segment.rigidity)
        found |= {key: self.number(v) for key, v in (("E", segment.modulus), ("I", segment.inertia)) if v is not None}
        if segment.section:
            found["sizes"] = {key: self.number(size) for key, size in segment.section.sizes.items()}
            found["strips"] = strips = strips_of(segment.section, lambda size: float(self.number(size)))
            area, below, depth, inertia = strips.area, strips.depth - strips.axis, strips.depth, strips.inertia
            if segment.section.shape in ("circle", "tube", "rectangle", "box", "i-beam", "tee"):
                area, below, depth, inertia = section_properties(segment.section.shape, found["sizes"])
            found |= {"area": area, "bottom": below, "top": depth - below, "I": inertia}
        if segment.section_modulus is not None:
            found["S"] = self.number(segment.section_modulus)
        return found

    def support(self, support):
        sizes = {key: getattr(support, key) for key in ("at", "stiffness", "rotational_stiffness", "settlement")}
        return {"type": support.kind.value} | {key: self.number(v) for key, v in sizes.items() if v is not None}

    def load(self, load):
        if load.kind in ("point", "couple"):
            return (force if load.kind == "point" else couple)(self.number(load.value), self.number(load.at))
        start, end = self.number(load.start), self.number(load.end)
        if load.formula is None:
            first, last = self.number(load.first), self.number(load.last)
            if load.total is not None:
                first = last = self.number(load.total) / (end - start)
            rate = (last - first) / (end - start)
            return spread(start, end, polynomial=[first - rate * start, rate])
        formula = load.formula.xreplace(self.values)
        if formula.is_polynomial(X):
            return spread(start, end, polynomial=list(map(self.number, sympy.Poly(formula, X).all_coeffs()[::-1])))
        return spread(start, end, function=_function(formula))

    def problem(self, loads=None, supports=None):
        """With other `loads`, the supports do not settle."""
        supports = self.supports if supports is None else supports
        return {
            "beam": {"length": self.length, "segments": self.segments},
            "supports": supports if loads is None else [support | {"settlement": 0} for support in supports],
            "hinges": self.hinges,
            "loads": self.loads if loads is None else loads,
        }


@cache
def _function(formula):
    """Quick on floats, and precise on mpmath's numbers."""
    quick, precise = (sympy.lambdify(X, formula, module) for module in ("math", "mpmath"))
    return lambda x: quick(x) if isinstance(x, float) else precise(x)


def force(downward, at):
    return {"type": "point", "value": Fraction(downward), "at": at}


def couple(clockwise, at):
    return {"type": "moment", "value": Fraction(clockwise), "at": at, "direction": "clockwise"}


def spread(start, end, **shape):
    return {"type": "distributed", "from": start, "to": end, **shape}


def intensity(load, x):
    """Of a distributed load, carried on beyond its ends."""
    if "function" in load:
        return float(load["function"](x))
    return sum(float(size) * x**power for power, size in enumerate(load["polynomial"]))


class Truth:
    """Fields along the beam, with deflection upward. A subclass gives `_inside` and `_reaction`."""

    accuracy = 1e-10

    def __init__(self, problem, nodes):
        self.problem, self.nodes, self.length = problem, list(map(float, nodes)), float(nodes[-1])
        segments = problem["beam"]["segments"]
        self.segments = [next(s for s in segments if s["from"] <= start < s["to"]) for start in nodes[:-1]]
        self.spreads = [load for load in problem["loads"] if "from" in load]
        self.acting = [[load for load in self.spreads if load["from"] <= at < load["to"]] for at in nodes[:-1]]

    def element(self, x, side):
        near = 1e-11 * self.length
        assert -1e3 * near <= x <= self.length + 1e3 * near, f"x = {x} is off the beam"
        index = bisect_left(self.nodes, x - near) if side == "left" else bisect_right(self.nodes, x + near)
        return min(max(index - 1, 0), len(self.nodes) - 2)

    def value(self, field, x, side="left"):
        index = self.element(x, side)
        if field == "stress":
            segment = self.segments[index]
            return abs(self._inside("moment", index, x)) * float(max(segment["bottom"], segment["top"]) / segment["I"])
        if field == "intensity":
            return sum(intensity(load, x) for load in self.acting[index])
        return self._inside(field, index, x)

    @cached_property
    def scales(self):
        """The size of each field, so that a zero can be told from noise."""
        places = [(index, a + (b - a) * t) for index, (a, b) in enumerate(pairwise(self.nodes)) for t in (0, 0.4, 1)]
        shear, moment, slope, deflection = (max(abs(self._inside(f, *at)) for at in places) for f in FIELDS)
        direct = [abs(float(load["value"])) for load in self.problem["loads"] if load["type"] == "point"]
        shear, slope = max(shear, moment / self.length, *direct), max(slope, deflection / self.length)
        # A beam whose loads all stand on its supports does not bend, but the sums that show it still have noise.
        slope = max(slope, 1e-3 * shear * self.length**2 / float(max(s["EI"] for s in self.segments)))
        stress = max(float(max(s["top"], s["bottom"]) / s["I"]) if "top" in s else 0 for s in self.segments)
        scales = dict(zip(FIELDS, (shear, shear * self.length, slope, slope * self.length), strict=True))
        return scales | {"stress": stress * scales["moment"], "intensity": shear / self.length}

    def sized(self, field, value):
        return Sized(float(value), self.scales[field] * self.accuracy / NOISE)

    def at(self, field, x, side="left"):
        return self.sized(field, self.value(field, x, side))

    def reaction(self, x, is_moment):
        return self.sized("moment" if is_moment else "shear", self._reaction(x, is_moment))

    def greatest(self, field, sign=0, stretch=None):
        """The greatest size, on one side of zero if there is a `sign`."""
        start, end = stretch or (0, self.length)
        best = 0.0
        for a, b in pairwise([start, *(x for x in self.nodes if start + 1e-9 * end < x < end - 1e-9 * end), end]):

            def size(x, a=a, b=b):
                value = self.value(field, x, "right" if x - a < b - x else "left")
                return sign * value if sign else abs(value)

            count = 64 if any("function" in load for load in self.spreads) else 16
            shares = [0, 1e-4, *(k / count for k in range(1, count)), 1 - 1e-4, 1]
            grid = [(x, size(x)) for x in (a + (b - a) * share for share in shares)]
            best = max(best, *(value for _, value in grid))
            for (low, before), (_, middle), (high, after) in zip(grid, grid[1:], grid[2:], strict=False):
                if before < middle >= after and middle > 0.8 * best:
                    for _ in range(28):
                        left, right = 0.51 * low + 0.49 * high, 0.49 * low + 0.51 * high
                        low, high = (low, right) if size(left) > size(right) else (left, high)
                    best = max(best, size(low))
        return self.sized(field, best)


class SmallDeflection(Truth):
    """The stiffness method at the nodes, and integration of the load between them."""

    def __init__(self, problem):
        self._solved = solved = Stiffness(problem)
        super().__init__(problem, solved.nodes)
        self._starts = [[float(getattr(solved, field)(x, "right")) for field in FIELDS] for x in solved.nodes[:-1]]
        self._series = [self._taylor(index) for index in range(len(self._starts))]

    def _taylor(self, index):
        """The derivatives of EI v at an element's start, without the loads that are not polynomials."""
        shear, moment, slope, deflection = self._starts[index]
        rigidity, start, load = float(self.segments[index]["EI"]), self._solved.nodes[index], {}
        for polynomial in (item.get("polynomial", ()) for item in self.acting[index]):
            for power, size in enumerate(polynomial):
                for order in range(power + 1):
                    load[order] = load.get(order, 0) - size * math.perm(power, order) * start ** (power - order)
        return [rigidity * deflection, rigidity * slope, moment, shear, *map(float, load.values())]

    def _inside(self, field, index, x):
        times, start, value = FIELDS.index(field), self.nodes[index], 0.0
        series = self._series[index][3 - times :]
        for order in reversed(range(len(series))):
            value = series[order] + value * (x - start) / (order + 1)
        for load in self.acting[index]:
            if "function" in load and x != start:
                value -= _repeated_integral(load["function"], start, x, times)
        return value / float(self.segments[index]["EI"]) if times > 1 else value

    def _reaction(self, x, is_moment):
        node = min(self._solved.nodes, key=lambda node: abs(node - x))
        return (self._solved.reaction_moment if is_moment else self._solved.reaction)(node)

    def shortening(self):
        return Sized(0.0, 0.0)


@cache
def _repeated_integral(function, start, x, times):
    return mpmath.fp.quad(lambda t: float(function(t)) * (x - t) ** times, [start, x]) / math.factorial(times)


class LargeDeflection(Truth):
    """Shooting from the left end. `guess` has the slope there and the reactions, and only picks the branch."""

    accuracy = 1e-7

    def __init__(self, problem, guess):
        from scipy.optimize import root

        self.small = SmallDeflection(problem)
        super().__init__(problem, self.small._solved.nodes)
        supports = problem["supports"]
        self._held = [(float(s["at"]), False) for s in supports] + [(float(supports[0]["at"]), True)] * (
            not supports[1:]
        )
        self._shoot(root(self._shoot, guess, options={"xtol": 1e-11}).x)

    def _shoot(self, unknowns):
        from scipy.integrate import solve_ivp

        slope, *reactions = unknowns
        self._reactions, self._paths = dict(zip(self._held, reactions, strict=True)), []
        state, states = [0.0, 0.0, slope, 0.0, 0.0], {}
        for index, start in enumerate(self.nodes):
            here = [load for load in self.problem["loads"] if float(load.get("at", -1)) == start]
            down, clockwise = (sum(float(f["value"]) for f in here if f["type"] == t) for t in ("point", "moment"))
            state[0] += self._reactions.get((start, False), 0) - down
            state[1] += clockwise - self._reactions.get((start, True), 0)
            states[start] = state
            if start < self.length:
                span, tolerances = (start, self.nodes[index + 1]), {"rtol": 1e-11, "atol": 1e-14}
                path = solve_ivp(self._rates, span, state, "DOP853", dense_output=True, args=(index,), **tolerances)
                self._paths.append(path.sol)
                state = list(path.y[:, -1])
        (first, _), (second, is_moment) = self._held
        self._origin, self._reach = states[first][3], state[4]
        return [state[0], state[1], states[first][2] if is_moment else states[second][3] - states[first][3]]

    def _rates(self, s, state, index):
        lift, moment, slope = state[:3]
        load = sum(intensity(item, s) for item in self.acting[index])
        return [
            -load,
            lift * math.cos(slope),
            moment / float(self.segments[index]["EI"]),
            math.sin(slope),
            math.cos(slope),
        ]

    def _inside(self, field, index, x):
        lift, moment, slope, height, _ = self._paths[index](x)
        return float((lift * math.cos(slope), moment, slope, height - self._origin)[FIELDS.index(field)])

    def _reaction(self, x, is_moment):
        return self._reactions.get((x, is_moment), 0)

    def _state(self, x, side="left"):
        return self._paths[self.element(x, side)](x)

    def lift(self, x):
        """The net upward force to the left."""
        return self.sized("shear", self._state(x)[0])

    def across(self, x, anchor):
        return Sized(float(self._state(x)[4] - self._state(anchor)[4] + anchor), self.length * self.accuracy / NOISE)

    def shortening(self):
        return Sized(self.length - self._reach, self.length * self.accuracy / NOISE)
