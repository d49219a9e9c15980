from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from problems.documents.audit_report import AuditReport
from problems.management.base import TorsionCommand
from problems.management.inputs import Chosen, add_kind

BAR = 40  # characters


class Command(TorsionCommand):
    help = "Solve every variant of a table, and report what a teacher should know."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_kind(parser)
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        report = AuditReport(Chosen(options["kind"]).definition)
        if options["json"]:
            self.write_json(report.audit.as_json())
            return
        self.stdout.write(f"{report.audit.variants:>8}  {_('Variants')}")
        for title, count, codes in report.findings:
            self.stdout.write(f"{count:>8}  {title}" + (f": {', '.join(codes)} …" if codes else ""))
        self.stdout.write(f"\n{report.result}")
        for label, count, share in report.bars:
            self.stdout.write(f"{label:>18} {count:>7} {'█' * round(BAR * share / 100)}")
