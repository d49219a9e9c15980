"""The verdicts on one reading of a sheet, with as few steps blamed as will explain the rest."""

from collections.abc import Collection, Sequence
from copy import copy
from functools import cached_property
from itertools import takewhile
from math import inf

from solver.marking.sources import feeding
from solver.marking.trial import CORRECT, WRONG, Judged, Sheet, Trial
from solver.marking.verdicts import FieldMark, Verdict
from solver.worksheet.steps import USUAL, Run, Side, Step, Way


class Judging:
    def __init__(self, sheet: Sheet, most_errors: float = inf) -> None:
        """It is given up, unfinished, once it has more than `most_errors`."""
        self.sheet, self.fitting, self.entries = sheet, sheet.fitting, sheet.entries
        self.marks: dict[Step, FieldMark] = {}  # in the order in which the student seems to have worked
        self.suspects: dict[Step, list[Step]] = {}  # for a wrong step, all those that could as well hold its error
        for step in self.fitting.in_order:
            if step in sheet.blank and (lacking := Trial(sheet, step, self.marks).lacking()):
                self.marks[step] = lacking
            elif step in self.entries and step not in self.marks:
                if (found := Trial(sheet, step, self.marks).verdict()) is not WRONG:
                    self.marks[step] = found
                    continue
                self._untie(self._knot(step))
                if self.errors > most_errors:
                    return

    @property
    def errors(self) -> int:
        return sum(found is WRONG for found in self.marks.values())

    def correct_among(self, steps: Collection[Step]) -> int:
        return sum(self.marks[step].verdict is Verdict.CORRECT for step in steps)

    def blaming(self, steps: Collection[Step]) -> "Judging":
        """The same, with these steps wrong too."""
        other = copy(self)
        other.marks = self.marks | dict.fromkeys(steps, WRONG)
        return other

    def trial(self, step: Step) -> Trial:
        """Returns a step's trial as it was held, with what had been judged before it."""
        return Trial(self.sheet, step, dict(takewhile(lambda judged: judged[0] is not step, self.marks.items())))

    def _knot(self, step: Step) -> list[Step]:
        """The step, with the entries still to be judged that it may have been worked from."""
        knot = [step]
        for tied in knot:
            sources = (s for way in self.fitting.ways(tied) for s in feeding(tied, self.fitting.asked, way))
            knot += [s for s in dict.fromkeys(sources) if s in self.entries and s not in self.marks and s not in knot]
        return sorted(knot, key=self._turn) if len(knot) > 1 else knot

    def _untie(self, knot: Sequence[Step]) -> None:
        """Blames the step that explains most of the others.

        Of equals it is the first, unless a reaction or the last has only a wrong sign.
        """
        self.marks = self._explained(knot, self.marks)
        while waiting := [step for step in knot if step not in self.marks]:
            outcomes = {step: self._explained(waiting, self.marks | {step: WRONG}) for step in waiting}
            most = max(outcomes.values(), key=len)
            equals = [step for step in waiting if outcomes[step].keys() == most.keys()]
            reactions = (step for step in equals if step.topic == "reaction")
            blamed = max((equals[0], *reactions, equals[-1]), key=self._is_reversed)
            self.marks, self.suspects[blamed] = outcomes[blamed], equals

    def _explained(self, knot: Sequence[Step], judged: Judged) -> dict[Step, FieldMark]:
        """Adds every step of the knot that is correct or follows through, in whichever order it does."""
        marks, before = dict(judged), -1
        while len(marks) > before:
            before = len(marks)
            for step in knot:
                if step not in marks and (found := Trial(self.sheet, step, marks).verdict()) is not WRONG:
                    marks[step] = found
        return marks

    def _is_reversed(self, step: Step) -> bool:
        value = self.entries[step].value
        return bool(value) and self.fitting.fits_closely(step, -value, self.fitting.key)

    def _turn(self, step: Step) -> tuple[int, int]:
        """Returns a step's place in the student's work: a diagram is worked as a whole, from one end."""
        place = self.fitting.worksheet.steps.index
        for run in self.fitting.worksheet.runs:
            first = min(map(place, run.steps), default=0)
            if step in run.steps:
                return first, run.steps.index(step) * (1 if self._start == "left" else -1)
            if step is run.reaction and self._start == run.free:
                return first, len(run.steps)
        return place(step), 0

    @cached_property
    def _start(self) -> Side:
        """The end from which the student's ordinates hang together best. With no free end, it is the left.

        A tie goes to the free end, unless a reaction is wrong, since the key finds that first.
        """
        runs = [run for run in self.fitting.worksheet.runs if run.free]
        if not runs:
            return "left"
        sides: list[Side] = ["left", "right"] if runs[0].free == "left" else ["right", "left"]
        if any(self._has_wrong_reaction(run) for run in runs):
            sides.reverse()
        return min(sides, key=lambda side: sum(self._breaks(run, side) for run in runs))

    def _breaks(self, run: Run, start: Side) -> int:
        """How many of its ordinates, and of a wrong reaction, are not what the one before them leads to."""
        steps = [*run.steps, run.reaction] if run.reaction and self._has_wrong_reaction(run) else run.steps
        return sum(not self._goes_by(step, run.onward[start]) for step in steps if step in self.entries)

    def _has_wrong_reaction(self, run: Run) -> bool:
        return run.reaction is not None and run.reaction in self.entries and not self._goes_by(run.reaction, USUAL)

    def _goes_by(self, step: Step, way: Way) -> bool:
        return Trial(self.sheet, step, dict.fromkeys(self.entries, CORRECT)).goes_by(way)
