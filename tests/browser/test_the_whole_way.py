"""From the README's first command to thirty keys, and a term's homework and exam from import to export."""

import io
import re
import sys
from datetime import timedelta

import openpyxl
from django.db.models import F
from playwright.sync_api import expect

from problems.models import Attempt, Student, Work
from tests.browser.conftest import PHONE, download, fill, press
from tests.cast import ONE_SLIP, PASSWORD, RIGHT, pdf_pages
from tests.exchange.files.saving import xlsx
from tests.running import ROOT, Site, wait_until


def test_a_new_teacher_issues_task_14_to_thirty_students_and_prints_their_keys(tmp_path, open_page):
    with Site(tmp_path, workers=1, program=(sys.executable, str(ROOT / "run.py"))) as site:
        teacher = open_page(site.address)
        teacher.goto(re.search(r"http\S+/link/\S+", site.output)[0])
        fill(teacher, {"username": "teacher", "password1": PASSWORD, "password2": PASSWORD})
        press(teacher, "Продолжить")
        press(teacher, "Новая группа")
        fill(teacher, {"group": "ТМ-21", "text": "\n".join(f"{i}. Студент {i:02}" for i in range(1, 31))})
        press(teacher, "Продолжить")
        press(teacher, "Загрузить студентов: 30")
        code = teacher.locator("td code").first.inner_text()
        press(teacher, "Новое задание")
        press(teacher, "Выдать")
        expect(teacher.locator("td code")).to_have_count(30)
        assert len(set(teacher.locator("td code").all_inner_texts())) == 30
        teacher.locator(".menu summary").click()
        press(teacher, "Варианты")
        teacher.locator("td input").first.fill("3407")
        press(teacher, "Заменить изменённые варианты")

        student = open_page(site.address, **PHONE)
        student.goto("/")
        fill(student, {"code": code})
        press(student, "Войти")
        press(student, "Задача 14. Таблица 2")
        press(student, "1. Задача 14. Таблица 2")
        for sheet, score, correct in ((ONE_SLIP, "80", 7), (RIGHT, "100", 10)):
            fill(student, sheet)
            press(student, "Отправить")
            expect(student.locator("#result")).to_contain_text(f"{score} %")
            expect(student.locator("#sheet .verdict.correct")).to_have_count(correct)

        teacher.reload()
        expect(teacher.get_by_role("row", name="Студент 01")).to_contain_text("100 %")
        pages = pdf_pages(download(teacher, "Эталонные решения"))
        names = [re.search(r"Студент (\d\d), ТМ-21", page)[1] for page in pages]  # on every page
        assert list(dict.fromkeys(names)) == [f"{i:02}" for i in range(1, 31)]
        assert len(pages) <= 60
        assert "Traceback" not in site.output


def import_list(page):
    rows = [["ФИО", "Группа", "Зачётная книжка"], ["Ёлкин Пётр", "ТМ-21", "003407"], ["Ким Ли", "ТМ-21", "000912"]]
    page.set_input_files(
        "[name=file]", {"name": "list.xlsx", "mimeType": "application/octet-stream", "buffer": xlsx(rows)}
    )
    press(page, "Continue")
    press(page, "Import students: 2")
    press(page, "New assignment")
    page.get_by_text("Attempts, late work").click()
    fill(page, {"allotment": "record-book", "title": "Work"})


def exported(page):
    press(page, "Today")
    press(page, "Gradebook")
    page.get_by_text("Export", exact=True).click()
    return list(openpyxl.load_workbook(io.BytesIO(download(page, "Excel"))).active.values)[1:]


def test_a_homework_goes_from_import_to_export(visit, teacher):
    page = visit(teacher, "/groups/new/")
    import_list(page)
    press(page, "Add a task")
    expect(page.locator("[name=task2-table]").first).to_be_visible()
    page.wait_for_load_state()
    page.get_by_role("radio", name="Shaft with pulleys", exact=True).check()
    expect(page.locator("#task2-steps")).to_contain_text("Driving moment")
    page.get_by_text("Steps to ask, weight").first.click()
    fill(page, {"task1-weight": "3", "due_at": "2031-03-10T18:00"})
    press(page, "Issue")
    expect(page.get_by_text("Handed in: 0 of 2")).to_be_visible()

    student = visit(Student.objects.get(name="Ёлкин Пётр"), "/")
    press(student, "Work")
    press(student, "1. Task 14. Table 2")
    fill(student, ONE_SLIP)
    press(student, "Submit")
    expect(student.locator("#result")).to_contain_text("80 %")

    page.locator(".menu summary").click()
    press(page, "Mark paper")
    page.get_by_role("link", name="Ким Ли").first.click()
    expect(page.locator("[name=T1]")).to_be_focused()
    page.wait_for_load_state()
    page.keyboard.type("5\n1,5\n99\n")
    expect(page.locator("#summary")).to_contain_text("First wrong step: Torque T3")
    press(page, "Record as this student's attempt")
    press(page, "Results")
    press(page, "Release the keys")
    page.locator("form.card button").click()
    expect(page.get_by_text("Students can see the keys.")).to_be_visible()
    student.reload()
    assert "48.2" in " ".join(pdf_pages(download(student, "Download the key")))
    assert exported(page) == [("Ёлкин Пётр", "003407", None, 60, 60, 60), ("Ким Ли", "000912", None, 15, 15, 15)]


def test_a_timed_exam_is_watched_extended_and_collected_with_the_browser_closed(visit, teacher):
    page = visit(teacher, "/groups/new/")
    import_list(page)
    page.get_by_label("Online exam").check()
    fill(page, {"minutes": "30"})
    press(page, "Issue")
    expect(page.get_by_text("Not started")).to_have_count(2)

    student = visit(Student.objects.get(name="Ёлкин Пётр"), "/", **PHONE)
    press(student, "Work")
    press(student, "Start")
    expect(student.locator("#clock")).to_have_text(re.compile("^29:"))
    fill(student, ONE_SLIP)
    row = page.get_by_role("row", name="Ёлкин Пётр")
    expect(row).to_contain_text("fields filled: 10")

    Work.objects.update(started_at=F("started_at") - timedelta(minutes=30))
    student.reload()
    expect(student.locator("#clock")).to_contain_text("Time is up")
    expect(student.locator("[name=d]")).not_to_be_editable()
    row.get_by_role("button", name="+10 min").click()
    expect(page.get_by_text("has more time")).to_be_visible()
    student.evaluate("dispatchEvent(new Event('focus'))")
    fill(student, RIGHT)
    expect(student.locator("#saving")).to_have_text("Draft saved")
    student.close()
    page.goto("/account/")

    Work.objects.update(started_at=F("started_at") - timedelta(minutes=14))
    assert wait_until(Attempt.objects.first).answers == RIGHT  # by the server's own clock
    assert exported(page) == [
        ("Ёлкин Пётр", "003407", None, 100, 100, 100),
        ("Ким Ли", "000912", None, None, None, "in progress"),
    ]
