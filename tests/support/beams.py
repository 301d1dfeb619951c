"""Short ways to write the beams that many tests share, and to compare results with closed forms."""

import re

import beamsheet
import sympy
from beamsheet.methods.coverage import Feature
from beamsheet.methods.registry import METHODS, method_called

SIMPLE = [{"type": "pin", "at": "left"}, {"type": "roller", "at": "right"}]
CANTILEVER = [{"type": "fixed", "at": "left"}]
PROPPED = [{"type": "fixed", "at": "left"}, {"type": "roller", "at": "right"}]
BUILT_IN = [{"type": "fixed", "at": "left"}, {"type": "fixed", "at": "right"}]
BOTH_INTEGRATIONS = ("macaulay", "double-integration")
STATICS_METHODS = ("sections", "shear-area")
CONTINUOUS_METHODS = [name for name in METHODS if Feature.DETERMINATE in method_called(name).lacks]
# Those that take a beam on any supports, and find how it bends.
LINEAR_METHODS = [
    name for name in METHODS if method_called(name).exact and name not in (*STATICS_METHODS, *CONTINUOUS_METHODS)
]


def point(value, at):
    return {"type": "point", "value": value, "at": at}


def couple(value, at, direction="clockwise"):
    return {"type": "moment", "value": value, "at": at, "direction": direction}


def spread(value, start="left", end="right"):
    return {"type": "distributed", "value": value, "from": start, "to": end}


def solved(beam, supports, loads, find, method=None, **keys):
    """Every solution that a test makes this way has its working audited and its sheet worded."""
    from support.audit import audit

    beam = beam if isinstance(beam, dict) else {"length": beam}
    problem = {"beam": beam, "supports": supports, "find": find} | ({"loads": loads} if loads else {}) | keys
    solution = beamsheet.solve(problem, method=method)
    audit(solution)
    sheet = solution.render("md")
    assert sheet.startswith("# ") and not re.search(r"[.:] \\?\+ [A-Z]", sheet), "markup is left in the text"
    return solution


def assert_formula(found, expected):
    """`expected` is a closed form in SymPy's syntax; it is compared at two sets of values."""
    symbols = sorted(found.free_symbols, key=str)
    names = {name: sympy.Symbol(name, positive=True) for name in ("E", "I", "S", "Q", "N")}
    formula = sympy.sympify(expected, locals=names | {symbol.name: symbol for symbol in symbols})
    for shift in (0, 1):
        values = {
            symbol: sympy.Integer(11 + shift) if symbol.name == "L" else sympy.Rational(7 + 3 * index + shift, 5)
            for index, symbol in enumerate(symbols)
        }
        assert abs(sympy.N((found - formula).subs(values), 30)) < 1e-20, f"{found} is not {formula}"
