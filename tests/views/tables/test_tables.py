"""Tables, their editors, and the calculator."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.documents.pdf import jobs
from problems.models import Task, VariantTable
from problems.teaching.actions import own_tables
from problems.variants.definition import Definition, built_in
from solver.frozen import FrozenVariant
from tests import cast
from tests.cast import body, pdf_pages
from tests.effort import a_third_or_all
from tests.variants.sample import CALCULATED, DRAWN, THROUGH_THE_SITE
from tests.views.forms import faults, send
from tests.views.tables.author import Author


@pytest.fixture
def own(teacher):
    return own_tables.copy_table(cast.table(), teacher=teacher)


@pytest.mark.parametrize("kind", a_third_or_all(THROUGH_THE_SITE))
def test_saving_a_copy_and_its_schemes_untouched_changes_no_answer(as_teacher, teacher, kind):
    row = own_tables.copy_table(cast.table(kind), teacher=teacher)
    assert not faults(as_teacher.get(f"/tables/{row.pk}/"))
    author = Author(as_teacher, f"/tables/{row.pk}/edit/").press("next")
    for name in Definition.load(row).schemes_in_use[1:] if kind in DRAWN else ():
        author.press(f"open {name}")
    author.press("next").save()
    assert "Saved." in author.page.text
    for code in (f"345{last}" for last in range(10)):
        assert FrozenVariant.of(Definition.load(cast.fresh(row)).variant(code)) == FrozenVariant.of(
            built_in(kind).variant(code)
        )


def test_any_code_shows_its_solution_and_a_bad_one_is_explained(as_teacher):
    url = f"/tables/{cast.table().pk}/variant/?code="
    assert "48.2\u00a0mm" in as_teacher.get(url + "3407").text
    assert faults(as_teacher.get(url + "340")) == [
        "“340” is not a variant's code. The number of digits in a code is 4."
    ]


def test_a_teachers_own_series_is_frozen_into_the_problems(as_teacher, teacher, group):
    send(as_teacher, "/steels/", {"millimetres": "30; 49,5 60, 200", "name": "Наш", "do": "series"})
    problem = cast.problem_of(cast.assign(group, tasks=[Task(table=cast.table(), sizes="Наш")]))
    teacher.series.all().delete()
    assert problem.solved.answers["d"] == 0.0495


def test_the_booklet_has_the_statement_the_schemes_the_table_and_the_steels(as_teacher):
    text = " ".join(pdf_pages(body(as_teacher.get(f"/tables/{cast.table().pk}/booklet/"))))
    assert all(
        part in text
        for part in ("Scheme 14.1", "Scheme 14.2", "Find", "Digit 4", "2.5 1 0.95 −1.5", "Steels", "as in 3407")
    )


def test_a_question_bank_has_as_many_variants_as_were_asked_for(as_teacher):
    url = f"/tables/{cast.table().pk}/moodle/"
    assert body(as_teacher.post(url, {"count": 2})).count(b'type="cloze"') == 2
    assert "from 1 to 300" in as_teacher.post(url, {"count": 301}).text


def test_a_bank_is_made_in_the_background_and_its_address_keeps_its_variants(as_teacher):
    url = f"/tables/{cast.table().pk}/moodle/bank/?count=3&seed=7"
    assert "Ready: 0 of 3" in as_teacher.get(url).text
    while jobs.work_once(now=cast.NOON):
        pass
    assert "part=1" in as_teacher.get(url).text
    assert body(as_teacher.get(url + "&part=1")).count(b'type="cloze"') == 3
    assert as_teacher.get(url + "&part=2").status_code == 404

    assert as_teacher.get(url + "1").status_code == 202
    as_teacher.post(url + "1")
    assert not jobs.work_once(now=cast.NOON)


def test_a_table_in_use_is_not_deleted(as_teacher, own, group):
    cast.assign(group, tasks=[Task(table=own)])
    assert "so it is kept" in as_teacher.post(f"/tables/{own.pk}/delete/").text
    assert VariantTable.objects.filter(pk=own.pk).exists()


@pytest.mark.parametrize("kind", CALCULATED)
def test_each_kinds_example_loads_and_solves_again_as_sent(as_teacher, kind):
    first = as_teacher.get(f"/calculator/{kind}/")
    again = send(as_teacher, first, {"do": "solve"})
    assert "Conclusion" in first.text
    assert first.text.partition('id="solution"')[2] == again.text.partition('id="solution"')[2]


def test_the_calculator_prints_the_courses_task_2(as_teacher):
    assert "425" in " ".join(pdf_pages(body(send(as_teacher, "/calculator/allowable-load/", {"do": "pdf"}))))


def test_segments_are_added_and_removed_with_their_nodes(as_teacher):
    page = send(as_teacher, "/calculator/shaft/", {"do": "remove segments 1"})
    assert 'name="moments[3]" value="900"' in page.text
    page = send(as_teacher, page, {"do": "add segments"})
    assert "Segment 3, Length: This value is needed." in faults(page)
    page = send(as_teacher, page, {"segments[3].length": "20 cm", "segments[3].d": "40", "segments[3].bore": "45"})
    assert "Segment 3, Bore: The bore must be narrower than the shaft." in faults(page)


@settings(max_examples=40)
@given(st.sampled_from(CALCULATED), st.integers(0, 99), st.sampled_from(["", "0", "-1", "1e-9", "1e9", "x", "\0", "7"]))
def test_no_entry_breaks_the_calculator(as_teacher, kind, which, text):
    page = as_teacher.get(f"/calculator/{kind}/")
    paths = [one.path for block in page.context["form"].blocks for _title, row in block.rows for one in row]
    page = send(as_teacher, page, {paths[which % len(paths)]: text})
    assert bool(faults(page)) != ("Conclusion" in page.text)
