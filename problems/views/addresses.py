"""The site's address as others must type it, which is not always as this teacher did."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest


def address_of(request: HttpRequest, path: str) -> str:
    """On a classroom's network, an address by which the teacher came from another device is known to work."""
    if settings.SITE_URL:
        return f"{settings.SITE_URL}{path}"
    as_typed, listening = request.build_absolute_uri(path), settings.LISTENING
    if listening and listening.is_open and is_local(as_typed):
        return f"{listening.addresses()[0]}{path}"
    return as_typed


def is_public(address: str) -> bool:
    """Tells whether others can open the address, as far as the address itself shows.

    Moodle, as it comes, calls no other.
    """
    parts = urlsplit(address)
    try:
        return ip_address(parts.hostname or "").is_global and parts.port in (None, 80, 443)
    except ValueError:
        return "." in (parts.hostname or "") and parts.port in (None, 80, 443)


def is_local(address: str) -> bool:
    """Whether it opens only on the computer that runs the site."""
    host = urlsplit(address).hostname or ""
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host == "localhost"
