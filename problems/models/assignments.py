"""Assignments, their tasks, and each student's work on them."""

from datetime import datetime
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property  # the one that Prefetch can fill
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from problems.models.people import PERCENT, Group, Student, Teacher
from problems.models.tables import VariantTable
from solver import Rules
from solver.frozen import FrozenVariant
from solver.variant import Variant

if TYPE_CHECKING:
    from problems.models.answers import Attempt, LateAnswer, Mark


TIMES = ("opens_at", "due_at", "late_until")
RULES = (  # what a teacher may change in an assignment that has been issued
    *("title", "heading", "instructions", "time_zone", *TIMES, "late_credit", "minutes", "attempts"),
    *("counted", "feedback", "release", "written", "department", "discipline", "approver"),
)


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def of(self, teacher: Teacher) -> "AssignmentQuerySet":
        for_groups = Assignment.groups.through.objects.filter(group__in=Group.objects.of(teacher))
        return self.filter(
            models.Q(owner=teacher)
            | models.Q(pk__in=for_groups.values("assignment"))
            | models.Q(pk__in=Work.objects.of(teacher).values("assignment"))  # of a student who has moved
        )

    def with_progress(self, teacher: Teacher) -> "models.QuerySet[Assignment]":
        """Each says how many of the teacher's students have it, and how many have a mark.

        Those that have opened come first, from the newest, and then the rest, in the order in which they will open.
        """
        to_come = models.Q(opens_at__gt=timezone.now())
        theirs = models.Q(works__in=Work.objects.of(teacher).in_force())
        marked = models.Q(works__problems__marks__undone=False) & (
            models.Q(works__problems__replaced=False) | models.Q(works__problems__followers__replaced=False)
        )
        marked |= models.Q(works__typed_mark__gt="")
        return (
            self.annotate(
                issued=models.Count("works", filter=theirs, distinct=True),
                handed_in=models.Count("works", filter=theirs & marked, distinct=True),
                is_yet_to_open=to_come,
            )
            .order_by(models.Case(models.When(to_come, then="opens_at")).asc(nulls_first=True), "-pk")
            .prefetch_related("groups")
        )


