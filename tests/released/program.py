"""A program that uses all of the Python interface of version 0.1.0. It prints what it learns, as JSON."""

import json
import sys
from pathlib import Path

import beamsheet
import sympy
from beamsheet import Check, ProblemError, Result, Solution, Step, check, check_all, solve, solve_all

HERE = Path(__file__).parent
PROBLEMS, TEMPLATES = HERE / "problems", HERE / "templates" / "one-file"
CANTILEVER = {
    "title": "Tip load",
    "beam": {"length": "L"},
    "supports": [{"type": "fixed", "at": "left"}],
    "loads": [{"type": "point", "value": "P", "at": "L"}],
    "find": ["deflection at L", "moment equation"],
}


def described(result):
    assert isinstance(result, Result)
    parts = {name: getattr(result, name) for name in ("at", "left", "right")}
    return {
        "exact": None if result.exact is None else str(result.exact),
        "value": result.value,
        "unit": result.unit,
        "approximate": result.approximate is not None,
        "all": [point.value for point in result.all or ()],
    } | {name: described(part) for name, part in parts.items() if part is not None}


def written(report, folder):
    for name in ("a.md", "a.tex", "a.html", "a.pdf"):
        report.save(path=folder / name)
    report.save(str(folder / "b.md"))
    return {
        "starts": [(folder / name).read_bytes()[:4].decode() for name in ("a.html", "a.pdf")],
        "titled": [report.title in report.render(format=format) for format in ("md", "tex", "html")],
        "saved": [report.title in (folder / name).read_text(encoding="utf-8") for name in ("a.md", "b.md", "a.tex")],
        "notebook": report.title in report._repr_html_(),
    }


def solving(folder):
    solution = solve(problem=CANTILEVER, method="moment-area", templates=TEMPLATES)
    assert isinstance(solution, Solution) and solution.steps
    assert all(isinstance(step, Step) and step.kind and all(map(str.strip, step.latex)) for step in solution.steps)
    load, length, stiffness = sympy.symbols("P L EI", positive=True)
    first, second = solve_all(problem=str(PROBLEMS / "spellings.yaml"), method=None, templates=None)
    return {
        "title": solution.title,
        "method": solution.method,
        "keys": [len(solution), *solution, "slope at L" in solution],
        "closed form": solution["deflection at L"].exact == -load * length**3 / (3 * stiffness),
        "at the wall": solution["moment equation"].exact.subs(sympy.Symbol("x", real=True), 0) == -load * length,
        "edited": "What we found" in solution.render("md"),
        "written": written(solution, folder),
        "results": {key: described(first[key]) for key in ("shear at B + 1 ft", "contraflexure", "max hogging moment")},
        "limits": dict(second.limits),
        "warnings": list(solution.warnings),
        "json": sorted({"title", "method", "results", "steps", "limits", "warnings"} & second.to_json().keys()),
    }


def checking(folder):
    path = PROBLEMS / "textbook-misprint.yaml"
    checked = check(path, method="superposition", templates=TEMPLATES, strict=False, tolerance=1)
    assert isinstance(checked, Check)
    return {
        "title": checked.title,
        "ok": [checked.ok, check(CANTILEVER | {"answers": {"reaction at 0": "P"}}, strict=True).ok],
        "claims": {
            key: [item.verdict, item.agrees, item.claimed, item.result.value, item.hint is not None]
            for key, item in checked.items()
        },
        "several": [len(item) for item in check_all(path, method=None, templates=None, strict=True, tolerance=2)],
        "warnings": list(checked.warnings),
        "json": sorted({"title", "checks", "ok", "first_failure", "warnings"} & checked.to_json().keys()),
        "written": written(checked, folder),
    }


def refused():
    try:
        solve(CANTILEVER | {"supports": []})
    except ProblemError as error:
        return "support" in str(error)
    return False


def main(folder):
    version = [part.isdigit() for part in beamsheet.__version__.split(".")[:2]]
    return {"solve": solving(folder), "check": checking(folder), "refused": refused(), "version": version}


if __name__ == "__main__":
    print(json.dumps(main(Path(sys.argv[1])), indent=1))
