"""The law of invented schemes: whoever is dealt one, and whenever, gets a shape that nobody has had."""

import lxml.html
import pytest

from problems.documents.pdf import engine
from problems.invention.shapes import shape_of
from problems.models import Assignment, Change, IssuedProblem, SizeSeries, Steel, TicketProblem, VariantTable
from problems.teaching import stock
from problems.teaching.actions import own_tables
from problems.teaching.actions.inventing import invent_problem
from problems.variants.definition import Definition
from problems.variants.recipe import Recipe
from solver.frozen import FrozenVariant
from tests import cast
from tests.cast import DAY, body, fresh, pdf_pages
from tests.term.people import words
from tests.views.forms import asks, faults

INVENTED = {"task1-table": "invent", "task1-invent-sort": "shaft", "allotment": ""}


def shape(dealt):
    solved = dealt.thaw() if isinstance(dealt, FrozenVariant) else dealt.solved
    return shape_of(solved.kind, solved.givens).whole


def all_shapes():
    return [shape(one) for one in (*IssuedProblem.objects.all(), *TicketProblem.objects.all())]


def buttons(lecturer, table, wish):
    page = lxml.html.fromstring(lecturer.open(f"/tables/{table.pk}/").text)
    return {value.split()[1]: value for value in page.xpath("//button/@value") if value.startswith(wish)}


@pytest.fixture
def invented(lecturer, group):
    return lecturer.issue(group, **INVENTED, due_at=cast.NOON + DAY)


@pytest.fixture
def table(invented):
    return invented.tasks.get().table


def test_late_joiners_retakes_other_groups_and_spare_tickets_get_shapes_that_nobody_has_had(
    lecturer, clock, group, other_group, invented, table, anna
):
    assert Definition.load(table).size == 3
    lecturer.import_list("ФИО;Зачётка\nGleb Orlov;1004", group.name)
    clock.wait(2 * DAY)
    lecturer.release(invented)
    lecturer.agree(lecturer.sitting(anna.work(invented), until=clock.now + DAY))
    lecturer.import_list("ФИО;Зачётка\nInna Lee;1005\nOleg Kim;1006", other_group.name)
    pile = lecturer.issue(other_group, **INVENTED, mode="pile")
    lecturer.send(f"/assignments/{pile.pk}/pile/", {"tickets": 9, "do": "size"}, "tickets")

    assert pile.tasks.get().table == table
    assert len(set(all_shapes())) == len(all_shapes()) == 3 + 1 + 1 + 9
    cards = words(lecturer.open(f"/tables/{table.pk}/"))
    assert f", {group.name} · {invented.title}" in cards
    assert f"Ticket No. 9 · {pile.title}" in cards


def test_practice_has_shapes_of_its_own_even_while_an_exam_is_set_on_the_problem(lecturer, group, table, anna):
    lecturer.send(f"/groups/{group.pk}/settings/", {"practice": "on"})
    lecturer.issue(group, **INVENTED, mode="exam")
    page = anna.open(f"/practice/{table.pk}/")
    (sheet,) = anna.browser.session["practice"]
    solved = FrozenVariant(**sheet["invented"]).thaw()
    assert shape(FrozenVariant(**sheet["invented"])) not in all_shapes()
    assert Definition.load(fresh(table)).size == 6
    right = {step.name: f"{solved.solution[step.name] / step.unit.scale:.4g}" for step in solved.fields()}
    checked = anna.browser.post(page.request["PATH_INFO"], right | {"do": "check", "sheet": sheet["name"]})
    assert checked.context["marks"].score == 1


def test_when_the_shapes_run_out_the_teacher_is_told_and_a_group_still_has_no_two_alike(lecturer, teacher):
    few = Recipe("rods", 2, must_not=("distributed-load", "inclined-rod"))
    table, groups = invent_problem(few, 3, teacher=teacher), [cast.group(teacher, name, size=20) for name in "AB"]
    pages = [lecturer.try_to_issue(group, **{"task1-table": table.pk, "allotment": ""}) for group in groups]
    assert ["No new scheme is left" in words(page) for page in pages] == [False, True]
    for assignment in Assignment.objects.all():
        assert len({shape(problem) for problem in IssuedProblem.objects.filter(task__assignment=assignment)}) == 20


def test_wishes_that_leave_too_few_are_refused_and_the_form_keeps_them(lecturer, group):
    wishes = {"task1-invent-sort": "rods", "task1-invent-heating": "always"}
    page = lecturer.try_to_issue(group, **INVENTED | wishes)
    assert any("found: 0 of 3. To have more, drop this wish" in fault for fault in faults(page))
    assert lxml.html.fromstring(page.text).xpath("//*[@name='task1-invent-heating']/*[@selected]/@value") == ["always"]
    assert not Assignment.objects.exists()
    assert not VariantTable.objects.exclude(owner=None).exists()


