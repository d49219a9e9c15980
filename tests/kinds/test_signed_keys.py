"""What a department asks of a key: written equations, one set of digits for a value, and no program's signs."""

import re

import lxml.html
import pytest
from django.utils import translation

from problems.documents.shown_variant import ShownVariant
from problems.notation import text
from problems.notation.breaks import with_repeated_signs
from problems.notation.substitution import Substitution
from problems.variants.catalogue import catalogue_of
from problems.variants.definition import built_in
from solver.kinds import KINDS
from solver.kinds.gearbox.keyways import standard_key
from solver.reading.unit_names import unit_named
from solver.variant import Variant
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.steps import Given, walk
from tests.effort import as_many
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
    for code, variant in sample(name, as_many(1, 3)):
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


@pytest.mark.parametrize("kind", ["bar", "power-shaft", "shaft", "gearbox-shaft", "belt-shaft", "beam", "frame"])
def test_every_equation_that_a_key_writes_holds(kind):
    checked = 0
    for variant in branches(kind):
        key = ShownVariant(variant, worked=True)
        for equation in key.steps_of("equilibrium compatibility vertical-equations horizontal-equations no-shear"):
            if not equation.symbol.startswith("Δl"):  # the rods' equation is in symbols alone
                assert key.value(equation) == pytest.approx(0, abs=1e-6), variant.given
                checked += 1
    assert checked > 10


@pytest.mark.parametrize("kind", ["beam", "frame"])
def test_a_law_counts_z_from_the_end_that_its_key_names_and_so_does_the_extreme(kind):
    from_the_far_side = 0
    for variant in branches(kind):
        working, solution = variant.worksheet.working, variant.solution
        for member in working.summed_from:
            if law := variant.worksheet.quantities.get(f"M_law{member.number}"):
                origin, place = working.origin_of(member), f"x{member.number}_extreme"
                assert at_z(law, 0, solution) == pytest.approx(solution.at(working.ordinates["M", origin]), abs=1e-6)
                if solution.has(place):
                    assert at_z(law, solution[place], solution) == pytest.approx(solution[f"M{member.number}_extreme"])
                    from_the_far_side += origin != working.summed_from[member]
    assert from_the_far_side


def at_z(law, z, solution):
    known = {node: z for node in walk(law.formula) if isinstance(node, Given) and node.name == "z"}
    return Evaluation(solution.at.route, known=solution.at.known | known)(law.formula)


@pytest.mark.parametrize("name", ASSIGNABLE)
def test_the_answer_has_all_that_is_asked_and_a_conclusion_follows_it(name):
    for code, variant in sample(name, as_many(1, 3)):
        key = ShownVariant(variant, worked=True, on_paper=True)
        ending = re.split("<h3>(?:Answer|Conclusion)</h3>", key.html)[1:]
        answer, conclusion = (lxml.html.fromstring(f"<div>{part}</div>") for part in ending)
        assert {step.name for step in key.asked_steps} <= set(answer.xpath("//@data-quoted")), code
        assert conclusion.xpath("//p[not(@class='fine')][normalize-space()]"), code


@pytest.mark.parametrize("kind", ["section-comparison", "power-shaft", "shaft", "beam"])
def test_each_size_that_a_key_chooses_is_then_checked_and_holds(kind):
    checked = 0
    for variant in branches(kind):
        key = ShownVariant(variant, worked=True)
        for step in key.steps_of("accepted"):
            if limit := variant.worksheet.quantities.get(f"{step.name.split('-')[0]}_allow"):
                assert key.value(step) <= key.value(limit) * (1 + 1e-9), variant.given
                checked += 1
    assert checked > 5


@pytest.mark.parametrize(
    ("name", "former", "now"),
    [("stepped-bar", "R_A", "R_O"), ("two-support-beam", "x_3", "z_3"), ("two-support-beam", "x_C", "z_C")],
)
def test_a_teachers_line_may_still_use_a_symbol_that_keys_no_longer_print(name, former, now):
    variant = example(name) if name == "stepped-bar" else built_in(name).variant("3407")
    steps = [{"name": "then", "formula": former}, {"name": "today", "formula": now}]
    answers = Variant(variant.kind, variant.given | {"steps": steps}, catalogue_of(None)).answers
    assert answers["then"] == answers["today"] != 0


