"""A teacher's pages for groups and assignments."""

import csv
import io
import re

import openpyxl
import pikepdf
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from problems.documents.pdf import cache, engine, jobs
from problems.models import Assignment, PrintJob, Student
from problems.teaching.results import Outcome
from tests import cast
from tests.cast import NOON, ONE_SLIP, RIGHT, assign, body, fresh, hand_in, pdf_pages, problem_of
from tests.views.forms import faults, go_ahead, send


def test_the_defaults_issue_task_14(as_teacher, group):
    page = send(as_teacher, "/assignments/new/", {"title": "", "do": "issue"})
    made = Assignment.objects.get()
    assert (made.title, made.attempts, made.works.count(), faults(page)) == ("Task 14. Table 2", 3, 3, [])


def test_issuing_the_same_again_at_once_needs_a_second_press(as_teacher, group):
    pages = [send(as_teacher, "/assignments/new/", {"title": "", "do": "issue"}) for _twice in range(2)]
    assert (Assignment.objects.count(), "only just issued" in pages[1].text) == (1, True)
    send(as_teacher, pages[1], {"do": "issue"})
    assert Assignment.objects.count() == 2


def test_an_extension_must_extend(as_teacher, group):
    url = f"/review/{problem_of(assign(group, due_at=NOON)).work_id}/"
    assert faults(send(as_teacher, url, {"extension-extended_to": "2031-03-10T21:59"})) == [
        "This must be after the due time."
    ]


def test_times_are_typed_and_shown_in_the_assignments_zone(as_teacher, as_student, group):
    send(
        as_teacher, "/assignments/new/", {"due_at": "2031-03-10T22:00", "time_zone": "Asia/Vladivostok", "do": "issue"}
    )
    made = Assignment.objects.get()
    assert made.due_at == NOON
    shown = [
        as_student.get("/").text,
        pdf_pages(body(as_student.get(f"/my/{problem_of(made).work_id}/sheet/")))[0],
        as_teacher.get(f"/groups/{group.pk}/gradebook/csv/").text,
    ]
    assert all("2031-03-10 22:00 (UTC+10)" in text for text in shown)
    send(as_teacher, f"/assignments/{made.pk}/settings/", {"attempts": 5, "reason": "asked"})
    assert made.changes.get(what="settings").values == {"attempts": [3, 5]}
    send(as_teacher, f"/review/{problem_of(made).work_id}/", {"extension-extended_to": "2031-03-11T22:00"})
    assert problem_of(made).work.extended_to == NOON + cast.DAY
    assert "— → 2031-03-11 22:00 (UTC+10)" in as_teacher.get(f"/assignments/{made.pk}/history/").text


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ({"due_at": "2020-01-01T10:00"}, "already passed"),
        ({"due_at": "2031-01-01T10:00", "opens_at": "2031-01-02T10:00"}, "after the opening"),
        ({"late_until": "2031-01-01T10:00"}, "after the due time"),
        ({"release": "at-close"}, "only after a due time"),
        ({"due_at": "2031-03-30T02:30", "time_zone": "Europe/Berlin"}, "may not exist"),
        ({"due_at": "0001-01-01T00:00"}, "Check the year"),
        ({"task1-tolerance": "много"}, "not a number"),
        ({"groups": []}, "required"),
    ],
)
def test_a_bad_setting_is_explained_and_what_was_typed_is_kept(as_teacher, group, typed, fault):
    page = send(as_teacher, "/assignments/new/", {"title": "Моя работа", **typed, "do": "issue"})
    assert fault in " ".join(faults(page))
    assert ('value="Моя работа"' in page.text, Assignment.objects.count()) == (True, 0)


