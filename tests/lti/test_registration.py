"""Only the owner allows a platform, and Torsion calls nothing else."""

import ssl
import subprocess

import pytest
from django.test import Client

from problems.exchange.lti import calls
from problems.exchange.lti.registration import root_of
from problems.models import Platform, ToolKey
from problems.teaching.refusal import RefusedError
from tests import cast
from tests.lti import platform as small
from tests.lti.conftest import LECTURER, begin, launch, link_for, pick
from tests.term.people import words
from tests.views.forms import faults, send


def test_one_pasted_address_registers_torsion(lecturer, stranger):
    page = cast.client_of().get(link_for(lecturer, f"{stranger.address}/my/") + stranger.registering)
    assert "Torsion is registered" in words(page)
    assert f"frame-ancestors {stranger.address}" in page["Content-Security-Policy"]
    assert "X-Frame-Options" not in page
    assert Platform.objects.values_list("issuer", "client_id", "deployment_id").get() == (
        stranger.address,
        "client-1",
        "7",
    )
    assert stranger.tool["initiate_login_uri"] == "http://testserver/lti/sign-in/"
    assert set(cast.client_of().get(stranger.tool["jwks_uri"]).json()["keys"][0]) == {
        "kty",
        "use",
        "alg",
        "kid",
        "n",
        "e",
    }


@pytest.mark.parametrize(("language", "described"), [("en", "Individual problems"), ("ru", "Индивидуальные")])
def test_moodles_frame_has_no_cookie_and_still_speaks_the_owners_language(lecturer, stranger, language, described):
    lecturer.browser.cookies["django_language"] = language
    page = Client().get(link_for(lecturer, stranger.address) + stranger.registering)
    assert (page.status_code, page["Content-Language"]) == (200, language)
    assert stranger.tool[small.TOOL]["description"].startswith(described)


def test_it_can_be_registered_by_hand(lecturer, stranger):
    page = send(
        cast.client_of(), link_for(lecturer, stranger.address), {"client_id": " client-1 ", "deployment_id": "7"}
    )
    assert "BEGIN PUBLIC KEY" in page.text
    stranger.tool = {"redirect_uris": ["http://testserver/lti/launch/"]}
    assert "Which assignment" in words(launch(lecturer.browser, stranger, LECTURER))


@pytest.mark.parametrize("spoilt", ["used", "old", "replaced", "made up"])
def test_a_link_works_once_and_for_a_week(lecturer, stranger, clock, spoilt):
    link = link_for(lecturer, stranger.address)
    if spoilt == "used":
        cast.client_of().get(link + stranger.registering)
    elif spoilt == "old":
        clock.now += 7 * cast.DAY + cast.SECOND
    elif spoilt == "replaced":
        link_for(lecturer, stranger.address)
    stranger.calls.clear()
    page = cast.client_of().get((link[:-2] + "/" if spoilt == "made up" else link) + stranger.registering)
    assert (page.status_code, stranger.calls) == (404, [])


def test_a_link_does_not_serve_another_site(lecturer, moodle, stranger):
    page = cast.client_of().get(link_for(lecturer, moodle.address) + stranger.registering)
    assert f"This link is for {moodle.address}." in words(page)
    assert stranger.calls == []


@pytest.mark.parametrize(
    "named", ["issuer", "authorization_endpoint", "token_endpoint", "jwks_uri", "registration_endpoint"]
)
def test_a_platform_cannot_send_torsion_elsewhere(lecturer, moodle, stranger, named):
    moodle.configuration[named] = stranger.configuration[named]
    page = cast.client_of().get(link_for(lecturer, moodle.address) + moodle.registering)
    assert "an address other than" in words(page)
    assert stranger.calls == []


def test_nor_can_a_redirect_or_a_form(lecturer, moodle, stranger):
    link, elsewhere = link_for(lecturer, moodle.address), stranger.configuration["jwks_uri"]
    page = send(cast.client_of(), link, {"client_id": "a", "deployment_id": "1", "keys_url": elsewhere})
    assert "an address other than" in faults(page)[0]
    moodle.trouble = 302, "", {"Location": f"{stranger.address}/configuration"}
    assert cast.client_of().get(link + moodle.registering).status_code == 400
    assert stranger.calls == []


