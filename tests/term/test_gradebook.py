"""The gradebook, through its pages."""

import csv
import re

import lxml.html

from problems.models import Change, Group, Student
from tests import cast
from tests.cast import DAY, NOON, ONE_SLIP, fresh
from tests.exchange.test_backup import everything
from tests.term.people import words
from tests.views.forms import asks, faults

HEADING = {"discipline": "Strength of materials", "examiner": "The examiner", "date": "2031-06-20", "do": "print"}


def box(pupil, where):
    return f"{pupil.student.pk}-{where if isinstance(where, str) else f'a{where.pk}'}"


def own_column(lecturer, group, title="Oral", weight=1):
    lecturer.columns(group, {"new_title": title, "new_weight": weight})
    return f"c{group.columns.get(title=title).pk}"


def row(lecturer, pupil):
    page = lxml.html.fromstring(lecturer.open(f"/groups/{pupil.student.group_id}/gradebook/").text)
    cells = page.xpath("//tr[th/a=$name]/td", name=pupil.student.name)
    return [" ".join(" ".join(cell.xpath("input/@value | text() | small//text()")).split()) for cell in cells]


def test_a_five_typed_into_the_grid_is_full_marks_and_its_student_sees_a_five(lecturer, fives, anna):
    homework = lecturer.issue(fives)
    anna.submit(anna.problem(homework), ONE_SLIP)
    assert re.search(r"My marks Work \d+ No due time 4$", words(anna.open("/")))
    assert not asks(lecturer.type_marks(fives, {box(anna, homework): "5"}))
    assert row(lecturer, anna) == ["5 typed", "5 100 %", "5"]
    assert words(anna.open("/")).endswith("No due time 5")
    lecturer.type_marks(fives, {box(anna, homework): ""})
    assert row(lecturer, anna) == ["4", "4 80 %", "4"]


def test_a_five_is_never_taken_for_five_per_cent(lecturer, group, anna, boris):
    homework = lecturer.issue(group)
    before, page = everything(), lecturer.type_marks(group, {box(anna, homework): "5", box(boris, homework): "90"})
    assert ("counted in per cent" in faults(page)[1], 'value="90"' in page.text, everything()) == (True, True, before)
    assert "counted in per cent" in faults(lecturer.mark(anna.problem(homework), 5))[0]
    lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five", "by_grades": ""})
    lecturer.mark(anna.problem(homework), 5)
    assert lecturer.grades(anna.student) == ["5", "5"]


def test_an_old_grid_saves_what_was_typed_into_it_and_undoes_nothing_newer(lecturer, fives, anna, boris):
    oral = own_column(lecturer, fives)
    old = lecturer.open(f"/groups/{fives.pk}/gradebook/")
    lecturer.type_marks(fives, {box(anna, oral): "5"})
    lecturer.type_marks(fives, {box(boris, oral): "3"}, old)
    assert "this value was changed to “5”" in faults(lecturer.type_marks(fives, {box(anna, oral): "2"}, old))[1]
    assert [lecturer.grades(pupil.student)[0] for pupil in (anna, boris)] == ["5", "3"]
    before = everything()
    assert "Nothing has been changed" in words(lecturer.type_marks(fives, {}))
    assert everything() == before


def test_a_weight_is_previewed_moves_the_mean_and_can_be_undone(lecturer, group, anna):
    homework, oral = lecturer.issue(group), own_column(lecturer, group)
    anna.solve(homework)
    lecturer.type_marks(group, {box(anna, oral): "60"})
    preview = lecturer.columns(group, {f"{oral}-weight": "3"})
    assert ("Mean grade 80 → 70" in words(preview), lecturer.grades(anna.student)[-1]) == (True, "80")
    lecturer.agree(preview)
    assert lecturer.grades(anna.student) == ["100", "60", "70"]
    lecturer.agree(lecturer.columns(group, {f"{oral}-removed": "on"}))
    assert lecturer.grades(anna.student) == ["100", "100"]
    lecturer.agree(lecturer.undo(Change.objects.first()))
    assert lecturer.grades(anna.student) == ["100", "60", "70"]


