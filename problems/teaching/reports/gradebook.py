"""A group's students by its assignments and the teacher's own columns, on the scale that the teacher has set."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from problems.models import Assignment, GradeColumn, Group, Student, TypedMark, Work
from problems.models.people import tell_apart
from problems.teaching.reports.cells import Cell, cell, typed_cell
from problems.teaching.reports.final_marks import final, mean, rule_in_words
from problems.teaching.results import results
from problems.teaching.work.clock import settle


@dataclass(frozen=True)
class GradebookColumn:
    source: Assignment | GradeColumn
    weight: float = 1

    @property
    def key(self) -> str:
        return f"{'a' if self.assignment else 'c'}{self.source.pk}"

    @cached_property
    def assignment(self) -> Assignment | None:
        return self.source if isinstance(self.source, Assignment) else None

    @property
    def title(self) -> str:
        return self.source.title


@dataclass(frozen=True)
class GradebookRow:
    student: Student
    cells: list[Cell]
    mean: Cell
    final: Cell


@dataclass(frozen=True)
class Gradebook:
    group: Group
    columns: list[GradebookColumn]
    rows: list[GradebookRow]

    @property
    def rule(self) -> str:
        return rule_in_words(self.group)

    @property
    def is_weighted(self) -> bool:
        return any(column.weight != 1 for column in self.columns)


class Ledger:
    """What teachers have typed for some students, and into their groups' gradebooks. It takes two queries."""

    def __init__(self, groups: Collection[Group], students: Collection[Student]) -> None:
        self._columns = list(GradeColumn.objects.filter(group__in=groups, removed=False))
        typed = TypedMark.objects.filter(student__in=list(students))
        self._marks = {(mark.group_id, mark.student_id, mark.column_id): mark.typed_mark for mark in typed}

    def columns(self, group: Group, assignments: Iterable[Assignment]) -> list[GradebookColumn]:
        stored = [column for column in self._columns if column.group_id == group.pk]
        weights = {column.assignment_id: column.weight for column in stored}
        set_here = [GradebookColumn(a, weights.get(a.pk, 1)) for a in sorted(set(assignments), key=lambda a: a.pk)]
        return set_here + [GradebookColumn(column, column.weight) for column in stored if column.assignment_id is None]

    def row(
        self, student: Student, columns: Collection[GradebookColumn], of_work: Mapping[Assignment, Cell]
    ) -> GradebookRow:
        group, not_set = student.group, Cell()

        def typed(column: int | None) -> str:
            return self._marks.get((group.pk, student.pk, column), "")

        cells = [
            of_work.get(column.assignment, not_set) if column.assignment else typed_cell(typed(column.source.pk), group)
            for column in columns
        ]
        weighted = [(one, column.weight) for one, column in zip(cells, columns, strict=True)]
        return GradebookRow(student, cells, mean(weighted, group), final(weighted, typed(None), group))


def gradebook(group: Group, *, now: datetime) -> Gradebook:
    works = Work.objects.in_force().filter(student__group=group)
    settle(works, now=now)
    students = sorted(group.students.filter(archived=False), key=lambda student: student.alphabetical)
    tell_apart(students)
    cells: dict[int, dict[Assignment, Cell]] = defaultdict(dict)
    for result in results(works, scores_only=True):
        cells[result.work.student_id][result.work.assignment] = cell(result, now=now)
    ledger = Ledger([group], students)
    columns = ledger.columns(group, set().union(*cells.values(), group.assignments.all()))
    return Gradebook(group, columns, [ledger.row(student, columns, cells[student.pk]) for student in students])
