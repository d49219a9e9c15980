"""Checking a problem's file, which anyone may have written: by its declaration, and part against part."""

import json
from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from annotated_types import MaxLen, Predicate
from django.utils.translation import gettext as _
from pydantic import ConfigDict, TypeAdapter, ValidationError, create_model

from problems.invention.shapes import has_a_shape
from problems.invention.sorts import SORTS
from problems.teaching.refusal import RefusedError
from problems.variants.columns import TEXT_COLUMNS
from problems.variants.limits import LONGEST_CHOICE, is_number, is_text
from problems.variants.problem_file import ProblemFile
from problems.variants.recipe import LIKE_ITS_OWN
from problems.variants.row_rule import RowRule
from problems.wording.errors import explain
from problems.wording.words import words_of
from solver import GivenError
from solver.blackboard.script import read_script
from solver.kinds import KINDS
from solver.reading.givens import MOST_SIZES
from solver.reading.schema import FLAG, MOST_ITEMS, Maybe, Named, Number, Record, Several, Shape, Word, record_of
from solver.worksheet.series import Series


def checked(written: Mapping[str, Any]) -> ProblemFile:
    """Raises RefusedError, which names the field. Whether each variant has a solution is for the audit to say."""
    _need(str(written.get("kind")) in KINDS, "kind", _("This release of Torsion has no such kind of problem."))
    problem: ProblemFile = _read_as(ProblemFile, written)
    _check_conventions(problem)
    _check_columns(problem)
    layout = _layout_of(record_of(KINDS[problem.kind].givens))
    _read_as(layout, problem.every_scheme, "every_scheme")
    _read_as(dict[str, layout], problem.schemes, "schemes")  # type: ignore[valid-type]
    _need(problem.pictures.keys() <= problem.schemes.keys(), "pictures")
    return problem


def _read_as(declared: Any, written: Any, path: str = "") -> Any:
    try:
        return TypeAdapter(declared).validate_json(json.dumps(written, default=lambda _date: [[]]))
    except ValidationError as errors:
        error = errors.errors()[0]
    unknown = _("The format has no such field.")
    reasons = {
        "missing": _("This value is needed."),
        "extra_forbidden": unknown,
        "unexpected_keyword_argument": unknown,
    }
    return _need(False, _path(written, error["loc"], path), reasons.get(error["type"], ""))


def _path(written: Any, steps: Sequence[int | str], path: str) -> str:
    """Writes it as `columns[3].unit`, counting from 1. Pydantic's steps may go on past the data, into its types."""
    for step in steps:
        if not isinstance(written, list if isinstance(step, int) else dict):
            break
        path += f"[{step + 1}]" if isinstance(step, int) else f".{step[:50]}"
        written = written.get(step) if isinstance(written, dict) else written[int(step)]
    return path.lstrip(".")


def _layout_of(shape: Shape) -> Any:
    """Declares a kind's givens as a scheme has them: any may be left out, and a text may stand for any value."""
    match shape:
        case Maybe():
            return _layout_of(shape.item)
        case Record():
            members: dict[str, Any] = {member.name: (_layout_of(member.shape), None) for member in shape.members}
            return create_model("Layout", __config__=ConfigDict(extra="forbid"), **members)
        case Several():
            return Annotated[list[_layout_of(shape.item)], MaxLen(MOST_ITEMS + 1)]  # type: ignore[misc]
        case Word(several=True):
            return _layout_of(Several(Word(sort=shape.sort)))
    return Annotated[Any, Predicate(lambda value: is_text(value, 200) or _is_spelt_out(shape, value))]


def _is_spelt_out(shape: Shape, value: Any) -> bool:
    if shape == Named(Series):
        return isinstance(value, list) and len(value) <= MOST_SIZES and all(map(is_number, value))
    if shape is FLAG:
        return isinstance(value, bool)
    if isinstance(shape, Word):
        return is_number(value) and (
            shape.sort == "profile" or (shape.sort in ("node", "whole") and type(value) is int)
        )
    return isinstance(shape, Number) and is_number(value)


def _check_conventions(problem: ProblemFile) -> None:
    chosen = problem.conventions
    _need(set(chosen.asks) <= words_of(problem.kind).topics.keys(), "conventions.asks")
    _need(
        (chosen.rule or RowRule.usual(problem.digits)).suits(problem.digits),
        "conventions.rule" if chosen.rule else "digits",
    )
    names, lacking = {column.name for column in problem.columns}, _("It names a column that is not in the table.")
    _need(names.issuperset(chosen.marked(names)), "conventions.statement", lacking)
    _need(set(chosen.hidden) <= names | chosen.tables.keys(), "conventions.hidden", lacking)
    if (recipe := chosen.invented) and recipe.sort == LIKE_ITS_OWN:
        _need(has_a_shape(KINDS[problem.kind]), "conventions.invented")
    elif recipe:
        sort = SORTS.get(recipe.sort)
        _need(sort and sort.kind == problem.kind and sort.suits(recipe), "conventions.invented")
    try:
        read_script({"steps": chosen.steps_in(), "tables": chosen.tables})
    except GivenError as error:
        raise RefusedError(f"conventions.{explain(error)}") from None


def _check_columns(problem: ProblemFile) -> None:
    listed = next((len(column.values) for column in problem.columns if column.digit), 1)
    rows = (problem.conventions.rule or RowRule.usual(problem.digits)).rows if problem.digits else listed
    for i, column in enumerate(problem.columns, 1):
        path, values = f"columns[{i}]", column.values
        _need(column.name not in (other.name for other in problem.columns[: i - 1]), f"{path}.name")
        _need((column.digit or 1) <= (problem.digits or 1), f"{path}.digit")
        are_texts = all(is_text(value, LONGEST_CHOICE) and value for value in values)
        _need(are_texts if column.is_text else all(map(is_number, values)), f"{path}.values")
        if column.is_text and column.name not in TEXT_COLUMNS:
            _need(column.symbol, f"{path}.symbol", _("A column of words needs its heading here."))
        reason = _("The column needs one value for each row, or a single value if no digit picks its row.")
        _need(len(values) == (rows if column.digit else 1), f"{path}.values", reason)
        if column.name == "scheme":
            _need(set(values) <= problem.schemes.keys(), f"{path}.values", _("It names a scheme that the file lacks."))


def _need(holds: object, path: str, reason: str = "") -> None:
    if not holds:
        reason = reason or _("The format allows no such value here, or it is too large.")
        raise RefusedError(f"{path}: {reason}")
