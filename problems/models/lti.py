"""The Moodle sites that may send people here by LTI 1.3, their courses, and the grades that go back to them."""

from django.db import models

from problems.models.assignments import Assignment
from problems.models.people import Student, Teacher, alphabetical


class ToolKey(models.Model):
    """It is the key with which Torsion signs. There is one row, once the owner has allowed a platform."""

    private = models.TextField()  # PEM

    def __str__(self) -> str:
        return str(self.pk)


class PlatformQuerySet(models.QuerySet["Platform"]):
    def registered(self) -> "PlatformQuerySet":
        return self.exclude(client_id="")


class Platform(models.Model):
    """The owner names its address. The rest comes with its registration, which spends the link."""

    address = models.CharField(max_length=300)  # Torsion calls nothing with another scheme, host or port
    link_digest = models.CharField(max_length=64, blank=True)
    link_expires_at = models.DateTimeField(null=True)
    issuer = models.CharField(max_length=300, blank=True)
    client_id = models.CharField(max_length=255, blank=True)
    deployment_id = models.CharField(max_length=255, blank=True)
    sign_in_url = models.CharField(max_length=500, blank=True)
    token_url = models.CharField(max_length=500, blank=True)
    keys_url = models.CharField(max_length=500, blank=True)
    keys = models.JSONField(default=list)  # its public ones, as last fetched

    objects = PlatformQuerySet.as_manager()

    class Meta:
        ordering = ("pk",)
        constraints = (
            models.UniqueConstraint(
                fields=("issuer", "client_id"), condition=~models.Q(client_id=""), name="one_platform_a_client"
            ),
        )

    def __str__(self) -> str:
        return self.address


class Course(models.Model):
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="courses")
    context_id = models.CharField(max_length=255)
    title = models.CharField(max_length=255)
    label = models.CharField(max_length=100)
    members_url = models.TextField(blank=True)
    line_items_url = models.TextField(blank=True)
    staff = models.JSONField(default=list)  # the accounts that teach it, some of which its class list calls students
    teachers = models.ManyToManyField(Teacher, related_name="courses")  # who teach it there, and have signed in here

    class Meta:
        ordering = ("pk",)
        constraints = (models.UniqueConstraint(fields=("platform", "context_id"), name="one_course_a_context"),)

    def __str__(self) -> str:
        return self.title


class Member(models.Model):
    """A student's account in a course. Each teacher of the course may tie it to a student of their own."""

    PERSON = ("account", "surname", "first_name", "number", "email")  # what the platform tells of them

    course = models.ForeignKey(Course, models.CASCADE, related_name="members")
    account = models.CharField(max_length=255)
    student = models.ForeignKey(Student, models.CASCADE, null=True, related_name="accounts")
    surname = models.CharField(max_length=200, blank=True)
    first_name = models.CharField(max_length=200, blank=True)
    number = models.CharField(max_length=255, blank=True)  # Moodle's “ID number”
    email = models.CharField(max_length=254, blank=True)
    waits = models.BooleanField(default=False)  # they came, and were tied to nobody

    class Meta:
        ordering = ("pk",)
        indexes = (models.Index(fields=("course", "account"), name="member_by_account"),)
        constraints = (models.UniqueConstraint(fields=("course", "student"), name="one_account_a_student"),)

    def __str__(self) -> str:
        return f"{self.surname} {self.first_name}".strip() or self.account

    @property
    def alphabetical(self) -> str:
        return alphabetical(str(self))


class Activity(models.Model):
    """A link in a course, and the assignment that it opens."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="activities")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="activities")
    key = models.CharField(max_length=64, blank=True)  # ours, which the platform keeps with the link
    link_id = models.CharField(max_length=255, blank=True)  # the platform's, known once the link has been saved there
    line_item_url = models.TextField(blank=True)  # its column in the platform's gradebook
    title = models.CharField(max_length=255, blank=True)  # of that column
    out_of = models.FloatField(default=100)  # its maximum, as last seen

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return str(self.assignment)


class Delivery(models.Model):
    """What one cell of the platform's gradebook should hold. It is in the queue while it has a `next_try`."""

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="deliveries")
    member = models.ForeignKey(Member, models.CASCADE, related_name="deliveries")
    points = models.FloatField(null=True)  # null: the cell is to be emptied
    out_of = models.PositiveSmallIntegerField()
    queued_at = models.DateTimeField()
    next_try = models.DateTimeField(null=True, db_index=True)
    tries = models.PositiveIntegerField(default=0)
    stamp = models.DateTimeField(null=True)  # of the last sending; the platform refuses whatever has an earlier one
    fault = models.CharField(max_length=40, blank=True)  # of the last try; see problems.exchange.lti.calls.Fault

    class Meta:
        ordering = ("queued_at", "pk")
        constraints = (models.UniqueConstraint(fields=("activity", "member"), name="one_delivery_a_cell"),)

    def __str__(self) -> str:
        return f"{self.member}: {self.points}"


class Launch(models.Model):
    """A message from a platform that has passed every check. Its row is what uses its nonce up."""

    nonce = models.CharField(max_length=64, primary_key=True)
    at = models.DateTimeField(db_index=True)
    browser = models.CharField(max_length=64)  # the digest of the cookie of the browser that began it
    frame = models.CharField(max_length=64, blank=True, db_index=True)  # by which the platform's frame asks after it
    course = models.ForeignKey(Course, models.CASCADE)
    message = models.JSONField()  # see problems.exchange.lti.messages.Message
    entered = models.BooleanField(default=False)
    picked = models.BooleanField(default=False)
    chosen = models.ForeignKey(Activity, models.SET_NULL, null=True)  # what was picked; null: a link with nothing yet

    def __str__(self) -> str:
        return self.nonce
