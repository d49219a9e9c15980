"""A course's teacher picks the assignment for a link. Their role in Moodle signs nobody in: their own password does."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from problems.exchange.lti import activities, launches
from problems.models import Assignment, Course, Group, Teacher, Work
from problems.teaching.refusal import RefusedError
from problems.views.access import chosen, for_teachers, own_assignment
from problems.views.lti.framing import framed
from problems.views.lti.launching import own_launch


@for_teachers
def pick(request: HttpRequest, teacher: Teacher, nonce: str) -> HttpResponse:
    try:
        launch = own_launch(request, nonce)
    except RefusedError as refusal:
        raise PermissionDenied(f"{refusal} {_('Open the link in Moodle again.')}") from None
    course, message = launch.course, launches.message_of(launch)
    if not message.teaches:
        raise PermissionDenied(_("Only a teacher of this course can do this."))
    course.teachers.add(teacher)
    if request.method == "POST" and not launch.picked:
        wanted = chosen(request, "assignment")
        activities.pick(launch, own_assignment(teacher, min(wanted)) if wanted else None)
        if message.return_url and not launch.frame:
            return framed(request, "lti/reply.html", activities.answer_to(launch), course.platform)
        return redirect("lti_pick", nonce)
    context: dict[str, object] = {"course": course, "is_being_made": bool(message.return_url)}
    activity = launch.chosen if message.return_url else activities.opened_by(launch)
    if not (activity or (launch.picked and message.return_url)):
        return render(request, "lti/pick.html", context | _choices(teacher, course))
    if activity is None:
        return render(request, "lti/picked.html", context)
    if not Assignment.objects.of(teacher).contains(activity.assignment):
        reason = _("This link opens an assignment of %(name)s, who can share their group with you.")
        raise PermissionDenied(reason % {"name": activity.assignment.owner})
    works = Work.objects.of(teacher).in_force().filter(assignment=activity.assignment)
    untied = works.exclude(student__accounts__course=course).count()
    context["takes_no_grades"] = lacks_column = bool(activity.link_id and not activity.line_item_url)
    if not (launch.picked or lacks_column) and untied < works.count():
        return redirect("assignment", activity.assignment_id)
    return render(request, "lti/picked.html", {**context, "assignment": activity.assignment, "untied": untied})


def _choices(teacher: Teacher, course: Course) -> dict[str, object]:
    groups = Group.objects.current(teacher)
    current = Assignment.objects.filter(pk__in=Assignment.objects.filter(groups__in=groups))
    return {
        "assignments": current.order_by("-pk").prefetch_related("groups"),
        "has_groups": groups.exists(),
        "linked": set(course.activities.exclude(link_id="").values_list("assignment", flat=True)),
    }
