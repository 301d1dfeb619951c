"""Running `beamsheet homework` in tests."""

import csv

from beamsheet.cli import main

CANTILEVER = """\
title: Tip load
beam: {length: 3 m, EI: 9000 kN m^2}
supports: [{type: fixed, at: 0}]
loads: [{type: point, value: P, at: a}]
given:
  P: {from: 1 kN, to: 40 kN, step: 1 kN}
  a: {from: 1 m, to: 3 m, step: 0.5 m}
find: [deflection at a]
"""


def homework(folder, text, *flags, formats=("md",), output="out"):
    """The exit status, for a problem file of this text in the folder."""
    (folder / "tip.yaml").write_text(text, encoding="utf-8")
    chosen = [f"-f{format}" for format in formats]
    return main(["homework", str(folder / "tip.yaml"), "-o", str(folder / output), *chosen, *map(str, flags)])


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def drawn(folder):
    """The numbers P and a of each variant's cantilever, in kN and m."""
    values = {}
    for path in sorted(folder.glob("variants/*/tip.yaml")):
        given = dict(line.strip().split(": ") for line in path.read_text().splitlines() if line[:4] in ("  P:", "  a:"))
        values[path.parent.name] = tuple(float(given[name].split()[0]) for name in "Pa")
    return values
