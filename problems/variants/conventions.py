"""What a teacher has chosen about a problem, besides its table and its schemes."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Annotated, Any

from annotated_types import MaxLen, Predicate

from problems.variants.columns import ALLOWED, Column, as_name, is_unit, name_of_words
from problems.variants.layout import Leaf
from problems.variants.limits import MOST_LISTED, MOST_SCHEMES, STORABLE, is_number, is_text
from problems.variants.puts import ColumnFormula, ColumnSum, Put
from problems.variants.recipe import Recipe
from problems.variants.row_rule import RowRule
from solver import Steel
from solver.reading.schema import Number
from solver.reading.unit_names import unit_named
from solver.worksheet.units import Unit

MARK = re.compile(r"\{ *(=?) *([^{}\n]{1,40}?) *\}")  # in a statement: {M1} is a value, and {=M1} has its symbol too
_BY_HEADING = {
    "сталь": "material",
    "материал": "material",
    "steel": "material",
    "material": "material",
    "схема": "scheme",
}
LETTER = r"[^\W\d_]{1,3}(_\w{1,10})?"  # a teacher's own for one of ours, perhaps with a subscript
LONGEST_STATEMENT = 4000

Places = Iterable[tuple[str, Leaf, Any]]  # the leaves of a bound layout
Statement = Annotated[str, MaxLen(LONGEST_STATEMENT), STORABLE]
Letter = Annotated[str, Predicate(lambda letter: bool(re.fullmatch(LETTER, letter)))]


def _are_alike(units: Mapping[str, str]) -> bool:
    are_units = all(map(is_unit, (*units, *units.values())))
    return are_units and all(unit_named(ours).dimension == unit_named(units[ours]).dimension for ours in units)


def _is_sound(steel: Steel) -> bool:
    stresses = (stress for stress in (steel.tau_y, steel.sigma_y, steel.sigma_u) if stress is not None)
    is_named = is_text(steel.grade, 40) and bool(steel.grade)
    return is_named and isinstance(steel.alloy, bool) and all(is_number(stress) and stress > 0 for stress in stresses)


def _names_its_schemes(line: Mapping[str, Any]) -> bool:
    """A line may be kept to some `schemes`. The solver checks the rest of it."""
    schemes = line.get("schemes", [])
    return isinstance(schemes, list) and len(schemes) <= MOST_SCHEMES and all(is_text(name, 20) for name in schemes)


@dataclass(frozen=True)
class Conventions:
    """A table stored before there were any has none, and is shown in our symbols and units."""

    rule: RowRule | None = None
    statement: Statement = ""
    asks: Annotated[Sequence[str], MaxLen(100)] = ()  # empty: what the kind usually asks
    own_symbols: bool = False  # each given is shown as its column is headed
    units: Annotated[Mapping[str, str], Predicate(_are_alike)] = field(default_factory=dict)  # theirs, by ours
    letters: Mapping[Letter, Letter] = field(default_factory=dict)
    steels: Annotated[Sequence[Annotated[Steel, Predicate(_is_sound)]], MaxLen(MOST_LISTED)] = ()  # from its file
    statement_en: Statement = ""
    steps: Sequence[Annotated[Mapping[str, Any], Predicate(_names_its_schemes)]] = ()  # the teacher's own lines
    tables: Mapping[str, Any] = field(default_factory=dict)  # in which those look values up
    hidden: Annotated[Sequence[str], MaxLen(100)] = ()  # the columns and the tables that are kept off the sheet
    invented: Recipe | None = None

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Conventions":
        rule = RowRule(**stored["rule"]) if stored.get("rule") else None
        invented = Recipe(**stored["invented"]) if stored.get("invented") else None
        steels = [Steel(**steel) for steel in stored.get("steels", ())]
        return cls(**{**stored, "rule": rule, "steels": steels, "invented": invented})

    def as_json(self) -> dict[str, Any]:
        return {name: part for name, part in asdict(self).items() if part}

    def steps_in(self, scheme: str | None = None) -> list[dict[str, Any]]:
        """Returns a scheme's lines as a kind's givens hold them. With no scheme, those of all."""
        kept = (step for step in self.steps if scheme is None or scheme in (step.get("schemes") or [scheme]))
        return [{name: part for name, part in step.items() if name != "schemes"} for step in kept]

    def marked(self, names: Collection[str]) -> list[str]:
        """Returns the names of the columns that the statement marks, among these `names` or not."""
        marks = MARK.finditer(f"{self.statement}\n{self.statement_en}")
        return list(dict.fromkeys(column_marked(mark, names) for mark in marks))


def column_marked(mark: re.Match[str], names: Collection[str]) -> str:
    """Returns the name of the column that a mark means. A column of words is also known by its heading."""
    name, words = as_name(mark[2]), name_of_words(mark[2])
    meant = [name + ALLOWED] if "[" in mark[2] else []
    meant += [name, words, name_of_words(mark[2].capitalize())]
    meant += [column for heading, column in _BY_HEADING.items() if heading in mark[2].lower()]
    return next((one for one in meant if one in names), name)


def labels_of(places: Places, loads: Sequence[str]) -> dict[str, list[Any]]:
    """Returns each given's symbol, unit and sense. A load's arrow is the scheme's, whatever the sign in the table."""
    labels: dict[str, list[Any]] = {}
    for path, leaf, value in places:
        is_load = re.sub(r".*\.|\[.*", "", path) in loads
        if isinstance(value, ColumnFormula) and not is_load and "[" not in path:
            continue  # no drawing shows what it is, so it keeps our symbol: [σ] = σт/n
        if isinstance(leaf, Number) and isinstance(value, Put) and _is_a_bare_multiple(leaf, value):
            labels |= {path: ["", "", value.sense]} if is_load else {}
        elif isinstance(leaf, Number) and isinstance(value, Put) and (is_load or value.sense > 0):
            has_its_unit = isinstance(value, ColumnSum) and not value.measure.parameter
            labels[path] = [value.symbol, value.measure.en if has_its_unit else "", value.sense]
        elif is_load and isinstance(value, int | float) and value:
            labels[path] = ["", "", 1 if value > 0 else -1]
    return labels


def _is_a_bare_multiple(leaf: Number, put: Put) -> bool:
    """Tells whether a column such as k fills a place that counts in ql. The load is then no k, but F = kql."""
    return leaf.is_a_multiple and not (isinstance(put, ColumnSum) and put.measure.parameter)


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
    return [
        (leaf.unit, put.measure) for _, leaf, put in places if isinstance(leaf, Number) and isinstance(put, ColumnSum)
    ]
