"""Practice and the students' calculator, neither of which may help with work that counts."""

from datetime import datetime

import numpy as np
from django.db.models import Q, QuerySet

from problems.models import Assignment, IssuedProblem, Student, TicketProblem, VariantTable, Work
from problems.teaching.standing import Phase, long_closed, phase, standing
from problems.teaching.work.seen_keys import note_seen
from problems.variants.allotment import MOST, unlike
from problems.variants.definition import Definition
from problems.variants.survey import Guarded, Signature, shared, signature, survey
from solver.frozen import FrozenVariant
from solver.variant import Variant


def may_calculate(student: Student, *, now: datetime) -> bool:
    """It solves any shaft, so it is closed while the student or a classmate has work open, or can foresee one."""
    if not student.group.calculator:
        return False
    theirs = Q(assignment__in=student.works.values("assignment")) | Q(student__group=student.group)
    foreseen = (Assignment.Allotment.BOOKLET, Assignment.Allotment.RECORD_BOOK, Assignment.Allotment.LIST)
    return not any(
        phase(work, now=now).is_current or work.assignment.allotment in foreseen or work.sitting_from
        for work in _unfinished(theirs, now)
    )


def may_practise(student: Student, *, now: datetime) -> bool:
    """Tells whether the student may practise, which they may not while sitting an exam."""
    sitting = student.works.filter(started_at__isnull=False).select_related("assignment")
    return student.group.practice and not any(phase(work, now=now).takes_answers for work in sitting)


def tables_for(student: Student, *, now: datetime) -> QuerySet[VariantTable]:
    """The built-in ones, and a teacher's own if the student has seen a problem of it and no exam is set on it.

    Invented schemes for practice tell nothing of those in an exam.
    """
    works = student.works.select_related("assignment").prefetch_related("problems")
    shown = {work.assignment_id for work in works if standing(work, now=now).sees_problems}
    met = VariantTable.objects.filter(tasks__assignment__in=shown).exclude(owner=None)
    exams = Q(assignment__tasks__table__in=met) & ~Q(assignment__mode=Assignment.Mode.HOMEWORK)
    secret = VariantTable.objects.filter(tasks__assignment__in={w.assignment_id for w in _unfinished(exams, now)})
    secret = secret.exclude(pk__in=[row.pk for row in met if Definition.load(row).recipe])
    return VariantTable.objects.filter(Q(owner=None) | Q(pk__in=met.exclude(pk__in=secret)))


def is_offered(table: int, student: Student, *, now: datetime) -> bool:
    return may_practise(student, now=now) and tables_for(student, now=now).filter(pk=table).exists()


def note_solution_shown(student: Student, solved: Variant) -> None:
    """A worked solution is a key like any other: to itself, and to any of their problems that it nearly solves."""
    answers, own = signature(solved), IssuedProblem.objects.filter(work__student=student)
    given_away = [key for key, other in own.values_list("digest", "signature") if shared(answers, other) >= MOST]
    note_seen((student.pk, key) for key in [FrozenVariant.of(solved).digest, *given_away])


def spare_code(definition: Definition, student: Student, *, now: datetime) -> str | None:
    """A variant at random that gives away nobody's open work, if one is left."""
    index = unlike(survey(definition, np.random.default_rng()), _guarded(definition.kind.name, student, now))
    return None if index is None else definition.code(index)


def is_spare(variant: Variant, student: Student, *, now: datetime) -> bool:
    """Asked again each time a variant is shown, since it may have been issued in the meantime."""
    return bool(Guarded(_guarded(variant.kind.name, student, now)).most_shared(signature(variant)) < MOST)


def _guarded(kind: str, student: Student, now: datetime) -> list[Signature]:
    """Returns the answers of the student's own problems of the kind, and of those that anyone may yet be marked on."""
    problems = IssuedProblem.objects.filter(task__table__kind=kind, replaced=False, work__key_shown=False)
    recent = Work.objects.filter(assignment__tasks__table__kind=kind, key_shown=False).exclude(long_closed(now=now))
    unfinished = {work.pk for work in recent.prefetch_related("assignment") if phase(work, now=now) is not Phase.CLOSED}
    others = problems.filter(work__in=recent).values_list("work", "signature")
    in_piles = TicketProblem.objects.filter(task__table__kind=kind, ticket__assignment__released_at=None)
    return [
        *problems.filter(work__student=student).values_list("signature", flat=True),
        *(answers for work, answers in others if work in unfinished),
        *in_piles.values_list("signature", flat=True),
    ]


def _unfinished(which: Q, now: datetime) -> list[Work]:
    works = Work.objects.in_force().filter(which, key_shown=False).exclude(long_closed(now=now))
    return [work for work in works.select_related("assignment") if phase(work, now=now) is not Phase.CLOSED]
