"""The strength of a section whose material may be stronger in compression: its check, its load or its size."""

from dataclasses import dataclass, field
from typing import Any

from solver.mechanics.checking import add_check
from solver.sections.properties import CrossSection
from solver.worksheet.choices import at_most, below, round_up, slips, when
from solver.worksheet.formula import ONE, ZERO, Formula, Value, root
from solver.worksheet.series import Series
from solver.worksheet.steps import Family, Given, Step, Worksheet
from solver.worksheet.units import KN, KN_M, MM, MPA, NUMBER

SIGNED = Family("sigma", physical=True)

Limits = tuple[Formula, Formula]  # in tension and in compression


@dataclass(frozen=True)
class Stresses:
    """While the section's size is sought, each stress is found times a `power` of that size."""

    section: CrossSection
    power: int
    most: Formula = ZERO
    least: Formula = ZERO
    waiting: list[tuple[str, str, str, Step]] = field(default_factory=list)  # to be found at the accepted size

    def add(
        self,
        name: str,
        symbol: str,
        formula: Formula,
        topic: str | None,
        *,
        stage: str = "",
        of_others: bool = False,
        **place: Any,
    ) -> Step:
        """The `place` is its member, or what it is shown with. One that is chosen `of_others` has its power already."""
        sizing, step = self.section.sizing, self.section.worksheet.step
        if not sizing.sought:
            return step(name, symbol, formula, MPA, topic, family=SIGNED, stage=stage, **place)
        raised, unit = sizing.unit(self.power).en, KN if self.power == 2 else KN_M
        formula *= ONE if of_others else Given((), "", "", sizing.unit(self.power), 1.0)
        found = step(f"{name}_times_size", f"{symbol}·{raised}", formula, unit, stage=stage or topic or "", **place)
        self.waiting.extend([(name, symbol, topic, found)] if topic else [])
        return found

    def size(self, allowed: Limits, sizes: Series) -> Step:
        """Adds the size that is needed, the one that is accepted, and the stresses at that."""
        worksheet, letter = self.section.worksheet, self.section.sizing.letter
        needs = [
            worksheet.step(
                f"a_{word}",
                f"{letter}_{word}",
                root(abs(stress) / limit, self.power),
                MM,
                only_if=exists,
                stage="size-by-each",
                shown_with="required-size",
            )
            for word, stress, limit, exists in self._each(allowed)
        ]
        least = worksheet.step(
            "a_required", f"{letter}_required", self._governing(allowed, *needs), MM, "required-size"
        )
        a = worksheet.step("a", letter, round_up(least, sizes), MM, "size")
        for name, symbol, topic, found in self.waiting:
            worksheet.step(
                name, symbol, found / a**self.power, MPA, topic, family=SIGNED, stage="at-the-size", shown_with="size"
            )
        return a

    def check(self, allowed: Limits) -> Step:
        """Adds the factor by which the loads may grow, which it returns, and the conclusion."""
        worksheet = self.section.worksheet
        factors = [
            worksheet.step(
                f"factor_{word}",
                f"k_{word}",
                limit / abs(stress),
                only_if=exists,
                stage="factor-by-each",
                shown_with="load-factor",
            )
            for word, stress, limit, exists in self._each(allowed)
        ]
        factor = worksheet.step(
            "load_factor", "k", self._governing(allowed, *factors), NUMBER, "load-factor", stage="least-factor"
        )
        add_check(worksheet, ONE, factor)
        return factor

    def _each(self, allowed: Limits) -> list[tuple[str, Formula, Formula, Formula]]:
        tension, compression = _with_slips(allowed)
        return [
            ("tension", self.most, tension, below(0, self.most)),
            ("compression", self.least, compression, below(self.least, 0)),
        ]

    def _governing(self, allowed: Limits, by_tension: Formula, by_compression: Formula) -> Formula:
        tension, compression = _with_slips(allowed)
        is_tension = at_most(-self.least / compression, self.most / tension)
        return slips(
            when(is_tension, by_tension, by_compression),
            {"milder-condition": when(is_tension, by_compression, by_tension)},
        )


def limits(worksheet: Worksheet, tension: Value, compression: Value | None) -> Limits:
    if compression is None:
        allowed: Given = worksheet.given("sigma_allow", "[σ]", tension, MPA)
        return allowed, allowed
    return (
        worksheet.given("sigma_allow", "[σ]_tension", tension, MPA),
        worksheet.given("sigma_allow_compression", "[σ]_compression", compression, MPA),
    )


def _with_slips(allowed: Limits) -> Limits:
    tension, compression = allowed
    if tension is compression:
        return allowed
    return slips(tension, {"limits-swapped": compression}), slips(compression, {"limits-swapped": tension})
