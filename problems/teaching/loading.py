"""Loading works with all that their scores depend on, in a number of queries that does not grow with their number."""

from collections.abc import Collection
from typing import Any, TypeVar

from django.db.models import Model, Prefetch, QuerySet

from problems.models import Attempt, Draft, IssuedProblem, Mark, Work

Row = TypeVar("Row", bound=Model)

# No time rule and no score needs these columns, and they are slow to read.
BULKY = ("frozen", "signature", "found_by")
_OF_ATTEMPTS = ("answers", "token", "language")
_OF_MARKS = ("fields", "at", "reason")


def the_row(rows: QuerySet[Row]) -> Row | None:
    """Returns the row that a unique key picks, if any. Django's `first` would sort it, which is slow for wide rows."""
    return next(iter(rows.order_by()), None)


def with_problems(works: QuerySet[Work], *, unread: Collection[str] = BULKY) -> QuerySet[Work]:
    """Loads each work's student, group, assignment and problems, without the problems' `unread` columns."""
    related: list[Any] = [
        "assignment",
        Prefetch("problems", IssuedProblem.objects.defer(*unread), to_attr="all_problems"),
    ]
    # A prefetch of the students would have an OR for each of them, and SQLite takes at most a thousand.
    return works.select_related("student__group").prefetch_related(*related)


def with_marks(
    works: QuerySet[Work], *, problems: bool = True, answers: bool = True, verdicts: bool = True
) -> QuerySet[Work]:
    """Loads their sittings, attempts, marks and drafts too. What is switched off is read only if it is asked for."""
    attempts = Attempt.objects.all() if answers else Attempt.objects.defer(*_OF_ATTEMPTS)
    drafts = Draft.objects.all() if answers else Draft.objects.only("problem")
    marks = Mark.objects.all() if verdicts else Mark.objects.defer(*_OF_MARKS)
    related: list[Any] = [
        Prefetch("sittings", to_attr="all_sittings"),
        "all_problems__task",
        Prefetch("all_problems__attempts", attempts, to_attr="all_attempts"),
        Prefetch("all_problems__marks", marks, to_attr="all_marks"),
        Prefetch("all_problems__late_answers", to_attr="all_late_answers"),
        Prefetch("all_problems__draft", drafts),
    ]
    return with_problems(works, unread=() if problems else BULKY).prefetch_related(*related)
