"""A teacher's own computer: spawned processes, no Pango, and no terminal."""

import re
import socket
import sys

import psutil
from playwright.sync_api import expect

from tests.browser.conftest import PHONE, download, fill, press
from tests.cast import PASSWORD, pdf_pages
from tests.running import ROOT, Site, without_pango


def listens_everywhere(site):
    """Another address of the loopback is answered only by a site that is open to the network."""
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.2", site.port)) == 0


def test_a_teacher_opens_the_site_to_the_class_issues_task_14_and_gets_the_keys_as_one_pdf(tmp_path, open_page):
    started = {"workers": 2, "program": (sys.executable, str(ROOT / "run.py")), **without_pango(tmp_path)}
    with Site(tmp_path / "data", **started) as site:
        teacher = open_page(site.address)
        teacher.goto(re.search(r"http\S+/link/\S+", site.output)[0])
        press(teacher, "English")
        fill(teacher, {"username": "teacher", "password1": PASSWORD, "password2": PASSWORD})
        press(teacher, "Continue")
        press(teacher, "New group")
        fill(teacher, {"group": "ТМ-21", "text": "Ёлкин Пётр\nКим Ли"})
        press(teacher, "Continue")
        press(teacher, "Import students: 2")
        code, group = teacher.locator("td code").first.inner_text(), teacher.url

        assert not listens_everywhere(site)
        press(teacher, "Let the classroom's network in")
        press(teacher, "Open it to the network")
        expect(teacher.get_by_text("Torsion is open to the network")).to_be_visible(timeout=90_000)
        assert listens_everywhere(site)

        teacher.goto(group)
        press(teacher, "New assignment")
        press(teacher, "Issue")
        student = open_page(f"http://127.0.0.2:{site.port}", **PHONE)
        student.goto("/")
        fill(student, {"code": code})
        press(student, "Войти")
        press(student, "Task 14. Table 2")
        press(student, "1. Задача 14. Таблица 2")
        fill(student, dict.fromkeys(("T1", "T2", "T3", "k1", "k2", "k3"), "1"))
        press(student, "Отправить")
        expect(student.locator("#result")).to_contain_text("Попытка 1")

        teacher.reload()
        expect(teacher.get_by_text("Handed in: 1 of 2")).to_be_visible()
        pdf = download(teacher, "Keys")
        names = [re.search("(Ёлкин Пётр|Ким Ли), ТМ-21 · Variant", page)[1] for page in pdf_pages(pdf)]
        assert list(dict.fromkeys(names)) == ["Ёлкин Пётр", "Ким Ли"]
        assert "Traceback" not in site.output

    with Site(tmp_path / "data", port=site.port) as site:
        assert listens_everywhere(site)  # as it was left
        teacher.goto("/account/classroom/")
        press(teacher, "Close it to the network")
        expect(teacher.get_by_text("Torsion opens only on this computer now")).to_be_visible(timeout=90_000)
        assert not listens_everywhere(site)
        family = psutil.Process(site.process.pid).children(recursive=True)
    assert not psutil.wait_procs(family, timeout=30)[1]
