"""The gate as a teacher meets it: the preview of an action, their answer to it, and the word that it is done."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from problems.models import Assignment, Group, Student, Teacher
from problems.models.people import tell_apart
from problems.teaching import consequences
from problems.teaching.gate.action import Action, Actor, Consent
from problems.teaching.gate.positions import Difference, Effect
from problems.teaching.gate.preview import Preview
from problems.teaching.work.seen_keys import Exposure
from problems.views.access import chosen, teacher_of

_OWN_FIELDS = ("csrfmiddlewaretoken", "confirmed", "keep")


def actor(request: HttpRequest, teacher: Teacher, reason: str = "") -> Actor:
    return Actor(teacher, timezone.now(), reason, _consent(request))


def report(request: HttpRequest, act: Action, message: str | None = None) -> None:
    if message != "":
        messages.success(request, message or (_("Saved.") if act.changes else _("Nothing has been changed.")))
    for warning in act.warnings:
        messages.warning(request, warning)


def ask_to_confirm(request: HttpRequest, preview: Preview) -> HttpResponse:
    """Shows the preview of an action, for any view. The page sends the same form again, with the teacher's consent."""
    teacher = teacher_of(request)
    assert teacher
    sent = [(name, value) for name, values in request.POST.lists() for value in values if name not in _OWN_FIELDS]
    return render(
        request, "teacher/confirm.html", {"sent": sent, **preview_context(teacher, preview, _consent(request))}
    )


def preview_context(teacher: Teacher, preview: Preview, consent: Consent) -> dict[str, Any]:
    groups = set(Group.objects.of(teacher).values_list("pk", flat=True))
    # A student who is being added, or moved into a group that is being made, has been rolled back by now.
    strangers = set(Student.objects.exclude(group__in=groups).values_list("pk", flat=True))
    tell_apart([*(one.student for one in preview.differences), *(one.student for one in preview.exposures)])
    exposed: dict[Student, list[Exposure]] = defaultdict(list)
    for exposure in preview.exposures:
        exposed[exposure.student].append(exposure)
    return {
        "digest": preview.digest,
        "outdated": consent.digest not in ("", preview.digest),
        "unchosen": consent.digest == preview.digest,
        "consequences": by_consequence(d for d in preview.differences if d.student.pk not in strangers),
        "others": len({d.student.pk for d in preview.differences} & strangers),
        "shows_keys": any(Effect.SHOWS_KEY in difference.effects for difference in preview.differences),
        "exposed": [
            {
                "number": preview.numbers[student],
                "name": _("a student of another teacher") if student.pk in strangers else student.listed,
                "titles": list(dict.fromkeys(exposure.problem.work.assignment.title for exposure in found)),
                "seen": any(exposure.seen for exposure in found),
                "opened": any(exposure.problem.work.key_seen for exposure in found),
                "none_left": any(exposure in preview.no_fresh_variant for exposure in found),
                "kept": preview.numbers[student] in consent.keep,
            }
            for student, found in exposed.items()
        ],
        "keep_all": ",".join(str(preview.numbers[student]) for student in exposed),
        "none_left": bool(preview.no_fresh_variant),
        "any_left": len(preview.no_fresh_variant) < len(preview.exposures),
    }


def by_consequence(differences: Iterable[Difference]) -> list[tuple[Assignment | None, str, list[Student]]]:
    """Students to whom the same thing happens are listed together."""
    listed = defaultdict(list)
    for difference in differences:
        what = "; ".join(consequences.of_difference(difference.before, difference.after))
        listed[difference.assignment, what].append(difference.student)
    return sorted(
        ((assignment, what, students) for (assignment, what), students in listed.items()),
        key=lambda row: (row[0].pk if row[0] else 0, len(row[2])),
    )


def _consent(request: HttpRequest) -> Consent:
    return Consent(request.POST.get("confirmed", ""), frozenset(chosen(request, "keep")))
