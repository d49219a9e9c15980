"""Typing, drawing the torque diagram, and each way in which a draft could be lost."""

import re

import pytest
from playwright.sync_api import expect

from problems.models import Attempt, Draft
from tests.browser.conftest import PHONE, fill, press
from tests.cast import RIGHT, assign, hand_in, problem_of
from tests.running import wait_until


@pytest.fixture
def answer(visit, problem):
    return lambda **options: visit(problem.work.student, f"/problem/{problem.pk}/", **options)


def saved(page):
    expect(page.locator("#saving")).to_have_text("Draft saved")
    return Draft.objects.get().answers


def way_to(page, name, value):
    """From a handle to where a value lies on the scale of ±10."""
    handle = page.get_by_role("slider", name=name)
    page.locator(".plot").evaluate("plot => plot.scrollIntoView({block: 'center'})")
    knob, rules = handle.locator("circle").bounding_box(), page.locator(".plot > line.rule")
    zero, top = (box["y"] + box["height"] / 2 for box in (rules.nth(i).bounding_box() for i in (-3, -1)))
    x = knob["x"] + knob["width"] / 2
    return (x, knob["y"] + knob["height"] / 2), (x, zero + (top - zero) * value / 10)


def swipe(page, x, start, end):
    """With a finger, in as many steps as a screen would report."""
    screen, steps = page.context.new_cdp_session(page), min(6, round(abs(end - start)))
    moves = [("touchMove", [start + (end - start) * step / steps]) for step in range(1, steps + 1)]
    for kind, heights in (("touchStart", [start]), *moves, ("touchEnd", [])):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for y in heights]})


def test_a_field_shows_how_it_was_read_as_it_is_typed(answer):
    page = answer(language="ru")
    fill(page, {"tau_allow": "0,08 гпа", "d": "25*2"})
    expect(page.locator("#about-tau_allow")).to_have_text("= 80 МПа")
    expect(page.locator("#about-d")).to_contain_text("Выполните вычисление")
    page.locator("[name=T1]").press("Enter")
    expect(page.locator("[name=T2]")).to_be_focused()


def test_an_exams_clock_is_in_sight_above_the_statement_on_a_phone(visit, group):
    work = problem_of(assign(group, mode="exam")).work
    page = visit(work.student, f"/my/{work.pk}/", **PHONE)
    page.locator("button.main").click()
    expect(page.locator("#clock")).to_have_text(re.compile("^(90:00|89:[0-9]{2})$"))
    expect(page.locator("h1")).to_be_in_viewport()
    expect(page.locator("#clock")).to_be_in_viewport()


def test_a_phone_has_a_minus_and_a_comma(answer):
    page = answer(**PHONE)
    page.locator("[name=T3]").tap()
    page.keyboard.type("1")
    page.get_by_label("Decimal comma").tap()
    page.keyboard.type("8")
    page.get_by_label("Change the sign").tap()
    assert saved(page) == {"T3": "-1,8"}


def test_an_ordinate_is_dragged_with_a_mouse(answer):
    page = answer()
    start, end = way_to(page, "T1", 2.4)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()
    assert saved(page) == {"T1": "2.4"}


def test_an_ordinate_is_tapped_and_then_dragged_with_a_finger(answer):
    page = answer(**PHONE)
    (x, start), (_, end) = way_to(page, "T3", -1.8)
    plot = page.locator(".plot").bounding_box()
    swipe(page, x, start, start)
    swipe(page, x, start, end)
    assert saved(page) == {"T3": "-1.8"}
    assert page.locator(".plot").bounding_box() == plot
    page.get_by_role("button", name="−0.01").tap()
    expect(page.locator("[name=T3]")).to_have_value("-1.81")


def test_the_keys_move_an_ordinate_and_the_drawing_follows_a_typed_number_and_shows_the_verdicts(answer):
    page = answer()
    for key in ("PageUp", *["ArrowUp"] * 5, "ArrowDown"):
        page.get_by_role("slider", name="T2").press(key)
    expect(page.locator("[name=T2]")).to_have_value("1.4")
    fill(page, {"T1": "1.2 kN·m", "T3": "-7"})
    expect(page.get_by_role("slider", name="T1")).to_have_attribute("aria-valuenow", "2.4")
    press(page, "Submit")
    press(page, "Submit as it is")
    expect(page.locator(".plot .value")).to_have_text(["✓ 2.4", "✓ 1.4", "✗ −7"])


def test_under_a_distributed_load_the_diagram_slopes(visit, group):
    problem = problem_of(assign(group, ["twist-energy"]))
    page = visit(problem.work.student, f"/problem/{problem.pk}/")
    fill(page, {"T1_start": "3000", "T1_end": "-1500"})
    expect(page.locator(".plot polygon").first).to_have_attribute(
        "points", re.compile(r"\S+,125 \S+,75 \S+,150 \S+,125")
    )


def test_a_draft_survives_a_reload_even_before_it_is_sent(answer):
    page = answer()
    fill(page, {"T1": "2,4"})
    saved(page)
    page.route("**/draft/", lambda route: route.abort())
    fill(page, {"T2": "1,4"})
    page.goto("about:blank")
    page.unroute("**/draft/")
    page.go_back()
    page.reload()
    expect(page.locator("[name=T2]")).to_have_value("1,4")
    assert saved(page) == {"T1": "2,4", "T2": "1,4"}


