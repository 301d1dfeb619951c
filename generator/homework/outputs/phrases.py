"""The wording of the pages that belong to no one solution."""

from pathlib import Path
from typing import Any

from ...rendering.composer import Composer
from ...rendering.document import Block
from ...rendering.environment import environment, template_faults
from ...rendering.wording import plain_text, spoken

PAGE_WORDING = "homework/pages.j2"
# The macros that speak of one problem, which a Wording calls.
PROBLEM_WORDING = "homework/problem.j2"


class Phrases:
    def __init__(self, templates: Path | None) -> None:
        self.composer = Composer()
        self._environment = environment(templates)
        with template_faults():
            self._module = self._environment.get_template(PAGE_WORDING).make_module({"plain": self.composer.plain})

    def say(self, macro: str, **facts: Any) -> str:
        return spoken(self._environment, PAGE_WORDING, self._module, macro, facts)

    def blocks(self, macro: str, **facts: Any) -> list[Block]:
        return self.composer.compose([self.say(macro, **facts)])

    def text(self, macro: str, **facts: Any) -> str:
        return plain_text(self.composer.inlines(self.say(macro, **facts)))