class Assignment(models.Model):
    class Mode(models.TextChoices):
        HOMEWORK = "homework", _("Homework")
        EXAM = "exam", _("Online exam")
        TICKETS = "tickets", _("Exam on paper")

    class Counted(models.TextChoices):
        BEST = "best", _("The best attempt")
        LAST = "last", _("The last attempt")

    class Feedback(models.TextChoices):
        SCORE = "score", _("The score alone")
        VERDICTS = "verdicts", _("The score and a verdict on each step")
        SLIPS = "slips", _("The score, the verdicts and the likely slips")

    class Release(models.TextChoices):
        BY_HAND = "by-hand", _("When I release them")
        AT_CLOSE = "at-close", _("When the last student's time is over, extensions included")

    class Allotment(models.TextChoices):
        DISTINCT = "distinct", _("Chosen so that no two students can copy")
        BOOKLET = "booklet", _("By the booklet's own rule")
        RECORD_BOOK = "record-book", _("The last digits of the record-book number")
        LIST = "list", _("The variant in the class list")
        BY_HAND = "by-hand", _("I will type them in")

    class Written(models.TextChoices):
        NO = "", _("Is not handed in here")
        READ = "read", _("Is handed in, and the grade does not wait for it")
        ACCEPTED = "accepted", _("Is handed in, and the grade waits until I accept it")
        DEFENDED = "defended", _("Is handed in, and the grade waits until it is defended")

    owner = models.ForeignKey(Teacher, models.PROTECT, related_name="assignments")
    groups = models.ManyToManyField(Group, related_name="assignments", verbose_name=_("Groups"))
    title = models.CharField(_("Title"), max_length=200)
    mode = models.CharField(_("Form"), max_length=10, choices=Mode, default=Mode.HOMEWORK)
    heading = models.TextField(_("Heading on printed sheets"), blank=True, max_length=500)
    instructions = models.TextField(_("Instructions for the students"), blank=True, max_length=4000)
    allotment = models.CharField(_("Variants"), max_length=12, choices=Allotment, default=Allotment.DISTINCT)
    time_zone = models.CharField(_("Time zone"), max_length=64, default="Europe/Moscow")
    opens_at = models.DateTimeField(_("Opens"), null=True, blank=True)  # null: at once
    due_at = models.DateTimeField(_("Due"), null=True, blank=True)  # null: open until the keys are released
    late_until = models.DateTimeField(_("Late work accepted until"), null=True, blank=True)  # null: none is
    late_credit = models.PositiveSmallIntegerField(_("Late work earns (%)"), default=50, validators=PERCENT)
    minutes = models.PositiveSmallIntegerField(
        _("Time limit, minutes"), default=90, validators=[MinValueValidator(1), MaxValueValidator(1440)]
    )
    attempts = models.PositiveSmallIntegerField(
        _("Attempts at each task"), default=3, validators=[MinValueValidator(1), MaxValueValidator(100)]
    )
    counted = models.CharField(_("What counts"), max_length=4, choices=Counted, default=Counted.BEST)
    feedback = models.CharField(_("Students see"), max_length=10, choices=Feedback, default=Feedback.SLIPS)
    release = models.CharField(_("Students get the keys"), max_length=10, choices=Release, default=Release.BY_HAND)
    written = models.CharField(_("The written solution"), max_length=10, choices=Written, blank=True)
    from_pile = models.BooleanField(default=False)  # an exam on paper whose tickets have no names until they are drawn
    theory = models.JSONField(default=list)  # for a pile: lists of questions, each as [how many to a ticket, its texts]
    department = models.CharField(_("Department"), max_length=200, blank=True)
    discipline = models.CharField(_("Discipline"), max_length=200, blank=True)
    approver = models.CharField(_("Head of the department"), max_length=200, blank=True)
    released_at = models.DateTimeField(null=True)  # by hand, or by the clock
    created_at = models.DateTimeField(auto_now_add=True)

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return self.title

    @property
    def questions_on_a_ticket(self) -> int:
        return sum(each for each, _texts in self.theory)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Task(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="tasks")
    number = models.PositiveSmallIntegerField()
    table = models.ForeignKey(VariantTable, models.PROTECT, related_name="tasks")
    weight = models.FloatField(default=1)
    formulas = models.CharField(max_length=10, blank=True)  # blank: as the table has it
    sizes = models.CharField(max_length=60, blank=True)
    topics = models.JSONField(default=list)  # empty: those that the kind usually asks
    tolerance = models.FloatField(default=Rules.tolerance)
    follow_through_credit = models.FloatField(default=Rules.follow_through_credit)
    digits = models.PositiveSmallIntegerField(default=Rules.digits)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("assignment", "number"), name="one_task_a_number"),)

    def __str__(self) -> str:
        return f"{self.number}. {self.table}"

    @property
    def rules(self) -> Rules:
        return Rules(self.tolerance, self.follow_through_credit, tuple(self.topics), self.digits)


class WorkQuerySet(models.QuerySet["Work"]):
    def of(self, teacher: Teacher) -> "WorkQuerySet":
        return self.filter(student__group__in=Group.objects.of(teacher))

    def in_force(self) -> "WorkQuerySet":
        return self.filter(taken_back="", student__archived=False)


class AtASitting(models.Model):
    """What each sitting has of its own: its times, its clock, its attendance, its ticket and its typed mark."""

    class Attendance(models.TextChoices):
        EXCUSED = "excused", _("excused")
        ABSENT = "absent", _("absent")
        BARRED = "barred", _("not admitted")

    sitting_from = models.DateTimeField(null=True)  # null in the first, which opens with the assignment
    extended_to = models.DateTimeField(null=True)  # the student's own due time
    extra_minutes = models.PositiveSmallIntegerField(default=0)
    started_at = models.DateTimeField(null=True)  # an online exam
    attendance = models.CharField(max_length=10, choices=Attendance, blank=True)
    drawn = models.PositiveSmallIntegerField(null=True)  # the number of the ticket that the student took from a pile
    typed_mark = models.CharField(max_length=100, blank=True)  # in the gradebook; see problems.notation.grades

    class Meta:
        abstract = True


OF_A_SITTING = {field.name: field.get_default() for field in AtASitting._meta.fields}  # as one begins


