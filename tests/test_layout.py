"""The source keeps the shape that docs/architecture.md describes."""

import re
from collections import Counter
from pathlib import Path

SOURCES = list((Path(__file__).parent.parent / "generator").rglob("*.py"))


def test_no_class_name_is_defined_twice():
    names = Counter(name for path in SOURCES for name in re.findall(r"(?m)^class (\w+)", path.read_text("utf-8")))
    assert len(names) > 100 and [name for name, count in names.items() if count > 1] == []


def test_no_folder_is_crowded():
    sizes = Counter(path.parent for path in SOURCES if path.name != "__init__.py")
    assert [folder.name for folder, count in sizes.items() if count > 18] == []
