"""From a booklet to an issued problem: the four steps, and what students then see."""

import re
from dataclasses import replace

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from benchmarks.handwriting import plainly
from problems.documents.booklet import Booklet
from problems.documents.shown_variant import ShownVariant
from problems.models import Assignment, Picture, Student, Task, VariantTable
from problems.notation import text
from problems.teaching.actions import own_tables
from problems.teaching.actions.issuing import issue_to_student
from problems.variants.definition import Definition, built_in
from tests import cast
from tests.cast import body, pdf_pages
from tests.exchange.tables.test_layouts import LETTERS
from tests.exchange.tables.test_problem_file import picture
from tests.notation.test_substitutions import faults_of
from tests.variants.sample import THROUGH_THE_SITE
from tests.views.forms import send
from tests.views.tables.author import Author

HEADINGS = "a, см|b, см|М1, кН·м|М2, кН·м|[τ], МПа"


def cells(n):
    return f"{50 + n}|{70 + n}|{n - 4.5}|{n + 6}|{40 + n}"


BY_DIGITS = "\n".join([f"№|{HEADINGS}", *(f"{n}|{cells(n)}" for n in range(10)), "|е|е|д|д|г"])
LISTED = "\n".join([f"Вариант|{HEADINGS}", *(f"{n}|{cells(n)}" for n in range(1, 6))])
BY_NAME = "\n".join([f"Алфавит|{HEADINGS}", "|1|2|3|4|5", *(f"{row}|{cells(n)}" for n, row in enumerate(LETTERS))])


@pytest.fixture
def author(as_teacher):
    return Author(as_teacher).start("one-diameter")


@pytest.fixture
def own(teacher):
    return own_tables.copy_table(cast.table(), teacher=teacher)


def words(html):
    return " ".join(lxml.html.fromstring(re.sub("(?s)<script.*?</script>", "", html)).text_content().split())


def issued(client, row, **changes):
    page = send(client, f"/assignments/new/?table={row.pk}", {"do": "issue", **changes})
    assert page.redirect_chain
    return Assignment.objects.latest("pk")


def test_nothing_is_stored_until_the_end(author):
    before, pictures = VariantTable.objects.count(), Picture.objects.count()
    author.paste(BY_DIGITS).press("next").press("apply", picture=SimpleUploadedFile("a.png", picture())).press("next")
    assert (VariantTable.objects.count(), Picture.objects.count()) == (before, pictures)
    author.save()
    assert (VariantTable.objects.count(), Picture.objects.count()) == (before + 1, pictures + 1)


def test_the_preview_picks_out_a_students_row_and_follows_a_correction(author):
    def picked():
        return [box.value for box in author.tree.xpath("//input[@class='picked']")]

    author.paste(BY_DIGITS).put("number", "287052")
    assert picked() == ["40", "52", "72", "0.5", "11"]
    author.put("place-4", "digit 2 from the start")
    assert picked() == ["52", "72", "0.5", "11", "48"]


def test_faults_are_all_shown_kept_and_mended_in_place(author):
    author.paste(LISTED.replace("b, см", "b, локоть").replace("|52|", "|5,2,1|").replace("|9|", "|9*|")).press("next")
    assert [box.value for box in author.tree.xpath("//input[@aria-invalid]")] == ["b, локоть", "5,2,1", "9*"]
    author.edit(("heading-1", "b, см"), ("cell-0-1", "52"), ("star", "that the load acts the other way"))
    definition = Definition.load(author.press("next").press("next").save())
    assert (definition.given(1)["segments"][0]["length"], definition.given(2)["moments"][2]) == (0.52, -9000)


def test_a_pasted_block_longer_than_the_grid_makes_it_grow(author):
    author.paste(LISTED).send({"do": "paste 0 0", "block": "\n".join(cells(n).replace("|", "\t") for n in range(30))})
    assert Definition.load(author.press("next").press("next").save()).size == 30


def test_a_new_table_in_an_old_problem_keeps_its_constants_and_takes_the_place_of_its_columns(as_teacher, own):
    rows = (f"{n}|{n}|-2|1,5|1|2|3|0,9|1,1|0,5|45" for n in range(1, 4))
    table = "\n".join(["Вариант|Ma/M|Mb/M|Mc/M|a/l|b/l|c/l|d1/d|d2/d|d3/d|Сталь", *rows])
    author = Author(as_teacher, f"/tables/{own.pk}/upload/").paste(table).press("next")
    assert "M1 → Ma, M2 → Mb, M3 → Mc" in author.page.text
    given = Definition.load(author.press("next").save()).variant("3").given
    assert (given["moments"], given["lengths"], given["M"]) == ([3, -2, 1.5], [1, 2, 3], 500)


