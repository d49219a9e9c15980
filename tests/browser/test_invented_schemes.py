"""A teacher on a phone gives a group a frame each, and then sets up another group's term from it."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from problems.models import IssuedProblem
from tests import cast
from tests.browser.conftest import PHONE, download, press
from tests.invention.plain_shapes import images


def assert_fits_and_is_accessible(page):
    violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    assert [found["id"] for found in violations if found["impact"] in ("serious", "critical")] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_frames_of_their_own_take_two_presses_more_than_task_14(visit):
    teacher = cast.teacher("lecturer")
    group = cast.group(teacher, size=3)
    page = visit(teacher, f"/groups/{group.pk}/", **PHONE)
    press(page, "New assignment")
    expect(page.get_by_label("Frames")).to_be_hidden()
    page.get_by_text("Invent a scheme for every student").click()
    page.get_by_label("Frames").click()
    expect(page.locator("#task1-title")).to_contain_text("Frame")
    expect(page.locator(".sample svg")).to_have_count(3)
    assert_fits_and_is_accessible(page)
    press(page, "Issue")

    keys = " ".join(cast.pdf_pages(download(page, "Keys")))
    assert all(student.name in keys for student in group.students.all())
    shapes = [frozenset(images(problem.solved)) for problem in IssuedProblem.objects.filter(task__table__kind="frame")]
    assert len(set(shapes)) == 3

    page.goto(f"/assignments/{group.assignments.get().pk}/")
    page.locator(".tabs summary").click()
    press(page, "The schemes of task 1")
    expect(page.get_by_role("button", name="Redraw")).to_have_count(3)
    assert_fits_and_is_accessible(page)

    other = cast.group(teacher, "ТМ-22", size=2)
    page.goto(f"/groups/{other.pk}/")
    press(page, "Set up a whole term")
    press(page, "Show the dates")
    assert_fits_and_is_accessible(page)
    press(page, "Set up the term")
    expect(page.get_by_text("Assignments added: 1")).to_be_visible()


def test_a_terms_late_date_moves_with_its_due_date(visit, teacher, group):
    page = visit(teacher, f"/groups/{group.pk}/term/?source=second-term&begins=2099-02-02")
    due, late = (page.locator(f"[name=planned1-{name}]") for name in ("due_at", "late_until"))
    assert (due.input_value()[:10], late.input_value()[:10]) == ("2099-03-01", "2099-03-15")
    due.fill("2099-03-04T12:00")
    expect(late).to_have_value("2099-03-18T12:00")
