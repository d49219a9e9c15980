"""The shape of a kind's givens, taken from the annotations of its dataclass."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeAlias, TypeVar, Union, cast, get_args, get_origin, get_type_hints

import numpy as np

from solver.reading.catalogue import Steel
from solver.worksheet import units
from solver.worksheet.formula import Value
from solver.worksheet.measures import BY_POWERS, Measures, Terms
from solver.worksheet.series import Series

MOST_ITEMS = 40  # in any list: segments, pulleys, loads


@dataclass(frozen=True)
class Number:
    unit: units.Unit = units.NUMBER  # the one that people think in; a bare number in JSON is SI all the same
    allowed: Literal["any", "positive", "not-negative", "fraction"] = "any"
    blank_is_zero: bool = True  # in a list with an item for each node, as it is for a load
    is_a_multiple: bool = False  # of letters such as ql or EI, so that a column of bare numbers does not name it
    of_a_section: bool = False  # it is a multiple of the section's one size, where that is given or sought


@dataclass(frozen=True)
class Word:
    """It takes one of a few words, or with none listed, a name of its `sort`."""

    options: tuple[str, ...] = ()
    several: bool = False  # it is then a list of different ones
    # A size is such as d2, and a name such as Ry_C. A node is its number or its letter, and a profile its designation.
    sort: Literal["size", "name", "node", "whole", "profile"] = "size"


FLAG = Word(("yes",))  # JSON has true or false for it
DESIGNATION = Word(sort="profile")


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
S = TypeVar("S", bound=Shape)

Ratio = Annotated[Value, Number()]
Factor = Annotated[Value, Number(allowed="positive")]
Share = Annotated[Value, Number(allowed="not-negative")]
Fraction = Annotated[Value, Number(allowed="fraction")]
Length = Annotated[Value, Number(units.METRE, "positive")]
Extent = Annotated[Value, Number(units.METRE, "not-negative")]  # of a segment, which a table may leave out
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
Couple = Annotated[Value, Number(units.KN_M)]
Area = Annotated[Value, Number(units.CM2, "positive")]
Inertia = Annotated[Value, Number(units.CM4, "positive")]
Heating = Annotated[Value, Number(units.CELSIUS)]
Expansion = Annotated[Value, Number(units.PER_DEGREE, "not-negative")]
Multiple = Annotated[Value, Number(allowed="positive", is_a_multiple=True)]  # of EI or of A
Name = Annotated[str, Word(sort="name")]
TwistRate = Annotated[Value, Number(units.RAD_PER_M, "positive")]


PARAMETERS = ("q", "F", "l")  # the givens that hold the values of parameters
_POWERS = {unit: powers for powers, unit in BY_POWERS.items() if any(powers)}


def record_of(givens: type[Any], written: object = None) -> Record:
    """Returns the shape of these givens. If they are `written` in parameters, their lengths and loads are too."""
    record = _record(givens)  # type: ignore[arg-type]  # mypy takes a class for unhashable
    record = in_multiples(record, size_of(givens, written))
    terms = terms_of(written)
    return _record_in(record, terms) if terms and any(m.name == "in_terms_of" for m in record.members) else record


def terms_of(written: object) -> Terms | None:
    terms = written.get("in_terms_of") if isinstance(written, Mapping) else None
    return terms if terms in get_args(Terms) else None


def size_of(givens: type[Any], written: object) -> units.Unit | None:
    """Returns the size of which a section's sizes are multiples, as a unit, if the givens are `written` so."""
    letter = getattr(givens, "size_letter", "")
    marks = [written.get("sought"), written.get("a")] if letter and isinstance(written, Mapping) else []
    return units.multiple_of(letter) if any(isinstance(mark, np.ndarray) or mark for mark in marks) else None


def in_terms(shape: S, terms: Terms | None) -> S:
    """Returns the shape with every length and every load as a multiple of the parameters."""

    def counted(number: Number) -> Number:
        unit = Measures(terms).of(*_POWERS[number.unit]) if number.unit in _POWERS else None
        return replace(number, unit=unit, is_a_multiple=unit.parameter) if unit else number

    return _with_numbers(shape, counted)


def in_multiples(shape: S, size: units.Unit | None) -> S:
    """Returns the shape with every size of a section as a multiple of one."""
    if size is None:
        return shape
    return _with_numbers(shape, lambda one: replace(one, unit=size, is_a_multiple=True) if one.of_a_section else one)


def _with_numbers(shape: S, change: Callable[[Number], Number]) -> S:
    if isinstance(shape, Maybe | Several):
        return replace(shape, item=_with_numbers(shape.item, change))
    if isinstance(shape, Record):
        return replace(shape, members=tuple(replace(m, shape=_with_numbers(m.shape, change)) for m in shape.members))
    return cast("S", change(shape)) if isinstance(shape, Number) else shape


@cache
def _record_in(record: Record, terms: Terms) -> Record:
    members = (m if m.name in PARAMETERS else replace(m, shape=in_terms(m.shape, terms)) for m in record.members)
    return replace(record, members=tuple(members))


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
    if hint is bool:
        return FLAG
    if hint is str:
        return Word()
    return Named(hint) if hint in (Steel, Series) else record_of(hint)