def test_submit_just_after_a_reload_waits_for_what_the_device_kept(answer):
    page, held = answer(), []
    page.route("**/draft/", lambda route: held.append(route))
    fill(page, RIGHT)
    page.reload()
    expect(page.locator("[name=T2]")).to_have_value("")
    page.get_by_role("button", name="Submit").click()
    page.unroute("**/draft/")
    page.wait_for_url("**/#result")
    assert Attempt.objects.get().answers == RIGHT


def test_an_outdated_sheet_that_is_not_taken_leaves_the_newer_draft_and_is_offered_back(answer):
    old, new = answer(), answer()
    old.route("**/draft/", lambda route: route.abort())
    old.evaluate("document.querySelector('[name=T1]').value = '1'")
    fill(new, {"T1": "2,4"})
    saved(new)
    old.unroute("**/draft/")
    press(old, "Submit")
    expect(old.locator(".conflict")).to_contain_text("1")
    expect(old.locator("[name=T1]")).to_have_value("2,4")
    assert Draft.objects.get().answers["T1"] == "2,4"


def test_what_is_typed_before_the_script_arrives_is_saved(answer):
    page, held = answer(), []
    page.route("**/drafts.js", lambda route: held.append(route))
    page.reload(wait_until="commit")
    page.locator("[name=T1]").fill("2,4")
    page.locator("[name=dangerous]").select_option("1")
    wait_until(lambda: page.title() and held)[0].continue_()
    assert saved(page) == {"T1": "2,4", "dangerous": "1"}


def test_a_draft_survives_a_dropped_connection(answer):
    page = answer()
    page.context.set_offline(True)
    fill(page, {"T1": "2,4"})
    expect(page.locator("#saving")).to_contain_text("No connection")
    press(page, "Submit")
    expect(page.locator("#saving")).to_contain_text("nothing was submitted")
    page.context.set_offline(False)
    assert saved(page) == {"T1": "2,4"}


def test_a_draft_survives_an_expired_sign_in(answer, problem):
    page = answer()
    page.context.clear_cookies(name="sessionid")
    fill(page, {"T1": "2,4"})
    expect(page.locator("#saving")).to_contain_text("expired")
    press(page, "Sign in")
    fill(page, {"code": problem.work.student.printed_code})
    press(page, "Sign in")
    expect(page.locator("[name=T1]")).to_have_value("2,4")
    assert saved(page) == {"T1": "2,4"}


def test_a_second_tab_adds_to_the_first_and_the_newest_keystroke_wins(answer):
    first, second = answer(), answer()
    fill(first, {"T1": "1", "T2": "2"})
    saved(first)
    fill(second, {"T2": "22", "T3": "3"})
    expect(second.locator("[name=T1]")).to_have_value("1")
    assert saved(second) == {"T1": "1", "T2": "22", "T3": "3"}


def test_an_old_draft_does_not_replace_a_submission_and_is_offered_back(answer, problem):
    page = answer()
    page.route("**/draft/", lambda route: route.abort())
    fill(page, {"d": "42"})
    expect(page.locator("#saving")).to_contain_text("No connection")
    hand_in(problem, RIGHT)
    later = page.context.new_page()
    page.close()
    later.goto(f"/problem/{problem.pk}/")
    expect(later.locator(".conflict")).to_contain_text("42")
    assert saved(later) == RIGHT
    press(later, "Use that")
    assert saved(later)["d"] == "42"


def test_a_double_click_is_one_attempt(answer):
    page = answer()
    fill(page, RIGHT)
    page.get_by_role("button", name="Submit").dblclick()
    expect(page.locator("#result")).to_contain_text("100 %")
    assert wait_until(Attempt.objects.count) == 1


def test_all_of_it_works_without_javascript(answer):
    page = answer(java_script_enabled=False)
    page.locator("[name=tau_allow]").fill("80 N/mm2")
    page.locator("[name=tau_allow]").press("Enter")
    expect(page.locator("#about-tau_allow")).to_have_text("= 80 MPa")
    press(page, "Submit")
    expect(page.locator("#result")).to_contain_text("no attempt has been used")
    press(page, "Submit as it is")
    expect(page.locator("#result")).to_contain_text("Attempt 1")


def test_what_a_phone_kept_past_the_close_reaches_the_teacher_who_accepts_it(answer, visit, problem):
    page, homework = answer(**PHONE), problem.work.assignment
    page.route("**/draft/", lambda route: route.abort())
    fill(page, RIGHT)
    expect(page.locator("#saving")).to_contain_text("No connection")
    teacher = visit(homework.owner, f"/assignments/{homework.pk}/settings/")
    fill(teacher, {"due_at": "2020-01-01T12:00"})
    press(teacher, "Save")
    expect(teacher.locator(".consequences")).to_contain_text(problem.work.student.name)
    press(teacher, "Go ahead")
    later = page.context.new_page()
    page.close()
    later.goto("/")
    expect(later.locator("#leftovers")).to_contain_text("teacher")
    teacher.goto(f"/assignments/{homework.pk}/late/")
    press(teacher, "Accept the ticked ones")
    assert Attempt.objects.get().marks.get().score == 1
