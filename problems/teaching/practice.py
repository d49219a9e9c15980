"""Practice and the students' calculator, neither of which may help with work that counts."""

from datetime import datetime
from functools import cache

import numpy as np

from problems.models import Assignment, IssuedProblem, Student, Work
from problems.teaching.standing import Phase, keys_released, standing
from problems.variants.allot import MOST, unlike
from problems.variants.survey import Signature, shared, signature, survey
from problems.variants.table import Table
from solver import GivenError


def may_calculate(student: Student, *, now: datetime) -> bool:
    return student.group.calculator and not any(
        standing(work, now=now).phase not in (Phase.NOT_OPEN, Phase.CLOSED)
        for work in student.works.select_related("assignment")
    )


def may_practise(student: Student, *, now: datetime) -> bool:
    """Not while sitting an exam."""
    sitting = student.works.filter(started_at__isnull=False).select_related("assignment")
    return student.group.practice and not any(standing(work, now=now).may_submit for work in sitting)


def spare_code(table: Table, *, now: datetime) -> str | None:
    """A variant at random that gives away nobody's open work, if one is left."""
    index = unlike(survey(table, np.random.default_rng()), _guarded(table.kind.name, now))
    return None if index is None else table.code(index)


def is_spare(table: Table, code: str, *, now: datetime) -> bool:
    """Asked again each time a variant is shown, since it may have been issued in the meantime."""
    try:
        answers = signature(table.problem(code))
    except GivenError:  # the table has been edited
        return False
    return all(shared(answers, other) < MOST for other in _guarded(table.kind.name, now))


def _guarded(kind: str, now: datetime) -> list[Signature]:
    """The answers of every problem of the kind that anyone, of any teacher, can or will yet be marked on."""

    @cache
    def released(assignment: Assignment) -> bool:
        return keys_released(assignment, now=now)

    def is_open(work: Work) -> bool:
        return standing(work, now=now, released=released(work.assignment)).phase is not Phase.CLOSED

    problems = IssuedProblem.objects.filter(task__table__kind=kind, replaced=False).select_related("work__assignment")
    return [problem.signature for problem in problems.defer("frozen") if is_open(problem.work)]
