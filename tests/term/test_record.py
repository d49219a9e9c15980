"""Nothing in a teacher's record is dropped, changed or mistaken without a word."""

from dataclasses import replace

import lxml.html
import pytest

from problems.models import Assignment, Change, Comment, SizeSeries, Steel, Student, Task
from problems.teaching.actions import own_tables
from problems.variants.definition import Definition
from problems.variants.problem_file import store
from tests import cast
from tests.cast import DAY, NOON, ONE_SLIP, fresh
from tests.exchange.test_backup import everything
from tests.term.people import words
from tests.term.test_gradebook import box, own_column, row
from tests.views.forms import asks, faults


def edited(table, **parts):
    return store(replace(Definition.load(table), **parts), table)


def copy_of(name, teacher):
    return own_tables.copy_table(cast.table(name), teacher=teacher)


def test_a_move_carries_a_mark_to_a_column_of_the_same_title_and_names_the_rest(lecturer, group, other_group, anna):
    oral, lab = own_column(lecturer, group), own_column(lecturer, group, "Lab", weight=0)
    own_column(lecturer, other_group, "oral")
    lecturer.type_marks(group, {box(anna, oral): "80", box(anna, lab): "55"})
    preview = lecturer.edit_student(anna.student, group=other_group.pk)
    assert "stay in the gradebook of ТМ-21, and count no longer: Lab (55) " in words(preview)
    lecturer.agree(preview)
    anna.student = fresh(anna.student)
    assert row(lecturer, anna)[0] == "80"


@pytest.mark.parametrize(
    ("old", "new", "later", "gets_it"),
    [
        ("riveted-joint", "buckling", 0, True),
        ("cantilever", "two-support-beam", 0, True),
        ("buckling", "buckling", 0, False),
        ("buckling", "buckling", 200, True),
    ],
)
def test_a_student_who_moves_is_spared_only_the_same_work_of_the_same_term(
    lecturer, clock, teacher, group, other_group, anna, old, new, later, gets_it
):
    anna.solve(cast.assign(group, kinds=[old], allotment="distinct"))
    clock.wait(later * DAY)
    theirs = cast.assign(other_group, tasks=[Task(table=copy_of(new, teacher))], allotment="distinct")
    lecturer.agree(lecturer.edit_student(anna.student, group=other_group.pk))
    assert (not anna.work(theirs).taken_back) == gets_it


def test_a_regrade_lists_the_steps_as_they_were_issued(lecturer, teacher, group, anna):
    table = copy_of("riveted-joint", teacher)
    homework = cast.assign(group, tasks=[Task(table=table)], allotment="distinct")
    anna.solve(homework)
    conventions = Definition.load(table).conventions
    renamed = [
        {k: v.replace("A_net", "A_0") if isinstance(v, str) else v for k, v in s.items()} for s in conventions.steps
    ]
    edited(table, conventions=replace(conventions, steps=[{**line, "slips": [], "also": []} for line in renamed]))
    page = lecturer.open(url := f"/assignments/{homework.pk}/regrade/")
    ticked = lxml.html.fromstring(page.text).xpath("//input[@name='task1-topics'][@checked]/@value")
    lecturer.agree(lecturer.send(url, {"task1-topics": ticked[1:], "do": "preview"}))
    kept, problem = ["τ", "A_br", "σ_br", "A_net", "σ", "[F]_sh", "[F]"], anna.problem(homework)
    assert [step.name for step in problem.solved.fields(problem.task.topics)] == kept
    assert problem.marks.last().fields.keys() == set(kept)  # PostgreSQL stores them in an order of its own


def test_deleting_an_exam_names_those_who_are_sitting_it(lecturer, group, anna, boris):
    exam = lecturer.issue(group, mode="exam")
    anna.start(exam)
    preview = lecturer.press(f"/assignments/{exam.pk}/delete/")
    assert f"is sitting the exam now, and is stopped {anna.student.listed} " in words(preview)
    assert (asks(preview), Assignment.objects.count()) == (True, 1)


def test_a_steel_or_a_series_that_is_in_use_is_kept(lecturer, teacher, group):
    for grade in ("45", "У8"):
        own_tables.save_steel(Steel(grade=grade, tau_y=200), teacher=teacher)
    for name in ("Ours", "Set", "Idle"):
        own_tables.save_series(SizeSeries(name=name, millimetres=[30, 60, 200]), teacher=teacher)
    table = copy_of("stepped-design", teacher)
    edited(table, schemes={name: layout | {"sizes": "Ours"} for name, layout in Definition.load(table).schemes.items()})
    cast.assign(group, tasks=[Task(table=cast.table(), sizes="Set")])
    wishes = [f"delete steel {steel.pk}" for steel in teacher.steels.all()]
    wishes += [f"delete series {series.pk}" for series in teacher.series.all()]
    refused = ["is kept, since these use it" in words(lecturer.press("/steels/", do=wish)) for wish in wishes]
    assert refused == [True, False, True, True, False]
    assert [str(kept) for kept in (*teacher.steels.all(), *teacher.series.all())] == ["45", "Ours", "Set"]


def test_an_undo_does_not_make_two_groups_of_one_name(lecturer, teacher, group):
    lecturer.agree(lecturer.press(f"/groups/{group.pk}/put-away/", do="away"))
    cast.group(teacher, group.name)
    assert "another group of this name" in words(lecturer.undo(Change.objects.get()))
    assert fresh(group).put_away