def test_tasks_are_added_with_their_own_steps_and_a_copy_keeps_them(as_teacher, group):
    page = send(as_teacher, "/assignments/new/", {"task1-topics": ["torque"], "task1-tolerance": "2,5", "do": "add"})
    send(as_teacher, page, {"task2-table": cast.table("power-shaft").pk, "task2-weight": "2", "do": "issue"})
    send(as_teacher, f"/assignments/{Assignment.objects.get().pk}/copy/", {"title": "Next year", "do": "issue"})
    first, copy = (
        [(t.table.kind, t.topics, t.tolerance, t.weight) for t in a.tasks.all()] for a in Assignment.objects.all()
    )
    assert first == copy == [("stepped-design", ["torque"], 0.025, 1), ("power-shaft", [], 0.01, 2)]


def test_a_list_is_previewed_corrected_and_then_imported(as_teacher):
    page = send(as_teacher, "/groups/new/", {"text": "Anna Petrova;0010\nLee Kim;3407", "group": "A"})
    assert not Student.objects.exists()
    send(as_teacher, page, {"role": ["name_reversed", "variant"], "student": ["1"], "do": "import"})
    assert list(Student.objects.values_list("name", "variant", "student_id")) == [("Petrova Anna", "0010", "")]


def test_a_list_with_a_bad_row_is_not_half_imported(as_teacher):
    page = send(as_teacher, "/groups/new/", {"text": "Name;ID number\nKim;1\n;2", "group": "A"})
    assert "Row 3: The name is missing." in faults(send(as_teacher, page, {"do": "import"}))
    assert not Student.objects.exists()


def test_variants_typed_by_hand_are_all_taken_or_none(as_teacher, homework):
    first, second = (f"code-{problem_of(homework, student).pk}" for student in (0, 1))
    url = f"/assignments/{homework.pk}/variants/"
    assert "Студент 001" in faults(send(as_teacher, url, {first: "1111", second: "12"}))[0]
    assert problem_of(homework).variant == "3407"
    assert "have the same variant, 0912" in send(as_teacher, url, {first: "0912"}).text


def test_a_regrade_applies_only_what_was_previewed(as_teacher, problem, homework):
    hand_in(problem, ONE_SLIP)
    page = send(
        as_teacher, f"/assignments/{homework.pk}/regrade/", {"task1-follow_through_credit": "0", "do": "preview"}
    )
    page = send(as_teacher, page, {"task1-follow_through_credit": "100", "do": "apply"})
    assert Outcome(fresh(problem)).score == pytest.approx(0.8)
    send(as_teacher, page, {"do": "apply"})
    assert Outcome(fresh(problem)).score == pytest.approx(0.9)


def test_a_late_credit_that_moves_a_score_is_previewed_before_it_is_saved(as_teacher, group):
    assignment = assign(group, due_at=NOON, late_until=NOON + cast.DAY)
    hand_in(problem_of(assignment), at=NOON + cast.MINUTE)
    page = send(as_teacher, f"/assignments/{assignment.pk}/settings/", {"late_credit": 70})
    assert ("70\u00a0%" in page.text, fresh(assignment).late_credit) == (True, 50)
    go_ahead(as_teacher, page)
    assert fresh(assignment).late_credit == 70


def test_paper_is_found_by_its_code_marked_and_recorded(as_teacher, problem, homework):
    page = as_teacher.get(f"/assignments/{homework.pk}/paper/?who=3407", follow=True)
    page = send(as_teacher, page, ONE_SLIP | {"do": "check"})
    assert re.search("First wrong step: Allowable stress.*Right: 80.*in tension", " ".join(page.text.split()))
    send(as_teacher, page, {"do": "record"})
    assert (problem.attempts.get().source, problem.attempts.get().answers) == ("paper", ONE_SLIP)


def test_the_answer_table_lists_every_accepted_size(as_teacher, homework):
    assert re.search(
        r"3407 2\.4 1\.4 −1\.8 .* 80 48\.2 50\s\(47\.5…48\.7\); 48\s\(47\.5…48\)",
        pdf_pages(body(as_teacher.get(f"/assignments/{homework.pk}/answers/")))[0],
    )


