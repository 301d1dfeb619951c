import hashlib

import pytest
from beamsheet.homework.variants.draws import Lottery, preferences
from hypothesis import given, settings
from hypothesis import strategies as st
from support.homework import CANTILEVER, contents, drawn, homework


def lottery(size, valid, students):
    draws, tried = Lottery(size, "0", "tip", [str(n) for n in range(students)]), []
    while untried := draws.untried():
        tried += untried
        for combination in set(untried) - valid:
            draws.reject(combination)
    return draws.drawn(), tried


def test_the_first_preference_is_a_hash_of_seed_problem_and_id():
    digest = hashlib.shake_256(b'["week3", "tip", "s1", 0]').digest(17)
    assert next(preferences(1000, "week3", "tip", "s1")) == int.from_bytes(digest, "big") % 1000


@pytest.mark.parametrize("size", [1, 2, 12, 97, 210])
def test_preferences_cover_every_combination_once(size):
    assert sorted(preferences(size, "0", "tip", "s1")) == list(range(size))


@settings(derandomize=True, database=None, deadline=None)
@given(st.sets(st.integers(0, 59), min_size=1), st.integers(1, 70))
def test_students_choose_in_turn_and_nothing_is_tried_twice_or_in_vain(valid, students):
    expected = []
    for student in range(min(students, len(valid))):
        expected.append(next(c for c in preferences(60, "0", "tip", str(student)) if c in valid - set(expected)))
    result, tried = lottery(60, valid, students)
    assert result == (expected * students)[:students]
    assert len(tried) == len(set(tried)) and set(tried) & valid == set(result)


def test_a_longer_class_changes_nobody_and_another_seed_changes_the_draws(tmp_path):
    for output, flags in {"a": [3], "b": [5], "c": [3, "--seed", "x"]}.items():
        assert homework(tmp_path, CANTILEVER, "--variants", *flags, output=output) == 0
    short, long = contents(tmp_path / "a"), contents(tmp_path / "b")
    assert all(long[name] == short[name] for name in short if name.startswith(("questions", "solutions", "variants")))
    assert drawn(tmp_path / "a") != drawn(tmp_path / "c")


def test_every_valid_draw_is_found_though_the_first_values_are_invalid(tmp_path, capsys):
    text = CANTILEVER.replace("to: 40", "to: 8").replace(
        "{from: 1 m, to: 3 m, step: 0.5 m}", "{choose: [4 m, 1 m, 2 m, 3 m]}"
    )
    text += "assume: [a > 1.5 m]\nlimits: {deflection at a: 1 mm}\n"
    valid = {(P, a) for P in range(1, 9) for a in (2, 3) if P * a**3 <= 27}
    assert homework(tmp_path, text, "--variants", len(valid)) == 0
    assert set(drawn(tmp_path / "out").values()) == valid and capsys.readouterr().err == ""
    assert homework(tmp_path, text, "--variants", 2 * len(valid)) == 0
    assert sorted(drawn(tmp_path / "out").values()) == sorted([*valid] * 2)
    assert "only 4 valid combinations, not enough for 8 students" in capsys.readouterr().err


def test_a_condition_that_only_the_end_of_a_range_meets_is_not_given_up(tmp_path):
    text = CANTILEVER.replace("{from: 1 kN, to: 40 kN, step: 1 kN}", "1 kN").replace("0.5 m}", "4 mm}")
    assert homework(tmp_path, text + "assume: [a > 2.999 m]\n", "--variants", 1, "--seed", "1") == 0
    assert drawn(tmp_path / "out") == {"001": (1, 3)}


def test_a_fault_that_no_draw_mends_is_reported_at_its_place_after_a_short_search(tmp_path, capsys):
    text = CANTILEVER.replace("step: 1 kN", "step: 0.001 kN").replace("fixed, at: 0", "fixed, at: 5 m")
    assert homework(tmp_path, text, "--variants", 2) == 2
    message = capsys.readouterr().err
    assert "tip.yaml:3:" in message and "beyond the right end" in message and "none of the 300 draws" in message


def test_a_limit_that_every_draw_breaks_is_an_error(tmp_path, capsys):
    text = CANTILEVER.replace("to: 40", "to: 2") + "limits: {deflection at a: 0.01 mm}\n"
    assert homework(tmp_path, text, "--variants", 1) == 2
    assert "tip.yaml:9:10: `deflection at a` exceeds its limit" in capsys.readouterr().err


def test_a_problem_without_ranges_is_the_same_for_all_even_over_its_limit(tmp_path, capsys):
    text = CANTILEVER.split("given")[0] + "given:\n  P: 5 kN\n  a: 3 m\nlimits: {max deflection: 1 mm}\n"
    assert homework(tmp_path, text, "--variants", 2) == 0
    assert drawn(tmp_path / "out") == {"001": (5, 3), "002": (5, 3)} and capsys.readouterr().err == ""
