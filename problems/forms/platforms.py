"""A Moodle's address, and the details that its administrator copies from it."""

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.exchange.lti.registration import root_of
from problems.teaching.refusal import RefusedError


def _whole(label: StrOrPromise, longest: int) -> forms.CharField:
    return forms.CharField(label=label, max_length=longest, widget=forms.TextInput({"class": "whole"}))


class AddressForm(forms.Form):
    address = _whole(_("The address of your Moodle"), 200)

    def clean_address(self) -> str:
        try:
            return root_of(self.cleaned_data["address"])[:300]
        except RefusedError as refusal:
            raise forms.ValidationError(str(refusal)) from None


class RegistrationForm(forms.Form):
    """Its fields come in the order, and with the names, of Moodle's own list."""

    issuer = _whole(_("Platform ID"), 300)
    client_id = _whole(_("Client ID"), 255)
    deployment_id = _whole(_("Deployment ID"), 255)
    keys_url = _whole(_("Public keyset URL"), 500)
    token_url = _whole(_("Access token URL"), 500)
    sign_in_url = _whole(_("Authentication request URL"), 500)
