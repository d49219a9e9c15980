"""Numbers too large for a float or for the database get a message, on every route."""

import re

import lxml.html
import pytest
from django.db import transaction

from problems.documents.pdf import engine
from tests.cast import RIGHT, client_of
from tests.effort import THOROUGH
from tests.views.routes import ROUTES, Term

HUGE = "9" * 20
IDS = dict.fromkeys(["group", "groups", "student", "table", "late", "draft", "outage", "keep", "archive", "who"], HUGE)


@pytest.mark.parametrize("entry", ["1e308 m", "-1e308", "1e305 km", "1e-320 mm", "9" * 99, "1e279 m"])
def test_a_huge_answer_leaves_every_page_that_shows_it_working(as_student, as_teacher, problem, homework, entry):
    for name in ("d", "d_required", "T1", "k1", "tau_allow"):
        assert as_student.post(f"/problem/{problem.pk}/draft/", {name: entry, "seen": 99}).status_code == 200
        assert as_student.post(f"/problem/{problem.pk}/", RIGHT | {name: entry}, follow=True).status_code == 200
        for page in (f"/review/{problem.work_id}/", f"/assignments/{homework.pk}/copying/"):
            assert as_teacher.get(page).status_code == 200
        problem.work.assignment.works.update(extra_attempts=9)


def test_no_route_fails_on_an_id_of_twenty_digits(db, monkeypatch):
    monkeypatch.setattr(engine, "available", lambda: THOROUGH)  # or documents come as pages, which is quicker
    term = Term("Пример")
    for name, (_who, _about, method) in ROUTES.items():
        client, path = client_of(term.user_of(name)), term.url(name).partition("?")[0]
        page = client.get(path)
        forms = lxml.html.fromstring(page.text).forms if "html" in page["Content-Type"] and page.content else []
        asked = [(client.get, re.sub("[0-9]+", HUGE, path), {}), (client.get, path, IDS), (client.post, path, IDS)]
        asked += [(client.post, re.sub("[0-9]+", HUGE, path), {})] * (method == "post")
        for form in (form for form in forms if form.method == "POST" and not form.get("action")):
            usual = dict(form.form_values()) | {"do": next(iter(form.xpath(".//button[@class='main']/@value")), "")}
            asked.append(
                (client.post, path, usual | {field: HUGE for field, text in usual.items() if text.isdecimal()})
            )
        for send, url, fields in asked:
            with transaction.atomic():
                assert send(url, fields).status_code < 500, (name, fields)
                transaction.set_rollback(True)