class Work(AtASitting):
    """It is one student's part in one assignment. It is their present sitting, and has a row for each that is past."""

    class Writing(models.TextChoices):
        """It says where the written solution stands."""

        NONE = "", _("not handed in")
        BEGUN = "begun", _("pages added, not handed in")
        HANDED_IN = "handed-in", pgettext_lazy("written work", "handed in")
        RETURNED = "returned", pgettext_lazy("written work", "returned")
        ACCEPTED = "accepted", pgettext_lazy("written work", "accepted")
        DEFENDED = "defended", pgettext_lazy("written work", "defended")

    class TakenBack(models.TextChoices):
        """How it was taken back decides what gives it back."""

        FROM_STUDENT = "student"
        FROM_GROUP = "group"
        BY_MOVE = "move"

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="works")
    student = models.ForeignKey(Student, models.PROTECT, related_name="works")
    ticket = models.PositiveIntegerField()  # its number in the assignment, which a named ticket bears
    extra_attempts = models.PositiveSmallIntegerField(default=0)
    taken_back = models.CharField(max_length=10, choices=TakenBack, blank=True)  # kept, but hidden and not counted
    collected = models.BooleanField(default=False)  # its drafts were dealt with when it closed
    key_shown = models.BooleanField(default=False)  # the student can read the key now, and a SeenKey says so
    key_seen = models.BooleanField(default=False)  # the student has opened it
    writing = models.CharField(max_length=10, choices=Writing, blank=True)
    written_at = models.DateTimeField(null=True)  # when the pages that are handed in last changed

    objects = WorkQuerySet.as_manager()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("assignment", "student"), name="one_work_a_student"),
            models.UniqueConstraint(fields=("assignment", "ticket"), name="one_work_a_ticket"),
        )

    def __str__(self) -> str:
        return f"{self.student}: {self.assignment}"

    @cached_property
    def all_problems(self) -> "list[IssuedProblem]":
        """This list and the next are read once. teaching.loading fills them for many works at a time."""
        return list(self.problems.select_related("task"))

    @cached_property
    def all_sittings(self) -> "list[PastSitting]":
        return list(self.sittings.all())

    @property
    def awaits_pages(self) -> bool:
        return self.writing in (self.Writing.NONE, self.Writing.BEGUN, self.Writing.RETURNED)

    @property
    def is_undrawn(self) -> bool:
        return self.assignment.from_pile and self.drawn is None


class PastSitting(AtASitting):
    """A sitting as it stood when the next was given. Nothing that happens later is written to it."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="sittings")
    otherwise = models.CharField(max_length=10, blank=True)  # its result if it has no mark: "0%", "absent", or none
    undone = models.BooleanField(default=False)  # the next one was taken back, so this is the present one again

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return str(self.work)

    @property
    def assignment(self) -> Assignment:
        return self.work.assignment


class IssuedProblem(models.Model):
    """A student's variant, frozen: editing its table, its steel or its series changes nothing here."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="problems")
    task = models.ForeignKey(Task, models.CASCADE, related_name="problems")
    variant = models.CharField(max_length=20)
    found_by = models.JSONField(default=dict)  # how a rule gave the student this variant; see problems.variants.finding
    frozen = models.JSONField()  # the fields of a FrozenVariant
    signature = models.JSONField()  # its answers, only to tell which problems are alike; marks never use them
    digest = models.CharField(max_length=32, db_index=True)  # of its givens: one key solves all that share it
    opened_at = models.DateTimeField(null=True)  # when it opened, or will open, to its student; null: never
    replaced = models.BooleanField(default=False)  # its attempts stay, and count only if another problem follows it
    follows = models.ForeignKey("self", models.SET_NULL, null=True, related_name="followers")  # whose mark stands
    sitting = models.ForeignKey(PastSitting, models.SET_NULL, null=True, related_name="problems")  # null: the present
    key_allowed = models.BooleanField(default=False)  # the teacher kept it, knowing that its key could be read

    class Meta:
        ordering = ("pk",)
        constraints = (
            models.UniqueConstraint(
                fields=("work", "task"), condition=models.Q(replaced=False), name="one_problem_a_task"
            ),
        )

    def __str__(self) -> str:
        return self.variant

    @property
    def frozen_variant(self) -> FrozenVariant:
        return FrozenVariant(**self.frozen)

    @property
    def solved(self) -> Variant:
        return self.frozen_variant.thaw()

    @cached_property
    def assigned_at(self) -> datetime:
        """A query may bring it along, in place of the whole assignment."""
        return self.task.assignment.created_at

    @cached_property
    def all_attempts(self) -> "list[Attempt]":
        """This list and the next two are read once. teaching.loading fills them for many problems at a time."""
        return list(self.attempts.all())

    @cached_property
    def all_marks(self) -> "list[Mark]":
        return list(self.marks.all())

    @cached_property
    def all_late_answers(self) -> "list[LateAnswer]":
        return list(self.late_answers.all())

    def has_opened(self, now: datetime) -> bool:
        return self.opened_at is not None and self.opened_at <= now
