"""An exam on a phone: a network that fails, a finger that scrolls, and a change after submitting."""

from contextlib import closing

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from problems.models import Draft, Work
from problems.teaching.results import Outcome
from problems.teaching.work import exams
from problems.teaching.work.clock import settle
from tests import cast
from tests.browser.cable import Cable
from tests.browser.conftest import PHONE, fill, press
from tests.browser.test_answering import swipe, way_to
from tests.running import wait_until


@pytest.fixture
def tasks(group):
    exam = cast.assign(group, ["stepped-design", "twist-energy"], mode="exam")
    both = [cast.problem_of(exam, task=number) for number in (1, 2)]
    exams.start(both[0].work, now=timezone.now())
    return both


def score_when_time_is_up(problem):
    settle(Work.objects.all(), now=timezone.now() + cast.DAY)
    return Outcome(cast.fresh(problem)).score


@pytest.mark.parametrize("next_page", ["/problem/{task}/", "/my/{work}/", "/"])
def test_what_was_typed_during_a_cut_is_sent_by_whichever_page_is_opened_next(visit, site, tasks, next_page):
    first, second = tasks
    with closing(Cable(site.port)) as cable:
        page = visit(first.work.student, f"{cable.address}/problem/{first.pk}/", **PHONE)
        page.wait_for_load_state("networkidle")
        cable.pull_out()
        fill(page, cast.RIGHT)
        expect(page.locator("#saving")).to_contain_text("No connection")
        page.goto("about:blank")
        cable.plug_in()
        assert not Draft.objects.exists()
        page.goto(cable.address + next_page.format(task=second.pk, work=first.work_id))
        expect(page.locator("#leftovers")).to_contain_text("have now been saved")
    assert score_when_time_is_up(first) == 1


def test_submitting_during_a_cut_keeps_the_page_and_works_once_the_network_is_back(visit, site, tasks):
    with closing(Cable(site.port)) as cable:
        page = visit(tasks[0].work.student, f"{cable.address}/problem/{tasks[0].pk}/", **PHONE)
        page.wait_for_load_state("networkidle")
        cable.pull_out()
        fill(page, cast.RIGHT)
        expect(page.locator("#saving")).to_contain_text("No connection")
        press(page, "Submit")
        expect(page.locator("#saving")).to_contain_text("nothing was submitted")
        cable.plug_in()
        press(page, "Submit")
        assert wait_until(tasks[0].attempts.count) == 1


@pytest.fixture
def submitted(visit, tasks):
    cast.hand_in(tasks[0])
    return visit(tasks[0].work.student, f"/problem/{tasks[0].pk}/", **PHONE)


@pytest.mark.parametrize("slides", [[0], [1], [1, 1], [0, 8], [-120], [120]], ids=str)
def test_neither_a_scroll_nor_a_tap_that_slides_changes_an_ordinate(submitted, tasks, slides):
    (x, y), _end = way_to(submitted, "T1", 0)
    top = submitted.evaluate("scrollY")
    for slide in slides:
        swipe(submitted, x, y, y + slide)
    if abs(slide) > 100:
        submitted.wait_for_function("top => Math.abs(scrollY - top) > 50", arg=top)
    expect(submitted.locator("[name=T1]")).to_have_value("2,4")
    expect(submitted.locator("#changed")).to_be_hidden()
    assert score_when_time_is_up(tasks[0]) == 1


@pytest.mark.parametrize("button", ["Put it back", "Put back what I submitted"])
def test_a_change_to_a_submitted_exam_is_in_sight_and_can_be_taken_back(submitted, tasks, button):
    fill(submitted, {"T1": "2,5"})
    expect(submitted.locator("#saving")).to_have_text("Draft saved")
    expect(submitted.locator("#changed")).to_be_in_viewport()
    submitted.goto(f"/my/{tasks[0].work_id}/")
    expect(submitted.locator("main")).to_contain_text("changed")
    submitted.goto(f"/problem/{tasks[0].pk}/")
    expect(submitted.locator(".answer.changed")).to_contain_text("You submitted: 2,4")
    press(submitted, button)
    expect(submitted.locator("#changed")).to_be_hidden()
    expect(submitted.locator("#saving")).to_have_text("Draft saved")
    assert score_when_time_is_up(tasks[0]) == 1
