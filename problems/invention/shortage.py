"""Telling a teacher that there are too few schemes, and what to give up to have more."""

from django.utils.translation import gettext as _

from problems.invention.problem import invent
from problems.invention.sorts.sort import without_each_wish
from problems.variants.definition import Definition
from problems.variants.recipe import LIKE_ITS_OWN

ENOUGH_MORE = 30  # schemes: no wish is tried for a greater gain than this


def shortage(problem: Definition, count: int) -> str:
    """Returns nothing if the problem, just invented, has as many schemes as were wanted."""
    found, recipe = len(problem.schemes), problem.conventions.invented
    if found >= count or recipe is None:
        return ""
    said = _("Different schemes that were found: %(found)s of %(count)s.") % {"found": found, "count": count}
    if recipe.sort == LIKE_ITS_OWN:
        return said + " " + _("Ask for fewer, or first draw another scheme of your own.")
    tried, most, best = min(count, found + ENOUGH_MORE), found, ""
    for wish, without_it in without_each_wish(recipe):
        if most < tried and (more := len(invent(without_it, tried).schemes)) > most:
            most, best = more, wish
    if best:
        return said + " " + _("To have more, drop this wish: “%(wish)s”.") % {"wish": best}
    if recipe.must or recipe.must_not or recipe.degree is not None:
        return said + " " + _("Dropping one wish is not enough. Drop several, or choose another level.")
    return said + " " + _("Ask for fewer, or choose another level.")
