"""A teacher looks for a problem among the thirty."""

from playwright.sync_api import expect

from tests import cast
from tests.browser.conftest import PHONE, press


def test_the_gallery_is_searched_by_titles_and_topics_and_the_problem_that_is_found_is_issued(visit):
    teacher = cast.teacher("lecturer")
    group = cast.group(teacher, size=2)
    page = visit(teacher, f"/assignments/new/?group={group.pk}", **PHONE)
    box, cards = page.get_by_label("Find a problem"), page.locator("section .gallery label:visible")
    expect(cards.first).to_contain_text("Task 14")
    box.fill("no such thing")
    expect(page.get_by_text("No problem has these words")).to_be_visible()
    box.fill("STABILITY")
    box.press("Enter")
    expect(cards).to_have_count(1)
    cards.click()
    expect(page.locator("#task1-title")).to_contain_text("olumn")
    press(page, "Issue")
    assert group.assignments.get().tasks.get().table.name == "column-design"
