"""How a teacher poses a variant: their symbols, units, statement and picture, and what they ask."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from solver.reading.unit_names import unit_named
from solver.worksheet.notation import GivenLabel, Notation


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
    stated: Mapping[str, Sequence[Any]] = field(default_factory=dict)  # as `cells`: the sheet lists them in any case
    withheld: Mapping[str, str] = field(default_factory=dict)  # by a given's name: what a sheet shows for its value
    hidden: Sequence[str] = ()  # the columns and the look-up tables that are kept off the sheet

    @property
    def notation(self) -> Notation:
        labels = {
            path: GivenLabel(symbol, unit_named(unit) if unit else None, sense)
            for path, (symbol, unit, sense) in self.labels.items()
        }
        units = {unit_named(ours): unit_named(theirs) for ours, theirs in self.units.items()}
        return Notation(labels, units, self.letters)

    def as_json(self) -> dict[str, Any]:
        parts = ((member.name, getattr(self, member.name)) for member in fields(self))
        return {name: list(part) if isinstance(part, tuple) else part for name, part in parts if part}
