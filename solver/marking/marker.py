"""Marking a sheet: correct, then follow-through, then the slips."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from solver.errors import UnreadableError
from solver.kinds.kind import Problem
from solver.marking.entries import read_entry
from solver.marking.fitting import Fitting
from solver.marking.slips import Suspect, name_slips
from solver.marking.verdicts import FieldMark, Marks, Rules, Verdict
from solver.worksheet.choices import Size
from solver.worksheet.evaluation import EVERY_ROUTE, Evaluation, Solution
from solver.worksheet.formula import Value
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.sheet import Family, Quantity, Step, walk

CORRECT = FieldMark(Verdict.CORRECT, 1.0)
WRONG = FieldMark(Verdict.WRONG)


def mark(problem: Problem, typed: Mapping[str, str], rules: Rules, language: str = "ru") -> Marks:
    """Marks the fields that the rules ask, and any other answer of the problem that `typed` has."""
    asked = problem.fields(rules.topics)
    steps = [
        s for s in problem.sheet.steps if s in asked or (s.topic and s.name in typed and problem.solution.has(s.name))
    ]
    values: dict[Step, float] = {}
    unmarked: dict[Step, FieldMark] = {}
    for step in steps:
        try:
            value = read_entry(problem, step, typed.get(step.name, ""), language)
        except UnreadableError as error:
            unmarked[step] = FieldMark(Verdict.UNREADABLE, reason=error.reason)
            continue
        if value is None:
            unmarked[step] = FieldMark(Verdict.BLANK)
        else:
            values[step] = abs(value) if step.family and not step.family.signed else value

    fitting = Fitting(problem.sheet, Evaluation(EVERY_ROUTE), rules.tolerance)
    marking = _in_best_conventions(Marking(fitting, problem.solution, rules, steps, values))
    sound = {step: marking.values[step] for step, found in marking.marks.items() if found is not WRONG}
    slips = name_slips(fitting, frozenset(steps), marking.suspects(), sound)
    marks = unmarked | {step: replace(found, mistake=slips.get(step)) for step, found in marking.marks.items()}
    return Marks({step.name: marks[step] for step in steps})


@dataclass
class Marking:
    """One pass over a sheet whose values are all in the key's sign convention."""

    fitting: Fitting
    solution: Solution
    rules: Rules
    steps: Sequence[Step]
    values: Mapping[Step, float]
    marks: dict[Step, FieldMark] = field(default_factory=dict)

    def __post_init__(self) -> None:
        key = self.fitting.key
        self.own = Evaluation(EVERY_ROUTE)  # the student's numbers, and the key's for those left out
        self.trusted = Evaluation(EVERY_ROUTE)  # the student's correct numbers, and the key's for the rest
        self.false_zeros: list[Step] = []
        for step in self.steps:
            value = self.values.get(step)
            if value is not None:
                self.marks[step] = self._mark(step, value)
            correct = self.marks.get(step) is CORRECT
            self.own.known[step] = key(step) if value is None else value
            self.trusted.known[step] = self.own.known[step] if correct else key(step)
            if value == 0 and not correct:
                self.false_zeros.append(step)

    @property
    def credit(self) -> float:
        return sum(found.credit for found in self.marks.values())

    def reversed(self, family: Family) -> "Marking":
        values = {step: 0.0 - value if step.family == family else value for step, value in self.values.items()}
        return Marking(self.fitting, self.solution, self.rules, self.steps, values)

    def suspects(self) -> list[Suspect]:
        wrong = [step for step, found in self.marks.items() if found is WRONG]
        if not wrong:
            return []
        sources = [self._known(self.own), self._known(self.trusted)]
        return [Suspect(step, self.values[step], sources) for step in wrong]

    def _mark(self, step: Step, value: float) -> FieldMark:
        fits = self.fitting.fits
        if self._undersized(step, value):
            return WRONG
        shown = self.solution[step.name]  # most answers are the key's own, which spares trying every route
        if abs(value - shown) <= (0 if step.is_discrete else self.rules.tolerance * abs(shown)):
            return CORRECT
        if fits(step, value, self.fitting.key) or fits(step, value, self.trusted):
            return CORRECT
        if not fits(step, value, self.own):
            return WRONG
        if self.false_zeros:
            mended = self._known(self.own) | {zero: self.fitting.key(zero) for zero in self.false_zeros}
            if not fits(step, value, Evaluation(EVERY_ROUTE, known=mended)):
                return FieldMark(Verdict.FOLLOW_THROUGH, reason="from-zero")
        return FieldMark(Verdict.FOLLOW_THROUGH, self.rules.follow_through_credit)

    def _undersized(self, step: Step, value: float) -> bool:
        """Whether a size is below the student's own correct required diameter."""
        if not (isinstance(step.core, Size) and step.core.upward):
            return False
        required = step.core.parts[0]
        sources = [s for s in walk(required, stop_at=frozenset(self.steps)) if isinstance(s, Step) and s in self.marks]
        if not sources or any(self.marks[s] is not CORRECT or s.unit != step.unit for s in sources):
            return False
        return bool(value < np.min(self.own(required)) * (1 - SAME_SIZE))

    def _known(self, at: Evaluation) -> dict[Quantity, Value]:
        return {step: at.known[step] for step in self.steps if step in at.known}


def _in_best_conventions(marking: Marking) -> Marking:
    """Takes each signed family in the convention that more of its values fit, and in the key's on a tie.

    Where no value is correct either way, it is the convention in which more follows from earlier errors.
    """

    def fitting(candidate: Marking, members: Sequence[Step]) -> int:
        return sum(candidate.marks[step] is CORRECT for step in members)

    for family in dict.fromkeys(step.family for step in marking.values if step.family and step.family.signed):
        members = [step for step, value in marking.values.items() if step.family == family and value]
        as_typed = fitting(marking, members)
        if members and 2 * as_typed <= len(members):
            other = marking.reversed(family)
            as_reversed = fitting(other, members)
            if as_reversed > as_typed or (as_reversed == as_typed == 0 and other.credit > marking.credit):
                marking = other
    return marking
