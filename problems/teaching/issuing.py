"""Issuing an assignment: a variant of each task for each student, and a new one when the teacher says so."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np
from django.db import transaction
from django.db.models import Max, Q, QuerySet
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Group, IssuedProblem, Student, Task, Teacher, Work
from problems.teaching.printing import order_papers
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import Phase, standing
from problems.variants.allot import distinct
from problems.variants.frozen import freeze
from problems.variants.survey import signature, survey
from problems.variants.table import Table
from problems.wording.givens import in_words
from solver import GivenError


class Dealer:
    """Hands out one task's variants."""

    def __init__(self, task: Task) -> None:
        self.task = task
        self.table = Table.load(task.table, task.assignment.owner, formulas=task.formulas, sizes=task.sizes)
        self.taken = list(task.problems.values_list("variant", "signature"))

    def deal(self, work: Work, code: str | None = None) -> IssuedProblem:
        """With no code, one unlike all that are taken. Raises GivenError for a code that makes no problem."""
        index = next(self._spare, None) if code is None else self.table.index(code)
        if index is None:
            raise RefusedError(_("No variant of the table “%(table)s” can be solved.") % {"table": self.task.table})
        code = self.table.code(index)
        problem = self.table.problem(code)
        answers = signature(problem)
        if not problem.fields(self.task.topics):
            raise RefusedError(_("None of the chosen steps can be asked in variant %(code)s.") % {"code": code})
        self.taken.append((code, answers))
        return IssuedProblem(work=work, task=self.task, variant=code, frozen=freeze(problem), signature=answers)

    def own_code(self, student: Student, allotment: str) -> str:
        """The code that the student's record-book number or the class list gives."""
        digits = self.table.digits
        if allotment == Assignment.Allotment.LIST:
            return student.variant and student.variant.zfill(digits)  # spreadsheets drop the leading zeros
        number = re.sub("[^0-9]", "", student.student_id)
        return number and (
            number[-digits:].zfill(digits) if digits else str((int(number[-2:]) - 1) % self.table.size + 1)
        )

    @cached_property
    def _spare(self) -> Iterator[int]:
        taken = [(int(code) - (not self.table.digits), answers) for code, answers in self.taken]
        return distinct(survey(self.table, np.random.default_rng()), taken)


@transaction.atomic
def create_assignment(assignment: Assignment, *, groups: Iterable[Group], tasks: Sequence[Task]) -> list[str]:
    assignment.save()
    assignment.groups.set(groups)
    for number, task in enumerate(tasks, 1):
        task.assignment, task.number = assignment, number
        task.save()
    return issue(assignment)


@transaction.atomic
def issue(assignment: Assignment) -> list[str]:
    """Gives variants to those of its students who have none, and disturbs nobody else. Returns warnings."""
    Assignment.objects.select_for_update().get(pk=assignment.pk)
    waiting = Student.objects.filter(group__assignments=assignment, archived=False).exclude(
        works__assignment=assignment
    )
    students = sorted(waiting.select_related("group"), key=lambda student: (student.group.name, student.alphabetical))
    if not students:
        return []
    first = (assignment.works.aggregate(last=Max("ticket"))["last"] or 0) + 1
    works = Work.objects.bulk_create(
        Work(assignment=assignment, student=student, ticket=ticket) for ticket, student in enumerate(students, first)
    )
    without_code: dict[str, None] = {}
    for task in assignment.tasks.select_related("table"):
        dealer, dealt = Dealer(task), {}
        if assignment.allotment in (Assignment.Allotment.RECORD_BOOK, Assignment.Allotment.LIST):
            for work in works:
                try:
                    dealt[work] = dealer.deal(work, dealer.own_code(work.student, assignment.allotment))
                except GivenError:
                    without_code[work.student.name] = None
        IssuedProblem.objects.bulk_create([dealt.get(work) or dealer.deal(work) for work in works])
    order_papers(assignment.works.filter(ticket__gte=first))
    warning = _("These students have no usable code of their own, and were given a spare variant: %(names)s.")
    return [warning % {"names": ", ".join(without_code)}] if without_code else []


def issue_to_newcomers(group: Group, *, now: datetime) -> list[str]:
    """A late joiner gets every assignment of the group that is not over yet."""
    current = (a for a in group.assignments.all() if standing(Work(assignment=a), now=now).phase is not Phase.CLOSED)
    warnings = []
    for assignment in current:
        try:
            warnings += issue(assignment)
        except RefusedError as refusal:  # its table has been spoilt since, which is no reason to turn a student away
            warnings.append(f"{assignment}: {refusal}")
    return warnings


@transaction.atomic
def reissue(changes: Sequence[tuple[IssuedProblem, str | None]], *, by: Teacher, reason: str, now: datetime) -> None:
    """Replaces problems with the given codes, or with spare ones. The old attempts are kept, and no longer count."""
    dealers = {task: Dealer(task) for task in {old.task for old, _code in changes}}
    for old, code in changes:
        try:
            new = dealers[old.task].deal(old.work, code)
        except GivenError as error:
            raise RefusedError(f"{old.work.student}: {in_words(error)}") from None
        if not IssuedProblem.objects.filter(pk=old.pk, replaced=False).update(replaced=True):
            raise RefusedError(_("This problem has already been re-issued."))
        new.save()
        Work.objects.filter(pk=old.work_id).update(collected=False)
        values = {f"{old.task.number}:variant": [old.variant, new.variant]}
        old.work.changes.create(
            assignment=old.work.assignment, what=Change.What.REISSUE, values=values, by=by, at=now, reason=reason
        )
    order_papers(Work.objects.filter(pk__in=[old.work_id for old, _code in changes]))


def clashes(problems: Iterable[IssuedProblem]) -> list[list[IssuedProblem]]:
    """The sets of students who have the same variant of a task."""
    holders = defaultdict(list)
    for problem in problems:
        holders[problem.task_id, problem.variant].append(problem)
    return [same for same in holders.values() if len(same) > 1]


def has_begun(works: QuerySet[Work]) -> bool:
    """Whether anything has been typed or marked."""
    return works.filter(Q(problems__draft__revision__gt=0) | Q(problems__marks__isnull=False)).exists()


def just_issued(assignment: Assignment, groups: Iterable[Group], *, now: datetime) -> Assignment | None:
    """One like it, a moment ago: the teacher may have pressed Back, and then Issue again."""
    alike = assignment.owner.assignments.filter(title=assignment.title, mode=assignment.mode, groups__in=groups)
    return alike.filter(created_at__gt=now - timedelta(minutes=10)).last()


@transaction.atomic
def delete_assignment(assignment: Assignment) -> None:
    if has_begun(assignment.works.all()):
        raise RefusedError(_("Students have already worked on this assignment, so it is kept."))
    assignment.delete()
