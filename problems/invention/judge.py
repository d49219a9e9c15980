"""Finding numbers with which a scheme makes a good problem. Many rows of them are tried at once, as arrays."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.invention.legible import well_proportioned
from problems.invention.sorts.sort import Ranges
from problems.variants.columns import Column
from problems.variants.definition import Definition
from solver.marking.rounding import swamped_by_rounding
from solver.marking.slips import slipped, slips_in
from solver.worksheet.choices import Size
from solver.worksheet.evaluation import Evaluation, unsolvable
from solver.worksheet.formula import Formula
from solver.worksheet.route import Route
from solver.worksheet.steps import ALONG, Step

ROWS = 80
LOADS = ("force", "moment", "line load", "distributed", "power", "temperature")  # the dimensions of their columns
NUDGE = 0.04  # of a load: no check, gap or extreme may come out otherwise for so little
MATTERS = 0.1  # a load makes at least so much of the largest effort
WORKS = 0.08  # and a member carries at least so much of it
TINY = 0.03  # of the largest answer like it: a smaller one is a difference of near numbers
APART = 0.03  # two slips differ by more than this in some answer
PLAUSIBLE = 4  # a free end moves within this factor of its gap, so that nobody can tell at sight whether it closes
EFFORTS = ("M", "T", "N")  # the diagrams of which the first that a scheme has is its main one

Array = NDArray[np.float64]
Flags = NDArray[np.bool_]
Picks = Mapping[str, int]  # by column: the place of a value in it


class Judge:
    """It holds one scheme with many rows of numbers. Raises GivenError if the scheme makes no problem with any.

    Each row stands several times: as it is, with all its loads nudged up and down, and with each load nudged alone.
    """

    def __init__(self, trial: Definition, asks: Collection[str], random: np.random.Generator) -> None:
        (scheme,) = trial.schemes
        self.used = {column.name for put in trial.sums(scheme) for column in put.columns}
        self.loads = [c.name for c in trial.columns if c.name in self.used and c.measure.dimension in LOADS]
        self.picks = _picks(trial.columns, random)
        cells = {column.name: self._cells(column) for column in trial.columns}
        self.worksheet = trial.kind.worksheet_of(trial.kind.read(trial.filled(scheme, cells), trial.known))
        self.at = Evaluation(Route(rounded=self.worksheet.rounded))
        self.asked = [step for step in self.worksheet.steps if step.topic in asks]
        self._also_asked = [step for step in self.worksheet.steps if step.topic in trial.asks]

    def row(self, number: int) -> dict[str, int]:
        return {name: int(places[number]) for name, places in self.picks.items()}

    @cached_property
    def fields(self) -> NDArray[np.int64]:
        counts: NDArray[np.int64] = np.isfinite(self._answers[:, 0]).sum(axis=0)
        return counts

    @cached_property
    def outcomes(self) -> Flags:
        """For each check and gap, and each row: whether the check fails, or the gap stays open."""
        return self._outcomes[:, 0]

    def rules(self, ranges: Ranges) -> Iterator[Flags]:
        """Yields, for one rule after another, the rows that keep it. The dearer rules come later."""
        yield np.asarray(~self._spread(unsolvable(self.worksheet, self.at)).any(axis=0))
        yield from self._is_real(ranges)
        if self.worksheet.section and not self.worksheet.working:
            yield from (self._spread(kept)[0] for kept in well_proportioned(self.worksheet.section.parts, self.at))
        yield from self._is_loaded_all_over()
        yield from self._is_clear_cut()
        yield from self._has_no_tiny_answers()
        yield from self._tells_slips_apart()
        yield ~self._spread(swamped_by_rounding({*self.asked, *self._also_asked}, self.at.route))[0]

    def _is_real(self, ranges: Ranges) -> Iterator[Flags]:
        for topic, (least, most) in ranges.items():
            if steps := [step for step in self.worksheet.steps if step.topic == topic]:
                largest = np.fmax.reduce([abs(self._of(step)[0]) for step in steps])
                yield np.isnan(largest) | ((least <= largest) & (largest <= most))
        if gap := self.worksheet.quantities.get("gap"):
            reach = self._of(self.worksheet.quantities["free_end"] / gap)[0]
            yield (reach >= 1 / PLAUSIBLE) & (reach <= PLAUSIBLE)

    def _is_loaded_all_over(self) -> Iterator[Flags]:
        """Each member carries some effort. Each load changes the main one, or else moves a bar, as heating may."""
        efforts = [self._along(name) for name in EFFORTS if name in self.worksheet.diagrams]
        if not efforts:
            return
        shares = [abs(effort[:, :, 0]).max(axis=1) / _largest(effort) for effort in efforts]
        yield (np.fmax.reduce(shares) >= WORKS).all(axis=0)
        moved = [efforts[0], self._along("u")] if "u" in self.worksheet.diagrams else efforts[:1]
        changes = [abs(one[:, :, 3:] - one[:, :, :1]).max(axis=(0, 1)) / NUDGE / _largest(one) for one in moved]
        yield (np.fmax.reduce(changes) >= MATTERS).all(axis=0)

    def _is_clear_cut(self) -> Iterator[Flags]:
        """No rounding decides which answers there are, how a check ends, or which size is taken."""
        for flags in (np.isfinite(self._answers), self._outcomes):
            yield (flags[:, :3] == flags[:, :1]).all(axis=(0, 1))
        for step in self.asked:
            if isinstance(step.core, Size):
                required = self._of(step.core.parts[0])[0]
                low, high = (step.core.rounded(required * share, step.core.series) for share in (0.99, 1.01))
                yield np.equal(low, high)

    def _has_no_tiny_answers(self) -> Iterator[Flags]:
        """A zero is allowed where the scheme itself makes it, unless it leaves a support with nothing to hold.

        Only the wall behind an open gap may hold nothing, and a pin nothing sideways where all the rods are upright.
        """
        may_stand_idle = bool({"gap", "N_max"} & self.worksheet.quantities.keys())
        sizes = abs(self._answers[:, 0])
        alike = (self.outcomes[:, :, None] == self.outcomes[:, None, :]).all(axis=0)
        for step, size in zip(self.asked, sizes, strict=True):
            like = [i for i, other in enumerate(self.asked) if (other.topic, other.unit) == (step.topic, step.unit)]
            is_always_zero = ~(alike & (size > 0)).any(axis=1)
            is_needed = step.topic == "reaction" and not may_stand_idle
            yield np.isnan(size) | (size > TINY * np.fmax.reduce(sizes[like])) | (is_always_zero & (not is_needed))

    def _tells_slips_apart(self) -> Iterator[Flags]:
        """Two slips differ in the first answers that either spoils, since the later ones only follow from those.

        Signs are left out of the comparison, since a student may follow either convention.
        """
        right, sheets = abs(self._answers[:, 0]), {}
        for form in slips_in_any(self.asked):
            at = slipped(self.worksheet, {}, form, self.at.route)
            sheets[form] = np.array([abs(self._spread(at(step))[0]) for step in self.asked])
        spoilt = {form: _differ(sheet, right) for form, sheet in sheets.items()}
        topics = np.array([step.topic for step in self.asked])
        for one, other in combinations(sheets, 2):
            if one.partition("/")[0] != other.partition("/")[0]:
                are_first = topics[:, None] == topics[(spoilt[one] | spoilt[other]).argmax(axis=0)]
                both_show = spoilt[one].any(axis=0) & spoilt[other].any(axis=0)
                yield ~both_show | (are_first & _differ(sheets[one], sheets[other])).any(axis=0)

    @cached_property
    def _answers(self) -> Array:
        return np.array([self._of(step) for step in self.asked])

    @cached_property
    def _outcomes(self) -> Flags:
        found = [self._of(step) == 2 for step in self.asked if (step.topic or "").endswith("-check")]
        if closed := self.worksheet.quantities.get("gap_closed"):
            found.append(np.isnan(self._of(closed)))
        return np.array(found, dtype=bool).reshape(len(found), 3 + len(self.loads), ROWS)

    def _along(self, diagram: str) -> Array:
        """Returns a diagram's ordinates, by member, by place on it, by nudge and by row. Rigid members are left out."""
        pieces, working = self.worksheet.diagrams[diagram].pieces, self.worksheet.working
        if hasattr(working, "structure"):
            pieces = tuple(
                p for p, member in zip(pieces, working.structure.members, strict=True) if member.type != "rigid"
            )
        halfway = Evaluation(self.at.route, known={**self.at.known, ALONG: 0.5})
        ordinates = [(self.at(p.start), self.at(p.end), halfway(p.curve or p.start)) for p in pieces]
        return np.array([[self._spread(ordinate) for ordinate in its] for its in ordinates])

    def _cells(self, column: Column) -> Any:
        values = np.array(column.values if column.is_text else column.in_si)[self.picks[column.name]]
        if column.name not in self.loads:
            return np.tile(values, 3 + len(self.loads))
        factors = [1, 1 + NUDGE, 1 - NUDGE, *(1 + NUDGE * (load == column.name) for load in self.loads)]
        return np.outer(factors, values).ravel()

    def _of(self, formula: Formula) -> Array:
        return self._spread(self.at(formula))

    def _spread(self, values: Any) -> NDArray[Any]:
        """Returns the values by nudge and by row."""
        return np.broadcast_to(values, (3 + len(self.loads)) * ROWS).reshape(-1, ROWS)


def slips_in_any(steps: Sequence[Step]) -> list[str]:
    return sorted({form for step in steps for form in slips_in(step, frozenset(steps))})


def _picks(columns: Sequence[Column], random: np.random.Generator) -> dict[str, NDArray[np.int64]]:
    """The columns under one digit of a teacher's table keep to one row of it. Any other column is drawn alone."""
    drawn: dict[int | str, NDArray[np.int64]] = {}
    for column in columns:
        drawn.setdefault(column.digit or column.name, random.integers(len(column.values), size=ROWS))
    return {column.name: drawn[column.digit or column.name] for column in columns}


def _differ(one: Array, other: Array) -> Flags:
    return np.asarray(~np.isclose(one, other, rtol=APART, atol=0, equal_nan=True))


def _largest(diagram: Array) -> Array:
    return np.asarray(abs(diagram[:, :, 0]).max(axis=(0, 1)))
