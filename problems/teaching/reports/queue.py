"""The queue of written work, and what a teacher has beside one student's pages."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db.models import QuerySet

from problems.documents.fields import fields_of
from problems.documents.right_answers import RightAnswer
from problems.documents.shown_variant import ShownVariant, key_of
from problems.models import Assignment, Comment, Page, Scan, Student, Teacher, Work
from problems.notation.text import language
from problems.teaching.results import Outcome
from problems.teaching.standing import due
from solver import Verdict

MOST_OFFERED = 40  # of a teacher's earlier comments


def waiting(works: QuerySet[Work]) -> QuerySet[Work]:
    """First come, first read."""
    return works.filter(writing=Work.Writing.HANDED_IN).exclude(assignment__written="").order_by("written_at", "pk")


def neighbours(work: Work, works: QuerySet[Work]) -> tuple[Work | None, Work | None]:
    """Returns the works before and after this one in the queue, which goes round."""
    others = [other for other in waiting(works) if other != work]
    if not others:
        return None, None
    place = sum(_turn(other) < _turn(work) for other in others) if work.written_at else 0
    return others[place - 1], others[place % len(others)]


def earlier_comments(teacher: Teacher, assignment: Assignment) -> list[str]:
    """Returns the teacher's comments, those on this assignment first, and then the most used."""
    latest = list(teacher.comments.order_by("-pk").values_list("text", "work__assignment")[:2000])
    uses, here = Counter(text for text, _pk in latest), {text for text, pk in latest if pk == assignment.pk}
    return sorted(uses, key=lambda text: (text not in here, -uses[text]))[:MOST_OFFERED]


@dataclass(frozen=True)
class Writing:
    """A work's pages with their comments, which are numbered through."""

    work: Work
    for_teacher: bool

    @cached_property
    def _pages(self) -> list[Page]:
        return sorted(self.work.pages.all(), key=lambda page: page.withdrawn)

    @cached_property
    def _comments(self) -> list[tuple[int, Comment]]:
        shown = self.work.comments.all() if self.for_teacher else self.work.comments.filter(sent=True)
        return list(enumerate(shown.select_related("by"), 1))

    @property
    def pages(self) -> list[tuple[Page, list[tuple[int, Comment]]]]:
        return [(page, self._on(page.pk)) for page in self._pages if not page.withdrawn]

    @property
    def withdrawn(self) -> list[tuple[Page, list[tuple[int, Comment]]]]:
        return [(page, self._on(page.pk)) for page in self._pages if page.withdrawn]

    @property
    def general(self) -> list[tuple[int, Comment]]:
        return self._on(None)

    @property
    def all_comments(self) -> list[tuple[int, Comment, int | None]]:
        """Returns each comment with the number of its page, if that is still in the solution."""
        places = {page.pk: place for place, (page, _comments) in enumerate(self.pages, 1)}
        return [(number, comment, places.get(comment.page_id or 0)) for number, comment in self._comments]

    @property
    def was_read(self) -> bool:
        return any(page.read for page in self._pages)

    @property
    def came_late(self) -> bool:
        """The first time that it was handed in."""
        first, deadline = min(filter(None, (p.handed_in_at for p in self._pages)), default=None), due(self.work)
        return bool(first and deadline and first > deadline)

    def same_files(self, works: QuerySet[Work]) -> list[Student]:
        """The other students of these works who have handed in one of its very files."""
        own = Scan.objects.filter(page__work=self.work, page__looks_blank=False).values("digest")
        others = works.filter(pages__scan__digest__in=own).exclude(student=self.work.student_id)
        return list(Student.objects.filter(pk__in=others.values("student")))

    def _on(self, page: int | None) -> list[tuple[int, Comment]]:
        return [(number, comment) for number, comment in self._comments if comment.page_id == page]


@dataclass(frozen=True)
class Evidence:
    """It holds, for one task: its variant's diagrams and right values, beside the attempt that counts."""

    outcome: Outcome

    @cached_property
    def key(self) -> ShownVariant:
        problem = self.outcome.problem
        return key_of(problem.solved, language(), problem.task.rules, for_teacher=True)

    @cached_property
    def answers(self) -> Sequence[RightAnswer]:
        counted, rules = self.outcome.counted, self.key.rules
        fields = counted.fields() if counted else fields_of(self.key.variant, rules.topics)
        return [RightAnswer(field, rules) for field in fields]

    @property
    def first_wrong(self) -> RightAnswer | None:
        """Returns the first step that lost its mark for no earlier error."""
        marked = ((answer, answer.field.mark) for answer in self.answers)
        excused = Verdict.CORRECT, Verdict.FOLLOW_THROUGH
        return next((answer for answer, mark in marked if mark and mark.verdict not in excused), None)


def _turn(work: Work) -> tuple[datetime | None, int]:
    return work.written_at, work.pk