@pytest.mark.parametrize("typed", ["17/20", "8/10", "45/50", "45/60", "70/75"])
def test_a_fraction_among_per_cents_is_asked_about(lecturer, group, anna, typed):
    oral, before = own_column(lecturer, group), everything()
    assert "can be read in two ways" in faults(lecturer.type_marks(group, {box(anna, oral): typed}))[1]
    assert everything() == before


@pytest.mark.parametrize(("typed", "shown"), [("17 of 20", "85"), ("17 > 20", "17 → 20"), ("40/85", "40 → 85")])
def test_a_share_and_a_retake_can_each_be_typed_plainly(lecturer, group, anna, typed, shown):
    lecturer.type_marks(group, {box(anna, own_column(lecturer, group)): typed})
    assert row(lecturer, anna)[0] == shown


@pytest.mark.parametrize("pass_all", ["", "on"])
def test_the_statements_page_tells_the_rule_that_is_in_force(lecturer, group, anna, pass_all):
    lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five", "pass_all": pass_all})
    lecturer.type_marks(group, {box(anna, own_column(lecturer, group)): "absent"})
    page = words(lecturer.open(f"/groups/{group.pk}/statement/"))
    assert ("Check these" in page, "can still get a passing final mark" in page) == (True, not pass_all)


@pytest.fixture
def handed_in(lecturer, group, anna):
    cast.hand_in_pages(work := anna.work(lecturer.issue(group, written="read")))
    return work


def test_a_comment_on_returned_work_waits_for_the_next_decision(lecturer, anna, handed_in):
    lecturer.decide(handed_in, "returned")
    desk = lecturer.press(f"/review/{handed_in.pk}/written/", text="One more", page=handed_in.pages.get().pk, x=1, y=1)
    assert "when you next return or accept the work: 1" in words(desk)
    assert "One more" not in anna.open(f"/my/{handed_in.pk}/").text
    lecturer.decide(handed_in, "returned")
    assert "One more" in anna.open(f"/my/{handed_in.pk}/").text


def test_a_pin_stays_on_its_line_if_the_student_turns_the_page_meanwhile(lecturer, anna, handed_in):
    page = handed_in.pages.get()
    anna.browser.post(f"/my/{handed_in.pk}/written/", {"turn": page.pk})
    lecturer.press(f"/review/{handed_in.pk}/written/", text="Here", page=page.pk, x=10, y=30, turns=0)
    assert list(Comment.objects.values_list("x", "y")) == [(70, 10)]


def test_namesakes_are_told_apart_in_the_same_way_everywhere(lecturer, other_group):
    twins = [Student.objects.create(group=other_group, name="Иванов Иван") for _each in range(2)]
    homework = cast.assign(other_group, allotment="distinct")
    pages = [f"/groups/{other_group.pk}/{page}" for page in ("", "slips/", "gradebook/")]
    for page in (*pages, f"/assignments/{homework.pk}/", f"/assignments/{homework.pk}/sheets/"):
        text = " ".join(lecturer.open(page).text.split())
        assert all(f"Иванов Иван (№ {twin.pk})" in text for twin in twins), page


def test_nobody_is_in_progress_once_an_exam_is_over(lecturer, clock, group, anna, boris):
    exam = cast.assign(group, kinds=["stepped-design", "cantilever"], mode="exam", due_at=NOON + DAY)
    for pupil in (anna, boris):
        pupil.start(exam)
    anna.submit(anna.problem(exam), ONE_SLIP)
    assert "Not begun 1 In progress 2" in words(lecturer.open(f"/assignments/{exam.pk}/"))
    clock.wait(2 * DAY)
    page = words(lecturer.open(f"/assignments/{exam.pk}/"))
    assert "Handed in partly 1 Nothing handed in 2" in page
    assert ("In progress" in page, "Not begun" in page) == (False, False)


def test_a_mark_that_a_move_carries_to_another_scale_is_not_said_to_stay(lecturer, group, other_group, anna):
    lecturer.send(f"/groups/{other_group.pk}/settings/", {"scale": "five"})
    own_column(lecturer, other_group)
    lecturer.type_marks(group, {box(anna, own_column(lecturer, group)): "80"})
    assert "count no longer" not in words(lecturer.edit_student(anna.student, group=other_group.pk))


def test_a_move_says_that_a_student_with_work_changes_statements(lecturer, group, other_group, anna):
    anna.solve(lecturer.issue(group))
    page = lecturer.edit_student(anna.student, group=other_group.pk)
    assert "no longer in those of ТМ-21" in words(lecturer.agree(page) if asks(page) else page)


def test_a_fraction_among_grades_is_told_how_to_type_a_share(lecturer, group, anna):
    lecturer.send(f"/groups/{group.pk}/settings/", {"scale": "five"})
    oral = own_column(lecturer, group)
    assert "type “17 of 20”" in faults(lecturer.type_marks(group, {box(anna, oral): "17/20"}))[1]
    lecturer.type_marks(group, {box(anna, oral): "17 of 20"})
    assert "— → 17 of 20" in words(lecturer.open(f"/groups/{group.pk}/history/"))
