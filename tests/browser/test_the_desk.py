"""A homework from the photograph to its defence, and an exam on paper from its tickets to the statement of marks."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from problems.models import Comment
from tests import cast
from tests.browser.conftest import PHONE, download, fill, press
from tests.cast import ONE_SLIP, pdf_pages
from tests.exchange.files.test_scanning import from_a_phone, pdf

LAPTOP = {"viewport": {"width": 1280, "height": 800}}


def add_files(page, files, to="[name=files]"):
    chosen = [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in files.items()]
    page.set_input_files(to, chosen)


def violations(page):
    return [found["id"] for found in Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]]


def test_a_homework_goes_from_the_photograph_to_its_defence(visit, teacher, group):
    page = visit(teacher, "/assignments/new/", **LAPTOP)
    page.get_by_text("Attempts, late work").click()
    fill(page, {"title": "Work", "written": "defended", "allotment": "list"})
    press(page, "Issue")
    first, second, _third = group.students.order_by("pk")

    student = visit(first, "/", **PHONE)
    expect(student.locator(".to-do")).to_contain_text("Hand in your written solution.")
    press(student, "Work")
    press(student, "1. Task 14. Table 2")
    fill(student, ONE_SLIP)
    press(student, "Submit")
    press(student, "Hand in your written solution.")
    add_files(student, {"IMG_1.HEIC": from_a_phone("HEIF"), "notes.docx": b"PK", "scan.pdf": pdf(1)})
    expect(student.locator(".page img")).to_have_count(2)
    expect(student.locator(".uploads li")).to_have_text(re.compile("notes.docxThis is neither a photograph nor a PDF"))
    student.context.set_offline(True)
    add_files(student, {"IMG_2.jpg": cast.photograph("blue")})
    expect(student.get_by_text("It did not arrive")).to_be_visible()
    student.context.set_offline(False)
    with student.expect_event("dialog") as asked:
        student.once("dialog", lambda dialog: dialog.dismiss())
        student.get_by_role("button", name="Hand it in").click()
    assert "was not added" in asked.value.message
    student.get_by_role("button", name="Try again").click()
    student.get_by_role("button", name="Hand it in").click()  # while it is still on its way
    expect(student.locator("#pages")).to_contain_text("Your teacher has it.")
    expect(student.locator(".page img")).to_have_count(3)
    cast.hand_in_pages(second.works.get())

    press(page, "Today")
    press(page, "Written solutions to read: 2")
    expect(page.locator(".evidence")).to_contain_text("First wrong step: Allowable stress")
    expect(page.get_by_role("button", name="Return")).to_be_in_viewport()
    picture = page.locator(".page img").first
    box = picture.bounding_box()
    picture.click(position={"x": box["width"] / 4, "y": box["height"] / 5})
    assert violations(page) == []
    page.keyboard.type("Not the normal yield stress\n")  # its N and P must not leave the page
    expect(page.locator(".pin")).to_have_count(1)
    assert [round(share) for share in Comment.objects.values_list("x", "y").get()] == [25, 20]
    page.keyboard.press("n")
    expect(page.locator("h1")).to_have_text(second.name)
    page.wait_for_load_state()
    page.get_by_role("button", name="Pin a comment").press("Enter")
    page.get_by_role("button", name="Move with the arrow keys").press("ArrowDown")
    page.get_by_role("button", name="Not the normal yield stress").press("Enter")
    expect(page.locator(".pin")).to_have_attribute("y", "12.00%")
    press(page, "Accept")
    expect(page.locator("h1")).to_have_text(first.name)
    page.locator(".page img").last.click()
    page.keyboard.type("Typed, and never pinned")
    press(page, "Return")
    expect(page.get_by_text("There are no written solutions to read")).to_be_visible()
    assert Comment.objects.filter(work__student=first, text="Typed, and never pinned").count() == 1

    student.goto("/")
    expect(student.locator(".to-do")).to_contain_text("has been returned")
    press(student, "Work")
    expect(student.locator(".comments li").first).to_have_text(
        re.compile(r"1\s+Not the normal yield stress.*Page 1", re.DOTALL)
    )
    assert violations(student) == []
    add_files(student, {"IMG_3.png": cast.photograph("green", form="png")}, "[data-instead-of] >> nth=0")
    expect(student.get_by_text("Pages that were replaced: 1")).to_be_visible()
    assert [page.read for page in first.works.get().pages.filter(withdrawn=False)] == [False, True, True]
    press(student, "Hand it in")
    student.get_by_text("Ask about this mark").click()
    fill(student, {"question": "Why only 80?"})
    student.context.clear_cookies(name="sessionid")
    press(student, "Send the question")
    expect(student.get_by_text("You are no longer signed in")).to_be_visible()
    cookie = cast.client_of(first).cookies["sessionid"]
    student.context.add_cookies([{"name": "sessionid", "value": cookie.value, "url": student.url.split("/my/")[0]}])
    press(student, "Send it again")

    press(page, "Queue")
    fill(page, {"answer": "One slip."})
    press(page, "Send the answer")
    press(page, "Accept")
    press(page, "Results")
    page.get_by_role("row", name=first.name).get_by_role("link", name="Defence").click()
    expect(page.locator(".notice.change")).to_contain_text("→")
    expect(page.locator(".moved").first).to_be_visible()
    press(page, "Defended")
    expect(page.get_by_role("row", name=first.name)).to_contain_text(re.compile(r"defended\s+80\s%"))
    student.reload()
    expect(student.locator("main")).to_contain_text(re.compile(r"80\s%.*defended.*One slip", re.DOTALL))


def test_an_exam_on_paper_goes_from_its_tickets_to_the_statement_of_marks(visit, teacher, group):
    page = visit(teacher, f"/groups/{group.pk}/settings/", **LAPTOP)
    expect(page.get_by_label("A 4 from")).to_be_hidden()
    fill(page, {"scale": "five"})
    expect(page.get_by_label("A 4 from")).to_be_visible()
    press(page, "Save")
    press(page, "New assignment")
    expect(page.get_by_label("Department", exact=True)).to_be_hidden()
    page.get_by_label("tickets to draw").check()
    questions = "\n".join(f"{number}) Question {letter}" for number, letter in enumerate("ABCD", 1))
    fill(page, {"department": "Mechanics", "discipline": "Strength", "tickets": "4", "theory-list1": questions})
    fill(page, {"theory-each1": "2"})
    press(page, "Issue")
    tickets = pdf_pages(download(page, "Tickets"))
    assert [re.search(r"Mechanics.*ticket No. (\d).*Strength.*APPROVED", t, re.DOTALL)[1] for t in tickets] == list(
        "1234"
    )
    assert sorted(re.findall("Question (.)", "".join(tickets))) == list("AABBCCDD")

    page.goto(page.url.partition("sheets/")[0].removesuffix("tickets/") + "tickets/")
    page.get_by_label("Студент 000: Ticket").focus()
    page.keyboard.type("3\n1\n")
    page.get_by_label("The key of ticket").fill("3")
    page.keyboard.press("Enter")
    expect(page.locator("main")).to_contain_text(re.compile("Ticket 3.*Студент 000.*Conclusion", re.DOTALL))
    press(page, "Back to the list")
    page.get_by_label("Студент 000: Mark").focus()
    page.keyboard.type("5\n2/33\nabsent\n\n")
    expect(page.locator("td .fault")).to_have_text(re.compile("^\\s*Type 2, 3, 4 or 5. For a share"))
    expect(page.get_by_label("Студент 001: Mark")).to_be_focused()
    assert violations(page) == []
    page.get_by_label("Студент 001: Mark").fill("2/3")
    press(page, "Save")

    press(page, "Statement of marks")
    fill(page, {"examiner": "The examiner"})
    (statement,) = (" ".join(text.split()) for text in pdf_pages(download(page, "Print the statement")))
    assert "Discipline: Strength (Exam)" in statement
    assert re.search(r"000 00123 3 5 \(excellent\).*001 00124 1 3 \(satisfactory\) first result: 2.*absent", statement)
    assert "Given a mark: 2 Excellent: 1" in statement


def test_marks_that_are_typed_and_not_saved_are_not_left_without_a_word(visit, teacher, homework, group):
    page, asked = visit(teacher, f"/groups/{group.pk}/gradebook/"), []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.get_by_label("Студент 000: РГР").click()
    page.keyboard.type("90\n70")
    page.get_by_role("link", name="Today").click(no_wait_after=True)
    press(page, "Save")
    expect(page.get_by_text("Saved.")).to_be_visible()
    assert (asked, sorted(homework.works.values_list("typed_mark", flat=True))) == (
        ["beforeunload"],
        ["", "70%", "90%"],
    )
