"""The standards' tables of rolled shapes, as a page, a PDF and a question of Moodle print them."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from problems.notation import text
from solver.reading.profiles import PROPERTIES, STANDARDS, OfAProfile, Standard, number_of
from solver.worksheet.digits import EXACT
from solver.worksheet.formula import Formula
from solver.worksheet.steps import Step, walk

_TITLES = {
    "8239-89": (
        _("I-beams"),
        _("The axis x is at right angles to the web. S is the first moment of half the section."),
    ),
    "8240-97": (
        _("Channels"),
        _("The axis x is at right angles to the web. The centroid is z₀ from the web's outer face."),
    ),
    "8509-93": (
        _("Equal angles"),
        _("The axis x is parallel to a leg. The centroid is z₀ from each leg's outer face."),
    ),
    "8510-86": (
        _("Unequal angles"),
        _("The axis y is parallel to the long leg. The centroid is x₀ from its outer face, and y₀ from the other's."),
    ),
}


class RolledTable(NamedTuple):
    name: str
    title: StrOrPromise
    note: StrOrPromise
    headings: list[tuple[SafeString, SafeString]]  # each column's symbol and unit
    rows: list[tuple[str, list[str]]]


def rolled_tables(standards: Iterable[Standard] = STANDARDS) -> list[RolledTable]:
    return [_table(standard) for standard in standards]


def standards_behind(steps: Iterable[Step]) -> list[Standard]:
    """Returns the standards in which these steps look something up."""
    shapes = {node.shape for node in walk(Formula(tuple(steps))) if isinstance(node, OfAProfile)}
    return [standard for standard in STANDARDS if standard.shape in shapes]


def _table(standard: Standard) -> RolledTable:
    """An angle's sizes are in its designation. The radii of gyration follow from the other columns."""
    is_an_angle = standard.shape == "angle"
    columns = [name for name in standard.columns if not (is_an_angle and name in "Bbt")]
    columns += ["i_x", "i_min" if is_an_angle else "i_y"]
    symbols = (text.symbol("tan α" if name == "tan" else name) for name in columns)
    headings = [
        (text.html(symbol), text.html(text.unit_name(PROPERTIES[name])))
        for symbol, name in zip(symbols, columns, strict=True)
    ]
    rows = [
        (
            text.plain(text.designation(number_of(designation))),
            [text.plain(text.number(row[name] / PROPERTIES[name].scale, EXACT)) for name in columns],
        )
        for designation, row in standard.rows.items()
    ]
    return RolledTable(standard.name, *_TITLES[standard.name], headings, rows)
