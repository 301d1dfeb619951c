"""Prints the table in docs/performance.md. Name some of the parts to run only those."""

import os
import platform
import sys

import sympy

from . import checking, commands, solver

PARTS = {
    "sympy": solver.against_sympy,
    "maximum": solver.with_maximum,
    "symbeam": solver.against_symbeam,
    "commands": commands.start_up,
    "first-run": commands.first_run,
    "growth": solver.growth,
    "three-moment": solver.three_moment_growth,
    "homework": commands.homework,
    "memory": commands.memory,
    "check": checking.wrong_claims,
    "chance": checking.chance_causes,
    "examples": solver.every_example,
}

if unknown := set(sys.argv[1:]) - PARTS.keys():
    sys.exit(f"there is no part {unknown.pop()}; choose from {', '.join(PARTS)}")
print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, SymPy {sympy.__version__}\n")
print("| What | beamsheet | Beside | Ratio | Target |\n|---|---|---|---|---|")
missed = False
for name in sys.argv[1:] or PARTS:
    for row in PARTS[name]():
        print(row, flush=True)
        missed |= row.met is False
sys.exit(missed)
