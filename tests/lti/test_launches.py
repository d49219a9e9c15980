"""Who gets in from a link, and to what."""

import time
from dataclasses import replace

import jwt
import pytest
from django.core.cache import cache
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.models import Activity, Course, Launch, Student
from tests import cast
from tests.lti.conftest import LECTURER, begin, bring_list, come_back, launch, pick
from tests.lti.platform import GRADES, LTI, MEMBERS, PICKING, Link, Person
from tests.term.people import Lecturer, words


@pytest.fixture
def link(linked, homework):
    return linked(homework)


def who(browser):
    return next((s.name for s in Student.objects.all() if s.name in browser.get("/").text), None)


def test_a_student_needs_no_code(moodle, link, accounts, problem):
    page = launch(browser := cast.client_of(), moodle, accounts[0], link)
    assert page.request["PATH_INFO"] == f"/my/{problem.work_id}/"
    assert browser.session.get_expire_at_browser_close()


SPOILT = {
    "issuer": ({"iss": "https://other.example.org"}, "issued by another site"),
    "audience": ({"aud": "client-2"}, "meant for another tool"),
    "audience shared": ({"aud": ["client-1", "client-2"]}, "meant for another tool"),
    "authorised party": ({"azp": "client-2"}, "meant for another tool"),
    "deployment": ({f"{LTI}deployment_id": "8"}, "deployment ID"),
    "expiry": ({"exp": int(time.time()) - 61}, "out of date"),
    "no expiry": ({"exp": None}, "a part of it is missing"),
    "issued ahead": ({"iat": int(time.time()) + 10**6}, "clock differs"),
    "nonce": ({"nonce": "another"}, "answers another sign-in"),
    "no nonce": ({"nonce": None}, "answers another sign-in"),
    "version": ({f"{LTI}version": "1.1"}, "kind of message"),
    "type": ({f"{LTI}message_type": "LtiSubmissionReviewRequest"}, "kind of message"),
    "nobody": ({"sub": None}, "a part of it is missing"),
    "no link": ({f"{LTI}resource_link": None}, "a part of it is missing"),
    "no course": ({f"{LTI}context": None}, "only from inside a course"),
    "no role": ({f"{LTI}roles": []}, "neither a student nor a teacher"),
}


@pytest.mark.parametrize("what", SPOILT)
def test_each_claim_is_checked(moodle, link, accounts, what):
    page = launch(browser := cast.client_of(), moodle, accounts[0], link, changes=SPOILT[what][0])
    assert (page.status_code, who(browser)) == (403, None)
    assert SPOILT[what][1] in words(page)


@pytest.mark.parametrize("forged", ["another key", "none", "HS256"])
def test_the_signature_is_checked(moodle, link, accounts, forged):
    form = moodle.authorize(begin(browser := cast.client_of(), moodle, accounts[0], link), key="second")
    if forged != "another key":
        claims = jwt.decode(form["id_token"], options={"verify_signature": False})
        form["id_token"] = jwt.encode(claims, None if forged == "none" else "k" * 32, forged, {"kid": moodle.key})
    assert "not signed with this Moodle's key" in words(come_back(browser, form))
    assert who(browser) is None


def test_a_nonce_works_once_and_back_does_not_let_the_next_person_in(moodle, link, accounts):
    form = moodle.authorize(begin(browser := cast.client_of(), moodle, accounts[0], link))
    come_back(browser, form)
    assert who(browser) == "Студент 000"
    browser.post("/sign-out/")
    assert "has already been used" in words(come_back(browser, form))
    browser.get(f"/lti/enter/{Launch.objects.get(message__learns=True).pk}/")
    assert who(browser) is None


def test_a_launch_cannot_be_passed_to_another_browser(moodle, link, accounts):
    launch(classmate := cast.client_of(), moodle, accounts[1], link)
    form = moodle.authorize(begin(cast.client_of(), moodle, accounts[0], link))
    assert "begun in another browser" in words(come_back(classmate, form))
    assert who(classmate) == "Студент 001"


def test_a_state_that_is_not_ours_or_is_old_is_refused(moodle, link, accounts, monkeypatch):
    form = moodle.authorize(begin(browser := cast.client_of(), moodle, accounts[0], link))
    assert "not begun here" in words(come_back(browser, form | {"state": form["state"][1:]}))
    later = time.time() + 1801
    monkeypatch.setattr(time, "time", lambda: later)
    assert "too long ago" in words(come_back(browser, form))


