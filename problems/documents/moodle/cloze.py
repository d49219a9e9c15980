"""One answer field in Moodle's cloze syntax: what earns full marks, and then the slips."""

from collections.abc import Iterable
from decimal import Decimal

import numpy as np
from django.utils.html import escape
from django.utils.translation import gettext as _

from problems.documents.fields import Field
from problems.notation import text
from solver import Rules
from solver.marking.fitting import Fitting
from solver.marking.slips import slipped, slips_in
from solver.worksheet.choices import Tried
from solver.worksheet.digits import significant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.steps import Quantity

Range = tuple[float, float]  # in the field's unit
POWERS = (1e-3, 1e3, 1e-6, 1e6)  # by which units are confused
COMMA = "decimal comma"  # under an English interface, Moodle reads 12,5 as 125
HAIR = 1e-9  # relative: keeps a range's own ends inside it


def cloze(field: Field, rules: Rules) -> str:
    variant, step = field.variant, field.step
    fitting = Fitting(variant.worksheet, variant.fields(rules.topics), rules)
    known: dict[Quantity, Value] = {other: fitting.key(other) for other in fitting.asked}
    slips = [
        (form.partition("/")[0], slipped(variant.worksheet, known, form)) for form in slips_in(step, fitting.asked)
    ]
    if step.options > 1:  # Moodle refuses a choice of one
        right = fitting.choices(step, fitting.key)
        named = {number: name for name, at in slips for number in fitting.choices(step, at)}
        choices = (
            f"={_inert(label)}" if int(number) in right else _inert(label) + _feedback(field, named.get(int(number)))
            for number, label in field.options
        )
        return "{1:MULTICHOICE:" + "~".join(choices) + "}"
    if isinstance(step.core, Tried) and step.core.is_a_profile and step.core.series:  # 16a and 80×8 are no numbers
        passing = {*np.ravel(fitting.key(step)).tolist(), *step.core.passing(fitting.key)}
        profiles = sorted(step.core.series.sizes.tolist())
        listed = (("=" if one in passing else "") + text.plain(text.designation(one)) for one in profiles)
        return "{1:MULTICHOICE:" + "~".join(listed) + "}"

    def ranges(at: Evaluation, *, mirrored: bool = False) -> list[Range]:
        in_si = fitting.right_ranges(step) if at is fitting.key else fitting.ranges(step, at)
        found = [(low / step.unit.scale, high / step.unit.scale) for low, high in in_si]
        found += [(value, value) for value in fitting.roundings(step) if at is fitting.key]
        return _merged(found + ([(-high, -low) for low, high in found] if mirrored else []))

    is_alone = sum(other.family == step.family for other in fitting.asked) == 1  # so that its sign is a convention
    has_any_sign = step.family and (not step.family.signed or (step.family.is_reversible and is_alone))
    full = ranges(fitting.key, mirrored=bool(has_any_sign))
    wrong = [(name, found) for name, at in slips for found in ranges(at)]
    if not step.is_discrete:
        wrong[:0] = [("sign", (-high, -low)) for low, high in full]
        wrong += [("unit-scale", (low * ten, high * ten)) for ten in POWERS for low, high in ranges(fitting.key)]
        wrong += [(COMMA, (low * ten, high * ten)) for ten in (10, 100) for low, high in ranges(fitting.key)]
    shown = significant(variant.solution[step.name] / step.unit.scale, text.digits_of(step))
    alternatives = [f"={shown:f}:0", *(f"={_numerical(found)}" for found in full)]  # Moodle shows the first as right
    alternatives += [
        f"%0%{_numerical(found)}{_feedback(field, name)}"
        for name, found in dict.fromkeys(wrong)
        if not any(low <= sum(found) / 2 <= high for low, high in full)
    ]
    return "{1:NUMERICAL:" + "~".join(alternatives) + "}"  # for anything else Moodle has its own word


def _merged(ranges: Iterable[Range]) -> list[Range]:
    merged: list[Range] = []
    for low, high in sorted(found for found in ranges if np.isfinite(found).all()):
        if merged and low <= merged[-1][1] + HAIR * abs(low):
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged


def _numerical(found: Range) -> str:
    """A middle and an absolute tolerance, with a dot and no exponent."""
    low, high = found
    middle, half = (low + high) / 2, (high - low) / 2
    return ":".join(f"{Decimal(f'{number:.7g}'):f}" for number in (middle + 0.0, half + 1e-6 * (abs(middle) + half)))


def _feedback(field: Field, slip: str | None) -> str:
    if slip == COMMA:
        return "#" + _inert(_("This is ten or a hundred times too large. If you typed a decimal comma, type a point."))
    return f"#{_inert(str(field.words.slips[slip]))}" if slip else ""


def _inert(words: str) -> str:
    return (
        escape(words)
        .replace("&#x27;", "'")
        .replace("~", "∼")
        .replace("{", "｛")
        .replace("}", r"\}")
        .replace("#", r"\#")
    )
