"""Allowing a platform: the owner names its address and gets a link, with which its administrator registers Torsion."""

import json
import re
import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import quote, urlsplit

from django.db import transaction
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from problems.exchange.lti import keys
from problems.exchange.lti.calls import CallError, CallFault, call, its_own, origin, part, text
from problems.exchange.lti.services import SCOPES
from problems.models import Platform
from problems.teaching.accounts import LIFE, digest_of
from problems.teaching.refusal import RefusedError

TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_A_PAGE = re.compile(r"/(admin|course|grade|login|mod|my|user)(/.*)?$|/[^/]*\.php$")  # of Moodle's, under its root
_ENDPOINTS = {"sign_in_url": "authorization_endpoint", "token_url": "token_endpoint", "keys_url": "jwks_uri"}


@dataclass(frozen=True)
class Tool:
    """Torsion's addresses, as the platform must know them."""

    sign_in: str
    launch: str
    keys: str
    icon: str


def root_of(typed: str) -> str:
    """Returns a Moodle's root from the address of any of a Moodle's pages."""
    with suppress(ValueError):
        parts = urlsplit(typed if "://" in typed else f"https://{typed}")
        if site := origin(f"{parts.scheme}://{parts.netloc.encode('idna').decode()}"):
            return site + _A_PAGE.sub("", quote(parts.path, safe="/%")).rstrip("/")
    raise RefusedError(_("This is not the address of a site. Copy it from the browser, on any page of your Moodle."))


@transaction.atomic
def allow(address: str, *, now: datetime) -> str:
    """Returns the link's token. An earlier link for the same site stops working.

    The token begins with the owner's language, since Moodle opens the link in a frame that gets no cookie.
    """
    keys.make_own()
    token = f"{get_language()}-{secrets.token_urlsafe(24)}"
    Platform.objects.filter(address=address, client_id="").delete()
    Platform.objects.create(address=address, link_digest=digest_of(token), link_expires_at=now + LIFE)
    return token


def allowed_by(token: str, *, now: datetime) -> Platform | None:
    return Platform.objects.filter(link_digest=digest_of(token), link_expires_at__gte=now).first()


def as_moodle_has_them(platform: Platform) -> dict[str, str]:
    scripts = {"sign_in_url": "auth", "token_url": "token", "keys_url": "certs"}
    return {"issuer": platform.address} | {n: f"{platform.address}/mod/lti/{s}.php" for n, s in scripts.items()}


def register(platform: Platform, tool: Tool, *, configuration_url: str, permit: str) -> None:
    """Dynamic registration. The platform's keys are fetched first, so that a failure leaves nothing behind in it."""
    configuration = call(platform, configuration_url, {"Accept": "application/json"}).json(dict)
    details = {name: text(configuration, theirs, 500) for name, theirs in _ENDPOINTS.items()}
    _take(platform, {"issuer": its_own(platform, text(configuration, "issuer", 300)), **details})
    headers = {"Content-Type": "application/json", "Accept": "application/json", "Authorization": f"Bearer {permit}"}
    try:
        answer = call(platform, configuration.get("registration_endpoint"), headers, _described(tool)).json(dict)
    except CallError as error:
        if error.fault not in (CallFault.FORBIDDEN, CallFault.REFUSED):
            raise
        raise RefusedError(_("Moodle refused the registration. Try again, or open this link by itself.")) from None
    platform.client_id, platform.deployment_id = text(answer, "client_id"), text(part(answer, TOOL), "deployment_id")
    if not (platform.client_id and platform.deployment_id):
        raise CallError(CallFault.GARBLED)
    _store(platform)


def register_by_hand(platform: Platform, details: Mapping[str, str]) -> None:
    _take(platform, details)
    _store(platform)


def _take(platform: Platform, details: Mapping[str, str]) -> None:
    for name, value in details.items():
        setattr(platform, name, its_own(platform, value) if name in _ENDPOINTS else value)
    platform.keys = keys.fetch(platform)


@transaction.atomic
def _store(platform: Platform) -> None:
    """A tool that is registered again keeps its courses."""
    if not Platform.objects.filter(pk=platform.pk, link_digest=platform.link_digest).delete()[0]:
        raise RefusedError(_("This link has already been used."))
    same = Platform.objects.filter(issuer=platform.issuer, client_id=platform.client_id).first()
    if same and origin(same.address) != origin(platform.address):
        raise CallError(CallFault.FOREIGN)
    platform.pk, platform.link_digest, platform.link_expires_at = (same or platform).pk, "", None
    platform.save()


def _described(tool: Tool) -> str:
    description = {
        "application_type": "web",
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "client_name": "Torsion",
        "logo_uri": tool.icon,
        "initiate_login_uri": tool.sign_in,
        "redirect_uris": [tool.launch],
        "jwks_uri": tool.keys,
        "scope": " ".join(SCOPES),
        TOOL: {
            "domain": urlsplit(tool.launch).netloc,
            "target_link_uri": tool.launch,
            "description": _("Individual problems in strength of materials, marked step by step."),
            "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
            "messages": [{"type": "LtiDeepLinkingRequest", "target_link_uri": tool.launch}],
        },
    }
    return json.dumps(description)
