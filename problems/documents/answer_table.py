"""The compact table of right answers, for marking paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from problems.documents.fields import Answer, Field, fields_of
from problems.models import IssuedProblem, Task
from problems.variants.frozen import thaw

MOST_COLUMNS = 16  # across a page


@dataclass(frozen=True)
class AnswerTable:
    task: Task
    columns: list[Field]
    rows: list[tuple[IssuedProblem, list[Answer | None]]]


def answer_tables(problems: Sequence[IssuedProblem]) -> list[AnswerTable]:
    """One for each task, or more where its schemes ask too many different fields for one page."""
    tables = []
    for task in sorted({problem.task for problem in problems}, key=lambda task: task.number):
        asked = {
            problem: {_heading(field): field for field in fields_of(thaw(problem.frozen), task.topics)}
            for problem in problems
            if problem.task == task
        }
        together = len({heading for fields in asked.values() for heading in fields}) <= MOST_COLUMNS
        alike: dict[tuple[str, ...], list[IssuedProblem]] = {}
        for problem, fields in asked.items():
            alike.setdefault(() if together else tuple(fields), []).append(problem)
        for some in alike.values():
            fullest_first = sorted((asked[problem] for problem in some), key=len, reverse=True)
            columns = {heading: field for fields in fullest_first for heading, field in fields.items()}
            rows = [
                (p, [Answer(asked[p][h], task.tolerance) if h in asked[p] else None for h in columns]) for p in some
            ]
            tables.append(AnswerTable(task, list(columns.values()), rows))
    return tables


def _heading(field: Field) -> str:
    return f"{field.name} {field.step.symbol}"
