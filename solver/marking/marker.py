"""Marking a sheet: reading it, judging it as a whole, and saying what went wrong."""

from collections.abc import Mapping
from dataclasses import replace

from solver.errors import UnreadableError
from solver.marking.checks import failed_checks
from solver.marking.credit import withheld
from solver.marking.entries import read_entry
from solver.marking.fitting import Fitting
from solver.marking.readings import best_reading
from solver.marking.slips import name_slips, repeating_a_slip
from solver.marking.trial import Sheet
from solver.marking.verdicts import FieldMark, Marks, Rules, Verdict
from solver.reading.numbers import Written
from solver.variant import Variant
from solver.worksheet.steps import Step


def mark(
    variant: Variant, typed: Mapping[str, str], rules: Rules, language: str = "ru", *, naming: bool = True
) -> Marks:
    """Marks the fields that the rules ask, and any other answer of the problem that `typed` has.

    Without `naming` the slips and the checks, the verdicts and the score are the same, and come in half the time.
    """
    asked = set(variant.fields(rules.topics))
    steps = [
        s
        for s in variant.worksheet.steps
        if s in asked or (s.topic and s.name in typed and variant.solution.has(s.name))
    ]
    entries: dict[Step, Written] = {}
    unmarked: dict[Step, FieldMark] = {}
    for step in steps:
        try:
            entry = read_entry(variant, step, typed.get(step.name, ""), language)
        except UnreadableError as error:
            unmarked[step] = FieldMark(Verdict.UNREADABLE, reason=error.reason)
            continue
        if entry is None:
            unmarked[step] = FieldMark(Verdict.BLANK)
        else:
            entries[step] = entry.with_value(abs(entry.value)) if step.family and not step.family.signed else entry

    blank = [step for step, found in unmarked.items() if found.verdict is Verdict.BLANK]
    judging = best_reading(Sheet(Fitting(variant.worksheet, steps, rules), variant.solution, entries, blank))
    judging = judging.blaming(repeating_a_slip(judging))
    slips = name_slips(judging) if naming else {}
    checks = failed_checks(judging, explained=slips) if naming else {}
    marks = unmarked | judging.marks | withheld(judging, explained=lambda: slips if naming else name_slips(judging))
    for step in {*slips, *checks}:
        marks[step] = replace(marks[step], mistake=slips.get(step), check=checks.get(step))
    return Marks({step.name: marks[step] for step in steps})
