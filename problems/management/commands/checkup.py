from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from problems.management.base import TorsionCommand
from problems.management.checkup import CHECKS, MendError


class Command(TorsionCommand):
    help = "Check a server's installation, and say what to mend."

    def handle(self, *args: Any, **options: Any) -> None:
        faults = 0
        for name, check in CHECKS.items():
            try:
                self.stdout.write(f"✓ {_(name)}. {check()}")
            except MendError as error:
                self.stdout.write(f"✗ {_(name)}. {error}")
                faults += 1
        if faults:
            raise CommandError(_("Things to mend: %(count)s.") % {"count": faults})
