"""Written work from the photograph to the defence, and questions about a mark."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from problems.models import Change, Page, Scan
from problems.teaching.work import pages
from tests import cast
from tests.cast import DAY, MINUTE, NOON, ONE_SLIP, photograph
from tests.term.people import words
from tests.views.forms import asks, faults
from torsion_site.reception import ROOM
from torsion_site.room import Room


@pytest.fixture
def homework(lecturer, group):
    return lecturer.issue(group, written="defended", due_at=NOON + DAY)


@pytest.fixture
def work(anna, homework):
    anna.submit(anna.problem(homework), ONE_SLIP)
    cast.hand_in_pages(anna.work(homework), ["red", "blue"])
    return anna.work(homework)


def press(pupil, work, **fields):
    return pupil.browser.post(f"/my/{work.pk}/written/", fields, follow=True)


def comment(lecturer, work, text, **place):
    return lecturer.send(f"/review/{work.pk}/written/", {"text": text, **place})


def test_a_broken_file_is_named_and_costs_no_other_its_place(anna, homework):
    work = anna.work(homework)
    files = {"a.png": photograph("red", form="png"), "<b>.jpg": b"not a picture", "c.jpg": photograph("blue")}
    page = press(anna, work, files=[SimpleUploadedFile(*file) for file in files.items()], do="hand-in")
    assert faults(page) == ["<b>.jpg: This is neither a photograph nor a PDF. Bring a JPEG, PNG, HEIC or PDF file."]
    assert (work.pages.count(), "Your pages are not handed in yet" in words(anna.open("/"))) == (2, True)
    again = anna.browser.post(f"/my/{work.pk}/upload/", {"files": SimpleUploadedFile("c.jpg", files["c.jpg"])})
    assert again.json() == {"added": 0}


def test_a_busy_site_tells_a_file_to_wait_before_it_is_sent(anna, boris, homework):
    room = {ROOM: Room(20 * 2**20)}
    asked = [
        pupil.browser.post(f"/my/{pupil.work(homework).pk}/upload/", {"size": 8 * 2**20}, **room)
        for pupil in (anna, boris, anna)
    ]
    assert [one.status_code for one in asked] == [200, 429, 200]
    assert [one.json() for one in asked[:2]] == [{"ready": True}, {"busy": True}]


def test_a_blank_page_is_pointed_out_to_the_student_and_the_teacher(lecturer, anna, homework):
    work = anna.work(homework)
    own = press(anna, work, files=SimpleUploadedFile("a.jpg", photograph()), do="hand-in")
    assert "This page looks blank. If you wrote on it" in words(own)
    assert "This page looks blank." in words(lecturer.open(f"/review/{work.pk}/written/"))


def test_pages_are_taken_only_where_they_are_asked_for_and_within_the_limit(lecturer, group, anna, work, monkeypatch):
    for rules in ({}, {"written": "read", "opens_at": NOON + DAY}, {"written": "read", "mode": "exam"}):
        other = anna.work(lecturer.issue(group, allotment="distinct", **rules))
        assert "takes no written solution now" in words(press(anna, other, do="hand-in"))
        assert "Add photographs" not in words(anna.open(f"/my/{other.pk}/"))
    monkeypatch.setattr(pages, "MOST_PAGES", 2)
    assert "at most 2 pages" in faults(press(anna, work, files=SimpleUploadedFile("c.jpg", photograph())))[0]


def test_the_desk_has_the_pages_the_diagrams_and_the_first_wrong_step(lecturer, work):
    desk = lecturer.open(f"/assignments/{work.assignment_id}/written/")
    assert "First wrong step: Allowable stress [ τ ] . Typed: 110. Right: 80 MPa" in words(desk).replace("[τ]", "[ τ ]")
    assert (desk.text.count('<img src="/pages/'), 'class="drawing"' in desk.text) == (2, True)


def test_comments_reach_the_student_with_the_decision_and_are_offered_again(lecturer, anna, boris, work, homework):
    comment(lecturer, work, "Wrong yield stress", x=25, y=70)
    assert "Wrong yield stress" not in anna.open(f"/my/{work.pk}/").text
    cast.hand_in_pages(boris.work(homework))
    following = lecturer.send(f"/review/{work.pk}/written/", {"do": "returned", "decision-remark": "Redo"}, "seen")
    assert following.request["PATH_INFO"] == f"/review/{boris.work(homework).pk}/written/"
    own = anna.open(f"/my/{work.pk}/")
    assert all(text in own.text for text in ("returned", "Wrong yield stress", "Redo", 'x="25.00%" y="70.00%"'))
    assert "has been returned" in words(anna.open("/"))
    assert 'name="earlier" value="Wrong yield stress"' in following.text
    lecturer.send(following, {"earlier": "Wrong yield stress"}, "text")
    assert [c.text for c in boris.work(homework).comments.all()] == ["Wrong yield stress"]


def test_the_queue_goes_round_in_the_order_of_handing_in(lecturer, clock, pupils, homework):
    for pupil in (pupils[2], pupils[0], pupils[1]):
        clock.wait(MINUTE)
        cast.hand_in_pages(pupil.work(homework), ["red" if pupil is pupils[1] else "white"])
    page, seen = lecturer.open(f"/assignments/{homework.pk}/written/"), []
    assert "The very same file was handed in by: Студент 000" in words(page)
    for _turn in range(4):
        seen.append(page.context["work"].student)
        page = lecturer.open(f"/review/{page.context['after'].pk}/written/")
    assert seen == [pupils[i].student for i in (2, 0, 1, 2)]
    assert "Written solutions to read: 3" in words(lecturer.open("/"))


def test_a_page_that_was_read_is_kept_with_its_comments_and_one_that_was_not_is_deleted(lecturer, anna, work):
    red, blue = work.pages.all()
    press(anna, work, remove=blue.pk)
    assert "only page" in faults(press(anna, work, remove=red.pk))[0]
    comment(lecturer, work, "No diagram")
    lecturer.decide(work, "returned")
    press(anna, work, remove=red.pk)
    assert "Add the photographs" in faults(press(anna, work, do="hand-in"))[0]
    cast.hand_in_pages(work, ["green"])
    assert {bytes(scan.content) for scan in Scan.objects.all()} == {photograph("red"), photograph("green")}
    desk = words(lecturer.open(f"/review/{work.pk}/written/"))
    assert all(
        text in desk for text in ("handed in again", "Page 1 · new", "Pages that were replaced: 1", "No diagram")
    )


def test_pages_can_be_put_in_order_and_a_turned_page_takes_its_pins_along(lecturer, anna, work):
    red, blue = work.pages.all()
    comment(lecturer, work, "Top left", x=10, y=20)
    press(anna, work, earlier=blue.pk)
    press(anna, work, turn=red.pk)
    assert (list(work.pages.all()), work.comments.values_list("x", "y").get()) == ([blue, red], (80, 10))
    assert Image.open(io.BytesIO(anna.open(f"/my/pages/{red.pk}/").content)).size == (80, 60)


def test_a_decision_on_pages_that_have_changed_is_not_taken_and_its_comment_is_kept(lecturer, clock, work):
    desk = lecturer.open(f"/review/{work.pk}/written/")
    clock.wait(MINUTE)
    cast.hand_in_pages(work, ["green"])
    page = lecturer.send(desk, {"do": "accepted", "decision-remark": "Well done"}, "seen")
    assert ("has changed the pages" in words(page), cast.fresh(work).writing) == (True, "handed-in")
    assert work.comments.get().text == "Well done"


def test_the_grade_waits_for_the_defence_and_taking_that_back_is_previewed(lecturer, clock, anna, boris, work):
    clock.wait(2 * DAY)
    lecturer.decide(work, "accepted")
    assert "cannot be changed" in words(press(anna, work, remove=work.pages.first().pk))
    assert "Defend it" in words(anna.open("/"))
    assert [lecturer.grades(pupil.student)[0] for pupil in (anna, boris)] == ["", "0"]
    assert not asks(lecturer.decide(work, "defended"))
    assert (lecturer.grades(anna.student)[0], "Nothing is left to do" in words(anna.open("/"))) == ("80", True)
    assert "In the gradebook 80 → no grade" in words(lecturer.decide(work, "returned"))
    lecturer.agree(lecturer.undo(Change.objects.first()))
    assert (cast.fresh(work).writing, lecturer.grades(anna.student)[0]) == ("accepted", "")


def test_asking_for_written_work_later_names_those_whose_grades_would_wait(lecturer, group, anna):
    homework = lecturer.issue(group)
    anna.solve(homework)
    assert not asks(lecturer.settings(homework, written="read"))
    assert "100 → no grade Студент 000" in words(lecturer.settings(homework, written="accepted"))


def test_the_teacher_is_told_what_came_after_the_due_time_and_after_the_key(lecturer, clock, anna, homework):
    clock.wait(2 * DAY)
    lecturer.release(homework)
    cast.hand_in_pages(anna.work(homework))
    desk = words(lecturer.open(f"/review/{anna.work(homework).pk}/written/"))
    assert ("after the due time" in desk, "after the student could read the key" in desk) == (True, True)


def test_deleting_an_assignment_that_has_pages_says_so_first(lecturer, anna, homework):
    cast.hand_in_pages(anna.work(homework))
    preview = lecturer.press(f"/assignments/{homework.pk}/delete/")
    assert ("deleted for good" in words(preview), Page.objects.count()) == (True, 1)
    lecturer.agree(preview)
    assert not Scan.objects.exists()


def test_one_press_gives_the_problem_with_one_given_changed_and_its_answers(lecturer, anna, homework):
    url = f"/issued/{anna.problem(homework).pk}/defence/"
    assert "→" in words(lecturer.open(url))
    page = words(lecturer.open(f"{url}?given=M"))
    # Variant 3407 with M = 750 N·m for 500: d = 48.2·∛1.5 = 55.2 mm, and the next size is 56.
    assert all(text in page for text in ("M = 500 N·m → M = 750 N·m", "48.2 55.2 mm", "50 56 mm"))
    assert "55.2" not in words(lecturer.open(f"{url}?given=M&print"))


def test_a_question_reaches_the_teacher_and_the_answer_the_student(lecturer, anna, work):
    for _twice in range(2):
        page = anna.browser.post(f"/my/{work.pk}/ask/", {"question": "Why 80?"}, follow=True)
    assert (words(page).count("Why 80?"), "Студент 000 asks about a mark" in words(lecturer.open("/"))) == (1, True)
    lecturer.send(f"/review/{work.pk}/", {"answer": "You took σ for τ."})
    assert "asks about a mark" not in words(lecturer.open("/"))
    assert "has answered your question" in words(anna.open("/"))
    assert "You took σ for τ." in words(anna.open(f"/my/{work.pk}/"))
    assert "has answered your question" not in words(anna.open("/"))


def test_no_question_is_taken_during_an_exam_or_past_three_unanswered(lecturer, group, anna, work):
    exam = anna.work(lecturer.issue(group, mode="exam", allotment="distinct"))
    sent = [anna.browser.post(f"/my/{w.pk}/ask/", {"question": n}) for n, w in enumerate([exam, *[work] * 4], 1)]
    assert [response.status_code for response in sent] == [400, 302, 302, 302, 400]


def test_work_defended_on_paper_with_no_answers_waits_for_a_mark_and_is_no_zero(lecturer, clock, anna, boris, homework):
    assert "has no mark until" in words(lecturer.decide(anna.work(homework), "defended"))
    clock.wait(2 * DAY)

    assert [lecturer.grades(pupil.student)[0] for pupil in (anna, boris)] == ["", "0"]
