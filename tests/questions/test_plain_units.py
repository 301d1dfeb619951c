import csv
import json

import beamsheet
import pytest
from beamsheet.api.solve import only_source
from beamsheet.cli import main
from beamsheet.questions.plain_units import in_plain_units
from support.audit import audit
from support.beams import CANTILEVER, SIMPLE, point, solved, spread

MM = {"length": "7000 mm", "E": "200000 MPa", "I": "1e9 mm^4"}
LOADS = [point("30000 N", "2000 mm"), point("40000 N", "4500 mm")]


def units_of(solution):
    units = solution._worked.work.problem.units
    return f"{units.force} {units.length}"


def test_a_span_in_millimetres_is_worked_in_metres():
    solution = solved(MM, SIMPLE, LOADS, ["deflection at middle", "moment at 2000 mm"])
    by_tables = sum(P * b * (3 * 49 - 4 * b * b) / (48 * 200e6) for P, b in ((30e3, 2), (40e3, 2.5)))
    assert solution["deflection at middle"].value == pytest.approx(-by_tables)
    sheet = solution.render("md")
    assert units_of(solution) == "kN m" and r"71.43\text{ kN m}" in sheet and r"7000\text{ mm}" in sheet


@pytest.mark.parametrize(
    ("length", "loads", "keys", "units"),
    [
        ("400 mm", [point("50 N", "400 mm")], {}, "N mm"),
        ("4 m", [spread("400 N/m")], {}, "N m"),
        ("4 m", [point("0.5 kN", "4 m")], {}, "kN m"),
        ("12 ft", [spread("600 lb/ft"), point("8 kip", "12 ft")], {}, "kip ft"),
        ("12 ft", [point("0.5 kip", "12 ft"), spread("40 lb/ft")], {}, "lb ft"),
        ("12 ft", [point("2000 lb", "12 ft")], {}, "lb ft"),
        ("240 in", [point("2000 lb", "120 in")], {}, "lb ft"),
        ("240 in", [point("2000 lb", "50 in")], {}, "lb in"),
        ("7000 mm", LOADS, {"units": {"force": "N", "length": "mm"}}, "N mm"),
        ("7000 mm", [*LOADS, point("P", "7000 mm")], {}, "N mm"),
    ],
)
def test_the_units_that_are_chosen(length, loads, keys, units):
    assert units_of(solved(length, CANTILEVER, loads, ["reactions"], **keys)) == units


def test_an_equation_stays_in_the_files_units():
    assert units_of(solved(MM, SIMPLE, LOADS, ["moment equation"])) == "N mm"


EVERYTHING = {
    "beam": {
        "length": "L",
        "E": "E",
        "density": "7800 kg/m^3",
        "section": {"shape": "tee", "width": "b", "depth": "2b", "flange": "12 mm", "web": "8 mm"},
        "segments": [{"from": "0 mm", "to": "1500 mm", "section": {"shape": "circle", "diameter": "200 mm"}}],
    },
    "given": {"L": "6000 mm", "E": "200 GPa", "b": "150 mm", "a": "L - 1000 mm"},
    "supports": [
        {"type": "pin", "at": "left", "rotational_stiffness": "4 MN m"},
        {"type": "roller", "at": "a", "settlement": "3 mm"},
        {"type": "spring", "at": "right", "stiffness": "900 N/mm"},
    ],
    "loads": [
        point("12000 N", "2500 mm"),
        {"type": "moment", "value": "3e6 N mm", "at": "4000 mm", "direction": "clockwise"},
        {"type": "distributed", "total": "9000 N", "from": "1500 mm", "to": "a"},
    ],
    "find": ["reactions", "max stress", "slope at 4000 mm", "radius at 2500 mm", "stiffness at right"],
    "limits": {"max deflection": "L/360"},
}
DESIGN = {
    "beam": {"length": "L", "E": "10 GPa", "density": "5 kN/m^3", "section": {"shape": "circle", "diameter": "150 mm"}},
    "supports": SIMPLE,
    "loads": [point("4000 N", "500 mm")],
    "assume": ["L > 1200 mm"],
    "solve_for": "L",
    "limits": {"deflection at middle": "12 mm"},
}


@pytest.mark.parametrize("problem", [EVERYTHING, DESIGN])
def test_results_are_those_of_the_files_own_units(problem):
    plain, own = beamsheet.solve(problem), beamsheet.solve(problem | {"units": {"force": "N", "length": "mm"}})
    assert (units_of(plain), units_of(own)) == ("kN m", "N mm") and plain.limits == own.limits
    for key, result in own.items():
        assert plain[key].value == pytest.approx(result.value, rel=1e-9), key
    audit(plain)
    restated = in_plain_units(only_source(problem, "").problem())
    assert in_plain_units(restated) is restated


def test_a_bare_claim_is_still_read_in_the_files_units():
    problem = {"beam": MM, "supports": SIMPLE, "loads": LOADS, "answers": {"moment at 2000 mm": "71.43e6"}}
    assert beamsheet.check(problem).ok


def test_a_moment_gets_a_plain_unit_even_where_the_working_is_tied():
    sheet = solved(MM, SIMPLE, LOADS, ["moment equation", "moment at 2000 mm"]).render("md")
    assert r"\boxed{71.43\text{ kN m}}" in sheet


@pytest.mark.parametrize(("asked", "boxed"), [("", r"-2.667\text{ "), (" in mm", r"-0.002667\text{ mm}")])
def test_a_tiny_deflection_is_in_microns_unless_its_unit_is_asked_for(asked, boxed):
    beam = {"length": "2 m", "EI": "100 MN m^2"}
    solution = solved(beam, CANTILEVER, [point("100 N", "2 m")], [f"deflection at right{asked}"])
    assert "\\boxed{" + boxed in solution.render("md")


def test_a_size_under_its_own_weight_is_not_sought_in_feet():
    beam = {
        "length": "20 ft",
        "density": "35 lb/ft^3",
        "section": {"shape": "rectangle", "width": "6 in", "depth": "h"},
    }
    solution = solved(beam, SIMPLE, [point("3 kip", "10 ft")], ["h"], solve_for="h", limits={"max stress": "1500 psi"})
    # 1500 h^2 = 180000 + 875 h, in lb and in.
    assert solution["h"].value == pytest.approx(11.25 * 0.0254) and units_of(solution) == "kip in"


def test_a_homeworks_answer_file_keeps_the_files_units_for_every_draw(tmp_path):
    beam = {"length": "4000 mm", "EI": "1 MN m^2"}
    problem = {"beam": beam, "supports": CANTILEVER, "loads": [point("P", "4000 mm")], "find": ["reactions"]}
    (tmp_path / "set.yaml").write_text(json.dumps(problem | {"given": {"P": {"choose": ["500 N", "2000 N"]}}}))
    assert (
        main(["homework", str(tmp_path / "set.yaml"), "--variants", "2", "-f", "md", "-o", str(tmp_path / "out")]) == 0
    )
    rows = list(csv.DictReader((tmp_path / "out/answers.csv").read_text(encoding="utf-8-sig").splitlines()))
    found = {(float(row["value"]), row["unit"]) for row in rows}
    assert found == {(500, "N"), (2000, "N"), (2e6, "N mm"), (8e6, "N mm")}
