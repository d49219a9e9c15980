"""A teacher enters another department's booklet, with no code; and builds a shaft in the calculator."""

from playwright.sync_api import expect

from tests.browser.conftest import download, fill, press
from tests.cast import pdf_pages

HEADINGS = ["Ma/M", "Mb/M", "d1/d", "Steel"]
PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_a_booklet_of_four_steps_a_two_digit_code_and_its_own_steels(visit, teacher, group):
    page = visit(teacher, "/steels/")
    for grade, stress in (("30ХГСА", "480"), ("09Г2С", "200")):
        fill(page, {"grade": grade, "tau_y": stress})
        press(page, "Add a steel")
        expect(page.get_by_role("row", name=grade)).to_contain_text(stress)
    press(page, "Tables")
    press(page, "Task 14. Table 2")
    press(page, "Start a new table of this kind")
    for left in range(11, 4, -1):
        expect(page.locator("tfoot button")).to_have_count(left)
        page.locator("tfoot button").last.click()
    expect(page.locator("tfoot button")).to_have_count(4)
    rows = [HEADINGS, *([f"{i + 1}", f"−{i},5", "1,5", "09Г2C" if i < 5 else "30XГCA"] for i in range(10))]
    page.wait_for_load_state()
    page.locator("[name=heading-3]").evaluate(PASTE, "\n".join(map("\t".join, rows)))
    fill(
        page,
        {"title": "Our booklet", "cell-0-0": "1 kN·m", "digit-3": "1", "digit-4": "2", "digit-5": "1", "digit-6": "2"},
    )
    press(page, "Save and audit")

    press(page, "Edit scheme 14.1")
    press(page, "Add one more")
    expect(page.locator("[name='moments[4]']")).to_be_visible()
    for i, (moment, outer) in enumerate((("=Ma", "=d1"), ("=Mb", "=d1"), ("1", "1"), ("=-Ma", "1")), 1):
        fill(page, {f"moments[{i}]": moment, f"outer[{i}]": outer, f"lengths[{i}]": "1", f"bore[{i}]": ""})
        fill(page, {f"outer_names[{i}]": "", f"bore_names[{i}]": ""})
    expect(page.locator("#drawing svg:visible")).to_contain_text("M4")
    press(page, "Save and audit")
    expect(page.get_by_role("row", name="Cannot be solved")).to_contain_text("0")
    expect(page.get_by_text("Variants solved: 100")).to_be_visible()

    group.students.update(variant="21")
    press(page, "Our booklet")
    press(page, "New assignment")
    page.get_by_text("Attempts, late work").click()
    fill(page, {"allotment": "list"})
    press(page, "Issue")
    expect(page.get_by_text("Handed in: 0 of 3")).to_be_visible()

    # Variant 21: moments 3, −1.5, 1, −3; [τ] = 200/2; k₄ = 3·16/π = 15.3; d = ∛(15.3·1000/100e6) = 53.5 mm.
    student = visit(group.students.earliest("pk"), "/")
    press(student, "Our booklet")
    press(student, "1. Our booklet")
    fill(
        student,
        {"T1": "-0,5", "T2": "-3,5", "T3": "-2", "T4": "-3", "k1": "0,755", "k2": "5,28", "k3": "10,2", "k4": "15,3"},
    )
    fill(student, {"dangerous": "4", "tau_allow": "100", "d_required": "53,5", "d": "56"})
    press(student, "Submit")
    expect(student.locator("#result")).to_contain_text("100 %")
    press(page, "Студент 000")
    key = " ".join(pdf_pages(download(page, "Key")))
    assert all(part in key for part in ("Variant 21", "09Г2С", "53.5", "Segment 4"))


def test_what_was_typed_survives_a_change_of_language(visit, teacher, group):
    page = visit(teacher, "/assignments/new/")
    fill(page, {"title": "Half typed"})
    page.get_by_label("Online exam").check()
    press(page, "Русский")
    expect(page.get_by_label("Экзамен на сайте")).to_be_checked()
    expect(page.locator("[name=title]")).to_have_value("Half typed")


def test_the_calculators_drawing_follows_what_is_typed(visit, teacher):
    page = visit(teacher, "/calculator/shaft/")
    fill(page, {"segments[2].d": "7,5 cm"})
    expect(page.locator("#drawing svg:visible")).to_contain_text("75")
    fill(page, {"segments[1].bore": "90"})
    expect(page.locator("#drawing")).to_contain_text("Segment 1, Bore: The bore must be narrower")
