"""Reading a typed table into columns and a rule, with every fault that it has."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Literal, cast

from django.utils.translation import gettext as _

from problems.exchange.files.tabs import PICTURE
from problems.exchange.tables.headings import Heading, HeadingError, choice_under, read_heading, read_text_heading
from problems.exchange.tables.row_keys import row_letters, row_number
from problems.exchange.tables.splitting import as_a_decimal, values_in
from problems.exchange.tables.typed_table import DASH, Strip, TypedTable
from problems.notation.text import language
from problems.teaching.refusal import RefusedError
from problems.variants.columns import ALLOWED, Column, name_of_words
from problems.variants.definition import Definition
from problems.variants.limits import LONGEST_CHOICE, MOST_SCHEMES
from problems.variants.row_rule import MOST_PLACES, By, RowRule, allowed_places
from problems.wording.errors import REASONS
from solver.errors import UnreadableError
from solver.reading.givens import LARGEST
from solver.reading.numbers import read_number
from solver.reading.schema import record_of

MOST_SAID = 40
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}\.[а-я]{3}|[0-9]{1,2}-[A-Z][a-z]{2}")


@dataclass(frozen=True)
class TableFault:
    """Its row and its strip count from 0. With no row it is the strip's own, and with no strip the row's label's."""

    reason: str
    row: int | None = None
    strip: int | None = None
    of: Literal["text", "place"] = "text"


