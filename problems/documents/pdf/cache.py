"""Papers as files: each is rendered once, and cached by its content."""

import hashlib
import json
import logging
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.core.cache import caches

import problems
import solver
from problems.documents.papers import Paper
from problems.documents.pdf.engine import to_pdf

MOST_PAPERS = 1000  # in one file


def fingerprint(paper: Paper) -> str:
    return hashlib.sha256(json.dumps([_release(), asdict(paper)], sort_keys=True).encode()).hexdigest()


def has(key: str) -> bool:
    return caches["papers"].has_key(key)


def printed(paper: Paper) -> bytes:
    key = fingerprint(paper)
    made: bytes | None = caches["papers"].get(key)
    if made is None:
        is_pdf = paper.what != "question"
        made = to_pdf(paper.html(), title=paper.label, language=paper.language) if is_pdf else paper.xml()
        caches["papers"].set(key, made)
    return made


def printed_if_possible(paper: Paper) -> bytes | None:
    """One paper must not stop the rest."""
    try:
        return printed(paper)
    except Exception:
        logging.getLogger(__name__).exception("Could not render the %s of %s", paper.what, paper.label)
        return None


@cache
def _release() -> str:
    """A digest of all that shapes a paper, so that a new release never serves an old layout."""
    packages = [Path(package.__path__[0]) for package in (problems, solver)]
    folders = [
        *packages,
        settings.PACKAGE / "locale",
        settings.ASSETS / "templates",
        settings.ASSETS / "static" / "css",
    ]
    digest = hashlib.sha256(f"{version('weasyprint')} {version('matplotlib')}".encode())
    for path in sorted(path for folder in folders for path in folder.rglob("*.*")):
        if path.suffix in (".py", ".po", ".html", ".css", ".svg"):
            digest.update(path.read_bytes())
    return digest.hexdigest()
