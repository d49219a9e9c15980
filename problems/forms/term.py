"""Setting up a term: what to start from, and then each assignment's title and times."""

from dataclasses import replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django import forms
from django.db.models import Q
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from problems.forms.assignments import check_times
from problems.forms.fields import MomentField
from problems.invention.problem import blank_problem
from problems.models import Assignment, Group, Teacher, VariantTable
from problems.models.assignments import TIMES
from problems.notation.times import written_date
from problems.teaching import set_ups
from problems.teaching.set_ups import PlannedAssignment, SetUp

FAR_OFF = timedelta(days=270)  # a correction that is greater than this is a slip of the year


class SourceForm(forms.Form):
    source = forms.ChoiceField(label=_("Start from"), widget=forms.RadioSelect)
    begins = forms.DateField(
        label=_("The term begins"),
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
        help_text=_("All the dates move by whole weeks, and nothing opens before this day."),
    )

    def __init__(self, data: QueryDict | None, *, group: Group, teacher: Teacher) -> None:
        super().__init__(data)
        others = Group.objects.of(teacher).exclude(pk=group.pk)
        earlier = others.filter(Q(assignments__isnull=False) | Q(columns__removed=False)).distinct().order_by("-pk")
        self.teacher, self.groups = teacher, {str(other.pk): other for other in earlier}
        choices = [(key, _described(other)) for key, other in self.groups.items()]
        choices += [(name, set_ups.shipped(name, teacher).title) for name in set_ups.SHIPPED]
        self.fields["source"].choices = choices  # type: ignore[attr-defined]
        tomorrow = timezone.localdate(timezone=ZoneInfo(teacher.time_zone)) + timedelta(days=1)
        self.initial = {"source": choices[0][0], "begins": tomorrow}

    def clean_begins(self) -> object:
        if not 2000 <= self.cleaned_data["begins"].year < 2900:
            raise forms.ValidationError(_("Check the year."))
        return self.cleaned_data["begins"]

    @property
    def set_up(self) -> SetUp:
        source = self.cleaned_data["source"]
        found = (
            set_ups.of_group(self.groups[source]) if source in self.groups else set_ups.shipped(source, self.teacher)
        )
        return found.beginning(self.cleaned_data["begins"])


def _described(group: Group) -> str:
    """Groups of different years often have one name."""
    years = sorted({moment.year for moment in group.assignments.values_list("created_at", flat=True)})
    said = _("Group %(name)s") % {"name": group.name}
    return f"{said}, {'–'.join(map(str, dict.fromkeys([years[0], years[-1]])))}" if years else said


class PlannedForm(forms.Form):
    """One assignment of the term. It is checked only if it is ticked."""

    wanted = forms.BooleanField(required=False)
    title = forms.CharField(label=_("Title"), max_length=200)
    opens_at = MomentField(label=_("Opens"))
    due_at = MomentField(label=_("Due"), required=False)
    late_until = MomentField(label=_("Late work accepted until"), required=False)

    def __init__(self, data: QueryDict | None, planned: PlannedAssignment, *, group: Group, begins: date) -> None:
        self.planned, self.begins, self.assignment = planned, begins, Assignment(**planned.rules)
        self.is_set_already = group.assignments.filter(title=self.assignment.title).exists()
        initial = {"wanted": not self.is_set_already, "title": self.assignment.title, **planned.times}
        super().__init__(data, prefix=f"planned{planned.key}", initial=initial)
        self.fields["wanted"].label = self.assignment.get_mode_display()
        if self.assignment.mode != Assignment.Mode.HOMEWORK:
            del self.fields["late_until"]

    @property
    def problems(self) -> list[str]:
        chosen = (task.problem for task in self.planned.tasks)
        return [str(one) if isinstance(one, VariantTable) else blank_problem(one).title for one in chosen]

    def full_clean(self) -> None:
        with timezone.override(self.assignment.zone):
            super().full_clean()
        if self.is_bound and not self.cleaned_data.get("wanted"):
            self.errors.clear()

    @property
    def is_past(self) -> bool:
        due = self.planned.times["due_at"]
        return due is not None and timezone.make_aware(due, self.assignment.zone) < timezone.now()

    def clean(self) -> None:
        check_times(self, self.assignment.release)
        self._check_years()
        if (due := self.cleaned_data.get("due_at")) and due < timezone.now():
            self.add_error("due_at", _("This time has already passed."))

    def _check_years(self) -> None:
        last = max(filter(None, self.planned.times.values())).date()
        for name in TIMES:
            if not (moment := self.cleaned_data.get(name)):
                continue
            if moment.date() < self.begins:
                said = _("This is before the term begins, on %(day)s.")
                self.add_error(name, said % {"day": written_date(self.begins)})
            elif moment.date() > last + FAR_OFF:
                self.add_error(name, _("Check the year."))

    @property
    def corrected(self) -> PlannedAssignment:
        typed = {name: self.cleaned_data.get(name) for name in TIMES}
        times = {name: moment and timezone.make_naive(moment, self.assignment.zone) for name, moment in typed.items()}
        return replace(self.planned, rules={**self.planned.rules, "title": self.cleaned_data["title"]}, times=times)
