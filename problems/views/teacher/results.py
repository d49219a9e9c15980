"""How an assignment is going: scores, what the class got wrong, and suspected_copies."""

from collections.abc import Iterator

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from problems.documents.fields import Field
from problems.models import Assignment, Group, Task, Teacher, Work
from problems.teaching.actions import late_answers
from problems.teaching.actions.issuing import clashes, waiting_for
from problems.teaching.reports import class_errors
from problems.teaching.reports.copying import suspected_copies
from problems.teaching.reports.gradebook import cell
from problems.teaching.results import Outcome, results
from problems.teaching.standing import keys_due, standing
from problems.teaching.work.seen_keys import exposures
from problems.variants.frozen import thaw
from problems.views.access import for_teachers, may_change, own_assignment, own_works


@for_teachers
def assignment(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    works = own_works(teacher, own_assignment(teacher, pk))
    found, now, listed = own_assignment(teacher, pk), timezone.now(), results(works)  # with its keys as they are now
    scores = [r.score for r in listed if r.score is not None and r.work.attendance != Work.Attendance.EXCUSED]
    taken_back = Work.objects.of(teacher).filter(assignment=found, student__archived=False).exclude(taken_back="")
    context = {
        "assignment": found,
        "tasks": found.tasks.select_related("table"),
        "rows": [(result, standing(result.work, now=now), cell(result, now=now)) for result in listed],
        "groups": list(dict.fromkeys(result.work.student.group for result in listed)),
        "handed_in": sum(result.score is not None for result in listed),
        "mean": sum(scores) / len(scores) if scores else None,
        "clashes": clashes(outcome.problem for result in listed for outcome in result.outcomes),
        "exposed": exposures(Q(work__in=works, key_allowed=False), now=now),
        "not_issued": waiting_for(found).filter(group__in=Group.objects.of(teacher)).order_by("name"),
        "taken_back": taken_back.select_related("student__group").order_by("student__name"),
        "outage": found.outages.filter(dealt_with=False).exists(),
        "late": late_answers.waiting(works).values("problem__work").distinct().count(),
        "keys_due": keys_due(found),
        "may_change": may_change(teacher, found),
    }
    return render(request, "teacher/assignment.html", context)


@for_teachers
def errors(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found, tasks = own_assignment(teacher, pk), []
    for task, outcomes in _by_task(teacher, found):
        made = class_errors.class_errors(outcomes)
        steps = [(Field(thaw(outcomes[0].problem.frozen), step), problems) for step, problems in made.steps]
        tasks.append((task, made, steps))
    return render(request, "teacher/errors.html", {"assignment": found, "tasks": tasks})


@for_teachers
def copying(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_assignment(teacher, pk)
    copies = [suspected for _task, outcomes in _by_task(teacher, found) for suspected in suspected_copies(outcomes)]
    return render(request, "teacher/copying.html", {"assignment": found, "suspected_copies": copies})


def _by_task(teacher: Teacher, found: Assignment) -> Iterator[tuple[Task, list[Outcome]]]:
    outcomes = [outcome for result in results(own_works(teacher, found)) for outcome in result.outcomes]
    for task in found.tasks.select_related("table"):
        yield task, [outcome for outcome in outcomes if outcome.problem.task_id == task.pk]
