"""Written work: the pages that a student hands in, the teacher's comments on them, and questions about a mark."""

from django.db import models

from problems.models.assignments import Task, Work
from problems.models.people import Teacher


class Page(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="pages")
    place = models.PositiveSmallIntegerField()
    width = models.PositiveSmallIntegerField()  # in pixels, as it is shown
    height = models.PositiveSmallIntegerField()
    turns = models.PositiveSmallIntegerField(default=0)  # quarter turns clockwise, from how it is stored
    looks_blank = models.BooleanField(default=False)  # no writing was found on it
    dropped = models.BooleanField(default=False)  # its picture was deleted to make room, and its comments are kept
    added_at = models.DateTimeField()
    after_key = models.BooleanField(default=False)  # the student could read the key before adding it
    handed_in_at = models.DateTimeField(null=True)
    read = models.BooleanField(default=False)  # the teacher has returned or accepted the work with this page in it
    withdrawn = models.BooleanField(default=False)  # the student took it out after it was read, so it is kept

    class Meta:
        ordering = ("place", "pk")

    def __str__(self) -> str:
        return str(self.place)


class Scan(models.Model):
    """A page's JPEG. It is in the database, so that machines need no shared disk, and it never changes.

    When a teacher drops the pages of a past term, its content is emptied. The digest stays, so that the backups can
    drop their copy too.
    """

    page = models.OneToOneField(Page, models.CASCADE, primary_key=True, related_name="scan")
    digest = models.CharField(max_length=64, db_index=True)  # SHA-256, which names its file in a backup
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.digest


class Comment(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="comments")
    page = models.ForeignKey(Page, models.CASCADE, null=True, related_name="comments")  # null: on the whole work
    x = models.FloatField(default=0)  # of its pin, in per cent of the page as it is shown
    y = models.FloatField(default=0)
    text = models.CharField(max_length=1000)
    by = models.ForeignKey(Teacher, models.PROTECT, related_name="comments")
    at = models.DateTimeField()
    sent = models.BooleanField(default=False)  # the student sees it once the work is returned or accepted

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.text

    def turn(self) -> None:
        """Moves its pin with a quarter turn of its page, clockwise."""
        self.x, self.y = 100 - self.y, self.x


class Question(models.Model):
    work = models.ForeignKey(Work, models.CASCADE, related_name="questions")
    task = models.ForeignKey(Task, models.CASCADE, null=True, related_name="+")  # null: about the whole work
    text = models.CharField(max_length=1000)
    asked_at = models.DateTimeField()
    answer = models.CharField(max_length=1000, blank=True)
    answered_by = models.ForeignKey(Teacher, models.PROTECT, null=True, related_name="+")
    answered_at = models.DateTimeField(null=True)
    answer_seen = models.BooleanField(default=False)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.text
