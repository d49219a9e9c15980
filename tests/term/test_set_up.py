"""The law of a set-up: the new group has all that the old one had, on other dates, and nothing of its work."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from problems.models import Assignment, GradeColumn, IssuedProblem, Task
from problems.models.assignments import RULES, TIMES
from problems.teaching import set_ups
from problems.teaching.set_ups import OF_A_GROUP, OF_A_TASK, PlannedAssignment, SetUp
from tests import cast
from tests.cast import DAY, NOON, fresh
from tests.effort import a_third_or_all
from tests.exchange.test_backup import everything
from tests.term.people import HOUR, Pupil, words
from tests.views.forms import asks, faults

YEAR = timedelta(weeks=52)


def whole(group):
    weights = dict(group.columns.values_list("assignment", "weight"))
    assignments = [
        (
            [getattr(one, name) for name in (*RULES, "mode", "from_pile", "theory") if name not in TIMES],
            list(one.tasks.values_list("table", *OF_A_TASK)),
            weights.get(one.pk, 1),
        )
        for one in group.assignments.all()
    ]
    own = list(group.columns.filter(assignment=None, removed=False).values_list("title", "weight"))
    return [getattr(fresh(group), name) for name in OF_A_GROUP], assignments, own


@pytest.fixture
def last_year(lecturer, clock, teacher, fives, anna):
    tasks = [Task(table=cast.listed_table(teacher, 8), tolerance=0.02, topics=["torque"], weight=2)]
    times = {"due_at": NOON + 9 * DAY, "late_until": NOON + 12 * DAY, "late_credit": 70}
    homework = cast.assign(fives, tasks=tasks, allotment="distinct", written="defended", **times)
    exam = {"mode": "exam", "opens_at": NOON + 30 * DAY, "due_at": NOON + 30 * DAY + 3 * HOUR, "minutes": 45}
    cast.assign(fives, ["power-shaft"], title="Test", allotment="distinct", time_zone="Europe/Berlin", **exam)
    cast.assign(
        fives, title="Exam", mode="tickets", from_pile=True, allotment="distinct", theory=[[1, ["Why?", "How?"]]]
    )
    GradeColumn.objects.create(group=fives, assignment=homework, weight=3)
    GradeColumn.objects.create(group=fives, title="Laboratory", weight=0.5)
    GradeColumn.objects.create(group=fives, title="Dropped", removed=True)
    anna.solve(homework)
    clock.wait(YEAR - 7 * DAY)
    lecturer.press(f"/groups/{fives.pk}/put-away/")
    return fives


@pytest.fixture
def new_group(teacher):
    return cast.group(teacher, "ТМ-31", size=4)


def test_a_new_group_gets_the_whole_set_up_a_year_on_with_variants_that_nobody_has_had(lecturer, last_year, new_group):
    assert f"Group {last_year.name}, 2031" in words(lecturer.open(f"/groups/{new_group.pk}/term/"))
    page = lecturer.set_up_term(new_group, last_year.pk, NOON + YEAR - 3 * DAY)
    assert (asks(page), faults(page)) == (False, [])
    assert whole(new_group) == whole(last_year)
    (was, *_others), (homework, test, _exam) = last_year.assignments.all(), new_group.assignments.all()
    assert (homework.due_at, homework.late_until) == (was.due_at + YEAR, was.late_until + YEAR)
    assert (test.due_at - test.opens_at, test.opens_at) == (3 * HOUR, NOON + 30 * DAY + YEAR)
    codes = IssuedProblem.objects.filter(task__table=homework.tasks.get().table).values_list("variant", flat=True)
    assert len(set(codes)) == len(codes) == 7
    assert lecturer.grades(new_group.students.first()) == [""] * 5


def test_nothing_opens_until_its_date(lecturer, clock, last_year, new_group):
    lecturer.set_up_term(new_group, last_year.pk, NOON + YEAR - 3 * DAY)
    pupil, (homework, test, _exam) = Pupil(new_group.students.first()), new_group.assignments.all()
    assert not pupil.can_work(homework)
    assert not pupil.can_work(test)
    assert "<svg" not in pupil.open(f"/problem/{pupil.problem(homework).pk}/").text.partition("<main")[2]
    clock.wait(homework.opens_at - clock.now)
    assert pupil.can_work(homework)
    assert not pupil.can_work(test)


def test_corrections_are_taken_and_a_wrong_date_saves_nothing(lecturer, last_year, new_group):
    homework, test, _exam = (f"planned{one.pk}-" for one in last_year.assignments.all())
    stored, begins = everything(), NOON + YEAR
    page = lecturer.set_up_term(new_group, last_year.pk, begins, **{homework + "due_at": "2031-01-01T10:00"})
    assert "This must be after the opening time." in faults(page)
    assert everything() == stored
    corrections = {
        homework + "title": "New",
        homework + "due_at": "2032-03-18T10:00",
        test + "wanted": [],
        test + "opens_at": "?",
    }
    lecturer.set_up_term(new_group, last_year.pk, begins, **corrections)
    assert [(one.title, one.due_at) for one in new_group.assignments.all()] == [
        ("New", datetime(2032, 3, 18, 0, tzinfo=UTC)),
        ("Exam", None),
    ]


def test_a_second_press_adds_nothing(lecturer, last_year, new_group):
    ticked = {f"planned{one.pk}-wanted": "on" for one in last_year.assignments.all()}
    lecturer.set_up_term(new_group, last_year.pk, NOON + YEAR)
    stored = everything()
    lecturer.set_up_term(new_group, last_year.pk, NOON + YEAR, **ticked)
    assert everything() == stored


def test_a_new_scale_that_would_change_a_grade_is_previewed(lecturer, last_year, new_group):
    Pupil(new_group.students.first()).solve(cast.assign(new_group, title="Early"))
    assert asks(lecturer.set_up_term(new_group, last_year.pk, NOON + YEAR))
    assert new_group.assignments.count() == 1


def test_another_teachers_group_is_no_source(lecturer, new_group):
    theirs = cast.group(cast.teacher("other"), "SECRET")
    cast.assign(theirs, title="SECRET")
    url = f"/groups/{new_group.pk}/term/?source={theirs.pk}&begins=2031-09-01"
    assert "SECRET" not in lecturer.press(url, do="set-up").text
    assert not new_group.assignments.exists()


@pytest.mark.parametrize("name", a_third_or_all(list(set_ups.SHIPPED)))
def test_a_usual_term_has_homework_and_a_pile_of_tickets_and_nothing_open(lecturer, group, anna, name):
    page = lecturer.set_up_term(group, name, NOON + DAY)
    assert "Assignments added: 5" in words(page)
    *homework, exam = group.assignments.all()
    assert all(NOON < one.opens_at < one.due_at < one.late_until < exam.opens_at for one in homework)
    assert [len(ticket.questions) for ticket in exam.tickets.all()] == [2] * 8
    assert not any(anna.can_work(one) for one in homework)
    assert exam.discipline == "Strength of materials"
    digests = [
        *IssuedProblem.objects.values_list("digest", flat=True),
        *(t.problems.get().digest for t in exam.tickets.all()),
    ]
    assert len(set(digests)) == len(digests) > 8 + 3 * 4


@given(
    st.lists(st.datetimes(*(datetime.fromisoformat(f"{year}-01-01") for year in (2020, 2040))), min_size=1),
    st.dates(NOON.date(), (NOON + YEAR).date()),
)
def test_a_move_keeps_every_weekday_hour_and_interval_and_begins_within_a_week_of_the_day(moments, day):
    planned = [PlannedAssignment("", {}, {"opens_at": moment, "due_at": None}, []) for moment in moments]
    moved = [one.times["opens_at"] for one in SetUp("", {}, (), planned).beginning(day).assignments]
    (shift,) = {new - old for new, old in zip(moved, moments, strict=True)}
    assert shift % timedelta(weeks=1) == timedelta()
    assert day <= min(moved).date() < day + 7 * DAY


def test_a_copy_of_one_assignment_keeps_its_late_window(lecturer, last_year, new_group):
    copy = f"/assignments/{last_year.assignments.first().pk}/copy/"
    lecturer.send(copy, {"due_at": "2032-05-01T18:00", "do": "issue"})
    made = Assignment.objects.last()
    assert (made.late_until - made.due_at, made.late_credit) == (3 * DAY, 70)
    lecturer.send(copy, {"title": "Strict", "due_at": "2032-05-01T18:00", "same_late_window": [], "do": "issue"})
    assert Assignment.objects.last().late_until is None


@pytest.mark.parametrize(
    ("name", "typed", "fault"),
    [("opens_at", "2031-03-20T10:00", "before the term begins"), ("late_until", "2072-03-20T10:00", "Check the year.")],
)
def test_a_slip_of_the_year_is_caught(lecturer, last_year, new_group, name, typed, fault):
    slip = {f"planned{last_year.assignments.first().pk}-{name}": typed}
    assert fault in " ".join(faults(lecturer.set_up_term(new_group, last_year.pk, NOON + YEAR, **slip)))
    assert not new_group.assignments.exists()


def test_work_that_is_yet_to_open_is_listed_last_and_is_not_in_progress(lecturer, group):
    for title, days in (("Open", -1), ("May", 90), ("April", 60)):
        cast.assign(group, title=title, opens_at=NOON + days * DAY)
    assert re.findall("Open|April|May", words(lecturer.open(f"/groups/{group.pk}/")))[:3] == ["Open", "April", "May"]
    assert words(lecturer.open(f"/groups/{group.pk}/gradebook/")).count("not open yet") == 2 * group.students.count()


def test_a_student_learns_the_late_rule_before_the_due_time(lecturer, group, anna):
    cast.assign(group, due_at=NOON + DAY, late_until=NOON + 3 * DAY, late_credit=70)
    assert "earns 70 % of its mark" in words(anna.open("/"))


def test_a_retake_that_is_due_before_the_groups_time_says_which_time_holds(lecturer, group, anna):
    homework = cast.assign(group, due_at=NOON + 9 * DAY)
    said = "due later than that for everyone"
    assert said in words(lecturer.sitting(anna.work(homework), until=NOON + DAY))
    assert said not in words(lecturer.sitting(anna.work(homework), until=NOON + 10 * DAY))


def test_putting_a_group_away_names_the_work_that_has_not_closed(lecturer, group):
    cast.assign(group, title="Running", due_at=NOON + DAY)
    cast.assign(group, title="Over", due_at=NOON - DAY)
    assert "have not closed: Running." in words(lecturer.press(f"/groups/{group.pk}/put-away/"))
