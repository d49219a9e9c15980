"""A whole problem as plain data: what its file holds, and what is stored of it."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Annotated, Any, ClassVar

from annotated_types import Interval, Len, MaxLen
from django.db import transaction

from problems.models import Scheme, VariantTable
from problems.variants import pictures
from problems.variants.columns import Column
from problems.variants.conventions import Conventions
from problems.variants.definition import TEXTS, Definition
from problems.variants.limits import MOST_COLUMNS, MOST_SCHEMES, STORABLE
from problems.variants.row_rule import MOST_PLACES
from solver.kinds import KINDS
from solver.reading.catalogue import Catalogue

SchemeName = Annotated[str, Len(1, 20), STORABLE]
Layout = Mapping[str, Any]  # a kind's givens, with "=M1" where a column goes


@dataclass(frozen=True, kw_only=True)
class ProblemFile:
    """This is the declaration of a problem's file, which exchange.tables.problem_file holds a teacher's file to."""

    __pydantic_config__: ClassVar = {"strict": True, "extra": "forbid", "arbitrary_types_allowed": True}

    kind: str
    title: Annotated[str, Len(1, 200), STORABLE]
    note: Annotated[str, MaxLen(2000), STORABLE] = ""
    title_en: Annotated[str, MaxLen(200), STORABLE] = ""
    note_en: Annotated[str, MaxLen(2000), STORABLE] = ""
    digits: Annotated[int, Interval(ge=0, le=MOST_PLACES["name"])]
    columns: Annotated[Sequence[Column], Len(1, MOST_COLUMNS)]
    conventions: Conventions = field(default_factory=Conventions)
    every_scheme: Layout = field(default_factory=dict)  # what all the schemes have, unless they say otherwise
    schemes: Annotated[Mapping[SchemeName, Layout], Len(1, MOST_SCHEMES)]
    pictures: Mapping[str, str] = field(default_factory=dict)  # by scheme

    @classmethod
    def of(cls, definition: Definition) -> "ProblemFile":
        parts = {
            name: getattr(definition, name) for name in ("digits", "columns", "conventions", "schemes", "pictures")
        }
        return cls(kind=definition.kind.name, **{"title": "", **definition.texts, **parts})

    @classmethod
    def trusting(cls, data: Mapping[str, Any]) -> "ProblemFile":
        """Reads what Torsion itself has written: a built-in problem, or a draft, which may not be sound yet."""
        parts = {name: part for name, part in data.items() if name not in ("format", "version")}
        parts |= {"columns": [Column(**column) for column in data["columns"]]}
        return cls(**{"title": "", **parts, "conventions": Conventions.of(data.get("conventions", {}))})

    def as_json(self) -> dict[str, Any]:
        written = asdict(self) | {"conventions": self.conventions.as_json()}
        return {name: part for name, part in written.items() if part or name not in (*TEXTS, "every_scheme")}

    def definition(self, catalogue: Catalogue) -> Definition:
        return Definition(
            KINDS[self.kind],
            self.digits,
            self.columns,
            {name: {**self.every_scheme, **layout} for name, layout in self.schemes.items()},
            catalogue,
            conventions=self.conventions,
            pictures=self.pictures,
            texts={name: text for name in TEXTS if (text := getattr(self, name))},
        )


@transaction.atomic
def store(definition: Definition, row: VariantTable) -> VariantTable:
    row.kind, row.digits, row.conventions = definition.kind.name, definition.digits, definition.conventions.as_json()
    row.columns = [asdict(column) for column in definition.columns]
    for name in TEXTS:
        setattr(row, name, definition.texts.get(name, ""))
    row.save()
    stored = {scheme.name: scheme for scheme in row.schemes.all()}
    row.schemes.filter(name__in=stored.keys() - definition.schemes.keys()).delete()
    for name, layout in definition.schemes.items():
        scheme, picture = (
            stored.get(name) or Scheme(table=row, name=name),
            pictures.store(definition.pictures.get(name, "")),
        )
        if (scheme.layout, scheme.picture) != (layout, picture):
            scheme.layout, scheme.picture = layout, picture
            scheme.save()
    return row
