"""Codes, passwords and one-time links."""

import math
import re

import pytest
from django.utils import timezone

from problems.models import Group, Teacher
from problems.models.people import CODE_ALPHABET, CODE_LENGTH
from problems.teaching import accounts, throttling
from tests import cast
from tests.cast import DAY, MINUTE, NOON, PASSWORD, SECOND, client_of
from tests.running import command
from tests.views.forms import send

NEW = {"username": "petrova", "password1": PASSWORD + "!", "password2": PASSWORD + "!", "time_zone": "Asia/Omsk"}


def browser():
    client = client_of()
    client.get("/sign-in/")
    return client


def link_in(response):
    return re.search(r"/link/[\w-]+/", response.text)[0]


def test_the_first_link_makes_the_owner_once(db):
    link = f"/link/{accounts.first_link(now=timezone.now())}/"
    assert "Load a sample group" in client_of().post(link, NEW, follow=True).text
    assert list(Teacher.objects.values_list("username", "is_superuser")) == [("petrova", True)]
    assert client_of().get(link).status_code == 404
    assert accounts.first_link(now=NOON) is None


def test_a_link_lasts_a_week(teacher):
    token = accounts.make_link("invite", teacher, now=NOON)
    assert [bool(accounts.find_link(token, now=NOON + 7 * DAY + more)) for more in (0 * SECOND, SECOND)] == [
        True,
        False,
    ]


def test_an_invited_colleague_shares_that_group_alone(as_teacher, group, teacher):
    cast.group(teacher, "private")
    client_of().post(link_in(as_teacher.post(f"/groups/{group.pk}/invite/")), NEW)
    assert list(Group.objects.of(Teacher.objects.get(username="petrova", is_superuser=False))) == [group]


def test_the_owner_resets_a_forgotten_password(as_teacher):
    other = cast.teacher("other")
    old_session = client_of(other)
    client_of().post(
        link_in(as_teacher.post(f"/teachers/{other.pk}/reset/")),
        {"new_password1": "новый пароль", "new_password2": "новый пароль"},
    )
    assert cast.fresh(other).check_password("новый пароль")
    assert old_session.get("/tables/").status_code == 302


def test_a_code_works_in_any_case_and_alphabet_until_it_is_replaced(group):
    group.students.filter(student_id="00123").update(access_code="ABC23KMX45")
    student, client = group.students.get(student_id="00123"), browser()
    assert student.name in client.post("/sign-in/?next=//example.org/", {"code": " авс23-kmх45"}, follow=True).text
    accounts.replace_code(student)
    assert student.name not in client.get("/").text
    assert CODE_LENGTH * math.log2(len(CODE_ALPHABET)) > 49


def test_a_student_who_signs_in_at_the_teachers_computer_is_not_the_teacher(as_teacher, group):
    as_teacher.post("/sign-in/", {"code": group.students.first().access_code})
    assert as_teacher.get(f"/groups/{group.pk}/").status_code == 302


def test_wrong_codes_slow_that_browser_and_never_the_class_behind_its_address(group):
    right, guesser = {"code": group.students.first().access_code}, browser()
    assert [guesser.post("/sign-in/", {"code": "x"}).status_code for _ in range(5)] == [200] * 4 + [429]
    assert guesser.post("/sign-in/", right).status_code == 429
    statuses = [browser().post("/sign-in/", {"code": "x"}).status_code for _ in range(50)]
    assert (statuses[0], statuses[-1]) == (200, 429)
    assert browser().post("/sign-in/", right).status_code == 302


def test_the_wait_doubles_up_to_five_minutes_and_then_passes(db):
    waits = []
    for _ in range(13):
        throttling.miss("who", address="here", now=NOON)
        waits.append(throttling.wait("who", now=NOON))
    assert waits == [0, 0, 0, 0, 5, 10, 20, 40, 80, 160, 300, 300, 300]
    assert [throttling.wait("who", now=NOON + seconds * SECOND) for seconds in (299, 300)] == [1, 0]


def test_wrong_passwords_slow_an_account_but_not_its_teachers_own_browser(teacher):
    own, right = browser(), {"username": "Lecturer ", "password": PASSWORD}
    own.post("/login/", right)
    own.post("/sign-out/")
    for _ in range(5):
        browser().post("/login/", right | {"password": "guess"})
    assert [client.post("/login/", right).status_code for client in (browser(), own)] == [429, 302]


def test_an_occasional_wrong_password_never_keeps_a_teacher_out_of_a_new_computer(db):
    for minutes in range(0, 600, 5):
        throttling.account_miss("lecturer", address="here", now=NOON + minutes * MINUTE)
        assert throttling.account_wait("lecturer", address="here", now=NOON + minutes * MINUTE) == 0


def test_a_steady_guesser_is_held_to_one_a_minute_and_keeps_nobody_out_elsewhere(db):
    guesses = 0
    for now in (NOON + 10 * tick * SECOND for tick in range(60)):
        if not throttling.account_wait("lecturer", address="there", now=now):
            throttling.account_miss("lecturer", address="there", now=now)
            guesses += 1
        assert throttling.account_wait("lecturer", address="here", now=now) == 0
    assert guesses == 5 + 9


@pytest.mark.parametrize(("tick", "days"), [({}, ""), ({"remember": "on"}, 30)])
def test_a_sign_in_ends_with_the_browser_unless_it_is_to_be_remembered(group, tick, days):
    forms = {
        "/sign-in/": {"code": group.students.first().access_code},
        "/login/": {"username": "lecturer", "password": PASSWORD},
    }
    for url, form in forms.items():
        assert browser().post(url, form | tick).cookies["sessionid"]["max-age"] == (days and days * 24 * 3600)


def test_a_scanned_code_is_in_no_address_or_page_that_back_could_show(group):
    student, client = group.students.first(), browser()
    page = client.get(f"/sign-in/?code={student.access_code}", follow=True)
    assert page.redirect_chain == [("/sign-in/", 302)]
    assert student.access_code[:5] not in page.text
    assert student.name in client.post("/sign-in/", follow=True).text
    client.post("/sign-out/")
    assert student.name not in client.post("/sign-in/", follow=True).text


def test_a_removed_colleague_cannot_return_by_an_invitation_that_they_made(as_teacher, group):
    group.colleagues.add(colleague := cast.teacher("colleague"))
    link = link_in(client_of(colleague).post(f"/groups/{group.pk}/invite/"))
    send(as_teacher, f"/groups/{group.pk}/settings/", {"colleagues": []})
    assert client_of(colleague).post(link).status_code == 404
    assert not Group.objects.of(colleague).exists()


@pytest.mark.parametrize(("address", "passes"), [("https://torsion.example.org", True), ("", False)])
def test_the_deployment_check_passes_with_an_https_address(tmp_path, address, passes):
    checked = command(tmp_path, "check", "--deploy", "--fail-level", "WARNING", TORSION_URL=address)
    assert (checked.returncode == 0) == passes, checked.stderr
