"""The commands, their flags and their exit statuses."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from pathlib import Path

from .. import __version__

# Exit statuses.
SUCCESS, WRONG_ANSWER, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
FORMATS = ("md", "tex", "pdf", "html")

_TEMPLATES = "a folder whose templates replace the built-in ones"

EXAMPLES = """\
examples:
  beamsheet new                      copy a commented problem to first-beam.yaml
  beamsheet solve first-beam.yaml    write its sheet as Markdown, LaTeX and PDF
  beamsheet check chapter-9/         judge the `answers` in a folder of problems
  beamsheet new homework-set         copy three problems with ranges, and a roster
  beamsheet homework homework-set --roster homework-set/roster.csv
  beamsheet serve first-beam.yaml    edit in the browser, beside the sheet

exit status: 0 success, 1 `check` found a wrong answer, 2 bad input"""


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="beamsheet",
        description="Worked solution sheets for beam problems described in YAML.",
        epilog=EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"beamsheet {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, *examples: str) -> ArgumentParser:
        epilog = "examples:\n" + "\n".join(f"  beamsheet {name} {example}".rstrip() for example in examples)
        return commands.add_parser(
            name, help=summary, description=summary, epilog=epilog, formatter_class=RawDescriptionHelpFormatter
        )

    solve = command(
        "solve",
        "write worked solution sheets",
        "span.yaml",
        "problems/ -f pdf --method moment-area",
        "span.yaml --json",
    )
    _sheet_flags(solve, "sheets", "md, tex and pdf")
    _detail_flag(solve)
    solve.add_argument("--json", action="store_true", help="print one JSON object a problem, and write no sheet")

    check = command("check", "judge the answers that a problem file claims", "book.yaml", "chapter-9/ --strict -f pdf")
    _sheet_flags(check, "sheets", "no errata report")
    check.add_argument("--strict", action="store_true", help="count `close` and `magnitude` as disagreeing")
    check.add_argument("--tolerance", default="1", metavar="PERCENT", help="how near counts as `close` (default: 1)")
    check.add_argument("--json", action="store_true", help="print one JSON object a problem, and write no report")

    homework = command(
        "homework",
        "make a different, solved version for each student",
        "homework-set --variants 30    # after `beamsheet new homework-set`",
        "span.yaml --roster class.csv --seed week3 --lms moodle --lms canvas",
    )
    _detail_flag(homework)
    _sheet_flags(homework, "homework", "pdf")
    who = homework.add_mutually_exclusive_group(required=True)
    who.add_argument("--variants", type=int, metavar="N", help="the number of versions")
    who.add_argument("--roster", type=Path, metavar="FILE", help="a CSV of the class, with an id or a name column")
    homework.add_argument("--seed", default="0", metavar="S", help="any text; the same seed gives the same draws")
    homework.add_argument(
        "--lms",
        action="append",
        type=str.lower,
        choices=("moodle", "canvas"),
        default=[],
        help="also write a question bank; may be repeated",
    )

    new = command("new", "copy an example problem into this folder", "", "--list", "sine-load", "homework-set")
    new.add_argument("example", nargs="?", metavar="EXAMPLE", help="its name (default: first-beam)")
    new.add_argument("--list", action="store_true", help="list the examples")

    sections = command("sections", "list a family of catalogue sections", "", "IPE", "W12")
    sections.add_argument("family", nargs="?", metavar="FAMILY", help="such as W, W12 or HEA (default: the families)")

    command("schema", "print the JSON Schema of a problem file, for editors", "> beamsheet.schema.json")

    templates = command(
        "templates", "copy the built-in templates, to edit and use with --templates", "", "mine words.j2"
    )
    templates.add_argument(
        "folder", nargs="?", type=Path, default=Path("my-templates"), metavar="DIR", help="default: my-templates"
    )
    templates.add_argument("names", nargs="*", metavar="NAME", help="only these, such as steps/closing.j2")

    serve = command("serve", "edit a problem in the browser, beside its sheet", "", "span.yaml --port 8000")
    serve.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a problem file to follow, and to save to")
    serve.add_argument("--port", type=int, metavar="N", help="default: any free port")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    serve.add_argument("--templates", type=Path, metavar="DIR", help=_TEMPLATES)
    return top


def _detail_flag(command: ArgumentParser) -> None:
    command.add_argument("--detail", choices=("brief", "standard", "full"), help="how much of the working is printed")


def _sheet_flags(command: ArgumentParser, folder: str, formats: str) -> None:
    command.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a problem file, or a folder of them")
    command.add_argument(
        "-f",
        "--format",
        dest="formats",
        action="append",
        type=str.lower,
        choices=FORMATS,
        help=f"may be repeated (default: {formats})",
    )
    command.add_argument(
        "-o", "--output", type=Path, default=Path(folder), metavar="DIR", help=f"where to write (default: {folder})"
    )
    command.add_argument("--method", metavar="NAME", help="such as macaulay or moment-area, in place of the file's own")
    command.add_argument("--templates", type=Path, metavar="DIR", help=_TEMPLATES)
