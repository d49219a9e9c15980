"""Who gets which variant, and who is who in a list."""

from itertools import combinations

import pytest

from problems.models import IssuedProblem, Steel, Student, Task, Work
from problems.teaching.actions import deleting, enrolment, issuing, membership, own_tables, reissuing
from problems.teaching.actions.matching import RosterEntry
from problems.teaching.loading import with_marks
from problems.teaching.refusal import RefusedError
from problems.teaching.results import Outcome
from problems.variants.definition import Definition
from tests import cast
from tests.cast import acting, agreeing, assign, fresh, hand_in, problem_of


def enrol(entries, teacher):
    return enrolment.enrol(enrolment.plan(entries, teacher=teacher), by=acting(teacher))[1]


def codes(assignment):
    return list(
        IssuedProblem.objects.filter(work__assignment=assignment, replaced=False).values_list("variant", flat=True)
    )


def test_any_two_of_thirty_students_differ_in_most_answers(teacher):
    assignment = assign(cast.group(teacher, size=30), allotment="distinct")
    sheets = [cast.key_answers(problem_of(assignment, student)) for student in range(30)]
    assert max(sum(a[name].lstrip("−") == b[name].lstrip("−") for name in a) for a, b in combinations(sheets, 2)) < 5


def test_record_book_numbers_give_the_codes_and_clashes_are_found(group):
    group.students.filter(student_id="00125").update(student_id="ТМ-21/0123")
    assignment = assign(group, allotment="record-book")
    assert codes(assignment) == ["0123", "0124", "0123"]
    assert [len(same) for same in issuing.clashes(IssuedProblem.objects.all())] == [2]


def test_a_late_joiner_gets_a_variant_and_disturbs_nobody(homework, teacher):
    warnings = enrol([RosterEntry("Аистов", "ТМ-21")], teacher).warnings
    assert codes(homework)[:3] == list(cast.VARIANTS)
    assert len(set(codes(homework))) == 4
    assert "Аистов" in warnings[0]


def test_a_reissue_keeps_the_old_attempts_and_they_no_longer_count(problem, homework, teacher):
    hand_in(problem)
    reissuing.reissue([(problem, "1111")], by=agreeing(teacher, reason="leaked"))
    assert (problem.attempts.count(), Outcome(problem_of(homework)).score) == (1, None)
    assert homework.changes.get(what="reissue").values == {"1:variant": ["3407", "1111"]}
    with pytest.raises(RefusedError):
        hand_in(problem, cast.ONE_SLIP)


def test_an_assignment_with_work_in_it_cannot_be_deleted(problem, homework, teacher):
    hand_in(problem)
    with pytest.raises(RefusedError):
        deleting.delete_assignment(homework, by=agreeing(teacher))


def test_an_unsolvable_variant_is_never_issued(teacher):
    row = own_tables.copy_table(cast.table(), teacher=teacher)
    next(column for column in row.columns if column["name"] == "d3")["values"] = [1.2] * 9 + [0.5]
    row.save()
    assignment = assign(cast.group(teacher, size=20), tasks=[Task(table=row)])
    assert {code[-1] for code in codes(assignment)} == {"9"}


def test_editing_a_table_or_a_steel_changes_no_issued_problem_and_no_other_table(group, teacher):
    row = own_tables.copy_table(cast.table(), teacher=teacher)
    problem = problem_of(assign(group, tasks=[Task(table=row)]))
    own_tables.save_steel(Steel(grade="20", tau_y=100), teacher=teacher)
    others = own_tables.copy_table(cast.table(), teacher=cast.teacher("other"))
    assert [Definition.load(t).variant("3407").answers["tau_allow"] for t in (row, others, cast.table())] == [
        50e6,
        80e6,
        80e6,
    ]
    hand_in(problem)
    assert Outcome(fresh(problem)).score == 1


def test_a_list_brought_again_updates_and_namesakes_stay_apart(teacher):
    listed = [
        RosterEntry("Иванов Иван", "А", "001"),
        RosterEntry("Иванов Иван", "А", "002"),
        RosterEntry("Петрова Анна", "А", "003"),
    ]
    enrol(listed, teacher)
    before = list(Student.objects.order_by("pk").values_list("access_code", "student_id"))
    enrol([RosterEntry("Сидорова Анна", "А", "003"), *listed[1::-1]], teacher)
    assert list(Student.objects.order_by("pk").values_list("access_code", "student_id")) == before
    assert Student.objects.get(student_id="003").name == "Сидорова Анна"


def test_namesakes_with_nothing_else_are_neither_merged_nor_doubled(teacher):
    for _twice in range(2):
        enrol([RosterEntry("Ким Ли", "А")] * 2, teacher)
    assert Student.objects.count() == 2


def test_moodles_list_adds_addresses_and_keeps_patronymics(teacher):
    enrol([RosterEntry("Ёлкин Пётр Ильич", "ТМ-21", "00123")], teacher)
    enrol([RosterEntry("Елкин Петр", "TM-21", email="e@example.org")], teacher)
    assert list(Student.objects.values_list("name", "student_id", "email")) == [
        ("Ёлкин Пётр Ильич", "00123", "e@example.org")
    ]


def test_initials_and_a_name_turned_round_find_their_students_unless_two_fit(teacher):
    names = ["Ким Ольга Викторовна", "Новиков Олег", "Ли Анна", "Ли Алла"]
    enrol([RosterEntry(name, "А") for name in names], teacher)
    enrol([RosterEntry(name, "А") for name in ("Ким О.В.", "Олег Новиков", "Ли А.")], teacher)
    assert list(Student.objects.order_by("pk").values_list("name", flat=True)) == [*names, "Ли А."]


def test_a_mistyped_number_does_not_turn_one_student_into_another(group, teacher):
    with pytest.raises(RefusedError, match="Студент 000"):
        enrol([RosterEntry("Новичок", "ТМ-21"), RosterEntry("Зайцев Илья", "ТМ-21", "00123")], teacher)
    assert [name[:7] for name in Student.objects.values_list("name", flat=True)] == ["Студент"] * 3


def test_only_a_student_with_no_work_can_be_deleted(problem, homework, teacher):
    hand_in(problem)
    deleting.delete_student(problem_of(homework, 1).work.student, by=acting(teacher))
    with pytest.raises(RefusedError):
        deleting.delete_student(problem.work.student, by=agreeing(teacher))
    assert Student.objects.count() == 2


def test_a_student_who_moves_keeps_their_work_and_gets_the_new_groups(problem, teacher):
    hand_in(problem)
    student = problem.work.student
    assign(other := cast.group(teacher, "ТМ-22"), ["power-shaft"])
    membership.change_student(student, {"group": other}, by=acting(teacher))
    assert student.works.in_force().count() == 2
    assert Outcome(fresh(problem)).score == 1


def test_the_works_of_a_stream_of_over_a_thousand_students_are_loaded(homework, teacher):
    stream = cast.group(teacher, "Stream", size=1100)
    students = enumerate(stream.students.all(), 100)
    Work.objects.bulk_create(Work(assignment=homework, student=student, ticket=n) for n, student in students)
    loaded = with_marks(Work.objects.filter(student__group=stream))
    assert len({work.student.name for work in loaded}) == 1100
