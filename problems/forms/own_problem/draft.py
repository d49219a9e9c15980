"""A problem in the making. It lives in the teacher's session, and nothing is stored until they save it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.tables.problem_file import is_problem_file
from problems.exchange.tables.reading import Reading
from problems.exchange.tables.typed_table import TypedTable
from problems.exchange.tables.workbook import find_schemes, find_table, grids_in
from problems.forms.editing import digest_of
from problems.forms.own_problem.first_scheme import first_scheme, renamed
from problems.kinds import PRESENTATIONS
from problems.models import VariantTable
from problems.teaching.refusal import RefusedError
from problems.variants.columns import as_name
from problems.variants.conventions import MARK, Conventions
from problems.variants.description import Description
from problems.variants.table import Table
from solver.reading.catalogue import Catalogue


@dataclass
class Draft:
    table: Table  # with the columns that were last read without a fault
    typed: TypedTable | None = None
    sort: str = ""  # whose example the first scheme is made from, until the teacher has been to the schemes
    scheme: str = ""  # the one that is open
    row: int | None = None  # the stored problem that it will replace
    edition: str = ""  # the digest of that problem when the draft was begun

    @classmethod
    def of_sort(cls, kind: str, sort: str, catalogue: Catalogue) -> "Draft":
        shown = PRESENTATIONS[kind]
        conventions = Conventions(asks=shown.sorts[sort].asks, own_symbols=True)
        texts = {"title": str(shown.sorts[sort].name)}
        return cls(Table(shown.kind, 0, [], {}, catalogue, conventions=conventions, texts=texts), sort=sort)

    @classmethod
    def like(cls, table: Table) -> "Draft":
        """A new problem with the schemes of another, waiting for its own table."""
        return cls(replace(table, texts={}, pictures={}, conventions=replace(table.conventions, own_symbols=True)))

    @classmethod
    def editing(cls, row: VariantTable) -> "Draft":
        table = Table.load(row)
        return cls(table, TypedTable.of(table), row=row.pk, edition=digest_of(Description.of(table).as_json()))

    @classmethod
    def from_json(cls, data: Mapping[str, Any], catalogue: Catalogue) -> "Draft":
        typed = data["typed"] and TypedTable.from_json(data["typed"])
        return cls(**{**data, "table": Description.trusting(data["table"]).table(catalogue), "typed": typed})

    def as_json(self) -> dict[str, Any]:
        return {**vars(self), "table": Description.of(self.table).as_json(), "typed": self.typed and asdict(self.typed)}

    def bring(self, data: bytes) -> None:
        """A paste or a file. The constants that the schemes still need stay, unless it has them too."""
        if is_problem_file(data):
            raise RefusedError(_("This is the file of a whole problem. Import it at the first step."))
        grids = grids_in(data)
        typed, schemes = find_table(grids), find_schemes(grids, self.table.kind)
        if not self.sort and not schemes:
            brought = {column.name for column in Reading(typed, self.table).columns}
            old = zip(self.table.columns, TypedTable.of(self.table).strips, strict=True)
            typed.strips += [strip for column, strip in old if strip.is_constant and column.name not in brought]
        if schemes:
            self.table, self.sort = replace(self.table, schemes=schemes), ""
        self.typed = typed

    @property
    def is_written(self) -> bool:
        return PRESENTATIONS[self.table.kind.name].is_written

    @property
    def is_read(self) -> bool:
        """Whether the table has been accepted as it now stands."""
        if self.typed is None or not self.table.schemes:
            return False
        reading = Reading(self.typed, self.table)
        return not reading.faults and _essence(reading.table()) == _essence(self.table)

    def open_scheme(self, name: str, like: str = "") -> str:
        """One that is not drawn yet starts as a copy."""
        if name not in self.table.schemes:
            self.put_scheme(name, self.table.schemes.get(like) or next(iter(self.table.schemes.values())))
        self.scheme = name
        return name

    def take_columns(self, table: Table) -> dict[str, str]:
        """Returns the columns that stand in the schemes for those that are gone, by the old names."""
        shown, names = PRESENTATIONS[table.kind.name], dict[str, str]()
        if shown.is_written:  # its schemes differ only in their pictures and their lines
            like = next(iter(table.schemes.values()), {})
            schemes = {name: table.schemes.get(name, like) for name in replace(table, schemes={}).schemes_in_use}
        elif self.sort and shown.chain:
            table = replace(table, schemes={})
            schemes = {table.schemes_in_use[0]: first_scheme(shown.chain, shown.sorts[self.sort].example, table)}
        else:
            schemes, names = renamed(self.table, table)
        statement = MARK.sub(lambda m: f"{{{m[1]}{names.get(as_name(m[2]), m[2])}}}", table.conventions.statement)
        table = replace(table, conventions=replace(table.conventions, statement=statement))
        self.table = replace(table, schemes=schemes)
        if not schemes.keys() & set(self.table.schemes_in_use):  # the new table has other names for its schemes
            self.table = replace(table, schemes=dict(zip(table.schemes_in_use, schemes.values(), strict=False)))
        return names

    def put_scheme(self, name: str, layout: Mapping[str, Any]) -> None:
        self.table = replace(self.table, schemes={**self.table.schemes, name: layout})

    def put_picture(self, scheme: str, picture: str) -> None:
        pictures = {**self.table.pictures, scheme: picture}
        self.table = replace(self.table, pictures={name: kept for name, kept in pictures.items() if kept})

    @property
    def undrawn(self) -> list[str]:
        return [name for name in self.table.schemes_in_use if name not in self.table.schemes]

    @property
    def to_store(self) -> Table:
        """Without the schemes that no variant has."""
        used = self.table.schemes_in_use
        pictures = {name: picture for name, picture in self.table.pictures.items() if name in used}
        return replace(self.table, schemes={name: self.table.schemes[name] for name in used}, pictures=pictures)


def _essence(table: Table) -> object:
    typed = TypedTable.of(table)
    return typed.labels, typed.by, typed.followed, [(strip.heading, strip.cells, strip.place) for strip in typed.strips]
