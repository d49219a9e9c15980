"""The last step of a problem: its name, what it asks, its statement, and the units and letters of its answers."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from statistics import mode
from typing import Any

from django import forms
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from problems.exchange.tables.headings import heading
from problems.kinds import PRESENTATIONS
from problems.notation import text
from problems.notation.text import language
from problems.variants.conventions import LETTER, LONGEST_STATEMENT, MARK, column_marked
from problems.variants.definition import Definition
from problems.variants.survey import answers_of
from problems.wording.words import KIND_TITLES, words_of
from solver import GivenError
from solver.worksheet.steps import Step
from solver.worksheet.units import UNITS


class AskingForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    asks = forms.MultipleChoiceField(label=_("What is asked"), widget=forms.CheckboxSelectMultiple)
    statement = forms.CharField(
        label=_("Your own statement"), required=False, max_length=LONGEST_STATEMENT, widget=forms.Textarea({"rows": 5})
    )
    hidden = forms.MultipleChoiceField(
        label=_("Keep off the sheet"),
        help_text=_("The student looks these up, or takes them from an earlier task. The key still has them."),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    note = forms.CharField(label=_("Note"), required=False, max_length=2000, widget=forms.Textarea({"rows": 2}))
    own_symbols = forms.BooleanField(label=_("Use the table's symbols and units everywhere"), required=False)

    def __init__(self, data: Mapping[str, Any] | None, definition: Definition) -> None:
        self.definition, chosen, titles = definition, definition.conventions, words_of(definition.kind.name).topics
        steps = answers_of(definition)
        offered = [topic for topic in titles if topic in {step.topic for step in steps}]
        self.out_of_reach = [titles[topic] for topic in chosen.asks if topic not in (*offered, "degree")]
        self.usual = [topic for topic in offered if topic in definition.asks]
        initial = {
            "title": definition.title or KIND_TITLES[definition.kind.name],
            "note": definition.note,
            "asks": self.usual,
            "hidden": list(chosen.hidden),
        }
        statement = text.in_language(chosen.statement, chosen.statement_en)
        super().__init__(data, initial=initial | {"statement": statement, "own_symbols": chosen.own_symbols})
        self.fields["asks"].choices = [(topic, self._caption(topic, steps)) for topic in offered]  # type: ignore[attr-defined]
        self.fields["hidden"].choices = list(self._concealable.items())  # type: ignore[attr-defined]
        self.offered, self.written = offered, statement
        if not titles:  # its lines say what is asked
            del self.fields["asks"]
        steps = [step for step in steps if step.topic in titles]
        if not PRESENTATIONS[definition.kind.name].takes_notation:
            del self.fields["own_symbols"]
            return
        for unit in dict.fromkeys(step.unit for step in steps if step.unit.en and not step.unit.parameter):
            theirs = definition.units.get(unit.en, unit.en)
            alike = {other.en: other.name(language()) for other in UNITS if other.dimension == unit.dimension}
            first = titles[mode(step.topic or "" for step in steps if step.unit == unit)]
            choices = list(({theirs: theirs} | alike if theirs not in alike else alike).items())
            self.fields[f"unit-{unit.en}"] = forms.ChoiceField(
                label=first, choices=choices, initial=theirs, required=False
            )
        for letter in dict.fromkeys(found[0] for step in steps if (found := re.search(r"[^\W\dΔ]", step.symbol))):
            self.fields[f"letter-{letter}"] = forms.RegexField(
                f"^{LETTER}$",
                label=letter,
                initial=self._typed(definition.letters.get(letter, letter)),
                required=False,
                widget=forms.TextInput({"size": 4}),
                error_messages={"invalid": _("Type a letter, with “_” before a subscript, such as M_k.")},
            )

    @property
    def units(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("unit-")]

    @property
    def letters(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith("letter-")]

    @property
    def marks(self) -> list[str]:
        return [f"{{{heading(replace(column, unit=''))}}}" for column in self.definition.columns]

    def clean_statement(self) -> str:
        statement: str = self.cleaned_data["statement"].replace("\r\n", "\n")
        self.written = statement  # it is kept even with a fault, which then stops the saving
        names = self.definition.named
        if lacking := [mark[2] for mark in MARK.finditer(statement) if column_marked(mark, names) not in names]:
            raise forms.ValidationError(_("The table has no such column: %(names)s.") % {"names": ", ".join(lacking)})
        return statement

    def posed(self) -> Definition:
        """Returns the definition with whatever is sound in the form.

        A unit or a letter is kept as a choice only once it has been changed.
        """
        definition, chosen = self.definition, self.definition.conventions
        self.is_valid()
        sound: dict[str, Any] = getattr(self, "cleaned_data", {})
        asks = [topic for topic in self.offered if topic in sound.get("asks", self.usual)]
        if self.written != self.initial["statement"]:
            chosen = replace(chosen, statement=self.written, statement_en="")
        conventions = replace(
            chosen,
            asks=chosen.asks if asks == self.usual and not self.out_of_reach else asks,
            hidden=sound.get("hidden", chosen.hidden),
            own_symbols=sound.get("own_symbols", chosen.own_symbols),
            units={**chosen.units, **self._changed("unit-", sound)},
            letters={**chosen.letters, **self._changed("letter-", sound)},
        )
        texts = {name: str(sound.get(name, self.initial.get(name, ""))) for name in ("title", "note")}
        return replace(definition, conventions=conventions, texts=texts)

    @property
    def _concealable(self) -> dict[str, str]:
        """Returns the headings of the columns of numbers and the look-up tables, by their names."""
        numbers = {column.name: heading(column) for column in self.definition.columns if not column.is_text}
        tables = {name: _("the table %(name)s") % {"name": name} for name in self.definition.conventions.tables}
        return numbers | tables

    @cached_property
    def _symbols(self) -> dict[str, str]:
        with suppress(GivenError):
            return {
                step.name: step.symbol
                for step in self.definition.sample(self.definition.schemes_in_use[0]).worksheet.steps
            }
        return {}

    def _caption(self, topic: str, steps: Sequence[Step]) -> SafeString:
        """Returns a topic's title with its first symbols, which tell apart what sounds alike."""
        symbols = list(dict.fromkeys(self._symbols.get(s.name, s.symbol) for s in steps if s.topic == topic))
        shown = format_html_join(", ", "{}", ([text.html(text.symbol(symbol))] for symbol in symbols[:2]))
        title = words_of(self.definition.kind.name).topics[topic]
        return format_html('{} <span class="math">{}{}</span>', title, shown, (", …" if len(symbols) > 2 else ""))

    def _changed(self, prefix: str, sound: Mapping[str, Any]) -> dict[str, str]:
        names = (name for name in self.fields if name.startswith(prefix) and sound.get(name))
        return {name.removeprefix(prefix): sound[name] for name in names if sound[name] != self.fields[name].initial}

    def _typed(self, symbol: str) -> str:
        """A subscript that is a word of ours is shown in the teacher's language."""
        letter, bar, subscript = symbol.partition("_")
        return letter + bar + str(words_of(self.definition.kind.name).subscripts.get(subscript, subscript))
