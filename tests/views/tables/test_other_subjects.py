"""A teacher sets a bar, a beam and a problem of their own formulas, on the site's pages."""

from math import pi

import pytest

from problems.exchange.tables.problem_file import read_problem_file, write_problem_file
from problems.models import Task
from problems.variants.definition import Definition, built_in
from problems.variants.varying import variations
from solver.frozen import FrozenVariant
from tests import cast
from tests.cast import body
from tests.term.people import words
from tests.views.tables.author import Author

BAR = "Вариант|Р1, кН|Р2, кН|a, м|b, м|F, см²\n1|40|10|1|2|5\n2|50|20|1,5|1|4"
BEAM = "Вариант|q, кН/м|Р, кН|М, кН·м|a, м|b, м|[σ], МПа\n1|10|6|8|2|1|160\n2|12|4|5|3|1|160"
ROD = "Вариант|F, кН|d, мм|n, об/мин\n1|20|16|960\n2|30|20|720"


def at_step_3(client, kind, sort, table):
    return Author(client).start(sort, kind).paste(table).press("next")


def first_variant(row):
    return Definition.load(row).variant("1")


def write(author, *lines):
    return author.press("paste", block="\n".join(lines))


def test_a_bar_takes_its_booklets_forces_lengths_and_area(as_teacher):
    author = at_step_3(as_teacher, "bar", "given-areas", BAR)
    author.edit("reverse node2", ("size-1", "2F"), ("given-drawn", "upright, with its left end at the top"), "next")
    answers = first_variant(author.save()).answers

    assert [answers[name] for name in ("N1_start", "N2_start", "sigma1_start")] == pytest.approx([30e3, -10e3, 30e6])
    assert answers["u2"] == pytest.approx(30e3 / (200e9 * 10e-4) - 10e3 * 2 / (200e9 * 5e-4))


def test_a_beams_supports_and_couples_are_chosen_at_its_nodes_and_a_mirror_turns_a_couple(as_teacher):
    author = at_step_3(as_teacher, "beam", "cantilever", BEAM).edit(("length-3", "b"), "mirror")
    assert author.shown("supports3") == "wall"
    author.edit(("supports3", "roller"))
    assert author.faults == [
        "This is a mechanism. These nodes can move: A, B, C. Add a support or a member, or take away a hinge."
    ]
    answers = first_variant(author.edit(("supports1", "pin"), "next").save()).answers

    # From the left: P, then M anticlockwise at the pin 1 m on, then 1 m bare and 2 m under q. Just past the pin the
    # moment is 6 + 8 = 14 kN·m, which needs 87.5 cm³, and No. 14 has only 81.7.
    assert (answers["R1"], answers["profile"]) == (pytest.approx((6e3 * 4 + 8e3 + 20e3 * 1) / 3), 16)


def test_each_line_is_worked_as_it_is_typed_and_a_fault_is_shown_at_its_place(as_teacher):
    author = at_step_3(as_teacher, "formulas", "any", ROD)
    write(author, "A = πd²/4, мм²", "σ = F/A + d", "k = σ/2", "ω = π·n/30")
    shown = [" ".join(author.tree.get_element_by_id(f"worked{i}").text_content().split()) for i in range(4)]

    assert shown[0].endswith("= 201 mm²".replace("²", "2"))
    assert "cannot be added to" in shown[1]
    assert author.tree.xpath("//mark/text()") == ["d", "π·n/30"]
    assert shown[2] == "First correct the line that finds σ."
    assert "so this would convert twice" in shown[3]
    assert author.press("next").faults[0] == "Mend what is marked below first."
    assert author.shown("line1") == "σ = F/A + d"


