"""Simulated students: every kind worked in plain arithmetic, with none of the solver's formulas.

Each module here that has `KINDS`, a function for each kind by name, is found by itself. Such a function takes a Student
and the givens, and passes each answer through `Student.write`.
"""

from contextlib import suppress
from importlib import import_module
from pkgutil import iter_modules

from benchmarks.students.student import OffTheSeriesError, Student

_MODULES = [import_module(module.name) for module in iter_modules(__path__, f"{__name__}.")]
KINDS = {kind: solve for module in _MODULES for kind, solve in getattr(module, "KINDS", {}).items()}


def work(student: Student, kind: str, given: dict) -> dict[str, float]:
    """`given` is as `solve` prints it, with the steel's `tau_y` and `sigma_y` beside it."""
    with suppress(OffTheSeriesError, ZeroDivisionError):
        KINDS[kind](student, given)
        if student.counts_along:
            student.number_backwards()
        student.finished = True
    return student.sheet
