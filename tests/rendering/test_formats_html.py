"""HTML sheets, as text and in a browser."""

import re
from xml.etree import ElementTree

import pytest
from beamsheet.rendering.document import Document, Paragraph, Text, Title
from beamsheet.rendering.environment import environment
from beamsheet.rendering.formats.writers import html_fragment, render
from selenium.webdriver.common.by import By
from support.browser import resize, start_chromium
from support.documents import AWKWARD_TEXTS, FIGURE, NUMERIC, SAMPLE, display, paragraph, table

LONG_SUM = " + ".join(f"{n}x" for n in range(30))


def test_text_stays_text():
    blocks = tuple(block((Text(text),)) for text in AWKWARD_TEXTS for block in (Title, Paragraph))
    page = ElementTree.fromstring(html_fragment(Document("", blocks)))
    assert [each.text for each in page.iter("h1")] == [each.text for each in page.iter("p")] == AWKWARD_TEXTS
    assert "<title>&lt;/title&gt;</title>" in render(Document("</title>", ()), "html")


def test_a_fragment_has_no_script_and_styles_only_itself():
    fragment = html_fragment(SAMPLE)
    style = re.sub(r"/\*.*?\*/|@media [^{]+\{", "", ElementTree.fromstring(fragment).find("style").text)
    assert "<script" not in fragment
    assert {selector.split()[0] for selector in re.findall(r"([^{}]+)\{", style)} == {".beamsheet"}
    assert "\u00a0kN" in fragment


def test_the_blocks_take_other_macros_for_maths_and_images():
    template = environment(None).from_string(
        '{% from "formats/blocks.html.j2" import blocks %}{% autoescape true %}'
        r"{% macro maths(latex) %}\({{ latex }}\){% endmacro %}{% macro image(block) %}<img>{% endmacro %}"
        "{{ blocks(items, maths=maths, image=image) }}{% endautoescape %}"
    )
    assert template.render(items=[paragraph("If $a<b$"), FIGURE]) == "<p>If \\(a &lt; b\\)</p>\n<img>\n"


@pytest.fixture(scope="module")
def chromium():
    with start_chromium() as browser:
        resize(browser, 360, 700)
        yield browser


@pytest.fixture
def visit(chromium, tmp_path):
    def opened(*blocks, scripts=True):
        path = tmp_path / "sheet.html"
        path.write_text(render(Document("Sheet", blocks), "html"), encoding="utf-8")
        chromium.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        chromium.get(path.as_uri())
        return chromium

    return opened


def steps_shown(page):
    return [heading.is_displayed() for heading in page.find_elements(By.TAG_NAME, "h2")]


def test_the_working_can_be_revealed_a_step_at_a_time(visit):
    page = visit(*NUMERIC)
    assert steps_shown(page) == [True] * 4
    for button, count in [("start", 0), ("next", 1), ("next", 2), ("all", 4)]:
        page.find_element(By.NAME, button).click()
        assert steps_shown(page) == [True] * count + [False] * (4 - count)
        assert page.find_element(By.TAG_NAME, "figure").is_displayed()


def test_answers_are_boxed_and_a_tall_bracket_keeps_its_height_under_a_power(visit):
    page = visit(display(r"\boxed{v} &= \biggl[\frac{a}{b}\biggr]^2"))
    left, right = (bracket.size["height"] for bracket in page.find_elements(By.CSS_SELECTOR, "mo[minsize]"))
    assert left == right
    assert page.find_element(By.CLASS_NAME, "boxed").value_of_css_property("border-top-style") == "solid"


def test_without_scripts_everything_shows(visit):
    page = visit(*NUMERIC, scripts=False)
    assert steps_shown(page) == [True] * 4
    assert page.find_elements(By.TAG_NAME, "button") == []


def test_on_a_phone_wide_maths_scrolls_in_its_own_box_and_nothing_is_fetched(visit):
    page = visit(
        *SAMPLE.blocks,
        paragraph("W" * 90),
        paragraph(f"So ${LONG_SUM}$"),
        table("l", ("Value",), (f"${LONG_SUM}$",)),
        display(f"v &= ({LONG_SUM}) & 3"),
    )
    box = page.find_elements(By.CLASS_NAME, "display")[-1]
    assert page.execute_script("return document.documentElement.scrollWidth") <= 360
    assert box.get_property("scrollWidth") > 2 * box.get_property("clientWidth")
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_on_a_phone_a_long_sum_wraps_between_its_terms(visit):
    page = visit(display(rf"v &= - \frac{{a + b}}{{2}} + \langle x - 2\rangle + {LONG_SUM} & 3"))
    box = page.find_element(By.CLASS_NAME, "display")
    terms = [term.get_property("textContent") for term in box.find_elements(By.CSS_SELECTOR, ".right math")]
    assert terms == ["=−a+b2", "+⟨x−2⟩", *(f"+{n}x" for n in range(30))]
    assert box.get_property("scrollWidth") == box.get_property("clientWidth")
