"""Works with all that their scores depend on, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypeVar

from problems.models import Attempt, Draft, IssuedProblem, LateAnswer, Mark, Student, Task, Work
from problems.models.loading import relate, rows

Row = TypeVar("Row", Attempt, Draft, LateAnswer, Mark)

_BULKY = ("frozen", "signature", "answers", "writers", "fields", "found_by", "token", "at")


def made_whole(chosen: Iterable[Work], *, scores_only: bool) -> list[Work]:
    works, unread = {work.pk: work for work in chosen}, _BULKY if scores_only else ()
    people, set_work = ({getattr(work, key) for work in works.values()} for key in ("student_id", "assignment_id"))
    students = {student.pk: student for student in rows(Student, along=("group",), pk__in=list(people))}
    tasks = {task.pk: task for task in rows(Task, along=("assignment",), assignment__in=list(set_work))}
    assignments = {task.assignment_id: task.assignment for task in tasks.values()}
    for pk, work in list(works.items()):
        if work.student_id in students and work.assignment_id in assignments:
            relate(work, student=students[work.student_id], assignment=assignments[work.assignment_id])
            work.all_problems = []
        else:  # it has just been deleted
            del works[pk]

    # Asking by thousands of ids is slower than reading a few rows too many.
    theirs: dict[str, Any] = {"work__student__in": list(students), "work__assignment__in": list(assignments)}
    theirs = {"work__in": list(works)} if len(works) < 1000 else theirs
    under: dict[str, Any] = {f"problem__{name}": ids for name, ids in theirs.items()}
    problems = [problem for problem in rows(IssuedProblem, but=unread, **theirs) if problem.work_id in works]
    drafts = _by_problem(rows(Draft, but=unread, **under))
    attempts = _by_problem(rows(Attempt, but=unread, **under))
    marks = _by_problem(rows(Mark, but=unread, **under))
    late = _by_problem(rows(LateAnswer, **under))
    for problem in problems:
        pk, work = problem.pk, works[problem.work_id]
        work.all_problems.append(problem)
        relate(problem, work=work, task=tasks[problem.task_id], draft=drafts[pk][0] if pk in drafts else None)
        problem.all_attempts, problem.all_marks, problem.all_late_answers = attempts[pk], marks[pk], late[pk]
        for row in (*drafts[pk], *attempts[pk], *marks[pk], *late[pk]):
            relate(row, problem=problem)
    return list(works.values())


def _by_problem(found: Iterable[Row]) -> defaultdict[int, list[Row]]:
    grouped = defaultdict(list)
    for row in found:
        grouped[row.problem_id].append(row)
    return grouped
