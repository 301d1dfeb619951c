"""beamsheet check"""

import json
from argparse import Namespace

from ..api.solve import by_method
from ..checking.findings import share_of
from ..checking.reports.report import Report, errata, report_on, tally
from ..model.errors import Place
from ..rendering.environment import environment
from .arguments import BAD_INPUT, SUCCESS, WRONG_ANSWER
from .inputs import Batch, warn


def run(options: Namespace) -> int:
    tolerance = share_of(options.tolerance, Place("--tolerance"))
    environment(options.templates)
    batch, reports = Batch(options.paths, options.json), list[Report]()
    if not options.json:
        from ..checking.reports.terminal import Terminal

        terminal = Terminal()
    for entry in batch.entries() if options.json else terminal.progress(list(batch.entries())):
        with batch.attempt(entry.path):
            report = report_on(
                by_method(entry.source.problem(), options.method), options.strict, tolerance, options.templates
            )
            if options.json:
                print(json.dumps(report.to_json()))
            warn(report.faults[-1:] * (not report.findings) if options.json else report.faults)
            if not options.json:
                terminal.show(report)
            reports.append(report)
    checked = any(report.findings for report in reports)
    if reports and not options.json:
        terminal.line(reports[0].say("count", **tally(reports, batch.failed)))
        if options.formats and checked:
            with batch.attempt(options.output):
                terminal.line(batch.write(errata(reports, batch.failed), "errata", options.formats, options))
    if batch.failed or not checked:
        return BAD_INPUT
    return WRONG_ANSWER if any(report.failures for report in reports) else SUCCESS
