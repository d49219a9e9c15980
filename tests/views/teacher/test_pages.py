"""The first pages, the results at a glance, the zone of a time, access cards and the sample group."""

import io
import re
from itertools import pairwise

import lxml.html
import pypdfium2
import pytest
from django.utils import timezone

from problems.models import Assignment, Group, Student, Work
from tests import cast
from tests.cast import DAY, NOON, ONE_SLIP, RIGHT, assign, body, hand_in, pdf_pages, problem_of
from tests.exchange.test_backup import everything
from tests.term.people import words


def names(page):
    return [name[-1] for name in lxml.html.fromstring(page.text).xpath("//td[@class='name']/a[1]/text()")]


def test_results_sort_filter_and_flag_a_copy(as_teacher, homework):
    hand_in(problem_of(homework), ONE_SLIP)
    hand_in(problem_of(homework, 1), RIGHT)  # the first student's answers
    queries = (
        "",
        "sort=score",
        "sort=-score",
        "sort=-name",
        "sort=task1",
        "state=none",
        "state=copying",
        "sort=?&state=?",
    )
    pages = [as_teacher.get(f"/assignments/{homework.pk}/?{query}") for query in queries]
    assert ["".join(names(page)) for page in pages] == ["012", "102", "012", "210", "102", "2", "1", "012"]
    states = lxml.html.fromstring(pages[0].text).xpath("//td[@class='task']/span/@class")
    assert states == ["state part", "state low", "state none"]


def test_results_and_printing_narrow_to_a_group(as_teacher, teacher, group, homework):
    other = cast.group(teacher, "ТМ-22", size=1)
    homework.groups.add(other)
    as_teacher.post(f"/assignments/{homework.pk}/issue/", {"student": other.students.get().pk})
    page = as_teacher.get(f"/assignments/{homework.pk}/?group={other.pk}")
    assert (names(page), f'name="group" value="{other.pk}"' in page.text) == (["0"], True)


def test_the_first_pages_say_what_is_due_and_what_is_left(as_teacher, as_student, group):
    assert "You have nothing to do today" in words(as_teacher.get("/"))
    now, two = timezone.now(), ("stepped-design", "power-shaft")
    assign(group, title="Later", due_at=now + 9 * DAY, allotment="distinct")
    hand_in(problem_of(assign(group, two, title="Sooner", due_at=now + DAY)))
    assign(group, title="Over", mode="exam", due_at=now - DAY, allotment="distinct")
    errands = words(as_teacher.get("/")).partition("Assignments")[0]
    assert re.search("cannot see their marks yet. Over .* Due: .* Sooner", errands)
    assert "Later" not in errands
    assert re.search("Sooner Due: .* Tasks left: 1 of 2. Later Due: .* 1 of 1. My marks", words(as_student.get("/")))


def test_a_typed_mark_is_named_in_the_results_and_leaves_its_student_nothing_to_do(as_teacher, as_student, group):
    work = problem_of(assign(group, written="accepted")).work
    Work.objects.filter(pk=work.pk).update(typed_mark="absent")
    assert "Tasks left: 1 of 1. Hand in your written solution." in words(as_student.get("/"))
    Work.objects.filter(pk=work.pk).update(typed_mark="75%")
    assert not re.search("Tasks left|Hand in your", words(as_student.get("/")))
    assert re.search("75.% ?typed", words(as_teacher.get(f"/assignments/{work.assignment_id}/")))


def test_a_teacher_who_has_a_group_can_still_find_the_sample(as_teacher, group):
    assert "Load a sample group" in words(as_teacher.get("/groups/new/"))


@pytest.mark.parametrize(
    ("zone", "named"),
    [("Asia/Vladivostok", False), ("Australia/Brisbane", False), ("Europe/Moscow", True), ("../x", True)],
)
def test_a_time_has_its_zone_only_for_a_reader_in_another(as_teacher, as_student, teacher, group, zone, named):
    assignment = assign(group, due_at=NOON)
    teacher.time_zone = as_student.cookies["zone"] = zone
    teacher.save()
    for page in (as_teacher.get(f"/assignments/{assignment.pk}/"), as_student.get("/")):
        assert ("2031-03-10 22:00" in page.text, "UTC+10" in page.text) == (True, named)
    assert "(UTC+10)" in as_student.get(f"/my/{problem_of(assignment).work_id}/sheet/?page").text


@pytest.mark.parametrize(("address", "warns"), [("http://127.0.0.1:8000", True), ("http://192.168.1.5:8000", False)])
def test_access_cards_warn_before_they_carry_an_address_that_only_this_computer_opens(
    as_teacher, group, settings, address, warns
):
    settings.SITE_URL = address
    (link,) = lxml.html.fromstring(as_teacher.get(f"/groups/{group.pk}/").text).xpath("//a[.='Access cards']/@href")
    assert (b"Print them anyway" in body(as_teacher.get(link))) == warns


def test_ten_access_cards_fill_a_page_in_straight_rows_whatever_the_names(as_teacher, teacher):
    group = cast.group(teacher, size=11)
    Student.objects.filter(pk=group.students.first().pk).update(name="Адлинная Фамилия " * 11)
    pdf = body(as_teacher.get(f"/groups/{group.pk}/slips/"))
    assert [page.count("Show it to nobody") for page in (" ".join(p.split()) for p in pdf_pages(pdf))] == [10, 1]
    with pypdfium2.PdfDocument(io.BytesIO(pdf)) as document:
        picture = document[0].render(2).to_pil().convert("L")
    strip = picture.crop((50, 0, 70, picture.height)).resize((1, picture.height))  # inside the left cards' margins
    cuts = [y for y in range(1, picture.height) if strip.getpixel((0, y)) < 250 <= strip.getpixel((0, y - 1))]
    heights = [b - a for a, b in pairwise(cuts)]
    assert (len(heights), max(heights) - min(heights) <= 2, sum(heights) > 0.93 * picture.height) == (5, True, True)


@pytest.mark.parametrize("language", ["ru", "en"])
def test_the_sample_group_has_a_terms_work_and_loads_once(teacher, language):
    client = cast.client_of(teacher, language)
    client.post("/groups/sample/")
    english, stored, (first, second) = cast.client_of(teacher), everything(), Assignment.objects.all()
    assert all(text in words(english.get("/")) for text in ("asks about a mark", "to read: 3", "for the defence: 2"))
    assert "Slips made" in words(english.get(f"/assignments/{first.pk}/errors/"))
    assert names(english.get(f"/assignments/{first.pk}/?state=copying")) == ["5"]
    assert "First wrong step" in words(english.get(f"/assignments/{second.pk}/written/", follow=True))
    assert 'value="2 → 3"' in english.get(f"/groups/{Group.objects.get().pk}/gradebook/").text
    client.post("/groups/sample/")
    assert {**everything(), "Change": []} == {**stored, "Change": []}
