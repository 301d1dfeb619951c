import base64
import re
import zipfile
from xml.etree import ElementTree

import pytest
from support.homework import CANTILEVER, drawn, homework

PNG = b"\x89PNG"
SEVERAL = CANTILEVER.replace("find: [", "find: [slope at a, moment at right, moment equation, ")
SEVERAL += "statement: 'Is <b> & {1:NUMERICAL:=3} text when $a < 4$?'\n"


def banks(folder, text, count=2):
    assert homework(folder, text, "--variants", count, "--lms", "moodle", "--lms", "canvas") == 0
    return folder / "out/instructor", drawn(folder / "out").values()


def expected(P, a):
    """The slope in mrad, the moment at the tip, and the deflection in mm."""
    return [-P * a**2 / 18, 0, -P * a**3 / 27]


@pytest.fixture(scope="module")
def several(tmp_path_factory):
    return banks(tmp_path_factory.mktemp("banks"), SEVERAL)


def test_a_moodle_question_with_one_answer(tmp_path):
    folder, values = banks(tmp_path, CANTILEVER + "style: {deflection_positive: down}\n")
    assert (folder / "moodle.xml").read_bytes().startswith(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>')
    category, *questions = ElementTree.parse(folder / "moodle.xml").getroot()
    assert (category.get("type"), category.findtext("category/text")) == ("category", "$course$/Beam homework/tip")
    for question, (P, a) in zip(questions, values, strict=True):
        assert question.get("type") == "numerical" and question.findtext("name/text").startswith("Tip load")
        assert r"in \(\text{mm}\) (downward deflections are positive)" in question.findtext("questiontext/text")
        right, wrong = question.findall("answer")
        value = -expected(P, a)[2]
        assert (right.get("fraction"), wrong.get("fraction")) == ("100", "0")
        assert [float(answer.findtext("text")) for answer in (right, wrong)] == pytest.approx([value, -value])
        assert float(right.findtext("tolerance")) == pytest.approx(value / 100)
        assert "sign" in wrong.findtext("feedback/text") and r"\boxed" in question.findtext("generalfeedback/text")
        for part in (question.find("questiontext"), question.find("generalfeedback")):
            files = {file.get("name"): base64.b64decode(file.text) for file in part.findall("file[@path='/']")}
            assert re.findall(r'@@PLUGINFILE@@/([^"]+)', part.findtext("text")) == list(files)
            assert files and all(content.startswith(PNG) for content in files.values())
            assert part.get("format") == "html" and "$" not in part.findtext("text")


def test_a_moodle_question_with_several_answers(several):
    folder, values = several
    questions = ElementTree.parse(folder / "moodle.xml").findall("question[@type='cloze']")
    for question, (P, a) in zip(questions, values, strict=True):
        text = question.findtext("questiontext/text")
        gaps = re.findall(r"\{1:NUMERICAL:=(-?[\d.]+):([\d.]+)(?:~%0%[-\d.]+:[\d.]+#[^}#~\\]+)?\}", text)
        assert [float(value) for value, _ in gaps] == pytest.approx(expected(P, a))
        assert all(float(tolerance) > 0 for _, tolerance in gaps) and question.find("answer") is None
        assert "&lt;b&gt; &amp; &#123;1:" in text and r"\(a &lt; 4\)" in text and "mrad" in text


def test_a_canvas_package(several):
    folder, values = several
    with zipfile.ZipFile(folder / "canvas.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = ElementTree.fromstring(files.pop("imsmanifest.xml"))
    assert {file.get("href") for file in manifest.findall(".//{*}file")} == files.keys()
    quiz, meta, *images = manifest.findall(".//{*}resource")
    ident = quiz.get("identifier")
    assert (quiz.get("type"), quiz.find("{*}dependency").get("identifierref")) == (
        "imsqti_xmlv1p2",
        meta.get("identifier"),
    )
    assert meta.get("type") == "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    assert ElementTree.fromstring(files[f"{ident}/assessment_meta.xml"]).get("identifier") == ident
    assert all(image.get("type") == "webcontent" and files[image.get("href")].startswith(PNG) for image in images)
    root = ElementTree.fromstring(files[f"{ident}/{ident}.xml"])
    shown = re.findall(r'%24IMS-CC-FILEBASE%24/([^"]+)', "".join(root.itertext()))
    assert set(shown) == {image.get("href") for image in images}
    groups = root.findall("{*}assessment/{*}section[@ident='root_section']/{*}section")
    assert len({item.get("ident") for item in root.findall(".//{*}item")}) == 3 * 2
    for group, answers in zip(groups, zip(*(expected(*value) for value in values), strict=True), strict=True):
        assert group.findtext("{*}selection_ordering/{*}selection/{*}selection_number") == "1"
        for item, answer in zip(group.findall("{*}item"), answers, strict=True):
            assert item.findtext(".//{*}fieldentry") == "numerical_question"
            assert item.find(".//{*}render_fib").get("fibtype") == "Decimal"
            assert "&lt;b&gt;" in item.findtext("{*}presentation//{*}mattext")
            assert r"\boxed" in item.findtext("{*}itemfeedback//{*}mattext")
            exact, low, high = (item.findall(f".//{{*}}{tag}") for tag in ("varequal", "vargte", "varlte"))
            margin = abs(answer) / 100 or 0.001
            bounds = [float(element.text) for element in (*low, *exact, *high)]
            assert bounds == pytest.approx([answer - margin, answer, answer + margin])


@pytest.mark.parametrize(
    ("beam", "find", "value", "words"),
    [
        ("{length: L}", "deflection at right", -1 / 3, r"multiple of \(PL^3/EI\)"),
        ("{length: 1 m, EI: 1e9 N m^2}", "slope at right", -0.5, "µrad"),
        ("{length: 1 m, EI: 1e12 N m^2}", "slope at right", -0.5, r"\(10^{-3}\) \(\text{µrad}\)"),
    ],
)
def test_symbols_and_tiny_answers_become_numbers_that_can_be_typed(tmp_path, beam, find, value, words):
    load = "P" if "L" in beam else "1 kN"
    text = f"beam: {beam}\nsupports: [{{type: fixed, at: 0}}]\nloads: [{{type: point, value: {load}, at: right}}]\n"
    assert homework(tmp_path, f"{text}find: [{find}]\n", "--variants", 2, "--lms", "moodle") == 0
    _, question = ElementTree.parse(tmp_path / "out/instructor/moodle.xml").getroot()
    assert float(question.findtext("answer/text")) == pytest.approx(value)
    assert words in question.findtext("questiontext/text").replace("μ", "µ")


def test_a_problem_with_no_number_to_mark_is_refused(tmp_path, capsys):
    text = CANTILEVER.replace("deflection at a", "moment equation")
    assert homework(tmp_path, text, "--variants", 1, "--lms", "canvas") == 2
    assert "tip.yaml:8:1: no answer is a number" in capsys.readouterr().err
