"""A teacher's own steels and size series."""

import re

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.forms.fields import NumberField
from problems.models import SizeSeries, Steel
from solver.reading.catalogue import STANDARD_SERIES
from solver.reading.givens import MOST_SIZES
from solver.worksheet.units import MM, MPA


class SteelForm(forms.ModelForm[Steel]):
    tau_y = NumberField(label=_("Yield stress in shear, MPa"), unit=MPA, min_value=1, max_value=5000)
    sigma_y = NumberField(
        label=_("Yield stress in tension, MPa"), unit=MPA, min_value=1, max_value=5000, required=False
    )
    sigma_u_min = NumberField(label=_("Ultimate strength, MPa"), unit=MPA, min_value=1, max_value=5000, required=False)

    class Meta:
        model = Steel
        fields = ("grade", "tau_y", "sigma_y", "sigma_u_min", "alloy")

    def clean_grade(self) -> str:
        grade = " ".join(self.cleaned_data["grade"].split())
        if not grade.isprintable() or grade.startswith("="):
            raise forms.ValidationError(_("This must be a steel's grade, such as 45."))
        return grade


class SeriesForm(forms.ModelForm[SizeSeries]):
    millimetres = forms.CharField(
        label=_("Sizes, mm"),
        widget=forms.Textarea({"rows": 3}),
        help_text=_("Separate them with spaces or semicolons."),
    )

    class Meta:
        model = SizeSeries
        fields = ("name", "millimetres")

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if name in STANDARD_SERIES or name.startswith("="):
            raise forms.ValidationError(_("Choose another name."))
        return name

    def clean_millimetres(self) -> list[float]:
        written = [size for size in re.split(r"[;\s]+|,\s+", self.cleaned_data["millimetres"]) if size]
        if not 2 <= len(written) <= MOST_SIZES:
            raise forms.ValidationError(_("Give from 2 to %(count)s sizes.") % {"count": MOST_SIZES})
        one_size, sizes = NumberField(unit=MM, min_value=0.01, max_value=100_000), set()
        for size in written:
            try:
                sizes.add(one_size.clean(size) or 0)
            except forms.ValidationError as error:
                raise forms.ValidationError(f"{size[:20]}: {error.messages[0]}") from None
        return sorted(sizes)