def test_a_weight_belongs_to_one_group_of_a_shared_assignment(lecturer, group, other_group):
    homework = lecturer.issue(group, other_group)
    lecturer.columns(group, {f"a{homework.pk}-weight": "3"})
    assert ["× 3" in words(lecturer.open(f"/groups/{g.pk}/gradebook/")) for g in (group, other_group)] == [True, False]


def test_a_retake_counts_and_the_first_result_stays_in_sight(lecturer, clock, fives, pupils):
    exam = lecturer.issue(fives, mode="exam", due_at=NOON + DAY)
    for pupil in pupils[:2]:
        pupil.start(exam)
        pupil.submit(pupil.problem(exam), {"T1": cast.key_answers(pupil.problem(exam))["T1"]})
    lecturer.type_marks(fives, {box(pupils[1], exam): "3", box(pupils[2], exam): "absent"})
    clock.wait(2 * DAY)
    for pupil in pupils:
        lecturer.agree(lecturer.sitting(pupil.work(exam), until=clock.now + DAY))
    assert [row(lecturer, pupil)[0] for pupil in pupils] == ["2", "3 3 → …", "in progress"]
    for pupil in pupils:
        pupil.start(exam)
        pupil.solve(exam)
    assert [row(lecturer, pupil)[0] for pupil in pupils] == ["5 2 → 5", "5 3 → 5", "5 absent → 5"]
    assert [row(lecturer, pupil)[-1] for pupil in pupils] == ["5"] * 3


def test_a_student_sees_no_trace_of_an_exams_mark_until_it_is_released(lecturer, fives, anna):
    exam, oral = lecturer.issue(fives, mode="pile"), own_column(lecturer, fives)
    lecturer.type_marks(fives, {box(anna, oral): "3"})
    pages = ["/", f"/my/{anna.work(exam).pk}/"]
    lecturer.note_ticket(anna.work(exam), "1")
    before = [words(anna.open(page)) for page in pages]
    lecturer.type_marks(fives, {box(anna, exam): "5"})
    assert [words(anna.open(page)) for page in pages] == before
    assert "Final mark in progress Mean: 3" in before[0]
    lecturer.release(exam)
    assert "Oral 3 Final mark 4" in words(anna.open("/"))


def test_the_statement_has_each_mark_in_words_the_totals_and_the_signatures(lecturer, fives, pupils):
    for name in ("Вера", "Глеб"):
        Student.objects.create(group=fives, name=name)
    oral, vera = own_column(lecturer, fives), Student.objects.get(name="Вера")
    typed = dict(zip((box(pupil, oral) for pupil in pupils), ("5", "2/3", "absent"), strict=True))
    lecturer.type_marks(fives, typed | {f"{vera.pk}-final": "not admitted"})
    url = f"/groups/{fives.pk}/statement/"
    assert "Students with no mark yet: 1" in words(lecturer.open(url))
    printed = words(lecturer.send(url, HEADING | {"dean": "The dean"}))
    assert (
        "1 Вера not admitted 2 Глеб 3 Студент 000 00123 5 (excellent) 4 Студент 001 00124 3 (satisfactory)" in printed
    )
    assert (
        "Students in the group: 5 Given a mark: 2 Excellent: 1 Good: 0 Satisfactory: 1 Unsatisfactory: 0 "
        "Absent: 1 Not admitted: 1 With no mark yet: 1 Examiner"
    ) in printed
    assert "Discipline: Strength of materials" in printed
    assert ("Date: 2031-06-20" in printed, printed.endswith("Examiner The examiner Dean The dean")) == (True, True)
    assert 'value="The dean"' in lecturer.open(url).text
    assert "3 (satisfactory) first result: 2" in words(lecturer.send(url, HEADING | {"of": oral}))


def test_the_exports_keep_their_columns_unless_the_final_mark_is_asked_for(lecturer, group, anna, boris):
    homework = lecturer.issue(group)
    anna.solve(homework)
    lecturer.attendance(boris.work(homework), "absent")

    def exported(query):
        text = lecturer.open(f"/groups/{group.pk}/gradebook/csv/{query}").content.decode("utf-8-sig")
        return [line[4:] for line in csv.reader(text.splitlines(), delimiter=";")]

    assert exported("") == [["Mean"], ["100"], ["0"], [""]]
    assert exported("?final") == [["Mean", "Final mark"], ["100", "100"], ["0", "absent"], ["", "in progress"]]