def test_a_written_problem_is_saved_issued_marked_and_exported_with_its_text_as_text(as_teacher, group, as_student):
    author = write(at_step_3(as_teacher, "formulas", "any", ROD), "A = πd²/4, mm²", "σ = k(d)·F/A, MPa")
    sly = "<script>alert(1)</script>{1:SA:=x}"
    typed = {"title0": sly, "note0": sly, "slip0-0": "πd²", "message0-0": sly, "table0": "k"}
    author.press("next", **typed, rows0="d\t10 мм\t30 мм\nk\t1\t2")
    row = author.save(statement="A rod of {=d} is pulled.")
    problem = cast.problem_of(cast.assign(group, tasks=[Task(table=row)], allotment="distinct"))
    area = problem.solved.answers["A"]
    cast.hand_in(problem, {"A": f"{4e6 * area:.3g}"})
    page, bank = (
        as_student.get(f"/problem/{problem.pk}/"),
        body(as_teacher.post(f"/tables/{row.pk}/moodle/", {"count": 2})),
    )

    assert first_variant(row).answers["σ"] == pytest.approx(1.3 * 20e3 / (pi * 0.008**2))
    assert (f"Wrong . {sly}" in words(page), "<script>alert" in page.text) == (True, False)
    assert sly in words(as_teacher.get(f"/assignments/{problem.work.assignment_id}/errors/"))
    assert (bank.count(b"{1:NUMERICAL"), bank.count(b"{1:SA"), b"<script" in bank) == (4, 0, False)
    read = read_problem_file(write_problem_file(Definition.load(row)), Definition.load(row).catalogue)
    assert FrozenVariant.of(read.variant("2")) == FrozenVariant.of(Definition.load(row).variant("2"))


def test_a_line_is_added_to_a_beam_over_its_own_steps(as_teacher):
    author = at_step_3(as_teacher, "beam", "cantilever", BEAM).press("next").press("lines")
    assert author.tree.xpath("//button[@data-insert='M_max']")
    row = write(author, "n = [σ]/sigma_max").press("next").save()
    problem = first_variant(row)

    assert problem.fields()[-1].name == "n"
    assert problem.answers["n"] == pytest.approx(160e6 / problem.answers["sigma_max"])
    assert "Further questions n = [σ]" in words(as_teacher.get(f"/tables/{row.pk}/variant/?code=1"))


def test_the_defence_of_a_written_problem_changes_a_value_and_its_statement_with_it(db):
    (variation, *_others) = variations(FrozenVariant.of(built_in("riveted-joint").variant("0000")), ())
    cells = variation.frozen.posing["cells"].values()

    assert [value for symbol, _unit, value in cells if symbol == variation.after.symbol] == [variation.after.amount]
    assert variation.after.amount != variation.before.amount


def test_an_impact_problem_with_a_column_of_profiles_a_table_in_its_own_units_and_a_check(as_teacher, english):
    table = "№|Q, Н|l, м|№ двутавра|α, мм/кН|Сталь\n1|500|2|20|25|09Г2С\n2|700|3|22|30|Ст3"
    author = at_step_3(as_teacher, "formulas", "any", table)
    author.press("apply", table0="Wx", rows0="№\tWx, см3\n20\t184\n22\t232")
    write(author, "Δ_ст = l", "σ = Q·l/4Wx(Nдв), МПа", "Прочность = σ ≤ 1,4{МПа}", "Δпр = α·Q, мм")
    row = author.press("next").save(statement="Сталь {Сталь}, {=Q}.")
    problem = first_variant(row)

    assert problem.answers == pytest.approx({"Δ_ст": 2, "σ": 250 / 184e-6, "Прочность": 1, "Δпр": 0.0125})
    key = words(as_teacher.get(f"/tables/{row.pk}/variant/?code=1"))
    assert "Сталь 09Г2С" in key
    assert "σ = 1.36 MPa ≤ 1.4 MPa: the condition holds" in key
    assert Definition.load(row).variant("2").answers["Прочность"] == 2


def test_formulas_with_no_statement_are_pointed_out(as_teacher):
    author = write(at_step_3(as_teacher, "formulas", "any", ROD), "A = πd²/4, мм²").press("next")
    assert "There is no statement yet" in author.page.text
    assert "There is no statement yet" not in author.press("apply", statement="Найти площадь.").page.text


def test_a_statement_with_a_fault_is_kept_while_the_teacher_is_elsewhere_and_is_not_saved(as_teacher):
    author = write(at_step_3(as_teacher, "formulas", "any", ROD), "A = πd²/4, мм²").press("next")
    author.press("lines", statement="Сила {=P}, диаметр {=d}.").press("next")
    assert author.tree.xpath("//textarea[@name='statement']")[0].text.strip() == "Сила {=P}, диаметр {=d}."
    assert "The table has no such column: P." in author.press("save").page.text
