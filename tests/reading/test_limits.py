"""Input beyond the stated limits is refused, and the limits are those that the manual lists."""

from pathlib import Path

import pytest
from beamsheet.model.errors import ProblemError
from beamsheet.reading import read_file, read_mapping, size_limits
from support.problem_texts import faults_in, only_fault, point, span_text, spread


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("9^9^9^9 kN", "too large"),
        ("1e999999999 kN", "out of range"),
        ("10^60 * 10^60 kN", "too large"),
        ("1" * 50, "digits"),
        ("(a + b + c + d)^20", "too large"),
        ("((P^20)^20)^20", "too large"),
        ("exp(exp(exp(9))) kN", "above 1000"),
        ("(" * 100 + "1" + ")" * 100, "nested"),
        ("2^" * 100 + "2", "nested"),
        (r"\sqrt" * 100 + "2", "nested"),
        ("1+" * 2000 + "1", "longer than"),
        ("P" * 100, "longer than"),
    ],
)
def test_formulas(value, words):
    assert words in only_fault(loads=point(value))


def test_given_values_cannot_multiply_up():
    given = "{a: 9, b: a^20, c: b^20, d: c^20, f: d^20}"
    assert "too large" in only_fault(given=given)
    assert "too high a degree" in only_fault(loads=spread("sin(x)^20 kN/m"))


def test_aliases_are_counted_as_if_written_out():
    lines = [f"k{n}: &k{n} [{', '.join([f'*k{n - 1}'] * 9)}]" for n in range(1, 10)]
    assert "counting each use of an alias" in faults_in("\n".join(["k0: &k0 x", *lines]))[0]


def test_nesting():
    assert "nested more than" in faults_in("a: " + "[" * 5000)[0]
    circular = {}
    circular["beam"] = circular
    with pytest.raises(ProblemError, match="nested more than"):
        read_mapping(circular)


def test_file_size(tmp_path):
    path = tmp_path / "p.yaml"
    path.write_text(span_text() + "#" * size_limits.MAX_FILE_BYTES)
    with pytest.raises(ProblemError, match="larger than"):
        read_file(path)


@pytest.mark.parametrize(("key", "most"), [("loads", size_limits.MAX_LOADS), ("supports", size_limits.MAX_SUPPORTS)])
def test_counts(key, most):
    def problem(count):
        items = {"loads": {"type": "point", "value": 1}, "supports": {"type": "pin"}}
        mapping = {"beam": {"length": 1000}, "supports": [{"type": "fixed", "at": 0}]}
        return read_mapping(mapping | {key: [items[key] | {"at": n} for n in range(count)]}).problem()

    assert len(getattr(problem(most).beam, key)) == most
    with pytest.raises(ProblemError, match=f"the limit is {most}"):
        problem(most + 1)


def test_independent_symbolic_positions():
    loads = f"[{', '.join(f'{{type: point, value: P, at: a{n}}}' for n in range(30))}]"
    assert "too many positions" in only_fault(beam="{length: L}", loads=loads)


def test_faults_are_cut_off():
    assert len(faults_in(span_text(**{f"key{n}": 1 for n in range(500)}))) == size_limits.MAX_FAULTS + 1


def test_the_manual_lists_every_limit():
    manual = (Path(__file__).parents[2] / "docs" / "input-limits.md").read_text(encoding="utf-8")
    rows = {row.split("`")[-2]: row.replace(",", "") for row in manual.splitlines() if "`MAX_" in row}
    for name, most in vars(size_limits).items():
        if name.startswith("MAX_"):
            assert str(most) in rows[name]
