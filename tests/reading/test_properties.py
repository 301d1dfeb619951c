"""Any text gives a problem or a ProblemError, and a printed value reads back."""

from contextlib import suppress
from fractions import Fraction

from beamsheet.model.beam import symbol
from beamsheet.model.errors import ProblemError
from beamsheet.model.units import Unit
from beamsheet.reading import read_claim, read_mapping, read_text
from beamsheet.reading.expressions.numerals import number_text
from beamsheet.reading.expressions.unit_table import UNITS
from hypothesis import given, settings
from hypothesis import strategies as st
from support.problem_texts import problem_in, span_text, without_places
from sympy import Rational, sqrt

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)
PIECES = r"0 1 2.5 1,200 1e3 10^ - + * / ^ ( ) [ ] < > kN m mm L P a x EI E sin sqrt e pi \frac { } _ ² ½ , . = ° up"
formulas = st.lists(st.sampled_from([*PIECES.split(), " "]) | st.characters(), max_size=9).map("".join)
WALL = {"supports": [{"type": "fixed", "at": 0}]}
FULL = span_text(
    title="'A: beam'",
    beam="{length: L, E: 200 GPa, section: {shape: tube, outer: D, inner: 0.8D}, segments: [{to: B, E: 2E}]}",
    points="{B: L/3}",
    given="\n  L: {from: 4 m, to: 6 m, step: 0.5 m}",
    solve_for="D",
    limits="\n  max stress: 165 MPa",
    answers="\n  D: 80 mm",
)


@seeded
@given(formulas, st.sampled_from(["length", "EI", "value", "at", "given", "assume", "find", "claim"]))
def test_any_value_is_read_or_refused(text, where):
    parts = {"length": "L", "EI": "EI", "value": "P/L", "at": "L", "given": "2", "claim": "0"}
    parts |= {"assume": "0 < L", "find": "reactions", where: text}
    mapping = {
        "beam": {"length": parts["length"], "EI": parts["EI"]},
        "loads": [{"type": "udl", "value": parts["value"], "to": parts["at"]}],
        "given": {"a": parts["given"]},
        "answers": {"moment equation": parts["claim"]},
    }
    try:
        problem = read_mapping(mapping | WALL | {key: parts[key] for key in ("assume", "find")}).problem()
        read_claim(problem, problem.answers[0])
    except ProblemError as error:
        assert all(fault.message.isprintable() for fault in error.faults)
    else:
        assert problem.beam.length.free_symbols <= problem.dimensions.keys()


@seeded
@given(st.integers(0, len(FULL)), st.integers(0, 6), st.text("{}[],:#-&*!'\"\n\t 0aL.", max_size=3) | formulas)
def test_any_edit_of_a_file_is_read_or_refused_and_what_is_read_can_be_written(start, count, inserted):
    pairs = []
    with suppress(ProblemError):
        sources = read_text(FULL[:start] + inserted + FULL[start + count :])
        pairs = [(source, source.problem()) for source in sources]
    for source, problem in pairs:
        assert without_places(problem_in(source.as_yaml())) == without_places(problem)


def read_back(text, **keys):
    mapping = {"beam": {"length": "L"}, "given": {"Z": text}, "units": {"length": "m", "force": "N"}}
    return read_mapping(mapping | WALL | keys).problem().given[symbol("Z")]


@seeded
@given(
    st.fractions(Fraction(1, 1000), 10**7, max_denominator=2000),
    st.dictionaries(st.sampled_from(sorted(UNITS)), st.sampled_from([-2, -1, 1, 2, 4]), max_size=2),
    st.sampled_from(".,"),
)
def test_a_printed_number_and_unit_read_back(number, powers, mark):
    unit = Unit((("N", 1), *powers.items()))
    size = Rational(number)
    for name, power in powers.items():
        size *= UNITS[name].size ** power
    assert read_back(f"{number_text(number, mark)} {unit}", decimal_mark=mark) == size


@seeded
@given(
    st.recursive(
        st.sampled_from([symbol("a"), symbol("w0"), symbol("S"), Rational(3, 7), Rational(2), sqrt(3)]),
        lambda inner: st.builds(
            lambda one, other, way: (one + other, one * other, one / other, one**2)[way],
            inner,
            inner,
            st.integers(0, 3),
        ),
        max_leaves=5,
    )
)
def test_a_printed_formula_reads_back(formula):
    mapping = {"beam": {"length": 1}, "loads": [{"type": "point", "at": 1, "value": str(formula)}]}
    value = read_mapping(mapping | WALL).problem().beam.loads[0].value
    numbers = {symbol("a"): 2, symbol("w0"): 5, symbol("S"): 11}
    assert abs((value / formula).evalf(30, subs=numbers) - 1) < 1e-25
