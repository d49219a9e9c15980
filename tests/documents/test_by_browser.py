"""The same papers, made by the computer's own browser where WeasyPrint cannot load."""

import io
import socket
from pathlib import Path

import pikepdf
import pypdfium2
import pytest
from django.utils import timezone
from django.utils.safestring import mark_safe

from problems.documents.pdf import by_browser, by_weasyprint, engine, jobs
from problems.management import checkup
from problems.models import PrintJob
from tests import cast
from tests.cast import body, pdf_pages
from tests.documents.test_papers import paper


@pytest.fixture(autouse=True)
def _no_pango(monkeypatch):
    monkeypatch.setattr(by_weasyprint, "available", lambda: False)


def printed(one):
    return engine.to_pdf(one.html(), title=one.label, language=one.language)


def test_a_key_is_on_a4_in_its_own_fonts_with_the_students_name_on_every_page(db):
    name = 'Ёлкин "</style> \\ Пётр'
    pdf = printed(paper(student=name, group="ТМ-21", title="РГР"))
    pages = pdf_pages(pdf)
    assert len(pages) == 2
    assert all(f"{name}, ТМ-21 · Вариант 3407" in page for page in pages)
    assert "48,2" in pages[1]
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert [float(side) for side in document.pages[0].mediabox] == pytest.approx([0, 0, 595, 842], abs=1)
        fonts = {
            str(one.FontName) for one in document.objects if isinstance(one, pikepdf.Dictionary) and "/FontName" in one
        }
        assert fonts
        assert all("STIX" in font or "DejaVuSans" in font for font in fonts), fonts


def test_a_ticket_of_task_14_is_one_page_under_a_heading_of_three_lines(db):
    heading = "Университет\nКафедра\nДисциплина"
    ticket = paper(code="9999", what="sheet", heading=heading, title="Экзамен", student="Ким", group="А", ticket=7)
    assert len(pdf_pages(printed(ticket))) == 1


def test_ten_access_cards_fill_a_page_and_the_answer_table_lies_on_its_side(as_teacher, teacher):
    group = cast.group(teacher, size=11)
    cards = pdf_pages(body(as_teacher.get(f"/groups/{group.pk}/slips/")))
    assert [page.count("Студент") for page in cards] == [10, 1]
    table = body(as_teacher.get(f"/assignments/{cast.assign(group, allotment='distinct').pk}/answers/"))
    (page,) = pypdfium2.PdfDocument(table)
    assert page.get_width() > page.get_height()


def test_sheets_go_through_the_queue_and_each_starts_a_leaf_of_its_own(as_teacher, teacher):
    address = f"/assignments/{cast.assign(cast.group(teacher, size=2)).pk}/sheets/?duplex"
    PrintJob.objects.all().delete()
    assert as_teacher.get(address).status_code == 202
    while jobs.work_once(now=timezone.now()):
        pass
    pages = pdf_pages(body(as_teacher.get(address)))
    assert [("Студент 000" in page, "Студент 001" in page) for page in pages] == [
        (True, False),
        (False, False),
        (False, True),
        (False, False),
    ]


def test_the_browser_opens_no_other_file_and_no_address_and_runs_no_script(tmp_path):
    (secret := tmp_path / "secret.txt").write_text("secret")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        page = (
            f'<p>own</p><iframe src="{secret.as_uri()}"></iframe>'
            f'<img src="http://127.0.0.1:{listener.getsockname()[1]}/"><script>document.write("script")</script>'
        )
        (text,) = pdf_pages(engine.to_pdf(mark_safe(page), title="", language="en"))
        assert sorted(text.split()) == ["1", "own"]  # and the page's number
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_a_browser_that_makes_no_pdf_gives_way_to_the_page_and_is_named_by_checkup(as_teacher, problem, monkeypatch):
    monkeypatch.setattr(by_browser, "program", lambda: Path("false"))
    assert "Save as PDF" in as_teacher.get(f"/review/{problem.work_id}/key/").text
    with pytest.raises(checkup.MendError, match="TORSION_BROWSER"):
        checkup.pdfs()


def test_with_no_browser_either_the_pages_offer_only_printing_on_one_side(as_teacher, homework, monkeypatch):
    assert "on both sides" in as_teacher.get(f"/assignments/{homework.pk}/").text
    monkeypatch.setattr(by_browser, "program", lambda: None)
    assert "on both sides" not in as_teacher.get(f"/assignments/{homework.pk}/").text
    assert "Print on one side" in as_teacher.get(f"/assignments/{homework.pk}/keys/?duplex").text


def test_edge_is_looked_for_first_where_windows_keeps_it(monkeypatch):
    monkeypatch.setenv("PROGRAMFILES(X86)", r"C:\Program Files (x86)")
    assert next(by_browser.usual_places("win32")) == r"C:\Program Files (x86)/Microsoft/Edge/Application/msedge.exe"
