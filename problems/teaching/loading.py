"""Works with all that their scores depend on, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeVar

from problems.models import Attempt, Draft, IssuedProblem, LateAnswer, Mark, PastSitting, Student, Task, Work
from problems.models.loading import Names, relate, rows

Row = TypeVar("Row", Attempt, Draft, LateAnswer, Mark)

BULKY = ("frozen", "signature", "found_by")  # of an issued problem: slow to read, and no time rule or score needs them
_SHEETS = ("answers", "writers", "fields", "token", "language", "at", "reason")  # nor these, of what is typed for it


def with_problems(chosen: Iterable[Work], *, but: Names = ()) -> list[Work]:
    """And with their students, assignments and tasks. A work that has just been deleted is left out."""
    keyed = [(work, work.student_id, work.assignment_id) for work in chosen]
    people, set_work = list({key[1] for key in keyed}), list({key[2] for key in keyed})
    students = {student.pk: student for student in rows(Student, along=("group",), pk__in=people)}
    tasks = {task.pk: task for task in rows(Task, along=("assignment",), assignment__in=set_work)}
    assignments, works = {task.assignment_id: task.assignment for task in tasks.values()}, {}
    for work, student, assignment in keyed:
        if student in students and assignment in assignments:
            relate(work, student=students[student], assignment=assignments[assignment])
            works[work.id], work.all_problems = work, []
    for problem in rows(IssuedProblem, but=but, **_among(works.values(), "work")):
        if owner := works.get(problem.work_id):
            relate(problem, work=owner, task=tasks[problem.task_id])
            owner.all_problems.append(problem)
    return list(works.values())


def made_whole(chosen: Iterable[Work], *, scores_only: bool, also: Names = ()) -> list[Work]:
    """With `scores_only`, a draft is read only where nothing is marked, to tell whether the problem is begun."""
    unread = tuple(name for name in (*BULKY, *_SHEETS) if scores_only and name not in also)
    works = with_problems(chosen, but=unread)
    _add_sittings(works)
    problems = {problem.id: problem for work in works for problem in work.all_problems}
    theirs = _among(works, "problem__work")
    attempts = _by_problem(rows(Attempt, but=unread, **theirs), problems)
    marks = _by_problem(rows(Mark, but=unread, **theirs), problems)
    late = _by_problem(rows(LateAnswer, **theirs), problems)
    for pk, problem in problems.items():
        problem.all_attempts, problem.all_marks, problem.all_late_answers = attempts[pk], marks[pk], late[pk]
    drafting = {pk: problem for pk, problem in problems.items() if not (scores_only and marks[pk])}
    theirs = _among({problem.work for problem in drafting.values()}, "problem__work")
    drafts = _by_problem(rows(Draft, but=unread, **theirs), drafting)
    for pk, problem in drafting.items():
        relate(problem, draft=drafts[pk][0] if drafts[pk] else None)
    return works


def _add_sittings(works: Collection[Work]) -> None:
    by_id = {work.id: work for work in works}
    for work in works:
        work.all_sittings = []
    for sitting in rows(PastSitting, **_among(works, "work")):
        if owner := by_id.get(sitting.work_id):
            relate(sitting, work=owner)
            owner.all_sittings.append(sitting)


def _by_problem(found: Iterable[Row], problems: Mapping[int, IssuedProblem]) -> defaultdict[int, list[Row]]:
    grouped = defaultdict(list)
    for row in found:
        if (pk := row.problem_id) in problems:
            relate(row, problem=problems[pk])
            grouped[pk].append(row)
    return grouped


def _among(works: Collection[Work], path: str) -> dict[str, Any]:
    """Asking by thousands of ids is slower than reading a few rows too many."""
    if len(works) < 1000:
        return {f"{path}__in": [work.id for work in works]}
    students, assignments = {work.student_id for work in works}, {work.assignment_id for work in works}
    return {f"{path}__student__in": list(students), f"{path}__assignment__in": list(assignments)}
