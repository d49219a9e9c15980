"""A student's problem page, with no JavaScript."""

import re

import pytest
from django.db import connection

from problems.models import Attempt, Draft
from tests import cast
from tests.cast import ONE_SLIP, RIGHT, assign, client_of, fresh, hand_in, problem_of


def verdicts(response):
    return re.findall('data-verdict="([a-z-]+)"', response.text.partition("Your attempts")[0])


def test_each_field_comes_back_with_its_verdict_and_the_slip(as_student, problem):
    page = as_student.post(f"/problem/{problem.pk}/", ONE_SLIP, follow=True)
    assert verdicts(page) == ["correct"] * 7 + ["wrong", "follow-through", "follow-through"]
    assert "yield stress in tension" in page.text


@pytest.mark.parametrize(("feedback", "shown"), [("score", 0), ("verdicts", 10)])
def test_the_teacher_chooses_how_much_is_shown(group, as_student, feedback, shown):
    page = as_student.post(f"/problem/{problem_of(assign(group, feedback=feedback)).pk}/", ONE_SLIP, follow=True)
    assert "80\u00a0%" in page.text
    assert (len(verdicts(page)), "Follows from" in page.text, "Torsion needs" in page.text) == (
        shown,
        bool(shown),
        False,
    )


@pytest.mark.parametrize("entry", ["25*2", "5\0", "5" * 5000, "50 MPa"])
def test_an_unreadable_entry_is_explained_and_kept_and_reveals_no_verdict(as_student, problem, entry):
    page = as_student.post(f"/problem/{problem.pk}/", RIGHT | {"d": entry})
    assert (verdicts(page), Attempt.objects.count(), page.text.count('class="reading fault"')) == ([], 0, 1)
    assert Draft.objects.get().answers == RIGHT | {"d": entry[:1000].replace("\0", "\ufffd")}


def test_without_scripts_a_button_saves_the_draft_and_shows_how_it_was_read(as_student, problem):
    page = as_student.post(f"/problem/{problem.pk}/", {"do": "save", "tau_allow": "0,08 гпа", "T1": "1200 Нм"})
    assert "= 80\u00a0MPa" in page.text
    assert "= 2.4M" in page.text
    assert 'value="0,08 гпа"' in as_student.get(f"/problem/{problem.pk}/").text
    assert not Attempt.objects.exists()


def test_a_repeated_post_is_one_attempt(as_student, problem):
    statuses = [as_student.post(f"/problem/{problem.pk}/", RIGHT | {"form": "a"}).status_code for _ in range(3)]
    assert (statuses, Attempt.objects.count()) == ([302] * 3, 1)


def test_a_sheet_sent_after_the_sign_in_expired_comes_back_after_signing_in(problem):
    client = client_of()
    sign_in = client.post(f"/problem/{problem.pk}/", RIGHT)["Location"]
    page = client.post(sign_in, {"code": problem.work.student.access_code}, follow=True)
    assert 'value="48,2"' in page.text
    assert "not been submitted yet" in page.text


@pytest.mark.parametrize(("origin", "offered"), [("http://testserver", True), ("http://elsewhere.example", False)])
def test_a_form_whose_cookie_is_gone_can_be_sent_again_if_it_was_ours(problem, origin, offered):
    client = client_of(problem.work.student, enforce_csrf_checks=True)
    page = client.post(f"/problem/{problem.pk}/", RIGHT, headers={"Origin": origin})
    assert (page.status_code, 'value="48,2"' in page.text) == (403, offered)


def test_a_sheet_that_comes_too_late_is_shown_back(as_student, problem, homework):
    homework.released_at = homework.created_at
    homework.save()
    page = as_student.post(f"/problem/{problem.pk}/", RIGHT | {"d": "51"})
    assert "This work is closed" in page.text
    assert 'value="51"' in page.text


@pytest.mark.skipif(connection.vendor != "sqlite", reason="SQLite can be told that its disk is full")
def test_a_full_disk_gives_a_clear_error_and_leaves_the_data_whole(transactional_db, as_student, problem):
    hand_in(problem, ONE_SLIP)
    sheet = {name: text + " " * 90 for name, text in RIGHT.items()} | {"form": "a"}
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA max_page_count = 1")  # no page beyond those in use
        cursor.execute(
            "CREATE TEMP TRIGGER grow AFTER INSERT ON problems_mark "
            "BEGIN UPDATE problems_draft SET language = zeroblob(99999); END"
        )
        page = as_student.post(f"/problem/{problem.pk}/", sheet, headers={"Origin": "http://testserver"})
        assert cursor.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    connection.close()
    assert (page.status_code, "disk is full" in page.text, "48,2" in page.text) == (503, True, True)
    assert [attempt.answers for attempt in fresh(problem).attempts.all()] == [ONE_SLIP]
    assert as_student.post(f"/problem/{problem.pk}/", sheet).status_code == 302


