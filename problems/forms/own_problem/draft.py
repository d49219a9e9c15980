"""A problem in the making. No problem is stored or changed until the teacher saves it."""

from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from problems.exchange.tables.gathering import Gathered, gather
from problems.exchange.tables.problem_file import is_problem_file
from problems.exchange.tables.reading import Reading
from problems.exchange.tables.typed_table import TypedTable
from problems.exchange.tables.workbook import find_schemes
from problems.forms.editing import digest_of
from problems.forms.own_problem.first_scheme import first_of, renamed
from problems.kinds import PRESENTATIONS
from problems.models import VariantTable
from problems.teaching.refusal import RefusedError
from problems.variants.columns import as_name
from problems.variants.conventions import MARK, Conventions
from problems.variants.definition import Definition
from problems.variants.problem_file import ProblemFile
from solver.reading.catalogue import Catalogue


@dataclass
class ProblemDraft:
    definition: Definition  # with the columns that were last read without a fault
    typed: TypedTable | None = None
    sort: str = ""  # whose example the first scheme is made from, until the teacher has been to the schemes
    scheme: str = ""  # the one that is open
    row: int | None = None  # the stored problem that it will replace
    edition: str = ""  # the digest of that problem when the draft was begun
    found: Gathered | None = None  # the tables of its file, if that has several
    changed_in: dict[str, str] = field(default_factory=dict)  # by a step's route: the tab that last changed that step

    @classmethod
    def of_sort(cls, kind: str, sort: str, catalogue: Catalogue) -> "ProblemDraft":
        shown = PRESENTATIONS[kind]
        conventions = Conventions(asks=shown.sorts[sort].asks, own_symbols=True)
        texts = {"title": str(shown.sorts[sort].name)}
        return cls(Definition(shown.kind, 0, [], {}, catalogue, conventions=conventions, texts=texts), sort=sort)

    @classmethod
    def like(cls, definition: Definition) -> "ProblemDraft":
        """A new problem with the schemes of another, waiting for its own table."""
        conventions = replace(definition.conventions, own_symbols=True, invented=None)
        return cls(replace(definition, texts={}, pictures={}, conventions=conventions))

    @classmethod
    def editing(cls, row: VariantTable) -> "ProblemDraft":
        definition = Definition.load(row)
        return cls(definition, TypedTable.of(definition), row=row.pk, edition=edition_of(definition))

    @classmethod
    def from_json(cls, data: Mapping[str, Any], catalogue: Catalogue) -> "ProblemDraft":
        typed = data["typed"] and TypedTable.from_json(data["typed"])
        found = Gathered.from_json(data["found"]) if data.get("found") else None
        rest = {name: part for name, part in data.items() if name not in ("table", "typed", "found")}
        return cls(ProblemFile.trusting(data["table"]).definition(catalogue), typed, found=found, **rest)

    def as_json(self) -> dict[str, Any]:
        rest = {name: part for name, part in vars(self).items() if name != "definition"}
        table = ProblemFile.of(self.definition).as_json()
        return rest | {
            "table": table,
            "typed": self.typed and asdict(self.typed),
            "found": self.found and asdict(self.found),
        }

    def bring(self, data: bytes) -> None:
        """A paste or a file. The constants that the schemes still need stay, unless it has them too."""
        if is_problem_file(data):
            raise RefusedError(_("This is the file of a whole problem. Import it at the first step."))
        found, schemes = gather(data), find_schemes(data, self.definition.kind)
        typed = found.joined(found.chosen) if found.chosen else None
        if schemes:
            self.definition, self.sort = replace(self.definition, schemes=schemes), ""
        self.typed = typed if schemes or not typed else self._with_its_constants(typed)
        self.found = found if len(found.tables) > 1 else None

    def choose_tables(self, numbers: Collection[str]) -> None:
        """Reads these of its file's tables in place of any before. Raises RefusedError if they make no table."""
        tables = range(1, len(self.found.tables) + 1) if self.found else ()
        if not self.found or not (chosen := [number for number in tables if str(number) in numbers]):
            raise RefusedError(_("Tick at least one table."))
        self.typed, self.found.chosen = self._with_its_constants(self.found.joined(chosen)), chosen

    def _with_its_constants(self, typed: TypedTable) -> TypedTable:
        if not self.sort:
            brought = {column.name for column in Reading(typed, self.definition).columns}
            old = zip(self.definition.columns, TypedTable.of(self.definition).strips, strict=True)
            typed.strips += [strip for column, strip in old if strip.is_constant and column.name not in brought]
        return typed

    @property
    def is_unsaved(self) -> bool:
        """Tells whether it holds anything that would be lost with it."""
        if not self.row:
            return bool(self.typed or self.found)
        has_another_table = bool(self.typed or self.found) and not self.is_read
        return has_another_table or edition_of(self.definition) != self.edition

    @property
    def is_written(self) -> bool:
        return PRESENTATIONS[self.definition.kind.name].is_written

    @property
    def is_read(self) -> bool:
        """Whether the table has been accepted as it now stands."""
        if self.typed is None or not self.definition.schemes:
            return False
        reading = Reading(self.typed, self.definition)
        return not reading.faults and _essence(reading.definition()) == _essence(self.definition)

    def open_scheme(self, name: str, like: str = "") -> str:
        """Opens a scheme; one that is not drawn yet starts as a copy."""
        if name not in self.definition.schemes:
            self.put_scheme(name, self.definition.schemes.get(like) or next(iter(self.definition.schemes.values())))
        self.scheme = name
        return name

    def take_columns(self, definition: Definition) -> dict[str, str]:
        """Returns the columns that stand in the schemes for those that are gone, by the old names."""
        shown, names = PRESENTATIONS[definition.kind.name], dict[str, str]()
        if shown.is_written:  # its schemes differ only in their pictures and their lines
            like = next(iter(definition.schemes.values()), {})
            schemes = {
                name: definition.schemes.get(name, like) for name in replace(definition, schemes={}).schemes_in_use
            }
        elif self.sort:
            definition = replace(definition, schemes={})
            schemes = {definition.schemes_in_use[0]: first_of(shown, shown.sorts[self.sort].example, definition)}
        else:
            schemes, names = renamed(self.definition, definition)
        statement = MARK.sub(lambda m: f"{{{m[1]}{names.get(as_name(m[2]), m[2])}}}", definition.conventions.statement)
        hidden = [names.get(name, name) for name in definition.conventions.hidden]
        definition = replace(
            definition, conventions=replace(definition.conventions, statement=statement, hidden=hidden)
        )
        self.definition = replace(definition, schemes=schemes)
        if not schemes.keys() & set(self.definition.schemes_in_use):  # the new table has other names for its schemes
            self.definition = replace(
                definition, schemes=dict(zip(definition.schemes_in_use, schemes.values(), strict=False))
            )
        return names

    def put_scheme(self, name: str, layout: Mapping[str, Any]) -> None:
        self.definition = replace(self.definition, schemes={**self.definition.schemes, name: layout})

    def put_picture(self, scheme: str, picture: str) -> None:
        pictures = {**self.definition.pictures, scheme: picture}
        self.definition = replace(self.definition, pictures={name: kept for name, kept in pictures.items() if kept})

    @property
    def undrawn(self) -> list[str]:
        return [name for name in self.definition.schemes_in_use if name not in self.definition.schemes]

    @property
    def to_store(self) -> Definition:
        """Returns the definition without the schemes that no variant has."""
        used = self.definition.schemes_in_use
        pictures = {name: picture for name, picture in self.definition.pictures.items() if name in used}
        chosen = self.definition.conventions
        hidden = [name for name in chosen.hidden if name in self.definition.named or name in chosen.tables]
        schemes = {name: self.definition.schemes[name] for name in used}
        return replace(self.definition, schemes=schemes, pictures=pictures, conventions=replace(chosen, hidden=hidden))


def edition_of(definition: Definition) -> str:
    return digest_of(ProblemFile.of(definition).as_json())


def _essence(definition: Definition) -> object:
    typed = TypedTable.of(definition)
    return typed.labels, typed.by, typed.followed, [(strip.heading, strip.cells, strip.place) for strip in typed.strips]
