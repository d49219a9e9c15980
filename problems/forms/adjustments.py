"""What a teacher changes for one student."""

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.forms.fields import MomentField, NumberField, reason_field
from problems.teaching.adjusting import MOST_EXTRA_MINUTES


class ExtensionForm(forms.Form):
    extended_to = MomentField(label=_("Due for this student"), required=False)
    extra_attempts = forms.IntegerField(label=_("Extra attempts"), min_value=0, max_value=100)
    extra_minutes = forms.IntegerField(label=_("Extra minutes"), min_value=0, max_value=MOST_EXTRA_MINUTES)
    reason = reason_field()


class MoreTimeForm(forms.Form):
    minutes = forms.IntegerField(min_value=1, max_value=1440)


class HandMarkForm(forms.Form):
    score = NumberField(
        label=_("Score (%)"),
        per=100,
        min_value=0,
        max_value=100,
        required=False,
        help_text=_("Empty takes your mark back."),
    )
    comment = forms.CharField(label=_("Comment for the student"), max_length=500, required=False)


class ReissueForm(forms.Form):
    code = forms.CharField(label=_("New variant"), max_length=20, required=False, help_text=_("Empty: a spare one."))
    reason = reason_field()


class ReasonForm(forms.Form):
    reason = reason_field()
