from typing import Any

from django.core.management import BaseCommand

from torsion_site.folder import CATALOGUE
from torsion_site.messages import extracted


class Command(BaseCommand):
    help = "For developers: bring the Russian catalogue up to date with the source."

    def handle(self, *args: Any, **options: Any) -> None:
        catalogue = extracted()
        catalogue.save(str(CATALOGUE))
        self.stdout.write(f"{CATALOGUE}: {len(catalogue.untranslated_entries())} to translate")
