"""The search for schemes that are sound, unlike each other and equally hard."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from random import Random
from typing import Any

import numpy as np

from problems.invention.brief import Brief, Hardness
from problems.invention.judge import ROWS, Judge
from problems.invention.legible import has_clear_labels
from problems.invention.needless import has_a_needless_node
from problems.invention.shapes import SchemeShape
from problems.invention.sorts.sort import Drawn
from solver import GivenError

IN_HAND = 60  # shapes, of which the one least like those taken is tried next
ROWS_DRAWN = 2  # of the good ones, in search of one whose labels all have room
DRY_DRAWS = 4000  # when so many draws in a row bring no new shape, there is none left
DRY_TRIALS = 120  # and likewise when so many shapes in a row make no good problem


@dataclass(frozen=True)
class Invention:
    layout: Drawn
    cells: Mapping[str, Any]  # by column, in its unit
    columns: Collection[str]  # those of them that it uses
    shape: SchemeShape
    hardness: Hardness


class Inventor:
    """The same seed gives the same schemes in the same order, however many are taken."""

    def __init__(
        self,
        brief: Brief,
        seed: object,
        usual: Hardness | None = None,
        *,
        unlike: Collection[SchemeShape] = (),
        never: Collection[str] = (),
        for_practice: bool = False,
    ) -> None:
        self.brief, self.usual, self.for_practice = brief, usual, for_practice
        self._random = Random(str(seed))
        self._numbers = np.random.default_rng(self._random.getrandbits(64))
        self._met = {*never, *(shape.whole for shape in unlike)}
        self._uses = Counter(digest for shape in unlike for digest in set(shape))
        self._lead = 0  # by how many the checks that failed, and the gaps that stayed open, outnumber the others

    def __iter__(self) -> Iterator[Invention]:
        shapes, failures = self.new_shapes(), 0
        in_hand = list(islice(shapes, 1 if self.for_practice else IN_HAND))
        while in_hand and failures < DRY_TRIALS:
            layout, shape = chosen = min(in_hand, key=lambda one: self._likeness(one[1]))
            in_hand.remove(chosen)
            self._uses.update(set(shape))
            found = self._with_numbers(layout, shape)
            failures = 0 if found else failures + 1
            if found:
                yield found
            in_hand += islice(shapes, 1)

    def new_shapes(self) -> Iterator[tuple[Drawn, SchemeShape]]:
        """Yields each shape that the brief can draw, once, whether or not it makes a good problem."""
        drawn, dry = set(), 0
        while (dry := dry + 1) <= DRY_DRAWS:
            layout = self.brief.propose(self._random)
            if layout is None or repr(layout) in drawn or has_a_needless_node(self.brief.problem.kind, layout):
                continue
            drawn.add(repr(layout))
            with suppress(GivenError):
                shape = self.brief.shape(layout)
                if shape.whole not in self._met and shape.is_for_practice == self.for_practice:
                    self._met.add(shape.whole)
                    dry = 0
                    yield layout, shape

    def _likeness(self, shape: SchemeShape) -> tuple[int, int, int]:
        """A skeleton counts by pairs, or the rare ones would be taken as often as the usual ones."""
        return self._uses[shape.plan], self._uses[shape.loading], self._uses[shape.skeleton] // 2

    def _with_numbers(self, layout: Drawn, shape: SchemeShape) -> Invention | None:
        with suppress(GivenError), np.errstate(all="ignore"):
            judge = Judge(self.brief.trial(layout), self.brief.asks, self._numbers)
            good = np.ones(ROWS, dtype=bool)
            if self.usual:
                good = abs(judge.fields - self.usual.fields) <= self.usual.margin.fields
            for kept in judge.rules(self.brief.ranges):
                if not (good := good & kept).any():
                    return None
            for lead, row in self._evening_out(judge, np.flatnonzero(good).tolist()):
                picks = judge.row(row)
                cells = {column.name: column.values[picks[column.name]] for column in self.brief.problem.columns}
                variant = self.brief.variant(layout, cells)
                hardness = Hardness.of(variant, self.brief.asks)
                if (self.usual is None or self.usual.admits(hardness)) and has_clear_labels(variant):
                    self._lead = lead
                    return Invention(layout, cells, judge.used, shape, hardness)
        return None

    def _evening_out(self, judge: Judge, rows: list[int]) -> list[tuple[int, int]]:
        """Returns a few rows for each way in which the checks can end, with the lead that each would leave.

        Those that leave the least come first.
        """
        by_lead: dict[int, list[int]] = {}
        for row in rows:
            by_lead.setdefault(self._lead + int(np.where(judge.outcomes[:, row], 1, -1).sum()), []).append(row)
        leads = sorted(by_lead, key=lambda lead: (abs(lead), self._random.random()))
        return [(lead, row) for lead in leads for row in by_lead[lead][:ROWS_DRAWN]]
