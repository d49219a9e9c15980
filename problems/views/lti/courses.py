"""A teacher's course in Moodle: its class list, who is who, and the grades that have not got there."""

from collections import defaultdict

from django.contrib import messages
from django.core import signing
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.exchange.lti import grades, members
from problems.exchange.lti.calls import CallFault
from problems.exchange.lti.class_list import FIRST_ROW, class_list
from problems.models import Assignment, Course, Delivery, Group, Member, Student, Teacher
from problems.teaching.actions import membership
from problems.teaching.gate.action import Actor
from problems.teaching.refusal import RefusedError
from problems.views.access import chosen, for_teachers, next_page, own_student
from problems.views.confirmation import actor
from problems.views.teacher import roster_import
from problems.views.teacher.roster_import import Origin


@for_teachers
def course(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = get_object_or_404(Course, pk=pk, teachers=teacher)
    if request.method == "POST":
        _change(request, teacher, found)
        return redirect("course", pk)
    failed: dict[CallFault, list[Delivery]] = defaultdict(list)
    for delivery in (
        grades.undelivered(teacher).filter(activity__course=found).select_related("member", "activity__assignment")
    ):
        failed[CallFault(delivery.fault)].append(delivery)
    theirs, ties = Q(deliveries__in=grades.of(teacher)), list(members.tied_by(teacher, found))
    activities = found.activities.filter(assignment__in=Assignment.objects.of(teacher)).annotate(
        delivered=Count("deliveries", theirs & Q(deliveries__next_try=None, deliveries__points__isnull=False)),
        queued=Count("deliveries", theirs & Q(deliveries__next_try__isnull=False)),
    )
    concerned = Q(assignments__activities__course=found) | Q(students__accounts__course=found)
    groups = Group.objects.current(teacher).filter(concerned)
    untied = Student.objects.filter(group__in=groups, archived=False).exclude(accounts__course=found)
    context = {
        "course": found,
        "failed": [(fault.words, fault is CallFault.REFUSED, deliveries) for fault, deliveries in failed.items()],
        "activities": activities.select_related("assignment").order_by("pk"),
        "waiting": members.waiting(found),
        "ties": sorted(ties, key=lambda tie: tie.alphabetical),
        "untied": sorted(untied.select_related("group"), key=lambda student: student.alphabetical),
    }
    return render(request, "lti/course.html", context)


@for_teachers
def import_list(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    found = get_object_or_404(Course, pk=pk, teachers=teacher)
    back = next_page(request) or reverse("course", args=[pk])

    def origin(people: list[list[str]], left: list[int]) -> Origin:
        def tie(students: dict[int, Student | None]) -> None:
            rows = enumerate(
                (Member(course=found, **dict(zip(Member.PERSON, one, strict=True))) for one in people), FIRST_ROW
            )
            members.tie(((person, s) for row, person in rows if (s := students.get(row))), teacher=teacher)

        settled = Student.objects.filter(accounts__in=members.tied_by(teacher, found)).exclude(pk__in=left)
        return Origin(
            {"people": signing.dumps([people, left], salt=f"course {pk}", compress=True)},
            {student.pk for student in settled},
            tie,
            back,
            _("Moodle lists non-editing teachers among the students. Untick any whom you see here."),
        )

    if request.method == "POST":
        sent = roster_import.signed(request, "people", salt=f"course {pk}")
        return roster_import.corrected(request, teacher, None, origin(*sent))
    try:
        listed = class_list(found, teacher)
    except RefusedError as refusal:
        messages.error(request, _("The class list could not be brought. %(reason)s") % {"reason": refusal})
        return redirect(back)
    if not listed.people:
        messages.success(request, _("Moodle has no students whom you do not have here."))
        if listed.left:
            names = ", ".join(student.name for student in listed.left)
            messages.warning(request, _("No longer in the course in Moodle: %(names)s.") % {"names": names})
        return redirect(back)
    people = [[getattr(person, name) for name in Member.PERSON] for person in listed.people]
    its_origin = origin(people, [student.pk for student in listed.left])
    return roster_import.preview(
        request, teacher, None, its_origin, [listed.block], listed.group, students=listed.ticked
    )


def _change(request: HttpRequest, teacher: Teacher, found: Course) -> None:
    theirs = grades.of(teacher).filter(activity__course=found)
    if (do := request.POST.get("do")) in ("retry", "resend"):
        grades.send_again(theirs if do == "resend" else theirs.exclude(next_try=None), now=timezone.now())
        messages.success(request, _("They are being sent. Reload this page in a minute."))
        return
    people = members.waiting(found) | members.tied_by(teacher, found)
    for member in people.filter(pk__in=chosen(request, "tie")):
        if not (students := chosen(request, f"student{member.pk}")):
            raise RefusedError(_("Choose which of your students this is."))
        members.tie([(member, own_student(teacher, min(students)))], teacher=teacher)
    for member in members.tied_by(teacher, found).filter(pk__in=chosen(request, "teaches")):
        _take_for_teacher(member, by=actor(request, teacher))
    members.untie(people.filter(pk__in=chosen(request, "untie")))
    found.activities.filter(assignment__in=Assignment.objects.of(teacher), pk__in=chosen(request, "unlink")).delete()
    messages.success(request, _("Saved."))


def _take_for_teacher(member: Member, *, by: Actor) -> None:
    """The student who was made of that account goes to the archive, and no later class list brings it again."""
    assert member.student
    membership.change_student(member.student, {"archived": True}, by=by)
    members.note_teaching(member.course, member.account)
    member.deliveries.all().delete()
    members.untie(Member.objects.filter(pk=member.pk))
