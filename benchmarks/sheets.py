"""Setting a simulated student to a problem, and handing their sheet in."""

from collections.abc import Callable, Mapping
from random import Random

from benchmarks.handwriting import plainly
from benchmarks.students import work
from benchmarks.students.student import Student
from solver import Marks, Rules
from solver.marking.marker import mark
from solver.variant import Variant
from solver.worksheet.steps import Step

TOLERANCE = 0.01
ROUTES = (  # the formulas, and what is rounded to three digits and carried on
    ("exact", "nothing"),
    ("exact", "answers"),
    ("exact", "everything"),
    ("rounded", "nothing"),
    ("rounded", "answers"),
    ("rounded", "everything"),
    ("0.196", "everything"),
)

Sheet = Mapping[str, float]


def habits_of(random: Random) -> dict[str, object]:
    """One of the routes that textbooks teach."""
    tossed = {habit: random.random() < 0.5 for habit in ("other_side", "table_1", "derives")}
    return tossed | {"onward": random.choice(("", "left", "right"))}


def student_at(variant: Variant, *, table_1: bool = False, **habits: object) -> Student:
    """One who has finished the problem."""
    series, given = variant.givens.sizes, variant.given
    if "n" in given and "material" in given:
        given |= {"tau_y": variant.givens.material.tau_y, "sigma_y": variant.givens.material.sigma_y}
    given |= {"values": {name: value.amount for name, value in variant.givens.script.values.items()}}
    sizes = (series.also if table_1 and series.also else series).millimetres
    units = {step.name: step.unit.scale for step in variant.fields() if "°" in step.unit.en}
    working = variant.worksheet.working
    primary = [working.naming.name(force) for force in getattr(working, "redundants", ())]
    student = Student(sizes, {step.name for step in variant.fields()}, primary, units=units, **habits)
    work(student, variant.kind.name, given)
    return student


def hand_in(variant: Variant, sheet: Sheet, write: Callable[[Step, float], str] = plainly) -> Marks:
    typed = {step.name: write(step, sheet[step.name]) for step in variant.fields() if step.name in sheet}
    return mark(variant, typed, Rules(tolerance=TOLERANCE), "ru")
