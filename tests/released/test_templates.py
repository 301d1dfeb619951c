"""Templates that were edited against the release still work, and their edits still show."""

import re
import shutil
from pathlib import Path

import beamsheet
import pytest
from beamsheet.bundled import built_in_templates
from beamsheet.cli import main
from beamsheet.rendering.environment import environment
from beamsheet.rendering.template_edits import BODY, RELEASED, calls, fingerprint_lines, parts_of, reached

HERE = Path(__file__).parent
PROBLEMS, FULL_COPY = HERE / "problems", HERE / "templates/full-copy"
FILES = {path.relative_to(FULL_COPY).as_posix(): path for path in sorted(FULL_COPY.rglob("*")) if path.is_file()}
OPENING = re.compile(r"\{%-? macro (\w+)\(.*?\) -?%\}", re.DOTALL)
COMMENTS = {".typ": "// edited", ".tex": "% edited", ".css": "/* edited */", ".js": "// edited"}

# Between them these reach every macro, but for those in NOT_REACHED.
SPREAD = [
    ("cantilever-end-load-symbols", "unit-load"),
    ("cantilever-given-values", "unit-load"),
    ("conjugate-beam-built-in", "superposition"),
    ("conjugate-beam-stepped-span", "load-integration"),
    ("continuous-two-spans", "conjugate-beam"),
    ("continuous-two-spans", "double-integration"),
    ("design-longest-span", "superposition"),
    ("design-rectangular-section", "conjugate-beam"),
    ("first-beam", "superposition"),
    ("guided-support", "unit-load"),
    ("hinged-beam-suspended-span", "superposition"),
    ("large-deflection-steel-strip", "large-deflection"),
    ("moment-area-overhang", "superposition"),
    ("moment-area-propped-cantilever", "moment-area"),
    ("moment-area-propped-cantilever", "conjugate-beam"),
    ("overhang-part-load-and-couple", "load-integration"),
    ("parabolic-and-total-loads", "load-integration"),
    ("propped-cantilever-triangular-load", "unit-load"),
    ("rarer-steps", "macaulay"),
    ("rarer-steps", "superposition"),
    ("rotational-spring", "superposition"),
    ("rotational-spring", "unit-load"),
    ("simple-span-central-load-theory", "moment-area"),
    ("simple-span-three-symbolic-loads", "load-integration"),
    ("sine-load", "unit-load"),
    ("spring-supported-cantilever", "superposition"),
    ("tee-section-stress", "double-integration"),
    ("trapezoidal-load-us-units", "superposition"),
    ("unit-load-three-spans", "superposition"),
]
CHECKED = [PROBLEMS / "slips.yaml", PROBLEMS / "textbook-misprint.yaml", HERE / "claims.yaml"]
RIVAL_PEAKS = {
    "beam": {"length": "7 m"},
    "supports": [{"type": "pin", "at": "0 m"}, {"type": "roller", "at": "5 m"}],
    "loads": [{"type": "distributed", "value": "4 kN/m"}],
    "find": ["max moment"],
}
NOT_REACHED = {
    "checking/hints.j2": "bent bracket coincidence feet_and_inches misplaced no_value nowhere other_end "
    "other_formula padded rounded_early small_deflection weightless",
    "checking/phrases.j2": "no_answers",
    "homework/pages.j2": "everyone",
    "steps/extremes.j2": "stretch turning_point_again",
    "steps/superposition.j2": "curved_case tied_reactions",
    "steps/unit_load.j2": "integral",
}


def parsed(files):
    return {name: parts_of(name, path.read_text(encoding="utf-8")) for name, path in files.items()}


MACROS = {(name, macro) for name, parts in parsed(FILES).items() for macro in parts if macro != BODY}
HELPERS = {name for used in calls(parsed(FILES)).values() for name in used} & MACROS


def marked_copy(folder, chosen):
    """A full copy with a mark in each chosen macro or body. The set that it returns fills as the marks are run."""
    for name, path in FILES.items():

        def mark(macro, name=name):
            return f'{{% if mark("{name}", "{macro}") %}}{{% endif %}}' if (name, macro) in chosen else ""

        def opening(found):
            return found[0] + mark(found[1]).replace("endif %", "endif -%" if "-%" in found[0] else "endif %")

        text = path.read_text(encoding="utf-8")
        if path.suffix == ".j2":
            text = OPENING.sub(opening, text) + mark(BODY)
        elif (name, BODY) in chosen:
            text += COMMENTS[path.suffix]
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    run = set()
    environment(folder).globals["mark"] = lambda *name: run.add(name)
    return run


