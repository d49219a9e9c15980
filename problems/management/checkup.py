"""Looking an installation over. Each check returns what it found, or raises MendError with what to do."""

import secrets
import socket
import sqlite3
import ssl
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime, timedelta
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from typing import cast
from urllib.parse import urlsplit

from django.conf import settings
from django.db import connection
from django.db.models import Max
from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from problems.documents.papers import Paper, PaperPart
from problems.documents.pdf import engine, jobs
from problems.documents.pdf.by_browser import BrowserError
from problems.exchange.backups import recovery
from problems.exchange.backups.daily import daily_backups, has_failed
from problems.exchange.backups.disk import LEFT_BY_PAGES, TERM, free, unsafe_place
from problems.exchange.backups.files import is_whole
from problems.exchange.backups.saving import backup_folder, holds_data
from problems.models import Attempt, Heartbeat, Work
from problems.teaching.actions.dropping_pages import size_of_pages
from problems.teaching.work.outages import SILENCE
from problems.variants.definition import built_in
from solver.frozen import FrozenVariant

TIMEOUT = 10  # seconds, for the site's address
WORKERS_WAIT = 30  # seconds, for a trial sheet
LEAST_FREE = 2 * TERM + LEFT_BY_PAGES  # bytes: a term's written work, its backup, and what a backup leaves free
RENEW_WITHIN = timedelta(days=14)


class MendError(Exception):
    """Its text says what to mend."""


def site() -> str:
    if not Heartbeat.objects.filter(at__gt=timezone.now() - SILENCE).exists():
        message = _("No site is running on the data in %(folder)s. Start it, or run this with the site's own settings.")
        raise MendError(message % {"folder": settings.DATA})
    return _("It is running, on the data in %(folder)s.") % {"folder": settings.DATA}


def address() -> str:
    with _connected() as line:
        line.request("GET", "/")
        answer = line.getresponse()
    if answer.status == 301 and answer.getheader("Location", "").rstrip("/") == settings.SITE_URL:
        raise MendError(_("The site redirects to itself for ever. The proxy must set the header X-Forwarded-Proto."))
    if answer.status == 400 or "127.0.0.1" in answer.getheader("Location", ""):
        raise MendError(_("The site does not know this name. Restart it, and have the proxy pass the header Host on."))
    if answer.status != 200 or "csrftoken" not in answer.getheader("Set-Cookie", ""):
        message = _("%(address)s answers %(status)s, and not with Torsion's page. Look at the proxy's proxy_pass.")
        raise MendError(message % {"address": settings.SITE_URL, "status": answer.status})
    if not _takes_a_large_file():
        raise MendError(_("The proxy refuses photographs of written work. Set client_max_body_size to 20m."))
    return _("%(address)s answers from this machine. Open it from outside as well.") % {"address": settings.SITE_URL}


def https() -> str:
    if not settings.BEHIND_PROXY:
        raise MendError(
            _("Passwords cross the network in the clear. Set up the proxy, and start TORSION_URL with https.")
        )
    with _connected() as line:
        certificate = cast("ssl.SSLSocket", line.sock).getpeercert() or {}
    ends = datetime.fromtimestamp(ssl.cert_time_to_seconds(str(certificate["notAfter"])), UTC)
    if ends < timezone.now() + RENEW_WITHIN:
        raise MendError(_("The certificate ends on %(date)s. Renew it.") % {"date": ends.date()})
    return _("The certificate holds until %(date)s.") % {"date": ends.date()}


def pdfs() -> str:
    if not engine.available():
        raise MendError(engine.how_to_install())
    try:
        engine.to_pdf(SafeString("<p>Torsion</p>"), title="", language="en")
    except BrowserError:
        message = _("%(program)s is installed, but makes no PDF. Name another browser in TORSION_BROWSER.")
        raise MendError(message % {"program": engine.name()}) from None
    return _("They are made by %(program)s.") % {"program": engine.name()}


def database() -> str:
    if connection.vendor != "sqlite":
        return _("The database is PostgreSQL. Check it with PostgreSQL's own tools.")
    try:
        recovery.read_through()
    except recovery.DamagedError as damage:
        raise MendError(damage) from None
    if warning := unsafe_place(settings.DATA):
        raise MendError(warning)
    return _("SQLite %(version)s has checked the whole database and found no damage.") % {
        "version": sqlite3.sqlite_version
    }


