"""What a teacher changes for one student."""

from datetime import datetime
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.forms.editing import EditingForm
from problems.forms.fields import MomentField, NumberField, reason_field
from problems.forms.marks import not_a_grade
from problems.models import Assignment, Group, Work
from problems.notation import grades
from problems.notation.times import is_readers, written_zone
from problems.teaching.actions.extensions import MOST_EXTRA_MINUTES


class ExtensionForm(EditingForm, forms.Form):
    extended_to = MomentField(label=_("Due for this student"), required=False)
    extra_attempts = forms.IntegerField(label=_("Extra attempts"), min_value=0, max_value=100)
    extra_minutes = forms.IntegerField(label=_("Extra minutes"), min_value=0, max_value=MOST_EXTRA_MINUTES)
    reason = reason_field()

    def __init__(self, data: QueryDict | None, *, work: Work) -> None:
        initial = {name: getattr(work, name) for name in ("extended_to", "extra_attempts", "extra_minutes")}
        super().__init__(data, initial=initial, prefix="extension")
        self.assignment = work.assignment
        self.fields["extended_to"].help_text = _zone_of(work)
        if work.assignment.mode != Assignment.Mode.EXAM:
            del self.fields["extra_minutes"]

    def clean_extended_to(self) -> datetime | None:
        moment: datetime | None = self.cleaned_data["extended_to"]
        due = None if self.assignment.released_at else self.assignment.due_at  # the keys close it before it is due
        if moment and due and moment <= due and "extended_to" in self.edited:
            raise forms.ValidationError(_("This must be after the due time."))
        return moment


class SittingForm(forms.Form):
    opens = MomentField(
        label=_("Opens"), required=False, help_text=_("If this is left empty, the assignment opens at once.")
    )
    until = MomentField(label=_("Due for this student"))
    fresh = forms.BooleanField(label=_("A fresh variant, even if they could not read the key"), required=False)
    reason = reason_field()

    def __init__(self, data: QueryDict | None, *, work: Work) -> None:
        super().__init__(data, prefix="sitting")
        self.fields["until"].help_text = _zone_of(work)
        if work.assignment.from_pile:  # the student draws another ticket
            del self.fields["fresh"]

    def clean_until(self) -> datetime:
        until: datetime = self.cleaned_data["until"]
        if until <= timezone.now():
            raise forms.ValidationError(_("This time has already passed."))
        if (opens := self.cleaned_data.get("opens")) and until <= opens:
            raise forms.ValidationError(_("This must be after the opening time."))
        return until


class MoreTimeForm(forms.Form):
    minutes = forms.IntegerField(min_value=1, max_value=1440)


class ScoreField(NumberField):
    """It takes a score in per cent.

    A bare number from 2 to 5 is a grade if the group has that scale, and is never taken for a score.
    """

    group: Group

    def prepare_value(self, value: Any) -> Any:
        shown = super().prepare_value(value)
        return f"{shown} %" if isinstance(value, float) and 0.02 <= value <= 0.05 else shown

    def clean(self, value: Any) -> float | None:
        score = super().clean(value)
        if score is None or "%" in value or not 0.02 <= score <= 0.05:
            return score
        if self.group.scale != Group.Scale.FIVE:
            raise not_a_grade(value.strip())
        if (grade := f"{score * 100:g}") not in grades.FIVES:
            raise forms.ValidationError(_("Type 2, 3, 4 or 5."))
        return grades.score_of(grade, self.group)


class HandMarkForm(EditingForm, forms.Form):
    score = ScoreField(
        label=_("Score (%)"),
        per=100,
        min_value=0,
        max_value=100,
        required=False,
        help_text=_("This mark overrides every attempt, including later ones. Leave the field empty to remove it."),
    )
    comment = forms.CharField(label=_("Comment for the student"), max_length=500, required=False)

    def __init__(self, *args: Any, group: Group, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["score"].group = group  # type: ignore[attr-defined]
        if group.scale == Group.Scale.FIVE:
            self.fields["score"].label = _("A grade from 2 to 5, or a score (%)")


class ReissueForm(forms.Form):
    code = forms.CharField(
        label=_("New variant"), max_length=20, required=False, help_text=_("Leave it empty to give a spare variant.")
    )
    reason = reason_field()


class ReasonForm(forms.Form):
    reason = reason_field()


def _zone_of(work: Work) -> str:
    now, zone = timezone.now(), work.assignment.zone
    return "" if is_readers(now, zone) else f"{written_zone(now, zone)}, {zone.key}"
