"""Marking a sheet: reading it, finding its sign conventions, and naming its slips."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import copysign

from solver.errors import UnreadableError
from solver.kinds.kind import Problem
from solver.marking.entries import read_entry
from solver.marking.fitting import Fitting
from solver.marking.judging import Judging
from solver.marking.slips import name_slips
from solver.marking.verdicts import FieldMark, Marks, Rules, Verdict
from solver.reading.numbers import Written
from solver.worksheet.steps import Family, Step


def mark(
    problem: Problem, typed: Mapping[str, str], rules: Rules, language: str = "ru", *, naming: bool = True
) -> Marks:
    """Marks the fields that the rules ask, and any other answer of the problem that `typed` has.

    Without `naming` the slips, the verdicts and the score are the same, and come in half the time.
    """
    asked = set(problem.fields(rules.topics))
    steps = [
        s
        for s in problem.worksheet.steps
        if s in asked or (s.topic and s.name in typed and problem.solution.has(s.name))
    ]
    entries: dict[Step, Written] = {}
    unmarked: dict[Step, FieldMark] = {}
    for step in steps:
        try:
            entry = read_entry(problem, step, typed.get(step.name, ""), language)
        except UnreadableError as error:
            unmarked[step] = FieldMark(Verdict.UNREADABLE, reason=error.reason)
            continue
        if entry is None:
            unmarked[step] = FieldMark(Verdict.BLANK)
        else:
            entries[step] = entry.with_value(abs(entry.value)) if step.family and not step.family.signed else entry

    judging = _in_best_conventions(Judging(Fitting(problem.worksheet, steps, rules), problem.solution, entries))
    slips = name_slips(judging) if naming else {}
    judging.withhold_credit(explained=lambda: slips if naming else name_slips(judging))
    marks = unmarked | judging.marks | {step: replace(judging.marks[step], mistake=slips[step]) for step in slips}
    return Marks({step.name: marks[step] for step in steps})


def _in_best_conventions(judging: Judging) -> Judging:
    """Takes each signed family in the convention that more of its values fit, and in the key's on a tie.

    Where no value is correct in any, it is the convention in which more follows from earlier errors.
    """
    for family in dict.fromkeys(step.family for step in judging.entries if step.family):
        if not family.is_reversible:
            continue
        members = [step for step, entry in judging.entries.items() if step.family == family and entry.value]
        for other in _other_conventions(judging, family, members):
            ours, theirs = judging.correct_among(members), other.correct_among(members)
            if theirs > ours or (theirs == ours == 0 and other.standing > judging.standing):
                judging = other
    return judging


def _other_conventions(judging: Judging, family: Family, members: list[Step]) -> Iterator[Judging]:
    """Each has the student's values put into the key's convention. Those that cannot do better are left out."""
    values, correct = {step: judging.entries[step].value for step in members}, judging.correct_among(members)
    if members and 2 * correct <= len(members):
        yield judging.with_values({step: -value for step, value in values.items()})
    if family.or_magnitudes and correct < len(members) and min(values.values()) > 0:
        yield judging.with_values({step: copysign(values[step], judging.solution[step.name]) for step in members})
