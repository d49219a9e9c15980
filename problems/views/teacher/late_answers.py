"""What an outage crossed, and the answers that arrived late."""

from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.models import Assignment, LateAnswer, Teacher
from problems.teaching.actions import assignment_settings, late_answers
from problems.teaching.results import results
from problems.teaching.work.late_answers import waiting
from problems.teaching.work.marking import marks_for
from problems.views.access import chosen, for_teachers, own_assignment, own_problem, own_works
from problems.views.confirmation import actor, report


@for_teachers
def page(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    assignment, wish = own_assignment(teacher, pk), request.POST.get("do")
    works = own_works(teacher, assignment)
    sheets = waiting(works).select_related("problem__task", "problem__work__student")
    ticked = list(sheets.filter(pk__in=chosen(request, "late")))
    if wish == "accept":
        act = late_answers.accept(assignment, ticked, by=actor(request, teacher))
        report(request, act, _("Sheets accepted: %(count)s.") % {"count": len(ticked)})
    elif wish == "set-aside":
        late_answers.set_aside(ticked)
    elif seen := chosen(request, "outage"):
        assignment = own_assignment(teacher, pk, to_change=True)
        report(request, assignment_settings.deal_with_outages(assignment, up_to=max(seen), by=actor(request, teacher)))
        return redirect("assignment", pk)
    if request.method == "POST":
        return redirect("late_answers", pk)
    assignment.refresh_from_db()
    scores = {o.problem.pk: o.score for result in results(works, scores_only=True) for o in result.outcomes}
    crossed = Prefetch("works", works.select_related("student").order_by("student__name"))
    context = {
        "assignment": assignment,
        "outages": list(assignment.outages.filter(dealt_with=False).prefetch_related(crossed)),
        "keys_wait": assignment.release == Assignment.Release.AT_CLOSE and not assignment.released_at,
        "sheets": [
            (sheet, scores.get(sheet.problem_id), marks_for(sheet.problem, sheet.answers, sheet.language).score)
            for sheet in sorted(sheets, key=lambda sheet: sheet.problem.work.student.alphabetical)
        ],
    }
    return render(request, "teacher/late_answers.html", context)


@require_POST
@for_teachers
def accept_one(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """A late sheet, or the draft as it was when the teacher saw it."""
    problem, by = own_problem(teacher, pk), actor(request, teacher)
    if revision := chosen(request, "draft"):
        act = late_answers.accept_draft(problem, revision=max(revision), by=by)
    else:
        sheets = list(LateAnswer.objects.filter(problem=problem, pk__in=chosen(request, "late")))
        act = late_answers.accept(problem.work.assignment, sheets, by=by)
    report(request, act)
    return redirect("review", problem.work_id)
