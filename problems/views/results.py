"""How an assignment is going: scores, what the class got wrong, likenesses, and the record of changes."""

from collections.abc import Iterator

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from problems.documents.fields import Field
from problems.documents.history import described
from problems.models import Assignment, Task, Teacher, Work
from problems.teaching import insight
from problems.teaching.issuing import clashes
from problems.teaching.results import Outcome, results
from problems.teaching.standing import keys_due, keys_released, standing
from problems.variants.frozen import thaw
from problems.views.access import for_teachers, may_change, own_assignment, own_works


@for_teachers
def assignment(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found, now = own_assignment(teacher, pk), timezone.now()
    listed, released = results(own_works(teacher, found)), keys_released(found, now=now)
    scores = [result.score for result in listed if result.score is not None]
    context = {
        "assignment": found,
        "tasks": found.tasks.select_related("table"),
        "rows": [(result, standing(result.work, now=now, released=released)) for result in listed],
        "groups": list(dict.fromkeys(result.work.student.group for result in listed)),
        "handed_in": len(scores),
        "mean": sum(scores) / len(scores) if scores else None,
        "clashes": clashes(outcome.problem for result in listed for outcome in result.outcomes),
        "released": released,
        "keys_due": keys_due(found),
        "may_change": may_change(teacher, found),
    }
    return render(request, "teacher/assignment.html", context)


@for_teachers
def errors(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found, tasks = own_assignment(teacher, pk), []
    for task, outcomes in _by_task(teacher, found):
        made = insight.class_errors(outcomes)
        steps = [(Field(thaw(outcomes[0].problem.frozen), step), problems) for step, problems in made.steps]
        tasks.append((task, made, steps))
    return render(request, "teacher/errors.html", {"assignment": found, "tasks": tasks})


@for_teachers
def copying(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_assignment(teacher, pk)
    likenesses = [likeness for _task, outcomes in _by_task(teacher, found) for likeness in insight.likenesses(outcomes)]
    return render(request, "teacher/copying.html", {"assignment": found, "likenesses": likenesses})


@for_teachers
def history(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = own_assignment(teacher, pk)
    changes = found.changes.filter(Q(work=None) | Q(work__in=Work.objects.of(teacher))).select_related(
        "by", "work__student"
    )
    rows = [(change, described(change.values, found.zone)) for change in changes]
    return render(request, "teacher/history.html", {"assignment": found, "rows": rows})


def _by_task(teacher: Teacher, found: Assignment) -> Iterator[tuple[Task, list[Outcome]]]:
    outcomes = [outcome for result in results(own_works(teacher, found)) for outcome in result.outcomes]
    for task in found.tasks.select_related("table"):
        yield task, [outcome for outcome in outcomes if outcome.problem.task_id == task.pk]
