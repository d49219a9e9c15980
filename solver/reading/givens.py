"""Reading givens from JSON into a kind's dataclass, and writing them back in SI.

An array in place of a number or a grade stands for many variants. What would raise for one becomes nan among many.
"""

import difflib
import re
from collections.abc import Mapping
from typing import Any, TypeVar

import numpy as np

from solver.errors import GivenError, UnreadableError
from solver.reading.catalogue import LISTED, Catalogue, Steel
from solver.reading.numbers import read_number
from solver.reading.schema import FLAG, MOST_ITEMS, Maybe, Named, Number, Record, Several, Shape, Word, record_of
from solver.worksheet.formula import Value
from solver.worksheet.notation import Placed
from solver.worksheet.series import Series
from solver.worksheet.units import MM

G = TypeVar("G")

LARGEST, SMALLEST = 1e15, 1e-12  # in SI; far beyond any shaft, and far from overflow
LONGEST_GRADE = 40
MOST_SIZES = 1000
_NAMES = {"size": ("([A-Za-z][0-9]{0,2})?", "not-a-size-name"), "name": (r"[^\W_]\w{0,15}", "not-a-name")}


def read_givens(givens: type[G], written: object, catalogue: Catalogue) -> G:
    read: G = _read(record_of(givens, written), written, "", catalogue)
    return read


def write_givens(givens: object) -> dict[str, Any]:
    written: dict[str, Any] = _write(record_of(type(givens)), givens)
    return written


def unknown_field(prefix: str, name: object, names: list[str]) -> GivenError:
    written = str(name)[:50]
    return GivenError(prefix + written, "unknown-field", options=difflib.get_close_matches(written, names) or names)


def _read(shape: Shape, written: object, path: str, catalogue: Catalogue) -> Any:
    match shape:
        case Maybe():
            return None if written is None else _read(shape.item, written, path, catalogue)
        case _ if written is None:
            raise GivenError(path or "given", "missing")
        case Number():
            return _number(shape, written, path)
        case Word(several=True):
            words = enumerate(_items(Several(shape), written, path), 1)
            return tuple(dict.fromkeys(_word(shape, word, f"{path}[{i}]") for i, word in words))
        case Word():
            return _word(shape, written, path)
        case Named():
            return _steel(written, path, catalogue) if shape.thing is Steel else _series(written, path, catalogue)
        case Several():
            items = _items(shape, written, path)
            return tuple(_read(shape.item, item, f"{path}[{i}]", catalogue) for i, item in enumerate(items, 1))
        case Record():
            return _record(shape, written, path, catalogue)


def _record(shape: Record, written: object, path: str, catalogue: Catalogue) -> Any:
    if not isinstance(written, Mapping):
        raise GivenError(path or "given", "not-an-object")
    prefix = f"{path}." if path else ""
    names = [member.name for member in shape.members]
    for name in written:
        if name not in names:
            raise unknown_field(prefix, name, names)
    values = {
        member.name: _read(member.shape, written.get(member.name), prefix + member.name, catalogue)
        for member in shape.members
        if member.required or written.get(member.name) is not None
    }
    try:
        return shape.build(**values)
    except GivenError as error:  # a record checks its own members, and does not know where it stands
        raise GivenError(prefix + error.field, error.reason, **error.details) from None


def _items(shape: Several, written: object, path: str) -> list[object]:
    if not isinstance(written, list | tuple):
        raise GivenError(path, "not-a-list")
    if shape.count is not None and len(written) != shape.count:
        raise GivenError(path, "wrong-count", count=shape.count)
    if len(written) > MOST_ITEMS + 1:  # there is one node more than there are segments
        raise GivenError(path, "too-many", count=MOST_ITEMS)
    return list(written)


def _number(shape: Number, written: object, path: str) -> Value:
    if isinstance(written, np.ndarray):
        return np.where(_allowed(shape, written) & in_range(written), written, np.nan)
    if isinstance(written, str):
        try:
            written = read_number(written, shape.unit.si)
        except UnreadableError as error:
            raise GivenError(path, error.reason) from None
    if isinstance(written, bool) or not isinstance(written, int | float):
        raise GivenError(path, "not-a-number")
    if not in_range(written):
        raise GivenError(path, "out-of-range")
    if not _allowed(shape, written):
        raise GivenError(path, shape.allowed)
    return Placed(f"{written:.15g}").at(path)  # as it is written back, so that it is the same when read again


