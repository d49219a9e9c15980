"""How an assignment is going: scores, what the class got wrong, and suspected copying."""

from collections import Counter
from collections.abc import Iterator

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from problems.documents.fields import Field
from problems.exchange.lti import grades
from problems.models import Assignment, Group, Task, Teacher, Work
from problems.models.people import tell_apart
from problems.teaching.actions.issuing import clashes, waiting_for
from problems.teaching.reports import class_errors, class_results
from problems.teaching.reports.copying import suspected_copies
from problems.teaching.results import Outcome, results
from problems.teaching.standing import keys_due
from problems.teaching.work import late_answers, questions
from problems.teaching.work.seen_keys import exposures
from problems.views.access import for_teachers, may_change, own_assignment, own_works


@for_teachers
def assignment(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    works = own_works(teacher, own_assignment(teacher, pk))
    found, now, listed = own_assignment(teacher, pk), timezone.now(), results(works)  # with its keys as they are now
    tell_apart(result.work.student for result in listed)
    tasks, wanted = list(found.tasks.select_related("table")), request.GET
    groups = list(dict.fromkeys(result.work.student.group for result in listed))
    group = next((group for group in groups if str(group.pk) == wanted.get("group")), None)
    lines = [line for line in class_results.lines(listed, tasks, now=now) if group in (None, line.work.student.group)]
    state = wanted.get("state") if wanted.get("state") in class_results.FILTERS else None
    scores = [line.score or 0 for line in lines if line.is_handed_in and not line.cell.attendance]
    taken_back = Work.objects.of(teacher).filter(assignment=found, student__archived=False).exclude(taken_back="")
    undelivered = grades.undelivered(teacher).filter(activity__assignment=found)
    context = {
        "assignment": found,
        "tasks": tasks,
        "lines": class_results.in_order(
            [line for line in lines if not state or state in line.states], wanted.get("sort", ""), tasks
        ),
        "filters": class_results.filters(lines),
        "state": state,
        "groups": groups,
        "chosen_group": group,
        "everyone": len(lines),
        "handed_in": sum(line.is_handed_in for line in lines),
        "mean": sum(scores) / len(scores) if scores else None,
        "undelivered": Counter(d.activity.course for d in undelivered.select_related("activity__course")).items(),
        "questions": questions.unanswered(works).select_related("work__student"),
        "clashes": []
        if found.from_pile
        else clashes(outcome.problem for result in listed for outcome in result.outcomes),
        "exposed": exposures(Q(work__in=works, key_allowed=False), now=now),
        "not_issued": waiting_for(found).filter(group__in=Group.objects.of(teacher)).order_by("name"),
        "taken_back": taken_back.select_related("student__group").order_by("student__name"),
        "outage": found.outages.filter(dealt_with=False).exists(),
        "late": late_answers.waiting(works).values("problem__work").distinct().count(),
        "keys_due": keys_due(found),
        "has_opened": found.opens_at is None or found.opens_at <= now,
        "may_change": may_change(teacher, found),
    }
    return render(request, "teacher/assignment.html", context)


@for_teachers
def errors(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found, tasks = own_assignment(teacher, pk), []
    for task, outcomes in _by_task(teacher, found):
        made = class_errors.class_errors(outcomes)
        steps = [(Field(outcomes[0].problem.solved, step), problems) for step, problems in made.steps]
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
