"""What a teacher has chosen about a problem, besides its table and its schemes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from problems.variants.columns import Column, as_name
from problems.variants.layout import Leaf, Sum
from problems.variants.row_rule import RowRule
from solver import Steel
from solver.reading.schema import Number
from solver.worksheet.units import Unit

MARK = re.compile(r"\{ *(=?) *([^{}\n]{1,40}?) *\}")  # in a statement: {M1} is a value, and {=M1} has its symbol too
_BY_HEADING = {"сталь": "material", "материал": "material", "steel": "material", "схема": "scheme"}
LETTER = r"[^\W\d_]{1,3}(_\w{1,10})?"  # a teacher's own for one of ours, perhaps with a subscript
LONGEST_STATEMENT = 4000

Places = Iterable[tuple[str, Leaf, Any]]  # the leaves of a bound layout


@dataclass(frozen=True)
class Conventions:
    """A table stored before there were any has none, and is shown in our symbols and units."""

    rule: RowRule | None = None
    statement: str = ""
    asks: Sequence[str] = ()  # empty: what the kind usually asks
    own_symbols: bool = False  # each given is shown as its column is headed
    units: Mapping[str, str] = field(default_factory=dict)  # for the answers: theirs, by ours
    letters: Mapping[str, str] = field(default_factory=dict)
    steels: Sequence[Steel] = ()  # those that came with its file
    statement_en: str = ""
    steps: Sequence[Mapping[str, Any]] = ()  # the teacher's own lines, each perhaps for some `schemes` alone
    tables: Mapping[str, Any] = field(default_factory=dict)  # in which those look values up

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Conventions":
        rule = RowRule(**stored["rule"]) if stored.get("rule") else None
        return cls(**{**stored, "rule": rule, "steels": [Steel(**steel) for steel in stored.get("steels", ())]})

    def as_json(self) -> dict[str, Any]:
        return {name: part for name, part in asdict(self).items() if part}

    def steps_in(self, scheme: str | None = None) -> list[dict[str, Any]]:
        """As a kind's givens hold them. With no scheme, those of all."""
        kept = (step for step in self.steps if scheme is None or scheme in (step.get("schemes") or [scheme]))
        return [{name: part for name, part in step.items() if name != "schemes"} for step in kept]

    @property
    def marked(self) -> list[str]:
        """The names of the columns that the statement marks."""
        return list(
            dict.fromkeys(column_marked(mark) for mark in MARK.finditer(f"{self.statement}\n{self.statement_en}"))
        )


def column_marked(mark: re.Match[str]) -> str:
    """A column of words is also known by its heading."""
    return _BY_HEADING.get(mark[2].lower()) or as_name(mark[2])


def labels_of(places: Places, loads: Sequence[str]) -> dict[str, list[Any]]:
    """Each given's symbol, unit and sense. A load's arrow is the scheme's, whatever the sign in the table."""
    labels: dict[str, list[Any]] = {}
    for path, leaf, value in places:
        is_load = re.sub(r".*\.|\[.*", "", path) in loads
        if isinstance(leaf, Number) and isinstance(value, Sum) and (is_load or value.sense > 0):
            labels[path] = [value.symbol, "" if value.measure.parameter else value.measure.en, value.sense]
        elif is_load and isinstance(value, int | float) and value:
            labels[path] = ["", "", 1 if value > 0 else -1]
    return labels


def units_of(places: Places) -> dict[str, str]:
    """The answers that a booklet expects: moments in the unit of its moments, sizes in that of its sizes."""
    found = {ours.en: theirs.en for ours, theirs in _measures(places)[::-1] if not (ours.parameter or theirs.parameter)}
    return {ours: theirs for ours, theirs in found.items() if ours != theirs}


def letters_of(places: Places, columns: Iterable[Column], spare: Mapping[str, str]) -> dict[str, str]:
    """The booklet's letter for each parameter, and a `spare` one where it uses ours for something else."""
    letters = {ours.en: theirs.en for ours, theirs in _measures(places) if ours.parameter and theirs.parameter}
    taken = {column.shown_symbol[0] for column in columns if column.unit} | set(letters.values())
    letters |= {ours: other for ours, other in spare.items() if ours in taken}
    return {ours: theirs for ours, theirs in letters.items() if ours != theirs}


def _measures(places: Places) -> list[tuple[Unit, Unit]]:
    """Our unit for each place that a column fills, and the column's."""
    return [(leaf.unit, put.measure) for _, leaf, put in places if isinstance(leaf, Number) and isinstance(put, Sum)]
