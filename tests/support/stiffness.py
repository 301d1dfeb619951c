"""An exact solver by the stiffness method. It shares no code with beamsheet.

It takes a problem as a dict in consistent units, with Fractions for numbers. A distributed load has a `value` or a
pair, or a `polynomial` (coefficients in x, lowest first), or a `function` of x, which makes the answers approximate.
Cubic elements with work-equivalent loads are exact at their nodes, so every point of interest is made a node.
"""

from fractions import Fraction
from itertools import pairwise

import mpmath

SHAPES = ((1, 0, -3, 2), (0, 1, -2, 1), (0, 0, 3, -2), (0, 0, -1, 1))


class Mechanism(Exception):
    pass


def _multiply(first, second):
    product = [Fraction(0)] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            product[i + j] += a * b
    return product


def _polynomial(load):
    if "polynomial" in load:
        return load["polynomial"]
    first, last = load["value"] if isinstance(load["value"], list) else [load["value"]] * 2
    gradient = Fraction(last - first) / (load["to"] - load["from"])
    return [first - gradient * load["from"], gradient]


def _weighted(load, start, length, shape):
    """The integral of intensity times a shape function, over an element of unit length."""
    if "function" in load:
        with mpmath.workdps(30):
            x0, h = (mpmath.mpf(n.numerator) / n.denominator for n in (start, length))
            return Fraction(
                str(mpmath.quad(lambda t: load["function"](x0 + h * t) * mpmath.polyval(shape[::-1], t), [0, 1]))
            )
    local = [Fraction(0)]
    for coefficient in reversed(_polynomial(load)):
        local = _multiply(local, [start, length])
        local[0] += coefficient
    return sum(size / (n + 1) for n, size in enumerate(_multiply(local, shape)))


def _gauss(rows, right):
    rows = [dict(row) for row in rows]
    right = list(right)
    for i, row in enumerate(rows):
        if not row.get(i):
            raise Mechanism
        for k in [k for k in row if k > i]:
            factor = rows[k].pop(i, 0) / row[i]
            for j, size in row.items():
                if j > i:
                    rows[k][j] = rows[k].get(j, 0) - factor * size
            right[k] -= factor * right[i]
    values = [Fraction(0)] * len(rows)
    for i in reversed(range(len(rows))):
        values[i] = (right[i] - sum(size * values[j] for j, size in rows[i].items() if j > i)) / rows[i][i]
    return values


class Stiffness:
    """Signs are the project's, with deflection upward. `side` is "left" or "right"."""

    def __init__(self, problem, points=()):
        self.problem, beam = problem, problem["beam"]
        self.hinges = problem.get("hinges", [])
        places = [0, beam["length"], *points, *self.hinges]
        for item in (*problem["supports"], *problem.get("loads", []), *beam.get("segments", [])):
            places += [item[key] for key in ("at", "from", "to") if key in item]
        self.nodes = sorted(set(map(Fraction, places)))
        self.index = {}
        for x in self.nodes:
            count = len(set(self.index.values()))
            self.index |= {(x, "v"): count, (x, "left"): count + 1, (x, "right"): count + 1 + (x in self.hinges)}
        self.elements = [self._element(start, end) for start, end in pairwise(self.nodes)]
        self._solve()

    def _element(self, start, end):
        beam, h = self.problem["beam"], end - start
        rigidity = next((s["EI"] for s in beam.get("segments", []) if s["from"] <= start < s["to"]), beam.get("EI", 1))
        pattern = [[12, 6 * h, -12, 6 * h], [6 * h, 4 * h * h, -6 * h, 2 * h * h]]
        pattern += [[-12, -6 * h, 12, -6 * h], [6 * h, 2 * h * h, -6 * h, 4 * h * h]]
        loads = [Fraction(0)] * 4
        for load in self.problem.get("loads", []):
            if load["type"] == "distributed" and load["from"] <= start < load["to"]:
                for i, shape in enumerate(SHAPES):
                    loads[i] -= _weighted(load, start, h, shape) * h ** (1 + i % 2)
        freedoms = [self.index[key] for key in ((start, "v"), (start, "right"), (end, "v"), (end, "left"))]
        return freedoms, [[Fraction(rigidity) * size / h**3 for size in row] for row in pattern], loads

    def _solve(self):
        size = max(self.index.values()) + 1
        self.matrix, self.applied = [{} for _ in range(size)], [Fraction(0)] * size
        for freedoms, stiffness, loads in self.elements:
            for i, row, load in zip(freedoms, stiffness, loads, strict=True):
                self.applied[i] += load
                for j, entry in zip(freedoms, row, strict=True):
                    self.matrix[i][j] = self.matrix[i].get(j, 0) + entry
        for load in self.problem.get("loads", []):
            if load["type"] == "point":
                self.applied[self.index[load["at"], "v"]] -= load["value"]
            elif load["type"] == "moment":
                self.applied[self.index[load["at"], "left"]] += load["value"] * (
                    -1 if load["direction"] == "clockwise" else 1
                )
        rows, right, held = [dict(row) for row in self.matrix], list(self.applied), {}
        for support in self.problem["supports"]:
            move, turn = self.index[support["at"], "v"], self.index[support["at"], "left"]
            rows[move][move] += support.get("stiffness", 0)
            right[move] -= support.get("stiffness", 0) * support.get("settlement", 0)
            rows[turn][turn] += support.get("rotational_stiffness", 0)
            if support["type"] in ("pin", "roller", "fixed"):
                held[move] = -Fraction(support.get("settlement", 0))
            if support["type"] in ("fixed", "guided"):
                held[turn] = Fraction(0)
        for i, row in enumerate(rows):
            right[i] = held[i] if i in held else right[i] - sum(row.pop(j) * held[j] for j in held if j in row)
        self.movements = _gauss([{i: Fraction(1)} if i in held else row for i, row in enumerate(rows)], right)

    def _unbalanced(self, i):
        return sum(size * self.movements[j] for j, size in self.matrix[i].items()) - self.applied[i]

    def reaction(self, x):
        return self._unbalanced(self.index[x, "v"])

    def reaction_moment(self, x):
        return self._unbalanced(self.index[x, "left"])

    def _inner(self, x, side):
        return "right" if x == 0 else "left" if x == self.nodes[-1] else side

    def _end_force(self, x, side, row):
        freedoms, stiffness, loads = self.elements[self.nodes.index(x) - (side == "left")]
        return sum(size * self.movements[j] for j, size in zip(freedoms, stiffness[row], strict=True)) - loads[row]

    def deflection(self, x, side="left"):
        return self.movements[self.index[x, "v"]]

    def slope(self, x, side="left"):
        return self.movements[self.index[x, side]]

    def shear(self, x, side="left"):
        side = self._inner(x, side)
        return self._end_force(x, side, 0) if side == "right" else -self._end_force(x, side, 2)

    def moment(self, x, side="left"):
        side = self._inner(x, side)
        return -self._end_force(x, side, 1) if side == "right" else self._end_force(x, side, 3)
