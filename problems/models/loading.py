"""Reading rows where the ORM's own way is most of the wait: a gradebook's 25,000, and those of a keystroke in a hall.

Django still writes each query. It is asked to do so once for each shape, since that takes longer than running it. Rows
are made as unpickling makes them, with no constructor and no signal.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any, Generic, NamedTuple, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Field, JSONField, Model, QuerySet
from django.db.models.base import ModelState

M = TypeVar("M", bound=Model)
Names = tuple[str, ...]

_STAND_IN = 2**31 - 1000  # and the numbers after it hold the places of the values; every integer column takes them


def rows(model: type[M], *, along: Names = (), but: Names = (), **wanted: Any) -> list[M]:
    """As `filter(**wanted).select_related(*along).defer(*but)`, for values that are text, flags, ids or lists of ids.

    `along` names keys that are never null, each after the one that leads to it.
    """
    lists = [value if isinstance(value, list) else [value] for value in wanted.values()]
    if not all(lists) or any(isinstance(value, int) and value >= 2**63 for value in wanted.values()):  # a made-up id
        return []
    query = _written(model, along, but, tuple((name, _shape(value)) for name, value in wanted.items()))
    filled = [[constant] if place is None else lists[place] for place, constant in query.values]
    sql = query.sql % tuple(", ".join(["%s"] * len(values)) for values in filled)
    return _read(_parts(model, along, but), sql, [value for values in filled for value in values])


def row(model: type[M], **wanted: Any) -> M | None:
    return next(iter(rows(model, **wanted)), None)


def rows_of(chosen: QuerySet[M]) -> list[M]:
    parts = _parts(chosen.model, (), ())
    try:
        return _read(parts, *chosen.values_list(*_columns(parts)).query.sql_with_params())
    except EmptyResultSet:
        return []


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


class _Column:
    def __init__(self, field: "Field[Any, Any]") -> None:
        database, self.field, column = connections[DEFAULT_DB_ALIAS], field, field.cached_col
        self._converters = database.ops.get_db_converters(column) + column.get_db_converters(database)

    def converted(self, values: Sequence[Any], database: object) -> Iterable[Any]:
        """Equal values are converted once, unless they become lists and dictionaries, which rows must not share."""
        if not self._converters:
            return values
        is_shared = len(values) > 1 and not isinstance(self.field, JSONField)
        stored = made = list(set(values)) if is_shared else values
        for convert in self._converters:
            made = [convert(value, self.field.cached_col, database) for value in made]
        return map(dict(zip(stored, made, strict=True)).get, values) if is_shared else made


class _Part(NamedTuple):
    """The columns of one table, and the path by which it is joined."""

    path: str
    model: type[Model]
    columns: list[_Column]


class _Query(NamedTuple):
    sql: str
    values: list[tuple[int | None, Any]]  # each is at a place among the wanted ones, or else is a constant


def _shape(value: object) -> bool | type:
    """A flag is written into the query itself."""
    return value if isinstance(value, bool) else next((kind for kind in (list, str) if isinstance(value, kind)), int)


@lru_cache(maxsize=512)
def _written(model: type[Model], along: Names, but: Names, shape: tuple[tuple[str, Any], ...]) -> _Query:
    wanted = {
        name: kind if isinstance(kind, bool) else [number] if kind is list else kind(number)
        for number, (name, kind) in enumerate(shape, _STAND_IN)
    }
    places = {str(_STAND_IN + place): place for place in range(len(shape))}
    chosen = model._default_manager.filter(**wanted).values_list(*_columns(_parts(model, along, but)))
    sql, values = chosen.query.sql_with_params()
    return _Query(sql, [(places.get(str(value)), value) for value in values])


@lru_cache(maxsize=512)
def _parts(model: type[Model], along: Names, but: Names) -> list[_Part]:
    models: dict[str, Any] = {"": model}
    for path in along:
        before, _, key = path.rpartition("__")
        models[path] = models[before]._meta.get_field(key).related_model
    return [
        _Part(path, its, [_Column(field) for field in its._meta.concrete_fields if field.name not in but])
        for path, its in models.items()
    ]


def _columns(parts: Sequence[_Part]) -> Iterator[str]:
    return (f"{part.path}__{column.field.attname}".lstrip("_") for part in parts for column in part.columns)


def _read(parts: Sequence[_Part], sql: str, values: Sequence[Any]) -> list[Any]:
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        cursor.execute(sql, values)
        columns = zip(*cursor.fetchall(), strict=True)
    tables: dict[str, list[Model]] = {}
    for path, model, own in parts:
        names = [column.field.attname for column in own]
        found = zip(*map(_Column.converted, own, columns, repeat(database)), strict=True)
        tables[path] = [_unpickled(model, dict(zip(names, its, strict=True))) for its in found]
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
