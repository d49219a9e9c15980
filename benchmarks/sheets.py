"""Setting a simulated student to a problem, and handing their sheet in."""

from collections.abc import Callable, Mapping
from random import Random

from benchmarks.handwriting import plainly
from benchmarks.students import work
from benchmarks.students.student import Student
from solver import Marks, Rules
from solver.kinds.kind import Problem
from solver.marking.marker import mark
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


def student_at(problem: Problem, *, table_1: bool = False, **habits: object) -> Student:
    """One who has finished the problem."""
    series, given = problem.givens.sizes, problem.given
    if "n" in given:
        given |= {"tau_y": problem.givens.material.tau_y, "sigma_y": problem.givens.material.sigma_y}
    given |= {"values": {name: value.amount for name, value in problem.givens.script.values.items()}}
    sizes = (series.also if table_1 and series.also else series).millimetres
    units = {step.name: step.unit.scale for step in problem.fields() if "°" in step.unit.en}
    student = Student(sizes, {step.name for step in problem.fields()}, units=units, **habits)
    work(student, problem.kind.name, given)
    return student


def hand_in(problem: Problem, sheet: Sheet, write: Callable[[Step, float], str] = plainly) -> Marks:
    typed = {step.name: write(step, sheet[step.name]) for step in problem.fields() if step.name in sheet}
    return mark(problem, typed, Rules(tolerance=TOLERANCE), "ru")
