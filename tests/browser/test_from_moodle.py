"""Inside another site's frame, with third-party cookies blocked, against the real server and its own courier."""

from contextlib import closing
from urllib.parse import urlencode

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from playwright.sync_api import expect

from problems.models import Teacher
from tests import cast
from tests.browser.conftest import PHONE, QUIET, chromium, fill, press
from tests.lti.platform import Person, Platform
from tests.running import wait_until


@pytest.fixture(scope="module")
def browser(playwright):
    arguments = [*QUIET, "--test-third-party-cookie-phaseout"]
    with closing(playwright.chromium.launch(executable_path=chromium(), args=arguments)) as its_own:
        yield its_own


@pytest.fixture
def moodle():
    with closing(Platform()) as platform:
        yield platform


def test_from_registration_to_a_grade_in_moodles_gradebook(transactional_db, site, open_page, moodle, homework):
    torsion = site.address.replace("127.0.0.1", "localhost")  # another site than the platform's
    Teacher.objects.update(password=PBKDF2PasswordHasher().encode(cast.PASSWORD, "salt", 1))  # as the real server's are
    lecturer, student = moodle.enrol(Person("Лекторова", "Ольга", role="Instructor"), Person("Студент", "000", "00123"))

    def framed(page, address):
        page.goto(f"{moodle.address}/frame?{urlencode({'src': address})}")
        return page.frame_locator("iframe")

    def come(page, person, link=None):
        asked = {"to": moodle.tool["initiate_login_uri"], **moodle.initiation(person, link)}
        button = framed(page, f"/post?{urlencode(asked)}").get_by_role("link", name="Открыть Torsion")
        button.wait_for()
        page.frames[1].wait_for_load_state()
        assert page.frames[1].evaluate("document.cookie = 'a=1; samesite=none; secure', document.cookie") == ""
        with page.context.expect_page() as opened:
            button.press("Enter")  # on a busy machine, a click can miss a frame that is in another process
        return opened.value

    page = open_page(torsion)
    page.goto("/account/moodle/")
    press(page, "English")
    fill(page, {"username": "lecturer", "password": cast.PASSWORD})
    press(page, "Sign in")
    fill(page, {"address": moodle.address})
    press(page, "Make the link")
    frame = framed(page, page.input_value("#link") + moodle.registering)
    expect(frame.get_by_role("heading")).to_have_text("Torsion is registered")
    moodle.tool_keys = page.request.get(moodle.tool["jwks_uri"]).json()

    press(come(page, lecturer), f"Choose {homework.title}")
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("Link ")
    (link,) = moodle.links.values()
    window = come(page, lecturer, link)
    press(window, "Bring the class list from Moodle")
    press(window, "Import students: 1")

    window = come(open_page(torsion, **PHONE), student, link)
    window.get_by_role("link", name="Задача 14").click()
    fill(window, cast.ONE_SLIP)
    window.locator("button[value=submit]").click()
    assert wait_until(lambda: link.grades) == {student.account: 80}
