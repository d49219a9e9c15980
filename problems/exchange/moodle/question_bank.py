"""A Moodle question bank: a category for each task, and a question for each variant."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

from django.utils.translation import gettext as _

from problems.documents.moodle.question import category
from problems.documents.papers import Paper, PaperPart
from problems.documents.pdf import cache
from problems.notation.text import language
from problems.teaching.refusal import RefusedError

MOST_QUESTIONS = 300
STOCK_UPLOAD = 2_000_000  # bytes: PHP takes 2 MiB until its administrator says otherwise
_OPENING, _CLOSING = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', b"</quiz>\n"


@dataclass(frozen=True)
class Category:
    """The variants of one task, from which a quiz draws one."""

    path: tuple[str, ...]
    variants: Sequence[PaperPart]

    @property
    def questions(self) -> list[Paper]:
        return [Paper("question", language(), [part]) for part in self.variants]

    @property
    def heading(self) -> bytes:
        return category("/".join(["$course$", "top", "Torsion", *(name.replace("/", "∕") for name in self.path)]))


class Bank:
    def __init__(self, categories: Iterable[Category]) -> None:
        self.categories = list(categories)
        self.questions = [question for one in self.categories for question in one.questions]
        if not 0 < len(self.questions) <= MOST_QUESTIONS:
            message = _("One question bank holds from 1 to %(count)s questions.")
            raise RefusedError(message % {"count": MOST_QUESTIONS})

    def whole(self) -> bytes:
        return next(self.files(inf))

    def files(self, most: float = STOCK_UPLOAD) -> Iterator[bytes]:
        """Yields the bank in files, each of which names its own categories, so they can be imported in any order."""
        body = b""
        for one in self.categories:
            heading = one.heading
            for question in map(cache.printed, one.questions):
                if body and sum(map(len, (_OPENING, body, heading, question, _CLOSING))) > most:
                    yield _OPENING + body + _CLOSING
                    body, heading = b"", one.heading
                body, heading = body + heading + question, b""
        yield _OPENING + body + _CLOSING
