"""The search for the slip behind a wrong claim: what it costs, and how often it names a cause by chance."""

import compileall
import json
import math
import os
import random
import statistics
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import beamsheet

from .commands import BEAMSHEET, import_sympy
from .timing import Row, seconds, timed

Problem = dict[str, object]

WRONG, RIGHT = "11.873 mm down", "9.778 mm down"
BEAMS, FACTORS_FOR_EACH = 150, 4
KINDS = (
    "simple",
    "simple",
    "simple",
    "overhang",
    "overhang",
    "cantilever",
    "cantilever",
    "propped",
    "built-in",
    "continuous",
)
ORDINARY: Problem = {
    "beam": {"length": "8 m", "E": "11 GPa", "section": {"shape": "rectangle", "width": "200 mm", "depth": "450 mm"}},
    "supports": [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "6.5 m"}],
    "loads": [
        {"type": "distributed", "value": "6 kN/m", "from": "1 m", "to": "4 m"},
        {"type": "point", "value": "25 kN", "at": "5 m"},
        {"type": "point", "value": "4 kN", "at": "8 m"},
    ],
}


def wrong_claims() -> Iterator[Row]:
    """A maximum that no slip explains is the dearest claim: every slip is carried to the end."""
    compileall.compile_dir(beamsheet.__path__[0], quiet=1)
    sympy = import_sympy()
    check = partial(beamsheet.check, ORDINARY | {"answers": {"max deflection": WRONG}})
    ours, checked = timed(check, 11)
    if checked["max deflection"].verdict != "wrong" or checked["max deflection"].cause:
        raise SystemExit("the benchmark's claim should be wrong, for no known cause")
    beside = f"`import sympy` {seconds(sympy)}"
    yield Row(
        "Checking a wrong claim, with every slip tried",
        seconds(ours),
        beside,
        f"{ours / sympy:.2f}×",
        "1×",
        ours <= sympy,
    )
    with TemporaryDirectory() as folder:
        commands = [[*BEAMSHEET, "check", _file(Path(folder), claim)] for claim in (WRONG, RIGHT)]
        rounds = [[*map(_processor_time, (*commands, [sys.executable, "-c", "import sympy"]))] for _ in range(11)]
    wrong, right, sympy = map(statistics.median, zip(*rounds, strict=True))
    what, extra = "What that claim adds to the `check` command's processor time", wrong - right
    yield Row(what, seconds(extra), f"`import sympy` {seconds(sympy)}", f"{extra / sympy:.2f}×", "1×", extra <= sympy)


def _file(folder: Path, claim: str) -> str:
    path = folder / f"{claim}.json"
    path.write_text(json.dumps(ORDINARY | {"answers": {"max deflection": claim}}))
    return str(path)


def _processor_time(command: list[str]) -> float:
    """A difference of two clock times would be mostly noise."""
    before = os.times()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def textbook_problem(source: random.Random) -> tuple[Problem, str]:
    """A beam in kN and m with one to three loads, and a question about it."""
    length, kind = source.randint(4, 12), source.choice(KINDS)
    inner = source.randint(length // 2 + 1, length - 1)
    supports = {
        "simple": [("pin", 0), ("roller", length)],
        "overhang": [("pin", source.choice([0, 0, 1])), ("roller", inner)],
        "cantilever": [("fixed", 0)],
        "propped": [("fixed", 0), ("roller", length)],
        "built-in": [("fixed", 0), ("fixed", length)],
        "continuous": [("pin", 0), ("roller", inner - 1), ("roller", length)],
    }[kind]
    loads: list[dict[str, object]] = []
    for _ in range(source.choice([1, 1, 2, 2, 3])):
        start, end = sorted(source.sample(range(length + 1), 2)) if source.random() < 0.5 else (0, length)
        point = {"type": "point", "value": source.randint(5, 60), "at": source.randint(1, 2 * length - 1) / 2}
        spread = {"type": "distributed", "value": source.randint(2, 20), "from": start, "to": end}
        triangle, couple = (
            spread | {"value": [0, source.randint(4, 24)]},
            point | {"type": "moment", "direction": "clockwise"},
        )
        loads.append(source.choice([point, point, point, spread, spread, spread, triangle, couple]))
    at = source.randint(1, 2 * length - 1) / 2 + 0.25
    asked = [f"reaction at {source.choice(supports)[1]}"] * 2 + [f"moment at {at}", "max moment", "max stress"]
    asked += [
        f"deflection at {at}",
        "max deflection",
        f"slope at {length}" if kind in ("simple", "cantilever") else f"shear at {at}",
    ]
    section = {
        "shape": "rectangle",
        "width": f"{source.randint(3, 8) * 25} mm",
        "depth": f"{source.randint(5, 12) * 50} mm",
    }
    problem: Problem = {
        "units": {"length": "m", "force": "kN"},
        "beam": {"length": length, "E": "12 GPa", "section": section},
        "supports": [{"type": name, "at": place} for name, place in supports],
        "loads": loads,
    }
    return problem, source.choice(asked)


def chance_causes(figures: int = 3, greatest_factor: float = 3, seed: int = 0) -> Iterator[Row]:
    """Each claim is the true answer times a factor whose logarithm is drawn evenly, and is wrong by over 2%."""
    source, causes = random.Random(seed), list[str | None]()
    while len(causes) < BEAMS * FACTORS_FOR_EACH:
        problem, question = textbook_problem(source)
        result = beamsheet.solve(problem | {"find": [question]})[question]
        for _ in range(FACTORS_FOR_EACH if result.value else 0):
            factor = math.exp(source.choice([-1, 1]) * source.uniform(0.02, math.log(greatest_factor)))
            claim = f"{result.value * factor:+.{figures - 1}e} {result.unit}"
            causes.append(beamsheet.check(problem | {"answers": {question: claim}})[question].cause)
    share = sum(cause is not None for cause in causes) / len(causes)
    what = f"Causes given to {figures}-figure claims that are out by a random factor, up to {greatest_factor}"
    yield Row(
        what, f"{len(causes) - causes.count(None)} claims", f"of {len(causes)}", f"{share:.1%}", "3%", share < 0.03
    )
