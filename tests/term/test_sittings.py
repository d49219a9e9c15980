"""A past sitting's result never changes because of a later one, and each statement prints what happened at its own."""

import io
import re

import lxml.html
import openpyxl
import pytest
from django.utils import timezone

from problems.exchange.backups.restoring import restore
from problems.models import Attempt, Change, Group, Work
from problems.teaching.actions.undoing import undo
from problems.teaching.reports.gradebook import gradebook
from tests import cast
from tests.cast import DAY, NOON, ONE_SLIP, fresh
from tests.exchange.test_backup import RELEASED
from tests.term.people import HOUR, words
from tests.term.test_gradebook import HEADING, box, row
from tests.views.forms import faults


def printed(lecturer, pupil, assignment, sitting):
    """The cells of their line after the name and the number, or None if they have no line."""
    fields = HEADING | {"of": f"a{assignment.pk}", "sitting": sitting}
    page = lxml.html.fromstring(lecturer.press(f"/groups/{pupil.student.group_id}/statement/", **fields).text)
    cells = page.xpath("//article//tr[td=$name]/td", name=pupil.student.name)
    return " ".join(" ".join(cell.text_content() for cell in cells[3:]).split()) if cells else None


def retake(lecturer, clock, pupil, assignment):
    page = lecturer.agree(lecturer.sitting(pupil.work(assignment), until=clock.now + DAY))
    assert not faults(page)


@pytest.fixture
def exam(lecturer, fives):
    return lecturer.issue(fives, mode="exam", due_at=NOON + 3 * HOUR)


def test_a_late_answer_stays_late_when_another_sitting_is_given(lecturer, clock, group, anna):
    homework = lecturer.issue(group, due_at=NOON + HOUR, late_until=NOON + DAY, late_credit=60)
    clock.wait(2 * HOUR)
    anna.solve(homework)
    clock.wait(DAY)
    retake(lecturer, clock, anna, homework)
    assert lecturer.grades(anna.student) == ["60", "60"]
    anna.solve(homework)
    assert [printed(lecturer, anna, homework, sitting) for sitting in ("first", "retakes")] == ["60 %", "100 %"]


@pytest.mark.parametrize("mode", ["exam", "homework"])
def test_one_who_never_comes_to_the_retake_is_printed_as_absent_and_keeps_their_mark(
    lecturer, clock, fives, anna, mode
):
    work = lecturer.issue(fives, mode=mode, due_at=NOON + 3 * HOUR)
    anna.start(work)
    anna.submit(anna.problem(work), ONE_SLIP)
    clock.wait(DAY)
    retake(lecturer, clock, anna, work)
    assert printed(lecturer, anna, work, "retakes") == ""
    clock.wait(2 * DAY)
    assert [printed(lecturer, anna, work, sitting) for sitting in ("first", "retakes")] == ["4 (good)", "absent"]
    assert (Attempt.objects.count(), lecturer.grades(anna.student)) == (1, ["4", "4"])


def test_one_who_comes_and_changes_nothing_has_their_old_answers_submitted(lecturer, clock, exam, anna):
    anna.start(exam)
    anna.submit(anna.problem(exam), ONE_SLIP)
    clock.wait(DAY)
    retake(lecturer, clock, anna, exam)
    anna.start(exam)
    clock.wait(2 * DAY)
    assert printed(lecturer, anna, exam, "retakes") == "4 (good)"


def test_a_two_for_nothing_handed_in_stays_in_the_first_statement(lecturer, clock, exam, anna, boris):
    clock.wait(DAY)
    retake(lecturer, clock, anna, exam)
    anna.start(exam)
    anna.solve(exam)
    lines = [printed(lecturer, anna, exam, sitting) for sitting in ("first", "retakes")]
    assert (lines, printed(lecturer, boris, exam, "retakes")) == (["2 (unsatisfactory)", "5 (excellent)"], None)
    assert row(lecturer, anna)[0] == "5 2 → 5"


