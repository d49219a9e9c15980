"""The words of a teacher's own lines: their titles and slips, and why one is refused."""

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from problems.kinds.presentation import Words
from problems.notation.text import in_language
from solver.blackboard.script import Line

_in_language = lazy(in_language, str)

CONCLUSIONS = (_("the condition holds"), _("the condition does not hold"))
REASONS = {
    "not-a-name": _(
        "Start with a name and “=”. A name is letters with digits or a subscript, such as σ_max or [F]. "
        "A check has one too, as in “Strength = σ ≤ [σ]”."
    ),
    "reserved-name": _("This name is reserved. Choose another, or write it with “_” before its subscript."),
    "name-taken": _("A column or an earlier step has this name already."),
    "not-a-text": _("This must be a text of at most %(count)s characters."),
    "no-such-unit": _("This is not a unit that Torsion knows. Write it as kN, MPa, mm² or kN/m."),
    "formula-too-long": _("A formula has at most %(count)s characters. Split it into several lines."),
    "too-deep": _("A formula is at most %(count)s levels deep. Split it into several lines."),
    "unexpected": _("This sign cannot stand here."),
    "unfinished": _("The formula is not finished: a value or a closing bracket is missing."),
    "stray-comma": _("A comma is a decimal mark. Part the arguments of a function with “;”."),
    "stray-comparison": _(
        "A comparison is a whole line, as in “Strength = σ ≤ [σ]”, or stands first in “if”, as in if(a < b; x; y)."
    ),
    "second-equals": _("A line has one “=”. Write the formula alone after it, without its value."),
    "check-as-number": _("This line is a check, and has no number to work with."),
    "needs-degrees": _(
        "An angle with no unit counts in radians. Write 45°, or head its column with the unit, as in “α, deg”."
    ),
    "converts-angle": _("Torsion converts between degrees and radians itself. Leave out the factor of 180/π."),
    "converts-share": _("Torsion converts to and from per cent itself. Leave out the factor of 100."),
    "converts-unit": _(
        "Torsion converts units itself, so leave out this power of ten. If it converts nothing, write it out as 1000."
    ),
    "bare-number": _("Beside degrees or per cent, a bare number can be read in two ways. Give it its unit, as in 6°."),
    "rounds-no-count": _("Only a length or a count can be rounded, and not an angle or a share in per cent."),
    "stray-unit": _("A unit can stand only after a number, as in (310 − 1.14λ)·1{MPa}."),
    "converts-speed": _(
        "Torsion converts between rpm and rad/s itself, so this would convert twice. "
        "Leave out π/30, 2π/60 or 9550, and write ω = n or T = P/n."
    ),
    "inverse-or-reciprocal": _("This could be the inverse function or the reciprocal. Write arctg(x) or 1/tg(x)."),
    "loose-divisor": _(
        "It is not plain how much of this divides. Write a·b/2 if the 2 alone does, and a/(2·b) if all of it does."
    ),
    "choice-as-number": _("This is a choice, and has no number. Compare it, as in if(Material = “Copper”; x; y)."),
    "stray-text": _("A text in quotation marks can only be compared with a column of choices, which stands first."),
    "no-such-option": _("The column has no such choice. It has: %(options)s."),
    "two-products": _("%(name)s can be split into the names of columns in two ways. Put “·” between the names."),
    "needs-braces": _("A constant takes its unit in braces, as in 310{MPa}."),
    "needs-a-comparison": _("“if” starts with a comparison, as in if(a < b; x; y)."),
    "needs-a-sign": _("A sign of multiplication is missing here."),
    "needs-brackets": _("A function takes its argument in round brackets."),
    "number-or-name": _("This could be a power of ten or a product. Write “·10^” or “·”."),
    "unknown-name": _("No value or earlier step has this name. A product of two names needs a sign between them."),
    "later-name": _("This step comes later. A formula can use only the lines above it."),
    "unknown-function": _("There is no such function or table."),
    "arguments": _("The number of arguments here must be %(count)s. Part them with “;”."),
    "unlike": _(
        "This has the dimension %(found)s, and cannot be added to or compared with %(wanted)s. "
        "A constant takes its unit in braces, as in 310{MPa}."
    ),
    "unit-misfit": _("The formula has the dimension %(found)s, which %(wanted)s does not measure."),
    "needs-a-number": _("This must be a plain number, but it has the dimension %(found)s."),
    "needs-a-length": _("Only a length or a count can be rounded, but this has the dimension %(found)s."),
    "needs-a-fixed-power": _("A quantity with a dimension can be raised only to a whole number or a simple fraction."),
    "no-such-property": _("The table of this rolled shape has no such property. It has: %(options)s."),
    "which-shape": _("Say whether this is an I-beam, a channel or an angle, in the column's heading or in the text."),
    "table-takes": _("The table's first column has the dimension %(wanted)s, but the argument has %(found)s."),
    "not-a-table": _("A table has two columns and at least two rows."),
    "table-of-unlike": _("All the numbers in a column must measure one thing, each with its unit, and not in rpm."),
    "table-repeats": _("A number stands twice in the table's first column."),
    "off-the-series": _("The size needed lies outside the size series."),
    "not-finite": _(
        "This has no finite value. Look for a division by zero, an even root of a negative number, "
        "or an argument outside its table."
    ),
}


def words_of_lines(lines: tuple[Line, ...], *, alone: bool) -> Words:
    """A line with no title is known by its symbol, and in a list of topics by its name."""
    checks = [line for line in lines if line.is_a_check]
    titles = {line.name: _in_language(line.title, line.title_en) for line in lines}
    titles |= {line.name: line.name.replace("_", " ") for line in checks if not line.title}
    topics = {line.topic: titles[line.name] if line.title else line.name for line in lines if line.asked}
    slips = {
        code: _in_language(slip.message, slip.message_en) for line in lines for code, slip in line.coded_slips.items()
    }
    fieldset = _("Answers") if alone else _("Further questions")
    choices = dict.fromkeys((line.topic for line in checks), CONCLUSIONS)
    return Words(fieldsets=((fieldset, topics),), titles=titles, slips=slips, choices=choices)
