"""What is kept only for a while, and so is left out of backups."""

from django.db import models

from problems.models.people import Teacher


class PrintJob(models.Model):
    """A paper that is wanted and not yet rendered. The row goes when its PDF is in the cache."""

    fingerprint = models.CharField(max_length=64, primary_key=True)
    paper = models.JSONField()  # see problems.documents.papers.Paper
    urgent = models.BooleanField(default=False)  # someone is waiting for it
    ordered_at = models.DateTimeField()
    taken_at = models.DateTimeField(null=True)
    tries = models.PositiveSmallIntegerField(default=0)
    failed = models.BooleanField(default=False)

    class Meta:
        indexes = (models.Index(fields=("failed", "-urgent", "ordered_at"), name="next_print_job"),)

    def __str__(self) -> str:
        return self.fingerprint


class KeptDraft(models.Model):
    """A problem that a teacher is making or changing. It outlasts their signing out."""

    token = models.CharField(max_length=20, primary_key=True)  # each tab has its own, so that two do not mix
    teacher = models.ForeignKey(Teacher, models.CASCADE, related_name="+")
    content = models.JSONField()  # see problems.forms.own_problem.draft.ProblemDraft
    is_unsaved = models.BooleanField(default=False)
    touched_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return self.token


class Misses(models.Model):
    """Recent wrong codes or passwords from one browser, from one address, or for one account."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    last_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key


class Heartbeat(models.Model):
    """The last moment at which the site is known to have been running. There is one row, once it has run."""

    at = models.DateTimeField()

    def __str__(self) -> str:
        return str(self.at)
