"""What a department asks of a key: written equations, one set of digits for a value, and no program's signs."""

import re

import lxml.html
import pytest
from django.utils import translation

from problems.documents.shown_variant import ShownVariant
from problems.notation import text
from problems.notation.substitution import Substitution
from problems.variants.definition import built_in
from solver.kinds.gearbox.keyways import standard_key
from solver.reading.unit_names import unit_named
from tests.kinds.branches import branches
from tests.notation.printed import lines_of
from tests.variants.sample import ASSIGNABLE, example, sample


@pytest.fixture(autouse=True)
def _in_english(db):
    with translation.override("en"):
        yield


def key_of(variant):
    return lxml.html.fromstring(ShownVariant(variant, worked=True, on_paper=True).html)


def words_of(element):
    return " ".join(element.text_content().split())


def figures_in(side):
    """Returns the significant digits of each number, whatever its power of ten."""
    numbers = re.findall(r"[0-9][0-9\u00a0]*(?:\.[0-9]+)?", side.text)
    return [re.sub("[^0-9]", "", number).strip("0") for number in numbers]


@pytest.mark.parametrize("name", ASSIGNABLE)
def test_a_value_keeps_its_digits_no_branch_is_a_function_and_figures_are_numbered_in_order(name):
    for code, variant in sample(name, 3):
        html = ShownVariant(variant, worked=True, on_paper=True).html
        lines, named = dict(lines_of(html)), variant.worksheet.quantities
        for line, sides in lines.items():
            put_in = sides.get("substitution") or sides.get("substitution inexact")
            for operand in Substitution(variant, named[line]).operands if put_in and line in named else ():
                if operand.name in lines and operand.unit.dimension not in ("angle", "twist"):  # these go into radians
                    found = figures_in(lines[operand.name]["result"])[:1]
                    assert set(found) <= {*figures_in(put_in), "1"}, (code, line, operand.name)
        page = lxml.html.fromstring(html)
        assert not re.search(r"[ (·](max|min)\(", words_of(page)), code
        numbers = [words_of(figure.find("figcaption")).split(".")[0] for figure in page.iter("figure")]
        assert numbers == [f"Figure {number}" for number in range(1, len(numbers) + 1)], code


@pytest.mark.parametrize("kind", ["bar", "power-shaft"])
def test_every_equation_that_a_key_writes_holds(kind):
    checked = 0
    for variant in branches(kind):
        key = ShownVariant(variant, worked=True)
        for equation in key.steps_of("equilibrium compatibility"):
            assert key.value(equation) == pytest.approx(0, abs=1e-9), variant.given
            checked += 1
    assert checked > 10


@pytest.mark.parametrize(("gap", "closes"), [(0.05, False), (1e-5, True)])
def test_a_bar_is_called_indeterminate_only_once_its_gap_has_closed(gap, closes):
    said = words_of(key_of(example("stepped-bar", supports="both", gap=gap, forces=[0, 70e3, 0, 0])))
    before, _verdict, after = said.partition("than the gap")
    assert "determinate" not in before
    assert ("statically indeterminate" in after, "equation of compatibility" in after) == (closes, closes)
    assert "ΣFx = RA +" in after


def test_each_torque_of_a_pulley_shaft_has_its_cut_and_its_equation():
    said = words_of(key_of(example("power-shaft")))
    assert re.findall(r"ΣMx = (.*?) = 0", said) == ["M1 + T1", "M1 + M2 + T2", "M3 − T3"]
    assert said.count("The cut on segment") >= 3


def test_formulas_have_numbered_steps_a_table_and_an_interpolation():
    page = key_of(built_in("buckling").variant("1204"))
    assert "Slenderness" in map(words_of, page.iter("h4"))
    assert [words_of(cell) for cell in page.xpath("//table[1]/tr[2]/*")][:3] == ["φ", "1", "0.99"]
    (line,) = page.xpath("//*[@data-step='interpolation']")
    assert words_of(line) == "φ = 0.69 + (0.6 − 0.69)·90.93 − 90100 − 90 = 0.682"
    assert "206.3 MPa, which is no more than 240 MPa" in words_of(page)


def test_a_solid_shaft_with_positive_loads_has_no_note_on_tubes_or_negative_loads():
    for _code, variant in sample("one-diameter", 3):
        said = words_of(lxml.html.fromstring(ShownVariant(variant, on_paper=True).html))
        assert "bore" not in said
        assert ("negative value" in said) == ("= −" in said.partition("Find")[0])


@pytest.mark.parametrize(("d", "key"), [(110, (28, 16)), (120, (32, 18)), (200, (45, 25)), (530, (8, 7))])
def test_a_large_shaft_has_its_standard_key_as_far_as_the_standard_goes(d, key):
    assert standard_key(d / 1000, 0.008, 0.007) == pytest.approx([side / 1000 for side in key])


@pytest.mark.parametrize(("unit", "written"), [("deg", "60°"), ("kN*m", "60 кН·м"), ("кгс", "60 кгс")])
def test_a_russian_page_has_russian_units(unit, written):
    with translation.override("ru"):
        amount = text.amount(60 * unit_named(unit).scale, unit_named(unit))
    assert text.plain(amount).replace(text.NBSP, " ") == written


def test_a_small_number_has_a_power_of_ten():
    written = [text.plain(text.number(value)) for value in (0.00688, 0.000688, 0.0000688)]
    assert written == ["0.00688", "6.88·10⁻⁴", "6.88·10⁻⁵"]
