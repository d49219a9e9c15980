"""What a teacher changes for one student."""

from datetime import datetime
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.forms.fields import MomentField, NumberField, reason_field
from problems.teaching.adjusting import MOST_EXTRA_MINUTES


class ExtensionForm(forms.Form):
    extended_to = MomentField(label=_("Due for this student"), required=False)
    extra_attempts = forms.IntegerField(label=_("Extra attempts"), min_value=0, max_value=100)
    extra_minutes = forms.IntegerField(label=_("Extra minutes"), min_value=0, max_value=MOST_EXTRA_MINUTES)
    reason = reason_field()

    def __init__(self, *args: Any, due: datetime | None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.due = due

    def clean_extended_to(self) -> datetime | None:
        moment: datetime | None = self.cleaned_data["extended_to"]
        if moment and self.due and moment <= self.due and "extended_to" in self.changed_data:
            raise forms.ValidationError(_("This must be after the due time."))
        return moment


class MoreTimeForm(forms.Form):
    minutes = forms.IntegerField(min_value=1, max_value=1440)


class HandMarkForm(forms.Form):
    score = NumberField(
        label=_("Score (%)"),
        per=100,
        min_value=0,
        max_value=100,
        required=False,
        help_text=_(
            "From 0 to 100, not from 2 to 5. It stands over every attempt, later ones too. Empty takes it back."
        ),
    )
    comment = forms.CharField(label=_("Comment for the student"), max_length=500, required=False)


class ReissueForm(forms.Form):
    code = forms.CharField(label=_("New variant"), max_length=20, required=False, help_text=_("Empty: a spare one."))
    reason = reason_field()


class ReasonForm(forms.Form):
    reason = reason_field()
