"""A portal frame goes from a teacher's grid to a diagram that a student draws on a phone, and to the key."""

import json

from playwright.sync_api import expect

from problems.models import IssuedProblem
from tests.browser.conftest import PHONE, download, fill, press
from tests.browser.test_own_booklet import Counting
from tests.cast import pdf_pages

TABLE = "Вариант\ta, м\th, м\tF, кН\tq, кН/м\n1\t4\t3\t10\t6\n2\t4\t3\t10\t6"


def click_points(hands, tool, *points):
    if tool:
        hands.page.get_by_text(tool, exact=True).first.click()
        hands._done(clicks=1)
    for column, row in points:
        hands.click(f"Line {column} from the left, line {row} from the bottom")


def drag(page, handle, across, down):
    """With a finger."""
    handle.scroll_into_view_if_needed()
    knob, screen = handle.locator("circle").bounding_box(), page.context.new_cdp_session(page)
    x, y = knob["x"] + knob["width"] / 2, knob["y"] + knob["height"] / 2
    moves = [("touchMove", [{"x": x + across * step / 6, "y": y + down * step / 6}]) for step in range(1, 7)]
    start, end = ("touchStart", [{"x": x, "y": y}]), ("touchEnd", [])
    for kind, points in (start, end, start, *moves, end):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def test_a_portal_is_drawn_issued_answered_by_finger_and_by_keyboard_and_printed(visit, teacher, group):
    hands = Counting(page := visit(teacher, "/tables/new/"))
    page.locator('button[value="frame frame"]').click()
    hands.enter("Paste it here", TABLE)
    hands.click("Read the table")
    hands.click("Next: the schemes")
    hands.clicks = 0
    hands.click("Clear the grid")
    click_points(hands, "", (1, 1), (1, 2), (2, 2), (2, 1))
    click_points(hands, "Pin", (1, 1))
    expect(page.get_by_text("can move")).to_be_visible()
    click_points(hands, "", (2, 1))
    expect(page.locator("#degree")).to_have_text("Its degree of static indeterminacy is 1.")
    click_points(hands, "Roller", (2, 1))
    expect(page.locator("#degree")).to_have_text("It is statically determinate.")
    click_points(hands, "Force", (1, 2), (1, 2))
    click_points(hands, "Distributed load", (1, 2), (2, 2))
    assert hands.clicks <= 25
    hands.click("Next: what is asked")
    hands.click("Save, and issue it")
    hands.click("Issue")

    problem = IssuedProblem.objects.first()
    phone = visit(
        problem.work.student, f"/problem/{problem.pk}/", **PHONE | {"viewport": {"width": 375, "height": 700}}
    )
    # R_Ax = −10 kN, so the post is bent by 30 kN·m at B. R_D = (10·3 + 24·2)/4 = 19.5 kN, and Q is zero at 4.5/6 m.
    fill(phone, {"Rx_A": "-10", "Ry_A": "4,5", "Ry_D": "19,5", "N1_start": "-4,5", "N3_start": "-19,5"})
    fill(phone, {"Q2_start": "4,5", "Q2_end": "-19,5", "x2_extreme": "0,75", "M2_extreme": "31,7"})
    phone.locator("#step-M2_extreme").get_by_role("button", name="below").tap()
    extreme = phone.locator("[name=M2_extreme]")
    extreme.select_text()
    extreme.press_sequentially("31,69")
    extreme.blur()
    expect(extreme).to_have_value("below 31,69")
    corner = phone.get_by_role("slider", name="MBA")
    scale = json.loads(phone.locator(".diagram script").last.text_content())
    pixels = phone.locator(".plot").last.bounding_box()["width"] / scale["width"] * scale["reach"] / scale["limit"]
    drag(phone, corner, 30 * pixels, 0)
    expect(phone.locator("[name=M1_end]")).to_have_value("right 30")
    shear = phone.get_by_role("slider", name="QAB")
    while phone.locator("[name=Q1_start]").input_value() != "10":
        shear.press("ArrowLeft")
        assert 0 < float(phone.locator("[name=Q1_start]").input_value()) <= 10
    assert phone.evaluate("document.documentElement.scrollWidth") <= 375
    press(phone, "Submit")
    expect(phone.locator(".answer [data-verdict=correct]")).to_have_count(11)
    assert problem.marks.get().score == 1

    keys = " ".join(" ".join(pdf_pages(download(page, "Keys"))).split())
    assert all(part in keys for part in ("19.5 kN", "31.7 kN·m", "The diagrams"))
