"""The student's way, and the teacher's longest form, in a real Firefox."""

from contextlib import closing

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from problems.models import Attempt, Teacher
from tests import cast
from tests.browser.firefox import Firefox
from tests.exchange.files.test_scanning import from_a_phone


@pytest.fixture(scope="module")
def window(tmp_path_factory):
    with closing(Firefox(tmp_path_factory.mktemp("firefox") / "profile")) as running:
        yield running


@pytest.fixture
def firefox(transactional_db, site, window):
    window.open(f"{site.address}/sign-in/")
    window.run("document.cookie = 'django_language=en; path=/'")
    yield window
    window.open("about:blank")


def test_a_student_signs_in_answers_and_sends_a_photograph(firefox, site, group, tmp_path):
    problem = cast.problem_of(cast.assign(group, written="read"))
    firefox.open(site.address)
    firefox.type("[name=code]", problem.work.student.printed_code)
    firefox.press("Sign in")
    firefox.press("РГР")
    firefox.press("Task 14")
    for name, text in cast.RIGHT.items():
        if name != "dangerous":
            firefox.type(f"[name={name}]", text)
    firefox.click("[name=dangerous] [value='1']")
    firefox.wait_for("Draft saved")
    assert firefox.shows(".plot polygon")
    firefox.press("Submit")
    firefox.wait_for("100")
    assert Attempt.objects.get().marks.get().score == 1

    firefox.open(f"{site.address}/my/{problem.work_id}/")
    for name, content in {"notes.docx": b"PK", "IMG_1.jpg": from_a_phone("JPEG")}.items():
        (tmp_path / name).write_bytes(content)
        firefox.type("[name=files]", tmp_path / name)
        firefox.wait_for("neither a photograph nor a PDF" if name == "notes.docx" else "Page 1")
    firefox.press("Hand it in")
    firefox.wait_for("Your teacher has it")
    assert problem.work.pages.count() == 1


def test_a_new_assignments_form_shows_the_fields_of_the_chosen_mode_alone(firefox, site, group):
    Teacher.objects.update(password=PBKDF2PasswordHasher().encode(cast.PASSWORD, "salt", 1))  # as the real server's are
    firefox.open(f"{site.address}/login/")
    firefox.type("[name=username]", group.owner.username)
    firefox.type("[name=password]", cast.PASSWORD)
    firefox.press("Sign in")
    firefox.press("New assignment")
    shown = {}
    for mode in ("exam", "pile", "homework"):
        firefox.click(f"[name=mode][value={mode}], [name=mode] [value={mode}]")
        shown[mode] = [name for name in ("minutes", "department", "tickets") if firefox.shows(f"[name={name}]")]
    assert shown == {"exam": ["minutes"], "pile": ["department", "tickets"], "homework": []}
