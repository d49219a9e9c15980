"""Editing a section's parts, and naming a profile's properties in a teacher's lines."""

import pytest

from problems.documents.booklet import Booklet
from problems.variants.definition import Definition
from solver import GivenError, solve
from tests.views.tables.author import Author


def at_its_scheme(client, kind, sort, table):
    return Author(client).start(sort, kind).paste(table).press("next")


def test_a_beam_takes_h_for_a_fall_only_where_a_weight_falls(as_teacher):
    table = "Вариант|a, м|F, кН|h, см\n1|2|1|5\n2|3|1|4"
    for sort, shown in (("two-supports", "—"), ("built-up", "—"), ("impact", "h")):
        author = at_its_scheme(as_teacher, "beam", sort, table)
        assert (author.faults, author.shown("given-drop")) == ([], shown)


def test_multiples_become_centimetres_when_no_size_is_sought(as_teacher):
    author = at_its_scheme(as_teacher, "beam", "built-up", "Вариант|a, м|F, кН\n1|2|1\n2|3|1")
    assert author.edit(("given-sought", "—")).shown("parts1-b") == "60 mm"
    assert author.edit(("given-sought", "yes")).shown("parts1-b") == "6t"


def test_a_bore_is_typed_as_a_share_of_the_sought_size(as_teacher, english):
    author = at_its_scheme(as_teacher, "column", "size", "Вариант|F, кН|l, м|α\n1|300|3|0,8\n2|200|3|0,7")
    author.edit(("parts1-shape", "circle"), "row parts hole 1", ("parts2-d", "αa"))
    definition = Definition.load(author.press("next").save())
    assert definition.variant("1").answers["multiple_A"] == pytest.approx(0.785398 * (1 - 0.8**2))
    assert "α<i>a</i>" in Booklet(definition).schemes[0].statement.html


def test_a_force_says_whether_it_pulls(as_teacher):
    author = at_its_scheme(as_teacher, "section", "eccentric", "Вариант|b, см|h, см|F, кН\n1|6|9|50\n2|6|8|40")
    assert "It compresses." in author.page.text
    assert "It pulls." in author.press("reverse own-force").page.text


def test_a_column_of_profiles_keeps_its_place_when_its_last_letter_is_mended(as_teacher):
    table = "Вариант|Двутавр|l, м\n1|20|3\n2|{}|3"
    author = at_its_scheme(as_teacher, "column", "given", table.format("24а"))
    again = Author(as_teacher, author.page.request["PATH_INFO"].replace("schemes", "table"))
    definition = Definition.load(again.paste(table.format("24")).press("next").press("next").save())
    assert definition.variant("2").answers["A"] == pytest.approx(34.8e-4)


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [("Ix(Швеллер)", "cm⁴", 823e-8), ("A(Nдв)", "cm²", 26.8e-4), ('z0("уголок 80×8")', "cm", 0.0227)],
)
def test_a_line_names_a_property_of_a_profile(formula, unit, value):
    given = {
        "values": {"Nдв": 20},
        "choices": {"Швеллер": "16а"},
        "steps": [{"name": "p", "formula": formula, "unit": unit}],
    }
    assert solve("formulas", given)["p"] == pytest.approx(value)


@pytest.mark.parametrize(("formula", "reason"), [('Wx("уголок 80×8")', "no-such-property"), ('A("20")', "which-shape")])
def test_a_line_that_names_what_the_tables_lack_is_refused(formula, reason):
    with pytest.raises(GivenError) as refusal:
        solve("formulas", {"steps": [{"name": "p", "formula": formula}]})
    assert refusal.value.reason == reason
