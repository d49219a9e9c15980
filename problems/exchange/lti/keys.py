"""Torsion's own key, with which it signs, and a platform's keys, against which it checks."""

import hashlib
import secrets
import threading
import time
from collections import defaultdict
from contextlib import suppress
from functools import cache as remembered
from typing import Any

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.core.cache import cache
from jwt.algorithms import RSAAlgorithm

from problems.exchange.lti.calls import CallError, CallFault, call, text
from problems.models import Platform, ToolKey

ALGORITHM = "RS256"
LEEWAY = 60  # seconds by which two servers' clocks may differ
SIGNED_FOR = 300  # seconds
KEYS_LAST, FETCH_PAUSE = 3600, 20  # seconds until a platform's keys are fetched again; and for a key that is unknown

_fetching: defaultdict[int, threading.Lock] = defaultdict(threading.Lock)


def make_own() -> None:
    if not ToolKey.objects.exists():
        pem = rsa.generate_private_key(65537, 2048).private_bytes(
            serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        ToolKey.objects.get_or_create(pk=1, defaults={"private": pem.decode()})


def public_pem() -> str:
    """Returns the public key as text, for a Moodle that cannot fetch it."""
    form = serialization.PublicFormat.SubjectPublicKeyInfo
    return _own().public_key().public_bytes(serialization.Encoding.PEM, form).decode()


def public_set() -> dict[str, Any]:
    key = RSAAlgorithm.to_jwk(_own().public_key(), as_dict=True)
    return {"keys": [{"kty": "RSA", "use": "sig", "alg": ALGORITHM, "kid": _name(), "n": key["n"], "e": key["e"]}]}


def sign(claims: dict[str, Any]) -> str:
    now = int(time.time())  # Moodle allows its own clock no leeway, so the token begins early
    whole = {"iat": now - LEEWAY, "exp": now + SIGNED_FOR, "jti": secrets.token_urlsafe(), **claims}
    return jwt.encode(whole, _own(), ALGORITHM, {"kid": _name()})


def fetch(platform: Platform) -> list[Any]:
    found = call(platform, platform.keys_url, {"Accept": "application/json"}).json(dict).get("keys")
    if not (isinstance(found, list) and any(text(key, "kty") == "RSA" for key in found)):
        raise CallError(CallFault.GARBLED)
    return found


def key_of(platform: Platform, name: str) -> jwt.PyJWK | None:
    """While the platform is out of reach, the keys that it last gave are used."""
    if not (key := _among(platform.keys, name)):
        with _fetching[platform.pk]:  # a whole hall may arrive with a new key at once
            platform.refresh_from_db(fields=["keys"])
            if cache.add(f"lti-key-sought-{platform.pk}", True, FETCH_PAUSE):
                _refresh(platform)
    elif cache.add(f"lti-keys-fresh-{platform.pk}", True, KEYS_LAST):
        try:
            _refresh(platform)
        except CallError:
            return key
    return _among(platform.keys, name)


def _refresh(platform: Platform) -> None:
    platform.keys = fetch(platform)
    Platform.objects.filter(pk=platform.pk).update(keys=platform.keys)


def _among(keys: list[Any], name: str) -> jwt.PyJWK | None:
    for key in keys:
        if (text(key, "kty"), text(key, "kid")) == ("RSA", name):
            with suppress(jwt.PyJWTError, ValueError, TypeError):
                return jwt.PyJWK(key, ALGORITHM)
    return None


def _name() -> str:
    return hashlib.sha256(public_pem().encode()).hexdigest()[:20]


def _own() -> rsa.RSAPrivateKey:
    return _loaded(ToolKey.objects.get().private)


@remembered
def _loaded(pem: str) -> rsa.RSAPrivateKey:
    key = serialization.load_pem_private_key(pem.encode(), None)
    assert isinstance(key, rsa.RSAPrivateKey)
    return key
