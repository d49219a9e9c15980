from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from problems.documents.pdf import engine
from problems.management.base import TorsionCommand
from problems.teaching.accounts import first_link
from torsion_site import server


class Command(TorsionCommand):
    help = "Start the site. This is what runs when no command is given."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--host", nargs="?", const="0.0.0.0", default="127.0.0.1", help="alone: open to the network"
        )
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--open", action="store_true", help="open the site in the browser")
        parser.add_argument("--workers", type=int, default=server.usual_workers(), help="that render sheets and keys")

    def handle(self, *args: Any, **options: Any) -> None:
        port = options["port"]
        try:
            host = server.claim(options["host"], port)
        except (OSError, OverflowError, UnicodeError) as error:
            message = _(
                "Cannot listen on %(host)s:%(port)s (%(error)s). If Torsion is not already running, try --port 8080."
            )
            raise CommandError(message % {"host": options["host"], "port": port, "error": error}) from None
        outside = server.addresses(host, port)
        here = f"http://127.0.0.1:{port}" if host in ("0.0.0.0", "127.0.0.1") else outside[0]
        call_command("clearsessions")
        token = first_link(now=timezone.now())
        for language in dict.fromkeys((options["lang"], "en")):
            with translation.override(language):
                lines = [_("Torsion is running at %(address)s (Ctrl+C stops it).") % {"address": here + "/"}]
                if host != "127.0.0.1" or settings.SITE_URL:
                    lines.append(
                        _("The address to give to students: %(address)s")
                        % {"address": settings.SITE_URL or "  ".join(outside)}
                    )
                if token:
                    lines.append(_("Open this link to create the first teacher. It works once:"))
                    lines.append("    " + (settings.SITE_URL or here) + reverse("link", args=[token]))
                lines.append(_("The data is kept in %(folder)s") % {"folder": settings.DATA})
                self.stdout.write("\n".join(["", *lines, *([] if engine.available() else [engine.how_to_install()])]))
        self.stdout.flush()
        if options["open"]:
            server.open_when_listening(host, port, here + (reverse("link", args=[token]) if token else "/"))
        server.serve(host, port, workers=options["workers"] if engine.available() else 0)
