"""A launch, from the request that Torsion sends with the browser to the checks of the token that comes back."""

import secrets
from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urlencode

import jwt
from django.core import signing
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from problems.exchange.lti import keys, messages
from problems.exchange.lti.calls import its_own, part, text
from problems.exchange.lti.messages import LTI
from problems.models import Launch, Platform
from problems.teaching.accounts import digest_of
from problems.teaching.refusal import RefusedError

ON_ITS_WAY = timedelta(minutes=30)  # the platform may first ask for its own password
LIFE = timedelta(hours=3)  # for a teacher to make a group and an assignment, and pick it; longer than the above


def platform_asking(asked: Mapping[str, Any]) -> Platform:
    found = Platform.objects.registered().filter(issuer=text(dict(asked.items()), "iss", 300))
    if client := text(dict(asked.items()), "client_id"):
        found = found.filter(client_id=client)
    if platform := found.last():
        return platform
    raise RefusedError(_("This Moodle is not connected to Torsion. Its owner can connect it on the Account page."))


def begin(asked: Mapping[str, Any], *, browser: str, frame: str, back_to: str) -> str:
    """The platform's address, at which the browser asks for a token. Nothing is stored until a good one comes."""
    platform, nonce = platform_asking(asked), secrets.token_urlsafe(24)
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": back_to,
        "nonce": nonce,
        "state": signing.dumps([platform.pk, nonce, digest_of(browser), frame], salt="launch"),
        **{hint: asked[hint] for hint in ("login_hint", "lti_message_hint") if hint in asked},
    }
    return f"{platform.sign_in_url}{'&' if '?' in platform.sign_in_url else '?'}{urlencode(query)}"


def accept(token: str, state: str, *, now: datetime) -> Launch:
    try:
        pk, nonce, browser, frame = signing.loads(state, salt="launch", max_age=ON_ITS_WAY)
        platform = Platform.objects.registered().get(pk=pk)
    except (signing.BadSignature, Platform.DoesNotExist):
        raise RefusedError(_("This sign-in was not begun here, or was begun too long ago.")) from None
    claims = _verified(token, platform)
    message, context = _checked(claims, platform, nonce), text(part(claims, f"{LTI}context"), "id")
    if not context:
        raise RefusedError(_("Torsion opens only from inside a course."))
    try:
        with transaction.atomic():
            Launch.objects.filter(at__lt=now - LIFE).delete()
            course, _new = platform.courses.update_or_create(context_id=context, defaults=messages.course_in(claims))
            begun = {"browser": browser, "frame": frame, "course": course, "message": asdict(message)}
            return Launch.objects.create(nonce=nonce, at=now, **begun)
    except IntegrityError:
        raise RefusedError(_("This sign-in has already been used.")) from None


def of_browser(nonce: str, browser: str, *, now: datetime) -> Launch:
    """Nobody can pass their own launch on, and so have another person work under their name."""
    launch = Launch.objects.filter(nonce=nonce, at__gte=now - LIFE).select_related("course__platform").first()
    if launch is None or launch.browser != digest_of(browser):
        raise RefusedError(
            _("This sign-in was begun in another browser, or too long ago, or cookies are switched off.")
        )
    return launch


def enter(launch: Launch) -> bool:
    """True only the first time, so that the next person at this computer cannot come in by the Back button."""
    return bool(Launch.objects.filter(pk=launch.pk, entered=False).update(entered=True))


def message_of(launch: Launch) -> messages.Message:
    return messages.Message(**launch.message)


def _verified(token: str, platform: Platform) -> dict[str, Any]:
    try:
        if not (key := keys.key_of(platform, text(jwt.get_unverified_header(token), "kid"))):
            raise jwt.InvalidSignatureError
        expected: dict[str, Any] = {"issuer": platform.issuer, "audience": platform.client_id, "leeway": keys.LEEWAY}
        return jwt.decode(token, key, [keys.ALGORITHM], {"require": ["exp", "iat", "sub"]}, **expected)
    except (jwt.InvalidSignatureError, jwt.InvalidAlgorithmError):
        raise RefusedError(_("The message is not signed with this Moodle's key.")) from None
    except jwt.InvalidIssuerError:
        raise RefusedError(_("The message was issued by another site.")) from None
    except jwt.InvalidAudienceError:
        raise RefusedError(_("The message is meant for another tool.")) from None
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError):
        raise RefusedError(_("The message is out of date, or Moodle's clock differs from Torsion's.")) from None
    except jwt.PyJWTError:
        raise RefusedError(_("The message is damaged, or a part of it is missing.")) from None


def _checked(claims: dict[str, Any], platform: Platform, nonce: str) -> messages.Message:
    for_us_alone = claims["aud"] in (platform.client_id, [platform.client_id])
    if claims.get("azp", platform.client_id if for_us_alone else None) != platform.client_id:
        raise RefusedError(_("The message is meant for another tool."))
    if claims.get("nonce") != nonce:
        raise RefusedError(_("The message answers another sign-in."))
    if text(claims, f"{LTI}deployment_id") != platform.deployment_id:
        raise RefusedError(_("The message has a deployment ID other than the one that was registered."))
    kind = claims.get(f"{LTI}message_type")
    if claims.get(f"{LTI}version") != messages.VERSION or kind not in (messages.OPENING, messages.PICK):
        raise RefusedError(_("Torsion does not know this kind of message."))
    message = messages.read(claims)
    if not (message.person["account"] and (message.return_url if kind == messages.PICK else message.link_id)):
        raise RefusedError(_("The message is damaged, or a part of it is missing."))
    if message.return_url:
        its_own(platform, message.return_url)
    return message
