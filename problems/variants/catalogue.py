"""The steels and size series that a teacher's problems may name."""

from problems import models
from problems.models.tables import built_in_or_of
from solver import Steel
from solver.reading.catalogue import STANDARD_SERIES, Catalogue
from solver.worksheet.series import Series


def catalogue_of(teacher: models.Teacher | None) -> Catalogue:
    """A teacher's own grade comes first, and so stands in for a built-in one of the same name."""
    rows = sorted(models.Steel.objects.filter(built_in_or_of(teacher)), key=lambda row: row.owner_id is None)
    steels = [
        Steel(row.grade, _pascals(row.tau_y), _pascals(row.sigma_y), _pascals(row.sigma_u_min), row.alloy)
        for row in rows
    ]
    own = {row.name: Series(row.name, tuple(row.millimetres)) for row in teacher.series.all()} if teacher else {}
    return Catalogue(steels, own | STANDARD_SERIES)


def _pascals(megapascals: float | None) -> float | None:
    return None if megapascals is None else megapascals * 1e6