@dataclass
class Reading:
    typed: TypedTable
    like: Definition  # whose steels it knows, and whose columns it replaces
    faults: list[TableFault] = field(default_factory=list, init=False)

    def __post_init__(self) -> None:
        self.order = self._rows_in_order()
        self.rule = self._rule()
        cells = " ".join(cell for strip in self.typed.strips for cell in strip.cells)
        self._decimal_marks = set(re.findall(r"(?<=\b0)[.,](?=[0-9])|(?<=[0-9])[.,](?=[0-9]{1,2}\b)", cells))
        self.read = _told_apart([self._columns(s, strip) for s, strip in enumerate(self.typed.strips)])  # by strip
        self.columns = [column for columns in self.read for column in columns]
        names = Counter(column.name for column in self.columns)
        for s, columns in enumerate(self.read):
            if any(names[column.name] > 1 for column in columns):
                self.faults.append(TableFault(_("Another column has this name."), strip=s))
        if not self.typed.strips:
            self.faults.append(TableFault(_("The table has no columns.")))

    def definition(self) -> Definition:
        """Raises RefusedError, which names every fault."""
        like = self.like
        if self.faults:
            raise RefusedError("\n".join(self.messages))
        conventions = replace(like.conventions, rule=self.rule)
        return replace(like, digits=len(self.rule.places), columns=self.columns, conventions=conventions)

    @property
    def messages(self) -> list[str]:
        """Returns the messages, with the faults of one column that have one reason said together."""
        rows: dict[tuple[int | None, str], list[str]] = {}
        for fault in self.faults:
            label = [] if fault.row is None else [self.typed.labels[fault.row][:20] or f"({fault.row + 1})"]
            rows.setdefault((fault.strip, fault.reason), []).extend(label)
        said = [self._message(strip, labels, reason) for (strip, reason), labels in rows.items()]
        return said[:MOST_SAID] + (["…"] if len(said) > MOST_SAID else [])

    def _message(self, strip: int | None, labels: list[str], reason: str) -> str:
        places = []
        if strip is not None:
            heading = self.typed.strips[strip].heading[:60]
            places.append(_("Column “%(heading)s”") % {"heading": heading} if heading else f"{_('Column')} {strip + 1}")
        if labels:
            rows = "; ".join(labels[:12]) + (" …" if len(labels) > 12 else "")
            places.append((_("row %(rows)s") if len(labels) == 1 else _("rows %(rows)s")) % {"rows": rows})
        return f"{', '.join(places)}: {reason}" if places else reason

    def _rows_in_order(self) -> list[int]:
        """Booklets often print the row 0 last, or call it 10."""
        labels, by = self.typed.labels, self.typed.by
        if by == "name":
            letters = Counter("".join(map(row_letters, labels)))
            for r, label in enumerate(labels):
                if not row_letters(label) or any(letters[letter] > 1 for letter in row_letters(label)):
                    self.faults.append(TableFault(_("Each row needs letters of its own, such as “а, б, в”."), r))
            return list(range(len(labels)))
        numbers = [row_number(label) for label in labels]
        if by == "digits":
            numbers, wanted = [0 if number == 10 else number for number in numbers], range(10)
            if len(labels) != 10:
                self.faults.append(TableFault(_("A table read by digits has ten rows, from 0 to 9.")))
        else:
            wanted = range(first := int(0 not in numbers), first + len(labels))
        reason = _("The rows must be numbered from %(first)s to %(last)s, once each.")
        counts = Counter(numbers)
        if None not in counts and (missing := [str(number) for number in wanted if number not in counts]):
            reason += " " + _("These are missing: %(numbers)s.") % {"numbers": ", ".join(missing[:12])}
        for r, number in enumerate(numbers):
            if number not in wanted or counts[number] > 1:
                self.faults.append(TableFault(reason % {"first": wanted[0], "last": wanted[-1]}, r))
        return sorted(range(len(labels)), key=lambda r: numbers[r] or 0)

    def _rule(self) -> RowRule:
        typed, by = self.typed, cast("By", self.typed.by)
        if not typed.by:
            self.faults.append(
                TableFault(_("The table names a rule that Torsion does not know. Say how a student finds their row."))
            )
        if typed.is_list:
            return RowRule(by or "place", first=int(0 not in map(row_number, typed.labels)), followed=typed.followed)
        places = set()
        for s, strip in enumerate(typed.strips):
            if (place := self._place(strip)) is not None:
                places.add(place)
            elif not strip.is_constant:
                unsaid = (
                    _("Say which letter picks the row in this column.")
                    if by == "name"
                    else _("Say which digit picks the row in this column.")
                )
                self.faults.append(TableFault(f"{typed.doubt} {unsaid}".strip(), strip=s, of="place"))
        if by == "digits" and not typed.followed and max(places, default=0) < 0:  # its codes keep their length
            places = set(range(min(places), 0))
        if len(places) > MOST_PLACES[by]:
            self.faults.append(TableFault(_("A code has at most %(count)s digits.") % {"count": MOST_PLACES[by]}))
        in_order = sorted(places, key=lambda place: (place < 0, abs(place) if by == "name" else place)) or [
            0 if by == "name" else -1
        ]
        letters = [row_letters(label) or "?" for label in typed.labels if by == "name"]
        return RowRule(by, in_order, letters, followed=typed.followed)

    def _place(self, strip: Strip) -> int | None:
        return next((place for place in allowed_places(self.typed.by) if str(place) == strip.place), None)

    def _columns(self, s: int, strip: Strip) -> list[Column]:
        try:
            columns, factor, shares = self._heading(strip)
        except HeadingError as error:
            self.faults.append(TableFault(str(error), strip=s))
            columns, factor, shares = [], 1, []
        rows = [r for r in self.order if r < len(strip.cells) and strip.cells[r]] if strip.is_constant else self.order
        values = []
        for r in rows or [0]:
            try:
                cell = strip.cells[r] if r < len(strip.cells) else ""
                values.append(self._value(cell, columns[0] if columns else None, factor))
                if isinstance(values[-1], float):
                    self._check_its_mark(cell, strip)
            except RefusedError as refusal:
                self.faults.append(TableFault(str(refusal), r, s))
        if strip.is_constant and len(set(values)) > 1:
            self.faults.append(
                TableFault(_("A constant has one value. Say what picks this column's row."), None, s, "place")
            )
        if columns and columns[0].name == "scheme" and len(set(values)) > MOST_SCHEMES:
            self.faults.append(
                TableFault(_("A table can have at most %(count)s schemes.") % {"count": MOST_SCHEMES}, None, s)
            )
        place = None if self.typed.is_list else self._place(strip)
        digit = None if strip.is_constant else 1 if place is None else self.rule.places.index(place) + 1
        symbol = strip.symbol[:30] if len(columns) == 1 else ""
        values = values if digit else values[:1]
        return [
            replace(
                c,
                values=[v if share == 1 else float(v) / share for v in values],
                digit=digit,
                symbol=symbol or c.symbol,
            )
            for c, share in zip(columns, shares, strict=True)
        ]

    def _heading(self, strip: Strip) -> Heading:
        """A choice's column comes with an empty text among its values, to be known by."""
        if strip.follows and not strip.heading:
            raise HeadingError(_("Type its symbol and unit, such as “E, GPa”, and a value for each choice."))
        choice, column = choice_under(strip.heading, strip.cells), read_text_heading(strip.heading)
        if column and column.symbol and self._takes_steels and any(map(self._is_no_steel, strip.cells)):
            choice = replace(column, name=name_of_words(column.symbol.capitalize()))
        return Heading([replace(choice, values=[""])]) if choice else read_heading(strip.heading)

    @property
    def _takes_steels(self) -> bool:
        return any(member.name == "material" for member in record_of(self.like.kind.givens).members)

    def _is_no_steel(self, written: str) -> bool:
        """A grade has a digit, and «Чугун» has none."""
        return bool(written) and not re.search("[0-9]", written) and self.like.known.steel(written).tau_y is None

    def _check_its_mark(self, written: str, strip: Strip) -> None:
        """1.200 among numbers with decimal commas, or among hundreds, may be twelve hundred."""
        if not (found := re.fullmatch("[-−]?([1-9][0-9]{0,2})([.,])[0-9]{3}", written)):
            return
        is_other_mark = bool(self._decimal_marks) and found[2] not in self._decimal_marks
        among_hundreds = written.endswith("0") and any(
            cell.isdecimal() and len(cell) >= len(found[1]) + 2 for cell in strip.cells
        )
        if is_other_mark or among_hundreds:
            message = _("“%(mark)s” could mark decimals or thousands here. Write thousands without it, as in 1200.")
            raise RefusedError(message % {"mark": found[2]})

    def _value(self, written: str, column: Column | None, factor: float) -> float | str:
        """Under a heading that cannot be read, only the plainest faults of a cell can be told."""
        if not written:
            raise RefusedError(str(REASONS["missing"]))
        if _DATE.fullmatch(written):
            raise RefusedError(_("A spreadsheet has turned this into a date. Type it again."))
        if PICTURE in written:
            raise RefusedError(_("This is a picture or an equation that Torsion cannot read. Type it in."))
        if column is None:
            return written
        if column.name == "scheme":
            if re.search("[,;] |,.*,", written):
                raise RefusedError(_("This names several schemes. Give each a row of its own."))
            return re.sub("(?<=[0-9]),(?=[0-9])", ".", written[:20]).replace("Х", "X").replace("І", "I")
        if column.name == "material" and self._takes_steels:
            if (steel := self.like.known.steel(written)).tau_y is None:
                message = _("The steel %(grade)s is not known. Add it to your steels first.")
                raise RefusedError(message % {"grade": written[:40]})
            return steel.grade
        if column.is_text:
            if len(written) > LONGEST_CHOICE:
                raise RefusedError(_("A choice has at most %(count)s characters.") % {"count": LONGEST_CHOICE})
            return re.sub("(?<=[0-9]) ?[xх*×] ?(?=[0-9])", "×", written)
        if as_a_decimal(written):
            raise RefusedError(
                _("This cell holds several values, or else a fraction. Say which, with a button under the column.")
            )
        if values_in(written):
            raise RefusedError(_("This cell holds several values. Split the column, with the button under it."))
        return 0.0 if DASH.fullmatch(written) else self._number(written, column, factor)

    def _number(self, written: str, column: Column, factor: float) -> float:
        if (bare := written.strip("*∗ ").removesuffix("*)")) != written:
            if not self.typed.star:
                raise RefusedError(_("A star can be read in two ways: as a reversed load, or as a mere footnote."))
            factor *= -1 if self.typed.star == "reverse" else 1
        try:
            number = factor * read_number(bare, column.measure, language=language()) / column.measure.scale
        except UnreadableError as error:
            raise RefusedError(str(REASONS[error.reason])) from None
        if abs(number) > LARGEST:
            raise RefusedError(str(REASONS["out-of-range"]))
        return float(f"{number:.12g}") + 0.0


def _told_apart(read: list[list[Column]]) -> list[list[Column]]:
    """[σ] is named sigma, unless σ is a column too."""
    plain = {column.name for columns in read for column in columns if "[" not in column.symbol}
    return [
        [replace(c, name=c.name + ALLOWED) if "[" in c.symbol and c.name in plain else c for c in columns]
        for columns in read
    ]
