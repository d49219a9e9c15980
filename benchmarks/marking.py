"""How fairly simulated students are marked: `python -m benchmarks.marking [--variants N] [--kind KIND] [--seed N]`."""

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from math import isclose
from operator import neg, pos
from random import Random
from statistics import fmean

from benchmarks.handwriting import by_hand, plainly
from benchmarks.one_error import BY_CHANCE, FORGIVEN, MISJUDGED, MISSES, errors
from benchmarks.sheets import ROUTES, TOLERANCE, Sheet, habits_of, hand_in, student_at
from benchmarks.students.student import three_digits
from solver import Marks, Verdict
from solver.variant import Variant
from solver.worksheet.steps import Step

SEED = 14
LEAST_NAMED, MOST_FALSELY_NAMED, MOST_FOR_GUESSING = 0.95, 0.05, 0.25


@dataclass
class Tally:
    trials: int = 0
    misses: list[str] = field(default_factory=list)

    def count(self, miss: str | None) -> None:
        self.trials += 1
        self.misses += [miss] if miss else []

    @property
    def rate(self) -> float:
        return len(self.misses) / self.trials


@dataclass
class Figures:
    correct: Tally = field(default_factory=Tally)
    two_digits: Tally = field(default_factory=Tally)
    one_digit: Tally = field(default_factory=Tally)
    slipped: Tally = field(default_factory=Tally)
    random: Tally = field(default_factory=Tally)
    one_error: dict[str, Tally] = field(default_factory=lambda: {kind: Tally() for kind in MISSES})
    guesses: list[float] = field(default_factory=list)
    copies: list[float] = field(default_factory=list)

    @property
    def fairness(self) -> tuple[Tally, ...]:
        return self.correct, self.two_digits, self.one_digit, self.one_error[MISJUDGED]

    @property
    def on_target(self) -> bool:
        named = 1 - self.slipped.rate >= LEAST_NAMED and self.random.rate < MOST_FALSELY_NAMED
        return named and not any(tally.misses for tally in self.fairness) and fmean(self.guesses) < MOST_FOR_GUESSING


def correct_work(variant: Variant, random: Random) -> Iterator[str | None]:
    """On each route, with the student's habits, the signs and the handwriting chosen at random."""
    families = sorted({step.family for step in variant.fields() if step.family and step.family.is_reversible}, key=repr)
    for formulas, rounds in ROUTES:
        habits = habits_of(random)
        sheet = student_at(variant, formulas=formulas, rounds=rounds, **habits).sheet
        signs = {family: random.choice([pos, neg, *[abs] * family.or_magnitudes]) for family in families}
        sheet |= {step.name: signs[step.family](sheet[step.name]) for step in variant.fields() if step.family in signs}
        lost = _lost(hand_in(variant, sheet, partial(by_hand, random=random, carries_it_on=rounds != "nothing")))
        yield f"{formulas}, rounds {rounds}, {habits}: lost {lost}" if lost else None


def two_digits(variant: Variant, random: Random) -> str | None:
    """Right answers, by either formulas, that are written down with two digits."""
    sheet = student_at(variant, formulas=random.choice(("exact", "rounded"))).sheet
    lost = _lost(hand_in(variant, sheet, partial(plainly, digits=2)))
    return f"at two digits, lost {lost}" if lost else None


def one_digit(variant: Variant) -> str | None:
    """No slip may be named but `too-few-digits`, or one whose own value is exactly the rounded one."""
    sheet = student_at(variant).sheet

    def is_exactly(step: Step, slip: str) -> bool:
        forms = [form for form in student_at(variant).pitfalls if form.partition("/")[0] == slip]
        values = (student_at(variant, slip=form).sheet.get(step.name, 0) / step.unit.scale for form in forms)
        return any(isclose(abs(value), abs(float(plainly(step, sheet[step.name], 1).split()[-1]))) for value in values)

    marks = hand_in(variant, sheet, partial(plainly, digits=1)).fields
    named = ((step, marks[step.name].mistake) for step in variant.fields())
    blamed = {
        step.name: slip for step, slip in named if slip and slip != "too-few-digits" and not is_exactly(step, slip)
    }
    return f"at one digit, named {blamed}" if blamed else None


def _lost(marks: Marks) -> list[str]:
    return [name for name, found in marks.fields.items() if found.verdict is not Verdict.CORRECT]


def single_slip(variant: Variant, random: Random) -> Iterator[str | None]:
    """A slip is named rightly if some field names it and no field names another."""
    careful = [student_at(variant, formulas=formulas, rounds=rounds) for formulas, rounds in ROUTES]
    careful.append(student_at(variant, table_1=True))
    pitfalls = sorted(careful[0].pitfalls)
    names = sorted({form.partition("/")[0] for form in pitfalls})
    for name in random.sample(names, len(names)):
        form = random.choice([form for form in pitfalls if form.partition("/")[0] == name])
        formulas, rounds = random.choice(ROUTES)
        sheet = student_at(variant, formulas=formulas, rounds=rounds, slip=form).sheet
        if _shows(variant, form, sheet, [student.sheet for student in careful]):
            named = {field: found.mistake for field, found in hand_in(variant, sheet).fields.items() if found.mistake}
            yield None if set(named.values()) == {name} else f"{form} ({formulas}, rounds {rounds}): named {named}"
            return


