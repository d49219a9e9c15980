"""What a statement says, and how a key is set."""

import io
import re

import lxml.html
import pytest
from django.utils import translation

from problems.documents.booklet import Booklet
from problems.documents.pdf import cache
from problems.documents.pdf.merging import merge
from problems.documents.shown_variant import ShownVariant
from problems.models import Student
from problems.notation import text
from problems.teaching.reports.papers import papers_of
from problems.variants.definition import built_in
from problems.wording.words import KIND_TITLES
from solver import Rules
from tests import cast
from tests.cast import body, pdf_pages
from tests.documents.test_papers import paper
from tests.variants.sample import ASSIGNABLE, DRAWN, THROUGH_THE_SITE, sample

pytestmark = pytest.mark.usefixtures("db", "english")


def page_of(kind, code, **options):
    return lxml.html.fromstring(ShownVariant(built_in(kind).variant(code), on_paper=True, **options).html)


def words(element):
    return " ".join(element.text_content().split())


def step(page, name):
    return words(page.xpath(f"//p[@data-step='{name}']")[0])


def test_find_lists_what_is_asked_and_nothing_else():
    page = page_of("twist-energy", "1186", rules=Rules(topics=("torque", "energy")))
    assert [words(item) for item in page.xpath("//ol/li")] == ["The torques T1, T2, T3C, T3D.", "The strain energy U."]


@pytest.mark.parametrize(
    ("kind", "code", "said"),
    [
        ("stepped-design", "3407", ["need not be its segment's number", "yield stress in shear", "three significant"]),
        ("twist-energy", "1186", ["third strength theory", "[τ] = R/2", "by strength alone"]),
        ("gearbox-shaft", "3400", ["bh(2d − h)2/(16d)", "0.657", "von Mises", "l1 = 75 mm; l2 = 66 mm; l3 = 80 mm"]),
        ("gearbox-shaft", "3400", ["pitch diameter d1 = 48 mm; tangential force Ft1 = 7500 N; radial force Fr1"]),
    ],
)
def test_a_statement_gives_what_its_key_assumes(kind, code, said):
    statement = words(page_of(kind, code))
    assert [phrase for phrase in said if phrase not in statement] == []


def test_a_booklet_states_a_gearbox_by_the_tables_columns():
    first = words(lxml.html.fromstring(Booklet(built_in("gearbox-shaft")).schemes[0].statement.html))
    assert "bearings: l1; l2; l3." in first
    assert "pitch diameter d2 = dw; tangential force Ft2 = Ftw; radial force Fr2 = Frw" in first


@pytest.mark.parametrize("language", ["ru", "en"])
def test_a_problem_has_one_name(homework, as_student, language):
    kinds = [name for name in ASSIGNABLE[1:] if name in KIND_TITLES]
    with translation.override(language):
        assert [str(cast.table(kind)) for kind in kinds] == [KIND_TITLES[kind] for kind in kinds]
    pages = (
        as_student.get(f"/problem/{cast.problem_of(homework).pk}/").text,
        papers_of(homework.works.all(), "key")[0].html(),
    )
    assert all("Task 14. Table 2" in page and "stepped shaft" not in page for page in pages)


def test_a_power_stands_over_an_index_and_a_root_keeps_its_degree():
    key = page_of("stepped-design", "3407", worked=True)
    assert key.xpath("//sup[@class='over']/following-sibling::*[1][self::sub]")
    assert not [sub for sub in key.iter("sub") if not sub.tail and sub.xpath("following-sibling::*[1][self::sup]")]
    assert {degree.getparent().get("class") for degree in key.find_class("degree")} == {"radical"}


def test_substitutions_have_one_system_of_units_and_take_no_detour():
    assert "|−950|10.77·10−6" in step(page_of("twist-energy", "1186", worked=True), "tau1")
    assert step(page_of("stepped-design", "3407", worked=True), "real_outer2") == "d1 = d = 50 mm"
    assert "(38 mm)3" in step(page_of("allowable-load", "3407", worked=True), "W1")


def test_a_number_gets_more_digits_only_where_it_needs_them():
    assert "π·0.063·(1 − 0.4674)" in step(page_of("twist-energy", "1186", worked=True), "W3")  # 0.467⁴
    assert step(page_of("section-comparison", "8042", worked=True), "d_required").endswith("= 30.003 mm")  # takes 32


def test_a_check_is_an_inequality_in_the_unit_of_its_limit():
    key = words(page_of("twist-energy", "1186", worked=True))
    assert "τ1 = 88.2 MPa ≤ [τ] = 100 MPa" in key
    assert "θ1 = 0.0580 rad/m = 3.32 °/m > [θ] = 2.8 °/m" in key
    assert "MD = −(MA + MB + m3·l3)" in key


@pytest.mark.parametrize("kind", DRAWN)
def test_a_solved_figure_has_no_question_and_shows_signs_by_circles_alone(kind):
    for _code, variant in sample(kind, 5):
        figure = ShownVariant(variant).figures.drawing.with_diagrams(variant.scheme, variant.solution)
        labels = [text.plain(label.text) for label in figure.labels]
        assert ("x" in labels) == (variant.kind.name not in ("beam", "frame", "space-bar", "stress"))  # they have no x
        has_no_circles = variant.kind.name == "frame" and not variant.scheme.has_diagrams  # as a truss has none
        assert not [label for label in labels if "?" in label or (label.startswith("−") and not has_no_circles)]


def test_notes_on_marking_are_in_the_teachers_key_alone(homework):
    keys = (papers_of(homework.works.all(), "key", for_teacher=teacher)[0].html() for teacher in (True, False))
    assert ["For marking" in key for key in keys] == [True, False]


@pytest.mark.parametrize(("kind", "code"), [(kind, "3407") for kind in THROUGH_THE_SITE])
def test_every_page_has_the_students_name_and_the_last_has_more_than_the_ending(kind, code):
    pages = pdf_pages(cache.printed(paper(kind, code, language="en", student="Kim Lee", group="A")))
    assert all("Kim Lee, A" in page for page in pages)
    assert re.search("=|Figure [0-9]", pages[-1].partition("Answer")[0])


def test_namesakes_are_told_apart_by_their_numbers(homework):
    Student.objects.filter(student_id__in=["00123", "00124"]).update(name="Kim Lee")
    names = [one.student for one in papers_of(homework.works.all(), "sheet")]
    assert names == ["Kim Lee (00123)", "Kim Lee (00124)", "Студент 002"]


def test_for_printing_on_both_sides_each_paper_starts_a_leaf():
    sheets, book = [("", cache.printed(paper(what="sheet", code=code))) for code in ("3407", "0010")], io.BytesIO()
    merge(sheets, book, title="", duplex=True)
    assert [bool(page) for page in pdf_pages(book.getvalue())] == [True, False, True, False]


def test_the_answer_table_keeps_the_class_order_with_its_legend_on_each_page(teacher, as_teacher):
    homework = cast.assign(cast.group(teacher, "Big", size=45), ["fixed-ends"], allotment="distinct")
    pages = pdf_pages(body(as_teacher.get(f"/assignments/{homework.pk}/answers/")))
    assert re.findall(r"Студент (\d+)", " ".join(pages)) == [f"{i:03}" for i in range(45)]
    assert len(pages) > 1
    assert all("earn full marks too" in page for page in pages)


def test_a_sheet_has_a_blank_for_each_field_with_its_symbol_and_unit():
    sheet = words(lxml.html.fromstring(paper(what="sheet", language="en").html()))
    assert re.search(r"\[τ\] = ?MPa.* d = ?mm", sheet), sheet
