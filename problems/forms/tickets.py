"""The forms of an exam on paper: its lists of theory questions, and who drew which ticket."""

import re
from collections.abc import Mapping, Sequence
from functools import partial

from django import forms
from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from problems.exchange.theory import read_questions, read_theory
from problems.forms.editing import EditingForm
from problems.forms.gradebook import read_cell
from problems.forms.grid import Box, Grid
from problems.models import Assignment, Work
from problems.teaching.actions.pile import MOST_TICKETS, Theory
from problems.teaching.reports.cells import Cell

LISTS = (1, 2, 3)
MOST_QUESTIONS, LONGEST_QUESTION, MOST_IN_A_TICKET = 300, 1000, 5  # each for one list


class TheoryForm(EditingForm, forms.Form):
    def __init__(self, data: QueryDict | None, *, theory: Theory) -> None:
        super().__init__(data, prefix="theory")
        for number in LISTS:
            each, texts = theory[number - 1] if number <= len(theory) else (1, [])
            self.fields[f"list{number}"] = forms.CharField(
                label=_("Theory questions") if number == 1 else _("List %(number)s") % {"number": number},
                initial="\n".join(f"{place}. {text}" for place, text in enumerate(texts, 1)),
                required=False,
                widget=forms.Textarea({"rows": 8 if texts else 4}),
            )
            self.fields[f"each{number}"] = forms.IntegerField(
                label=_("From this list, in each ticket"), initial=each, min_value=1, max_value=MOST_IN_A_TICKET
            )
        self.fields["list1"].help_text = _("Paste them as they are, numbered or one to a line. It can be left empty.")

    @property
    def lists(self) -> list[tuple[forms.BoundField, forms.BoundField, list[str]]]:
        """Each with its questions as they are read now."""
        pasted = [(self[f"list{number}"], self[f"each{number}"]) for number in LISTS]
        return [(texts, each, read_questions(texts.value() or "")[:MOST_QUESTIONS]) for texts, each in pasted]

    @property
    def passed_over(self) -> str:
        """Names the pasted lines that are in no question."""
        lines = [line for number in LISTS for line in read_theory(self[f"list{number}"].value() or "").passed_over]
        if not lines:
            return ""
        message = _("These lines were taken for headings, and left out: %(lines)s. To keep one, give it a number.")
        return message % {"lines": "; ".join(Truncator(line).chars(80) for line in lines[:MOST_QUESTIONS])}

    @property
    def has_several(self) -> bool:
        return any(questions.value() or each.errors for questions, each, _read in self.lists[1:])

    def clean(self) -> None:
        self.theory: list[tuple[int, Sequence[str]]] = []
        for number in LISTS:
            pasted, each = self.cleaned_data.get(f"list{number}", ""), self.cleaned_data.get(f"each{number}", 1)
            if pasted and (fault := _fault(texts := read_questions(pasted), each)):
                self.add_error(f"list{number}", fault)
            elif pasted:
                self.theory.append((each, texts))


def _fault(texts: Sequence[str], each: int) -> str:
    if len(texts) < each:
        message = _("Questions found in this list: %(count)s. That is fewer than one ticket takes.")
        return message % {"count": len(texts)}
    if len(texts) > MOST_QUESTIONS:
        return _("A list has at most %(count)s questions.") % {"count": MOST_QUESTIONS}
    if len(longest := max(texts, key=len)) > LONGEST_QUESTION:
        message = _("“%(start)s …” is longer than %(count)s characters. Put each question on a line of its own.")
        return message % {"start": longest[:40], "count": LONGEST_QUESTION}
    return ""


class PileSizeForm(forms.Form):
    tickets = forms.IntegerField(label=_("Number of tickets"), max_value=MOST_TICKETS)

    def __init__(self, data: QueryDict | None, *, size: int) -> None:
        super().__init__(data, initial={"tickets": size})
        self.size = size

    def clean_tickets(self) -> int:
        if (wanted := int(self.cleaned_data["tickets"])) < self.size:
            raise forms.ValidationError(
                _("Tickets can only be added. Leave those that you do not need out of the pile.")
            )
        return wanted


class ExamGrid(Grid):
    """It takes, for each student, the number of their ticket and their mark."""

    def __init__(self, data: QueryDict, assignment: Assignment, cells: Mapping[Work, Cell]) -> None:
        stored = {f"mark{work.pk}": "" if cell.in_progress else cell.text for work, cell in cells.items()}
        stored |= {f"ticket{work.pk}": str(work.drawn or "") for work in cells if assignment.from_pile}
        super().__init__(data, stored)
        self.cells, self.size = cells, assignment.tickets.count()
        self.drawn = {work: number for work in cells for number in self.read(f"ticket{work.pk}", self._number)}
        self.marks = {
            work: marks
            for work, cell in cells.items()
            for marks in self.read(f"mark{work.pk}", partial(read_cell, cell, work.student.group))
        }

    @property
    def rows(self) -> list[tuple[Work, Cell, Box | None, Box]]:
        return [
            (work, cell, self.box(f"ticket{work.pk}") if self.size else None, self.box(f"mark{work.pk}"))
            for work, cell in self.cells.items()
        ]

    def _number(self, typed: str) -> int | None:
        number = ticket_number(typed)
        if typed and not 0 < number <= self.size:
            raise forms.ValidationError(_("The tickets are numbered from 1 to %(count)s.") % {"count": self.size})
        return number or None


def ticket_number(typed: str) -> int:
    """0 if it is none."""
    found = re.fullmatch(r"(?:№|#|[Nn]o?\.?)?\s*([0-9]{1,4})\.?", typed.strip())
    return int(found[1]) if found else 0
