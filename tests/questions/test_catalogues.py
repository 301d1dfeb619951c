"""The catalogues, against their own dimensions and against published values; and their use in other commands."""

import math
import subprocess
import sys

import beamsheet
import pytest
from beamsheet.cli import main
from beamsheet.sections.catalogue import FAMILIES, listing_named, listings
from support.homework import homework, rows
from support.strips import Piece

# How far the area and I of the plain outline may be from the table's, which has fillets or rounded corners.
ROUNDED = {"HSS-round": 0.02, "W": 0.05, "W-metric": 0.05, "S": 0.03, "C": 0.03}


@pytest.mark.parametrize("family", FAMILIES)
def test_every_row_agrees_with_its_own_dimensions(family):
    shape, metric = FAMILIES[family].shape, FAMILIES[family].metric
    for row in listings(family):
        weight, area, depth, width, flange, web, inertia, modulus = map(float, row[2:])
        sizes = {"width": width, "depth": depth, "flange": flange, "web": web}
        outline = Piece(
            shape,
            {"outer": depth, "inner": depth - 2 * web}
            if shape == "tube"
            else sizes | {"web": web * (1 + (shape == "box"))},
        )
        own, gap = (outline.area, outline.own), ROUNDED.get(family, 0.07)
        if shape == "box":
            # The corners have an outer radius of twice the wall.
            own, gap = (
                [
                    a - b
                    for a, b in zip(
                        _rounded(width, depth, 2 * web), _rounded(width - 2 * web, depth - 2 * web, web), strict=True
                    )
                ],
                0.012,
            )
        assert (area, inertia) == pytest.approx(own, rel=gap), row.name
        assert modulus == pytest.approx(2 * inertia / depth, rel=0.012), row.name
        # An HSS is weighed with its nominal wall, 1/0.93 of the design one. AISC's C3x3.5 is light for its area.
        expected = area * (7850e-6 if metric else 490 / 144) / (0.935 if "HSS" in family else 1)
        assert weight == pytest.approx(expected, rel=0.06 if row.name == "C3x3.5" else 0.03), row.name
        assert listing_named(row.name) == row


def _rounded(width, depth, radius):
    corner, arm = (1 - math.pi / 4) * radius**2, depth / 2 - 0.2234 * radius
    return width * depth - 4 * corner, width * depth**3 / 12 - 4 * (corner * arm**2 + 0.0075 * radius**4)


def test_the_metric_names_are_the_same_shapes():
    """They come from another edition, by way of another package."""
    customary = [[float(size) for size in (row.depth, row.area, row.inertia)] for row in listings("W")]
    for row in listings("W-metric"):
        sizes = float(row.depth) / 25.4, float(row.area) / 25.4**2, float(row.inertia) / 25.4**4
        assert any(all(abs(a / b - 1) < 0.008 for a, b in zip(sizes, own, strict=True)) for own in customary), row.name


@pytest.mark.parametrize(
    "typed, name, inertia, modulus",
    [
        ("w12 x 26", "W12x26", 204, 33.4),
        ("W 310 × 39", "W310x38.7", 84.9e6, 547e3),
        ("S10X25.4", "S10x25.4", 123, 24.6),
        ("c10x15.3", "C10x15.3", 67.3, 13.5),
        ("HSS 6x4x.25", "HSS6x4x1/4", 20.9, 6.96),
        ("HSS2 1/2x2-1/2x1/4", "HSS2-1/2x2-1/2x1/4", 1.63, 1.30),
        ("ipe 300", "IPE300", 8356e4, 557e3),
        ("HE 200 A", "HEA200", 3692e4, 389e3),
        ("HEB-300", "HEB300", 25170e4, 1678e3),
        ("457x191x67 UB", "UB457x191x67", 29400e4, 1300e3),
        ("UC 203x203x52", "UC203x203x52", 5260e4, 510e3),
    ],
)
def test_a_name_gives_its_published_values(typed, name, inertia, modulus):
    row = listing_named(typed)
    assert row.name == name
    assert (float(row.inertia), float(row.modulus)) == pytest.approx((inertia, modulus), rel=0.006)


