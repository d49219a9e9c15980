"""The people and the work that tests are about."""

import io
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from itertools import count
from threading import Barrier

import pypdfium2
import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone
from PIL import Image

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from problems.models import Assignment, Group, IssuedProblem, Student, Task, Teacher, VariantTable
from problems.teaching.actions import own_tables
from problems.teaching.actions.issuing import create_assignment
from problems.teaching.gate.action import Actor, Consent
from problems.teaching.gate.preview import UnconfirmedError
from problems.teaching.refusal import RefusedError
from problems.teaching.work import pages
from problems.teaching.work.submitting import submit
from problems.views.access import CODE

PASSWORD = "twist-and-shaft"
NOON = datetime(2031, 3, 10, 12, tzinfo=UTC)
SECOND, MINUTE, DAY = timedelta(seconds=1), timedelta(minutes=1), timedelta(days=1)
VARIANTS = ("3407", "0912", "7488")
# Variant 3407, worked by hand: T = 2.4M, 1.4M, −1.8M on 0.88d, d and a tube with c = 0.8; steel 20.
RIGHT = {
    "T1": "2,4",
    "T2": "1,4",
    "T3": "-1,8",
    "k1": "17,9",
    "k2": "7,13",
    "k3": "15,5",
    "dangerous": "1",
    "tau_allow": "80",
    "d_required": "48,2",
    "d": "50",
}
# With σт for τт: ∛(17.9·500/110e6) = 43.3 mm. Seven fields are right and two follow through.
ONE_SLIP = RIGHT | {"tau_allow": "110", "d_required": "43,3", "d": "45"}

_forms = count()


def teacher(username, **details):
    return Teacher.objects.create_user(username, password=PASSWORD, **details)


def group(owner, name="ТМ-21", size=3):
    made = Group.objects.create(owner=owner, name=name)
    Student.objects.bulk_create(
        Student(group=made, name=f"Студент {i:03}", student_id=f"{i + 123:05}", variant=VARIANTS[i] if i < 3 else "")
        for i in range(size)
    )
    return made


def table(kind="stepped-design"):
    return VariantTable.objects.get(owner=None, name=kind)


def listed_table(owner, size):
    """Task 14 as a plain list of that many variants."""
    row = own_tables.copy_table(table(), teacher=owner)
    row.digits = 0
    for number, column in enumerate(row.columns):
        if column["digit"]:
            values = column["values"]
            column |= {"digit": 1, "values": [values[(i + number * (i // 10)) % 10] for i in range(size)]}
    row.save()
    return row


def acting(teacher, now=NOON, reason=""):
    return Actor(teacher, now, reason)


def agreeing(teacher, now=NOON, reason=""):
    """To whatever a preview would show."""
    return Actor(teacher, now, reason, Consent(to_anything=True))


def preview_of(action, *arguments, **named):
    with pytest.raises(UnconfirmedError) as asked:
        action(*arguments, **named)
    return asked.value.preview


def assign(to, kinds=("stepped-design",), tasks=None, **rules):
    """Set in Vladivostok, ten hours from the server's zone. Each student has the variant of the class list."""
    rules = {"title": "РГР", "allotment": "list", "time_zone": "Asia/Vladivostok"} | rules
    assignment = Assignment(owner=to.owner, **rules)
    tasks, consent = tasks or [Task(table=table(kind)) for kind in kinds], Consent(keep=everyone(to), to_anything=True)
    create_assignment(assignment, groups=[to], tasks=tasks, by=Actor(to.owner, timezone.now(), consent=consent))
    return assignment


def everyone(group):
    return frozenset(group.students.values_list("pk", flat=True))


def problem_of(assignment, student=0, task=1):
    return IssuedProblem.objects.get(
        work__assignment=assignment, work__ticket=student + 1, task__number=task, replaced=False
    )


def fresh(row):
    return type(row).objects.get(pk=row.pk)


def hand_in(problem, answers=RIGHT, at=None):
    return submit(fresh(problem), answers, form=str(next(_forms)), language="ru", now=at or timezone.now())


def photograph(colour="white", size=(60, 80), form="jpeg", **options):
    Image.new("RGB", size, colour).save(file := io.BytesIO(), form, **options)
    return file.getvalue()


def hand_in_pages(work, colours=("white",), at=None):
    now = at or timezone.now()
    pages.add_pages(work, [pages.Jpeg(photograph(colour), 60, 80) for colour in colours], now=now)
    pages.hand_in(work, now=now)


def key_answers(problem):
    return {
        field.name: str(int(field.variant.solution[field.name])) if field.options else RightAnswer(field).right
        for field in fields_of(problem.solved, problem.task.topics)
    }


def race(*acts):
    """What each returns, or None if it is refused."""
    start = Barrier(len(acts))

    def run(act):
        start.wait()
        try:
            return act()
        except RefusedError:
            return None
        finally:
            connection.close()

    with ThreadPoolExecutor(len(acts)) as pool:
        return list(pool.map(run, acts))


def client_of(person=None, language="en", **options):
    client = Client(**options)
    client.cookies["django_language"] = language
    if isinstance(person, Teacher):
        client.force_login(person)
        client.cookies.load(getattr(person, "cookies", {}))
    elif person:
        session = client.session
        session[CODE] = person.access_code
        session.save()
    return client


def body(response):
    return response.getvalue()


def pdf_pages(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]
