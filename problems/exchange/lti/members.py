"""Which student an account in a course is. Only a teacher says so: in Moodle anyone can edit their own ID number."""

from collections.abc import Iterable, Mapping

from django.db import transaction
from django.db.models import Q, QuerySet

from problems.models import Activity, Course, Group, Member, Student, Teacher


def tied(course: Course) -> QuerySet[Member]:
    """A tie holds only while one of the course's teachers has the student."""
    groups = Group.objects.filter(Q(owner__courses=course) | Q(colleagues__courses=course))
    return course.members.filter(student__group__in=groups)


def tied_by(teacher: Teacher, course: Course) -> QuerySet[Member]:
    return course.members.filter(student__group__in=Group.objects.of(teacher)).select_related("student__group")


def student_for(course: Course, account: str, activity: Activity | None) -> Student | None:
    """Returns the account's student, and of several, the one who has the link's assignment."""
    students = Student.objects.filter(pk__in=tied(course).filter(account=account).values("student"))
    with_work = students.filter(works__assignment=activity.assignment_id, archived=False) if activity else None
    return (with_work and with_work.first()) or students.order_by("archived", "-pk").first()


def note_waiting(course: Course, person: Mapping[str, str]) -> None:
    if not course.members.filter(account=person["account"], student=None).update(waits=True, **person):
        course.members.create(waits=True, **person)


@transaction.atomic
def note_teaching(course: Course, account: str) -> None:
    """Moodle's class list calls a non-editing teacher a student, so the course remembers who has come as a teacher.

    A teacher who has tried the link in a student's role is not waiting to be added.
    """
    course.members.filter(account=account).update(waits=False)
    course.staff = Course.objects.select_for_update(no_key=True).get(pk=course.pk).staff
    if account not in course.staff:
        course.staff.append(account)
        course.save(update_fields=["staff"])


def waiting(course: Course) -> QuerySet[Member]:
    return course.members.filter(waits=True)


@transaction.atomic
def tie(people: Iterable[tuple[Member, Student]], *, teacher: Teacher) -> None:
    """A student's earlier account is untied."""
    for person, student in people:
        rows = Member.objects.filter(course=person.course_id)
        untie(rows.filter(student=student))
        ours = rows.filter(Q(student=None) | Q(student__group__in=Group.objects.of(teacher)), account=person.account)
        member = ours.first() or Member(course_id=person.course_id)
        for name in Member.PERSON:
            setattr(member, name, getattr(person, name))
        member.student = student
        member.save()
        rows.filter(account=person.account).update(waits=False)


def untie(members: QuerySet[Member]) -> None:
    """The row stays, so that the grades which went to that account are taken out again."""
    members.update(student=None, waits=False)
