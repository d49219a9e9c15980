"""Issuing an assignment to groups and students, and taking it back."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, Group, IssuedProblem, Student, Task, Work
from problems.teaching.actions.pile import MOST_TICKETS, SPARES, add_tickets
from problems.teaching.gate.action import Action, Actor, Edit
from problems.teaching.gate.dealing import dealer_of
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.papers import order_tickets
from problems.teaching.stock import stock_up
from problems.teaching.work.clock import settle
from problems.variants.definition import Definition
from problems.wording.givens import in_words
from solver import GivenError

_TAKES = Effect.CLOSES | Effect.UNCOUNTS | Effect.HIDES
_GIVES = Effect.OPENS | Effect.RAISES | Effect.GRADES


def create_assignment(
    assignment: Assignment, *, groups: Collection[Group], tasks: Sequence[Task], tickets: int | None = None, by: Actor
) -> Action:
    """A pile has that many `tickets`, or else one for each student and a few to spare."""
    stock_up_for(assignment, tasks, variants_needed(assignment, groups, tickets))
    with gate(by, promising=Effect.OPENS) as action:
        set_for_groups(action, assignment, groups=groups, tasks=tasks, tickets=tickets)
    order_tickets(assignment)
    return action


def set_for_groups(
    action: Action,
    assignment: Assignment,
    *,
    groups: Collection[Group],
    tasks: Sequence[Task],
    tickets: int | None = None,
) -> None:
    assignment.save()
    assignment.groups.set(groups)
    for number, task in enumerate(tasks, 1):
        task.assignment, task.number = assignment, number
        task.save()
    issue(action, assignment, waiting_for(assignment))
    if assignment.from_pile:
        add_tickets(action, assignment, variants_needed(assignment, groups, tickets))
    action.record(Change.What.ISSUE, assignment=assignment, final=True)


def variants_needed(assignment: Assignment, groups: Collection[Group], tickets: int | None = None) -> int:
    students = Student.objects.filter(group__in=groups, archived=False).count()
    return tickets or min(students + SPARES, MOST_TICKETS) if assignment.from_pile else students


def stock_up_for(assignment: Assignment, tasks: Iterable[Task], needed: int) -> None:
    for table, uses in Counter(task.table for task in tasks if deals_its_own(assignment)).items():
        stock_up(table, uses * needed)


def deals_its_own(assignment: Assignment) -> bool:
    """Tells whether Torsion chooses the variants. A list whose rows go by a rule is left at its length."""
    return assignment.allotment in (Assignment.Allotment.DISTINCT, Assignment.Allotment.BY_HAND)


def usual_allotment(tasks: Iterable[Task], *, homework: bool) -> Assignment.Allotment:
    """An exam does not go by the booklet's rule, since a student could then solve their variant beforehand."""
    has_rule = any(Definition.load(task.table).rule.followed for task in tasks)
    return Assignment.Allotment.BOOKLET if homework and has_rule else Assignment.Allotment.DISTINCT


def issue_to_student(assignment: Assignment, student: Student, *, by: Actor) -> Action:
    """Issues the assignment to one who joined when it was over.

    Until they are given a sitting it is closed, with no zero and no key.
    """
    with gate(by, promising=Effect.OPENS) as action:
        for work in issue(action, assignment, waiting_for(assignment).filter(pk=student.pk)):
            action.record(Change.What.ISSUE, work=work)
    return action


def set_taken_back(work: Work, *, taken: bool, by: Actor) -> Action:
    """Everything in it is kept, and counts again when it is given back."""
    with gate(by, work=work, promising=_TAKES if taken else _GIVES) as action:
        work = Work.objects.get(pk=work.pk)
        if taken != bool(work.taken_back):
            action.update(work, {"taken_back": Work.TakenBack.FROM_STUDENT if taken else ""})
            action.record(Change.What.TAKE_BACK if taken else Change.What.ISSUE, work=work)
    return action


def take_back_from_group(assignment: Assignment, group: Group, *, by: Actor) -> Action:
    with gate(by, assignment=assignment, promising=_TAKES) as action:
        if assignment.groups.contains(group):
            assignment.groups.remove(group)
            action.edits.append(Edit("assignment", assignment.pk, "groups", group.pk, None))
            for work in assignment.works.filter(student__group=group, taken_back=""):
                action.update(work, {"taken_back": Work.TakenBack.FROM_GROUP})
            action.record(Change.What.TAKE_BACK, {"group": [group.name, None]}, assignment=assignment)
    return action


