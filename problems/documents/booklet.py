"""A table as a booklet prints it: its columns by digit, its steels, and its schemes drawn with the columns' names."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, permutations
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from problems.documents.shown_givens import General
from problems.documents.shown_variant import ShownVariant
from problems.kinds import PRESENTATIONS
from problems.notation import text
from problems.variants.columns import Column
from problems.variants.definition import Definition
from problems.variants.layout import is_sum
from problems.variants.puts import ColumnFormula, ColumnSum
from problems.wording.givens import in_words
from problems.wording.row_rules import RULES, place_in_words
from solver import GivenError, Steel
from solver.reading.profiles import shape_named
from solver.reading.schema import DESIGNATION
from solver.worksheet.digits import EXACT
from solver.worksheet.notation import Placed
from solver.worksheet.steps import Given
from solver.worksheet.units import PROFILE

_OF_PROFILES = {  # the usual headings of columns of profiles, which English pages translate
    "N_дв": gettext_lazy("I-beam No."),
    "Швеллер": gettext_lazy("Channel No."),
    "Уголок равнополочный": gettext_lazy("Equal angle"),
    "Уголок неравнополочный": gettext_lazy("Unequal angle"),
}


@dataclass(frozen=True)
class ShownScheme:
    name: str
    statement: ShownVariant | None = None
    error: str = ""


@dataclass(frozen=True)
class Booklet:
    definition: Definition
    for_students: bool = False  # and so without the columns that are kept off the sheet

    @property
    def columns(self) -> list[Column]:
        hidden = self.definition.conventions.hidden if self.for_students else ()
        return [column for column in self.definition.columns if column.name not in hidden]

    @property
    def constants(self) -> list[SafeString]:
        return [_constant(column) for column in self.columns if column.digit is None]

    @property
    def parts(self) -> Iterator[dict[str, Any]]:
        """The table, cut between digits where it would be too wide for a page."""
        varying = sorted((c for c in self.columns if c.digit), key=lambda column: column.digit or 0)
        parts: list[list[Column]] = []
        for _digit, run in groupby(varying, key=lambda column: column.digit):
            columns = list(run)
            for some in (columns[i : i + 13] for i in range(0, len(columns), 13)):
                if not parts or len(parts[-1]) + len(some) > 13:
                    parts.append([])
                parts[-1] += some
        for part in parts:
            rows = zip(*(map(_shown, column.values) for column in part), strict=True)
            yield {
                "digits": [
                    (self._over(n), len(list(run)))
                    for n, run in groupby(c.digit or 0 for c in part)
                    if self.definition.digits
                ],
                "headings": [_heading(column) for column in part],
                "rows": list(zip(self.definition.row_labels, rows, strict=True)),
            }

    @property
    def steels(self) -> list[tuple[str, str, str]]:
        """Unless the schemes give the steel's properties themselves."""
        own_steel = PRESENTATIONS[self.definition.kind.name].own_steel
        if all("material" not in layout for layout in self.definition.schemes.values()):
            return []
        if all(layout.keys() & own_steel for layout in self.definition.schemes.values()):
            return []
        grades = [grade for column in self.definition.columns if column.name == "material" for grade in column.values]
        grades += [
            layout["material"] for layout in self.definition.schemes.values() if not is_sum(layout.get("material", "="))
        ]
        steels: list[Steel] = [self.definition.known.steel(grade) for grade in dict.fromkeys(grades)]
        return [(steel.grade, _megapascals(steel.sigma_y), _megapascals(steel.tau_y)) for steel in steels]

    @property
    def rule(self) -> str:
        rule = self.definition.rule
        if rule.by == "name":
            return _(
                "Write your surname, name and patronymic without spaces. Each letter picks a row, "
                "and only in the columns that stand under its number."
            )
        if rule.by == "digits" and rule.followed:
            return _("Each digit of your record-book number picks a row, and only in the columns that stand under it.")
        if rule.by == "digits":
            sentence = _(
                "The number of digits in a code is %(number)s, as in %(example)s. Each digit picks a row, "
                "and only in the columns that stand under it. The digits count from the left."
            )
            return sentence % {"number": self.definition.digits, "example": "34071528"[: self.definition.digits]}
        found = _("It is found %(how)s.") % {"how": RULES[rule.by]} if rule.followed else ""
        return (_("Take the row with your variant's number.") + " " + found).strip()

    def _over(self, digit: int) -> str:
        rule = self.definition.rule
        if rule.followed or rule.by == "name":
            return place_in_words(rule.by, rule.places[digit - 1])
        return _("Digit %(digit)s") % {"digit": digit}

    @cached_property
    def schemes(self) -> list[ShownScheme]:
        return [self.scheme(name) for name in self.definition.schemes_in_use]

    def scheme(self, name: str) -> ShownScheme:
        try:
            return ShownScheme(name, ShownVariant(self.definition.sample(name), general=self.in_general(name)))
        except GivenError as error:
            return ShownScheme(name, error=in_words(error))

    def in_general(self, name: str) -> General:
        """Every column is taken positive, so that each arrow is the one that the footnote speaks of.

        A worksheet does not know where a given came from, so each column gets a value of its own to be known by.
        """
        definition = self.definition
        of_profiles = ((path, put) for path, leaf, put in definition.places(name) if leaf == DESIGNATION)
        profiles = {path: put.columns[0] for path, put in of_profiles if isinstance(put, ColumnSum)}
        cells = definition.cells(definition.first_with(name)) | {
            column.name: max(map(abs, column.in_si)) * (1 + 1e-5 * i**1.5)
            for i, column in enumerate(definition.columns, 1)
            if not (column.is_text or column in profiles.values() or shape_named(column.name))
        }
        puts = [put for put in definition.sums(name) if not put.columns[0].is_text]
        sums = [put for put in puts if isinstance(put, ColumnSum)]
        alone = {
            term.column.name: ColumnSum((term._replace(factor=1),)).value(cells) for put in sums for term in put.terms
        }
        sources = {
            f"{sum(factor * alone[column] for column, factor in made.items()):.9g}": self._written(made)
            for made in _derived(
                [_combined((term.factor, {term.column.name: 1}) for term in put.terms) for put in sums]
            )
        }
        for put in (put for put in puts if isinstance(put, ColumnFormula)):
            size = put.sense * put.value(cells)
            sources |= {
                f"{-size:.9g}": text.words("−") + text.symbol(put.symbol),
                f"{size:.9g}": text.symbol(put.symbol),
            }
        givens = definition.kind.read(definition.filled(name, cells), definition.known)
        worksheet = definition.kind.worksheet_of(givens, definition.posing(name, cells).notation)

        def source_of(given: Given) -> text.Text | None:
            if given.unit is not PROFILE:
                source = sources.get(f"{given.amount:.9g}")
                is_a_multiple = given.unit.parameter and given.name.startswith("part_")
                return source + text.symbol(given.unit.en) if source and is_a_multiple else source
            column = profiles.get(given.amount.path) if isinstance(given.amount, Placed) else None
            said = _("from the column “%(name)s”")
            return text.words(said % {"name": _OF_PROFILES.get(column.symbol, column.shown_symbol)}) if column else None

        placeholders = {
            key: text.Placeholder(**vars(given), source=source) if (source := source_of(given)) else given
            for key, given in worksheet.quantities.items()
            if isinstance(given, Given)
        }
        return General(givens, placeholders)

    def _written(self, factors: Mapping[str, float]) -> text.Text:
        symbols = {column.name: _symbol(column) for column in self.definition.columns}
        written: text.Text = ()
        for name, factor in factors.items():
            sign = (" − " if factor < 0 else " + ") if written else ("−" if factor < 0 else "")
            written += text.words(sign + ("" if abs(factor) == 1 else _shown(abs(factor)))) + symbols[name]
        return written


