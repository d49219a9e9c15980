"""A table brought as a paste or as a file."""

from django import forms
from django.utils.translation import gettext_lazy as _

from problems.exchange.files.limits import read_within


class UploadForm(forms.Form):
    text = forms.CharField(label=_("Paste it here"), required=False, strip=False, widget=forms.Textarea({"rows": 10}))
    file = forms.FileField(label=_("Or choose a file"), required=False, help_text="xlsx, xls, ods, docx, csv, txt")

    def clean(self) -> None:
        given = [bool(self.cleaned_data.get("text", "").strip()), bool(self.cleaned_data.get("file"))]
        if not self.errors and not any(given):
            raise forms.ValidationError(_("Paste the text, or choose a file."))
        if all(given):
            raise forms.ValidationError(_("Either paste the text or choose a file."))

    def content(self) -> bytes:
        file = self.cleaned_data["file"]
        return read_within(file) if file else str(self.cleaned_data["text"]).encode("utf-8-sig")


class RosterForm(UploadForm):
    group = forms.CharField(
        label=_("Group name"), max_length=100, required=False, help_text=_("Not needed if the list names its groups.")
    )
    field_order = ("group", "text", "file")