def test_a_platform_may_change_its_key_but_cannot_be_made_to_be_asked_for_it_again_and_again(moodle, link, accounts):
    moodle.key = "second"
    assert launch(cast.client_of(), moodle, accounts[0], link).status_code == 200
    moodle.key, calls = "third", len(moodle.calls)
    assert launch(cast.client_of(), moodle, accounts[0], link).status_code == 403
    assert len(moodle.calls) == calls


def test_students_get_in_while_torsion_cannot_reach_the_platform(moodle, link, accounts):
    moodle.trouble = "hangs up"
    cache.clear()
    assert launch(cast.client_of(), moodle, accounts[0], link).status_code == 200
    assert moodle.calls[-1] == "/mod/lti/certs.php"


def test_no_signed_message_breaks_a_page(moodle, link, accounts):
    values = st.recursive(
        st.none() | st.booleans() | st.integers() | st.text() | st.just("\0" * 3000),
        lambda inner: (
            st.lists(inner, max_size=2)
            | st.dictionaries(st.sampled_from(["id", "title", "lineitem", "torsion_link", "locale"]), inner)
        ),
        max_leaves=4,
    )
    names = "sub", "aud", "azp", "exp", "family_name", "email", GRADES, MEMBERS
    ours = "context", "roles", "custom", "resource_link", "lis", "launch_presentation", "message_type"

    @settings(max_examples=60)
    @given(st.dictionaries(st.sampled_from([*names, *(LTI + name for name in ours)]), values, min_size=1, max_size=2))
    def check(changes):
        assert launch(cast.client_of(), moodle, accounts[0], link, changes=changes).status_code in (200, 403)

    check()


def test_a_role_signs_no_teacher_in(moodle, link):
    assert launch(browser := cast.client_of(), moodle, LECTURER, link).request["PATH_INFO"] == "/login/"
    assert who(browser) is None


@pytest.mark.parametrize(
    "role",
    [
        "Learner",
        *(
            f"http://purl.imsglobal.org/vocab/lis/v2/{r}"
            for r in ("system/person#Administrator", "institution/person#Instructor")
        ),
    ],
)
def test_only_a_teacher_of_the_course_picks_for_it(moodle, lecturer, homework, role):
    assert launch(lecturer.browser, moodle, replace(LECTURER, role=role)).status_code == 403
    assert lecturer.press(f"/lti/pick/{Launch.objects.get().pk}/", assignment=homework.pk).status_code == 403
    assert (Activity.objects.count(), lecturer.teacher.courses.count()) == (0, 0)


def test_a_teacher_of_the_course_gets_nothing_of_a_colleagues(moodle, link, homework):
    other = Lecturer(cast.teacher("other"))
    assert "an assignment of lecturer" in words(launch(other.browser, moodle, LECTURER, link))
    page = launch(other.browser, moodle, LECTURER)
    assert homework.title not in words(page)
    assert other.press(page.request["PATH_INFO"], assignment=homework.pk).status_code == 404
    assert "Студент" not in words(other.open(f"/courses/{Course.objects.get().pk}/"))


def test_a_link_and_an_account_mean_nothing_in_another_course(
    moodle, link, accounts, lecturer, group, deliver, problem
):
    """As when a course is copied for the next year."""
    copy = moodle.add(Link("6", link.custom, link.resource))
    moodle.enrol(*accounts, course="6")
    assert "has not added you yet" in words(launch(browser := cast.client_of(), moodle, accounts[0], copy))
    assert who(browser) is None
    page = launch(lecturer.browser, moodle, LECTURER, copy)
    bring_list(lecturer, Course.objects.get(context_id="6"))
    assert "has not chosen an assignment" in words(launch(browser, moodle, accounts[0], copy))
    cast.hand_in(problem)
    deliver()
    assert (list(link.grades.values()), copy.grades) == ([100], {})
    lecturer.press(page.request["PATH_INFO"], assignment=cast.assign(group, title="Новый год").pk)
    assert "Новый год" in words(launch(browser, moodle, accounts[0], copy))