def use(folder, output, spread=SPREAD):
    """Everything that has a template, but for the page."""
    for name, method in spread:
        flags = ["--method", method, "-f", "md", "-o", output, "--templates", folder]
        assert main(["solve", str(PROBLEMS / f"{name}.yaml"), *map(str, flags)]) == 0, (name, method)
    flags = ["-f", "md", "-o", str(output), "--templates", str(folder)]
    assert main(["check", *map(str, CHECKED), *flags]) == 1
    banks = ["--variants", "1", "--lms", "moodle", "--lms", "canvas", "-f", "html", "-f", "pdf"]
    assert main(["homework", str(HERE / "homework/set"), *banks, *flags, "-o", str(output / "set")]) == 0


def test_a_full_copy_with_every_macro_edited_words_every_method(tmp_path):
    run = marked_copy(tmp_path / "mine", MACROS | {(name, BODY) for name in FILES})
    use(tmp_path / "mine", tmp_path / "out")
    beamsheet.solve(RIVAL_PEAKS, templates=tmp_path / "mine").render("tex")
    assert {(name, macro) for name, macro in MACROS - run if macro not in NOT_REACHED.get(name, "").split()} == set()


@pytest.mark.parametrize("chosen", [HELPERS, MACROS - HELPERS], ids=["helpers", "callers"])
def test_edited_macros_and_built_in_ones_can_call_each_other(chosen, tmp_path):
    run = marked_copy(tmp_path / "mine", chosen)
    use(tmp_path / "mine", tmp_path / "out", {method: (name, method) for name, method in SPREAD}.values())
    assert len(run) > len(chosen) / 3


def test_every_file_and_macro_stays_and_a_helper_keeps_its_arguments():
    released, today = parsed(FILES), parsed(built_in_templates())
    assert released.keys() <= today.keys()
    assert {(name, macro) for name, macro in MACROS if macro not in today[name]} == set()
    for name, macro in HELPERS:
        (old,), (new,) = released[name][macro], today[name][macro]
        assert [arg.name for arg in new.args[: len(old.args)]] == [arg.name for arg in old.args], macro
        assert len(new.args) - len(new.defaults) <= len(old.args) - len(old.defaults), macro


def test_a_helper_that_other_files_called_is_still_called():
    """A folder may hold that helper's file alone, and so have no caller to fall back on."""
    released, today = calls(parsed(FILES)), calls(parsed(built_in_templates()))
    shared = {name for caller, used in released.items() for name in used & MACROS if name[0] != caller[0]}
    assert len(shared) > 20 and shared - reached(today, HELPERS.union(*today.values())) == set()


LAYOUTS = {(name, macro) for name, macro in MACROS | {(name, BODY) for name in FILES} if name.startswith("formats/")}
STYLES = {(name, BODY) for name in FILES if name.startswith("formats/") and not name.endswith(".j2")}
BLOCKS = {"md": ("![", "$$", "| :-"), "tex": ("{tikzpicture}", "\\toprule"), "html": ("<svg", "<table")}


@pytest.mark.parametrize(
    "chosen", [LAYOUTS, STYLES, LAYOUTS - STYLES, LAYOUTS & MACROS], ids=["all", "styles", "pages", "macros"]
)
def test_an_edited_layout_loses_no_figure_or_table(chosen, tmp_path):
    """The released layouts pass over a kind of block that they do not know, so they must never be given one."""
    marked_copy(tmp_path, chosen)
    for name in ("unit-load-overhang", "moment-area-overhang"):
        plain, edited = (beamsheet.solve(PROBLEMS / f"{name}.yaml", templates=folder) for folder in (None, tmp_path))
        for format, signs in BLOCKS.items():
            ours, theirs = plain.render(format), edited.render(format)
            # What a reader may unfold is an extra.
            ours = re.sub(r"<details.*?</details>", "", ours, flags=re.DOTALL)
            assert all(theirs.count(sign) >= ours.count(sign) for sign in signs) and signs[0] in ours, format
    edited.save(tmp_path / "sheet.pdf")
    assert ("/* edited */" in edited.render("html")) == (chosen >= STYLES)


def test_one_edited_file_shows():
    solution = beamsheet.solve(PROBLEMS / "first-beam.yaml", templates=HERE / "templates/one-file")
    assert "What we found" in solution.render("md")


def test_a_full_copy_with_no_edits_gives_the_built_in_sheet(tmp_path):
    folder = shutil.copytree(FULL_COPY, tmp_path / "from-windows")
    for name, path in FILES.items():
        (folder / name).write_text(path.read_text(encoding="utf-8"), encoding="utf-8-sig", newline="\r\n")
    templates = environment(folder)
    used = {name: Path(templates.loader.get_source(templates, name)[1]) for name in FILES}
    assert used == {name: built_in_templates()[name] for name in FILES}
    plain, copied = (beamsheet.solve(PROBLEMS / "first-beam.yaml", templates=item) for item in (None, folder))
    assert copied.render("html") == plain.render("html")


def test_the_fingerprints_are_those_of_the_release():
    assert set(fingerprint_lines(FILES)) <= set(RELEASED.read_text(encoding="utf-8").splitlines())