def test_a_scheme_is_changed_on_its_drawing(author):
    author.paste(LISTED).press("next").edit("wall left", "wall right", "add 1", ("node1", "2M1"), "reverse node1")
    author.edit(("node0", "M₂"), ("node3", "—"), ("length-2", "a + 0.5b"), ("m-3", "300"), "reverse m-3")
    assert (author.shown("node1"), author.shown("given-tau_allow")) == ("2M₁", "[τ]")
    variant = Definition.load(author.press("next").save()).variant("1")
    given = variant.given
    assert (given["supports"], given["moments"]) == ("right", [7000, 7000, -3500, 0])
    assert [(part["length"], part["m"]) for part in given["segments"]] == [(0.51, 0), (0.865, 0), (0.71, -300)]
    assert "·(<i>a</i>\u2009+\u20090,5<i>b</i>)" in ShownVariant(variant, worked=True).html.replace("0.5", "0,5")


@pytest.mark.parametrize(
    ("typed", "message"), [("M9", "no column named M9"), ("a", "needs a unit that fits"), ("5 МПа", "This unit")]
)
def test_what_cannot_stand_in_a_place_is_kept_and_explained(author, typed, message):
    author.paste(LISTED).press("next").put("node1", "type it …").put("node1", typed).press("next")
    assert (author.shown("node1"), [message in fault for fault in author.faults]) == (typed, [True])


def test_when_the_driving_pulley_moves_the_others_stay_driven(as_teacher):
    author = Author(as_teacher).start("pulleys").paste("Вариант|N1, кВт|N2, кВт|ω, рад/с\n1|3|5|10\n2|3|5|10")
    author.press("next").edit(("node1", "X, unknown"), ("node2", "N₂"))
    assert Definition.load(author.press("next").save()).variant("1").answers["X"] == 800


def test_a_column_that_no_scheme_uses_and_a_given_in_the_wrong_unit_are_pointed_out(author):
    author.paste("Вариант|a, м|d/D|M, Н·м|[τ], МПа\n1|1|0,7|900|40\n2|1|0,8|800|40").press("next")
    page = words(author.put("given-G", "8·10^4").press("next").page.text)
    assert all(
        doubt in page for doubt in ("G = 80 000 GPa is far from what is usual", "No scheme uses these columns: d.")
    )


def test_a_draft_that_was_left_is_offered_again_where_it_was(author):
    author.paste(LISTED).press("add schemes").press("next").press("open 3")
    (link,) = lxml.html.fromstring(author.client.get("/tables/").text).xpath("//form[@class='notice']/a/@href")
    assert re.search(r"<h1>\s*Scheme 3\s*</h1>", author.client.get(link).text)


def test_a_renamed_column_is_renamed_in_the_statement_too(author):
    row = author.paste(LISTED).press("next").press("next").save(statement="{=М1} и {a}")
    again = Author(author.client, f"/tables/{row.pk}/edit/").put("heading-2", "T1, кН·м").press("next").press("next")
    assert again.save().conventions["statement"] == "{=T1} и {a}"


def test_a_scheme_that_was_never_opened_is_not_issued_as_a_copy(author):
    author.paste(LISTED).press("add schemes").press("next").press("open 2")
    page = author.client.get(author.page.request["PATH_INFO"].replace("schemes", "finish"), follow=True)
    assert "These schemes are still to be drawn: 3, 4, 5." in page.text


def test_a_given_of_the_whole_changes_in_every_scheme_unless_the_teacher_says_not(as_teacher, own):
    author = Author(as_teacher, f"/schemes/{own.schemes.first().pk}/").put("given-n", "3")
    definition = Definition.load(author.press("apply", alone="on").put("given-l", "2").press("next").save())
    assert [(definition.given(i)["n"], definition.given(i)["l"]) for i in (0, 1)] == [(3, 2), (3, 0.3)]


