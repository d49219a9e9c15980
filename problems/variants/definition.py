"""A problem with its table of variants: from a code to its givens, for one code or for all of them at once."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.kinds import PRESENTATIONS
from problems.models import Teacher, VariantTable
from problems.notation.text import language
from problems.variants.catalogue import catalogue_of
from problems.variants.columns import Column
from problems.variants.conventions import Conventions, labels_of, letters_of, units_of
from problems.variants.layout import Leaf, bind, fill, is_sum, leaves
from problems.variants.limits import SAMPLED_SCHEMES
from problems.variants.puts import ColumnSum, Put, alone, terms
from problems.variants.recipe import Recipe
from problems.variants.row_rule import RowRule
from problems.variants.withholding import is_hidden, stated_columns, withheld_givens
from solver import GivenError
from solver.blackboard.names import is_name, key
from solver.blackboard.script import ChosenOption, Line, Measured, read_lines
from solver.kinds import KINDS
from solver.kinds.kind import Kind
from solver.mechanics.lettering import roman
from solver.posing import Posing
from solver.reading.catalogue import Catalogue
from solver.reading.schema import DESIGNATION, record_of
from solver.variant import Variant
from solver.worksheet.steps import Worksheet
from solver.worksheet.units import NUMBER

TEXTS = ("title", "note", "title_en", "note_en")
_STEEL = ("Сталь", "Steel")
_ROMAN = {roman(number): number for number in range(1, 40)}


@dataclass(frozen=True)
class Definition:
    kind: Kind[Any]
    digits: int  # of a code; 0 for a plain list of numbered variants
    columns: Sequence[Column]
    schemes: Mapping[str, Mapping[str, Any]]
    catalogue: Catalogue
    settings: Mapping[str, str] = field(default_factory=dict)  # givens that an assignment sets for every variant
    conventions: Conventions = field(default_factory=Conventions)
    pictures: Mapping[str, str] = field(default_factory=dict)  # by scheme
    texts: Mapping[str, str] = field(default_factory=dict)  # those of TEXTS that it has

    @classmethod
    def load(cls, row: VariantTable, teacher: Teacher | None = None, **settings: str) -> "Definition":
        """A built-in table keeps the built-in steels, and may be set with one of `teacher`'s series."""
        catalogue, schemes = catalogue_of(row.owner), list(row.schemes.all())
        if teacher:
            catalogue = replace(catalogue, series={**catalogue_of(teacher).series, **catalogue.series})
        return cls(
            KINDS[row.kind],
            row.digits,
            [Column(**column) for column in row.columns],
            {scheme.name: scheme.layout for scheme in schemes},
            catalogue,
            {name: value for name, value in settings.items() if value},
            Conventions.of(row.conventions),
            {scheme.name: scheme.picture for scheme in schemes if scheme.picture},
            {name: text for name in TEXTS if (text := getattr(row, name))},
        )

    @property
    def title(self) -> str:
        return self.texts.get(f"title_{language()}") or self.texts.get("title", "")

    @property
    def note(self) -> str:
        return self.texts.get(f"note_{language()}") or self.texts.get("note", "")

    @property
    def asks(self) -> Sequence[str]:
        return (*(self.conventions.asks or self.kind.asks), *(line.topic for line in self.lines if line.asked))

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """The teacher's own, in all the schemes."""
        return read_lines(self.conventions.steps_in())

    @cached_property
    def values(self) -> dict[str, ColumnSum]:
        """Returns the columns of numbers under the names that lines use."""
        numbers = (column for column in self.columns if not column.is_text)
        return {c.shown_symbol if is_name(c.shown_symbol) else c.name: alone(c, self.named) for c in numbers}

    @cached_property
    def choices(self) -> dict[str, Column]:
        """Returns the columns of words under the names that lines use. One of steels has a name in each language."""
        choices: dict[str, Column] = {}
        for column in (column for column in self.columns if column.is_text and column.name != "scheme"):
            name = "_".join(re.findall(r"\w+", column.symbol))
            choices |= dict.fromkeys([name if is_name(name) else column.name] if column.symbol else _STEEL, column)
        return choices

    @cached_property
    def rule(self) -> RowRule:
        return self.conventions.rule or RowRule.usual(self.digits)

    @cached_property
    def named(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    @cached_property
    def known(self) -> Catalogue:
        """The steels that came with its file stand in for any of the same grades."""
        return replace(self.catalogue, steels=[*self.conventions.steels, *self.catalogue.steels])

    @cached_property
    def size(self) -> int:
        longest = max((len(column.values) for column in self.columns), default=1)
        return int(self.rule.rows**self.digits) if self.digits else longest

    @property
    def row_labels(self) -> list[str]:
        if self.rule.letters:
            return [", ".join(letters) for letters in self.rule.letters]
        return list("0123456789") if self.digits else [self.code(index) for index in range(self.size)]

    def by_record_book(self) -> "Definition":
        """A list that goes by the place in the class list can go by the number's last two digits instead."""
        rule = replace(self.rule, by="number") if self.rule.by == "place" else self.rule
        return replace(self, conventions=replace(self.conventions, rule=rule))

    def code(self, index: int) -> str:
        return self.rule.code(index)

    def index(self, code: str) -> int:
        return self.rule.index(code, self.size)

    def cells(self, index: Any) -> dict[str, Any]:
        """Returns each column's value, in SI, for one variant's index or an array of them."""
        cells = {}
        for column in self.columns:
            cell = self._values[column.name][0 if column.digit is None else self.rule.row(index, column.digit)]
            cells[column.name] = cell if np.ndim(cell) else cell.item()
        return cells

    def scheme_of(self, index: int) -> str:
        return str(self.cells(index).get("scheme", self.schemes_in_use[0]))

    def given(self, index: int) -> dict[str, Any]:
        return self.filled(self.scheme_of(index), self.cells(index))

    def variant(self, code: str) -> Variant:
        index = self.index(code)
        return self._posed(self.scheme_of(index), self.cells(index))

    @cached_property
    def schemes_in_use(self) -> list[str]:
        """Returns the names of the schemes that some variant has, in the order of their numbers, Roman or not."""
        named = sorted(set(self.named["scheme"].values), key=_rank) if "scheme" in self.named else []
        return named or [next(iter(self.schemes), "1")]

    @cached_property
    def has_a_scheme_each(self) -> bool:
        """Tells whether it is a plain list in which no two variants share a scheme."""
        return not self.digits and "scheme" in self.named and len(self.schemes_in_use) == self.size

    @property
    def recipe(self) -> Recipe | None:
        """Returns how its schemes were invented, unless its table has since been given another form."""
        return self.conventions.invented if self.has_a_scheme_each else None

    def digest_of(self, scheme: str) -> str:
        """Names a scheme by all that its first variant is drawn from."""
        made_of = self.kind.name, self.schemes[scheme], self.cells(self.first_with(scheme)) | {"scheme": None}
        return hashlib.sha256(json.dumps(made_of, sort_keys=True).encode()).hexdigest()[:16]

    def first_with(self, scheme: str) -> int:
        """The index of a variant that has this scheme, or 0 if none has."""
        column = self.named.get("scheme")
        if column and column.digit and scheme in column.values:
            return column.values.index(scheme) * self.rule.weight(column.digit)
        return 0

    def sample(self, scheme: str) -> Variant:
        """A problem on this scheme. Raises the first variant's GivenError if none of those tried has a solution."""
        errors = []
        for index in [self.first_with(scheme), *range(self.size - 1, 0, -max(1, self.size // 23))]:
            try:
                return self._posed(scheme, self.cells(index))
            except GivenError as error:
                errors.append(error)
        raise errors[0]

    def batches(self, indexes: NDArray[np.int64]) -> Iterator[tuple[NDArray[np.int64], dict[str, Any]]]:
        """Yields, for each sound scheme: the positions of the indexes that have it, and their givens as arrays."""
        names = np.broadcast_to(self.cells(indexes).get("scheme", self.schemes_in_use[0]), indexes.shape)
        for name in self.schemes:
            if len(chosen := np.flatnonzero(names == name)) and self._is_sound(name):
                given = self.filled(name, self.cells(indexes[chosen]))
                parts = _by_empty_segments(given, len(chosen))
                for some in (chosen[part] for part in parts):
                    yield some, given if len(parts) == 1 else self.filled(name, self.cells(indexes[some]))

    def filled(self, scheme: str, cells: Mapping[str, Any]) -> dict[str, Any]:
        """Returns a scheme's givens, with its lines and what they use."""
        given = {**fill(self._layout(scheme), lambda put: put.value(cells)), **self.settings}
        if not (steps := self.conventions.steps_in(scheme)):
            return given
        used = self._used_in(scheme)
        values = {name: value for name, value in self.values_of(cells).items() if key(name) in used}
        choices = {
            name: ChosenOption(cells[column.name], tuple(dict.fromkeys(column.values)))
            for name, column in self.choices.items()
            if key(name) in used
        }
        given |= {"values": values, "steps": steps, "tables": self.conventions.tables}
        return given | ({"choices": choices} if choices else {})

    def values_of(self, cells: Mapping[str, Any]) -> dict[str, Measured | float | str]:
        return {name: _measured(put, cells) for name, put in self.values.items()}

    def sums(self, scheme: str) -> list[Put]:
        """Returns every use that a scheme and its lines make of the columns of numbers, and of steels."""
        used = self._used_in(scheme)
        placed = [put for _path, _leaf, put in self.places(scheme) if isinstance(put, Put)]
        return [*placed, *(put for name, put in self.values.items() if key(name) in used)]

    def _columns_of(self, scheme: str) -> list[Column]:
        """Returns the columns without the profiles that other schemes take, and that its own lines do not name."""
        used = self._used_in(scheme)
        named = {column.name for name, column in self.choices.items() if key(name) in used}
        return [column for column in self.columns if column.name in named or column.name not in self._of_profiles]

    @cached_property
    def _of_profiles(self) -> set[str]:
        values = (
            place for layout in self.schemes.values() for place in leaves(record_of(self.kind.givens, layout), layout)
        )
        puts = (value for _path, leaf, value in values if leaf == DESIGNATION and is_sum(value))
        return {name for put in puts for _factor, name in terms(put) or ()}

    def places(self, scheme: str) -> list[tuple[str, Leaf, Any]]:
        """Returns each single value of a scheme, with a `Put` where columns fill it."""
        return list(leaves(record_of(self.kind.givens, layout := self._layout(scheme)), layout))

    def posing(self, scheme: str, cells: Mapping[str, Any]) -> Posing:
        chosen, shown = self.conventions, PRESENTATIONS[self.kind.name]
        puts = [put for _path, _leaf, put in self.places(scheme) if isinstance(put, Put)]

        def cells_of(columns: Iterable[Column]) -> dict[str, list[Any]]:
            return {c.name: [c.shown_symbol, c.unit, cells[c.name]] for c in columns}

        def givens_with(value_of: Callable[[Put], Any]) -> Worksheet:
            return self.kind.worksheet_of(self.kind.read(fill(self._layout(scheme), value_of), self.known))

        marked = chosen.marked(self.named)
        kept_off = {f"value {name}": "" for name, put in self.values.items() if is_hidden(put, chosen.hidden)}
        posing = Posing(
            asks=chosen.asks,
            statement=chosen.statement,
            statement_en=chosen.statement_en,
            cells=cells_of(column for column in self.columns if column.name in marked),
            picture=self.pictures.get(scheme, ""),
            stated=cells_of(stated_columns(self._columns_of(scheme), puts, self.sums(scheme), chosen.hidden)),
            withheld=withheld_givens(puts, cells, chosen.hidden, givens_with) | kept_off,
            hidden=chosen.hidden,
        )
        if not (chosen.own_symbols and shown.takes_notation):
            return posing
        labels = labels_of(self.places(scheme), shown.loads)
        return replace(posing, labels=labels, units=self.units, letters=self.letters)

    @cached_property
    def units(self) -> dict[str, str]:
        """Returns the units of the answers: as the teacher chose, or else as the columns suggest."""
        return {**units_of(self._every_place), **self.conventions.units}

    @cached_property
    def letters(self) -> dict[str, str]:
        spare = PRESENTATIONS[self.kind.name].words.spare_letters
        return {**letters_of(self._every_place, self.columns, spare), **self.conventions.letters}

    def _used_in(self, scheme: str) -> set[str]:
        """Returns the keys of the names that a scheme's lines define or use."""
        lines = read_lines(self.conventions.steps_in(scheme))
        return {name for line in lines for name in (key(line.name), *line.uses)}

    def _posed(self, scheme: str, cells: Mapping[str, Any]) -> Variant:
        try:
            return Variant(self.kind, self.filled(scheme, cells), self.known, self.posing(scheme, cells))
        except GivenError as error:
            error.kind = self.kind.name  # in whose words it is said
            raise

    def _layout(self, scheme: str) -> dict[str, Any]:
        """Binds a scheme when it is first needed, since a student needs one of hundreds. Raises GivenError."""
        if scheme not in self.schemes:
            raise GivenError("scheme", "no-such-scheme", name=scheme)
        if scheme not in self._bound:
            layout = self.schemes[scheme]
            self._bound[scheme] = bind(record_of(self.kind.givens, layout), layout, self.named)
        return self._bound[scheme]

    def _is_sound(self, scheme: str) -> bool:
        try:
            self._layout(scheme)
        except GivenError:
            return False
        return True

    @cached_property
    def _every_place(self) -> list[tuple[str, Leaf, Any]]:
        sound = filter(self._is_sound, list(self.schemes)[:SAMPLED_SCHEMES])
        return [place for name in sound for place in self.places(name)]

    @cached_property
    def _bound(self) -> dict[str, dict[str, Any]]:
        return {}

    @cached_property
    def _values(self) -> dict[str, NDArray[Any]]:
        return {c.name: np.array(c.values if c.is_text else c.in_si) for c in self.columns}


def _measured(put: ColumnSum, cells: Mapping[str, Any]) -> Measured | float | str:
    """For one variant it is text, so that the problem is the same once it has been frozen."""
    value = Measured(put.value(cells), NUMBER if put.measure.parameter else put.measure)
    return value if np.ndim(value.amount) else value.as_json


def _by_empty_segments(given: Mapping[str, Any], count: int) -> list[NDArray[np.bool_]]:
    """Parts many variants by which of their segments have no length, since those are solved without them."""
    empty = [np.broadcast_to(segment.get("length") == 0, count) for segment in given.get("segments", ())]
    if not np.any(empty):
        return [np.ones(count, dtype=bool)]
    sorts = np.unique(empty, axis=1, return_inverse=True)[1].ravel()
    return [sorts == sort for sort in np.unique(sorts)]


def _rank(scheme: str) -> tuple[int, str]:
    return _ROMAN.get(scheme, len(scheme)), scheme


def built_in(name: str) -> Definition:
    """Finds a built-in problem by its own name, or by its kind's, which gives the first of that kind."""
    rows = VariantTable.objects.filter(owner=None)
    row = rows.filter(name=name).first() or rows.filter(kind=name).first()
    if row is None:
        raise GivenError("variant", "no-table", kind=name)
    return Definition.load(row)
