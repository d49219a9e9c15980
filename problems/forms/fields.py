"""Form fields that several forms share."""

from functools import cache
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.notation import text
from problems.notation.times import zone_names
from problems.wording.errors import REASONS
from solver.errors import UnreadableError
from solver.reading.numbers import read_number
from solver.worksheet.units import NUMBER, Unit


class NumberField(forms.FloatField):
    """Read as students' answers are, so a decimal comma works in any browser. `per` is 100 for a share shown in %."""

    def __init__(self, *, unit: Unit = NUMBER, per: int = 1, **options: Any) -> None:
        super().__init__(widget=forms.TextInput(attrs={"inputmode": "decimal", "size": 8}), **options)
        self.unit, self.per = unit, per

    def prepare_value(self, value: Any) -> Any:
        return text.typed(value * self.per) if isinstance(value, int | float) else value

    def to_python(self, value: Any) -> Any:
        if not (value or "").strip():
            return None
        try:
            return float(f"{read_number(value.rstrip('% '), self.unit) / self.unit.scale:.12g}")
        except UnreadableError as error:
            raise forms.ValidationError(REASONS[error.reason]) from None

    def clean(self, value: Any) -> float | None:
        number = super().clean(value)
        return None if number is None else float(f"{number / self.per:.12g}")


class MomentInput(forms.DateTimeInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__({"min": "2000-01-01T00:00", "max": "2999-12-31T23:59"}, "%Y-%m-%dT%H:%M")


class MomentField(forms.DateTimeField):
    widget = MomentInput

    def to_python(self, value: Any) -> Any:
        moment = super().to_python(value)
        if moment and not 2000 <= moment.year < 3000:
            raise forms.ValidationError(_("Check the year."))
        return moment


class TicksField(forms.ModelMultipleChoiceField[Any]):
    widget = forms.CheckboxSelectMultiple

    def clean(self, value: Any) -> Any:
        """Django passes an id that is too long for the database on to it."""
        if any(len(str(pk)) > 18 for pk in value or ()):
            raise forms.ValidationError(self.error_messages["invalid_list"])
        return super().clean(value)


def reason_field() -> forms.CharField:
    return forms.CharField(label=_("Why, for the record"), max_length=500, required=False)


def zone_field() -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Time zone"), choices=_zones)


@cache
def _zones() -> list[tuple[str, str]]:
    named = (name for name in zone_names() if name == "UTC" or ("/" in name and not name.startswith("Etc")))
    return [(name, name) for name in sorted(named, key=lambda name: (not name.startswith(("Europe", "Asia")), name))]
