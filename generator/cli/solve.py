"""beamsheet solve"""

import json
import sys
from argparse import Namespace

from ..api.solution import Solution
from ..api.solve import by_method
from ..questions.solver import work_out
from ..rendering.environment import environment
from ..rendering.formats.writers import files
from ..rendering.wording import Wording, sheet
from .inputs import Batch, InputProblem
from .status import BAD_INPUT, SUCCESS

DEFAULT_FORMATS = ("md", "tex", "pdf")


def run(options: Namespace) -> int:
    environment(options.templates)
    batch = Batch(options.paths, options.json)
    for entry in batch.entries():
        with batch.attempt(entry.path):
            if options.json:
                solution = Solution(by_method(entry.source.problem(), options.method), options.templates)
                print(json.dumps(solution.to_json()))
            else:
                _write_sheets(batch, entry, options)
    return BAD_INPUT if batch.failed else SUCCESS


def _write_sheets(batch: Batch, entry: InputProblem, options: Namespace) -> None:
    problem = by_method(entry.source.problem(), options.method)
    worked = work_out(problem)
    for warning in (*problem.warnings, *worked.work.warnings):
        print(f"{warning.place}: warning: {warning.message}", file=sys.stderr)
    document = sheet(worked, options.templates)
    formats = list(dict.fromkeys(options.formats or DEFAULT_FORMATS))
    made = {
        name: content
        for format in formats
        for name, content in files(document, format, options.templates, entry.name).items()
    }
    for name, content in made.items():
        batch.write(options.output / name, content)
    print(f"{entry.path}: {document.title}")
    for quantity, answer in Wording(worked, options.templates).summary():
        print(f"  {quantity}: {answer}")
    print("  wrote " + ", ".join(str(options.output / f"{entry.name}.{format}") for format in formats))
