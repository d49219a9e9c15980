"""The compact table of right answers, for marking paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from problems.documents.fields import Answer, Field, fields_of
from problems.models import IssuedProblem, Task
from problems.variants.frozen import thaw


@dataclass(frozen=True)
class AnswerTable:
    task: Task
    columns: list[Field]
    rows: list[tuple[IssuedProblem, list[Answer]]]


def answer_tables(problems: Sequence[IssuedProblem]) -> list[AnswerTable]:
    """One for each task, or for each set of its schemes that ask the same fields."""
    tables: dict[tuple[object, ...], AnswerTable] = {}
    for problem in sorted(problems, key=lambda problem: problem.task.number):
        task, fields = problem.task, fields_of(thaw(problem.frozen), problem.task.topics)
        headings = ((field.name, field.step.symbol) for field in fields)
        table = tables.setdefault((task, *headings), AnswerTable(task, fields, []))
        table.rows.append((problem, [Answer(field, task.rules) for field in fields]))
    return list(tables.values())