def test_the_command_lists_a_family_with_its_credit(capsys):
    assert main(["sections"]) == 0 and "HEA" in capsys.readouterr().out
    assert main(["sections", "w12"]) == 0
    printed = capsys.readouterr().out
    assert "W12x26 26 7.65 12.2 6.49 0.38 0.23 204 33.4" in " ".join(printed.split())
    assert "AISC" in printed and "W14" not in printed
    assert main(["sections", "Q"]) == 2 and "not a family" in capsys.readouterr().err


def test_a_plain_problem_loads_none_of_this():
    program = (
        "import sys, beamsheet; from beamsheet.bundled import examples\n"
        "beamsheet.solve(examples()['tee-section-stress']).render('md')\n"
        "print([m for m in sys.modules if m.endswith(('.catalogue', '.profile', '.built_up', '.stresses'))])"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "[]\n"


SPAN = """\
supports: [{type: pin, at: 0}, {type: roller, at: 4 m}]
loads: [{type: distributed, value: 6 kN/m}]
"""
MODULI = {"IPE160": 108.7, "IPE200": 194.3, "HEA120": 106.3}


@pytest.mark.parametrize(
    "text",
    [
        SPAN + "beam: {length: 4 m, section: {choose: [IPE 160, IPE 200, HE 120 A]}}",
        SPAN + "beam: {length: 4 m, section: X}\ngiven: {X: {choose: [IPE 160, IPE 200, HE 120 A]}}",
        "statement: Take E = 200 GPa.\nsection: {choose: [IPE160, IPE200, HEA120]}\nactions: {moment: 12 kN m}",
    ],
)
def test_homework_chooses_among_names(text, tmp_path):
    assert homework(tmp_path, text + "\nfind: [max stress]\n", "--variants", 3, "--lms", "moodle") == 0
    found, key = {}, (tmp_path / "out/instructor/key.md").read_text()
    for row in rows(tmp_path / "out/answers.csv"):
        if row["quantity"] == "max stress":
            (name,) = (name for name in MODULI if name in (tmp_path / f"out/questions/{row['id']}.md").read_text())
            found[name] = float(row["value"])
            again = beamsheet.solve(tmp_path / f"out/variants/{row['id']}/tip.yaml")["max stress"].value
            assert row["unit"] == "MPa" and again == pytest.approx(found[name] * 1e6) and name in key
    assert found == pytest.approx({name: 12e3 / modulus for name, modulus in MODULI.items()})


LIGHTEST = SPAN + "beam: {length: 4 m, section: {lightest: IPE}}\nlimits: {max stress: 160 MPa}\nsolve_for: section\n"


def test_homework_keeps_the_lightest_out_of_the_question(tmp_path):
    assert homework(tmp_path, LIGHTEST, "--variants", 1) == 0
    (row,) = rows(tmp_path / "out/answers.csv")
    assert (row["quantity"], row["value"]) == ("section", "IPE140")
    assert "IPE140" not in (tmp_path / f"out/questions/{row['id']}.md").read_text()
    assert beamsheet.solve(tmp_path / f"out/variants/{row['id']}/tip.yaml")["section"].name == "IPE140"


@pytest.mark.parametrize(
    "claim, verdict, words",
    [
        ("ipe 140", "correct", ""),
        ("IPE 120", "wrong", "exceeds"),
        ("IPE160", "wrong", "lighter"),
        ("W8x10", "wrong", "family"),
    ],
)
def test_a_choice_is_checked(claim, verdict, words, tmp_path):
    (tmp_path / "p.yaml").write_text(LIGHTEST + f"answers: {{section: {claim}, max stress: 150 MPa}}")
    check = beamsheet.check(tmp_path / "p.yaml")
    assert check["section"].verdict == verdict and words in (check["section"].hint or "")
    assert "IPE140" in check.render("md")
