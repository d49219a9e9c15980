"""Students whom an action would let copy from a key: each gets a fresh variant, unless the teacher names them."""

from collections.abc import Collection, Sequence

from django.db.models import Q
from django.utils.translation import gettext as _

from problems.models import Change, IssuedProblem, Student
from problems.teaching.gate.action import Action
from problems.teaching.gate.dealing import give_fresh_variant, has_fresh_variant
from problems.teaching.locks import lock_works
from problems.teaching.work.seen_keys import Exposure

_BEYOND_IDS = 10**15


def numbered(exposed: Sequence[Exposure], action: Action) -> dict[Student, int]:
    """Numbers the exposed students by their ids.

    One whom the action itself adds has another id in its next run, and so goes by their turn.
    """
    added = {student: _BEYOND_IDS + turn for turn, student in enumerate(action.enrolled)}
    return {exposure.student: added.get(exposure.student, exposure.student.pk) for exposure in exposed}


def offer_fresh_variants(exposed: Sequence[Exposure], keeping: Collection[Student], action: Action) -> list[Exposure]:
    """Deals them, to all but those whom the teacher has named. Returns those for whom none is left."""
    none_left = []
    for exposure in exposed:
        problem = exposure.problem
        lock_works(Q(pk=problem.work_id))
        if exposure.student in keeping:
            same_givens = IssuedProblem.objects.filter(work__student=problem.work.student_id, digest=problem.digest)
            same_givens.update(key_allowed=True)
            if not has_fresh_variant(action, problem):
                none_left.append(exposure)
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
