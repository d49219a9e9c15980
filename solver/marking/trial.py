"""One entry on trial: whether it is correct, or follows from the student's numbers that are already judged."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import nan

import numpy as np

from solver.marking.fitting import Fitting, Own, is_near
from solver.marking.sources import asked_in, feeding, forbidding
from solver.marking.verdicts import FieldMark, Verdict
from solver.reading.numbers import Written
from solver.worksheet.digits import SHOWN
from solver.worksheet.evaluation import Evaluation, Solution
from solver.worksheet.route import EVERY_ROUTE
from solver.worksheet.series import SAME_SIZE
from solver.worksheet.steps import USUAL, Step, Way, walk

CORRECT = FieldMark(Verdict.CORRECT, 1.0)
ROUNDED = FieldMark(Verdict.CORRECT, 1.0, reason="two-digits")  # outside the tolerance, but rightly rounded
WRONG = FieldMark(Verdict.WRONG)

Judged = Mapping[Step, FieldMark]  # in the order in which the student seems to have worked
Test = Callable[[Fitting, Step, Written, Evaluation, Own], bool]


@dataclass(frozen=True)
class Sheet:
    """It is one reading of what a student wrote, with its values in the key's sign conventions."""

    fitting: Fitting
    solution: Solution
    entries: Mapping[Step, Written]
    blank: Collection[Step] = ()
    unwritten_sizes: Own = ()  # those with which the student seems to have worked
    tried: dict[tuple[object, ...], bool] = field(default_factory=dict)  # shared by the readings of one sheet

    def value(self, step: Step) -> float:
        return self.entries[step].value if step in self.entries else nan


