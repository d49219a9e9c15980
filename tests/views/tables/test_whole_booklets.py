"""What booklets hold besides plain numbers goes in through the site: choices, formulas, and values to look up."""

import re
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import strip_tags

from problems.documents.booklet import Booklet
from problems.documents.shown_variant import ShownVariant
from problems.exchange.tables.problem_file import read_problem_file, write_problem_file
from problems.kinds import PRESENTATIONS
from problems.models import Assignment, Task
from problems.teaching.actions.issuing import create_assignment
from problems.variants.audit import audit
from problems.variants.definition import Definition, built_in
from problems.variants.varying import variations
from solver import solve
from solver.frozen import FrozenVariant
from tests import cast
from tests.exchange.tables.test_whole_files import A, F, table, workbook
from tests.notation.test_substitutions import faults_of
from tests.term.people import words
from tests.views.tables.author import Author
from tests.views.tables.test_other_subjects import BAR, BEAM, ROD, at_step_3, first_variant, write

WORDS = "Вариант|Тип сечения|Материал|F, кН\n1|1|Чугун|10\n2|2|Медь|20\n3|2|Чугун|30"
IN_QA = "Вариант|q, кН/м|a, м|σт, МПа|n|E, ГПа\n1|10|1,7|240|1,4|213\n2|12|3|280|1,5|213"


def sheet_of(variant, *, worked=False):
    """Its drawing's labels are part of it."""
    return " ".join(strip_tags(ShownVariant(variant, worked=worked).html).split())


def travelled(row):
    definition = Definition.load(row)
    return read_problem_file(write_problem_file(definition), definition.catalogue)


def test_a_choice_reaches_the_statement_and_the_formulas_with_values_of_its_own(as_teacher):
    author = Author(as_teacher).start("any", "formulas").paste(WORDS).press("property 1")
    author.press("apply", **{"heading-2": "E, ГПа", "cell-2-0": "120", "cell-2-1": "100"})
    assert (author.faults, author.shown("cell-2-2")) == ([], "120")
    write(
        author.press("next"),
        "A = if(Тип_сечения = 1; 2{cm²}; 4{cm²}), cm²",
        "ε = F/(E·A)",
        'k = if(Материал = "медь"; 2; 3)',
    )
    row = author.press("next").save(statement="A bar of {Материал} is pulled.")
    variants = [travelled(row).variant(code) for code in "123"]

    assert [one.answers["ε"] for one in variants] == pytest.approx([10e3 / 24e6, 20e3 / 40e6, 30e3 / 48e6])
    assert [one.answers["k"] for one in variants] == [3, 2, 3]
    assert "A bar of Медь is pulled. Тип сечения: 2;" in sheet_of(variants[1])
    assert "Here Материал: Медь." in sheet_of(FrozenVariant.of(variants[1]).thaw(), worked=True)
    assert len(audit(travelled(row)).unsolvable) == 0
    assert "Тип сечения Материал" in words(as_teacher.get(f"/tables/{row.pk}/"))


def test_a_material_that_is_no_steel_is_a_choice_on_a_shafts_sheet_too(as_teacher):
    written = "Вариант|Материал|М1, кН·м|a, м|[τ], МПа\n1|<b>Медь</b>|1|1|40\n2|Бронза|2|1|50"
    variant = first_variant(at_step_3(as_teacher, "shaft", "one-diameter", written).press("next").save())
    assert "Материал: &lt;b&gt;Медь&lt;/b&gt;" in ShownVariant(variant).html


def test_two_strengths_in_a_cell_become_a_column_each(as_teacher):
    author = Author(as_teacher).start("any", "formulas").paste("Вариант|[σ], МПа\n1|40/120\n2|160").press("split 0")
    row = write(author.press("next"), "k = [σ]c/[σ]t").press("next").save()
    assert [travelled(row).variant(code).answers["k"] for code in "12"] == [3, 1]


def test_the_teacher_says_that_a_column_holds_fractions(as_teacher):
    author = Author(as_teacher).start("any", "formulas").paste("Вариант|k\n1|1/2\n2|1 3/4\n3|2")
    assert "or else a fraction" in author.faults[0]
    row = write(author.press("fractions 0").press("next"), "x = k").press("next").save()
    assert [travelled(row).variant(code).answers["x"] for code in "123"] == [0.5, 1.75, 2]


