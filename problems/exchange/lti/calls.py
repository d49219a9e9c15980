"""The only place from which Torsion calls out: to a platform's own address, briefly, and following no redirect."""

import http.client
import json
import re
import socket
import ssl
import threading
from collections.abc import Mapping
from contextlib import closing, suppress
from enum import StrEnum
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from problems.models import Platform
from problems.teaching.refusal import RefusedError

TIMEOUT = 15.0  # seconds to connect, and as many for all the rest of a call
LONGEST_ANSWER = 20 * 2**20

T = TypeVar("T")


class CallFault(StrEnum):
    DOWN = "down"
    SLOW = "slow"
    CERTIFICATE = "certificate"
    FOREIGN = "foreign"
    GARBLED = "garbled"
    UNTRUSTED = "untrusted"  # it gave Torsion no token
    FORBIDDEN = "forbidden"
    GONE = "gone"
    NEWER = "newer"
    REFUSED = "refused"
    FAILED = "failed"

    @property
    def is_general(self) -> bool:
        """Whether any other call would fail too."""
        return self in (CallFault.DOWN, CallFault.SLOW, CallFault.CERTIFICATE, CallFault.UNTRUSTED)

    @property
    def words(self) -> str:
        return {
            CallFault.DOWN: _("Moodle does not answer."),
            CallFault.FAILED: _(
                "Moodle reports an error of its own. It does so if the grade is locked in its gradebook, or if the "
                "activity has been deleted."
            ),
            CallFault.SLOW: _("Moodle took too long to answer."),
            CallFault.CERTIFICATE: _(
                "The computer that runs Torsion does not trust Moodle's HTTPS certificate. If your university signs "
                "its own, install its root certificate on that computer, or name the file in SSL_CERT_FILE."
            ),
            CallFault.FOREIGN: _("Moodle named an address other than the one that Torsion's owner allowed."),
            CallFault.GARBLED: _("Moodle's answer is not what LTI 1.3 prescribes."),
            CallFault.UNTRUSTED: _(
                "Moodle does not recognise Torsion. Its administrator should check that the tool is active, that its "
                "services are on, and that Moodle can fetch Torsion's key or has been given it."
            ),
            CallFault.FORBIDDEN: _("Moodle does not let Torsion do this. The tool's services may be switched off."),
            CallFault.GONE: _("Moodle no longer has this course or this activity."),
            CallFault.NEWER: _("Moodle holds a grade with a later time. Check that its clock agrees with Torsion's."),
            CallFault.REFUSED: _(
                "Moodle refused it. The person may have left the course, or may be a non-editing teacher, whom "
                "Moodle lists among the students."
            ),
        }[self]


_OF_STATUS = {
    401: CallFault.FORBIDDEN,
    403: CallFault.FORBIDDEN,
    404: CallFault.GONE,
    409: CallFault.NEWER,
    429: CallFault.DOWN,
}
_OF_STATUS[500] = CallFault.FAILED  # which may be about one call alone, unlike a proxy's 502


class CallError(RefusedError):
    def __init__(self, fault: CallFault) -> None:
        super().__init__(fault.words)
        self.fault = fault


class Reply(NamedTuple):
    body: bytes
    links: str

    def json(self, kind: type[T]) -> T:
        with suppress(ValueError, RecursionError):
            if isinstance(found := json.loads(self.body), kind):
                return found
        raise CallError(CallFault.GARBLED)


def origin(url: object) -> str:
    """Returns an address's scheme, host and port. Empty for anything but a plain web address."""
    if not (isinstance(url, str) and url.isascii() and url.isprintable()) or {" ", "\\"} & set(url):
        return ""
    with suppress(ValueError, KeyError):
        parts = urlsplit(url)
        usual = {"http": 80, "https": 443}[parts.scheme]
        if parts.hostname and re.fullmatch(r"[\w.:-]+", parts.hostname) and "@" not in parts.netloc:
            host = f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname
            return f"{parts.scheme}://{host}" + (f":{parts.port}" if parts.port not in (None, usual) else "")
    return ""


def its_own(platform: Platform, url: object) -> str:
    if not origin(url) or origin(url) != origin(platform.address):
        raise CallError(CallFault.FOREIGN)
    return str(url)


def call(platform: Platform, url: object, headers: Mapping[str, str], body: str | None = None) -> Reply:
    """A GET, or with a body a POST."""
    parts = urlsplit(its_own(platform, url))
    kind = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    path, too_late = f"{parts.path or '/'}?{parts.query}".removesuffix("?"), threading.Event()
    try:
        with closing(kind(parts.netloc, timeout=TIMEOUT)) as connection:
            connection.connect()
            # A socket's own timeout starts anew with every byte, so an answer that trickles would never end.
            deadline = threading.Timer(TIMEOUT, _cut_off, (connection.sock, too_late))
            deadline.start()
            try:
                connection.request("POST" if body else "GET", path, body, {"User-Agent": "Torsion", **headers})
                with connection.getresponse() as response:
                    answer = Reply(response.read(LONGEST_ANSWER), response.getheader("Link", ""))
            finally:
                deadline.cancel()
    except ssl.SSLCertVerificationError:
        raise CallError(CallFault.CERTIFICATE) from None
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise CallError(
            CallFault.SLOW if too_late.is_set() or isinstance(error, TimeoutError) else CallFault.DOWN
        ) from None
    if too_late.is_set():
        raise CallError(CallFault.SLOW)
    if not 200 <= response.status < 300:
        raise CallError(
            _OF_STATUS.get(response.status, CallFault.REFUSED if 400 <= response.status < 500 else CallFault.DOWN)
        )
    return answer


def part(whole: Any, name: str) -> dict[str, Any]:
    """Returns a named part of a platform's JSON, which may hold anything."""
    found = whole.get(name) if isinstance(whole, dict) else None
    return found if isinstance(found, dict) else {}


def text(whole: Any, name: str, longest: int = 255) -> str:
    """Moodle sends some of its ids as numbers."""
    found = whole.get(name) if isinstance(whole, dict) else None
    return "".join(filter(str.isprintable, str(found)[:longest])).strip() if isinstance(found, str | int) else ""


def _cut_off(line: socket.socket, too_late: threading.Event) -> None:
    too_late.set()
    with suppress(OSError):
        socket.socket.shutdown(line, socket.SHUT_RDWR)  # under any TLS
