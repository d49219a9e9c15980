"""What a platform says when it sends someone here, and what Torsion answers when a teacher has picked an assignment."""

import html
import secrets
from dataclasses import dataclass
from typing import Any, NamedTuple

from problems.exchange.lti import keys
from problems.exchange.lti.calls import part, text
from problems.models import Platform

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
PICKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
VERSION, OPENING, PICK = "1.3.0", "LtiResourceLinkRequest", "LtiDeepLinkingRequest"
KEY = "torsion_link"  # the custom parameter that holds an Activity's key
_IN_COURSE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
_URL = 2000  # characters


@dataclass(frozen=True)
class Message:
    """A Launch stores it as JSON."""

    person: dict[str, str]  # the fields of a Member
    teaches: bool
    learns: bool
    language: str
    link_id: str
    key: str
    line_item_url: str
    return_url: str  # only where the teacher is asked to pick
    data: Any  # which goes back as it came


class ResourceLink(NamedTuple):
    key: str
    title: str = "Torsion"
    out_of: float = 100


def read(claims: dict[str, Any]) -> Message:
    picking = part(claims, f"{PICKING}deep_linking_settings") if claims[f"{LTI}message_type"] == PICK else {}
    roles = roles_in_course(claims.get(f"{LTI}roles"))
    return Message(
        person(claims, text(claims, "sub"), text(part(claims, f"{LTI}lis"), "person_sourcedid")),
        teaches="Instructor" in roles,
        learns="Learner" in roles,
        language=text(part(claims, f"{LTI}launch_presentation"), "locale")[:2],
        link_id=text(part(claims, f"{LTI}resource_link"), "id"),
        key=text(part(claims, f"{LTI}custom"), KEY, 64),
        line_item_url=text(part(claims, GRADES), "lineitem", _URL),
        return_url=text(picking, "deep_link_return_url", _URL),
        data=picking.get("data"),
    )


def course_in(claims: dict[str, Any]) -> dict[str, str]:
    """The fields of a Course. What a message leaves out stays as it was."""
    context = part(claims, f"{LTI}context")
    names = _named(context, "title", 255), _named(context, "label", 100), text(context, "id")
    found = {
        "title": next(filter(None, names), ""),
        "label": names[1],
        "members_url": text(part(claims, MEMBERS), "context_memberships_url", _URL),
        "line_items_url": text(part(claims, GRADES), "lineitems", _URL),
    }
    return {name: value for name, value in found.items() if value}


def person(about: Any, account: str, number: str) -> dict[str, str]:
    """Reads a person from a launch or from a course's list, which name a person alike."""
    surname, first_name = _named(about, "family_name", 200), _named(about, "given_name", 200)
    if not surname:
        first_name, _space, surname = (_named(about, "name", 200) or first_name).rpartition(" ")
    email = text(about, "email", 254)
    return {"account": account, "surname": surname, "first_name": first_name, "number": number, "email": email}


def roles_in_course(roles: object) -> set[str]:
    """A role in the whole site or institution, such as its administrator's, is none."""
    return {str(role).removeprefix(_IN_COURSE) for role in roles} if isinstance(roles, list) else set()


def reply(message: Message, platform: Platform, link: ResourceLink) -> str:
    """The link has no address of its own, so the platform uses the tool's."""
    item = {
        "type": "ltiResourceLink",
        "title": link.title,
        "custom": {KEY: link.key},
        "window": {"targetName": "_blank"},
        "lineItem": {"label": link.title, "scoreMaximum": link.out_of, "resourceId": link.key},
    }
    claims = {
        "iss": platform.client_id,
        "aud": platform.issuer,
        "nonce": secrets.token_urlsafe(),
        f"{LTI}message_type": "LtiDeepLinkingResponse",
        f"{LTI}version": VERSION,
        f"{LTI}deployment_id": platform.deployment_id,
        f"{PICKING}content_items": [item],
    }
    return keys.sign(claims | ({} if message.data is None else {f"{PICKING}data": message.data}))


def _named(about: Any, name: str, longest: int) -> str:
    """Moodle escapes an ampersand."""
    return "".join(filter(str.isprintable, html.unescape(text(about, name, longest))))
