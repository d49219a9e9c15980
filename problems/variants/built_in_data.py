"""Loading the built-in steels and tables from the package's data files, and the course's worked examples."""

import csv
import json
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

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
        if path := next((DATA.parent / "kinds").glob(f"*/{kind}.toml"), None):
            written = tomllib.loads(path.read_text(encoding="utf-8"))
            common, schemes = written.pop("every_scheme"), written.pop("schemes")
            table, _ = VariantTable.objects.update_or_create(owner=None, kind=kind, defaults=written)
            table.schemes.exclude(name__in=schemes).delete()
            for name, layout in schemes.items():
                Scheme.objects.update_or_create(table=table, name=name, defaults={"layout": common | layout})


@cache
def examples() -> dict[str, dict[str, Any]]:
    """By name: each has a `kind` and its `given`."""
    loaded: dict[str, dict[str, Any]] = json.loads((DATA / "examples.json").read_text(encoding="utf-8"))
    return loaded
