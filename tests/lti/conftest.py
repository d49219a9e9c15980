from contextlib import closing
from urllib.parse import parse_qsl, urlsplit

import lxml.html
import pytest
from django.core.cache import cache

from problems.exchange.lti import keys
from problems.exchange.lti.grades import Courier
from tests import cast
from tests.lti.platform import Person, Platform, key_named
from tests.term.conftest import anna, boris, clock, lecturer, pupils  # noqa: F401
from tests.term.people import words

LECTURER = Person("Лекторова", "Ольга", role="Instructor")


def link_for(owner, address):
    page = owner.send("/account/moodle/", {"address": address})
    return urlsplit(lxml.html.fromstring(page.text).get_element_by_id("link").value).path


def begin(browser, platform, person, link=None, *, course="5", frame=""):
    """Up to the platform's own page. Returns what the browser asks it."""
    page = browser.post("/lti/sign-in/", platform.initiation(person, link, course))
    (onward,) = lxml.html.fromstring(page.text).xpath("//a[@target='_blank']/@href")
    there = urlsplit(browser.get(f"{onward}&frame={frame}")["Location"])
    assert there._replace(query="").geturl() == platform.configuration["authorization_endpoint"]
    return dict(parse_qsl(there.query))


def come_back(browser, form):
    """Another site posts it, so it has none of the browser's cookies."""
    posted = cast.client_of(enforce_csrf_checks=True).post("/lti/launch/", form)
    assert not posted.cookies
    return browser.get(posted["Location"], follow=True) if posted.status_code == 303 else posted


def launch(browser, platform, person, link=None, *, changes=None, **where):
    return come_back(browser, platform.authorize(begin(browser, platform, person, link, **where), changes))


def pick(lecturer, platform, assignment, course="5"):  # noqa: F811
    """The whole way of a teacher, up to saving the link."""
    frame = f"{len(platform.links):032x}"
    page = launch(lecturer.browser, platform, LECTURER, course=course, frame=frame)
    lecturer.press(page.request["PATH_INFO"], assignment=assignment.pk if assignment else "")
    picked = cast.client_of().get(f"/lti/picked/{frame}/").json()
    return platform.take_picked(picked["url"], picked["token"])


def bring_list(lecturer, course, changes=None):  # noqa: F811
    preview = lecturer.open(f"/courses/{course.pk}/import/")
    assert "How the list was read" in words(preview)
    return lecturer.agree(lecturer.send(preview, {"do": "import", **(changes or {})}))


@pytest.fixture(autouse=True)
def _one_key(monkeypatch):
    """Making a key for each test, and checking it as it is read, would take longer than the test."""
    key = key_named("the tool's")
    monkeypatch.setattr(keys.rsa, "generate_private_key", lambda *_size: key)


@pytest.fixture
def stranger():
    """A platform that nobody has allowed."""
    cache.clear()
    with closing(Platform()) as platform:
        yield platform


@pytest.fixture
def moodle(lecturer):  # noqa: F811
    cache.clear()
    with closing(Platform()) as platform:
        assert cast.client_of().get(link_for(lecturer, platform.address) + platform.registering).status_code == 200
        platform.tool_keys = cast.client_of().get(platform.tool["jwks_uri"]).json()
        yield platform


@pytest.fixture
def accounts(moodle, group):
    """Of the group's students, in their order."""
    moodle.enrol(LECTURER)
    return moodle.enrol(*(Person(*s.name.split(), s.student_id) for s in group.students.order_by("pk")))


@pytest.fixture
def linked(moodle, lecturer, accounts):  # noqa: F811
    """Puts an assignment into the course, and ties its students."""

    def linked(assignment):
        link = pick(lecturer, moodle, assignment)
        launch(lecturer.browser, moodle, LECTURER, link)
        if not (course := lecturer.teacher.courses.get()).members.exists():
            bring_list(lecturer, course)
        return link

    return linked


@pytest.fixture
def deliver():
    """One courier throughout a test, as in the running site."""
    courier = Courier()

    def deliver():
        while courier.go_round():
            pass

    return deliver