def test_an_export_shows_progress_can_be_cancelled_and_is_merged_with_bookmarks(as_teacher, group):
    url = f"/assignments/{assign(group, mode='tickets', heading='Кафедра').pk}/sheets/"
    assert "Ready: 0 of 3" in as_teacher.get(url).text
    jobs.work_once(now=timezone.now())
    assert "Ready: 1 of 3" in as_teacher.get(url).text
    as_teacher.post(url)
    assert not PrintJob.objects.filter(urgent=True).exists()
    while as_teacher.get(url).status_code == 202:
        jobs.work_once(now=timezone.now())
    merged = body(as_teacher.get(url))
    assert [re.search("Кафедра.*Ticket (.)", page, re.DOTALL)[1] for page in pdf_pages(merged)] == ["1", "2", "3"]
    with pikepdf.open(io.BytesIO(merged)) as book, book.open_outline() as outline:
        assert [item.title for item in outline.root] == ["Студент 000", "Студент 001", "Студент 002"]


def test_an_export_past_its_limit_is_refused(as_teacher, homework, monkeypatch):
    monkeypatch.setattr(cache, "MOST_PAPERS", 2)
    assert "from 1 to 2 students" in as_teacher.get(f"/assignments/{homework.pk}/keys/").text


def test_with_nothing_to_make_pdfs_the_site_says_so_and_every_key_is_a_page_to_print(as_teacher, homework, monkeypatch):
    monkeypatch.setattr(engine, "available", lambda: False)
    assert "cannot make PDF files" in as_teacher.get("/").text
    assert as_teacher.get(f"/assignments/{homework.pk}/keys/").text.count("<h3>Conclusion</h3>") == 3


def test_the_gradebook_exports_keep_text_as_text(as_teacher, group, problem):
    hand_in(problem, ONE_SLIP)
    group.students.filter(student_id="00123").update(name="=1+1", email="a@example.org")
    group.students.filter(student_id="00124").update(student_id="", email="b@example.org")
    send(as_teacher, f"/groups/{group.pk}/settings/", {"scale": "points", "points": 7})

    def export(form):
        return body(as_teacher.get(f"/groups/{group.pk}/gradebook/{form}/"))

    assert [cell.value for cell in openpyxl.load_workbook(io.BytesIO(export("xlsx"))).active[2]] == [
        "=1+1",
        "00123",
        "a@example.org",
        5.6,
        5.6,
    ]
    assert export("csv").startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(export("csv").decode().splitlines(), delimiter=";"))[1] == [
        "'=1+1",
        '="00123"',
        "a@example.org",
        "5,6",
        "5,6",
    ]
    assert export("moodle").decode().splitlines()[1:] == [
        "a@example.org,00123,'=1+1,5.6",
        "b@example.org,,Студент 001,",
    ]
    assert as_teacher.get(f"/groups/{group.pk}/gradebook/moodle/?percent").text.splitlines()[1].endswith(",80")
    assert "for items that are out of 7" in as_teacher.get(f"/groups/{group.pk}/gradebook/").text
    assert "for Moodle: Студент 002" in as_teacher.get(f"/groups/{group.pk}/gradebook/").text
    assert "=1+1 00123 5.6" in pdf_pages(export("pdf"))[0]


def test_a_list_page_costs_the_same_queries_for_3_students_as_for_300(db):
    def queries(size):
        group = cast.group(cast.teacher(f"t{size}"), size=size)
        assignment, client = assign(group, mode="homework", due_at=NOON), cast.client_of(group.owner)
        for student in range(0, size, 10):
            hand_in(problem_of(assignment, student), RIGHT)
        pages = ["/", f"/groups/{group.pk}/", f"/groups/{group.pk}/gradebook/"]
        pages += [f"/assignments/{assignment.pk}/{page}" for page in ("", "variants/", "errors/", "paper/", "release/")]
        counts = []
        for page in pages:
            with CaptureQueriesContext(connection) as made:
                assert client.get(page).status_code == 200
            counts.append(len(made))
        return counts

    assert queries(3) == queries(300)
