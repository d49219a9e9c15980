"""A problem as JSON that needs no table to be solved again: its givens, steel and series, and how it is posed."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from problems.variants.posing import PosedProblem, Posing, posing_of
from solver import Steel
from solver.blackboard.script import PARTS
from solver.kinds import KINDS
from solver.kinds.kind import Problem
from solver.reading.catalogue import LISTED, STANDARD_SERIES, Catalogue
from solver.worksheet.series import Series


def freeze(problem: Problem) -> dict[str, Any]:
    steel, series = getattr(problem.givens, "material", None), problem.givens.sizes
    posing = posing_of(problem).as_json()
    return ({"posing": posing} if posing else {}) | {
        "kind": problem.kind.name,
        "given": problem.given,
        "steels": [asdict(steel)] if steel else [],
        # The standard series never change, so they are kept by name.
        "series": {} if series.name in (*STANDARD_SERIES, LISTED) else {series.name: list(series.millimetres)},
    }


def digest(frozen: Mapping[str, Any]) -> str:
    """Names a problem by its givens. A key with other formulas or another series gives it away all the same.

    It is stored, so it must never change.
    """
    given = {name: value for name, value in frozen["given"].items() if name not in ("formulas", "sizes", *PARTS)}
    if not given:  # lines that are added to a kind leave it the same problem, but these are all there is
        given = {"values": frozen["given"].get("values"), "steps": [s["formula"] for s in frozen["given"]["steps"]]}
    return hashlib.sha256(json.dumps([frozen["kind"], given], sort_keys=True).encode()).hexdigest()[:32]


def thaw(frozen: Mapping[str, Any]) -> Problem:
    return _thaw(json.dumps(frozen))


@lru_cache(maxsize=1024)
def _thaw(written: str) -> Problem:
    frozen = json.loads(written)
    series = {name: Series(name, tuple(sizes)) for name, sizes in frozen["series"].items()}
    catalogue = Catalogue([Steel(**steel) for steel in frozen["steels"]], series | STANDARD_SERIES)
    return PosedProblem(KINDS[frozen["kind"]], frozen["given"], catalogue, Posing(**frozen.get("posing", {})))
