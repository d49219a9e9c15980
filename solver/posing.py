"""One variant as its teacher poses it: their symbols, units, statement and picture, and what they ask."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from problems.variants.columns import unit_named
from solver.kinds.kind import Kind, Variant
from solver.reading.catalogue import Catalogue
from solver.worksheet.notation import Label, Notation


@dataclass(frozen=True)
class Posing:
    """It is plain JSON, and is frozen with an issued problem. Units stand under their names."""

    labels: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # by place in the givens: symbol, unit, sense
    units: Mapping[str, str] = field(default_factory=dict)  # theirs, by ours
    letters: Mapping[str, str] = field(default_factory=dict)
    asks: Sequence[str] = ()
    statement: str = ""
    cells: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # those that it marks: symbol, unit, value in SI
    picture: str = ""  # see problems.variants.pictures
    statement_en: str = ""

    @property
    def notation(self) -> Notation:
        labels = {
            path: Label(symbol, unit_named(unit) if unit else None, sense)
            for path, (symbol, unit, sense) in self.labels.items()
        }
        units = {unit_named(ours): unit_named(theirs) for ours, theirs in self.units.items()}
        return Notation(labels, units, self.letters)

    def as_json(self) -> dict[str, Any]:
        parts = ((member.name, getattr(self, member.name)) for member in fields(self))
        return {name: list(part) if name == "asks" else part for name, part in parts if part}


class PosedProblem(Variant):
    def __init__(self, kind: Kind[Any], given: object, catalogue: Catalogue, posing: Posing) -> None:
        super().__init__(kind, given, catalogue, notation=posing.notation, asks=posing.asks)
        self.posing = posing


def posing_of(variant: Variant) -> Posing:
    return variant.posing if isinstance(variant, PosedProblem) else Posing()
