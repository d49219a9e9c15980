"""The one way in which a teacher's action can touch a grade.

    where each student stands  →  the action  →  where each stands now  →  the difference

If the difference is only what the action promises, it is committed with its rows of history. Otherwise all of it is
rolled back, and the teacher is shown the difference by name. Their consent holds for that difference and no other.
"""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, astuple, dataclass
from datetime import datetime

from django.db import transaction
from django.db.models import Max, Model, Q, QuerySet
from django.utils.translation import gettext as _

from problems.models import Assignment, Change, IssuedProblem, Mark, Student, Work
from problems.models.loading import rows_of
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import give_fresh_variant, has_fresh_variant
from problems.teaching.gate.positions import Difference, Effect, differences, positions
from problems.teaching.loading import BULKY, with_problems
from problems.teaching.locks import lock_works, take_turn
from problems.teaching.reports.papers import order_papers
from problems.teaching.standing import next_opening, standing
from problems.teaching.work.clock import keys_pending, settle
from problems.teaching.work.marking import Marker
from problems.teaching.work.seen_keys import Exposure, exposures


@dataclass(frozen=True)
class Preview:
    differences: Sequence[Difference]
    exposures: Sequence[Exposure]
    no_fresh_variant: Collection[Exposure]
    numbers: Mapping[Student, int]  # by which a Consent names the exposed

    @property
    def digest(self) -> str:
        """With no ids, since rows that were rolled back get others the next time."""
        lines = [(d.student.listed, str(d.assignment), astuple(d.before), astuple(d.after)) for d in self.differences]
        keys = [(self.numbers[e.student], e.problem.task.number, e.seen) for e in self.exposures]
        return hashlib.sha256(repr(sorted(map(repr, [*lines, *keys]))).encode()).hexdigest()[:32]


class UnconfirmedError(Exception):
    """Nothing has been changed. The same action goes through with a Consent to this preview."""

    def __init__(self, preview: Preview) -> None:
        super().__init__(preview)
        self.preview = preview


@contextmanager
def gate(
    by: Actor,
    *,
    promising: Effect,
    assignment: Assignment | None = None,
    work: Work | None = None,
    students: Collection[Student] = (),
    watching: Collection[int] = (),
    always_ask: bool = False,
    marker: Marker | None = None,
) -> Iterator[Action]:
    """The action may change the given assignment, work or students, and issue new work. It must read them afresh.

    It may also change whether the keys are out in the assignments that it is `watching`.
    """
    action, now = Action(by, marker or Marker()), by.now
    named = Q(student__in=students) | Q(assignment=assignment and assignment.pk) | Q(pk=work and work.pk)
    settle(Work.objects.all(), now=now, marker=action.marker)
    with transaction.atomic():
        take_turn()
        issued = Q(pk__gt=_last_id(Work))  # only the holder of the turn issues
        concerned = set(Work.objects.filter(named).values_list("student_id", "assignment_id"))
        # Where keys wait for one student, what is done to that student can show them to all.
        waiting = Assignment.objects.filter(keys_pending(now), pk__in={pk for _student, pk in concerned})
        watched = named | Q(assignment__in=[*waiting, *watching])
        works, people = Work.objects.filter(watched | issued), Student.objects.filter(pk__in=[s.pk for s in students])
        theirs = Q(work__student__in=set(works.values_list("student", flat=True)))
        at_risk = theirs | Q(work__in=Work.objects.filter(issued))
        lock_works(watched)
        settle(works, now=now, marker=action.marker)
        before, exposed = positions(works, people, now=now), exposures(at_risk, now=now)
        last_problem, last_student = _last_id(IssuedProblem), _last_id(Student)

        yield action

        _bring_up_to_date(works, action)
        after = positions(works, people, now=now)
        found, known = list(differences(before, after)), set(exposed)
        exposed = [exposure for exposure in exposures(at_risk, now=now) if exposure not in known]
        numbers = _numbered({exposure.student for exposure in exposed}, last_student)
        keeping = {student for student, number in numbers.items() if number in by.consent.keep}
        preview = Preview(found, exposed, _offer_fresh_variants(exposed, keeping, action), numbers)

        def is_promised(difference: Difference) -> bool:
            subject = difference.student, difference.assignment
            pair = difference.student.pk, difference.assignment and difference.assignment.pk
            bystander = difference.assignment and subject in before and pair not in concerned
            return not bystander and difference.effects in promising

        surprising = always_ask or exposed or not all(map(is_promised, found))
        unchosen = any(exposure.student not in keeping for exposure in preview.no_fresh_variant)
        if not by.consent.to_anything and (unchosen or (surprising and by.consent.digest != preview.digest)):
            raise UnconfirmedError(preview)
        action.differences = found
        _write_history(action, found)
    dealt = IssuedProblem.objects.filter(pk__gt=last_problem, work__taken_back="").values("work")
    order_papers(Work.objects.filter(pk__in=dealt))