def test_a_sitting_that_is_given_in_the_place_of_the_first_is_no_retake(lecturer, clock, exam, anna):
    retake(lecturer, clock, anna, exam)
    anna.start(exam)
    anna.solve(exam)
    assert row(lecturer, anna)[0] == "5"


def test_a_sitting_that_is_cut_short_has_its_draft_submitted(lecturer, clock, exam, anna):
    anna.start(exam)
    anna.type(anna.problem(exam), ONE_SLIP)
    retake(lecturer, clock, anna, exam)
    assert printed(lecturer, anna, exam, "first") == "4 (good)"


def test_each_of_three_sittings_has_its_statement_with_its_ticket(lecturer, clock, fives, anna):
    pile = lecturer.issue(fives, mode="pile")
    for ticket, mark in (("1", "2"), ("", "absent"), ("3", "4")):
        if ticket != "1":
            retake(lecturer, clock, anna, pile)
        lecturer.agree(lecturer.note_ticket(anna.work(pile), ticket, mark=mark))
    lines = [printed(lecturer, anna, pile, sitting) for sitting in ("first", "1", "2", "retakes")]
    assert lines == ["1 2 (unsatisfactory)", "absent", "3 4 (good)", "3 4 (good)"]
    book = openpyxl.load_workbook(io.BytesIO(cast.body(lecturer.open(f"/groups/{fives.pk}/gradebook/xlsx/"))))
    assert list(book["Retakes"].values)[1][3:] == (2, "absent", 4)
    assert list(book["Weights"].values)[1] == (pile.title, 1)


def test_another_variant_at_the_retake_leaves_the_first_result(lecturer, clock, exam, anna):
    anna.start(exam)
    anna.submit(first := anna.problem(exam), ONE_SLIP)
    clock.wait(DAY)
    retake(lecturer, clock, anna, exam)
    lecturer.agree(lecturer.reissue(anna.problem(exam), "1111"))
    assert "set at an earlier sitting" in words(lecturer.press(f"/issued/{first.pk}/bring-back/"))
    assert (printed(lecturer, anna, exam, "first"), lecturer.grades(anna.student)) == ("4 (good)", ["4", "4"])


def test_what_was_set_for_a_past_sitting_is_undone_only_after_the_later_one(lecturer, clock, fives, exam, anna):
    lecturer.type_marks(fives, {box(anna, exam): "2"})
    typed = Change.objects.first()
    retake(lecturer, clock, anna, exam)
    assert re.search("another sitting since", words(lecturer.undo(typed)))
    lecturer.agree(lecturer.undo(Change.objects.filter(what="sitting").get()))
    assert (row(lecturer, anna)[0], fresh(anna.problem(exam)).sitting) == ("2", None)


def test_the_retakes_of_format_2_become_sittings_that_can_still_be_undone(transactional_db, english):
    with (RELEASED / "0.4-retakes.zip").open("rb") as file:
        restore(file, replace=True)
    group, now = Group.objects.get(), timezone.now()

    def records(column):
        cells = (row.cells[column] for row in gradebook(group, now=now).rows)
        return [" ".join(f"{sat.grade}#{sat.ticket}".removesuffix("#None") for sat in cell.record) for cell in cells]

    assert records(1) == ["2 5", "3 3", "3 5", "2 3 5", "absent 5", "", "", "4 absent"]
    assert records(2)[:3] == ["2#1 4#4", "", "absent None"]
    by = cast.agreeing(group.owner, now)
    undo(Change.objects.filter(what="sitting", work__ticket=8).get(), by=by)
    undo(Change.objects.filter(what="undo", work__ticket=6).get(), by=by)
    assert (records(1)[5], records(1)[7], Work.objects.exclude(typed_mark="").get(ticket=8).typed_mark) == (
        "3 absent",
        "",
        "4",
    )
