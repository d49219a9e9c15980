"""The words that every kind shares, joined with each kind's own."""

from functools import cache, lru_cache, reduce
from operator import or_

from django.utils.translation import gettext_lazy as _

from problems.kinds import PRESENTATIONS
from problems.kinds.presentation import Words
from problems.variants.definition import Definition
from problems.wording.lines import words_of_lines
from solver.blackboard.script import Line
from solver.variant import Variant

SERIES = {
    "ra40": _("GOST 6636-69, series Ra40"),
    "course": _("the course's Table 1"),
    "even-or-5": _("whole millimetres, even or ending in 5"),
    "whole-mm": _("whole millimetres"),
}
FORMULAS = {"exact": _("exact: πd³/16 and πd⁴/32"), "rounded": _("rounded: 0.2d³ and 0.1d⁴")}

_GENERAL = Words(
    to_find={
        "load-factor": _("The factor {symbols} by which all the loads may be multiplied"),
        "static-displacement": _("The static displacement {symbols} of the struck point"),
        "dynamic-displacement": _("The dynamic displacement {symbols} of the struck point"),
    },
    several={
        "torque": _("The torques"),
        "area-ratio": _("The ratios of the areas"),
        "extreme-place": _("The positions of the extremes"),
        "extreme-moment": _("The extreme moments"),
    },
    slips={
        "sign": _("The sign looks wrong. Keep to one sign rule throughout."),
        "unit-scale": _("This looks out by a power of ten. Check the units."),
        "too-few-digits": _("This is rounded too far. Give three significant digits."),
        "numbered-backwards": _("These seem to be in the reverse order. The segments are numbered from the left."),
        "rounded-down": _("This size is below the required one. Round up."),
        "not-in-series": _("This size is not in the standard series. Take one that is."),
        "oversized": _(
            "This size is safe, but takes more metal than is needed. Take the nearest safe one in the series."
        ),
        "not-whole": _("This is a count, so it must be a whole number."),
        "too-few": _("This is fewer than are needed. Round up."),
        "too-many": _("This is more than is allowed. Round down."),
        "other-count": _("This number is safe, but is not the nearest whole one."),
        "required-carried": _("This seems worked with the required diameter. Go on with the accepted one."),
        "bore-rounded-up": _("A larger bore weakens the tube. Round the bore down."),
    },
    labels={
        "variant": _("Variant"),
        "scheme": _("Scheme"),
        "formulas": _("Formulas in the key"),
        "sizes": _("Size series"),
        "material": _("Steel"),
        "steps": _("Lines of the solution"),
    },
    options={**FORMULAS, **SERIES},
    findings={
        "near_tie": _("Two values that are compared differ by less than two per cent"),
        "size_depends_on_route": _("A size differs between the exact and the rounded formulas"),
        "fails_a_check": _("A limit is exceeded or a check fails"),
        "drowned": _(
            "One answer is so small that rounding errors can distort it, so Torsion issues this variant only when no "
            "other is left"
        ),
        "shared_answers": _("Another variant has all the same answers"),
    },
)

KIND_TITLES = {name: shown.title for name, shown in PRESENTATIONS.items()}
OF_ANY_KIND = reduce(or_, (shown.words for shown in reversed(PRESENTATIONS.values())), _GENERAL)


@cache
def words_of(kind: str) -> Words:
    """Returns a kind's words, or with no kind, those of all."""
    return _GENERAL | PRESENTATIONS[kind].words if kind else OF_ANY_KIND


def words_for(variant: Variant) -> Words:
    return _with_lines(variant.kind.name, variant.givens.script.lines)


def words_for_table(definition: Definition) -> Words:
    return _with_lines(definition.kind.name, definition.lines)


@lru_cache(maxsize=256)
def _with_lines(kind: str, lines: tuple[Line, ...]) -> Words:
    own = words_of(kind)
    return own | words_of_lines(lines, alone=not own.fieldsets) if lines else own
