"""What Torsion asks of a platform: a course's students, the columns of its gradebook, and taking a grade."""

import json
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode, urljoin, urlsplit

from django.core.cache import cache

from problems.exchange.lti import keys, messages
from problems.exchange.lti.calls import CallError, CallFault, Reply, call, its_own, text
from problems.models import Course, Delivery, Member, Platform

MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
COLUMNS = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
SCORE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
SCOPES = (MEMBERS, COLUMNS, SCORE)
MOST_PAGES = 100
TOKEN_LASTS = 600  # seconds; one that the platform ends sooner is replaced when it is refused


def students_of(course: Course) -> list[Member]:
    """Returns the course's members, which are not saved yet.

    Teachers, and students whose enrolment is suspended, are left out.
    """
    found: dict[str, Member] = {}
    for page in _pages(course.platform, course.members_url, MEMBERS, "lti-nrps.v2.membershipcontainer"):
        if not isinstance(listed := page.json(dict).get("members"), list):
            raise CallError(CallFault.GARBLED)
        for one in listed:
            if (account := text(one, "user_id")) and text(one, "status") in ("", "Active"):
                roles = messages.roles_in_course(one.get("roles"))
                if "Learner" in roles and "Instructor" not in roles:
                    details = messages.person(one, account, text(one, "lis_person_sourcedid"))
                    found[account] = Member(course=course, **details)
    return list(found.values())


def columns_of(course: Course) -> list[dict[str, Any]]:
    pages = _pages(course.platform, course.line_items_url, COLUMNS, "lis.v2.lineitemcontainer")
    return [column for page in pages for column in page.json(list)]


def send_grade(delivery: Delivery) -> None:
    assert delivery.stamp
    score = {"userId": delivery.member.account, "timestamp": delivery.stamp.isoformat(timespec="milliseconds")}
    if delivery.points is None:
        state: dict[str, Any] = {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    else:
        state = {"activityProgress": "Completed", "gradingProgress": "FullyGraded", "scoreGiven": delivery.points}
    platform = delivery.activity.course.platform
    column = urlsplit(its_own(platform, delivery.activity.line_item_url))
    url, body = column._replace(path=f"{column.path.rstrip('/')}/scores").geturl(), score | state
    headers = {"Content-Type": "application/vnd.ims.lis.v1.score+json"}
    _call_as_tool(platform, url, SCORE, headers, json.dumps({**body, "scoreMaximum": delivery.out_of}))


def _pages(platform: Platform, url: str, scope: str, kind: str) -> Iterator[Reply]:
    for _page in range(MOST_PAGES):
        yield (answer := _call_as_tool(platform, url, scope, {"Accept": f"application/vnd.ims.{kind}+json"}))
        if not (following := re.search(r'<([^<>\[\]]*)>\s*;\s*rel="?next', answer.links)):
            return
        url = urljoin(url, following[1])
    raise CallError(CallFault.GARBLED)


def _call_as_tool(platform: Platform, url: str, scope: str, headers: dict[str, str], body: str | None = None) -> Reply:
    name = f"lti-token-{platform.pk}-{hash((platform.client_id, platform.token_url, scope))}"
    if token := cache.get(name):
        try:
            return call(platform, url, {"Authorization": f"Bearer {token}", **headers}, body)
        except CallError as error:
            if error.fault is not CallFault.FORBIDDEN:
                raise
    cache.set(name, token := _new_token(platform, scope), TOKEN_LASTS)
    return call(platform, url, {"Authorization": f"Bearer {token}", **headers}, body)


def _new_token(platform: Platform, scope: str) -> str:
    form = {
        "grant_type": "client_credentials",
        "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
        "client_assertion": keys.sign(
            {"iss": platform.client_id, "sub": platform.client_id, "aud": platform.token_url}
        ),
        "scope": scope,
    }
    try:
        answer = call(
            platform, platform.token_url, {"Content-Type": "application/x-www-form-urlencoded"}, urlencode(form)
        )
        token = text(answer.json(dict), "access_token", 10_000)
    except CallError as error:
        raise CallError(error.fault if error.fault.is_general else CallFault.UNTRUSTED) from None
    if not token:
        raise CallError(CallFault.UNTRUSTED)
    return token
