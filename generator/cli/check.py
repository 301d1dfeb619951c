"""beamsheet check"""

import json
import sys
from argparse import Namespace

from ..api.solve import by_method
from ..checking.check import Check, share_of
from ..checking.reports.report import Report, errata, tally
from ..model.errors import Place
from ..rendering.environment import environment
from ..rendering.formats.writers import files
from .inputs import Batch, InputProblem
from .status import BAD_INPUT, SUCCESS, WRONG_ANSWER

REPORT_NAME = "errata"


def run(options: Namespace) -> int:
    share_of(options.tolerance, Place("--tolerance"))
    environment(options.templates)
    batch = Batch(options.paths, options.json)
    reports = _print_json(batch, options) if options.json else _print_tables(batch, options)
    if batch.failed or not any(report.findings for report in reports):
        return BAD_INPUT
    return WRONG_ANSWER if any(report.failures for report in reports) else SUCCESS


def _check(entry: InputProblem, options: Namespace) -> Check:
    problem = by_method(entry.source.problem(), options.method)
    return Check(problem, options.strict, options.tolerance, options.templates)


def _print_json(batch: Batch, options: Namespace) -> list[Report]:
    reports = []
    for entry in batch.entries():
        with batch.attempt(entry.path):
            check = _check(entry, options)
            print(json.dumps(check.to_json()))
            reports.append(check._report)
            if not check:
                print(check.warnings[-1], file=sys.stderr)
    return reports


def _print_tables(batch: Batch, options: Namespace) -> list[Report]:
    from ..checking.reports.terminal import Terminal

    terminal, reports = Terminal(), []
    entries = list(batch.entries())
    for entry in terminal.progress(entries):
        with batch.attempt(entry.path):
            check = _check(entry, options)
            for warning in check.warnings:
                print(warning, file=sys.stderr)
            terminal.show(check._report)
            reports.append(check._report)
    if reports:
        terminal.line(reports[0].say("count", **tally(reports, batch.failed)))
    if options.formats and any(report.findings for report in reports):
        with batch.attempt(options.output):
            terminal.line("wrote " + ", ".join(_write_errata(batch, reports, options)))
    return reports


def _write_errata(batch: Batch, reports: list[Report], options: Namespace) -> list[str]:
    document = errata(reports, batch.failed)
    formats = list(dict.fromkeys(options.formats))
    for made in [files(document, format, options.templates, REPORT_NAME) for format in formats]:
        for name, content in made.items():
            batch.write(options.output / name, content)
    return [str(options.output / f"{REPORT_NAME}.{format}") for format in formats]