@pytest.mark.parametrize(
    ("trouble", "said"),
    [
        ("hangs up", "does not answer"),
        ((503,), "does not answer"),
        ("slow", "took too long"),
        ("trickles", "took too long"),
        ((200, "<html>Maintenance"), "not what LTI 1.3 prescribes"),
        ((200, "[" * 100_000), "not what LTI 1.3 prescribes"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_failed_registration_names_its_cause_and_can_be_tried_again(lecturer, stranger, monkeypatch, trouble, said):
    link = link_for(lecturer, stranger.address) + stranger.registering
    with monkeypatch.context() as patch:
        patch.setattr(calls, "TIMEOUT", 0.3 if "long" in said else calls.TIMEOUT)
        stranger.trouble = trouble
        assert said in words(cast.client_of().get(link))
    stranger.trouble = None
    assert cast.client_of().get(link).status_code == 200


def test_a_refused_registration_says_so(lecturer, stranger):
    link = link_for(lecturer, stranger.address) + stranger.registering.replace(small.PERMIT, "stale")
    assert "Moodle refused the registration" in words(cast.client_of().get(link))
    assert not Platform.objects.registered().exists()


def test_a_certificate_must_be_trusted(stranger, tmp_path, monkeypatch, english):
    pem, making = tmp_path / "both.pem", "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=x -addext"
    files = "-keyout", pem, "-out", pem
    subprocess.run([*making.split(), "subjectAltName=IP:127.0.0.1", *files], check=True, capture_output=True)
    (context := ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)).load_cert_chain(pem)
    plain = stranger.server.get_request
    stranger.server.get_request = lambda: (context.wrap_socket((taken := plain())[0], server_side=True), taken[1])
    secure = Platform(address=stranger.address.replace("http", "https"))
    with pytest.raises(RefusedError, match="does not trust"):
        calls.call(secure, f"{secure.address}/configuration", {})
    monkeypatch.setenv("SSL_CERT_FILE", str(pem))
    assert calls.call(secure, f"{secure.address}/configuration", {}).json(dict) == stranger.configuration


def test_registering_again_keeps_the_courses(lecturer, moodle, homework):
    link = pick(lecturer, moodle, homework)
    cast.client_of().get(link_for(lecturer, moodle.address) + moodle.registering)
    assert Platform.objects.get().courses.get().activities.get().key == link.resource


def test_a_disconnected_platform_lets_nobody_in_and_takes_no_student_with_it(
    lecturer, moodle, homework, linked, accounts
):
    link, browser = linked(homework), cast.client_of()
    asked = begin(browser, moodle, accounts[0], link)
    lecturer.press(f"/account/moodle/{Platform.objects.get().pk}/disconnect/")
    assert browser.post("/lti/launch/", moodle.authorize(asked)).status_code == 403
    assert "is not connected" in words(browser.post("/lti/sign-in/", moodle.initiation(accounts[0], link)))
    assert homework.works.count() == 3


def test_without_a_platform_nothing_shows_and_nothing_goes_out(lecturer, problem, deliver, monkeypatch):
    monkeypatch.setattr("socket.socket.connect", lambda *_where: pytest.fail("it called out"))
    cast.hand_in(problem)
    deliver()
    assert "Moodle" not in words(lecturer.open("/"))
    assert (lecturer.open("/lti/keys/").status_code, ToolKey.objects.count()) == (404, 0)


@pytest.mark.parametrize(
    ("typed", "root"),
    [
        ("moodle.example.org", "https://moodle.example.org"),
        ("HTTPS://Moodle.Example.org:443/", "https://moodle.example.org"),
        ("https://example.org/moodle/course/view.php?id=5#section-2", "https://example.org/moodle"),
        ("https://example.org/index.php", "https://example.org"),
        ("http://lms.example.org:8080/my/", "http://lms.example.org:8080"),
        ("пример.example/login/index.php", "https://xn--e1afmkfd.example"),
    ],
)
def test_any_page_of_a_moodle_names_it(typed, root):
    assert root_of(typed) == root


@pytest.mark.parametrize(
    "typed",
    ["наш мудл", "ftp://example.org", "https://a@example.org", "https://", "https://a;b", "a:port", "http://[a"],
)
def test_what_is_no_address_is_refused(lecturer, typed):
    assert "not the address of a site" in faults(lecturer.send("/account/moodle/", {"address": typed}))[0]