def test_a_student_who_passes_to_another_teacher_is_out_of_the_courses_reach(moodle, link, accounts, anna):
    Student.objects.filter(pk=anna.student.pk).update(group=cast.group(cast.teacher("other"), size=0))
    launch(browser := cast.client_of(), moodle, accounts[0], link)
    assert who(browser) is None


def test_a_stranger_with_a_classmates_number_is_not_that_classmate(moodle, link, accounts, lecturer):
    launch(browser := cast.client_of(), moodle, accounts[1], link)
    page = launch(browser, moodle, replace(accounts[0], account="new"), link)
    assert "has not added you yet" in words(page)
    assert who(browser) is None  # nor the one who sat here before
    assert "until you add them: 1" in words(lecturer.open("/"))


def test_an_archived_student_is_told_so(moodle, link, accounts, lecturer, anna):
    lecturer.agree(lecturer.edit_student(anna.student, archived="on"))
    assert "in the archive" in words(launch(cast.client_of(), moodle, accounts[0], link))


def test_a_link_to_what_is_not_set_for_the_student_leads_to_what_is(moodle, link, accounts, lecturer, problem):
    lecturer.agree(lecturer.take_back(problem.work))
    assert "is not set for you" in words(launch(cast.client_of(), moodle, accounts[0], link))


def test_moodles_language_is_taken_until_one_is_chosen(moodle, link, accounts):
    english = {f"{LTI}launch_presentation": {"locale": "en_us"}}
    del (new := cast.client_of()).cookies["django_language"]
    for browser, language in ((new, "en"), (cast.client_of(language="ru"), "ru")):
        assert launch(browser, moodle, accounts[0], link, changes=english)["Content-Language"] == language


def test_a_teacher_with_no_group_goes_from_an_empty_link_to_a_students_work(moodle, lecturer):
    (student,) = moodle.enrol(Person("Иванова", "Анна"))
    link = pick(lecturer, moodle, None)
    here = launch(lecturer.browser, moodle, LECTURER, link).request["PATH_INFO"]
    preview = lecturer.open(url := f"/courses/{Course.objects.get().pk}/import/?next={here}")
    preview.request["PATH_INFO"] = url
    assert lecturer.send(preview, {"do": "import"}).request["PATH_INFO"] == here
    assert lecturer.send(f"/assignments/new/?next={here}", {"do": "issue"}).status_code == 200
    lecturer.press(here, assignment=lecturer.teacher.assignments.get().pk)
    assert "Task 14" in words(launch(cast.client_of(), moodle, student, link))
    assert Student.objects.get().group.name == "СМ-5"


def test_a_duplicate_of_a_link_that_was_made_empty_opens_its_assignment(moodle, lecturer, link, group, accounts):
    empty = pick(lecturer, moodle, None)
    here = launch(lecturer.browser, moodle, LECTURER, empty).request["PATH_INFO"]
    lecturer.press(here, assignment=cast.assign(group, title="Вторая").pk)
    twin = moodle.add(Link("5", empty.custom, empty.resource))
    assert launch(cast.client_of(), moodle, accounts[0], twin).request["PATH_INFO"].startswith("/my/")


def test_a_link_that_takes_no_grades_says_so(moodle, lecturer, link):
    assert "takes no grades" in words(launch(lecturer.browser, moodle, LECTURER, link, changes={GRADES: None}))


def test_a_teacher_in_a_students_role_does_not_wait_to_be_added(moodle, lecturer, link):
    as_student = replace(LECTURER, role="Learner")
    assert "in a student's role" in words(launch(lecturer.browser, moodle, as_student, link))
    launch(cast.client_of(), moodle, as_student, link)
    launch(lecturer.browser, moodle, LECTURER, link)
    assert "until you add them" not in words(lecturer.open("/"))


def test_with_no_frame_the_choice_goes_back_from_the_same_window(moodle, lecturer, homework):
    page = lecturer.press(launch(lecturer.browser, moodle, LECTURER).request["PATH_INFO"], assignment=homework.pk)
    assert f'action="{moodle.address}/picked?course=5"' in page.text
    assert f"form-action {moodle.address}" in page["Content-Security-Policy"]


def test_a_choice_goes_back_only_to_the_platform(moodle, lecturer, stranger):
    elsewhere = {f"{PICKING}deep_linking_settings": {"deep_link_return_url": stranger.address}}
    assert "an address other than" in words(launch(lecturer.browser, moodle, LECTURER, changes=elsewhere))