class Trial:
    def __init__(self, sheet: Sheet, step: Step, judged: Judged) -> None:
        self.sheet, self.fitting, self.step, self.judged = sheet, sheet.fitting, step, judged
        chosen = ((s, sheet.value(s)) for s, mark in judged.items() if mark is CORRECT and s.is_a_size)
        self.sizes = (*sheet.unwritten_sizes, *chosen)

    @cached_property
    def key(self) -> Evaluation:
        return self.fitting.key_with(self.sizes)

    def verdict(self) -> FieldMark:
        if self._is_undersized():
            return WRONG
        if correct := self._correct():
            return correct
        way = self.way_followed()
        return WRONG if way is None else self._following(self._behind(way))

    def lacking(self) -> FieldMark | None:
        """Judges a blank: it follows through if the student's own numbers leave nothing to find, as no extreme."""
        if (exists := self.step.only_if) is None:
            return None
        sources = asked_in(exists, self.fitting.asked)
        if not self._errs(sources) or np.all(self.at(self._own(sources, wrong=True, rounded=True))(exists)):
            return None
        return self._following(sources)

    def way_followed(self, mended: Collection[Step] = ()) -> Way | None:
        """The first by which it follows from an error. The key's values stand for the `mended` entries."""
        for way in self.fitting.ways(self.step):
            if self._errs(self._behind(way)):
                for own in self.numbers(way, wrong=True):
                    if self._try(_follows, way, tuple(number for number in own if number[0] not in mended)):
                        return way
        return None

    def goes_by(self, way: Way) -> bool:
        """Whether it is what this way gives from the student's numbers, right or wrong."""
        return any(self._try(_follows, way, own) for own in self.numbers(way, wrong=True))

    def numbers(self, way: Way = USUAL, *, wrong: bool) -> Iterator[Own]:
        """The student's correct entries that the step is worked from, with or without the others.

        One who writes two digits may carry on with those or with more. Two digits settle no size and no choice.
        """
        sources = feeding(self.step, self.fitting.asked, way)
        yield self._own(sources, wrong=wrong, rounded=False)
        if not self.step.is_discrete and any(self.judged.get(source) is ROUNDED for source in sources):
            yield self._own(sources, wrong=wrong, rounded=True)

    def at(self, own: Own, way: Way = USUAL) -> Evaluation:
        return Evaluation(EVERY_ROUTE, known=self.fitting.known(self.key) | dict(own), way=way)

    def _behind(self, way: Way) -> Collection[Step]:
        """Returns the entries whose errors it may carry.

        An error that leaves a required size within the tolerance can still take it past a standard one.
        """
        sources = feeding(self.step, self.fitting.asked, way)
        if not self.step.is_a_size or self._errs(sources):
            return sources
        return [node for node in walk(self.step.formula) if isinstance(node, Step) and node in self.judged]

    def _own(self, sources: Collection[Step], *, wrong: bool, rounded: bool) -> Own:
        def is_taken(mark: FieldMark) -> bool:
            return mark is CORRECT or (rounded if mark is ROUNDED else wrong)

        taken = tuple((s, self.sheet.value(s)) for s in sources if s in self.judged and is_taken(self.judged[s]))
        return taken if wrong else self.sheet.unwritten_sizes + taken

    def _errs(self, sources: Collection[Step]) -> bool:
        return any(self.judged.get(source, CORRECT) is not CORRECT or self._echoed(source) for source in sources)

    def _echoed(self, source: Step) -> Step | None:
        """The wrong step whose error this correct ordinate seems to carry: its neighbour, or one that leads to it."""
        wrong = [step for step, mark in self.judged.items() if mark is WRONG]
        if not (wrong and source.family and source.family == self.step.family):
            return None
        behind = {step for way in self.fitting.ways(source) for step in feeding(source, self.fitting.asked, way)}
        first = next((step for step in wrong if step.family == source.family or step in behind), None)
        return first if first and self._may_echo(source) else None

    def _following(self, sources: Collection[Step]) -> FieldMark:
        origins = (s.name if mark is WRONG else mark.origin for s, mark in self.judged.items() if s in sources)
        echoed = (step.name for step in map(self._echoed, sources) if step)
        origin = next(filter(None, origins), None) or next(echoed, None)
        return FieldMark(Verdict.FOLLOW_THROUGH, self.fitting.rules.follow_through_credit, origin=origin)

    def _correct(self) -> FieldMark | None:
        step, solution, value = self.step, self.sheet.solution, self.sheet.value(self.step)
        shown, tolerance = solution[step.name], 0 if step.is_discrete else self.fitting.rules.tolerance
        # Most answers are the key's own, which spares trying every route.
        if abs(value - shown) <= tolerance * abs(shown) and all(size == solution[s.name] for s, size in self.sizes):
            return CORRECT
        if self._try(_fits):
            return CORRECT
        by_own = [(way, own) for way, own in self._by_own() if own or way is not USUAL]
        if not (step.is_discrete or shown == 0 or is_near(value, self.fitting.expected(step, self.key))):
            return CORRECT if any(self._try(_is_on_a_route, *numbers) for numbers in by_own) else None
        if any(self._try(_fits, *numbers) for numbers in by_own):
            return CORRECT
        return ROUNDED if any(self._try(_is_rounded, *numbers) for numbers in [(USUAL, ()), *by_own]) else None

    def _by_own(self) -> list[tuple[Way, Own]]:
        """Returns each way to the step, with the student's correct numbers that can vouch for it there."""
        return [
            (way, own if way is USUAL else tuple(number for number in own if not self._may_echo(number[0])))
            for way in self.fitting.ways(self.step)
            for own in self.numbers(way, wrong=False)
        ]

    def _may_echo(self, source: Step) -> bool:
        """A large ordinate can carry a small neighbour's error within the tolerance, but not to the digit."""
        if source.family != self.step.family or self.judged.get(source) is not CORRECT:
            return False
        alone = Trial(self.sheet, source, {step: mark for step, mark in self.judged.items() if step is not source})
        return not (alone._try(_is_to_the_digit) or any(alone._try(_is_to_the_digit, *its) for its in alone._by_own()))

    def _try(self, test: Test, way: Way = USUAL, own: Own = ()) -> bool:
        entry, tried = self.sheet.entries[self.step], self.sheet.tried
        if (question := (test, self.step, entry, way, own, self.key)) not in tried:
            at = self.at(own, way) if own or way is not USUAL else self.key
            tried[question] = test(self.fitting, self.step, entry, at, own)
        return tried[question]

    def _is_undersized(self) -> bool:
        """Whether a size is below the student's own correct required diameter."""
        sources = [source for source in forbidding(self.step, self.fitting.asked) if source in self.judged]
        if not sources or any(self.judged[source].verdict is not Verdict.CORRECT for source in sources):
            return False
        at = Evaluation(EVERY_ROUTE, known=dict(self._own(sources, wrong=False, rounded=False)))
        for source in sources:
            if self.fitting.is_rounded(source, self.sheet.entries[source], self.key, digits=2):
                at.known[source] = np.fmin(at(source), self.key(source))  # rounding it up forbids nothing
        return bool(self.sheet.value(self.step) < np.min(at(self.step.core.parts[0])) * (1 - SAME_SIZE))


def _fits(fitting: Fitting, step: Step, entry: Written, at: Evaluation, _own: Own) -> bool:
    return fitting.fits(step, entry.value, at)


def _is_on_a_route(fitting: Fitting, step: Step, entry: Written, at: Evaluation, _own: Own) -> bool:
    return fitting.is_on_a_route(step, entry.value, at)


def _is_to_the_digit(fitting: Fitting, step: Step, entry: Written, at: Evaluation, _own: Own) -> bool:
    return fitting.is_to_the_digit(step, entry.value, at, max(entry.digits, SHOWN))


def _is_rounded(fitting: Fitting, step: Step, entry: Written, at: Evaluation, _own: Own) -> bool:
    return fitting.is_rounded(step, entry, at, fitting.rules.digits)


def _follows(fitting: Fitting, step: Step, entry: Written, at: Evaluation, own: Own) -> bool:
    if _fits(fitting, step, entry, at, own) or _is_rounded(fitting, step, entry, at, own):
        return True
    return fitting.fits_but_for_digits(step, entry.value, at, own)