def in_range(number: Any) -> Any:
    return (number == 0) | ((abs(number) >= SMALLEST) & (abs(number) <= LARGEST))


def _allowed(shape: Number, number: Any) -> Any:
    match shape.allowed:
        case "positive":
            return number > 0
        case "not-negative":
            return number >= 0
        case "fraction":
            return (number > 0) & (number < 1)
    return True


def _word(shape: Word, written: object, path: str) -> Any:
    if shape.sort == "whole":
        return _whole(shape, written, path)
    if shape.sort == "profile":  # the record knows its shape, and so whether a standard has it
        if not isinstance(written, np.ndarray) and type(written) not in (str, int, float):
            raise GivenError(path, "not-a-profile")
        return written
    if shape is FLAG and (isinstance(written, bool) or written in FLAG.options):
        return bool(written)
    if shape.options:
        if not isinstance(written, str) or written not in shape.options:
            raise GivenError(path, "not-an-option", options=("true", "false") if shape is FLAG else shape.options)
        return written
    if shape.sort == "node":
        return _node(written, path)
    pattern, reason = _NAMES[shape.sort]
    if not isinstance(written, str) or not re.fullmatch(pattern, written):
        raise GivenError(path, reason)
    return written


def _whole(shape: Word, written: object, path: str) -> int:
    found = re.fullmatch(r"([0-9]{1,3})(\.0)? ?°?", str(written)) if type(written) in (int, float, str) else None
    if not found or (shape.options and found[1] not in shape.options):
        raise GivenError(path, "not-an-option" if shape.options else "not-whole", options=shape.options)
    return int(found[1])


def _node(written: object, path: str) -> int:
    """Reads a node's number, which counts from 0, or the letter that it has on the drawing."""
    text = str(written) if type(written) in (int, str) else ""
    if re.fullmatch("[0-9]{1,2}", text):
        return int(text)
    if re.fullmatch("[A-Z]", text):
        return ord(text) - ord("A")
    raise GivenError(path, "not-a-node")


def _series(written: object, path: str, catalogue: Catalogue) -> Series:
    if isinstance(written, list | tuple):
        if not 0 < len(written) <= MOST_SIZES:
            raise GivenError(path, "too-many" if written else "too-few", count=MOST_SIZES if written else 1)
        sizes = (_number(Number(MM, "positive"), size, f"{path}[{i}]") for i, size in enumerate(written, 1))
        return Series(LISTED, tuple(sorted({float(f"{size / MM.scale:.12g}") for size in sizes})))
    if not isinstance(written, str) or written not in catalogue.series:
        raise GivenError(path, "not-an-option", options=list(catalogue.series))
    return catalogue.series[written]


def _steel(written: object, path: str, catalogue: Catalogue) -> Steel:
    if isinstance(written, np.ndarray):
        grades, rows = np.unique(written, return_inverse=True)
        steels = [catalogue.steel(str(grade)) for grade in grades]
        columns = np.array([[s.tau_y, s.sigma_y, s.sigma_u, s.alloy] for s in steels], dtype=float)
        return Steel("", *columns[rows].T)
    if type(written) not in (str, int) or not 0 < len(grade := str(written).strip()) <= LONGEST_GRADE:
        raise GivenError(path, "not-a-grade")
    if not grade.isprintable():
        raise GivenError(path, "not-a-grade")
    return catalogue.steel(grade)


def _write(shape: Shape, value: Any) -> Any:
    match shape:
        case Maybe():
            return None if value is None else _write(shape.item, value)
        case Named() if shape.thing is Steel:
            return value.grade
        case Named():
            return [float(f"{size:.12g}") for size in value.sizes] if value.name == LISTED else value.name
        case Word(several=True):
            return list(value)
        case Several():
            return [_write(shape.item, item) for item in value]
        case Record():
            members = ((member, getattr(value, member.name)) for member in shape.members)
            return {m.name: _write(m.shape, item) for m, item in members if item is not None and item != ()}
        case Number():
            return float(f"{value:.15g}")
    return value
