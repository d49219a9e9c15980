"""A teacher's changes to an assignment for everyone: its settings, and when its keys come out."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from problems.models import Assignment, Change, Group, Work
from problems.teaching.actions.issuing import add_group, issue_if_possible, stock_up_for, variants_needed, waiting_for
from problems.teaching.gate.action import Action, Actor
from problems.teaching.gate.gate import gate
from problems.teaching.gate.positions import Effect
from problems.teaching.reports.papers import order_papers, order_tickets
from problems.teaching.standing import closes, is_over
from problems.teaching.work.collecting import mark_drafts
from problems.teaching.work.marking import Marker

_CLOSING_TIMES = {"due_at", "late_until", "minutes"}


def change_settings(
    assignment: Assignment, values: Mapping[str, Any], *, add: Collection[Group] = (), by: Actor
) -> Action:
    marker = mark_drafts(assignment.works.all(), Marker()) if _CLOSING_TIMES & values.keys() else None
    if add and not assignment.from_pile:
        stock_up_for(assignment, assignment.tasks.select_related("table"), variants_needed(assignment, add))
    promising = Effect.OPENS | (Effect.NOTHING if "written" in values else Effect.UNCOUNTS)
    with gate(by, assignment=assignment, promising=promising, marker=marker) as action:
        assignment = Assignment.objects.get(pk=assignment.pk)
        with keeping_time(action, assignment):
            changed = action.update(assignment, values)
        if new := [group for group in add if not assignment.groups.contains(group)]:
            changed["group"] = [None, ", ".join(group.name for group in new)]
        for group in new:
            add_group(action, assignment, group)
        if changed:
            action.record(Change.What.SETTINGS, changed, assignment=assignment)
    if changed:
        order_papers(assignment.works.all().in_force())
        order_tickets(assignment)
    return action


@contextmanager
def keeping_time(action: Action, assignment: Assignment) -> Iterator[None]:
    """Around a change of its times. Putting off its close withdraws the keys, and opens it to late joiners too."""
    closed_at, was_over = _closing(assignment), is_over(assignment, now=action.now)
    yield
    closing = _closing(assignment)
    put_off = closing != closed_at and (closing is None or closing > max(action.now, closed_at or action.now))
    if put_off:
        action.update(assignment, {"released_at": None})
    if was_over and not is_over(assignment, now=action.now):
        issue_if_possible(action, assignment, waiting_for(assignment))


def release_keys(assignment: Assignment, *, by: Actor, always_ask: bool = False) -> Action:
    """It closes the work, with all that a close brings: drafts are submitted, and nothing handed in is a zero."""
    marker = mark_drafts(assignment.works.all(), Marker())
    promising = Effect.CLOSES | Effect.SHOWS | Effect.RAISES | Effect.GRADES | Effect.ZEROES
    with gate(by, assignment=assignment, promising=promising, always_ask=always_ask, marker=marker) as action:
        assignment = Assignment.objects.get(pk=assignment.pk)
        if assignment.released_at is None:
            action.update(assignment, {"released_at": action.now})
            action.record(Change.What.RELEASE, assignment=assignment, final=True)
    return action


def withdraw_keys(assignment: Assignment, *, by: Actor, always_ask: bool = False) -> Action:
    """Hides the keys, which then wait for the teacher, or the clock would release them again at once."""
    promising = Effect.OPENS | Effect.UNCOUNTS | Effect.HIDES
    with gate(by, assignment=assignment, promising=promising, always_ask=always_ask) as action:
        assignment = Assignment.objects.get(pk=assignment.pk)
        if assignment.released_at is not None:
            action.update(assignment, {"released_at": None})
            over = is_over(assignment, now=action.now)
            changed = action.update(assignment, {"release": Assignment.Release.BY_HAND} if over else {})
            if not over:
                issue_if_possible(action, assignment, waiting_for(assignment))
            action.record(Change.What.WITHDRAWAL, changed, assignment=assignment)
    return action


def deal_with_outages(assignment: Assignment, *, up_to: int, by: Actor) -> Action:
    """The teacher has seen the outages up to that one, so keys that waited for them come out."""
    with gate(by, assignment=assignment, promising=Effect.SHOWS) as action:
        if assignment.outages.filter(pk__lte=up_to, dealt_with=False).update(dealt_with=True):
            action.record(Change.What.OUTAGE, assignment=assignment)
    return action


def _closing(assignment: Assignment) -> datetime | None:
    return closes(Work(assignment=assignment))
