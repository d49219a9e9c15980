"""A course's students become a group, or are found among those who are already here."""

import lxml.html
import pytest

from problems.exchange.lti import calls
from problems.models import Course, Member, Student
from tests import cast
from tests.lti.conftest import LECTURER, bring_list, launch, pick
from tests.lti.platform import MEMBERS, Link, Person
from tests.term.people import Lecturer, words


@pytest.fixture
def link(moodle):
    return moodle.add(Link("5"))


@pytest.fixture
def course(moodle, lecturer, link):
    launch(lecturer.browser, moodle, LECTURER, link)
    return Course.objects.get()


def have(teacher, name, *students):
    group = cast.group(teacher, name, size=0)
    return [
        Student.objects.create(group=group, **dict(zip(("name", "student_id", "email"), s.split(";"), strict=False)))
        for s in students
    ]


def ties():
    return {str(m): f"{m.student.listed}, {m.student.group}" for m in Member.objects.exclude(student=None)}


def ticked(page):
    return lxml.html.fromstring(page.text).xpath("//tr[.//input[@checked]]/td[3]/text()")


def test_only_active_students_become_the_group(moodle, lecturer, course):
    moodle.enrol(
        LECTURER, Person("O'Neil &amp; Co", "<b>Gleb", email="root@"), Person("Ушедший", "Юрий", status="Inactive")
    )
    moodle.enrol(Person("Ёлкина", "Дарья Петровна", "007", "d@example.org"), Person("student1", "test"))
    assert course.title == "Сопромат & ДМ 5"
    assert "Students added: 3." in words(bring_list(lecturer, course))
    assert sorted(Student.objects.values_list("name", "student_id", "email", "group__name")) == [
        ("O'Neil & Co <b>Gleb", "", "", "СМ-5"),
        ("student1 test", "", "", "СМ-5"),
        ("Ёлкина Дарья Петровна", "007", "d@example.org", "СМ-5"),
    ]
    assert "no students whom you do not have" in words(lecturer.open(f"/courses/{course.pk}/import/"))


def test_known_students_stay_in_their_groups(moodle, lecturer, teacher, course):
    have(teacher, "ТМ-21", "Иванова Анна Сергеевна", "Петров Б. И.")
    have(teacher, "ТМ-22", "Смирнова Вера;0042", "Ёлкина Дарья;;d@example.org")
    have(teacher, "ТМ-31", "Новиков Глеб", "Орлов Олег", "Уткин Иван")  # a namesake, in a group of another course
    moodle.enrol(Person("Иванова", "Анна"), Person("Петров", "Борис Ильич"), Person("Кузнецова", "Вера", "0042"))
    moodle.enrol(Person("Елкина", "Дарья", email="D@example.org"), Person("Новиков", "Глеб"))
    assert "No group is given" in words(lecturer.open(f"/courses/{course.pk}/import/"))
    bring_list(lecturer, course, {"group": "ТМ-22"})
    assert ties() == {
        "Иванова Анна": "Иванова Анна Сергеевна, ТМ-21",
        "Петров Борис Ильич": "Петров Борис Ильич, ТМ-21",
        "Кузнецова Вера": "Кузнецова Вера (0042), ТМ-22",
        "Елкина Дарья": "Елкина Дарья, ТМ-22",
        "Новиков Глеб": "Новиков Глеб, ТМ-22",
    }
    assert Student.objects.count() == 8


def test_id_numbers_that_are_not_of_record_books_are_left_out(moodle, lecturer, teacher, course):
    have(teacher, "ТМ-21", "Иванова Анна;101", "Петров Борис;102")
    moodle.enrol(Person("Иванова", "Анна", "ldap-77"), Person("Петров", "Борис", "ldap-78"))
    bring_list(lecturer, course)
    assert sorted(ties().values()) == ["Иванова Анна (101), ТМ-21", "Петров Борис (102), ТМ-21"]


def test_a_late_namesake_is_a_new_student_and_a_renamed_account_the_old_one(moodle, lecturer, course, link):
    (first,) = moodle.enrol(Person("Иванов", "Иван", "1"))
    bring_list(lecturer, course)
    first.surname, (second,) = "Хакер", moodle.enrol(Person("Иванов", "Иван"))
    launch(cast.client_of(), moodle, second, link)
    bring_list(lecturer, course)
    assert list(course.members.values_list("account", "student__student_id")) == [
        (first.account, "1"),
        (second.account, ""),
    ]
    assert "until you add them" not in words(lecturer.open("/"))