def add_group(action: Action, assignment: Assignment, group: Group) -> None:
    """What was taken back from the group is given back."""
    assignment.groups.add(group)
    action.edits.append(Edit("assignment", assignment.pk, "groups", None, group.pk))
    for work in assignment.works.filter(student__group=group, taken_back=Work.TakenBack.FROM_GROUP):
        action.update(work, {"taken_back": ""})
    issue(action, assignment, waiting_for(assignment).filter(group=group), undone_as=Work.TakenBack.FROM_GROUP)


def waiting_for(assignment: Assignment) -> QuerySet[Student]:
    """The students of its groups who do not have it."""
    in_groups = Student.objects.filter(group__assignments=assignment, archived=False).select_related("group")
    return in_groups.exclude(works__assignment=assignment)


def issue(
    action: Action,
    assignment: Assignment,
    students: Iterable[Student],
    *,
    undone_as: Work.TakenBack = Work.TakenBack.FROM_STUDENT,
) -> list[Work]:
    """Gives each of them a variant of each task, unless they are to draw tickets, and disturbs nobody else."""
    listed = sorted(students, key=lambda student: (student.group.name, student.alphabetical))
    if not listed:
        return []
    settle(Work.objects.filter(student__in=listed), now=action.now, marker=action.marker)  # to know their keys
    places = _places(assignment, listed)
    first = (assignment.works.aggregate(last=Max("ticket"))["last"] or 0) + 1
    works = Work.objects.bulk_create(
        Work(assignment=assignment, student=student, ticket=ticket) for ticket, student in enumerate(listed, first)
    )
    without_code: dict[str, None] = {}
    unsolvable: defaultdict[tuple[str, str], list[str]] = defaultdict(list)  # students, by their problem and its fault
    for task in () if assignment.from_pile else assignment.tasks.select_related("table"):
        dealer, dealt = dealer_of(action, task), {}
        dealer.look_up(student.pk for student in listed)
        for work, place in zip(works, places, strict=True):
            try:
                dealt[work] = dealer.by_rule(work, place)
            except GivenError as error:
                if error.field == "variant":
                    without_code[work.student.name] = None
                else:
                    unsolvable[str(task.table), in_words(error)].append(work.student.name)
        IssuedProblem.objects.bulk_create([dealt.get(work) or dealer.spare(work) for work in works])
    for work in works:
        action.added(work, undone_by="taken_back", value=undone_as)
    action.issued += works
    if without_code:
        warning = _("These students have no usable code of their own, and were given a spare variant: %(names)s.")
        action.warnings.append(warning % {"names": ", ".join(without_code)})
    for (table, reason), names in unsolvable.items():
        warning = _(
            "In “%(table)s”, the variants of these students cannot be solved, so they were given spare ones: "
            "%(names)s. %(reason)s"
        )
        action.warnings.append(warning % {"table": table, "names": ", ".join(names), "reason": reason})
    return works


def _places(assignment: Assignment, students: Sequence[Student]) -> list[int]:
    """Returns the students' places in their class lists. One who comes later goes last, and moves nobody."""
    counts, places = Counter(assignment.works.values_list("student__group_id", flat=True)), []
    for student in students:
        counts[student.group_id] += 1
        places.append(counts[student.group_id])
    return places


def issue_if_possible(
    action: Action,
    assignment: Assignment,
    students: Iterable[Student],
    *,
    undone_as: Work.TakenBack = Work.TakenBack.FROM_STUDENT,
) -> list[Work]:
    """A table that has been spoilt since is no reason to turn a student away, or to refuse another change."""
    try:
        with transaction.atomic():
            return issue(action, assignment, students, undone_as=undone_as)
    except (RefusedError, GivenError) as error:
        reason = in_words(error) if isinstance(error, GivenError) else error
        warning = _("“%(title)s” could not be issued to the new students. %(reason)s")
        action.warnings.append(warning % {"title": assignment, "reason": reason})
        return []


def clashes(problems: Iterable[IssuedProblem]) -> list[list[IssuedProblem]]:
    """The sets of students who have the same variant of a task."""
    holders = defaultdict(list)
    for problem in problems:
        holders[problem.task_id, problem.digest].append(problem)
    return [same for same in holders.values() if len(same) > 1]


def just_issued(assignment: Assignment, groups: Iterable[Group], *, now: datetime) -> Assignment | None:
    """Returns an assignment like this one that was issued a moment ago: the teacher may have pressed Back, and then
    Issue again.
    """
    alike = assignment.owner.assignments.filter(title=assignment.title, mode=assignment.mode, groups__in=groups)
    return alike.filter(created_at__gt=now - timedelta(minutes=10)).last()
