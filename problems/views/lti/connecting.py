"""The owner allows a Moodle, and its administrator registers Torsion with the one-time link."""

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.exchange.lti import keys, registration
from problems.forms.platforms import AddressForm, RegistrationForm
from problems.models import Platform, Teacher
from problems.teaching.refusal import RefusedError
from problems.views.access import for_teachers, require_owner
from problems.views.addresses import address_of, is_local, is_public
from problems.views.lti.framing import framed


@for_teachers
def platforms(request: HttpRequest, teacher: Teacher) -> HttpResponse:
    require_owner(teacher)
    form, link, now = AddressForm(request.POST or None), "", timezone.now()
    if form.is_valid():
        token = registration.allow(form.cleaned_data["address"], now=now)
        link = address_of(request, reverse("lti_register", args=[token]))
    allowed = list(Platform.objects.exclude(link_expires_at__lt=now).prefetch_related("courses"))
    context: dict[str, object] = {
        "form": form,
        "link": link,
        "platforms": allowed,
        "is_local": is_local(address_of(request, "/")),
    }
    return render(request, "lti/platforms.html", context | (_key(request) if allowed else {}))


@require_POST
@for_teachers
def disconnect(request: HttpRequest, teacher: Teacher, pk: int) -> HttpResponse:
    require_owner(teacher)
    get_object_or_404(Platform, pk=pk).delete()
    messages.success(request, _("It is disconnected. Every student and every mark stays, here and in Moodle."))
    return redirect("platforms")


def register(request: HttpRequest, token: str) -> HttpResponse:
    """Moodle opens it in a frame, and adds its own configuration. Opened by itself, it is the way by hand."""
    if token.startswith("en-") and settings.LANGUAGE_COOKIE_NAME not in request.COOKIES:
        translation.activate("en")
    if not (platform := registration.allowed_by(token, now=timezone.now())):
        context = {"title": _("This link no longer works"), "reason": _("A link works once, and for a week.")}
        return framed(request, "lti/refused.html", context, None, 404)
    paths = reverse("lti_sign_in"), reverse("lti_launch"), reverse("lti_keys"), static("icon.svg")
    tool = registration.Tool(*(address_of(request, path) for path in paths))
    if configuration := request.GET.get("openid_configuration"):
        try:
            permit = request.GET.get("registration_token", "")
            registration.register(platform, tool, configuration_url=configuration, permit=permit)
        except RefusedError as refusal:
            allowed = _("This link is for %(address)s.") % {"address": platform.address}
            context = {"title": _("Torsion is not registered"), "reason": f"{refusal} {allowed}"}
            return framed(request, "lti/refused.html", context, None, 400)
        return framed(request, "lti/registered.html", {**_key(request), "pending": True}, platform)
    form = RegistrationForm(request.POST or None, initial=registration.as_moodle_has_them(platform))
    if form.is_valid():
        try:
            registration.register_by_hand(platform, form.cleaned_data)
            return render(request, "lti/registered.html", _key(request))
        except RefusedError as refusal:
            form.add_error(None, _("Moodle's keys could not be fetched. %(reason)s") % {"reason": refusal})
    link = address_of(request, request.path)
    shown = {"platform": platform, "tool": tool, "form": form, "link": link}
    return render(request, "lti/register.html", {**shown, **_key(request)})


def public_keys(request: HttpRequest) -> HttpResponse:
    if not Platform.objects.exists():
        raise Http404
    return JsonResponse(keys.public_set())


def _key(request: HttpRequest) -> dict[str, object]:
    return {"public_key": keys.public_pem(), "is_public": is_public(address_of(request, "/"))}
