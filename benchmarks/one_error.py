"""The law of marking: one error, carried on rightly, costs that step alone, and no slip is named that was not made.

It has four provisos. An error that has a known slip's value cannot be told from that slip. An error at either end of a
run of ordinates looks the same. So does a wrong sign of either of two forces that balance each other at a joint. A sign
is no error where the rest of the sheet fits it.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from random import Random
from typing import NamedTuple

from benchmarks.handwriting import plainly
from benchmarks.sheets import ROUTES, TOLERANCE, Sheet, habits_of, hand_in, student_at
from solver import Marks, Verdict
from solver.variant import Variant
from solver.worksheet.steps import Step

MISSES = MISJUDGED, FORGIVEN, BY_CHANCE = "misjudged", "taken for rounding", "given a slip"
ANY_SIZE = {"rounded-down", "oversized", "bore-rounded-up"}  # these say what is true of any wrong size


class Miss(NamedTuple):
    kind: str  # one of MISSES
    details: str


def errors(variant: Variant, random: Random) -> Iterator[Miss | None]:
    """For each asked step, a student on some route errs there by a sign or by 15 to 30 %. Gives what was misjudged."""
    for step in variant.fields():
        habits = dict(zip(("formulas", "rounds"), random.choice(ROUTES), strict=True)) | habits_of(random)
        factor = 1 + random.choice((-1, 1)) * random.uniform(0.15, 0.3)
        if _has_a_sign(variant, step) and random.random() < 0.5:
            factor = -1
        careful, sheet = (student_at(variant, error=(step.name, by), **habits) for by in (1, factor))
        if sheet.finished and _is_an_error(variant, step, sheet.sheet, careful.sheet):
            miss = _judged(variant, step, sheet.sheet, careful.sheet, habits)
            yield miss and miss._replace(details=f"{step.name} times {factor:.3f}, {habits}: {miss.details}")


def _judged(variant: Variant, step: Step, sheet: Sheet, careful: Sheet, habits: Mapping) -> Miss | None:
    marks = hand_in(variant, sheet)
    lost = {name: found for name, found in marks.fields.items() if found.verdict is not Verdict.CORRECT}
    if _is_a_convention(variant, sheet, careful):
        return Miss(MISJUDGED, f"a convention lost {list(lost)}") if lost else None
    if not lost:
        return Miss(FORGIVEN, "full marks")
    wrong = [name for name, found in lost.items() if found.verdict is not Verdict.FOLLOW_THROUGH]
    slips = {found.mistake for found in lost.values()} - {None, *(ANY_SIZE if step.is_discrete else ())}
    slips -= {"sign"} if sheet[step.name] * careful[step.name] < 0 else set()
    if slips and all(any(_looks_like(variant, slip, name, sheet, habits) for name in wrong) for slip in slips):
        return None
    if wrong != [step.name] and not (len(wrong) == 1 and _may_hold_it(variant, step, wrong[0], marks, habits)):
        return Miss(MISJUDGED, f"blamed {wrong}, named {sorted(slips)}")
    if strays := [name for name, found in lost.items() if name not in wrong and found.origin != wrong[0]]:
        return Miss(MISJUDGED, f"{strays} follow from no error")
    return Miss(BY_CHANCE, f"named {sorted(slips)}") if slips else None


def _has_a_sign(variant: Variant, step: Step) -> bool:
    return step.family.signed if step.family else variant.kind.name == "formulas" and step.name[0] in "αε"


def _is_an_error(variant: Variant, step: Step, sheet: Sheet, careful: Sheet) -> bool:
    """A zero is not moved by a factor. A size or a choice may be moved to one that is right on another route."""
    if not step.is_discrete:
        return bool(careful.get(step.name))
    others = [
        student_at(variant, formulas=one, rounds=other, table_1=table) for one, other in ROUTES for table in (0, 1)
    ]
    return all(student.sheet.get(step.name) != sheet[step.name] for student in others)


def _is_a_convention(variant: Variant, sheet: Sheet, careful: Sheet) -> bool:
    """Whether the sheet is the careful one but for the signs of whole families that have two conventions."""
    signs = {}
    for step in variant.fields():
        value, right = sheet.get(step.name), careful.get(step.name)
        if value is None or right is None or abs(abs(value) - abs(right)) > TOLERANCE * abs(right):
            return False
        if right and not (step.family and step.family.or_magnitudes and _has_no_signs(variant, step, sheet)):
            signs.setdefault(step.family if step.family and step.family.is_reversible else None, set()).add(
                value * right > 0
            )
    return all(len(kept) == 1 for kept in signs.values()) and False not in signs.get(None, ())


def _has_no_signs(variant: Variant, step: Step, sheet: Sheet) -> bool:
    return all(sheet[other.name] >= 0 for other in variant.fields() if other.family == step.family)


def _looks_like(variant: Variant, slip: str, name: str, sheet: Sheet, habits: Mapping) -> bool:
    """Whether a student who does make that slip writes the same in the step of this name."""
    value = abs(sheet[name])
    if slip == "too-few-digits":
        return len(plainly(variant.worksheet.quantities[name], value).split()[-1].strip("0.,")) == 1
    forms = [form for form in student_at(variant, **habits).pitfalls if form.partition("/")[0] == slip]
    routes = product(forms, ("exact", "rounded"), (False, True))
    slipped = (student_at(variant, slip=form, formulas=formulas, other_side=side) for form, formulas, side in routes)
    return any(abs(abs(student.sheet.get(name, 0)) - value) <= 1.5 * TOLERANCE * value for student in slipped)


def _may_hold_it(variant: Variant, step: Step, blamed: str, marks: Marks, habits: Mapping) -> bool:
    """Whether the message names both steps, or the blamed one is the end of the run from which Torsion counts."""
    check, other = marks.fields[blamed].check, variant.worksheet.quantities[blamed]
    if check and check.law.startswith("either"):
        return step.name in check.steps
    if variant.kind.name == "frame" and marks.fields[blamed].mistake == "sign":  # a joint reverses two forces together
        return marks.fields[step.name].origin == blamed
    runs = [run for run in variant.worksheet.runs if run.reaction is other and habits["onward"] == run.free]
    if runs and habits["derives"]:  # a reaction that is read off the diagram is one end of its run
        return step is runs[0].steps[0 if runs[0].free == "left" else -1]
    diagram = [one.name for one in variant.fields() if one.family == step.family and "extreme" not in one.name]
    off = [name for name in diagram if marks.fields[name].verdict is not Verdict.CORRECT]
    if not step.family or other.family != step.family or habits["onward"] in ("", _counted_from(variant)):
        return False
    return blamed == off[0 if _counted_from(variant) == "left" else -1]


def _counted_from(variant: Variant) -> str:
    held = variant.given.get("wall") or variant.given.get("supports")
    return "right" if held == "left" or (isinstance(held, list) and held[0] == "wall") else "left"
