"""A document's blocks gathered into sheets and their steps."""

from dataclasses import dataclass, field

from ..document import Block, Document, Heading, Title


@dataclass
class Sheet:
    """`opening` runs from a title to the first section. Each step is a section, with its heading."""

    opening: list[Block] = field(default_factory=list)
    steps: list[list[Block]] = field(default_factory=list)


def outline(document: Document) -> list[Sheet]:
    sheets: list[Sheet] = []
    for block in document.blocks:
        if isinstance(block, Title) or not sheets:
            sheets.append(Sheet())
        sheet = sheets[-1]
        if isinstance(block, Heading) and block.level == 1:
            sheet.steps.append([])
        (sheet.steps[-1] if sheet.steps else sheet.opening).append(block)
    return sheets
