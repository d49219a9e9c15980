"""A class list that is brought again, through the preview's page."""

import lxml.html
import pytest

from problems.models import Student
from tests import cast
from tests.cast import fresh
from tests.term.people import words

HEADER = "ФИО;Зачётка;Почта\n"


@pytest.fixture
def known(teacher, other_group):
    group, names = cast.group(teacher, "ТМ-31", size=0), ("Ёлкин Пётр", "Ким Ольга", "Зуев Лев", "Орлов Иван")
    students = [Student.objects.create(group=group, name=name, student_id=f"0{i}") for i, name in enumerate(names, 1)]
    Student.objects.filter(name="Зуев Лев").update(archived=True)
    Student.objects.create(group=other_group, name="Белова Анна", student_id="05")
    return students


def rows_of(preview):
    rows = (" ".join(row.text_content().split()) for row in lxml.html.fromstring(preview.text).iter("tr", "li"))
    return lambda name, rows=tuple(rows): next(row for row in rows if name in row)


def test_the_preview_says_who_is_new_changed_moved_archived_or_missing(lecturer, known):
    text = f"{HEADER}Ёлкин Пётр;01;\nКотова Ольга;02;\nЗуев Лев;03;\nБелова Анна;05;\nНовиков Глеб;06;"
    preview = lecturer.preview_list(text, "ТМ-31")
    row = rows_of(preview)
    assert "new" in row("Новиков").lower()
    assert "Ким Ольга" in row("Котова")
    assert "moves from ТМ-22 to ТМ-31" in row("Белова")
    assert "is in the archive" in row("Зуев")
    assert "Орлов Иван" in words(preview)
    lecturer.send(preview, {"do": "import"})
    present = known[0].group.students.filter(archived=False).values_list("name", flat=True)
    assert sorted(present) == ["Ёлкин Пётр", "Белова Анна", "Котова Ольга", "Новиков Глеб", "Орлов Иван"]


def test_a_known_name_with_another_address_is_asked_about_and_never_overwritten(lecturer, teacher):
    student = Student.objects.create(group=cast.group(teacher, "А", size=0), name="Ким Ольга", email="a@example.org")
    page = lecturer.import_list(f"{HEADER}Ким Ольга;;b@example.org", "А")
    assert (fresh(student).email, Student.objects.count()) == ("a@example.org", 1)
    (choice,) = lxml.html.fromstring(page.text).xpath("//select[option/@value='add']/@name")
    lecturer.send(page, {choice: "add", "do": "import"})
    assert sorted(Student.objects.values_list("email", flat=True)) == ["a@example.org", "b@example.org"]


def test_a_student_with_a_new_surname_and_no_number_can_be_said_to_be_the_same(lecturer, teacher):
    student = Student.objects.create(group=cast.group(teacher, "А", size=0), name="Волкова Анна Сергеевна")
    preview = lecturer.preview_list("Соколова Анна Сергеевна", "А")
    (choice,) = lxml.html.fromstring(preview.text).xpath("//select[option/@value='update']/@name")
    lecturer.send(preview, {choice: "update", "do": "import"})
    assert list(Student.objects.values_list("pk", "name")) == [(student.pk, "Соколова Анна Сергеевна")]
