"""A variant table: from a code to its givens, for one code or for all of them at once."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.models import Teacher, VariantTable
from problems.variants.catalogue import catalogue_of
from problems.variants.layout import TEXT_COLUMNS, check, fill
from solver import GivenError
from solver.kinds import KINDS
from solver.kinds.kind import Kind, Problem
from solver.reading.catalogue import Catalogue
from solver.reading.characters import tidy
from solver.reading.schema import record_of
from solver.worksheet.units import UNITS, Unit

UNIT_NAMED = {unit.en: unit for unit in UNITS}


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
    def load(cls, row: VariantTable, teacher: Teacher | None = None, **settings: str) -> "Table":
        """A built-in table keeps the built-in steels, and may be set with one of `teacher`'s series."""
        columns = [Column(**column) for column in row.columns]
        schemes = {scheme.name: scheme.layout for scheme in row.schemes.all()}
        chosen = {name: value for name, value in settings.items() if value}
        catalogue = catalogue_of(row.owner)
        if teacher:
            catalogue = replace(catalogue, series={**catalogue_of(teacher).series, **catalogue.series})
        return cls(KINDS[row.kind], row.digits, columns, schemes, catalogue, chosen)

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

    @cached_property
    def schemes_in_use(self) -> list[str]:
        named = (value for column in self.columns if column.name == "scheme" for value in column.values)
        return sorted(set(named), key=lambda name: (len(name), name)) or [next(iter(self.schemes))]

    def first_with(self, scheme: str) -> int:
        """The index of a variant that has this scheme, or 0 if none has."""
        for column in self.columns:
            if column.name == "scheme" and column.digit and scheme in column.values:
                return column.values.index(scheme) * (int(10 ** (self.digits - column.digit)) if self.digits else 1)
        return 0

    def sample(self, scheme: str) -> Problem:
        """A problem on this scheme. Raises the first variant's GivenError if none of those tried has a solution."""
        errors = []
        for index in [self.first_with(scheme), *range(self.size - 1, 0, -max(1, self.size // 23))]:
            try:
                return Problem(self.kind, self._filled(scheme, self.cells(index)), self.catalogue)
            except GivenError as error:
                errors.append(error)
        raise errors[0]

    def batches(self, indexes: NDArray[np.int64]) -> Iterator[tuple[NDArray[np.int64], dict[str, Any]]]:
        """For each sound scheme: the positions of the indexes that have it, and their givens as arrays."""
        names = np.broadcast_to(self.cells(indexes).get("scheme", next(iter(self.schemes))), indexes.shape)
        for name in self.schemes:
            if len(chosen := np.flatnonzero(names == name)) and name not in self._faults:
                yield chosen, self._filled(name, self.cells(indexes[chosen]))

    @cached_property
    def _faults(self) -> dict[str, GivenError]:
        faults, units = {}, {column.name: column.measure for column in self.columns}
        for name, layout in self.schemes.items():
            try:
                check(record_of(self.kind.givens), layout, units)
            except GivenError as error:
                faults[name] = error
        return faults

    @cached_property
    def _values(self) -> dict[str, NDArray[Any]]:
        return {
            column.name: np.array(column.values if column.name in TEXT_COLUMNS else _in_si(column))
            for column in self.columns
        }

    def _filled(self, scheme: str, cells: Mapping[str, Any]) -> dict[str, Any]:
        if scheme in self._faults:
            raise self._faults[scheme]
        return {**fill(self.schemes[scheme], cells), **self.settings}


def _in_si(column: Column) -> list[float]:
    return [float(f"{value * column.measure.scale:.15g}") for value in column.values]


def built_in(kind: str) -> Table:
    row = VariantTable.objects.filter(owner=None, kind=kind).first()
    if row is None:
        raise GivenError("variant", "no-table", kind=kind)
    return Table.load(row)
