"""The page, in Chromium."""

import pytest
from beamsheet.bundled import FIRST_EXAMPLE, examples
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait
from support.browser import resize, start_chromium


class Page:
    def __init__(self, browser):
        self.browser = browser
        self.run = browser.execute_script

    def __getitem__(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def until(self, condition):
        WebDriverWait(self.browser, 60, poll_frequency=0.03).until(lambda _: condition())

    def drawn(self):
        self.until(lambda: self["#view"].get_attribute("aria-busy") == "false")

    def type(self, *keys):
        """At the end of the text."""
        self.run("text.focus(); text.selectionStart = text.selectionEnd = text.value.length")
        ActionChains(self.browser).send_keys(*keys).perform()

    @property
    def text(self):
        return self["#text"].get_property("value")

    @property
    def marks(self):
        return self.run("return [...lines.children].flatMap((l, i) => l.className ? [[i + 1, l.className]] : [])")


@pytest.fixture(scope="module")
def chromium():
    with start_chromium() as browser:
        yield browser


@pytest.fixture
def path(tmp_path, span):
    (tmp_path / "span.yaml").write_text(span)
    return tmp_path / "span.yaml"


@pytest.fixture
def visit(chromium, serve):
    def opened(path=None):
        resize(chromium, 1280, 700)
        chromium.get_log("browser")
        chromium.get("http://{}:{}/".format(*serve(path)))
        page = Page(chromium)
        page.drawn()
        return page

    yield opened
    chromium.get("about:blank")


def test_the_first_example_is_drawn_within_the_policy_and_fits_a_narrow_window(visit):
    page = visit()
    assert page.text == examples()[FIRST_EXAMPLE].read_text("utf-8")
    assert page["#sheet .boxed"].value_of_css_property("border-top-style") == "solid"
    assert page["#writing"].rect["x"] < page["#reading"].rect["x"]
    assert page.browser.get_log("browser") == []
    fetched = page.run("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert all(address.startswith(page.browser.current_url) for address in fetched)
    resize(page.browser, 360, 700)
    assert page["#writing"].rect["y"] < page["#reading"].rect["y"] < 500
    assert page.run("return Math.max(document.documentElement.scrollWidth, view.scrollWidth)") <= 360
    # The text wraps as its coloured copy does: only the copy's padding below the last line differs.
    heights = page.run("text.style.height = 0; return [text.scrollHeight, lines.offsetHeight - 40]")
    assert heights[0] == heights[1]


def test_an_error_marks_its_line_and_the_last_good_sheet_stays_where_it_was(visit, path):
    page = visit(path)
    page.run("view.scrollTop = 300")
    page.type("sorce: <b>Me</b>")
    page.drawn()
    assert page.marks == [[6, "error"]]
    assert "line 6" in page["#notes"].text
    assert page["#sheet h1"].get_property("textContent") == "A cantilever"
    page["#notes button"].click()
    ActionChains(page.browser).send_keys(Keys.RIGHT, Keys.RIGHT, "u").perform()
    page.drawn()
    assert page.marks == []
    assert "<b>Me</b>" in page["#sheet"].get_property("textContent")
    assert page.run("return view.scrollTop") == 300


def test_verdicts_appear_with_the_answers_and_do_not_move_a_scrolled_sheet(visit, path):
    page = visit(path)
    assert not page["#verdicts"].is_displayed()
    top = page.run("view.scrollTop = 300; return sheet.getBoundingClientRect().top")
    page.type("answers: {deflection at right: 18 mm down}")
    page.drawn()
    assert page.run("return sheet.getBoundingClientRect().top") == pytest.approx(top, abs=1)
    assert "wrong" in page["#verdicts table"].text
    assert page.marks == [[6, "warning"]]


def test_a_reply_that_comes_after_a_later_one_is_dropped(visit, path):
    page = visit(path)
    page.run("""
        const real = fetch;
        window.fetch = async (...request) => {
            const response = await real(...request);
            if (request[0] !== "/preview" || window.release) return response;
            const reply = await response.json();
            await new Promise((resolve) => (window.release = resolve));
            return { ok: true, json: async () => reply };
        };""")
    page.type("source")
    page.until(lambda: page.run("return !!window.release"))
    page.type(": Me")
    page.drawn()
    page.browser.execute_async_script("release(); setTimeout(arguments[0])")
    assert page.marks == []


def test_an_example_replaces_typing_only_when_that_is_agreed(visit):
    page = visit()
    page.type("# mine")
    name = next(name for name in examples() if name != FIRST_EXAMPLE)
    for key, kept in [(Keys.ENTER, True), (Keys.TAB + Keys.ENTER, False)]:
        Select(page["#example"]).select_by_value(name)
        page.until(page["#discard"].is_displayed)
        ActionChains(page.browser).send_keys(key).perform()
        if kept:
            page.until(lambda: page["#example"].get_property("value") == FIRST_EXAMPLE)
            assert page.text.endswith("# mine")
    page.until(lambda: page.text == examples()[name].read_text("utf-8"))


def test_the_method_and_the_problem_can_be_chosen_and_downloaded(visit, path, span, tmp_path):
    path.write_text(f"{span}---\n{span.replace('A cantilever', 'Another')}")
    page = visit(path)
    Select(page["#method"]).select_by_value("macaulay")
    Select(page["#problem"]).select_by_index(1)
    page.drawn()
    assert page["#sheet h1"].text == "Another"
    page.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    page["#downloads [value=tex]"].click()
    page.until(lambda: (tmp_path / "span-2.tex").exists() and (tmp_path / "span-2.tex").read_text("utf-8"))
    assert "Macaulay" in (tmp_path / "span-2.tex").read_text("utf-8")
    page["#text"].send_keys(Keys.UP * 9)
    page.drawn()
    assert page["#sheet h1"].text == "A cantilever"


def test_the_file_is_followed_until_there_is_typing_and_then_neither_is_lost(visit, path, span):
    page = visit(path)
    path.write_text(span.replace("A cantilever", "Edited"))
    page.until(lambda: "Edited" in page["#sheet"].text)
    page.type("# mine")
    path.write_text(span)
    page.until(page["#conflict"].is_displayed)
    page["#save"].click()
    page.until(lambda: "Not saved" in page["#trouble"].text)
    assert path.read_text() == span
    assert page.text.endswith("# mine")
    page["#reload"].click()
    page["#discard [value=replace]"].click()
    page.until(lambda: page.text == span)
    assert not page["#conflict"].is_displayed()


def test_a_new_file_is_created_from_the_keyboard(visit, tmp_path):
    page = visit(tmp_path / "new.yaml")
    assert page["#saved"].text == "Not on disk yet"
    page.type("  # one", Keys.ENTER, "# two")
    page["#text"].send_keys(Keys.CONTROL, "s")
    page.until(lambda: page["#saved"].text == "Saved")
    assert (tmp_path / "new.yaml").read_text("utf-8").endswith("  # one\n  # two")