def test_under_a_load_that_changes_its_sign_a_line_tells_the_extreme_of_the_shear_from_that_of_the_moment():
    """The load is zero at the middle, and Q at l·(1 − 1/√3)/2 from the left."""
    beam = {"supports": ["pin", "roller"], "segments": [{"length": 2, "q": -1000, "q_end": 1000}]}
    steps = [{"name": "of_Q", "formula": "z_1"}, {"name": "of_M", "formula": "x_1"}]
    answers = Variant(KINDS["beam"], beam | {"steps": steps}, catalogue_of(None)).answers
    assert [answers["of_Q"], answers["of_M"]] == pytest.approx([1, 1 - 3**-0.5])


def test_a_long_formula_has_a_copy_of_each_sign_at_which_it_may_break_and_a_short_one_has_none():
    fraction = '<span class="fraction"><span>a +\u00a0b</span><span>c</span></span>'
    line = f"x =\u00a0{fraction}" + f" −\u00a01234·{fraction}" * 6
    copies = lxml.html.fromstring(with_repeated_signs(line)).xpath("//*[@class='again']/@data-sign")
    assert copies == ["=", *"−" * 6]
    assert with_repeated_signs(f"\x0b{line}").count("again") == 7  # a teacher's symbol may hold anything
    assert with_repeated_signs(f"x =\u00a0{fraction}") == f"x =\u00a0{fraction}"


def test_a_required_size_is_not_printed_as_the_size_that_it_is_rounded_up_to():
    steps = [{"name": "b", "formula": "a/2", "unit": "mm"}, {"name": "d", "formula": "round_up(b)", "unit": "mm"}]
    variant = Variant(KINDS["formulas"], {"values": {"a": "319.8 mm"}, "steps": steps}, catalogue_of(None))
    assert dict(lines_of(ShownVariant(variant, worked=True).html))["b"]["result"].text.split() == ["159.9", "mm"]


@pytest.mark.parametrize(("gap", "closes"), [(0.05, False), (1e-5, True)])
def test_a_bar_is_called_indeterminate_only_once_its_gap_has_closed(gap, closes):
    said = words_of(key_of(example("stepped-bar", supports="both", gap=gap, forces=[0, 70e3, 0, 0])))
    before, _verdict, after = said.partition("than the gap")
    assert "determinate" not in before
    assert ("statically indeterminate" in after, "equation of compatibility" in after) == (closes, closes)
    assert "ΣFx = RO +" in after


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


@pytest.mark.parametrize(
    ("code", "axis", "mirrored"), [("3407", "x", "3 mirrors point 1"), ("2201", "y", "4 mirrors point 2")]
)
def test_a_point_of_the_kern_that_is_found_by_symmetry_is_named_and_drawn(code, axis, mirrored):
    figures, variant = [], built_in("eccentric-compression").variant(code)
    key = ShownVariant(variant, worked=True, on_paper=True, draw=lambda canvas, _title: figures.append(canvas) or "")
    assert re.findall(r"about the axis (.), so point ([^.]+)", words_of(lxml.html.fromstring(key.html))) == [
        (axis, mirrored)
    ]
    assert {"1", "2", "3", "4"} <= {text.plain(label.text) for label in figures[-1].labels}


def test_the_turn_of_a_frames_node_is_asked_as_an_angle_and_its_shift_as_a_displacement():
    def asked(name, code):
        return words_of(lxml.html.fromstring(ShownVariant(built_in(name).variant(code), on_paper=True).html))

    assert "Angle of rotation θA" in asked("plane-frame", "3407")
    assert re.search("Displacement [uv][A-Z]", asked("determinate-truss", "3407"))
