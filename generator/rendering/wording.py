"""Putting a solution's steps into words, with one macro for each kind of step."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from jinja2.environment import TemplateModule
from jinja2.runtime import Macro
from sympy import Expr

from ..markup import width
from ..methods.registry import method_called
from ..model import units
from ..model.errors import Place, refusal
from ..model.problem import Limit, dimension_expected
from ..questions.answer import Worked
from ..questions.parts import question_parts
from ..steps.notation import Amount, Line, Name, Operand, UnitName
from ..steps.step import RecordedStep
from ..working.results import answer_unit
from ..working.section_units import SectionUnits
from .composer import Composer, Shown, checked
from .document import Block, Display, Document, Row, Unfolded, plain_text
from .environment import environment, template_faults
from .full_detail import unfolded
from .illustrations import Illustrator
from .lazy_macros import LazyMacros
from .maths.displays import rows_of
from .maths.printer import Printer

NUMBERED_HEADING, HEADING_ALONE = re.compile(r"\s*# "), re.compile(r"\s*# .*\s*")
# Lines that are together no wider than this, in ems, go in the sentence.
WIDEST_IN_SENTENCE = 26.0
# An answer wider than this, in ems, is referred to by its number and not repeated in a table.
WIDEST_IN_TABLE = 21.0


def printer_for(worked: Worked, templates: Path | None = None, detail: str = "full") -> Printer:
    with template_faults():
        notation: Any = (
            environment(templates).get_template("notation.j2").make_module({"style": worked.work.problem.style})
        )
    return Printer(worked.work, lambda role, suffix, stiffness: str(notation.name(role, suffix, stiffness)), detail)


def spoken(module: TemplateModule | LazyMacros, macro: str, facts: Mapping[str, object]) -> str:
    """What a macro writes, given those of the facts that it names."""
    write = getattr(module, macro)
    if not isinstance(write, Macro):
        raise refusal(
            Place(module.__name__ or "<templates>"), f"`{macro}` must be a macro; give your variable another name"
        )
    named = facts if write.catch_kwargs else {name: facts[name] for name in write.arguments if name in facts}
    with template_faults():
        return str(write(**named))


class Wording:
    """What the templates can call. `label` keeps equation labels and figure names apart among several sheets."""

    def __init__(self, worked: Worked, templates: Path | None = None, label: str = "", detail: str = "") -> None:
        self.worked, self._work = worked, worked.work
        self.detail = detail or worked.work.problem.style.detail
        self.printer, self.composer = printer_for(worked, templates, self.detail), Composer(label)
        self._environment, self._label = environment(templates), label
        self.illustrator = Illustrator(self.composer, self.printer.inline, label)
        self._modules: dict[str, TemplateModule | LazyMacros] = {}
        self._edited = templates is not None
        self._displayed: list[Line] = []
        problem = self._work.problem
        self.context: dict[str, Any] = {
            "problem": problem,
            "beam": problem.beam,
            "style": problem.style,
            "method": worked.method,
            "down": self._work.sense < 0,
            "degree": self._work.degree,
            "stepped": self._work.curvature.stepped,
            "EI": self._maths(self._work.stiffness),
            "v": problem.style.deflection,
            "y": self._maths(Name("fibre")),
            "V": problem.style.shear,
            "m": self._maths,
            "big": lambda item: self._maths(item, slash=False),
            "brief": self.detail == "brief",
            "full": self.detail == "full",
            "show": self._show,
            "tell": self._tell,
            "ref": self.composer.reference,
            "text": self.composer.text,
            "plain": self.composer.plain,
            "table": self.composer.table,
            "point": self._point,
            "lettered": self._work.letters.__contains__,
            "stretch": lambda start, end: self.composer.maths(self.printer.stretch(start, end)),
            "typed": self._typed,
            "unit": self._unit,
            "sized": self._sized,
            "negative": lambda value: self._work.symbols.typical_sign(value) < 0,
            "load_kind": lambda load: load.kind,
            "method_words": self._method_words,
            **self.illustrator.functions,
            "bound": self._bound,
            "formula": lambda latex: self.composer.block(Display((Row("", checked(latex)),))),
            "mixed": self.printer.mixed,
            "open_stiffness": not self._work.symbols.resolved(self._work.stiffness).is_number,
            "result": self._result,
            "magnitude": self._magnitude,
            "parts": question_parts(problem),
            "last": lambda line: self.composer.maths(self.printer.result(line, slash=True)),
        }
        self.context["words"] = self.module("words.j2")

    def module(self, name: str) -> TemplateModule | LazyMacros:
        """A template's macros, with this sheet's context."""
        if name not in self._modules:
            with template_faults():
                templates, context = self._environment, self.context
                self._modules[name] = (
                    templates.get_template(name).make_module(context)
                    if self._edited
                    else LazyMacros(templates, name, context)
                )
        return self._modules[name]

    def say(self, template: str, macro: str, **facts: Any) -> str:
        return spoken(self.module(template), macro, facts)

    def steps(self, steps: Iterable[RecordedStep]) -> list[str]:
        """Working that is done on the way to an answer comes under that question's heading."""
        texts, answering, opened = list[str](), False, 0
        for step in steps:
            text = self.say(f"steps/{step.topic}.j2", step.kind, **step.facts)
            if step.kind in (
                "asking",
                "design",
                "limits",
                "diagrams",
                "diagram_values",
                "distributions",
                "both_limits",
            ):
                answering, opened = step.kind == "asking", len(texts)
            elif answering:
                # Straight after the question's heading, another would only repeat it.
                bare = HEADING_ALONE.fullmatch("".join(texts[opened:]))
                text = re.sub(r"(?m)^([ \t]*)# ", r"\1## ", re.sub(r"\A\s*# .*", "", text) if bare else text)
            if texts and NUMBERED_HEADING.match(text) and HEADING_ALONE.fullmatch(texts[-1]):
                texts[-1] = ""
            texts.append(text)
        return texts

    def title(self) -> str:
        return self.say("words.j2", "title")

    def plain(self, markup: str) -> str:
        return plain_text(self.composer.inlines(markup))

    def summary(self) -> list[tuple[str, str]]:
        """Each answer and each limit's verdict, in plain text."""
        answers = [(key, self.say("terminal.j2", "answer", item=item)) for key, item in self.worked.answers.items()]
        limits = [(key, self.say("terminal.j2", "limit", verdict=v)) for key, v in self.worked.worst_verdicts.items()]
        return [(key, self.plain(text)) for key, text in (*answers, *limits)]

    def _method_words(self, name: str, subject: str) -> str:
        return self.say(f"steps/{method_called(name).topic}.j2", f"{name.replace('-', '_')}_{subject}")

    def _maths(self, item: Operand | Line, slash: bool = True) -> str:
        return self.composer.maths(self.printer.inline(item, slash))

    def _show(self, *items: Line | Sequence[Line] | None, note: str | None = None) -> str:
        """`note` is a word or two to stand after the last result, in place of its direction."""
        lines = _flattened(items)
        self._displayed += lines
        if note is None and lines and lines[-1].boxed and lines[-1].direction:
            note = self.say("words.j2", "direction", key=lines[-1].direction).strip()
        if note is None and lines and (rounding := self._safe_rounding(lines[-1].sides[-1])):
            note = self.say("words.j2", "rounded", way=rounding).strip()
        suffix = checked(f"\\text{{ ({note})}}") if note else ""
        return self.composer.block(Shown(lines, rows_of(lines, self.printer, suffix))) if lines else ""

    def _safe_rounding(self, result: Operand) -> str | None:
        """The way that a design's value is rounded, if that is not to the nearest."""
        if not isinstance(result, Amount) or not result.rounding:
            return None
        safe, nearest = (
            self.printer.box(a, self.printer.digits) for a in (result, replace(result, rounding=None, final=True))
        )
        return None if safe == nearest else result.rounding

    def _tell(self, *items: Line | Sequence[Line] | None, lead: str = ":", joint: str = ", so ") -> str:
        """The end of a sentence, after `lead`: short lines in it, and others displayed below it."""
        lines = _flattened(items)
        shown = f"{lead}{self._show(lines)}" if lines else "."
        if not lines or any(line.boxed or line.stretch for line in lines):
            return shown
        texts = [self.printer.inline(line, slash=True) for line in lines]
        if not all(map(_suits_a_sentence, texts)) or sum(map(width, texts)) > WIDEST_IN_SENTENCE:
            return shown
        return self.composer.unless_referred(lines, f"{lead} {joint.join(map(self.composer.maths, texts))}. ", shown)

    def _point(self, at: Expr) -> str:
        name = self._work.letters.get(at)
        return self.composer.plain(name) if name else self.composer.maths(f"x = {self.printer.inline(at, slash=True)}")

    def _typed(self, value: Expr, dimension: str) -> str:
        amount = self._work.as_typed(value, getattr(units, dimension.upper()))
        return self._maths(Amount(value, amount.dimension, amount.unit if value.is_number else None))

    def _sized(self, value: Expr) -> str:
        """A length within a section: as it was typed, or else in mm or inches."""
        if (units.LENGTH, value) in self._work.problem.typed_units or not value.is_number:
            return self._typed(value, "length")
        return self._maths(SectionUnits(self._work).amount(value, units.LENGTH))

    def _unit(self, dimension: str) -> str:
        return self._maths(UnitName(self._work.problem.units.of(getattr(units, dimension.upper()))))

    def _result(self, line: Line, before: str = "", slash: bool = False) -> str:
        latex = before + self.printer.result(line, slash)
        fits = len(latex) < 400 and width(latex) <= WIDEST_IN_TABLE
        # A reaction's or a constant's answer is not itself displayed, but the line that found it is.
        ending = getattr(line.sides[-1], "expr", line.sides[-1])
        alike = (shown for shown in self._displayed if getattr(shown.sides[-1], "expr", None) == ending)
        source = None if fits else line if line in self._displayed else next(alike, None)
        return self.composer.maths(latex) if source is None else self.say("words.j2", "see", line=source)

    def _magnitude(self, line: Line) -> str:
        """A result without its minus sign, to go with its direction in words."""
        last = line.sides[-1]
        if not line.direction or not isinstance(last, Amount) or self._work.symbols.sign(last.expr) != -1:
            return self._result(line, slash=True)
        latex = self.printer.inline(replace(last, expr=self._work.tidy(-last.expr)), slash=True)
        return (
            self.composer.maths(latex) if len(latex) < 400 and width(latex) <= WIDEST_IN_TABLE else self._result(line)
        )

    def _bound(self, limit: Limit) -> str:
        quantity = limit.quantity
        dimension = dimension_expected(self._work.problem, quantity) or units.NUMBER
        typed = self._work.as_typed(limit.bound, dimension)
        unit = typed.unit or (answer_unit(self._work, quantity.field) if quantity.field else None)
        amount = self._maths(Amount(limit.bound, dimension, unit, final=limit.bound.is_number and not typed.unit))
        share = self._work.length / limit.bound
        typed_as_share = dimension == units.LENGTH and share.is_Integer and limit.bound.is_number and not typed.unit
        return self.say("words.j2", "share_of_length", share=share, amount=amount) if typed_as_share else amount


def _suits_a_sentence(latex: str) -> bool:
    """Short and low. An equation that is worked through several sides is hard to follow there."""
    chain = latex.count("=") > (1 if latex.startswith("0") else 2)
    return len(latex) <= 160 and not chain and "\\frac" not in latex and "\\int" not in latex


def _flattened(items: Iterable[Line | Sequence[Line] | None]) -> list[Line]:
    return [line for item in items if item for line in ([item] if isinstance(item, Line) else item)]


def sheet_blocks(wording: Wording) -> list[Block]:
    """A whole sheet, under its title."""
    return wording.composer.compose([f"#! {wording.title()}", *wording.steps(wording.worked.work.log.steps)])


def sheet(worked: Worked, templates: Path | None = None) -> Document:
    wording = Wording(worked, templates)
    texts = wording.steps(worked.work.log.steps)
    blocks = tuple(wording.composer.compose([f"#! {wording.title()}", *texts]))

    def unfold() -> Unfolded:
        if wording.detail == "full":
            return ()
        return unfolded(wording, texts, blocks, Wording(worked, templates, "full-", "full"))

    return Document(wording.plain(wording.title()), blocks, worked.work.problem.style.paper, cache(unfold))
