"""What happened to an assignment, a group or a student: teachers' changes, and the site's outages."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from problems.models.assignments import Assignment, Work
from problems.models.people import Group, Student, Teacher


class Change(models.Model):
    """Who changed what a grade depends on, when and why. With no assignment, it is in its group's history."""

    class What(models.TextChoices):
        ISSUE = "issue", _("Assignment issued")
        SETTINGS = "settings", _("Settings changed")
        REGRADE = "regrade", _("Regraded")
        OVERRIDE = "override", _("Mark by hand changed")
        EXTENSION = "extension", _("Extension changed")
        SITTING = "sitting", _("Another sitting given")
        ATTENDANCE = "attendance", _("Excuse or absence changed")
        TAKE_BACK = "take-back", _("Assignment taken back")
        REISSUE = "reissue", _("Problem re-issued")
        PAPER = "paper", _("Paper recorded")
        ACCEPTANCE = "acceptance", _("Answers accepted")
        RELEASE = "release", _("Keys released")
        WITHDRAWAL = "withdrawal", _("Keys withdrawn")
        OUTAGE = "outage", _("Outage dealt with")
        STUDENT = "student", _("Student's details changed")
        MOVE = "move", _("Student moved")
        IMPORT = "import", _("Class list imported")
        DELETION = "deletion", _("Deleted for good")
        TYPED = "typed", _("Mark typed into the gradebook")
        COLUMNS = "columns", _("Columns or weights changed")
        WRITING = "writing", _("Written work marked")
        DRAW = "draw", _("Ticket noted")
        PILE = "pile", _("Tickets changed")
        UNDO = "undo", _("Change undone")

    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="changes")
    work = models.ForeignKey(Work, models.CASCADE, null=True, related_name="changes")  # null: for everyone
    group = models.ForeignKey(Group, models.CASCADE, null=True, related_name="changes")
    student = models.ForeignKey(Student, models.CASCADE, null=True, related_name="changes")
    what = models.CharField(max_length=12, choices=What)
    values = models.JSONField(default=dict)  # name: [before, after]
    consequences = models.JSONField(default=list)  # [student's id, position before, position after] for each
    edits = models.JSONField(default=list)  # see problems.teaching.gate.action.Edit; empty if it cannot be undone
    undone = models.BooleanField(default=False)
    by = models.ForeignKey(Teacher, models.PROTECT, null=True)  # null: the clock
    at = models.DateTimeField()
    reason = models.CharField(max_length=500, blank=True)

    class Meta:
        ordering = ("-pk",)

    def __str__(self) -> str:
        return self.what


class Outage(models.Model):
    """A time when the site was not running, and some students' work closed or their exam's clock ran."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="outages")
    works = models.ManyToManyField(Work, related_name="outages")
    began = models.DateTimeField()
    ended = models.DateTimeField()
    dealt_with = models.BooleanField(default=False)  # until then, keys do not come out by themselves

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"{self.began} – {self.ended}"
