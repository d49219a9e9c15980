"""Nobody gets in where they do not belong, and what users type stays text."""

import html
import io
import re
from copy import deepcopy
from xml.etree import ElementTree

import openpyxl
import pytest
from django.db import transaction

from problems.models import Student
from problems.teaching.actions import assignment_settings
from tests import cast
from tests.cast import body, client_of, pdf_pages
from tests.exchange.test_backup import everything
from tests.views import routes
from tests.views.routes import ROUTES, Term

WHO_MAY = {
    "nobody": {routes.ANYONE},
    "an archived student": {routes.ANYONE},
    "a classmate": {routes.ANYONE, routes.SIGNED_IN, routes.ANY_STUDENT},
    "the student": {routes.ANYONE, routes.SIGNED_IN, routes.ANY_STUDENT, routes.STUDENT},
    "another teacher": {routes.ANYONE, routes.SIGNED_IN, routes.ANY_TEACHER},
    "the teacher": {routes.ANYONE, routes.SIGNED_IN, routes.ANY_TEACHER, routes.TEACHER, routes.OWNER},
}
MARKUP = '=1+1<x-y a="$_{d}">\'&amp;{{7}}%s'


def turned_away(response):
    return response.status_code in (401, 403, 404) or re.match("/(sign-in|login)/", response.get("Location", ""))


def test_every_route_is_in_the_table():
    assert sorted(routes.configured()) == sorted(ROUTES)


@pytest.mark.parametrize("visitor", WHO_MAY)
def test_each_route_lets_in_those_it_is_for_and_nobody_else(db, visitor):
    term = Term("SECRET")
    Student.objects.filter(pk=term.students[1].pk).update(name="Classmate")
    people = {"the teacher": term.teacher, "another teacher": cast.teacher("other"), "a classmate": term.students[1]}
    person = people.get(visitor) or (None if visitor == "nobody" else term.students[0])
    Student.objects.filter(pk=term.students[0].pk).update(archived=visitor == "an archived student")
    cookies, stored = client_of(person).cookies, everything()  # to which each request is rolled back
    for name, (who, _about, usual) in ROUTES.items():
        for method in [usual] if who in WHO_MAY[visitor] else {usual, "post"}:
            with transaction.atomic():
                client, before = client_of(), None if who in WHO_MAY[visitor] else stored
                client.cookies = deepcopy(cookies)
                sent = {"T1": "9", "do": "delete", "minutes": 5, "question": "?", "answer": "!"} if before else {}
                sent |= dict.fromkeys(("remove", "turn"), term.arguments["page"]) if before else {}
                sent |= {"student": term.students[0].pk, "group": term.group.pk} if method == "post" else {}
                response = getattr(client, method)(term.url(name), sent or None)
                assert bool(turned_away(response)) == (before is not None), (name, response.status_code)
                if before or visitor in ("nobody", "an archived student", "another teacher"):
                    assert b"SECRET" not in body(response), name
                if person != term.teacher:
                    assert term.students[2].printed_code.encode() not in body(response), name
                assert before is None or everything() == before, name
                transaction.set_rollback(True)


def test_a_colleague_sees_only_the_shared_group_and_cannot_change_what_binds_another(homework, group, teacher):
    private = cast.group(teacher, "SECRET")
    assignment_settings.change_settings(homework, {}, add=[private], by=cast.acting(teacher))
    private.students.update(name="SECRET")
    group.colleagues.add(colleague := cast.teacher("colleague"))
    client = client_of(colleague)
    for page in ("", "answers/?page", "keys/?page", "variants/", "paper/"):
        text = client.get(f"/assignments/{homework.pk}/{page}").text
        assert ("Студент 000" in text, "SECRET" in text) == (True, False)
    assert client.post(f"/assignments/{homework.pk}/release/", {"do": "release"}).status_code == 403


def test_users_text_stays_text_on_every_page(db):
    term, shown = Term(MARKUP), 0
    for name, (_who, _about, method) in ROUTES.items():
        response = client_of(term.user_of(name)).get(term.url(name)) if method == "get" else None
        if response and "html" in response["Content-Type"]:
            assert "<x-y" not in response.text, name
            assert "script-src" not in response["Content-Security-Policy"]
            assert "default-src 'self'" in response["Content-Security-Policy"]
            shown += MARKUP in html.unescape(response.text)
    assert shown > 35


def test_users_text_stays_text_in_pdfs_exports_and_file_names(db):
    term = Term(MARKUP)
    client = client_of(term.teacher)
    for name in ("key", "group_cards", "answers", "booklet"):
        response = client.get(term.url(name).partition("?")[0])
        assert MARKUP.replace(" ", "") in "".join("".join(pdf_pages(body(response))).split()), name
        assert re.fullmatch(r'attachment; filename="\w[\w .()-]*\.pdf"', response["Content-Disposition"]), name
    heading = dict.fromkeys(("discipline", "examiner", "institution", "dean"), MARKUP) | {"date": "2031-01-20"}
    ticket = client.get(term.url("ticket").partition("?")[0], {"print": "sheet"})
    for response, times in ((client.post(f"/groups/{term.group.pk}/statement/", heading), 9), (ticket, 5)):
        assert "".join("".join(pdf_pages(body(response))).split()).count(MARKUP.replace(" ", "")) == times
    for url in (f"/groups/{term.group.pk}/gradebook/xlsx/", term.url("download_table")):
        cells = [cell for row in openpyxl.load_workbook(io.BytesIO(body(client.get(url)))).active for cell in row]
        assert {cell.data_type for cell in cells if cell.value == MARKUP} == {"s"}
    bank = ElementTree.fromstring(body(client.post(term.url("assignment_moodle"))))
    assert {"<x-y" in html.text for html in bank.iterfind("question/*[@format='html']/text")} == {False}
