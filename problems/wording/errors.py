"""Why a number or a problem's givens could not be read, and how to mend it."""

import re

from django.utils.translation import gettext_lazy as _

from problems.notation.text import language
from problems.wording import lines
from problems.wording.words import OF_ANY_KIND, words_of
from solver import GivenError
from solver.worksheet.units import Unit

_JSON_NAME = re.compile(r" \([a-z_]{3,}\)")  # as in “the allowable stress (tau_allow)”
REASONS = {
    **OF_ANY_KIND.reasons,
    **lines.REASONS,
    # A typed number
    "not-a-number": _("This is not a number. Type one number, such as 12.5."),
    "too-long": _("This is too long. Type one number, in at most 100 characters."),
    "out-of-range": _("This number is too large or too small."),
    "separators": _("The spaces, commas or points make this number unclear. Type it like 1234.5."),
    "ambiguous-comma": _("The comma could mark decimals or thousands. Type it like 1200 or like 1.2."),
    "arithmetic": _("Work this out, and type the result as one number."),
    "wrong-unit": _("This unit does not measure this quantity. Check the unit, or leave it out."),
    "unknown-unit": _("What follows the number is not a known unit. Leave it out."),
    "other-symbol": _("This symbol belongs to another field. Check that the number is in its place."),
    "not-a-choice": _("Choose one of the options."),
    "no-side": _("Give the size of the moment without a sign, and choose the side whose fibres it stretches."),
    "other-side": _("This member has no such side. Choose one of the two under the field."),
    # Givens
    "missing": _("This value is needed."),
    "positive": _("This must be greater than zero."),
    "not-negative": _("This cannot be negative."),
    "fraction": _("This must be between 0 and 1."),
    "not-an-object": _("This must be a set of named values, in braces."),
    "not-a-list": _("This must be a list, in square brackets."),
    "wrong-count": _("The number of values here must be %(count)s."),
    "too-few": _("The number of values here must be at least %(count)s."),
    "too-many": _("There can be at most %(count)s of these."),
    "one-a-node": _("Give one moment for each node, both ends included: %(count)s in all."),
    "unknown-field": _("There is no such field. Did you mean: %(options)s?"),
    "not-an-option": _("This must be one of: %(options)s."),
    "not-a-size-name": _("A size's name is a Latin letter with or without a number, such as d2."),
    "nodes-coincide": _("This segment has no length, and what stands at its two ends cannot stand at one point."),
    "numbers-would-shift": _(
        "A segment of no length renumbers the others, so it cannot go with your own lines or primary system."
    ),
    "not-a-name": _("A name is letters or digits with no spaces, such as C or K2."),
    "not-a-node": _("Name a node by its letter, such as C, or by its number, counted from 0."),
    "not-a-parameter": _("This value is of use only where the answers are in terms of this parameter (in_terms_of)."),
    "not-sizes": _("Type the sizes in millimetres, such as 30; 35; 40; 45."),
    "not-whole": _("This must be a whole number."),
    "not-a-profile": _(
        "The tables of rolled shapes have no such profile. Write one as they do, such as 20, or 80×8 for an angle. "
        "An I-beam has no letter in the present standard."
    ),
    "unknown-i-beam": _("GOST 8239-89 has no I-beam “%(name)s”. The nearest are: %(options)s."),
    "unknown-channel": _("GOST 8240-97 has no channel “%(name)s”. The nearest are: %(options)s."),
    "unknown-angle": _("GOST 8509-93 and 8510-86 have no angle “%(name)s”. The nearest are: %(options)s."),
    "not-a-grade": _("This must be a steel's grade, such as 45."),
    "unknown-steel": _(
        "The steel %(grade)s is not in the table of steels. Choose another, or give its yield stress in shear (tau_y)."
    ),
    "no-steel": _("Give a steel's grade (material) or its yield stress in shear (tau_y)."),
    "excludes": _("This cannot be given together with %(other)s."),
    "needs": _("This needs %(other)s to be given too."),
    "follows-from": _("This value disagrees with the one computed from %(other)s. Leave one of them out."),
    "beyond-series": _("The size needed lies outside the size series (sizes). Check the givens and their units."),
    "undefined": _("This cannot be computed from these givens."),
    # Tables
    "not-a-code": _("“%(code)s” is not a variant's code. The number of digits in a code is %(count)s."),
    "not-in-list": _("“%(code)s” is not a variant. They are numbered from %(first)s to %(count)s."),
    "no-table": _("The kind %(kind)s has no table of variants. Name a problem's file in its place."),
    "not-a-sum": _("After “=” write a column's name or a formula over columns, such as =M1, =l1+0.5*l2 or =qa²."),
    "no-such-column": _("The table has no column named %(name)s that can stand here."),
    "column-needs-unit": _("The column %(name)s needs a unit that fits this place in its heading, such as %(unit)s."),
    "ratio-needs-parameter": _(
        "The column %(name)s is a ratio to %(parameter)s. Add %(parameter)s to the table, with a unit such as %(unit)s."
    ),
    "no-such-scheme": _("The table names the scheme %(name)s, which has not been drawn."),
    "not-letters": _("“%(code)s” is not a variant's code. A code is %(count)s letters of a name."),
    "column-needs-no-unit": _("This place takes a ratio, but the column %(name)s has a unit."),
}


def short_label(name: str, kind: str = "") -> str:
    """A given's name as a form has it, without the advice that follows a semicolon."""
    words = words_of(kind)
    return str(words.labels.get(name) or words.lists.get(name, [name])[0]).partition(";")[0]


def reason_of(error: GivenError, *, in_json: bool = False) -> str:
    """It names another field as a form does, unless the givens were written as JSON."""
    details = {k: ", ".join(map(str, v)) if isinstance(v, list | tuple) else v for k, v in error.details.items()}
    details |= {name: unit.name(language()) or "1" for name, unit in details.items() if isinstance(unit, Unit)}
    if "other" in details and not in_json:
        details["other"] = ("«{}»" if language() == "ru" else "“{}”").format(
            short_label(str(details["other"]), error.kind)
        )
    reason = str(words_of(error.kind).reasons.get(error.reason) or REASONS[error.reason])
    return (reason if in_json else _JSON_NAME.sub("", reason)) % details


def explain(error: GivenError) -> str:
    return f"{error.field}{spot_of(error)}: {reason_of(error, in_json=True)}"


def spot_of(error: GivenError) -> str:
    """Where in a formula it is, to follow the name of its line."""
    if not (piece := error.details.get("piece")):
        return ""
    return ", " + _("character %(number)s, “%(piece)s”") % {
        "number": int(str(error.details["start"])) + 1,
        "piece": piece,
    }
