"""An exam whose tickets are drawn from a pile."""

import re
from collections import Counter

import pytest
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st

from problems.models import Change, TicketProblem
from problems.teaching.actions.pile import deal_questions
from problems.teaching.reports.cells import cell
from problems.teaching.results import result_of
from tests import cast
from tests.cast import DAY
from tests.exchange.test_backup import everything
from tests.term.people import words
from tests.views.forms import asks, faults

THEORY = {
    "theory-list1": "\n".join(f"{i}. Torsion {i}." for i in range(1, 7)),
    "theory-each1": 2,
    "theory-list2": "Bending A.\nBending B.",
}
HEADING = {"department": "Mechanics", "discipline": "Strength", "approver": "The head"}


@pytest.fixture
def exam(lecturer, group):
    lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five"})
    return lecturer.issue(group, mode="pile", **THEORY, **HEADING)


def printed(lecturer, exam, what="sheets"):
    return words(lecturer.open(f"/assignments/{exam.pk}/{what}/"))


def problems_of(exam):
    return list(TicketProblem.objects.filter(ticket__assignment=exam).order_by("ticket__number"))


@given(st.lists(st.tuples(st.integers(1, 3), st.integers(3, 25)), max_size=3), st.integers(1, 40), st.integers(0, 9))
def test_questions_are_dealt_evenly_and_stay_so_when_spares_are_added(lists, count, spares):
    theory = [(each, [""] * size) for each, size in lists]
    dealt = deal_questions(theory, count)
    for picks in (dealt, dealt + deal_questions(theory, spares, dealt=dealt)):
        for of_list, (each, size) in enumerate(lists):
            uses = Counter(place for ticket in picks for place in ticket[of_list])
            assert {len(set(ticket[of_list])) for ticket in picks} == {each}
            assert max(uses.values()) - min(uses[place] for place in range(size)) <= 1


def test_two_lists_of_the_same_length_do_not_pair_the_same_questions_again_and_again():
    dealt = deal_questions([(1, [""] * 10), (1, [""] * 10)], 30)
    assert len(set(map(str, dealt))) >= 27  # the last ticket of each round of ten has no choice


def test_a_pile_has_spares_no_names_and_a_heading_with_the_block_for_approval(lecturer, exam):
    tickets = printed(lecturer, exam)
    assert re.findall(r"Examination ticket No. (\d+)", tickets) == list("12345678")
    assert ("Студент" in tickets, len({problem.digest for problem in problems_of(exam)})) == (False, 8)
    assert tickets.count("Department: Mechanics") == tickets.count("APPROVED Head of the department The head") == 8
    assert (tickets.count("Discipline: Strength"), tickets.count("Torsion "), tickets.count("Bending A.")) == (8, 16, 4)
    assert printed(lecturer, exam, "keys").count("Conclusion") == printed(lecturer, exam, "answers").count("№") == 8


def test_there_may_be_fewer_tickets_than_students_and_two_may_draw_one(lecturer, group, anna, boris):
    exam = lecturer.issue(group, mode="pile", tickets=1)
    lecturer.note_ticket(anna.work(exam), "1")
    assert "drawn more than once: Студент 000, Студент 001" in words(lecturer.note_ticket(boris.work(exam), "№ 1"))
    assert "numbered from 1 to 1" in faults(lecturer.note_ticket(boris.work(exam), "2"))[1]


def test_a_key_is_found_by_its_number_and_what_was_typed_is_saved_on_the_way(lecturer, exam, anna):
    url, work = f"/assignments/{exam.pk}/tickets/", anna.work(exam)
    key = words(lecturer.send(url, {f"ticket{work.pk}": "7", "number": "7"}))
    assert ("Ticket 7" in key, "Студент 000" in key, "Conclusion" in key) == (True, True, True)
    assert all(question in key for question in exam.tickets.get(number=7).questions)
    assert anna.problem(exam).frozen == problems_of(exam)[6].frozen
    assert "There is no ticket 9." in words(lecturer.send(url, {"number": "9"}))


