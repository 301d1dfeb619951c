"""beamsheet solve"""

import json
from argparse import Namespace

from ..api.solution import Solution
from ..api.solve import by_method, in_detail
from ..questions.plain_units import in_plain_units
from ..questions.solver import work_out
from ..rendering.environment import environment
from ..rendering.wording import Wording, sheet
from .arguments import BAD_INPUT, SUCCESS
from .inputs import Batch, InputProblem, warn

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
    problem = in_detail(by_method(entry.source.problem(), options.method), options.detail)
    worked = work_out(in_plain_units(problem))
    warn((*problem.warnings, *worked.work.log.warnings))
    document = sheet(worked, options.templates)
    wrote = batch.write(document, entry.name, options.formats or DEFAULT_FORMATS, options)
    print(f"{entry.path}: {document.title}")
    for quantity, answer in Wording(worked, options.templates).summary():
        print(f"  {quantity}: {answer}")
    print(f"  {wrote}")