def test_the_teachers_symbols_and_units_stand_on_the_sheet_the_drawing_the_fields_and_the_key(
    author, group, as_student
):
    author.paste(BY_DIGITS).press("next").press("reverse node2").press("next")
    problem = cast.problem_of(issued(author.client, author.save(**{"letter-T": "M_к", "unit-rad": "°"})))
    page, solved = as_student.get(f"/problem/{problem.pk}/").text, problem.solved
    assert all(part in words(page) for part in ("M1 = −2.5 kN·m; M2 = 8 kN·m", "a = 53 cm", "Mк 1"))
    assert {step.unit.en for step in solved.fields()} == {"kN·m", "mm", "°"}
    key = words(ShownVariant(solved, worked=True).html)
    assert "Mк 1 = M1 − M2 = −2.5 − 8 = −10.5 kN·m" in key
    assert not re.search("MB|MC|l1|T[0-9]", key + words(page))
    assert faults_of(solved, "ru") == []


def test_the_teachers_statement_gets_the_values_and_stays_text(author, group, as_student):
    author.paste(LISTED).press("next").press("apply", picture=SimpleUploadedFile("a.png", picture())).press("next")
    assert "no such column: M9" in author.press("save", statement="{M9}").page.text
    row = author.save(statement="Вал <b>скручен</b> моментом {=М1}.\nДлина {a}.")
    homework = issued(author.client, row, instructions="Сдать <i>в тетради</i>")
    problem = cast.problem_of(homework)
    page = as_student.get(f"/problem/{problem.pk}/").text
    sheet = " ".join(" ".join(pdf_pages(body(as_student.get(f"/my/{problem.work_id}/sheet/")))).split())
    assert "Вал <b>скручен</b> моментом M1 = −3.5 kN·m. Длина 51 cm. M2 = 7 kN·m; b = 71 cm" in words(page)
    assert all("Сдать <i>в тетради</i>" in shown and "<b>скручен</b>" in shown for shown in (words(page), sheet))
    assert "Place 1 in the class list gives variant 1." in sheet
    assert 'class="picture" src="data:image/png' in page
    bank = body(author.client.post(f"/assignments/{homework.pk}/moodle/")).decode()
    assert "data:image" not in bank
    assert bank.count("@@PLUGINFILE@@") == bank.count("<file ") == 9


@pytest.mark.parametrize(
    ("table", "codes", "explanation"),
    [
        (
            BY_DIGITS,
            ["123", "124", "125"],
            "number, 00123: digit 3 from the end (1) → [τ]; digit 2 from the end (2) → M1, M2",
        ),
        (LISTED, ["1", "2", "3"], "Place 1 in the class list gives variant 1."),
        (BY_NAME, ["СТУДЕ"] * 3, "the name, Студент 000: letter 1 (С) → a; letter 2 (Т) → b"),
    ],
)
def test_homework_goes_by_the_booklets_rule_and_the_student_sees_how(
    author, group, as_student, table, codes, explanation
):
    homework = issued(author.client, author.paste(table).press("next").press("next").save())
    assert [cast.problem_of(homework, student).variant for student in range(3)] == codes
    assert explanation in words(as_student.get(f"/problem/{cast.problem_of(homework).pk}/").text)


def test_an_exam_does_not_go_by_the_rule_and_nor_does_a_built_in_problem(author, group):
    row = author.paste(BY_DIGITS).press("next").press("next").save()
    assert (
        issued(author.client, row, mode="exam").allotment == issued(author.client, cast.table()).allotment == "distinct"
    )


def test_a_variant_in_the_class_list_comes_before_the_place_if_the_table_has_it(author, group):
    group.students.filter(variant="0912").update(variant="5")
    homework = issued(author.client, author.paste(LISTED).press("next").press("next").save())
    assert [cast.problem_of(homework, student).variant for student in range(3)] == ["1", "5", "3"]


def test_a_table_of_a_billion_variants_is_audited_by_a_sample_and_dealt(author, group):
    headings = "|".join(f"M{n}, Н·м" for n in range(1, 9))
    rows = (f"{row}|{'|'.join(str(100 * n + 7 * k) for k in range(1, 10))}" for n, row in enumerate(LETTERS))
    author.paste("\n".join([f"Алфавит|{headings}|[τ], МПа", "|1|2|3|4|5|6|7|8|9", *rows])).press("next").press("next")
    assert "a sample of all 1000000000" in words(author.page.text)
    exam = issued(author.client, author.save(), mode="exam")
    assert len({cast.problem_of(exam, student).variant for student in range(3)}) == 3