def disk() -> str:
    sizes = {"free": free(), "pages": size_of_pages(Work.objects.all()), "term": TERM}
    found = _(
        "Free space: %(free)s GB. Pages of written work take %(pages)s GB. "
        "A term adds about %(term)s GB of them, and as much again in backups."
    ) % {name: round(size / 10**9, 1) for name, size in sizes.items()}
    if sizes["free"] < LEAST_FREE:
        advice = _("Make room, or drop the pages of a group that is put away: on a full disk no answer can be stored.")
        raise MendError(f"{found} {advice}")
    return found


def backup() -> str:
    """One is made only on a day with changes, so an old one is no fault after a holiday."""
    if has_failed():
        raise MendError(_("The last daily backup failed, or lacks some pages. Look for the cause in the site's log."))
    newest = max(backup_folder().glob("daily-*.zip"), key=lambda path: path.stat().st_mtime, default=None)
    if newest and not is_whole(newest):
        found = _("The last one is %(file)s.") % {"file": newest}
        raise MendError(found + " " + _("It is damaged. Make another with the command “backup”."))
    if not (made := daily_backups()):
        if holds_data():
            raise MendError(_("There is no backup yet. The running site makes one within minutes: look at its log."))
        return _("There is nothing to back up yet.")
    day, answered = max(made), Attempt.objects.aggregate(last=Max("submitted_at"))["last"]
    found = _("The last one is %(file)s.") % {"file": made[day]}
    if answered and answered.astimezone().date() > day + timedelta(days=1):
        raise MendError(
            found + " " + _("Students have answered since this backup was made. Look for the cause in the site's log.")
        )
    return found + " " + _("Copy that folder to another machine regularly.")


def workers() -> str:
    """On a busy machine a worker gives way to everything else, so it need not finish."""
    trial = Paper(
        "sheet", "en", [PaperPart(FrozenVariant.of(built_in("stepped-design").variant("3407")))], secrets.token_hex()
    )
    jobs.order([trial], now=timezone.now(), urgent=True)
    deadline = time.monotonic() + WORKERS_WAIT
    while not (is_taken := jobs.is_taken(trial)) and time.monotonic() < deadline:
        time.sleep(0.5)
    jobs.cancel([trial])
    if not is_taken:
        raise MendError(
            _("No worker has started on a trial sheet. Start the site without “--workers 0”, or run “worker”.")
        )
    return _("A worker has started on a trial sheet.")


CHECKS: dict[str, Callable[[], str]] = {
    gettext_noop("Site"): site,
    gettext_noop("Address"): address,
    "HTTPS": https,
    "PDF": pdfs,
    gettext_noop("Database"): database,
    gettext_noop("Disk"): disk,
    gettext_noop("Backup"): backup,
    gettext_noop("Workers"): workers,
}


def _takes_a_large_file() -> bool:
    """It asks leave to send one, and sends nothing."""
    with _connected() as line:
        size = str(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
        line.request("POST", "/health/", headers={"Content-Length": size, "Expect": "100-continue"})
        try:
            return b" 413 " not in line.sock.recv(100)
        except TimeoutError:  # a proxy that knows no such question waits for the file
            return True


@contextmanager
def _connected() -> Iterator[HTTPConnection]:
    """Connects to the site's own address, and to no other."""
    if not (url := urlsplit(settings.SITE_URL)).hostname:
        raise MendError(_("Set TORSION_URL to the address that students open, such as https://torsion.example.org."))
    connect = HTTPSConnection if settings.BEHIND_PROXY else HTTPConnection
    try:
        with closing(connect(url.netloc, timeout=TIMEOUT)) as line:
            line.connect()
            yield line
    except socket.gaierror:
        raise MendError(_("The name %(name)s is not known. Add it to the DNS.") % {"name": url.hostname}) from None
    except ssl.SSLCertVerificationError as error:
        message = _("The certificate is refused (%(error)s). Install one for this name, with its whole chain.")
        raise MendError(message % {"error": error.verify_message}) from None
    except (OSError, HTTPException) as error:
        message = _("%(address)s does not answer (%(error)s). Start the proxy, and open its port.")
        raise MendError(message % {"address": settings.SITE_URL, "error": error}) from None
