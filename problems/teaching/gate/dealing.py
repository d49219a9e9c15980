"""Choosing a student's variant: one that is unlike their classmates', and whose key they cannot know."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from datetime import timedelta
from functools import cache, cached_property
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from problems.models import Assignment, Draft, IssuedProblem, SeenKey, Task, Ticket, TicketProblem, Work
from problems.teaching.gate.action import Action
from problems.teaching.refusal import RefusedError
from problems.teaching.standing import next_opening
from problems.teaching.stock import add_schemes, issued_codes
from problems.variants.allotment import Deck
from problems.variants.definition import Definition
from problems.variants.finding import find_variant
from problems.variants.row_rule import Person
from problems.variants.survey import Signature, signature, survey
from solver import GivenError
from solver.frozen import FrozenVariant

INVENTED_AT_ONCE = 5


class Dealer:
    """Hands out one task's variants, as problems that are not saved yet."""

    def __init__(self, task: Task, warnings: list[str]) -> None:
        self.task, self._warnings = task, warnings
        self.definition = self._loaded()
        self._has_new_shapes = self._has_new_numbers = True  # as far as it knows, of a problem with invented schemes
        columns = "variant", "signature", "digest"
        self._dealt = [*task.problems.values_list(*columns), *task.ticket_problems.values_list(*columns)]
        self._frozen = cache(lambda index: FrozenVariant.of(self.definition.variant(self.definition.code(index))))
        self._known: dict[int, dict[str, Signature | None]] = {}  # by student: the problems that they have met
        self.renamed: dict[str, str] = {}  # the digest of each problem that it has dealt, by its former ones

    def by_code(self, work: Work, code: str) -> IssuedProblem:
        """Raises GivenError for a code that makes no problem."""
        return self._take(work, self.definition.index(code))

    def spare(self, work: Work) -> IssuedProblem:
        """Deals a variant that the student has met only if they have met them all."""
        met = self._met(work.student_id)
        return self._take(work, self._best_at_all(met, avoid=met))

    def for_tickets(self, tickets: Iterable[Ticket], students: Collection[int]) -> list[TicketProblem]:
        """Any of the students may draw any ticket, so each is a variant that none of them has met, if there is one."""
        self.look_up(students)
        met = {problem for student in students for problem in self._met(student)} | self._seen_by_anyone
        return [TicketProblem(ticket=ticket, **self._deal(self._best_at_all({}, avoid=met))) for ticket in tickets]

    def fresh(self, work: Work) -> IssuedProblem | None:
        index = self.fresh_index(work)
        return None if index is None else self._take(work, index)

    def fresh_index(self, work: Work) -> int | None:
        """Returns the index of a variant whose key nobody has had, and which nobody has in this task."""
        held = {held for _code, _answers, held in self._dealt}
        met = self._met(work.student_id)
        return self._best(met, avoid=self._seen_by_anyone | held | met.keys())

    def by_rule(self, work: Work, place: int) -> IssuedProblem | None:
        """The student's own variant, if the assignment goes by a rule. Raises GivenError if they have none."""
        student, allotment = work.student, self.task.assignment.allotment
        if allotment == Assignment.Allotment.LIST:  # spreadsheets drop the leading zeros
            return self.by_code(work, student.variant and student.variant.zfill(self.definition.digits))
        if allotment == Assignment.Allotment.BOOKLET and self.definition.rule.followed:
            definition = self.definition
        elif allotment == Assignment.Allotment.RECORD_BOOK:
            definition = self.definition.by_record_book()
        else:
            return None
        if definition.rule.by == "place" and student.variant:  # the list may name it, or a code meant for another table
            with suppress(GivenError):
                return self.by_code(work, student.variant)
        code, found_by = find_variant(definition, Person(student.student_id, student.name, place))
        dealt = self.by_code(work, code)
        dealt.variant, dealt.found_by = code, found_by  # a name's own letters, and not their rows' first
        return dealt

    def look_up(self, students: Iterable[int]) -> None:
        """Reads in two queries what all these students have met, where dealing would take two for each."""
        met: dict[int, dict[str, Signature | None]] = {student: {} for student in students}
        for student, seen in SeenKey.objects.filter(student__in=list(met)).values_list("student_id", "digest"):
            met[student][seen] = None
        held = IssuedProblem.objects.filter(work__student__in=list(met), task__table__kind=self.definition.kind.name)
        for student, problem, answers in held.values_list("work__student_id", "digest", "signature"):
            met[student][problem] = answers
        self._known |= met

    def _met(self, student: int) -> dict[str, Signature | None]:
        if student not in self._known:
            self.look_up([student])
        return self._known[student]

    def _best_at_all(self, met: Mapping[str, Signature | None], *, avoid: Collection[str]) -> int:
        index = self._best(met, avoid=avoid)
        if index is None and (index := self._best(met, avoid=())) is None:
            raise RefusedError(_("No variant of the table “%(table)s” can be solved.") % {"table": self.task.table})
        return index

    def _best(self, met: Mapping[str, Signature | None], *, avoid: Collection[str]) -> int | None:
        if self.definition.recipe:
            if (index := self._unissued(avoid)) is None and self._invent_more():
                index = self._unissued(avoid)
            if index is not None:
                return index
        for position in self._deck.best_first(filter(None, met.values())):
            if not self._is_among(index := int(self._deck.variants.indexes[position]), avoid):
                return index
        return None

    def _unissued(self, avoid: Collection[str]) -> int | None:
        """Returns the first variant that nobody has had, in this assignment or in any other."""
        issued = issued_codes(self.task.table) | {code for code, _answers, _digest in self._dealt}
        for index in (index for index, code in enumerate(self.definition.row_labels) if code not in issued):
            with suppress(GivenError):  # the teacher has spoilt it
                if not (self._is_among(index, avoid) or self._is_among(index, self._seen_by_anyone)):
                    return index
        return None

    def _invent_more(self) -> bool:
        """When no new shape is left, one from another assignment comes back with new numbers."""
        table, count = self.task.table, INVENTED_AT_ONCE + self.definition.size // 10
        self._has_new_shapes = self._has_new_shapes and add_schemes(table, count) > 0
        if not self._has_new_shapes and self._has_new_numbers:
            ours = {self._index_if_any(code) for code, _answers, _digest in self._dealt} - {-1}
            self._has_new_numbers = add_schemes(table, count, unlike=ours) > 0
            warning = _("No new scheme is left for “%(table)s”, so some students get one that has been issued before.")
            self._warnings += {warning % {"table": table}} - set(self._warnings)
        if self._has_new_numbers:
            self.definition = self._loaded()
            vars(self).pop("_deck", None)
        return self._has_new_numbers

    def _is_among(self, index: int, digests: Collection[str]) -> bool:
        frozen = self._frozen(index)
        return any(digest in digests for digest in (frozen.digest, *frozen.former_digests))

    def _loaded(self) -> Definition:
        task = self.task
        return Definition.load(task.table, task.assignment.owner, formulas=task.formulas, sizes=task.sizes)

    def _take(self, work: Work, index: int) -> IssuedProblem:
        return IssuedProblem(work=work, **self._deal(index))

    def _deal(self, index: int) -> dict[str, Any]:
        code, frozen = self.definition.code(index), self._frozen(index)
        if not (variant := frozen.thaw()).fields(self.task.topics):
            raise RefusedError(_("None of the chosen steps can be asked in variant %(code)s.") % {"code": code})
        answers = signature(variant)
        self._dealt.append((code, answers, identity := frozen.digest))
        self.renamed |= dict.fromkeys(frozen.former_digests - {identity}, identity)
        if "_deck" in vars(self):
            self._deck.take(index, answers)
        return {
            "task": self.task,
            "variant": code,
            "frozen": frozen.as_json(),
            "signature": answers,
            "digest": identity,
        }

    @cached_property
    def _deck(self) -> Deck:
        taken = [(self._index_if_any(code), answers) for code, answers, _digest in self._dealt]
        former = [self._index_if_any(code) for code in issued_codes(self.task.table)]
        return Deck(survey(self.definition, np.random.default_rng(), self.task.topics), taken, former)

    def _index_if_any(self, code: str) -> int:
        """The table may have been edited since the code was dealt."""
        with suppress(GivenError):
            return self.definition.index(code)
        return -1

    @cached_property
    def _seen_by_anyone(self) -> set[str]:
        return set(SeenKey.objects.values_list("digest", flat=True).distinct())


