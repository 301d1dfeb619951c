from beamsheet.homework.outputs.pdf_binder import bind
from beamsheet.rendering.formats.pdf import pdf
from pypdf import PdfReader


def test_another_reader_finds_every_page_and_bookmark(tmp_path):
    parts = [("one", pdf("= 7 0 R\nalpha $x^2$")), ("Söhne (2)", pdf("beta #pagebreak() gamma #pagebreak() delta"))]
    bind(parts, tmp_path / "book.pdf", "A class", two_sided=True)
    book = PdfReader(tmp_path / "book.pdf", strict=True)
    texts = [page.extract_text() for page in book.pages]
    assert "7 0 R" in texts[0] and "alpha" in texts[0] and texts[1:] == ["beta", "gamma", "delta", ""]
    assert [(item.title, book.get_destination_page_number(item)) for item in book.outline] == [
        ("one", 0),
        ("Söhne (2)", 1),
    ]
    assert book.metadata.title == "A class"
