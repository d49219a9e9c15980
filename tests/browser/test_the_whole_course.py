"""One homework of a bar, a shaft, a beam and a problem that the teacher writes, from its issue to its keys."""

import re

from playwright.sync_api import expect

from problems.models import Assignment
from tests import cast
from tests.browser.conftest import PHONE, download, fill, press
from tests.browser.test_the_desk import violations
from tests.cast import pdf_pages

TABLE = "Вариант\tF, кН\td, мм\n1\t20\t16\n2\t30\t20\n3\t45\t25"


def write_a_problem(page):
    page.get_by_role("button", name="You write the solution line by line").click()
    fill(page, {"text": TABLE})
    page.locator("button[value=read]").click()
    page.locator("button[value=next]").click()
    page.wait_for_url("**/lines/")
    page.wait_for_load_state()
    page.keyboard.type("A = ")
    page.get_by_role("button", name="π", exact=True).click()
    page.keyboard.type("d^2/4 + d")
    expect(page.locator("#worked0 mark")).to_have_text("d")
    assert violations(page) == []
    fill(page, {"line0": "A = πd^2/4", "unit0": "mm2"})
    expect(page.locator("#worked0")).to_contain_text(re.compile(r"=\s201\smm"))
    page.keyboard.press("Enter")
    expect(page.locator("#line1")).to_be_focused()
    page.wait_for_load_state()
    page.get_by_role("button", name="σ", exact=True).click()
    page.keyboard.type(" = F/A, MPa")
    expect(page.locator("#worked1")).to_contain_text(re.compile(r"99\.5\sMPa"))
    press(page, "Next: the statement")
    fill(page, {"title": "A rod", "statement": "A rod of {=d} is pulled by {=F}."})
    page.get_by_role("button", name="Save, and issue it").click()
    page.wait_for_url("**/assignments/new/**")


def test_a_homework_of_a_bar_a_shaft_a_beam_and_a_written_problem_goes_from_issue_to_keys(visit, teacher, group):
    group.students.update(variant="")
    page = visit(teacher, "/tables/new/")
    write_a_problem(page)
    for number, name in enumerate(("determinate-bar", "stepped-design", "two-support-beam"), 2):
        press(page, "Add a task")
        page.locator(f"[name=task{number}-table][value='{cast.table(name).pk}']").check()
    page.get_by_text("Attempts, late work").click()
    fill(page, {"title": "The course", "allotment": "distinct"})
    press(page, "Issue")
    homework = Assignment.objects.get()
    problems = [cast.problem_of(homework, task=task) for task in (1, 2, 3, 4)]
    student = visit(problems[0].work.student, "/", **PHONE)

    for problem in problems:
        student.goto(f"/problem/{problem.pk}/")
        fill(student, cast.key_answers(problem))
        if problem.task.table.kind == "beam":
            moments = student.get_by_role("group", name="The diagram of bending moments")
            expect(moments.locator(".empty")).to_have_count(0)
            outlines = [shape.get_attribute("points").split() for shape in moments.locator("polygon").all()]
            curved = [bool(part.q) for part in problem.solved.givens.segments]
            assert [len(points) > 4 for points in outlines] == curved
            assert violations(student) == []
        press(student, "Submit")
        expect(student.locator("#result")).to_contain_text(re.compile(r"100\s%"))

    page.reload()
    keys = " ".join(pdf_pages(download(page, "Keys")))
    assert [keys.count(part) for part in ("is pulled by", "Normal forces", "Task 14", "I-beam No.")] == [3, 3, 3, 3]