def test_a_ticket_noted_wrongly_is_previewed_and_noting_it_again_brings_its_mark_back(lecturer, exam, anna):
    lecturer.note_ticket(anna.work(exam), "2")
    lecturer.record_paper(anna.problem(exam), cast.key_answers(anna.problem(exam)))
    preview = lecturer.note_ticket(anna.work(exam), "3")
    assert "Score 100 % → no score" in words(preview)
    lecturer.agree(preview)
    assert lecturer.grades(anna.student)[0] == ""
    lecturer.note_ticket(anna.work(exam), "2")
    assert lecturer.grades(anna.student)[0] == "5"


def test_a_student_who_drew_nothing_gets_no_zero_and_no_key(lecturer, exam, anna, boris):
    lecturer.note_ticket(anna.work(exam), "1", mark="4")
    assert not anna.reads_key(exam)
    lecturer.release(exam)
    assert [(lecturer.grades(p.student)[0], p.reads_key(exam)) for p in (anna, boris)] == [("4", True), ("", False)]
    pages = ["", "errors/", "copying/", "paper/", "variants/", "regrade/", "history/", "late/", "moodle/"]
    pages = [f"/assignments/{exam.pk}/{page}" for page in pages] + [f"/review/{boris.work(exam).pk}/"]
    assert {lecturer.open(page).status_code for page in pages} == {200}
    assert "has not drawn" in words(lecturer.open(f"/review/{boris.work(exam).pk}/key/"))


def test_at_a_retake_the_student_draws_again_and_is_stopped_at_a_ticket_whose_key_they_read(
    lecturer, clock, exam, anna
):
    lecturer.note_ticket(anna.work(exam), "1", mark="2")
    lecturer.release(exam)
    lecturer.agree(lecturer.sitting(anna.work(exam), until=clock.now + DAY))
    assert "could copy from a key" in words(lecturer.note_ticket(anna.work(exam), "1"))
    assert not asks(lecturer.note_ticket(anna.work(exam), "5", mark="4"))
    assert 'value="2 → 4"' in lecturer.open(f"/groups/{anna.student.group_id}/gradebook/").text
    assert anna.problem(exam).frozen == problems_of(exam)[4].frozen


def test_a_draw_can_be_undone(lecturer, exam, anna):
    lecturer.note_ticket(anna.work(exam), "1")
    lecturer.agree(lecturer.undo(Change.objects.first()))
    assert (anna.work(exam).drawn, anna.work(exam).problems.filter(replaced=False).exists()) == (None, False)


def test_spares_and_rewording_leave_the_printed_tickets_as_they_are(lecturer, exam, anna):
    url, before = f"/assignments/{exam.pk}/pile/", printed(lecturer, exam)
    stored = everything()
    assert (
        "Nothing has been changed" in words(lecturer.send(url, {"do": "theory"}, "theory-list1")),
        everything(),
    ) == (True, stored)
    lecturer.send(url, {"tickets": 10, "do": "size"})
    lecturer.note_ticket(anna.work(exam), "10")
    lecturer.send(url, {"theory-list2": "Bending A.\nBending C.", "do": "theory"})
    assert printed(lecturer, exam).startswith(before.replace("Bending B.", "Bending C."))
    page = lecturer.send(url, {"theory-list2": "One.\nTwo.\nThree.", "do": "theory"})
    assert ("not added or removed" in faults(page)[0], "Three." in page.text) == (True, True)


def test_a_pile_that_leaves_questions_out_says_how_many_tickets_would_hold_them_all(lecturer, group):
    questions = [f"Torsion {number}." for number in range(1, 26)]
    page = lecturer.try_to_issue(group, mode="pile", **THEORY | {"theory-list1": "\n".join(questions)})
    exam = group.assignments.get()

    def left_out():
        tickets = printed(lecturer, exam)
        return sum(question not in tickets for question in questions)

    assert f"in no ticket: {left_out()}. To use them all, make 13 tickets" in words(page)
    url = f"/assignments/{exam.pk}/pile/"
    assert ("in no ticket: 1." in words(lecturer.send(url, {"tickets": 12, "do": "size"})), left_out()) == (True, 1)
    assert ("in no ticket" in words(lecturer.send(url, {"tickets": 13, "do": "size"})), left_out()) == (False, 0)
    longer = "\n".join(f"Bending {number}." for number in range(14))
    assert "in no ticket: 1." in words(lecturer.send(url, {"theory-list2": longer, "do": "theory"}))