def _last_id(model: type[Model]) -> int:
    return model._default_manager.aggregate(last=Max("pk"))["last"] or 0


def _numbered(students: Collection[Student], last_known: int) -> dict[Student, int]:
    """By their ids. Those whom the action itself adds are counted on from the last one, which holds in its next run."""
    new = sorted(student.pk for student in students if student.pk > last_known)
    return {s: last_known + 1 + new.index(s.pk) if s.pk > last_known else s.pk for s in students}


def _bring_up_to_date(works: QuerySet[Work], action: Action) -> None:
    """What is stored about a work only because of its time rules, which the action may have changed."""
    opening: dict[datetime | None, list[int]] = defaultdict(list)
    now, reopened, hidden = action.now, [], []
    for work in with_problems(rows_of(works), but=BULKY):
        moment = next_opening(work, now=now)
        for problem in work.all_problems:
            if not (problem.replaced or problem.has_opened(now)) and problem.opened_at != moment:
                opening[moment].append(problem.pk)
                if moment and (moment == now or not problem.opened_at):  # opened by mistake, it must bring no zero
                    problem.opened_at = moment
                    action.added(problem, undone_by="opened_at", value=None)
                    action.leave_to_cause(work)
        reopened += [work.pk] * bool(moment and work.collected)
        hidden += [work.pk] * (work.key_shown and (work.student.archived or not standing(work, now=now).sees_key))
    for moment, problems in opening.items():
        IssuedProblem.objects.filter(pk__in=problems).update(opened_at=moment)
    IssuedProblem.objects.filter(work__in=works, replaced=True, opened_at__gt=now).update(opened_at=None)
    Work.objects.filter(pk__in=reopened).update(collected=False)
    Work.objects.filter(pk__in=hidden).update(key_shown=False)
    last_mark = _last_id(Mark)
    pending = [row.pk for row in Assignment.objects.filter(keys_pending(now), pk__in=works.values("assignment"))]
    settle(works, now=now, marker=action.marker)
    for assignment in Assignment.objects.filter(pk__in=pending).exclude(released_at=None):
        action.added(assignment, undone_by="released_at", value=None)  # its keys had waited for what the action ended
        action.leave_to_any_cause(assignment)
    for mark in Mark.objects.filter(pk__gt=last_mark, problem__work__in=works).select_related("problem__work"):
        action.added(mark, undone_by="undone")  # of a draft that was submitted because the action closed its work
        action.added(mark.problem.work, undone_by="collected", value=False)
        action.leave_to_cause(mark.problem.work)


def _offer_fresh_variants(exposed: Sequence[Exposure], keeping: Collection[Student], action: Action) -> list[Exposure]:
    """Deals them, to all but those whom the teacher has named. Returns those for whom none is left."""
    none_left = []
    for exposure in exposed:
        problem = exposure.problem
        lock_works(Q(pk=problem.work_id))
        if exposure.student in keeping:
            twins = IssuedProblem.objects.filter(work__student=problem.work.student_id, digest=problem.digest)
            twins.update(key_allowed=True)
            none_left += [exposure] * (not has_fresh_variant(action, problem))
            action.record(
                Change.What.REISSUE, {f"{problem.task.number}:kept": [None, problem.variant]}, work=problem.work
            )
        elif fresh := give_fresh_variant(action, problem):
            values = {f"{problem.task.number}:variant": [problem.variant, fresh.variant]}
            action.leave_to_cause(problem.work)
            action.record(Change.What.REISSUE, values, work=problem.work)
        else:
            none_left.append(exposure)
            warning = _("%(name)s knows the key of their variant in “%(title)s”, and no fresh variant is left.")
            action.warnings.append(warning % {"name": problem.work.student, "title": problem.work.assignment})
    return none_left


def _write_history(action: Action, found: Sequence[Difference]) -> None:
    """A difference goes with the first row that is about it. An assignment that has no such row gets one."""
    about: dict[tuple[int | None, int | None], int] = {}
    for number, change in enumerate(action.changes):
        about.setdefault((change.assignment_id, change.work.student_id if change.work else change.student_id), number)
    remaining = set(Assignment.objects.filter(pk__in={d.assignment.pk for d in found if d.assignment}))
    for difference in found:
        assignment = difference.assignment.pk if difference.assignment in remaining else None
        rows = [about[key] for key in ((assignment, None), (assignment, difference.student.pk)) if key in about]
        if assignment and not rows:
            rows.append(about.setdefault((assignment, None), len(action.changes)))
            action.record(Change.What(action.changes[0].what), assignment_id=assignment)
        consequence = [difference.student.pk, asdict(difference.before), asdict(difference.after)]
        action.changes[min(rows, default=0)].consequences.append(consequence)
    Change.objects.bulk_create(action.changes)
