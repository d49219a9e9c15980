"""The one way in which a teacher's action can touch a grade.

    where each student stands  →  the action  →  where each stands now  →  the difference

If the difference is only what the action promises, it is committed with its rows of history. Otherwise all of it is
rolled back, and the teacher is shown the difference by name. Their consent holds for that difference and no other.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import Q, QuerySet

from problems.models import Assignment, Student, Work
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.exposed import numbered, offer_fresh_variants
from problems.teaching.gate.history import write_history
from problems.teaching.gate.positions import Difference, Effect, Positions, differences, positions
from problems.teaching.gate.preview import Preview, UnconfirmedError
from problems.teaching.gate.upkeep import bring_up_to_date
from problems.teaching.locks import lock_works, take_global_lock
from problems.teaching.reports.papers import order_papers
from problems.teaching.work.clock import keys_pending, settle
from problems.teaching.work.marking import Marker
from problems.teaching.work.seen_keys import Exposure, adopt_digests, exposures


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
    action = Action(by, marker or Marker())
    named = Q(student__in=students) | Q(assignment=assignment and assignment.pk) | Q(pk=work and work.pk)
    # Their other work too, since its keys may be due. This may mark drafts, which is slow, so it precedes the lock.
    theirs = Work.objects.filter(student__in=Work.objects.filter(named).values("student"))
    settle(theirs, now=by.now, marker=action.marker)
    with transaction.atomic():
        take_global_lock()
        watch = _Watch(action, named, students, watching)
        yield action
        preview = watch.preview()
        is_surprising = always_ask or preview.exposures or not watch.keeps_to(promising, preview.differences)
        _require_consent(by, preview, needed=bool(is_surprising))
        action.differences = list(preview.differences)
        write_history(action, preview.differences)
    dealt = action.redealt | {work.pk for work in action.issued}
    order_papers(Work.objects.filter(pk__in=dealt, taken_back=""))


class _Watch:
    """The works that an action may change, locked, with where their students stood before it."""

    def __init__(self, action: Action, named: Q, students: Collection[Student], watching: Collection[int]) -> None:
        self.action, self.people = action, Student.objects.filter(pk__in=[student.pk for student in students])
        self.concerned = set(Work.objects.filter(named).values_list("student_id", "assignment_id"))
        # Where keys wait for one student, what is done to that student can show them to all.
        waiting = Assignment.objects.filter(keys_pending(action.now), pk__in={pk for _student, pk in self.concerned})
        self.watched = named | Q(assignment__in=[*waiting, *watching])
        self.students = set(self.works.values_list("student", flat=True))
        lock_works(self.watched)
        settle(self.works, now=action.now, marker=action.marker)
        self.before, self.exposed = self._positions(), set(self._exposures())

    @property
    def works(self) -> QuerySet[Work]:
        return Work.objects.filter(self.watched | Q(pk__in=[work.pk for work in self.action.issued]))

    def preview(self) -> Preview:
        """It deals the fresh variants that it offers, so that a teacher's consent has only to commit them."""
        action = self.action
        self._adopt_digests()
        bring_up_to_date(self.works, action)
        found = list(differences(self.before, self._positions()))
        exposed = [exposure for exposure in self._exposures() if exposure not in self.exposed]
        numbers = numbered(exposed, action)
        keeping = {student for student, number in numbers.items() if number in action.by.consent.keep}
        none_left = offer_fresh_variants(exposed, keeping, action)
        if exposed:
            self._adopt_digests()
        return Preview(found, exposed, none_left, numbers)

    def keeps_to(self, promising: Effect, found: Collection[Difference]) -> bool:
        """No promise covers a student whom the action was not about."""
        return all(one.effects in promising and not self._is_of_a_bystander(one) for one in found)

    def _is_of_a_bystander(self, difference: Difference) -> bool:
        student, assignment = difference.student, difference.assignment
        if assignment is None or (student, assignment) not in self.before:
            return False
        return (student.pk, assignment.pk) not in self.concerned

    def _positions(self) -> Positions:
        return positions(self.works, self.people, now=self.action.now)

    def _exposures(self) -> list[Exposure]:
        return exposures(Q(work__student__in=self.students) | Q(work__in=self.action.issued), now=self.action.now)

    def _adopt_digests(self) -> None:
        for dealer in self.action.dealers.values():
            adopt_digests(dealer.renamed)


def _require_consent(by: Actor, preview: Preview, *, needed: bool) -> None:
    """Raises the preview unless the teacher has agreed to it, and has named each student who keeps a known key."""
    unnamed = any(preview.numbers[exposure.student] not in by.consent.keep for exposure in preview.no_fresh_variant)
    if not by.consent.to_anything and (unnamed or (needed and by.consent.digest != preview.digest)):
        raise UnconfirmedError(preview)
