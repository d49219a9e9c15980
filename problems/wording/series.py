"""A series of standard sizes in words."""

from functools import lru_cache

from django.utils.translation import gettext as _

from problems.notation import text
from problems.wording.words import SERIES
from solver.worksheet.digits import EXACT
from solver.worksheet.series import Series
from solver.worksheet.units import MM


def series_name(series: Series) -> str:
    return str(SERIES.get(series.name, series.name)) or _("the given series")


def series_sizes(series: Series, printed: tuple[float, float]) -> str:
    """Lists the sizes, of a standard series only the `printed` range, and none if its name describes it in full."""
    if series.name in ("even-or-5", "whole-mm"):
        return ""
    is_standard, (least, most) = series.name in SERIES, printed
    listed = _listed(tuple(s for s in series.millimetres if not is_standard or least <= s <= most), text.language())
    return f"{f'…{text.NBSP}{listed}{text.NBSP}…' if is_standard else listed}{text.NBSP}{MM.name(text.language())}"


@lru_cache(maxsize=32)
def _listed(sizes: tuple[float, ...], language: str) -> str:
    return "; ".join(text.plain(text.number(size, EXACT)) for size in sizes)
