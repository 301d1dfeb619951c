"""Leaving out the steps that no answer rests on."""

from collections.abc import Iterable, Sequence

from .step import Link, RecordedStep, StepRole


def links_of(steps: Sequence[RecordedStep]) -> dict[RecordedStep, list[RecordedStep]]:
    """For each step, those that it cannot do without: what it uses, its lead-in and its headings."""
    owners: dict[Link, RecordedStep] = {line: step for step in steps for line in step.own_lines}
    owners |= {step: step for step in steps}
    links: dict[RecordedStep, list[RecordedStep]] = {}
    above: list[RecordedStep] = []
    for step in steps:
        if step.role in (StepRole.HEADING, StepRole.SUBHEADING):
            above = [other for other in above if other.role.value < step.role.value]
        links[step] = [*above * (step.role != StepRole.ASIDE), *(owners[link] for link in step.uses if link in owners)]
        above = [other for other in (*above, step) if other.role in (StepRole.HEADING, StepRole.SUBHEADING)]
        above += [step] * (step.role == StepRole.LEAD_IN)
    return links


def pruned(steps: Sequence[RecordedStep], wanted: Iterable[RecordedStep]) -> list[RecordedStep]:
    links, needed, waiting = links_of(steps), set(), list(wanted)
    while waiting:
        if (step := waiting.pop()) not in needed:
            needed.add(step)
            waiting += links[step]
    return [step for step in steps if step in needed]
