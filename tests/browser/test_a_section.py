"""A section is put together from parts, issued, and answered on a phone beside the tables of rolled shapes."""

from playwright.sync_api import expect

from benchmarks.handwriting import plainly
from problems.models import IssuedProblem
from tests.browser.conftest import PHONE, fill, press
from tests.browser.test_own_booklet import Counting

TABLE = "Вариант\tШвеллер\tУголок\tb, мм\th, мм\n1\t20\t80х8\t200\t12\n2\t16а\t100х63х8\t180\t10"


def test_a_section_is_put_together_issued_and_answered_from_the_tables(visit, teacher, group):
    hands = Counting(page := visit(teacher, "/tables/new/"))
    page.locator('button[value="section rolled"]').click()
    hands.enter("Paste it here", TABLE)
    hands.click("Read the table")
    hands.click("Next: the schemes")
    page.locator("#parts-above-1").click()
    expect(page.locator("#parts3-b option:checked")).to_have_text("b")
    page.locator("#parts3-across").select_option(label="right edges in line")
    expect(page.locator("#parts3-across option[selected]")).to_have_text("right edges in line")
    page.locator("#parts2-across").select_option(label="right edges in line")
    expect(page.get_by_text("overlaps").first).to_be_visible()
    page.locator("#parts2-across").select_option(label="against its right side")
    expect(page.get_by_text("overlaps")).to_have_count(0)
    hands.click("Next: what is asked")
    hands.click("Save, and issue it")
    hands.click("Issue")

    problem = IssuedProblem.objects.first()
    phone, variant = visit(problem.work.student, f"/problem/{problem.pk}/", **PHONE), problem.solved
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360
    with phone.context.expect_page() as opened:
        phone.get_by_role("link", name="Open the tables").click()
    expect(opened.value.get_by_role("row", name="16a 160 68")).to_be_visible()
    fill(phone, {step.name: plainly(step, variant.solution[step.name]) for step in variant.fields()})
    press(phone, "Submit")
    assert problem.marks.get().score == 1