def test_the_teacher_ticks_the_tables_of_a_file(as_teacher):
    file = SimpleUploadedFile(
        "booklet.xlsx", workbook(Задача_1=A, Задача_2=F, Задача_3=table("№", "b, м", rows=(1, 20)))
    )
    author = Author(as_teacher).start("any", "formulas").send({"file": file, "do": "read"})
    assert "Задача 2: F, Н (rows: 8)" in words(author.page)
    assert "do not have the same rows" in author.send({"tables": ["1", "3"], "do": "choose"}).faults[0]
    author.send({"tables": ["1", "2"], "do": "choose"})
    assert [author.shown(f"heading-{s}") for s in (0, 1)] == ["a, м", "F, Н"]


@pytest.fixture
def in_qa(as_teacher):
    author = at_step_3(as_teacher, "beam", "cantilever", IN_QA)
    return author.edit(("node3", "qa"), ("couples2", "qa²"), ("length-3", "a/2"), ("given-sigma_allow", "σт/n"))


def test_any_slot_takes_an_expression(in_qa):
    assert [in_qa.shown(name) for name in ("node3", "couples2", "length-3")] == ["q·a", "q·a²", "a/2"]
    row = in_qa.press("reverse couples2").press("next").save()
    variant = travelled(row).variant("1")
    given, sheet = variant.given, sheet_of(variant)

    assert (given["forces"][3], given["couples"][2]) == pytest.approx((17e3, -28.9e3))
    assert (given["segments"][2]["length"], given["sigma_allow"]) == pytest.approx((0.85, 240e6 / 1.4))
    assert all(stated in sheet for stated in ("σт = 240 MPa", "n = 1.4", "a = 1.7 m", "q·a2", "σт/n"))
    assert not any(worked_out in sheet for worked_out in ("28.9", "171", "0.85"))
    assert "171.43 MPa" in sheet_of(variant, worked=True)
    assert faults_of(variant, "ru") == []
    assert "q·a2" in strip_tags(Booklet(travelled(row)).scheme("1").statement.html)
    assert not {one.before.symbol for one in variations(FrozenVariant.of(variant), ())} & {"a", "q", "q·a", "a/2"}


def test_a_teachers_own_statement_says_what_an_expression_gives(in_qa):
    variant = first_variant(in_qa.press("next").save(statement="Size the beam."))
    assert "[σ] = σт/n" in sheet_of(variant)
    assert all(stated in sheet_of(variant, worked=True) for stated in ("[σ] = σт/n", "[σ] = 171.43 MPa"))


def test_an_added_line_names_a_largest_value_as_the_key_prints_it(db):
    given = built_in("cantilever").variant("0000").given
    answers = solve("beam", {**given, "steps": [{"name": "x", "formula": "2|M|max"}]})
    assert answers["x"] == 2 * answers["M_max"]


@pytest.mark.parametrize(
    ("typed", "fault"),
    [("qa²", "has the dimension N·m, which kN"), ("qb", "no column named qb"), ("1/2 qa", "how much of this divides")],
)
def test_an_expression_that_does_not_fit_its_slot_is_refused_there(in_qa, typed, fault):
    assert fault in in_qa.put("node3", typed).faults[0]
    assert in_qa.shown("node3") == typed


def test_columns_that_stand_together_under_a_line_all_divide(in_qa):
    assert in_qa.put("length-1", "3qa²/2qa").shown("length-1") == "3q·a²/2(q·a)"
    assert first_variant(in_qa.press("next").save()).given["segments"][0]["length"] == pytest.approx(1.5 * 1.7)


def test_a_renamed_column_is_renamed_inside_an_expression(in_qa):
    row = in_qa.press("next").save()
    again = Author(in_qa.client, f"/tables/{row.pk}/edit/").put("heading-1", "l, м").press("next")
    assert again.shown("couples2") == "q·l²"
    again.press("save")
    row.refresh_from_db()
    assert first_variant(row).given["couples"][2] == pytest.approx(28.9e3)


