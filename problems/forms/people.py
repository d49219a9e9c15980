"""Teachers, groups and students."""

from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from problems.forms.editing import EditingForm
from problems.forms.fields import TicksField, zone_field
from problems.models import Group, Student, Teacher

_TEACHER_LABELS = {"username": _("Sign-in name"), "first_name": _("Your name, as colleagues see it")}
_GRADED = (Group.Scale.FIVE, Group.Scale.PASS)


class NewTeacherForm(UserCreationForm[Teacher]):
    time_zone = zone_field()
    time_zone.initial = "Europe/Moscow"
    time_zone.widget.attrs["data-local-zone"] = True

    class Meta:
        model = Teacher
        fields = ("username", "first_name", "time_zone")
        labels = _TEACHER_LABELS
        help_texts = {"username": _("One word, with no spaces.")}  # noqa: RUF012


class TeacherForm(EditingForm, forms.ModelForm[Teacher]):
    time_zone = zone_field()

    class Meta:
        model = Teacher
        fields = ("first_name", "time_zone")
        labels = _TEACHER_LABELS


class GroupForm(EditingForm, forms.ModelForm[Group]):
    colleagues = TicksField(Teacher.objects.none(), label=_("Shared with"), required=False)

    class Meta:
        model = Group
        fields = (
            *("name", "practice", "calculator"),
            *("scale", "pass_from", "good_from", "excellent_from", "points", "by_grades", "pass_all", "colleagues"),
        )

    def __init__(self, *args: Any, teacher: Teacher, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.teacher, colleagues = teacher, self.instance.colleagues.all()
        self.fields["colleagues"].queryset = colleagues  # type: ignore[attr-defined]
        if self.instance.owner != teacher or not colleagues:
            del self.fields["colleagues"]
        self._offered = () if self.instance.scale in _GRADED else ("by_grades", "pass_all")
        self.initial.update(dict.fromkeys(self._offered, True))

    @property
    def edits(self) -> dict[str, Any]:
        """A teacher who goes over to grades is offered the usual rules for a final mark, already ticked."""
        changes_scale = "scale" in self.edited and self.cleaned_data["scale"] in _GRADED
        return super().edits | {name: self.cleaned_data[name] for name in self._offered if changes_scale}

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if name != self.instance.name and Group.objects.current(self.teacher).filter(name=name).exists():
            raise forms.ValidationError(_("You already have one with this name."))
        return name

    def clean(self) -> None:
        edges = [self.cleaned_data.get(name, 0) for name in ("pass_from", "good_from", "excellent_from")]
        if self.cleaned_data.get("scale") == Group.Scale.FIVE and not self.errors and edges != sorted(edges):
            self.add_error("good_from", _("Each grade must start no lower than the one before it."))


class StudentForm(EditingForm, forms.ModelForm[Student]):
    class Meta:
        model = Student
        fields = ("name", "group", "student_id", "email", "variant", "archived")

    def __init__(self, *args: Any, teacher: Teacher, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["group"] = forms.ModelChoiceField(
            Group.objects.of(teacher).filter(Q(put_away=False) | Q(pk=self.instance.group_id)),
            label=_("Group"),
            empty_label=None,
            help_text=_("A student who moves keeps what they have begun, and gets the new group's open work."),
        )
