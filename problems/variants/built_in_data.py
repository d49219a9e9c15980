"""Loading the built-in steels and tables from the package's data files."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from django.db import transaction

from problems.models import Steel, VariantTable
from problems.variants.catalogue import catalogue_of
from problems.variants.problem_file import ProblemFile, store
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
    catalogue = catalogue_of(None)
    for name, data in built_in_files().items():
        stored = VariantTable.objects.filter(owner=None, name=name).first() or VariantTable(name=name)
        store(ProblemFile.trusting(data).definition(catalogue), stored)


@cache
def built_in_files() -> dict[str, dict[str, Any]]:
    """Returns the built-in problems' files by name, in the order of their kinds.

    Each is a problem's file, and stands beside its kind's presentation.
    """
    paths = sorted((DATA.parent / "kinds").glob("*/*.toml"), reverse=True)
    found = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}
    return dict(sorted(found.items(), key=lambda named: list(KINDS).index(named[1]["kind"])))