def test_a_list_that_is_too_short_is_explained_and_nothing_is_issued(lecturer, group):
    page = lecturer.try_to_issue(group, mode="pile", **THEORY | {"theory-list1": "Only one."})
    assert (faults(page), "Bending B." in page.text) == (
        ["Questions found in this list: 1. That is fewer than one ticket takes."],
        True,
    )


def test_a_copy_for_next_year_keeps_the_questions_and_the_heading(lecturer, exam, other_group):
    lecturer.send(f"/assignments/{exam.pk}/copy/", {"groups": [other_group.pk], "do": "issue"})
    copy = other_group.assignments.get()
    assert (copy.from_pile, copy.theory, copy.department, copy.tickets.count()) == (True, exam.theory, "Mechanics", 5)


def test_the_form_shows_how_a_list_is_read_before_it_is_issued(lecturer, group):
    page = lecturer.send("/assignments/new/", {"mode": "pile", "theory-list1": "1. Shear. 2. Twist.", "do": "preview"})

    assert "Questions found: 2." in words(page)
    assert "<li>Shear.</li><li>Twist.</li>" in page.text


def test_a_question_that_is_swapped_names_its_tickets_and_is_refused_if_one_is_drawn(lecturer, exam, anna):
    def holding(question):
        return [ticket.number for ticket in exam.tickets.all() if question in cast.fresh(ticket).questions]

    def save(second_list):
        return lecturer.send(
            f"/assignments/{exam.pk}/pile/", {"theory-list2": second_list, "do": "theory"}, "theory-list1"
        )

    before = holding("Bending B.")
    assert "have changed" not in words(save("Bending B.\nBending A."))
    assert holding("Bending B.") == before
    assert f"print them again: {', '.join(map(str, before))}." in words(save("Bending A.\nMohr's circle."))
    lecturer.note_ticket(anna.work(exam), before[0])
    assert "reworded, but not replaced" in faults(save("Bending A.\nEuler's formula."))[0]
    assert holding("Mohr's circle.") == before


def test_a_line_that_is_taken_for_a_heading_is_named(lecturer, group):
    pasted = "Вопросы по сопромату\nЗакон Гука\nВопросы по расчёту на прочность"
    page = lecturer.try_to_issue(group, mode="pile", **{"theory-list1": pasted})
    assert "left out: Вопросы по сопромату. " in words(page)
    assert group.assignments.get().theory == [[1, ["Закон Гука", "Вопросы по расчёту на прочность"]]]


def test_a_new_ticket_with_a_further_result_is_a_retake_and_keeps_the_first_ticket(lecturer, exam, anna):
    work = anna.work(exam)
    lecturer.note_ticket(work, "1", mark="2")
    page = lecturer.note_ticket(work, "3", mark="2/4")
    assert not asks(page)
    assert [(str(sat.grade), sat.ticket) for sat in cell(result_of(work), now=timezone.now()).record] == [
        ("2", 1),
        ("4", 3),
    ]


def test_a_mark_typed_below_an_earlier_sitting_says_that_it_stands(lecturer, exam, anna):
    lecturer.note_ticket(work := anna.work(exam), "1", mark="4")
    assert "no statement will show it" not in words(lecturer.sitting(work, until=cast.NOON + DAY))
    assert "had “4” at an earlier sitting" in words(lecturer.note_ticket(work, "2", mark="3"))
    assert words(lecturer.open(f"/review/{work.pk}/")).count("Worked solution") == 2


def test_replacing_a_sitting_that_came_to_nothing_says_what_the_statement_will_show(lecturer, exam, anna):
    assert "no statement will show it" in words(lecturer.sitting(anna.work(exam), until=cast.NOON + DAY))


def test_releasing_an_exam_whose_date_is_still_ahead_says_that_students_see_nothing_yet(lecturer, exam):
    type(exam).objects.filter(pk=exam.pk).update(opens_at=timezone.now() + DAY, released_at=timezone.now())
    said = words(lecturer.open(f"/assignments/{exam.pk}/"))
    assert "students see nothing until the assignment opens" in said
    assert "Students can see the keys" not in said