@pytest.mark.parametrize("name", THROUGH_THE_SITE)
def test_any_built_in_problem_keeps_its_answers_and_a_sound_key_in_its_tables_own_symbols(db, name):
    definition = built_in(name)
    own = replace(
        definition, conventions=replace(definition.conventions, own_symbols=True, units={"mm": "cm", "N·m": "kN·m"})
    )
    for code in ("3407", "8152"):
        assert own.variant(code).answers == pytest.approx(definition.variant(code).answers)
        assert faults_of(own.variant(code), "ru") == []


def test_one_who_joins_later_goes_last_in_the_list(author, group, teacher):
    homework = issued(author.client, author.paste(LISTED).press("next").press("next").save())
    issue_to_student(homework, Student.objects.create(group=group, name="Абрамов"), by=cast.agreeing(teacher))
    assert [cast.problem_of(homework, student).variant for student in range(4)] == ["1", "2", "3", "4"]


def test_an_issued_problem_keeps_its_statement_and_what_it_asks_when_the_problem_is_edited(author, group):
    row = author.paste(BY_DIGITS).press("next").press("next").save(statement="Было")
    problem = cast.problem_of(issued(author.client, row))
    answers = {step.name: plainly(step, problem.solved.solution[step.name]) for step in problem.solved.fields()}
    Author(author.client, f"/tables/{row.pk}/edit/?asking").save(statement="Стало", asks=["stress"])
    cast.hand_in(problem, answers)
    assert (problem.marks.get().score, cast.fresh(problem).solved.posing.statement) == (1, "Было")


def test_the_key_leaves_out_what_the_task_does_not_ask(group):
    problem = cast.problem_of(cast.assign(group, tasks=[Task(table=cast.table("twist-energy"), topics=["torque"])]))
    key = ShownVariant(problem.solved, worked=True, rules=problem.task.rules)
    assert all(name[0] == "T" or name[0] == "R" for name in re.findall('data-step="(.*?)"', key.html))
    assert "энерг" not in (key.html + ShownVariant(key.variant, rules=key.rules).html).lower()


def senses_drawn(shown):
    """By node, from the drawing alone: ⊙ above the axis is a moment along x."""
    nodes, canvas = (
        shown.figures.drawing.ruler(shown.givens.scheme, False).nodes,
        shown.figures.drawing.outline(shown.givens.scheme),
    )
    above = [dot for dot in canvas.lines["ink"] if len(dot) > 6 and dot[0][1] > 0]
    labels = {
        node: [text.plain(one.text) for one in canvas.labels if abs(one.x - x) < 20 and one.y > 40]
        for node, x in enumerate(nodes)
    }
    dotted = {node for node, x in enumerate(nodes) if any(abs(dot[0][0] - x) < 3 and dot[0][1] > 31 for dot in above)}
    return {node: (names[0], 1 if node in dotted else -1) for node, names in labels.items() if names}


@pytest.mark.parametrize("own_symbols", ["on", ""])
def test_a_booklet_page_solved_by_its_footnote_gives_the_keys_signs(author, own_symbols):
    """Row 0 of М1 is negative, and so are the next four."""
    row = author.paste(BY_DIGITS).press("next").press("reverse node2").press("next").save(own_symbols=own_symbols)
    page = lxml.html.fromstring(author.client.get(f"/tables/{row.pk}/booklet/?page").text)
    assert "A negative one acts the other way." in page.text_content()
    headings = [cell.text_content().partition(",")[0] for cell in page.xpath("//thead/tr[last()]/th")]
    arrows = senses_drawn(Booklet(Definition.load(row)).schemes[0].statement)
    for line in page.xpath("//tbody/tr"):
        printed = dict(zip(headings, (float(cell.text_content().replace("−", "-")) for cell in line), strict=True))
        moments = {node: sense * printed[name] * 1000 for node, (name, sense) in arrows.items()}
        answers = Definition.load(row).variant(line[0].text_content() * 3).answers
        assert [answers["T1_start"], answers["T2_start"]] == pytest.approx([moments[1] + moments[2], moments[2]])


@pytest.mark.parametrize("name", ["stepped-design", "twist-energy", "fixed-ends"])
def test_a_built_in_booklets_arrows_are_those_of_positive_values(db, name):
    definition = built_in(name)
    for scheme in Booklet(definition).schemes:
        layout = definition.schemes[scheme.name]
        signs = [-1 if moment.startswith("=-") else 1 for moment in layout["moments"] if moment]
        assert [sense for _name, sense in senses_drawn(scheme.statement).values()] == signs
