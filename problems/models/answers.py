"""What a student typed and what it earned. Attempts and marks are added, and never overwritten."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from problems.models.assignments import IssuedProblem
from problems.models.people import Student, Teacher
from solver import FailedCheck, FieldMark, Marks, Verdict


class Attempt(models.Model):
    class Source(models.TextChoices):
        STUDENT = "student", _("submitted")
        TIME_UP = "time-up", _("collected at time-up")
        CLOSE = "close", _("submitted at the close, from the draft saved")
        PAPER = "paper", _("recorded from paper")
        ACCEPTED = "accepted", _("accepted by the teacher")

    problem = models.ForeignKey(IssuedProblem, models.PROTECT, related_name="attempts")
    number = models.PositiveSmallIntegerField()
    token = models.CharField(max_length=64)  # of the form that was sent, so that sending it again adds nothing
    answers = models.JSONField()  # field name: text as typed
    language = models.CharField(max_length=2)  # of the page, on which the reading of 1,200 depends
    source = models.CharField(max_length=10, choices=Source)
    submitted_at = models.DateTimeField()

    class Meta:
        ordering = ("number",)
        constraints = (
            models.UniqueConstraint(fields=("problem", "number"), name="one_attempt_a_number"),
            models.UniqueConstraint(fields=("problem", "token"), name="one_attempt_a_form"),
        )

    def __str__(self) -> str:
        return str(self.number)


class Mark(models.Model):
    """An attempt's latest mark is the one in force. A mark with no attempt is a teacher's, for the whole problem."""

    problem = models.ForeignKey(IssuedProblem, models.PROTECT, related_name="marks")
    attempt = models.ForeignKey(Attempt, models.PROTECT, null=True, related_name="marks")
    score = models.FloatField(null=True)  # from 0 to 1; null takes a teacher's mark back
    fields = models.JSONField(default=dict)
    by = models.ForeignKey(Teacher, models.PROTECT, null=True)  # null: marked on submission
    at = models.DateTimeField()
    reason = models.CharField(max_length=500, blank=True)
    undone = models.BooleanField(default=False)  # an attempt whose marks are all undone does not count

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return str(self.score)

    @property
    def marks(self) -> Marks:
        return marks_from(self.fields)

    @staticmethod
    def columns(marks: Marks) -> dict[str, Any]:
        return {"score": marks.score, "fields": {name: asdict(mark) for name, mark in marks.fields.items()}}


def marks_from(stored: Mapping[str, Any]) -> Marks:
    """Reads the `fields` of Mark.columns."""
    fields = {}
    for name, kept in stored.items():
        failed = kept.get("check")
        check = failed and FailedCheck(failed["law"], tuple(failed["steps"]), tuple(failed["loads"]))
        fields[name] = FieldMark(**kept | {"verdict": Verdict(kept["verdict"]), "check": check})
    return Marks(fields)


class Draft(models.Model):
    problem = models.OneToOneField(IssuedProblem, models.CASCADE, related_name="draft")
    answers = models.JSONField(default=dict)
    language = models.CharField(max_length=2, default="ru")
    revision = models.PositiveIntegerField(default=0)
    writers = models.JSONField(default=dict)  # field name: the revision, tab and sequence number of its last write
    saved_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return str(self.revision)

    @property
    def filled(self) -> int:
        return sum(bool(text.strip()) for text in self.answers.values())


class LateAnswer(models.Model):
    """A sheet that arrived when its problem was no longer open. It counts only if the teacher accepts it."""

    problem = models.ForeignKey(IssuedProblem, models.CASCADE, related_name="late_answers")
    answers = models.JSONField()  # the draft, with what arrived written over it
    language = models.CharField(max_length=2)
    arrived_at = models.DateTimeField()
    after_key = models.BooleanField()  # the student could read the key before it arrived
    decided = models.BooleanField(default=False)  # accepted, or set aside

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return str(self.arrived_at)


class SeenKey(models.Model):
    """A student could read the key of a problem. The row outlives the assignment, as the knowledge does."""

    student = models.ForeignKey(Student, models.CASCADE, related_name="seen_keys")
    digest = models.CharField(max_length=32, db_index=True)  # as IssuedProblem.digest

    class Meta:
        constraints = (models.UniqueConstraint(fields=("student", "digest"), name="one_seen_key_a_student"),)

    def __str__(self) -> str:
        return self.digest
