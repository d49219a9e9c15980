"""Issuing an assignment to groups and students, and taking it back."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Group, IssuedProblem, Student, Task, Work
from problems.teaching.gate.action import Act, Actor, Edit
from problems.teaching.gate.dealing import dealer_of
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.wording.givens import in_words
from solver import GivenError

_TAKES = Effect.CLOSES | Effect.UNCOUNTS | Effect.HIDES
_GIVES = Effect.OPENS | Effect.RAISES | Effect.GRADES


def create_assignment(assignment: Assignment, *, groups: Iterable[Group], tasks: Sequence[Task], by: Actor) -> Act:
    with gate(by, promising=Effect.OPENS) as act:
        assignment.save()
        assignment.groups.set(groups)
        for number, task in enumerate(tasks, 1):
            task.assignment, task.number = assignment, number
            task.save()
        issue(act, assignment, waiting_for(assignment))
        act.record(Change.What.ISSUE, assignment=assignment, final=True)
    return act


def issue_to_student(assignment: Assignment, student: Student, *, by: Actor) -> Act:
    """For one who joined when it was over. Until they are given a sitting it is closed, with no zero and no key."""
    with gate(by, promising=Effect.OPENS) as act:
        for work in issue(act, assignment, waiting_for(assignment).filter(pk=student.pk)):
            act.record(Change.What.ISSUE, work=work)
    return act


def set_taken_back(work: Work, *, taken: bool, by: Actor) -> Act:
    """Everything in it is kept, and counts again when it is given back."""
    with gate(by, work=work, promising=_TAKES if taken else _GIVES) as act:
        work = Work.objects.get(pk=work.pk)
        if taken != bool(work.taken_back):
            act.update(work, {"taken_back": Work.TakenBack.FROM_STUDENT if taken else ""})
            act.record(Change.What.TAKE_BACK if taken else Change.What.ISSUE, work=work)
    return act


def take_back_from_group(assignment: Assignment, group: Group, *, by: Actor) -> Act:
    with gate(by, assignment=assignment, promising=_TAKES) as act:
        if assignment.groups.contains(group):
            assignment.groups.remove(group)
            act.edits.append(Edit("assignment", assignment.pk, "groups", group.pk, None))
            for work in assignment.works.filter(student__group=group, taken_back=""):
                act.update(work, {"taken_back": Work.TakenBack.FROM_GROUP})
            act.record(Change.What.TAKE_BACK, {"group": [group.name, None]}, assignment=assignment)
    return act


def add_group(act: Act, assignment: Assignment, group: Group) -> None:
    """What was taken back from the group is given back."""
    assignment.groups.add(group)
    act.edits.append(Edit("assignment", assignment.pk, "groups", None, group.pk))
    for work in assignment.works.filter(student__group=group, taken_back=Work.TakenBack.FROM_GROUP):
        act.update(work, {"taken_back": ""})
    issue(act, assignment, waiting_for(assignment).filter(group=group), undone_as=Work.TakenBack.FROM_GROUP)


def waiting_for(assignment: Assignment) -> QuerySet[Student]:
    """The students of its groups who do not have it."""
    in_groups = Student.objects.filter(group__assignments=assignment, archived=False).select_related("group")
    return in_groups.exclude(works__assignment=assignment)


def issue(
    act: Act,
    assignment: Assignment,
    students: Iterable[Student],
    *,
    undone_as: Work.TakenBack = Work.TakenBack.FROM_STUDENT,
) -> list[Work]:
    """Gives each of them a variant of each task, and disturbs nobody else."""
    listed = sorted(students, key=lambda student: (student.group.name, student.alphabetical))
    if not listed:
        return []
    first = (assignment.works.aggregate(last=Max("ticket"))["last"] or 0) + 1
    works = Work.objects.bulk_create(
        Work(assignment=assignment, student=student, ticket=ticket) for ticket, student in enumerate(listed, first)
    )
    without_code: dict[str, None] = {}
    for task in assignment.tasks.select_related("table"):
        dealer, dealt = dealer_of(act, task), {}
        dealer.look_up(student.pk for student in listed)
        if assignment.allotment in (Assignment.Allotment.RECORD_BOOK, Assignment.Allotment.LIST):
            for work in works:
                try:
                    dealt[work] = dealer.by_code(work, dealer.own_code(work.student, assignment.allotment))
                except GivenError:
                    without_code[work.student.name] = None
        IssuedProblem.objects.bulk_create([dealt.get(work) or dealer.spare(work) for work in works])
    for work in works:
        act.added(work, undone_by="taken_back", value=undone_as)
    if without_code:
        warning = _("These students have no usable code of their own, and were given a spare variant: %(names)s.")
        act.warnings.append(warning % {"names": ", ".join(without_code)})
    return works


def issue_if_possible(
    act: Act,
    assignment: Assignment,
    students: Iterable[Student],
    *,
    undone_as: Work.TakenBack = Work.TakenBack.FROM_STUDENT,
) -> list[Work]:
    """A table that has been spoilt since is no reason to turn a student away, or to refuse another change."""
    try:
        with transaction.atomic():
            return issue(act, assignment, students, undone_as=undone_as)
    except (RefusedError, GivenError) as error:
        reason = in_words(error) if isinstance(error, GivenError) else error
        warning = _("“%(title)s” could not be issued to the new students. %(reason)s")
        act.warnings.append(warning % {"title": assignment, "reason": reason})
        return []


def clashes(problems: Iterable[IssuedProblem]) -> list[list[IssuedProblem]]:
    """The sets of students who have the same variant of a task."""
    holders = defaultdict(list)
    for problem in problems:
        holders[problem.task_id, problem.variant].append(problem)
    return [same for same in holders.values() if len(same) > 1]


def just_issued(assignment: Assignment, groups: Iterable[Group], *, now: datetime) -> Assignment | None:
    """One like it, a moment ago: the teacher may have pressed Back, and then Issue again."""
    alike = assignment.owner.assignments.filter(title=assignment.title, mode=assignment.mode, groups__in=groups)
    return alike.filter(created_at__gt=now - timedelta(minutes=10)).last()
