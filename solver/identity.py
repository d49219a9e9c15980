"""A frozen variant's identity: two that have the same are solved by one key, however they are drawn or named.

Digests are stored, so neither function may ever change what it gives. A test pins both for each built-in problem.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import MISSING, fields
from itertools import product
from typing import Any

from solver.blackboard.script import PARTS
from solver.kinds import KINDS
from solver.reading.schema import Maybe, Record, Several, Shape, record_of

_DRAWN = {"beam": {"moments_on": ("compressed", "stretched")}, "bar": {"drawn": ("level", "upright")}}
_ONLY_SHOWN = ("moments_on", "drawn", "outer_names", "bore_names", "part")
_NO_SECRET = ("formulas", "sizes", *PARTS)  # a key with other formulas, sizes or further lines tells as much


def digest(kind: str, given: Mapping[str, Any]) -> str:
    """Hashes the givens, without what is only shown and without any that are as they would be if left out."""
    main = KINDS[kind].main_name
    return _hashed(main, _canonical(record_of(KINDS[main].givens), _secret(given)) or _lines(given))


def former_digests(kind: str, given: Mapping[str, Any]) -> set[str]:
    """Returns the digests that a database of format 1 or 2 may hold. It hashed the givens as they were written."""
    main, written = KINDS[kind].main_name, _secret(given)
    spellings = [written, {name: value for name, value in written.items() if name not in _ONLY_SHOWN}]
    spellings += [written | {name: option} for name, options in _DRAWN.get(main, {}).items() for option in options]
    names = [other.name for other in KINDS.values() if other.main_name == main]
    return {_hashed(name, spelling or _lines(given)) for name, spelling in product(names, spellings)}


def _secret(given: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in given.items() if name not in _NO_SECRET}


def _lines(given: Mapping[str, Any]) -> dict[str, Any]:
    """Lines that are added to a kind leave it the same problem, but a problem of formulas has nothing else."""
    choices = {"choices": given["choices"]} if given.get("choices") else {}
    return {"values": given.get("values"), "steps": [step["formula"] for step in given["steps"]], **choices}


def _canonical(shape: Shape, written: Any) -> Any:
    match shape:
        case Maybe() if written is not None:
            return _canonical(shape.item, written)
        case Several():
            return [_canonical(shape.item, item) for item in written]
        case Record():
            usual = {field.name: field.default for field in fields(shape.build) if field.default is not MISSING}
            parts = {m.name: _canonical(m.shape, written[m.name]) for m in shape.members if m.name in written}
            return {name: part for name, part in parts.items() if _says_something(name, part, usual)}
    return written + 0.0 if isinstance(written, float) else written  # −0 is 0


def _says_something(name: str, part: Any, usual: Mapping[str, Any]) -> bool:
    if name in _ONLY_SHOWN:
        return False
    is_all_zero = isinstance(part, list) and all(item == 0 for item in part)
    return name not in usual or not (is_all_zero or part == usual[name])


def _hashed(kind: str, given: Mapping[str, Any]) -> str:
    return hashlib.sha256(json.dumps([kind, given], sort_keys=True).encode()).hexdigest()[:32]
