"""Positions and questions in the words of textbooks."""

import beamsheet
import pytest
from beamsheet.model.beam import symbol
from support.problem_texts import only_fault, span, span_text
from sympy import Rational as R

BEAM = {
    "beam": "{length: 9 m, EI: 40 MN m^2}",
    "supports": "[{type: fixed, at: 0, name: A}, {type: roller, at: 7 m, name: B}]",
    "loads": "[{type: point, value: 9 kN, at: 9 m, name: P2}, {type: point, value: 30 kN, at: 2 m, name: C}]",
}


def asked(text, **keys):
    """Each quantity as the words for its parts."""
    parts = ("form", "sense", "field", "side", "at", "stretch", "unit")
    find = span(**BEAM | keys, find=f"\n  - {text}").find
    return [" ".join(str(getattr(item, part)) for part in parts if getattr(item, part) is not None) for item in find]


@pytest.mark.parametrize(
    ("text", "at"),
    [
        *[(text, 9) for text in ("end", "the free end D", "P2", "the second load", "L", "the end of the overhang")],
        *[(text, 7) for text in ("2 m from the right", "the prop", "support 2", "right support", "5 m right of C")],
        *[(text, 2) for text in ("x = 2 m", "2 m from A", "2 m from the wall", "the 30 kN load", "point C", "2L/9")],
        ("3 m from B", 4),
        ("the middle of CB", R(9, 2)),
        ("three-quarter span", R(21, 4)),
    ],
)
def test_a_position_in_words(text, at):
    assert asked(f"slope at {text}") == [f"value slope {at}"]


@pytest.mark.parametrize(
    ("text", "quantities"),
    [
        *[(text, ["value slope 7"]) for text in ("theta_B", "θB", "rotation at B", "v'(7 m)", "slope_at_B")],
        *[(text, ["reaction 7"]) for text in ("R_B", "Rb", "By", "R2", "prop reaction", "force in the roller")],
        *[(text, ["max moment"]) for text in ("M_max", "max BM", "What is the greatest bending moment of the beam?")],
        *[(text, ["equation deflection"]) for text in ("y(x)", "equation of the elastic curve", "deflection at x")],
        *[(text, ["diagram shear"]) for text in ("SFD", "Draw the shear force diagram.")],
        ("SF just left of C", ["value shear left 2"]),
        ("max positive and negative moments", ["max sagging moment", "max hogging moment"]),
        ("max support moment", ["max hogging moment"]),
        ("point of zero shear in AB", ["zero_shear (0, 7)"]),
        ("max deflection in the overhang", ["max deflection (7, 9)"]),
        ("max moment in each span", ["max moment (0, 7)", "max moment (7, 9)"]),
        ("moment equation for 0 < x < 2 m", ["equation moment (0, 2)"]),
        ("tip deflection (mm)", ["value deflection 9 mm"]),
        ("deflection at 100 in in in", ["value deflection 127/50 in"]),
        ("slope at B, in degrees", ["value slope 7 deg"]),
        ("deflection under each load", ["value deflection 2", "value deflection 9"]),
        ("support moments", ["value moment 0", "value moment 7"]),
        ("fixed end moments", ["reaction_moment 0"]),
        ("reactions at the supports", ["reactions"]),
        ("reactions at A and B", ["reaction 0", "reaction_moment 0", "reaction 7"]),
        ("slope and shear at B and C", ["value slope 7", "value slope 2", "value shear 7", "value shear 2"]),
        ("shear and moment diagrams", ["diagram shear", "diagram moment"]),
        ("max deflection and its location", ["max deflection", "max_position deflection"]),
        ("max -ve BM", ["max hogging moment"]),
        ("V and M diagrams", ["diagram shear", "diagram moment"]),
        ("moment at key points", [f"value moment {at}" for at in (0, 2, 7, 9)]),
        ("BM", ["max moment", "diagram moment"]),
        ("deflection: [B, C]", ["value deflection 7", "value deflection 2"]),
    ],
)
def test_a_question_in_words(text, quantities):
    assert asked(text) == quantities


def test_support_moments_leave_out_pinned_ends():
    assert asked("support moments", beam="{spans: [4 m, 5 m]}", supports="") == ["value moment 4"]


def test_the_quantities_that_entries_stand_for_are_limited():
    loads = f"[{', '.join(f'1 kN at {at} cm' for at in range(1, 200))}]"
    assert "ask for fewer" in only_fault(loads=loads, find=f"[{'slope and shear under each load, ' * 4}]")


def test_a_symbol_is_not_taken_for_shorthand():
    (quantity,) = span(loads="[{type: moment, value: M_A, at: 0, direction: cw}]", find="[M_A]").find
    assert quantity.symbol == symbol("M_A")


@pytest.mark.parametrize(
    ("find", "texts"),
    [
        ("{a: reactions, b: [max shear, max moment]}", ["reactions", "max shear", "max moment"]),
        ("\n- (a) reactions\n- b) max shear and moment", ["(a) reactions", "max shear", "max moment"]),
    ],
)
def test_lettered_parts(find, texts):
    assert [(item.part, item.text) for item in span(find=find).find] == list(zip("abb", texts, strict=True))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("slope at 1 m from B", "either side"),
        ("slope at the third load", "only 2"),
        ("slope at the hinge", "has no hinge"),
        ("slope at 1 m from the load", "any of 2"),
        ("max moment in mm", "`kN m`"),
        ("slope at Z", "the sheet would have A at"),
    ],
)
def test_what_is_open_is_refused(text, words):
    assert words in only_fault(**BEAM, find=f"[{text}]")


@pytest.mark.parametrize(
    ("text", "words"), [("M_A", "reaction moment at A"), ("V_B", "reaction at B"), ("max slope at C", "slope there")]
)
def test_what_books_differ_on_is_warned_of(text, words):
    (warning,) = span(**BEAM, find=f"[{text}]").warnings
    assert words in warning.message


@pytest.mark.parametrize(
    ("find", "points", "warned"),
    [
        ("[slope at A]", {"A": 0}, False),
        ("[deflection at B]", {"B": 3}, True),
        ("[slope at 1 m, reaction at D]", {"D": 6}, True),
        ("[slope at B]", {"A": 0, "B": 6}, True),
        ("[R_A, R_B]", {"A": 0, "B": 6}, False),
        ("[deflection at C]", {"A": 0, "B": 6, "C": 3}, True),
    ],
)
def test_a_letter_that_the_file_does_not_name_is_the_sheets(find, points, warned):
    problem = span(find=find)
    assert (problem.points, bool(problem.warnings)) == (points, warned)
    assert problem.find[-1].at == list(points.values())[-1]


def test_a_load_may_use_the_letters_of_supports_but_no_others():
    supports = "[{type: pin, at: 0}, {type: pin, at: 4 m}, {type: pin, at: 6 m}]"
    loads = "[{type: udl, value: 1 kN/m, from: A, to: B}, {type: point, value: 1 kN, at: 1 m}]"
    problem = span(supports=supports, loads=loads)
    assert (problem.beam.loads[0].end, len(problem.warnings)) == (4, 1)
    assert "no point is named `D`" in only_fault(loads=loads.replace("to: B", "to: D"))


def test_a_letter_means_the_same_on_the_sheet(tmp_path):
    # PL^3/48EI = 10 * 216 / (48 * 9000) m.
    (path := tmp_path / "p.yaml").write_text(span_text(beam="{length: 6 m, EI: 9 MN m^2}", find="[delta_B]"))
    solution = beamsheet.solve(path)
    assert solution["delta_B"].exact == R(-1, 200)
    assert "v_B" in solution.render("md")
