"""Teachers, their groups and students, and the one-time links that let a teacher in."""

import secrets
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from django.contrib.auth.models import AbstractUser
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # nothing that reads as 0 or 1
CODE_LENGTH = 10  # 49 bits
PERCENT = [MinValueValidator(0), MaxValueValidator(100)]


def new_access_code() -> str:
    return "".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH))


def alphabetical(name: str) -> str:
    """Databases sort Ё before А, and capitals apart."""
    return name.casefold().replace("ё", "е")


class Teacher(AbstractUser):
    """The first one, who owns the installation, is its superuser."""

    time_zone = models.CharField(_("Time zone"), max_length=64, default="Europe/Moscow")

    def __str__(self) -> str:
        return self.first_name or self.username


class GroupQuerySet(models.QuerySet["Group"]):
    def of(self, teacher: Teacher) -> "GroupQuerySet":
        return self.filter(models.Q(owner=teacher) | models.Q(pk__in=teacher.shared_groups.values("pk")))

    def current(self, teacher: Teacher) -> "GroupQuerySet":
        return self.of(teacher).filter(put_away=False)


class Group(models.Model):
    class Scale(models.TextChoices):
        PERCENT = "percent", _("Per cent")
        FIVE = "five", _("From 2 to 5")
        PASS = "pass", _("Pass or fail")
        POINTS = "points", _("Points")

    owner = models.ForeignKey(Teacher, models.PROTECT, related_name="own_groups")
    colleagues = models.ManyToManyField(Teacher, related_name="shared_groups", blank=True)
    name = models.CharField(_("Group name"), max_length=100)
    practice = models.BooleanField(_("Students may practise on spare variants"), default=False)
    calculator = models.BooleanField(_("Students may use the calculator when they have no open work"), default=False)
    scale = models.CharField(_("Grade scale"), max_length=10, choices=Scale, default=Scale.PERCENT)
    pass_from = models.PositiveSmallIntegerField(_("A pass, or a 3, from (%)"), default=50, validators=PERCENT)
    good_from = models.PositiveSmallIntegerField(_("A 4 from (%)"), default=70, validators=PERCENT)
    excellent_from = models.PositiveSmallIntegerField(_("A 5 from (%)"), default=85, validators=PERCENT)
    points = models.PositiveSmallIntegerField(_("Points for full marks"), default=10, validators=[MinValueValidator(1)])
    by_grades = models.BooleanField(_("The final mark averages the grades, and not the scores"), default=False)
    pass_all = models.BooleanField(_("One failed column fails the final mark"), default=False)
    put_away = models.BooleanField(_("Put away"), default=False)  # of a past term: off the lists, and otherwise as ever
    statement = models.JSONField(default=dict)  # what was last typed into the heading of its statement of marks

    objects = GroupQuerySet.as_manager()

    class Meta:
        ordering = ("name", "pk")

    def __str__(self) -> str:
        return self.name


class Student(models.Model):
    group = models.ForeignKey(Group, models.PROTECT, related_name="students", verbose_name=_("Group"))
    name = models.CharField(_("Full name"), max_length=200)
    student_id = models.CharField(_("Record-book number"), max_length=50, blank=True)
    email = models.CharField(_("E-mail"), max_length=254, blank=True)
    variant = models.CharField(_("Variant in the class list"), max_length=20, blank=True)
    # Kept readable, so that an access card can be printed again.
    access_code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_access_code)
    archived = models.BooleanField(_("Archived: cannot sign in, and the work is kept"), default=False)

    def __str__(self) -> str:
        return self.name

    @cached_property
    def label(self) -> str:
        """The name, which `tell_apart` lengthens for a namesake."""
        return self.name

    @property
    def short_label(self) -> str:
        """Returns the label for a place that shows the record-book number anyway."""
        return self.name if self.label == self.listed and self.student_id else self.label

    @property
    def listed(self) -> str:
        """Returns the name with the record-book number."""
        return f"{self.name} ({self.student_id})" if self.student_id else self.label

    @property
    def printed_code(self) -> str:
        return f"{self.access_code[:5]}-{self.access_code[5:]}"

    @property
    def alphabetical(self) -> tuple[str, int]:
        return alphabetical(self.name), self.pk


def tell_apart(students: Iterable[Student]) -> None:
    """Labels each who has a namesake in their group: by their number, their address, or else their id."""
    students, namesakes = list(students), defaultdict(list)
    classmates = Student.objects.filter(group__in={student.group_id for student in students})
    for group, name, number, address in classmates.values_list("group", "name", "student_id", "email"):
        namesakes[group, alphabetical(name)].append(number or address)
    for student in students:
        signs, own = namesakes[student.group_id, alphabetical(student.name)], student.student_id or student.email
        if len(signs) > 1:
            student.label = f"{student.name} ({own if own and signs.count(own) == 1 else f'№ {student.pk}'})"


class Link(models.Model):
    """A link that works once. Only its hash is kept."""

    class Purpose(models.TextChoices):
        FIRST = "first"
        INVITE = "invite"
        RESET = "reset"

    digest = models.CharField(max_length=64, unique=True)
    purpose = models.CharField(max_length=10, choices=Purpose)
    teacher = models.ForeignKey(Teacher, models.CASCADE)  # who invites, or whose password is reset
    group = models.ForeignKey(Group, models.CASCADE, null=True)  # shared with whoever accepts
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.purpose
