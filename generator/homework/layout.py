"""Where each file lies in the output folder. Students may see QUESTIONS alone."""

import re
import unicodedata
from collections.abc import Iterable, Iterator

QUESTIONS = "questions"
SOLUTIONS = "solutions"
INSTRUCTOR = "instructor"
VARIANTS = "variants"
ANSWERS = "answers.csv"
CLASS_LIST = f"{INSTRUCTOR}/students.csv"
CLASS_PDF = f"{INSTRUCTOR}/all-questions.pdf"
KEY = "key"
BANKS = {"moodle": f"{INSTRUCTOR}/moodle.xml", "canvas": f"{INSTRUCTOR}/canvas.zip"}

LONGEST_STEM_BYTES = 80
_FORBIDDEN = re.compile(r'[<>:"/\\|?*]|^[-=+@. ]+|[. ]+$')
_WINDOWS_DEVICE = re.compile(r"(?i)^(?=(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$))")


def stems(ids: Iterable[str]) -> Iterator[str]:
    """A file name for each id that any system allows, and that differs from the earlier ones in any letter case."""
    taken: set[str] = set()
    for text in ids:
        short = text.encode()[:LONGEST_STEM_BYTES].decode(errors="ignore")
        stem = wanted = _WINDOWS_DEVICE.sub("_", _FORBIDDEN.sub("_", short))
        copy = 1
        while _blind(stem) in taken:
            copy += 1
            stem = f"{wanted}_{copy}"
        taken.add(_blind(stem))
        yield stem


def _blind(name: str) -> str:
    return unicodedata.normalize("NFKD", name.upper().casefold())
