"""A teacher's pictures. One is named by its digest once it is stored, and until then is its own `data:` address."""

import hashlib

from problems.models import Picture


def address_of(picture: str) -> str:
    return picture if picture.startswith("data:") else Picture.objects.get(digest=picture).address


def store(picture: str) -> str:
    """It is kept for good, since an issued problem may show it."""
    if not picture.startswith("data:"):
        return picture
    digest = hashlib.sha256(picture.encode()).hexdigest()
    Picture.objects.get_or_create(digest=digest, defaults={"address": picture})
    return digest
