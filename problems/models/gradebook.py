"""What a teacher adds to a group's gradebook: weights, columns of their own, and the marks typed into those."""

from django.db import models

from problems.models.assignments import Assignment
from problems.models.people import Group, Student


class GradeColumn(models.Model):
    """A teacher's own column, or the weight of an assignment in one group. An assignment with no row weighs 1."""

    group = models.ForeignKey(Group, models.CASCADE, related_name="columns")
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="+")
    title = models.CharField(max_length=200, blank=True)
    weight = models.FloatField(default=1)
    removed = models.BooleanField(default=False)  # its marks are kept, so that this can be undone

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=("group", "assignment"), name="one_weight_an_assignment"),)

    def __str__(self) -> str:
        return self.title


class TypedMark(models.Model):
    """It stays with its group if the student moves, and is copied to a column of the same title in the new one.

    One for an assignment is Work.typed_mark, and goes with them.
    """

    group = models.ForeignKey(Group, models.CASCADE, related_name="typed_marks")
    student = models.ForeignKey(Student, models.CASCADE, related_name="typed_marks")
    column = models.ForeignKey(GradeColumn, models.CASCADE, null=True, related_name="marks")  # null: the final mark
    typed_mark = models.CharField(max_length=100, blank=True)  # see problems.notation.grades

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("student", "column"), name="one_mark_a_column"),
            models.UniqueConstraint(
                fields=("student", "group"), condition=models.Q(column=None), name="one_final_mark_a_group"
            ),
        )

    def __str__(self) -> str:
        return self.typed_mark