def dealer_of(action: Action, task: Task) -> Dealer:
    """Returns the task's dealer, which is kept throughout an action, since surveying a table takes time."""
    if task.pk not in action.dealers:
        action.dealers[task.pk] = Dealer(task, action.warnings)
    dealer: Dealer = action.dealers[task.pk]
    return dealer


def replace_problem(action: Action, old: IssuedProblem | None, new: IssuedProblem) -> IssuedProblem:
    """`new` is one just dealt, or one that was replaced earlier."""
    if old:
        action.update(old, {"replaced": True})
    if new.pk:
        action.update(new, {"replaced": False})
    else:
        new.opened_at = next_opening((old or new).work, now=action.now)
        new.save()
        action.added(new, undone_by="replaced")
    action.redealt.add(new.work_id)
    return new


def give_fresh_variant(action: Action, old: IssuedProblem) -> IssuedProblem | None:
    """The old problem's mark stands unless the student does better. None if no fresh variant is left."""
    with suppress(GivenError, RefusedError):  # a table that has been spoilt has none left
        if fresh := dealer_of(action, old.task).fresh(old.work):
            fresh.follows = old
            return replace_problem(action, old, fresh)
    return None


def has_fresh_variant(action: Action, problem: IssuedProblem) -> bool:
    with suppress(GivenError):
        return dealer_of(action, problem.task).fresh_index(problem.work) is not None
    return False


def give_same_variant(action: Action, old: IssuedProblem) -> IssuedProblem:
    """Gives the same variant again, with all its attempts, and its draft to go on from.

    The old mark stands unless the student does better.
    """
    same = {
        name: getattr(old, name) for name in ("work", "task", "variant", "found_by", "frozen", "signature", "digest")
    }
    new = replace_problem(action, old, IssuedProblem(**same, follows=old))
    if draft := Draft.objects.filter(problem=old).first():
        draft.pk, draft.problem, draft.writers = None, new, {}
        if draft.saved_at and (opens := old.work.sitting_from):  # so that it is known not to be this sitting's work
            draft.saved_at = min(draft.saved_at, opens - timedelta.resolution)
        draft.save()
    return new
