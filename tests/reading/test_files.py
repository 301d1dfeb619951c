"""Encodings, layouts and words that give the same problem as the clean file, and faults of a file's shape."""

import json
import pickle
import subprocess
import sys

import pytest
from beamsheet.model.errors import Place, ProblemError
from beamsheet.model.problem import Style
from beamsheet.reading import decode, method_named, read_file, read_mapping, read_text
from support.problem_texts import faults_in, only_fault, problem_in, span, span_text, without_places

CLEAN = """\
title: Poutre encastrée
beam:
  length: 4.5 m
  EI: 2 MN m^2
supports:
  - type: fixed
    at: 0
loads:
  - {type: moment, value: 12.5 kN m, at: 2 m, direction: clockwise}
  - {type: distributed, value: 3 kN/m}
"""
AS_DICT = {
    "title": "Poutre encastrée",
    "beam": {"length": "4.5 m", "EI": "2 MN m^2"},
    "supports": [{"type": "fixed", "at": 0}],
    "loads": [
        {"type": "moment", "value": "12.5 kN m", "at": "2 m", "direction": "clockwise"},
        {"type": "distributed", "value": "3 kN/m"},
    ],
}
EXPECTED = without_places(read_mapping(AS_DICT).problem())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    path = tmp_path / "p.yml"
    path.write_bytes(CLEAN.replace("\n", newline).encode(encoding))
    assert without_places(read_file(path)[0].problem()) == EXPECTED


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (" ", "\u00a0"),
        ("  ", "\t"),
        (": ", ":\t"),
        ("4.5 m", "“4.5 m”"),
        ("3 kN/m", "‘3 kN/m’"),
        ("4.5", "4\u200b.5"),
        ("  - ", "  – "),
        ("beam", "BEAM"),
        ("EI", "ei"),
        ("type", "Type"),
        ("at: 2 m", "at:2 m"),
        *[("fixed", word) for word in ("FIXED", "built-in", "Built in", "encastré", "Encastre", "clamped")],
        ("moment", "Couple"),
        ("distributed", "UDL"),
        ("clockwise", "CW"),
        ("title:", "---\n# A comment\nhinges:\ntitle:"),
        ("{type: distributed, value: 3 kN/m}", "{<<: {type: udl, value: 1 kN/m}, value: 3 kN/m}"),
    ],
)
def test_other_layouts_and_words(old, new):
    changed = CLEAN.replace(old, new).replace("\t\tat", "\t  at")
    assert without_places(problem_in(changed)) == EXPECTED


@pytest.mark.parametrize("layout", [{}, {"indent": "\t"}, {"separators": (",", ":")}])
def test_json(layout):
    assert without_places(problem_in(json.dumps(AS_DICT, **layout))) == EXPECTED


def test_a_file_pasted_with_its_markdown_fence():
    assert without_places(problem_in(f"```yaml\n{CLEAN}```\n")) == EXPECTED


@pytest.mark.parametrize(
    "data",
    [
        "Балка".encode("cp1251"),
        "悬臂梁".encode("gbk"),
        "ビーム".encode("cp932"),
        "ザイオ".encode("cp932"),
        "Löwe".encode() + b"\xe9",
    ],
)
def test_other_code_pages_are_refused_rather_than_garbled(data):
    with pytest.raises(ProblemError, match="p.yaml:2:1: .* UTF-8"):
        decode(b"beam:\ntitle: " + data, "p.yaml")


def test_western_text_is_not_taken_for_another_code_page():
    text = "“Größe” – 5 N/mm², 30°, São João, Þórður, «été»\xa0\xa0\xa0\xa0"
    assert decode(text.encode("cp1252"), "p.yaml") == text


def test_curly_quotes_protect_a_colon():
    assert span(title="“Example 1: it’s easy”").title == "Example 1: it’s easy"


def test_floats_read_as_their_shortest_form():
    mapping = {"beam": {"length": 0.1, "EI": 1e-7}, "supports": ({"type": "fixed", "at": 0.0},)}
    beam = read_mapping(mapping | {"style": {"theory": True}}).problem().beam
    assert (beam.length * 10, beam.segments[0].rigidity * 10**7) == (1, 1)


def test_a_bad_problem_leaves_its_neighbours_readable():
    first, second, third = read_text(f"{CLEAN}---\nbeam: [3]\n---\n{CLEAN}---\n", "p.yaml")
    with pytest.raises(ProblemError, match="p.yaml:12:7"):
        second.problem()
    assert first.problem().beam == pickle.loads(pickle.dumps(third)).problem().beam


