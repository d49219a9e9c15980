"""Allowances for one student: more time or attempts, another sitting, an excuse."""

import math
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from django.utils.translation import gettext as _

from problems.models import Assignment, Change, PastSitting, Work
from problems.models.assignments import OF_A_SITTING
from problems.notation.times import shown_time
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.dealing import give_fresh_variant, give_same_variant
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect, access
from problems.teaching.refusal import RefusedError
from problems.teaching.reports.cells import unearned_result
from problems.teaching.results import result_of
from problems.teaching.standing import Phase, exam_ends, keys_due, phase
from problems.teaching.work.collecting import collect
from problems.teaching.work.seen_keys import could_read_key

MOST_EXTRA_MINUTES = 30_000
_REOPENS = Effect.OPENS | Effect.UNCOUNTS


def extend(work: Work, values: Mapping[str, Any], *, by: Actor) -> Action:
    """Sets any of extended_to, extra_attempts and extra_minutes."""
    with gate(by, work=work, promising=_REOPENS) as action:
        _extend(action, work, values)
    return action


def give_time(work: Work, *, minutes: int, by: Actor) -> Action:
    """Gives a student more minutes of an exam. If the time is already up, they count from now."""
    with gate(by, work=work, promising=_REOPENS) as action:
        work, now = Work.objects.get(pk=work.pk), action.now
        if work.assignment.mode != Assignment.Mode.EXAM:
            raise RefusedError(_("Only an online exam has a clock. Give this student a later due time instead."))
        end = exam_ends(work)
        passed = math.ceil((now - end) / timedelta(minutes=1)) if end and now > end else 0
        if (extra := work.extra_minutes + passed + minutes) > MOST_EXTRA_MINUTES:
            raise RefusedError(_("This exam ended too long ago to be reopened. Give another sitting."))
        missed_it = end is None and phase(work, now=now) is Phase.CLOSED
        _extend(
            action, work, {"extended_to": now + timedelta(minutes=minutes)} if missed_it else {"extra_minutes": extra}
        )
    return action


def give_sitting(work: Work, *, opens: datetime | None, until: datetime, fresh: bool = False, by: Actor) -> Action:
    """New times, a new clock and all the attempts. A variant is fresh if asked for, or if its key could be read."""
    with gate(by, work=work, promising=_REOPENS | Effect.GRADES | Effect.HIDES) as action:
        begin_sitting(action, work, opens=opens or action.now, until=until, fresh=fresh)
        _require_access(action, work)
        _mind_the_common_time(action, work.assignment, until)
    return action


def begin_sitting(action: Action, work: Work, *, opens: datetime, until: datetime, fresh: bool = False) -> None:
    """Closes the present sitting, and records the next one in the history."""
    work = _close_sitting(action, work)
    changed = action.update(work, {"sitting_from": opens, "extended_to": until, "extra_minutes": 0})
    action.update(work, {name: OF_A_SITTING[name] for name in ("started_at", "attendance", "drawn", "typed_mark")})
    for old in work.problems.filter(replaced=False):
        new = give_fresh_variant(action, old) if fresh or could_read_key(old) else None
        if new:
            changed[f"{old.task.number}:variant"] = [old.variant, new.variant]
        elif fresh:
            message = _("No fresh variant is left in the table “%(table)s”: each is taken, or its key has been read.")
            raise RefusedError(message % {"table": old.task.table})
        else:
            give_same_variant(action, old)  # if its key is known, the gate asks
    action.record(Change.What.SITTING, changed, work=work)


def set_attendance(work: Work, attendance: str, *, by: Actor) -> Action:
    """An excused work does not count. An absence is a zero under its own name, until something is handed in."""
    promising = Effect.UNCOUNTS | Effect.GRADES | (Effect.ZEROES if attendance else Effect.NOTHING)
    with gate(by, work=work, promising=promising) as action:
        result = result_of(work)
        if attendance == Work.Attendance.ABSENT and (result.present_score is not None or result.work.typed_mark):
            raise RefusedError(_("This student has handed something in, so they were not absent."))
        if changed := action.update(result.work, {"attendance": attendance}):
            action.record(Change.What.ATTENDANCE, changed, work=result.work)
    return action


def _close_sitting(action: Action, work: Work) -> Work:
    """Records the present sitting as it stands. One that is cut short has its drafts submitted, as at any close."""
    result = result_of(work)
    work, unearned = result.work, unearned_result(result, now=action.now)
    if phase(work, now=action.now) is not Phase.CLOSED:
        for mark in collect(result, action.marker, action.now):
            action.added(mark, undone_by="undone")
    as_it_stands = {name: getattr(work, name) for name in OF_A_SITTING}
    past = PastSitting.objects.create(work=work, otherwise=unearned, **as_it_stands)
    action.added(past, undone_by="undone")
    if not (unearned or work.typed_mark or work.attendance or result.present_score is not None):
        message = _(
            "%(name)s has no result at the sitting that this one replaces, so no statement will show it. "
            "If they were absent, undo this, mark them absent, and give the sitting again."
        )
        action.warnings.append(message % {"name": work.student.listed})
    for problem in work.problems.filter(sitting=None):
        action.update(problem, {"sitting_id": past.pk})
    return work


def _mind_the_common_time(action: Action, assignment: Assignment, until: datetime) -> None:
    """A student's own due time only lengthens, which a teacher who types an earlier one does not expect."""
    if assignment.due_at and until < assignment.due_at and not assignment.released_at:
        message = _("The assignment is due later than that for everyone, so this student has until %(time)s too.")
        action.warnings.append(message % {"time": shown_time(assignment.due_at, assignment.zone)})


def _extend(action: Action, work: Work, values: Mapping[str, Any]) -> None:
    before = result_of(work)
    work, score, keys_were_due = before.work, before.score, keys_due(before.work.assignment)
    gives_more = any(new and (not (old := getattr(work, name)) or new > old) for name, new in values.items())
    if changed := action.update(work, values):
        if work.extended_to is None:
            action.update(work, {"sitting_from": None})
        if gives_more and result_of(work).score == score:  # a time in the past may be meant to forgive lateness
            _require_access(action, work)
        action.record(Change.What.EXTENSION, changed, work=work)
        _mind_the_keys(action, work.assignment, keys_were_due)


def _mind_the_keys(action: Action, assignment: Assignment, were_due: datetime | None) -> None:
    """Keys that come out by the clock wait for the last extension, so one student's time puts off everyone's key."""
    are_due = keys_due(assignment)
    if were_due and are_due and are_due > max(were_due, action.now) and not assignment.released_at:
        message = _("The keys will now come out for everyone at %(time)s, when this student's time is over.")
        action.warnings.append(message % {"time": shown_time(are_due, assignment.zone)})


def _require_access(action: Action, work: Work) -> None:
    """A page must never say that a student has been given something that they cannot use."""
    result = result_of(work)
    if access(result, now=action.now) != "closed":
        return
    if work.taken_back:
        cause = _("The assignment has been taken back from them. Give it back first.")
    elif work.student.archived:
        cause = _("They are archived, and cannot sign in.")
    elif not result.has_attempts_left:
        cause = _("They have no attempts left. Add one as well, or give another sitting.")
    elif work.started_at:
        cause = _("Their exam's clock has run out. Give another sitting, which starts a new one.")
    else:
        cause = _("Their time is over. Give them a due time in the future as well.")
    raise RefusedError(
        _("This would not let %(name)s work, so it was not saved.") % {"name": work.student} + f" {cause}"
    )
