"""The compact table of right answers, for marking paper."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil

from problems.documents.fields import Field, fields_of
from problems.documents.right_answers import RightAnswer
from problems.kinds import PRESENTATIONS
from problems.models import IssuedProblem, Task, TicketProblem

MOST_COLUMNS = 16

Dealt = IssuedProblem | TicketProblem


@dataclass(frozen=True)
class AnswerTable:
    task: Task
    columns: list[Field]
    rows: list[tuple[str, Dealt, list[RightAnswer | None]]]  # None where this student's scheme does not ask it


def answer_tables(names: Mapping[Dealt, str]) -> Iterator[AnswerTable]:
    """Each has all of a task's problems, in the order given. A task with too many fields goes on in a second table.

    Frames have a table for each scheme, since their members are lettered differently.
    """
    for task, found in groupby(sorted(names, key=lambda problem: problem.task.number), lambda problem: problem.task):
        forms: dict[object, dict[Dealt, dict[str, Field]]] = {}
        for problem in found:
            fields = fields_of(problem.solved, task.topics)
            is_alike = PRESENTATIONS[problem.solved.kind.name].has_one_lettering
            lettering = None if is_alike else frozenset((f.name, f.step.symbol) for f in fields if not f.step.only_if)
            forms.setdefault(lettering, {})[problem] = {field.name: field for field in fields}
        for asked in forms.values():
            yield from _tables(task, asked, names)


def _tables(
    task: Task, asked: Mapping[Dealt, Mapping[str, Field]], names: Mapping[Dealt, str]
) -> Iterator[AnswerTable]:
    columns = _columns([list(fields.values()) for fields in asked.values()])
    width = ceil(len(columns) / ceil(len(columns) / MOST_COLUMNS))
    for some in (columns[start : start + width] for start in range(0, len(columns), width)):
        rows = [
            (names[p], p, [RightAnswer(own[c.name], task.rules) if c.name in own else None for c in some])
            for p, own in asked.items()
        ]
        yield AnswerTable(task, some, rows)


def _columns(forms: Sequence[Sequence[Field]]) -> list[Field]:
    """The fields of all the forms, each after the one that it follows in its own, under its most exact symbol."""
    order: list[str] = []
    for form in forms:
        for before, field in zip([None, *form], form, strict=False):
            if field.name not in order:
                order.insert(order.index(before.name) + 1 if before else 0, field.name)
    exact = {
        field.name: field for field in sorted((f for form in forms for f in form), key=lambda f: len(f.step.symbol))
    }
    return [exact[name] for name in order]