def test_practice_is_marked_and_solved_and_stores_no_attempt(as_student, group, homework):
    url = f"/practice/{homework.tasks.get().table_id}/"
    assert as_student.get(url).status_code == 403
    group.practice = True
    group.save()
    assert "Solution" not in as_student.get(url, follow=True).text
    page = as_student.post(url, {"do": "solution", "tau_allow": "1"})
    assert "wrong" in verdicts(page)
    assert ("Conclusion" in page.text, Attempt.objects.count()) == (True, 0)


def test_an_error_page_is_in_the_users_language_and_leads_home(db):
    pages = [client_of(language=language).get("/problem/" + "9" * 30 + "/nothing/") for language in ("ru", "en")]
    assert [re.search("<h1>(.*)</h1>", page.text)[1] for page in pages] == [
        "Такой страницы нет",
        "There is no such page",
    ]
    assert all(page.status_code == 404 and 'href="/"' in page.text for page in pages)


def test_a_mostly_empty_sheet_from_the_page_is_asked_about_before_it_uses_an_attempt(as_student, problem):
    url, sheet = f"/problem/{problem.pk}/", {"T1": "2,4", "ask": "", "form": "1"}
    assert "Most of the fields are empty" in as_student.post(url, sheet | {"do": "submit"}).text
    assert (problem.attempts.count(), problem.draft.answers["T1"]) == (0, "2,4")
    as_student.post(url, sheet | {"do": "submit anyway"})
    assert problem.attempts.count() == 1


@pytest.mark.parametrize(
    ("typed", "echo"),
    [("80", ""), ("80,0 MPa", ""), ("8e1", "= 80\u00a0MPa"), ("[τ]=80", "= 80\u00a0MPa"), ("1.200", "= 1.2\u00a0MPa")],
)
def test_an_entry_is_echoed_only_when_that_tells_something(as_student, problem, typed, echo):
    reply = as_student.post(f"/problem/{problem.pk}/draft/", {"tau_allow": typed}).json()
    assert reply["fields"]["tau_allow"]["reading"] == echo


def test_the_result_leads_to_the_first_wrong_step_and_calls_nothing_a_draft(as_student, problem):
    page = as_student.post(f"/problem/{problem.pk}/", ONE_SLIP, follow=True).text
    assert re.search('<a href="#step-tau_allow">First wrong step: Allowable stress', page)
    assert 'id="step-tau_allow"' in page
    assert (page.count("earns 50 %"), ">Draft saved<" in page) == (2, False)  # in the form, and in the attempt
    assert ">Draft saved<" in as_student.post(f"/problem/{problem.pk}/", RIGHT | {"do": "save", "seen": 1}).text


def test_a_score_alone_points_to_no_step(group, as_student):
    problem = problem_of(assign(group, feedback="score"))
    assert "First wrong step" not in as_student.post(f"/problem/{problem.pk}/", ONE_SLIP, follow=True).text


def test_the_same_sheet_sent_again_keeps_its_verdicts_in_sight(as_student, problem):
    first = as_student.post(f"/problem/{problem.pk}/", ONE_SLIP | {"form": "a"}, follow=True)
    again = as_student.post(f"/problem/{problem.pk}/", ONE_SLIP | {"form": "b", "seen": 1})
    assert ("no attempt was used" in again.text, "Your attempts" in again.text) == (True, True)
    assert (verdicts(again), Attempt.objects.count()) == (verdicts(first), 1)


@pytest.fixture
def practising(as_student, group):
    group.practice = True
    group.save()
    return f"/practice/{cast.table().pk}/"


def test_in_practice_an_edit_clears_its_own_verdict_alone_and_a_reload_loses_nothing(as_student, practising):
    tab, typed = as_student.get(practising).url, {"T1": "999", "tau_allow": "1"}
    assert verdicts(as_student.post(tab, typed | {"do": "check"})).count("wrong") == 2
    edited = as_student.post(tab, typed | {"T1": "998", "do": "preview"})
    for page in (edited, as_student.get(tab)):
        assert (verdicts(page).count("wrong"), 'value="998"' in page.text, "Score" in page.text) == (1, True, False)


def test_a_second_tab_of_practice_spoils_nothing_in_the_first(as_student, practising):
    first = as_student.get(practising).url
    statement = re.search("<section class=.card sheet.*?</section>", as_student.get(first).text, re.DOTALL)[0]
    as_student.post(first, {"T1": "11", "T2": "", "do": "preview"})
    as_student.post(first, {"T1": "", "T2": "22", "do": "preview"})  # from a tab that was opened before that
    assert as_student.post(practising, {"do": "another"}).url != first
    page = as_student.get(first).text
    assert (statement in page, 'value="11"' in page, 'value="22"' in page) == (True, True, True)


@pytest.mark.parametrize("practice", [True, False])
def test_the_first_wrong_step_stays_in_sight_after_the_last_attempt(as_student, group, practice):
    group.practice = practice
    group.save()
    page = as_student.post(f"/problem/{problem_of(assign(group, attempts=1)).pk}/", ONE_SLIP, follow=True).text
    assert re.search('<a href="#step-tau_allow">First wrong step.*id="step-tau_allow"', page, re.DOTALL)
    assert ("Practise a problem like this one" in page) == practice
