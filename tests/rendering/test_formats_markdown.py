"""Markdown, as pandoc and a CommonMark parser read it."""

import json
import re
import subprocess

import pytest
from beamsheet.rendering.document import Display, Document, Maths, Paragraph, Row, Text, Title
from beamsheet.rendering.formats.writers import render
from markdown_it import MarkdownIt
from support.documents import AWKWARD_TEXTS, FIGURE, SAMPLE, display, inlines, table
from support.formulas import TYPICAL, jumbles
from support.programs import need

READERS = ["markdown-smart", "gfm+tex_math_dollars"]


def markdown(*blocks):
    return render(Document("", blocks), "md")


def read(text, reader):
    run = subprocess.run([need("pandoc"), "-f", reader, "-t", "json"], input=text.encode(), capture_output=True)
    return json.loads(run.stdout)["blocks"]


def elements(tree, kind):
    if isinstance(tree, dict):
        return [tree] * (tree.get("t") == kind) + elements(tree.get("c"), kind)
    return [found for each in tree for found in elements(each, kind)] if isinstance(tree, list) else []


def words(block):
    content = block["c"][2] if block["t"] == "Header" else block["c"]
    return "".join({"Str": item.get("c"), "Space": " "}[item["t"]] for item in content)


def test_a_numbered_display_follows_the_rules_of_github():
    assert markdown(display("-a &= b<c & 1", "& - [x-2](3)"), display("x &= |v| & 2")) == (
        "$$\n\\begin{aligned}\n-a &= b < c && \\text{(1)} \\\\\n&-[x - 2] (3)\n\\end{aligned}\n$$\n\n"
        "$$\nx = \\vert v\\vert \\qquad\\text{(2)}\n$$\n"
    )


@pytest.mark.parametrize("reader", READERS)
def test_pandoc_finds_every_block_and_no_caption(reader):
    blocks = read(render(SAMPLE, "md"), reader)
    kinds = {"Title": "Header", "Heading": "Header", "Table": "Table"}
    assert [block["t"] for block in blocks] == [kinds.get(type(block).__name__, "Para") for block in SAMPLE.blocks]
    assert len(elements(blocks, "DisplayMath")) == sum(isinstance(block, Display) for block in SAMPLE.blocks)
    ((_, alt, (_, title)),) = [image["c"] for image in elements(blocks, "Image")]
    assert (words({"t": "Image", "c": alt}), title) == (FIGURE.alt, "")


@pytest.mark.parametrize("reader", READERS)
def test_text_stays_text(reader):
    openings = ["1. One", "(a) Find", "A.  B", "iv) x", "- y", "+ z", "> q", "# h", "---", "===", ": c", "Table: t"]
    texts = ["% first", *AWKWARD_TEXTS, *openings]
    blocks = read(markdown(*(block((Text(text),)) for text in texts for block in (Paragraph, Title))), reader)
    assert [words(block) for block in blocks] == [" ".join(text.split()) for text in texts for _ in range(2)]


@pytest.mark.parametrize("reader", READERS)
def test_inline_maths_survives_its_neighbours(reader):
    x = Maths("x")
    source = markdown(
        Paragraph((Text("2"), x, Text("3"), x, x, Text("$"), x)),
        Paragraph((Text("So"), *inlines(" it is $x$ ", bold=True), Text("here"), Maths("x", True), Text("5"))),
        table("ll", ("a|b", "$|x|$"), ("$[0, L]$", "c")),
    )
    beside, bold, grid = read(source, reader)
    assert [len(elements(part, "Math")) for part in (beside, bold, grid)] == [4, 2, 2]
    assert [len(elements(strong, "Math")) for strong in elements(bold, "Strong")] == [1, 1]
    assert len(elements(grid, "Plain")) == 4


def test_maths_is_unchanged_by_a_markdown_parser_that_runs_first():
    parser = MarkdownIt()
    formulas = TYPICAL + jumbles(600)
    for first, second in zip(formulas, formulas[1:], strict=False):
        rows = (Row(first, second), Row(second, first))
        for block in (Paragraph((Maths(first), Text(" or "), Maths(second))), Display(rows), Display(rows[:1])):
            source = markdown(block).strip()
            tokens = parser.parse(source)
            assert [token.type for token in tokens] == ["paragraph_open", "inline", "paragraph_close"], source
            seen = "".join(child.content or "\n" for token in tokens for child in token.children or ())
            assert seen == re.sub(r"\\\\$", r"\\", source, flags=re.MULTILINE)
