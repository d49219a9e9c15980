"""What is stored about a work only because of its time rules: `opened_at`, `collected` and `key_shown`.

The clock sets these as time passes. When an action changes the rules, they are put right here, and by no action itself.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from django.db.models import QuerySet

from problems.models import IssuedProblem, Work
from problems.teaching.gate.action import Action
from problems.teaching.loading import with_problems
from problems.teaching.standing import next_opening, standing
from problems.teaching.work.clock import settle


def bring_up_to_date(works: QuerySet[Work], action: Action) -> None:
    now, loaded = action.now, list(with_problems(works))
    _date_openings(loaded, action)
    IssuedProblem.objects.filter(work__in=works, replaced=True, opened_at__gt=now).update(opened_at=None)
    reopened = [work.pk for work in loaded if work.collected and next_opening(work, now=now)]
    Work.objects.filter(pk__in=reopened).update(collected=False)
    hidden = [work.pk for work in loaded if work.key_shown and not _still_sees_key(work, action)]
    Work.objects.filter(pk__in=hidden).update(key_shown=False)
    _run_the_clock(works, action)


def _date_openings(works: Sequence[Work], action: Action) -> None:
    opening: dict[datetime | None, list[int]] = defaultdict(list)
    for work in works:
        moment = next_opening(work, now=action.now)
        for problem in work.all_problems:
            if problem.replaced or problem.has_opened(action.now) or problem.opened_at == moment:
                continue
            opening[moment].append(problem.pk)
            if moment and (moment == action.now or not problem.opened_at):  # opened by mistake, it must bring no zero
                problem.opened_at = moment
                action.added(problem, undone_by="opened_at", value=None)
                action.leave_to_cause(work)
    for moment, problems in opening.items():
        IssuedProblem.objects.filter(pk__in=problems).update(opened_at=moment)


def _still_sees_key(work: Work, action: Action) -> bool:
    return work.pk not in action.redealt and not work.student.archived and standing(work, now=action.now).sees_key


def _run_the_clock(works: QuerySet[Work], action: Action) -> None:
    """What it does now, it does because of the action, and so an undo takes that back too."""
    settled = settle(works, now=action.now, marker=action.marker)
    for assignment in settled.released:
        action.added(assignment, undone_by="released_at", value=None)
        action.leave_to_any_cause(assignment)
    for mark in settled.marks:
        action.added(mark, undone_by="undone")
        action.added(mark.problem.work, undone_by="collected", value=False)
        action.leave_to_cause(mark.problem.work)
