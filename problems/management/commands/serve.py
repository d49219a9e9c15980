import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from problems.documents.pdf import engine
from problems.exchange.backups import disk, recovery
from problems.management.base import TorsionCommand
from problems.teaching.accounts import first_link
from torsion_site import classroom, server
from torsion_site.classroom import EVERYWHERE, THIS_COMPUTER, Listening


class Command(TorsionCommand):
    help = "Start the site. This is what runs when no command is given."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", nargs="?", const=EVERYWHERE, help="alone: open to the network")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--open", action="store_true", help="open the site in the browser")
        parser.add_argument("--workers", type=int, default=server.usual_workers(), help="that render sheets and keys")

    def prepare(self) -> None:
        """A teacher who started Torsion by a double click cannot type a command, so a restore is offered here."""
        try:
            super().prepare()
        except recovery.DamagedError as damage:
            if not (sys.stdin and sys.stdin.isatty() and (newest := recovery.newest_backup())):
                raise
            self.note(str(damage))
            question = _("Restore the backup of %(time)s now? Type “yes”, or press Enter to stop: ")
            answer = input(question % {"time": time.strftime("%Y-%m-%d %H:%M", time.localtime(newest.stat().st_mtime))})
            if answer.strip().casefold() not in ("yes", "y", "да"):
                raise CommandError(_("Nothing has been changed.")) from None
            call_command("restore", newest, replace=True, without_pages=True, lang=translation.get_language())

    def handle(self, *args: Any, **options: Any) -> None:
        listening = _claim(options["host"], options["port"])
        here = listening.addresses()[0]
        if listening.host == EVERYWHERE:
            here = f"http://{THIS_COMPUTER}:{listening.port}"
        call_command("clearsessions")
        token = first_link(now=timezone.now())
        link = reverse("link", args=[token]) if token else ""
        for language in dict.fromkeys((options["lang"], "en")):
            with translation.override(language):
                self.stdout.write("\n".join(["", *_greeting(listening, here, link)]))
        self.stdout.flush()
        if options["open"]:
            server.open_when_listening(listening.host, listening.port, here + (link or "/"))
        if server.serve(listening, workers=options["workers"] if engine.available() else 0):
            server.start_again("serve", *(f"--{name}={options[name]}" for name in ("port", "workers", "lang")))


def _claim(host: str | None, port: int) -> Listening:
    by_choice = host is None and not settings.SITE_URL
    if host is None:
        host = classroom.chosen_host() if by_choice else THIS_COMPUTER
    try:
        return Listening(server.claim(host, port), port, by_choice)
    except (OSError, OverflowError, UnicodeError) as error:
        message = _(
            "Cannot listen on %(host)s:%(port)s (%(error)s). If Torsion is not already running, try --port 8080."
        )
        raise CommandError(message % {"host": host, "port": port, "error": error}) from None


def _greeting(listening: Listening, here: str, link: str) -> Iterator[str]:
    yield _("Torsion is running at %(address)s (Ctrl+C stops it).") % {"address": here + "/"}
    if listening.is_open or settings.SITE_URL:
        address = settings.SITE_URL or "  ".join(listening.addresses())
        yield _("The address to give to students: %(address)s") % {"address": address}
    if link:
        yield _("Open this link to create the first teacher. It works once:")
        yield "    " + (settings.SITE_URL or here) + link
    yield _("The data is kept in %(folder)s") % {"folder": settings.DATA}
    if link and recovery.newest_backup():
        yield _("This database is new, but there are backups beside it.") + " " + recovery.how_to_recover()
    if connection.vendor == "sqlite" and (warning := disk.unsafe_place(settings.DATA)):
        yield warning
    if not engine.available():
        yield engine.how_to_install()
