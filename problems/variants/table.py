"""A variant table: from a code to its givens, for one code or for all of them at once."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.models import VariantTable
from problems.variants.catalogue import catalogue_of
from solver import GivenError
from solver.kinds import KINDS
from solver.kinds.kind import Kind, Problem
from solver.reading.catalogue import Catalogue
from solver.reading.numbers import tidy
from solver.worksheet.units import UNITS, Unit

TEXT_COLUMNS = ("material", "scheme")
UNIT_NAMED = {unit.en: unit for unit in UNITS}
_TERM = re.compile(r"([-+]?)(?:([0-9]+(?:[.,][0-9]+)?)\*)?([A-Za-z][A-Za-z0-9_]*)")


@dataclass(frozen=True)
class Column:
    name: str
    values: Sequence[Any]  # in `unit`; one for a constant, else one for each value of its digit
    digit: int | None = None  # counted from 1; None for a constant
    unit: str = ""
    symbol: str = ""

    @property
    def measure(self) -> Unit:
        return UNIT_NAMED[self.unit]


@dataclass(frozen=True)
class Table:
    kind: Kind[Any]
    digits: int  # 0: a plain list, whose variants are numbered from 1
    columns: Sequence[Column]
    schemes: Mapping[str, Mapping[str, Any]]
    catalogue: Catalogue
    settings: Mapping[str, str] = field(default_factory=dict)  # givens that an assignment sets for every variant

    @classmethod
    def load(cls, row: VariantTable, **settings: str) -> "Table":
        columns = [Column(**column) for column in row.columns]
        schemes = {scheme.name: scheme.layout for scheme in row.schemes.all()}
        chosen = {name: value for name, value in settings.items() if value}
        return cls(KINDS[row.kind], row.digits, columns, schemes, catalogue_of(row.owner), chosen)

    @cached_property
    def size(self) -> int:
        return int(10**self.digits) if self.digits else max(len(column.values) for column in self.columns)

    def code(self, index: int) -> str:
        return f"{index:0{self.digits}}" if self.digits else str(index + 1)

    def index(self, code: str) -> int:
        written = tidy(code[:40]).replace(" ", "")
        if re.fullmatch("[0-9]+", written):
            if self.digits and len(written) == self.digits:
                return int(written)
            if not self.digits and 1 <= int(written) <= self.size:
                return int(written) - 1
        if self.digits:
            raise GivenError("variant", "not-a-code", code=code[:40], count=self.digits)
        raise GivenError("variant", "not-in-list", code=code[:40], count=self.size)

    def cells(self, index: Any) -> dict[str, Any]:
        """Each column's value, in SI, for one variant's index or an array of them."""
        cells = {}
        for column in self.columns:
            row = (
                0
                if column.digit is None
                else index // 10 ** (self.digits - column.digit) % 10
                if self.digits
                else index
            )
            cell = self._values[column.name][row]
            cells[column.name] = cell if np.ndim(cell) else cell.item()
        return cells

    def scheme_of(self, index: int) -> str:
        return str(self.cells(index).get("scheme", next(iter(self.schemes))))

    def given(self, index: int) -> dict[str, Any]:
        return self._filled(self.scheme_of(index), self.cells(index))

    def problem(self, code: str) -> Problem:
        return Problem(self.kind, self.given(self.index(code)), self.catalogue)

    def batches(self, indexes: NDArray[np.int64]) -> Iterator[tuple[NDArray[np.int64], dict[str, Any]]]:
        """For each scheme: which of the indexes have it, by position, and their givens with arrays for numbers."""
        names = np.broadcast_to(self.cells(indexes).get("scheme", next(iter(self.schemes))), indexes.shape)
        for name in self.schemes:
            if len(chosen := np.flatnonzero(names == name)):
                yield chosen, self._filled(name, self.cells(indexes[chosen]))

    @cached_property
    def _values(self) -> dict[str, NDArray[Any]]:
        return {
            column.name: np.array(column.values if column.name in TEXT_COLUMNS else _in_si(column))
            for column in self.columns
        }

    def _filled(self, scheme: str, cells: Mapping[str, Any]) -> dict[str, Any]:
        return {**fill(self.schemes[scheme], cells), **self.settings}


def fill(layout: Any, cells: Mapping[str, Any], path: str = "") -> Any:
    """A layout's `=l1+l2` or `=-0.5*d` becomes its value, and a blank becomes null."""
    if isinstance(layout, Mapping):
        return {name: fill(part, cells, f"{path}.{name}".lstrip(".")) for name, part in layout.items()}
    if isinstance(layout, list):
        return [fill(part, cells, f"{path}[{i}]") for i, part in enumerate(layout, 1)]
    if not (isinstance(layout, str) and layout.startswith("=")):
        return None if layout == "" else layout
    found = terms(layout)
    if found is None:
        raise GivenError(path, "not-a-sum")
    for _, name in found:
        if name not in cells or (name in TEXT_COLUMNS and found != [(1, name)]):
            raise GivenError(path, "no-such-column", name=name)
    if found[0][1] in TEXT_COLUMNS:
        return cells[found[0][1]]
    return sum(factor * cells[name] for factor, name in found)


def terms(expression: str) -> list[tuple[float, str]] | None:
    """The factors and column names of a sum, or None if it is not one."""
    written = tidy(expression).removeprefix("=").replace(" ", "")
    found = list(_TERM.finditer(written))
    if not found or "".join(term[0] for term in found) != written or not all(term[1] for term in found[1:]):
        return None
    return [(float(term[1] + (term[2] or "1").replace(",", ".")), term[3]) for term in found]


def _in_si(column: Column) -> list[float]:
    return [float(f"{value * column.measure.scale:.15g}") for value in column.values]


def built_in(kind: str) -> Table:
    row = VariantTable.objects.filter(owner=None, kind=kind).first()
    if row is None:
        raise GivenError("variant", "no-table", kind=kind)
    return Table.load(row)
