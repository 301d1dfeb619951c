"""The JSON Schema, and the manual's examples and keys."""

import re
from pathlib import Path

import pytest
from beamsheet.reading import read_claim, schema
from beamsheet.reading.expressions.unit_table import UNITS
from jsonschema import Draft7Validator
from ruamel.yaml import YAML
from support.problem_texts import problem_in, span_text

MANUAL = (Path(__file__).parents[2] / "docs" / "problem-file.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)


def is_valid(text):
    return Draft7Validator(schema()).is_valid(YAML(typ="safe").load(text))


def test_it_is_a_schema():
    Draft7Validator.check_schema(schema())
    assert is_valid(span_text())


@pytest.mark.parametrize("text", EXAMPLES)
def test_the_manuals_examples_read_and_fit_the_schema(text):
    problem = problem_in(text)
    assert not problem.warnings
    assert all(not read_claim(problem, claim).mixed for claim in problem.answers)
    assert is_valid(text)


@pytest.mark.parametrize(
    "keys",
    [
        {"colour": "red"},
        {"beam": "{EI: 5}"},
        {"supports": "[{type: fixd, at: 0}]"},
        {"supports": "[{type: fixed, at: 0, stiffness: 5}]"},
        {"loads": "[{type: couple, value: 5, at: 0}]"},
        {"loads": "[{type: udl, value: [1, 2, 3]}]"},
        {"style": "{digits: 0}"},
    ],
)
def test_it_rejects_bad_files(keys):
    assert not is_valid(span_text(**keys))


def keys_in(part):
    if isinstance(part, dict):
        yield from part.get("properties", ())
    for inner in part.values() if isinstance(part, dict) else part if isinstance(part, list) else ():
        yield from keys_in(inner)


def test_the_manual_names_every_key_and_unit():
    sections = (Path(__file__).parents[2] / "docs/sections.md").read_text(encoding="utf-8")
    code = set(re.findall(r"\w+", " ".join(re.findall("`([^`\n]+)`", MANUAL + sections))))
    assert {*keys_in(schema()), *UNITS} - code == set()
