from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from problems.management.base import TorsionCommand
from problems.models import Link
from problems.teaching.accounts import make_link, teacher_named


class Command(TorsionCommand):
    help = "Print a one-time link with which a teacher sets a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("teacher", nargs="?", metavar="USERNAME", help="the installation's owner, if left out")
        parser.add_argument("--port", type=int, default=8000, help="on which the site runs")

    def handle(self, *args: Any, **options: Any) -> None:
        teacher = teacher_named(options["teacher"])
        token = make_link(Link.Purpose.RESET if teacher.is_active else Link.Purpose.FIRST, teacher, now=timezone.now())
        self.stdout.write((settings.SITE_URL or f"http://127.0.0.1:{options['port']}") + reverse("link", args=[token]))