def test_a_student_or_a_group_with_typed_marks_is_not_deleted(lecturer, fives, anna):
    lecturer.type_marks(fives, {box(anna, own_column(lecturer, fives)): "5"})
    assert "Archive them instead" in words(lecturer.press(f"/students/{anna.student.pk}/delete/"))
    assert "Put it away instead" in words(lecturer.press(f"/groups/{fives.pk}/delete/"))


def test_a_group_that_is_put_away_keeps_its_marks_and_its_students_from_the_next_terms_list(lecturer, group, anna):
    homework = lecturer.issue(group, title="Old homework")
    anna.solve(homework)
    lecturer.press(f"/groups/{group.pk}/put-away/")
    assert "Old homework" not in words(lecturer.open("/"))
    assert group.name not in words(lecturer.open("/assignments/new/"))
    lecturer.import_list(f"ФИО;Зачётка\n{anna.student.name};00123", group.name)
    assert [g.students.count() for g in Group.objects.filter(name=group.name)] == [3, 1]
    assert (lecturer.grades(anna.student), "100 %" in words(anna.open("/"))) == (["100", "100"], True)
    assert "Rename one of them" in words(lecturer.press(f"/groups/{group.pk}/put-away/", do="bring-back"))
    lecturer.send(f"/groups/{group.pk}/settings/", {"name": "Last term"})
    lecturer.press(f"/groups/{group.pk}/put-away/", do="bring-back")
    assert "Old homework" in words(lecturer.open("/"))


def test_the_usual_rules_come_ticked_with_the_scale_of_grades_and_not_before(lecturer, group, anna):
    lecturer.send(f"/groups/{group.pk}/settings/", {"name": "Renamed"})
    assert (fresh(group).by_grades, fresh(group).pass_all) == (False, False)
    lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five"})
    oral, lab = own_column(lecturer, group), own_column(lecturer, group, "Lab")
    lecturer.type_marks(group, {box(anna, oral): "3", box(anna, lab): "4"})
    assert row(lecturer, anna)[-1] == "4"
    lecturer.type_marks(group, {box(anna, oral): "2", box(anna, lab): "5"})
    assert row(lecturer, anna)[-1] == "2"


def test_a_pass_among_grades_leaves_the_mean_and_a_fail_is_pointed_out_before_the_statement(lecturer, fives, anna):
    oral, lab = own_column(lecturer, fives, weight=3), own_column(lecturer, fives, "Lab")
    lecturer.type_marks(fives, {box(anna, oral): "4", box(anna, lab): "+"})
    assert row(lecturer, anna) == ["4", "pass", "4 77 %", "4"]
    assert "Check these" not in words(lecturer.open(f"/groups/{fives.pk}/statement/"))
    lecturer.type_marks(fives, {box(anna, lab): "fail"})
    assert f"{anna.student.name}: Lab, fail" in words(lecturer.open(f"/groups/{fives.pk}/statement/"))


def test_a_statement_can_be_of_the_first_sitting_or_of_the_retakes_alone(lecturer, fives, anna, boris):
    oral = own_column(lecturer, fives)
    lecturer.type_marks(fives, {box(anna, oral): "absent/4", box(boris, oral): "5"})
    first, retakes = (
        words(lecturer.send(f"/groups/{fives.pk}/statement/", HEADING | {"of": oral, "sitting": sitting}))
        for sitting in ("first", "retakes")
    )

    assert ["Absent: 1" in first, "4 (good)" in first, "5 (excellent)" in first] == [True, False, True]
    assert ["4 (good)" in retakes, boris.student.name in retakes] == [True, False]


def test_a_mark_typed_over_a_failure_asks_whether_it_is_a_retake(lecturer, fives, anna):
    homework = lecturer.issue(fives)
    lecturer.type_marks(fives, {box(anna, homework): "2"})

    assert "type “2/4” to keep both" in words(lecturer.type_marks(fives, {box(anna, homework): "4"}))
