"""Reading rows where the ORM's own way is most of the wait: a gradebook's 25,000, and those of a keystroke in a hall.

Django still writes each query. It is asked to do so once for each shape, since that takes longer than running it. Rows
are made as unpickling makes them, with no constructor and no signal.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import Any, Generic, NamedTuple, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Field, Model, QuerySet
from django.db.models.base import ModelState

M = TypeVar("M", bound=Model)
Names = tuple[str, ...]

LONGEST_LIST = 30  # of ids in a query that is worth keeping
_STAND_IN = 2**31 - 1000  # and the numbers after it hold the places of the values; every integer column takes them


def rows(model: type[M], *, along: Names = (), but: Names = (), **wanted: Any) -> list[M]:
    """As `filter(**wanted).select_related(*along).defer(*but)`, for values that are text, flags, ids or lists of ids.

    `along` names keys that are never null, each after the one that leads to it.
    """
    values = [one for value in wanted.values() for one in (value if isinstance(value, list) else [value])]
    values = [one for one in values if not isinstance(one, bool)]
    if any(isinstance(value, int) and value >= 2**63 for value in wanted.values()):  # an id that someone made up
        return []
    if len(values) > LONGEST_LIST or [] in wanted.values():
        return rows_of(model._default_manager.filter(**wanted), along=along, but=but)
    shape = tuple((name, _shape(value)) for name, value in wanted.items())
    query, database = _written(model, along, but, shape), connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        cursor.execute(query.sql, [constant if place is None else values[place] for place, constant in query.values])
        found = list(map(list, cursor.fetchall()))
    for row in found:
        for place, convert, column in query.conversions:
            row[place] = convert(row[place], column, database)
    return _made(_parts(model, along, but), found)


def row(model: type[M], **wanted: Any) -> M | None:
    return next(iter(rows(model, **wanted)), None)


def rows_of(chosen: QuerySet[M], *, along: Names = (), but: Names = ()) -> list[M]:
    parts = _parts(chosen.model, along, but)
    return _made(parts, chosen.values_list(*_columns(parts)))


def relate(row: Model, **others: Model | None) -> None:
    """As `select_related` would."""
    row._state.fields_cache.update(others)


class Related(Generic[M]):
    """A row's related rows as a list. It is read afresh each time, unless a list has been assigned to it."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, row: Model | None, _model: object = None) -> list[M]:
        if row is None:
            return []
        if self._name in getattr(row, "_prefetched_objects_cache", ()):
            return list(getattr(row, self._name).all())
        relation: Any = row._meta.get_field(self._name)
        found: list[M] = rows(relation.related_model, **{relation.field.name: row.pk})
        for one in found:
            relate(one, **{relation.field.name: row})
        return found


class _Part(NamedTuple):
    """The columns of one table, and the path by which it is joined."""

    path: str
    model: type[Model]
    fields: "list[Field[Any, Any]]"


class _Query(NamedTuple):
    sql: str
    values: list[tuple[int | None, Any]]  # each is at a place among the wanted ones, or else is a constant
    conversions: list[tuple[int, Callable[..., Any], Any]]


def _shape(value: object) -> bool | range | type:
    """A flag is written into the query itself."""
    if isinstance(value, list):
        return range(len(value))
    return value if isinstance(value, bool) else str if isinstance(value, str) else int


@lru_cache(maxsize=512)
def _written(model: type[Model], along: Names, but: Names, shape: tuple[tuple[str, Any], ...]) -> _Query:
    numbers = count(_STAND_IN)
    wanted: dict[str, Any] = {}
    for name, kind in shape:
        if isinstance(kind, range):
            wanted[name] = [next(numbers) for _one in kind]
        else:
            wanted[name] = kind if isinstance(kind, bool) else kind(next(numbers))
    places = {str(number): number - _STAND_IN for number in range(_STAND_IN, next(numbers))}
    parts, database = _parts(model, along, but), connections[DEFAULT_DB_ALIAS]
    sql, values = model._default_manager.filter(**wanted).values_list(*_columns(parts)).query.sql_with_params()
    columns = (field.cached_col for part in parts for field in part.fields)
    conversions = [
        (place, convert, column)
        for place, column in enumerate(columns)
        for convert in database.ops.get_db_converters(column) + column.get_db_converters(database)
    ]
    return _Query(sql, [(places.get(str(value)), value) for value in values], conversions)


@lru_cache(maxsize=512)
def _parts(model: type[Model], along: Names, but: Names) -> list[_Part]:
    models: dict[str, Any] = {"": model}
    for path in along:
        before, _, key = path.rpartition("__")
        models[path] = models[before]._meta.get_field(key).related_model
    return [
        _Part(path, its, [f for f in its._meta.concrete_fields if f.name not in but]) for path, its in models.items()
    ]


def _columns(parts: Sequence[_Part]) -> Iterator[str]:
    return (f"{part.path}__{field.attname}".lstrip("_") for part in parts for field in part.fields)


def _made(parts: Sequence[_Part], found: Iterable[Sequence[Any]]) -> list[Any]:
    found, start = list(found), 0
    tables: dict[str, list[Model]] = {}
    for path, model, fields in parts:
        names = [field.attname for field in fields]
        tables[path] = [_unpickled(model, dict(zip(names, values[start:], strict=False))) for values in found]
        start += len(names)
        if path:
            before, _, key = path.rpartition("__")
            for holder, held in zip(tables[before], tables[path], strict=True):
                holder._state.fields_cache[key] = held
    return tables[""]


def _unpickled(model: type[M], values: dict[str, Any]) -> M:
    made, state = model.__new__(model), ModelState()
    state.db, state.adding, state.fields_cache = DEFAULT_DB_ALIAS, False, {}
    values["_state"], made.__dict__ = state, values
    return made