def test_redrawing_gives_the_holder_the_new_scheme_and_asks_first_if_a_mark_would_go(
    lecturer, invented, table, anna, boris
):
    anna.solve(invented)
    before, redraw = [anna.problem(invented), boris.problem(invented)], buttons(lecturer, table, "redraw")
    stored = Definition.load(table)
    page = lecturer.press(f"/tables/{table.pk}/schemes/", do=redraw[before[0].variant])
    assert asks(page)
    assert Definition.load(fresh(table)) == stored
    assert anna.problem(invented) == before[0]

    assert not asks(lecturer.press(f"/tables/{table.pk}/schemes/", do=redraw[before[1].variant]))
    now = boris.problem(invented)
    assert now.frozen_variant == FrozenVariant.of(Definition.load(fresh(table)).variant(before[1].variant))
    assert shape(now) != shape(before[1])
    lecturer.agree(lecturer.undo(Change.objects.first()))
    assert boris.problem(invented) == before[1]


def test_redrawing_leaves_closed_work_as_it_was(lecturer, clock, invented, table, anna):
    anna.solve(invented)
    clock.wait(2 * DAY)
    had, grades = anna.problem(invented), lecturer.grades(anna.student)
    lecturer.press(f"/tables/{table.pk}/schemes/", do=buttons(lecturer, table, "redraw")[had.variant])
    assert (anna.problem(invented), lecturer.grades(anna.student)) == (had, grades)
    assert FrozenVariant.of(Definition.load(fresh(table)).variant(had.variant)).digest != had.digest


def test_only_what_renumbers_nothing_is_thrown_out_and_a_second_press_throws_out_no_other(lecturer, table):
    url = f"/tables/{table.pk}/schemes/"
    lecturer.press(url, count=3)
    offered = buttons(lecturer, table, "throw-out")
    assert list(offered) == ["4", "5", "6"]
    forged = buttons(lecturer, table, "redraw")["2"].replace("redraw", "throw-out")
    assert "would renumber" in words(lecturer.press(url, do=forged))
    lecturer.press(url, do=offered["4"])
    assert "has already been changed" in words(lecturer.press(url, do=offered["4"]))
    assert Definition.load(fresh(table)).size == 5


def test_the_booklet_has_every_variant_and_no_answer_and_its_key_has_them_all(
    lecturer, invented, table, anna, monkeypatch
):
    monkeypatch.setattr(engine, "available", lambda: True)
    booklet, key = (
        " ".join(pdf_pages(body(lecturer.open(f"/tables/{table.pk}/booklet/{q}")))) for q in ("", "?answers")
    )
    assert [f"Variant {code}" in text for code in "123" for text in (booklet, key)] == [True] * 6
    answers = cast.key_answers(anna.problem(invented))
    assert all(answer in key for answer in answers.values())
    assert answers["d_required"] not in booklet
    printed, referred_to = booklet.count("Give each computed answer"), booklet.count("See the notes to variant")
    assert 0 < referred_to == Definition.load(table).size - printed


def test_a_teacher_gets_more_schemes_like_those_of_a_problem(lecturer, teacher):
    source = cast.table("two-support-beam")
    assert lecturer.open(f"/tables/{source.pk}/like/").text.count('class="drawing') > 3
    lecturer.send(f"/tables/{source.pk}/like/", {"count": 5, "do": "invent"})
    assert list(buttons(lecturer, teacher.tables.get(), "redraw")) == list("12345")
    refused = lecturer.send(f"/tables/{cast.table().pk}/like/", {"count": 5, "do": "invent"})
    assert faults(refused) == ["Torsion cannot invent schemes for this problem."]


def test_the_editor_saves_an_invented_problem_that_can_still_be_added_to(lecturer, table):
    page = lecturer.send(lecturer.open(f"/tables/{table.pk}/edit/?asking"), {"title": "Mine", "do": "save"})
    assert faults(page) == []
    lecturer.press(f"/tables/{table.pk}/schemes/", count=2)
    assert (Definition.load(fresh(table)).size, str(fresh(table))) == (5, "Mine")


def test_schemes_are_added_for_a_teacher_who_has_steels_and_sizes_of_their_own(teacher, table, monkeypatch):
    own_tables.save_steel(Steel(grade="20", tau_y=150, sigma_y=230), teacher=teacher)
    own_tables.save_series(SizeSeries(name="Own", millimetres=[30, 40, 52.5, 70, 100]), teacher=teacher)
    once = iter([stock.with_more])  # a second round would mean that it took the problem for changed
    monkeypatch.setattr(stock, "with_more", lambda *given, **named: next(once)(*given, **named))
    assert stock.add_schemes(table, 2) == 2