@pytest.mark.parametrize("own_symbols", [{}, {"own_symbols": ""}])
def test_a_value_that_is_kept_off_the_sheet_is_nowhere_on_it_and_is_in_the_key(
    as_teacher, group, as_student, own_symbols
):
    author = at_step_3(as_teacher, "bar", "given-areas", re.sub(r"(?m)\|[45]$", "|5,37", BAR)).put("size-1", "2F")
    row = author.press("next").save(hidden=["F"], statement="" if own_symbols else "The area is {=F}.", **own_symbols)
    problem = cast.problem_of(cast.assign(group, tasks=[Task(table=row)], allotment="distinct"))
    page, booklet = as_student.get(f"/problem/{problem.pk}/"), Booklet(travelled(row), for_students=True)

    assert "Not given on this sheet: F" in words(page)
    assert not any(value in words(page) for value in ("5.37", "10.74", "537"))
    assert "10.74" in sheet_of(problem.solved, worked=True)
    assert [column.name for column in booklet.columns] == ["P1", "P2", "a", "b"]


def test_a_written_problem_keeps_a_value_and_a_table_off_its_sheet(as_teacher):
    author = write(at_step_3(as_teacher, "formulas", "any", ROD), "σ = k(d)·F/d², MPa")
    author.press("next", table0="k", rows0="10 мм; 1,11\n30 мм; 2,22")
    variant = first_variant(author.save(hidden=["d", "k"]))
    assert [value in sheet_of(variant) for value in ("F = 20 kN", "16", "1.11")] == [True, False, False]
    assert [value in sheet_of(variant, worked=True) for value in ("d = 16 mm", "1.11")] == [True, True]


def test_a_beams_first_scheme_takes_only_the_columns_that_plainly_fit(as_teacher):
    written = "Вариант|P, кН|q, кН/м|a, м|M, кН·м|σт, МПа|n|[τ], МПа\n1|1|2|3|4|240|1,5|90\n2|1|2|3|4|240|1,5|90"
    author = at_step_3(as_teacher, "beam", "cantilever", written)
    assert [author.shown(f"given-{name}") for name in ("sigma_allow", "aspect", "E")] == ["—", "—", "—"]
    assert [author.shown(name) for name in ("node3", "couples2", "q-1")] == ["P", "M", "q"]


def test_added_lines_use_the_symbols_of_the_sheet_whatever_its_letters_become(as_teacher):
    row = at_step_3(as_teacher, "beam", "cantilever", BEAM).press("next").save(**{"letter-W": "Z"})
    author = Author(as_teacher, f"/tables/{row.pk}/edit/?lines")
    offered = author.tree.xpath("//*[@id='names']//@data-insert")
    assert {"Z_req", "σ_max"} <= set(offered)
    assert not [name for name in offered if name.endswith(("_start", "_end"))]
    write(author, "k = Z_req·σ_max/M_max").press("save")

    Author(as_teacher, f"/tables/{row.pk}/edit/?asking").save(**{"letter-W": "W"})
    assert Author(as_teacher, f"/tables/{row.pk}/edit/?lines").shown("line0") == "k = W_req·σ_max/M_max"
    row.refresh_from_db()
    answers = first_variant(row).answers
    assert answers["k"] == pytest.approx(answers["W_required"] * answers["sigma_max"] / answers["M_max"])


def test_a_stored_line_with_two_readings_opens_flagged_and_what_was_issued_stays(
    as_teacher, teacher, group, as_student
):
    row = write(at_step_3(as_teacher, "formulas", "any", ROD), "ω = n, rad/s").press("next").save()
    problem = cast.problem_of(cast.assign(group, tasks=[Task(table=row)], allotment="distinct"))
    row.conventions["steps"][0]["formula"] = problem.frozen["given"]["steps"][0]["formula"] = "π·n/30"
    del problem.frozen["version"]
    row.save()
    problem.save()

    assert "would convert twice" in words(as_teacher.get(f"/tables/{row.pk}/"))
    assert "would convert twice" in Author(as_teacher, f"/tables/{row.pk}/edit/?lines").faults[0]
    imported = Author(as_teacher).send({"file": SimpleUploadedFile("a.toml", write_problem_file(Definition.load(row)))})
    assert "would convert twice" in imported.press("save").faults[0]
    assert teacher.tables.count() == 1
    assert as_student.get(f"/problem/{problem.pk}/").status_code == 200


