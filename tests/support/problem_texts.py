"""Small problem files for the reader's tests."""

import pytest
from beamsheet.model.errors import ProblemError
from beamsheet.reading import read_text

SPAN = {
    "beam": "{length: 6 m}",
    "supports": "[{type: pin, at: left}, {type: roller, at: right}]",
    "loads": "[{type: point, value: 10 kN, at: middle}]",
}
IN_SYMBOLS = {"beam": "{length: L}", "loads": "[{type: point, value: P, at: a}]"}


def span_text(**keys):
    """A simple span, with these top-level keys added or replaced. The three of SPAN are lines 1 to 3."""
    return "".join(f"{key}: {value}\n" for key, value in (SPAN | keys).items())


def problem_in(text):
    (source,) = read_text(text, "p.yaml")
    return source.problem()


def span(**keys):
    return problem_in(span_text(**keys))


def faults_in(text):
    with pytest.raises(ProblemError) as caught:
        problem_in(text)
    return [str(fault) for fault in caught.value.faults]


def only_fault(**keys):
    (fault,) = faults_in(span_text(**keys))
    return fault


def point(value, more=""):
    return f"[{{type: point, value: '{value}', at: middle{more}}}]"


def couple(value):
    return f"[{{type: moment, value: '{value}', at: middle, direction: cw}}]"


def spread(value, more=""):
    return f"[{{type: distributed, value: '{value}'{more}}}]"


def without_places(problem):
    """All that a problem says, for comparing two spellings of it."""
    skipped = ("places", "warnings", "answers", "decimal_mark", "typed_units")
    said = {key: value for key, value in vars(problem).items() if key not in skipped}
    return said | {"answers": [(claim.quantity, claim.text) for claim in problem.answers]}