def _combined(parts: Iterable[tuple[float, Mapping[str, float]]]) -> dict[str, float]:
    total: dict[str, float] = {}
    for times, factors in parts:
        total |= {name: total.get(name, 0) + times * factor for name, factor in factors.items()}
    return {name: factor for name, factor in total.items() if factor}


def _derived(sums: Sequence[Mapping[str, float]]) -> Iterator[Mapping[str, float]]:
    """What a kind may make of them: a length between two places, a size with no sign, a diameter from a radius."""
    differences = (_combined([(1, one), (-1, other)]) for one, other in permutations(sums, 2))
    yield from filter(None, differences)
    yield from (_combined([(times, one)]) for one in sums for times in (-2, 2, -1, 1))


def _symbol(column: Column) -> text.Text:
    return text.symbol(column.shown_symbol)


def _heading(column: Column) -> SafeString:
    if words := _OF_PROFILES.get(column.symbol):
        return text.html(text.words(str(words)))
    if column.is_text:
        return text.html(text.words(column.symbol or (_("Steel") if column.name == "material" else _("Scheme"))))
    unit = text.unit_name(column.measure)
    return text.html(_symbol(column) + (text.words("/" if column.measure.parameter else ", ") + unit if unit else ()))


def _constant(column: Column) -> SafeString:
    (value,), unit = column.values, column.measure
    if column.is_text:
        return _heading(column) + text.html(text.words(f" {value}"))
    return text.html(_symbol(column) + text.words(" = ") + text.amount(value * unit.scale, unit, EXACT))


def _shown(value: float | str) -> str:
    return value if isinstance(value, str) else text.plain(text.number(value, EXACT))


def _megapascals(stress: Any) -> str:
    return "—" if stress is None else _shown(stress / 1e6)
