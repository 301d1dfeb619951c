"""Compiling a template one macro at a time changes nothing that it writes."""

import beamsheet
import pytest
from beamsheet.bundled import examples
from beamsheet.rendering.lazy_macros import with_only

SOURCE = "{% set a = 1 %}\n{% macro one() %}\n1\n{% endmacro %}\n\n{% macro two() -%}\n2\n{%- endmacro %}\n"


@pytest.mark.parametrize("name", ["first-beam", "design-rectangular-section", "moment-area-overhang"])
def test_a_sheet_is_as_whole_templates_word_it(name, tmp_path):
    path = examples()[name]
    assert beamsheet.solve(path).render("md") == beamsheet.solve(path, templates=tmp_path).render("md")


def test_a_macro_keeps_its_lines_and_what_the_file_sets():
    lines = with_only(SOURCE, "two").splitlines()
    assert "macro one" not in "".join(lines)
    assert (lines[0], lines[5:]) == ("{% set a = 1 %}", SOURCE.splitlines()[5:])