def test_a_mapping_is_read_without_yaml():
    code = f"import sys, beamsheet.reading as r; r.read_mapping({AS_DICT!a}).problem(); print('ruamel' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "p.yaml:1:1: the file is empty"),
        ("# nothing\n---\n", "the file is empty"),
        ("- a\n- b\n", "a problem needs `key: value` entries"),
        ("method: Example: a beam\n", "p.yaml:1:16: this is not valid YAML"),
        ("beam: {length: 4 m\nloads: []\n", "p.yaml:1:7: this is not valid YAML"),
        ("beam:\n    length: 4 m\n\tEI: 3\n", "indented with tabs"),
        ("title: !!python/object/apply:os.getcwd []\n", "tags"),
        ("title: &a [*a]\n", "anchor"),
        ("title: a\x07\n", "p.yaml:1:9: there is a control character"),
        ("[a]: b\n", "a key must be plain text"),
    ],
)
def test_faults_of_a_whole_file(text, words):
    assert words in faults_in(text)[0]


def test_files_that_cannot_be_read(tmp_path):
    for path, words in ((tmp_path / "absent.yaml", "no such file"), (tmp_path, "cannot be read")):
        with pytest.raises(ProblemError, match=words):
            read_file(path)
    with pytest.raises(ProblemError, match="not text"):
        decode(b"%PDF\x00\x81\x8d and more", "p.yaml")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"titel": "x"}, "4:1: `titel` is not a key of a problem; did you mean `title`?"),
        ({"beam": "{lenght: 6 m}"}, "1:8: `lenght` is not a key of `beam`; did you mean `length`?"),
        ({"beam": "{length: 6 m, Length: 5 m}"}, "1:21: `length` is given twice"),
        ({"beam": "{EI: 5 kN m^2}"}, "needs `length`"),
        ({"beam": "{length: }"}, "has no value"),
        ({"supports": "[{type: fixd, at: 0}]"}, "did you mean `fixed`?"),
        ({"supports": "[{tpye: fixed, at: 0}]"}, "did you mean `type`?"),
        ({"loads": "[{type: moment, value: 5 kN m, at: 0}]"}, "needs `direction`"),
        ({"loads": "[{type: point, value: 5 kN, at: 0, direction: cw}]"}, "use `down` or `up`"),
        ({"loads": "[{type: point, value: 12, 5 kN, at: 0}]"}, "3:34: inside `{...}` a comma ends the value"),
        ({"hinges": "[2,5 m]"}, "splits this number"),
        ({"loads": "[{type: udl, value: [1 kN/m]}]"}, "a pair"),
        ({"loads": "[{type: udl, value: 1 kN/m, total: 5 kN}]"}, "either `value`"),
        ({"method": "macauley"}, "did you mean `macaulay`?"),
        ({"style": "{digits: 0}"}, "from 1 to 15"),
        ({"units": "{length: kN}"}, "not a unit of length"),
        ({"units": "{force: 2 kN}"}, "not the name of a unit"),
        ({"title": r"'$\input{secret}$'"}, "input"),
        ({"title": "[a, b]"}, "between quotes"),
        ({"points": "{'': 0}"}, "a point's name"),
        ({"points": "{1: 0}"}, "taken for a distance"),
    ],
)
def test_faults_of_shape(keys, words):
    assert words in only_fault(**keys)


def test_all_faults_come_at_once_in_the_order_of_the_file():
    text = span_text(
        beam="{length: 6 m, EI: -2 kN m^2}",
        supports="[{type: pin, at: 0}]",
        loads="[{type: point, value: 5 kNs, at: 7 m}]",
        find="[max defelction]",
        colour="red",
    )
    places = [fault.split(": ")[0] for fault in faults_in(text)]
    assert places == ["p.yaml:1:25", "p.yaml:2:1", "p.yaml:3:30", "p.yaml:3:41", "p.yaml:4:8", "p.yaml:5:1"]


def test_text_stays_text():
    text = r"50% & _a_ #1 \ <b> {{ x }} é δ ж, at $5"
    problem = span(
        title=f"'{text}'", statement=r'"Find $\frac{a}{b}$"', points="{'A&%#': 2 m}", find="['slope at A&%#']"
    )
    assert (problem.title, problem.statement, problem.find[0].at) == (text, r"Find $\frac{a}{b}$", 2)


def test_a_title_cut_short_by_a_comment_gets_a_warning():
    assert "`#3` for a comment" in str(span(title="Problem #3").warnings[0])
    assert not span(title="Problem  # a remark").warnings


def test_style_and_method():
    style = "{Deflection Positive: Down, deflection: Y, shear: q, constants: a, brackets: square, digits: 3, "
    style += "theory: yes, moment_diagram: tension side, paper: Letter, working: numbers}"
    problem = span(style=style, method="Moment Area")
    assert problem.style == Style("down", "y", "Q", "A", "square", 3, True, "tension-side", "letter", "numbers")
    assert (problem.method, span().method) == ("moment-area", None)
    assert method_named("unit_load", Place()) == "unit-load"
    with pytest.raises(ProblemError, match="--method:1:1: .*superposition"):
        method_named("superposed", Place("--method"))
