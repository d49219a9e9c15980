"""Setting up a group's whole term from an earlier group's, or from a usual course."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from problems.forms.term import PlannedForm, SourceForm
from problems.models import Change, Group, Teacher
from problems.teaching.actions.term import set_up_term
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.final_marks import rule_in_words
from problems.views.access import for_teachers, own_group
from problems.views.confirmation import actor, report


@for_teachers
def set_up(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    """The first page chooses what to start from, and the second shows the dates for correction."""
    group = own_group(teacher, pk)
    source = SourceForm(request.GET if "source" in request.GET else None, group=group, teacher=teacher)
    if not source.is_valid() or "back" in request.GET:
        return render(request, "teacher/term_source.html", {"group": group, "form": source})
    plan, error = source.set_up, ""
    begins = source.cleaned_data["begins"]
    rows = [PlannedForm(request.POST or None, planned, group=group, begins=begins) for planned in plan.assignments]
    if request.POST.get("do") == "set-up" and all([row.is_valid() for row in rows]):  # noqa: C419 - all show their faults
        corrected = replace(plan, assignments=[row.corrected for row in rows if row.cleaned_data["wanted"]])
        try:
            act = set_up_term(group, corrected, by=actor(request, teacher))
        except RefusedError as refusal:
            error = str(refusal)
        else:
            count = sum(change.what == Change.What.ISSUE for change in act.changes)
            added = _("Assignments added: %(count)s. Each opens to the students on its date.") % {"count": count}
            report(request, act, added if count else _("No assignment was added."))
            return redirect("group", pk)
    graded = Group(**plan.settings)
    context = {
        "group": group,
        "plan": plan,
        "rows": rows,
        "graded": graded,
        "rule": rule_in_words(graded),
        "error": error,
    }
    return render(request, "teacher/term_dates.html", context)
