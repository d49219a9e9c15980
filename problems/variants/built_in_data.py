"""Loading the built-in steels and tables from the package's data files."""

import csv
import tomllib
from pathlib import Path

from django.db import transaction

from problems.models import Scheme, Steel, VariantTable
from solver.kinds import KINDS

DATA = Path(__file__).parent.parent / "data"


@transaction.atomic
def seed() -> None:
    """Brings the built-in rows up to this release. Issued problems are frozen, and teachers' rows are untouched."""
    with (DATA / "steels.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            grade, alloy = row.pop("grade"), row.pop("class") == "alloy"
            values = {heading.rpartition("_")[0]: float(value) for heading, value in row.items()}
            Steel.objects.update_or_create(owner=None, grade=grade, defaults={"alloy": alloy, **values})
    for kind in KINDS:
        if path := table_file(kind):
            written = tomllib.loads(path.read_text(encoding="utf-8"))
            common, schemes = written.pop("every_scheme"), written.pop("schemes")
            table, _ = VariantTable.objects.update_or_create(owner=None, kind=kind, defaults=written)
            table.schemes.exclude(name__in=schemes).delete()
            for name, layout in schemes.items():
                Scheme.objects.update_or_create(table=table, name=name, defaults={"layout": common | layout})


def table_file(kind: str) -> Path | None:
    """A kind's built-in table stands beside its presentation, under the kind's name."""
    return next((DATA.parent / "kinds").glob(f"*/{kind}.toml"), None)
