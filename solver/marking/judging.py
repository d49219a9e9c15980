"""The verdict on each entry of a sheet whose values are in the key's sign conventions."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import lru_cache
from itertools import takewhile

import numpy as np

from solver.marking.fitting import FULL, Fitting, is_near
from solver.marking.verdicts import FieldMark, Verdict
from solver.reading.numbers import Written
from solver.worksheet.choices import Size
from solver.worksheet.evaluation import Evaluation, Solution
from solver.worksheet.formula import Value
from solver.worksheet.route import EVERY_ROUTE
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.steps import Quantity, Step, walk

CORRECT = FieldMark(Verdict.CORRECT, 1.0)
ROUNDED = FieldMark(Verdict.CORRECT, 1.0, reason="two-digits")  # outside the tolerance, but rightly rounded
WRONG = FieldMark(Verdict.WRONG)
ABSURD = 1000 * (1 + SAME_SIZE)  # times off

Numbers = dict[Quantity, Value]


class Judging:
    def __init__(
        self, fitting: Fitting, solution: Solution, entries: Mapping[Step, Written], like: "Judging | None" = None
    ) -> None:
        """What is the same as in the sheet that it is `like` is not judged again."""
        self.fitting, self.solution, self.entries = fitting, solution, entries
        self.marks: dict[Step, FieldMark] = {}
        for step, entry in entries.items():
            same = like and like.entries[step] == entry and like._earlier(step) == self._earlier(step)
            self.marks[step] = like.marks[step] if like and same else self._judge(step, entry)

    def with_values(self, values: Mapping[Step, float]) -> "Judging":
        entries = {step: entry.with_value(values.get(step, entry.value)) for step, entry in self.entries.items()}
        return Judging(self.fitting, self.solution, entries, like=self)

    def correct_among(self, steps: Collection[Step]) -> int:
        return sum(self.marks[step].verdict is Verdict.CORRECT for step in steps)

    @property
    def standing(self) -> tuple[int, int]:
        return sum(found is not WRONG for found in self.marks.values()), self.correct_among(self.marks)

    def numbers(self, *, wrong: bool, rounded: bool, before: Step | None = None) -> Numbers:
        """The student's correct entries so far, with or without the others. The key's values stand for the rest."""
        taken: Numbers = {
            step: self.entries[step].value
            for step, found in self.marks.items()
            if found is CORRECT or (rounded if found is ROUNDED else wrong)
        }
        earlier = takewhile(lambda step: step is not before, self.fitting.in_order)
        return {step: self.fitting.key(step) for step in earlier if step not in taken} | taken

    def sources(self, step: Step, *, wrong: bool) -> Iterator[Numbers]:
        """One who writes two digits may carry on with those or with more. Two digits settle no size and no choice."""
        yield self.numbers(wrong=wrong, rounded=False, before=step)
        if not step.is_discrete and any(found is ROUNDED for found in self.marks.values()):
            yield self.numbers(wrong=wrong, rounded=True, before=step)

    def withhold_credit(self, *, explained: Callable[[], Collection[Step]]) -> None:
        """Nothing is earned by following from a false zero, or from an absurd number that no slip explains."""
        if not any(found.verdict is Verdict.FOLLOW_THROUGH for found in self.marks.values()):
            return
        absurd = {s for s, found in self.marks.items() if found is WRONG and self._is_absurd(s, self.entries[s].value)}
        absurd -= set(explained() if absurd else ())
        spoilt: dict[str, list[Step]] = {"from-zero": [], "from-absurd": []}
        for step, found in list(self.marks.items()):
            entry = self.entries[step]
            for reason, causes in spoilt.items():
                mended: Numbers = {cause: self.fitting.key(cause) for cause in causes}
                if causes and found.verdict is Verdict.FOLLOW_THROUGH and not self._follows(step, entry, mended):
                    self.marks[step] = FieldMark(Verdict.FOLLOW_THROUGH, reason=reason)
            if entry.value == 0 and found.verdict is not Verdict.CORRECT:
                spoilt["from-zero"].append(step)
            elif self.marks[step].reason == "from-absurd" or step in absurd:
                spoilt["from-absurd"].append(step)

    def _earlier(self, step: Step) -> list[tuple[float, FieldMark]]:
        """The entries that this step is worked from."""
        return [(self.entries[s].value, self.marks[s]) for s in feeding(step, self.fitting.asked) if s in self.marks]

    def _judge(self, step: Step, entry: Written) -> FieldMark:
        if self._undersized(step, entry.value):
            return WRONG
        if correct := self._correct(step, entry):
            return correct
        if any(found is not CORRECT for _value, found in self._earlier(step)) and self._follows(step, entry, {}):
            return FieldMark(Verdict.FOLLOW_THROUGH, self.fitting.rules.follow_through_credit)
        return WRONG

    def _correct(self, step: Step, entry: Written) -> FieldMark | None:
        fitting, value, shown = self.fitting, entry.value, self.solution[step.name]
        # Most answers are the key's own, which spares trying every route.
        if abs(value - shown) <= (0 if step.is_discrete else fitting.rules.tolerance * abs(shown)):
            return CORRECT
        if fitting.fits(step, value, fitting.key):
            return CORRECT
        own = []  # with no correct entry before it, they would all be the key's numbers
        if any(found.verdict is Verdict.CORRECT for _value, found in self._earlier(step)):
            own = [Evaluation(EVERY_ROUTE, known=known) for known in self.sources(step, wrong=False)]
        if not (step.is_discrete or shown == 0 or is_near(value, fitting.expected(step, fitting.key))):
            return CORRECT if own and fitting.is_on_a_route(step, value, own[0]) else None
        if any(fitting.fits(step, value, at) for at in own):
            return CORRECT
        is_rounded = any(fitting.is_rounded(step, entry, at, fitting.rules.digits) for at in (fitting.key, *own))
        return ROUNDED if is_rounded else None

    def _follows(self, step: Step, entry: Written, mended: Numbers) -> bool:
        fitting = self.fitting
        own = (Evaluation(EVERY_ROUTE, known=known | mended) for known in self.sources(step, wrong=True))
        return any(
            fitting.fits(step, entry.value, at) or fitting.is_rounded(step, entry, at, fitting.rules.digits)
            for at in own
        )

    def _undersized(self, step: Step, value: float) -> bool:
        """Whether a size is below the student's own correct required diameter."""
        sources = [source for source in forbidding(step, self.fitting.asked) if source in self.marks]
        if not sources or self.correct_among(sources) < len(sources):
            return False
        known, key = self.numbers(wrong=False, rounded=False, before=step), self.fitting.key
        for source in sources:
            if self.fitting.is_rounded(source, self.entries[source], key, digits=2):
                known[source] = np.fmin(known[source], key(source))  # rounding it up forbids nothing
        return bool(value < np.min(Evaluation(EVERY_ROUTE, known=known)(step.core.parts[0])) * (1 - SAME_SIZE))

    def _is_absurd(self, step: Step, value: float) -> bool:
        right = abs(self.fitting.expected(step, self.fitting.key)[FULL])
        if not right.any():
            return abs(value) > ABSURD * self.fitting.largest_of_family(step)
        return bool(((abs(value) > ABSURD * right) | (abs(value) < right / ABSURD)).all())


@lru_cache(maxsize=4096)
def feeding(step: Step, asked: frozenset[Step]) -> list[Step]:
    """The asked steps that this one is worked from, directly or through unasked ones."""
    return [node for node in walk(step.formula, stop_at=asked) if isinstance(node, Step) and node in asked]


def forbidding(step: Step, asked: frozenset[Step]) -> list[Step]:
    """For a size that is rounded up, the asked required diameters that it must not be below."""
    sources = feeding(step, asked) if isinstance(step.core, Size) and step.core.upward else []
    return sources if all(source.unit == step.unit for source in sources) else []
