"""A variant as JSON that needs no table to be solved again: its givens, steel and series, and how it is posed."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property, lru_cache
from typing import Any

from solver import identity
from solver.kinds import KINDS
from solver.posing import Posing
from solver.reading.catalogue import LISTED, STANDARD_SERIES, Catalogue, Steel
from solver.variant import Variant
from solver.worksheet.series import Series

VERSION = 2  # version 1 took one reading of a formula that has two


@dataclass(frozen=True)
class FrozenVariant:
    """It is stored as its fields, so `FrozenVariant(**stored)` reads it back."""

    kind: str
    given: Mapping[str, Any]
    steels: Sequence[Mapping[str, Any]] = ()
    series: Mapping[str, Sequence[float]] = field(default_factory=dict)
    posing: Mapping[str, Any] = field(default_factory=dict)
    version: int = field(default=1, compare=False)  # by which its givens are read; the first was stored without one

    @classmethod
    def of(cls, variant: Variant) -> FrozenVariant:
        steel, series = getattr(variant.givens, "material", None), variant.givens.sizes
        is_standard = series.name in (*STANDARD_SERIES, LISTED)  # those never change, so they are kept by name
        return cls(
            variant.kind.name,
            variant.given,
            steels=[asdict(steel)] if steel else [],
            series={} if is_standard else {series.name: list(series.millimetres)},
            posing=variant.posing.as_json(),
            version=1 if variant.givens.script.as_first_read else VERSION,
        )

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    def thaw(self) -> Variant:
        """Solves it again. The last thousand that were thawed are kept."""
        return _thaw(json.dumps([self.kind, self.given, self.steels, self.series, self.posing]), self.version)

    @cached_property
    def digest(self) -> str:
        """Names its givens: one key solves all the variants that share a digest."""
        return identity.digest(self.kind, self.given)

    @cached_property
    def former_digests(self) -> set[str]:
        return identity.former_digests(self.kind, self.given)


def one_of_each_build(many: Iterable[FrozenVariant]) -> list[Variant]:
    """Variants that differ only in numbers other than zero have the same steps, so one of them is thawed for all."""

    def build(frozen: FrozenVariant) -> str:
        given = {name: part for name, part in frozen.given.items() if name not in ("values", "choices", "material")}
        outline = json.loads(json.dumps(given), parse_float=lambda number: bool(float(number)))
        return json.dumps([frozen.kind, outline, frozen.posing.get("asks")])

    return [frozen.thaw() for frozen in {build(frozen): frozen for frozen in many}.values()]


@lru_cache(maxsize=1024)
def _thaw(written: str, version: int) -> Variant:
    kind, given, steels, series, posing = json.loads(written)
    own_series = {name: Series(name, tuple(sizes)) for name, sizes in series.items()}
    catalogue = Catalogue([Steel(**steel) for steel in steels], own_series | STANDARD_SERIES)
    return Variant(KINDS[kind], given, catalogue, Posing(**posing), as_first_read=version == 1)
