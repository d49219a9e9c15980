"""The shape of a kind's givens, taken from the annotations of its dataclass."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeAlias, Union, get_args, get_origin, get_type_hints

from solver.reading.catalogue import Steel
from solver.worksheet import units
from solver.worksheet.formula import Value
from solver.worksheet.series import Series

MOST_ITEMS = 40  # in any list: segments, pulleys, loads


@dataclass(frozen=True)
class Number:
    unit: units.Unit = units.NUMBER  # the one that people think in; a bare number in JSON is SI all the same
    allowed: Literal["any", "positive", "not-negative", "fraction"] = "any"


@dataclass(frozen=True)
class Word:
    """It takes one of a few words, or with none listed, the name of a size such as d2."""

    options: tuple[str, ...] = ()
    several: bool = False  # it is then a list of different ones


@dataclass(frozen=True)
class Named:
    """The name of something in the catalogue."""

    thing: type[Steel | Series]


@dataclass(frozen=True)
class Several:
    item: Shape
    count: int | None = None


@dataclass(frozen=True)
class Maybe:
    item: Shape


@dataclass(frozen=True)
class RecordField:
    name: str
    shape: Shape
    required: bool


@dataclass(frozen=True)
class Record:
    build: type[Any]
    members: tuple[RecordField, ...]


Shape: TypeAlias = Number | Word | Named | Several | Maybe | Record

Ratio = Annotated[Value, Number()]
Factor = Annotated[Value, Number(allowed="positive")]
Share = Annotated[Value, Number(allowed="not-negative")]
Fraction = Annotated[Value, Number(allowed="fraction")]
Length = Annotated[Value, Number(units.METRE, "positive")]
Position = Annotated[Value, Number(units.MM)]
Diameter = Annotated[Value, Number(units.MM, "positive")]
Bore = Annotated[Value, Number(units.MM, "not-negative")]
Force = Annotated[Value, Number(units.NEWTON)]
Moment = Annotated[Value, Number(units.N_M)]
Stress = Annotated[Value, Number(units.MPA, "positive")]
InD = Annotated[Value, Number(units.IN_D, "positive")]
Modulus = Annotated[Value, Number(units.GPA, "positive")]
Angle = Annotated[Value, Number(units.DEGREE)]
Kilonewtons = Annotated[Value, Number(units.KN)]
LineLoad = Annotated[Value, Number(units.KN_PER_M)]
TwistRate = Annotated[Value, Number(units.RAD_PER_M, "positive")]


def record_of(givens: type[Any]) -> Record:
    return _record(givens)  # type: ignore[arg-type]  # mypy takes a class for unhashable


@cache
def _record(givens: type[Any]) -> Record:
    hints = get_type_hints(givens, include_extras=True)
    members = (
        RecordField(field.name, _shape(hints[field.name]), field.default is dataclasses.MISSING)
        for field in dataclasses.fields(givens)
        if not field.metadata.get("read_apart")
    )
    return Record(givens, tuple(members))


def _shape(hint: Any) -> Shape:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        leaf: Number | Word = arguments[1]
        return leaf
    if origin in (Union, UnionType):
        (present,) = (argument for argument in arguments if argument is not NoneType)
        return Maybe(_shape(present))
    if origin is Literal:
        return Word(arguments)
    if origin is tuple:
        return Several(_shape(arguments[0]), None if ... in arguments else len(arguments))
    if hint is str:
        return Word()
    return Named(hint) if hint in (Steel, Series) else record_of(hint)
