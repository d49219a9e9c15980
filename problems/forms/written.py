"""What is typed about written work and about marks: comments, a decision, a question and its answer."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from problems.forms.editing import EditingForm
from problems.forms.gradebook import read_cell
from problems.forms.marks import how_to_type
from problems.models import Comment, Teacher, Work
from problems.teaching.reports.cells import Cell


class ProseField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=1000, widget=forms.Textarea({"rows": 2}), **options)

    def to_python(self, value: Any) -> Any:
        """A browser counts a new line as one character, and sends two."""
        return super().to_python(value and value.replace("\r\n", "\n"))


class CommentForm(forms.Form):
    text = ProseField(label=_("Comment"))
    page = forms.IntegerField(label=_("Page"), min_value=1, max_value=2**62, required=False, widget=forms.Select)
    x = forms.FloatField(min_value=0, max_value=100, initial=5, widget=forms.HiddenInput)
    y = forms.FloatField(min_value=0, max_value=100, initial=4, widget=forms.HiddenInput)
    turns = forms.IntegerField(min_value=0, max_value=3, required=False, widget=forms.HiddenInput)  # of the page

    def __init__(self, data: QueryDict | None, *, work: Work) -> None:
        if data and "earlier" in data:  # the button of an earlier comment
            data = data.copy()
            data["text"] = data.get("earlier", "")
        super().__init__(data)
        pages = work.pages.filter(withdrawn=False).values_list("pk", flat=True)
        choices = [(pk, number) for number, pk in enumerate(pages, 1)]
        self.work, self.fields["page"].widget.choices = work, choices

    def comment(self, by: Teacher) -> Comment:
        typed = self.cleaned_data
        return Comment(work=self.work, page_id=typed["page"], x=typed["x"], y=typed["y"], text=typed["text"], by=by)


class DecisionForm(EditingForm, forms.Form):
    remark = ProseField(label=_("A comment on the whole work"), required=False)
    mark = forms.CharField(
        label=_("Your own mark"), max_length=100, required=False, widget=forms.TextInput({"size": 8})
    )

    def __init__(self, data: QueryDict | None, *, work: Work, cell: Cell) -> None:
        super().__init__(data, initial={"mark": cell.text if cell.typed else ""}, prefix="decision")
        self.cell, self.group = cell, work.student.group
        self.fields["mark"].help_text = f"{how_to_type(self.group)} " + _(
            "If this is left empty, the mark is worked out from the student's answers."
        )

    def clean_mark(self) -> str | None:
        """Returns the typed mark, or None if it is to stay as it is."""
        return read_cell(self.cell, self.group, self.cleaned_data["mark"]) if "mark" in self.edited else None


class QuestionForm(forms.Form):
    question = ProseField(label=_("Your question"))


class AnswerForm(forms.Form):
    answer = ProseField(label=_("Your answer"))
