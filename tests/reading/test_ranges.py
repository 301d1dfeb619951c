"""Ranges under `given`, draws from them, and the drawn files."""

import pickle

import pytest
from beamsheet.model.beam import symbol
from beamsheet.model.errors import ProblemError
from beamsheet.reading import read_text
from support.problem_texts import IN_SYMBOLS, problem_in, span_text, without_places
from sympy import Rational


def source_with(a, **keys):
    return read_text(span_text(**IN_SYMBOLS, given=f"\n  L: 6 m\n  a: {a}", **keys), "p.yaml")[0]


@pytest.mark.parametrize(
    ("a", "texts"),
    [
        ("{from: 4 m, to: 5.2 m, step: 500 mm}", ["4 m", "4.5 m", "5 m"]),
        ("{from: 0.1 m, to: 0.3 m, step: 0.1 m}", ["0.1 m", "0.2 m", "0.3 m"]),
        ("{from: 1 ft, to: 20 in, step: 4 in}", ["1 ft", "4/3 ft", "5/3 ft"]),
        ("{from: '1,5 m', to: 2 m, step: '0,25 m'}", ["1,5 m", "1,75 m", "2 m"]),
        ("{from: L/4, to: L/2, step: L/4}", ["0.25*L", "0.5*L"]),
        ("{choose: [2 m, L/2, 2 m]}", ["2 m", "L/2"]),
    ],
)
def test_the_values_of_a_range(a, texts):
    source = source_with(a)
    assert {name: list(values) for name, values in source.ranges().items()} == {"a": texts}
    assert source.problem() == source.problem({"a": texts[0]})
    for text in texts:
        assert without_places(problem_in(source.as_yaml({"a": text}))) == without_places(source.problem({"a": text}))


def test_a_long_range_is_lazy_and_pickles():
    source = source_with("{from: 1 m, to: 5 m, step: 1e-8 m}")
    values = source.ranges()["a"]
    assert (len(values), values[-2]) == (400_000_001, "4.99999999 m")
    drawn = pickle.loads(pickle.dumps(source)).problem({"a": values[1]})
    assert drawn.given[symbol("a")] == Rational("1.00000001")


def test_a_draw_off_the_beam_is_refused():
    with pytest.raises(ProblemError, match="beyond the right end"):
        source_with("{choose: [2 m, 7 m]}").problem({"a": "7 m"})


def test_the_decimal_mark_outlives_the_range_that_showed_it():
    source = source_with("{from: 1 m, to: 2 m, step: 0.5 m}\n  P: 1,200 N")
    assert problem_in(source.as_yaml()).given[symbol("P")] == 1200


def test_the_drawn_file_keeps_text_and_gains_only_missing_style():
    title = r'"It\u0027s: \"#1\" $\\delta$ é\nnull"'
    source = source_with("2 m", title=title, style="{paper: a4}", answers="{moment equation: '[x-a]'}")
    problem = problem_in(source.as_yaml(style={"paper": "letter", "digits": "3"}))
    assert (problem.title, problem.answers[0].text) == ('It\'s: "#1" $\\delta$ é\nnull', "[x-a]")
    assert (problem.style.paper, problem.style.digits) == ("a4", 3)


@pytest.mark.parametrize(
    ("a", "words"),
    [
        ("{from: 1 m, to: 2 m}", "add `step`"),
        ("{from: 2 m, to: 1 m, step: 1 m}", "runs upward"),
        ("{from: 1 m, to: 2 m, step: 0}", "runs upward"),
        ("{from: 0, to: 2 m, step: 1 m}", "above zero"),
        ("{from: 1, to: 2 m, step: 1 m}", "not the same kind"),
        ("{from: 1 m, to: L, step: 1 m}", "cannot be counted"),
        ("{from: 1 m, to: 5 m, step: 1e-12 m}", "larger `step`"),
        ("{choose: []}", "is empty"),
        ("{choose: [1 m, 2 kN]}", "not the same kind"),
        ("{choose: [1 m, 2 mtrs]}", "neither a unit"),
        ("{choose: [1 m, 2]}", "not the same kind"),
    ],
)
def test_a_bad_range_is_refused_before_any_draw(a, words):
    with pytest.raises(ProblemError) as caught:
        source_with(a).ranges()
    (fault,) = caught.value.faults
    assert words in fault.message
