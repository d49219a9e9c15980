"""An assignment's rules. Its times are typed, and shown, in its own zone."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.utils import timezone
from django.utils.timesince import timesince
from django.utils.translation import gettext_lazy as _

from problems.forms.editing import EditingForm
from problems.forms.fields import MomentField, TicksField, reason_field, zone_field
from problems.models import Assignment, Group, Teacher
from problems.models.assignments import RULES, TIMES
from problems.teaching.actions.pile import MOST_TICKETS

PILE = "pile"  # a form of assignment that is stored as an exam on paper


class RulesForm(forms.ModelForm[Assignment]):
    groups = TicksField(Group.objects.none(), label=_("Groups"))
    time_zone = zone_field()

    class Meta:
        model = Assignment
        fields: tuple[str, ...] = RULES
        field_classes = dict.fromkeys(TIMES, MomentField)
        widgets = {  # noqa: RUF012
            "heading": forms.Textarea({"rows": 3}),
            "instructions": forms.Textarea({"rows": 3}),
        }
        help_texts = {  # noqa: RUF012
            "opens_at": _("If this is left empty, the assignment opens at once."),
            "due_at": _("If this is left empty, work is accepted until you release the keys."),
            "late_until": _("Empty: late work is not accepted."),
            "instructions": _("They stand above the problems, on the site and on the printed sheets."),
            "heading": _("For instance, the name of the university."),
            "written": _("Students send photographs or a PDF from their phones, and you read them in a queue."),
            "approver": _("The name stands in the block for approval."),
        }

    def __init__(
        self, data: Mapping[str, Any] | None, *, teacher: Teacher, instance: Assignment, **kwargs: Any
    ) -> None:
        super().__init__(data, instance=instance, **kwargs)
        self.fields["groups"].queryset = Group.objects.current(teacher)  # type: ignore[attr-defined]
        for name in TIMES:
            if moment := getattr(instance, name):
                self.initial[name] = timezone.make_naive(moment, instance.zone)

    def full_clean(self) -> None:
        zone = self.data.get("time_zone")
        with timezone.override(ZoneInfo(zone) if zone and self.fields["time_zone"].valid_value(zone) else None):  # type: ignore[attr-defined]
            super().full_clean()

    def clean(self) -> None:
        check_times(self, self.cleaned_data.get("release"))


def check_times(form: forms.BaseForm, release: str | None) -> None:
    opens, due, late = map(form.cleaned_data.get, TIMES)
    if opens and due and due <= opens:
        form.add_error("due_at", _("This must be after the opening time."))
    if late and not (due and late > due) and "due_at" not in form.errors:
        form.add_error("late_until", _("This must be after the due time."))
    if not due and release == Assignment.Release.AT_CLOSE and "due_at" not in form.errors:
        form.add_error("due_at", _("Keys can come out by themselves only after a due time."))


class NewAssignmentForm(RulesForm):
    title = forms.CharField(label=_("Title"), max_length=200, required=False, help_text=_("It can be left empty."))
    allotment = forms.ChoiceField(
        label=_("Variants"),
        required=False,
        choices=[("", _("as usual")), *Assignment.Allotment.choices],
        help_text=_(
            "Homework usually goes by its booklet's rule, if it has one. Otherwise the variants are chosen so that no "
            "two students can copy."
        ),
    )

    mode = forms.ChoiceField(
        label=_("Form"),
        widget=forms.RadioSelect,
        choices=[
            *Assignment.Mode.choices[:2],
            (PILE, _("Exam on paper: tickets to draw")),
            (Assignment.Mode.TICKETS, _("Exam on paper: named tickets")),
        ],
    )
    tickets = forms.IntegerField(
        label=_("Number of tickets"),
        min_value=1,
        max_value=MOST_TICKETS,
        required=False,
        help_text=_("Empty: one for each student, and five to spare."),
    )

    class Meta(RulesForm.Meta):
        fields = (*RULES, "mode", "allotment")

    def __init__(self, data: Mapping[str, Any] | None, *, late_window: timedelta | None = None, **kwargs: Any) -> None:
        """A copy is offered the `late_window` of its original, to run from its own due time."""
        super().__init__(data, **kwargs)
        self.late_window = late_window
        if late_window:
            now, label = timezone.now(), _("Accept late work for %(time)s after the due time, as in the original")
            self.fields["same_late_window"] = forms.BooleanField(
                label=label % {"time": timesince(now, now + late_window)}, initial=True, required=False
            )

    def clean_mode(self) -> str:
        self.instance.from_pile = self.cleaned_data["mode"] == PILE
        return str(Assignment.Mode.TICKETS if self.instance.from_pile else self.cleaned_data["mode"])

    def clean(self) -> None:
        """What was filled in for another form of assignment, and is now out of sight, is left out."""
        on_paper = self.cleaned_data.get("mode") == Assignment.Mode.TICKETS
        self.cleaned_data |= dict.fromkeys(["written"] if on_paper else ["department", "discipline", "approver"], "")
        self.cleaned_data |= {"allotment": Assignment.Allotment.DISTINCT} if self.instance.from_pile else {}
        if self.cleaned_data.get("same_late_window") and not self.cleaned_data.get("late_until"):
            due = self.cleaned_data.get("due_at")
            self.cleaned_data["late_until"] = due and due + self.late_window
        super().clean()
        if (due := self.cleaned_data.get("due_at")) and due < timezone.now():
            self.add_error("due_at", _("This time has already passed."))


class SettingsForm(EditingForm, RulesForm):
    read_with = dict.fromkeys(TIMES, "time_zone")
    reason = reason_field()

    def __init__(self, data: Mapping[str, Any] | None, *, teacher: Teacher, instance: Assignment) -> None:
        super().__init__(data, teacher=teacher, instance=instance)
        groups = self.fields["groups"]
        groups.queryset = Group.objects.current(teacher).exclude(assignments=instance)  # type: ignore[attr-defined]
        groups.label, groups.required = _("Also issue it to"), False

    def clean(self) -> None:
        """Times that were not edited are not questioned."""
        if self.edited & {*TIMES, "release"}:
            super().clean()