def _shows(variant: Variant, form: str, sheet: Sheet, right: Sequence[Sheet]) -> bool:
    """Whether the slip takes some answer outside the tolerance of every route."""
    asked = [step.name for step in variant.fields() if step.name in sheet]
    if form.startswith("sign/"):  # of one or two ordinates, a reversed one is only the other convention
        family = variant.worksheet.quantities[form.partition("/")[2]].family
        ordinates = [step for step in variant.fields() if step.family == family and sheet.get(step.name)]
        return not (family and family.is_reversible) or len(ordinates) > 2
    return any(
        all(abs(abs(three_digits(sheet[name])) - abs(other[name])) > TOLERANCE * abs(other[name]) for other in right)
        for name in asked
    )


def random_number(variant: Variant, random: Random) -> str | None:
    """A right sheet, but for one number that is off by a random factor between 1.05 and 10, up or down."""
    sheet = student_at(variant).sheet
    name = random.choice([step.name for step in variant.fields() if not step.is_discrete and sheet[step.name]])
    factor = (1.05 * (10 / 1.05) ** random.random()) ** random.choice((-1, 1))
    slip = hand_in(variant, sheet | {name: sheet[name] * factor}).fields[name].mistake
    return slip and f"{name} times {factor:.3g}: named {slip}"


def guess(variant: Variant, others: Sequence[Sheet], random: Random) -> float:
    """The guesser knows what answers look like: each is the right answer of some other variant."""
    known = {step.name: [sheet[step.name] for sheet in others if step.name in sheet] for step in variant.fields()}
    return hand_in(variant, {name: random.choice(values) for name, values in known.items() if values}).score


def measure(table, variants: int, seed: int) -> Figures:
    """Among the variants that are dealt, which leaves out those in which rounding can swamp an answer."""
    from problems.variants.audit import audit

    random, figures, swamped = Random(seed), Figures(), set(audit(table).findings["drowned"].tolist())
    dealt = [index for index in range(table.size) if index not in swamped]
    codes = [table.code(index) for index in random.sample(dealt, min(variants, len(dealt)))]
    others = [student_at(table.variant(table.code(random.randrange(table.size)))).sheet for _ in range(variants // 5)]
    for code in codes:
        problem = table.variant(code)
        for tally, misses in (
            (figures.correct, correct_work(problem, random)),
            (figures.two_digits, [two_digits(problem, random)]),
            (figures.one_digit, [one_digit(problem)]),
            (figures.slipped, single_slip(problem, random)),
            (figures.random, [random_number(problem, random)]),
        ):
            for miss in misses:
                tally.count(miss and f"{table.kind.name} {code}: {miss}")
        for miss in errors(problem, random):
            for kind, tally in figures.one_error.items():
                tally.count(f"{table.kind.name} {code}: {miss.details}" if miss and miss.kind == kind else None)
        figures.guesses.append(guess(problem, others, random))
        figures.copies.append(hand_in(problem, random.choice(others)).score)  # a classmate's whole sheet
    return figures


def report(kinds: Sequence[str], variants: int, *, seed: int, misses: bool) -> bool:
    from django.core.management import call_command
    from django.db import connections

    from problems.variants.built_in_data import built_in_files
    from problems.variants.built_in_data import seed as load_tables
    from problems.variants.definition import built_in

    call_command("migrate", verbosity=0)
    load_tables()
    tables = {name: built_in(name) for name in kinds or built_in_files()}
    connections.close_all()  # Windows cannot remove an open database
    print("| kind | correct sheets that lost a mark | the same at two digits | one digit blamed on a slip |", end=" ")
    print(f"one error {MISJUDGED} | {FORGIVEN} | {BY_CHANCE} by chance |", end=" ")
    print("slips named rightly | random numbers given a slip | score for guessing | for copying | on target |")
    print(f"|---|{'--:|' * 10}---|")
    print("| the target | 0 | 0 | 0 | 0 | | |", end=" ")
    print(f"≥ {LEAST_NAMED:.0%} | < {MOST_FALSELY_NAMED:.0%} | < {MOST_FOR_GUESSING} | | |")
    passed = True
    for name, definition in tables.items():
        found = measure(definition, variants, seed)
        passed &= found.on_target
        cells = [f"`{name}`", *(f"{len(tally.misses)} of {tally.trials}" for tally in found.fairness)]
        cells += [f"{found.one_error[kind].rate:.1%}" for kind in (FORGIVEN, BY_CHANCE)]
        cells += [f"{1 - found.slipped.rate:.1%}", f"{found.random.rate:.1%}"]
        cells += [f"{fmean(found.guesses):.2f}", f"{fmean(found.copies):.2f}", "yes" if found.on_target else "NO"]
        print(f"| {' | '.join(cells)} |", flush=True)
        for tally in (*found.fairness, found.slipped, found.random) if misses else ():
            sys.stderr.writelines(f"{miss}\n" for miss in tally.misses)
    return passed


def main() -> int:
    import django

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=1000, help="of each kind, from 5 to 10000")
    parser.add_argument("--kind", action="append", help="the name of a built-in problem")
    parser.add_argument("--seed", type=int, default=SEED)
    parser.add_argument("--misses", action="store_true", help="list each miss on standard error")
    options = parser.parse_args()
    if not 5 <= options.variants <= 10_000:
        parser.error("--variants must be from 5 to 10000")
    with tempfile.TemporaryDirectory(prefix="torsion-benchmark-") as folder:
        os.environ.update(TORSION_DATA=folder, DJANGO_SETTINGS_MODULE="torsion_site.settings")
        os.environ.pop("DATABASE_URL", None)  # never the installation's own database
        django.setup()
        return int(not report(options.kind or (), options.variants, seed=options.seed, misses=options.misses))


if __name__ == "__main__":
    sys.exit(main())
