"""The same beams for beamsheet and for its peers."""

from dataclasses import dataclass
from typing import Any

import sympy
from sympy import Expr, Integer

L, P, W, E, I = sympy.symbols("L P w E I", positive=True)  # noqa: E741
EQUATIONS = ["reactions", "slope equation", "deflection equation"]


@dataclass(frozen=True)
class Case:
    """Downward point loads as (size, position), and a uniform load over the whole beam, in consistent units."""

    name: str
    length: Expr
    supports: list[tuple[str, Expr]]
    points: list[tuple[Expr, Expr]]
    uniform: Expr
    modulus: Expr = Integer(200)
    inertia: Expr = Integer(500)

    def problem(self, find: list[str]) -> dict[str, Any]:
        loads = [{"type": "point", "value": str(size), "at": str(at)} for size, at in self.points]
        return {
            "beam": {"length": str(self.length), "E": str(self.modulus), "I": str(self.inertia)},
            "supports": [{"type": kind, "at": str(at)} for kind, at in self.supports],
            "loads": [{"type": "distributed", "value": str(self.uniform)}, *loads],
            "find": find,
        }

    def by_sympy(self) -> Any:
        from sympy.physics.continuum_mechanics import Beam

        beam = Beam(self.length, self.modulus, self.inertia)
        unknowns: list[Expr] = []
        for kind, at in self.supports:
            reactions = beam.apply_support(at, kind)
            unknowns += reactions if kind == "fixed" else [reactions]
        beam.apply_load(-self.uniform, 0, 0)
        for size, at in self.points:
            beam.apply_load(-size, at, -1)
        beam.solve_for_reaction_loads(*unknowns)
        beam.slope()
        return beam.deflection()

    def by_symbeam(self) -> Any:
        """The deflection of its first segment."""
        import symbeam

        beam = symbeam.beam(self.length)
        beam.set_young(0, self.length, self.modulus)
        beam.set_inertia(0, self.length, self.inertia)
        for kind, at in self.supports:
            beam.add_support(at, kind)
        beam.add_distributed_load(0, self.length, -self.uniform)
        for size, at in self.points:
            beam.add_point_load(at, -size)
        beam.solve(output=False)
        return beam.segments[0].deflection


def spans(count: int) -> Case:
    supports = [("roller" if n else "pin", Integer(5 * n)) for n in range(count + 1)]
    points = [(Integer(20), Integer(5 * n + 2)) for n in range(count)]
    return Case(f"{count} span{'s' * (count > 1)}", Integer(5 * count), supports, points, Integer(10))


ZERO = Integer(0)
ENCASTRE = Case("symbolic encastré", L, [("fixed", ZERO), ("fixed", L)], [(P, L / 2)], W, E, I)
AGAINST_SYMPY = [spans(1), spans(3), spans(30), ENCASTRE]
DETERMINATE = [
    spans(1),
    Case("overhang", Integer(8), [("pin", ZERO), ("roller", Integer(6))], [(Integer(12), Integer(8))], Integer(4)),
    Case("symbolic cantilever", L, [("fixed", ZERO)], [(P, L)], W, E, I),
    Case("symbolic simple span", L, [("pin", ZERO), ("roller", L)], [(P, L / 2)], W, E, I),
]


def assert_same_deflection(ours: Expr, theirs: Expr, case: Case, shares: tuple[int, ...]) -> None:
    """At some hundredths of the length."""
    sizes = {"L": Integer(7), "P": Integer(3), "w": Integer(2), "E": Integer(11), "I": Integer(13)}
    for share in shares:
        values = sizes | {"x": case.length.subs(L, sizes["L"]) * share / 100}
        first, second = (curve.subs({s: values[str(s)] for s in curve.free_symbols}).doit() for curve in (ours, theirs))
        if first != second:
            raise SystemExit(f"{case.name}: the answers differ, {first} against {second}")
