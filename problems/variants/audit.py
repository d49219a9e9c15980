"""The audit of a table: every variant solved, and what a teacher should know before issuing it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.variants.definition import Definition
from problems.variants.survey import MOST_SURVEYED, Batch, in_one_batch, solve_together
from solver.kinds import KINDS
from solver.kinds.kind import Finding
from solver.worksheet.choices import Size, Which
from solver.worksheet.digits import carried
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Flag
from solver.worksheet.steps import REPORTED, Step, Worksheet

NEAR_TIE = 0.02
MOST_AUDITED = 1_000_000  # a larger table, such as one that goes by the letters of a name, is sampled
AT_ONCE = 50_000  # variants in memory


@dataclass(frozen=True)
class Audit:
    variants: int
    unsolvable: NDArray[np.int64]  # indexes, as are the findings
    findings: Mapping[str, NDArray[np.int64]]
    results: NDArray[np.float64]  # of the solvable variants
    result: Step | None

    def as_json(self) -> dict[str, Any]:
        """It counts the findings of every kind, so that a script reads every audit alike."""
        findings = {name: 0 for kind in KINDS.values() for name in kind.findings}
        findings |= {name: len(indexes) for name, indexes in self.findings.items()}
        return {"variants": self.variants, "unsolvable": len(self.unsolvable), "findings": findings}

    def histogram(self, most_bars: int = 24) -> list[tuple[float, float, int]]:
        """Returns each bar's start, end and count. Standard sizes have a bar each."""
        if self.result is None:
            return []
        values, counts = np.unique(self.results, return_counts=True)
        if len(values) <= most_bars or (self.result.is_discrete and len(values) <= 2 * most_bars):
            return [(float(value), float(value), int(count)) for value, count in zip(values, counts, strict=True)]
        rough = float(np.ptp(values)) / most_bars
        decade = 10.0 ** np.floor(np.log10(rough))
        width = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= rough)
        bars, counts = np.unique(np.floor(self.results / width), return_counts=True)
        return [(float(bar * width), float((bar + 1) * width), int(n)) for bar, n in zip(bars, counts, strict=True)]


def audit(definition: Definition, most: int = MOST_AUDITED) -> Audit:
    every = np.arange(min(definition.size, most))
    if definition.size > most:
        every = np.sort(np.random.default_rng(0).choice(definition.size, min(most, 2 * AT_ONCE), replace=False))
    count = len(every)
    sought, solvable = {**definition.kind.findings, **_OF_ANY_KIND}, np.zeros(count, dtype=bool)
    found: defaultdict[str, NDArray[np.bool_]] = defaultdict(lambda: np.zeros(count, dtype=bool))
    fingerprints, results, result = np.zeros(count, dtype=np.uint64), np.full(count, np.nan), None
    for start in range(0, count, AT_ONCE):
        for batch in solve_together(definition, every[start : start + AT_ONCE]):
            indexes = start + batch.positions
            solvable[indexes] = batch.solvable
            with np.errstate(all="ignore"):
                for name, finding in sought.items():
                    found[name][indexes] = np.any([batch.spread(f) for f in finding(batch.worksheet, batch.at)], axis=0)
                found["drowned"][indexes] = batch.swamped_by_rounding(definition.asks)
                fingerprints[indexes] = _fingerprint(batch, definition)
            if (step := _result(batch, definition)) and step.name == (result or step).name:
                result, results[indexes] = step, batch[step]

    _, which, counts = np.unique(fingerprints[solvable], return_inverse=True, return_counts=True)
    found["shared_answers"][solvable] = counts[which] > 1
    findings = {name: every[found[name] & solvable] for name in (*sought, "drowned", "shared_answers")}
    return Audit(count, every[~solvable], findings, results[solvable & ~np.isnan(results)], result)


def audited_at_once(definition: Definition) -> int:
    """Returns how many variants are audited while a teacher waits for a page of the editor."""
    return min(MOST_SURVEYED, in_one_batch(definition))


def _result(batch: Batch, definition: Definition) -> Step | None:
    """The kind's own if it is asked; or else the first size that is, or the last answer."""
    shared = (batch.worksheet.quantities.get(name) for name in definition.kind.of_every_scheme)
    if found := next((step for step in shared if isinstance(step, Step) and step.topic != REPORTED), None):
        return found
    asked = [step for step in batch.worksheet.steps if step.topic in definition.asks]
    own = (step for step in asked if step.name == definition.kind.result)
    return next(chain(own, (step for step in asked if step.is_discrete), reversed(asked)), None)


def _near_tie(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    choices = [step.core for step in worksheet.steps if isinstance(step.core, Which)]
    return [choice.near_best(at, NEAR_TIE).sum(axis=0) > 1 for choice in choices]


def _size_depends_on_route(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    other = Evaluation(replace(at.route, rounded=not worksheet.rounded))
    return [at(step) != other(step) for step in worksheet.steps if isinstance(step.core, Size)]


def _fails_a_check(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    return [~np.isnan(at(step)) for step in worksheet.steps if "_excess" in step.name]


def _fingerprint(batch: Batch, definition: Definition) -> NDArray[np.uint64]:
    """Equal for variants whose asked answers agree to three digits, signs aside."""
    fingerprint = np.zeros(len(batch.positions), dtype=np.uint64)
    for step in batch.worksheet.steps:
        if step.topic in definition.asks:
            bits = np.asarray(carried(abs(batch[step])), dtype=np.float32).view(np.uint32)
            fingerprint = fingerprint * np.uint64(1099511628211) + bits
    return fingerprint


_OF_ANY_KIND: dict[str, Finding] = {
    "near_tie": _near_tie,
    "size_depends_on_route": _size_depends_on_route,
    "fails_a_check": _fails_a_check,
}
