"""A teacher enters another department's booklet, with no code; and builds a shaft in the calculator."""

from playwright.sync_api import expect

from problems.variants.definition import Definition
from tests.browser.conftest import download, fill, press
from tests.cast import pdf_pages

ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"]
TWO_ROW_HEADING = "\n".join(
    [
        "№ строки\tСхема по рис. 5\tРасстояния, м\t\t\tМоменты, Н·м\t\t\t[τ], МПа",
        "\t\ta\tb\tc\tМ1\tМ2\tМ3\t",
        *(
            "\t".join(
                map(
                    str,
                    [
                        n % 10,
                        ROMAN[n - 1],
                        *((n + k) / 10 for k in (11, 9, 8)),
                        *(100 * (n + k) for k in (11, 9, 8)),
                        35 + 5 * n,
                    ],
                )
            )
            for n in range(1, 11)
        ),
        "\tе\tг\tд\tе\tг\tд\tе\tв",
    ]
).replace(".", ",")
# What turns each scheme into the next: all eight ways of three arrows, and then two with the wall on the right.
CHANGES = ["node3", "node2", "node3", "node1", "node3", "node2", "node3", "wall", "node2"]
PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


class Counting:
    """A teacher's hands. Picking from a list is two clicks."""

    def __init__(self, page):
        self.page, self.clicks, self.entries = page, 0, 0

    def click(self, name, role="button"):
        button, address = self.page.get_by_role(role, name=name).first, self.page.url
        leaves = button.get_attribute("data-leaves") is not None
        button.click()
        if leaves:  # it first waits for the changes that are on their way
            expect(self.page).not_to_have_url(address)
        self._done(clicks=1)

    def pick(self, label, option):
        self.page.get_by_label(label, exact=True).select_option(label=option)
        self._done(clicks=2)

    def enter(self, label, text):
        (field := self.page.get_by_label(label, exact=True)).fill(text)
        field.blur()
        self._done(entries=1)

    def _done(self, clicks=0, entries=0):
        self.page.wait_for_load_state()
        settled(self.page)
        self.clicks, self.entries = self.clicks + clicks, self.entries + entries


def settled(page):
    expect(page.locator("[data-sending]")).to_have_count(0)


def test_a_booklets_problem_with_ten_schemes_goes_from_its_table_to_printed_keys(visit, teacher, group):
    group.students.filter(student_id="00123").update(student_id="287052")
    hands = Counting(page := visit(teacher, "/tables/"))
    hands.click("Set a problem from your booklet", "link")
    hands.click("One wall, and a moment X")
    hands.enter("Paste it here", TWO_ROW_HEADING)
    hands.click("Read the table")
    expect(page.get_by_text("the last digit (2) → scheme, c, M3")).to_be_visible()
    hands.click("Next: the schemes")
    hands.pick("Size series", "type it …")
    hands.enter("Size series", "30, 35, 40, 45, 50, 60, 70, 80, 90, 100")
    for name, change in zip(ROMAN[1:], CHANGES, strict=True):
        hands.click(f"Next: scheme {name},")
        if change == "wall":
            hands.click("Turn it end for end")
        else:
            hands.click(f"Reverse: Load {'ABCD'[int(change[-1])]}")
        expect(page.get_by_text("the same as scheme")).to_have_count(0)
    hands.click("Next: what is asked")
    expect(page.get_by_text("Variants solved: 10000")).to_be_visible()
    hands.click("Save, and issue it")
    hands.click("Issue")
    keys = " ".join(" ".join(pdf_pages(download(page, "Keys"))).split())
    assert (hands.clicks + 1, hands.entries) == (28, 2)

    # Scheme II, with 2100, 1400 and −1000 N·m on 2.1, 1.4, 1.0 and 2.1 m: X = −(2500·2.1 + 400·1.4 − 1000)/6.6.
    assert all(part in keys for part in ("Variant 7052", "X = −729 N·m", "d = 60 mm", "Студент 002"))
    assert "energy" not in keys


def test_a_scheme_is_made_by_keyboard_alone_and_a_pasted_block_is_kept_whole(visit, teacher):
    page = visit(teacher, "/tables/new/")
    page.get_by_role("button", name="One wall, and one diameter").press("Enter")
    page.get_by_label("Paste it here").fill("Variant\ta, m\tM1, kN·m\t[τ], MPa\n1\t1\t2\t50\n2\t1\t3\t60")
    page.get_by_role("button", name="Read the table").press("Enter")
    expect(page.locator("#cell-0-1")).to_be_visible()
    page.wait_for_load_state()
    page.locator("#cell-0-1").evaluate(PASTE, "\n".join(f"1\t{n}\t60" for n in range(2, 31)))
    expect(page.locator("#cell-1-29")).to_have_value("30")
    page.get_by_role("button", name="Next: the schemes").press("Enter")
    page.wait_for_url("**/schemes/")
    page.get_by_role("button", name="Add a segment").press("Enter")
    settled(page)
    expect(page.get_by_role("button", name="Add a segment").first).to_be_focused()
    page.get_by_label("Load B", exact=True).press("End")
    expect(page.get_by_label("Load B, N·m")).to_be_focused()
    page.keyboard.type("2,5M1")
    page.keyboard.press("Enter")
    settled(page)
    page.get_by_role("button", name="Reverse: Load B").press("Space")
    settled(page)
    expect(page.get_by_role("button", name="Reverse: Load B")).to_be_focused()
    page.get_by_role("button", name="Next: what is asked").press("Enter")
    page.wait_for_url("**/finish/")
    page.get_by_role("button", name="Save", exact=True).press("Enter")
    expect(page.get_by_text("Saved.")).to_be_visible()
    assert Definition.load(teacher.tables.get()).given(29)["moments"] == [0, -75_000, 30_000]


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
