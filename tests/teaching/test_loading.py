"""The quick way of reading rows gives what the ORM's own does."""

import pytest

from problems.models import Attempt, IssuedProblem, Student, Work
from problems.models.loading import row, rows, rows_of
from tests import cast


def values(found):
    return {field.attname: getattr(found, field.attname) for field in found._meta.concrete_fields}


def test_rows_have_the_same_values_and_need_no_more_queries(problem, django_assert_num_queries):
    cast.hand_in(problem)
    theirs, along = Attempt.objects.get(), ("problem", "problem__work", "problem__work__assignment")
    wanted = [values(one) for one in (theirs, theirs.problem, theirs.problem.work, theirs.problem.work.assignment)]
    code = problem.work.student.access_code
    with django_assert_num_queries(1):
        (ours,) = rows(Attempt, along=along, problem__work__student__access_code=code)
        assert [values(one) for one in (ours, ours.problem, ours.problem.work, ours.problem.work.assignment)] == wanted


def test_a_kept_query_takes_each_new_value_in_its_place(group):
    first, second, third = group.students.order_by("pk")
    Student.objects.filter(pk=third.pk).update(archived=True)
    for student in (first, second):
        assert rows(Student, name=student.name, archived=False, pk__in=[third.pk, student.pk]) == [student]
    assert rows(Student, name=third.name, archived=True, pk__in=[third.pk, third.pk]) == [third]
    assert rows(Student, name="' OR 1=1 --", archived=False, pk__in=[first.pk, second.pk]) == []


def test_a_list_of_any_length_takes_the_same_query(group):
    students = list(group.students.order_by("pk"))
    for padding in (0, 1, 2000):
        ids = [students[0].pk, *range(-padding, 0), students[2].pk]
        assert set(rows(Student, pk__in=ids, group__in=[group.pk], archived=False)) == {students[0], students[2]}


def test_rows_share_no_value_that_can_be_changed(homework):
    first, second, _third = rows(IssuedProblem, work__assignment=homework.pk)
    first.found_by["rule"] = "changed"
    assert second.found_by == {}


def test_a_query_that_can_find_nothing_finds_nothing(homework):
    assert rows_of(Work.objects.none()) == rows_of(Work.objects.filter(pk__in=[])) == []


@pytest.mark.parametrize("wanted", [{"pk": 10**30}, {"pk__in": []}, {"pk__in": list(range(-100, 0))}])
def test_odd_values_find_nothing(homework, wanted):
    assert row(Work, **wanted) is None


def test_a_row_can_be_saved_and_what_was_left_unread_is_kept(problem):
    found = row(IssuedProblem, but=("frozen",), pk=problem.pk)
    found.variant = "1"
    found.save()
    assert (cast.fresh(problem).variant, found.frozen) == ("1", problem.frozen)
