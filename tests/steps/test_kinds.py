import re

import beamsheet.questions.numerical.large_deflection  # noqa: F401
from beamsheet.bundled import TEMPLATES
from beamsheet.methods.registry import METHODS, method_called
from beamsheet.steps.step import RecordedStep


def kinds_of(base):
    return [kind for child in base.__subclasses__() for kind in (child, *kinds_of(child))]


def test_every_kind_of_step_has_a_macro_that_asks_only_for_its_fields():
    for name in METHODS:
        method_called(name)
    kinds = kinds_of(RecordedStep)
    assert len({kind.kind for kind in kinds}) == len(kinds) > 100
    for kind in kinds:
        template = (TEMPLATES / "steps" / f"{kind.topic}.j2").read_text(encoding="utf-8")
        arguments = re.search(rf"{{%-? macro {kind.kind}\((.*?)\)", template)
        assert arguments and set(re.findall(r"\w+", arguments[1])) <= set(kind._fields), kind.kind
