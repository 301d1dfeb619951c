"""How a user's macros are laid over the built-in ones, tried on a small release and its successor."""

import pytest
from beamsheet import ProblemError, bundled
from beamsheet.rendering import environment as loading
from beamsheet.rendering import template_edits
from beamsheet.rendering.wording import spoken


def macro(signature, body):
    return f"{{% macro {signature} %}}{body}{{% endmacro %}}\n"


RELEASE = {
    "words.j2": macro("beam()", "beam") + macro("load(size)", "load {{ size }}"),
    "steps.j2": '{% set w = "w" %}\n'
    + macro("cut(at)", "old cut at {{ at }} {{ piece() }}")
    + macro("piece()", "piece {{ side() }} {{ w }}")
    + macro("side()", "left")
    + macro("total(size)", "old {{ words.load(size) }} on {{ words.beam() }}"),
    "page.j2": macro("line(text)", "{{ text }}") + "old page {{ line('a') }} {{ verbatim('style.css') }}",
    "style.css": "old style",
}
TODAY = {
    "words.j2": macro("beam()", "girder") + macro("load(size, unit='')", "force {{ size }}{{ unit }}"),
    "steps.j2": macro("cut(place)", "new cut at {{ place }}")
    + macro("piece()", "piece {{ side() }}")
    + macro("side()", "left")
    + macro("total(size)", "new {{ words.load(size, 'N') }}, {{ words.load(size, unit='kN') }}")
    + macro("faulty()", "\n{{ nonsense }}"),
    "page.j2": macro("line(text)", "<{{ text }}>")
    + "{% set a = line('a') %}new page {{ a }} {{ verbatim('style.css') }}",
    "style.css": "new style",
}


def write(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text)


def forget():
    for cached in (loading._environment, loading._built_in_names, template_edits._released):
        cached.cache_clear()


@pytest.fixture
def edited(tmp_path, monkeypatch, capsys):
    """Make the release as the manual says, move on to today, and give a way to edit a copy of the release."""
    for module in (bundled, loading):
        monkeypatch.setattr(module, "TEMPLATES", tmp_path / "built-in")
    write(tmp_path / "built-in", RELEASE)
    template_edits.main()
    (tmp_path / "released.txt").write_text(capsys.readouterr().out)
    monkeypatch.setattr(template_edits, "RELEASED", tmp_path / "released.txt")
    write(tmp_path / "built-in", TODAY)
    forget()

    def edit(old="", new="", files=RELEASE):
        write(tmp_path / "mine", {name: text.replace(old, new) for name, text in files.items()})
        return loading.environment(tmp_path / "mine")

    yield edit
    forget()


def said(templates, name):
    steps = templates.get_template("steps.j2").make_module({"words": templates.get_template("words.j2").module})
    return spoken(steps, name, {"at": 1, "place": "B", "size": 5})


@pytest.mark.parametrize(
    ("old", "new", "cut", "total"),
    [
        ("", "", "new cut at B", "new force 5N, force 5kN"),
        ("old cut", "{# a note #}old cut", "new cut at B", "new force 5N, force 5kN"),
        ("old cut", "my cut", "my cut at 1 piece left", "new force 5N, force 5kN"),
        ("load {{", "weight {{", "new cut at B", "new weight 5, weight 5"),
        ("left", "near", "old cut at 1 piece near w", "new force 5N, force 5kN"),
        ("%}beam{", "%}joist{", "new cut at B", "old force 5 on joist"),
    ],
    ids=["none", "comment", "step", "fewer arguments", "helper of a helper no longer called", "word no longer used"],
)
def test_an_edit_shows_and_the_rest_is_built_in(edited, old, new, cut, total):
    templates = edited(old, new)
    assert (said(templates, "cut"), said(templates, "total")) == (cut, total)


def test_a_file_may_hold_one_macro(edited):
    templates = edited(files={"steps.j2": macro("cut()", "my {{ piece() }}"), "page.j2": macro("line()", "mine")})
    assert (said(templates, "cut"), said(templates, "total")) == ("my piece left", "new force 5N, force 5kN")
    assert templates.get_template("page.j2").render() == "new page mine new style"


@pytest.mark.parametrize(
    ("old", "new", "page"),
    [
        ("", "", "new page <a> new style"),
        ("old page", "my page", "my page <a> new style"),
        ("{{ text }}", "[{{ text }}]", "new page [a] new style"),
        ("old style", "my style", "new page <a> my style"),
    ],
)
def test_a_layout_is_used_only_where_it_is_edited(edited, old, new, page):
    assert edited(old, new).get_template("page.j2").render() == page


def test_a_later_edit_is_seen(edited):
    assert said(edited(), "cut") == "new cut at B"
    assert said(edited("left", "nearer"), "cut") == "old cut at 1 piece nearer w"


def test_a_fault_is_reported_in_the_file_that_has_it(edited, tmp_path):
    templates = edited("left", "{{ nonsense }}")
    for name, place in (("cut", "mine/steps.j2:4"), ("faulty", "built-in/steps.j2:6")):
        with pytest.raises(ProblemError, match="'nonsense' is undefined") as caught:
            said(templates, name)
        assert str(caught.value).startswith(str(tmp_path / place))


def test_a_file_with_bad_syntax_stops_only_what_needs_it(edited):
    templates = edited("old page", "{% if %}")
    assert said(templates, "cut") == "new cut at B"
    with pytest.raises(ProblemError, match=r"page\.j2:2:.*syntax"), loading.template_faults():
        templates.get_template("page.j2")


def test_a_variable_in_a_macros_place_is_refused(edited):
    with pytest.raises(ProblemError, match="`cut` must be a macro"):
        said(edited(files={"steps.j2": "{% set cut = 1 %}"}), "cut")