def test_an_unsolvable_row_is_blamed_on_its_cause_and_not_on_the_student(as_teacher, teacher, group):
    author = at_step_3(as_teacher, "beam", "cantilever", BEAM.replace("\n2|12|", "\n2|12000|"))
    assert "profile" not in words(author.press("next").page)
    assignment = Assignment(owner=teacher, title="Beams", allotment="booklet")
    by = cast.acting(teacher)
    (warning,) = create_assignment(assignment, groups=[group], tasks=[Task(table=author.save())], by=by).warnings
    assert "cannot be solved" in warning
    assert "No standard size or I-beam is large enough" in warning


def test_an_unbalanced_shaft_is_blamed_on_no_field(as_teacher):
    author = at_step_3(as_teacher, "shaft", "one-diameter", "Вариант|М1, кН·м|a, м|[τ], МПа\n1|1|1|40\n2|2|1|50")
    wall = author.tree.xpath("//button[@aria-pressed='true']/@value")[0]
    assert author.press(wall).faults[0].startswith("The torques about the axis do not balance")


GEARS = (
    "Вариант|Ft, Н|Fr, Н|dw, мм|T, Н·м|l1, мм|l2, мм|l3, мм\n1|2000|700|125|125|60|80|70\n2|4000|900|100|200|50|50|50"
)


def test_a_gearboxs_scheme_is_made_on_its_drawing(as_teacher):
    author = at_step_3(as_teacher, "gearbox-shaft", "gear-and-coupling", GEARS)
    assert author.faults == []
    assert author.put("node2", "coupling").faults == ["The shaft needs exactly two bearings."]
    author.edit(("node2", "bearing"), "add 3", ("length-4", "l3/2"), "apply")
    assert [author.shown(f"node{i}") for i in range(5)] == ["bearing", "gear", "bearing", "—", "coupling"]
    author.edit("remove 4", ("d1", "40"), ("given-overload", "2"), ("given-material", "45"), "next")
    variant = first_variant(author.save())

    assert [abs(variant.answers[name]) for name in ("YA", "ZB")] == pytest.approx([2000 * 80 / 140, 700 * 60 / 140])
    assert variant.given["sections"] == [{"x": 0.06, "d": 0.04}]


def test_a_length_that_is_kept_off_a_gearboxs_sheet_takes_no_other_length_with_it(as_teacher):
    author = at_step_3(as_teacher, "gearbox-shaft", "gear-and-coupling", GEARS.replace("l2", "l5"))
    sheet = sheet_of(first_variant(author.press("next").save(hidden=["l5"])))
    assert [value in sheet for value in ("60", "70", "l2 = l5", "80")] == [True, True, True, False]


@pytest.mark.parametrize("scheme", "12345")
def test_a_built_in_gearbox_goes_through_its_editor_with_every_answer_kept(db, scheme):
    definition, chain = built_in("gearbox-shaft"), PRESENTATIONS["gearbox-shaft"].chain
    links = chain.read(definition.schemes[scheme])
    edited = replace(definition, schemes={**definition.schemes, scheme: chain.write(links)})
    code = definition.code(definition.first_with(scheme) + 1230)
    assert edited.variant(code).answers == pytest.approx(definition.variant(code).answers)
    assert not [segment for segment in links.segments if str(segment.get("length")).startswith("=-")]


def test_a_gearboxs_first_scheme_takes_its_lengths_in_order_and_no_pitch_from_the_example(as_teacher):
    written = "Вариант|Ft, Н|a, мм|b, мм|c, мм\n1|2000|60|80|70\n2|4000|50|50|50"
    author = at_step_3(as_teacher, "gearbox-shaft", "gear-and-coupling", written)
    assert [author.shown(name) for name in ("length-1", "length-2", "length-3", "pitch1")] == ["a", "b", "c", "—"]