def test_an_account_that_was_made_anew_takes_over_its_student(moodle, lecturer, course, link):
    old, _other = moodle.enrol(Person("Иванов", "Иван", "1"), Person("Петров", "Пётр"))
    bring_list(lecturer, course)
    moodle.people["5"].remove(old)
    assert "No longer in the course in Moodle: Иванов Иван." in words(lecturer.open(f"/courses/{course.pk}/import/"))
    (new,) = moodle.enrol(Person("Иванов", "Иван", "1"))
    bring_list(lecturer, course)
    assert (Student.objects.count(), course.members.get(student__student_id="1").account) == (2, new.account)
    assert "has not added you" in words(launch(cast.client_of(), moodle, old, link))


def test_teachers_who_share_a_course_each_get_their_own_students(moodle, lecturer, teacher, course, link):
    have(teacher, "ТМ-21", "Иванова Анна")
    moodle.enrol(Person("Иванова", "Анна"), Person("Петров", "Борис"), Person("Сидоров", "Глеб"))
    assert ticked(lecturer.open(f"/courses/{course.pk}/import/")) == ["Иванова"]
    bring_list(lecturer, course)
    launch((other := Lecturer(cast.teacher("other"))).browser, moodle, LECTURER, link)
    assert ticked(other.open(f"/courses/{course.pk}/import/")) == ["Петров", "Сидоров"]
    bring_list(other, course)
    assert sorted(ties().values()) == ["Иванова Анна, ТМ-21", "Петров Борис, СМ-5", "Сидоров Глеб, СМ-5"]


def test_a_late_student_gets_the_open_work(moodle, lecturer, linked, homework):
    link, (late,) = linked(homework), moodle.enrol(Person("Поздний", "Егор"))
    homework.allotment = "distinct"
    homework.save()
    bring_list(lecturer, Course.objects.get())
    assert launch(cast.client_of(), moodle, late, link).request["PATH_INFO"].startswith("/my/")


def test_the_teacher_can_say_who_someone_is(moodle, lecturer, teacher, course, link):
    (anna,), (theirs,) = have(teacher, "ТМ-21", "Иванова Анна"), have(cast.teacher("other"), "ТМ-22", "Чужой Ян")
    launch(cast.client_of(), moodle, person := Person("Ivanova", "Anna"), link)
    member, url = course.members.get(), f"/courses/{course.pk}/"
    assert lecturer.press(url, tie=member.pk, **{f"student{member.pk}": theirs.pk}).status_code == 404
    assert "Choose which" in words(lecturer.press(url, tie=member.pk))
    lecturer.press(url, tie=member.pk, **{f"student{member.pk}": anna.pk})
    assert "Иванова Анна" in launch(cast.client_of(), moodle, person, link).text


def test_with_no_list_from_the_platform_it_is_of_those_who_came(moodle, lecturer, homework):
    link = pick(lecturer, moodle, homework)
    course = Course.objects.get()
    assert "only once the course has a link" in words(lecturer.open(f"/courses/{course.pk}/import/"))
    launch(cast.client_of(), moodle, Person("Студент", "001", "00124"), link, changes={MEMBERS: None})
    bring_list(lecturer, course)
    assert ties() == {"Студент 001": "Студент 001 (00124), ТМ-21"}


@pytest.mark.parametrize(
    ("trouble", "said"),
    [("hangs up", "does not answer"), ("slow", "took too long"), ((400,), "does not recognise Torsion")],
)
def test_a_list_that_cannot_be_had_says_why(moodle, lecturer, course, monkeypatch, trouble, said):
    monkeypatch.setattr(calls, "TIMEOUT", 0.3 if trouble == "slow" else calls.TIMEOUT)
    moodle.trouble = trouble
    assert said in words(lecturer.open(f"/courses/{course.pk}/import/"))


def test_a_list_is_not_asked_of_another_site(moodle, lecturer, course, link, stranger):
    launch(lecturer.browser, moodle, LECTURER, link, changes={MEMBERS: {"context_memberships_url": stranger.address}})
    assert "an address other than" in words(lecturer.open(f"/courses/{course.pk}/import/"))
    assert stranger.calls == []


def test_a_platform_that_hides_names_is_said_to(moodle, lecturer, course):
    moodle.enrol(Person("", ""))
    assert "does not tell Torsion the students' names" in words(lecturer.open(f"/courses/{course.pk}/import/"))
