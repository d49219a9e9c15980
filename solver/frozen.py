"""A problem as JSON that needs no table to be solved again: its givens, steel and series, and how it is posed."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from solver import Steel
from solver.kinds import KINDS
from solver.kinds.kind import Variant
from solver.posing import PosedProblem, Posing, posing_of
from solver.reading.catalogue import LISTED, STANDARD_SERIES, Catalogue
from solver.worksheet.series import Series


def freeze(variant: Variant) -> dict[str, Any]:
    steel, series = getattr(variant.givens, "material", None), variant.givens.sizes
    posing = posing_of(variant).as_json()
    return ({"posing": posing} if posing else {}) | {
        "kind": variant.kind.name,
        "given": variant.given,
        "steels": [asdict(steel)] if steel else [],
        # The standard series never change, so they are kept by name.
        "series": {} if series.name in (*STANDARD_SERIES, LISTED) else {series.name: list(series.millimetres)},
    }


def thaw(frozen: Mapping[str, Any]) -> Variant:
    return _thaw(json.dumps(frozen))


def one_of_each_build(many: Iterable[Mapping[str, Any]]) -> list[Variant]:
    """Problems that differ only in numbers other than zero have the same steps, so one of them is thawed for all."""

    def build(frozen: Mapping[str, Any]) -> str:
        given = {name: part for name, part in frozen["given"].items() if name not in ("values", "material")}
        outline = json.loads(json.dumps(given), parse_float=lambda number: bool(float(number)))
        return json.dumps([frozen["kind"], outline, frozen.get("posing", {}).get("asks")])

    return [thaw(frozen) for frozen in {build(frozen): frozen for frozen in many}.values()]


@lru_cache(maxsize=1024)
def _thaw(written: str) -> Variant:
    frozen = json.loads(written)
    series = {name: Series(name, tuple(sizes)) for name, sizes in frozen["series"].items()}
    catalogue = Catalogue([Steel(**steel) for steel in frozen["steels"]], series | STANDARD_SERIES)
    return PosedProblem(KINDS[frozen["kind"]], frozen["given"], catalogue, Posing(**frozen.get("posing", {})))
