"""The editor of a problem on a bad network, and under a hasty hand."""

from playwright.sync_api import expect

from problems.models import VariantTable
from tests import cast
from tests.browser.conftest import PHONE, press

TABLE = "Вариант\tМатериал\tF, кН\n1\tЧугун\t10\n2\tМедь\t20\n3\tЧугун\t30"


def test_a_choice_gets_its_values_a_lost_network_hides_old_working_and_a_double_click_saves_once(visit):
    page = visit(teacher := cast.teacher("author"), "/tables/new/", **PHONE)
    page.locator('button[value="formulas any"]').click()
    page.get_by_label("Paste it here").fill(TABLE)
    press(page, "Read the table")
    press(page, "Add a value for each choice")
    expect(page.locator("#cell-1-2")).to_have_attribute("readonly", "")
    for box, text in {"heading-1": "E, ГПа", "cell-1-0": "120", "cell-1-1": "100"}.items():
        page.locator(f"#{box}").fill(text)
    page.keyboard.press("Tab")
    expect(page.locator("#cell-1-2")).to_have_value("120")
    press(page, "Next: the solution")

    page.locator("#line0").fill("A = F/E")
    expect(page.locator("#worked0")).to_contain_text("120")
    page.route("**/lines/", lambda route: route.abort())
    page.locator("#line0").fill("A = 7F/E")
    expect(page.locator("#offline")).to_be_visible()
    expect(page.locator("#worked0")).to_be_hidden()
    page.unroute("**/lines/")
    expect(page.locator("#worked0")).to_contain_text("7F")
    expect(page.locator("#worked0")).to_be_visible()
    expect(page.locator("#offline")).to_be_hidden()

    press(page, "Next: the statement")
    page.get_by_role("button", name="Save", exact=True).dblclick()
    expect(page.get_by_role("link", name="Edit the table")).to_be_visible()
    assert VariantTable.objects.filter(owner=teacher).count() == 1


def test_a_second_tab_goes_on_in_a_draft_of_its_own_and_a_sign_out_is_plain_to_see(visit):
    page = visit(cast.teacher("author"), "/tables/new/")
    page.locator('button[value="formulas any"]').click()
    page.get_by_label("Paste it here").fill(TABLE)
    press(page, "Read the table")
    press(page, "Next: the solution")
    expect(page.locator("#line0")).to_be_visible()
    (other := page.context.new_page()).goto(address := page.url)
    page.locator("#line0").fill("A = 3F")
    expect(page.locator("#worked0")).to_contain_text("3F")

    other.locator("#line0").fill("B = 5F")
    expect(other.get_by_text("this tab now has a draft of its own")).to_be_visible()
    expect(other.locator("#line0")).to_have_value("B = 5F")
    page.reload()
    expect(page.locator("#line0")).to_have_value("A = 3F")

    signed_in = page.context.cookies()
    page.context.clear_cookies(name="sessionid")
    page.locator("#line0").fill("A = 7F")
    expect(page.locator("#offline")).to_be_visible()
    page.context.add_cookies([one | {"value": "n" * 32} if one["name"] == "csrftoken" else one for one in signed_in])
    expect(page.locator("#worked0")).to_contain_text("7F")
    assert page.url == address
