"""Letting people in without a mail server: one-time links for teachers, access codes for students."""

import hashlib
import re
import secrets
from datetime import datetime, timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from problems.models import Group, Link, Student, Teacher
from problems.models.people import new_access_code
from problems.teaching.refusal import RefusedError

LIFE = timedelta(days=7)
_LATIN = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")  # a code typed on a Russian keyboard


def owner() -> Teacher:
    """The installation's owner. Until the first link is used it is an empty account that nobody can sign in to."""
    found = Teacher.objects.filter(is_superuser=True).order_by("pk").first()
    return found or Teacher.objects.create_superuser("owner", is_active=False)


def teacher_named(username: str | None) -> Teacher:
    """Returns the teacher of that name, or with no name, the owner."""
    found = owner() if username is None else Teacher.objects.filter(username=username).first()
    if found is None:
        names = ", ".join(Teacher.objects.filter(is_active=True).values_list("username", flat=True))
        raise RefusedError(
            _("There is no teacher %(name)s. The teachers are: %(names)s.") % {"name": username, "names": names}
        )
    return found


def stored_username(typed: str) -> str:
    """Returns the username in the case in which it is stored, since a phone capitalises the first letter."""
    typed, names = Teacher.normalize_username(typed.strip()[:200]), Teacher.objects.values_list("username", flat=True)
    alike = [name for name in names if name.casefold() == typed.casefold()]
    return alike[0] if len(alike) == 1 else typed


def first_link(*, now: datetime) -> str | None:
    """A new token each time, until there is a teacher."""
    if Teacher.objects.filter(is_active=True).exists():
        return None
    return make_link(Link.Purpose.FIRST, owner(), now=now)


@transaction.atomic
def make_link(purpose: Link.Purpose, teacher: Teacher, *, group: Group | None = None, now: datetime) -> str:
    if purpose != Link.Purpose.INVITE:
        Link.objects.filter(purpose=purpose, teacher=teacher).delete()
    token = secrets.token_urlsafe(24)
    Link.objects.create(digest=digest_of(token), purpose=purpose, teacher=teacher, group=group, expires_at=now + LIFE)
    return token


def find_link(token: str, *, now: datetime) -> Link | None:
    """An invitation to a group lasts only while whoever made it has that group."""
    link = Link.objects.filter(digest=digest_of(token), expires_at__gte=now).first()
    return None if link and link.group and not Group.objects.of(link.teacher).contains(link.group) else link


@transaction.atomic
def use_link(link: Link, teacher: Teacher) -> None:
    """Saves the account that the link made or changed, and spends the link."""
    if not Link.objects.filter(pk=link.pk).delete()[0]:
        raise RefusedError(_("This link has already been used."))
    teacher.is_active = True
    teacher.save()
    if link.group and link.group.owner != teacher:
        link.group.colleagues.add(teacher)


def student_with(code: str) -> Student | None:
    """Case, dashes and spaces do not matter."""
    typed = re.sub("[^0-9A-Z]", "", code[:100].upper().translate(_LATIN))
    return Student.objects.filter(access_code=typed, archived=False).first()


def replace_code(student: Student) -> None:
    """Whoever signed in with the old one is signed out."""
    student.access_code = new_access_code()
    student.save(update_fields=["access_code"])


def digest_of(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
