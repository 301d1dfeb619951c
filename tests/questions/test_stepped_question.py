"""How the question words a stiffness that steps."""

import beamsheet


def question(**stiffness):
    problem = {
        "beam": {"length": "5 m", "segments": [{"from": "0 m", "to": "3 m", "I": "2I"}], **stiffness},
        "supports": [{"type": "fixed", "at": "left"}],
        "loads": [{"type": "point", "value": "8 kN", "at": "right"}],
        "find": ["deflection at right"],
    }
    return beamsheet.solve(problem).render("md")


def test_a_multiple_is_in_the_unit_that_was_typed():
    words = r"$120 \times 10^6\text{ mm}^4$ from A to B and $60 \times 10^6\text{ mm}^4$ from B to C"
    assert words in question(E="200 GPa", I="60e6 mm^4")


def test_in_symbols_it_is_a_multiple_of_the_stiffness():
    assert "stiffness is $2EI$ from A to B and $EI$ from B to C" in question()
